"""Events with their places, from whatever users give as clusters or locations."""

from typing import Any

from obspy_vpvs.adapters.clusters import events_in_groups, events_in_table
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.insitu.clusters import ListedEvent
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.catalogs.sources import CatalogFiles, read_picks
from obspy_vpvs.io.differential_times import is_differential_times
from obspy_vpvs.io.event_lists import is_event_list, read_event_list
from obspy_vpvs.io.files import expand_paths, is_frame, is_paths


def read_events_listed(clusters: Any) -> list[ListedEvent]:
    """From a list of events, a catalog, a DataFrame, or groups of ids or Events."""
    if is_frame(clusters := loaded(clusters)):
        return read_event_list(clusters)
    # A list of strings is a list of ids.
    if not isinstance(clusters, CatalogFiles) and not is_paths([clusters]):
        return events_in_groups(clusters)
    first, *others = expand_paths(clusters)
    if first.is_file() and is_differential_times(first):
        raise InputError(f"{first} holds differential times, not clusters")
    if not first.is_file() or (not others and is_event_list(first)):
        return read_event_list(first)
    try:
        listed_events = events_in_table(read_picks(clusters).events, "1")
    except InputError as error:
        raise InputError(
            f"{first} is not hypoDD.reloc, event.dat, a GrowClust catalog or a list of ids; "
            f"as a catalog: {error}"
        ) from error
    if not listed_events:
        raise InputError(f"{first}: the file lists no events")
    return listed_events
