"""The default method: errors in both P and S, a high-breakdown start, redescending weights.

It is an MM-estimate (Yohai, 1987) of the lines S = a + b P. From the line and the scale s that
`start` gives, it minimises

    Σ ρ( r / (s √(σS² + b² σP²)) )

where r = S − a − b P is a pair's residual, σP and σS are its picks' errors, a is its event's
intercept, b is Vp/Vs, and ρ is Tukey's bisquare. That is done by reweighting the least squares of
`regression`. Here a group is an event, x is the P time and y is the S time, both in s.
"""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, group_quantile
from obspy_vpvs.core.regression import (
    BISQUARE_CUTOFF,
    MAD_OF_NORMAL,
    Lines,
    Points,
    by_blocks,
    fit_slopes,
    lines_at,
    score_and_information,
    slope_step,
)
from obspy_vpvs.core.scale import rounding_step, usual_s_minus_p
from obspy_vpvs.core.wadati.solution import Solution, degrees_of_freedom, quotient
from obspy_vpvs.core.wadati.start import common_slope, trimmed_lines

# However exact the other pairs are, the scatter is never taken to be below this share of the usual
# S−P. The rounding of the times raises that floor, up to the second share.
_LEAST_SCATTER, _MOST_ROUNDING = 0.002, 0.02
_MAX_REWEIGHTS, _ADAPTING_ROUNDS = 60, 4
_SLOPE_TOLERANCE = 1e-7


def robust_joint(points: Points) -> Solution:
    """One slope for all groups. The scale of the residuals is pooled."""
    is_lined = np.bincount(points.group) > 1
    if is_lined.sum() == 1:
        # Only one group has a slope, so its own fit is the answer.
        lined = is_lined[points.group]
        alone = replace(points.take(np.flatnonzero(lined)), group=points.line[lined], n_groups=1)
        solution = robust_each(alone)
        residual = np.zeros(len(points.x))
        residual[lined] = solution.lines.residual
        return _solve(points, solution.lines.slope, residual, solution.cutting_scale)
    start, scale = common_slope(points)
    slope = np.array([start])
    # A scale that starts from a quartile is worth about half as many residuals.
    guarded = _guarded(points, slope, np.array([scale]), 0.5)
    residual = points.y - start * points.x
    for rows, _, block in points.blocks():
        residual[rows] -= group_quantile(residual[rows], block.group, block.n_groups)[block.group]
    return _solve(points, slope, residual, guarded)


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
    dof = np.maximum(degrees_of_freedom(points, np.broadcast_to(1.0, len(points.x))), 1)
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
    """Tukey's weight of each residual. ``slope`` and ``scale`` have the shape (n_lines,)."""
    weight = np.empty(len(residual))
    for rows, _, block in points.blocks():
        cutoff = block.of_line((BISQUARE_CUTOFF * scale) ** 2) * block.residual_variance(slope)
        weight[rows] = _tukey(residual[rows], cutoff)
    return weight


def _tukey(residual: Floats, squared_cutoff: Floats) -> Floats:
    """(1 − r² / c²)² within the cut-off c and 0 beyond it; 1 where r or c is not known."""
    root = 1 - residual**2 / squared_cutoff
    return np.fmin(np.square(np.maximum(root, 0, out=root), out=root), 1, out=root)


def reweighted(points: Points, slope: Floats, weight: Floats, before: Floats) -> Lines:
    """`lines_at`, except that a group without any weight keeps the residuals ``before``."""

    def fit(block: Points, rows: slice) -> Lines:
        lines = lines_at(block, slope, weight[rows])
        # Such a group's intercept is 0, which is quick to look for.
        if not lines.intercept.all() and (weightless := block.group_sum(weight[rows]) == 0).any():
            lost = np.flatnonzero(weightless[block.group])
            lines.intercept[block.group[lost]] = lines.residual[lost] - before[rows][lost]
            lines.residual[lost] = before[rows][lost]
            lines.lever[lost] *= 0
        return lines

    return by_blocks(points, slope, fit)


