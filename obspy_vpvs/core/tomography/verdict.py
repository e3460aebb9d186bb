"""How far a map can be trusted: its errors, its resolved nodes, and a test on other events."""

from dataclasses import dataclass

import numpy as np
from scipy.linalg import cho_factor, cho_solve
from scipy.sparse import csr_array
from scipy.special import stdtr

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_mean, group_sum, summing_matrix
from obspy_vpvs.core.tomography.fit import Delays, Fit, posterior
from obspy_vpvs.core.tomography.grid import Grid

# Rock that looks even where rays run may still vary by this much where they do not.
LEAST_SCATTER = 0.02
# At a resolved node the rays remove half of the prior's variance, and come from several stations.
_MOST_VARIANCE_LEFT, _FEWEST_STATIONS = 0.5, 2
_N_FOLDS = 5


@dataclass(frozen=True)
class Errors:
    """Of the ratio at each node, and of its average along the rays."""

    std_error: Floats
    resolved: Bools
    of_average: float


def errors_of(fit: Fit, grid: Grid, ray_share: Floats, n_stations: Ints) -> Errors:
    """Each node has its ``ray_share`` of all travel time, and is reached from ``n_stations``."""
    scatter, covariance, n = fit.prior.sizes[0], fit.covariance, grid.size
    if scatter < LEAST_SCATTER:
        scatter = LEAST_SCATTER
        covariance = posterior(fit.normal, fit.prior.with_scatter(scatter))[0]
    variance = np.diag(covariance)[:n] + 2 * covariance[n, :n] + covariance[n, n]
    resolved = (variance < _MOST_VARIANCE_LEFT * scatter**2) & (n_stations >= _FEWEST_STATIONS)
    average = np.r_[ray_share, 1.0]
    of_average = float(np.sqrt(average @ covariance[: n + 1, : n + 1] @ average))
    variance += variance_in_cells(fit.solution[:n].reshape(grid.shape)).ravel()
    return Errors(np.sqrt(variance), resolved & grid.inner(), of_average)


def variance_in_cells(values: Floats) -> Floats:
    """By how much the interpolated map differs from each node within half a cell, squared.

    A ray's place is known no better than that, and a straight line between two nodes misses what
    lies between. So where the map is steep, a node is less certain than the fit alone says.
    """
    variance = np.zeros(values.shape)
    for axis in range(values.ndim):
        steps = np.diff(np.moveaxis(values, axis, 0), axis=0) ** 2
        steps = np.concatenate([steps[:1], steps, steps[-1:]])
        variance += np.moveaxis(steps[:-1] + steps[1:], 0, axis) / 24
    return variance


def stations_at_nodes(node_times: csr_array, station: Ints, used: Bools) -> Ints:
    """From how many stations a ray in use passes within a cell of each node."""
    by_station = summing_matrix(station, used.astype(float)) @ node_times
    return (by_station.toarray() > 0).sum(axis=0)


@dataclass(frozen=True)
class Prediction:
    """The weighted rms residuals in s of events that were left out of the fit."""

    rms_map_s: float
    rms_one_ratio_s: float  # with station terms
    p_value: float  # of so large a gain, if the map were no better

    @property
    def gain(self) -> float:
        """The fraction by which the map lowers the residuals."""
        return 1 - self.rms_map_s / self.rms_one_ratio_s if self.rms_one_ratio_s > 0 else 0.0


def cross_validated(data: Delays, fit: Fit, n_nodes: int) -> Prediction:
    """Predict each fifth of the swarms from the others.

    Whole swarms are left out, since an event would be predicted by its neighbours in any rock.
    """
    swarms, weight = data.swarms, fit.noise.weight
    fold = np.arange(len(swarms.pairs_in)) % _N_FOLDS
    whole = fit.prior.added_to(fit.normal)
    score = weight * fit.terms.split(fit.pseudo_delay_s)[1]
    predicted_s = np.zeros((2, len(weight)))  # by the map, and by one ratio
    for number in np.unique(fold):
        held = (fold == number)[swarms.swarm]
        normal = whole - fit.terms.normal(data.design, fold == number)
        for own_s, first in zip(predicted_s, (0, n_nodes), strict=True):
            solution = _from_unknown(first, normal, (score * ~held) @ data.design)
            own_s[held] = (data.design @ solution)[held]
    (rms_map_s, of_map), (rms_one_s, of_one) = (_scores(data, fit, own) for own in predicted_s)
    return Prediction(rms_map_s, rms_one_s, _p_value(of_one - of_map))


def _from_unknown(first: int, normal: Floats, right: Floats) -> Floats:
    """The solution with the unknowns before ``first`` held at zero."""
    factor = cho_factor(normal[first:, first:], check_finite=False)
    return np.r_[np.zeros(first), cho_solve(factor, right[first:])]


def _scores(data: Delays, fit: Fit, predicted_s: Floats) -> tuple[float, Floats]:
    """The rms residual; and each swarm's misfit, in which the rays of a path count together."""
    event, weight = data.swarms.event, fit.noise.weight
    residual_s = data.delay_s - predicted_s
    residual_s -= group_mean(residual_s, weight, event, event.max() + 1)[event]
    spare = weight.sum() * (1 - len(np.unique(event[weight > 0])) / np.count_nonzero(weight))
    pseudo_s = fit.pseudo_delay_s - predicted_s
    misfit = weight * pseudo_s * fit.terms.split(pseudo_s)[1]
    by_swarm = group_sum(misfit, data.swarms.swarm, len(data.swarms.pairs_in))
    return float(np.sqrt(weight @ residual_s**2 / spare)), by_swarm


def _p_value(gains: Floats) -> float:
    """Student's one-sided test that the swarms gain on average."""
    if len(gains) < 2 or not gains.std() > 0:
        return 1.0
    return float(stdtr(len(gains) - 1, -gains.mean() / gains.std(ddof=1) * len(gains) ** 0.5))
