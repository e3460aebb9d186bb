"""Faults put into real catalogs: how many ``check`` finds, and how many others it accuses."""

import os
import sys
import warnings
from pathlib import Path

import numpy as np

from obspy_vpvs.core.pairing import PairingOptions
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.jobs.paired import PairedCatalog

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.network_simulation import injection_scores

CATALOGS = {"sed_scml": (1.0, 2.0), "venezuela_nordic": (2.0, 5.0), "colombia_nordic": (2.0, 5.0)}


def main():
    warnings.simplefilter("ignore")
    folder = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"], "catalogs")
    for name, sizes in CATALOGS.items():
        catalog = PairedCatalog.of(read_picks(folder / name), PairingOptions())
        for size in sizes:
            for fault in ("P", "S", "clock"):
                runs = [injection_scores(catalog, fault, size, seed) for seed in range(10)]
                shares = (
                    f"{key} {np.mean([r[key] for r in runs]):.1%}" for key in list(runs[0])[1:]
                )
                total = sum(run["n"] for run in runs)
                print(
                    f"{name}, {fault} off by {size:g} s ({total}): {', '.join(shares)}", flush=True
                )


if __name__ == "__main__":
    main()