def _solve(points: Points, slope: Floats, residual: Floats, scale: Floats) -> Solution:
    """From a start, whose ``residual`` is overwritten."""
    rows, moving = np.arange(len(points.x) if points.n_lines > 1 else 0), points
    for _ in range(_MAX_REWEIGHTS):
        own = residual if moving is points else residual[rows]
        step = _reweight(moving, slope, own, scale)
        slope = slope + step
        if moving is not points:
            residual[rows] = own
        unsettled = np.abs(step) > _SLOPE_TOLERANCE
        if not unsettled.any():
            break
        if points.n_lines > 1:
            rows = rows[unsettled[moving.line]]
            moving = points.take(rows)
    weight = weights_for(points, slope, residual, scale)
    lines = reweighted(points, fit_slopes(points, slope, weight), weight, residual)
    return _with_errors(points, lines, weight, scale)


def _reweight(points: Points, slope: Floats, residual: Floats, scale: Floats) -> Floats:
    """The slopes' step under the weights of ``residual``, which is moved along with them."""
    sums, levers = np.zeros((2, points.n_lines)), []
    for rows, _, block in points.blocks():
        weight = weights_for(block, slope, residual[rows], scale)
        lines = reweighted(block, slope, weight, residual[rows])
        sums += score_and_information(block, lines)
        residual[rows] = lines.residual
        levers.append(lines.lever)
    step = np.nan_to_num(slope_step(sums))
    for (rows, _, block), lever in zip(points.blocks(), levers, strict=True):
        residual[rows] -= block.of_line(step) * lever
    return step


def _with_errors(points: Points, lines: Lines, weight: Floats, cutting_scale: Floats) -> Solution:
    """Huber's (1981) error of an M-estimate, from the pairs that are kept.

    Its variance is mean(ψ²) / mean(ψ′)² over the information, where ψ = ρ′ is the influence.
    """
    sums = np.zeros((4, points.n_lines))
    for rows, _, block in points.blocks():
        kept = weight[rows] > 0
        squares = lines.residual[rows] ** 2 / block.residual_variance(lines.slope)
        fraction = squares / block.of_line(cutting_scale * BISQUARE_CUTOFF) ** 2
        terms: tuple[Floats | Bools, ...] = (
            weight[rows] ** 2 * squares,
            kept * (1 - fraction) * (1 - 5 * fraction),
            kept,
            lines.precision[rows] * lines.lever[rows] ** 2,
        )
        sums += list(map(block.line_sum, terms))
    squared_influence, influence_slope, n_kept, information = sums
    dof = degrees_of_freedom(points, weight)
    mean_slope = quotient(influence_slope, n_kept)
    scale = np.sqrt(quotient(squared_influence, dof)) / np.maximum(mean_slope, 0.5)
    # Without a residual to learn from, the stated errors are all there is.
    scale = np.where(dof > 0, scale, 1.0)
    std_error = quotient(scale, np.sqrt(information))
    return Solution(lines, weight, std_error, dof, scale, cutting_scale=cutting_scale)


def total_score(points: Points, solution: Solution, slope: float) -> float:
    """The score for a common ``slope``, once the intercepts and weights have adapted to it."""
    trial, total = np.array([slope]), 0.0
    for rows, _, block in points.blocks():
        weight, residual = solution.weight[rows], solution.lines.residual[rows]
        reduced, variance = block.y - slope * block.x, block.residual_variance(trial)
        squared_cutoff = (BISQUARE_CUTOFF * solution.cutting_scale) ** 2 * variance
        for _ in range(_ADAPTING_ROUNDS):
            precision = weight / variance
            intercept = quotient(block.group_sum(precision * reduced), block.group_sum(precision))
            moved = reduced - block.of_group(intercept)
            # As in `reweighted`, an event without any weight keeps its residuals.
            residual = (
                np.where(np.isnan(moved), residual, moved) if np.isnan(intercept).any() else moved
            )
            weight = _tukey(residual, squared_cutoff)
        total += float(lines_at(block, trial, weight).score.sum())
    return total
