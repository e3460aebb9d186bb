"""Bias, coverage and speed of the robust Wadati fit, and its ratios for real catalogs."""

import os
import resource
import sys
import time
import warnings
from pathlib import Path

import numpy as np

import obspy_vpvs as vpvs
from obspy_vpvs.core.wadati.fit import fit_each, fit_joint

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.wadati_simulation import TRUE_VPVS, simulated_pairs


def speed(rng):
    pairs, _ = simulated_pairs(rng, 102_000, 10, mispicks=0.15)
    for label, fit in (("joint fit", fit_joint), ("each event alone", fit_each)):
        start = time.perf_counter()
        fit(pairs, 102_000)
        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
        print(f"{len(pairs):,} pairs, {label}: {time.perf_counter() - start:.1f} s, {peak:.0f} MB")


def single_events(rng):
    for stated in (1 / 3, 1, 3):
        cells = []
        for n_stations in (5, 6, 8, 12, 20):
            fit = fit_each(simulated_pairs(rng, 10_000, n_stations, stated=stated)[0], 10_000)
            cells.append(
                f"{n_stations}: {np.mean(abs(fit.vpvs - TRUE_VPVS) <= fit.half_width):.1%}"
            )
        print(f"clean events, stated errors x {stated:.2g}, by stations:", *cells)


def catalogs(rng):
    for n_events, scatter in ((5, 0), (10, 0), (50, 0), (10, 0.03), (50, 0.03)):
        options = {"mispicks": 0.15, "event_scatter": scatter}
        runs = (simulated_pairs(rng, n_events, (4, 12), **options)[0] for _ in range(2000))
        fits = [fit_joint(pairs, n_events) for pairs in runs]
        error, half = np.array([(fit.vpvs[0] - TRUE_VPVS, fit.half_width[0]) for fit in fits]).T
        covered = np.mean(abs(error) <= half)
        print(
            f"{n_events} events, scatter {scatter}: bias {error.mean():+.4f}, covers {covered:.1%}"
        )


def real_catalogs(folder):
    warnings.simplefilter("ignore")
    for path in sorted(Path(folder, "catalogs").iterdir()):
        try:
            result = vpvs.wadati_joint(path)
            print(f"{path.name}: {result.headline()}, {result.ci95[0]:.3f} to {result.ci95[1]:.3f}")
        except vpvs.VpVsError as error:
            print(f"{path.name}: {error}")


if __name__ == "__main__":
    for part in (speed, single_events, catalogs):
        part(np.random.default_rng(2026))
    if folder := os.environ.get("OBSPY_VPVS_REFERENCE_DATA"):
        real_catalogs(folder)
