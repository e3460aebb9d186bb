"""The nodes at which the ratio is solved. Between them it varies linearly."""

import math
from dataclasses import dataclass
from itertools import product

import numpy as np
from scipy.sparse import csr_array, vstack

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.errors import OptionError
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.places import KM_PER_DEGREE, Plane
from obspy_vpvs.core.tomography.rays import Rays

N_LEVELS = 8
# The solver's memory grows with the square of the nodes, and its time with the cube.
MAX_NODES = 5000
_COLUMNS_PER_ROOT_PAIR, _FEWEST_COLUMNS, _MOST_COLUMNS = 1.5, 36, 280
# The share of the rays' ends that may lie beyond each side.
_STRAYS = 0.01
# Rays cross each other only under the network, so the grid ends within this share of its width.
_BEYOND_STATIONS = 0.25
_POINTS_PER_CELL, _RAYS_AT_ONCE = 2.5, 2000


@dataclass(frozen=True)
class Grid:
    """Rising axes. Nodes are ordered by depth, then latitude, then longitude.

    Across the date line the longitudes run on past 180.
    """

    depth_km: Floats
    latitude: Floats
    longitude: Floats

    @property
    def shape(self) -> tuple[int, int, int]:
        return len(self.depth_km), len(self.latitude), len(self.longitude)

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def cell_km(self) -> float:
        """The horizontal spacing."""
        return float(np.diff(self.latitude).mean() * KM_PER_DEGREE)

    def nodes(self) -> Floats:
        """Three rows: the latitude, longitude and depth of every node."""
        axes = np.meshgrid(self.depth_km, self.latitude, self.longitude, indexing="ij")
        return np.reshape(axes, (3, -1))[[1, 2, 0]]

    def inner(self) -> Bools:
        """The nodes off the sides and the bottom. Those others also stand for all rock beyond."""
        inner = np.zeros(self.shape, dtype=bool)
        inner[:-1, 1:-1, 1:-1] = True
        return inner.ravel()

    def unwrapped(self, longitude: Floats) -> Floats:
        """Longitudes as the grid counts them."""
        return _near(longitude, float(self.longitude.mean()))

    def holds(self, latitude: Floats, longitude: Floats, depth_km: Floats) -> Bools:
        """Which places lie within the grid."""
        given = depth_km, latitude, self.unwrapped(longitude)
        axes = self.depth_km, self.latitude, self.longitude
        return np.all([(a[0] <= x) & (x <= a[-1]) for x, a in zip(given, axes, strict=True)], 0)

    def corners(self, latitude: Floats, longitude: Floats, depth_km: Floats) -> tuple[Ints, Floats]:
        """The nodes around each place, and their weights; both places x 8.

        A place outside the grid counts as the nearest on its surface.
        """
        given = depth_km, latitude, self.unwrapped(longitude)
        sides = []
        for x, axis in zip(given, (self.depth_km, self.latitude, self.longitude), strict=True):
            position = np.interp(x, axis, np.arange(len(axis)))
            below = np.minimum(position.astype(np.intp), len(axis) - 2)
            sides.append([(below, below + 1 - position), (below + 1, position - below)])
        _, n_north, n_east = self.shape
        around = list(product(*sides))
        nodes = [(k * n_north + j) * n_east + i for (k, _), (j, _), (i, _) in around]
        weights = [a * b * c for (_, a), (_, b), (_, c) in around]
        return np.stack(nodes, axis=-1), np.stack(weights, axis=-1)


def _near(longitude: Floats, centre: float) -> Floats:
    return longitude - 360 * np.round((longitude - centre) / 360)


