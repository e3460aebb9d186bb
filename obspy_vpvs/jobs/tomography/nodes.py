"""A map's nodes, and the values between them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.tomography.grid import Grid

CI95_FACTOR = 1.959964


@dataclass(frozen=True)
class Node:
    """The ratio at one place of a `Tomogram`.

    Attributes
    ----------
    latitude : float
        In degrees north.
    longitude : float
        In degrees east.
    depth_km : float
        Below sea level.
    vpvs : float
        The ratio there.
    std_error : float
        Its standard error.
    ci95 : tuple of float
        The two ends of its 95% interval.
    resolved : bool
        Whether the rays decide the ratio there. If not, it is mostly the map's average.
    """

    latitude: float
    longitude: float
    depth_km: float
    vpvs: float
    std_error: float
    ci95: tuple[float, float]
    resolved: bool

    @classmethod
    def about(cls, place: Sequence[float], vpvs: float, std_error: float, resolved: bool) -> "Node":
        """With numbers that are short in JSON."""
        latitude, longitude, depth_km = place
        vpvs, std_error = round(vpvs, 5), round(std_error, 5)
        ci95 = round(vpvs - CI95_FACTOR * std_error, 5), round(vpvs + CI95_FACTOR * std_error, 5)
        return cls(latitude, longitude, depth_km, vpvs, std_error, ci95, resolved)


def nodes_of(grid: Grid, vpvs: Floats, std_error: Floats, resolved: Bools) -> tuple[Node, ...]:
    """From arrays with a value for each node, in the grid's order."""
    return tuple(
        map(Node.about, *(v.tolist() for v in (grid.nodes().T, vpvs, std_error, resolved)))
    )


@dataclass(frozen=True)
class Volume:
    """The nodes as arrays, in the grid's order."""

    grid: Grid
    vpvs: Floats
    std_error: Floats
    resolved: Bools

    @classmethod
    def of(cls, nodes: Sequence[Node]) -> "Volume":
        """From all the nodes of a map."""

        def column(name: str) -> Floats:
            return np.array([getattr(node, name) for node in nodes], dtype=float)

        grid = Grid(*(np.unique(column(name)) for name in ("depth_km", "latitude", "longitude")))
        return cls(grid, column("vpvs"), column("std_error"), column("resolved") > 0)

    def at(self, latitude: Floats, longitude: Floats, depth_km: Floats) -> tuple[Floats, ...]:
        """The ratio, its error, and the weight of the resolved nodes, which is 0 off the grid.

        The error is interpolated too. That of the interpolated ratio would be smaller, but would
        leave out how the rock varies between nodes.
        """
        nodes, weights = self.grid.corners(latitude, longitude, depth_km)
        vpvs, std_error, resolved = (
            (values[nodes] * weights).sum(axis=-1)
            for values in (self.vpvs, self.std_error, self.resolved)
        )
        return vpvs, std_error, resolved * self.grid.holds(latitude, longitude, depth_km)
