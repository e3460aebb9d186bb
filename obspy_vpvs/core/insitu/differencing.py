"""Differential times from the picks of neighbouring events."""

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, index_ranges
from obspy_vpvs.core.insitu.times import DifferentialTimes

_NEIGHBOURS = 6
_STRIDES = (1, 3, 9, 27, 81, 243)


def neighbour_pairs(positions_km: Floats, radius_km: float) -> Ints:
    """Rows of two events within `radius_km` of each other, near and far, a few dozen an event.

    The nearest events say least about the ratio, and all pairs would be too many. So each event
    takes its nearest among all events, then among every third, every ninth, and so on.
    """
    from scipy.spatial import KDTree

    pairs = [np.empty((0, 2), dtype=np.intp)]
    for stride in _STRIDES:
        for start in range(min(stride, len(positions_km) - stride)):
            events = np.arange(start, len(positions_km), stride)
            distance, near = KDTree(positions_km[events]).query(
                positions_km[events], _NEIGHBOURS + 1, distance_upper_bound=radius_km
            )
            row, column = np.nonzero(np.isfinite(distance))
            pairs.append(np.stack([events[row], events[near[row, column]]], axis=1))
    ordered = np.sort(np.concatenate(pairs), axis=1)
    return np.unique(ordered[ordered[:, 0] != ordered[:, 1]], axis=0)


def difference_picks(
    event_ids: tuple[str, ...],
    station_ids: tuple[str, ...],
    event: Ints,
    station: Ints,
    p_time: Floats,
    s_time: Floats,
    pairs: Ints,
) -> DifferentialTimes:
    """First less second, for each of `pairs` at every station that has both events' P and S.

    The four arrays have one entry for each event and station, with times from the origin.
    """
    n_stations = len(station_ids)
    keys, row = np.unique(event.astype(np.intp) * n_stations + station, return_index=True)
    bounds = np.searchsorted(keys, np.arange(len(event_ids) + 1) * n_stations)
    first, second = pairs.T
    own = index_ranges(bounds, first)
    pair = np.repeat(np.arange(len(pairs)), np.diff(bounds)[first])
    shared = keys[own] % n_stations
    wanted = second[pair] * n_stations + shared
    other = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
    dtp, dts = (time[row[own]] - time[row[other]] for time in (p_time, s_time))
    times = DifferentialTimes(event_ids, station_ids, first, second, pair, shared, dtp, dts)
    return times.take(keys[other] == wanted)
