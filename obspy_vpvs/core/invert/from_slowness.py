"""From an exact slowness curve, which may fold, to a curve that can be inverted."""

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.invert import conditions
from obspy_vpvs.core.invert.conditions import GAP, SHADOW, TRIPLICATION, Finding
from obspy_vpvs.core.invert.observed import (
    Curve,
    Cuts,
    Observations,
    Stripping,
    leading_gap,
    require_enough,
)
from obspy_vpvs.core.invert.rays import Rays
from obspy_vpvs.core.invert.sources import flattest_ray, to_surface

# A step stands out when it is this many times the steps beside it.
_CONTRAST = 5.0
# Of the range of distance: the least jump that is a shadow, and the least fold worth naming.
_LEAST_SHADOW, _LEAST_FOLD = 0.01, 1e-3
_LEAST_SLOWNESS_STEP = 0.015
_MAX_RAYS = 20_000


def is_one_curve(slowness: Floats, distance: Floats) -> bool:
    """Whether the points follow a curve, as against the zigzag of measured slownesses."""
    step = np.diff(distance[np.lexsort((distance, -slowness))])
    turns = np.count_nonzero(step[1:] * step[:-1] < 0)
    return bool(turns < 0.25 * len(step) or -step[step < 0].sum() < 0.5 * np.ptp(distance))


def curve_from_slowness(
    observed: Observations, slowness: Floats, stripping: Stripping, cuts: Cuts
) -> Curve:
    """Order the rays by slowness, reduce them to the surface, and check the conditions."""
    model, depth = stripping.reference, observed.source_depth_km
    rays = to_surface(Rays(slowness, observed.distance, observed.time), depth, model)
    usable = (depth == 0) | (slowness <= flattest_ray(model, depth))
    if depth.any():
        # An upgoing ray covers only the leg that the reduction adds.
        usable &= (depth == 0) | (rays.distance < (2 - 1e-2) * observed.distance)
    left_out = observed.left_out | {"upgoing_ray": int(np.sum(~usable))}
    rays = rays.take(usable)
    require_enough(rays.distance, left_out)
    if not is_one_curve(rays.slowness, rays.distance):
        raise InputError(
            "the slownesses scatter, and only an exact slowness curve can be inverted as it is; "
            "give the travel times without them"
        )
    rays = rays.take(np.lexsort((rays.distance, -rays.slowness)))
    # The ray before the limit is kept, to find where the curve crosses it.
    above = max(int(np.searchsorted(-rays.slowness, -stripping.limit)) - 1, 0)
    left_out["above_strip_depth"] = above
    rays = rays.take(slice(above, None))
    require_enough(rays.distance, left_out)

    findings, unused = [], {}
    last = _last_before_shadow(rays) if cuts.find_shadow else None
    if np.any(rays.distance > cuts.shadow):
        last = max(int(np.argmax(rays.distance > cuts.shadow)) - 1, 0)
    if last is not None:
        unused["beyond_shadow_zone"] = rays.take(slice(last + 1, None))
        beyond = rays.distance[last + 1 :]
        end = beyond.min() if beyond.min() > rays.distance[last] else beyond[0]
        findings.append(Finding(SHADOW, rays.distance[last], end))
        left_out["beyond_shadow_zone"] = len(beyond)
        rays = rays.take(slice(last + 1))
        require_enough(rays.distance, left_out)
    width = conditions.gap_width(rays.distance)
    if rays.slowness[0] < stripping.limit * (1 - 1e-6):
        start = 0.0
        if stripping.depth_km > 0:
            start = 2 * model.above(stripping.depth_km).leg(rays.slowness[:1])[0][0]
        findings += leading_gap(rays.distance, start, width, stripping, left_out, observed.unit)
    findings += _folds(rays) + _holes(rays, width)
    # The integral's cost grows as the square of the number of rays.
    rows = np.unique(np.linspace(0, len(rays.time) - 1, _MAX_RAYS).round().astype(int))
    left_out = {reason: count for reason, count in left_out.items() if count}
    outlier = np.zeros(len(rays.time), bool)
    return Curve([rays.take(rows)], rays, outlier, 0.0, findings, left_out, unused=unused)


def _stands_out(step: Floats) -> np.ndarray:
    beside = np.maximum(np.r_[step[1], step[:-1]], np.r_[step[1:], step[-2]])
    return step > _CONTRAST * beside


def _last_before_shadow(rays: Rays) -> int | None:
    """A low-velocity zone makes distance leap while the slowness stays."""
    step, fall = np.diff(rays.distance), -np.diff(rays.slowness)
    span = np.ptp(rays.distance)
    leap = (step > _LEAST_SHADOW * span) & _stands_out(step)
    # Sampling alone gives a long step too, but slowness then falls as it does nearby.
    nearby = np.maximum(np.r_[0, fall[:-1]], np.r_[fall[1:], 0])
    leap &= fall <= 2.5 * nearby
    # Where there are times, the delay time grows by Δ dp unless a zone was skipped.
    reach = np.maximum(rays.distance[:-1], rays.distance[1:])
    excess = np.diff(rays.delay) - fall * reach
    leap &= np.isnan(excess) | (excess > 0)
    return int(np.argmax(leap)) if leap.any() else None


def _folds(rays: Rays) -> list[Finding]:
    least = _LEAST_FOLD * np.ptp(rays.distance)
    return [
        Finding(TRIPLICATION, rays.distance[last + 1], rays.distance[first])
        for first, last in conditions.runs(np.diff(rays.distance) < 0)
        if rays.distance[first] - rays.distance[last + 1] > least
    ]


def _holes(rays: Rays, width: float) -> list[Finding]:
    """Long steps in distance, and the steps in slowness that a missing fold leaves."""
    step, fall = np.diff(rays.distance), -np.diff(np.log(rays.slowness))
    gap = (step > width) & _stands_out(step)
    skipped = (fall > _LEAST_SLOWNESS_STEP) & _stands_out(fall) & (step >= 0)
    return [
        Finding(
            GAP if gap[i] else TRIPLICATION,
            rays.distance[i],
            rays.distance[i + 1],
            unseen=(rays.slowness[i], rays.slowness[i + 1]),
        )
        for i in np.flatnonzero(gap | skipped)
    ]
