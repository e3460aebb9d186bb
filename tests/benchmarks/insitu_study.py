"""Bias and coverage of the in-situ methods on simulated clusters. Usage: insitu_study.py [RUNS]"""

import sys
from pathlib import Path
from unittest import mock

sys.path.insert(0, str(Path(__file__).parents[1]))

from support.insitu_study import robust, score

from obspy_vpvs.core.insitu.recipe import RecipeOptions, estimate_tls

FIRST_SEED = 100_000  # The method was developed, and the tests run, on other seeds.
RATIOS = (1, 1.75, 3)
FITTED = {"locations": "fitted", "error_ratio": 3}
OTHER_CLUSTERS = {
    "locations fitted to P alone, error ratio 1": {"locations": "fitted to P", "error_ratio": 1},
    "locations wrong by 0.5 km": {"locations": "noisy", "location_error": 0.5},
    "fault plane, bent rays, stations on one side, uneven long-tailed noise": {
        "size": (0.4, 0.02, 0.2),
        "gradient": 0.15,
        "azimuths": 180,
        "uneven": True,
    },
    "each station sees its own ratio (0.05)": {"station_spread": 0.05},
    "times in 10 ms steps": {"rounding": 0.01},
    "true ratio 2.2": {"vpvs": 2.2},
    "cluster of 50 m": {"size": (0.05, 0.05, 0.05)},
    "12 events": {"events": 12},
    "6 events": {"events": 6},
    "5 nearest neighbours, fitted locations, error ratio 3": {"neighbours": 5} | FITTED,
    "6 stations, fitted locations, error ratio 3": {"stations": 6} | FITTED,
    "4 stations": {"stations": 4},
    "4 stations, fitted locations, error ratio 3": {"stations": 4} | FITTED,
    "no locations, common errors of 6 ms": {"locations": "none", "common_error": 0.006},
}


def tls(cluster):
    return estimate_tls(cluster, RecipeOptions(resamples=200))


def plain_instrument(cluster):
    """The given locations' path differences as they are, to show what relocating is for."""
    with mock.patch(
        "obspy_vpvs.core.insitu.robust.path_instrument",
        lambda times, rays, pilot: rays.difference(rays.length_km),
    ):
        return robust(cluster)


def main(runs):
    seeds = range(FIRST_SEED, FIRST_SEED + runs)

    def row(name, estimator=robust, **changes):
        s = score(seeds, estimator, **changes)
        print(
            f"| {name} | {s.bias:+.4f} | {s.scatter:.3f} | {s.half_width:.3f} "
            f"| {s.coverage:.1%} | {s.weak:.0%} |",
            flush=True,
        )

    print(f"| Case ({runs} runs each) | Bias | Scatter | Half-width | Coverage | `weak_signal` |")
    print("|---|---|---|---|---|---|")
    for known in ("true", "fitted", "none"):
        for ratio in RATIOS:
            name = f"{known.replace('none', 'no')} locations, error ratio {ratio}"
            row(f"`robust`, {name}", locations=known, error_ratio=ratio)
    for ratio in RATIOS:
        row(f"`tls`, error ratio {ratio}", tls, locations="none", error_ratio=ratio)
    row("`tls`, error ratio 1.75, no cycle skips", tls, locations="none", skips=0)
    for name, changes in OTHER_CLUSTERS.items():
        row(f"`robust`, {name}", **changes)
    for name, changes in (("all pairs", {}), ("5 nearest neighbours", {"neighbours": 5})):
        name = f"fitted locations taken as they are, error ratio 3, {name}"
        row(name, plain_instrument, **FITTED, **changes)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 500)
