"""Join differential times, or picks, with the events of a cluster file."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_range
from obspy_vpvs.core.errors import InputError, InsufficientDataError, warn
from obspy_vpvs.core.ids import id_keys
from obspy_vpvs.core.insitu.clusters import ListedEvent, connected_groups, split_times
from obspy_vpvs.core.insitu.differencing import difference_picks, neighbour_pairs
from obspy_vpvs.core.insitu.estimate import Cluster
from obspy_vpvs.core.insitu.neighbourhoods import neighbourhoods
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.phase_names import BRANCHES
from obspy_vpvs.core.places import cartesian_km, is_known, places
from obspy_vpvs.core.scale import KM_PER_S_MINUS_P
from obspy_vpvs.core.windows import WindowOptions

# Neighbours share their rays if they are within this share of the usual distance to a station.
# That is 5 km at Amatrice.
_NEIGHBOURS_REACH = 0.25
_DIRECT = [BRANCHES.index(branch) for branch in ("", "g")]


@dataclass(frozen=True)
class EventList:
    """The events of a cluster file, each with its row among those that have times, or −1."""

    listed_events: Sequence[ListedEvent]
    row: Ints

    @classmethod
    def match(cls, listed_events: Sequence[ListedEvent], event_ids: Sequence[str]) -> EventList:
        """Find the events among `event_ids`, by the whole id or else by a short form of either."""
        whole: dict[str, int] = {}
        short: dict[str, list[int]] = defaultdict(list)
        for index, (key, *others) in enumerate(map(id_keys, event_ids)):
            whole[key] = index
            for other in others:
                short[other].append(index)
        rows = []
        for listed_event in listed_events:
            found = [whole[key] for key in listed_event.keys if key in whole][:1]
            found = found or short.get(listed_event.keys[0], [])
            if len(found) > 1:
                names = " and ".join(event_ids[index] for index in found[:2])
                raise InputError(f"the id {listed_event.event_id} fits both {names}")
            rows.append(found[0] if found else -1)
        exact = {
            row
            for listed_event, row in zip(listed_events, rows, strict=True)
            if listed_event.keys[0] in whole
        }
        owners: dict[int, str] = {}
        for index, (listed_event, row) in enumerate(zip(listed_events, rows, strict=True)):
            if row in exact and listed_event.keys[0] not in whole:
                rows[index] = -1
            elif row >= 0 and owners.setdefault(row, listed_event.keys[0]) != listed_event.keys[0]:
                raise InputError(
                    f"the id {event_ids[row]} fits both {owners[row]} and {listed_event.event_id}"
                )
        if max(rows) < 0:
            raise InputError(
                f"the clusters' event ids (such as {listed_events[0].event_id}) are not among "
                f"those that have times (such as {event_ids[0]})"
            )
        return cls(listed_events, np.array(rows))

    def take(self, indices: Sequence[int] | Ints) -> EventList:
        return EventList([self.listed_events[index] for index in indices], self.row[indices])

    @property
    def events(self) -> Ints:
        return np.unique(self.row[self.row >= 0])

    @property
    def is_labelled(self) -> bool:
        return self.listed_events[0].cluster is not None

    def by_label(self) -> dict[str, EventList]:
        """The clusters, numbered ones in order of their numbers."""
        indices = defaultdict(list)
        for index, listed_event in enumerate(self.listed_events):
            indices[str(listed_event.cluster)].append(index)
        names = sorted(indices, key=lambda name: int(name) if name.isdecimal() else math.inf)
        return {name: self.take(indices[name]) for name in names}

    def by_links(self, times: DifferentialTimes) -> dict[str, EventList]:
        """The sets of listed events that event pairs connect, numbered from the largest."""
        listed_event = np.full(len(times.event_ids), -1)
        listed_event[self.row[self.row >= 0]] = np.flatnonzero(self.row >= 0)
        first, second = listed_event[times.first], listed_event[times.second]
        listed = (first >= 0) & (second >= 0)
        groups = connected_groups(first[listed], second[listed], len(self.listed_events))
        return {str(number): self.take(group) for number, group in enumerate(groups, 1)}

    def positions_km(self, n_events: int) -> Floats:
        """A row for each event that has times; NaN where the list does not give its place."""
        known = cartesian_km(*places([listed_event.place for listed_event in self.listed_events]))
        usable = (self.row >= 0) & is_known(known)
        positions = np.full((n_events, 3), np.nan)
        positions[self.row[usable]] = known[usable]
        return positions

    def completed_from(self, catalog: Sequence[ListedEvent]) -> EventList:
        """With the catalog's ids, and its places and times where the list has none."""

        def completed(listed_event: ListedEvent, event: ListedEvent) -> ListedEvent:
            place = event.place if math.isnan(sum(listed_event.place)) else listed_event.place
            time = event.time if math.isnan(listed_event.time) else listed_event.time
            return replace(event, cluster=listed_event.cluster, place=place, time=time)

        listed_events = [
            listed_event if row < 0 else completed(listed_event, catalog[row])
            for listed_event, row in zip(self.listed_events, self.row, strict=True)
        ]
        return EventList(listed_events, self.row)


