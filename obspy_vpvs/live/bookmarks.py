"""Where to take up a server's streams again after a restart."""

from collections.abc import Iterable
from dataclasses import dataclass

from obspy_vpvs.live.packets import Packet, Position

REWIND_S = 60.0
"""A restart reads at least this much of each channel again, to fill its buffers as they were."""

# A channel that has stopped must not hold the others back at a packet that the server will lose.
_STOPPED_AFTER_S = 300.0


@dataclass(slots=True)
class _Marks:
    """Two of a channel's packets, as (order of arrival, position), and the data since the newer."""

    older: tuple[int, Position]
    newer: tuple[int, Position]
    since_newer_s: float
    heard: float


class Bookmarks:
    """Keeps a position one to two minutes of data behind every channel."""

    def __init__(self, saved: Iterable[Position] = ()) -> None:
        self._saved = {position.scope: position for position in saved}
        self._marks: dict[str, dict[str, _Marks]] = {}
        self._last_sequence: dict[str, int] = {}
        self._order = 0

    def note(self, packet: Packet, position: Position, arrival: float) -> bool:
        """Take note of a processed packet; say whether it gives its scope a first position."""
        self._order += 1
        if position.sequence < self._last_sequence.get(position.scope, 0):
            # The server has started its numbers again, and the old ones mean nothing.
            del self._marks[position.scope]
        self._last_sequence[position.scope] = position.sequence
        channels = self._marks.setdefault(position.scope, {})
        marks = channels.get(packet.seed_id)
        here = self._order, position
        if marks is None or arrival - marks.heard > _STOPPED_AFTER_S:
            channels[packet.seed_id] = _Marks(here, here, 0.0, arrival)
            return len(channels) == 1
        marks.heard = arrival
        marks.since_newer_s += packet.duration
        if marks.since_newer_s >= REWIND_S:
            marks.older, marks.newer, marks.since_newer_s = marks.newer, here, 0.0
        return False

    def positions(self) -> list[Position]:
        """For each scope, the packet after which to resume."""
        for scope, channels in self._marks.items():
            recent = max(marks.heard for marks in channels.values()) - _STOPPED_AFTER_S
            for seed_id in [i for i, marks in channels.items() if marks.heard < recent]:
                del channels[seed_id]
            self._saved[scope] = min(marks.older for marks in channels.values())[1]
        return list(self._saved.values())
