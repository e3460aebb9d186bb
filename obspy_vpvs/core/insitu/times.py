"""Differential times of event pairs, as columns."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_sum


@dataclass(frozen=True)
class Readings:
    """Single-phase differential times in blocks, one block for each header of a file.

    `first`, `second` and `size` have an entry for each block, the rest for each reading.
    """

    event_ids: tuple[str, ...]
    station_ids: tuple[str, ...]
    first: Ints
    second: Ints
    size: Ints
    station: NDArray[np.int32]
    is_s: Bools
    dt: Floats
    weight: NDArray[np.float32]


@dataclass(frozen=True)
class DifferentialTimes:
    """Points (dtP, dtS) in seconds: both phases of one event pair at one station.

    `first` and `second` have an entry for each event pair and index `event_ids`. The other
    arrays have an entry for each point, and are sorted by `pair`. `grid_s` is the step to which
    the times are rounded, or 0; it is found once, since a small part could not tell.
    """

    event_ids: tuple[str, ...]
    station_ids: tuple[str, ...]
    first: Ints
    second: Ints
    pair: Ints
    station: Ints
    dtp: Floats
    dts: Floats
    grid_s: float = -1.0

    def __post_init__(self) -> None:
        if self.grid_s < 0:
            object.__setattr__(self, "grid_s", _grid(self.dtp, self.pair))

    def __len__(self) -> int:
        return len(self.pair)

    @cached_property
    def points_per_pair(self) -> Ints:
        return np.bincount(self.pair, minlength=len(self.first))

    @property
    def free_points(self) -> Floats:
        """For each pair, the points that are left once its offset is fitted."""
        return (self.points_per_pair - 1).astype(float)

    def count_events(self) -> int:
        """The number of events that are in a pair."""
        return len(np.union1d(self.first, self.second))

    def pair_sum(self, values: Floats) -> Floats:
        """The sum over each event pair's points."""
        counts = self.points_per_pair
        if not len(counts) or not counts.all():
            return group_sum(values, self.pair, len(counts))
        # A pair's points lie together, and summing runs is several times as fast.
        return np.add.reduceat(values, np.cumsum(counts) - counts, dtype=float)

    def demeaned(self, values: Floats, weights: Floats) -> Floats:
        """Values less their event pair's weighted mean."""
        total = self.pair_sum(weights)
        mean = self.pair_sum(weights * values) / np.where(total > 0, total, 1.0)
        return values - mean.repeat(self.points_per_pair)

    def cells(self) -> tuple[Ints, Ints, Ints]:
        """Number the (event, station) combinations that occur.

        Returns the key `event * n_stations + station` of each, and for every point the number of
        its first event's cell and of its second's.
        """
        n_stations = len(self.station_ids)
        ends = [
            events.astype(np.intp)[self.pair] * n_stations + self.station
            for events in (self.first, self.second)
        ]
        present = np.zeros(len(self.event_ids) * n_stations, dtype=bool)
        for keys in ends:
            present[keys] = True
        number = np.cumsum(present, dtype=np.int32) - 1
        return np.flatnonzero(present), number[ends[0]], number[ends[1]]

    def take(self, points: Ints | Bools) -> DifferentialTimes:
        """Keep these points, in order, and drop the pairs that are left empty."""
        pair = self.pair[points]
        starts = _run_starts(pair)
        return replace(
            self,
            first=self.first[pair[starts]],
            second=self.second[pair[starts]],
            pair=np.cumsum(starts) - 1,
            station=self.station[points],
            dtp=self.dtp[points],
            dts=self.dts[points],
        )

    def take_pairs(self, keep: Bools) -> DifferentialTimes:
        """Keep the event pairs where `keep` is true."""
        return self if keep.all() else self.take(keep[self.pair])

    def compact(self) -> tuple[DifferentialTimes, Ints, Ints]:
        """Drop unused events and stations; also return the old numbers of those that stay."""
        events, ends = np.unique(np.stack([self.first, self.second]), return_inverse=True)
        used = np.bincount(self.station, minlength=len(self.station_ids)) > 0
        stations = np.flatnonzero(used)
        first, second = ends.reshape(2, -1)
        compacted = replace(
            self,
            event_ids=tuple(self.event_ids[i] for i in events),
            station_ids=tuple(self.station_ids[i] for i in stations),
            first=first,
            second=second,
            station=(np.cumsum(used) - 1)[self.station],
        )
        return compacted, events, stations


def match_phases(readings: Readings) -> DifferentialTimes:
    """Join the P and the S time of each event pair and station.

    A pair may have several blocks, in either order of its events; it keeps the order of its first
    block. Of repeated readings, the one with the highest weight counts.
    """
    low = np.minimum(readings.first, readings.second).astype(np.int64)
    high = np.maximum(readings.first, readings.second)
    _, first_block, block_pair = np.unique(
        low * len(readings.event_ids) + high, return_index=True, return_inverse=True
    )
    first, second = readings.first[first_block], readings.second[first_block]
    reversed_order = np.repeat(readings.first != first[block_pair], readings.size)

    n_stations = max(len(readings.station_ids), 1)
    key = np.repeat(block_pair * (2 * n_stations), readings.size)
    key += 2 * readings.station + readings.is_s
    order = np.lexsort((-readings.weight, key))
    key = key[order]
    best = _run_starts(key)
    if not best.all():
        key, order = key[best], order[best]
    key >>= 1
    p_at = np.flatnonzero(key[1:] == key[:-1])
    pair, station = np.divmod(key[p_at], n_stations)

    def signed(rows: Ints) -> Floats:
        return np.where(reversed_order[rows], -readings.dt[rows], readings.dt[rows])

    times = DifferentialTimes(
        readings.event_ids,
        readings.station_ids,
        first,
        second,
        pair,
        station,
        signed(order[p_at]),
        signed(order[p_at + 1]),
    )
    del key, order, p_at, station  # Ten million lines leave little room for spare columns.
    return times.take((first != second)[pair])


def _run_starts(values: Ints) -> Bools:
    starts = np.ones(len(values), dtype=bool)
    starts[1:] = values[1:] != values[:-1]
    return starts


def _grid(dt: Floats, pair: Ints, sample: int = 50_000) -> float:
    steps = np.abs(np.diff(dt[:sample]))[np.diff(pair[:sample]) == 0]
    steps = steps[steps > 1e-6 * steps.mean()] if len(steps) else steps
    if len(steps) < 5:
        return 0.0
    grid = float(np.quantile(steps, 0.02, method="lower"))
    on_grid = np.abs(steps / grid - np.round(steps / grid)) < 0.05
    return grid if on_grid.mean() > 0.8 else 0.0
