"""Measure a network's scales on its events."""

import math
from dataclasses import replace

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_quantile
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.scales import (
    FIRST_SCATTER,
    FIRST_SPREAD,
    LONGEST,
    VPVS_LIMITS,
    Scales,
)
from obspy_vpvs.core.associate.votes import THREE_QUARTERS
from obspy_vpvs.core.regression import MAD_OF_NORMAL

# A first guess counts as so many pairs, which keeps a few from fitting too well.
_GUESS_WEIGHT = 3


def measured_scales(
    events: Events, vpvs: float, max_s_minus_p_s: float | None, *, with_delays: bool
) -> Scales:
    """Of events whose fit gives ``vpvs``. Delays can make chance agree, so they are optional."""
    pairs = events.pairs
    vpvs, usual_s = float(np.clip(vpvs, *VPVS_LIMITS)), float(np.median(pairs.s_minus_p))
    unusual = float(np.median(np.abs(np.log(pairs.s_minus_p / usual_s))))
    spread = _tempered(unusual / MAD_OF_NORMAL, len(pairs), FIRST_SPREAD)
    scales = Scales(vpvs, usual_s, spread, 1.0, max_s_minus_p_s or LONGEST * usual_s)
    origin, freedom = pairs.origin(vpvs), float(len(pairs) - len(events))
    if with_delays:
        delays_s, n_fitted = _delays(events, _misfit(events, origin) + pairs.delay)
        scales = replace(scales, delays_s=tuple(delays_s.tolist()))
        origin, freedom = origin + pairs.delay - delays_s[pairs.station], freedom - n_fitted
    misfit = np.abs(_misfit(events, origin)) / scales.scatter_at(pairs.s_minus_p)
    # The upper quartile, since in a small event one misfit in three is zero.
    scatter_s = np.quantile(misfit, 0.75) / THREE_QUARTERS * math.sqrt(len(pairs) / freedom)
    return replace(scales, scatter_s=_tempered(scatter_s, freedom, FIRST_SCATTER * usual_s))


def _misfit(events: Events, origin: Floats) -> Floats:
    """Each pair's origin time less the median of its event."""
    return origin - group_quantile(origin, events.event, len(events))[events.event]


def _delays(events: Events, misfit: Floats) -> tuple[Floats, float]:
    """Each station's median misfit, drawn toward none; and the degrees of freedom that it takes."""
    station = events.pairs.station
    count = np.bincount(station)
    trust = count / (count + _GUESS_WEIGHT)
    delays = trust * np.nan_to_num(group_quantile(misfit, station, len(count)))
    return delays - np.median(delays[station]), float(trust.sum())


def _tempered(deviation: float, count: float, guess: float) -> float:
    """A standard deviation from ``count`` values, pooled with a guess."""
    return math.sqrt((count * deviation**2 + _GUESS_WEIGHT * guess**2) / (count + _GUESS_WEIGHT))