@dataclass(frozen=True)
class Part:
    """A cluster, or a neighbourhood or time window of one, ready to be estimated."""

    name: str
    listed_events: Sequence[ListedEvent]
    source_ids: Sequence[str | None]  # what the times call each event
    data: Cluster
    window: tuple[float, float] | None = None
    central_ids: frozenset[str] | None = None  # of a neighbourhood: those nearer to no other


def times_from_picks(
    pairs: Pairs, catalog: Sequence[ListedEvent], event_list: EventList, radius_km: float | None
) -> DifferentialTimes:
    """Difference the direct P and S picks of neighbours, within each cluster if there are any."""
    pairs = pairs.take(np.isin(pairs.branch, _DIRECT))
    picked = np.bincount(pairs.event, minlength=len(catalog)) > 0
    positions = event_list.positions_km(len(catalog))
    located = is_known(positions)
    usual_km = KM_PER_S_MINUS_P * float(np.median(pairs.s_minus_p)) if len(pairs) else math.inf
    radius = radius_km or (math.inf if event_list.is_labelled else _NEIGHBOURS_REACH * usual_km)
    first_p, _ = group_range(pairs.p_time, pairs.event, len(catalog))
    links, unplaced = [], 0
    for group in event_list.by_label().values():
        events = group.events[picked[group.events]]
        # Which events are paired must not depend on their order in the file.
        events = events[np.argsort(first_p[events], kind="stable")]
        if event_list.is_labelled and 2 * located[events].sum() <= len(events):
            # Being in one cluster is then all that makes events neighbours.
            in_a_row = np.arange(len(events), dtype=float)[:, None]
            links.append(events[neighbour_pairs(in_a_row, math.inf)])
        else:
            unplaced += int((~located[events]).sum())
            events = events[located[events]]
            links.append(events[neighbour_pairs(positions[events], radius)])

    origin = np.array([event.time for event in catalog])
    origin = np.where(np.isnan(origin), first_p, origin)[pairs.event]
    times = difference_picks(
        tuple(event.event_id for event in catalog),
        tuple(pairs.station_names),
        pairs.event,
        pairs.station,
        pairs.p_time - origin,
        pairs.s_time - origin,
        np.concatenate(links),
    )
    lacking = f"{unplaced} events have no hypocentre, and so no neighbours"
    if not len(times):
        raise InsufficientDataError(
            f"no two events {'of a cluster' if radius == math.inf else f'within {radius:.3g} km'} "
            f"have P and S picks at one station ({picked.sum()} of {len(catalog)} events have a "
            f"P and an S){f'; {lacking}' if unplaced else ''}"
        )
    if unplaced:
        warn(lacking)
    return times


def cluster_parts(
    times: DifferentialTimes, event_list: EventList, stations_km: Floats
) -> list[Part]:
    """Each cluster with its own data and nothing else, so that it is cheap to send to a worker."""
    whole = Cluster(times, event_list.positions_km(len(times.event_ids)), stations_km)
    groups = event_list.by_label() if event_list.is_labelled else event_list.by_links(times)
    pieces = split_times(times, [group.events for group in groups.values()])
    return [
        Part(
            name,
            group.listed_events,
            [times.event_ids[row] if row >= 0 else None for row in group.row],
            whole.with_times(piece),
        )
        for (name, group), piece in zip(groups.items(), pieces, strict=True)
    ]


def window_parts(part: Part, options: WindowOptions) -> list[Part]:
    """A cluster's time windows."""
    windows = options.windows(np.array([listed_event.time for listed_event in part.listed_events]))
    pieces = _subsets(part, [window.events for window in windows])
    return [replace(p, window=(w.start, w.end)) for p, w in zip(pieces, windows, strict=True)]


def neighbourhood_parts(part: Part, size: int, radius_km: float | None) -> list[Part]:
    """The neighbourhoods of a cluster's events that have a place and times."""
    km, timed = (
        cartesian_km(*places([m.place for m in part.listed_events])),
        set(part.data.times.event_ids),
    )
    rows = np.flatnonzero(is_known(km) & [source_id in timed for source_id in part.source_ids])
    found = neighbourhoods(km[rows], size, radius_km) if len(rows) else []
    pieces = _subsets(part, [rows[inside] for inside, _ in found])
    return [
        replace(
            piece,
            name=f"{part.name}/{number}",
            central_ids=frozenset(part.listed_events[row].event_id for row in rows[central]),
        )
        for number, (piece, (_, central)) in enumerate(zip(pieces, found, strict=True), 1)
    ]


def _subsets(part: Part, groups: Sequence[Ints]) -> Iterator[Part]:
    """For each group of events, the pairs that have both events in it."""
    times = part.data.times
    row_of: dict[str | None, int] = {event_id: row for row, event_id in enumerate(times.event_ids)}
    rows = np.array([row_of.get(source_id, -1) for source_id in part.source_ids])
    pieces = split_times(times, [rows[group][rows[group] >= 0] for group in groups])
    for group, piece in zip(groups, pieces, strict=True):
        listed_events, ids = (
            [part.listed_events[i] for i in group],
            [part.source_ids[i] for i in group],
        )
        yield replace(
            part, listed_events=listed_events, source_ids=ids, data=part.data.with_times(piece)
        )
