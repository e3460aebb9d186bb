"""New QuakeML: from the records of a pick table, and from several files joined."""

import hashlib
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import accumulate, compress, pairwise
from math import isfinite
from typing import IO, Any, NamedTuple
from xml.sax.saxutils import escape

import numpy as np
from lxml import etree

from obspy_vpvs.adapters.catalog import EXTRA_CODES, EXTRA_NAMESPACE, EXTRA_ORIGIN
from obspy_vpvs.adapters.comments.text import ID_ROOT
from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.labels import Labels, combinations
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import MODELLED, NOT_EXISTING, EventRecord, OriginRecord
from obspy_vpvs.io.quakeml.stream import XmlBytes, catalog_children, local_name, namespace_of

BED = "http://quakeml.org/xmlns/bed/1.2"
HEAD = f"""<?xml version="1.0" encoding="utf-8"?>
<q:quakeml xmlns="{BED}" xmlns:q="http://quakeml.org/xmlns/quakeml/1.2"
    xmlns:vpvs="{EXTRA_NAMESPACE}">
  <eventParameters publicID="smi:local/catalog">
""".encode()
TAIL = b"  </eventParameters>\n</q:quakeml>\n"
CODE_LENGTH = 8  # the most that the schema allows
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NEEDS_NO_ESCAPE = re.compile(r"[A-Za-z0-9_.:/~\-]*")
_IN_ATTRIBUTES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}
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


class PickLists(NamedTuple):
    """A column for each field of a PickRecord."""

    id: Sequence[str]
    network: Sequence[str]
    station: Sequence[str]
    phase: Sequence[str]
    time: Floats
    uncertainty: Floats
    mode: Sequence[str]
    rejected: Bools
    weight: Floats
    distance_km: Floats
    probability: Floats
    location: Sequence[str]
    channel: Sequence[str]
    void: Sequence[str]


class Batch(NamedTuple):
    """Events whose picks carry their own weights, as tables give them. The picks are apart."""

    events: Sequence[EventRecord]
    n_picks: Sequence[int]  # of each event
    picks: PickLists

    @classmethod
    def of(cls, event: EventRecord) -> "Batch":
        """One event with its own picks."""
        columns: Any = (
            zip(*event.picks, strict=True) if event.picks else [()] * len(PickLists._fields)
        )
        return cls([event], [len(event.picks)], PickLists(*columns))


def write_records(events: Iterable[EventRecord], output: IO[bytes]) -> None:
    """Write events whose picks carry their own weights. The file need not be valid."""
    batches = (Batch.of(event) for event in events if event.id is not None)
    output.writelines(quakeml_blocks(batches, valid=False))


def quakeml_blocks(batches: Iterable[Batch], *, valid: bool) -> Iterator[bytes]:
    """A catalog, piece by piece.

    A ``valid`` one lacks the picks without a time. Its long codes, and its origins without a time
    and a place, are in our namespace, as `made_valid` would put them.
    """
    yield HEAD
    for batch in batches:
        yield "".join(_events(batch, valid)).encode(errors="replace")
    yield TAIL


def short_code(code: str) -> str:
    """A code that the schema allows. Names that start alike stay apart, in every event and file."""
    if len(code) <= CODE_LENGTH:
        return code
    return code[:4] + hashlib.sha1(code.encode(), usedforsecurity=False).hexdigest()[:4]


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


def _text(text: str) -> str:
    """Fit for an element or an attribute."""
    if _NEEDS_NO_ESCAPE.fullmatch(text):
        return text
    return escape(_NOT_IN_XML.sub("\ufffd", text), _IN_ATTRIBUTES)


def _texts(texts: Sequence[str]) -> Sequence[str]:
    return texts if _NEEDS_NO_ESCAPE.fullmatch("".join(texts)) else list(map(_text, texts))


def _iso(seconds: Floats) -> list[str]:
    """Less the Z. A missing time is NaT."""
    times: list[str] = np.datetime_as_string(np.round(seconds * 1e6).astype("M8[us]")).tolist()
    return times


def _number(tag: str, value: float) -> str:
    return f"<{tag}>{value!r}</{tag}>" if isfinite(value) else ""


def _numbers(tag: str, values: Floats) -> list[str]:
    """`_number` of each. Those that recur are spelled once."""
    if not np.isfinite(values).any():
        return [""] * len(values)
    distinct, index = np.unique(np.asarray(values, float), return_inverse=True)
    return list(map([_number(tag, v) for v in distinct.tolist()].__getitem__, index.tolist()))


def _quantity(tag: str, value: float) -> str:
    return f"<{tag}>{_number('value', value)}</{tag}>" if isfinite(value) else ""


