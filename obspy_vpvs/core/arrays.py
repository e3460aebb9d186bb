"""Array types, and statistics taken within groups without a Python loop."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.intp]
Bools = NDArray[np.bool_]


def group_sum(values: Floats | Bools, group: Ints, n_groups: int) -> Floats:
    """Sum of each group; 0 for an empty one."""
    return np.bincount(group, weights=values, minlength=n_groups).astype(float, copy=False)


def group_mean(values: Floats, weights: Floats, group: Ints, n_groups: int) -> Floats:
    """Weighted mean of each group; 0 for one without weight."""
    total = group_sum(weights, group, n_groups)
    return group_sum(weights * values, group, n_groups) / np.where(total > 0, total, 1.0)


def group_quantile(values: Floats, group: Ints, n_groups: int, quantile: float = 0.5) -> Floats:
    """Quantile (by default the median) of each group; NaN for an empty one.

    >>> group_quantile(np.array([5.0, 1.0, 2.0, 7.0]), np.array([0, 0, 0, 2]), 3).tolist()
    [2.0, nan, 7.0]
    """
    by_value = np.argsort(values)
    ordered = values[by_value[np.argsort(group[by_value], kind="stable")]]
    counts = np.bincount(group, minlength=n_groups)
    filled = counts > 0
    position = (np.cumsum(counts) - counts)[filled] + quantile * (counts[filled] - 1)
    below = np.floor(position).astype(np.intp)
    above = np.ceil(position).astype(np.intp)
    result = np.full(n_groups, np.nan)
    result[filled] = ordered[below] + (position - below) * (ordered[above] - ordered[below])
    return result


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
