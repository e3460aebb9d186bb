"""Make converted QuakeML valid. What the schema has no place for goes in our namespace."""

import io
from typing import Any
from xml.sax.saxutils import quoteattr

from lxml import etree

from obspy_vpvs.adapters.catalog import EXTRA_CODES, EXTRA_NAMESPACE
from obspy_vpvs.core.errors import warn
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.quakeml.stream import XmlBytes, catalog_children, is_event, local_name
from obspy_vpvs.io.quakeml.writer import BED, CODE_LENGTH, HEAD, TAIL, short_code

_NS, _OURS = f"{{{BED}}}", f"{{{EXTRA_NAMESPACE}}}"
_FOLDED = ("time", "latitude", "longitude", "depth", "arrival")


def made_valid(source: XmlBytes) -> XmlBytes:
    """Copy a catalog, mending each event. Our readers give the same picks from the copy."""
    output, started, n_untimed = io.BytesIO(), False, 0
    for child in catalog_children(source, verbatim=True):
        if not started:
            own_id = quoteattr(child.getparent().get("publicID", "smi:local/catalog"))
            output.write(HEAD.replace(b'"smi:local/catalog"', own_id.encode()))
            started = True
        if is_event(child):
            n_untimed += _drop_untimed_picks(child)
            _shorten_codes(child)
            _fold_unplaced_origins(child)
        output.write(b"    " + etree.tostring(child, encoding="utf-8", with_tail=False) + b"\n")
    output.write(TAIL if started else HEAD + TAIL)
    warn_of_untimed(source.name, n_untimed)
    output.seek(0)
    return XmlBytes(output, source.name)


def warn_of_untimed(name: str, n_picks: int) -> None:
    """Say how many picks a valid copy lacks, if any."""
    if n_picks:
        warn(f"{name}: QuakeML has no place for {n_picks} picks that have no time")


def _value(element: Any, name: str) -> str:
    return (element.findtext(f"{_NS}{name}/{_NS}value") or "").strip()


def _keep(element: Any, name: str, text: str | None) -> None:
    if text and element.find(_OURS + name) is None:
        etree.SubElement(element, _OURS + name, nsmap={"vpvs": EXTRA_NAMESPACE}).text = text


def _drop_untimed_picks(event: Any) -> int:
    untimed = [pick for pick in event.iterfind(_NS + "pick") if not _value(pick, "time")]
    ids = {pick.get("publicID") for pick in untimed}
    for pick in untimed:
        event.remove(pick)
    for arrival in event.findall(f"{_NS}origin/{_NS}arrival") if ids else ():
        if arrival.findtext(_NS + "pickID") in ids:
            arrival.getparent().remove(arrival)
    return len(untimed)


def _shorten_codes(event: Any) -> None:
    for stream in event.iter(_NS + "waveformID"):
        for name in EXTRA_CODES:
            code = stream.get(f"{name}Code")
            if code is None and name in EXTRA_CODES[:2]:
                stream.set(f"{name}Code", "")
            elif code and len(code) > CODE_LENGTH:
                stream.set(f"{name}Code", short_code(code))
                _keep(stream.getparent(), name, code)


def _fold_unplaced_origins(event: Any) -> None:
    """An origin needs a time and a place. Else the event and picks keep what it says."""
    origins = event.findall(_NS + "origin")
    preferred = event.find(_NS + "preferredOriginID")
    for origin in origins:
        if all(_value(origin, name) for name in ("time", "latitude", "longitude")):
            continue
        event.remove(origin)
        if any(local_name(child) not in _FOLDED for child in origin):
            text = etree.tostring(origin, encoding="unicode", with_tail=False)
            etree.SubElement(event, _OURS + "origin", nsmap={"vpvs": EXTRA_NAMESPACE}).text = text
        if preferred is not None and preferred.text != origin.get("publicID"):
            continue
        if preferred is not None:
            event.remove(preferred)
        for name in ("time", "latitude", "longitude", "depth"):
            _keep(event, f"origin_{name}", _value(origin, name))
        arrivals = {a.findtext(_NS + "pickID"): a for a in origin.iterfind(_NS + "arrival")}
        for pick in event.iterfind(_NS + "pick") if arrivals else ():
            _fold_arrival(pick, arrivals.get(pick.get("publicID")))


def _fold_arrival(pick: Any, arrival: Any) -> None:
    if arrival is None:
        _keep(pick, "weight", "0")  # the origin did not use it
        return
    if phase := arrival.findtext(_NS + "phase"):
        if pick.find(_NS + "phaseHint") is None:
            pick.insert(0, etree.Element(_NS + "phaseHint"))
        pick.find(_NS + "phaseHint").text = phase
    _keep(pick, "weight", arrival.findtext(_NS + "timeWeight"))
    if degrees := arrival.findtext(_NS + "distance"):
        _keep(pick, "distance_km", f"{number_or_nan(degrees) * KM_PER_DEGREE:.10g}")
