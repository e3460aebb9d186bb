"""Draw the manual's figures of real data, which `OBSPY_VPVS_REFERENCE_DATA` names."""

import os
import sys
from pathlib import Path

import obspy
import pandas as pd
from obspy.core.event import Pick, WaveformStreamID
from PIL import Image

import obspy_vpvs as vpvs

DATA = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
AMATRICE, COLOMBIA = (DATA / "catalogs" / name for name in ("amatrice_ml_pha", "colombia_nordic"))
PARKFIELD = [
    DATA / "dtcc" / "parkfield" / name
    for name in ("dt.cc.w1.cc70.n4-40.nn25.gz", "hypoDD.reloc", "station.sel")
]


def ridgecrest_calls():
    folder = DATA / "waveforms" / "ridgecrest"
    stream = obspy.read(folder / "continuous" / "CLC.mseed")
    row = (
        pd.read_csv(folder / "picks.csv")
        .query("station == 'CLC' and p_time > '2019-07-04T17'")
        .iloc[0]
    )
    sensor = WaveformStreamID(seed_string=stream.select(component="Z")[0].id)
    picks = [
        Pick(time=row[f"{phase.lower()}_time"], phase_hint=phase, waveform_id=sensor)
        for phase in "PS"
    ]
    return vpvs.classify_picks(stream, picks)


RESULTS = {
    "wadati": lambda: vpvs.wadati_joint(DATA / "catalogs" / "venezuela_nordic"),
    "monitor": lambda: vpvs.monitor(COLOMBIA),
    "check": lambda: vpvs.check_picks(COLOMBIA),
    "model": lambda: vpvs.layered_model(AMATRICE, DATA / "amatrice/station.dat", max_events=1000),
    "associate": lambda: vpvs.associate(DATA / "network" / "phasenet_picks.csv"),
    "invert": lambda: vpvs.invert_travel_times(DATA / "traveltimes" / "refraction_line.csv"),
    "classify": ridgecrest_calls,
    "insitu": lambda: vpvs.in_situ(*PARKFIELD, neighbours=60),
}

if __name__ == "__main__":
    for name in sys.argv[1:] or RESULTS:
        path = Path(__file__).with_name(f"{name}.png")
        RESULTS[name]().plot().savefig(path, dpi=80)
        Image.open(path).convert("RGB").quantize(128).save(path, optimize=True)
