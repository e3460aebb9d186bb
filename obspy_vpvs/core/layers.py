"""First arrivals through flat layers: direct rays and head waves.

A ray of horizontal slowness p that crosses the thickness hₖ of layer k, at the speed vₖ, has

    X = Σ hₖ p / ηₖ   and   T = p X + Σ hₖ ηₖ,   with ηₖ = √(1 / vₖ² − p²),

where X is its distance in km and T its time in s. The direct ray has the p that gives the
station's distance. A head wave has p = 1 / v of the layer along whose top it runs.

Depths are km below sea level. The first layer reaches upward and the last downward without end.
"""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints

_THINNEST_KM = 1e-9
# A ray that lands within this part of its distance gets one more step, which squares the error.
_CLOSE_ENOUGH = 1e-4
# So many rays' arrays stay in the processor's cache.
_RAYS_AT_ONCE = 2048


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

    ``top_km`` and ``velocity`` (km/s) have the shape (n_layers,). The depths of the source and the
    receiver, and the distance, have the shape (n_rays,).

    >>> one = np.ones(1)
    >>> first_arrivals(0 * one, 5 * one, 3 * one, 0 * one, 4 * one).time.round(9).tolist()
    [1.0]
    """
    blocks = (slice(at, at + _RAYS_AT_ONCE) for at in range(0, len(source_km) or 1, _RAYS_AT_ONCE))
    parts = [
        _first_arrivals(top_km, velocity, source_km[rays], receiver_km[rays], distance_km[rays])
        for rays in blocks
    ]
    return Arrivals(*(np.concatenate(part, axis=-1).T for part in zip(*parts, strict=True)))


def _first_arrivals(
    top_km: Floats, velocity: Floats, source_km: Floats, receiver_km: Floats, distance_km: Floats
) -> tuple[Floats, ...]:
    """The fields of `Arrivals`. Here and below, tables have the shape (layers, rays)."""
    rays, slow, interfaces = np.arange(len(source_km)), 1 / velocity[:, None], top_km[1:, None]
    edges = np.r_[-np.inf, top_km[1:], np.inf][:, None]
    # Each end, moved into each layer: their differences are the thicknesses crossed.
    source, receiver = (z.clip(edges[:-1], edges[1:]) for z in (source_km, receiver_km))
    layer = np.searchsorted(top_km[1:], source_km, side="right")
    crossed = np.abs(source - receiver)
    crossed[layer, rays] += _THINNEST_KM
    slowness, time_in = _direct(crossed, velocity[:, None], distance_km)
    time, downward = time_in.sum(axis=0), source_km < receiver_km
    ends_above = (source_km < interfaces).astype(float) + (receiver_km < interfaces)
    crossings = 1.0 * (ends_above == 1)

    legs = 2 * interfaces - source[:-1] - receiver[:-1]
    head_time, along_km, vertical = _head_waves(legs, slow, distance_km)
    head_time[ends_above < 2] = np.inf
    won = np.flatnonzero(head_time.min(axis=0, initial=np.inf) < time)
    if len(won):
        best = head_time[:, won].argmin(axis=0)
        time[won], slowness[won], downward[won] = head_time[best, won], slow[best + 1, 0], True
        time_in[:-1, won], time_in[-1, won] = legs[:, won] * (slow[:-1] ** 2 / vertical)[:, best], 0
        time_in[best + 1, won] = along_km[best, won] * slowness[won]
        crossings[:, won] = ends_above[:, won] * (np.arange(len(interfaces))[:, None] <= best)

    upright = np.sqrt(np.maximum(slow**2 - slowness**2, 0))
    by_depth = np.where(downward, -1, 1) * upright[layer, rays]
    return time, slowness, by_depth, time_in, crossings * (upright[:-1] - upright[1:])


def _head_waves(legs: Floats, slow: Floats, distance_km: Floats) -> tuple[Floats, Floats, Floats]:
    """The time along each interface (infinite if there is none), and the length run along it.

    ``legs`` has the km that the way down and the way up cross in each layer but the last. Also
    given is the vertical slowness, in each of those layers (rows) for each interface (columns).
    """
    refractor = slow[1:].T
    above = np.triu(np.ones((len(legs),) * 2, dtype=bool))
    passable = above & (slow[:-1] > refractor)
    vertical = np.sqrt(np.where(passable, slow[:-1] ** 2 - refractor**2, np.inf))
    along_km = distance_km - (refractor / vertical).T @ legs
    time = distance_km * slow[1:] + np.where(passable, vertical, 0).T @ legs
    blocked = (1.0 * (above & ~passable)).T @ legs > 0
    return np.where(blocked | (along_km < 0), np.inf, time), along_km, vertical


def _direct(crossed: Floats, velocity: Floats, distance_km: Floats) -> tuple[Floats, Floats]:
    """The slowness, and the time in each layer.

    The distance is concave in the tangent of the angle in the fastest layer crossed, so Newton's
    steps rise to it from below and never overshoot.
    """
    time_in, used = np.zeros_like(crossed), crossed.any(axis=1)
    crossed, velocity = crossed[used], velocity[used]
    fastest = ((crossed > 0) * velocity).max(axis=0, initial=0)
    ratio = np.minimum(velocity / fastest, 1)
    reach, bend = crossed * ratio, 1 - ratio**2
    tangent = distance_km / reach.sum(axis=0)
    rays: Ints | slice = slice(None)
    while len(guess := tangent[rays]):
        shrink = 1 / (1 + bend[:, rays] * guess**2)
        run = reach[:, rays] * np.sqrt(shrink)
        short = distance_km[rays] - guess * run.sum(axis=0)
        tangent[rays] += short / np.einsum("ij,ij->j", run, shrink)
        going = short > _CLOSE_ENOUGH * distance_km[rays]
        # Picking out the rays that still go costs more than a step does, unless they are few.
        if 2 * going.sum() <= len(going):
            rays = np.arange(len(tangent))[rays][going]
    secant = np.hypot(1, tangent)
    time_in[used] = crossed / velocity * secant / np.sqrt(1 + bend * tangent**2)
    return tangent / secant / fastest, time_in
