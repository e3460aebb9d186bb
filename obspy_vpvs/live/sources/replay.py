"""Stored waveforms as a server would have sent them: short packets, all channels in step."""

import heapq
import math
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from pathlib import Path

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import Paths, expand_paths
from obspy_vpvs.live.faults import log
from obspy_vpvs.live.packets import Corrupt, Delivery, Packet, Position
from obspy_vpvs.live.sources.files import read_file

_PACKET_S = 1.0
_STRAY_S = 60.0

_Timed = Iterator[tuple[float, Packet]]


class ReplaySource:
    """Runs as fast as it can. A file is in memory only while the replay is within its time."""

    is_live = False

    def __init__(self, paths: Paths) -> None:
        self._files = _by_start(expand_paths(paths))
        self._clock = self._files[0][0]

    def now(self) -> float:
        """The data time that the replay has reached."""
        return self._clock

    def deliveries(self, positions: Iterable[Position]) -> Generator[Delivery | None, None, None]:
        """Every packet. Each channel keeps its stored order, so its faults are replayed too."""
        files = deque(self._files)
        waiting: dict[str, deque[Packet]] = {}
        # For each channel: when its next packet is due, its name, that packet, and the rest.
        heads: list[tuple[float, str, Packet, _Timed]] = []

        def push(seed_id: str, packets: _Timed) -> None:
            if (timed := next(packets, None)) is None:
                del waiting[seed_id]
            else:
                heapq.heappush(heads, (timed[0], seed_id, timed[1], packets))

        while files or heads:
            if files and (not heads or files[0][0] <= heads[0][0]):
                for part in read_file(files.popleft()[1]):
                    if isinstance(part, Corrupt):
                        yield Delivery(part, self._clock)
                    elif part.seed_id in waiting:
                        waiting[part.seed_id].append(part)
                    else:
                        waiting[part.seed_id] = deque([part])
                        push(part.seed_id, _cut(waiting[part.seed_id]))
                continue
            self._clock, seed_id, packet, packets = heapq.heappop(heads)
            yield Delivery(packet, self._clock)
            push(seed_id, packets)


def _cut(traces: deque[Packet]) -> _Timed:
    """A channel's packets, each with the time at which it is due."""
    while traces:
        trace = traces.popleft()
        # A record misdated into the future must not hold back those stored after it.
        latest = traces[0].start if traces and trace.duration < _STRAY_S else math.inf
        if trace.duration:
            size = max(1, round(_PACKET_S * trace.rate))
            for low in range(0, len(trace.samples), size):
                packet = trace.part(low, low + size)
                yield min(packet.end, latest), packet


def _by_start(paths: list[Path]) -> list[tuple[float, Path]]:
    """The files that hold waveforms, each with the time at which it starts."""
    files, problems = [], []
    for path in paths:
        try:
            starts = [p.start for p in read_file(path) if isinstance(p, Packet) and p.duration]
        except InputError as error:
            problems.append(str(error))
            continue
        if starts:
            files.append((min(starts), path))
        else:
            problems.append(f"{path}: holds no samples")
    if not files:
        raise InputError(problems[0] if problems else "no files to replay")
    for problem in problems:
        log.warning("%s; skipped", problem)
    return sorted(files)
