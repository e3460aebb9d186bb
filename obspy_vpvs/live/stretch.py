"""The kept samples of one unbroken run of a channel."""

import numpy as np

from obspy_vpvs.core.classify.window import Segment, nearest_sample
from obspy_vpvs.live.packets import Packet

_RATE_TOLERANCE = 1e-4


def same_rate(one: float, other: float) -> bool:
    """Whether two rates differ only as a digitiser's measured rate does from packet to packet."""
    return abs(one - other) <= _RATE_TOLERANCE * one


def follows(packet: Packet, time: float, rate: float) -> bool:
    """Whether ``packet`` starts within half a sample of ``time``, at ``rate``."""
    return abs(packet.start - time) * rate <= 0.5 and same_rate(rate, packet.rate)


class Stretch:
    """Samples are numbered from the stretch's start: ``first`` to ``count`` are still kept.

    ``used`` is the first that no trigger has seen. A ``closed`` stretch will grow no more.
    """

    __slots__ = ("_next", "_origin", "closed", "count", "first", "rate", "samples", "used")

    def __init__(self, packet: Packet) -> None:
        self.rate = packet.rate
        self.samples = packet.samples.copy()
        self.first = self.used = 0
        self.count = len(packet.samples)
        self.closed = False
        self._origin = packet.start
        self._next = packet.end

    def time_of(self, index: int) -> float:
        """POSIX time of a sample."""
        return self._origin + index / self.rate

    def index_at(self, time: float) -> int:
        """Number of the sample nearest to a time."""
        return nearest_sample(time - self._origin, self.rate)

    @property
    def end(self) -> float:
        """Time of the sample that would follow the last."""
        return self.time_of(self.count)

    def is_continued_by(self, packet: Packet) -> bool:
        """Judged against the last packet, for a clock that drifts, or the whole, for jitter."""
        return follows(packet, self._next, self.rate) or follows(packet, self.end, self.rate)

    def extend(self, packet: Packet) -> None:
        """Add the packet that comes next."""
        drift = packet.start - self.end
        if abs(drift) * self.rate > 0.5:
            self._origin += drift
        self.samples = np.concatenate((self.samples, packet.samples))
        self.count += len(packet.samples)
        self._next = packet.end

    def holds(self, packet: Packet) -> bool:
        """Whether the packet overlaps the kept samples, and equals them there."""
        offset = self.index_at(packet.start)
        low, high = max(offset, self.first), min(offset + len(packet.samples), self.count)
        return (
            low < high
            and same_rate(self.rate, packet.rate)
            and np.array_equal(
                self.between(low, high), packet.samples[low - offset : high - offset]
            )
        )

    def between(self, low: int, high: int) -> np.ndarray:
        """A view of kept samples."""
        return self.samples[low - self.first : high - self.first]

    def forget_before(self, index: int) -> None:
        """Let go of the samples ahead of ``index``."""
        index = min(index, self.count)
        if index > self.first:
            kept = self.samples[index - self.first :]
            # A view would keep all of a long trace alive.
            self.samples = kept.copy() if 2 * len(kept) < len(self.samples) else kept
            self.first = index
            self.used = max(self.used, index)

    def segment(self) -> Segment:
        """The kept samples, as the phase models take them."""
        return Segment(self.time_of(self.first), self.rate, self.samples)
