"""One catalog file of any format, as a pick table, as QuakeML or as a Catalog."""

import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import event_record
from obspy_vpvs.adapters.comments.objects import comments_on
from obspy_vpvs.core.errors import InputError, UnknownFormatError, warn
from obspy_vpvs.core.picks import PickTable, build_table
from obspy_vpvs.core.records import EventRecord, PickRecord
from obspy_vpvs.io.buffers import archive_members
from obspy_vpvs.io.catalogs.columns import NO_EVENT, PickColumns
from obspy_vpvs.io.catalogs.content import Content, xml_root
from obspy_vpvs.io.catalogs.formats import ARCHIVE, OTHER, SAC, format_of
from obspy_vpvs.io.catalogs.obspy_formats import fix_random_ids
from obspy_vpvs.io.catalogs.pick_table import read_frame
from obspy_vpvs.io.catalogs.refusal import refusal
from obspy_vpvs.io.files import HEAD_BYTES, head_text, is_frame, open_binary
from obspy_vpvs.io.quakeml.reader import event_records
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.valid import made_valid, warn_of_untimed
from obspy_vpvs.io.quakeml.writer import quakeml_blocks

Comments = list[tuple[str, str]]


class CatalogFile:
    """A path whose format is told by its content, or a DataFrame. It is parsed once."""

    def __init__(self, source: Any) -> None:
        self._frame = source if is_frame(source) else None
        self.path = Path("the DataFrame") if is_frame(source) else source
        self.notes: list[str] = []
        self.companions: list[Path] = []
        self._events: Any = None
        self._loose: list[PickRecord] = []
        start = b""
        if not is_frame(source):
            with open_binary(source, is_input=False) as stream:
                start = stream.read(HEAD_BYTES)
        self._format = format_of(start)
        self._start = start[:4000]
        self.is_quakeml = self._format is None and xml_root(head_text(start)) == "quakeml"
        self.is_sac = self._format is SAC

    def __str__(self) -> str:
        return str(self.path)

    def unpacked(self) -> list["CatalogFile"]:
        """The members, if this is a zip or tar archive of catalogs; else the file itself."""
        if self._format is not ARCHIVE:
            return [self]
        members = list(
            map(CatalogFile, archive_members(str(self), self._content(ARCHIVE.max_bytes)))
        )
        are_catalogs = all(m.is_quakeml or m._format not in (None, SAC, OTHER) for m in members)
        return members if members and are_catalogs else [self]

    def records(
        self, advance: Callable[[int], object] = lambda n: None, comments: Comments | None = None
    ) -> Iterator[EventRecord]:
        """The events. ``comments``, if given, gets those of the picks."""
        if self.is_quakeml:
            with self.quakeml() as source:
                yield from event_records(source, advance, comments)
        elif isinstance(events := self._parsed(advance), PickColumns):
            yield from events.records()
        else:
            yield from map(event_record, events)
            yield from [EventRecord(None, self._loose)] * bool(self._loose)
            if comments is not None:
                comments += comments_on(events)

    def columns(self, advance: Callable[[int], object] = lambda n: None) -> PickColumns | None:
        """What one of our own readers gives; None for QuakeML, and for what ObsPy reads."""
        events = None if self.is_quakeml else self._parsed(advance)
        return events if isinstance(events, PickColumns) else None

    def picks(self, advance: Callable[[int], object] = lambda n: None) -> PickTable:
        """The pick table."""
        columns = self.columns(advance)
        return build_table(self.records(advance)) if columns is None else columns.table()

    @contextmanager
    def quakeml(self, *, valid: bool = True) -> Iterator[XmlBytes]:
        """The file itself if it is QuakeML, else its conversion.

        One that need not be ``valid`` keeps long codes, and origins that have no place.
        """
        if self.is_quakeml:
            with open_binary(self.path) as stream:
                yield XmlBytes(stream, str(self.path))
            return
        yield self._converted(valid)

    def _converted(self, valid: bool) -> XmlBytes:
        events, name = self._parsed(), str(self)
        is_ours = isinstance(events, PickColumns)
        if n_loose := (events.event == NO_EVENT).sum() if is_ours else len(self._loose):
            warn(f"{self}: {n_loose} picks belong to no event, so the catalog does not hold them")
        if self._format and self._format.catalog:
            content = Content(str(self), self._content(self._format.max_bytes))
            events = self._format.catalog(content)
            for note in content.notes:
                if note not in self.notes:
                    warn(f"{self}: {note}")
        if isinstance(events, PickColumns):
            untimed = ~np.isfinite(events.picks.time) & (events.event != NO_EVENT)
            warn_of_untimed(name, int(untimed.sum()) if valid else 0)
            return XmlBytes.of_blocks(quakeml_blocks(events.batches(), valid=valid), name)
        try:
            with warnings.catch_warnings(action="ignore"):
                events.write(written := io.BytesIO(), format="QUAKEML")
        except Exception as error:  # ObsPy's writer raises every kind
            raise InputError(f"{self}: ObsPy cannot write it as QuakeML: {error!r}") from error
        written.seek(0)
        return made_valid(XmlBytes(written, name)) if valid else XmlBytes(written, name)

    def _content(self, limit: int) -> bytes:
        with open_binary(self.path, is_input=False) as stream:
            content = io.BytesIO()
            while block := stream.read(1 << 24):
                if content.write(block) and content.tell() > limit:
                    raise InputError(
                        f"{self.path}: larger than the limit of {limit / 1e6:g} MB for its "
                        "format; split it into several files"
                    )
        return content.getvalue()

    def _parsed(self, advance: Callable[[int], object] = lambda n: None) -> Any:
        if self._events is None and self._frame is not None:
            self._events = read_frame(self._frame, Content(str(self), b"", self.notes)).in_order()
        if self._events is None:
            if self._format is None:
                raise UnknownFormatError(refusal(str(self), self._start))
            content = Content(str(self), self._content(self._format.max_bytes), self.notes, advance)
            content = replace(content, companions=self.companions, loose=self._loose)
            try:
                self._events = self._format.read(content)
            except UnknownFormatError as error:
                raise UnknownFormatError(refusal(str(self), self._start, str(error))) from None
            if isinstance(self._events, PickColumns):
                self._events = self._events.in_order()
            else:
                fix_random_ids(self._events, content.digest())
        return self._events


def catalog_files(sources: list[Any]) -> list[CatalogFile]:
    """A CatalogFile for each; but one for all SAC files, since each holds one trace of an event."""
    files = [file for source in sources for file in CatalogFile(source).unpacked()]
    traces = [file for file in files if file.is_sac]
    if len(traces) > 1:
        # A worker's folder may not be ours.
        traces[0].path, *traces[0].companions = (file.path.absolute() for file in traces)
    return [file for file in files if not file.is_sac or file is traces[0]]
