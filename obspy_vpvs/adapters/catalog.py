"""ObsPy's Catalog and Event into the pick table."""

import os
from collections import defaultdict
from collections.abc import Iterable, Mapping
from math import isfinite, nan
from typing import Any

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.phase_names import P, S, parse_phase
from obspy_vpvs.core.picks import PickTable, build_table
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import (
    ArrivalRecord,
    EventRecord,
    OriginRecord,
    PickRecord,
    number_or_nan,
    pick_uncertainty,
    void_reason,
)
from obspy_vpvs.core.wording import type_name

# Holds what a pick table says of a pick where QuakeML has no place for it.
EXTRA_NAMESPACE = "urn:obspy-vpvs:1"
EXTRA_FIELDS = ("weight", "distance_km", "probability")
EXTRA_CODES = ("network", "station", "location", "channel")  # those too long for QuakeML
EXTRA_ORIGIN = ("origin_time", "origin_latitude", "origin_longitude", "origin_depth")


def pick_table(catalog: Any) -> PickTable:
    """The picks of whatever `events_of` takes."""
    return build_table(map(event_record, events_of(catalog)))


def events_of(catalog: Any) -> list[Any]:
    """The Events of a Catalog, an Event, one earthquake's Picks, or a list of any of those."""
    from obspy.core.event import Event, Pick

    if isinstance(catalog, Event):
        return [catalog]
    if isinstance(catalog, Pick):
        return [_event_of([catalog])]
    if isinstance(catalog, str | bytes | os.PathLike):
        raise InputError(f"expected files or ObsPy's objects, but not both: {catalog!r:.60}")
    if not isinstance(catalog, Iterable) or isinstance(catalog, Mapping):
        is_call = getattr(catalog, "kind", None) == "phase"
        advice = "; group calls into earthquakes with associate" if is_call else ""
        raise InputError(
            f"expected a Catalog, Events, Picks or a path, not {type_name(catalog)}{advice}"
        )
    items = list(catalog)
    if items and all(isinstance(item, Pick) for item in items):
        return [_event_of(items)]
    return [event for item in items for event in events_of(item)]


def catalog_of(source: Any) -> Any:
    """A Catalog as it is, or a new one that holds the `events_of` anything else."""
    from obspy.core.event import Catalog

    return source if isinstance(source, Catalog) else Catalog(events_of(source))


def pick_list_id(first_pick: Any) -> str:
    """The id of the event that a list of Picks stands for."""
    return f"{id_text(first_pick.resource_id)}/event"


def _event_of(picks: list[Any]) -> Any:
    from obspy.core.event import Event

    if _are_of_several_earthquakes(list(map(pick_record, picks))):
        raise InputError(
            f"these {len(picks)} Picks are of several earthquakes, since most stations have a P "
            "after an S; give their Events, or group them with associate"
        )
    event = Event(resource_id=pick_list_id(picks[0]))
    # Picks that the constructor got would have their ids bound to the new Event.
    event.picks.extend(picks)
    return event


def _are_of_several_earthquakes(picks: Iterable[PickRecord]) -> bool:
    times: dict[str, dict[int, list[float]]] = defaultdict(lambda: defaultdict(list))
    for pick in picks:
        if isfinite(pick.time):
            times[pick.station][parse_phase(pick.phase)[0]].append(pick.time)
    with_both = [waves for waves in times.values() if waves[P] and waves[S]]
    return sum(min(w[P]) < min(w[S]) < max(w[P]) for w in with_both) > len(with_both) / 2


def id_text(resource_id: Any) -> str:
    """An id as a string. Ids are never resolved: ObsPy may find another event's object."""
    return "" if resource_id is None else str(resource_id).strip()


def _seconds(time: Any) -> float:
    return nan if time is None else (time.ns + 500) // 1000 / 10**6


def _extras(item: Any) -> dict[str, Any]:
    found = getattr(item, "extra", {}).items()
    return {
        name: one.get("value") for name, one in found if one.get("namespace") == EXTRA_NAMESPACE
    }


def event_record(event: Any) -> EventRecord:
    """An Event as plain values."""
    origins = [_origin_record(origin) for origin in event.origins]
    if not origins and (extra := _extras(event)):
        from obspy import UTCDateTime

        time, *place = map(extra.get, EXTRA_ORIGIN)
        latitude, longitude, depth = map(number_or_nan, place)
        seconds = _seconds(UTCDateTime(time) if time else None)
        origins = [OriginRecord("", seconds, latitude, longitude, depth / 1000)]
    return EventRecord(
        id_text(event.resource_id),
        [pick_record(pick, event.event_type or "") for pick in event.picks],
        origins,
        id_text(event.preferred_origin_id),
    )


def _origin_record(origin: Any) -> OriginRecord:
    arrivals = {
        id_text(arrival.pick_id): ArrivalRecord(
            (arrival.phase or "").strip(),
            number_or_nan(arrival.time_weight),
            number_or_nan(arrival.distance) * KM_PER_DEGREE,
        )
        for arrival in origin.arrivals
    }
    return OriginRecord(
        id_text(origin.resource_id),
        _seconds(origin.time),
        number_or_nan(origin.latitude),
        number_or_nan(origin.longitude),
        number_or_nan(origin.depth) / 1000,
        origin.evaluation_status == "rejected",
        arrivals,
    )


def pick_record(pick: Any, event_type: str = "") -> PickRecord:
    """A Pick as plain values."""
    stream, errors = pick.waveform_id, pick.time_errors
    extra = _extras(pick)
    network, station, location, channel = (
        str(extra.get(name) or getattr(stream, f"{name}_code", None) or "") for name in EXTRA_CODES
    )
    sides = ("uncertainty", "lower_uncertainty", "upper_uncertainty")
    return PickRecord(
        id_text(pick.resource_id),
        network,
        station,
        (pick.phase_hint or "").strip(),
        _seconds(pick.time),
        pick_uncertainty(*(number_or_nan(getattr(errors, side, None)) for side in sides)),
        pick.evaluation_mode or "",
        pick.evaluation_status == "rejected",
        number_or_nan(extra.get("weight")),
        number_or_nan(extra.get("distance_km")),
        number_or_nan(extra.get("probability")),
        location,
        channel,
        void_reason(id_text(pick.method_id), event_type),
    )


def utc(seconds: float) -> Any:
    """The UTCDateTime, or None for NaN and for a time outside the calendar."""
    from obspy import UTCDateTime

    return UTCDateTime(ns=round(seconds * 1e6) * 1000) if -6e10 < seconds < 2.5e11 else None
