"""The `tls` method: one total-least-squares line through all points, as in a published recipe.

It minimises Σ (dtS − R dtP − c)² / (1 + R²), the squared distances of the points from the line,
where dtP and dtS are differential times in s, R is Vp/Vs and c is one intercept for all pairs.
The recipe is that of the repository XinZhang03/In-situ-Vp-Vs-ratio-estimation.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.insitu.estimate import Cluster, Estimate, Samples, SeparationBin, Step
from obspy_vpvs.core.insitu.geometry import separations_km
from obspy_vpvs.core.insitu.separation import bin_numbers
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.options import number, whole
from obspy_vpvs.core.ratio import is_physical
from obspy_vpvs.core.regression import slope_from_moments

_MIN_POINTS = 3
_RESAMPLES_IN_A_BIN = 100
_MAX_UNITS = 50_000


@dataclass
class RecipeOptions:
    """The thresholds in seconds, and the bootstrap's size and seed."""

    max_dtp: float = 0.1
    max_residual: float = 0.005
    resamples: int = 2000
    seed: int = 0

    def __post_init__(self) -> None:
        self.max_dtp = number("max_dtp", self.max_dtp)
        self.max_residual = number("max_residual", self.max_residual)
        self.resamples, self.seed = whole("resamples", self.resamples, 2), whole("seed", self.seed)


def estimate_tls(cluster: Cluster, options: RecipeOptions) -> Estimate:
    """Threshold dtP, fit, remove the intercept, fit, cut outliers, fit, and resample the points.

    One intercept serves all event pairs, so their origin-time errors bias the slope toward 1.
    """
    steps = [Step("P and S at one station", len(cluster.times))]
    times = limited = cluster.times.take(np.abs(cluster.times.dtp) < options.max_dtp)
    steps.append(Step(f"|dtP| < {options.max_dtp:g} s", len(times)))
    slope, intercept = _line(times.dtp, times.dts)
    if not math.isfinite(slope):
        return Estimate(steps=tuple(steps))
    steps.append(Step("first fit", len(times), slope, intercept))
    dtp, dts = times.dtp, times.dts - intercept
    steps.append(Step("intercept removed", len(times)))
    slope, intercept = _line(dtp, dts)
    steps.append(Step("second fit", len(times), slope, intercept))

    close = np.abs(dts - slope * dtp - intercept) / math.hypot(1, slope) < options.max_residual
    times, dtp, dts = times.take(close), dtp[close], dts[close]
    steps.append(Step(f"orthogonal residual < {options.max_residual:g} s", len(times)))
    slope, intercept = _line(dtp, dts)
    if not math.isfinite(slope):
        return Estimate(steps=tuple(steps))
    steps.append(Step("final fit", len(times), slope, intercept))

    slopes = bootstrap_slopes(dtp, dts, options.resamples, options.seed)
    if len(slopes) < 2:
        return Estimate(steps=tuple(steps))
    steps.append(Step(f"mean of {len(slopes)} resamples", len(times), float(slopes.mean())))
    low, high = np.percentile(slopes, [2.5, 97.5])
    used = times.compact()[0]
    return Estimate(
        steps=tuple(steps),
        vpvs=slope,
        std_error=float(slopes.std()),
        ci95=(float(low), float(high)),
        n_pairs=len(times),
        n_events=len(used.event_ids),
        n_stations=len(used.station_ids),
        flags=() if is_physical(slope) else ("unphysical",),
        fit="pooled",
        by_separation=_by_separation(limited, cluster.events_km, options.seed),
        samples=Samples(dtp, dts, {"points": slopes}),
    )


def _by_separation(
    times: DifferentialTimes, events_km: Floats, seed: int
) -> tuple[SeparationBin, ...]:
    """The first fit in bins of separation. After the outlier cut all would share one slope."""
    times = times.take_pairs(np.isfinite(separations_km(times, events_km)))
    separation = separations_km(times, events_km)
    if not separation.any():
        return ()
    edges, number = bin_numbers(times, separation)
    bins = []
    for index, (low, high) in enumerate(pairwise(edges)):
        dtp, dts = times.dtp[number == index], times.dts[number == index]
        slope, _ = _line(dtp, dts)
        if math.isfinite(slope):
            margin = 1.96 * float(bootstrap_slopes(dtp, dts, _RESAMPLES_IN_A_BIN, seed).std())
            bins.append(SeparationBin(low, high, slope, (slope - margin, slope + margin), len(dtp)))
    return tuple(bins)


def _line(x: Floats, y: Floats) -> tuple[float, float]:
    if len(x) < _MIN_POINTS or np.ptp(x) == 0:
        return math.nan, math.nan
    dx, dy = x - x.mean(), y - y.mean()
    slope = float(slope_from_moments(dx @ dx, dx @ dy, dy @ dy))
    return slope, float(y.mean()) - slope * float(x.mean())


def bootstrap_slopes(x: Floats, y: Floats, resamples: int, seed: int) -> Floats:
    """Total-least-squares slopes of the points drawn with replacement, where they have one."""
    rng, n = np.random.default_rng(seed), len(x)
    x, y = x - x.mean(), y - y.mean()
    terms = np.stack([x, y, x * x, x * y, y * y]) / n
    if n > _MAX_UNITS:
        # Sums over random groups of points resample as the points do, at a fraction of the cost.
        group, n = rng.permutation(n) % _MAX_UNITS, _MAX_UNITS
        terms = np.array([np.bincount(group, term) for term in terms])
    # A resample's moments are the points' terms times how often each was drawn.
    mx, my, xx, xy, yy = np.array(
        [terms @ np.bincount(rng.integers(0, n, n), minlength=n) for _ in range(resamples)]
    ).T
    slopes = slope_from_moments(xx - mx * mx, xy - mx * my, yy - my * my)
    return slopes[np.isfinite(slopes) & (xx - mx * mx > 1e-9 * xx)]
