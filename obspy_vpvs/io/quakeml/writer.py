"""New QuakeML: from the records of a pick table, and from several files joined."""

import re
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from math import isfinite
from typing import IO
from xml.sax.saxutils import escape, quoteattr

from lxml import etree

from obspy_vpvs.adapters.catalog import EXTRA_FIELDS, EXTRA_NAMESPACE
from obspy_vpvs.adapters.comments.text import ID_ROOT
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import MODELLED, NOT_EXISTING, EventRecord, OriginRecord, PickRecord
from obspy_vpvs.io.quakeml.stream import XmlBytes, catalog_children, local_name, namespace_of

BED = "http://quakeml.org/xmlns/bed/1.2"
HEAD = f"""<?xml version="1.0" encoding="utf-8"?>
<q:quakeml xmlns="{BED}" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2"
    xmlns:vpvs="{EXTRA_NAMESPACE}">
  <eventParameters publicID="smi:local/catalog">
""".encode()
TAIL = b"  </eventParameters>\n</q:quakeml>\n"
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NOT_IN_ID = re.compile(r"[^A-Za-z0-9_.\-]")
_VALID_ID = re.compile(r"(smi|quakeml):\w[\w.\-]{2,}/[\w.\-][\w.\-+?=,;/&]*", re.ASCII)


def event_uri(label: str) -> str:
    """A valid resource id for a user's event label. Different labels give different ids.

    >>> event_uri("17"), event_uri("main shock")
    ('smi:local/event/17', 'smi:local/event/main~20shock')
    """
    if _VALID_ID.fullmatch(label):
        return label
    safe = _NOT_IN_ID.sub(lambda m: "".join(f"~{byte:02X}" for byte in m[0].encode()), label)
    return f"smi:local/event/{safe}"


def write_records(events: Iterable[EventRecord], output: IO[bytes]) -> None:
    """Write events whose picks carry their own weights, as tables give them."""
    output.write(HEAD)
    for event in events:
        if event.id is not None:
            output.write(_NOT_IN_XML.sub("\ufffd", "".join(_event(event))).encode())
    output.write(TAIL)


def write_joined(sources: Iterable[XmlBytes], output: IO[bytes]) -> None:
    """Write all that the files' catalogs hold as one catalog."""
    output.write(HEAD)
    seen: dict[str, bytes] = {}
    for source in sources:
        for child in catalog_children(source, verbatim=True):
            namespace = namespace_of(child.getparent())
            if namespace != f"{{{BED}}}":
                raise InputError(
                    f"{source.name} is not QuakeML 1.2, so cannot be joined; write to a folder"
                )
            content = etree.tostring(child, encoding="utf-8", with_tail=False)
            name = local_name(child) if namespace_of(child) == namespace else None
            if name == "comment" and child.get("id", "").startswith(ID_ROOT):
                continue  # a result for one file is not true of the joined catalog
            if name in ("description", "creationInfo"):
                if name in seen:
                    if seen[name] != content:
                        message = f"a catalog has one {name}, so only the first file's is kept"
                        warn(message)
                    continue
                seen[name] = content
            output.write(b"    " + content + b"\n")
    output.write(TAIL)


def _iso(seconds: float) -> str:
    return (datetime(1970, 1, 1) + timedelta(seconds=seconds)).isoformat("T", "microseconds") + "Z"


def _number(tag: str, value: float) -> str:
    return f"<{tag}>{value!r}</{tag}>" if isfinite(value) else ""


def _quantity(tag: str, value: float) -> str:
    return f"<{tag}>{_number('value', value)}</{tag}>" if isfinite(value) else ""


def _event(event: EventRecord) -> Iterator[str]:
    yield f"    <event publicID={quoteattr(str(event.id))}>\n"
    if event.picks and all(pick.void == NOT_EXISTING for pick in event.picks):
        yield "      <type>not existing</type>\n"
    for origin in event.origins:
        yield f"      <preferredOriginID>{escape(origin.id)}</preferredOriginID>\n"
        yield from _origin(origin, event.picks)
    if isfinite(event.magnitude):
        identifier = f"{event.id}/magnitude"
        yield f"      <preferredMagnitudeID>{escape(identifier)}</preferredMagnitudeID>\n"
        mag = _quantity("mag", event.magnitude)
        yield f"      <magnitude publicID={quoteattr(identifier)}>{mag}</magnitude>\n"
    # Without an origin there is no arrival to hold a weight or a distance.
    extras = EXTRA_FIELDS[2:] if event.origins else EXTRA_FIELDS
    for pick in event.picks:
        yield f"      <pick publicID={quoteattr(pick.id)}>"
        if isfinite(pick.time):
            error = _number("uncertainty", pick.uncertainty)
            yield f"<time><value>{_iso(pick.time)}</value>{error}</time>"
        yield f"<waveformID networkCode={quoteattr(pick.network)}"
        yield f" stationCode={quoteattr(pick.station)}"
        if pick.location or pick.channel:
            yield f" locationCode={quoteattr(pick.location)} channelCode={quoteattr(pick.channel)}"
        yield f"/><phaseHint>{escape(pick.phase)}</phaseHint>"
        yield f"<methodID>smi:local/{MODELLED}</methodID>" if pick.void == MODELLED else ""
        yield f"<evaluationMode>{pick.mode}</evaluationMode>" if pick.mode else ""
        yield "<evaluationStatus>rejected</evaluationStatus>" if pick.rejected else ""
        yield from (_number(f"vpvs:{name}", getattr(pick, name)) for name in extras)
        yield "</pick>\n"
    yield "    </event>\n"


def _origin(origin: OriginRecord, picks: Iterable[PickRecord]) -> Iterator[str]:
    yield f"      <origin publicID={quoteattr(origin.id)}>"
    yield f"<time><value>{_iso(origin.time)}</value></time>" if isfinite(origin.time) else ""
    yield _quantity("latitude", origin.latitude) + _quantity("longitude", origin.longitude)
    yield _quantity("depth", round(origin.depth_km * 1000, 6)) + "\n"
    for pick in picks:
        yield f"        <arrival publicID={quoteattr(pick.id + '/arrival')}>"
        yield f"<pickID>{escape(pick.id)}</pickID><phase>{escape(pick.phase)}</phase>"
        yield _number("distance", pick.distance_km / KM_PER_DEGREE)
        yield _number("timeWeight", pick.weight) + "</arrival>\n"
    yield "      </origin>\n"
