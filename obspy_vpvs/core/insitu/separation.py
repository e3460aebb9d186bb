"""The ratio by separation of the event pairs, and the least separation that can be trusted."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.insitu.estimate import SeparationBin
from obspy_vpvs.core.insitu.fit import SlopeFit, fit_slope
from obspy_vpvs.core.insitu.jackknife import Jackknife, jackknife
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.jackknife import LeftOut
from obspy_vpvs.core.ratio import student

# The RMS of dtP over stations that 1 km gives at 6 km/s, for rays spread over a half sphere.
_MOVEOUT_S_PER_KM = 0.5 / 6.0
_EDGES_KM = [step * 10.0**power for power in range(-5, 3) for step in (1, 2, 5)]
_BIN_MIN_POINTS = 30
_BIN_MIN_PAIRS = 8
_FIRST_BIN_SIGNAL = 0.003
_SIGNAL_OVER_SCATTER = 2.0
_SIGNAL_TO_SPARE = 0.25
_STEP_PROBABILITY = 0.99
_STEP_THAT_MATTERS = 0.02


@dataclass(frozen=True)
class BinFit:
    """A bin, with what it takes to compare it with others."""

    summary: SeparationBin
    jackknife: Jackknife
    signal_power: float


def apparent_separations_km(times: DifferentialTimes, dtp: Floats, weight: Floats) -> Floats:
    """A rough separation for events without locations, from how much dtP varies among stations."""
    power = times.pair_sum(weight * times.demeaned(dtp, weight) ** 2)
    return np.sqrt(power / np.maximum(times.pair_sum(weight) - 1, 1.0)) / _MOVEOUT_S_PER_KM


def fit_bins(
    times: DifferentialTimes,
    separation_km: Floats,
    instrument: Floats | None,
    error_ratio: float | None,
) -> list[BinFit]:
    """Fit the pairs of each bin of separation on their own."""
    edges, number = bin_numbers(times, separation_km)
    bins = []
    for index, (low, high) in enumerate(pairwise(edges)):
        inside = number == index
        part = times.take(inside)
        fit = fit_slope(part, None if instrument is None else instrument[inside], error_ratio)
        if fit.slope > 0:
            error = jackknife(part, fit)
            summary = SeparationBin(
                low, high, fit.slope, error.uncertainty.interval(fit.slope), int(fit.kept.sum())
            )
            bins.append(BinFit(summary, error, fit.signal_rms() ** 2 * fit.weight.sum()))
    return bins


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


def choose_minimum_km(
    times: DifferentialTimes, separation_km: Floats, rise_km: float, noise_km: float
) -> float:
    """The least separation to use, cut to two digits.

    Where the ratio is seen to rise up to `rise_km`, the pull fades only slowly beyond it, so the
    closest pairs with a quarter of the signal go too. Otherwise only those closer than `noise_km`
    go, at no greater cost.
    """
    affordable = _holding_km(separation_km, times.free_points, _SIGNAL_TO_SPARE)
    minimum = max(affordable, rise_km) if rise_km else min(affordable, noise_km)
    if minimum <= separation_km.min():
        return 0.0
    unit = 10.0 ** (math.floor(math.log10(minimum)) - 1)
    return float(f"{math.floor(minimum / unit + 1e-9) * unit:.2g}")


def noise_separation_km(times: DifferentialTimes, pilot: SlopeFit, separation_km: Floats) -> float:
    """The separation at which a pair's P signal is twice the scatter about the line."""
    moveout = float(pilot.weight @ np.abs(pilot.lever)) * math.sqrt(math.pi / 2)
    length = float(times.pair_sum(pilot.weight) @ separation_km)
    return _SIGNAL_OVER_SCATTER * pilot.scatter * length / moveout if moveout else 0.0


def last_rise_km(bins: Sequence[BinFit]) -> float:
    """The far edge of the last bin whose ratio is clearly below that of all farther pairs; or 0.

    A slow rise that no single bin shows is found by pooling the near bins.
    """
    for pooled in (False, True):
        for edge in reversed(range(1, len(bins))):
            if _is_below(bins[0 if pooled else edge - 1 : edge], bins[edge:]):
                return bins[edge].summary.min_km
    return 0.0


def _is_below(near: Sequence[BinFit], far: Sequence[BinFit]) -> bool:
    mixes = [np.array([fit.signal_power for fit in side]) for side in (near, far)]
    contrast = np.concatenate([-mixes[0] / mixes[0].sum(), mixes[1] / mixes[1].sum()])
    both = [*near, *far]

    def margin(left_out: list[LeftOut]) -> float:
        # Bins share events and stations, whose errors cancel in the difference.
        difference = LeftOut(
            contrast @ np.array([each.change for each in left_out]),
            np.abs(contrast) @ np.array([each.share for each in left_out]),
        )
        quantile = float(student(difference.degrees_of_freedom, _STEP_PROBABILITY))
        return quantile * math.sqrt(difference.variance)

    return float(contrast @ [fit.summary.vpvs for fit in both]) > max(
        _STEP_THAT_MATTERS,
        margin([fit.jackknife.events for fit in both]),
        margin([fit.jackknife.stations for fit in both]),
    )
