"""The ratio by separation of the event pairs, and the bias of close pairs toward 1.

In real data a pair whose dtP are small gives too low a slope, as it would with errors common to P
and S. With s the rms of a pair's dtP in s (its signal), the model is

    slope = R − δ / s,

so only distant pairs give the rock's ratio R. δ, in s, is the trend of the slope with 1 / s. It is
multiplied by δ₀² / (δ₀² + its variance), where δ₀ is the size to expect. What the data leave open
of it widens the interval. A result's ``pull_s`` is δ.
"""

import math
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.insitu.estimate import SeparationBin
from obspy_vpvs.core.insitu.fit import SlopeFit, fit_slope
from obspy_vpvs.core.insitu.jackknife import jackknife, trend
from obspy_vpvs.core.insitu.times import DifferentialTimes

# The RMS of dtP over stations that 1 km gives at 6 km/s, for rays spread over a half sphere.
_MOVEOUT_S_PER_KM = 0.5 / 6.0
_EDGES_KM = [step * 10.0**power for power in range(-5, 3) for step in (1, 2, 5)]
_BIN_MIN_POINTS = 30
_BIN_MIN_PAIRS = 8
_FIRST_BIN_SIGNAL = 0.003
# Where the data cannot tell, allow for a δ of this times scatter² / √(scatter² + signal²), the
# form that errors common to P and S would give. Parkfield shows 0.4 and Calaveras 0.3.
_USUAL_BIAS = 0.34
# The bias grows no further once a pair's signal is below the scatter, or below this many times δ
# itself: Parkfield's closest pairs fall short of the ratio by a quarter or so.
_LEAST_SIGNAL = 4.0


def apparent_separations_km(times: DifferentialTimes, dtp: Floats, weight: Floats) -> Floats:
    """A rough separation for events without locations, from how much dtP varies among stations."""
    power = times.pair_sum(weight * times.demeaned(dtp, weight) ** 2)
    return np.sqrt(power / np.maximum(times.pair_sum(weight) - 1, 1.0)) / _MOVEOUT_S_PER_KM


def fit_bins(
    times: DifferentialTimes,
    separation_km: Floats,
    instrument: Floats | None,
    error_ratio: float | None,
) -> tuple[SeparationBin, ...]:
    """Fit the pairs of each bin of separation on their own."""
    edges, number = bin_numbers(times, separation_km)
    bins = []
    for index, (low, high) in enumerate(pairwise(edges)):
        inside = number == index
        part = times.take(inside)
        fit = fit_slope(part, None if instrument is None else instrument[inside], error_ratio)
        if fit.slope > 0:
            ci95 = jackknife(part, fit).uncertainty.interval(fit.slope)
            bins.append(SeparationBin(low, high, fit.slope, ci95, int(fit.kept.sum())))
    return tuple(bins)


def bin_numbers(times: DifferentialTimes, separation_km: Floats) -> tuple[list[float], Ints]:
    """Edges at 1, 2, 5, 10..., with thin bins merged, and the bin of each point."""
    points = times.points_per_pair.astype(float)

    def enough(low: float, high: float) -> bool:
        inside = (separation_km >= low) & (separation_km < high)
        return inside.sum() >= _BIN_MIN_PAIRS and points[inside].sum() >= _BIN_MIN_POINTS

    lowest = _holding_km(separation_km, points, _FIRST_BIN_SIGNAL)
    edges = [math.inf]
    for edge in reversed(_EDGES_KM):
        if edge >= lowest and enough(edge, edges[-1]) and enough(0.0, edge):
            edges.append(edge)
    inner = edges[:0:-1]
    number = np.searchsorted(inner, separation_km, side="right")[times.pair]
    return [0.0, *inner, float(separation_km.max())], number


def _holding_km(separation_km: Floats, points: Floats, share: float) -> float:
    """The separation below which the pairs hold this share of the signal's power."""
    order = np.argsort(separation_km)
    # A few mislocated events must not seem to hold it all.
    capped = np.minimum(separation_km, np.quantile(separation_km, 0.98))
    power = np.cumsum((points * capped**2)[order])
    return float(separation_km[order[np.searchsorted(power, share * power[-1])]])


class Unbiased(NamedTuple):
    """The fit without the bias, the slope with it, δ, and how much bias the fit may still hold."""

    fit: SlopeFit
    plain_slope: float
    size_s: float
    remaining: float


def without_close_pair_bias(
    times: DifferentialTimes,
    instrument: Floats | None,
    error_ratio: float | None,
    expected_s: float = 0.0,
) -> Unbiased | None:
    """The fit that distant pairs approach; None if the times give no positive slope.

    δ is expected to be of the usual size, or ``expected_s`` if that is larger.
    """
    fit = fit_slope(times, instrument, error_ratio)
    if not fit.slope > 0:
        return None
    power = times.pair_sum(fit.weight * fit.lever**2) / np.maximum(
        times.pair_sum(fit.weight) - 1, 1
    )
    fit = fit_slope(times, instrument, error_ratio, power)
    usual = _USUAL_BIAS * fit.scatter**2 / math.hypot(fit.scatter, fit.signal_rms())
    usual = max(usual, expected_s)
    unbiased = _fitted_bias(times, fit, power + fit.scatter**2, usual)
    if (least := _LEAST_SIGNAL * unbiased.size_s) > fit.scatter:
        unbiased = _fitted_bias(times, fit, power + least**2, usual)
    return unbiased


def _fitted_bias(
    times: DifferentialTimes, fit: SlopeFit, power: Floats, usual_s: float
) -> Unbiased:
    """``power`` is the square of each pair's signal, in s²."""
    closeness = power[times.pair] ** -0.5
    found = trend(times, fit, closeness)
    if found is None:
        return Unbiased(
            fit, fit.slope, 0.0, usual_s * float(np.average(closeness, weights=fit.weight))
        )
    noise = (found.uncertainty.half_width / 1.96) ** 2
    prior = usual_s**2 + max(min(found.size, 0) ** 2 - 4 * noise, 0)
    trust = prior / (prior + noise)
    shift = trust * found.mean
    corrected = replace(
        fit, slope=fit.slope - shift * found.size, emphasis=1 - shift * found.emphasis
    )
    unseen = (1 - trust) * found.mean * math.hypot(usual_s, min(found.size, 0))
    return Unbiased(corrected, fit.slope, -trust * found.size, unseen)
