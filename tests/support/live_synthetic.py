"""Synthetic records with known onsets, and ways to cut them into packets."""

import io
import runpy
from pathlib import Path

from obspy import Trace

from obspy_vpvs import LiveClassifier

EXAMPLE = runpy.run_path(str(Path(__file__).parents[2] / "data" / "make_live_example.py"))
START = EXAMPLE["START"]
record = EXAMPLE["record"]


def events(*p_times, s_minus_p=2.0):
    return [onset for p in p_times for onset in ((p, "P"), (p + s_minus_p, "S"))]


def piece(trace, low, high):
    stats = trace.stats
    header = {key: stats[key] for key in ("network", "station", "location", "channel")}
    header |= {
        "sampling_rate": stats.sampling_rate,
        "starttime": stats.starttime + low * stats.delta,
    }
    return Trace(trace.data[low:high], header)


def packets(stream, seconds=1.0):
    """The traces in equal pieces, in the order in which they would be sent."""
    pieces = []
    for trace in stream:
        size = round(seconds * trace.stats.sampling_rate)
        pieces += [piece(trace, low, low + size) for low in range(0, len(trace), size)]
    return sorted(pieces, key=lambda trace: trace.stats.starttime.ns)


def calls_of(traces, **options):
    classifier = LiveClassifier(**options)
    return [call for trace in traces for call in classifier.append(trace)]


def assert_found(calls, onsets, start=START):
    """The calls are these (time, phase) onsets, and no others."""
    found = [(round(call.time - start, 2), call.phase) for call in calls]
    assert [phase for _, phase in found] == [phase for _, phase in onsets], found
    assert all(abs(a - b) <= 0.15 for (a, _), (b, _) in zip(found, onsets, strict=True)), found


def miniseed(trace, *, reclen=512, version=2):
    """The trace as one record."""
    if version == 3:
        from pymseed import DataEncoding, MS3Record, nslc2sourceid

        template = MS3Record(reclen=4096, encoding=DataEncoding.STEIM2)
        template.sourceid = nslc2sourceid(*trace.id.split("."))
        template.starttime = trace.stats.starttime.ns
        template.samprate = trace.stats.sampling_rate
        (content,) = template.generate(trace.data, "i")
        return content
    buffer = io.BytesIO()
    trace.write(buffer, format="MSEED", reclen=reclen, encoding="STEIM2")
    assert buffer.tell() == reclen
    return buffer.getvalue()


def assert_alike(calls, others):
    """The same calls but for the little that a shorter history changes."""
    assert [(c.seed_id, c.phase) for c in calls] == [(c.seed_id, c.phase) for c in others]
    for call, other in zip(calls, others, strict=True):
        assert (
            abs(call.time - other.time) < 0.025 and abs(call.probability - other.probability) < 0.05
        )
