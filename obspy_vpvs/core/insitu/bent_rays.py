"""P and S leave a cluster in different directions where the layers above differ in Vp/Vs.

Then dtS = R dtP + bend, and the bend follows from the two directions and the events' offset. The
direction of S depends on R itself, so the model's own value in the cluster's layer is never used.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.insitu.fit import fit_slope
from obspy_vpvs.core.insitu.geometry import Rays
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.layers import Layers, first_arrivals
from obspy_vpvs.core.places import depths_km

_STARTS, _PLAUSIBLE = (1.5, 1.7, 1.95), (1.3, 2.6)
_STEP, _MAX_STEPS = 0.02, 5
# Keeps an event off the faces of the cluster's layer, as a share of the rays' usual length.
_MARGIN = 0.0005


@dataclass(frozen=True)
class BentRays:
    """A cluster's rays through layers. Events beyond its own layer are taken to lie just inside."""

    straight: Rays
    layers: Layers
    own: int  # the layer of the median depth
    ends: tuple[Floats, Floats, Floats]  # the depths of source and station, and their distance
    up: Floats
    outward: Floats

    @classmethod
    def of(cls, rays: Rays, events_km: Floats, stations_km: Floats, layers: Layers) -> "BentRays":
        source, site = events_km[rays.event], stations_km[rays.station]
        depth, site_depth = depths_km(source), depths_km(site)
        own = int(layers.index(np.median(depth, keepdims=True))[0])
        edges = np.r_[-np.inf, layers.top_km[1:], np.inf]
        margin_km = _MARGIN * np.median(rays.length_km)
        depth = np.clip(depth, edges[own] + margin_km, edges[own + 1] - margin_km)
        up = source / np.linalg.norm(source, axis=1, keepdims=True)
        level = site - up * np.sum(site * up, axis=1, keepdims=True)
        distance = np.linalg.norm(level, axis=1) + 1e-9
        return cls(rays, layers, own, (depth, site_depth, distance), up, level / distance[:, None])

    def _traced(self, velocity: Floats) -> tuple[Floats, Floats]:
        """Each ray's time and gradient, in km of the cluster's rock."""
        rays = first_arrivals(self.layers.top_km, velocity, *self.ends)
        gradient = -rays.slowness[:, None] * self.outward - rays.by_depth[:, None] * self.up
        return rays.time * velocity[self.own], gradient * velocity[self.own]

    def of_p(self, events_km: Floats) -> Rays:
        """The rays that `path_instrument` takes."""
        length, direction = self._traced(self.layers.vp)
        moved = depths_km(events_km)[self.straight.event] - self.ends[0]
        length = length - moved * np.sum(direction * self.up, axis=1)
        return replace(self.straight, length_km=length, direction=direction)

    def bend(self, vpvs: float, p_rays: Rays, offset_s: Floats) -> Floats:
        """What each dtS has beyond ``vpvs`` times dtP, if that is the rock's ratio."""
        vs = self.layers.vs
        vs[self.own] = self.layers.vp[self.own] / vpvs
        turn = self._traced(vs)[1] - p_rays.direction
        return vpvs * np.einsum("ij,ij->i", turn[p_rays.first] + turn[p_rays.second], offset_s) / 2


class Straightened(NamedTuple):
    """Times and an instrument whose line has the rock's ratio as its slope; and rival ratios."""

    times: DifferentialTimes
    instrument: Floats
    rivals: tuple[float, ...]


def straightened(
    times: DifferentialTimes, bent: BentRays, p_rays: Rays, offset_s: Floats, instrument: Floats
) -> Straightened:
    """Take the bend off. Near the answer it is linear in R, and its rate joins dtP.

    Where the rays' slowness is set by other layers, that leaves little signal. Rock faster than the
    layer above and rock slower than it can then look alike, so there are several starts.
    """
    ends, settled = [], []
    for vpvs in _STARTS:
        for _ in range(_MAX_STEPS):
            below, above = (bent.bend(vpvs + step, p_rays, offset_s) for step in (-_STEP, _STEP))
            rate = (above - below) / (2 * _STEP)
            dts = times.dts - (above + below) / 2 + vpvs * rate
            straight = replace(times, dtp=times.dtp + rate, dts=dts)
            fit = fit_slope(straight, instrument + rate)
            step = float(np.clip(np.nan_to_num(fit.slope) - vpvs, -0.15, 0.15))
            vpvs = float(np.clip(vpvs + step, *_PLAUSIBLE))
            if abs(step) < _STEP:
                # The residuals hold R times the errors of dtP, which must not favour a low ratio.
                settled.append((fit.scatter / vpvs**0.5, straight, instrument + rate))
                break
        ends.append(vpvs)
    if not settled:
        return Straightened(times, instrument, _PLAUSIBLE)
    _, straight, instrument = min(settled, key=lambda found: found[0])
    return Straightened(straight, instrument, tuple(ends) if np.ptp(ends) > 2 * _STEP else ())
