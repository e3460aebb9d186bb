"""Straight lines through points with errors in both variables.

The fit minimises

    Σ w (y − a − b x)² / (σy² + b² σx²)

(Madansky, 1959), where a is the intercept of a point's group, b the slope of its line, w its
weight, and σx and σy its errors. With one ratio σy/σx for all points the slope has a closed form.
Otherwise it is found by Gauss-Newton steps, each of which is the score over the information:

    Δb = Σ p ℓ r / Σ p ℓ²

Here r = y − a − b x is the residual and p = w / (σy² + b² σx²) the precision. The lever ℓ is the
likeliest true x, less its group's mean.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_blocks, group_sum, is_sorted, rows_of

# The median absolute deviation of a normal variable, in standard deviations.
MAD_OF_NORMAL = 0.6744897501960817
# Tukey's cut-off that keeps 95% efficiency on normal errors.
BISQUARE_CUTOFF = 4.685

Value = TypeVar("Value", np.float64, np.bool_)

_MAX_STEPS = 200
_SLOPE_TOLERANCE = 1e-10


def slope_from_moments(
    sxx: ArrayLike, sxy: ArrayLike, syy: ArrayLike, error_ratio: ArrayLike = 1.0
) -> Floats:
    """The slope from centred second moments, for σy = ``error_ratio`` · σx. Broadcasts.

    A ratio of 1 is total least squares. Uncorrelated data give a slope that is not finite or 0.

    >>> float(slope_from_moments(1.0, 1.75, 1.75**2))
    1.75
    """
    variance_ratio = np.square(error_ratio)
    excess = np.asarray(syy) - variance_ratio * np.asarray(sxx)
    covariance = np.asarray(sxy)
    root = np.sqrt(excess**2 + 4 * variance_ratio * covariance**2)
    with np.errstate(divide="ignore", invalid="ignore"):
        # Two forms of one root: each cancels badly where the other is exact.
        return np.where(
            excess >= 0,
            (excess + root) / (2 * covariance),
            2 * variance_ratio * covariance / (root - excess),
        )


def bisquare(standardised: Floats, cutoff: float = BISQUARE_CUTOFF) -> Floats:
    """Tukey's redescending weights: 1 at zero, 0 from ``cutoff`` on."""
    return np.square(np.maximum(1 - np.square(standardised / cutoff), 0.0))


def bisquare_slope(weight: Floats) -> Floats:
    """The slope ψ′ of the influence, at the residuals that have these `bisquare` weights.

    For the weight (1 − u)² it is (1 − u)(1 − 5u).
    """
    return 5 * weight - 4 * np.sqrt(weight)


def robust_scale(residuals: Floats) -> float:
    """The standard deviation of residuals centred on zero, from their median size."""
    sizes = np.abs(residuals).ravel()
    if not len(sizes) or np.isnan(sizes.max()):
        return np.nan
    # NumPy's median asks for three ranks at once, which takes several times as long as one.
    middle = len(sizes) // 2
    sizes.partition(middle)
    below = sizes[middle] if len(sizes) % 2 else sizes[:middle].max()
    return float(below + sizes[middle]) / 2 / MAD_OF_NORMAL


@dataclass(frozen=True)
class Points:
    """Points in groups. Each group has its own intercept and lies on one of ``n_lines`` slopes.

    Each array has the shape (n_points,).
    """

    x: Floats
    y: Floats
    x_variance: Floats
    y_variance: Floats
    group: Ints
    n_groups: int
    line: Ints
    n_lines: int

    def residual_variance(self, slope: Floats) -> Floats:
        """Variance of y − b x at each point."""
        return self.y_variance + self.of_line(np.square(slope)) * self.x_variance

    def of_line(self, values: Floats) -> Floats:
        """For each point its line's value; or the one value of a single line, which broadcasts."""
        return values if self.n_lines == 1 else values[self.line]

    def line_sum(self, values: Floats | Bools) -> Floats:
        """A sum over each line's points."""
        if self.n_lines == 1:
            return values.sum(dtype=float, keepdims=True)
        return group_sum(values, self.line, self.n_lines)

    def group_sum(self, values: Floats | Bools) -> Floats:
        """A sum over each group's points."""
        if self._runs is None:
            return group_sum(values, self.group, self.n_groups)
        groups, starts, _ = self._runs
        sums = np.zeros(self.n_groups)
        sums[groups] = np.add.reduceat(values, starts, dtype=float)
        return sums

    def of_group(self, values: NDArray[Value]) -> NDArray[Value]:
        """For each point its group's value."""
        return values[self.group] if self._runs is None else values.repeat(self._runs[2])

    @cached_property
    def _runs(self) -> tuple[Ints, Ints, Ints] | None:
        """The groups with points, their first rows, and all sizes; None if out of order."""
        if not len(self.group) or not is_sorted(self.group):
            return None
        sizes = np.bincount(self.group, minlength=self.n_groups)
        groups = np.flatnonzero(sizes)
        return groups, (np.cumsum(sizes) - sizes)[groups], sizes

    def blocks(self) -> list["Block"]:
        """The points in runs of whole groups, each small enough for the processor's cache."""
        return self._blocks or [Block(slice(None), slice(None), self)]

    @cached_property
    def _blocks(self) -> list["Block"]:
        runs, blocks = group_blocks(self.group), []
        for rows in runs if len(runs) > 1 else ():
            first, end = int(self.group[rows.start]), int(self.group[rows.stop - 1]) + 1
            part = replace(self.take(rows), group=self.group[rows] - first, n_groups=end - first)
            blocks.append(Block(rows, slice(first, end), part))
        return blocks

    def take(self, rows: Ints | slice) -> "Points":
        """Some of the points, with the same numbering of groups and lines."""
        x, y, x_variance, y_variance = (
            rows_of(column, rows) for column in (self.x, self.y, self.x_variance, self.y_variance)
        )
        group, line = self.group[rows], rows_of(self.line, rows)
        return Points(x, y, x_variance, y_variance, group, self.n_groups, line, self.n_lines)


