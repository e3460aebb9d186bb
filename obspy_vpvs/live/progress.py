"""Up to what time the network has reported, without waiting for stations that are late."""

import math
from collections import deque

from obspy_vpvs.core.associate.search import MIN_STATIONS
from obspy_vpvs.core.classify.decision import MIN_RATE
from obspy_vpvs.core.classify.window import AFTER_S
from obspy_vpvs.live.packets import Packet

# At the start nobody knows which stations there are, so all get this long to be heard.
_ROLL_CALL_S = 3.0
_FUTURE_S = 60.0
_MAX_CHANNELS = 200_000


def station_of(seed_id: str) -> str:
    """``NET.STA``."""
    return ".".join(seed_id.split(".")[:2])


class Progress:
    """A channel is late if it is behind where the leading stations were ``wait_s`` ago."""

    def __init__(self, wait_s: float) -> None:
        self._wait_s = wait_s
        self._ends: dict[str, float] = {}
        self._leads: deque[tuple[float, float]] = deque()  # the clock, and the lead then
        self._due = -math.inf
        self._first_arrival = math.inf

    def note(self, packet: Packet, arrival: float) -> None:
        """Take note of a packet that has been processed."""
        if packet.rate >= MIN_RATE and (end := packet.end) < arrival + _FUTURE_S:
            if len(self._ends) >= _MAX_CHANNELS:
                self._ends.clear()
            self._ends[packet.seed_id] = end
            self._first_arrival = min(self._first_arrival, arrival)

    def complete_until(self, clock: float) -> float:
        """The data time before which all calls are in, except those of late channels."""
        stations = {station_of(seed_id): end for seed_id, end in self._ends.items()}
        if len(stations) >= MIN_STATIONS:
            # Not the very first, which may have a wrong clock.
            self._leads.append((clock, sorted(stations.values())[-MIN_STATIONS]))
        while self._leads and abs(clock - self._leads[0][0]) >= self._wait_s:
            self._due = self._leads.popleft()[1]
        self._ends = {seed_id: end for seed_id, end in self._ends.items() if end >= self._due}
        if clock - self._first_arrival < _ROLL_CALL_S:
            return -math.inf
        return min(self._ends.values(), default=self._due) - AFTER_S
