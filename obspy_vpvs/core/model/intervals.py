"""How far the layers would move with other picks, other station delays and other uneven rock.

Rock that varies sideways gives neighbouring rays one error, which no number of picks averages
away. Its slowness is taken as a sum of plane waves, with equal variance in each octave of
wavelength. Each wave delays the rays, and the linear fit turns those delays into a change of the
layers and into residuals. The waves' strength σ is the one whose residuals agree as much as the
real ones do among neighbouring events at one station. The covariance of the unknowns is then

    G (f N + σ² BBᵀ) G / κ² + G P G,    with G = (N / κ + P)⁻¹,

where N is the picks' normal matrix, B the right sides that waves of unit strength give, P the
inverse of the prior's covariance, f the cost of robust weights and κ the picks' redundancy.
"""

from dataclasses import dataclass
from statistics import fmean

import numpy as np
from scipy import sparse

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.model.misfit import scatter, variance_factor
from obspy_vpvs.core.model.onsets import TIME, Onsets, State, traced
from obspy_vpvs.core.model.prior import unknowns
from obspy_vpvs.core.model.solve import Equations, Fit

_N_BATCHES, _WAVES_IN_A_BATCH = 8, 32
# Over the usual ray's length. Longer waves are the same under all of the network.
_WAVELENGTHS = (1 / 8, 8)
# Tomographies of the crust find that Vp/Vs varies about 0.7 times as much as Vp.
_P_WITH_S = 0.75
# Distances are taken on a sphere, and differ from the Earth's by up to twice this.
_SPHERE_ERROR = 0.0028
_N_SPLITS = 4


@dataclass(frozen=True)
class Errors:
    """What the picks say of the unknowns, and how their errors enter."""

    normal: Floats  # N
    independent: float  # f
    rock: Floats  # σ² BBᵀ
    unevenness: float  # σ, as a part of the slowness

    @classmethod
    def of(cls, onsets: Onsets, fit: Fit) -> "Errors":
        rays, rng = traced(onsets, fit.state), np.random.default_rng(0)
        size = scatter(onsets, rays)
        equations = Equations.of(onsets, fit.state.origins, rays, size)
        inverse = fit.prior.normal_equations(unknowns(fit.state))[0]
        gain = np.linalg.inv(equations.normal + inverse)
        cells = _cells(onsets, fit.state, equations.root_weight)

        def agreement(residuals: Floats) -> float:
            """The mean sum of products of different residuals of one cell, after the fit."""
            fitted = equations.predicted(gain @ equations.gradient(residuals))
            left = equations.relocated(residuals - fitted)
            return float(np.mean(np.sum((cells @ left) ** 2 - cells**2 @ left**2, axis=0)))

        gradients, of_waves = [], []
        for _ in range(_N_BATCHES):
            delays = _wave_delays(onsets, fit.state, rng)
            delays *= (equations.root_weight * rays.travel_time)[:, None]
            gradients.append(equations.gradient(delays))
            of_waves.append(agreement(delays))
        # With random signs the residuals agree only as far as the fit itself makes them.
        residual = equations.residual[:, None]
        by_chance = agreement(residual * rng.choice([-1, 1], (len(size), _WAVES_IN_A_BATCH)))
        variance = max(agreement(residual) - by_chance, 0) / max(fmean(of_waves), 1e-12)
        sides = np.hstack(gradients)
        rock = variance * sides @ sides.T / sides.shape[1]
        return cls(equations.normal, variance_factor(rays.residual, size), rock, np.sqrt(variance))

    def redundancy(self, fit: Fit) -> float:
        """The usual factor by which the steps' variances exceed those of independent errors."""
        prior = fit.prior
        wanted = prior.steps if prior.n_layers > 1 else np.eye(2)
        gain = wanted @ self._gain(fit)[0][: wanted.shape[1]]
        formal, of_rock = (np.sum(gain @ one * gain, axis=1) for one in (self.normal, self.rock))
        return self.independent + float(np.median(of_rock / np.maximum(formal, 1e-30)))

    def std_errors(self, fit: Fit) -> Floats:
        """Rows for ln Vp, ln Vp/Vs and ln Vs, with a column for each layer."""
        n, (gain, of_prior) = fit.prior.n_layers, self._gain(fit)
        gain = np.kron([[1, 0], [0, 1], [1, -1]], np.eye(n)) @ gain[: 2 * n]
        sources = (self.independent * self.normal + self.rock) / fit.redundancy**2 + of_prior
        variance = np.sum(gain @ sources * gain, axis=1).reshape(3, n)
        return np.asarray(np.sqrt(variance + np.array([[1], [0], [1]]) * _SPHERE_ERROR**2))

    def _gain(self, fit: Fit) -> tuple[Floats, Floats]:
        """G and P."""
        of_prior = fit.prior.loosened().normal_equations(unknowns(fit.state))[0]
        return np.asarray(np.linalg.inv(self.normal / fit.redundancy + of_prior)), of_prior


def _wave_delays(onsets: Onsets, state: State, rng: np.random.Generator) -> Floats:
    """The mean along each straight ray (rows) of random plane waves of unit variance (columns)."""
    n = _WAVES_IN_A_BATCH
    wavelength = onsets.ray_km * np.geomspace(*_WAVELENGTHS, n)
    direction = rng.normal(size=(3, n))
    wavenumber = 2 * np.pi * direction / np.linalg.norm(direction, axis=0) / wavelength
    at_source = (state.origins[:, :TIME] @ wavenumber)[onsets.event]
    at_station = (onsets.sites @ wavenumber)[onsets.station]
    # S meets each wave out of step with P, by the angle that gives their correlation.
    shift = np.outer(onsets.is_s, np.arccos(_P_WITH_S) * rng.choice([-1, 1], n))
    middle = (at_source + at_station) / 2 + rng.uniform(0, 2 * np.pi, n) + shift
    return np.asarray(np.sqrt(2) * np.cos(middle) * np.sinc((at_source - at_station) / (2 * np.pi)))


def _cells(onsets: Onsets, state: State, root_weight: Floats) -> sparse.csc_array:
    """A unit row over the picks of each wave at each station from each district of events."""
    cell = _districts(state.origins[:, :TIME])[onsets.event] * len(state.terms) + onsets.term
    values = root_weight / np.sqrt(np.bincount(cell, root_weight**2))[cell]
    return sparse.csc_array((values, cell, np.arange(len(cell) + 1)))


def _districts(places: Floats) -> Ints:
    """Number the events by groups of neighbours, halving each group across its longest side."""
    groups = [np.arange(len(places))]
    for _ in range(_N_SPLITS):
        ordered = (g[np.argsort(places[g, places[g].std(axis=0).argmax()])] for g in groups)
        groups = [half for group in ordered for half in np.array_split(group, 2) if len(half)]
    district = np.zeros(len(places), dtype=np.intp)
    for number, group in enumerate(groups):
        district[group] = number
    return district
