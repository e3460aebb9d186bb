"""The picks' residuals in a layered model, and the hypocentres that make them least."""

from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_quantile, group_sum
from obspy_vpvs.core.layers import Layers, first_arrivals
from obspy_vpvs.core.regression import robust_scale

# Geman and McClure's weights with this width keep 95% efficiency on normal errors.
_WIDTH = 3.8
_SMALLEST_SCATTER_S = 0.005
# A step of a hypocentre is damped as if it were known to these km and seconds beforehand.
_STEP = np.array([3.0, 3.0, 2.0, 1e3])


@dataclass(frozen=True)
class Onsets:
    """P and S picks in order of their events, with the stations' places in km."""

    event: Ints
    station: Ints
    is_s: Bools
    time: Floats  # from any zero of the event's own
    error: Floats
    sites: Floats  # east, north, depth

    @property
    def term(self) -> Ints:
        """Each pick's place among the terms: all of P, then all of S."""
        return self.station + len(self.sites) * self.is_s

    def take(self, rows: Ints | Bools) -> "Onsets":
        names = ("event", "station", "is_s", "time", "error")
        return replace(self, **{name: getattr(self, name)[rows] for name in names})


@dataclass(frozen=True)
class State:
    """All unknowns."""

    layers: Layers
    origins: Floats  # for each event: east, north, depth and time
    terms: Floats


@dataclass(frozen=True)
class Residuals:
    """Observed less predicted times, and how the predicted ones change with each unknown."""

    time: Floats
    by_origin: Floats
    time_in: Floats
    by_top: Floats


def residuals(onsets: Onsets, state: State) -> Residuals:
    """Trace every pick's ray."""
    origin, site = state.origins[onsets.event], onsets.sites[onsets.station]
    offset, n, tops = origin[:, :2] - site[:, :2], len(origin), state.layers.top_km
    distance = np.hypot(*offset.T) + 1e-9
    time = onsets.time - origin[:, 3] - state.terms[onsets.term]
    found = Residuals(time, np.ones((n, 4)), np.empty((n, len(tops))), np.empty((n, len(tops) - 1)))
    for rows, velocity in ((~onsets.is_s, state.layers.vp), (onsets.is_s, state.layers.vs)):
        rays = first_arrivals(tops, velocity, origin[rows, 2], site[rows, 2], distance[rows])
        found.time[rows] -= rays.time
        found.by_origin[rows, :2] = offset[rows] * (rays.slowness / distance[rows])[:, None]
        found.by_origin[rows, 2] = rays.by_depth
        found.time_in[rows], found.by_top[rows] = rays.time_in, rays.by_top
    return found


def scatter(onsets: Onsets, residual: Floats) -> Floats:
    """The size of a good pick's residual: its stated error, rescaled for P and for S."""
    size, n_free = onsets.error.copy(), len(residual) - 4 * len(np.unique(onsets.event))
    for rows in (onsets.is_s, ~onsets.is_s):
        size[rows] *= robust_scale(residual[rows] / size[rows]) if rows.any() else 1
    return np.maximum(size * np.sqrt(len(residual) / max(n_free, 1)), _SMALLEST_SCATTER_S)


def loss(residual: Floats, size: Floats) -> Floats:
    """The squared residual in units of its size, levelling off for mispicks."""
    square = (residual / size) ** 2
    return square / (1 + square / _WIDTH**2)


def precision(residual: Floats, size: Floats) -> Floats:
    """The weights of least squares that descend on `loss`."""
    return (size * (1 + (residual / size / _WIDTH) ** 2)) ** -2.0


def origin_normals(event: Ints, by_origin: Floats, weight: Floats, n_events: int) -> Floats:
    """Each event's damped 4 x 4 normal matrix."""
    normal = np.tile(np.diag(_STEP**-2.0), (n_events, 1, 1))
    for i, j in zip(*np.triu_indices(4), strict=True):
        normal[:, i, j] += group_sum(weight * by_origin[:, i] * by_origin[:, j], event, n_events)
        normal[:, j, i] = normal[:, i, j]
    return normal


def located(onsets: Onsets, state: State, size: Floats, n_steps: int) -> tuple[State, Residuals]:
    """Move each hypocentre downhill. A step that does not help is shortened and tried again."""
    n_events, found = len(state.origins), residuals(onsets, state)
    origins, length = state.origins.copy(), np.ones(n_events)
    for _ in range(n_steps):
        weight = precision(found.time, size)
        pull = [
            group_sum(weight * found.time * d, onsets.event, n_events) for d in found.by_origin.T
        ]
        normal = origin_normals(onsets.event, found.by_origin, weight, n_events)
        step = np.linalg.solve(normal, np.transpose(pull)[..., None])[..., 0] * length[:, None]
        # Only events that still move are traced again.
        rows = np.flatnonzero((np.abs(step).max(axis=1) > 0.003)[onsets.event])
        trial = below_ground(origins + step, onsets)
        tried = residuals(onsets.take(rows), replace(state, origins=trial))
        gain = loss(found.time[rows], size[rows]) - loss(tried.time, size[rows])
        better = group_sum(gain, onsets.event[rows], n_events) > 0
        origins[better], length = trial[better], np.where(better, 1, length / 3)
        kept = better[onsets.event[rows]]
        for name, values in vars(tried).items():
            getattr(found, name)[rows[kept]] = values[kept]
    return replace(state, origins=origins), found


def below_ground(origins: Floats, onsets: Onsets) -> Floats:
    """With no depth above sea level, or above the highest station if that is higher."""
    return np.maximum(origins, [-np.inf, -np.inf, min(onsets.sites[:, 2].min(), 0), -np.inf])


def relocated(onsets: Onsets, state: State, size: Floats, jump_km: float = 2.5) -> State:
    """Also try other depths: an interface makes a kink in the misfit, on which an event sticks."""
    tries = []
    for jump in (0, -jump_km, jump_km):
        moved = below_ground(state.origins + [0, 0, jump, 0], onsets)
        tried, found = located(onsets, replace(state, origins=moved), size, 4)
        tries.append((tried.origins, group_sum(loss(found.time, size), onsets.event, len(moved))))
    origins, losses = map(np.array, zip(*tries, strict=True))
    return replace(state, origins=origins[losses.argmin(axis=0), np.arange(losses.shape[1])])


def settled(onsets: Onsets, state: State) -> tuple[State, Floats]:
    """Hypocentres from a rough start, and the residuals' `scatter` there."""
    residual = residuals(onsets, state).time
    shift = np.nan_to_num(group_quantile(residual, onsets.event, len(state.origins)))
    state = replace(state, origins=state.origins + np.outer(shift, [0, 0, 0, 1]))
    size = scatter(onsets, residual - shift[onsets.event])
    for widening in (4, 2, 1):
        state, found = located(onsets, state, widening * size, 3)
        size = scatter(onsets, found.time)
    return state, size
