"""Catalogs and lists of ids as the events of clusters."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import pick_table
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.ids import id_keys
from obspy_vpvs.core.insitu.clusters import ListedEvent
from obspy_vpvs.core.picks import EventTable
from obspy_vpvs.core.wording import type_name


def events_in_groups(clusters: Any) -> list[ListedEvent]:
    """From one group of ids or Events, a list of groups, or a dict of named groups."""
    if isinstance(clusters, Mapping):
        groups = {str(name): group for name, group in clusters.items()}
    else:
        items = list(clusters) if _is_group(clusters) else [clusters]
        several = bool(items) and all(map(_is_group, items))
        groups = {str(n): group for n, group in enumerate(items if several else [items], 1)}
    listed_events = []
    for name, group in groups.items():
        if not _is_group(group):
            raise InputError(f"cluster {name} must be a list of event ids or a Catalog: {group!r}")
        entries = list(group)
        if any(hasattr(entry, "picks") for entry in entries):
            listed_events += events_in_table(pick_table(entries).events, name)
        else:
            listed_events += [_listed(entry, name) for entry in entries]
    if not listed_events:
        raise InputError("clusters holds no events")
    return listed_events


def _is_group(value: Any) -> bool:
    return isinstance(value, Iterable) and not (
        isinstance(value, str | bytes) or hasattr(value, "picks")
    )


def _listed(entry: Any, cluster: str) -> ListedEvent:
    if isinstance(entry, float | np.floating) and float(entry).is_integer():
        entry = int(entry)  # as numpy.loadtxt gives ids
    if not isinstance(entry, str | int | np.integer) and not hasattr(entry, "get_referred_object"):
        raise InputError(f"a cluster holds event ids or Events, not a {type_name(entry)}")
    return ListedEvent(str(entry).strip(), id_keys(str(entry)), cluster)


def events_in_table(events: EventTable, cluster: str | None) -> list[ListedEvent]:
    """A catalog's events, with the places and times of their chosen origins."""
    where = np.stack([events.latitude, events.longitude, events.depth_km], axis=1).tolist()
    return [
        ListedEvent(event_id, id_keys(event_id), cluster, tuple(place), time)
        for event_id, place, time in zip(events.id, where, events.time.tolist(), strict=True)
    ]
