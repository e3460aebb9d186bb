"""Write the synthetic travel-time tables in data/invert/. Run from the project's root."""

from pathlib import Path

import numpy as np

import obspy_vpvs as vpvs
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.io.earth_models import read_model
from obspy_vpvs.io.tables.writing import csv_text

FOLDER = Path(__file__).parent / "invert"
# A crust with a gradient, over a Moho at 30 km.
CRUST = ([0, 30, 30, 80], [5.6, 6.8, 8.0, 8.3])


def mantle_rows(rng):
    """P and S through ak135 from ten events, with errors of origin time and some wild picks."""
    model = read_model("ak135")
    for event in range(1, 11):
        depth, clock = round(rng.uniform(5, 300), 1), rng.normal(0, 0.5)
        distance = np.sort(rng.uniform(29, 92, 30)).round(2)
        for phase, error in (("P", 0.5), ("S", 1.0)):
            line = model.velocity(phase).between(0, model.core_depth_km)
            profile = (line.depth_km, line.value)
            time = vpvs.predict_travel_times(profile, distance, source_depth_km=depth).time_s
            time += clock + rng.normal(0, error, 30) + (rng.random(30) < 0.02) * 12
            for x, t in zip(distance, time.round(2), strict=True):
                source = {"event": f"ev{event}", "depth_km": depth}
                yield source | {"phase": phase, "distance_deg": x, "time_s": t}


def crust_rows(rng):
    """First arrivals from a shot at the surface."""
    distance = np.arange(2.0, 301, 2)
    time = vpvs.predict_travel_times(CRUST, distance / KM_PER_DEGREE).time_s
    time = (time + rng.normal(0, 0.03, len(time))).round(3)
    return [{"distance_km": x, "time_s": t} for x, t in zip(distance, time, strict=True)]


if __name__ == "__main__":
    FOLDER.mkdir(exist_ok=True)
    mantle, crust = mantle_rows(np.random.default_rng(1)), crust_rows(np.random.default_rng(2))
    for name, rows in (("mantle.csv", mantle), ("crust.csv", crust)):
        (FOLDER / name).write_text(csv_text(rows, list(rows[0])))
