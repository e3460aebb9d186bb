"""The error of a common slope, from leaving out one event or some stations at a time.

No fit is repeated. In the symbols of `regression`, some pairs have the score u = Σ p ℓ r and the
information i = Σ p ℓ². With I the information of all pairs, their leverage is h = i / I, and
without them the slope moves by

    Δb = −(u / I) / (1 − h)

to first order. Over events, the variance is Σ (1 − h) Δb² (Wu, 1986), and its degrees of freedom
fall where a few events hold most of the leverage (Bell and McCaffrey, 2002).
"""

import numpy as np

from obspy_vpvs.core.arrays import (
    Floats,
    Ints,
    Matrix,
    dense,
    group_blocks,
    group_matrix,
    group_sum,
)
from obspy_vpvs.core.jackknife import LeftOut, Scatter
from obspy_vpvs.core.regression import Lines, Points

# Eight sectors of a network are about as large as its bodies of rock, and still leave degrees of
# freedom. Chosen among 5 to 12 on the simulations of tests/benchmarks/station_study.py.
N_GROUPS = 8
_MOST_COMPARED = 300


def over_events(score: Floats, information: Floats, pick_error: float) -> tuple[float, float]:
    """The standard error and its degrees of freedom. Both arrays have the shape (n_events,).

    ``pick_error`` is the error that the scatter within events explains.

    For equal events this is the textbook error of a mean:

    >>> error, dof = over_events(np.array([-1.0, 0.0, 1.0]), np.ones(3), 0.5)
    >>> round(error**2, 6), round(dof, 6)
    (0.333333, 2.0)
    """
    total, positive = information.sum(), np.maximum(information, 0)
    if not total > 0 or np.count_nonzero(positive) < 2:
        return np.nan, np.nan
    leverage = np.minimum(positive / positive.sum(), 1 - 1e-12)
    variance = np.sum(score**2 / (1 - leverage)) / total**2
    dof = _bell_mccaffrey(leverage)
    # The large events rule the variance still more as far as it comes from ratios that differ.
    ruling = min(dof, np.sum(leverage**2) ** 2 / np.sum(leverage**4))
    from_picks = pick_error**2 / variance if variance > pick_error**2 else 1.0
    return float(np.sqrt(variance)), float(1 / (from_picks / dof + (1 - from_picks) / ruling))


def _bell_mccaffrey(leverage: Floats) -> float:
    """1 / (Σ h² + Σ g g′), with g = h² / (1 − h) and the last sum over two different events."""
    inflated = leverage**2 / (1 - leverage)
    largest = inflated.argmax()
    # Summed apart from the largest term, which would swallow the others in rounding.
    others = np.delete(inflated, largest)
    cross = 2 * inflated[largest] * others.sum() + others.sum() ** 2 - np.sum(others**2)
    return float(1 / (np.sum(leverage**2) + cross))


def over_stations(
    points: Points, station: Ints, lines: Lines, softening: float
) -> tuple[Scatter, LeftOut]:
    """The stations' part of the variance, and the slope's change without each station.

    Neighbours share the rock that their rays cross, so groups of them are left out too. The
    larger of the two variances counts. ``softening`` is the share of the information that is left
    once the robust weights have adapted.
    """
    singly, scatter = _without(points, station, lines, softening)
    if np.count_nonzero(singly.leverage) >= 1.5 * N_GROUPS:
        kept = lines.precision > 0
        group = neighbour_groups(
            points.group[kept], station[kept], lines.lever[kept], singly.leverage
        )
        scatter = max(scatter, _without(points, station, lines, softening, group)[1])
    return scatter, singly


def _without(
    points: Points, station: Ints, lines: Lines, softening: float, group: Ints | None = None
) -> tuple[LeftOut, Scatter]:
    """Leave out each pair of a station in turn, or all that a ``group`` of stations has."""
    n_sets = int(station.max() if group is None else group.max()) + 1
    sums, total = np.zeros((3, n_sets)), 0.0
    for rows, _, block in points.blocks():
        precision, lever, residual = lines.precision[rows], lines.lever[rows], lines.residual[rows]
        moment = precision * lever
        parts = [precision, moment, moment * lever, moment * residual, precision * residual]
        # A cell is what one event loses: a pair, or its pairs at one group of stations.
        event, left_out_with = block.group, station[rows]
        if group is not None:
            cell, n_cells = event * n_sets + group[left_out_with], block.n_groups * n_sets
            parts = [group_sum(values, cell, n_cells) for values in parts]
            event, left_out_with = np.divmod(np.arange(n_cells), n_sets)
        weight, moment, information, score, offset = parts
        total += information.sum()
        # The event's mean lever and residual then move, and its other pairs lose by that too.
        whole = block.group_sum(precision)[event]
        shift = moment / np.where(whole - weight > 1e-9 * whole, whole - weight, np.inf)
        score, information = score + shift * offset, information + shift * moment
        sums += [group_sum(v, left_out_with, n_sets) for v in (score, score**2, information)]
    softened = total * softening
    influence, squared_influence, leverage = sums / np.c_[[softened, softened**2, total]]
    left_out = LeftOut.of(influence, leverage * (leverage > 1e-12))
    return left_out, left_out.beyond(squared_influence)


def neighbour_groups(event: Ints, station: Ints, p_time: Floats, leverage: Floats) -> Ints:
    """Number the stations by `N_GROUPS` groups whose P times, event by event, are alike.

    Such stations are neighbours, so no coordinates are needed. The group with the largest
    ``leverage`` (n_stations,) is split first, so that the groups weigh about the same.
    The other arrays have the shape (n_pairs,), and ``p_time`` is in s from the event's mean.
    """
    from scipy.cluster.hierarchy import to_tree, ward

    counts = np.bincount(station, minlength=len(leverage))
    busiest = np.argsort(-counts, kind="stable")[: min(_MOST_COMPARED, np.count_nonzero(counts))]

    distance = _differences(event, station, p_time, len(leverage), busiest)
    distance[busiest, np.arange(len(busiest))] = 0
    nearest = distance.argmin(axis=1)
    weight = group_sum(leverage, nearest, len(busiest))
    groups = [to_tree(ward(distance[busiest][np.triu_indices(len(busiest), 1)]))]
    while len(groups) < min(N_GROUPS, len(busiest)):
        node = max(groups, key=lambda node: (not node.is_leaf(), weight[node.pre_order()].sum()))
        groups = [*(other for other in groups if other is not node), node.left, node.right]
    numbers = np.zeros(len(busiest), dtype=np.intp)
    for index, node in enumerate(groups):
        numbers[node.pre_order()] = index
    return numbers[nearest]


def _differences(
    event: Ints, station: Ints, p_time: Floats, n_stations: int, compared: Ints
) -> Floats:
    """(n_stations, n_compared): the root mean square difference of P times, over shared events."""

    def crossed(one: Matrix, other: Matrix) -> Floats:
        return dense(one.T @ other[:, compared])

    squares, n_shared = np.zeros((2, n_stations, len(compared)))
    for rows in group_blocks(event):
        cells = event[rows] - event[rows].min(), station[rows]
        shape = int(cells[0].max()) + 1, n_stations
        read, time, square = (group_matrix(p_time[rows] ** n, cells, shape) for n in range(3))
        squares += crossed(square, read) + crossed(read, square) - 2 * crossed(time, time)
        n_shared += crossed(read, read)
    # One made-up event of the usual difference keeps stations apart that share few events.
    usual = 2 * (p_time @ p_time) / len(p_time)
    return np.asarray(np.sqrt((np.abs(squares) + usual) / (n_shared + 1)))
