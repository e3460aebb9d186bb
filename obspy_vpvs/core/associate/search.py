"""Find the times at which several stations' P-S pairs agree on an origin.

The votes are summed on a grid of times, and each peak of the sum is a trial event. Of the trials
that want one pick, the best supported takes it. All that get their picks become events at once,
and the remaining pairs vote again. So an event depends only on the picks around it.
"""

from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_mean, group_sum
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.picks import places
from obspy_vpvs.core.associate.scales import Scales
from obspy_vpvs.core.associate.votes import Candidates

MIN_STATIONS = 3
"""Two pairs agree at some ratio whatever their times."""

# Of the grid, in scatters: about the width of a vote's peak.
_STEP = 1.5
# Standard deviations of S−P, within which a true pair lies from the middle of its event.
_USUAL_LEVER = 3.0
# More pairs than chance adds to an event. So many show that it is wider than usual.
_WITNESSES = 5


class _Trials(NamedTuple):
    time: Floats  # (n_trials,)
    support: Floats
    trial: Ints  # (n_pairs,): the trial of each pair that has joined one
    pair: Ints

    def take(self, kept: Bools) -> "_Trials":
        own = kept[self.trial]
        trial = (np.cumsum(kept) - 1)[self.trial[own]]
        return _Trials(self.time[kept], self.support[kept], trial, self.pair[own])


def find_events(pairs: Candidates, scales: Scales, min_stations: int) -> Events:
    """All events of at least ``min_stations``, however weak. No pick is in two."""
    grid, found = _Grid(pairs, pairs.origin(scales.vpvs), _STEP * scales.scatter_s), []
    is_used = np.zeros(pairs.n_rows, dtype=bool)
    while len(peaks := grid.peaks(min_stations)):
        trials = _gather(pairs, scales, grid.time[peaks], *grid.voters(peaks))
        enough = np.bincount(trials.trial, minlength=len(peaks)) >= min_stations
        found.append(won := _winners(trials.take(enough), pairs))
        is_used[pairs.p_row[won.pair]] = is_used[pairs.s_row[won.pair]] = True
        grid.drop(is_used[pairs.p_row] | is_used[pairs.s_row], peaks[~enough])
    return _in_order(found, pairs)


class _Grid:
    """Each pair's votes for the times within its reach, which lie ``step_s`` apart."""

    def __init__(self, pairs: Candidates, origin: Floats, step_s: float) -> None:
        reach = pairs.reach()
        order = np.argsort(origin - reach, kind="stable")
        start, end = (origin - reach)[order], (origin + reach)[order]
        # The grid starts afresh after each gap, so it neither spans nor feels distant picks.
        opens = start > np.r_[-np.inf, np.maximum.accumulate(end)][:-1]
        stretch, zero = np.cumsum(opens) - 1, start[opens]
        first, stop = (np.rint((t - zero[stretch]) / step_s).astype(np.intp) for t in (start, end))
        n_cells = np.maximum.reduceat(stop, np.flatnonzero(opens)) + 1
        self.time = np.repeat(zero, n_cells) + (places(n_cells) + 0.5) * step_s
        first_cell = first + (np.cumsum(n_cells) - n_cells)[stretch]
        self._cell = np.repeat(first_cell, stop - first) + places(stop - first)
        self._pair = np.repeat(order, stop - first)
        self._vote = pairs.vote(self._pair, origin[self._pair] - self.time[self._cell])
        self._open = np.ones(len(self.time), dtype=bool)

    def peaks(self, min_stations: int) -> Ints:
        """The cells at which the summed votes peak, among those that enough pairs reach."""
        self._open = np.bincount(self._cell, minlength=len(self.time)) >= min_stations
        total = np.pad(group_sum(self._vote, self._cell, len(self.time)) * self._open, 1)
        return np.flatnonzero(self._open & (total[1:-1] >= total[:-2]) & (total[1:-1] > total[2:]))

    def voters(self, cells: Ints) -> tuple[Ints, Ints]:
        """For each vote for one of these cells, the place among them and the pair."""
        place = np.full(len(self.time), -1)
        place[cells] = np.arange(len(cells))
        votes = np.flatnonzero(place[self._cell] >= 0)
        return place[self._cell[votes]], self._pair[votes]

    def drop(self, pairs: Bools, cells: Ints) -> None:
        """Forget these pairs and cells, and the cells that too few pairs reach."""
        self._open[cells] = False
        kept = self._open[self._cell] & ~pairs[self._pair]
        # One empty cell stays after each run, to keep the runs apart.
        stays = self._open | np.r_[False, self._open[:-1]]
        self.time, self._cell = self.time[stays], (np.cumsum(stays) - 1)[self._cell[kept]]
        self._pair, self._vote = self._pair[kept], self._vote[kept]


