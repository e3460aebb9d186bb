"""Traces by station, sensor and time, so that a window costs the same however long they are."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import accumulate
from typing import TYPE_CHECKING, Generic, Protocol, TypeVar

from obspy_vpvs.adapters.channels import sensor_id
from obspy_vpvs.core.classify.window import Segment

if TYPE_CHECKING:
    from obspy import Trace


class _Spanning(Protocol):
    @property
    def start(self) -> float: ...
    @property
    def end(self) -> float: ...


Item = TypeVar("Item", bound=_Spanning)


class Timeline(Generic[Item]):
    """Things with a start and an end, found by bisection."""

    def __init__(self, items: Iterable[Item]) -> None:
        self.items = sorted(items, key=lambda item: item.start)
        self._starts = [item.start for item in self.items]
        self._reach = list(accumulate((item.end for item in self.items), max))

    def between(self, start: float, end: float) -> list[Item]:
        """Those that overlap the span."""
        candidates = self.items[bisect_right(self._reach, start) : bisect_left(self._starts, end)]
        return [item for item in candidates if item.end > start]


@dataclass
class Sensor:
    """One sensor's segments by SEED id, and the ``stats.units`` of its traces that have any."""

    channels: dict[str, list[Segment]] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)


def trace_segment(trace: Trace) -> Segment | None:
    """A trace's samples, not copied; None for an empty trace or a log channel."""
    rate = float(trace.stats.sampling_rate)
    if len(trace.data) == 0 or trace.data.dtype.kind not in "iuf" or not rate > 0:
        return None
    return Segment(trace.stats.starttime.timestamp, rate, trace.data)


class WaveformIndex:
    """An index of segments that shares their samples."""

    def __init__(self, segments: Iterable[tuple[str, Segment]], units: dict[str, str]) -> None:
        channels: dict[str, list[Segment]] = defaultdict(list)
        for seed_id, segment in segments:
            channels[seed_id].append(segment)
        self._units = units
        self._stations: dict[str, dict[str, Timeline[Segment]]] = defaultdict(dict)
        for seed_id in sorted(channels):
            self._stations[seed_id.split(".")[1]][seed_id] = Timeline(channels[seed_id])

    @classmethod
    def of(cls, traces: Iterable[Trace]) -> WaveformIndex:
        """The index of a Stream."""
        segments = []
        units: dict[str, str] = {}
        for trace in traces:
            if (segment := trace_segment(trace)) is not None:
                segments.append((trace.id, segment))
                if "units" in trace.stats:
                    # A channel in two units has none that can be relied on.
                    stated = str(trace.stats.units)
                    units[trace.id] = stated if units.get(trace.id, stated) == stated else ""
        return cls(segments, units)

    @property
    def stations(self) -> list[str]:
        """The station codes."""
        return list(self._stations)

    def sensors(self, station: str, start: float, end: float) -> dict[str, Sensor]:
        """The station's sensors that have data in the span, by sensor id."""
        sensors: dict[str, Sensor] = {}
        for seed_id, timeline in self._stations.get(station, {}).items():
            if segments := timeline.between(start, end):
                sensor = sensors.setdefault(sensor_id(seed_id), Sensor())
                sensor.channels[seed_id] = segments
                if seed_id in self._units:
                    sensor.units[seed_id] = self._units[seed_id]
        return sensors

    def excerpt(self, station: str, spans: Iterable[tuple[float, float]]) -> WaveformIndex:
        """Only these spans of one station, small enough to send to a worker."""
        channels = self._stations.get(station, {})

        def pieces() -> Iterator[tuple[str, Segment]]:
            for start, end in spans:
                for seed_id, timeline in channels.items():
                    for segment in timeline.between(start, end):
                        yield seed_id, segment.during(start, end)

        return WaveformIndex(pieces(), {i: self._units[i] for i in channels if i in self._units})
