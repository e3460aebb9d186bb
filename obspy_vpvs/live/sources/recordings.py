"""Stored waveforms, as a list of their traces from which the samples are read when they are due."""

from __future__ import annotations

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from obspy import Trace

from obspy_vpvs.core.classify.window import nearest_sample
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.parallel import map_work
from obspy_vpvs.core.wording import listed
from obspy_vpvs.live.detection.channel import same_rate
from obspy_vpvs.live.faults import FaultLog
from obspy_vpvs.live.packets import Corrupt, Packet
from obspy_vpvs.live.sources.files import FilePart, parts_of, read_part

_FILES_A_TASK = 20
# A part of a file may hold all three components, and each of those asks for it.
_PARTS_KEPT = 3


class StoredTrace(NamedTuple):
    """One trace's header, and its place: the ``number``-th in a part of a file, or in memory."""

    seed_id: str
    start: float
    end: float
    place: FilePart | Packet
    number: int = 0


@dataclass(frozen=True)
class Recordings:
    """Traces in order of their start."""

    traces: Sequence[StoredTrace]

    @classmethod
    def of(cls, traces: Iterable[StoredTrace]) -> Recordings:
        """From traces in any order. Those that are no time series, such as logs, are left out."""
        return cls(sorted((t for t in traces if t.end > t.start), key=lambda trace: trace.start))

    @classmethod
    def in_memory(cls, traces: Iterable[Packet]) -> Recordings:
        """From whole traces, whose samples are not copied."""
        return cls.of(StoredTrace(t.seed_id, t.start, t.end, t) for t in traces)

    @classmethod
    def of_either(
        cls,
        traces: Iterable[Trace],
        paths: Sequence[Path],
        faults: FaultLog,
        executor: Executor | None,
        progress: bool,
    ) -> Recordings:
        """From what `traces_or_files` gives."""
        if paths:
            return cls.in_files(paths, faults, executor, progress)
        return cls.in_memory(map(Packet.of, traces))

    @classmethod
    def in_files(
        cls,
        paths: Sequence[Path],
        faults: FaultLog,
        executor: Executor | None = None,
        progress: bool = False,
    ) -> Recordings:
        """Read every file once, and report what is damaged."""
        # A worker's folder may not be ours.
        whole = [path if executor is None else path.absolute() for path in paths]
        batches = [whole[i : i + _FILES_A_TASK] for i in range(0, len(whole), _FILES_A_TASK)]
        traces, skipped = [], []
        for batch in map_work(_contents, batches, executor, "indexing" if progress else None):
            for item in batch:
                if isinstance(item, StoredTrace):
                    traces.append(item)
                elif isinstance(item, Corrupt):
                    faults.report(item.source, "corrupt_record", item.problem)
                else:
                    skipped.append(item)
        if not traces:
            raise InputError(skipped[0] if skipped else "there are no files of waveforms")
        if skipped:
            warn(f"skipped {listed(skipped)}")
        return cls.of(traces)

    @property
    def seconds(self) -> float:
        """The traces' lengths, summed."""
        return sum(trace.end - trace.start for trace in self.traces)

    def selected(self, is_wanted: Callable[[str], bool]) -> Recordings:
        """Those of some SEED ids."""
        return Recordings([trace for trace in self.traces if is_wanted(trace.seed_id)])

    def by_station(self) -> dict[str, Recordings]:
        """Split by station code."""
        stations = defaultdict(list)
        for trace in self.traces:
            stations[trace.seed_id.split(".")[1]].append(trace)
        return {station: Recordings(stations[station]) for station in sorted(stations)}

    def packets(self, length_s: float, faults: FaultLog) -> Iterator[Packet]:
        """All samples, in packets of up to ``length_s`` and in order of the packets' start."""
        channels = defaultdict(list)
        for trace in self.traces:
            channels[trace.seed_id].append(trace)
        read = lru_cache(_PARTS_KEPT)(read_part)

        def loaded(trace: StoredTrace) -> Packet:
            if isinstance(trace.place, Packet):
                return trace.place
            found = read(trace.place)[trace.number : trace.number + 1]
            if not found or found[0][:2] != trace[:2]:
                raise InputError(f"{trace.place.path}: the file changed while it was being read")
            return found[0]  # type: ignore[return-value]

        def packets_of(traces: list[StoredTrace]) -> Iterator[Packet]:
            for trace in _without_repeats(map(loaded, traces), faults):
                yield from trace.cut(length_s)

        return heapq.merge(*map(packets_of, channels.values()), key=lambda packet: packet.start)


def _contents(paths: Sequence[Path]) -> list[StoredTrace | Corrupt | str]:
    """The files' traces and damaged records, and a sentence for each file that has no samples."""
    found: list[StoredTrace | Corrupt | str] = []
    for path in paths:
        own: list[StoredTrace | Corrupt] = []
        try:
            for part in parts_of(path):
                for number, item in enumerate(read_part(part)):
                    if isinstance(item, Corrupt):
                        own.append(item)
                    elif item.duration:
                        own.append(StoredTrace(item.seed_id, item.start, item.end, part, number))
        except InputError as error:
            found.append(str(error))
            continue
        has_samples = any(isinstance(item, StoredTrace) for item in own)
        found += own if has_samples else [f"{path}: holds no samples"]
    return found


def _without_repeats(traces: Iterable[Packet], faults: FaultLog) -> Iterator[Packet]:
    """One channel's traces, in order of their start, less the samples that an earlier one has."""
    furthest: Packet | None = None
    for trace in traces:
        repeated = 0
        if furthest is not None and same_rate(furthest.rate, trace.rate):
            known = furthest.samples[nearest_sample(trace.start - furthest.start, trace.rate) :]
            count = min(len(known), len(trace.samples))
            if count and np.array_equal(known[:count], trace.samples[:count]):
                repeated = count
                detail = f"{count} repeated samples dropped"
                faults.report(trace.seed_id, "overlap", detail, trace.start)
        if furthest is None or trace.end > furthest.end:
            furthest = trace
        yield trace.part(repeated)
