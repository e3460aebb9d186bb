"""Stream QuakeML's picks, origins and comments, without building ObsPy objects."""

import contextlib
from collections.abc import Callable, Iterator
from datetime import UTC, datetime
from math import nan
from typing import Any

from obspy_vpvs.adapters.catalog import EXTRA_CODES, EXTRA_FIELDS, EXTRA_NAMESPACE, EXTRA_ORIGIN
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
from obspy_vpvs.io.quakeml.stream import XmlBytes, catalog_children, is_event, namespace_of

_EPOCH, _NAIVE_EPOCH = datetime(1970, 1, 1, tzinfo=UTC), datetime(1970, 1, 1)
_EXTRA_TAGS = {f"{{{EXTRA_NAMESPACE}}}{name}": name for name in EXTRA_FIELDS + EXTRA_CODES}


def event_records(
    source: XmlBytes, advance: Callable[[int], object], comments: list[tuple[str, str]] | None
) -> Iterator[EventRecord]:
    """The events of a file. ``comments``, if given, gets those of the picks."""
    read = None
    for child in catalog_children(source, advance):
        if is_event(child):
            read = read or event_reader(namespace_of(child))
            yield read(child)
            if comments is not None:
                comments += _comments(child, "pick/")


def stored_comments(source: XmlBytes) -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    """The id and text of the catalog's comments; and of each event's, before its picks'."""
    on_catalog, below = [], []
    for child in catalog_children(source):
        if is_event(child):
            below += _comments(child, "") + _comments(child, "pick/")
        elif child.tag == namespace_of(child.getparent()) + "comment":
            on_catalog.append(_comment(child))
    return on_catalog, below


def _comments(event: Any, path: str) -> list[tuple[str, str]]:
    ns = namespace_of(event)
    return list(map(_comment, event.iterfind(f"{path and ns + path}{ns}comment")))


def _comment(element: Any) -> tuple[str, str]:
    return element.get("id", "").strip(), element.findtext(namespace_of(element) + "text", "")


def _seconds(text: str | None) -> float:
    text = (text or "").strip()
    try:
        if not text:
            return nan
        time = datetime.fromisoformat(text)
        return (time - (_NAIVE_EPOCH if time.tzinfo is None else _EPOCH)).total_seconds()
    except ValueError:
        from obspy import UTCDateTime

        with contextlib.suppress(ValueError, TypeError, IndexError, OverflowError):
            # Locators round 59.999 up to a second of 60, which the calendar lacks.
            if text[16:19] == ":60":
                return _seconds(f"{text[:17]}59{text[19:]}") + 1
            return float(UTCDateTime(text).timestamp)
        return nan


def _word(text: str | None) -> str:
    return (text or "").strip().lower()


def event_reader(ns: str) -> Callable[[Any], EventRecord]:
    """The reader for one namespace. This is the hot loop, so each element is visited once."""
    time_tag, value_tag, stream_tag, hint_tag = (
        ns + name for name in ("time", "value", "waveformID", "phaseHint")
    )
    mode_tag, status_tag = ns + "evaluationMode", ns + "evaluationStatus"
    method_tag = ns + "methodID"
    error_tag, lower_tag, upper_tag = (ns + s + "ncertainty" for s in ("u", "lowerU", "upperU"))
    link_tag, phase_tag, weight_tag, distance_tag = (
        ns + name for name in ("pickID", "phase", "timeWeight", "distance")
    )

    def read_pick(pick: Any) -> PickRecord:
        network = station = location = channel = phase = mode = void = ""
        time = error = lower = upper = nan
        rejected = False
        extra: dict[str, Any] = {}
        for child in pick:
            tag = child.tag
            if tag == time_tag:
                for part in child:
                    tag = part.tag
                    if tag == value_tag:
                        time = _seconds(part.text)
                    elif tag == error_tag:
                        error = number_or_nan(part.text)
                    elif tag == lower_tag:
                        lower = number_or_nan(part.text)
                    elif tag == upper_tag:
                        upper = number_or_nan(part.text)
            elif tag == stream_tag:
                network, station = child.get("networkCode", ""), child.get("stationCode", "")
                location, channel = child.get("locationCode", ""), child.get("channelCode", "")
            elif tag == hint_tag:
                phase = (child.text or "").strip()
            elif tag == mode_tag:
                mode = _word(child.text)
            elif tag == status_tag:
                rejected = _word(child.text) == "rejected"
            elif tag == method_tag:
                void = void_reason(child.text or "")
            elif tag in _EXTRA_TAGS:
                name = _EXTRA_TAGS[tag]
                extra[name] = (
                    (child.text or "") if name in EXTRA_CODES else number_or_nan(child.text)
                )
        error = pick_uncertainty(error, lower, upper)
        identifier = pick.get("publicID", "").strip()
        record = PickRecord(
            identifier, network, station, phase, time, error, mode, rejected,
            nan, nan, nan, location, channel, void,
        )  # fmt: skip
        return record._replace(**extra) if extra else record

    def read_origin(origin: Any) -> OriginRecord:
        arrivals = {}
        for arrival in origin.iterchildren(ns + "arrival"):
            pick_id = phase = ""
            weight = distance = nan
            for child in arrival:
                tag = child.tag
                if tag == link_tag:
                    pick_id = (child.text or "").strip()
                elif tag == phase_tag:
                    phase = (child.text or "").strip()
                elif tag == weight_tag:
                    weight = number_or_nan(child.text)
                elif tag == distance_tag:
                    distance = number_or_nan(child.text) * KM_PER_DEGREE
            arrivals[pick_id] = ArrivalRecord(phase, weight, distance)
        return OriginRecord(
            origin.get("publicID", "").strip(),
            _seconds(text_of(origin, time_tag, value_tag)),
            number_or_nan(text_of(origin, ns + "latitude", value_tag)),
            number_or_nan(text_of(origin, ns + "longitude", value_tag)),
            number_or_nan(text_of(origin, ns + "depth", value_tag)) / 1000,
            _word(text_of(origin, status_tag)) == "rejected",
            arrivals,
        )

    def text_of(element: Any, *path: str) -> str:
        for tag in path:
            element = next(element.iterchildren(tag), None)
            if element is None:
                return ""
        return element.text or ""

    def unplaced_origin(event: Any) -> list[OriginRecord]:
        time, *place = (text_of(event, f"{{{EXTRA_NAMESPACE}}}{name}") for name in EXTRA_ORIGIN)
        latitude, longitude, depth = map(number_or_nan, place)
        origin = OriginRecord("", _seconds(time), latitude, longitude, depth / 1000)
        return [origin] if time or any(place) else []

    def read_event(event: Any) -> EventRecord:
        picks = list(map(read_pick, event.iterchildren(ns + "pick")))
        if void := void_reason(event_type=text_of(event, ns + "type")):
            picks = [pick._replace(void=void) for pick in picks]
        return EventRecord(
            event.get("publicID", "").strip(),
            picks,
            list(map(read_origin, event.iterchildren(ns + "origin"))) or unplaced_origin(event),
            text_of(event, ns + "preferredOriginID").strip(),
        )

    return read_event
