"""The unit that every source delivers and the classifier takes."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from obspy import Trace

BLOCK_S = 200.0
"""The packets into which stored traces are cut. A channel may run only so far ahead of another."""


class Packet(NamedTuple):
    """Evenly spaced samples of one channel. Times are POSIX seconds."""

    seed_id: str
    start: float
    rate: float
    samples: NDArray[np.number]

    @classmethod
    def of(cls, trace: Trace) -> Packet:
        """A view of a Trace."""
        stats = trace.stats
        seed_id = f"{stats.network}.{stats.station}.{stats.location}.{stats.channel}"
        return cls(seed_id, stats.starttime.timestamp, stats.sampling_rate, trace.data)

    @property
    def duration(self) -> float:
        """Seconds covered; 0 for a record that is no time series, such as a log."""
        return len(self.samples) / self.rate if self.rate > 0 else 0.0

    @property
    def end(self) -> float:
        """Time of the sample that would follow the last."""
        return self.start + self.duration

    def part(self, low: int, high: int | None = None) -> Packet:
        """The samples from ``low`` up to ``high``."""
        return Packet(self.seed_id, self.start + low / self.rate, self.rate, self.samples[low:high])

    def cut(self, length_s: float) -> Iterator[Packet]:
        """In pieces that end at multiples of this length; none if it is no time series."""
        low, multiple = 0, math.floor(self.start / length_s)
        while self.duration and low < len(self.samples):
            multiple += 1
            high = max(round((multiple * length_s - self.start) * self.rate), low + 1)
            yield self.part(low, high)
            low = high


class Position(NamedTuple):
    """Where a packet stands on a SeedLink server.

    ``scope`` is the station (``NET_STA``) whose packets ``sequence`` counts, or ``*`` on a server
    that counts all packets in one series. ``start`` is the packet's start time, if it has one.
    """

    scope: str
    sequence: int
    start: float | None


class Corrupt(NamedTuple):
    """A record that could not be trusted: whose it was, and what was wrong."""

    source: str
    problem: str


class Delivery(NamedTuple):
    """What a source hands over, with the time at which it arrived."""

    content: Packet | Corrupt
    arrival: float
    position: Position | None = None
