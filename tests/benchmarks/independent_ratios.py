"""Vp/Vs of the real catalogs and pick files from a Tukey fit, without this package."""

import os
import sys
import warnings
from itertools import groupby
from pathlib import Path

import numpy as np
from independent_readers import READERS

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.tukey import tukey_ratio

LONGEST_S_MINUS_P_S = 60


def pairs(picks):
    """Each station's first P and first S."""
    first = {"P": {}, "S": {}}
    for station, phase, time in sorted(picks, key=lambda pick: pick[2]):
        first.get(phase[0], {}).setdefault(station, time)
    both = ((p, first["S"].get(station, p)) for station, p in first["P"].items())
    return [(p, s) for p, s in both if 0 < s - p <= LONGEST_S_MINUS_P_S]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for name in sys.argv[1:] or READERS:
        folder = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"], name)
        files = [path for path in sorted(folder.iterdir()) if path.suffix != ".md"]
        runs = (run for path in files for run in groupby(READERS[name](path), bool))
        events = [pairs(picks) for is_event, picks in runs if is_event]
        rows = [(i, *pair) for i, found in enumerate(events) if len(found) > 1 for pair in found]
        event, p, s = np.array(rows).T
        print(f"{name}: {tukey_ratio(event.astype(int), p, s):.3f}, {len(p)} pairs", flush=True)
