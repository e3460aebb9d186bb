"""An inverted profile made into a whole-Earth model, with the reference above and below it."""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.invert.earth import EarthModel, Polyline, shells_of
from obspy_vpvs.core.invert.rays import Rays, first_arrivals, surface_fan
from obspy_vpvs.core.invert.shells import Shells
from obspy_vpvs.core.ratio import MIN_PHYSICAL_VPVS

_THINNING = 1e-5
# Depths in a model file are kept to this many decimals of a km.
_DEPTH_DECIMALS = 4
# The difference from the reference fades over this share of the profile's thickness.
_FADE_SHARE = 0.25
_LEAST_THICKNESS_KM = 4.0
# How far the last velocity may be held below the profile, in thicknesses of the profile.
_HOLDS = (0.0, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0)
_TIME_TOLERANCE = 2e-4
_NOTHING = Polyline(np.zeros(0), np.zeros(0))


def completed_velocity(
    reference: EarthModel, phase: str, inverted: Shells, top_km: float, last_ray: Rays
) -> Polyline:
    """The velocity of one phase at all depths.

    A step at the profile's foot would throw rays back into the observed range, so the
    difference from the reference fades out. Where the reference would still change the last
    observed time, as a Moho beneath a short profile does, it is moved down.
    """
    line, core = reference.velocity(phase), reference.core_depth_km
    depth, value = inverted.depth_km.round(_DEPTH_DECIMALS), inverted.velocity_km_s
    # Rounding must not make a step down, which would cast a shadow.
    above = value[np.searchsorted(depth, depth)]
    whole = Polyline(depth, np.where(depth > top_km, np.maximum(value, above), value))
    bottom = min(whole.depth_km[-1], core)
    profile = whole.between(top_km, bottom).thinned(_THINNING) if bottom > top_km else _NOTHING
    if top_km > 0 and bottom > top_km:
        profile = _seamless(profile, line.above(top_km)[0], reference.radius_km)
    foot = whole.below(bottom)[0]
    thickness = max(bottom - top_km, _LEAST_THICKNESS_KM)
    distance, time = inverted.leg(last_ray.slowness)
    expected = 2 * time + last_ray.slowness * (last_ray.distance - 2 * distance)

    trials = []
    for hold in _HOLDS:
        start = min(round(bottom + hold * thickness, _DEPTH_DECIMALS), core)
        end = min(round(start + _FADE_SHARE * thickness, _DEPTH_DECIMALS), core)
        depth, value = np.r_[profile.depth_km, bottom, start], np.r_[profile.value, foot, foot]
        if start < end:
            fade = line.between(start, end)
            left = np.interp(fade.depth_km, [start, end], [1, 0])
            # Across a jump of the reference, a faded ratio would overshoot both.
            jumps = np.any(np.diff(fade.depth_km) == 0)
            excess = foot - fade.value if jumps else fade.value * (foot / fade.value[0] - 1)
            depth, value = np.r_[depth, fade.depth_km], np.r_[value, fade.value + left * excess]
        completed = line.replaced(Polyline(depth, value))
        shells = shells_of(completed.between(0, core), reference.radius_km, "the result")
        first = first_arrivals(surface_fan(shells), last_ray.distance)[0].time
        error = np.nan_to_num(abs(first / expected - 1), nan=1.0)[0]
        trials.append((max(error, _TIME_TOLERANCE), completed))
        if error <= _TIME_TOLERANCE or start >= core:
            break
    return min(trials, key=lambda trial: trial[0])[1]


def _seamless(profile: Polyline, cover_km_s: float, radius_km: float) -> Polyline:
    """Start no slower than the reference ends: a drop by mere rounding would cast a shadow."""
    depth, value = profile.depth_km, profile.value.copy()
    if value[0] < cover_km_s * (1 + _THINNING):
        value[0] = cover_km_s
    eta = (radius_km - depth) / value
    keep = np.r_[True, eta[1:] < eta[0] * (1 - _THINNING)]
    return Polyline(depth[keep], value[keep])


def completed_model(reference: EarthModel, velocities: dict[str, Polyline]) -> EarthModel:
    """The reference with the inverted phases. The other phase yields only to stay physical."""
    vp, vs = velocities.get("P", reference.vp), velocities.get("S", reference.vs)
    depth = np.repeat(np.union1d(vp.depth_km, vs.depth_km), 2)

    def both_sides(line: Polyline) -> np.ndarray:
        return np.where(np.arange(len(depth)) % 2, line.below(depth), line.above(depth))

    p, s, usual_p, usual_s = map(both_sides, (vp, vs, reference.vp, reference.vs))
    wrong = (p < MIN_PHYSICAL_VPVS * s) & (p * usual_s < usual_p * s * (1 - 1e-9))
    if wrong.any():
        # Of two inverted phases, one gives way only where it is the reference's anyway.
        p_yields = wrong & (p == usual_p)
        s_yields = wrong & ~p_yields & ((s == usual_s) | (s >= p))
        ratio = usual_p / np.where(usual_s > 0, usual_s, 1.0)
        vp = Polyline(depth, np.where(p_yields, s * ratio, p))
        vs = Polyline(depth, np.where(s_yields, p / ratio, s))
    return replace(reference, vp=vp, vs=vs)
