"""Where to take up a server's streams again.

After a lost connection the samples are still in memory, so `Reconnection` goes on from the last
packets. After a restart they are not, so `Bookmarks` stays a minute behind to read them again.
"""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from obspy_vpvs.live.faults import log, utc_text
from obspy_vpvs.live.packets import Delivery, Packet, Position

# A channel this far behind the others has stopped or has a wrong clock, and is not waited for.
_STRAY_S = 600.0
# Channels are out of step by about this much, so a shorter hole at a resumption proves no loss.
_OUT_OF_STEP_S = 10.0
_MAX_CHANNELS = 200_000

REWIND_S = 60.0
"""A restart reads at least this much of each channel again, to fill its buffers as they were."""

# A channel that has stopped must not hold the others back at a packet that the server will lose.
_STOPPED_AFTER_S = 300.0


class Reconnection:
    """Goes back to the channel that is furthest behind, and drops what then comes again."""

    def __init__(self, saved: Iterable[Position]) -> None:
        self._positions = {position.scope: position for position in saved}
        self._last: dict[str, tuple[Position, float, float]] = {}  # with the start and the end
        self._given_until: dict[str, float] = {}
        self._awaited: dict[str, dict[str, list[float]]] = {}  # each channel's first starts

    def resume(self) -> dict[str, Position]:
        """For each scope, the packet after which a new connection is to start."""
        scopes = defaultdict(list)
        for position, start, _ in self._last.values():
            scopes[position.scope].append((start, position))
        for scope, channels in scopes.items():
            recent = median(start for start, _ in channels) - _STRAY_S
            self._positions[scope] = min(one for one in channels if one[0] >= recent)[1]
        self._given_until = {seed_id: end for seed_id, (_, _, end) in self._last.items()}
        self._awaited = {s: {} for s, p in self._positions.items() if p.start is not None}
        return dict(self._positions)

    def is_new(self, delivery: Delivery) -> bool:
        """Take note of a packet, and say whether it was not handed over before."""
        packet, _, position = delivery
        if position is None:
            return True
        if not isinstance(packet, Packet) or not packet.duration:
            self._positions.setdefault(position.scope, position)
            return True
        if position.scope in self._awaited:
            self._watch(position.scope, packet)
        if (until := self._given_until.get(packet.seed_id)) is not None:
            if -0.5 / packet.rate < until - packet.end < 2 * _STRAY_S:
                return False
            del self._given_until[packet.seed_id]
        if len(self._last) >= _MAX_CHANNELS:
            self._last.clear()
        self._last[packet.seed_id] = position, packet.start, packet.end
        return True

    def _watch(self, scope: str, packet: Packet) -> None:
        """Log a loss if no channel goes on from the time asked for, once all have had a turn."""
        wanted, seen = self._positions[scope].start or 0.0, self._awaited[scope]
        seen.setdefault(packet.seed_id, []).append(packet.start)
        if packet.start - wanted <= packet.duration + _OUT_OF_STEP_S:
            del self._awaited[scope]
        elif len(seen[packet.seed_id]) > 2:
            first = min(map(min, self._awaited.pop(scope).values()))
            log.warning(
                "%s: the server no longer has the data from %s to %s, or never had it",
                "all streams" if scope == "*" else scope, utc_text(wanted), utc_text(first),
            )  # fmt: skip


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
