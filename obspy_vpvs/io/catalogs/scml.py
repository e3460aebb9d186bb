"""SeisComP's XML, through ObsPy."""

import io
import re
from typing import Any

from lxml import etree

from obspy_vpvs.adapters.catalog import id_text, pick_record
from obspy_vpvs.io.catalogs.content import Content, xml_root
from obspy_vpvs.io.catalogs.obspy_formats import read_whole
from obspy_vpvs.io.quakeml.stream import XmlBytes, ended_elements, namespace_of

_SCHEMA = re.compile(rb"http://geofon\.gfz(?:-potsdam)?\.de/ns/seiscomp3?-schema/(\d+)\.(\d+)")
_SPARE = "obspy-vpvs-picks-of-no-event"


def fits(head: str) -> bool:
    """Whether the root element is SeisComP's."""
    return xml_root(head) == "seiscomp"


def read(file: Content) -> Any:
    """A Catalog. Picks that no event refers to go to ``file.loose``."""
    # ObsPy's parser would expand entities, and names no line.
    source = XmlBytes(io.BytesIO(file.data), file.name)
    *_, root = ended_elements(source, ("{*}event",), max_bytes=2 * len(file.data))
    for parameters in root.iterfind("{*}EventParameters"):
        _weigh_unused_times(parameters)
        _add_missing_events(parameters, file)
    catalog = read_whole(io.BytesIO(_in_known_version(etree.tostring(root), file)), "SCML", file)
    spare = [event for event in catalog if _SPARE in id_text(event.resource_id)]
    catalog.events = [event for event in catalog if _SPARE not in id_text(event.resource_id)]
    kept = {id_text(pick.resource_id) for event in catalog for pick in event.picks}
    picks = (pick_record(pick) for event in spare for pick in event.picks)
    file.loose.extend(pick for pick in picks if pick.id not in kept)
    return catalog


def _in_known_version(content: bytes, file: Content) -> bytes:
    from obspy.io.seiscomp.event import NEW_SCHEMA_VERSION, SCHEMA_VERSION

    schema = _SCHEMA.search(content)
    if schema is None or (stated := f"{int(schema[1])}.{int(schema[2])}") in SCHEMA_VERSION:
        return content
    version = SCHEMA_VERSION[0 if (int(schema[1]), int(schema[2])) < (0, 7) else -1]
    file.note(f"ObsPy does not know version {stated} of SCML, so the file is read as {version}")
    new = version in NEW_SCHEMA_VERSION
    site = "gfz.de/ns/seiscomp-schema" if new else "gfz-potsdam.de/ns/seiscomp3-schema"
    return content.replace(schema[0], f"http://geofon.{site}/{version}".encode())


def _weigh_unused_times(parameters: Any) -> None:
    """ObsPy gives an arrival whose time was not used no weight at all, which reads as full."""
    ns = namespace_of(parameters)
    for arrival in parameters.iterfind(f"{ns}origin/{ns}arrival"):
        used = arrival.find(ns + "timeUsed")
        if used is not None and (used.text or "").strip() in ("false", "0"):
            used.text = "true"
            weight = arrival.find(ns + "weight")
            (etree.SubElement(arrival, ns + "weight") if weight is None else weight).text = "0"


def _add_missing_events(parameters: Any, file: Content) -> None:
    """SeisComP's tools export bare origins and picks; ObsPy drops what no event refers to."""
    ns, origins = namespace_of(parameters), parameters.findall("{*}origin")

    def add_event(origin_id: str) -> None:
        event = etree.SubElement(parameters, f"{ns}event", publicID=f"{origin_id}/event")
        for link in ("preferredOriginID", "originReference"):
            etree.SubElement(event, ns + link).text = origin_id

    if origins and parameters.find(ns + "event") is None:
        file.note(f"there are {len(origins)} origins and no events, so each is read as an event")
        for origin in origins:
            add_event(origin.get("publicID"))
    named = {link.text for link in parameters.iterfind(f"{ns}event/{ns}originReference")}
    origins = [origin for origin in origins if origin.get("publicID") in named]
    linked = {link.text for o in origins for link in o.iterfind(f"{ns}arrival/{ns}pickID")}
    loose = [p for p in parameters.iterfind(ns + "pick") if p.get("publicID") not in linked]
    if loose:
        origin = etree.SubElement(parameters, ns + "origin", publicID=_SPARE)
        for pick in loose:
            arrival = etree.SubElement(origin, ns + "arrival")
            etree.SubElement(arrival, ns + "pickID").text = pick.get("publicID")
        add_event(_SPARE)
