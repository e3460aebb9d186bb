"""Station S−P terms, without which a station that joins or leaves the network moves the ratio.

The arrival times of a pair are modelled as

    S = a(event) + b(period) P + c(station)

where a is an intercept, b the Vp/Vs of the period (or depth range, or map cell) to which the event
belongs, and c the station's term in s. The unknowns b and c are found by Gauss-Newton steps under
Tukey's weights (Beaton and Tukey, 1974). The intercepts are eliminated from the normal equations
event by event, so those stay as small as the number of periods and stations.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from obspy_vpvs.core.arrays import (
    Floats,
    Ints,
    Matrix,
    dense,
    group_matrix,
    group_quantile,
    group_sum,
)
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.regression import (
    Lines,
    Points,
    bisquare_slope,
    lines_at,
    score_and_information,
)
from obspy_vpvs.core.wadati.robust import reweighted, robust_joint, weights_for
from obspy_vpvs.core.wadati.solution import Solution

# The terms' prior spread, as a share of the usual S−P: wider than real terms, which are 2 to 4%.
# It sets their mean to zero and tames stations with a reading or two.
_PRIOR_TERM = 0.06
# The slope is solved along with the terms only if the P times that neither events nor stations
# explain spread this much more than the residuals. Else pick errors would set it.
_LEVERAGE_NEEDED = 4.0
_FROZEN = 1e6
_STEEPEST = 10.0
_MAX_STEPS = 30
_TOLERANCE = 1e-5  # of a slope, and of a term as a share of the prior spread


@dataclass(frozen=True)
class TermModel:
    """One slope and the terms, with what each event contributes. The slope is unknown number 0."""

    slope: Floats  # (1,)
    term: Floats  # (n_stations,), s
    scale: Floats  # (1,), that decides what is an outlier
    lines: Lines
    information: Matrix  # (n_events, n_unknowns): how each event ties the slope to each unknown
    score: Matrix  # (n_events, n_unknowns): each event's part in the normal equations' right side
    normal: Floats  # (n_unknowns, n_unknowns), with the prior
    free_level: bool = False  # whether the slope was solved along with the terms


class _Estimate(NamedTuple):
    slope: Floats  # (n_periods,)
    term: Floats  # (n_stations,), s
    scale: Floats  # (n_periods,)
    lines: Lines


def corrected(points: Points, station: Ints, term: Floats) -> Points:
    """The points with the terms taken off their S times."""
    return replace(points, y=points.y - term[station])


def constant_model(points: Points, station: Ints, n_stations: int, *, terms: bool) -> TermModel:
    """One slope for all events. ``points`` are on one line; without ``terms`` those stay zero."""
    fit, term, free_level = _on_a_line(points), np.zeros(n_stations), True
    slope = fit.lines.slope
    if terms:
        term = _median_terms(points, station, n_stations, float(slope[0]))
        fit = _on_a_line(corrected(points, station, term))
        free_level = _has_leverage(points, station, n_stations, fit.lines)
    start = _Estimate(slope, term, fit.cutting_scale, fit.lines)
    best, normal = _refine(points, station, start, terms=terms, free_level=free_level)
    information, score = (
        _by_event(points, station, n_stations, best.lines, factor)
        for factor in (best.lines.lever, best.lines.residual)
    )
    return TermModel(*best, information, score, normal, free_level)


def _by_event(
    points: Points, station: Ints, n_stations: int, lines: Lines, factor: Floats
) -> Matrix:
    """Each event's sum of precision × ``factor`` × the row of the design matrix."""
    weighted = lines.precision * factor
    of_slope = points.group_sum(weighted * lines.lever)[:, None]
    of_terms = group_matrix(weighted, (points.group, station), (points.n_groups, n_stations))
    if sparse.issparse(of_terms):
        return sparse.hstack([sparse.csc_array(of_slope), of_terms], format="csr")
    return np.hstack([of_slope, of_terms])


def _on_a_line(points: Points) -> Solution:
    with np.errstate(invalid="ignore", over="ignore"):
        solution = robust_joint(points)
    slope = solution.lines.slope[0]
    if not 1 < slope < _STEEPEST or not np.any(solution.lines.precision * solution.lines.lever):
        raise InsufficientDataError(
            f"the P and S times agree on no Wadati line (slope {slope:.3g})"
        )
    return solution


def _median_terms(points: Points, station: Ints, n_stations: int, slope: float) -> Floats:
    """A start by Tukey's median polish: a large term makes all of a station's readings outliers."""
    paired = np.bincount(points.group)[points.group] > 1
    group, station = points.group[paired], station[paired]
    reduced = (points.y - slope * points.x)[paired]
    regular = np.bincount(station, minlength=n_stations) >= 3
    term = np.zeros(n_stations)
    for _ in range(4):
        intercept = group_quantile(reduced - term[station], group, points.n_groups)
        term = np.where(regular, group_quantile(reduced - intercept[group], station, n_stations), 0)
    return term


def period_terms(points: Points, station: Ints, constant: TermModel, period: Ints) -> Floats:
    """The terms when each period has its own slope, so that they absorb no real change.

    ``period`` (n_events,) numbers the events. The periods' mean slope stays that of ``constant``.
    """
    n_periods = int(period.max()) + 1
    slope, scale = (np.repeat(value, n_periods) for value in (constant.slope, constant.scale))
    start = _Estimate(slope, constant.term, scale, constant.lines)
    in_periods = replace(points, line=period[points.group], n_lines=n_periods)
    return _refine(in_periods, station, start, terms=True, free_level=False)[0].term


