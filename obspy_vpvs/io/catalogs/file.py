"""One catalog file of any format, as a pick table, as QuakeML or as a Catalog."""

import hashlib
import io
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from obspy_vpvs.adapters.catalog import event_record
from obspy_vpvs.adapters.comments.objects import comments_on
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.picks import PickTable, build_table
from obspy_vpvs.core.records import EventRecord
from obspy_vpvs.io.catalogs.content import Content, UnknownFormatError, xml_root
from obspy_vpvs.io.catalogs.formats import FORMATS
from obspy_vpvs.io.catalogs.obspy_formats import fix_random_ids
from obspy_vpvs.io.catalogs.pick_table import read_pick_table
from obspy_vpvs.io.files import is_frame, open_binary, read_head
from obspy_vpvs.io.quakeml.reader import event_records
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.writer import write_records
from obspy_vpvs.io.tables.pick_columns import EXPECTED
from obspy_vpvs.io.tables.reading import named_text

# QuakeML is streamed and may be of any size; all other formats are read whole.
MAX_WHOLE_BYTES = 500_000_000

Comments = list[tuple[str, str]]


class CatalogFile:
    """A path whose format is told by its content, or a DataFrame. It is parsed once."""

    def __init__(self, source: Any) -> None:
        self._frame = source if is_frame(source) else None
        self.path = Path("the DataFrame") if is_frame(source) else source
        self.notes: list[str] = []
        self._events: Any = None
        head = "" if is_frame(source) else read_head(source)
        self._start = head.lstrip()[:200]
        self.is_quakeml = xml_root(head) == "quakeml"
        self._read = read_pick_table if is_frame(source) else _reader_of(head)

    def __str__(self) -> str:
        return str(self.path)

    def records(
        self, advance: Callable[[int], object] = lambda n: None, comments: Comments | None = None
    ) -> Iterator[EventRecord]:
        """The events. With ``comments``, which gets those of the picks, channels are read too."""
        if self.is_quakeml:
            with self.quakeml() as source:
                yield from event_records(source, advance, comments)
        elif isinstance(events := self._parsed(advance), list):
            yield from events
        else:
            yield from map(event_record, events)
            if comments is not None:
                comments += comments_on(events)

    def picks(self, advance: Callable[[int], object] = lambda n: None) -> PickTable:
        """The pick table."""
        return build_table(self.records(advance))

    @contextmanager
    def quakeml(self) -> Iterator[XmlBytes]:
        """The file itself if it is QuakeML, else its conversion."""
        if self.is_quakeml:
            with open_binary(self.path) as stream:
                yield XmlBytes(stream, str(self.path))
            return
        converted = io.BytesIO()
        if isinstance(events := self._parsed(), list):
            write_records(events, converted)
        else:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                events.write(converted, format="QUAKEML")
        converted.seek(0)
        yield XmlBytes(converted, str(self.path))

    def _content(self) -> bytes:
        if self._frame is not None:
            return named_text(self._frame)[0].encode()
        with open_binary(self.path, is_input=False) as stream:
            content = bytearray()
            while block := stream.read(1 << 24):
                content += block
                if len(content) > MAX_WHOLE_BYTES:
                    raise InputError(
                        f"{self.path}: larger than the limit of {MAX_WHOLE_BYTES / 1e6:g} MB for "
                        "formats other than QuakeML; split it into several files"
                    )
        return bytes(content)

    def _parsed(self, advance: Callable[[int], object] = lambda n: None) -> Any:
        if self._events is None:
            if self._read is None:
                raise self._no_catalog()
            content = Content(str(self), self._content(), self.notes, advance)
            try:
                self._events = self._read(content)
            except UnknownFormatError:
                raise self._no_catalog() from None
            if not isinstance(self._events, list):
                digest = hashlib.sha1(content.data, usedforsecurity=False).hexdigest()
                fix_random_ids(self._events, digest[:10])
        return self._events

    def _no_catalog(self) -> UnknownFormatError:
        if not self._start:
            return UnknownFormatError(f"{self}: the file is empty")
        if self._start.startswith("PK\x03\x04"):
            return UnknownFormatError(f"{self}: a zip file or workbook; unpack it, or save CSV")
        first_line = self._start.partition("\n")[0][:80]
        return UnknownFormatError(
            f"{self}: not a catalog that ObsPy reads, nor a table with {EXPECTED}; "
            f"it starts with {first_line!r}"
        )


def _reader_of(head: str) -> Callable[[Content], Any] | None:
    start = head.lstrip()
    if not start.strip("\0") or start.startswith("PK\x03\x04"):
        return None
    if xml_root(head) not in (None, "seiscomp"):
        return None
    return next(format.read for format in FORMATS if format.fits(head))
