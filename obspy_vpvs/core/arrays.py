"""Array types, and statistics taken within groups without a Python loop."""

import math
from collections.abc import Callable
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]  # of any type
Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]
Codes = NDArray[np.signedinteger[Any]]  # indices into a short list, in few bytes
Matrix = Any  # NumPy's array of two dimensions, or SciPy's sparse one

# Arrays of so many rows stay in the processor's cache, where arithmetic is several times as fast.
BLOCK_ROWS = 1 << 16
# With more cells than this for each value, sparse products are the faster.
_SPARSE_FROM = 8
# Sorting a table's rows is the faster unless it takes more cells than this for each value.
_MOST_PADDING = 4


def is_sorted(values: Array) -> bool:
    """Whether no value is less than the one before it."""
    return bool((values[1:] >= values[:-1]).all())


def stable_order(group: Ints) -> Ints:
    """``np.argsort(group, kind="stable")``, which takes linear time for short integers."""
    low, high = group.min(initial=0), group.max(initial=0)
    return np.argsort((group - low).astype(np.min_scalar_type(high - low)), kind="stable")


def group_blocks(group: Ints) -> list[slice]:
    """Runs of about `BLOCK_ROWS` rows that part no group; one run if groups are out of order."""
    if len(group) <= BLOCK_ROWS or not is_sorted(group):
        return [slice(0, len(group))]
    starts = np.unique(np.searchsorted(group, group[::BLOCK_ROWS])).tolist()
    return [slice(*ends) for ends in pairwise([*starts, len(group)])]


def is_repeated(column: Array) -> bool:
    """Whether a column is one value seen many times, as an absent one is. It takes no memory."""
    return len(column) > 0 and column.strides[0] == 0


def compacted(column: Array) -> Array:
    """The column, as a repeated value if all its rows are the same."""
    first = column[:1].copy()
    if len(column) < 2 or is_repeated(column) or column[-1:].tobytes() != first.tobytes():
        return column
    is_same = column.tobytes() == first.tobytes() * len(column)
    return np.broadcast_to(first, column.shape) if is_same else column


def rows_of(column: Array, rows: Ints | Bools | slice) -> Array:
    """``column[rows]``, in which a repeated value stays so."""
    if not is_repeated(column) or not isinstance(rows, np.ndarray):
        return column[rows]
    n_rows = np.count_nonzero(rows) if rows.dtype == bool else len(rows)
    return np.broadcast_to(column[0], (int(n_rows), *column.shape[1:]))


def end_to_end(columns: list[Array]) -> Array:
    """``np.concatenate``, in which a repeated value stays so."""
    filled = [column for column in columns if len(column)]
    if all(map(is_repeated, filled)) and len({column[:1].tobytes() for column in filled}) == 1:
        return np.broadcast_to(filled[0][0], (sum(map(len, filled)), *filled[0].shape[1:]))
    return np.concatenate(columns)


class GrowingColumn:
    """`end_to_end` of parts that come one by one, and need not be kept until the last has come."""

    def __init__(self, most_rows: int) -> None:
        self._most_rows, self._n_rows = most_rows, 0
        self._values: Array | None = None

    def extend(self, part: Array) -> None:
        """Add rows."""
        start, self._n_rows = self._n_rows, self._n_rows + len(part)
        shape, values = (self._most_rows, *part.shape[1:]), self._values
        if values is None or not start:
            self._values = values = np.broadcast_to(part[:1].copy(), shape) if len(part) else part
        if is_repeated(values) and part.tobytes() != values[: len(part)].tobytes():
            self._values = np.empty(shape, part.dtype)
            self._values[:start] = values[:start]
        if len(part) and self._values is not None and self._values.flags.writeable:
            self._values[start : self._n_rows] = part

    def column(self) -> Array:
        """All rows so far."""
        return np.empty(0) if self._values is None else self._values[: self._n_rows]


def of_each(function: Callable[[Floats], Floats], column: Floats) -> Floats:
    """``function(column)``, in which a repeated value stays so."""
    if is_repeated(column):
        return np.broadcast_to(function(column[:1]), column.shape)
    return function(column)


