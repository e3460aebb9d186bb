"""The ratio of any subset of a catalog's pairs, as a few numbers."""

import math
from dataclasses import replace

import numpy as np

from obspy_vpvs.core.labels import dense_codes
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wadati.fit import WadatiFit, fit_joint


def joint_estimate(pairs: Pairs, method: str = "robust") -> PooledRatio:
    """The joint fit, or an empty estimate if no event has two different P times."""
    if not np.any((np.diff(pairs.event) == 0) & (np.diff(pairs.p_time) > 0)):
        return PooledRatio(flags=("too_few_pairs",))
    events, renumbered = dense_codes(pairs.event)
    return pooled_ratio(fit_joint(replace(pairs, event=renumbered), len(events), method))


def pooled_ratio(fit: WadatiFit) -> PooledRatio:
    """The numbers of a joint fit."""
    return PooledRatio.about(
        *(float(values[0]) for values in (fit.vpvs, fit.std_error, fit.half_width)),
        n_pairs=int(fit.n_pairs[0]),
        n_events=int(fit.n_events[0]),
        flags=fit.flags[0],
        **(fit.uncertainty.parts() if fit.uncertainty else {}),
    )


def difference_p_value(one: PooledRatio, other: PooledRatio, *, same_stations: bool) -> float:
    """The chance of so large a difference between two estimates of one ratio, from other events.

    Each error counts as its 95% interval implies, which is wider than 1.96 errors for few events.
    """
    widths = (r.half_width_events if same_stations else r.half_width for r in (one, other))
    spread = math.hypot(*widths) / 1.959964
    return math.erfc(abs(one.vpvs - other.vpvs) / spread / 2**0.5) if spread > 0 else math.nan


def without_station(pairs: Pairs, fit: WadatiFit, method: str = "robust") -> dict[str, float]:
    """The name of the station that sways a joint fit, if one does, and the ratio without it."""
    if fit.swaying_station is None:
        return {}
    vpvs = joint_estimate(pairs.take(pairs.station != fit.swaying_station), method).vpvs
    return {} if math.isnan(vpvs) else {pairs.station_names[fit.swaying_station]: round(vpvs, 6)}