class Block(NamedTuple):
    """Some rows and groups of the points, as points whose groups count from 0."""

    rows: slice
    groups: slice
    points: Points


@dataclass(frozen=True)
class Lines:
    """The best intercepts for given slopes, and what each point says about its slope."""

    slope: Floats
    intercept: Floats
    residual: Floats
    precision: Floats  # robust weight over the residual's variance
    lever: Floats  # the point's most likely true x, from its group's mean

    @property
    def score(self) -> Floats:
        """Each point's score for the slope. A line's scores sum to zero at the solution."""
        return self.precision * self.lever * self.residual


def by_blocks(points: Points, slope: Floats, fit: Callable[[Points, slice], Lines]) -> Lines:
    """The lines of all points, from ``fit`` of each block and its rows."""
    blocks = points.blocks()
    if len(blocks) == 1:
        return fit(points, slice(None))
    whole = Lines(slope, np.zeros(points.n_groups), *(np.empty(len(points.x)) for _ in range(3)))
    for rows, groups, block in blocks:
        lines = fit(block, rows)
        whole.intercept[groups], whole.residual[rows] = lines.intercept, lines.residual
        whole.precision[rows], whole.lever[rows] = lines.precision, lines.lever
    return whole


def lines_at(points: Points, slope: Floats, weights: Floats) -> Lines:
    """Fit the intercepts alone."""

    def fit(block: Points, rows: slice) -> Lines:
        variance, point_slope = block.residual_variance(slope), block.of_line(slope)
        precision = weights[rows] / variance
        total = block.group_sum(precision)
        total[~(total > 0)] = 1.0
        # The residual and the lever are centred in place, since this is where a fit's time goes.
        residual = block.y - point_slope * block.x
        intercept = block.group_sum(precision * residual) / total
        residual -= block.of_group(intercept)
        lever = point_slope * block.x_variance
        lever *= residual
        lever /= variance
        lever += block.x
        lever -= block.of_group(block.group_sum(precision * lever) / total)
        return Lines(slope, intercept, residual, precision, lever)

    return by_blocks(points, slope, fit)


def score_and_information(points: Points, lines: Lines) -> Floats:
    """Σ p ℓ r and Σ p ℓ² of each line, with the shape (2, n_lines). Those of blocks add up."""
    moment = lines.precision * lines.lever
    if points.n_lines == 1:
        return np.array([[np.einsum("i,i", moment, arm)] for arm in (lines.residual, lines.lever)])
    return np.array([points.line_sum(moment * arm) for arm in (lines.residual, lines.lever)])


def slope_step(sums: Floats) -> Floats:
    """The Gauss-Newton change of each slope; 0 for a line whose x does not vary."""
    score, information = sums
    return np.asarray(score / np.where(information > 0, information, np.inf))


def fit_lines(points: Points, start: Floats, weights: Floats | None = None) -> Lines:
    """Fit every slope and intercept at once, to rounding, from the slopes ``start``.

    >>> x, one = np.arange(4.0), np.ones(4)
    >>> pair, line = np.array([0, 0, 1, 1]), np.zeros(4, dtype=int)
    >>> points = Points(x, 1.75 * x + 3 * pair, one, one, pair, 2, line, 1)
    >>> lines = fit_lines(points, np.array([1.0]))
    >>> lines.slope.round(9).tolist(), (lines.intercept.round(9) + 0).tolist()
    ([1.75], [0.0, 3.0])
    """
    weights = np.ones(len(points.x)) if weights is None else weights
    return lines_at(points, fit_slopes(points, start, weights), weights)


def fit_slopes(points: Points, start: Floats, weights: Floats) -> Floats:
    """The slopes of `fit_lines`."""
    slope = np.array(start, dtype=float)
    moving, moving_weights = points, weights
    for _ in range(_MAX_STEPS):
        sums = np.zeros((2, points.n_lines))
        for run, _, block in moving.blocks():
            sums += score_and_information(block, lines_at(block, slope, moving_weights[run]))
        step = slope_step(sums)
        slope = slope + step
        unsettled = np.abs(step) > _SLOPE_TOLERANCE * (1 + np.abs(slope))
        if not unsettled.any():
            break
        if points.n_lines > 1:
            # A few slow lines must not keep the settled ones in the loop.
            rows = np.flatnonzero(unsettled[moving.line])
            moving, moving_weights = moving.take(rows), moving_weights[rows]
    return slope
