"""Associated picks as events with ids, and those as QuakeML."""

import io
from collections.abc import Container, Iterable, Sequence
from datetime import datetime, timedelta

from obspy_vpvs.adapters.comments.plan import CommentPlan
from obspy_vpvs.adapters.comments.storable import Results
from obspy_vpvs.adapters.comments.text import ID_ROOT
from obspy_vpvs.core.records import EventRecord, PickRecord
from obspy_vpvs.io.quakeml.splice import Splicer
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.valid import made_valid
from obspy_vpvs.io.quakeml.writer import event_uri, write_records

QUAKEML_ENDINGS = (".xml", ".qml", ".quakeml")


def event_name(time: float, taken: Container[str | None]) -> str:
    """An id from the origin time, so that the events of separate runs can be joined."""
    moment = datetime(1970, 1, 1) + timedelta(seconds=round(time, 1))
    name = event_uri(f"{moment:%Y%m%dT%H%M%S}.{moment.microsecond // 100_000}")
    while name in taken:
        name += "b"
    return name


def event_record(name: str, picks: Sequence[PickRecord]) -> EventRecord:
    """It has no Origin, since QuakeML wants a place for one."""
    return EventRecord(name, [p._replace(id=f"{name}/pick/{n}") for n, p in enumerate(picks, 1)])


def quakeml(events: Iterable[EventRecord], results: Results) -> bytes:
    """The events, with the results as comments."""
    plain, commented = io.BytesIO(), io.BytesIO()
    write_records(events, plain)
    plain.seek(0)
    valid = made_valid(XmlBytes(plain, "the events"))
    Splicer(CommentPlan(results)).copy(valid, commented, lambda n: None)
    return commented.getvalue()


def loose_quakeml(picks: Sequence[PickRecord], results: Results) -> bytes:
    """Picks of no event, held as ``live`` holds them: no fit takes that for an earthquake."""
    return quakeml([EventRecord(f"{ID_ROOT}live/table/picks", picks)], results)
