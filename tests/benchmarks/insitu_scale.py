"""Time and memory for a large dt.cc with a true ratio of 1.75. Usage: insitu_scale.py [LINES]"""

import json
import sys
import tempfile
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))

from support.insitu_simulation import degrees, p_times
from support.process_timing import COMMAND, measure

STATIONS, PARTNERS, GROUP = 20, 12, 100


def write(folder, lines):
    """Every reading has its partner, the worst case for the fit. Returns the number of lines."""
    rng = np.random.default_rng(0)
    n_events = -(-lines // (GROUP * PARTNERS * (2 * STATIONS + 1))) * GROUP
    events = rng.normal((0, 0, 8), 0.3, (n_events, 3))
    stations = rng.uniform(-25, 25, (STATIONS, 3)) * (1, 1, 0)
    travel = p_times(events, stations)
    arrival = np.hstack([travel, 1.75 * travel]) + rng.normal(0, 0.03, (n_events, 1))
    arrival += rng.normal(0, 0.004, arrival.shape)
    block = "".join(f"ST{k:02d} %.4f 0.90 {phase}\n" for phase in "PS" for k in range(STATIONS))
    with open(folder / "dt.cc", "w") as out:
        for i in range(n_events):
            for step in range(1, PARTNERS + 1):
                j = i - i % GROUP + (i + step) % GROUP
                skips = 0.1 * rng.choice([-1, 0, 1], 2 * STATIONS, p=[0.015, 0.97, 0.015])
                out.write(f"# {i} {j} 0.0\n" + block % tuple(arrival[i] - arrival[j] + skips))
    for name, size in (("one.reloc", n_events), ("many.reloc", GROUP)):
        (folder / name).write_text(
            "".join(
                f"{i} {degrees(north, east)} {depth:.4f} 0 0 0 1 1 1 2020 1 1 0 0 0 1 9 9 0 0 0 0 "
                f"{i // size + 1}\n"
                for i, (east, north, depth) in enumerate(events)
            )
        )
    (folder / "station.dat").write_text(
        "".join(
            f"ST{k:02d} {degrees(north, east)}\n" for k, (east, north, _) in enumerate(stations)
        )
    )
    return n_events * PARTNERS * (2 * STATIONS + 1)


def main(lines):
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        print(f"{write(folder, lines)} lines")
        stations = ["--stations", folder / "station.dat"]
        for label, words in {
            "robust, one cluster": ["--clusters", folder / "one.reloc", *stations],
            "robust, clusters of 100 events": ["--clusters", folder / "many.reloc", *stations],
            "robust, connected pairs": [],
            "tls, one cluster": ["--clusters", folder / "one.reloc", "--method", "tls"],
        }.items():
            wall, cpu, peak, output = measure(
                [*COMMAND, "insitu", folder / "dt.cc", *words, "--json"]
            )
            ratios = [result["vpvs"] for result in json.loads(output)]
            print(
                f"{label}: {wall:.1f} s wall, {cpu:.1f} s CPU, {peak:.2f} GB; "
                f"mean of {len(ratios)} ratios {np.mean(ratios):.4f}",
                flush=True,
            )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 10_000_000)
