"""The robust, smooth fit of scattered travel times, and its resampled copies.

The fit minimises Σ w (T − T(Δ) − shared errors)² + λ ∫ T‴² dΔ over the cubic splines whose
slope never rises. The weights w are Huber's at first and Tukey's in the end.
"""

from collections.abc import Callable
from dataclasses import astuple, dataclass, replace

import numpy as np
from scipy.interpolate import BSpline

from obspy_vpvs.core.arrays import Bools, Floats, Ints, summing_matrix
from obspy_vpvs.core.invert import smoothing as problem
from obspy_vpvs.core.invert.spline import Basis, make_basis
from obspy_vpvs.core.regression import BISQUARE_CUTOFF, bisquare, bisquare_slope, robust_scale

_HUBER_STEPS, _BISQUARE_STEPS = 5, 4
_HUBER_CUTOFF = 1.345
# The steps at which the delays are chosen anew, which is most of the work.
_CHOOSING_STEPS = (2, 8)
# Of the range of time. Exact times must not make outliers of the spline's own small errors.
_LEAST_SCALE = 5e-5
# Resampling shows variance but not what smoothing hides, so half of the copies are smoothed less.
_RESAMPLED_FREEDOMS = (1.0, 2.0)
# A curve follows part of the delays, which then seem smaller. Set on simulated lines.
_HIDDEN_DELAYS = 1.25
# Each shot has delays of its own, so its residuals are resampled in so many runs over the range.
_RUNS = 5
_READINGS_PER_SCATTER = 60
_READINGS_PER_DRAW = 4096
_COPIES_FOR_AN_ERROR = 100


@dataclass(frozen=True)
class Readings:
    """Times from surface sources; readings of one source share a number in ``event``."""

    distance: Floats
    time: Floats
    event: Ints

    def take(self, rows: Bools | Ints) -> "Readings":
        return Readings(self.distance[rows], self.time[rows], self.event[rows])

    def joined(self, other: "Readings") -> "Readings":
        return Readings(*map(np.concatenate, zip(astuple(self), astuple(other), strict=True)))


@dataclass(frozen=True)
class CurveFit:
    """A fitted curve; ``spline(distance)`` is the time and ``spline(distance, 1)`` the slowness."""

    readings: Readings
    edges: Floats  # the ends of the segments
    spline: BSpline
    event_term: Floats
    residual: Floats  # of each reading, less the errors that it shares with others
    weight: Floats
    scale: float
    smoothings: list[problem.Smoothing]  # the likely ones, of which the first was used
    basis: Basis
    equations: problem.Equations
    event_stiffness: float

    @property
    def smoothing(self) -> problem.Smoothing:
        return self.smoothings[0]

    @property
    def misfit(self) -> Floats:
        """Each time less the curve and its event's term. The receivers' delays are still in it."""
        return self.readings.time - self.spline(self.readings.distance) - self.event_term

    @property
    def scatter(self) -> float:
        """The scatter about the curve, shared or not."""
        return _scale(self.misfit, self.smoothing.freedom, self.scale)


