"""`associate` on simulated picks, on pure chance, and on real catalogs without their event ids.

    python tests/benchmarks/associate_study.py [RUNS] [simulated] [chance] [real]

The real ones need OBSPY_VPVS_REFERENCE_DATA.
"""

import os
import sys
import time
import warnings
from pathlib import Path

import numpy as np

import obspy_vpvs as vpvs

sys.path.insert(0, str(Path(__file__).parents[1]))
from support import loose_picks as loose

FIRST_SEED = int(os.environ.get("FIRST_SEED", 10_000))  # lower ones chose the method


def example(seed, **options):
    return loose.EXAMPLE["loose_picks"](seed, **options)[0], 1.7


CASES = {
    "sparse": example,
    "dense": lambda seed: example(seed, span_s=900, false=60),
    "uneven rock": loose.uneven_picks,
    "uneven rock, swarms": lambda seed: loose.uneven_picks(seed, layout="swarms", every_s=30),
    "one swarm, 8 stations": lambda seed: loose.uneven_picks(seed, 8, layout="cluster"),
}
CATALOGS = {
    "Puna": "networks/puna/final.cnv.gz",
    "Amatrice": "catalogs/amatrice_ml_pha/phase.P4PS6.20161018.gz",
    "Colombia": "catalogs/colombia_nordic/select.out.gz",
    "Venezuela": "catalogs/venezuela_nordic/select.out",
    "Switzerland": "catalogs/sed_scml/catalog.scml.gz",
}
LOOSE = {"Rutford": "networks/rutford/picks.csv", "Italy": "networks/italy/phasenet_picks.csv.gz"}


def simulated(n_runs):
    for name, case in CASES.items():
        rows = []
        for seed in range(FIRST_SEED, FIRST_SEED + n_runs):
            picks, truth = case(seed)
            result = vpvs.associate(picks.drop(columns="event"))
            known = vpvs.wadati_joint(picks[picks.event >= 0])
            covers = [fit.ci95[0] < truth < fit.ci95[1] for fit in (result, known)]
            wider, bias = result.half_width / known.half_width, result.vpvs - known.vpvs
            rows.append((*loose.score(result, picks), result.chance_share, *covers, wider, bias))
        found, split, bad, stated, covered, with_ids, wider, bias = np.mean(rows, axis=0)
        print(
            f"{name}: {found:.1%} found, {split:.1%} split, {bad:.1%} bad ({stated:.1%} stated); "
            f"intervals cover {covered:.0%}. With the true events they cover {with_ids:.0%}; "
            f"ours are {wider:.2f} times as wide, and the ratio differs by {bias:+.4f}"
        )


def chance(n_runs):
    outcomes = []
    for seed in range(FIRST_SEED, FIRST_SEED + n_runs):
        options = {"events": (2, 5, 15, 40)[seed % 4], "stations": (4, 6, 12)[seed % 3]}
        picks = loose.simulated(seed, span_s=900, false=10, **options)[0]
        try:
            outcomes.append(vpvs.associate(loose.with_shifted_clocks(picks, seed)).headline())
        except vpvs.VpVsError:
            continue
    print(f"shifted clocks: {len(outcomes)} of {n_runs} give a ratio", *outcomes, sep="\n  ")


def report(name, source, picks=None):
    began, result = time.process_time(), vpvs.associate(source)
    cells = [f"{name}: {result.headline()}", f"{time.process_time() - began:.1f} s"]
    if picks is not None:
        cells.append("{:.1%} found, {:.2%} split, {:.1%} bad".format(*loose.score(result, picks)))
    print(*cells, f"{result.chance_share:.1%} stated", sep="; ")


def real(_):
    data = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
    warnings.simplefilter("ignore", vpvs.VpVsWarning)
    for name, path in LOOSE.items():
        report(name, data / path)
    catalogs = {name: loose.catalog_picks(data / path) for name, path in CATALOGS.items()}
    for hours in (6, 2.4):
        moved = loose.moved_into(catalogs["Amatrice"], hours * 3600, FIRST_SEED)
        catalogs[f"Amatrice in {hours} hours"] = moved
    for name, catalog in catalogs.items():
        picks = loose.with_false_picks(catalog, 0.3, FIRST_SEED)
        report(name, picks.drop(columns="event"), picks)


if __name__ == "__main__":
    runs = next((int(word) for word in sys.argv[1:] if word.isdigit()), 100)
    parts = [simulated, chance, real]
    for part in [part for part in parts if part.__name__ in sys.argv] or parts:
        part(runs)
