"""Fit pairs of times by any method, and say how far each ratio can be trusted.

Where Vp/Vs is the same along all rays, an event's arrival times lie on a line (Wadati, 1933):

    S − t0 = (Vp/Vs) (P − t0)

Written as S = a + b P, its slope b is the ratio, and the origin time is t0 = −a / (b − 1).
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_range, group_sum, of_each
from obspy_vpvs.core.jackknife import FEW_STATIONS, LeftOut, Scatter, Uncertainty
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.ratio import MAX_PHYSICAL_VPVS, MIN_PHYSICAL_VPVS, student
from obspy_vpvs.core.regression import Points
from obspy_vpvs.core.scale import usual_s_minus_p
from obspy_vpvs.core.wadati.classic import hypoellipse, yoshiyama
from obspy_vpvs.core.wadati.jackknife import over_events, over_stations
from obspy_vpvs.core.wadati.robust import robust_each, robust_joint, total_score
from obspy_vpvs.core.wadati.solution import Solution, quotient

Method = Callable[[Points], Solution]

# For each method: a slope for each event, and one slope for all.
METHODS: dict[str, tuple[Method, Method]] = {
    "robust": (robust_each, robust_joint),
    "hypoellipse": (hypoellipse, hypoellipse),
    "yoshiyama": (yoshiyama, yoshiyama),
}
MIN_PAIRS = 4
MIN_EVENTS = 5
# P times must span this share of their usual S−P: a second in a network some 80 km across.
_LEAST_SPREAD = 0.2
MAX_HALF_WIDTH = 0.2
MAX_REJECTED_SHARE = 1 / 3
# Where P and S times are unrelated the best line may be upright, and its slope runs away.
_VERTICAL = 1000.0


@dataclass(frozen=True)
class WadatiFit:
    """Ratios (one for each event, or one for all), origin times and each pair's residual."""

    vpvs: Floats
    std_error: Floats
    half_width: Floats  # of the 95% interval
    n_pairs: Ints
    n_events: Ints
    flags: list[tuple[str, ...]]
    regressions: dict[str, tuple[Floats, Floats]]
    origin_time: Floats  # for each event
    origin_error: Floats
    residual: Floats  # for each pair: S time less the line's
    scatter: Floats  # the size that a good pair's residual has
    weight: Floats  # 0 for a rejected pair
    used: Bools  # kept, and not alone in its event
    # Of a joint fit: the error's parts, and a station that alone sways the ratio.
    uncertainty: Uncertainty | None = None
    swaying_station: int | None = None


def fit_each(pairs: Pairs, n_events: int, method: str = "robust") -> WadatiFit:
    """A ratio and an origin time for each event; NaN for an event that cannot give them."""
    pairs = pairs.with_scaled_errors(by_event=True) if method == "robust" else pairs
    points, zero = wadati_points(pairs, n_events)
    points = replace(points, line=points.group, n_lines=n_events)
    with np.errstate(invalid="ignore", over="ignore", divide="ignore"):
        return _describe(points, zero, METHODS[method][0](points))


def fit_joint(pairs: Pairs, n_events: int, method: str = "robust") -> WadatiFit:
    """One ratio for all events, and an origin time for each. Some event must have two pairs."""
    points, zero = wadati_points(
        pairs.with_scaled_errors() if method == "robust" else pairs, n_events
    )
    with np.errstate(invalid="ignore", over="ignore", divide="ignore"):
        solution, uncertainty, stations = _solve_joint(points, pairs.station, method)
        fit = _describe(points, zero, solution)
    few = {
        "few_events": fit.n_events[0] < MIN_EVENTS,
        "few_stations": fit.n_events[0] > 1
        and np.count_nonzero(np.bincount(pairs.station[fit.used])) < FEW_STATIONS,
    }
    swaying = None if stations is None else _swaying_station(stations, uncertainty)
    flags = fit.flags[0] + tuple(flag for flag, is_set in few.items() if is_set)
    return replace(fit, flags=[flags], uncertainty=uncertainty, swaying_station=swaying)


def _swaying_station(stations: LeftOut, uncertainty: Uncertainty) -> int | None:
    """The station without which the ratio moves by more than its error, if there is one."""
    station = int(np.abs(stations.change).argmax())
    squared_change = float(stations.change[station]) ** 2
    # Judged on the error that the others leave, since its own influence widens the whole.
    others = max(uncertainty.std_error**2 - squared_change, uncertainty.events.variance, 1e-8)
    return station if squared_change > others else None


