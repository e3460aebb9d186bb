"""Bias and coverage over many simulated clusters."""

from dataclasses import dataclass

import numpy as np
from support.insitu_simulation import Scenario, simulate

from obspy_vpvs.core.insitu.robust import RobustOptions, estimate_robust


@dataclass(frozen=True)
class Score:
    bias: float
    scatter: float
    half_width: float
    coverage: float
    weak: float


def robust(cluster):
    return estimate_robust(cluster, RobustOptions())


def score(seeds, estimator=robust, **changes):
    """A run without an estimate counts as an interval that misses."""
    truth = Scenario(**changes).vpvs
    found = [estimator(simulate(seed, **changes).cluster()) for seed in seeds]
    error = np.array([each.vpvs for each in found]) - truth
    low, high = np.array([each.ci95 for each in found]).T
    return Score(
        bias=np.nanmean(error),
        scatter=np.nanstd(error),
        half_width=np.nanmedian(high - low) / 2,
        coverage=np.mean((low <= truth) & (truth <= high)),
        weak=np.mean(["weak_signal" in each.flags for each in found]),
    )
