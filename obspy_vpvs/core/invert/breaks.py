"""The crossovers at which a curve is cut into segments: named, labelled, or found by slope."""

from dataclasses import replace

import numpy as np
from numpy.polynomial import Polynomial
from scipy.interpolate import BSpline

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.invert.curve_fit import CurveFit, Readings, fit_curve, try_breaks
from obspy_vpvs.core.regression import robust_scale

LEAST_IN_SEGMENT = 4
# A named break moves to the likeliest kink within this factor of its distance.
_REACH = 1.4
_TRIALS, _FINER_TRIALS, _CROSSING_STEPS = 16, 7, 2
_ROBUST_STEPS = 8
# A break needs one of these pairs of a drop of slowness and a gain in 2 ln(likelihood): where it is
# named, and where only the slope tells. Delays alone gain up to 20 with a drop of a few percent.
# Set on simulated lines.
_NAMED, _SOUGHT = np.array([[0.005, 30], [0.08, 10]]), np.array([[0.05, 30], [0.1, 13]])
# So the search for a break trades the two at that rate, up to the drop of a usual Moho.
_GAIN_FOR_DROP, _AMPLE_DROP = 200.0, 0.2
# Branches that pass each other by so many times the scatter, and cross so many readings away, do
# not meet at their break.
_GREATEST_STEP, _FARTHEST_CROSSING = 10.0, 1.5
# Phase names are evidence in themselves, if their branches differ by this much.
_LEAST_LABELLED_DROP = 0.03
# Only the crust's crossovers are sought. The mantle's overlap, and need naming.
_FARTHEST_SOUGHT, _MOST_SOUGHT = np.radians(5), 4


def segment_sizes(breaks: Floats, distance: Floats) -> Ints:
    """The number of distances with readings in each segment."""
    segment = np.searchsorted(breaks, np.unique(distance), side="right")
    return np.bincount(segment, minlength=len(breaks) + 1)


def labelled_crossovers(readings: Readings, branch: Ints) -> tuple[Floats, Floats]:
    """Where each named branch is overtaken by the next.

    For each reading that is not the first to arrive, also a distance at which its branch is.
    """
    distance, crossovers = readings.distance, []
    home = np.full(len(distance), np.nan)
    named = [branch == code for code in np.unique(branch[branch > 0])]
    named = [rows for rows in named if len(np.unique(distance[rows])) >= LEAST_IN_SEGMENT]
    for upper, lower in zip(named, named[1:], strict=False):
        fit = fit_curve(readings.take(upper), np.zeros(0))
        terms = np.zeros(readings.event.max() + 1)
        terms[readings.event[upper]] = fit.event_term
        inside = np.clip(distance, *fit.edges)
        slow = fit.spline(inside) + fit.spline(inside, 1) * (distance - inside)
        behind = readings.time - terms[readings.event] - slow
        near = lower & (distance <= max(np.median(distance[lower]), 2 * distance[lower].min()))
        near = near if len(np.unique(distance[near])) >= LEAST_IN_SEGMENT else lower
        lag = _robust_line(distance[near], behind[near])
        if lag(0) > 0 and -lag.deriv()(0) > _LEAST_LABELLED_DROP * fit.spline(fit.edges[-1], 1):
            crossovers.append(crossover := float(lag.roots()[0]))
            # A first arrival under the wrong name is still a first arrival.
            on_lower = np.abs(behind - lag(distance)) < np.abs(behind)
            for rows, first in (
                (lower & on_lower, distance > crossover),
                (upper & ~on_lower, distance < crossover),
            ):
                if np.any(rows & first):
                    home[rows & ~first] = np.median(distance[rows & first])
                else:
                    home[rows] = np.inf
    return np.array(crossovers), home


def with_later_arrivals(fit: CurveFit, later: Readings, home: Floats) -> tuple[CurveFit, Floats]:
    """Fit again, with each later arrival steadying the segment at its ``home`` distance.

    Branches overlap, so they are laid end to end. Also returns how far each was moved for that.
    """
    breaks, readings = fit.edges[1:-1], fit.readings.joined(later)
    segment = np.searchsorted(breaks, np.r_[fit.readings.distance, home], side="right")
    starts, ends = fit.edges[:-1].copy(), fit.edges[1:].copy()
    np.minimum.at(starts, segment, readings.distance)
    np.maximum.at(ends, segment, readings.distance)
    shifts = np.r_[0, np.cumsum(ends[:-1] - starts[1:] + 2e-12)]
    laid = replace(readings, distance=readings.distance + shifts[segment])
    return fit_curve(laid, (ends + shifts)[:-1] + 1e-12), shifts


