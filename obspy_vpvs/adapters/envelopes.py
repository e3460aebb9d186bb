"""Envelopes as ObsPy Traces: made from waveforms, and read back at a pick."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from obspy_vpvs.adapters.channels import ChannelMetadata, is_accelerometer, parse_units
from obspy_vpvs.adapters.waveform_index import Sensor, WaveformIndex
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.decision import MIN_RATE, gap_or_too_short
from obspy_vpvs.core.classify.envelope import (
    ENVELOPES,
    combine_peaks,
    peaks_by_second,
    unbroken_runs,
)
from obspy_vpvs.core.classify.window import Segment, cut
from obspy_vpvs.core.errors import InsufficientDataError, warn
from obspy_vpvs.core.options import number

if TYPE_CHECKING:
    from obspy import Stream, Trace

COMPONENT_CODES = dict(zip(ENVELOPES, "456789", strict=True))
"""The last character of an envelope's channel code. SEED gives these digits no meaning."""

_SI_UNITS = ("m/s**2", "m/s", "m")
_UNCALIBRATED = "counts"
# Peaks by second: the first second, and acceleration, velocity and displacement from it on.
_Peaks = tuple[int, Floats]


def is_envelope(seed_id: str, segments: Sequence[Segment]) -> bool:
    """Whether a channel is named and sampled as an envelope."""
    return seed_id[-1] in COMPONENT_CODES.values() and math.isclose(segments[0].rate, 1.0)


def envelope_stream(index: WaveformIndex, metadata: ChannelMetadata, highpass_hz: float) -> Stream:
    """Six envelopes for each three-component sensor, split where a component has a gap."""
    from obspy import Stream

    number("highpass_hz", highpass_hz, 0, MIN_RATE / 4)
    traces, skipped = [], []
    for station in index.stations:
        for name, sensor in index.sensors(station, -math.inf, math.inf).items():
            made = sensor_envelopes(name, sensor, metadata, highpass_hz)
            if isinstance(made, str):
                skipped.append(f"{name} ({made})")
            else:
                traces += made
    if not traces:
        raise InsufficientDataError(f"no envelopes: {', '.join(skipped) or 'the stream is empty'}")
    if skipped:
        warn(f"no envelopes for {', '.join(skipped)}")
    in_counts = sorted({t.id[:-1] for t in traces if t.stats.units == _UNCALIBRATED})
    if in_counts and metadata.has_units:
        message = f"no sensitivity for {', '.join(in_counts)}: their envelopes are in counts"
        warn(message)
    return Stream(traces)


def sensor_envelopes(
    name: str, sensor: Sensor, metadata: ChannelMetadata, highpass_hz: float
) -> list[Trace] | str:
    """One sensor's envelopes, or the reason why it has none."""
    time = max(segments[0].start for segments in sensor.channels.values())
    seed_ids = metadata.orient(sensor.channels.keys(), time)
    if isinstance(seed_ids, str):
        return seed_ids
    runs = {
        seed_id: [
            run
            for run in unbroken_runs(sensor.channels[seed_id], metadata.changes(seed_id))
            if run.rate >= MIN_RATE
        ]
        for seed_id in seed_ids
    }
    if not all(runs.values()):
        slow = any(s.rate < MIN_RATE for i in seed_ids for s in sensor.channels[i])
        return "low_sampling_rate" if slow else "too_short"
    physical = all(
        any(metadata.calibration(i, (run.start + run.end) / 2) for run in runs[i]) for i in seed_ids
    )
    peaks: dict[str, list[_Peaks]] = defaultdict(list)
    for seed_id in seed_ids:
        for run in runs[seed_id]:
            known = metadata.calibration(seed_id, (run.start + run.end) / 2)
            if physical and known is None:
                continue
            accelerometer = known.accelerometer if known else is_accelerometer(name)
            first, values = peaks_by_second(
                run, accelerometer=accelerometer, highpass_hz=highpass_hz
            )
            peaks[seed_id].append((first, values / (known.gain if known and physical else 1.0)))
    traces = [
        _trace(name + code, first, row, _SI_UNITS[number % 3] if physical else _UNCALIBRATED)
        for first, values in _shared_seconds([peaks[seed_id] for seed_id in seed_ids])
        for number, (code, row) in enumerate(zip(COMPONENT_CODES.values(), values, strict=True))
    ]
    return sorted(traces, key=lambda trace: trace.id) or "too_short"


def _shared_seconds(components: list[list[_Peaks]]) -> Iterator[_Peaks]:
    """The six envelopes over each stretch of seconds that all three components have."""
    seconds, values = [], []
    for runs in components:
        seconds.append(np.concatenate([first + np.arange(v.shape[1]) for first, v in runs]))
        values.append(np.concatenate([v for _, v in runs], axis=1))
    shared = np.intersect1d(seconds[0], np.intersect1d(seconds[1], seconds[2]))
    places = [np.intersect1d(own, shared, return_indices=True)[1] for own in seconds]
    combined = combine_peaks(*(v[:, place] for v, place in zip(values, places, strict=True)))
    for stretch in np.split(np.arange(len(shared)), np.flatnonzero(np.diff(shared) > 1) + 1):
        if len(stretch):
            yield int(shared[stretch[0]]), combined[:, stretch]


def _trace(seed_id: str, first_second: int, values: Floats, units: str) -> Trace:
    from obspy import Trace, UTCDateTime

    codes = zip(("network", "station", "location", "channel"), seed_id.split(".", 3), strict=True)
    header = {**dict(codes), "starttime": UTCDateTime(first_second), "delta": 1.0, "units": units}
    return Trace(np.ascontiguousarray(values), header)


def envelopes_at(
    name: str, sensor: Sensor, time: float, needed: Sequence[str], metadata: ChannelMetadata
) -> Floats | str:
    """The stored envelopes in SI, for the second that starts nearest to ``time``; or a reason."""
    values = np.full(len(ENVELOPES), np.nan)
    for envelope in needed:
        seed_id = name + COMPONENT_CODES[envelope]
        if seed_id not in sensor.channels:
            return "missing_component"
        own = sensor.units.get(seed_id, "")
        # Only the unit of length matters, so a displacement is read as if it were a velocity.
        unit = parse_units(own) or parse_units(f"{own}/s") or metadata.stated
        if unit is None:
            return "no_response"
        value = cut(sensor.channels[seed_id], time, 0, 1)[0]
        if not value > 0:
            missing = np.isnan(value)
            return gap_or_too_short([sensor.channels[seed_id]], time) if missing else "dead_channel"
        values[ENVELOPES.index(envelope)] = value / unit.gain
    return values


def waveform_channels(sensor: Sensor) -> dict[str, list[Segment]]:
    """The sensor's channels that are not envelopes."""
    return {i: segments for i, segments in sensor.channels.items() if not is_envelope(i, segments)}
