"""First arrivals through flat layers: direct rays and head waves.

Depths are km below sea level. The first layer reaches upward and the last downward without end.
"""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints

_THINNEST_KM = 1e-9
_CLOSE_ENOUGH_KM = 1e-7


@dataclass(frozen=True)
class Layers:
    """The top, P velocity and Vp/Vs of each layer."""

    top_km: Floats
    vp: Floats
    vpvs: Floats

    @property
    def vs(self) -> Floats:
        return self.vp / self.vpvs

    def index(self, depth_km: Floats) -> Ints:
        """The layer of each depth. An interface belongs to the layer below it."""
        return np.searchsorted(self.top_km[1:], depth_km, side="right")

    def resampled(self, top_km: Floats) -> "Layers":
        """Other layers, each with the values at its middle."""
        at = self.index(middles(top_km))
        return Layers(top_km, self.vp[at], self.vpvs[at])


def middles(top_km: Floats) -> Floats:
    """A depth well inside each layer; for the last, as if it were as thick as the one above."""
    thickness = np.diff(top_km) if len(top_km) > 1 else np.full(1, 10.0)
    return top_km + np.r_[thickness, thickness[-1]][: len(top_km)] / 2


@dataclass(frozen=True)
class Arrivals:
    """A row for each ray: its time, and how that changes with the source and the layers."""

    time: Floats
    slowness: Floats  # horizontal, which is the change with distance
    by_depth: Floats  # of the source; negative for a ray that leaves downward
    time_in: Floats  # each layer
    by_top: Floats  # of each layer but the first


def first_arrivals(
    top_km: Floats, velocity: Floats, source_km: Floats, receiver_km: Floats, distance_km: Floats
) -> Arrivals:
    """The quickest of the direct ray and the head waves along the interfaces beneath both ends.

    >>> one = np.ones(1)
    >>> first_arrivals(0 * one, 5 * one, 3 * one, 0 * one, 4 * one).time.round(9).tolist()
    [1.0]
    """
    rows, slow = np.arange(len(source_km)), 1 / velocity
    edges = np.r_[-np.inf, top_km[1:], np.inf]
    # Each end, moved into each layer: their differences are the thicknesses crossed.
    ends = [np.clip(z[:, None], edges[:-1], edges[1:]) for z in (source_km, receiver_km)]
    layer = np.searchsorted(top_km[1:], source_km, side="right")
    crossed = np.abs(ends[0] - ends[1])
    crossed[rows, layer] += _THINNEST_KM
    slowness, time_in = _direct(crossed, velocity, distance_km)
    time, downward = time_in.sum(axis=1), source_km < receiver_km
    shallow, deep = np.minimum(source_km, receiver_km), np.maximum(source_km, receiver_km)
    crossings = 1.0 * ((shallow[:, None] < top_km[1:]) & (top_km[1:] <= deep[:, None]))

    # For the layers above (rows) and the refractors (columns).
    legs = 2 * top_km[1:] - ends[0][:, :-1] - ends[1][:, :-1]
    above = np.triu(np.ones((len(top_km) - 1,) * 2, dtype=bool))
    passable = above & (slow[:-1, None] > slow[1:])
    vertical = np.sqrt(np.where(passable, slow[:-1, None] ** 2 - slow[1:] ** 2, np.inf))
    along = distance_km[:, None] - legs @ (slow[1:] / vertical)
    head = distance_km[:, None] * slow[1:] + legs @ np.where(passable, vertical, 0)
    blocked = legs @ (1.0 * (above & ~passable)) > 0
    head[blocked | (along < 0) | (deep[:, None] >= top_km[1:])] = np.inf
    won = np.flatnonzero(head.min(axis=1, initial=np.inf) < time)
    if len(won):
        best = head[won].argmin(axis=1)
        time[won], slowness[won], downward[won] = head[won, best], slow[best + 1], True
        time_in[won] = np.c_[legs[won] * (slow[:-1, None] ** 2 / vertical).T[best], 0 * won]
        time_in[won, best + 1] = along[won, best] * slow[best + 1]
        starts = sum(1.0 * (z[won, None] < top_km[1:]) for z in (source_km, receiver_km))
        crossings[won] = starts * above.T[best]

    upright = np.sqrt(np.maximum(slow**2 - slowness[:, None] ** 2, 0))
    by_depth = np.where(downward, -1, 1) * upright[rows, layer]
    return Arrivals(time, slowness, by_depth, time_in, -crossings * np.diff(upright, axis=1))


def _direct(crossed: Floats, velocity: Floats, distance_km: Floats) -> tuple[Floats, Floats]:
    """The slowness, and the time in each layer.

    The distance is concave in the tangent of the angle in the fastest layer crossed, so Newton's
    steps rise to it from below and never overshoot.
    """
    fastest = ((crossed > 0) * velocity).max(axis=1, initial=0)
    ratio = np.minimum(velocity / fastest[:, None], 1)
    reach, bend = crossed * ratio, 1 - ratio**2
    tangent, rows = distance_km / reach.sum(axis=1), np.arange(len(crossed))
    while len(rows):
        shrink = 1 / (1 + bend[rows] * tangent[rows, None] ** 2)
        run = reach[rows] * np.sqrt(shrink)
        short = distance_km[rows] - tangent[rows] * run.sum(axis=1)
        tangent[rows] += short / np.einsum("ij,ij->i", run, shrink)
        rows = rows[short > _CLOSE_ENOUGH_KM * (1 + distance_km[rows])]
    secant = np.hypot(1, tangent)
    time_in = crossed / velocity * secant[:, None] / np.sqrt(1 + bend * tangent[:, None] ** 2)
    return tangent / secant / fastest, time_in
