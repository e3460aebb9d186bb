"""Whether some events have another Vp/Vs than the others, allowing for every set that was tried.

The contrast of a set A of events is its score test:

    T = Σ(e in A) u(e) − I(A) N⁻¹ Σ(all e) U(e)

u(e) is event e's score for the slope, and U(e) its scores for the slope and all station terms.
I(A) is the set's row of the information matrix and N the normal matrix, so the second part is
what refitting those unknowns would take up.

Under a constant ratio an event's scores are as likely to be positive as negative. Flipping their
signs at random gives the largest contrast that chance finds among all the sets (Westfall and
Young, 1993). Sets may overlap, and events may differ in precision.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy import sparse

from obspy_vpvs.core.arrays import Floats, Ints, dense
from obspy_vpvs.core.monitor.station_terms import TermModel

N_RESAMPLES = 999
SIGNIFICANCE = 0.05
_MOST_SIGNS = 4_000_000


def contrasts(model: TermModel, sets: Sequence[Ints], seed: int) -> tuple[Floats, Floats]:
    """For each set of events, its contrast in standard errors and its adjusted p-value."""
    n_events = model.score.shape[0]
    # Sets that follow each other mostly share their events, so each sum builds on the last.
    steps = indicator_steps(sets, n_events)
    slope_score = dense(model.score[:, [0]]).ravel()
    score_steps = sparse.csc_array(steps @ sparse.diags_array(slope_score))
    information = dense(steps @ model.information).cumsum(axis=0)
    # The level is refitted even where the model held it: a contrast must not depend on it.
    absorbed = np.linalg.solve(_unfrozen(model), information.T).T

    def statistic(signs: Floats) -> Floats:
        return np.asarray((score_steps @ signs).cumsum(axis=0) - absorbed @ (model.score.T @ signs))

    by_chance = with_flipped_signs(statistic, n_events, seed)
    spread = np.sqrt(np.mean(by_chance**2, axis=1))
    # A set that holds all the information has no other events to differ from.
    own_spread = np.sqrt(np.abs((steps @ slope_score**2).cumsum()))
    spread = np.where(spread > 1e-3 * own_spread + 1e-6, spread, np.inf)
    observed = statistic(np.ones((n_events, 1))).ravel() / spread
    return observed, adjusted_p_values(observed, by_chance / spread[:, None])


def indicator_steps(sets: Sequence[Ints], n_events: int) -> sparse.csr_array:
    """A row for each set: 1 for the events that it adds to the last, −1 for those that it drops.

    >>> indicator_steps([np.array([0, 1]), np.array([1, 2])], 3).toarray().tolist()
    [[1.0, 1.0, 0.0], [-1.0, 0.0, 1.0]]
    """
    last, changed, signs = np.zeros(n_events, dtype=np.int8), [], []
    for events in sets:
        indicator = np.zeros_like(last)
        indicator[events] = 1
        changed.append(np.flatnonzero(indicator != last))
        signs.append(2.0 * indicator[changed[-1]] - 1)
        last = indicator
    starts = np.cumsum([0, *map(len, changed)])
    entries = np.concatenate(signs), np.concatenate(changed), starts
    return sparse.csr_array(entries, (len(sets), n_events))


def indicators(sets: Sequence[Ints], n_events: int) -> sparse.csr_array:
    """A row for each set, with 1 for its events."""
    sizes = [len(events) for events in sets]
    entries = (np.ones(sum(sizes)), np.concatenate(sets), np.r_[0, np.cumsum(sizes)])
    return sparse.csr_array(entries, (len(sets), n_events))


def with_flipped_signs(statistic: Callable[[Floats], Floats], n_signs: int, seed: int) -> Floats:
    """The statistic of `N_RESAMPLES` random columns of signs, side by side."""
    rng = np.random.default_rng(seed)
    n_batches = min(1 + N_RESAMPLES * n_signs // _MOST_SIGNS, N_RESAMPLES)
    outcomes = []
    for batch in np.array_split(np.arange(N_RESAMPLES), n_batches):
        is_positive = rng.random((n_signs, len(batch)), dtype=np.float32) >= 0.5
        outcomes.append(statistic((2 * is_positive.view(np.int8) - 1).astype(float)))
    return np.hstack(outcomes)


def adjusted_p_values(observed: Floats, by_chance: Floats) -> Floats:
    """For each contrast, how often chance gives one as large in any of the sets."""
    beaten = (np.abs(by_chance).max(axis=0) >= np.abs(observed)[:, None] - 1e-9).sum(axis=1)
    return np.asarray((1 + beaten) / (1 + N_RESAMPLES))


def _unfrozen(model: TermModel) -> Floats:
    normal = model.normal.copy()
    normal[0, 0] = model.information[:, [0]].sum() * (1 + 1e-9)
    return normal


def independent_p_values(vpvs: Floats, std_error: Floats, dof: Floats, n_tried: int) -> Floats:
    """Each estimate against the weighted mean of the others, times ``n_tried`` (Bonferroni)."""
    from scipy.special import stdtr

    if len(vpvs) < 2:
        return np.ones(len(vpvs))
    # Errors from few events scatter, and the luckily small ones must not rule the mean.
    weight = 1 / np.maximum(std_error, np.median(std_error)) ** 2
    others = weight.sum() - weight
    mean = (np.sum(weight * vpvs) - weight * vpvs) / others
    contrast = np.abs(vpvs - mean) / np.sqrt(std_error**2 + 1 / others)
    return np.asarray(np.minimum(2 * stdtr(dof, -contrast) * n_tried, 1.0))
