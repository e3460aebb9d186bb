"""Events with their clusters and locations, and the times split by cluster."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Ints, index_ranges
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.places import NOWHERE, Place


@dataclass(frozen=True)
class ListedEvent:
    """An event as a cluster file gives it. With no `cluster`, its pairs decide.

    `keys` are the ids by which differential times may name it, best first. `time` is POSIX.
    """

    event_id: str
    keys: tuple[str, ...]
    cluster: str | None
    place: Place = NOWHERE
    time: float = np.nan


def connected_groups(first: Ints, second: Ints, n_events: int) -> list[Ints]:
    """The sets of two or more events that pairs link, largest first."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    if not len(first):
        return []
    links = coo_array((np.ones(len(first)), (first, second)), shape=(n_events, n_events))
    _, label = connected_components(links, directed=False)
    groups = np.split(np.argsort(label, kind="stable"), np.cumsum(np.bincount(label))[:-1])
    return sorted((group for group in groups if len(group) > 1), key=len, reverse=True)


def split_times(times: DifferentialTimes, groups: Sequence[Ints]) -> Iterator[DifferentialTimes]:
    """For each group of events, the pairs that have both events in it. Groups may overlap."""
    n_events = len(times.event_ids)
    by_first = np.argsort(times.first, kind="stable")
    pairs_from = np.searchsorted(times.first[by_first], np.arange(n_events + 1))
    points_from = np.concatenate([[0], np.cumsum(times.points_per_pair)])
    inside = np.zeros(n_events, dtype=bool)
    for events in groups:
        # Only the group's own pairs are looked at, so thousands of groups stay cheap.
        inside[events] = True
        pairs = by_first[index_ranges(pairs_from, np.unique(events))]
        pairs = np.sort(pairs[inside[times.second[pairs]]])
        inside[events] = False
        whole = len(pairs) == len(times.first)
        yield times if whole else times.take(index_ranges(points_from, pairs))
