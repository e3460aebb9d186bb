"""Score live calls against the SCSN catalog on the continuous Ridgecrest span."""

import csv
from collections import defaultdict

import numpy as np
import obspy
from obspy.signal.trigger import recursive_sta_lta, trigger_onset

TOLERANCE_S = 0.5
FIRST_EVENT = obspy.UTCDateTime("2019-07-04T17:02:55")
"""Origin of the span's first catalog event; the eight minutes before it are noise."""


def read_span(reference_data, twelve=False):
    """The waveforms, and the catalog's (station, phase, POSIX time, flag H) within them."""
    folder = reference_data / "waveforms" / "ridgecrest" / "continuous"
    stream = obspy.read(str(folder / "*.mseed"))
    if twelve:
        stream += obspy.read(str(reference_data / "network" / "*.mseed"))
    stations = {trace.stats.station for trace in stream}
    start, end = stream[0].stats.starttime, stream[0].stats.endtime
    with open(folder / "all_picks.csv", newline="") as file:
        picks = [
            (row["station"], row["phase"], time.timestamp, row["flag_H"] == "1")
            for row in csv.DictReader(file)
            if row["station"] in stations
            and start <= (time := obspy.UTCDateTime(row["time"])) <= end
        ]
    return stream, picks


def as_rows(calls):
    return [(call.seed_id.split(".")[1], call.phase, call.time.timestamp) for call in calls]


def nearest(rows, others):
    """For each row, the nearest of ``others`` at its station within the tolerance, or None."""
    by_station = defaultdict(list)
    for other in others:
        by_station[other[0]].append(other)
    times = {station: np.array([o[2] for o in some]) for station, some in by_station.items()}
    found = []
    for station, _, time, *_ in rows:
        apart = np.abs(times.get(station, np.array([np.inf])) - time)
        found.append(by_station[station][apart.argmin()] if apart.min() <= TOLERANCE_S else None)
    return found


def recall(picks, rows, phase):
    """Of the H picks of a phase: their number, the share found, and the share also labelled right.

    Only the nearest call counts, so two calls with both labels do not make a pick right.
    """
    chosen = [pick for pick in picks if pick[1] == phase and pick[3]]
    matches = [match for match in nearest(chosen, rows) if match]
    right = sum(match[1] == phase for match in matches)
    return len(chosen), len(matches) / len(chosen), right / len(chosen)


def plain_sta_lta(stream):
    """Recursive, 0.1 s over 2 s, on three-component energy at 2-20 Hz; on at 3, off at 1.5."""
    rows = []
    for station in sorted({trace.stats.station for trace in stream}):
        traces = stream.select(station=station).copy().detrend("demean")
        traces.filter("bandpass", freqmin=2, freqmax=20)
        rate, start = traces[0].stats.sampling_rate, traces[0].stats.starttime.timestamp
        length = min(map(len, traces))
        amplitude = np.sqrt(sum(trace.data[:length] ** 2 for trace in traces))
        ratio = recursive_sta_lta(amplitude, round(0.1 * rate), round(2 * rate))
        rows += [(station, None, start + on / rate) for on, _ in trigger_onset(ratio, 3, 1.5)]
    return rows
