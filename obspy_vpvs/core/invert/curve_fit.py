"""The robust, smooth fit of scattered travel times, and its resampled copies.

The fit minimises Σ w (T − T(Δ) − shared errors)² + λ ∫ T‴² dΔ over the cubic splines whose
slope never rises. The weights w are Huber's at first and Tukey's in the end.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.invert import smoothing as problem
from obspy_vpvs.core.invert.spline import Basis, make_basis
from obspy_vpvs.core.regression import BISQUARE_CUTOFF, bisquare, robust_scale

_HUBER_STEPS, _BISQUARE_STEPS = 5, 4
_HUBER_CUTOFF = 1.345
# Of the range of time. Exact times must not make outliers of the spline's own small errors.
_LEAST_SCALE = 5e-5
# Resampling shows variance but not what smoothing hides, so the copies are smoothed less.
_RESAMPLED_FREEDOM = 2.0
_READINGS_PER_SCATTER = 60
_READINGS_PER_DRAW = 4096


@dataclass(frozen=True)
class Readings:
    """Times from surface sources; readings of one source share a number in ``event``."""

    distance: Floats
    time: Floats
    event: Ints

    def take(self, rows: Bools | Ints) -> "Readings":
        return Readings(self.distance[rows], self.time[rows], self.event[rows])


@dataclass(frozen=True)
class CurveFit:
    """A fitted curve; ``spline(distance)`` is the time and ``spline(distance, 1)`` the slowness."""

    readings: Readings
    edges: Floats  # the ends of the segments
    spline: Any
    event_term: Floats
    residual: Floats  # of each reading, less the errors that it shares with others
    weight: Floats
    scale: float
    smoothing: problem.Smoothing
    basis: Basis
    equations: problem.Equations
    event_stiffness: float
    datum: float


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
    # Counted from here, the first time is positive like the other parameters.
    datum = float(trend.min() - np.ptp(trend))
    time, residual = readings.time - datum, readings.time - trend
    least, order = least_scale(trend), np.argsort(distance, kind="stable")

    event_term, stiffness, scale = np.zeros(len(time)), np.inf, _scale(residual, 0, least)
    for step in range(_HUBER_STEPS + _BISQUARE_STEPS):
        usual = np.maximum(scale, _scatter_nearby(distance, order, residual))
        if step < _HUBER_STEPS:
            weight = 1 / np.maximum(np.abs(residual) / (_HUBER_CUTOFF * usual), 1)
        else:
            weight = bisquare(residual / usual)
        if step > 0:
            stiffness = problem.event_stiffness(residual + event_term, weight, event)
        # Pulled in to the cut-off, a wild time cannot pose as scatter and stiffen the curve.
        cutoff = BISQUARE_CUTOFF * usual
        tamed = time - residual + np.clip(residual, -3 * cutoff, 3 * cutoff)
        equations = problem.normal_equations(design, tamed, weight, event, stiffness)
        smoothing = problem.choose_smoothing(equations, basis, least / 100)
        target = equations.target[:, None]
        parameters = problem.solve(equations, basis, smoothing, smoothing.strength, target)[:, 0]
        curve = basis.coefficients @ parameters
        fitted = design @ (curve + problem.regional_delays(equations, smoothing, curve))
        terms = equations.event_shrink * np.bincount(event, weight * (tamed - fitted))
        event_term = terms[event]
        residual = time - fitted - event_term
        freedom = smoothing.freedom + equations.event_shrink @ np.bincount(event, weight)
        scale = _scale(residual, float(freedom), least)
    parameters[0] += datum
    return CurveFit(
        *(readings, edges, basis.spline(parameters), event_term, residual, weight, scale),
        *(smoothing, basis, equations, stiffness, datum),
    )


def resample(fit: CurveFit, count: int, rng: np.random.Generator) -> Any:
    """A spline with ``count`` columns, each fitted to a resampled copy of the data.

    A copy flips the signs of the residuals at random (the wild bootstrap), which respects
    scatter that changes with distance, and redraws the errors that readings share.
    """
    equations, smoothing, n = fit.equations, fit.smoothing, len(fit.residual)
    size = 1 - np.sqrt(fit.weight)
    response = np.mean((1 - size) * (1 - 5 * size)) / np.mean(fit.weight)
    pull = fit.weight * fit.residual / max(response, 0.5)
    pull *= np.sqrt(n / max(n - smoothing.freedom, 1))

    design = fit.basis.design(fit.readings.distance)
    members = problem.membership(fit.readings.event, np.ones(n)).tocsc()
    change, by_event = np.zeros((design.shape[1], count)), np.zeros((members.shape[0], count))
    shared = np.isfinite(fit.event_stiffness)
    for start in range(0, n, _READINGS_PER_DRAW):
        rows = slice(start, start + _READINGS_PER_DRAW)
        flips = rng.integers(0, 2, (len(pull[rows]), count), dtype=np.int8)
        draws = pull[rows, None] * (2 * flips - 1)
        change += design[rows].T @ draws
        if shared:
            by_event += members[:, rows] @ draws
    if shared:
        by_event += fit.scale * np.sqrt(fit.event_stiffness) * rng.standard_normal(by_event.shape)
        change -= equations.event_sums.T @ (equations.event_shrink[:, None] * by_event)
    regional = fit.scale * smoothing.regional @ rng.standard_normal(change.shape)

    targets = equations.target[:, None] + equations.whiten @ change + equations.root @ regional
    strength = smoothing.strength_for(_RESAMPLED_FREEDOM * smoothing.freedom)
    parameters = problem.solve(equations, fit.basis, smoothing, strength, targets)
    parameters[0] += fit.datum
    return fit.basis.spline(parameters)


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
