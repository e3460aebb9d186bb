"""Turn one channel's packets, as they come, into unbroken stretches of samples."""

from array import array
from bisect import insort

import numpy as np

from obspy_vpvs.core.classify.window import AFTER_S, Segment, nearest_sample
from obspy_vpvs.core.live.trigger import WARM_UP_S
from obspy_vpvs.live.faults import FaultLog
from obspy_vpvs.live.packets import Packet

# Less than this gives no call, so waiting that long for a missing packet delays none.
_SHORTEST_USEFUL_S = 0.9 * (WARM_UP_S + AFTER_S)
# This much unbroken data from the past is a clock that was set back, not late packets.
_CLOCK_JUMP_S = 10.0
_STRAY_AFTER_S = 30.0
_REMEMBERED_PACKETS = 256
# Room for the next few packets saves copying the kept samples for each.
_SPARE_SAMPLES = 1000
# Beyond any digitiser and any unit: a fill value, whose square would overflow.
_LARGEST_SAMPLE = 1e18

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

    __slots__ = ("_next", "_origin", "_room", "closed", "count", "first", "rate", "samples", "used")

    def __init__(self, packet: Packet) -> None:
        self.rate = packet.rate
        self.samples = packet.samples.copy()
        # The array that ends with ``samples`` and then has space, and how much of it is filled.
        self._room = self.samples, len(self.samples)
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
        (room, filled), kept, new = self._room, len(self.samples), packet.samples
        if filled + len(new) > len(room) or new.dtype != room.dtype:
            spare = np.zeros(_SPARE_SAMPLES, new.dtype)
            room, filled = np.concatenate((self.samples, new, spare)), kept
        else:
            room[filled : filled + len(new)] = new
        self._room = room, filled + len(new)
        self.samples = room[filled - kept : filled + len(new)]
        self.count += len(new)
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
            self.samples = kept = self.samples[index - self.first :]
            if 2 * (len(kept) + _SPARE_SAMPLES) < len(self._room[0]):
                # A view would keep all of a long trace alive.
                self.samples = kept.copy()
                self._room = self.samples, len(kept)
            self.first = index
            self.used = max(self.used, index)

    def segment(self) -> Segment:
        """The kept samples, as the phase models take them."""
        return Segment(self.time_of(self.first), self.rate, self.samples)


