"""One catalog file of any format, as a pick table, as QuakeML or as a Catalog."""

import hashlib
import io
import re
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from obspy_vpvs.adapters.catalog import pick_table
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.picks import PickTable, build_table
from obspy_vpvs.core.records import EventRecord
from obspy_vpvs.io import obspy_formats
from obspy_vpvs.io.files import decode, head_text, open_binary
from obspy_vpvs.io.obspy_formats import UnknownFormatError, skipped_note
from obspy_vpvs.io.pha import is_pha, pha_records
from obspy_vpvs.io.pick_columns import EXPECTED
from obspy_vpvs.io.pick_tables import is_pick_table, table_records
from obspy_vpvs.io.quakeml.reader import event_records
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.writer import write_records

# QuakeML is streamed and may be of any size; all other formats are read whole.
MAX_WHOLE_BYTES = 500_000_000
HEAD_BYTES = 1 << 16
_XML_ROOT = re.compile(r"<!--.*?-->|<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)


class CatalogFile:
    """A path whose format is told by its content. What is slow to read is read once."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.notes: list[str] = []
        self._catalog: Any = None
        with open_binary(path) as stream:
            self._head = head_text(stream.read(HEAD_BYTES))
        self.format = _format_of(self._head)
        self._head = self._head.lstrip()[:200]

    def __fspath__(self) -> str:
        return str(self.path)

    def __str__(self) -> str:
        return str(self.path)

    def picks(self, advance: Callable[[int], object] = lambda n: None) -> PickTable:
        """The pick table; its notes name this file."""
        if self.format == "quakeml":
            with self.quakeml() as source:
                table = build_table(event_records(source, advance, channels=False))
        elif self.format in ("pha", "table"):
            table = build_table(self._records)
        else:
            table = pick_table(self._obspy_catalog(advance))
        notes = dict.fromkeys(self.notes + table.notes)
        return replace(table, notes=[f"{self.path}: {note}" for note in notes])

    @contextmanager
    def quakeml(self) -> Iterator[XmlBytes]:
        """The file itself if it is QuakeML, else its conversion."""
        if self.format == "quakeml":
            with open_binary(self.path) as stream:
                yield XmlBytes(stream, str(self.path))
            return
        converted = io.BytesIO()
        if self.format in ("pha", "table"):
            write_records(self._records, converted)
        else:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                self._obspy_catalog().write(converted, format="QUAKEML")
        converted.seek(0)
        yield XmlBytes(converted, str(self.path))

    def _content(self) -> bytes:
        with open_binary(self.path) as stream:
            content = bytearray()
            while block := stream.read(1 << 24):
                content += block
                if len(content) > MAX_WHOLE_BYTES:
                    raise InputError(
                        f"{self.path}: larger than the limit of {MAX_WHOLE_BYTES / 1e6:g} MB for "
                        "formats other than QuakeML; split it into several files"
                    )
        return bytes(content)

    @cached_property
    def _records(self) -> list[EventRecord]:
        text = decode(self._content(), self.path, self.notes.append)
        if self.format == "table":
            return table_records(text, str(self.path), self.notes)
        skipped: list[str] = []
        records = list(pha_records(text, skipped))
        self.notes += skipped_note("unreadable lines", skipped)
        return records

    def _obspy_catalog(self, advance: Callable[[int], object] = lambda n: None) -> Any:
        if self._catalog is not None:
            return self._catalog
        name = str(self.path)
        if self.format == "none":
            raise self._no_catalog()
        content = self._content()
        if self.format == "scml":
            catalog = obspy_formats.read_scml(content, name, self.notes)
        elif self.format == "nordic":
            # SEISAN counts columns in bytes and writes Latin-1, so that is no cause for a note.
            text = decode(content, name, lambda note: None)
            catalog = obspy_formats.read_nordic(text, name, self.notes, advance)
        elif self.format == "nonlinloc":
            text = decode(content, name, self.notes.append)
            catalog = obspy_formats.read_nonlinloc(text, name, self.notes, advance)
        else:
            try:
                catalog = obspy_formats.read_other(content, name)
            except UnknownFormatError:
                raise self._no_catalog() from None
        digest = hashlib.sha1(content, usedforsecurity=False).hexdigest()
        obspy_formats.fix_random_ids(catalog, digest[:10])
        self._catalog = catalog
        return catalog

    def _no_catalog(self) -> UnknownFormatError:
        if not self._head:
            return UnknownFormatError(f"{self.path}: the file is empty")
        if self._head.startswith("PK\x03\x04"):
            return UnknownFormatError(
                f"{self.path}: a zip file or workbook; unpack it, or save CSV"
            )
        first_line = self._head.partition("\n")[0][:80]
        return UnknownFormatError(
            f"{self.path}: not a catalog that ObsPy reads, nor a table with {EXPECTED}; "
            f"it starts with {first_line!r}"
        )


def _format_of(head: str) -> str:
    start = head.lstrip()
    if start.startswith("<"):
        root = next((match[1] for match in _XML_ROOT.finditer(start) if match[1]), "quakeml")
        # Left to our own parser where entities are declared, which refuses them.
        if root == "quakeml" or "<!ENTITY" in start:
            return "quakeml"
        return "scml" if root == "seiscomp" else "none"
    if not start.strip("\0") or start.startswith("PK\x03\x04"):
        return "none"
    if start.startswith("NLLOC "):
        return "nonlinloc"
    if obspy_formats.is_nordic(head):
        return "nordic"
    return "table" if is_pick_table(head) else "pha" if is_pha(head) else "other"
