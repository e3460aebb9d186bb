"""The forward problem: distance and time of the rays through a model, and the first to arrive.

A ray from the surface has twice the distance and time of its way down, which `shells` integrates.
Slownesses are in s per radian, distances in radians and times in s.
"""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.invert.shells import Shells

_RAYS_IN_SHELL = 5
_RAYS_ON_DISCONTINUITY = 40
_UPGOING_RAYS = 100
# Keeps a grazing ray on the near side of a boundary in spite of rounding.
GRAZING = 1 - 1e-11


@dataclass(frozen=True)
class Rays:
    """A travel-time curve in order along itself, folds included."""

    slowness: Floats
    distance: Floats
    time: Floats

    def take(self, rows: Ints | slice | np.ndarray) -> "Rays":
        return Rays(self.slowness[rows], self.distance[rows], self.time[rows])

    @property
    def delay(self) -> Floats:
        """The delay time τ = T − p Δ."""
        return self.time - self.slowness * self.distance


@dataclass(frozen=True)
class Fan:
    """Rays close enough to interpolate between, except where ``joined`` is False: a shadow."""

    rays: Rays
    joined: np.ndarray


def surface_fan(model: Shells) -> Fan:
    """The rays from a surface source that turn in the model or are totally reflected in it."""
    slowness, joined = [model.eta[:1]], [np.zeros(0, dtype=bool)]
    least = model.least_eta
    for shell in np.flatnonzero(least[1:] < least[:-1] * GRAZING):
        thick = model.depth_km[shell + 1] > model.depth_km[shell]
        count = _RAYS_IN_SHELL if thick else _RAYS_ON_DISCONTINUITY
        # Distance grows as the root of the fall in slowness, so squares space the rays evenly.
        share = np.linspace(0, 1, count + 1) ** 2
        inside = least[shell] * GRAZING * (1 - share) + least[shell + 1] * share
        under_slow_zone = model.eta[shell] > least[shell] / GRAZING
        slowness.append(inside if under_slow_zone else inside[1:])
        joined.append(np.r_[~under_slow_zone, np.ones(len(slowness[-1]) - 1, dtype=bool)])
    p = np.concatenate(slowness)
    distance, time = model.leg(p)
    return Fan(Rays(p, 2 * distance, 2 * time), np.concatenate(joined))


def fan_from_depth(surface: Fan, model: Shells, depth_km: float) -> tuple[Fan, int]:
    """The rays from a buried source, and how many of them, at the start, leave it upward."""
    if depth_km <= 0:
        return surface, 0
    cover = model.above(depth_km)
    flattest = cover.least_eta[-1] * GRAZING
    # Distance grows fastest near the horizontal, so the take-off angles crowd there.
    up_slowness = flattest * np.cos(np.linspace(1, 0, _UPGOING_RAYS) ** 3 * np.pi / 2)
    up_distance, up_time = cover.leg(up_slowness)
    first = int(np.searchsorted(-surface.rays.slowness, -flattest))
    down = surface.rays.take(slice(first, None))
    distance, time = cover.leg(down.slowness)
    rays = Rays(
        np.r_[up_slowness, down.slowness],
        np.r_[up_distance, down.distance - distance],
        np.r_[up_time, down.time - time],
    )
    # Up and down meet at the horizontal ray, unless the source lies in a slow zone.
    meets = 0 < first <= len(surface.joined) and surface.joined[first - 1]
    meets = meets and cover.eta[-1] * GRAZING <= flattest
    joined = np.r_[np.ones(_UPGOING_RAYS - 1, dtype=bool), meets, surface.joined[first:]]
    return Fan(rays, joined[: len(rays.time) - 1]), _UPGOING_RAYS


def first_arrivals(fan: Fan, distance: Floats) -> tuple[Rays, Ints]:
    """The earliest ray at each distance, and the fan's ray before it. NaN and −1 in a shadow."""
    rays, order = fan.rays, np.argsort(distance)
    pieces = np.flatnonzero(fan.joined & (np.diff(rays.distance) != 0))
    ends = np.sort([rays.distance[pieces], rays.distance[pieces + 1]], axis=0)
    first = np.searchsorted(distance[order], ends[0] - 1e-9)
    count = np.searchsorted(distance[order], ends[1] + 1e-9) - first
    piece = np.repeat(pieces, count)
    row = order[np.arange(count.sum()) + np.repeat(first - np.cumsum(count) + count, count)]

    near, far = rays.take(piece), rays.take(piece + 1)
    width = far.distance - near.distance
    share = np.clip((distance[row] - near.distance) / width, 0, 1)
    slowness = near.slowness + share * (far.slowness - near.slowness)
    # The cubic that has both rays' times and slopes.
    misclosure = far.time - near.time - width * (near.slowness + far.slowness) / 2
    time = near.time + share * width * (near.slowness + slowness) / 2
    time += misclosure * share**2 * (3 - 2 * share)

    earliest = np.full(len(distance), np.nan)
    np.fmin.at(earliest, row, time)
    wins = time == earliest[row]
    winner, winning_slowness = np.full(len(distance), -1), np.full(len(distance), np.nan)
    winner[row[wins]], winning_slowness[row[wins]] = piece[wins], slowness[wins]
    return Rays(winning_slowness, distance, earliest), winner
