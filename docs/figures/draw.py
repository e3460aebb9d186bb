"""Draw the manual's figures of real data, which `OBSPY_VPVS_REFERENCE_DATA` names."""

import os
import sys
from pathlib import Path

from PIL import Image

import obspy_vpvs as vpvs

DATA = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
AMATRICE, COLOMBIA = (DATA / "catalogs" / name for name in ("amatrice_ml_pha", "colombia_nordic"))
PARKFIELD = [
    DATA / "dtcc" / "parkfield" / name
    for name in ("dt.cc.w1.cc70.n4-40.nn25.gz", "hypoDD.reloc", "station.sel")
]
RESULTS = {
    "wadati": lambda: vpvs.wadati_joint(DATA / "catalogs" / "venezuela_nordic"),
    "monitor": lambda: vpvs.monitor(COLOMBIA),
    "check": lambda: vpvs.check_picks(COLOMBIA),
    "model": lambda: vpvs.layered_model(AMATRICE, DATA / "amatrice/station.dat", max_events=1000),
    "associate": lambda: vpvs.associate(DATA / "network" / "phasenet_picks.csv"),
    "insitu": lambda: vpvs.in_situ(*PARKFIELD, neighbours=60),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or RESULTS:
        path = Path(__file__).with_name(f"{name}.png")
        RESULTS[name]().plot().savefig(path, dpi=80)
        Image.open(path).convert("RGB").quantize(128).save(path, optimize=True)
