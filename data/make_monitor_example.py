"""Write swarm.csv: synthetic picks with a change in the rock, one in the network, and a bad clock.

Vp/Vs rises from 1.72 to 1.76 on day 120 of 200. Station SLOW, whose S is 0.4 s late, joins on
day 60. The clock of station DRIFT is 1.5 s ahead on every fourth event.
"""

from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

STATIONS = {"NEAR": (3, -4), "EAST": (38, 5), "WEST": (-31, 12), "NORTH": (6, 44)}
STATIONS |= {"SOUTH": (-12, -36), "DRIFT": (21, -22), "SLOW": (-40, -35)}
START, KM_PER_DEGREE = datetime(2024, 1, 1), 111.195


def rows(rng):
    for event, day in enumerate(np.sort(rng.uniform(0, 200, 150)), 1):
        (east, north), depth = rng.uniform(-20, 20, 2), rng.uniform(2, 12)
        vpvs = 1.72 if day < 120 else 1.76
        origin = (START + timedelta(days=day)).isoformat(timespec="seconds")
        place = f"{north / KM_PER_DEGREE:.3f},{east / KM_PER_DEGREE:.3f},{depth:.1f}"
        for name, (x, y) in STATIONS.items():
            if name == "SLOW" and day < 60:
                continue
            distance = np.hypot(x - east, y - north)
            travel = np.hypot(distance, depth) / 6
            clock = 1.5 * (name == "DRIFT" and event % 4 == 0)
            p = travel + clock + rng.normal(0, 0.03)
            s = vpvs * travel + clock + 0.4 * (name == "SLOW") + rng.normal(0, 0.06)
            yield f"{event},{origin},{place},{name},{distance:.1f},{p:.2f},{s:.2f}\n"


if __name__ == "__main__":
    header = "event,origin_time,latitude,longitude,depth_km,station,distance_km,p_time_s,s_time_s\n"
    text = header + "".join(rows(np.random.default_rng(0)))
    Path(__file__).with_name("swarm.csv").write_text(text)
