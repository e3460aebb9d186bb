"""Each event's expected hypocentre in given layers, and its errors.

The best-fitting depth is a poor estimate in layers. The misfit has a kink at each interface and
ends at the ground, and events gather there. So the density exp(−misfit / 2) is followed up and down
from the best depth, with the epicentre and time fitted anew at each, and its mean and covariance
are reported (as by Lomax and others, 2000).
"""

from collections.abc import Iterator
from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, group_sum
from obspy_vpvs.core.model.geiger import normal_matrices, origin_steps
from obspy_vpvs.core.model.locate import below_ground, relocated, settled
from obspy_vpvs.core.model.misfit import distance_growth, loss, scatter, weights
from obspy_vpvs.core.model.onsets import DEPTH, Onsets, State, traced
from obspy_vpvs.core.parallel import map_work
from obspy_vpvs.core.regression import BISQUARE_CUTOFF

# The first step is the linear depth error, but between these parts of the usual ray's length.
_FIRST_STEP, _STEP_GROWTH, _MOST_STEPS = (1e-4, 0.02), 1.3, 12
# Where the misfit has risen by this, the density is under 1% of its peak.
_FAR_ENOUGH = 10.0
_EVENTS_A_TASK = 1000


@dataclass(frozen=True)
class Hypocentres:
    """The events' rows, and their picks' rows."""

    origins: Floats  # (events, 4)
    covariance: Floats  # (events, 4, 4)
    at_ground: Bools  # the picks would have the event in the air
    residual: Floats  # of each pick, s
    kept: Bools  # for each pick: it is no outlier
    distance_weight: Floats  # of each pick: 1 for a short ray


def hypocentres(
    onsets: Onsets, start: State, executor: Executor | None, progress: str | None
) -> Hypocentres:
    """Locate every event in the layers and with the terms of ``start``."""
    n_events = len(start.origins)
    # Each task gets events from all of the list, so that all find the same scatter.
    n_tasks = -(-n_events // _EVENTS_A_TASK)
    groups = [np.arange(first, n_events, n_tasks) for first in range(n_tasks)]
    tasks = [(onsets.of_events(events), start.of_events(events)) for events in groups]
    parts = [vars(part).values() for part in map_work(_located, tasks, executor, progress)]
    columns = [np.concatenate(column) for column in zip(*parts, strict=True)]
    events = np.argsort(np.concatenate(groups))
    picks = np.argsort(np.argsort(onsets.event % n_tasks, kind="stable"))
    return Hypocentres(*(one[events] for one in columns[:3]), *(one[picks] for one in columns[3:]))


def _located(task: tuple[Onsets, State]) -> Hypocentres:
    onsets, start = task
    state, rays = settled(onsets, start)
    size = scatter(onsets, rays)
    return expected_hypocentres(onsets, relocated(onsets, state, size), size)


def expected_hypocentres(onsets: Onsets, best: State, size: Floats) -> Hypocentres:
    """``best`` has the best-fitting origins, and ``size`` the usual size of each residual."""
    rays, n_events = traced(onsets, best), len(best.origins)
    weight = weights(rays.residual, size)
    normal = normal_matrices(onsets, rays.by_origin, weight, n_events)
    linear = np.linalg.inv(normal)
    step_km = np.clip(np.sqrt(linear[:, DEPTH, DEPTH]), *np.multiply(_FIRST_STEP, onsets.ray_km))
    least = group_sum(loss(rays.residual, size), onsets.event, n_events)
    above, below = (list(_walk(onsets, best, size, least, side * step_km)) for side in (-1, 1))
    origins, misfits = map(np.array, zip(*above[::-1], (best.origins, least), *below, strict=True))

    # The trapezoid rule; a walk that has ended repeats its depth, and adds nothing.
    depths = np.pad(origins[..., DEPTH], ((1, 1), (0, 0)), mode="edge")
    mass = np.exp((misfits.min(axis=0) - misfits) / 2) * np.abs(depths[2:] - depths[:-2])
    mass /= mass.sum(axis=0)
    mean = np.einsum("ke,kei->ei", mass, origins)
    along_depth = np.einsum("ke,kei,kej->eij", mass, origins - mean, origins - mean)
    at_one_depth = np.linalg.inv(_held_depth(onsets, rays.by_origin, weight, n_events)[1])
    at_one_depth[:, DEPTH, DEPTH] = 0

    free = origin_steps(onsets.event, normal, rays.by_origin, weight * rays.residual)
    height = onsets.ground_km(best.origins) - best.origins[:, DEPTH] - free[:, DEPTH]
    at_ground = height > np.sqrt(linear[:, DEPTH, DEPTH])
    mean = below_ground(mean, onsets)
    residual = traced(onsets, replace(best, origins=mean)).residual
    kept = np.abs(residual) <= BISQUARE_CUTOFF * size
    covariance, distance_weight = along_depth + at_one_depth, 1 / distance_growth(onsets, rays)
    return Hypocentres(mean, covariance, at_ground, residual, kept, distance_weight)


def _walk(
    onsets: Onsets, best: State, size: Floats, least: Floats, step_km: Floats
) -> Iterator[tuple[Floats, Floats]]:
    """The origins and misfits at depths ever further from the best, while they are likely."""
    origins, misfit, going = best.origins, least, np.ones(len(least), dtype=bool)
    for done in range(_MOST_STEPS):
        wanted = origins + np.outer(going * step_km * _STEP_GROWTH**done, np.eye(4)[DEPTH])
        origins, rows = below_ground(wanted, onsets), going[onsets.event]
        part, part_size = onsets.take(rows), size[rows]
        rays = traced(part, replace(best, origins=origins))
        residual = rays.residual
        # The epicentre and time change little and linearly, so the rays need no second tracing.
        for widening in (3, 1, 1):
            weight = weights(residual, widening * part_size) * widening**2
            by_origin, normal = _held_depth(part, rays.by_origin, weight, len(least))
            step = origin_steps(part.event, normal, by_origin, weight * residual)
            residual = residual - np.sum(by_origin * step[part.event], axis=1)
            origins = origins + step
        misfit = np.where(
            going, group_sum(loss(residual, part_size), part.event, len(least)), misfit
        )
        yield origins, misfit
        going = going & (misfit < least + _FAR_ENOUGH) & (origins[:, DEPTH] == wanted[:, DEPTH])
        if not going.any():
            return


def _held_depth(
    onsets: Onsets, by_origin: Floats, weight: Floats, n_events: int
) -> tuple[Floats, Floats]:
    """The derivatives and the normal matrices, without those by depth."""
    held = by_origin * (1 - np.eye(4)[DEPTH])
    return held, normal_matrices(onsets, held, weight, n_events)
