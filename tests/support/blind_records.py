"""Iceland's records, on which nothing was trained, against QuakeMigrate's automatic picks."""

import warnings

import numpy as np
import obspy
import pandas as pd
from support.live_scoring import as_rows, nearest

import obspy_vpvs as vpvs
from obspy_vpvs.io.catalogs.sources import read_picks


def iceland(reference_data):
    """The waveforms, and a table of the picks that lie within them."""
    stream = obspy.read(reference_data / "networks" / "iceland" / "dike.mseed")
    with warnings.catch_warnings(action="ignore"):
        table = read_picks(reference_data / "formats" / "quakemigrate")
    columns = {name: list(getattr(table, name)) for name in ("event", "station", "phase", "time")}
    picks = pd.DataFrame(columns).dropna()
    spans = [
        (t.stats.station, t.stats.starttime.timestamp, t.stats.endtime.timestamp) for t in stream
    ]
    within = [
        any(code == pick.station and start < pick.time < end for code, start, end in spans)
        for pick in picks.itertuples()
    ]
    return stream, picks[within]


def at_rate(stream, rate):
    """As a digitiser would give it: through a steep filter without delay."""
    from scipy.signal import resample_poly

    stream = stream.copy().detrend("demean")
    for trace in stream:
        trace.data = resample_poly(trace.data, round(rate), round(trace.stats.sampling_rate))
        trace.stats.sampling_rate = rate
    return stream


def with_calls(picks, calls):
    """The picks, each with the time of the nearest call if that has its phase."""
    rows = list(zip(picks.station, picks.phase, picks.time, strict=True))
    found = zip(rows, nearest(rows, as_rows(calls)), strict=True)
    return picks.assign(called=[c[2] if c and c[1] == row[1] else np.nan for row, c in found])


def ratio_moved(picks, one, other):
    """The Wadati ratio from the times in column ``one``, less that from those in ``other``."""
    both = picks.dropna(subset=[one, other])
    first, second = (
        vpvs.wadati_joint(both[["event", "station", "phase"]].assign(time=both[name])).vpvs
        for name in (one, other)
    )
    return first - second