def grid_around(
    rays: Rays, layers: Layers, plane: Plane, n_pairs: int, cell_km: float | None
) -> Grid:
    """A grid over the stations and the events near them, which is finer for more pairs."""
    low, high = _box_km(rays)
    if cell_km is None:
        wanted = np.clip(_COLUMNS_PER_ROOT_PAIR * n_pairs**0.5, _FEWEST_COLUMNS, _MOST_COLUMNS)
        cell_km = _cell_km(high - low, wanted)
    n_east, n_north = np.maximum(np.round((high - low) / cell_km) + 2, 4)
    if n_east * n_north * N_LEVELS > MAX_NODES:
        least = 1.1 * _cell_km(high - low, MAX_NODES / N_LEVELS)
        raise OptionError(
            f"`cell_km` of {cell_km:g} makes {n_east * n_north * N_LEVELS:.0f} nodes, and at most "
            f"{MAX_NODES} can be solved; for this network give {least:.3g} or more"
        )
    north, east = plane.degrees((low + high)[None] / 2)[:, 0]
    step = cell_km / KM_PER_DEGREE
    latitude = north + step * (np.arange(n_north) - (n_north - 1) / 2)
    latitude -= max(latitude[-1] - 90, 0) + min(latitude[0] + 90, 0)
    step = min(step / math.cos(math.radians(north)), 360 / n_east)
    longitude = east + step * (np.arange(n_east) - (n_east - 1) / 2)
    longitude += 360 * (longitude[0] < -180)
    return Grid(_levels_km(rays, layers, low, high), latitude.round(7), longitude.round(7))


def _cell_km(sides_km: Floats, n_columns: float) -> float:
    """The cell c for which (width / c + 2) (length / c + 2) is the number of columns."""
    half_round, area, inside = sides_km.sum(), sides_km.prod(), n_columns - 4
    return float((half_round + math.sqrt(half_round**2 + inside * area)) / inside)


def _box_km(rays: Rays) -> tuple[Floats, Floats]:
    """The south-west and north-east corners."""
    stations, events = (
        np.quantile(ends[:, :2], [_STRAYS, 1 - _STRAYS], axis=0)
        for ends in (rays.receiver_km, rays.source_km)
    )
    margin = _BEYOND_STATIONS * (stations[1] - stations[0]).max()
    low = np.clip(events[0], stations[0] - margin, stations[0])
    return low, np.clip(events[1], stations[1], stations[1] + margin)


def _levels_km(rays: Rays, layers: Layers, low: Floats, high: Floats) -> Floats:
    """Depths from the stations to below the rays in the box, closer where more rays run."""
    points = rays.points(layers, 20)[0].reshape(-1, 3)
    inside = ((low <= points[:, :2]) & (points[:, :2] <= high)).all(axis=1)
    depths = points[inside if inside.any() else ~inside, 2]
    top = min(rays.receiver_km[:, 2].min(), np.quantile(depths, _STRAYS))
    bottom = max(np.quantile(depths, 1 - _STRAYS / 2), top + 0.02 * (high - low).max())
    shares = np.linspace(0, 1, N_LEVELS - 1)
    by_rays = np.r_[top, np.clip(np.quantile(depths, shares[1:-1]), top, bottom), bottom]
    levels = (by_rays + 2 * (top + shares * (bottom - top))) / 3
    levels = np.r_[levels, bottom + (bottom - top) / (N_LEVELS - 2)]
    return levels.round(3 - math.floor(math.log10(bottom - top)))


def node_times(rays: Rays, layers: Layers, plane: Plane, grid: Grid) -> csr_array:
    """The seconds of P travel time that each ray spends at each node; rays x nodes."""
    n_points = math.ceil(_POINTS_PER_CELL * max(grid.shape))
    parts = []
    for start in range(0, len(rays), _RAYS_AT_ONCE):
        points, time_s = rays.take(slice(start, start + _RAYS_AT_ONCE)).points(layers, n_points)
        points = points.reshape(-1, 3)
        north, east = plane.degrees(points)
        nodes, weights = grid.corners(north, east, points[:, 2])
        per_ray = 8 * n_points
        seconds = weights.ravel() * np.repeat(time_s / n_points, per_ray)
        starts = per_ray * np.arange(len(time_s) + 1)
        part = csr_array((seconds, nodes.ravel(), starts), shape=(len(time_s), grid.size))
        part.sum_duplicates()
        parts.append(part.copy())  # frees the room of the duplicates
    return vstack(parts, format="csr")
