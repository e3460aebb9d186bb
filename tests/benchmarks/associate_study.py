"""`associate` on simulated picks: events found, false events, coverage, and pure chance.

python tests/benchmarks/associate_study.py
"""

import sys
from pathlib import Path

import numpy as np

import obspy_vpvs as vpvs

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.loose_picks import n_matched, simulated, with_shifted_clocks


def main():
    for name, options in (("sparse", {}), ("dense", {"span_s": 900, "false": 60})):
        rows = []
        for seed in range(100, 130):
            picks, origins = simulated(seed, **options)
            result = vpvs.associate(picks, 1.9)
            real = n_matched([event.origin_time for event in result.events], origins)
            covers = result.ci95[0] < 1.7 < result.ci95[1]
            false = 1 - real / result.n_events
            rows.append((real / 40, false, result.chance_share, covers, result.vpvs - 1.7))
        found, false, stated, covered, bias = np.mean(rows, axis=0)
        print(
            f"{name}: {found:.1%} found, {false:.1%} false ({stated:.1%} stated), "
            f"intervals cover {covered:.0%}, bias {bias:+.4f}"
        )
    outcomes = []
    for seed in range(100):
        options = {"events": (2, 5, 15, 40)[seed % 4], "stations": (4, 6, 12)[seed % 3]}
        picks = simulated(seed, span_s=900, false=10, **options)[0]
        try:
            outcomes.append(vpvs.associate(with_shifted_clocks(picks, seed)).headline())
        except vpvs.VpVsError:
            continue
    print(f"shifted clocks: {len(outcomes)} of 100 give a ratio", *outcomes, sep="\n  ")


if __name__ == "__main__":
    main()
