"""Other catalog formats, through ObsPy's readers, with the repairs that ordinary files need."""

import io
import re
import tempfile
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from lxml import etree

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.catalogs.content import Content, UnknownFormatError
from obspy_vpvs.io.files import decode
from obspy_vpvs.io.quakeml.stream import XmlBytes, ended_elements, namespace_of

_RANDOM_ID = re.compile(r"smi:local/[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_OLD_SCML = re.compile(rb"(seiscomp3-schema/)0\.[1-6](?=[\"'])")
_SCATTER = re.compile(r"^SCATTER\b.*?^END_SCATTER.*?$", re.MULTILINE | re.DOTALL)
_BLANK_GT_LEVEL = re.compile(r"(gtLevel)\s+(minDist)")
_NLLOC_START = re.compile(r"^(?=NLLOC )", re.MULTILINE)
_NORDIC_BREAK = re.compile(r"(?<=\n)(?=[ \t]*\n)")
_NORDIC_PICK_HEADER = (
    " STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ7"
)


def is_nordic(head: str) -> bool:
    """Whether text starts with a Nordic origin line."""
    first = next((line for line in head.split("\n") if line.strip()), "")
    return (
        re.match(r" \d{4} [ \d]\d[ \d]\d.[ \d]{4} [ \d.]{4}.[A-Za-z ].{57}1\s*$", first) is not None
    )


def read_scml(file: Content) -> Any:
    """SeisComP's XML."""
    content, name, notes = file.data, file.name, file.notes
    # ObsPy's parser would expand entities, and names no line.
    source = XmlBytes(io.BytesIO(content), name)
    *_, root = ended_elements(source, ("{*}event",), max_bytes=2 * len(content))
    if n_origins := _add_missing_events(root):
        notes.append(f"there are {n_origins} origins and no events, so each is read as an event")
    content = etree.tostring(root)
    content, n_old = _OLD_SCML.subn(rb"\g<1>0.7", content, count=1)
    if n_old:
        notes.append("ObsPy reads SCML from version 0.7 on, so this older file is read as 0.7")
    return _read_whole(io.BytesIO(content), name, "SCML")


def _add_missing_events(root: Any) -> int:
    """SeisComP's tools export bare origins, and ObsPy drops whatever no event refers to."""
    parameters = root.find("{*}EventParameters")
    if parameters is None or parameters.find("{*}event") is not None:
        return 0
    ns, origins = namespace_of(parameters), parameters.findall("{*}origin")
    for origin in origins:
        event = etree.SubElement(
            parameters, f"{ns}event", publicID=f"{origin.get('publicID')}/event"
        )
        for link in ("preferredOriginID", "originReference"):
            etree.SubElement(event, ns + link).text = origin.get("publicID")
    return len(origins)


def read_nordic(file: Content) -> Any:
    """SEISAN's Nordic format."""

    def read(block: str) -> Any:
        lines = [line for line in block.split("\n") if line.strip()]
        picks = [i for i, line in enumerate(lines) if line[79:80] in ("", " ", "4") and i]
        if picks and not any(line[79:80] == "7" for line in lines):
            # ObsPy finds the picks by the header above them, which SEISAN does not need.
            lines.insert(picks[0], _NORDIC_PICK_HEADER)
            file.notes.append(f"the event {lines[0][1:20]!r} has no STAT header; read as if it had")
        return _read_events(io.StringIO("\n".join(lines) + "\n"), "NORDIC")

    # SEISAN counts columns in bytes and writes Latin-1, so that is no cause for a note.
    text = decode(file.data, file.name, lambda note: None)
    return _read_blocks(_NORDIC_BREAK.split(text), read, file)


def read_nonlinloc(file: Content) -> Any:
    """NonLinLoc's hypocentre-phase files."""
    text = file.text()
    if n_scatter := len(_SCATTER.findall(text)):
        file.notes.append(
            f"skipped {n_scatter} SCATTER blocks, which hold location samples, not picks"
        )

    def read(block: str) -> Any:
        block = _BLANK_GT_LEVEL.sub(r"\1 - \2", _SCATTER.sub("", block))
        return _read_events(io.StringIO(block), "NLLOC_HYP")

    return _read_blocks(_NLLOC_START.split(text), read, file)


def read_other(file: Content) -> Any:
    """Whatever else ObsPy detects."""
    # Several of ObsPy's detectors take only a name, and it would expand a pattern in the user's.
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "catalog")
        path.write_bytes(file.data)
        return _read_whole(str(path), file.name, None)


def fix_random_ids(catalog: Any, stem: str) -> None:
    """Give events and picks ids that are the same at each reading, so that results find them."""
    if _RANDOM_ID.fullmatch(str(catalog.resource_id)):
        catalog.resource_id = f"smi:local/catalog/{stem}"
    for number, event in enumerate(catalog, 1):
        if _RANDOM_ID.fullmatch(str(event.resource_id)):
            event.resource_id = f"smi:local/event/{stem}-{number}"
        renamed = {}
        for count, pick in enumerate(event.picks, 1):
            if _RANDOM_ID.fullmatch(old := str(pick.resource_id)):
                pick.resource_id = renamed[old] = f"{event.resource_id}/pick/{count}"
        for link in [*event.amplitudes, *(a for origin in event.origins for a in origin.arrivals)]:
            if str(link.pick_id) in renamed:
                link.pick_id = renamed[str(link.pick_id)]


def _read_events(source: Any, format: str | None) -> Any:
    from obspy import read_events

    with warnings.catch_warnings():
        # The readers warn, event by event, of fields that play no part here.
        warnings.simplefilter("ignore")
        return read_events(source, format, check_compression=False)


def _read_whole(source: Any, name: str, format: str | None) -> Any:
    try:
        return _read_events(source, format)
    except Exception as error:  # ObsPy's readers raise every kind
        if "Unknown format" in str(error):
            raise UnknownFormatError(name) from error
        raise InputError(f"{name}: ObsPy cannot read it: {error!r}") from error


def _read_blocks(blocks: list[str], read: Callable[[str], Any], file: Content) -> Any:
    """Read event by event, so that a bad one costs only itself."""
    from obspy import Catalog

    events, failures, line = [], [], 1
    for block in blocks:
        if block.strip():
            try:
                events += read(block).events
            except Exception as error:  # ObsPy's readers raise every kind
                start = line + block[: len(block) - len(block.lstrip())].count("\n")
                failures.append(f"line {start} ({error!r})")
        line += block.count("\n")
        file.advance(len(block))
    if failures and not events:
        raise InputError(f"{file.name}: ObsPy can read no event; the first is at {failures[0]}")
    file.skipped("events that ObsPy cannot read", failures)
    return Catalog(events)
