"""The Wadati equation with a ratio that varies along the ray.

A ray has S − t₀ = ∫ r dT, where T is its P travel time and r is Vp/Vs (Wadati, 1933; Walck,
1988). For a reference ratio r₀ that makes each pair's delay linear in all that is unknown:

    S − r₀ P = Σⱼ Gⱼ mⱼ + T μ + a(event) + c(station) + u(path) + noise.

Gⱼ is the P time spent at node j, and the ratio there is r₀ + μ + mⱼ. The term a is free and takes
the origin time. m, c, u and the noise are Gaussian, with sizes that the marginal likelihood gives.
G comes from the ray and not from the picks, so errors in P do not flatten the ratio.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.linalg import cholesky, lapack, solve_triangular
from scipy.sparse import csr_array, hstack

from obspy_vpvs.core.arrays import Floats, Ints, group_quantile, summing_matrix
from obspy_vpvs.core.regression import robust_scale
from obspy_vpvs.core.tomography.grid import Grid
from obspy_vpvs.core.tomography.noise import Noise, noise_of
from obspy_vpvs.core.tomography.prior import Prior
from obspy_vpvs.core.tomography.swarms import Swarms, Terms

# By then the sizes change by less than the data can tell.
N_ROUNDS = 6
# So many draws from the posterior tell how much of the paths' terms the unknowns can take.
_N_DRAWS = 16


@dataclass(frozen=True)
class Delays:
    """The data, with a row for each pair. Events and stations are numbered from 0, without gaps."""

    delay_s: Floats  # S − r₀ P, from any zero for each event
    error_s: Floats  # of that, as stated
    time_s: Floats  # of the P ray
    design: csr_array  # pairs x unknowns
    swarms: Swarms
    least_scatter_s: float


def design_of(node_times: csr_array, station: Ints) -> csr_array:
    """The columns of the nodes, the mean and the stations, from G (pairs x nodes, in s)."""
    stations = summing_matrix(station, np.ones(len(station))).T.tocsr()
    return hstack([node_times, csr_array(node_times.sum(axis=1)[:, None]), stations], format="csr")


@dataclass(frozen=True)
class Fit:
    """The unknowns (nodes, mean, stations), and all that their errors and tests need."""

    solution: Floats
    covariance: Floats
    draws: Floats  # unknowns x draws, with that covariance about zero
    normal: Floats  # without the prior
    prior: Prior
    noise: Noise
    terms: Terms
    path_rate_s: float  # the variance of a path's term for each second of travel
    pseudo_delay_s: Floats


def fitted(data: Delays, grid: Grid, advance: Callable[[], object] = lambda: None) -> Fit:
    """Solve, then update the sizes and the weights, until they settle."""
    event = data.swarms.event
    residual_s = data.delay_s - group_quantile(data.delay_s, event, event.max() + 1)[event]
    scatter_s = max(robust_scale(residual_s), data.least_scatter_s)
    prior = Prior.first(grid, data.design.shape[1] - grid.size - 1, scatter_s)
    rate_s = first_rate_s = (scatter_s / 2) ** 2 / float(np.median(data.time_s))
    variance_factor = 1 - 1 / np.bincount(event)[event]
    step, limit = np.zeros(len(prior.sizes)), np.ones(len(prior.sizes))
    for _ in range(N_ROUNDS):
        noise = noise_of(
            residual_s, variance_factor, data.error_s, data.time_s, data.least_scatter_s
        )
        fit = solved(data, prior, noise, rate_s, residual_s)
        advance()
        residual_s, variance_factor = _residuals(data, fit, residual_s)
        rate_s = _path_rate(data, fit, first_rate_s)
        before, step = step, prior.newton_step(fit.solution, fit.covariance)
        # A step that turns back has overshot.
        limit = np.where(step * before < 0, np.minimum(limit, 0.7 * np.abs(before) + 0.1), limit)
        prior = prior.moved(step / max(1.0, np.max(np.abs(step) / limit)))
    return fit


def posterior(normal: Floats, prior: Prior) -> tuple[Floats, Floats]:
    """The covariance of the unknowns, and draws that have it."""
    factor = cholesky(prior.added_to(normal).T, overwrite_a=True, check_finite=False)
    draws = solve_triangular(factor, np.random.default_rng(0).normal(size=(len(factor), _N_DRAWS)))
    upper = lapack.dpotri(factor, overwrite_c=True)[0]
    return upper.T + np.triu(upper, 1), draws


def solved(data: Delays, prior: Prior, noise: Noise, rate_s: float, residual_s: Floats) -> Fit:
    """The posterior for given sizes and weights. ``residual_s`` is what ``noise`` was made from."""
    pseudo_s = data.delay_s + (noise.pseudo_factor - 1) * residual_s
    terms = Terms.of(data.swarms, noise.weight, rate_s)
    normal = terms.normal(data.design, np.ones(len(data.swarms.pairs_in), dtype=bool))
    covariance, draws = posterior(normal, prior)
    solution = covariance @ ((noise.weight * terms.split(pseudo_s)[1]) @ data.design)
    return Fit(solution, covariance, draws, normal, prior, noise, terms, rate_s, pseudo_s)


def _residuals(data: Delays, fit: Fit, before_s: Floats) -> tuple[Floats, Floats]:
    """The delays less all terms, and the variance of each as a multiple of its noise's.

    An event without any weight keeps its residuals of before.
    """
    left_s = fit.terms.split(fit.pseudo_delay_s - data.design @ fit.solution)[1]
    has_term = fit.terms.event_scale[data.swarms.event] > 0
    residual_s = np.where(has_term, data.delay_s - fit.pseudo_delay_s + left_s, before_s)
    weight, variance = fit.noise.weight, fit.terms.variance
    leverage = weight * variance
    variance_factor = (1 - leverage) / (1 + (fit.noise.pseudo_factor - 1) * leverage) ** 2
    variance_factor = np.where(weight > 0, variance_factor, 1 + variance / fit.noise.scatter_s**2)
    # What the unknowns take is small, and is spread over all pairs.
    of_unknowns = np.vdot(fit.covariance, fit.normal) / max(variance_factor[weight > 0].sum(), 1)
    return residual_s, variance_factor * np.where(weight > 0, max(1 - of_unknowns, 0.1), 1)


def _path_rate(data: Delays, fit: Fit, guess_s: float) -> float:
    """MacKay's (1992) update: the paths' squares, over how many terms the data determine."""

    def squares(residual_s: Floats) -> float:
        return float(np.sum(fit.terms.split(residual_s)[0] ** 2 / data.swarms.path_time_s))

    of_unknowns = np.mean([squares(drawn_s) for drawn_s in (data.design @ fit.draws).T])
    freedom = max(fit.terms.path_freedom - float(of_unknowns) / fit.path_rate_s, 0)
    # The guess counts as one more term.
    return (squares(fit.pseudo_delay_s - data.design @ fit.solution) + guess_s) / (freedom + 1)