def fit_curve(readings: Readings, breaks: Floats) -> CurveFit:
    """Fit the readings with a curve that is smooth between the distances ``breaks``."""
    readings = replace(readings, event=np.unique(readings.event, return_inverse=True)[1])
    distance, event = readings.distance, readings.event
    edges = np.r_[distance.min(), breaks, distance.max()]
    basis = make_basis(distance, edges)
    design = basis.design(distance)
    trend, segment = np.empty(len(distance)), np.searchsorted(breaks, distance, side="right")
    for rows in (segment == index for index in np.unique(segment)):
        trend[rows] = rough_curve(distance[rows], readings.time[rows])
    time, residual = readings.time, readings.time - trend
    least, order = least_scale(trend), np.argsort(distance, kind="stable")

    event_term, stiffness, scale = np.zeros(len(time)), np.inf, _scale(residual, 0, least)
    smoothings = [problem.Smoothing(len(basis.roughness) // 2, np.nan, problem.Delays())]
    for step in range(_HUBER_STEPS + _BISQUARE_STEPS):
        usual = np.maximum(scale, _scatter_nearby(distance, order, residual))
        if step < _HUBER_STEPS:
            weight = 1 / np.maximum(np.abs(residual) / (_HUBER_CUTOFF * usual), 1)
        else:
            weight = bisquare(residual / usual)
        if step > 0:
            stiffness = problem.event_stiffness(residual + event_term, weight, event)
        # Clipped to the cut-off, a wild time cannot pose as scatter and stiffen the curve.
        cutoff = BISQUARE_CUTOFF * usual
        tamed = time - residual + np.clip(residual, -3 * cutoff, 3 * cutoff)
        equations = problem.normal_equations(design, tamed, weight, event, stiffness, least / 100)
        smoothings = _smoothings(equations, basis, smoothings[0], step in _CHOOSING_STEPS)
        solver = problem.Problem(equations, basis, smoothings[0])
        parameters = solver.solve(equations.target[:, None])[:, 0]
        fitted = design @ (basis.coefficients @ parameters + solver.delays(parameters))
        terms = equations.event_shrink * np.bincount(event, weight * (tamed - fitted))
        event_term = terms[event]
        residual = time - fitted - event_term
        freedom = smoothings[0].freedom + equations.event_shrink @ np.bincount(event, weight)
        scale = _scale(residual, float(freedom), least)
    return CurveFit(
        *(readings, edges, basis.spline(parameters), event_term, residual, weight, scale),
        *(smoothings, basis, equations, stiffness),
    )


def _smoothings(
    equations: problem.Equations, basis: Basis, previous: problem.Smoothing, anew: bool
) -> list[problem.Smoothing]:
    if anew:
        return problem.rank_smoothings(equations, basis, previous.delays)
    return [problem.best_smoothing(equations, basis, previous.delays, previous.grading)]


def try_breaks(fit: CurveFit, breaks: Floats, *, anew: bool = False) -> tuple[float, BSpline]:
    """−2 ln(likelihood) and the spline with other breaks, but this fit's weights.

    The delays are kept too, unless they are to be chosen ``anew``.
    """
    readings = fit.readings
    basis = make_basis(readings.distance, np.r_[fit.edges[0], breaks, fit.edges[-1]])
    equations = problem.normal_equations(
        *(basis.design(readings.distance), readings.time, fit.weight, readings.event),
        *(fit.event_stiffness, least_scale(fit.spline(fit.edges)) / 100),
    )
    smoothing = _smoothings(equations, basis, fit.smoothing, anew)[0]
    parameters = problem.Problem(equations, basis, smoothing).solve(equations.target[:, None])
    return smoothing.cost, basis.spline(parameters[:, 0])


def resample(fit: CurveFit, count: int, rng: np.random.Generator) -> BSpline:
    """A spline with ``count`` columns, each fitted to a resampled copy of the data.

    A copy flips the signs of the residuals at random (the wild bootstrap), which respects
    scatter that changes with distance, and redraws the errors that readings share. One line
    tells little of the size and length of its delays, so each copy draws those by likelihood.
    """
    equations, smoothing = fit.equations, fit.smoothing
    change, delays = _flipped_residuals(fit, count, rng), _drawn_delays(fit, count, rng)
    targets = equations.target[:, None] + equations.whiten @ change + equations.root @ delays
    parameters = np.empty((fit.basis.coefficients.shape[1], count))
    for first, factor in enumerate(_RESAMPLED_FREEDOMS):
        columns = slice(first, None, len(_RESAMPLED_FREEDOMS))
        looser = smoothing.with_freedom(factor * smoothing.freedom)
        parameters[:, columns] = problem.Problem(equations, fit.basis, looser).solve(
            targets[:, columns]
        )
    return fit.basis.spline(parameters)


def _flipped_residuals(fit: CurveFit, count: int, rng: np.random.Generator) -> Floats:
    """(n_splines, count): what random signs and new event terms add to the right-hand side."""
    equations, n = fit.equations, len(fit.residual)
    psi_slope = bisquare_slope(fit.weight)
    score = fit.weight * fit.residual / max(float(np.mean(psi_slope) / np.mean(fit.weight)), 0.5)
    score *= np.sqrt(n / max(n - fit.smoothing.freedom, 1))

    design = fit.basis.design(fit.readings.distance)
    event, run = fit.readings.event, np.arange(n)
    if event.any() and fit.basis.is_line:
        stretch = (fit.readings.distance - fit.edges[0]) / np.ptp(fit.edges) * _RUNS
        run = np.unique(event * (_RUNS + 1) + stretch.astype(int), return_inverse=True)[1]
    runs = summing_matrix(run, score)
    score_of_runs, runs_of_events = (
        (runs @ design).tocsr(),
        (runs @ summing_matrix(event, np.ones(n)).T).tocsr(),
    )
    change, by_event = (
        np.zeros((design.shape[1], count)),
        np.zeros((runs_of_events.shape[1], count)),
    )
    shared = np.isfinite(fit.event_stiffness)
    for start in range(0, runs.shape[0], _READINGS_PER_DRAW):
        rows = slice(start, start + _READINGS_PER_DRAW)
        signs = 2.0 * rng.integers(0, 2, (score_of_runs[rows].shape[0], count), dtype=np.int8) - 1
        change += score_of_runs[rows].T @ signs
        if shared:
            by_event += runs_of_events[rows].T @ signs
    if shared:
        by_event += fit.scale * np.sqrt(fit.event_stiffness) * rng.standard_normal(by_event.shape)
        change -= equations.event_sums.T @ (equations.event_shrink[:, None] * by_event)
    return change


def _drawn_delays(fit: CurveFit, count: int, rng: np.random.Generator) -> Floats:
    """(n_splines, count): the B-spline coefficients of new receiver delays, in s."""
    odds = np.exp([(fit.smoothing.cost - other.cost) / 2 for other in fit.smoothings])
    # Beyond a reading's own scatter, every size of delay is as likely beforehand.
    odds *= np.sqrt([max(other.delays.ratio, 1) for other in fit.smoothings])
    drawn = rng.choice(len(odds), count, p=odds / odds.sum())
    delays = rng.normal(size=(len(fit.basis.centres), count))
    for index in np.unique(drawn):
        one, columns = fit.smoothings[index], drawn == index
        spread = one.variance**0.5 * (_HIDDEN_DELAYS if fit.basis.is_line else 1.0)
        delays[:, columns] = spread * one.delays.shapes(fit.basis) @ delays[:, columns]
    return delays


def with_error(fit: CurveFit, measure: Callable[[BSpline], Floats]) -> tuple[Floats, Floats]:
    """A measure of the fitted spline, and its standard error.

    The draws are fixed, so that no decision about the curve depends on the user's seed.
    """
    copies = resample(fit, _COPIES_FOR_AN_ERROR, np.random.default_rng(0))
    value = np.asarray(measure(fit.spline))
    return value, np.sqrt(np.mean(np.square(measure(copies) - value[..., None]), axis=-1))


def least_scale(time: Floats) -> float:
    """The scatter below which these times count as exact."""
    return _LEAST_SCALE * max(float(np.ptp(time)), 1e-6)


def rough_curve(distance: Floats, time: Floats) -> Floats:
    """A first curve that wild readings cannot move: a polygon through local medians."""
    order = np.argsort(distance)
    half = len(order) // 2
    run, rise = (values[order[-half:]] - values[order[:half]] for values in (distance, time))
    slope = np.median(rise[run > 0] / run[run > 0]) if np.any(run > 0) else 0.0
    reduced = time - slope * distance
    groups = np.array_split(order, int(np.clip(len(order) // 5, 1, 30)))
    corners = np.array([[np.median(distance[g]), np.median(reduced[g])] for g in groups])
    return slope * distance + np.interp(distance, corners[:, 0], corners[:, 1])


def _scatter_nearby(distance: Floats, order: Ints, residual: Floats) -> Floats:
    """The scatter about each distance, so that a noisy stretch is not taken for outliers."""
    groups = np.array_split(order, int(np.clip(len(order) // _READINGS_PER_SCATTER, 1, 12)))
    scatter = [robust_scale(np.diff(residual[group])) / 2**0.5 for group in groups]
    return np.interp(distance, [distance[group[len(group) // 2]] for group in groups], scatter)


def _scale(residual: Floats, freedom: float, least: float) -> float:
    n = len(residual)
    return max(robust_scale(residual) * float(np.sqrt(n / max(n - freedom, 1))), least)