class Channel:
    """Orders packets, drops repeats, and starts a new stretch wherever the data is broken."""

    def __init__(self, faults: FaultLog, time_scale: float = 1.0) -> None:
        self.stretches: list[Stretch] = []
        self._shortest_useful_s = _SHORTEST_USEFUL_S / time_scale
        self._faults = faults
        self._early: list[Packet] = []
        self._early_age_s = 0.0
        self._past: Stretch | None = None
        self._fingerprints = array("q", bytes(8 * _REMEMBERED_PACKETS))
        self._packets = 0

    def add(self, packet: Packet) -> None:
        """Take one packet of any length and age."""
        for piece in self._valid_pieces(packet):
            fingerprint = hash((piece.start, piece.samples[:64].tobytes(), len(piece.samples)))
            tip = self.stretches[-1] if self.stretches else None
            if tip is None:
                self.stretches.append(Stretch(piece))
            elif self._past is None and tip.is_continued_by(piece):
                tip.extend(piece)
            elif fingerprint in self._fingerprints:
                self._report(piece, "duplicate", "packet dropped")
                continue
            else:
                self._place(piece)
            self._fingerprints[self._packets % _REMEMBERED_PACKETS] = fingerprint
            self._packets += 1
            if self._early:
                self._release_early(piece)

    def _valid_pieces(self, packet: Packet) -> list[Packet]:
        samples = packet.samples
        if type(samples) is np.ndarray and samples.dtype.kind != "f":
            return [packet]
        values = np.asarray(samples)
        valid = np.abs(values) < _LARGEST_SAMPLE
        if values is not samples:
            valid &= ~np.ma.getmaskarray(samples)
            packet = packet._replace(samples=values)
        if valid.all():
            return [packet]
        first = packet.part(int(valid.argmin()))
        self._report(first, "invalid_samples", f"{np.sum(~valid)} NaN, infinite or masked")
        edges = np.flatnonzero(np.diff(valid, prepend=False, append=False)).reshape(-1, 2)
        return [packet.part(low, high) for low, high in edges.tolist()]

    def _place(self, packet: Packet) -> None:
        tip, past = self.stretches[-1], self._past
        self._past = None
        if past is not None and past.is_continued_by(packet) and not tip.holds(packet):
            past.extend(packet)
            self._weigh_past(past, packet)
        elif tip.is_continued_by(packet):
            tip.extend(packet)
        elif self._is_early(packet):
            self._early_age_s = self._early_age_s if self._early else 0.0
            insort(self._early, packet._replace(samples=packet.samples.copy()), key=_start_of)
        elif not tip.holds(packet):
            self._weigh_past(Stretch(packet), packet)
        elif (known := tip.count - tip.index_at(packet.start)) < len(packet.samples):
            self._report(packet, "overlap", f"{known} repeated samples dropped")
            tip.extend(packet.part(known))
        else:
            self._report(packet, "duplicate", "packet dropped")

    def _is_early(self, packet: Packet) -> bool:
        """Whether something is missing between the open stretch and this packet."""
        tip = self.stretches[-1]
        if same_rate(tip.rate, packet.rate):
            return packet.start > tip.end and not tip.is_continued_by(packet)
        return packet.start > tip.end or follows(packet, tip.end, packet.rate)

    def _weigh_past(self, past: Stretch, packet: Packet) -> None:
        """New samples with old times are late packets, until they go on for long or catch up."""
        tip = self.stretches[-1]
        if past.count / past.rate < _CLOCK_JUMP_S and tip.index_at(past.end) <= tip.count:
            self._report(packet, "late", f"{tip.end - packet.start:.2f} s behind, and not used")
            self._past = past
            return
        self._early.clear()
        self._open(past, packet, "clock_jump", f"{tip.end - past.time_of(0):.2f} s back")

    def _release_early(self, latest: Packet) -> None:
        """Take the held packets whose turn has come, or stop waiting for what they skip."""
        self._early_age_s += latest.duration
        while self._early:
            packet = self._early[0]
            if not self._is_early(packet):
                self._report(packet, "out_of_order", "put in order")
                self._place(self._early.pop(0))
            elif sum(held.duration for held in self._early) >= self._shortest_useful_s:
                self._skip_to_early()
            elif self._early_age_s > _STRAY_AFTER_S:
                self._report(packet, "clock_jump", "a stray packet from the future was dropped")
                self._early.clear()
            else:
                return
            self._early_age_s = 0.0

    def _skip_to_early(self) -> None:
        packet = self._early.pop(0)
        missing_s = packet.start - self.stretches[-1].end
        stretch = Stretch(packet)
        while self._early and stretch.is_continued_by(self._early[0]):
            stretch.extend(self._early.pop(0))
        self._open(stretch, packet, "gap", f"{missing_s:.2f} s missing")

    def _open(self, stretch: Stretch, packet: Packet, kind: str, detail: str) -> None:
        tip = self.stretches[-1]
        if not same_rate(tip.rate, stretch.rate):
            kind, detail = "rate_change", f"from {tip.rate:g} to {stretch.rate:g} samples a second"
        self._faults.report(packet.seed_id, kind, detail, stretch.time_of(0))
        tip.closed = True
        if tip.count / tip.rate < self._shortest_useful_s:
            tip.forget_before(tip.count)
            self.stretches.pop()
        self.stretches.append(stretch)
        self._past = None

    def unused_s(self) -> float:
        """Seconds of data that no trigger has seen."""
        total = 0.0
        for stretch in self.stretches:
            total += (stretch.count - stretch.used) / stretch.rate
        return total

    def limit_backlog(self, longest_s: float) -> None:
        """Let go of the oldest unused data, so that no more than this is left."""
        excess_s = self.unused_s() - longest_s
        while excess_s > 0:
            oldest = self.stretches[0]
            unused_s = (oldest.count - oldest.used) / oldest.rate
            oldest.forget_before(oldest.used + int(excess_s * oldest.rate))
            if excess_s < unused_s or not oldest.closed:
                break
            self.stretches.pop(0)
            excess_s -= unused_s

    def _report(self, packet: Packet, kind: str, detail: str) -> None:
        self._faults.report(packet.seed_id, kind, detail, packet.start)


def _start_of(packet: Packet) -> float:
    return packet.start
