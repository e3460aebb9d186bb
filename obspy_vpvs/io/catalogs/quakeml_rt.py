"""QuakeML-RT, in which picks and origins stand beside the events that refer to them."""

import io
import re
from copy import deepcopy
from typing import Any

from lxml import etree

from obspy_vpvs.io.catalogs.content import Content, xml_root
from obspy_vpvs.io.catalogs.obspy_formats import read_whole
from obspy_vpvs.io.quakeml.reader import event_reader
from obspy_vpvs.io.quakeml.stream import XmlBytes, ended_elements, local_name, namespace_of

_FIRST_PART = re.compile(r"<(?:[\w.-]+:)?(event|pick|origin|amplitude|magnitude)[\s>]")
_PARTS = ("pick", "amplitude", "origin", "stationMagnitude", "magnitude", "focalMechanism")
# Picks belong to an event through its arrivals; such links lead to all else.
_LINK = re.compile(r"\w+Reference|preferred\w+ID|(pick|amplitude|stationMagnitude)ID")


def fits(head: str) -> bool:
    """Whether the file is in the real-time namespace, and does not nest its picks after all."""
    if xml_root(head) != "quakeml" or "/xmlns/bed-rt/" not in head:
        return False
    first = _FIRST_PART.search(head)
    return "originReference" in head or (first is not None and first[1] != "event")


def read(file: Content) -> Any:
    """A Catalog. Picks that no event refers to go to ``file.loose``."""
    source = XmlBytes(io.BytesIO(file.data), file.name)
    *_, root = ended_elements(source, ("{*}event",), max_bytes=2 * len(file.data))
    for parameters in root.iterfind("{*}eventParameters"):
        parts = {c.get("publicID"): c for c in parameters if local_name(c) in _PARTS}
        ns = namespace_of(parameters)
        used = {key for event in parameters.iterfind(ns + "event") for key in _nest(event, parts)}
        spare = etree.Element(ns + "event")
        for key, part in parts.items():
            parameters.remove(part)
            if key not in used and local_name(part) == "pick":
                spare.append(part)
        file.loose.extend(event_reader(ns)(spare).picks)
    content = re.sub(rb"(/xmlns/(?:bed|quakeml))-rt/", rb"\1/", etree.tostring(root))
    return read_whole(io.BytesIO(content), "QUAKEML", file)


def _nest(event: Any, parts: dict[str, Any]) -> set[str]:
    """Copy into an event all that it refers to, and give their ids."""
    used, waiting = {child.get("publicID") for child in event}, [event]
    while waiting:
        for link in list(waiting.pop().iter()):
            key = (link.text or "").strip()
            if key in parts and key not in used and _LINK.fullmatch(local_name(link)):
                used.add(key)
                waiting.append(deepcopy(parts[key]))
                event.append(waiting[-1])
    for child in list(event):
        if local_name(child).endswith("Reference"):
            event.remove(child)
    return used
