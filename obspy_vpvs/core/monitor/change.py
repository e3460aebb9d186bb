"""Whether some events have another Vp/Vs than the rest, allowing for every set that was tried.

Under a constant ratio each event's pull on the slope is as likely to be positive as negative.
Flipping the pulls' signs at random, and refitting the ratio and the station terms each time (to
first order), gives the largest contrast that chance finds among all the sets (Westfall and
Young, 1993). Sets may overlap, and events may differ in precision.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from scipy import sparse

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.monitor.station_terms import TermModel

N_RESAMPLES = 999
SIGNIFICANCE = 0.05
_MOST_SIGNS = 4_000_000


def contrasts(model: TermModel, sets: Sequence[Ints], seed: int) -> tuple[Floats, Floats]:
    """For each set of events, its contrast in standard errors and its adjusted p-value."""
    n_events = model.score.shape[0]
    member = membership(sets, n_events)
    pull = model.score[:, [0]].toarray().ravel()
    # The level is refitted even where the model held it: a contrast must not depend on it.
    absorbed = np.linalg.solve(_unfrozen(model), (member @ model.information).toarray().T).T

    def statistic(signs: Floats) -> Floats:
        return np.asarray(member @ (signs * pull[:, None]) - absorbed @ (model.score.T @ signs))

    by_chance = with_flipped_signs(statistic, n_events, seed)
    spread = np.sqrt(np.mean(by_chance**2, axis=1))
    # A set that holds all the information has no rest to differ from.
    telling = spread > 1e-3 * np.sqrt(member @ pull**2) + 1e-6
    spread = np.where(telling, spread, np.inf)
    observed = statistic(np.ones((n_events, 1))).ravel() / spread
    return observed, adjusted_p_values(observed, by_chance / spread[:, None])


def membership(sets: Sequence[Ints], n_events: int) -> Any:
    """A sparse row for each set, with 1 for its events."""
    sizes = [len(members) for members in sets]
    entries = (np.ones(sum(sizes)), np.concatenate(sets), np.r_[0, np.cumsum(sizes)])
    return sparse.csr_array(entries, (len(sets), n_events))


def with_flipped_signs(statistic: Callable[[Floats], Floats], n_signs: int, seed: int) -> Floats:
    """The statistic of random columns of signs."""
    rng = np.random.default_rng(seed)
    n_batches = min(1 + N_RESAMPLES * n_signs // _MOST_SIGNS, N_RESAMPLES)
    batches = np.array_split(np.arange(N_RESAMPLES), n_batches)
    return np.hstack([statistic(rng.choice([-1.0, 1.0], (n_signs, len(b)))) for b in batches])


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
