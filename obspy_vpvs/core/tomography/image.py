"""From pairs and places to the ratio at every node. `fit` has the equation."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_range
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.jackknife import FEW_STATIONS
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.places import Plane
from obspy_vpvs.core.ratio import is_physical
from obspy_vpvs.core.tomography.fit import Delays, design_of, fitted
from obspy_vpvs.core.tomography.grid import Grid, grid_around, node_times
from obspy_vpvs.core.tomography.rays import Rays
from obspy_vpvs.core.tomography.speeds import default_layers, moveout_fit
from obspy_vpvs.core.tomography.swarms import Swarms, swarm_numbers
from obspy_vpvs.core.tomography.verdict import (
    Prediction,
    cross_validated,
    errors_of,
    stations_at_nodes,
)
from obspy_vpvs.core.wadati.estimate import joint_estimate
from obspy_vpvs.core.wadati.fit import MAX_REJECTED_SHARE, wadati_points
from obspy_vpvs.core.wadati.robust import least_scatter

SIGNIFICANCE = 0.05
# So many rays are enough to choose the layers and to lay out the grid.
_SAMPLE = 5000
_SWARM_RADIUS_CELLS = 0.75
# The places are in doubt if the rays leave this share of the P times' moveout unexplained.
_MOST_UNEXPLAINED = 0.5


@dataclass(frozen=True)
class Scatter:
    """The sizes that the data gave: standard deviations, and the field's correlation lengths."""

    vpvs: float
    horizontal_km: float
    vertical_km: float
    station_s: float
    path_s: float  # at the usual travel time
    pick_s: float  # of the usual pair's S − r₀P


@dataclass(frozen=True)
class Image:
    """``vpvs``, ``std_error`` and ``resolved`` have a value for each node of the grid."""

    grid: Grid
    vpvs: Floats
    std_error: Floats
    resolved: Bools
    average: float  # along the rays
    average_error: float
    scatter: Scatter
    prediction: Prediction
    kept: Bools  # for each pair: it is no mispick
    used: Bools  # and its event has another such
    flags: tuple[str, ...]


def imaged(
    pairs: Pairs,
    events: Floats,
    stations: Floats,
    layers: Layers | None = None,
    cell_km: float | None = None,
    advance: Callable[[], object] = lambda: None,
) -> Image:
    """The pairs number their events and stations from 0 without gaps, and each event has two.

    ``events`` and ``stations`` are three rows: latitudes, longitudes and depths in km.
    ``advance`` is called after each round of the fit.
    """
    pairs, plane = pairs.with_scaled_errors(), Plane.about(*stations[:2])
    wadati = joint_estimate(pairs)
    if not 1.2 < (reference := wadati.vpvs) < 4:
        raise InsufficientDataError(f"no map: the picks' Wadati line has the slope {reference:.2f}")
    points, events_km = wadati_points(pairs, events.shape[1])[0], plane.km(*events)
    rays = Rays(events_km[pairs.event], plane.km(*stations)[pairs.station])

    some = _sample(pairs, events_km)
    event, p_time_s = pairs.event[some], points.x[some]
    layers = layers or default_layers(rays.take(some), event, pairs.station[some], p_time_s)
    factor, unexplained = moveout_fit(rays.take(some), layers, event, p_time_s)
    layers = Layers(layers.top_km, layers.vp / factor, layers.vpvs)
    grid = grid_around(rays.take(some), layers, plane, len(pairs), cell_km)
    times = node_times(rays, layers, plane, grid)
    swarm = swarm_numbers(events_km, _SWARM_RADIUS_CELLS * grid.cell_km)
    time_s = times.sum(axis=1)
    data = Delays(
        points.y - reference * points.x,
        np.sqrt(points.residual_variance(np.array([reference]))),
        time_s,
        design_of(times, pairs.station),
        Swarms.of(swarm[pairs.event], pairs.event, pairs.station, time_s),
        float(least_scatter(points)[0]),
    )

    fit = fitted(data, grid, advance)
    kept, used = fit.noise.weight > 0, fit.noise.used(pairs.event)
    vpvs = reference + fit.solution[grid.size] + fit.solution[: grid.size]
    share = used @ times / data.time_s[used].sum()
    errors = errors_of(fit, grid, share, stations_at_nodes(times, pairs.station, used))
    prediction = cross_validated(data, fit, grid.size)
    resolved = errors.resolved & (unexplained < _MOST_UNEXPLAINED)
    better = prediction.rms_map_s < prediction.rms_one_ratio_s
    raised = {
        "no_structure": not (better and prediction.p_value < SIGNIFICANCE),
        "unresolved": not resolved.any(),
        "doubtful_places": unexplained >= _MOST_UNEXPLAINED,
        "few_stations": len(np.unique(pairs.station[used])) < FEW_STATIONS,
        "many_outliers": np.mean(~kept) > MAX_REJECTED_SHARE,
        "unphysical": not all(map(is_physical, [share @ vpvs, *vpvs[resolved]])),
    }
    path_s = math.sqrt(fit.path_rate_s * np.median(data.time_s))
    sizes = np.r_[fit.prior.sizes, path_s, np.median(fit.noise.scatter_s[used])]
    return Image(
        grid,
        vpvs,
        errors.std_error,
        resolved,
        float(share @ vpvs),
        # Other stations would see other rock, and only leaving some out shows how much.
        float(np.fmax(errors.of_average, wadati.std_error)),
        Scatter(*(float(f"{size:.3g}") for size in sizes)),
        prediction,
        kept,
        used,
        tuple(flag for flag, is_set in raised.items() if is_set),
    )


def _sample(pairs: Pairs, events_km: Floats) -> Ints:
    """The pairs of every so many events, the same in any order of the catalog."""
    first_s = group_range(pairs.p_time, pairs.event, len(events_km))[0]
    chosen = np.lexsort((*events_km.T, first_s))[:: math.ceil(len(pairs) / _SAMPLE)]
    return np.flatnonzero(np.isin(pairs.event, chosen))