def group_sum(values: Floats | Bools, group: Ints, n_groups: int) -> Floats:
    """Sum of each group; 0 for an empty one."""
    return np.bincount(group, weights=values, minlength=n_groups).astype(float, copy=False)


def group_matrix(values: Floats, cells: tuple[Ints, Ints], shape: tuple[int, int]) -> Matrix:
    """The sum for each row and column: an array, or SciPy's sparse one if few cells are filled."""
    if shape[0] * shape[1] <= _SPARSE_FROM * len(values):
        return group_sum(values, cells[0] * shape[1] + cells[1], math.prod(shape)).reshape(shape)
    from scipy.sparse import csc_array

    return csc_array((values, cells), shape)


def summing_matrix(group: Ints, weight: Floats) -> Matrix:
    """The sparse matrix that takes weighted sums over each group's rows."""
    from scipy.sparse import csr_array

    return csr_array((weight, (group, np.arange(len(group)))))


def dense(matrix: Matrix) -> Floats:
    """A NumPy array of either kind of matrix."""
    return np.asarray(matrix.toarray() if hasattr(matrix, "toarray") else matrix)


def group_mean(values: Floats, weights: Floats, group: Ints, n_groups: int) -> Floats:
    """Weighted mean of each group; 0 for one without weight."""
    total = group_sum(weights, group, n_groups)
    return group_sum(weights * values, group, n_groups) / np.where(total > 0, total, 1.0)


def group_quantile(values: Floats, group: Ints, n_groups: int, quantile: float = 0.5) -> Floats:
    """Quantile (by default the median) of each group; NaN for an empty one.

    >>> group_quantile(np.array([5.0, 1.0, 2.0, 7.0]), np.array([0, 0, 0, 2]), 3).tolist()
    [2.0, nan, 7.0]
    """
    if n_groups == 1 and len(values):
        counts, ordered = (
            np.array([len(values)]),
            values if is_repeated(values) else np.sort(values),
        )
    else:
        counts = np.bincount(group, minlength=n_groups)
        ordered = np.concatenate(
            [_in_order(values[rows], group[rows]) for rows in group_blocks(group)]
        )
    filled = counts > 0
    position = (np.cumsum(counts) - counts)[filled] + quantile * (counts[filled] - 1)
    below = np.floor(position).astype(np.intp)
    above = np.ceil(position).astype(np.intp)
    result = np.full(n_groups, np.nan)
    result[filled] = ordered[below] + (position - below) * (ordered[above] - ordered[below])
    return result


def _in_order(values: Floats, group: Ints) -> Floats:
    """Sorted by group, and within each by value."""
    if not len(group):
        return values
    short = group - group.min()
    counts = np.bincount(short)
    if len(counts) * counts.max() <= _MOST_PADDING * len(values):
        # Groups of like size become the rows of a table, in which NaN sorts last.
        filled = np.arange(counts.max()) < counts[:, None]
        table = np.full(filled.shape, np.nan)
        table[filled] = values if is_sorted(short) else values[stable_order(short)]
        table.sort(axis=1)
        return table[filled]
    by_value = np.argsort(values)
    return values[by_value[stable_order(short[by_value])]]


def group_range(values: Floats, group: Ints, n_groups: int) -> tuple[Floats, Floats]:
    """Smallest and largest value of each group; +inf and -inf for an empty one."""
    low, high = np.full(n_groups, np.inf), np.full(n_groups, -np.inf)
    np.minimum.at(low, group, values)
    np.maximum.at(high, group, values)
    return low, high


def index_ranges(bounds: Ints, chosen: Ints) -> Ints:
    """range(bounds[i], bounds[i + 1]) for each chosen i, joined."""
    sizes = bounds[chosen + 1] - bounds[chosen]
    return np.arange(sizes.sum()) + np.repeat(bounds[chosen] - np.cumsum(sizes) + sizes, sizes)


def rounded(values: Floats, decimals: int = 6) -> list[float]:
    """Short numbers for JSON. Every NaN is ``math.nan`` itself, so that results compare equal."""
    numbers: list[float] = values.round(decimals).tolist()
    if np.isfinite(values).all():
        return numbers
    return [number if math.isfinite(number) else math.nan for number in numbers]
