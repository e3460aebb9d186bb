"""Find the times at which several stations' P-S pairs agree on an origin."""

import heapq
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints

MIN_STATIONS = 3
SAME_ORIGIN_S = 1.5

# The scatter of a pair's origin time: that of automatic picks, and a share of the P travel time
# for uneven rock. A pair joins an event within `_REACH` of these.
_PICK_SCATTER_S, _PATH_SCATTER = 0.15, 0.03
_REACH = 2.5
_STEP_S = 0.2
# Far more than an event can take from one station, and it keeps a chattering station in bounds.
_MOST_S_FOR_A_P = 12
# What a pair's vote is multiplied by for each other pick between its P and its S.
_INTERRUPTED = 0.8


@dataclass(frozen=True)
class Candidates:
    """Each P with each S that follows it at its station."""

    station: Ints
    p_row: Ints
    s_row: Ints
    p_time: Floats
    s_minus_p: Floats
    vote: Floats

    @classmethod
    def of(cls, station: Ints, time: Floats, is_p: Bools, max_s_minus_p_s: float) -> "Candidates":
        """From picks in any order, all of them P or S."""
        order = np.lexsort((is_p, time, station))
        p_places, s_places = np.flatnonzero(is_p[order]), np.flatnonzero(~is_p[order])
        later = np.searchsorted(s_places, p_places)[:, None] + np.arange(_MOST_S_FOR_A_P)
        exists = later < len(s_places)
        p_place, s_place = p_places[exists.nonzero()[0]], s_places[later[exists]]
        p, s = order[p_place], order[s_place]
        kept = (station[p] == station[s]) & (time[s] - time[p] <= max_s_minus_p_s)
        p, s, between = p[kept], s[kept], (s_place - p_place - 1)[kept]
        return cls(station[p], p, s, time[p], time[s] - time[p], _INTERRUPTED**between)

    def take(self, rows: Ints | Bools) -> "Candidates":
        """Some of the pairs."""
        return Candidates(*(column[rows] for column in vars(self).values()))

    def direct(self) -> "Candidates":
        """The pairs with at most one pick between P and S, which seldom span two events."""
        return self.take(self.vote >= _INTERRUPTED)

    def without(self, events: "list[Found]") -> "Candidates":
        """The pairs that share no pick with these events."""
        used = np.concatenate([np.empty(0, int), *(r for e in events for r in (e.p_row, e.s_row))])
        return self.take(~(np.isin(self.p_row, used) | np.isin(self.s_row, used)))


class Found(NamedTuple):
    """An event: its origin time, and the P and the S of each of its stations."""

    time: float
    p_row: Ints
    s_row: Ints
    support: float  # the sum of its pairs' votes

    @property
    def size(self) -> int:
        """The number of stations."""
        return len(self.p_row)


def find_events(
    pairs: Candidates, vpvs: float, min_stations: int, shifts: Floats | None = None
) -> list[Found]:
    """Events in order of time. The best supported takes its picks first, and no pick is in two.

    ``shifts`` are added to each station's clock.
    """
    if len(pairs.station) < min_stations:
        return []
    votes = _Votes(pairs, vpvs, shifts)
    # A time's support only falls as picks are taken, so it is counted again only when it leads.
    queue = votes.peaks(min_stations)
    heapq.heapify(queue)
    events = []
    while queue:
        support, time, members = votes.gather(heapq.heappop(queue)[1], min_stations)
        if len(members) < min_stations:
            continue
        if queue and -support > queue[0][0]:
            heapq.heappush(queue, (-support, time))
        else:
            events.append(votes.take(time, members, support))
            # Another event may share this origin time, or nearly.
            heapq.heappush(queue, (-support, time))
    station = np.zeros(pairs.p_row.max() + 1, dtype=np.intp)
    station[pairs.p_row] = pairs.station
    events = _joined(sorted(events, key=lambda event: event.time), station)
    return _without_ghosts(events, station, pairs)


def _without_ghosts(events: list[Found], station: Ints, pairs: Candidates) -> list[Found]:
    """One event's leftover P and the next one's leftover S agree as well as an event does.

    Such a ghost has a stronger event's origin between its P and its S, and none of its stations.
    """
    time = np.zeros(max(pairs.p_row.max(), pairs.s_row.max()) + 1)
    time[pairs.p_row], time[pairs.s_row] = pairs.p_time, pairs.p_time + pairs.s_minus_p
    origins = np.array([event.time for event in events])

    def is_ghost(event: Found) -> bool:
        low, high = origins.searchsorted((time[event.p_row].max(), time[event.s_row].min()))
        return any(
            other.support > event.support and not _share_a_station(event, other, station)
            for other in events[low:high]
        )

    return [event for event in events if not is_ghost(event)]


