"""Change with time among events at the same place, read by the same stations.

The events are cut into small cells. In each cell the times are fitted by

    S = a(event) + (b + g · x) P + c(station),

where x is the event's place in km. So every station has a delay c of its own there, the ratio may
vary linearly with place, and only what is left can count as a change. The signs of the scores are
then flipped as in `change`, but a burst's events together.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import linalg, sparse
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from obspy_vpvs.core.arrays import Bools, Floats, Ints, index_ranges
from obspy_vpvs.core.monitor.change import adjusted_p_values, indicators, with_flipped_signs
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.places import is_known
from obspy_vpvs.core.regression import Lines
from obspy_vpvs.core.scale import KM_PER_S_MINUS_P

# Four slopes must cost few of a cell's events. In larger cells, differences of place still show
# as change in the Amatrice catalog.
_MOST_IN_A_CELL = 24
# A part of the seismicity is tested by itself if it holds this many events, and this share.
_FEWEST_IN_A_REGION, _LEAST_SHARE = 30, 0.05
# A burst's events follow each other this closely: as a share of the usual distance to a station,
# so that they share their rays, and as a share of the mean interval between events.
_BURST_REACH, _BURST_SHARE = 1 / 8, 0.5


def cells_and_regions(km: Floats) -> tuple[list[Ints], list[Ints]]:
    """Halve the events again and again, at the clearest gap along their longest axis.

    Returns the last parts, and those on the way that are large enough for a test.
    """
    cells, regions, waiting = [], [], [np.arange(len(km))]
    while waiting:
        rows = waiting.pop()
        if max(_FEWEST_IN_A_REGION, _LEAST_SHARE * len(km)) <= len(rows) < 0.9 * len(km):
            regions.append(rows)
        if len(rows) <= _MOST_IN_A_CELL:
            cells.append(rows)
            continue
        offset = km[rows] - km[rows].mean(axis=0)
        along = offset @ np.linalg.eigh(offset.T @ offset)[1][:, -1]
        if np.ptp(along) < 1e-6:
            waiting += [rows[::2], rows[1::2]]
            continue
        order, size = np.argsort(along), np.arange(1, len(rows))
        between = np.cumsum(along[order])[:-1] ** 2 / (size * (len(rows) - size))
        waiting += np.split(rows[order], [int(between.argmax()) + 1])
    return cells, regions


def bursts(km: Floats, times: Floats, reach_km: float) -> Ints:
    """Number the chains of events that are close in both place and time."""
    early, late = np.quantile(times, [0.02, 0.98])
    gap_s = _BURST_SHARE * (late - early) / len(times) or 1.0
    scaled = np.c_[km / reach_km, (times - early) / gap_s]
    distance, near = KDTree(scaled).query(scaled, 10, distance_upper_bound=1.0)
    row, column = np.nonzero(np.isfinite(distance))
    links = sparse.coo_array((np.ones(len(row)), (row, near[row, column])), (len(km),) * 2)
    return np.asarray(connected_components(links, directed=False)[1])


@dataclass(frozen=True)
class SamePlace:
    """What each burst says when one event's ratio is raised against those around it."""

    total: Floats  # for each event, from all bursts
    by_burst: sparse.csr_array  # bursts x events; raised by what the cell's unknowns have taken up
    information: sparse.csr_array  # events x events
    regions: list[Ints]

    @classmethod
    def of(cls, pairs: Pairs, lines: Lines, km: Floats, times: Floats) -> "SamePlace":
        """From pairs in order of their events. An event whose ``km`` is NaN says nothing."""
        event, station = pairs.event, pairs.station
        reach_km = _BURST_REACH * KM_PER_S_MINUS_P * float(np.median(pairs.s_minus_p))
        located = np.flatnonzero(is_known(km))
        cells, regions = ([located[r] for r in parts] for parts in cells_and_regions(km[located]))
        burst = np.zeros(len(km), dtype=np.intp)
        burst[located] = bursts(km[located], times[located], reach_km)
        edges = np.searchsorted(event, np.arange(len(km) + 1))
        total, entries, blocks = np.zeros(len(km)), [], []
        for events in map(np.sort, cells):
            rows = index_ranges(edges, events)
            names, own = np.unique(burst[events], return_inverse=True)
            of_event = event[rows, None] == events
            place = km[events] - km[events].mean(axis=0)
            slopes, residual, raw = _unexplained(of_event, station[rows], lines, rows, place)
            in_burst = own[:, None] == np.arange(len(names))
            score = (of_event @ in_burst).T @ (slopes * residual[:, None])
            total[events] = score.sum(axis=0)
            blocks.append(_entries(slopes.T @ slopes, events, events))
            kept, given = (np.sum((columns @ in_burst) ** 2, axis=0) for columns in (slopes, raw))
            score /= np.sqrt(np.maximum(kept / (given + 1e-300), 0.5))[:, None]
            entries.append(_entries(score, names, events))
        by_burst = sparse.csr_array(_joined(entries), (burst.max() + 1, len(km)))
        return cls(total, by_burst, sparse.csr_array(_joined(blocks), (len(km),) * 2), regions)

    def contrasts(self, sets: Sequence[Ints], seed: int) -> tuple[Floats, Floats]:
        """For each set of events, a contrast that is largest for the best fit, and its p-value."""
        in_set = indicators(sets, len(self.total))
        score = in_set @ self.by_burst.T
        spread = np.sqrt(score.power(2).sum(axis=1))
        # A set of whole cells has nothing at its own places to differ from.
        spread[spread <= 1e-7 * np.abs(self.by_burst.data).max(initial=0) + 1e-9] = np.inf
        by_chance = with_flipped_signs(lambda signs: score @ signs, score.shape[1], seed)
        total = in_set @ self.total
        p_values = adjusted_p_values(total / spread, by_chance / spread[:, None])
        information = np.abs((in_set @ self.information).multiply(in_set).sum(axis=1))
        return np.isfinite(spread) * total / np.sqrt(information + 1e-12), p_values


def _entries(block: Floats, rows: Ints, columns: Ints) -> tuple[Floats, Ints, Ints]:
    return block.ravel(), rows.repeat(len(columns)), np.tile(columns, len(rows))


def _joined(entries: list[tuple[Floats, Ints, Ints]]) -> tuple[Floats, list[Ints]]:
    values, *indices = map(np.concatenate, zip(*entries, strict=True))
    return values, indices


def _unexplained(
    of_event: Bools, station: Ints, lines: Lines, rows: Ints, place: Floats
) -> tuple[Floats, Floats, Floats]:
    """Each event's slope, and the residuals, less what the cell's unknowns explain; the slopes."""
    root = np.sqrt(lines.precision[rows])[:, None]
    slopes, residual = of_event * root * lines.lever[rows, None], root[:, 0] * lines.residual[rows]
    unknowns = np.c_[
        root * of_event,
        root * (station[:, None] == np.unique(station)),
        slopes @ np.c_[np.ones(len(place)), place],
    ]
    basis = linalg.orth(unknowns, 1e-8)
    return slopes - basis @ (basis.T @ slopes), residual - basis @ (basis.T @ residual), slopes
