"""The Herglotz-Wiechert integral, and the stripping that comes before it.

The ray of slowness p₁ turns at the radius r₁ and the velocity r₁/p₁ given by

    ln(r₀/r₁) = (1/π) ∫ arccosh(p/p₁) dΔ,

taken along the curve of the Earth stripped to r₀, from Δ = 0 to that ray, through any folds.
"""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.invert.rays import GRAZING, Rays
from obspy_vpvs.core.invert.shells import Shells, cross_shell

# Slowness between a segment's top and its first ray, as shares of that interval. Distance
# starts as a square root there, so squares sample it evenly.
_HEAD = np.linspace(0, 1, 17)[:-1] ** 2
_TRIAL_DEPTHS = 200
_ROWS_AT_ONCE = 64
# No crust is more than this much faster at its first ray than at the surface.
_STEEPEST_HEAD = np.arccos(1 / 5)


@dataclass(frozen=True)
class Layer:
    """What one segment of the curve gives: its rays, and where each of them turns."""

    rays: Rays
    depth_km: Floats
    top_km: float
    top: int  # the model's boundary at which it starts


def log_radius_ratio(slowness: Floats, distance: Floats) -> Floats:
    """ln(r₀/r) at the turning point of each ray of a curve that starts at its largest slowness.

    Between two rays p is linear in Δ and the integral is taken exactly, with
    ∫ arccosh u du = u arccosh u − √(u² − 1). So the infinite slope at p = p₁ costs nothing.

    >>> distance = np.linspace(0, 2 * np.pi / 3, 400)  # chords of a uniform ball
    >>> round(float(np.exp(-log_radius_ratio(np.cos(distance / 2), distance)[-1])), 5)
    0.5
    """
    result, step = np.empty(len(slowness)), np.diff(distance)
    for start in range(0, len(slowness), _ROWS_AT_ONCE):
        end = start + _ROWS_AT_ONCE
        u = np.maximum(slowness[:end] / slowness[start:end, None], 1.0)
        root = np.sqrt((u - 1) * (u + 1))
        angle = np.log(u + root)
        fall = np.diff(u)
        mean = (angle[:, 1:] + angle[:, :-1]) / 2
        np.divide(np.diff(u * angle - root), fall, out=mean, where=fall < -1e-9)
        result[start:end] = mean @ step[: end - 1] + angle[:, 0] * distance[0]
    return result / np.pi


def invert_segments(
    segments: list[Rays], reference: Shells, strip_depth_km: float
) -> tuple[Shells, list[Layer]]:
    """Invert the segments in turn, each in the Earth stripped of all that lies above it.

    Returns the model from the surface to the deepest ray, and each segment's part of it. The
    first segment must reach below the stripping depth.
    """
    model = reference.above(strip_depth_km)
    layers: list[Layer] = []
    for rays in segments:
        if layers:
            model, head = _down_to_discontinuity(model, layers[-1], rays)
        elif strip_depth_km > 0:
            rays = _below(rays, model.least_eta[-1] * GRAZING)
            head = _head_like_reference(model, reference, rays)
        else:
            head = _head_from_surface(rays)
            model = Shells(model.radius_km, np.zeros(1), np.r_[head[0], rays.slowness][:1])
        top = float(model.depth_km[-1])
        slowness = np.r_[head[0], rays.slowness]
        distance = np.r_[head[1], _stripped(model, rays).distance]
        ratio = np.exp(-log_radius_ratio(slowness, np.maximum(distance, 0)))
        depth = np.maximum.accumulate(top + (model.radius_km - top) * (1 - ratio))
        layers.append(Layer(rays, depth[len(head[0]) :], top, len(model.eta)))
        model = model.extended(depth, slowness)
    return model, layers


def _stripped(cover: Shells, rays: Rays) -> Rays:
    distance, time = cover.leg(rays.slowness)
    return Rays(rays.slowness, rays.distance - 2 * distance, rays.time - 2 * time)


def _below(rays: Rays, limit: float) -> Rays:
    """The part of the curve steeper than ``limit``, with extra rays where stripping bends it."""
    first = int(np.searchsorted(-rays.slowness, -limit))
    if first == 0:
        return rays
    last = min(first + 2, len(rays.slowness) - 1)
    extra = limit + _HEAD * min(rays.slowness[last] - limit, 0)
    slowness = np.sort(np.r_[extra, rays.slowness[first : last + 1]])[::-1]
    distance, time = (np.interp(-slowness, -rays.slowness, v) for v in (rays.distance, rays.time))
    deeper = rays.take(slice(last + 1, None))
    return Rays(
        np.r_[slowness, deeper.slowness], np.r_[distance, deeper.distance], np.r_[time, deeper.time]
    )


