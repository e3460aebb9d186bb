"""Search a long run of picks piece by piece, here or on an executor.

An event depends only on the picks around it. So each piece is searched together with a margin on
either side, and gives the events of its own time. The picks alone decide where the pieces lie,
so any number of workers find the same events.
"""

import math
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, stable_order
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.fragments import are_fragments
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.scales import Scales
from obspy_vpvs.core.associate.search import MIN_STATIONS, find_events
from obspy_vpvs.core.associate.votes import Candidates
from obspy_vpvs.core.parallel import map_work

Item = TypeVar("Item")
Outcome = TypeVar("Outcome")

# The search takes about a kilobyte for each pick of a piece.
PIECE_SIZE = 50_000
# Events compete for picks with their neighbours, and those with theirs. The margin holds so many
# of the longest events, beyond the time over which the rates of picks are counted.
_EVENTS_IN_A_MARGIN = 3


class _Piece(NamedTuple):
    rows: Ints  # of the piece and its margins
    start: float  # s, of the piece itself
    end: float


@dataclass(frozen=True)
class Searcher:
    """Does the searches that take the time and the memory."""

    executor: Executor | None = None
    progress: str | None = None

    def map(self, function: Callable[[Item], Outcome], items: list[Item]) -> list[Outcome]:
        """``function`` of each item."""
        return map_work(function, items, self.executor, self.progress)

    def for_size(self, n_picks: int) -> "Searcher":
        """Without workers if there is one piece, since they would only cost time."""
        return self if n_picks > PIECE_SIZE else HERE

    def trials(self, picks: LoosePicks, scales: Scales, until: float = math.inf) -> Events:
        """The events that are no fragments, with those that chance would explain."""
        pieces = _pieces(picks.time, scales)
        if len(pieces) == 1:
            return _trials(scales, until, picks)
        found = self.map(partial(_trials, scales, until), [picks.take(p.rows) for p in pieces])
        found = [
            replace(e, pairs=e.pairs.in_rows(p.rows)) for e, p in zip(found, pieces, strict=True)
        ]
        return _joined(found, pieces, scales)

    def candidates(self, picks: LoosePicks, scales: Scales) -> Candidates:
        """`Candidates.of` the picks."""
        pieces = _pieces(picks.time, scales)
        if len(pieces) == 1:
            return Candidates.of(picks, scales)
        work = [(picks.take(piece.rows), piece.start, piece.end) for piece in pieces]
        found = self.map(partial(_candidates, scales), work)
        pairs = Candidates.joined([c.in_rows(p.rows) for c, p in zip(found, pieces, strict=True)])
        return pairs.take(stable_order(pairs.station))

    def events(self, pairs: Candidates, scales: Scales, min_stations: int) -> Events:
        """`find_events` of the pairs."""
        pieces = _pieces(pairs.origin(scales.vpvs), scales)
        if len(pieces) == 1:
            return find_events(pairs, scales, min_stations)
        search = partial(_events, scales, min_stations)
        return _joined(self.map(search, [pairs.take(p.rows) for p in pieces]), pieces, scales)


HERE = Searcher()
"""Searches in this process."""


def _trials(scales: Scales, until: float, picks: LoosePicks) -> Events:
    found = find_events(Candidates.of(picks, scales, until), scales, MIN_STATIONS)
    return found.take(~are_fragments(found, scales))


def _candidates(scales: Scales, piece: tuple[LoosePicks, float, float]) -> Candidates:
    picks, start, end = piece
    pairs = Candidates.of(picks, scales)
    return pairs.take((pairs.p_time >= start) & (pairs.p_time < end))


def _events(scales: Scales, min_stations: int, pairs: Candidates) -> Events:
    """With the rows counted afresh meanwhile, since the search keeps an array of all of them."""
    own, rows = pairs.renumbered()
    found = find_events(own, scales, min_stations)
    return replace(found, pairs=found.pairs.in_rows(rows))


def _longest_event_s(scales: Scales) -> float:
    return scales.s_travel_time(scales.max_s_minus_p_s)


def _pieces(time: Floats, scales: Scales) -> list[_Piece]:
    """Runs of about `PIECE_SIZE` times; longer ones where the margins would be most of the work."""
    if len(time) <= PIECE_SIZE:
        return [_Piece(np.arange(len(time)), -math.inf, math.inf)]
    margin_s = scales.background_s + _EVENTS_IN_A_MARGIN * _longest_event_s(scales)
    order = np.argsort(time, kind="stable")
    time, n_pieces, edges = time[order], math.ceil(len(time) / PIECE_SIZE), [-math.inf]
    for cut in time[np.arange(1, n_pieces) * len(time) // n_pieces].tolist():
        if cut - max(edges[-1], time[0]) > 2 * margin_s:
            edges.append(cut)
    return [
        _Piece(order[slice(*time.searchsorted([start - margin_s, end + margin_s]))], start, end)
        for start, end in pairwise([*edges, math.inf])
    ]


def _joined(found: list[Events], pieces: list[_Piece], scales: Scales) -> Events:
    """Each piece's own events. No pick is in two."""
    seams = [
        _seam(np.r_[before.time, after.time], piece.start, _longest_event_s(scales) / 2)
        for (before, after), piece in zip(pairwise(found), pieces[1:], strict=True)
    ]
    own = [
        events.take((events.time >= start) & (events.time < end))
        for events, (start, end) in zip(found, pairwise([-math.inf, *seams, math.inf]), strict=True)
    ]
    events = Events.joined(own)
    return events.take(_undisputed(events))


def _seam(times: Floats, cut: float, reach_s: float) -> float:
    """The time near a cut that is farthest from any event, so that both pieces agree on sides."""
    near = np.sort(np.r_[cut - reach_s, times[np.abs(times - cut) < reach_s], cut + reach_s])
    widest = np.diff(near).argmax()
    return float(near[widest : widest + 2].mean())


def _undisputed(events: Events) -> Bools:
    """In an unbroken swarm two pieces may give one pick to two events. The weaker is dropped."""
    rows, kept = events.rows, np.ones(len(events), dtype=bool)
    pair, wave = np.nonzero(np.bincount(rows.ravel())[rows] > 1)
    disputed, event = rows[pair, wave], events.event[pair]
    for row in np.unique(disputed):
        rivals = event[(disputed == row) & kept[event]]
        kept[rivals[np.argsort(-events.support[rivals], kind="stable")[1:]]] = False
    return kept
