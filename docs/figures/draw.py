"""Draw the manual's figures. `OBSPY_VPVS_REFERENCE_DATA` names the folder of real data."""

import os
import sys
from pathlib import Path

import obspy
import pandas as pd
from matplotlib.figure import Figure
from obspy.core.event import Pick, WaveformStreamID
from PIL import Image

import obspy_vpvs as vpvs
from obspy_vpvs.jobs.classify.figure import PHASE_COLOURS

DATA = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
AMATRICE, COLOMBIA = (DATA / "catalogs" / name for name in ("amatrice_ml_pha", "colombia_nordic"))
EXAMPLE, PUNA = Path(__file__).parents[2] / "data" / "model", DATA / "networks" / "puna"
RIDGECREST = DATA / "waveforms" / "ridgecrest"
PARKFIELD = [
    DATA / "dtcc" / "parkfield" / name
    for name in ("dt.cc.w1.cc70.n4-40.nn25.gz", "hypoDD.reloc", "station.sel")
]


def ridgecrest_calls():
    stream = obspy.read(RIDGECREST / "continuous" / "CLC.mseed")
    row = (
        pd.read_csv(RIDGECREST / "picks.csv")
        .query("station == 'CLC' and p_time > '2019-07-04T17'")
        .iloc[0]
    )
    sensor = WaveformStreamID(seed_string=stream.select(component="Z")[0].id)
    picks = [
        Pick(time=row[f"{phase.lower()}_time"], phase_hint=phase, waveform_id=sensor)
        for phase in "PS"
    ]
    return vpvs.classify_picks(stream, picks)


def live_figure():
    """The calls around one earthquake, beside the catalog's picks."""
    folder = RIDGECREST / "continuous"
    start = obspy.UTCDateTime("2019-07-04T17:09:10")
    stream = obspy.read(folder / "*.mseed", starttime=start - 60, endtime=start + 32)
    picks = pd.read_csv(folder / "all_picks.csv")
    classifier = vpvs.LiveClassifier()
    calls = [call for trace in stream for call in classifier.append(trace) if call.phase]
    figure = Figure(figsize=(10, 4.5), layout="constrained")
    axes = figure.subplots()
    verticals = stream.select(component="Z").detrend().filter("highpass", freq=2)
    for row, trace in enumerate(verticals.slice(start, start + 30)):
        name = trace.stats.station
        axes.plot(trace.times(), row + 0.4 * trace.data / abs(trace.data).max(), "k", lw=0.4)
        for call in (c for c in calls if c.seed_id == trace.id and 0 < c.time - start < 30):
            colour, x = PHASE_COLOURS[call.phase], call.time - start
            axes.plot([x, x], [row - 0.3, row + 0.3], color=colour)
            axes.text(x, row + 0.32, call.phase, color=colour, ha="center")
        for pick in picks[picks.station == name].itertuples():
            x = obspy.UTCDateTime(pick.time) - start
            axes.plot(x, row - 0.38, "^", color=PHASE_COLOURS[pick.phase], markersize=5)
    axes.set_yticks(range(len(verticals)), [trace.stats.station for trace in verticals])
    axes.set(xlim=(0, 30), xlabel=f"Seconds after {start.strftime('%Y-%m-%d %H:%M:%S')} UTC")
    return figure


RESULTS = {
    "tutorial": lambda: vpvs.wadati_joint(EXAMPLE / "picks.csv"),
    "wadati": lambda: vpvs.wadati_joint(DATA / "catalogs" / "venezuela_nordic"),
    "monitor": lambda: vpvs.monitor(COLOMBIA),
    "check": lambda: vpvs.check_picks(COLOMBIA),
    "model": lambda: vpvs.layered_model(AMATRICE, DATA / "amatrice/station.dat"),
    "tutorial_model": lambda: vpvs.layered_model(EXAMPLE / "picks.csv", EXAMPLE / "stations.dat"),
    "tomography": lambda: vpvs.tomography(PUNA / "final.cnv.gz", PUNA / "spuna.sta"),
    "associate": lambda: vpvs.associate(DATA / "network" / "phasenet_picks.csv"),
    "invert": lambda: vpvs.invert_travel_times(DATA / "traveltimes" / "refraction_line.csv"),
    "classify": ridgecrest_calls,
    "insitu": lambda: vpvs.in_situ(*PARKFIELD, neighbours=60),
}
FIGURES = {name: lambda make=make: make().plot() for name, make in RESULTS.items()}
FIGURES["live"] = live_figure

if __name__ == "__main__":
    for name in sys.argv[1:] or FIGURES:
        path = Path(__file__).with_name(f"{name}.png")
        FIGURES[name]().savefig(path, dpi=80)
        Image.open(path).convert("RGB").quantize(128).save(path, optimize=True)
