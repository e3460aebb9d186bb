"""The penalised least-squares problem of one robust step, and the choice of its smoothing.

Real residuals are not independent. The readings of one event share its errors of origin time
and depth, and stations at similar distances often share a region and its delay. A fit that
ignores this takes both for structure, so both enter as random effects.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from scipy import sparse
from scipy.optimize import nnls

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.invert.spline import Basis

_SMOOTHINGS = np.logspace(-20, 1, 85)
# Variances of the regional delays to try, over that of a single reading.
_REGIONAL_VARIANCES = (0.01, 0.03, 0.1, 0.3, 1.0, 3.0)
# Their correlation length, as a share of the range of distance.
_REGIONAL_LENGTH = 0.05
# They are admitted on this gain in 2 ln(likelihood): chance gives it once in a hundred.
_REGIONAL_EVIDENCE = 5.4


@dataclass(frozen=True)
class Equations:
    """The weighted least-squares problem for B-spline coefficients c, event terms eliminated.

    Its misfit is |root · c − target|² plus ``floor``, which no curve can remove.
    """

    root: Floats
    target: Floats
    floor: float
    total_weight: float
    whiten: Floats  # takes a change of the right-hand side to one of ``target``
    event_sums: Any
    event_shrink: Floats  # an event's term is this times its weighted sum of misfits


@dataclass(frozen=True)
class Smoothing:
    """The chosen λ and regional delays, with the alternatives to λ."""

    roughness: Floats
    strength: float
    freedom: float
    decorrelate: Floats  # makes the errors of ``target`` independent again
    regional: Floats  # B-spline coefficients of the regional delays from unit normal variables
    freedoms: Floats
    strengths: Floats

    def strength_for(self, freedom: float) -> float:
        """The λ that leaves about this many degrees of freedom."""
        return float(self.strengths[np.argmin(np.abs(self.freedoms - freedom))])


def membership(event: Ints, weight: Floats) -> Any:
    """The sparse matrix that takes weighted sums over each event's readings."""
    return sparse.csr_array((weight, (event, np.arange(len(event)))))


def event_stiffness(misfit: Floats, weight: Floats, event: Ints) -> float:
    """The readings' variance over the event terms', by one-way analysis of variance."""
    total = np.bincount(event, weight)
    n_events, n = np.count_nonzero(total), total.sum()
    if n_events < 2 or n - n_events < 10:
        return np.inf
    mean = np.bincount(event, weight * misfit) / np.maximum(total, 1e-300)
    within = weight @ np.square(misfit - mean[event]) / (n - n_events)
    between = total @ np.square(mean - total @ mean / n) / (n_events - 1)
    variance = (between - within) * (n_events - 1) / (n - total @ total / n)
    return float(max(within / variance, 1e-4)) if variance > 0 else np.inf


def normal_equations(
    design: Any, time: Floats, weight: Floats, event: Ints, stiffness: float
) -> Equations:
    """Reduce any number of readings to one equation for each B-spline."""
    members = membership(event, weight)
    sums, shrink = members @ design, 1 / (np.bincount(event, weight) + stiffness)
    gram = design.T @ design.multiply(weight[:, None]) - sums.T @ sums.multiply(shrink[:, None])
    right = design.T @ (weight * time) - sums.T @ (shrink * (members @ time))
    values, vectors = np.linalg.eigh(gram.toarray())
    seen = values > 1e-11 * values[-1]
    whiten = (vectors[:, seen] / np.sqrt(values[seen])).T
    target = whiten @ right
    misfit = time - design @ (whiten.T @ target)
    floor = weight @ misfit**2 - shrink @ np.square(members @ misfit)
    root = whiten * values[seen, None]
    return Equations(root, target, floor, weight.sum(), whiten, sums, shrink)


def choose_smoothing(equations: Equations, basis: Basis, least_scale: float) -> Smoothing:
    """The roughness, λ and regional variance of the greatest restricted likelihood (REML)."""
    trials = [_trials(equations, basis, rows, least_scale) for rows in basis.roughness]
    return min(chain(*trials), key=lambda trial: trial[0])[1]


def _trials(
    equations: Equations, basis: Basis, roughness: Floats, least_scale: float
) -> Iterator[tuple[float, Smoothing]]:
    """For each regional variance, the best λ and its −2 ln(likelihood)."""
    separation = np.abs(basis.centres[:, None] - basis.centres)
    correlation = np.exp(-separation / (_REGIONAL_LENGTH * np.ptp(basis.knots)))
    shapes = np.linalg.cholesky(correlation)
    axes, size, _ = np.linalg.svd(equations.root @ shapes, full_matrices=False)
    # Split the parameters into those that cost nothing and those of unit roughness.
    n_rough = len(roughness)
    _, stiffness, directions = np.linalg.svd(roughness)
    smooth = equations.root @ basis.coefficients @ directions[n_rough:].T
    rough = equations.root @ basis.coefficients @ (directions[:n_rough].T / stiffness)
    n = max(equations.total_weight - smooth.shape[1], 1.0)
    strengths = _SMOOTHINGS * equations.total_weight

    for variance in (0.0, *_REGIONAL_VARIANCES):
        spread = 1 + variance * size**2
        decorrelate = (axes / np.sqrt(spread)).T
        free, triangle = np.linalg.qr(decorrelate @ smooth)
        project = decorrelate - free @ (free.T @ decorrelate)
        modes, gain, _ = np.linalg.svd(project @ rough, full_matrices=False)
        target = project @ equations.target
        signal = modes.T @ target
        floor = max(equations.floor + target @ target - signal @ signal, n * least_scale**2)
        damping = 1 / (1 + gain**2 / strengths[:, None])
        cost = n * np.log(floor + damping @ signal**2) - np.log(damping).sum(axis=1)
        cost += np.log(spread).sum() + np.log(np.diag(triangle) ** 2 + 1e-300).sum()
        best, freedoms = np.argmin(cost), smooth.shape[1] + np.sum(1 - damping, axis=1)
        regional = np.sqrt(variance) * shapes
        yield (
            cost[best] + _REGIONAL_EVIDENCE * (variance > 0),
            Smoothing(
                roughness,
                strengths[best],
                freedoms[best],
                decorrelate,
                regional,
                freedoms,
                strengths,
            ),
        )


def solve(
    equations: Equations, basis: Basis, smoothing: Smoothing, strength: float, targets: Floats
) -> Floats:
    """The non-negative parameters for each column of ``targets``."""
    root = smoothing.decorrelate @ equations.root @ basis.coefficients
    stacked = np.vstack([root, np.sqrt(strength) * smoothing.roughness])
    norms = np.maximum(np.linalg.norm(stacked, axis=0), 1e-300)
    q, r = np.linalg.qr(stacked / norms)
    reduced = q[: len(root)].T @ smoothing.decorrelate @ targets
    columns = [nnls(r, target, maxiter=100 * len(norms))[0] for target in reduced.T]
    return np.array(columns).T / norms[:, None]


def regional_delays(equations: Equations, smoothing: Smoothing, coefficients: Floats) -> Floats:
    """B-spline coefficients of the likeliest regional delays about a fitted curve."""
    misfit = smoothing.decorrelate @ (equations.target - equations.root @ coefficients)
    effect = smoothing.decorrelate @ equations.root @ smoothing.regional
    return smoothing.regional @ (effect.T @ misfit)
