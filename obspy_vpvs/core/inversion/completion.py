"""An inverted profile made into a whole-Earth model, with the reference above and below it."""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.elastic import MIN_PHYSICAL_VPVS
from obspy_vpvs.core.inversion.earth import EarthModel, Polyline, shells_of
from obspy_vpvs.core.inversion.rays import first_arrivals, surface_fan
from obspy_vpvs.core.inversion.shells import Shells

_THINNING = 1e-5
# Depths in a model file are kept to this many decimals of a km.
_DEPTH_DECIMALS = 4
# The difference from the reference fades over this share of the profile's thickness.
_FADE_SHARE = 0.25
_LEAST_THICKNESS_KM = 4.0
# How far the last velocity may be held below the profile, in thicknesses of the profile.
_HOLDS = (0.0, 0.1, 0.25, 0.5, 1.0, 2.0, 4.0, 8.0, 16.0)
_OVERTAKING = 2e-4


def completed_velocity(
    reference: EarthModel, phase: str, inverted: Shells, top_km: float, last_distance: float
) -> Polyline:
    """The velocity of one phase at all depths.

    A step at the profile's foot would throw rays back into the observed range, so the
    difference from the reference fades out. Where fast rock of the reference would still
    overtake the observed times, as a Moho beneath a short profile does, it is moved down.
    """
    line, core = reference.velocity(phase), reference.core_depth_km
    whole = Polyline(inverted.depth_km.round(_DEPTH_DECIMALS), inverted.velocity_km_s)
    bottom = min(max(whole.depth_km[-1], top_km + 10.0**-_DEPTH_DECIMALS), core)
    profile = whole.between(top_km, bottom).thinned(_THINNING)
    thickness = max(bottom - top_km, _LEAST_THICKNESS_KM)
    for hold in _HOLDS:
        start = min(round(bottom + hold * thickness, _DEPTH_DECIMALS), core)
        end = min(round(start + _FADE_SHARE * thickness, _DEPTH_DECIMALS), core)
        fade = line.between(start, end)
        excess = profile.value[-1] / fade.value[0] - 1
        faded = fade.value * (1 + np.interp(fade.depth_km, [start, end], [excess, 0]))
        part = Polyline(np.r_[profile.depth_km, fade.depth_km], np.r_[profile.value, faded])
        completed = line.replaced(part if start < core else _held(profile, core))
        if start >= core or not _overtaken(completed, reference, start, last_distance):
            break
    return completed


def _held(profile: Polyline, depth_km: float) -> Polyline:
    return Polyline(np.r_[profile.depth_km, depth_km], np.r_[profile.value, profile.value[-1]])


def _overtaken(line: Polyline, reference: EarthModel, depth_km: float, distance: float) -> bool:
    """Whether a ray from beneath ``depth_km`` comes in clearly first at this distance."""
    shells = shells_of(line.between(0, reference.core_depth_km), reference.radius_km, "the model")
    upper = surface_fan(shells.above(depth_km))
    at = np.array([min(distance, upper.rays.distance.max())])
    own, first = (first_arrivals(fan, at)[0].time[0] for fan in (upper, surface_fan(shells)))
    return bool(first < own * (1 - _OVERTAKING))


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
