"""The instrumental variable of the in-situ fit: path differences that the locations predict.

For events i and j at station k, with L the length of a ray in km,

    z = u (Lᵢₖ − Lⱼₖ) + (dᵢₖ − dⱼₖ).

The slowness u, in s/km, is fitted to the times. dᵢₖ is the change in time when event i is relocated
by all stations but k, so z is independent of that station's own errors.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_mean, group_sum
from obspy_vpvs.core.insitu.fit import SlopeFit
from obspy_vpvs.core.insitu.times import DifferentialTimes

# Holds an event at its given place along directions that the other stations cannot see.
_DAMPING = 0.03
_MOST_OVER_USUAL = 2.0


def separations_km(times: DifferentialTimes, events_km: Floats) -> Floats:
    """The distance between the events of each pair."""
    return np.linalg.norm(events_km[times.first] - events_km[times.second], axis=1)


@dataclass(frozen=True)
class Rays:
    """The P ray from each event to each station that read it. `direction` is its own, reversed."""

    event: Ints
    station: Ints
    length_km: Floats
    direction: Floats
    first: Ints  # for each point, the ray of its first event
    second: Ints

    @classmethod
    def of(cls, times: DifferentialTimes, events_km: Floats, stations_km: Floats) -> Rays:
        keys, first, second = times.cells()
        event, station = np.divmod(keys, len(times.station_ids))
        offset = events_km[event] - stations_km[station]
        length = np.linalg.norm(offset, axis=1)
        return cls(
            event, station, length, offset / np.maximum(length, 1e-9)[:, None], first, second
        )

    def difference(self, values: Floats) -> Floats:
        """For each point, the value of its first ray less that of its second."""
        return values[self.first] - values[self.second]


class Instrument(NamedTuple):
    """Each point's predicted dtP. Other stations put a ray's event at scale · place + shift."""

    dtp: Floats
    scale: float  # s/km, with the times' own sign
    shift: Floats


def path_instrument(times: DifferentialTimes, rays: Rays, pilot: SlopeFit) -> Instrument:
    """Predict each point's dtP from the locations and from the *other* stations' times.

    Locations fitted to these same times have absorbed part of each reading's error, and their
    path differences would carry it into the slope. So each event is relocated, in one linear
    step, without the station that is being predicted. The step also mends rough locations.
    The scale comes from the data, so no velocity is needed and the sign convention is free.
    """
    weight = pilot.weight
    path = times.demeaned(rays.difference(rays.length_km), weight)
    # An event that is far out of place has paths much too long for the times that were read.
    given, read = (times.pair_sum(weight * v**2) + 1e-30 for v in (path, pilot.lever))
    speed = np.sqrt(given / read)
    path *= np.minimum(1, _MOST_OVER_USUAL * np.quantile(speed, 0.75) / speed)[times.pair]
    # Signs, not sizes, weight the paths: one mislocated event must not set the scale.
    signed = weight * np.sign(path)
    length = float(signed @ path)
    scale = float(signed @ pilot.lever) / length if length > 0 else 0.0
    predicted = path * scale
    misfit = weight * (pilot.lever - predicted)

    n_rays, n_events = len(rays.event), len(times.event_ids)
    count = group_sum(weight, rays.first, n_rays) + group_sum(weight, rays.second, n_rays)
    total = group_sum(misfit, rays.first, n_rays) - group_sum(misfit, rays.second, n_rays)
    # Among m + 1 events that all pair up, total / (m + 1) is an event's own part of the misfit.
    delay, shift = _predict_from_others(rays, total / (count + 1), count / (count + 1), n_events)
    return Instrument(times.demeaned(predicted + rays.difference(delay), weight), scale, shift)


def _predict_from_others(
    rays: Rays, delay: Floats, weight: Floats, n_events: int
) -> tuple[Floats, Floats]:
    """Fit a shift in place and time to each event's delays; predict each ray without itself."""
    event = rays.event

    def centred(values: Floats) -> Floats:
        return values - group_mean(values, weight, event, n_events)[event]

    direction = np.stack([centred(column) for column in rays.direction.T], axis=1)
    delay = centred(delay)
    normal = np.tile(_DAMPING * np.eye(3), (n_events, 1, 1))
    np.add.at(normal, event, weight[:, None, None] * direction[:, :, None] * direction[:, None, :])
    sensitivity = np.einsum("rij,rj->ri", np.linalg.inv(normal)[event], direction)
    right_side = np.zeros((n_events, 3))
    np.add.at(right_side, event, (weight * delay)[:, None] * direction)

    fitted = np.einsum("ri,ri->r", sensitivity, right_side[event])
    leverage = weight * np.einsum("ri,ri->r", sensitivity, direction)
    leverage_on_mean = weight / np.maximum(group_sum(weight, event, n_events), 1e-300)[event]
    deleted_residual = (delay - fitted) / np.maximum(1 - leverage - leverage_on_mean, 1e-6)
    others = fitted - leverage * deleted_residual
    shift = np.linalg.solve(normal, right_side[..., None])[event, :, 0]
    return others, shift - sensitivity * (weight * deleted_residual)[:, None]
