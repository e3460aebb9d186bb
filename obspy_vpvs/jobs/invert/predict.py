"""The forward problem: distance and time from a profile."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from obspy_vpvs.adapters.travel_times import WAVES, numbers
from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.core.invert.earth import EarthModel, Polyline, shells_of
from obspy_vpvs.core.invert.rays import fan_from_depth, first_arrivals, surface_fan
from obspy_vpvs.core.options import choice, known_keywords, number
from obspy_vpvs.io.earth_models import read_model
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.jobs.invert.result import TravelTimes, VelocityProfile

if TYPE_CHECKING:
    from obspy.taup import TauPyModel


@known_keywords
def predict_travel_times(
    profile: VelocityProfile | Iterable[ArrayLike],
    distance_deg: ArrayLike | None = None,
    *,
    phase: str | None = None,
    source_depth_km: float = 0,
    reference: "PathName | TauPyModel | None" = None,
) -> TravelTimes:
    """Trace the direct rays of a phase through a profile, with η = r/v and p in s/rad:

        Δ = 2 ∫ p dr / (r √(η² − p²)),    T = 2 ∫ η² dr / (r √(η² − p²)).

    Parameters
    ----------
    profile
        A VelocityProfile, which stands for its completed model. Or a pair ``(depth_km,
        velocity_km_s)``, linear between depths; a repeated depth is a discontinuity.
    distance_deg, source_depth_km
        Where to give the first arrival. Without distances, the result is the whole curve of the
        rays that turn in the profile, by falling slowness and with its folds.
    phase
        ``"P"`` or ``"S"``; by default the profile's own, or P.
    reference
        The model above the profile's top; by default the profile's own, or ak135.

    Returns
    -------
    TravelTimes

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> rays = vpvs.predict_travel_times(([0, 1000], [8, 8]), [60])  # a chord of one radius
    >>> round(float(rays.time_s[0]), 3) == round(6371 / 8, 3)
    True
    """
    own = profile.phase if isinstance(profile, VelocityProfile) else "P"
    wave = choice("phase", str(phase or own).upper(), WAVES)
    model, line, top = _velocity(profile, wave, reference)
    shells = shells_of(line, model.radius_km, f"the {wave} model")
    bottom = line.depth_km[-1]
    if number("source_depth_km", source_depth_km, closed=True) >= bottom:
        raise OptionError(f"`source_depth_km` must lie above the profile's foot at {bottom:g} km")
    fan, n_upgoing = fan_from_depth(surface_fan(shells), shells, float(source_depth_km))
    if distance_deg is None:
        rays = fan.rays.take(slice(n_upgoing, None))
        rays = rays.take(rays.slowness <= shells.above(top).least_eta[-1] * (1 + 1e-9))
        turning = shells.turning_depth(rays.slowness)
    else:
        distance = numbers(distance_deg, "distance_deg")
        if np.any(wrong := ~((distance >= 0) & (distance <= 180))):
            raise InputError(f"distance_deg must lie from 0 to 180, not at {distance[wrong][0]:g}")
        rays, ray = first_arrivals(fan, np.radians(distance))
        turning = np.where(
            ray < n_upgoing - 1, source_depth_km, shells.turning_depth(rays.slowness)
        )
        turning[ray < 0] = np.nan
    return TravelTimes(
        phase=wave,
        distance_deg=np.degrees(rays.distance),
        time_s=rays.time,
        slowness_s_deg=np.radians(rays.slowness),
        turning_depth_km=turning,
    )


def _velocity(profile: Any, phase: str, reference: Any) -> tuple[EarthModel, Polyline, float]:
    """The model, the velocity from the surface down, and the depth at which the profile starts."""
    if isinstance(profile, VelocityProfile):
        own = [one for one in profile.profiles() if one.phase == phase]
        if not own:
            raise InputError(f"the profile has no {phase} velocities")
        if profile._model is not None and reference is None:
            model = profile._model
            line = model.velocity(phase).between(0, model.core_depth_km)
            return model, line, profile.parameters["strip_depth_km"]
        reference = profile.parameters["reference"] if reference is None else reference
        profile = own[0].depth_km, own[0].velocity_km_s
    model = read_model("ak135" if reference is None else reference)
    part = _checked_line(profile, model.radius_km)
    line = model.velocity(phase).replaced(part).between(0, part.depth_km[-1])
    return model, line, part.depth_km[0]


def _checked_line(profile: Any, radius_km: float) -> Polyline:
    try:
        depths, velocities = profile
    except (TypeError, ValueError) as error:
        raise InputError("profile must be a VelocityProfile or (depths, velocities)") from error
    depth, velocity = numbers(depths, "the depths"), numbers(velocities, "the velocities")
    if len(depth) != len(velocity):
        raise InputError(f"the profile has {len(depth)} depths and {len(velocity)} velocities")
    if len(depth) < 2 or not (
        np.all(np.diff(depth) >= 0) and 0 <= depth[0] < depth[-1] < radius_km
    ):
        raise InputError(
            f"the profile's depths must grow, from 0 km or more to under {radius_km:g}"
        )
    if np.any(wrong := ~(np.isfinite(velocity) & (velocity > 0))):
        raise InputError(
            f"the profile's velocity at {depth[wrong][0]:g} km is {velocity[wrong][0]}"
        )
    return Polyline(depth, velocity)
