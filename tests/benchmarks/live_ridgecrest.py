"""Score the live classifier on Ridgecrest, 2019-07-04 16:55-18:10, beside a plain STA/LTA.

OBSPY_VPVS_REFERENCE_DATA=... python tests/benchmarks/live_ridgecrest.py
"""

import logging
import os
import sys
from collections import Counter
from pathlib import Path

import numpy as np
import obspy

from obspy_vpvs import LiveClassifier

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.live_scoring import FIRST_EVENT, as_rows, nearest, plain_sta_lta, read_span, recall
from support.live_synthetic import packets


def live(pieces, **options):
    """The calls, and for each the data time from its onset to the end of its last packet."""
    classifier, calls, delays = LiveClassifier(**options), [], []
    for piece in pieces:
        for call in classifier.append(piece):
            calls.append(call)
            delays.append(piece.stats.endtime - call.time)
    return calls, np.array(delays)


def report(name, rows, picks, noise_hours):
    print(f"{name}: {len(rows)} calls {dict(Counter(row[1] for row in rows))}")
    for phase in "PS":
        count, found, right = recall(picks, rows, phase)
        print(f"  {phase}: {count} picks, {found:.1%} found, {right:.1%} found and labelled right")
    unmatched = [row for row, pick in zip(rows, nearest(rows, picks), strict=True) if not pick]
    print(f"  {len(unmatched)} match no catalog pick {dict(Counter(row[1] for row in unmatched))}")
    noise = Counter(row[0] for row in rows if row[2] < FIRST_EVENT.timestamp)
    print(
        f"  before the first event: {noise.total() / noise_hours:.0f} a station-hour {dict(noise)}"
    )


def report_timing(calls, delays, picks):
    rows = as_rows(calls)
    delay_of = dict(zip(rows, delays, strict=True))
    print(f"  delay after the call's time: {delays.min():.2f} to {delays.max():.2f} s")
    for phase in "PS":
        chosen = [pick for pick in picks if pick[1] == phase and pick[3]]
        pairs = [(p, row) for p, row in zip(chosen, nearest(chosen, rows), strict=True) if row]
        errors = np.array([row[2] - pick[2] for pick, row in pairs])
        after_pick = errors + [delay_of[row] for _, row in pairs]
        print(
            f"  {phase}: median time error {np.median(errors):+.2f} s, "
            f"{np.mean(np.abs(errors) <= 0.1):.0%} within 0.1 s; "
            f"{np.mean(after_pick <= 1.5):.1%} out within 1.5 s of the analyst's pick"
        )


def main():
    logging.disable(logging.WARNING)
    data = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
    stream, picks = read_span(data)
    noise_hours = len(stream) / 3 * (FIRST_EVENT - stream[0].stats.starttime) / 3600
    report("plain STA/LTA", plain_sta_lta(stream), picks, noise_hours)

    minutes = (stream[0].stats.starttime + 60 * minute for minute in range(75))
    pieces = (p for t in minutes for p in packets(stream.slice(t, t + 59.99), 0.1))
    calls, delays = live(pieces)
    report("default, in 0.1 s packets", as_rows(calls), picks, noise_hours)
    report_timing(calls, delays, picks)

    # The inventory has no gains for the accelerometer WNM.
    inventory = obspy.read_inventory(data / "waveforms" / "ridgecrest" / "stations.xml")
    stream = obspy.Stream([trace for trace in stream if trace.stats.station != "WNM"])
    picks = [pick for pick in picks if pick[0] != "WNM"]
    for model in ("default", "cua-av"):
        rows = as_rows(live(stream, inventory=inventory, model=model)[0])
        report(f"{model}, without WNM", rows, picks, noise_hours * 4 / 5)


if __name__ == "__main__":
    main()
