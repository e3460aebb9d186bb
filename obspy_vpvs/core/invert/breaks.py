"""The distances at which a curve is cut into segments."""

import numpy as np
from numpy.polynomial import Polynomial

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.regression import robust_scale

LEAST_IN_SEGMENT = 4
# How far a break may be from the crossover, in lengths of the shorter segment beside it.
_DOUBTS = (0.2, 0.08, 0.02)
_ROBUST_STEPS = 8
_BETTER_FIT = 2.5


def placed_breaks(breaks: Floats, distance: Floats, time: Floats) -> Floats:
    """Move each break to where the branches on its two sides cross, if that is near.

    A break read off a figure is never exact, and the readings between it and the true crossover
    would bend the wrong segment.
    """
    edges = np.r_[distance.min(), breaks, distance.max()]
    counts = np.histogram(np.unique(distance), edges)[0]
    if counts.min() < LEAST_IN_SEGMENT:
        start, end = np.degrees(edges[np.argmin(counts) :][:2])
        raise InsufficientDataError(
            f"the segment from {start:.4g} to {end:.4g} degrees has readings at {counts.min()} "
            f"distances and needs {LEAST_IN_SEGMENT}; name fewer breaks"
        )
    for doubt in _DOUBTS:
        for i in range(1, len(edges) - 1):
            length = min(edges[i] - edges[i - 1], edges[i + 1] - edges[i])
            offset = (distance - edges[i]) / length
            sides = [(side > doubt) & (side < 1 - doubt) for side in (-offset, offset)]
            if min(len(np.unique(offset[side])) for side in sides) >= LEAST_IN_SEGMENT:
                near, far = (_branch(offset[side], time[side]) for side in sides)
                trial = np.linspace(-1.5 * doubt, 1.5 * doubt, 61)
                lead = (near - far)(trial)
                if lead[0] < 0 < lead[-1] and np.all(np.diff(lead) > 0):
                    edges[i] += length * np.interp(0, lead, trial)
    enough = np.histogram(np.unique(distance), edges)[0].min() >= LEAST_IN_SEGMENT
    return edges[1:-1] if enough else breaks


def _branch(offset: Floats, time: Floats) -> Polynomial:
    """A parabola through as many of the readings nearest the break as it can follow."""
    order = np.argsort(np.abs(offset))
    curve, scale = _parabola(offset, time)
    while len(np.unique(offset[order := order[: len(order) // 2]])) >= 2 * LEAST_IN_SEGMENT:
        nearer, its_scale = _parabola(offset[order], time[order])
        if its_scale > scale / _BETTER_FIT:
            break
        curve, scale = nearer, its_scale
    return curve


def _parabola(offset: Floats, time: Floats) -> tuple[Polynomial, float]:
    """A parabola with Huber's weights, and the scatter about it."""
    weight = np.ones(len(time))
    for _ in range(_ROBUST_STEPS):
        curve = Polynomial.fit(offset, time, 2, w=np.sqrt(weight)).convert()
        residual = np.abs(time - curve(offset))
        scale = max(robust_scale(residual), 1e-9)
        weight = 1 / np.maximum(residual / scale, 1)
    return curve, scale
