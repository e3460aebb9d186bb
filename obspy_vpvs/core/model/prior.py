"""What is believed of the layers and the station terms, with sizes that the data give.

The unknowns are ln Vp and ln Vp/Vs of each layer, the tops but the first, and the terms.

The steps d of ln Vp and ln Vp/Vs at an interface follow Student's t with ν degrees of freedom and
the scale b a. Here b is for the whole model, and a is the interface's own part: rock stiffens as a
power of depth z, so a² goes as the step of ln z, and Vp falls with depth less readily than it
rises. The long tails allow a few real steps among many small ones. The law is solved as a normal
one whose variance differs from step to step, b² a² (ν + Σ E[d²] / b² a²) / (ν + 2).

A station's P and S terms are normal, with one 2 x 2 covariance for all. That and b are those of the
greatest marginal likelihood, found by expectation and maximisation (Dempster, Laird and Rubin,
1977).
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.linalg import block_diag

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.layers import middles
from obspy_vpvs.core.model.onsets import DEPTH, Onsets, State
from obspy_vpvs.core.ratio import LOWEST_VPVS

_TAIL_FREEDOM = 2.0  # ν
# Pairs are for ln Vp and ln Vp/Vs. How far any rock lies from a start, as a standard deviation:
_FROM_START = np.array([1.0, 0.4])
# The change across a model whose crust is typical; it stands in for a few interfaces' evidence.
_USUAL_CHANGE, _USUAL_WEIGHT = np.array([0.2, 0.08]), 0.1
# The usual fall of Vp with depth, over its usual rise.
_FALL_OVER_RISE = 0.1
# Below the lowest ratio of common rock, the prior falls off within this much of ln Vp/Vs.
_BEYOND_LOWEST = 0.005
# Terms start from this part of the usual travel time, which counts as much as one station.
_USUAL_TERMS = 0.02**2 * np.array([[1.0, 1.2], [1.2, 3.5]])
# Over a layer's first thickness: how far its top is expected to move, and the least that is left.
_TOP_MOVES, _THINNEST = 0.3, 0.4
_HELD = 1e-6
_ROUNDS = 10


def unknowns(state: State) -> Floats:
    """The layers and terms as one row."""
    layers = state.layers
    return np.concatenate([np.log(layers.vp), np.log(layers.vpvs), layers.top_km[1:], state.terms])


@dataclass(frozen=True)
class Prior:
    """A law for the `unknowns`, which is normal near any given values."""

    mean: Floats  # of the layers' unknowns; that of the terms is zero
    thickness_km: Floats
    depth_part: Floats  # a² of each interface, as far as its depth gives it; their sum is 1
    step_scale: Floats  # b, for ln Vp and ln Vp/Vs
    tail: Floats  # each interface's factor on the variance, which is large at a real step
    term_covariance: Floats  # (2, 2), s²
    usual_terms: Floats
    has_term: Bools  # (2, stations)
    height_s: Floats  # the time of a P wave from the stations' mean height up to each
    free_tops: bool = False
    free_rock: bool = True
    one_sided: bool = True  # whether falls of Vp and the lowest ratios are resisted

    @classmethod
    def about(cls, start: State, onsets: Onsets, travel_time_s: float) -> "Prior":
        """With the usual sizes. ``travel_time_s`` is that of the usual P ray."""
        tops, terms = start.layers.top_km, travel_time_s**2 * _USUAL_TERMS
        has_term = np.bincount(onsets.term, minlength=len(start.terms)).reshape(2, -1) > 0
        ground = np.median(onsets.sites[onsets.station, DEPTH])
        # Layers above the usual ground count as if they began there.
        thickness = np.diff(np.r_[max(tops[0], ground), tops[1:]]).clip(0.1 * np.diff(tops))
        depth_steps = np.diff(np.log(middles(np.r_[0, np.cumsum(thickness)])))
        height = onsets.sites[:, DEPTH].mean() - onsets.sites[:, DEPTH]
        return cls(
            unknowns(start)[: -len(start.terms)],
            np.diff(tops),
            depth_steps / depth_steps.sum(),
            _USUAL_CHANGE,
            np.ones(len(depth_steps)),
            terms,
            terms,
            has_term,
            height * travel_time_s / onsets.ray_km,
        )

    @property
    def n_layers(self) -> int:
        return len(self.thickness_km) + 1

    @property
    def thinnest_km(self) -> Floats:
        return _THINNEST * self.thickness_km

    @cached_property
    def between_stations(self) -> Floats:
        """The inverse of the terms' correlation, of shape (stations, stations).

        High ground has a deep root, so terms may follow height, by about `height_s`.
        """
        shared = self.height_s / np.sqrt(self.term_covariance[0, 0])
        return np.asarray(np.eye(len(shared)) - np.outer(shared, shared) / (1 + shared @ shared))

    @property
    def steps(self) -> Floats:
        """The matrix that makes the steps of the layers' unknowns: of ln Vp, then of ln Vp/Vs."""
        n = self.n_layers
        return np.kron(np.eye(2), np.diff(np.eye(n), axis=0)) @ np.eye(2 * n, len(self.mean))

    def normal_equations(self, values: Floats, near: Floats | None = None) -> tuple[Floats, Floats]:
        """The inverse of the covariance, and the gradient of the log density at these values.

        The law is one-sided, and is taken on the sides on which ``near`` lies.
        """
        of_layers, terms = np.split(values, [len(self.mean)])
        design, residual = self._layer_equations(of_layers, values if near is None else near)
        of_terms = np.kron(np.linalg.inv(self.term_covariance), self.between_stations)
        gradient = np.r_[design.T @ residual, -of_terms @ terms]
        return block_diag(design.T @ design, of_terms), gradient

    def cost(self, state: State) -> float:
        """Minus twice the log density, but for a constant."""
        of_layers = unknowns(state)[: len(self.mean)]
        residual = self._layer_equations(of_layers, of_layers)[1]
        terms = state.terms.reshape(2, -1)
        products = terms @ self.between_stations @ terms.T
        return float(residual @ residual + np.sum(np.linalg.inv(self.term_covariance) * products))

    def learnt(self, state: State, normal: Floats, gradient: Floats) -> "Prior":
        """With the sizes that the picks' normal equations at this state ask for."""
        values, n = unknowns(state), len(self.mean)
        inverse, toward_mean = self.normal_equations(values)
        covariance = np.asarray(np.linalg.inv(normal + inverse))
        step = covariance @ (gradient + toward_mean)
        prior = self._with_terms((values + step)[n:], covariance[n:, n:])
        # What the picks and the terms say of the layers stays, while the steps' sizes settle.
        posterior = np.linalg.inv(covariance[:n, :n])
        said, wanted = posterior - inverse[:n, :n], posterior @ step[:n] - toward_mean[:n]
        near = values[:n]
        for _ in range(_ROUNDS):
            design, residual = prior._layer_equations(values[:n], near)
            covariance = np.asarray(np.linalg.inv(said + design.T @ design))
            expected = values[:n] + covariance @ (wanted + design.T @ residual)
            prior, near = prior._with_steps(expected, covariance, near), expected
        return prior

    def loosened(self) -> "Prior":
        """With room at every interface for a step of the usual size, which the data may miss."""
        scale = np.maximum(self.step_scale, _USUAL_CHANGE)
        tail = np.maximum(self.tail * np.min(self.step_scale / scale) ** 2, 1)
        return replace(self, step_scale=scale, tail=tail, one_sided=False)

    def _own_parts(self, values: Floats) -> Floats:
        """a² for the steps of ln Vp and of ln Vp/Vs, of shape (2, interfaces)."""
        falls = (np.diff(values[: self.n_layers]) < 0) & self.one_sided
        return self.depth_part * np.array([np.where(falls, _FALL_OVER_RISE**2, 1), 1 + 0 * falls])

    def _layer_equations(self, values: Floats, near: Floats) -> tuple[Floats, Floats]:
        """The design matrix and the residuals of the beliefs about layers, each over its error."""
        n, identity = self.n_layers, np.eye(len(values))
        rock = np.repeat(_FROM_START if self.free_rock else [_HELD] * 2, n)
        tops = (_TOP_MOVES if self.free_tops else _HELD) * self.thickness_km
        steps = self.step_scale[:, None] * np.sqrt(self._own_parts(near) * self.tail)
        too_low = n + np.flatnonzero((near[n : 2 * n] < np.log(LOWEST_VPVS)) & self.one_sided)
        design = np.r_[identity, self.steps, identity[too_low]]
        wanted = np.r_[self.mean, np.zeros(steps.size), np.full(len(too_low), np.log(LOWEST_VPVS))]
        error = np.r_[rock, tops, steps.ravel(), np.full(len(too_low), _BEYOND_LOWEST)]
        return design / error[:, None], (wanted - design @ values) / error

    def _with_steps(self, expected: Floats, covariance: Floats, near: Floats) -> "Prior":
        steps = self.steps
        squares = (steps @ expected) ** 2 + np.sum(steps @ covariance * steps, axis=1)
        squares = squares.reshape(2, -1) / self._own_parts(near)
        sizes = np.sum(squares / self.step_scale[:, None] ** 2, axis=0)
        tail = (_TAIL_FREEDOM + sizes) / (_TAIL_FREEDOM + 2)
        total = squares @ (1 / tail) + _USUAL_WEIGHT * _USUAL_CHANGE**2
        return replace(
            self, step_scale=np.sqrt(total / (np.sum(1 / tail) + _USUAL_WEIGHT)), tail=tail
        )

    def _with_terms(self, expected: Floats, covariance: Floats) -> "Prior":
        read = np.logical_or(*self.has_term)
        moments = (covariance + np.outer(expected, expected)).reshape(2, len(read), 2, len(read))
        total = np.einsum("isjt,st->ij", moments, self.between_stations * np.outer(read, read))
        return replace(self, term_covariance=(total + self.usual_terms) / (read.sum() + 1))
