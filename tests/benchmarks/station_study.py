"""Does the joint interval hold? On simulated networks, and on halves of real ones.

Takes the number of runs, and "simulated" or "real" for one part alone.
"""

import os
import sys
import warnings
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.station_halves import halves_agreeing, real_pairs
from support.uneven_network import VPVS, uneven_table

from obspy_vpvs.core.monitor.survey import Survey
from obspy_vpvs.core.pairing import pair_picks
from obspy_vpvs.core.wadati.estimate import joint_estimate

CASES = {
    "independent errors": {"delays_s": 0, "rock": 0},
    "delays": {"rock": 0},
    "delays, swarms": {"rock": 0, "layout": "swarms"},
    "delays, uneven rock": {},
    "delays, uneven rock, swarms": {"layout": "swarms"},
}
FIRST_SEED = 10_000  # lower ones chose the number of groups


def simulated(n_runs):
    print("case, stations: covers (events' part), half-width/rms, growth; rms (with terms)")
    for name, case in CASES.items():
        for n_stations in (6, 15, 60):
            rows = []
            for seed in range(FIRST_SEED, FIRST_SEED + n_runs):
                pairs = pair_picks(uneven_table(seed, n_stations, 100, **case)[0])[0]
                fit = joint_estimate(pairs)
                terms = Survey.of(pairs, terms=True).model.slope[0] if seed % 4 == 0 else np.nan
                rows.append((fit.vpvs - VPVS, fit.half_width, fit.std_error_events, terms - VPVS))
            error, half, events, terms = np.array(rows).T
            rms = np.sqrt(np.mean(error**2))
            print(
                f"{name}, {n_stations}: {np.mean(abs(error) <= half):.0%} "
                f"({np.mean(abs(error) <= 2 * events):.0%}), {np.median(half) / rms:.1f}, "
                f"{np.median(half / events / 2):.2f}; "
                f"{rms:.4f} ({np.sqrt(np.nanmean(terms**2)):.4f})",
                flush=True,
            )


def real(n_splits):
    warnings.simplefilter("ignore")
    for name, pairs in real_pairs(Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])):
        fit = joint_estimate(pairs)
        print(
            f"{name}: {len(set(pairs.station))} stations, {fit.n_pairs} pairs, {fit.n_events} "
            f"events, {fit.text()}, {fit.ci95[0]:.3f}-{fit.ci95[1]:.3f}, events' part "
            f"{fit.std_error_events:.4f}; halves agree {halves_agreeing(pairs, n_splits):.0%}",
            flush=True,
        )


if __name__ == "__main__":
    for part in (simulated, real):
        if sys.argv[2:] in ([], [part.__name__]):
            part(int(sys.argv[1]) if len(sys.argv) > 1 else 200)
