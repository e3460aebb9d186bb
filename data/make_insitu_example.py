"""Write a small synthetic cluster with Vp/Vs = 1.75 in hypoDD's formats."""

from itertools import combinations
from pathlib import Path

import numpy as np

VP_KM_S, VPVS = 6.0, 1.75
N_EVENTS, N_STATIONS = 24, 10
CENTRE = (46.0, 8.0)
KM_PER_DEGREE = 111.195


def degrees(east_km, north_km):
    east = east_km / (KM_PER_DEGREE * np.cos(np.radians(CENTRE[0])))
    return f"{CENTRE[0] + north_km / KM_PER_DEGREE:10.6f} {CENTRE[1] + east:11.6f}"


def main(folder):
    rng = np.random.default_rng(4)
    events = rng.normal((0, 0, 7), (0.25, 0.1, 0.2), (N_EVENTS, 3))
    azimuth = np.linspace(0, 2 * np.pi, N_STATIONS, endpoint=False)
    reach = rng.uniform(3, 25, N_STATIONS)
    stations = np.stack([reach * np.sin(azimuth), reach * np.cos(azimuth), 0 * reach], axis=1)

    travel = np.linalg.norm(events[:, None] - stations, axis=2) / VP_KM_S
    origin_error = rng.normal(0, 0.03, (N_EVENTS, 1))
    arrivals = {
        "P": travel + origin_error + rng.normal(0, 0.002, travel.shape),
        "S": VPVS * travel + origin_error + rng.normal(0, 0.004, travel.shape),
    }
    lines = []
    for i, j in combinations(range(N_EVENTS), 2):
        if rng.random() < 0.5:
            continue
        lines.append(f"# {i + 1} {j + 1} 0.0")
        for phase, time in arrivals.items():
            for k in np.flatnonzero(rng.random(N_STATIONS) < 0.9):
                skip = 0.12 * rng.choice([-1, 0, 1], p=[0.015, 0.97, 0.015])
                dt = time[i, k] - time[j, k] + rng.normal(0, 0.001) + skip
                lines.append(f"ST{k:02d} {dt:.4f} {rng.uniform(0.76, 0.99):.2f} {phase}")

    relocated = [
        f"{i + 1:3d} {degrees(east, north)} {depth:7.3f} {1000 * east:7.1f} {1000 * north:7.1f} "
        f"{1000 * (depth - 7):7.1f} 5.0 5.0 5.0 2024 3 {i + 1:2d} 12 0 0.000 1.0 "
        "90 90 0 0 0.003 -9.000 1"
        for i, (east, north, depth) in enumerate(events)
    ]
    sites = [f"ST{k:02d} {degrees(east, north)} 0" for k, (east, north, _) in enumerate(stations)]
    folder.mkdir(exist_ok=True)
    for name, rows in (("dt.cc", lines), ("hypoDD.reloc", relocated), ("station.dat", sites)):
        (folder / name).write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main(Path(__file__).parent / "insitu")
