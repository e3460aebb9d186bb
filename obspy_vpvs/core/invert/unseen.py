"""What first arrivals cannot see, and how far it can move every depth beneath.

Where slowness drops from p₁ to p₂ between two readings, the times fix the delay time τ at both
ends and nothing between. Without a low-velocity zone, two Earths bound all that fit:

- the shallowest keeps the velocity of p₁ down to a jump;
- the deepest brings every unseen ray up at one distance. Any faster, and they would come first.

ln r is linear in τ(p), so the Earths between the two are mixtures of them.
"""

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.invert.herglotz import Layer
from obspy_vpvs.core.invert.observed import Curve
from obspy_vpvs.core.invert.rays import GRAZING
from obspy_vpvs.core.invert.shells import Shells

# A lesser drop of slowness between neighbouring readings is taken to be smooth.
_LEAST_DROP = 0.03
_SHARES = np.linspace(0, 1, 25) ** 2
# Uniform layers lie on the bound itself, so a tenth of the copies lie on each bound.
_OVERSHOOT = 1.25


def unseen_stretches(curve: Curve, model: Shells, layers: list[Layer]) -> list[tuple[float, float]]:
    """The ranges of distance that may hide a fold. One from −1 starts at the profile's top."""
    seen = np.r_[-1.0, np.unique(curve.readings.distance[~curve.outlier])]
    drops = np.flatnonzero(-np.diff(np.log(_slowness(model, layers, seen))) > _LEAST_DROP)
    crossed = np.searchsorted(seen, [layer.rays.distance[0] for layer in layers[1:]]) - 1
    ranges = [(seen[i], seen[i + 1]) for i in np.union1d(drops, crossed)]
    ranges += [(one.start, one.end) for one in curve.findings if one.unseen is not None]
    stretches: list[tuple[float, float]] = []
    for start, end in sorted(ranges):
        if stretches and start < stretches[-1][1]:
            start, end = stretches[-1][0], max(stretches.pop()[1], end)
        stretches.append((start, end))
    return stretches


def leanings(count: int) -> Floats:
    """For each copy, how far it leans to the shallowest Earth (−1) or the deepest (1)."""
    return np.clip(np.linspace(-_OVERSHOOT, _OVERSHOOT, count), -1, 1)


def leaning(
    model: Shells, layers: list[Layer], stretches: list[tuple[float, float]], lean: float
) -> Shells:
    """The model with other velocities in the unseen stretches, and the same first arrivals."""
    shift = np.zeros(len(model.eta))
    for high, low in _slowness(model, layers, np.reshape(stretches, (-1, 2))):
        if low < high * (1 - 1e-6):
            slowness = high * GRAZING + _SHARES * (low - high * GRAZING)
            change = abs(lean) * _delay_change(model, slowness, deepest=lean > 0)
            angle = np.arccosh(np.maximum(slowness / model.eta[:, None], 1))
            shift -= np.diff(angle) @ (-np.diff(change) / np.diff(slowness)) / np.pi
    shift[model.depth_km < layers[0].top_km] = 0
    depth = model.depth_km - (model.radius_km - model.depth_km) * np.expm1(-shift)
    return Shells(model.radius_km, np.maximum.accumulate(depth), model.eta)


def discontinuity_in(
    copy: Shells, its_layers: list[Layer], model: Shells, layers: list[Layer], index: int
) -> float:
    """Where a copy has made as much of the unseen rise of velocity as the model has beneath a jump.

    ``index`` counts the layers from the bottom, as a copy may have more or fewer at the top.
    """
    if len(its_layers) <= -index:
        return its_layers[0].top_km
    ends, its_ends = (
        [one[index].rays.slowness[0], one[index - 1].rays.slowness[-1]]
        for one in (layers, its_layers)
    )
    beneath = np.interp(model.eta[layers[index].top], ends, its_ends)
    return float(copy.turning_depth(np.array([beneath]))[0])


def _slowness(model: Shells, layers: list[Layer], distance: Floats) -> Floats:
    top = model.least_eta[np.searchsorted(model.depth_km, layers[0].top_km)]
    along = np.concatenate([layer.rays.distance for layer in layers])
    slowness = np.concatenate([layer.rays.slowness for layer in layers])
    return np.where(distance < 0, top, np.interp(distance, along, slowness))


def _delay_change(model: Shells, slowness: Floats, deepest: bool) -> Floats:
    """τ of a bounding Earth less the model's own, for the rays of one stretch."""
    own = _delay(model, slowness)
    if deepest:
        return np.asarray(own[0] + _SHARES * (own[-1] - own[0]) - own)
    cover = _delay(model.above(model.turning_depth(slowness[:1])[0]), slowness)
    layer = np.sqrt((slowness[0] - slowness) * (slowness[0] + slowness))
    return np.asarray(cover + layer * (own[-1] - cover[-1]) / layer[-1] - own)


def _delay(model: Shells, slowness: Floats) -> Floats:
    distance, time = model.leg(slowness)
    return 2 * (time - slowness * distance)
