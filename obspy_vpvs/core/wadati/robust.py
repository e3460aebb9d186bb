"""The default method: errors in both P and S, a high-breakdown start, redescending weights."""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_quantile, group_sum
from obspy_vpvs.core.regression import (
    BISQUARE_CUTOFF,
    MAD_OF_NORMAL,
    Lines,
    Points,
    bisquare,
    fit_lines,
    lines_at,
    slope_step,
)
from obspy_vpvs.core.scale import rounding_step, usual_s_minus_p
from obspy_vpvs.core.wadati.solution import Solution, degrees_of_freedom, line_sum, quotient
from obspy_vpvs.core.wadati.start import common_slope, trimmed_lines

# However exact the other pairs are, the scatter is never taken to be below this share of the usual
# S−P. The rounding of the times raises that floor, up to the second share.
_LEAST_SCATTER, _MOST_ROUNDING = 0.002, 0.02
_MAX_REWEIGHTS = 60
_SLOPE_TOLERANCE = 1e-7


def robust_joint(points: Points) -> Solution:
    """One slope for all groups. The scale of the residuals is pooled."""
    lined = np.bincount(points.group)[points.group] > 1
    if np.ptp(points.group[lined]) == 0:
        # Only one group has a slope, so its own fit is the answer.
        alone = replace(points.take(np.flatnonzero(lined)), group=points.line[lined], n_groups=1)
        solution = robust_each(alone)
        residual = np.zeros(len(points.x))
        residual[lined] = solution.lines.residual
        return _solve(points, solution.lines.slope, residual, solution.cutting_scale)
    start, scale = common_slope(points)
    slope = np.array([start])
    reduced = points.y - start * points.x
    residual = reduced - group_quantile(reduced, points.group, points.n_groups)[points.group]
    # A scale that starts from a quartile is worth about half as many residuals.
    return _solve(points, slope, residual, _guarded(points, slope, np.array([scale]), 0.5))


def robust_each(points: Points) -> Solution:
    """A slope for each group, each with its own scale."""
    slope, intercept = trimmed_lines(points)
    residual = points.y - intercept[points.group] - slope[points.line] * points.x
    size = np.abs(residual) / np.sqrt(points.residual_variance(slope))
    # The starting line runs through two of the points, whose residuals say nothing.
    counts = np.bincount(points.line, minlength=points.n_lines)
    scale = np.full(points.n_lines, np.nan)
    order = np.lexsort((size, points.line))
    enough = counts > 2
    middle = (np.cumsum(counts) - counts + (counts + 1) // 2)[enough]
    scale[enough] = size[order[middle]] / MAD_OF_NORMAL
    # Of an even count that is the lower middle residual, which runs small.
    scale *= np.where(counts % 2, 1, 1 + 3 / np.maximum(counts - 2, 1))
    return _solve(points, slope, residual, _guarded(points, slope, scale))


def _guarded(points: Points, slope: Floats, scale: Floats, efficiency: float = 1.0) -> Floats:
    """The scale that decides what is an outlier.

    A scale from few residuals is often far too small, and would reject good pairs and leave an
    interval too narrow. So it is raised a little always, and further toward the picks' stated
    errors, by factors that fade as the degrees of freedom grow.
    """
    dof = np.maximum(degrees_of_freedom(points, np.ones(len(points.x))), 1)
    least, most = 1 + 4 / dof, 1 + 6 / (efficiency * dof) + 100 / (efficiency * dof) ** 2
    typical = np.sqrt(group_quantile(points.residual_variance(slope), points.line, points.n_lines))
    guarded = np.clip(1.0, scale * least, scale * most)
    # Three pairs cannot tell which of them is wrong.
    return np.where(dof < 2, np.inf, np.maximum(guarded, least_scatter(points) / typical))


def least_scatter(points: Points) -> Floats:
    """For each line, the seconds of scatter that even exact picks are allowed."""
    by_line = points.y - points.x, points.line, points.n_lines
    usual = usual_s_minus_p(*by_line)
    return np.clip(rounding_step(*by_line), _LEAST_SCATTER * usual, _MOST_ROUNDING * usual)


def weights_for(points: Points, slope: Floats, residual: Floats, scale: Floats) -> Floats:
    """Tukey's weight of each residual."""
    spread = scale[points.line] * np.sqrt(points.residual_variance(slope))
    return bisquare(np.nan_to_num(residual / spread))


def reweighted(points: Points, slope: Floats, weight: Floats, before: Floats) -> Lines:
    """`lines_at`, except that a group without any weight keeps the residuals ``before``."""
    lines = lines_at(points, slope, weight)
    lost = (group_sum(weight, points.group, points.n_groups) == 0)[points.group]
    if not lost.any():
        return lines
    residual = np.where(lost, before, lines.residual)
    intercept = lines.intercept.copy()
    intercept[points.group[lost]] = (lines.residual - before)[lost]
    return replace(lines, residual=residual, intercept=intercept, lever=lines.lever * ~lost)


def _solve(points: Points, slope: Floats, residual: Floats, scale: Floats) -> Solution:
    residual, rows, moving = residual.copy(), np.arange(len(points.x)), points
    for _ in range(_MAX_REWEIGHTS):
        weight = weights_for(moving, slope, residual[rows], scale)
        lines = reweighted(moving, slope, weight, residual[rows])
        step = np.nan_to_num(slope_step(moving, lines))
        slope = slope + step
        residual[rows] = lines.residual - step[moving.line] * lines.lever
        unsettled = np.abs(step) > _SLOPE_TOLERANCE
        if not unsettled.any():
            break
        if points.n_lines > 1:
            rows = rows[unsettled[moving.line]]
            moving = points.take(rows)
    weight = weights_for(points, slope, residual, scale)
    lines = reweighted(points, fit_lines(points, slope, weight).slope, weight, residual)
    return _with_errors(points, lines, weight, scale)


def _with_errors(points: Points, lines: Lines, weight: Floats, cutting_scale: Floats) -> Solution:
    """Huber's (1981) error of an M-estimate, from the pairs that are kept."""
    variance = points.residual_variance(lines.slope)
    kept = weight > 0
    share = (lines.residual / cutting_scale[points.line] / BISQUARE_CUTOFF) ** 2 / variance
    dof = degrees_of_freedom(points, weight)
    influence = np.sqrt(quotient(line_sum(points, weight**2 * lines.residual**2 / variance), dof))
    stiffness = quotient(
        line_sum(points, kept * (1 - share) * (1 - 5 * share)), line_sum(points, kept)
    )
    scale = influence / np.maximum(stiffness, 0.5)
    # Without a residual to learn from, the stated errors are all there is.
    scale = np.where(dof > 0, scale, 1.0)
    std_error = quotient(scale, np.sqrt(line_sum(points, lines.precision * lines.lever**2)))
    return Solution(lines, weight, std_error, dof, scale, cutting_scale=cutting_scale)


def event_pulls(points: Points, solution: Solution, slope: float) -> Floats:
    """Each group's pull on a common ``slope``, once its intercept and weights have adapted."""
    trial = np.array([slope])
    weight, residual = solution.weight, solution.lines.residual
    for _ in range(4):
        lines = reweighted(points, trial, weight, residual)
        residual = lines.residual
        weight = weights_for(points, trial, residual, solution.cutting_scale)
    return group_sum(lines_at(points, trial, weight).score, points.group, points.n_groups)
