"""The pairs that a map is made from: those whose event and station have a place."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.errors import InputError, InsufficientDataError, OptionError
from obspy_vpvs.core.insitu.assembly import EventList
from obspy_vpvs.core.insitu.clusters import ListedEvent
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.places import arc_km, places
from obspy_vpvs.core.station_sites import Listed, pick_sites
from obspy_vpvs.core.wording import counted, counts_text
from obspy_vpvs.jobs.paired import PairedCatalog

MIN_EVENTS, MIN_STATIONS = 20, 4


class NoPlacesError(InsufficientDataError, OptionError):
    """Its message names an option."""


@dataclass(frozen=True)
class Selection:
    """Pairs that number their events and stations from 0, and three rows of places for each."""

    pairs: Pairs
    events: Floats
    stations: Floats
    left_out: dict[str, int]
    notes: list[str]


def with_locations(table: PickTable, located: Sequence[ListedEvent]) -> PickTable:
    """The listed events at their listed places, and all others at none."""
    given = places([event.place for event in located])
    if np.isnan(given.sum(axis=0)).all():
        raise OptionError("`locations` gives no event a latitude, a longitude and a depth")
    try:
        row = EventList.match(located, table.events.id).row
    except InputError as error:
        cause = str(error).replace("the clusters' event ids", "their event ids")
        raise OptionError(f"`locations` do not fit the picks: {cause}") from None
    where = np.full((3, len(table.events)), np.nan)
    where[:, row[row >= 0]] = given[:, row >= 0]
    events = replace(table.events, latitude=where[0], longitude=where[1], depth_km=where[2])
    return replace(table, events=events)


def selected(paired: PairedCatalog, stations: Listed, max_distance_km: float | None) -> Selection:
    """Every pick is used or counted."""
    table, pairs, left_out = paired.table, paired.pairs, paired.left_out(paired.reason)
    events = np.array([table.events.latitude, table.events.longitude, table.events.depth_km])
    unplaced = np.isnan(events.sum(axis=0))
    if unplaced[pairs.event].all():
        raise NoPlacesError(
            "no map: no event has a latitude, a longitude and a depth; give them with "
            "`locations`, or locate the events first with the model command"
        )
    sites, notes = pick_sites(table, stations)

    def without(reason: str, failed: Bools) -> Pairs:
        if failed.any():
            left_out[reason] = left_out.get(reason, 0) + 2 * int(failed.sum())
        return pairs.take(~failed)

    if n_unplaced := int(unplaced[np.unique(pairs.event)].sum()):
        notes.append(f"{counted(n_unplaced, 'event')} without a place; the model command finds one")
    pairs = without("no_location", unplaced[pairs.event])
    pairs = without("no_coordinates", np.isnan(sites[0, pairs.station]))
    distance_km = arc_km(*events[:2, pairs.event], *sites[:2, pairs.station])
    pairs = without("distance_limit", distance_km > (max_distance_km or np.inf))
    pairs = without("only_pair", _n_stations_of_event(pairs)[pairs.event] < 2)

    event_rows, event = np.unique(pairs.event, return_inverse=True)
    station_rows, station = np.unique(pairs.station, return_inverse=True)
    if len(event_rows) < MIN_EVENTS or len(station_rows) < MIN_STATIONS:
        shortfall = (
            f"a map needs {MIN_EVENTS} located events with P and S at two stations each, and "
            f"{MIN_STATIONS} stations with coordinates; there are {len(event_rows)} and "
            f"{len(station_rows)} (picks left out: {counts_text(left_out) or 'none'})"
        )
        raise InsufficientDataError("; ".join([shortfall, *notes]))
    names = [pairs.station_names[row] for row in station_rows]
    pairs = replace(pairs, event=event, station=station, station_names=names)
    return Selection(pairs, events[:, event_rows], sites[:, station_rows], left_out, notes)


def _n_stations_of_event(pairs: Pairs) -> Ints:
    n_stations = len(pairs.station_names)
    return np.bincount(np.unique(pairs.event * n_stations + pairs.station) // n_stations)