def _gather(pairs: Candidates, scales: Scales, time: Floats, trial: Ints, pair: Ints) -> _Trials:
    """Move each trial to the centre of its voters, and give it each station's best pair."""
    site = trial * (pairs.station.max() + 1) + pairs.station[pair]
    order = np.argsort(site, kind="stable")
    site, trial, pair = site[order], trial[order], pair[order]
    s_minus_p, misfit = pairs.s_minus_p[pair], pairs.origin(scales.vpvs)[pair] - time[trial]
    vote = pairs.vote(pair, misfit)
    best = _best_of_each(site, vote)
    move = group_mean(misfit[best], pairs.weight(pair[best], misfit[best]), trial[best], len(time))
    middle = group_mean(s_minus_p[best], vote[best], trial[best], len(time))
    lever = np.abs(s_minus_p - middle[trial])
    deviation = _deviation(lever[best], trial[best], len(time), scales)
    # A chance pair far along the Wadati line would pin the ratio to the assumed one. Its weight in
    # the fit grows as the square of its lever, and its odds are cut by the square of that weight.
    doubt = 4 * np.log(np.fmax(lever / (_USUAL_LEVER * deviation[trial]), 1))
    vote = pairs.vote(pair, misfit - move[trial]) - doubt
    best = _best_of_each(site, vote)
    support = group_sum(vote[best], trial[best], len(time))
    return _Trials(time + move, support, trial[best], pair[best])


def _deviation(lever: Floats, trial: Ints, n_trials: int, scales: Scales) -> Floats:
    """How far each trial's S−P times differ, in s: as usual, unless many pairs show more."""
    order = np.lexsort((-lever, trial))
    witness = order[places(np.bincount(trial)) == _WITNESSES - 1]
    shown = group_sum(lever[witness], trial[witness], n_trials)
    return np.maximum(shown, scales.spread * scales.usual_s_minus_p_s)


def _best_of_each(site: Ints, vote: Floats) -> Ints:
    """The place of the highest vote in each run of equal sites, if that vote counts."""
    opens = np.diff(site, prepend=-1) > 0
    highest = np.maximum.reduceat(vote, np.flatnonzero(opens))[np.cumsum(opens) - 1]
    best = np.flatnonzero((vote == highest) & (vote > 0))
    return best[np.diff(site[best], prepend=-1) > 0]


def _winners(trials: _Trials, pairs: Candidates) -> _Trials:
    """The trials that share no pick with a better supported one."""
    rank = np.argsort(np.argsort(trials.support, kind="stable"))[trials.trial]
    p_row, s_row = pairs.p_row[trials.pair], pairs.s_row[trials.pair]
    highest = np.zeros(pairs.n_rows, dtype=np.intp)
    np.maximum.at(highest, p_row, rank)
    np.maximum.at(highest, s_row, rank)
    beaten = np.maximum(highest[p_row], highest[s_row]) > rank
    return trials.take(np.bincount(trials.trial[beaten], minlength=len(trials.time)) == 0)


def _in_order(rounds: list[_Trials], pairs: Candidates) -> Events:
    parts, before = [_Trials(np.empty(0), np.empty(0), np.empty(0, int), np.empty(0, int))], 0
    for won in rounds:
        parts.append(won._replace(trial=won.trial + before))
        before += len(won.time)
    time, support, trial, pair = map(np.concatenate, zip(*parts, strict=True))
    order = np.argsort(time, kind="stable")
    event = np.argsort(order)[trial]
    rows = np.lexsort((pairs.p_time[pair], event))
    return Events(time[order], support[order], event[rows], pairs.take(pair[rows]))
