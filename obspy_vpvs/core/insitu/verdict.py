"""From a robust fit to an interval that allows for the pull toward 1, and flags."""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.insitu.estimate import Estimate, Samples, Step
from obspy_vpvs.core.insitu.fit import SlopeFit
from obspy_vpvs.core.insitu.jackknife import Jackknife, jackknife
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.jackknife import FEW_STATIONS
from obspy_vpvs.core.ratio import MAX_PHYSICAL_VPVS, MIN_PHYSICAL_VPVS, is_physical

_FEW_EVENTS = 8
_WIDE_INTERVAL = 0.3
_RISE_THAT_MATTERS = 0.05
_NEGLIGIBLE = 0.005
# The S-P signal that a fit needs, in units of the scatter about the line.
_SIGNAL_WITH_GEOMETRY = 0.5
_SIGNAL_WITHOUT_GEOMETRY = 1.0
_SIGNAL_FOR_A_LOW_RATIO = 2.0


def conclude(
    outline: Estimate, times: DifferentialTimes, fit: SlopeFit, rise_km: float, ratio_given: bool
) -> Estimate:
    """Complete `outline`. `rise_km` is where the ratio last rose with separation, or 0.

    The pull toward 1 is one-sided, so only the interval's upper end allows for it. The standard
    error grows in proportion, so that the result also gets less weight in an average.
    """
    error = jackknife(times, fit)
    low, high = error.uncertainty.interval(fit.slope)
    upper = high + _pull_left(outline, fit, high) if rise_km else high
    rose_to_the_end = rise_km > 0 and rise_km == outline.by_separation[-1].min_km
    unsettled = rose_to_the_end or upper - high > _RISE_THAT_MATTERS

    signal = (fit.slope - 1) * fit.signal_rms() / fit.scatter
    needed = _SIGNAL_WITH_GEOMETRY if fit.instrumented else _SIGNAL_WITHOUT_GEOMETRY
    weak = signal < needed or high - low > _WIDE_INTERVAL
    if fit.slope < MIN_PHYSICAL_VPVS and signal < _SIGNAL_FOR_A_LOW_RATIO:
        # Such a slope is what any rock gives under a strong pull: it is only a lower limit.
        weak, upper = True, max(upper, MAX_PHYSICAL_VPVS)

    slope_range = None if fit.instrumented else fit.slope_range()
    lowest, highest = (low, high) if ratio_given or slope_range is None else slope_range
    n_events, n_stations = times.count_events(), int(np.count_nonzero(error.stations.share))
    raised = {
        "unphysical": not is_physical(fit.slope),
        "weak_signal": weak,
        "rises_with_separation": unsettled,
        "error_ratio_matters": not low - _NEGLIGIBLE <= lowest <= highest <= upper + _NEGLIGIBLE,
        "few_events": n_events < _FEW_EVENTS,
        "few_stations": n_stations < FEW_STATIONS,
    }
    n_pairs = int(fit.kept.sum())
    return replace(
        outline,
        steps=(*outline.steps, Step("without outliers", n_pairs, fit.slope)),
        vpvs=fit.slope,
        **error.uncertainty.parts(),
        std_error=error.uncertainty.std_error * (upper - low) / (high - low),
        ci95=(low, upper),
        degrees_of_freedom=error.uncertainty.degrees_of_freedom,
        n_pairs=n_pairs,
        n_events=n_events,
        n_stations=n_stations,
        flags=tuple(flag for flag, up in raised.items() if up),
        fit="geometry" if fit.instrumented else "scaled",
        slope_range=slope_range,
        samples=_samples(times, fit, error),
    )


def _pull_left(outline: Estimate, fit: SlopeFit, high: float) -> float:
    """How far above `high` the ratio may lie, given that close pairs are seen to pull it down."""
    # The burden of proof is now reversed: the pull is gone only if the farthest pairs agree.
    gap = outline.by_separation[-1].vpvs - fit.slope
    pull = gap if gap > _RISE_THAT_MATTERS else 0.0
    if not fit.instrumented:
        pull = max(pull, min(fit.slope_if_errors_are_common(), MAX_PHYSICAL_VPVS) - high)
    return pull


def _samples(times: DifferentialTimes, fit: SlopeFit, error: Jackknife) -> Samples:
    kept, stations = fit.kept > 0, np.flatnonzero(error.stations.share)
    ratios = {
        "events": fit.slope + error.events.change[error.events.share != 0],
        "stations": fit.slope + error.stations.change[stations],
    }
    names = tuple(times.station_ids[i] for i in stations)
    return Samples(fit.dtp[kept], fit.dts[kept], ratios, names).thinned()
