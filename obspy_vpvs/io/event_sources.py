"""Events with their places, from whatever users give as clusters or locations."""

from typing import Any

from obspy_vpvs.adapters.clusters import members_of, table_members
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.insitu.clusters import Member
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.catalogs.sources import CatalogFiles, read_picks
from obspy_vpvs.io.differential_times import is_differential_times
from obspy_vpvs.io.event_lists import is_event_list, read_members
from obspy_vpvs.io.files import expand_paths, is_frame, is_paths


def read_events_listed(clusters: Any) -> list[Member]:
    """From a list of events, a catalog, a DataFrame, or groups of ids or Events."""
    if is_frame(clusters := loaded(clusters)):
        return read_members(clusters)
    # A list of strings is a list of ids.
    if not isinstance(clusters, CatalogFiles) and not is_paths([clusters]):
        return members_of(clusters)
    first, *others = expand_paths(clusters)
    if first.is_file() and is_differential_times(first):
        raise InputError(f"{first} holds differential times, not clusters")
    if not first.is_file() or (not others and is_event_list(first)):
        return read_members(first)
    try:
        members = table_members(read_picks(clusters).events, "1")
    except InputError as error:
        raise InputError(
            f"{first} is not hypoDD.reloc, event.dat, a GrowClust catalog or a list of ids; "
            f"as a catalog: {error}"
        ) from error
    if not members:
        raise InputError(f"{first}: the file lists no events")
    return members
