"""From what `in_situ` is given to clusters that are ready to estimate."""

from concurrent.futures import Executor
from dataclasses import replace
from typing import Any

import numpy as np

from obspy_vpvs.adapters.clusters import events_in_table
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InsufficientDataError, warn
from obspy_vpvs.core.insitu.assembly import EventList, Part, cluster_parts, times_from_picks
from obspy_vpvs.core.insitu.clusters import ListedEvent
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.options import refuse_unused
from obspy_vpvs.core.pairing import PairingOptions, pair_picks
from obspy_vpvs.core.places import Stations, cartesian_km, places
from obspy_vpvs.core.station_sites import far_from_events, matched_places
from obspy_vpvs.core.wording import listed
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.io.differential_times import (
    names_differential_times,
    read_differential_times,
)
from obspy_vpvs.io.event_sources import read_events_listed
from obspy_vpvs.io.files import expand_paths
from obspy_vpvs.io.stations import read_stations


def load_clusters(
    source: Any,
    clusters: Any,
    stations: Any,
    locations: Any,
    *,
    min_weight: float,
    radius_km: float | None,
    pairing: PairingOptions,
    executor: Executor | None,
    progress: bool,
) -> list[Part]:
    """Read the small inputs first, so that a mistake in one shows before the long wait."""
    listed_events = None if clusters is None else read_events_listed(clusters)
    if locations is not None:
        located = read_events_listed(locations)
        listed_events = (
            _with_places(listed_events, located)
            if listed_events
            else [replace(m, cluster=None) for m in located]
        )
    known = None if stations is None else read_stations(stations)
    if names_differential_times(source := loaded(source)):
        refuse_unused(pairing, "is an option for picks, not for differential times")
        times = read_differential_times(expand_paths(source), min_weight, progress)
        listed_events = listed_events or [
            ListedEvent(event_id, (event_id,), None) for event_id in times.event_ids
        ]
        event_list = EventList.match(listed_events, times.event_ids)
    else:
        table = read_picks(source, executor, progress)
        catalog = events_in_table(table.events, None)
        if not catalog:
            raise InsufficientDataError("the catalog has no events")
        event_list = EventList(catalog, np.arange(len(catalog)))
        if listed_events is not None:
            event_list = EventList.match(listed_events, table.events.id).completed_from(catalog)
        times = times_from_picks(pair_picks(table, pairing)[0], catalog, event_list, radius_km)
    parts = cluster_parts(times, event_list, _stations_km(times, known, event_list))
    if known is not None and not any(np.isfinite(part.data.events_km).any() for part in parts):
        warn("the stations are not used: the clusters give no event locations")
    return parts


def _with_places(listed_events: list[ListedEvent], located: list[ListedEvent]) -> list[ListedEvent]:
    """The events with the places and times of another list, but with their own ids and clusters."""
    rows = EventList.match(listed_events, [event.event_id for event in located]).row
    return [
        listed_event
        if row < 0
        else replace(listed_event, place=located[row].place, time=located[row].time)
        for listed_event, row in zip(listed_events, rows, strict=True)
    ]


def _stations_km(times: DifferentialTimes, known: Stations | None, event_list: EventList) -> Floats:
    names = times.station_ids
    if known is None:
        return np.full((len(names), 3), np.nan)
    sites = matched_places(names, known)
    used = np.flatnonzero(np.bincount(times.station))
    if missing := [names[index] for index in used if np.isnan(sites[0, index])]:
        warn(
            f"{len(missing)} stations have no coordinates, or two different: {listed(missing, 8)}; "
            f"the list has names such as {known[0][0]}"
        )
    if far := far_from_events(
        names, sites, places([listed_event.place for listed_event in event_list.listed_events])
    ):
        warn(far)
    return cartesian_km(*sites)
