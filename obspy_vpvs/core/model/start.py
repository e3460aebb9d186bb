"""The layers' tops, and the models from which the fit starts.

The slope of the P times against distance x is the slowness p(x) of the rock where the ray turns,
at the depth z(x) = (1/π) ∫ acosh(p(x') / p(x)) dx' from 0 to x (Herglotz and Wiechert). That holds
for sources at the surface, so here it is only a start.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.optimize import nnls

from obspy_vpvs.core.arrays import Floats, group_mean
from obspy_vpvs.core.layers import Layers, middles
from obspy_vpvs.core.model.onsets import DEPTH, TIME, Onsets
from obspy_vpvs.core.regression import robust_scale

# Hypoinverse takes up to 20, and each costs time.
N_LAYERS = 16
# The curve bends at these quantiles of the distances.
_KNOTS = np.array([0.15, 0.35, 0.55, 0.72, 0.85, 0.93, 0.98])
# From wet sediment to the upper mantle.
_SLOWEST_KM_S, _FASTEST_KM_S = 1.5, 8.3
# The layers end under this share of the events, or this far beyond the deepest turning ray.
_EVENTS_ABOVE, _BEYOND_TURNING = 0.98, 1.2
# The curve says little of the rock above the events, so the starts differ there. These are
# their factors on Vp and on Vp/Vs at the surface.
_SURFACE_FACTORS = ((0.85, 1.0), (0.55, 1.15), (1.0, 0.95))


@dataclass(frozen=True)
class RoughProfile:
    """Vp at some depths, from the travel-time curve."""

    depth_km: Floats
    vp: Floats
    ground_km: float  # the usual depth of the stations
    highest_km: float
    event_depth_km: Floats

    @classmethod
    def of(cls, onsets: Onsets, origins: Floats) -> "RoughProfile":
        distance, slowness = _curve(onsets.take(~onsets.is_s), origins)
        ratios = np.maximum(slowness[:, None] / slowness, 1)
        turning = np.diff(distance, prepend=0) @ np.arccosh(ratios) / np.pi
        stations, depths = onsets.sites[onsets.station, DEPTH], origins[:, DEPTH]
        ground = float(np.median(stations))
        # A buried source saves the ray half of its way down.
        depth = turning + (ground + np.median(depths)) / 2
        return cls(depth, 1 / slowness, ground, float(onsets.sites[:, DEPTH].min()), depths)

    @property
    def usual_depth_km(self) -> float:
        """Of the events under the ground; but not next to nothing, if they are all shallow."""
        below = float(np.median(self.event_depth_km)) - self.ground_km
        return max(below, (self.bottom_km - self.ground_km) / N_LAYERS)

    @property
    def bottom_km(self) -> float:
        turning = self.ground_km + _BEYOND_TURNING * (self.depth_km[-1] - self.ground_km)
        return float(max(np.quantile(self.event_depth_km, _EVENTS_ABOVE), turning))

    def tops_km(self) -> Floats:
        """Layers that thicken downward, as the rays thin out."""
        scale = self.usual_depth_km
        edges = np.geomspace(scale, scale + self.bottom_km - self.ground_km, N_LAYERS + 1)
        return np.r_[self.highest_km, self.ground_km + edges[1:-1] - scale]

    def layers(self, tops_km: Floats, vpvs: float) -> Layers:
        depths = middles(tops_km) if len(tops_km) > 1 else self.depth_km[:1]
        # Head waves need speeds that rise, however little.
        rise = np.linspace(0.99, 1.01, len(tops_km))
        vp = rise * np.interp(depths, self.depth_km, self.vp)
        return Layers(tops_km, vp, np.full(len(tops_km), vpvs))

    def variants(self, layers: Layers) -> list[Layers]:
        """The layers, with other rock near the surface."""
        below = np.maximum(middles(layers.top_km) - self.ground_km, 0)
        shallow = np.exp(-2 * below / self.usual_depth_km)
        return [
            replace(layers, vp=layers.vp * vp**shallow, vpvs=layers.vpvs * vpvs**shallow)
            for vp, vpvs in _SURFACE_FACTORS
        ]


def _curve(onsets: Onsets, origins: Floats) -> tuple[Floats, Floats]:
    """The far end of each straight piece of the curve in km, and its slowness, which only falls."""
    event, offset = onsets.event, origins[onsets.event, :TIME] - onsets.sites[onsets.station]
    distance = np.linalg.norm(offset, axis=1)
    knots = np.quantile(distance, _KNOTS)
    columns = np.c_[np.minimum(distance[:, None], knots[:-1]), distance, onsets.time]
    columns[:, -1] -= distance / _FASTEST_KM_S
    weight = np.ones(len(event))
    for _ in range(5):
        # Each event's mean stands for its origin time.
        means = np.transpose([group_mean(one, weight, event, len(origins)) for one in columns.T])
        centred = columns - means[event]
        weighted = centred * np.sqrt(weight)[:, None]
        drops = nnls(weighted[:, :-1], weighted[:, -1])[0]
        residual = centred[:, -1] - centred[:, :-1] @ drops
        weight = 1 / (1 + (residual / (2 * robust_scale(residual) or 1)) ** 2)
    slowness = 1 / _FASTEST_KM_S + np.cumsum(drops[::-1])[::-1]
    return knots, np.minimum(slowness, 1 / _SLOWEST_KM_S)