def _share_a_station(one: Found, other: Found, station: Ints) -> bool:
    return bool(set(station[one.p_row]) & set(station[other.p_row]))


def _joined(events: list[Found], station: Ints) -> list[Found]:
    """Stations on slow ground can agree on an event of their own, beside the one they belong to."""
    joined = events[:1]
    for event in events[1:]:
        last = joined[-1]
        if event.time - last.time > SAME_ORIGIN_S or _share_a_station(event, last, station):
            joined.append(event)
        else:
            time = max(last, event, key=lambda one: one.support).time
            p_row, s_row = np.r_[last.p_row, event.p_row], np.r_[last.s_row, event.s_row]
            joined[-1] = Found(time, p_row, s_row, last.support + event.support)
    return joined


class _Votes:
    """The origin time that each pair predicts, t0 = P − (S − P) / (Vp/Vs − 1)."""

    def __init__(self, pairs: Candidates, vpvs: float, shifts: Floats | None) -> None:
        travel = pairs.s_minus_p / (vpvs - 1)
        origin = pairs.p_time - travel + (0.0 if shifts is None else shifts[pairs.station])
        order = np.argsort(origin, kind="stable")
        self._pairs, self._origin = pairs.take(order), origin[order]
        self._scatter = np.hypot(_PICK_SCATTER_S, _PATH_SCATTER * travel[order])
        # A vague vote says less, since it agrees with more by chance.
        self._vote = self._pairs.vote * np.sqrt(_PICK_SCATTER_S / self._scatter)
        self._widest = _REACH * self._scatter.max()
        self._free = np.ones(max(pairs.p_row.max(), pairs.s_row.max()) + 1, dtype=bool)

    def peaks(self, min_stations: int) -> list[tuple[float, float]]:
        """(−support, time) at each peak of the summed votes that enough pairs reach."""
        origin, reach = self._origin, _REACH * self._scatter
        first = np.ceil((origin - reach - origin[0]) / _STEP_S).astype(np.int64)
        counts = np.floor((origin + reach - origin[0]) / _STEP_S).astype(np.int64) - first + 1
        pair = np.repeat(np.arange(len(origin)), counts)
        step = np.arange(len(pair)) + (first - (np.cumsum(counts) - counts))[pair]
        steps, cell = np.unique(step, return_inverse=True)
        times = origin[0] + steps * _STEP_S
        support = np.bincount(cell, self._support(pair, times[cell]))
        beside = np.pad(support, 1)
        peak = (support >= beside[:-2]) & (support > beside[2:])
        peak &= np.bincount(cell) >= min_stations - 1
        return list(zip((-support[peak]).tolist(), times[peak].tolist(), strict=True))

    def _support(self, rows: Ints, time: Floats | float) -> Floats:
        misfit = (self._origin[rows] - time) / (_REACH * self._scatter[rows])
        return self._vote[rows] * (1 - misfit * misfit)

    def gather(self, time: float, min_stations: int) -> tuple[float, float, Ints]:
        """The support near a time, the origin time, and each station's best pair that is free."""
        low, high = self._origin.searchsorted((time - self._widest, time + self._widest))
        pairs = self._pairs
        rows = (
            low
            + (self._free[pairs.p_row[low:high]] & self._free[pairs.s_row[low:high]]).nonzero()[0]
        )
        members = rows[:0]
        for centred in (False, True):
            support = self._support(rows, time)
            best = np.argsort(-support, kind="stable")[: np.count_nonzero(support > 0)]
            if len(best) < min_stations - 1:
                return 0.0, time, rows[:0]
            best = best[np.unique(pairs.station[rows[best]], return_index=True)[1]]
            members = rows[best]
            if not centred:
                weight = self._vote[members] / self._scatter[members] ** 2
                time += float(weight @ (self._origin[members] - time) / weight.sum())
        return float(support[best].sum()), time, members

    def take(self, time: float, members: Ints, support: float) -> Found:
        """Make an event of these pairs."""
        event = Found(time, self._pairs.p_row[members], self._pairs.s_row[members], support)
        self._free[event.p_row] = self._free[event.s_row] = False
        return event
