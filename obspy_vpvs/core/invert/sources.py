"""Sources at depth: their first arrivals, and the reduction of their readings to the surface."""

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.invert.rays import GRAZING, Fan, Rays, fan_from_depth, first_arrivals
from obspy_vpvs.core.invert.shells import Shells

_MAX_DEPTH_NODES = 48


def downgoing_slowness(surface: Fan, model: Shells, distance: Floats, depth_km: Floats) -> Floats:
    """The first arrival's slowness; infinite if it leaves upward, NaN if no ray arrives.

    Among many source depths a near one stands in. An error in slowness only slides a reduced
    reading along the curve, so its effect is of second order.
    """
    nodes = np.unique(depth_km)
    if len(nodes) > _MAX_DEPTH_NODES:
        nodes = np.linspace(nodes[0] ** 0.5, nodes[-1] ** 0.5, _MAX_DEPTH_NODES) ** 2
    nearest = np.searchsorted((nodes[1:] + nodes[:-1]) / 2, depth_km)
    slowness = np.empty(len(distance))
    for node in np.unique(nearest):
        rows = nearest == node
        fan, n_upgoing = fan_from_depth(surface, model, nodes[node])
        arrivals, ray = first_arrivals(fan, distance[rows])
        slowness[rows] = np.where((ray >= 0) & (ray < n_upgoing - 1), np.inf, arrivals.slowness)
    return slowness


def flattest_ray(model: Shells, depth_km: Floats) -> Floats:
    """The largest slowness with which a ray from each depth reaches the surface."""
    boundary = np.maximum(np.searchsorted(model.depth_km, depth_km) - 1, 0)
    return np.minimum(model.least_eta[boundary], model.eta_at(depth_km)) * GRAZING


def to_surface(readings: Rays, depth_km: Floats, model: Shells) -> Rays:
    """Continue each downgoing ray back from its source to the surface."""
    slowness = np.minimum(readings.slowness, flattest_ray(model, depth_km))
    distance, time = model.leg_to(slowness, depth_km)
    return Rays(readings.slowness, readings.distance + distance, readings.time + time)
