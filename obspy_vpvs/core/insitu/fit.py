"""The robust slope of dtS on dtP, with a free offset for every event pair.

Two close events share most of their path to a station, so (Lin and Shearer, 2007)

    dtS = R dtP + c(pair),

where dtP and dtS are the differences of their P and of their S times in s, R is Vp/Vs between
the events, and c is the error of their origin times. With each pair's mean removed, R solves

    Σ w z (dtS − R dtP) = 0

over the points, each of which is one pair at one station. The weights w are Tukey's bisquare of
the residuals. z is an instrumental variable: it must follow the true path difference, and not the
point's errors. Without one, this is the fit with errors in both times, for σS = R σP unless
another ratio of the errors is given.
"""

import math
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_quantile
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.regression import MAD_OF_NORMAL, bisquare, robust_scale, slope_from_moments

_START = math.sqrt(3)
_MAX_STEPS = 60
_TOLERANCE = 1e-6
# The scale is frozen after these steps, so that the rest descend on one objective and settle.
_RESCALING_STEPS = 8
# Differences below this share of the differences in S−P are only the rounding of arithmetic.
_NEGLIGIBLE = 1e-5
# Keeps the mean of a pair defined when all its points are rejected.
_LEAST_WEIGHT = 1e-9
_SIZE_QUANTILES, _MOST_SAMPLED = (0.5, 0.75, 0.9), 100_000


@dataclass(frozen=True)
class SlopeFit:
    """A slope, and each point's weight and times (s) with its pair's offset removed.

    `lever` is the estimate of a point's true dtP that multiplies its residual in the fit, and
    `emphasis` a further factor on each point's part in the slope.
    """

    slope: float
    scatter: float
    weight: Floats
    dtp: Floats
    dts: Floats
    lever: Floats
    instrumented: bool
    emphasis: Floats | float = 1.0

    @property
    def information(self) -> Floats:
        """Each point's information on the slope, before its weight."""
        # Errors in dtP inflate lever * dtP unless the lever is independent of them.
        return self.lever * self.dtp if self.instrumented else self.dtp * self.dts / self.slope

    @property
    def residual(self) -> Floats:
        return self.dts - self.slope * self.dtp

    @property
    def kept(self) -> Floats:
        """1 for a point that counts in the fit, 0 for an outlier."""
        return (self.weight > _LEAST_WEIGHT).astype(float)

    def slope_range(self) -> tuple[float, float]:
        """The slopes if all error is in S (the lowest) and if all is in P (the highest)."""
        sxx, sxy, syy = _moments(self.dtp, self.dts, self.kept)
        if sxy <= 0:
            return math.nan, math.nan
        return min(sxy / sxx, self.slope), max(syy / sxy, self.slope)

    def signal_rms(self) -> float:
        """The typical size of the part of dtP that the lever explains, in seconds."""
        power, shared, _ = _moments(self.lever, self.dtp, self.weight)
        return abs(shared) / math.sqrt(power * self.weight.sum()) if power > 0 else 0.0


def fit_slope(
    times: DifferentialTimes,
    instrument: Floats | None = None,
    error_ratio: float | None = None,
    pair_size: Floats | None = None,
) -> SlopeFit:
    """Solve the module's equation. ``instrument`` is z, in s, and has a value for each point.

    Distant pairs scatter more, so with `pair_size` a residual is judged among pairs of its size.
    Every pair needs two points or more. The slope is NaN where the times do not vary.
    """
    counts = times.points_per_pair
    # A residual from the mean of n points is smaller than the point's error.
    inflation = np.sqrt(counts / (counts - 1))[times.pair]
    # Most residuals of whole-sample times can be zero, and would make outliers of the rest.
    sample = times.dts[:_MOST_SAMPLED] - times.dtp[:_MOST_SAMPLED]
    negligible = _NEGLIGIBLE * robust_scale(sample) + 1e-9
    least_scatter = max(negligible, times.grid_s * math.sqrt((1 + _START**2) / 12))

    slope = _START
    residual = times.dts - slope * times.dtp
    residual -= group_quantile(residual, times.pair, len(counts))[times.pair]
    # The middle point of a pair has no residual from the median, which says nothing of the scale.
    informative = residual != 0
    for step in range(_MAX_STEPS):
        residual *= inflation
        if step < _RESCALING_STEPS:
            sample = residual[informative] if step == 0 and informative.any() else residual
            scatter = max(robust_scale(sample), least_scatter)
            local: Floats | float = scatter
            if pair_size is not None and step:
                local = np.maximum(_scatter_by_size(residual, pair_size[times.pair]), scatter)
        weight = np.maximum(bisquare(residual / local), _LEAST_WEIGHT)
        dtp, dts = times.demeaned(times.dtp, weight), times.demeaned(times.dts, weight)
        previous, slope = slope, _solve(dtp, dts, weight, instrument, error_ratio, negligible)
        if not math.isfinite(slope) or (step > 2 and abs(slope - previous) < _TOLERANCE):
            break
        residual = dts - slope * dtp

    if instrument is not None:
        lever = times.demeaned(instrument, weight)
    else:
        ratio = slope if error_ratio is None else error_ratio
        lever = dtp + (dts - slope * dtp) * (slope / (ratio**2 + slope**2))
    return SlopeFit(slope, scatter, weight, dtp, dts, lever, instrument is not None)


def _scatter_by_size(residual: Floats, size: Floats) -> Floats:
    every = 1 + len(size) // _MOST_SAMPLED
    edges = np.quantile(size[::every], _SIZE_QUANTILES)
    group = np.searchsorted(edges, size)
    median = group_quantile(np.abs(residual[::every]), group[::every], len(edges) + 1)
    return np.nan_to_num(median)[group] / MAD_OF_NORMAL


def _solve(
    dtp: Floats,
    dts: Floats,
    weight: Floats,
    instrument: Floats | None,
    error_ratio: float | None,
    negligible_s: float,
) -> float:
    sxx, sxy, syy = _moments(dtp, dts, weight)
    # Rejected points alone, or rounding in times that are all alike, must not make a slope.
    if min(sxx, syy) <= negligible_s**2 * weight.sum() or sxy == 0:
        return math.nan
    if instrument is not None:
        weighted = weight * instrument
        along_p = float(weighted @ dtp)
        return float(weighted @ dts) / along_p if along_p else math.nan
    if error_ratio is None:
        return math.copysign(math.sqrt(syy / sxx), sxy)
    return float(slope_from_moments(sxx, sxy, syy, error_ratio))


def _moments(x: Floats, y: Floats, weight: Floats) -> tuple[float, float, float]:
    weighted = weight * x
    return float(weighted @ x), float(weighted @ y), float((weight * y) @ y)
