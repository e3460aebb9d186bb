"""Three-component records with a P and an S at known times."""

from pathlib import Path

import numpy as np
from obspy import Inventory, Stream, Trace, UTCDateTime
from obspy.core.event import Pick, WaveformStreamID
from obspy.core.inventory import Channel, InstrumentSensitivity, Network, Response, Station

START = UTCDateTime(2024, 5, 1, 12)
P_S, S_S = 12.0, 15.0
EXAMPLE = Path(__file__).parents[2] / "data" / "classify"


def quake(rate=100.0, seed=0, seconds=25.0):
    """Vertical and two horizontals: noise of 5, a steep P of 1,000 and a level S of 3,000."""
    rng = np.random.default_rng(seed)
    times = np.arange(round(seconds * rate)) / rate
    motion = 5 * rng.standard_normal((3, len(times)))
    for onset, sizes, pitch in ((P_S, (1000, 200, 150), 6.0), (S_S, (500, 3000, 2000), 3.5)):
        age = np.maximum(times - onset, 0)
        for row, size in zip(motion, sizes, strict=True):
            tones = pitch * rng.uniform(0.5, 1.3, (8, 1))
            row += size * np.sin(2 * np.pi * tones * age).mean(0) * np.exp(-age / 1.5)
    return motion


def stream_of(motion, rate=100.0, sensor="XX.STA..HH", letters="ZNE", start=START):
    network, station, location, code = sensor.split(".")
    header = {"network": network, "station": station, "location": location}
    header |= {"starttime": start, "sampling_rate": rate}
    rows = zip(motion, letters, strict=True)
    return Stream([Trace(row.copy(), header | {"channel": code + letter}) for row, letter in rows])


def counts(rate=100.0, seed=0, **names):
    """`quake` as integer counts with an offset."""
    return stream_of((quake(rate, seed) + 20_000).round().astype(np.int32), rate, **names)


def pick(seconds, seed_id="XX.STA..HHZ", hint=None, start=START):
    channel = WaveformStreamID(*seed_id.split("."))
    return Pick(time=start + seconds, waveform_id=channel, phase_hint=hint)


def both_picks(seed_id="XX.STA..HHZ", start=START):
    return [pick(P_S, seed_id, start=start), pick(S_S, seed_id, start=start)]


def channel(code, gain=1e9, units="M/S", dip=None, start=None, end=None):
    response = Response(instrument_sensitivity=InstrumentSensitivity(gain, 1, units, "COUNTS"))
    return Channel(code, "", 0, 0, 0, 0, dip=dip, start_date=start, end_date=end, response=response)


def inventory_of(channels):
    return Inventory([Network("XX", [Station("STA", 0, 0, 0, channels=list(channels))])])


def verdicts(calls):
    return [call.phase or call.reason for call in calls]


def write_sds(stream, root):
    files = {}
    for trace in stream:
        stats, day = trace.stats, trace.stats.starttime
        folder = Path(root, str(day.year), stats.network, stats.station, f"{stats.channel}.D")
        folder.mkdir(parents=True, exist_ok=True)
        files.setdefault(folder / f"{trace.id}.D.{day.year}.{day.julday:03}", Stream()).append(
            trace
        )
    for path, traces in files.items():
        traces.write(str(path), "MSEED")
    return root
