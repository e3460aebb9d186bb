"""Picks classified a second on one core, from memory and from an SDS archive.

OMP_NUM_THREADS=1 python tests/benchmarks/classify_speed.py
"""

import tempfile
import time
from pathlib import Path

import numpy as np
from obspy import Stream, Trace, UTCDateTime
from obspy.core.event import Pick, WaveformStreamID

import obspy_vpvs as vpvs

START = UTCDateTime(2024, 1, 1)
N_PICKS = 2000


def noise(seconds, rate, rng):
    header = {"network": "XX", "station": "A", "starttime": START, "sampling_rate": rate}
    counts = rng.integers(-1000, 1000, (3, round(seconds * rate)), dtype=np.int32)
    return Stream(
        [Trace(c, header | {"channel": "HH" + n}) for c, n in zip(counts, "ZNE", strict=True)]
    )


def measure(title, waveforms, seconds, rng):
    channel = WaveformStreamID("XX", "A", "", "HHZ")
    picks = [
        Pick(time=START + t, waveform_id=channel) for t in rng.uniform(40, seconds - 2, N_PICKS)
    ]
    for model in ("default", "cua-av"):
        vpvs.classify_picks(waveforms, picks[:1], model=model, units="nm/s")
        wall, cpu = time.perf_counter(), time.process_time()
        calls = vpvs.classify_picks(waveforms, picks, model=model, units="nm/s")
        wall, cpu = time.perf_counter() - wall, time.process_time() - cpu
        called = sum(call.reason in (None, "noise") for call in calls)
        print(f"| {title} | {model} | {called / cpu:.0f} | {called / wall:.0f} |")


def main():
    rng = np.random.default_rng(0)
    print("| Waveforms | Model | Picks a CPU second | Picks a wall second |\n|---|---|---|---|")
    measure("one minute, 100 Hz, in memory", noise(60, 100, rng), 60, rng)
    day = noise(86_400, 100, rng)
    measure("one day, 100 Hz, in memory", day, 86_400, rng)
    measure("one hour, 500 Hz, in memory", noise(3600, 500, rng), 3600, rng)
    with tempfile.TemporaryDirectory() as root:
        for trace in day:
            folder = Path(root, "2024", "XX", "A", f"{trace.stats.channel}.D")
            folder.mkdir(parents=True)
            trace.write(str(folder / f"{trace.id}.D.2024.001"), "MSEED")
        measure("one day, 100 Hz, SDS archive", root, 86_400, rng)


if __name__ == "__main__":
    main()
