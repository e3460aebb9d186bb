"""Damped Gauss-Newton steps on the layers and station terms, with the hypocentres eliminated.

The unknowns are ln Vp and ln Vp/Vs of each layer, the tops but the first, and the terms.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.model.locate import (
    Onsets,
    Residuals,
    State,
    below_ground,
    located,
    loss,
    origin_normals,
    precision,
    relocated,
    residuals,
    scatter,
    settled,
)

# What is believed before the data speak, as standard deviations. They are wide for crustal rock,
# and matter only where the rays say little.
_FROM_START, _STEP_IN_VP, _STEP_IN_VPVS = 0.5, 0.2, 0.1
TERM_S = 0.15
_TOP_OVER_THICKNESS = 0.3
_HELD = 1e-6
_THINNEST_SHARE = 0.4
# Interfaces that move before the velocities are roughly right run off.
_STEPS_WITH_HELD_TOPS = 3
MAX_STEPS = 24


@dataclass(frozen=True)
class Prior:
    """The unknowns' expected values, and the inverse of their covariance times ``weight``.

    Where errors are correlated, the picks say less than their number suggests. ``weight`` is that
    factor, so that the prior keeps its due.
    """

    mean: Floats
    inverse: Floats
    thinnest_km: Floats
    weight: float

    @classmethod
    def about(
        cls, start: State, *, free_tops: bool, free_rock: bool = True, weight: float = 1.0
    ) -> "Prior":
        n, thickness = len(start.layers.vp), np.diff(start.layers.top_km)
        tops = _TOP_OVER_THICKNESS * thickness if free_tops else np.full(n - 1, _HELD)
        rock = np.full(2 * n, _FROM_START if free_rock else _HELD)
        inverse = np.diag(np.r_[rock, tops, np.full(len(start.terms), TERM_S)] ** -2.0)
        steps = np.diff(np.eye(n), axis=0)
        weights = np.diag([_STEP_IN_VP**-2, _STEP_IN_VPVS**-2])
        inverse[: 2 * n, : 2 * n] += np.kron(weights, steps.T @ steps)
        return cls(
            unknowns(replace(start, terms=0 * start.terms)),
            weight * inverse,
            _THINNEST_SHARE * thickness,
            weight,
        )

    def pull(self, state: State) -> Floats:
        """Toward the mean. Steps between layers are drawn toward those of the start."""
        return self.inverse @ (self.mean - unknowns(state))

    def cost(self, state: State) -> float:
        return float(self.pull(state) @ (self.mean - unknowns(state)))


def unknowns(state: State) -> Floats:
    """The layers and terms as one row."""
    layers = state.layers
    return np.concatenate([np.log(layers.vp), np.log(layers.vpvs), layers.top_km[1:], state.terms])


@dataclass(frozen=True)
class Equations:
    """The normal equations of the `unknowns`, once every hypocentre has followed them."""

    normal: Floats
    pull: Floats
    origin_step: Callable[[Floats], Floats]

    @classmethod
    def of(cls, onsets: Onsets, found: Residuals, weight: Floats, n_events: int) -> "Equations":
        n, root = len(weight), np.sqrt(weight)
        # The residual rides along as a last column.
        dense = np.c_[
            -found.time_in, found.time_in * onsets.is_s[:, None], found.by_top, found.time
        ]
        dense *= root[:, None]
        terms = sparse.csr_array((root, onsets.term, np.arange(n + 1)), (n, 2 * len(onsets.sites)))
        mixed = terms.T @ dense
        whole = np.block([[dense.T @ dense, mixed.T], [mixed, (terms.T @ terms).toarray()]])
        normals = origin_normals(onsets.event, found.by_origin, weight, n_events)
        factor = np.linalg.inv(np.linalg.cholesky(normals))
        unit = np.einsum("nij,nj->ni", factor[onsets.event], found.by_origin * root[:, None])
        place = (4 * onsets.event[:, None] + np.arange(4)).ravel()
        basis = sparse.csc_array((unit.ravel(), place, 4 * np.arange(n + 1)), (4 * n_events, n))
        taken = np.c_[basis @ dense, (basis @ terms).toarray()]
        whole -= taken.T @ taken
        last = dense.shape[1] - 1

        def origin_step(step: Floats) -> Floats:
            left = (taken @ np.insert(-step, last, 1.0)).reshape(-1, 4)
            return np.asarray(np.einsum("nji,nj->ni", factor, left))

        rest = np.delete(whole, last, axis=0)
        return cls(np.delete(rest, last, axis=1), rest[:, last], origin_step)


def solved(
    onsets: Onsets, state: State, prior: Prior, advance: Callable[[float], object] = lambda n: None
) -> State:
    """Descend from a start. ``advance`` is told of `MAX_STEPS` in all."""
    state, size = settled(onsets, state)
    found, damping, n_events = residuals(onsets, state), 1e-2, len(state.origins)
    settling = False
    for done in range(1, MAX_STEPS + 1):
        size = scatter(onsets, found.time)
        equations = Equations.of(onsets, found, precision(found.time, size), n_events)
        normal, pull = equations.normal + prior.inverse, equations.pull + prior.pull(state)
        if done <= _STEPS_WITH_HELD_TOPS:
            tops = 2 * len(state.layers.vp) + np.arange(len(state.layers.vp) - 1)
            normal[tops, tops] += _HELD**-2
        before = loss(found.time, size).sum() + prior.cost(state)
        for _ in range(4):
            step: Any = np.linalg.solve(normal + damping * np.diag(np.diag(normal)), pull)
            moved = _moved(state, step, equations, prior, onsets)
            trial, tried = located(onsets, moved, size, 2)
            gain = before - loss(tried.time, size).sum() - prior.cost(trial)
            damping *= 0.15 if gain > 0 else 20
            if gain > 0:
                state, found = trial, tried
                break
        advance(1)
        # A gain of this size moves no unknown by more than its error.
        slow = gain < 1 + 1e-4 * before and done > _STEPS_WITH_HELD_TOPS
        if slow and settling:
            break
        if (settling := slow) or done % 6 == 0:
            state, damping = relocated(onsets, state, size), min(damping, 1e-4)
            found = residuals(onsets, state)
    advance(MAX_STEPS - done)
    return state


def _moved(state: State, step: Floats, equations: Equations, prior: Prior, onsets: Onsets) -> State:
    n, first = len(state.layers.vp), state.layers.top_km[:1]
    # Far from the answer the linear step overshoots.
    step = step / max(1.0, np.abs(step[: 2 * n]).max() / 0.1)
    vp, vpvs, tops, terms = np.split(unknowns(state) + step, [n, 2 * n, 3 * n - 1])
    room = np.r_[0, np.cumsum(prior.thinnest_km)]
    tops = np.maximum.accumulate(np.r_[first, tops] - room) + room
    origins = below_ground(state.origins + equations.origin_step(step), onsets)
    # A delay of all terms is one of the origin times, so the P terms are held at a mean of zero.
    shift = terms[np.unique(onsets.term[~onsets.is_s])].mean()
    origins[:, 3] += shift
    return State(Layers(tops, np.exp(vp), np.exp(vpvs)), origins, terms - shift)
