"""From what `in_situ` is given to clusters that are ready to estimate."""

from __future__ import annotations

import warnings
from concurrent.futures import Executor
from typing import Any

import numpy as np

from obspy_vpvs.adapters.insitu_inputs import (
    inventory_places,
    members_of,
    station_positions,
    table_members,
)
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError, InsufficientDataError, VpVsWarning
from obspy_vpvs.core.insitu.assembly import Part, Roster, cluster_parts, times_from_picks
from obspy_vpvs.core.insitu.clusters import Member, Place
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.pairing import pair_picks
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.io.cluster_files import read_members, read_station_list
from obspy_vpvs.io.differential_times import is_differential_times, read_differential_times
from obspy_vpvs.io.files import PathName, expand_paths, is_paths


def load_clusters(
    source: Any,
    clusters: Any,
    stations: Any,
    *,
    min_weight: float,
    radius_km: float | None,
    executor: Executor | None,
    progress: bool,
) -> list[Part]:
    """Read the small inputs first, so that a mistake in one shows before the long wait."""
    members = _members(clusters)
    listed = None if stations is None else station_places(stations)
    paths = expand_paths(source) if is_paths(source) else []
    if any(map(is_differential_times, paths)):
        times = read_differential_times(paths, min_weight, progress)
        members = members or [Member(event_id, (event_id,), None) for event_id in times.event_ids]
        roster = Roster.match(members, times.event_ids)
    else:
        table = _picks(source, executor, progress)
        catalog = table_members(table.events, None)
        if not catalog:
            raise InsufficientDataError("the catalog has no events")
        roster = Roster(catalog, np.arange(len(catalog)))
        if members is not None:
            roster = Roster.match(members, table.events.id).completed_from(catalog)
        times = times_from_picks(pair_picks(table)[0], catalog, roster, radius_km)

    parts = cluster_parts(times, roster, _stations_km(times, listed))
    if listed is not None and not any(np.isfinite(part.data.events_km).any() for part in parts):
        _warn("the stations are not used: the clusters give no event locations")
    return parts


def _warn(message: str) -> None:
    warnings.warn(message, VpVsWarning, stacklevel=4)


def _picks(source: Any, executor: Executor | None = None, progress: bool = False) -> PickTable:
    from obspy_vpvs.io.catalogs import picks_from

    return picks_from(source, executor=executor, progress=progress)


def _members(clusters: Any) -> list[Member] | None:
    if clusters is None:
        return None
    # A list of strings is a list of ids.
    if not is_paths([clusters]):
        return members_of(clusters)
    paths = expand_paths(clusters)
    if paths[0].is_file() and is_differential_times(paths[0]):
        raise InputError(f"{paths[0]} holds differential times, not clusters")
    members = read_members(paths[0]) if len(paths) == 1 else None
    if members is not None:
        return members
    try:
        members = table_members(_picks(paths).events, "1")
    except InputError as error:
        raise InputError(
            f"{clusters} is not hypoDD.reloc, event.dat, a GrowClust catalog or a list of ids; "
            f"as a catalog: {error}"
        ) from error
    if not members:
        raise InputError(f"{clusters}: the file lists no events")
    return members


def station_places(stations: Any) -> list[tuple[str, Place]]:
    if not is_paths(stations):
        return inventory_places(stations)
    return [station for path in expand_paths(stations) for station in _read_stations(path)]


def _read_stations(path: PathName) -> list[tuple[str, Place]]:
    listed = read_station_list(path)
    if listed is not None:
        return listed
    from obspy_vpvs.io.waveforms import read_inventory

    try:
        return inventory_places(read_inventory(path))
    except InputError as error:
        raise InputError(f"{path}: not a station list or an inventory that ObsPy reads") from error


def _stations_km(times: DifferentialTimes, listed: list[tuple[str, Place]] | None) -> Floats:
    names = times.station_ids
    positions = station_positions(names, listed or [])
    if listed is None:
        return positions
    used = np.flatnonzero(np.bincount(times.station))
    missing = [names[index] for index in used if np.isnan(positions[index, 0])]
    if len(missing) == len(used):
        example = f" (such as {listed[0][0]})" if listed else ""
        raise InputError(
            f"none of the stations that have times (such as {missing[0]}) is among those "
            f"given{example}"
        )
    if missing:
        shown = ", ".join(missing[:8]) + (", ..." if len(missing) > 8 else "")
        _warn(f"{len(missing)} stations have no coordinates, or two different ones: {shown}")
    return positions
