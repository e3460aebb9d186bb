"""Bias and coverage of the in-situ methods. Usage: insitu_study.py {clusters,bent,halves} RUNS"""

import os
import sys
from pathlib import Path
from unittest import mock

sys.path.insert(0, str(Path(__file__).parents[1]))

from support.insitu_study import BENT, agree, halves, robust, score, with_model

from obspy_vpvs.core.insitu.geometry import path_instrument
from obspy_vpvs.core.insitu.recipe import RecipeOptions, estimate_tls
from obspy_vpvs.core.pairing import PairingOptions
from obspy_vpvs.jobs.insitu.sources import load_clusters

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
    "common errors of 6 ms": {"common_error": 0.006},
    "no locations, common errors of 6 ms": {"locations": "none", "common_error": 0.006},
}


def tls(cluster):
    return estimate_tls(cluster, RecipeOptions(resamples=200))


def plain_instrument(cluster):
    """The given locations' path differences as they are, to show what relocating is for."""
    with mock.patch(
        "obspy_vpvs.core.insitu.robust.path_instrument",
        lambda times, rays, pilot: path_instrument(times, rays, pilot)._replace(
            dtp=rays.difference(rays.length_km)
        ),
    ):
        return robust(cluster)


def simulated(runs, part):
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
    if part == "bent":
        for name, changes in BENT.items():
            row(f"{name}, no model", vpvs=1.7, **changes)
            row(f"{name}, with a model", with_model(changes["layers"]), vpvs=1.7, **changes)
        return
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


def real_halves(n_splits):
    root = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"]) / "dtcc"
    print("| Data | Split | Unflagged halves | Of those, reach the whole | Splits that agree |")
    print("|---|---|---|---|---|")
    for name, times in (("parkfield", "dt.cc.w1.cc70.n4-40.nn25.gz"), ("calaveras", "dt.cc.gz")):
        files = [root / name / file for file in (times, "hypoDD.reloc", "station.sel")]
        parts = load_clusters(
            *files,
            None,
            min_weight=0.75,
            radius_km=None,
            pairing=PairingOptions(),
            executor=None,
            progress=False,
        )
        cluster = max((part.data for part in parts), key=lambda each: len(each.times))
        whole = robust(cluster).vpvs
        for by in ("events", "stations"):
            splits = list(halves(cluster, by, n_splits, FIRST_SEED))
            clean = [half for split in splits for half in split if not half.flags]
            reach = sum(half.ci95[0] <= whole <= half.ci95[1] for half in clean)
            agreeing = sum(agree(*split) for split in splits)
            cells = name, by, f"{len(clean)} of {2 * n_splits}", reach, f"{agreeing} of {n_splits}"
            print("|", " | ".join(map(str, cells)), "|")


if __name__ == "__main__":
    part, runs = sys.argv[1], int(sys.argv[2])
    real_halves(runs) if part == "halves" else simulated(runs, part)
