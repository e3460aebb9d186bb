"""Vp and Vp/Vs of thin layers, solved together with the hypocentres and the station terms.

The problem is that of Kissling and others (1994, doi:10.1029/93JB03138). The least is sought of

    Σ loss(residual) / κ − 2 ln prior,

where `onsets` gives the residuals, `misfit` their loss, `prior` the smoothness of the layers and
the size of the terms, and `intervals` the picks' redundancy κ. Several starts are tried on a part
of the events, and the best goes on with all of them.
"""

from concurrent.futures import Executor
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.layers import Layers, middles
from obspy_vpvs.core.model.intervals import Errors
from obspy_vpvs.core.model.locate import relocated, retimed, settled
from obspy_vpvs.core.model.misfit import loss, scatter
from obspy_vpvs.core.model.onsets import TIME, Onsets, State, traced
from obspy_vpvs.core.model.prior import Prior, unknowns
from obspy_vpvs.core.model.solve import Fit, solved
from obspy_vpvs.core.parallel import map_work, progress_bar

_TRIAL_EVENTS = 250
# Another start has found a rival model if its misfit is within this of the best: 95% of χ² with
# two degrees of freedom.
_RIVAL = 6.0
# Until it can be measured, κ is taken as about what real networks have.
_FIRST_REDUNDANCY = 10.0


@dataclass(frozen=True)
class Inverted:
    """The best solution. Arrays have rows for ln Vp, ln Vp/Vs and ln Vs, and a column a layer."""

    state: State
    std_error: Floats
    spread: Floats  # how far the rivals from other starts lie
    gradient: Floats  # the change from a layer's middle to its top or bottom
    term_s: Floats  # the usual size of the P and S terms
    unevenness: float


def inverted(
    onsets: Onsets,
    origins: Floats,
    starts: list[Layers],
    *,
    free_tops: bool,
    executor: Executor | None,
    progress: bool,
) -> Inverted:
    """Solve from each start, and go on from the best."""
    some = np.unique(np.linspace(0, len(origins) - 1, _TRIAL_EVENTS).astype(int))
    trial_onsets, terms = onsets.of_events(some), np.zeros(2 * len(onsets.sites))
    first, rays = retimed(onsets, State(starts[0], origins, terms))
    prior = Prior.about(first, onsets, float(np.median(rays.travel_time[~onsets.is_s])))
    fits = [Fit(State(layers, origins[some], terms), prior) for layers in starts]
    label = "starts" if progress else None
    fits = map_work(partial(_roughly_solved, trial_onsets), fits, executor, label)
    best = fits[int(_misfits(trial_onsets, fits).argmin())]
    redundancy = Errors.of(trial_onsets, best).redundancy(best)
    fits = [Fit(one.state, replace(one.prior, free_tops=free_tops), redundancy) for one in fits]
    fits = map_work(partial(solved, trial_onsets, n_steps=12), fits, executor, label)
    misfits = _misfits(trial_onsets, fits)
    # Among rivals the first is taken, so that no rounding decides.
    worse = misfits - misfits.min()
    best = fits[int(np.argmax(worse < _RIVAL))]
    spread = _spread(best, fits, worse)

    with progress_bar("solving" if progress else None, 4) as advance:
        state, rays = settled(onsets, replace(best.state, origins=origins))
        fit = replace(best, state=relocated(onsets, state, scatter(onsets, rays)))
        fit = solved(onsets, fit, 2)
        advance(1)
        fit = replace(fit, redundancy=Errors.of(onsets, fit).redundancy(fit))
        advance(1)
        fit = solved(onsets, fit, 12)
        advance(1)
        errors = Errors.of(onsets, fit)
        state = _with_final_terms(onsets, fit)
        advance(1)
    term_s = np.sqrt(np.diag(fit.prior.term_covariance))
    # Tops that the user chose may each be a real step.
    gradient = _gradient(state.layers) * free_tops
    return Inverted(state, errors.std_errors(fit), spread, gradient, term_s, errors.unevenness)


def _roughly_solved(onsets: Onsets, fit: Fit) -> Fit:
    """The events first keep their given places, so that a poor start cannot scatter them."""
    fit = replace(fit, state=retimed(onsets, fit.state)[0], redundancy=_FIRST_REDUNDANCY)
    fit = solved(onsets, fit, 6, move_events=False, learn=False)
    return solved(onsets, replace(fit, state=settled(onsets, fit.state)[0]), 5, learn=False)


def _misfits(onsets: Onsets, fits: list[Fit]) -> Floats:
    """On one scale of residuals, and under the prior of the fit with the least of them."""
    rays = [traced(onsets, one.state) for one in fits]
    size = np.min([scatter(onsets, one) for one in rays], axis=0)
    prior = fits[int(np.argmin([loss(one.residual, size).sum() for one in rays]))].prior.loosened()
    pairs = zip(fits, rays, strict=True)
    return np.array([replace(fit, prior=prior).misfit(found, size) for fit, found in pairs])


def _spread(best: Fit, fits: list[Fit], worse: Floats) -> Floats:
    """How far the other fits lie from the best. One that is no rival counts for less."""
    layers = best.state.layers
    others = np.array([_mean_logs(one.state.layers, layers.top_km) for one in fits])
    weight = np.exp(-np.maximum(worse / _RIVAL - 1, 0))
    return np.asarray(np.max(weight[:, None, None] * np.abs(others - _logs(layers)), axis=0))


def _logs(layers: Layers) -> Floats:
    return np.log([layers.vp, layers.vpvs, layers.vs])


def _mean_logs(layers: Layers, top_km: Floats) -> Floats:
    """`_logs`, averaged over the depths of other layers."""
    depths = top_km + np.outer(np.linspace(0.05, 1.95, 20), middles(top_km) - top_km)
    return np.asarray(_logs(layers)[:, layers.index(depths)].mean(axis=1))


def _gradient(layers: Layers) -> Floats:
    """Half the lesser of the steps above and below, where both go the same way."""
    steps = np.pad(np.diff(_logs(layers)), ((0, 0), (1, 1)))
    above, below = steps[:, :-1], steps[:, 1:]
    return np.asarray((above * below > 0) * np.minimum(np.abs(above), np.abs(below)) / 2)


def _with_final_terms(onsets: Onsets, fit: Fit) -> State:
    """The terms that locate best in these layers: what a station's picks share belongs in them."""
    mean = unknowns(fit.state)[: len(fit.prior.mean)]
    held = replace(fit.prior, mean=mean, free_tops=False, free_rock=False)
    state = solved(onsets, Fit(fit.state, held), 2, learn=False).state
    # A delay of all terms is one of the origin times, so the P terms are given a mean of zero.
    has_term = held.has_term
    shift = state.terms.reshape(2, -1)[0, has_term[0]].mean()
    origins = state.origins + shift * np.eye(4)[TIME]
    return State(fit.state.layers, origins, np.where(has_term.ravel(), state.terms - shift, 0))