def _has_leverage(points: Points, station: Ints, n_stations: int, lines: Lines) -> bool:
    """Whether P times vary enough beyond a mean for each event and one for each station."""
    precision, shape = lines.precision, (points.n_groups, n_stations)
    weight = group_matrix(precision, (points.group, station), shape)
    of_event, of_station = (_inverse(weight.sum(axis=axis)) for axis in (1, 0))
    moment = precision * points.x
    event_total, station_total = points.group_sum(moment), group_sum(moment, station, n_stations)
    station_mean = np.zeros(n_stations)
    for _ in range(10):
        event_mean = of_event * (event_total - weight @ station_mean)
        station_mean = of_station * (station_total - event_mean @ weight)
    unexplained = points.x - points.of_group(event_mean) - station_mean[station]
    spread, misfit = (precision @ values**2 for values in (unexplained, lines.residual))
    return bool(spread > _LEVERAGE_NEEDED**2 * misfit)


def _inverse(total: Floats) -> Floats:
    return 1 / np.where(total > 0, total, np.inf)


def _refine(
    points: Points, station: Ints, start: _Estimate, *, terms: bool, free_level: bool
) -> tuple[_Estimate, Floats]:
    """The estimate after Gauss-Newton steps, and its normal matrix."""
    slope, term, scale = start.slope, start.term, start.scale
    n_slopes, residual = len(slope), start.lines.residual.copy()
    prior_s = _PRIOR_TERM * float(np.median(points.y - points.x))
    prior = (scale[0] ** 2 if np.isfinite(scale[0]) else 1.0) / prior_s**2
    for _ in range(_MAX_STEPS):
        weight, last_slope, last_term = weights_for(points, slope, residual, scale), slope, term
        normal, score = normal_equations(points, station, slope, term, weight)
        damping = prior if terms else _FROZEN * np.trace(normal[n_slopes:, n_slopes:])
        normal += _constraints(np.diag(normal)[:n_slopes], len(term), damping, free_level)
        score[n_slopes:] -= damping * term
        slope_step, term_step = np.split(np.linalg.solve(normal, score), [n_slopes])
        # Bounded, since the slope of a period of senseless picks would run away.
        slope, term = np.clip(slope + slope_step, 1.0, _STEEPEST), term + term_step
        if max(np.abs(slope_step).max(), np.abs(term_step).max() / prior_s) < _TOLERANCE:
            break
        for rows, _, block in points.blocks():
            shifted = corrected(block, station[rows], term)
            residual[rows] = reweighted(shifted, slope, weight[rows], residual[rows]).residual
    lines = lines_at(corrected(points, station, last_term), last_slope, weight)
    return _Estimate(slope, term, scale, lines), normal


def normal_equations(
    points: Points, station: Ints, slope: Floats, term: Floats, weight: Floats
) -> tuple[Floats, Floats]:
    """The matrix and the right side for a step of the slopes and then the terms.

    A pair's row of the design matrix holds its lever under its period's slope, and 1 under its
    station's term. Levers are centred on their event, so only the terms lose to the intercepts.
    """
    n_slopes, n_stations = len(slope), len(term)
    of_slopes, term_score = np.zeros((2, n_slopes)), np.zeros(n_stations)
    mixed, of_terms = np.zeros((n_slopes, n_stations)), np.zeros((n_stations, n_stations))
    for rows, _, block in points.blocks():
        own = station[rows]
        shifted = corrected(block, own, term)
        lines = lines_at(shifted, slope, weight[rows])
        precision = lines.precision
        of_slopes += score_and_information(block, lines)
        term_score += group_sum(precision * lines.residual, own, n_stations)
        mixed += dense(group_matrix(precision * lines.lever, (block.line, own), mixed.shape))
        shared = precision * block.of_group(np.sqrt(_inverse(block.group_sum(precision))))
        by_event = group_matrix(shared, (block.group, own), (block.n_groups, n_stations))
        of_terms += np.diag(group_sum(precision, own, n_stations)) - dense(by_event.T @ by_event)
    slope_score, information = of_slopes
    normal = np.block([[np.diag(information), mixed], [mixed.T, of_terms]])
    return normal, np.r_[slope_score, term_score]


def _constraints(information: Floats, n_stations: int, damping: float, free_level: bool) -> Floats:
    """What is added to the normal matrix, for slopes that have this ``information``."""
    information, n_slopes = np.maximum(information, 1e-12), len(information)
    total = information.sum()
    # The small ridge keeps a period without leverage where it is.
    added = np.diag(np.r_[np.full(n_slopes, 1e-9 * total), np.full(n_stations, damping)])
    if not free_level:
        added[:n_slopes, :n_slopes] += _FROZEN * np.outer(information, information) / total
    return added


def parameter_errors(points: Points, model: TermModel) -> Floats:
    """Standard errors of the slope and terms, from the scatter of the events' scores.

    This is the sandwich N⁻¹ (Σ U Uᵀ) N⁻¹ of Liang and Zeger (1986).
    """
    inverse = np.linalg.inv(model.normal)
    variance = np.einsum("ij,ij->i", inverse @ dense(model.score.T @ model.score), inverse)
    return np.asarray(np.sqrt(np.maximum(variance, 0)) / softness(points, model))


def softness(points: Points, model: TermModel) -> float:
    """How much less the reweighted fit resists a change than its weights suggest."""
    weight = weights_for(points, model.slope, model.lines.residual, model.scale)
    return max(float(np.sum(bisquare_slope(weight)) / np.sum(weight)), 0.2)
