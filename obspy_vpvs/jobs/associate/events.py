"""Associated picks as events with ids, and those as QuakeML."""

import io
from collections.abc import Container, Iterable, Sequence
from datetime import datetime, timedelta

import numpy as np

from obspy_vpvs.adapters.comments.plan import plan_for_stream
from obspy_vpvs.adapters.comments.storable import Results
from obspy_vpvs.adapters.comments.text import ID_ROOT
from obspy_vpvs.core.records import EventRecord, PickRecord
from obspy_vpvs.io.quakeml.splice import Splicer
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.valid import warn_of_untimed
from obspy_vpvs.io.quakeml.writer import Batch, event_uri, quakeml_blocks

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
    batches = [Batch.of(event) for event in events if event.id is not None]
    warn_of_untimed("the events", sum(int((~np.isfinite(b.picks.time)).sum()) for b in batches))
    return commented(batches, results)


def commented(batches: Iterable[Batch], results: Results) -> bytes:
    """`quakeml` for events whose picks all have times."""
    valid = XmlBytes.of_blocks(quakeml_blocks(batches, valid=True), "the events")
    Splicer(plan_for_stream(results)).copy(valid, output := io.BytesIO(), lambda n: None)
    return output.getvalue()


def loose_quakeml(picks: Sequence[PickRecord], results: Results) -> bytes:
    """Picks of no event, held as ``live`` holds them: no fit takes that for an earthquake."""
    return quakeml([EventRecord(f"{ID_ROOT}live/table/picks", picks)], results)
