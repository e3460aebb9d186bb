"""Damped Gauss-Newton steps on the layers and station terms, with the hypocentres eliminated.

With A the derivatives by the layers and terms, H those by the hypocentres, and all rows weighted,
the normal matrix is AᵀA − AᵀH (HᵀH)⁻¹ HᵀA (Pavlis and Booker, 1980). HᵀH has one 4 x 4 block for
each event, so the work grows only as the number of picks.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.model.geiger import normal_matrices
from obspy_vpvs.core.model.locate import (
    below_ground,
    free_derivatives,
    located,
    relocated,
    retimed,
)
from obspy_vpvs.core.model.misfit import loss, scatter, weights
from obspy_vpvs.core.model.onsets import Onsets, Rays, State, traced
from obspy_vpvs.core.model.prior import Prior, unknowns

# Far from the answer the linear step overshoots; this is the most that ln Vp or ln Vp/Vs changes.
_LONGEST_STEP = 0.1
_STEPS_BETWEEN_JUMPS, _ROUNDS_FOR_SIDES = 6, 4


@dataclass(frozen=True)
class Equations:
    """The weighted, linear equations of the picks, in which every hypocentre follows the rest."""

    root_weight: Floats
    residual: Floats  # weighted
    by_layers: Floats  # (picks, 3 * layers − 1)
    by_terms: sparse.csr_array  # (picks, terms)
    origin_basis: sparse.csc_array  # (4 * events, picks): H, with orthonormal rows
    to_origins: Floats  # (events, 4, 4): from that basis to changes of the origins

    @classmethod
    def of(
        cls, onsets: Onsets, origins: Floats, rays: Rays, size: Floats, *, move_events: bool = True
    ) -> "Equations":
        weight, n = weights(rays.residual, size), len(size)
        root = np.sqrt(weight)
        by_origin = free_derivatives(onsets, origins, rays, weight) * [*[move_events] * 3, 1]
        normal = normal_matrices(onsets, by_origin, weight, len(origins))
        factor = np.linalg.inv(np.linalg.cholesky(normal))
        basis = np.einsum("nij,nj->ni", factor[onsets.event], by_origin * root[:, None])
        rows = (4 * onsets.event[:, None] + np.arange(4)).ravel()
        return cls(
            root,
            root * rays.residual,
            root[:, None] * np.c_[-rays.time_in, rays.time_in * onsets.is_s[:, None], rays.by_top],
            sparse.csr_array((root, onsets.term, np.arange(n + 1)), (n, 2 * len(onsets.sites))),
            sparse.csc_array((basis.ravel(), rows, 4 * np.arange(n + 1)), (4 * len(origins), n)),
            factor.transpose(0, 2, 1),
        )

    @cached_property
    def normal(self) -> Floats:
        layers, terms, basis = self.by_layers, self.by_terms, self.origin_basis
        mixed = terms.T @ layers
        whole = np.block([[layers.T @ layers, mixed.T], [mixed, (terms.T @ terms).toarray()]])
        absorbed = np.c_[basis @ layers, (basis @ terms).toarray()]
        return np.asarray(whole - absorbed.T @ absorbed)

    def gradient(self, residual: Floats) -> Floats:
        """The right side of the normal equations, for a column or columns of weighted residuals."""
        left = self.relocated(residual)
        return np.concatenate([self.by_layers.T @ left, self.by_terms.T @ left])

    def relocated(self, residual: Floats) -> Floats:
        """What is left of weighted residuals once the hypocentres have moved."""
        return np.asarray(residual - self.origin_basis.T @ (self.origin_basis @ residual))

    def predicted(self, step: Floats) -> Floats:
        """The weighted change of the times with a step of the unknowns."""
        n = self.by_layers.shape[1]
        return np.asarray(self.by_layers @ step[:n] + self.by_terms @ step[n:])

    def origin_step(self, step: Floats) -> Floats:
        """How the origins follow a step of the unknowns.

        Their own residuals move them afterwards, each with a step that is checked.
        """
        left = -(self.origin_basis @ self.predicted(step)).reshape(-1, 4)
        return np.asarray(np.einsum("nij,nj->ni", self.to_origins, left))


@dataclass(frozen=True)
class Fit:
    """A state with its prior.

    Picks that share their errors say less than their number suggests: ``redundancy`` of them count
    as one.
    """

    state: State
    prior: Prior
    redundancy: float = 1.0

    def misfit(self, rays: Rays, size: Floats) -> float:
        """Minus twice the log posterior, but for a constant."""
        of_picks = float(loss(rays.residual, size).sum()) / self.redundancy
        return of_picks + self.prior.cost(self.state)


def solved(
    onsets: Onsets, fit: Fit, n_steps: int, *, move_events: bool = True, learn: bool = True
) -> Fit:
    """Descend until the misfit stays, in at most so many steps. ``learn`` also sizes the prior."""
    rays, damping, settling = traced(onsets, fit.state), 1e-3, False
    for done in range(1, n_steps + 1):
        size = scatter(onsets, rays)
        equations = Equations.of(onsets, fit.state.origins, rays, size, move_events=move_events)
        normal = equations.normal / fit.redundancy
        gradient = equations.gradient(equations.residual) / fit.redundancy
        if learn:
            fit = replace(fit, prior=fit.prior.learnt(fit.state, normal, gradient))
        before = fit.misfit(rays, size)
        for _ in range(4):
            step = _step(fit, normal, gradient, damping)
            moved = _moved(onsets, fit, step, equations)
            state, tried = (
                located(onsets, moved, size, 1) if move_events else retimed(onsets, moved)
            )
            gain = before - replace(fit, state=state).misfit(tried, size)
            damping *= 0.15 if gain > 0 else 20
            if gain > 0:
                fit, rays = replace(fit, state=state), tried
                break
        # A gain of this size moves no unknown by more than its error.
        slow = gain < 1 + 1e-4 * before
        if slow and (settling or not move_events):
            break
        if move_events and ((settling := slow) or done % _STEPS_BETWEEN_JUMPS == 0):
            fit, damping = (
                replace(fit, state=relocated(onsets, fit.state, size)),
                min(damping, 1e-4),
            )
            rays = traced(onsets, fit.state)
    return fit


def _step(fit: Fit, normal: Floats, gradient: Floats, damping: float) -> Floats:
    """The damped step, with the one-sided prior taken on the sides on which the step ends."""
    values = unknowns(fit.state)
    step = np.zeros(len(values))
    for _ in range(_ROUNDS_FOR_SIDES):
        inverse, toward_mean = fit.prior.normal_equations(values, values + step)
        damped = normal + inverse + damping * np.diag(np.diag(normal + inverse))
        step = np.asarray(np.linalg.solve(damped, gradient + toward_mean))
    return step


def _moved(onsets: Onsets, fit: Fit, step: Floats, equations: Equations) -> State:
    state, n = fit.state, fit.prior.n_layers
    step = step / max(1.0, np.abs(step[: 2 * n]).max() / _LONGEST_STEP)
    vp, vpvs, tops, terms = np.split(unknowns(state) + step, [n, 2 * n, 3 * n - 1])
    room = np.r_[0, np.cumsum(fit.prior.thinnest_km)]
    tops = np.maximum.accumulate(np.r_[state.layers.top_km[0], tops] - room) + room
    origins = below_ground(state.origins + equations.origin_step(step), onsets)
    return State(Layers(tops, np.exp(vp), np.exp(vpvs)), origins, terms)
