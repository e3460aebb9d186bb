"""Straight lines through points with errors in both variables.

The fit minimises Σ w (y − a − b x)² / (σy² + b² σx²) (Madansky, 1959). With one ratio σy/σx
for all points the slope has a closed form; otherwise it is the root of the sum's derivative.
"""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from obspy_vpvs.core.arrays import Floats, Ints, group_mean, group_sum

# The median absolute deviation of a normal variable, in standard deviations.
MAD_OF_NORMAL = 0.6744897501960817
# Tukey's cut-off that keeps 95% efficiency on normal errors.
BISQUARE_CUTOFF = 4.685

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


def robust_scale(residuals: Floats) -> float:
    """The standard deviation of residuals centred on zero, from their median size."""
    return float(np.median(np.abs(residuals))) / MAD_OF_NORMAL


@dataclass(frozen=True)
class Points:
    """Points in groups. Each group has its own intercept and lies on one of ``n_lines`` slopes."""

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
        return self.y_variance + np.square(slope)[self.line] * self.x_variance

    def take(self, rows: Ints) -> "Points":
        """Some of the points, with the same numbering of groups and lines."""
        columns = ("x", "y", "x_variance", "y_variance", "group", "line")
        return replace(self, **{name: getattr(self, name)[rows] for name in columns})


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
        """Each point's pull on the slope. The pulls on a line sum to zero at the solution."""
        return self.precision * self.lever * self.residual


def lines_at(points: Points, slope: Floats, weights: Floats) -> Lines:
    """Fit the intercepts alone."""
    variance = points.residual_variance(slope)
    precision = weights / variance
    group, point_slope = points.group, slope[points.line]
    reduced = points.y - point_slope * points.x
    intercept = group_mean(reduced, precision, group, points.n_groups)
    residual = reduced - intercept[group]
    true_x = points.x + point_slope * points.x_variance * residual / variance
    lever = true_x - group_mean(true_x, precision, group, points.n_groups)[group]
    return Lines(slope, intercept, residual, precision, lever)


def slope_step(points: Points, lines: Lines) -> Floats:
    """The Gauss-Newton change of each slope; 0 for a line whose x does not vary."""
    pull = group_sum(lines.score, points.line, points.n_lines)
    stiffness = group_sum(lines.precision * lines.lever**2, points.line, points.n_lines)
    return pull / np.where(stiffness > 0, stiffness, np.inf)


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
    slope = np.array(start, dtype=float)
    moving, moving_weights = points, weights
    for _ in range(_MAX_STEPS):
        step = slope_step(moving, lines_at(moving, slope, moving_weights))
        slope = slope + step
        unsettled = np.abs(step) > _SLOPE_TOLERANCE * (1 + np.abs(slope))
        if not unsettled.any():
            break
        if points.n_lines > 1:
            # A few slow lines must not keep the settled ones in the loop.
            rows = np.flatnonzero(unsettled[moving.line])
            moving, moving_weights = moving.take(rows), moving_weights[rows]
    return lines_at(points, slope, weights)
