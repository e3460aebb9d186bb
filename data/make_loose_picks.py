"""Make loose_picks.csv: a picker's synthetic output for an hour, with 40 earthquakes in it.

Ten stations lie within 30 km of the sources, in rock with Vp 6 km/s and Vp/Vs 1.70.
"""

from pathlib import Path

import numpy as np
import pandas as pd

START = pd.Timestamp("2024-01-01", tz="UTC")


def loose_picks(seed=0, *, events=40, stations=10, false=20, vpvs=1.7, span_s=3600, size_km=30):
    """The picks in order of time, with the true ``event`` (−1 for a false pick); and the origins.

    Each station has ``false`` picks, misses a tenth of the onsets and has its own S delay. Each
    path has its own ratio, and picks scatter by 0.03 s (P) and 0.06 s (S).
    """
    rng = np.random.default_rng(seed)
    sites = np.c_[rng.uniform(-size_km, size_km, (stations, 2)), np.zeros(stations)]
    sources = rng.uniform([-0.4, -0.4, 0.1], [0.4, 0.4, 0.4], (events, 3)) * size_km
    origins = np.sort(rng.uniform(0, span_s, events))
    travel = np.linalg.norm(sources[:, None] - sites, axis=2) / 6
    ratio = rng.normal(vpvs, 0.008, travel.shape)
    event, station = np.indices(travel.shape)
    parts = []
    for phase, delay, scatter in (
        ("P", travel, 0.03),
        ("S", ratio * travel + rng.normal(0, 0.04, stations), 0.06),
    ):
        time, seen = rng.normal(origins[:, None] + delay, scatter), rng.random(travel.shape) < 0.9
        columns = {"station": station[seen], "time": time[seen], "event": event[seen]}
        parts.append(pd.DataFrame(columns).assign(phase=phase))
    count = false * stations
    noise = {"station": np.arange(count) % stations, "time": rng.uniform(0, span_s, count)}
    parts.append(pd.DataFrame(noise).assign(event=-1, phase=rng.choice(["P", "S"], count)))
    picks = pd.concat(parts).sort_values("time", ignore_index=True)
    picks["station"] = [f"XX.S{number:02}" for number in picks.station]
    picks["time"] = START + pd.to_timedelta(picks.time.round(2), "s").dt.round("ms")
    return picks[["station", "phase", "time", "event"]], START.timestamp() + origins


if __name__ == "__main__":
    table = loose_picks()[0].drop(columns="event")
    table["time"] = table.time.dt.strftime("%Y-%m-%dT%H:%M:%S.%f").str[:-4] + "Z"
    table.to_csv(Path(__file__).with_name("loose_picks.csv"), index=False)
