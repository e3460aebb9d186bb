"""The two published least-squares methods. Neither rejects a pair.

HYPOELLIPSE (Lahr, chapter 5 of its manual) minimises Σ (S − a − b P)² / (σS² + b² σP²), where b is
Vp/Vs, a is an event's intercept, and σP and σS are the picks' errors. Yoshiyama (1957) minimises
Σ (P − a τ − b)², where τ = S − P, b is the origin time, and Vp/Vs = 1 + 1/a.
"""

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_mean
from obspy_vpvs.core.regression import Lines, Points, lines_at
from obspy_vpvs.core.wadati.solution import Solution, degrees_of_freedom, quotient

_FIRST_STEP, _STEP_FACTOR, _ROUNDS = 0.6, 0.4, 8


def _regress(points: Points, x: Floats, y: Floats, weight: Floats) -> tuple[Floats, Floats, Floats]:
    """Weighted y on x: the slope, the scatter of a unit-weight point and the slope's unit error."""
    x, y = (v - group_mean(v, weight, points.group, points.n_groups)[points.group] for v in (x, y))
    spread = points.line_sum(weight * x * x)
    slope = quotient(points.line_sum(weight * x * y), spread)
    misfit = points.line_sum(weight * (y - slope[points.line] * x) ** 2)
    scatter = np.sqrt(quotient(misfit, degrees_of_freedom(points, weight)))
    return slope, scatter, np.sqrt(quotient(np.ones_like(spread), spread))


def hypoellipse(points: Points) -> Solution:
    """Chapter 5 of the HYPOELLIPSE manual (Lahr): Madansky's sum, searched in shrinking steps.

    The search starts between the regressions of S on P and of P on S. Their errors come from
    the residuals, but never fall below what the picks' errors imply, and add in quadrature.
    """
    s_on_p, s_scatter, s_unit = _regress(points, points.x, points.y, 1 / points.y_variance)
    inverse, p_scatter, p_unit = _regress(points, points.y, points.x, 1 / points.x_variance)
    p_on_s = 1 / np.where(inverse == 0, np.nan, inverse)
    s_error = np.fmax(s_scatter, 1) * s_unit
    p_error = np.fmax(p_scatter, 1) * p_unit * p_on_s**2
    ones = np.ones(len(points.x))

    def misfit(slope: Floats) -> Floats:
        lines = lines_at(points, slope, ones)
        return points.line_sum(lines.precision * lines.residual**2)

    slope = (s_on_p + p_on_s) / 2
    for step in _FIRST_STEP * _STEP_FACTOR ** np.arange(_ROUNDS):
        offsets = step * np.arange(-2, 3)
        slope = slope + offsets[np.argmin([misfit(slope + offset) for offset in offsets], axis=0)]
    dof = degrees_of_freedom(points, ones)
    return Solution(
        lines_at(points, slope, ones),
        ones,
        np.hypot(s_error, p_error),
        dof,
        np.fmax(np.sqrt(quotient(misfit(slope), dof)), 1),
        {"s_on_p": (s_on_p, s_error), "p_on_s": (p_on_s, p_error)},
    )


def yoshiyama(points: Points) -> Solution:
    """Yoshiyama (1957): P time on S−P time, T = a τ + b, unweighted; Vp/Vs = 1 + 1/a."""
    ones = np.ones(len(points.x))
    tau = points.y - points.x
    a, scatter, unit_error = _regress(points, tau, points.x, ones)
    inverse = 1 / np.where(a == 0, np.nan, a)
    slope = 1 + inverse
    reduced = points.y - slope[points.line] * points.x
    intercept = group_mean(reduced, ones, points.group, points.n_groups)
    lever = a[points.line] * (
        tau - group_mean(tau, ones, points.group, points.n_groups)[points.group]
    )
    return Solution(
        Lines(slope, intercept, reduced - intercept[points.group], ones, lever),
        ones,
        scatter * unit_error * inverse**2,
        degrees_of_freedom(points, ones),
        scatter * np.abs(inverse),
    )
