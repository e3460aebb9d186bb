"""The hypocentres that fit best in given layers, by Geiger's (1912) method."""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_quantile, group_sum
from obspy_vpvs.core.model.geiger import normal_matrices, origin_steps
from obspy_vpvs.core.model.misfit import loss, scatter, weights
from obspy_vpvs.core.model.onsets import DEPTH, TIME, Onsets, Rays, State, traced

# Over the usual ray's length: a shorter step is not worth tracing, and other depths are tried this
# far up and down.
_SHORTEST_STEP, _JUMP = 2e-4, 0.07


def free_derivatives(onsets: Onsets, origins: Floats, rays: Rays, weight: Floats) -> Floats:
    """`Rays.by_origin`, but without the depth of an event that presses against the ground."""
    downward = weight * rays.residual * rays.by_origin[:, DEPTH]
    pressing = group_sum(downward, onsets.event, len(origins)) < 0
    pressing &= origins[:, DEPTH] < onsets.ground_km(origins) + _SHORTEST_STEP * onsets.ray_km
    by_origin = rays.by_origin.copy()
    by_origin[pressing[onsets.event], DEPTH] = 0
    return by_origin


def below_ground(origins: Floats, onsets: Onsets) -> Floats:
    """The origins, with those in the air put on the ground."""
    lowered = origins.copy()
    lowered[:, DEPTH] = np.maximum(origins[:, DEPTH], onsets.ground_km(origins))
    return lowered


def located(onsets: Onsets, state: State, size: Floats, n_steps: int) -> tuple[State, Rays]:
    """Move each hypocentre downhill. A step that does not help is shortened and tried again."""
    n_events, rays = len(state.origins), traced(onsets, state)
    origins, length = state.origins.copy(), np.ones(n_events)
    for _ in range(n_steps):
        weight = weights(rays.residual, size)
        by_origin = free_derivatives(onsets, origins, rays, weight)
        normal = normal_matrices(onsets, by_origin, weight, n_events)
        step = origin_steps(onsets.event, normal, by_origin, weight * rays.residual)
        step *= length[:, None]
        moving = np.abs(step[:, :TIME]).max(axis=1) > _SHORTEST_STEP * onsets.ray_km
        rows = np.flatnonzero(moving[onsets.event])
        trial = below_ground(origins + step, onsets)
        tried = traced(onsets.take(rows), replace(state, origins=trial))
        gain = loss(rays.residual[rows], size[rows]) - loss(tried.residual, size[rows])
        better = group_sum(gain, onsets.event[rows], n_events) > 0
        origins[better], length = trial[better], np.where(better, 1, length / 3)
        kept = better[onsets.event[rows]]
        for name, values in vars(tried).items():
            getattr(rays, name)[rows[kept]] = values[kept]
    return replace(state, origins=origins), rays


def relocated(onsets: Onsets, state: State, size: Floats) -> State:
    """Also try other depths: an interface makes a kink in the misfit, on which an event sticks."""
    origins, losses = [], []
    for jump in (0, -_JUMP, _JUMP):
        moved = below_ground(state.origins + [0, 0, jump * onsets.ray_km, 0], onsets)
        tried, rays = located(onsets, replace(state, origins=moved), size, 3)
        origins.append(tried.origins)
        losses.append(group_sum(loss(rays.residual, size), onsets.event, len(moved)))
    best = np.argmin(losses, axis=0)
    return replace(state, origins=np.array(origins)[best, np.arange(len(best))])


def retimed(onsets: Onsets, state: State) -> tuple[State, Rays]:
    """With the origin times that make each event's median residual zero."""
    rays = traced(onsets, state)
    shift = np.nan_to_num(group_quantile(rays.residual, onsets.event, len(state.origins)))
    return (
        replace(state, origins=state.origins + np.outer(shift, [0, 0, 0, 1])),
        replace(rays, residual=rays.residual - shift[onsets.event]),
    )


def settled(onsets: Onsets, state: State) -> tuple[State, Rays]:
    """Hypocentres from a rough start. Mispicks lose their weight only by degrees."""
    state, rays = retimed(onsets, state)
    for widening in (4, 2, 1):
        state, rays = located(onsets, state, widening * scatter(onsets, rays), 3)
    return state, rays
