"""What a grouping adds to the error of the ratio, or knows of it.

The assumed ratio decides which pairs agree, and so leaks into the measured one. If a change of
the first moves the second by g times as much, the ratio at which the two meet has 1 / (1 − g)
times the error of a fit to given events.
"""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.arrays import group_mean
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.pieces import Searcher
from obspy_vpvs.core.associate.rule import Rule
from obspy_vpvs.core.associate.scales import VPVS_LIMITS


def leak(picks: LoosePicks, rule: Rule, half_width: float, searcher: Searcher) -> float:
    """The slope of the measured ratio against the assumed one, across its interval or more."""
    scales = rule.scales
    # This much moves the origin time of a usual pair by its scatter.
    telling = (scales.vpvs - 1) ** 2 * scales.scatter_s / scales.usual_s_minus_p_s
    step = np.fmax(half_width, telling / 2)
    assumed = np.clip(scales.vpvs + np.array([-step, step]), *VPVS_LIMITS)
    rules = (replace(rule, scales=replace(scales, vpvs=vpvs)) for vpvs in assumed)
    measured = [other.group(picks, searcher).ratio().vpvs for other in rules]
    return float(np.fmax(np.diff(measured) / np.diff(assumed), 0)[0])


def delay_error(events: Events, vpvs: float) -> float:
    """The standard error that the ratio has from station delays as large as the measured ones.

    With x a pair's P time less its event's mean, a delay d of one station's S moves the ratio by
    d Σ x / Σ x², where the upper sum is over that station. A jackknife sees only the few delays
    with much lever, and those may be small by luck.
    """
    pairs = events.pairs
    travel = pairs.p_time - events.time[events.event]
    lever = (
        travel - group_mean(travel, np.ones(len(pairs)), events.event, len(events))[events.event]
    )
    if not lever.any():
        return 0.0
    n_stations = len(pairs) ** 2 / np.sum(np.bincount(pairs.station) ** 2)
    # The origin times and the ratio have each taken up one station's worth of the delays.
    variance = np.mean((pairs.delay * (vpvs - 1)) ** 2) * n_stations / max(n_stations - 2, 1)
    influence = np.bincount(pairs.station, lever) / (lever @ lever)
    return float(np.sqrt(variance * (influence @ influence)))
