"""What a residual costs.

A residual r whose usual size is s costs u² / (1 + u² / w²), with u = r / s (Geman and McClure,
1987). That is u² for a good pick, and no more than w² for a mispick.
"""

from statistics import NormalDist

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.model.geiger import leverages
from obspy_vpvs.core.model.onsets import Onsets, Rays
from obspy_vpvs.core.regression import robust_scale

# This width w keeps 95% efficiency on normal errors.
_WIDTH = 3.8
# Exact times would have no scatter. This is the least, over the usual travel time.
_LEAST_SCATTER = 5e-4
# The sizes for P and for S depend on each other, and settle in so many rounds.
_SCALE_ROUNDS = 2
# With more than this, next to no residual is left to show the size.
_MOST_LEVERAGE = 0.9
# The longest fifth of the rays shows how the scatter grows.
_LONG_RAYS, _FEWEST_LONG_RAYS = 0.8, 20


def scatter(onsets: Onsets, rays: Rays) -> Floats:
    """The usual size of each pick's residual, in s.

    It is the stated error, rescaled for P and for S. Beyond the usual travel time it grows as a
    power of that time, since no layers are right for all of a long ray.
    """
    size = onsets.error * distance_growth(onsets, rays)
    least = _LEAST_SCATTER * np.median(rays.travel_time)
    for _ in range(_SCALE_ROUNDS):
        leverage = leverages(onsets, rays.by_origin, size**-2.0)
        for wave in filter(np.any, (onsets.is_s, ~onsets.is_s)):
            # An origin can make four residuals zero, so the median is that of the others.
            taken_up = min(leverage[wave].mean(), _MOST_LEVERAGE)
            middle = (1 + taken_up) / 2
            expected = np.sqrt(1 - taken_up) * NormalDist().inv_cdf((1 + middle) / 2)
            size[wave] *= np.quantile(np.abs(rays.residual / size)[wave], middle) / expected
        size = np.maximum(size, least)
    return size


def distance_growth(onsets: Onsets, rays: Rays) -> Floats:
    """How many times a short ray's scatter each pick has, for the length of its ray."""
    growth = np.ones(len(onsets.event))
    for wave in (onsets.is_s, ~onsets.is_s):
        if wave.sum() * (1 - _LONG_RAYS) < _FEWEST_LONG_RAYS:
            continue
        residual, time = (rays.residual / onsets.error)[wave], rays.travel_time[wave]
        length = np.maximum(time / np.median(time), 1)
        long, of_short = (
            length > np.quantile(length, _LONG_RAYS),
            robust_scale(residual[length == 1]),
        )
        if long.any() and of_short:
            ratio = max(robust_scale(residual[long]) / of_short, 1)
            growth[wave] = length ** min(np.log(ratio) / np.log(np.median(length[long])), 1)
    return growth


def loss(residual: Floats, size: Floats) -> Floats:
    """The cost of each residual."""
    square = (residual / size) ** 2
    return square / (1 + square / _WIDTH**2)


def weights(residual: Floats, size: Floats) -> Floats:
    """The weights, in 1/s², with which least squares descends on `loss`."""
    return (size * (1 + (residual / size / _WIDTH) ** 2)) ** -2.0


def variance_factor(residual: Floats, size: Floats) -> float:
    """The variance of a fit with these weights, over what least squares says (Huber, 1964).

    Weights fall as residuals grow, so the fit gives way more easily than fixed weights would.
    """
    weight = weights(residual, size) * size**2
    curvature = max(float(np.mean(weight * (4 * np.sqrt(weight) - 3))), 0.3 * weight.mean())
    return max(float(weight.mean() / curvature) ** 2, 1.0)
