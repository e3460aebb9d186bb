"""The table behind the trigger's default threshold, from records outside the scoring span.

The default is the threshold here whose count of onsets is nearest to that of a plain STA/LTA.

OBSPY_VPVS_REFERENCE_DATA=... python tests/benchmarks/live_threshold.py
"""

import csv
import os
import sys
from pathlib import Path

import numpy as np
import obspy

from obspy_vpvs.core.live.trigger import Trigger

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.live_scoring import TOLERANCE_S, plain_sta_lta

# Both triggers are past their warm-up by then.
SKIPPED_S = 3.0


def records(data):
    """(three traces with the vertical first, P time, S time), in seconds from their start."""
    for table in sorted(data.glob("waveforms/*/picks.csv")):
        for row in csv.DictReader(table.read_text().splitlines()):
            if table.parent.name == "ridgecrest" and row["p_time"] > "2019-07-04T16:50":
                continue
            stream = obspy.read(table.parent / "waveforms" / f"{row['record']}.mseed")
            stream.traces.sort(key=lambda trace: trace.id[-1] not in "Z3")
            start = max(trace.stats.starttime for trace in stream)
            stream.trim(start, min(trace.stats.endtime for trace in stream))
            yield stream, *(obspy.UTCDateTime(row[key]) - start for key in ("p_time", "s_time"))


def ours(stream, threshold):
    rate, length = stream[0].stats.sampling_rate, min(map(len, stream))
    return np.array(Trigger(rate, threshold)(np.array([t.data[:length] for t in stream]))) / rate


def plain(stream):
    return np.array([row[2] for row in plain_sta_lta(stream)]) - stream[0].stats.starttime.timestamp


def report(name, chosen, onsets):
    count = early = found_p = found_s = 0
    for (_, p, s), times in zip(chosen, onsets, strict=True):
        times = times[times > SKIPPED_S]
        count += len(times)
        early += np.sum(times < p - TOLERANCE_S)
        found_p += np.any(np.abs(times - p) <= TOLERANCE_S)
        found_s += np.any(np.abs(times - s) <= TOLERANCE_S)
    hours = sum(p - TOLERANCE_S - SKIPPED_S for _, p, _ in chosen) / 3600
    print(
        f"{name:>14}: {count:5} onsets, P found {found_p / len(chosen):.1%}, "
        f"S found {found_s / len(chosen):.1%}, {early / hours:.0f} an hour before the P"
    )


def main():
    chosen = list(records(Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])))
    print(len(chosen), "records")
    report("plain STA/LTA", chosen, [plain(stream) for stream, _, _ in chosen])
    for threshold in (3, 3.5, 4, 4.5, 5, 6):
        report(f"threshold {threshold}", chosen, [ours(s, threshold) for s, _, _ in chosen])


if __name__ == "__main__":
    main()
