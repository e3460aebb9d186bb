"""Make live_example.mseed: a synthetic minute on three stations, with two earthquakes.

The waves travel at 6 km/s (P) and 6 / 1.73 km/s (S). XX.FAR has a gap between the events.
"""

from pathlib import Path

import numpy as np
from obspy import Stream, Trace, UTCDateTime
from scipy.signal import butter, sosfilt

START = UTCDateTime("2024-01-01T00:00:00")
VP_KM_S = 6.0
VPVS = 1.73
ORIGINS_S = (10.0, 40.0)
DISTANCES_KM = {"NEAR": 12.0, "MID": 21.0, "FAR": 33.0}

NOISE_COUNTS = 8.0
OFFSETS_COUNTS = (1200, -3400, 500)
# For each phase: its band in Hz, its decay in seconds, and its counts on Z, N and E.
WAVES = {
    "P": ((6.0, 18.0), 0.9, (300.0, 50.0, 50.0)),
    "S": ((2.5, 8.0), 1.3, (200.0, 1100.0, 1100.0)),
}


def record(station, onsets, seconds, *, rate=100.0, seed=0, start=START):
    """Three components of noise in counts, with a wave train at each (time in s, phase)."""
    random = np.random.default_rng(seed)
    times = np.arange(round(seconds * rate)) / rate
    motion = NOISE_COUNTS * random.normal(size=(3, len(times)))
    for onset, phase in onsets:
        (low, high), decay, sizes = WAVES[phase]
        since = times[np.searchsorted(times, onset) :][: round(12 * decay * rate)] - onset
        band = butter(2, (low, min(high, 0.45 * rate)), "bandpass", fs=rate, output="sos")
        # Random phases under a smooth envelope: a coda that has no onsets of its own.
        carrier = sosfilt(band, random.normal(size=(3, len(since) + 200)))[:, 200:]
        first = np.searchsorted(times, onset)
        wave = np.sign(carrier) * np.exp(-since / decay) * np.array(sizes)[:, None]
        motion[:, first : first + len(since)] += sosfilt(band, wave)
    header = {"network": "XX", "station": station, "sampling_rate": rate, "starttime": start}
    return Stream(
        [
            Trace(np.round(samples + offset).astype(np.int32), header | {"channel": f"HH{letter}"})
            for letter, samples, offset in zip("ZNE", motion, OFFSETS_COUNTS, strict=True)
        ]
    )


def example():
    """The whole example."""
    stream = Stream()
    for seed, (station, distance) in enumerate(DISTANCES_KM.items()):
        delays = {"P": distance / VP_KM_S, "S": distance * VPVS / VP_KM_S}
        onsets = [(origin + delays[phase], phase) for origin in ORIGINS_S for phase in delays]
        traces = record(station, onsets, 60, seed=seed)
        stream += traces.cutout(START + 30, START + 32) if station == "FAR" else traces
    return stream


if __name__ == "__main__":
    path = Path(__file__).with_name("live_example.mseed")
    example().write(path, format="MSEED", reclen=512, encoding="STEIM2")
