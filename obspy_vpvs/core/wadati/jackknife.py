"""The error of a common slope, from leaving out one event or some stations at a time."""

from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_blocks, group_matrix, group_sum
from obspy_vpvs.core.jackknife import LeftOut, Scatter
from obspy_vpvs.core.regression import Lines, Points

# Eight sectors of a network are about as large as its bodies of rock, and still leave degrees of
# freedom. Chosen among 5 to 12 on the simulations of tests/benchmarks/station_study.py.
N_GROUPS = 8
_MOST_COMPARED = 300


def over_events(pull: Floats, stiffness: Floats, pick_error: float) -> tuple[float, float]:
    """The standard error and its degrees of freedom, from each event's part in the solution.

    Without an event the slope moves by its pull over the others' stiffness. Each move is weighted
    by one minus the event's share (Wu, 1986), and the degrees of freedom fall where a few events
    hold most of the information (Bell and McCaffrey, 2002). ``pick_error`` is the error that the
    scatter within events explains.

    For equal events this is the textbook error of a mean:

    >>> error, dof = over_events(np.array([-1.0, 0.0, 1.0]), np.ones(3), 0.5)
    >>> round(error**2, 6), round(dof, 6)
    (0.333333, 2.0)
    """
    total = stiffness.sum()
    positive = np.maximum(stiffness, 0)
    if not total > 0 or np.count_nonzero(positive) < 2:
        return np.nan, np.nan
    share = np.minimum(positive / positive.sum(), 1 - 1e-12)
    variance = np.sum(pull**2 / (1 - share)) / total**2
    inflated = share**2 / (1 - share)
    largest = inflated.argmax()
    # Summed apart from the largest term, which would swallow the others in rounding.
    rest = np.delete(inflated, largest)
    cross = 2 * inflated[largest] * rest.sum() + rest.sum() ** 2 - np.sum(rest**2)
    dof = 1 / (np.sum(share**2) + cross)
    # The large events rule the variance still more as far as it comes from ratios that differ.
    ruling = np.sum(share**2) ** 2 / np.sum(share**4)
    from_picks = pick_error**2 / variance if variance > pick_error**2 else 1.0
    return float(np.sqrt(variance)), float(
        1 / (from_picks / dof + (1 - from_picks) / min(dof, ruling))
    )


def over_stations(
    points: Points, station: Ints, lines: Lines, softening: float
) -> tuple[Scatter, LeftOut]:
    """The stations' part of the variance, and the slope's change without each station.

    Neighbours share the rock that their rays cross, so groups of them are left out too. The
    larger of the two variances counts.
    """
    singly, scatter = _without(points, station, lines, softening)
    if np.count_nonzero(singly.share) >= 1.5 * N_GROUPS:
        kept = lines.precision > 0
        group = neighbour_groups(points.group[kept], station[kept], lines.lever[kept], singly.share)
        scatter = max(scatter, _without(points, station, lines, softening, group)[1])
    return scatter, singly


def _without(
    points: Points, station: Ints, lines: Lines, softening: float, group: Ints | None = None
) -> tuple[LeftOut, Scatter]:
    """Leave out each pair of a station in turn, or all that a ``group`` of stations has."""
    n_members = int(station.max() if group is None else group.max()) + 1
    sums, total = np.zeros((3, n_members)), 0.0
    for rows, _, block in points.blocks():
        precision, lever, residual = lines.precision[rows], lines.lever[rows], lines.residual[rows]
        moment = precision * lever
        parts = [precision, moment, moment * lever, moment * residual, precision * residual]
        # A cell is what one event loses, and that event's intercept then moves.
        event, owner = block.group, station[rows]
        if group is not None:
            cell, n_cells = event * n_members + group[owner], block.n_groups * n_members
            parts = [group_sum(values, cell, n_cells) for values in parts]
            event, owner = np.divmod(np.arange(n_cells), n_members)
        weight, moment, stiffness, pull, offset = parts
        whole = block.group_sum(precision)[event]
        shift = moment / np.where(whole - weight > 1e-9 * whole, whole - weight, np.inf)
        pull = pull + shift * offset
        sums += [
            group_sum(v, owner, n_members) for v in (pull, pull**2, stiffness + shift * moment)
        ]
        total += stiffness.sum()
    pull, squared_pull, share = sums / np.c_[[total * softening, (total * softening) ** 2, total]]
    left_out = LeftOut.of(pull, share * (share > 1e-12))
    return left_out, left_out.beyond(squared_pull)


def neighbour_groups(event: Ints, station: Ints, p_time: Floats, share: Floats) -> Ints:
    """Number the stations by `N_GROUPS` groups whose P times, event by event, are alike.

    Such stations are neighbours, so no coordinates are needed. The group with the largest
    ``share`` of the fit is split first, so that the groups weigh about the same.
    """
    from scipy.cluster.hierarchy import to_tree, ward

    counts = np.bincount(station, minlength=len(share))
    busiest = np.argsort(-counts, kind="stable")[: min(_MOST_COMPARED, np.count_nonzero(counts))]

    def crossed(one: Any, other: Any) -> Floats:
        product = one.T @ other[:, busiest]
        return np.asarray(product.toarray() if hasattr(product, "toarray") else product)

    misfit, n_shared = np.zeros((2, len(share), len(busiest)))
    for rows in group_blocks(event):
        cells = event[rows] - event[rows].min(), station[rows]
        shape = int(cells[0].max()) + 1, len(share)
        read, time, square = (group_matrix(p_time[rows] ** n, cells, shape) for n in range(3))
        misfit += crossed(square, read) + crossed(read, square) - 2 * crossed(time, time)
        n_shared += crossed(read, read)
    # One made-up event of the usual difference keeps stations apart that share few events.
    distance = np.sqrt((np.abs(misfit) + 2 * (p_time @ p_time) / len(p_time)) / (n_shared + 1))
    distance[busiest, np.arange(len(busiest))] = 0
    nearest = distance.argmin(axis=1)
    weight = group_sum(share, nearest, len(busiest))
    groups = [to_tree(ward(distance[busiest][np.triu_indices(len(busiest), 1)]))]
    while len(groups) < min(N_GROUPS, len(busiest)):
        node = max(groups, key=lambda node: (not node.is_leaf(), weight[node.pre_order()].sum()))
        groups = [*(other for other in groups if other is not node), node.left, node.right]
    numbers = np.zeros(len(busiest), dtype=np.intp)
    for index, node in enumerate(groups):
        numbers[node.pre_order()] = index
    return numbers[nearest]
