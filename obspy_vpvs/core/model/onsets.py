"""The picks, the unknowns, and the times that these predict.

A pick of event i at station j is predicted at

    t = t0_i + T(hypocentre_i, station_j; layers) + c_j,

with T the first arrival through spherical layers and c the station's term for that wave. The
layers are flattened (Müller, 1971): depth z becomes R ln(R / (R − z)) and speed v becomes
v R / (R − z), where R is the Earth's radius.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial import KDTree

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.layers import Layers, first_arrivals
from obspy_vpvs.core.places import EARTH_RADIUS_KM, Plane

EAST, NORTH, DEPTH, TIME = range(4)
# So many of the nearest stations give the ground's height, and so many may show a hill.
_NEARBY_STATIONS, _FOR_HILLS = 3, 12
# Hillsides are seldom steeper than this, which is 27 degrees.
_STEEPEST_GROUND = 0.5


@dataclass(frozen=True)
class Onsets:
    """P and S picks in order of their events, and the stations' places."""

    event: Ints
    station: Ints
    is_s: Bools
    time: Floats  # s, from any zero of the event's own
    error: Floats  # s; only the ratios between picks of one wave matter
    sites: Floats  # (stations, 3): km east and north on a `Plane`, and below sea level
    ray_km: float  # the usual length of a ray, of which all other lengths are multiples

    @property
    def term(self) -> Ints:
        """Each pick's place among the terms: all of P, then all of S."""
        return self.station + len(self.sites) * self.is_s

    def take(self, rows: Ints | Bools) -> "Onsets":
        names = ("event", "station", "is_s", "time", "error")
        return replace(self, **{name: getattr(self, name)[rows] for name in names})

    def of_events(self, events: Ints) -> "Onsets":
        """The picks of these events, which are in order and are numbered anew."""
        part = self.take(np.isin(self.event, events))
        return replace(part, event=np.searchsorted(events, part.event))

    def ground_km(self, epicentres: Floats) -> Floats:
        """The depth of the ground, which is the middle one of the nearest stations' depths.

        Beside a higher station it is higher, since the others may be in boreholes or a mine.
        """
        tree = KDTree(self.sites[:, :DEPTH])
        distance, nearest = tree.query(epicentres[:, :DEPTH], min(_FOR_HILLS, len(self.sites)))
        depth = self.sites[nearest, DEPTH]
        hillside = (depth + _STEEPEST_GROUND * distance).min(axis=1)
        return np.asarray(np.minimum(np.median(depth[:, :_NEARBY_STATIONS], axis=1), hillside))


@dataclass(frozen=True)
class State:
    """All unknowns."""

    layers: Layers
    origins: Floats  # (events, 4): km east, north and down, and s
    terms: Floats  # (2 * stations,): s

    def of_events(self, events: Ints) -> "State":
        return replace(self, origins=self.origins[events])


@dataclass(frozen=True)
class Rays:
    """A row for each pick: its residual, and how its predicted time changes with each unknown."""

    residual: Floats  # observed less predicted, s
    travel_time: Floats
    by_origin: Floats  # (picks, 4)
    time_in: Floats  # (picks, layers): the time in each layer, which is −∂T/∂ln v
    by_top: Floats  # (picks, layers − 1)


def traced(onsets: Onsets, state: State) -> Rays:
    """Trace every pick's ray."""
    origin, site = state.origins[onsets.event], onsets.sites[onsets.station]
    offset, distance = origin[:, :DEPTH] - site[:, :DEPTH], Plane.arc_km(origin, site) + 1e-12
    source, receiver = _flat_km(origin[:, DEPTH]), _flat_km(site[:, DEPTH])
    layers, n = _flattened(state.layers), len(origin)
    time, by_origin = np.empty(n), np.ones((n, 4))
    time_in, by_top = np.empty((n, len(layers.vp))), np.empty((n, len(layers.vp) - 1))
    for rows, speed in ((~onsets.is_s, layers.vp), (onsets.is_s, layers.vs)):
        first = first_arrivals(layers.top_km, speed, source[rows], receiver[rows], distance[rows])
        time[rows], time_in[rows], by_top[rows] = first.time, first.time_in, first.by_top
        by_origin[rows, :DEPTH] = offset[rows] * (first.slowness / distance[rows])[:, None]
        by_origin[rows, DEPTH] = first.by_depth
    residual = onsets.time - origin[:, TIME] - state.terms[onsets.term] - time
    return Rays(residual, time, by_origin, time_in, by_top)


def _flat_km(depth_km: Floats) -> Floats:
    return -EARTH_RADIUS_KM * np.log1p(-depth_km / EARTH_RADIUS_KM)


def _flattened(layers: Layers) -> Layers:
    # Rays keep to the top of the last layer.
    middle_km = (layers.top_km + np.r_[layers.top_km[1:], layers.top_km[-1]]) / 2
    speeds = layers.vp / (1 - middle_km / EARTH_RADIUS_KM)
    return Layers(_flat_km(layers.top_km), speeds, layers.vpvs)
