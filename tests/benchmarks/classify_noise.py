"""The default model's three outcomes on records that it was not trained on.

    OBSPY_VPVS_REFERENCE_DATA=... python tests/benchmarks/classify_noise.py

Noise picks lie at random before a record's first event. The level below which a pick is noise was
chosen on five Ridgecrest stations and every second regional record; those are scored apart.
"""

import csv
import os
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np
import obspy
from obspy.core.event import Pick, WaveformStreamID

import obspy_vpvs as vpvs

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.live_scoring import FIRST_EVENT, read_span

DATA = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
TUNED_ON = ("B921", "CLC", "TOW2", "WNM", "WRC2")


def sources():
    """Each record's group, waveforms, (phase, time) picks, and the time at which its noise ends."""
    stream, picks = read_span(DATA, twelve=True)
    for station in sorted({pick[0] for pick in picks}):
        own = [(p[1], obspy.UTCDateTime(p[2])) for p in picks if p[0] == station and p[3]]
        yield ("Ridgecrest", station in TUNED_ON), stream.select(station=station), own, FIRST_EVENT
    with open(DATA / "regional" / "picks.csv", newline="") as file:
        for number, row in enumerate(csv.DictReader(file)):
            stream = obspy.read(DATA / "regional" / "waveforms" / f"{row['record']}.mseed", "MSEED")
            own = [(phase, obspy.UTCDateTime(row[f"{phase.lower()}_time"])) for phase in "PS"]
            yield ("regional", number % 2 == 0), stream, own, own[0][1] - 3


def calls_at(stream, times):
    channel = WaveformStreamID(seed_string=stream[0].id)
    return vpvs.classify_picks(stream, [Pick(time=time, waveform_id=channel) for time in times])


def main():
    rng, scores = np.random.default_rng(0), defaultdict(lambda: defaultdict(list))
    for group, stream, picks, quiet_until in sources():
        score, start = scores[group], stream[0].stats.starttime
        for (phase, _), call in zip(picks, calls_at(stream, [t for _, t in picks]), strict=True):
            score["picks called noise"].append(call.reason == "noise")
            score["picks right"].append(call.phase == phase)
            if call.phase:
                score["labels right"].append(call.phase == phase)
                score["stated"].append(call.probability)
        span_s = quiet_until - start
        times = [start + s for s in rng.uniform(3, span_s, round(span_s / 5))]
        score["noise given a phase"] += [bool(call.phase) for call in calls_at(stream, times)]
        tapered = stream.slice(start, start + 20).copy().detrend("demean").taper(0.15)
        calls = calls_at(tapered, [start + s for s in (2.1, 3, 4)])
        score["the same after a taper"] += [bool(call.phase) for call in calls]
    for (name, tuned), score in sorted(scores.items()):
        cells = (f"{what} {np.mean(hits):.1%} of {len(hits)}" for what, hits in score.items())
        print(f"{name}, {'' if tuned else 'not '}tuned on:", "; ".join(cells))


if __name__ == "__main__":
    main()
