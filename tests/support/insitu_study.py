"""Bias and coverage over many simulated clusters."""

from dataclasses import dataclass

import numpy as np
from support.insitu_simulation import Scenario, simulate

from obspy_vpvs.core.insitu.robust import RobustOptions, estimate_robust
from obspy_vpvs.core.layers import Layers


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


CRUST = ((0, 2, 5), (4.0, 5.5, 6.0), (2.1, 1.8, 1.7))
LID = ((0, 2, 5, 7), (4.0, 5.5, 6.0, 6.0), (2.1, 1.8, 1.6, 1.7))
BENT = {
    "stations at 2-60 km": {"layers": CRUST, "station_range": (2, 60)},
    "stations at 2-20 km": {"layers": CRUST, "station_range": (2, 20)},
    "30 stations at 1-25 km, a cluster of 0.5 km": {
        "layers": CRUST,
        "stations": 30,
        "station_range": (1, 25),
        "size": (0.5, 0.5, 0.5),
    },
    "rock of 1.60 ends 1 km above the cluster": {"layers": LID, "station_range": (2, 60)},
}


def with_model(layers, own_ratio=1.85):
    """An estimator that knows the layers, but has a wrong ratio for the cluster's own."""
    tops, vp, vpvs = map(np.array, layers)
    model = Layers(1.0 * tops, vp, np.r_[vpvs[:-1], own_ratio])
    return lambda cluster: estimate_robust(cluster, RobustOptions(), model)


def halves(cluster, by, n_splits, seed=0):
    """Estimates from both halves of random splits of the "events" or the "stations"."""
    rng, times = np.random.default_rng(seed), cluster.times
    for _ in range(n_splits):
        if by == "events":
            side = rng.permutation(len(times.event_ids)) % 2
            parts = [
                times.take_pairs((side[times.first] == s) & (side[times.second] == s))
                for s in (0, 1)
            ]
        else:
            side = rng.permutation(len(times.station_ids)) % 2
            parts = [times.take(side[times.station] == s) for s in (0, 1)]
        yield [robust(cluster.with_times(part)) for part in parts]


def agree(one, other):
    """Whether the intervals' sides that face each other allow the difference."""
    low, high = sorted((one, other), key=lambda each: each.vpvs)
    return high.vpvs - low.vpvs <= np.hypot(low.ci95[1] - low.vpvs, high.vpvs - high.ci95[0])