def _events(batch: Batch, valid: bool) -> Iterator[str]:
    picks, void = batch.picks, list(batch.picks.void)
    origins = [event.origins[0] if event.origins else None for event in batch.events]
    is_written = [o is not None and (not valid or _is_placed(o)) for o in origins]
    has_arrival = np.repeat(is_written, batch.n_picks)
    ids = _texts(picks.id)
    elements = _picks(picks, ids, has_arrival, valid)
    arrivals = _arrivals(picks, ids) if any(is_written) else []
    kept = (np.isfinite(picks.time) | (not valid)).tolist()
    spans = (slice(*ends) for ends in pairwise(accumulate(batch.n_picks, initial=0)))
    for event, origin, written, rows in zip(batch.events, origins, is_written, spans, strict=True):
        name = _text(str(event.id))
        yield f'    <event publicID="{name}">\n'
        if set(void[rows]) == {NOT_EXISTING}:
            yield "      <type>not existing</type>\n"
        if origin and written:
            yield _origin(origin, "".join(compress(arrivals[rows], kept[rows])))
        if isfinite(event.magnitude):
            yield f"      <preferredMagnitudeID>{name}/magnitude</preferredMagnitudeID>\n"
            mag = _quantity("mag", event.magnitude)
            yield f'      <magnitude publicID="{name}/magnitude">{mag}</magnitude>\n'
        yield "".join(compress(elements[rows], kept[rows]))
        if origin and not written:
            yield _unplaced_origin(origin)
        yield "    </event>\n"


def _picks(picks: PickLists, ids: Sequence[str], has_arrival: Bools, valid: bool) -> list[str]:
    """An element for each pick. One without an arrival holds its weight and distance itself."""
    times = (
        "" if time == "NaT" else f"<time><value>{time}Z</value>{error}</time>"
        for time, error in zip(
            _iso(np.asarray(picks.time, float)),
            _numbers("uncertainty", picks.uncertainty),
            strict=True,
        )
    )
    rejected = Labels(["", "rejected"], np.asarray(picks.rejected, dtype=np.int8))
    states = picks.phase, picks.void, picks.mode, rejected
    codes = picks.network, picks.station, picks.location, picks.channel
    distinct, index = combinations(*map(Labels.of, (*states, *codes)))
    columns = (
        ids,
        times,
        Labels([_labels(valid, *labels) for labels in distinct], index),
        _numbers("vpvs:weight", np.where(has_arrival, np.nan, picks.weight)),
        _numbers("vpvs:distance_km", np.where(has_arrival, np.nan, picks.distance_km)),
        _numbers("vpvs:probability", picks.probability),
    )
    return [
        f'      <pick publicID="{name}">{time}{labels}{weight}{distance}{probability}</pick>\n'
        for name, time, labels, weight, distance, probability in zip(*columns, strict=True)
    ]


@lru_cache(maxsize=1 << 14)
def _labels(valid: bool, phase: str, void: str, mode: str, status: str, *codes: str) -> str:
    """All that many picks have in common. ``codes`` are those of `EXTRA_CODES`."""
    given = {name: _NOT_IN_XML.sub("\ufffd", c) for name, c in zip(EXTRA_CODES, codes, strict=True)}
    shown = {name: short_code(code) if valid else code for name, code in given.items()}
    names = EXTRA_CODES if given["location"] or given["channel"] else EXTRA_CODES[:2]
    stream = "".join(f' {name}Code="{_text(shown[name])}"' for name in names)
    parts = [
        f"<waveformID{stream}/><phaseHint>{_text(phase)}</phaseHint>",
        f"<methodID>smi:local/{MODELLED}</methodID>" if void == MODELLED else "",
        f"<evaluationMode>{mode}</evaluationMode>" if mode else "",
        f"<evaluationStatus>{status}</evaluationStatus>" if status else "",
        *(f"<vpvs:{n}>{_text(given[n])}</vpvs:{n}>" for n in names if shown[n] != given[n]),
    ]
    return "".join(parts)


def _arrivals(picks: PickLists, ids: Sequence[str]) -> list[str]:
    distances = _numbers("distance", np.asarray(picks.distance_km) / KM_PER_DEGREE)
    columns = ids, _texts(list(picks.phase)), distances, _numbers("timeWeight", picks.weight)
    return [
        f'        <arrival publicID="{name}/arrival"><pickID>{name}</pickID>'
        f"<phase>{phase}</phase>{distance}{weight}</arrival>\n"
        for name, phase, distance, weight in zip(*columns, strict=True)
    ]


def _is_placed(origin: OriginRecord) -> bool:
    return isfinite(origin.time + origin.latitude + origin.longitude)


def _origin_values(origin: OriginRecord) -> list[str]:
    """The time, latitude, longitude and depth in m; empty where they are not known."""
    time = _iso(np.array([origin.time]))[0] + "Z" if isfinite(origin.time) else ""
    place = origin.latitude, origin.longitude, round(origin.depth_km * 1000, 6)
    return [time, *(repr(value) if isfinite(value) else "" for value in place)]


def _origin(origin: OriginRecord, arrivals: str) -> str:
    values = zip(("time", "latitude", "longitude", "depth"), _origin_values(origin), strict=True)
    known = "".join(f"<{tag}><value>{value}</value></{tag}>" for tag, value in values if value)
    name = _text(origin.id)
    return (
        f"      <preferredOriginID>{name}</preferredOriginID>\n"
        f'      <origin publicID="{name}">{known}\n{arrivals}      </origin>\n'
    )


def _unplaced_origin(origin: OriginRecord) -> str:
    values = zip(EXTRA_ORIGIN, _origin_values(origin), strict=True)
    return "".join(f"      <vpvs:{tag}>{value}</vpvs:{tag}>\n" for tag, value in values if value)
