"""Stored waveforms as a server would have sent them: short packets, all channels in step."""

from collections.abc import Generator, Iterable
from itertools import groupby

from obspy_vpvs.live.faults import FaultLog
from obspy_vpvs.live.packets import Delivery, Position
from obspy_vpvs.live.sources.recordings import Recordings

_PACKET_S = 1.0


class ReplaySource:
    """Runs as fast as it can, on a clock that is the time of the data."""

    is_live = False

    def __init__(self, recordings: Recordings, faults: FaultLog) -> None:
        self._packets = recordings.packets(_PACKET_S, faults)
        self._clock = recordings.traces[0].start

    def now(self) -> float:
        """The data time that the replay has reached."""
        return self._clock

    def deliveries(self, positions: Iterable[Position]) -> Generator[Delivery | None, None, None]:
        """Every packet, and a None when all channels have reached the same second."""
        for _, packets in groupby(self._packets, lambda p: (p.start + p.end) / 2 // _PACKET_S):
            for packet in packets:
                self._clock = max(self._clock, packet.end)
                yield Delivery(packet, self._clock)
            yield None