def wadati_points(pairs: Pairs, n_events: int) -> tuple[Points, Floats]:
    """The pairs on one line, in seconds from each event's middle P time; and those times."""
    counts = np.bincount(pairs.event, minlength=n_events)
    zero = np.full(n_events, np.nan)
    zero[counts > 0] = pairs.p_time[(np.cumsum(counts) - counts + counts // 2)[counts > 0]]
    # Times since 1970 carry rounding of 0.2 µs, which the picks did not have.
    x, y = ((time - zero[pairs.event]).round(6) for time in (pairs.p_time, pairs.s_time))
    line = np.broadcast_to(np.intp(0), len(pairs))
    x_variance, y_variance = of_each(np.square, pairs.p_error), of_each(np.square, pairs.s_error)
    return Points(x, y, x_variance, y_variance, pairs.event, n_events, line, 1), zero


def _solve_joint(
    points: Points, station: Ints, method: str
) -> tuple[Solution, Uncertainty, LeftOut | None]:
    """The common slope, with the error that other events and other stations would give."""
    solution = METHODS[method][1](points)
    lines, slope = solution.lines, float(solution.lines.slope[0])
    score, information = np.zeros((2, points.n_groups))
    for rows, own, block in points.blocks():
        moment = lines.precision[rows] * lines.lever[rows]
        score[own] = block.group_sum(moment * lines.residual[rows])
        information[own] = block.group_sum(moment * lines.lever[rows])
    n_events = np.count_nonzero(information > 1e-12 * information.sum())
    step, softening = float(solution.std_error[0]), 1.0
    events = Scatter(step**2, float(solution.dof[0]))
    few = n_events < MIN_EVENTS
    # One event's scatter holds its stations' delays. The published methods keep their formulas.
    if n_events < 2 or (few and method != "robust"):
        return solution, Uncertainty(events), None
    if method == "robust" and step > 1e-9:
        # Weights adapt when an event leaves, so the fit gives more than its weights suggest.
        below, above = (total_score(points, solution, slope + s) for s in (-step, step))
        softening = float(np.clip((below - above) / (2 * step) / information.sum(), 0.2, 1.0))
    error, dof = over_events(score, information * softening, step)
    # A few events can agree by luck, so there no standard error falls below the pairs' own.
    if (method == "robust" and not few) or student(dof) * error > solution.half_width()[0]:
        events = Scatter((max(error, step) if few else error) ** 2, dof)
    by_stations, left_out = over_stations(points, station, lines, softening)
    both = Uncertainty(events, by_stations)
    std_error, freedom = np.array([[both.std_error], [both.degrees_of_freedom]])
    return replace(solution, std_error=std_error, dof=freedom), both, left_out


def ratio_flags(vpvs: float | Floats, half_width: float | Floats) -> dict[str, bool | Bools]:
    """Whether each flag is raised that a ratio and its interval alone decide."""
    return {
        "unphysical": (vpvs < MIN_PHYSICAL_VPVS) | (vpvs > MAX_PHYSICAL_VPVS),
        "imprecise": half_width > MAX_HALF_WIDTH,
    }


def _origins(
    points: Points, solution: Solution, vpvs: Floats, std_error: Floats, line_of: Ints
) -> tuple[Floats, Floats]:
    """Each event's origin time and its error, in s. The arrays have the shape (n_events,).

    S = P at the origin time, and the line's error there moves that point along the diagonal.
    """
    lines = solution.lines
    origin = quotient(-lines.intercept, vpvs - 1)
    total = points.group_sum(lines.precision)
    centre = points.group_sum(lines.precision * points.x) / np.where(total > 0, total, 1.0)
    level_variance = quotient(solution.scale[line_of] ** 2, total)
    line_error = np.sqrt(level_variance + (std_error * (centre - origin)) ** 2)
    return origin, quotient(line_error, vpvs - 1)


def _describe(points: Points, zero: Floats, solution: Solution) -> WadatiFit:
    lines, n_groups = solution.lines, points.n_groups
    kept = solution.weight > 0
    n_kept = points.group_sum(kept)
    used = kept & points.of_group(n_kept > 1)
    line_of = np.zeros(n_groups, dtype=np.intp) if points.n_lines == 1 else np.arange(n_groups)
    first, last = np.full(n_groups, np.inf), np.full(n_groups, -np.inf)
    for rows, events, block in points.blocks():
        own = used[rows]
        first[events], last[events] = group_range(block.x[own], block.group[own], block.n_groups)
    _, spread = group_range(last - first, line_of, points.n_lines)
    vertical = (spread > 0) & ~(np.abs(lines.slope) < _VERTICAL)
    vpvs = np.where((spread > 0) & ~vertical, lines.slope, np.nan)
    std_error = np.where(np.isnan(vpvs), np.nan, solution.std_error)
    half_width = student(solution.dof) * std_error

    origin, origin_error = _origins(points, solution, vpvs[line_of], std_error[line_of], line_of)

    n_pairs = points.line_sum(used)
    n_rejected = points.line_sum(~kept)
    misfit = np.sqrt(quotient(points.line_sum(used * lines.residual**2), n_pairs))
    usual = usual_s_minus_p(points.y - points.x, points.line, points.n_lines)
    raised = {
        "too_few_pairs": (n_pairs < MIN_PAIRS) | ~(solution.dof > 0),
        "short_spread": (n_pairs > 1) & (spread < np.fmax(_LEAST_SPREAD * usual, 3 * misfit)),
        **ratio_flags(np.where(vertical, np.inf, vpvs), half_width),
        "many_outliers": n_rejected > MAX_REJECTED_SHARE * (n_pairs + n_rejected),
    }
    is_raised = np.column_stack(list(raised.values())).tolist()
    return WadatiFit(
        vpvs,
        std_error,
        half_width,
        n_pairs.astype(np.intp),
        group_sum(n_kept > 1, line_of, points.n_lines).astype(np.intp),
        [tuple(compress(raised, row)) for row in is_raised],
        solution.regressions,
        zero + origin,
        origin_error,
        np.where(np.isnan(points.of_line(vpvs)), np.nan, lines.residual),
        points.of_line(solution.scale) * np.sqrt(points.residual_variance(vpvs)),
        solution.weight,
        used,
    )
