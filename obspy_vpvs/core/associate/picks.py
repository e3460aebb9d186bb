"""Picks that belong to no event yet."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_range, group_sum, stable_order
from obspy_vpvs.core.labels import dense_codes

# Far more than an event can take from one station, and it keeps a chattering station in bounds.
_MOST_S_FOR_A_P = 12


class LoosePicks(NamedTuple):
    """P and S picks. Each array has the shape (n_picks,), and times are in s."""

    station: Ints
    time: Floats
    is_p: Bools

    def take(self, rows: Ints | Bools) -> "LoosePicks":
        """Some of the picks."""
        return LoosePicks(self.station[rows], self.time[rows], self.is_p[rows])

    def renumbered(self) -> "LoosePicks":
        """With the stations numbered by their picks, so that no random step sees their names."""
        station = dense_codes(self.station)[1]
        count = np.bincount(station)
        first, last = group_range(self.time, station, len(count))
        order = np.lexsort((group_sum(self.is_p, station, len(count)), count, last, first))
        return self._replace(station=np.argsort(order)[station])

    def by_station(self) -> Ints:
        """The rows by station and then by time. An S at the time of a P comes before it."""
        return np.lexsort((self.is_p, self.time, self.station))

    def repeats(self, probability: Floats, within_s: float) -> Bools:
        """Which are an onset picked again. The surest stays, or else the earliest."""
        channel, by_time = 2 * self.station + self.is_p, np.argsort(self.time, kind="stable")
        order = by_time[stable_order(channel[by_time])]
        is_first = np.diff(self.time[order], prepend=-np.inf) > within_s
        is_first |= np.diff(channel[order], prepend=-1) != 0
        # Only the onsets with several picks need ranking.
        several = ~is_first | np.r_[~is_first[1:], False][: len(order)]
        rows, is_first = order[several], is_first[several]
        ranked = rows[np.lexsort((-np.nan_to_num(probability[rows]), is_first.cumsum()))]
        repeated = np.zeros(len(order), dtype=bool)
        repeated[ranked] = ~is_first
        return repeated

    def rate(self, reach_s: float, until: float, own: float) -> Floats:
        """Around each pick, the picks per second of its station and phase.

        They are counted within ``reach_s``, and the pick itself counts as ``own``. Nothing after
        ``until`` is known yet.
        """
        key = _keys(2 * self.station + self.is_p, self.time)
        order = np.argsort(key)
        key, count = key[order], np.empty(len(key))
        first, stop = (
            key.searchsorted(key - 1j * reach_s),
            key.searchsorted(key + 1j * reach_s, "right"),
        )
        count[order] = stop - first - 1 + own
        return count / (reach_s + np.clip(until - self.time, 0, reach_s))

    def pairs(self, max_s_minus_p_s: float) -> tuple[Ints, Ints, Ints]:
        """The rows of each P and each later S at its station, and the count of picks between."""
        order = self.by_station()
        station, time, is_p = self.take(order)
        p_places, s_places = np.flatnonzero(is_p), np.flatnonzero(~is_p)
        first = s_places.searchsorted(p_places)
        last = _keys(station, time)[s_places].searchsorted(
            _keys(station, time + max_s_minus_p_s)[p_places], "right"
        )
        count = np.minimum(last - first, _MOST_S_FOR_A_P)
        p, s = np.repeat(p_places, count), s_places[np.repeat(first, count) + places(count)]
        return order[p], order[s], s - p - 1

    def p_to_s(self) -> Floats:
        """The time in s from each P to the next pick of its station, where that is an S."""
        station, time, is_p = self.take(self.by_station())
        return np.diff(time)[(np.diff(station) == 0) & is_p[:-1] & ~is_p[1:]]

    def shifted_copies(self, shifts: Floats, apart_s: float) -> "LoosePicks":
        """One copy after another, each moved by a row of ``shifts`` (n_copies, n_picks), in s."""
        period = np.ptp(self.time) + np.ptp(shifts) + apart_s
        time = self.time - self.time.min() + shifts + period * np.arange(len(shifts))[:, None]
        return LoosePicks(
            np.tile(self.station, len(shifts)), time.ravel(), np.tile(self.is_p, len(shifts))
        )


def _keys(group: Ints, time: Floats) -> NDArray[np.complex128]:
    """Numbers that sort by group and then by time, as NumPy sorts complex ones."""
    return np.asarray(group + 1j * time)


def places(counts: Ints) -> Ints:
    """range(count) for each count, joined."""
    return np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
