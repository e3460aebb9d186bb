"""ObsPy's Catalog and Event into the pick table."""

from collections.abc import Iterable
from math import nan
from typing import Any

from obspy_vpvs.core.errors import InputError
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
    """The picks of a Catalog, an Event or a list of Events."""
    return build_table(map(event_record, events_of(catalog)))


def events_of(catalog: Any) -> list[Any]:
    """The Events of a Catalog, an Event or a list of Events."""
    from obspy.core.event import Event

    several = isinstance(catalog, Iterable) and not isinstance(catalog, Event)
    events = list(catalog) if several else [catalog]
    for event in events:
        if not isinstance(event, Event):
            raise InputError(f"expected a Catalog, Events or a path, not {type_name(event)}")
    return events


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