def _head_like_reference(cover: Shells, reference: Shells, rays: Rays) -> tuple[Floats, Floats]:
    """The unobserved start of the curve: the reference's own, scaled to meet the first ray."""
    top, first = cover.least_eta[-1] * GRAZING, rays.slowness[0]
    if first >= top:
        return np.zeros(0), np.zeros(0)
    bends = np.unique(np.r_[first, reference.eta[(reference.eta < top) & (reference.eta > first)]])
    fall = np.diff(np.r_[bends, top])[:, None] * _HEAD[:: 1 if len(bends) < 4 else 2]
    slowness = np.unique(np.r_[first, (np.r_[bends[1:], top][:, None] - fall).ravel()])[::-1]
    beneath = reference.above(reference.turning_depth(slowness[-1:])[0] + 1e-6)
    distance = 2 * (beneath.leg(slowness)[0] - cover.leg(slowness)[0])
    observed = _stripped(cover, rays.take(slice(1))).distance[0]
    return slowness[:-1], distance[:-1] * observed / max(distance[-1], 1e-12)


def _even_head(first: float, angle: float, distance: float) -> tuple[Floats, Floats]:
    """The curve of one Bullen shell, whose last ray left its top ``angle`` below horizontal."""
    share = np.sqrt(_HEAD)
    return first * np.cos(share * angle) / np.cos(angle), share * distance


def _head_from_surface(rays: Rays) -> tuple[Floats, Floats]:
    """The curve from the source to the first ray, bent to give that ray its delay time."""
    slowness, distance = rays.slowness[0], rays.distance[0]
    angles = np.linspace(1e-6, _STEEPEST_HEAD, 400)
    delays = slowness * distance * (np.tan(angles) / angles - 1)
    # A curve without times gets the bend of its own near part.
    bend = _head_angle(rays.slowness, rays.distance[None])[0]
    angle = bend if np.isnan(rays.delay[0]) else np.interp(rays.delay[0], delays, angles)
    return _even_head(slowness, float(angle) if distance > 0 else 0.0, distance)


def _head_angle(slowness: Floats, distance: Floats) -> Floats:
    """The first ray's dip at the top of a shell with the gradient that later rays show.

    Near the top, Δ² is proportional to ln(p₀/p). Each row of ``distance`` gives one answer.
    """
    later = len(slowness) // 3 + 1
    near, far = np.maximum(distance[:, 0], 0) ** 2, distance[:, later] ** 2
    rise = np.log(slowness[0] / slowness[later]) * near / np.maximum(far - near, 1e-300)
    return np.minimum(np.arccos(np.exp(-rise)), _STEEPEST_HEAD)


def _down_to_discontinuity(
    model: Shells, upper: Layer, rays: Rays
) -> tuple[Shells, tuple[Floats, Floats]]:
    """Continue the upper layer to the depth that gives the next segment its delay time.

    First arrivals never turn next to a discontinuity, so each side keeps its own gradient there.
    """
    radius, last = model.radius_km - model.depth_km[-1], upper.rays.take(slice(-1, None))
    eta, first = last.slowness[0], rays.slowness[0]
    if first >= eta * GRAZING:
        return model, (np.zeros(0), np.zeros(0))
    middle = len(upper.depth_km) // 2
    fall = np.log(upper.rays.slowness[middle] / eta)
    thickness = np.log((model.radius_km - upper.depth_km[middle]) / radius)
    # A velocity decrease is not carried into depths that no ray samples.
    weight = min(thickness / fall, 1.0) if fall > 1e-9 else 1.0

    bottom = eta * (first / eta) ** np.linspace(0, 1, _TRIAL_DEPTHS) ** 2
    stripped = _stripped(model, rays)
    crossing, time = cross_shell(rays.slowness, eta, bottom[:, None])
    distance = stripped.distance - 2 * weight * crossing
    angle = np.minimum(_head_angle(rays.slowness, distance), np.arccos(first / bottom.clip(first)))
    reach = np.maximum(distance[:, 0], 0)
    delay = 2 * weight * (time[:, 0] - first * crossing[:, 0])
    delay += first * reach * (np.sinc(angle / np.pi) / np.cos(angle) - 1)
    # The upper layer's last ray shows the constant by which the times differ from the model.
    observed = stripped.delay[0] - _stripped(model, last).delay[0]
    trial = np.interp(observed, np.maximum.accumulate(delay), np.arange(_TRIAL_DEPTHS))
    eta_bottom, dip, reached = (
        float(np.interp(trial, np.arange(_TRIAL_DEPTHS), v)) for v in (bottom, angle, reach)
    )
    depth = model.radius_km - radius * (eta_bottom / eta) ** weight
    depth = max(depth, model.depth_km[-1])
    head_slowness, head_distance = _even_head(first, dip, reached)
    head = np.minimum(head_slowness, eta_bottom), head_distance
    return model.extended(np.array([depth]), np.array([eta_bottom])), head
