"""From a robust fit to an interval and flags.

With h the jackknife's half-width and b the bias of close pairs that may remain, the interval is

    R − h   to   R + √(h² + (1.96 b)²),

since that bias can only have lowered the ratio R.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from obspy_vpvs.core.insitu.estimate import Cluster, Estimate, Samples, Step
from obspy_vpvs.core.insitu.fit import SlopeFit
from obspy_vpvs.core.insitu.jackknife import Jackknife, jackknife, trend
from obspy_vpvs.core.insitu.separation import Unbiased
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.jackknife import FEW_STATIONS
from obspy_vpvs.core.ratio import LOWEST_VPVS, MAX_PHYSICAL_VPVS, is_physical, student

_FEW_EVENTS = 8
_WIDE_INTERVAL = 0.3
_BIAS_THAT_MATTERS = 0.06
_ONE_SIDED = 1.96
# Near and far stations are flagged if they differ by this much, and at this confidence.
_BEND_THAT_MATTERS, _BEND_CONFIDENCE = 0.03, 0.99
_NEGLIGIBLE = 0.005
# The S-P signal that a fit needs, in units of the scatter about the line.
_SIGNAL_WITH_GEOMETRY = 0.5
_SIGNAL_WITHOUT_GEOMETRY = 1.0
_SIGNAL_FOR_A_LOW_RATIO = 2.0


def conclude(
    outline: Estimate,
    times: DifferentialTimes,
    unbiased: Unbiased,
    rivals: Sequence[float],
    ratio_given: bool,
) -> Estimate:
    """Complete `outline`. The interval also holds any `rivals`, ratios that fit as well.

    The standard error grows with the interval, so that the result gets less weight in an average.
    """
    fit = unbiased.fit
    error = jackknife(times, fit)
    vpvs = fit.slope
    half_width = error.uncertainty.half_width
    low, high = vpvs - half_width, vpvs + half_width
    upper = vpvs + math.hypot(half_width, _ONE_SIDED * unbiased.remaining)
    lower, upper = (
        min([low, *(r - half_width for r in rivals)]),
        max([upper, *(r + half_width for r in rivals)]),
    )
    unsettled = fit.slope - unbiased.plain_slope + unbiased.remaining > _BIAS_THAT_MATTERS
    if unsettled and outline.by_separation:
        # The form of the bias is then a guess, and the farthest pairs may be nearer the truth.
        upper = max(upper, outline.by_separation[-1].vpvs + half_width)
    signal = (fit.slope - 1) * fit.signal_rms() / fit.scatter
    needed = _SIGNAL_WITH_GEOMETRY if fit.instrumented else _SIGNAL_WITHOUT_GEOMETRY
    weak = signal < needed or upper - lower > _WIDE_INTERVAL
    if vpvs < LOWEST_VPVS and signal < _SIGNAL_FOR_A_LOW_RATIO:
        # Such a slope is what any rock gives under a strong bias: it is only a lower limit.
        weak, upper = True, max(upper, MAX_PHYSICAL_VPVS)

    slope_range = None if fit.instrumented else fit.slope_range()
    lowest, highest = (low, high) if ratio_given or slope_range is None else slope_range
    n_events, n_stations = times.count_events(), int(np.count_nonzero(error.stations.leverage))
    raised = {
        "unphysical": not is_physical(vpvs),
        "weak_signal": weak,
        "rises_with_separation": unsettled,
        "error_ratio_matters": not low - _NEGLIGIBLE <= lowest <= highest <= upper + _NEGLIGIBLE,
        "few_events": n_events < _FEW_EVENTS,
        "few_stations": n_stations < FEW_STATIONS,
    }
    n_pairs = int(fit.kept.sum())
    return replace(
        outline,
        steps=(*outline.steps, Step("without outliers", n_pairs, unbiased.plain_slope)),
        vpvs=vpvs,
        pull_s=unbiased.size_s,
        **error.uncertainty.parts(),
        std_error=error.uncertainty.std_error * (upper - lower) / (high - low),
        ci95=(lower, upper),
        degrees_of_freedom=error.uncertainty.degrees_of_freedom,
        n_pairs=n_pairs,
        n_events=n_events,
        n_stations=n_stations,
        flags=tuple(flag for flag, up in raised.items() if up),
        fit="geometry" if fit.instrumented else "scaled",
        slope_range=slope_range,
        samples=_samples(times, fit, error),
    )


def near_and_far_differ(times: DifferentialTimes, fit: SlopeFit, cluster: Cluster) -> bool:
    """Whether steep rays give another slope than flat ones, as they do through unlike layers."""
    centre = cluster.events_km.mean(axis=0)
    offset = cluster.stations_km - centre
    steepness = offset @ centre / np.linalg.norm(centre) / np.linalg.norm(offset, axis=1)
    found = trend(times, fit, steepness[times.station]) if fit.instrumented else None
    if found is None:
        return False
    error = found.uncertainty
    margin = float(student(error.degrees_of_freedom, _BEND_CONFIDENCE)) * error.std_error
    return abs(found.size) > max(margin, _BEND_THAT_MATTERS / np.ptp(steepness))


def _samples(times: DifferentialTimes, fit: SlopeFit, error: Jackknife) -> Samples:
    kept, stations = fit.kept > 0, np.flatnonzero(error.stations.leverage)
    ratios = {
        "events": fit.slope + error.events.change[error.events.leverage != 0],
        "stations": fit.slope + error.stations.change[stations],
    }
    names = tuple(times.station_ids[i] for i in stations)
    return Samples(fit.dtp[kept], fit.dts[kept], ratios, names).thinned()