def fit_with_breaks(smooth: CurveFit, labelled: Floats, named: Floats, seek: bool) -> CurveFit:
    """Fit with the labels' breaks, the named ones that the times bear out, and any they show."""
    expected = np.union1d(labelled, out_of_reach(named, labelled))
    fit, breaks, sure = smooth, expected.copy(), np.isin(expected, labelled)
    guide = smooth
    for again in (False, True) if not sure.all() else ():
        # The readings at a kink are outliers of the smooth fit, so a second pass counts them in.
        if again and segment_sizes(breaks, smooth.readings.distance).min() >= LEAST_IN_SEGMENT:
            guide = fit_curve(smooth.readings, breaks)
        for i in np.flatnonzero(~sure):
            between = np.sqrt(expected[i] * np.r_[0, expected, np.inf][[i, i + 2]])
            near, far = np.clip([expected[i] / _REACH, expected[i] * _REACH], *between)
            breaks[i] = _likeliest(guide, np.delete(breaks, i), near, far) or expected[i]
    while len(breaks):
        sizes = segment_sizes(breaks, smooth.readings.distance)
        if sizes.min() < LEAST_IN_SEGMENT:
            weakest = min(int(sizes.argmin()), len(breaks) - 1)
        else:
            tried = _fit_at_crossovers(guide, breaks)
            clarity = [1.0 if known else _clarity(tried, i, _NAMED) for i, known in enumerate(sure)]
            if clarity[weakest := int(np.argmin(clarity))] >= 1:
                fit = tried
                break
        breaks, sure = np.delete(breaks, weakest), np.delete(sure, weakest)
    near = 0.0
    for _ in range(_MOST_SOUGHT * seek):
        if (kink := _likeliest(fit, fit.edges[1:-1], near, _FARTHEST_SOUGHT)) is None:
            break
        breaks = np.union1d(fit.edges[1:-1], kink)
        index = int(np.searchsorted(breaks, kink))
        # Most trials fail, and that shows before the weights are found again.
        if _clarity(fit, index, _SOUGHT, breaks) >= 0.5:
            tried = _fit_at_crossovers(fit, breaks)
            if _clarity(tried, index, _SOUGHT) >= 1:
                fit = tried
                continue
        # A sharp bend near the source may have drawn the search away from a kink farther out.
        if near > 0 or len(fit.edges) > 2:
            break
        near = _REACH**2 * kink
    return fit


def out_of_reach(named: Floats, crossovers: Floats) -> Floats:
    """The named breaks that none of these crossovers answers to."""
    apart = np.abs(np.log(crossovers / named[:, None]))
    answered = (apart <= 1.5 * np.log(_REACH)) & (apart == apart.min(axis=0, initial=np.inf))
    return named[~answered.any(axis=1)]


def _likeliest(fit: CurveFit, others: Floats, near: float, far: float) -> float | None:
    """The best place for one more break between two distances, if there is room for one."""
    distinct = np.unique(fit.readings.distance)
    rank = np.arange(1, len(distinct))
    ends = np.r_[0, np.searchsorted(distinct, others), len(distinct)]
    places = (distinct[1:] + distinct[:-1]) / 2
    room = np.abs(rank[:, None] - ends).min(axis=1) >= LEAST_IN_SEGMENT
    places, count = places[room & (distinct[1:] > near) & (distinct[:-1] < far)], _TRIALS
    while len(places):
        tried = np.unique(np.linspace(0, len(places) - 1, count).round().astype(int))
        best = int(np.argmin([_doubt(fit, others, x) for x in places[tried]]))
        if len(tried) == len(places):
            return float(places[best])
        first, last = tried[np.clip([best - 1, best + 1], 0, len(tried) - 1)]
        places, count = places[first : last + 1], _FINER_TRIALS
    return None


def _doubt(fit: CurveFit, others: Floats, place: float) -> float:
    """−2 ln(likelihood) of a break, less the evidence that its drop of slowness stands for."""
    cost, spline = try_breaks(fit, np.union1d(others, place))
    drop = _drop(spline, np.array([place]), 1)[0] / max(spline(place, 1), 1e-300)
    return cost - _GAIN_FOR_DROP * min(float(drop), _AMPLE_DROP)


def _drop(spline: BSpline, breaks: Floats, order: int) -> Floats:
    """The fall of time (order 0) or slowness (1) across each break."""
    return np.asarray(spline(np.nextafter(breaks, 0), order) - spline(breaks, order))


def _fit_at_crossovers(fit: CurveFit, breaks: Floats) -> CurveFit:
    """Fit again, with each break moved to where the branches on its two sides cross."""
    for _ in range(_CROSSING_STEPS):
        spline = try_breaks(fit, breaks)[1]
        edges = np.r_[fit.edges[0], breaks, fit.edges[-1]]
        room = np.minimum(np.diff(edges)[1:], np.diff(edges)[:-1]) / 2
        move = -_drop(spline, breaks, 0) / np.maximum(_drop(spline, breaks, 1), 1e-9)
        moved = breaks + np.where(np.abs(move) < room, move, 0)
        if segment_sizes(moved, fit.readings.distance).min() >= LEAST_IN_SEGMENT:
            breaks = moved
    return fit_curve(fit.readings, breaks)


def _clarity(fit: CurveFit, index: int, least: Floats, breaks: Floats | None = None) -> float:
    """How clear one break is; from 1 on it counts. A smooth bend or a delay gains too little."""
    breaks = fit.edges[1:-1] if breaks is None else breaks
    cost, spline = try_breaks(fit, breaks, anew=True)
    step, bend = (_drop(spline, breaks, order)[index] for order in (0, 1))
    spacing = np.median(np.diff(np.unique(fit.readings.distance)))
    if abs(step) > max(_GREATEST_STEP * fit.scatter, _FARTHEST_CROSSING * spacing * bend):
        return 0.0
    gain = try_breaks(fit, np.delete(breaks, index), anew=True)[0] - cost
    drop = bend / max(spline(breaks[index], 1), 1e-300)
    return float(np.divide([drop, gain], least).min(axis=1).max())


def _robust_line(distance: Floats, time: Floats) -> Polynomial:
    """A line with Huber's weights."""
    weight = np.ones(len(time))
    for _ in range(_ROBUST_STEPS):
        line = Polynomial.fit(distance, time, 1, w=np.sqrt(weight))
        residual = np.abs(time - line(distance))
        weight = 1 / np.maximum(residual / max(robust_scale(residual), 1e-9), 1)
    return line
