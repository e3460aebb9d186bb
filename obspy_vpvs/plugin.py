"""The entry points that ObsPy calls: it reads pick files and writes format VPVS.

ObsPy asks every plugin about files of unknown format, so the imports wait until they are needed.
"""

import io
import os
import tempfile
import warnings
from functools import lru_cache, partial
from pathlib import Path
from typing import Any


def _content(source: Any, size: int = -1) -> bytes:
    from obspy_vpvs.io.files import open_binary

    if not hasattr(source, "read"):
        with open_binary(os.fsdecode(source)) as stream:
            return stream.read(size)
    position = source.tell()
    try:
        content: str | bytes = source.read(size)
    finally:
        source.seek(position)
    return content.encode() if isinstance(content, str) else content


class _Reader:
    """ObsPy's two entry points for one of the formats in `io.catalogs.formats`."""

    def __init__(self, name: str) -> None:
        self.name = name

    def is_format(self, source: Any) -> bool:
        """Whether a name or file object is in this format, and needs us. Never raises."""
        try:
            from obspy_vpvs.io.files import HEAD_BYTES

            is_ours = _plugin_of(_content(source, HEAD_BYTES)) == self.name
            return is_ours and not _is_read_without_us(source)
        except Exception:
            return False

    def read_format(self, source: Any, **unused: Any) -> Any:
        """A Catalog with an Event for each event of the file."""
        from obspy import read_events

        from obspy_vpvs.core.errors import InputError, warn
        from obspy_vpvs.io.catalogs.content import Content
        from obspy_vpvs.io.catalogs.formats import FORMATS
        from obspy_vpvs.io.quakeml.writer import write_records

        format = next(format for format in FORMATS if format.plugin == self.name)
        name = str(getattr(source, "name", "the file") if hasattr(source, "read") else source)
        file = Content(name, _content(source))
        records = list(format.read(file).records())
        if not records:
            raise InputError(f"{name}: no events in the format {self.name}")
        if n_loose := sum(len(record.picks) for record in records if record.id is None):
            file.note(f"{n_loose} picks belong to no event, so the Catalog does not hold them")
        for note in dict.fromkeys(file.notes):
            warn(f"{name}: {note}")
        write_records(records, quakeml := io.BytesIO())
        quakeml.seek(0)
        return read_events(quakeml, format="QUAKEML")


@lru_cache(maxsize=1)  # ObsPy asks once for each format
def _plugin_of(start: bytes) -> str:
    from obspy_vpvs.io.catalogs.formats import format_of

    return getattr(format_of(start), "plugin", "")


def _is_read_without_us(source: Any) -> bool:
    """Whether the first other plugin that claims a file reads it, as ObsPy would have it do."""
    from obspy.core.util.base import ENTRY_POINTS
    from obspy.core.util.misc import buffered_load_entry_point

    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        # Some of them take only a name.
        path = os.path.join(folder, "catalog") if hasattr(source, "read") else os.fsdecode(source)
        if hasattr(source, "read"):
            Path(path).write_bytes(_content(source))
        for name, entry in ENTRY_POINTS["event"].items():
            if entry.value == __name__:
                continue
            load = partial(buffered_load_entry_point, entry.dist.name, f"obspy.plugin.event.{name}")
            try:
                if load("isFormat")(path):
                    load("readFormat")(path)
                    return True
            except Exception:  # ObsPy's readers raise every kind
                return False
    return False


def __getattr__(name: str) -> _Reader:
    """``HYPO71`` and the like, as setup.cfg names them."""
    if not name.isupper():
        raise AttributeError(name)
    return _Reader(name)


is_pick_table, read_pick_table = _Reader("PICKTABLE").is_format, _Reader("PICKTABLE").read_format


def write_ratios(catalog: Any, filename: Any, method: str | None = None, **options: Any) -> None:
    """A CSV row for each event, with its stored result, or with a fresh fit if none has one.

    ``method`` chooses among stored results (by default robust, else the last) and sets the fit's.
    Any of `wadati_joint`'s ``options`` asks for a fresh fit.
    """
    from obspy_vpvs.adapters.catalog import pick_table
    from obspy_vpvs.adapters.comments.objects import comments_on
    from obspy_vpvs.adapters.comments.text import ID_ROOT, parse_comments
    from obspy_vpvs.core.options import choice, known_keywords
    from obspy_vpvs.core.pairing import PairingOptions
    from obspy_vpvs.core.wadati.fit import METHODS
    from obspy_vpvs.io.files import write_bytes
    from obspy_vpvs.io.tables.writing import csv_text
    from obspy_vpvs.jobs.paired import pairing_options
    from obspy_vpvs.jobs.wadati.fits import event_rows
    from obspy_vpvs.jobs.wadati.result import WadatiResult

    known_keywords(PairingOptions)(**options)
    stored = []
    for event in catalog:
        own = (c for c in comments_on(event) if c[0].startswith(f"{ID_ROOT}{WadatiResult.kind}/"))
        found = {result.method: result for result in parse_comments(own, WadatiResult)}
        fallback = None if method else next(reversed(found.values()), None)
        stored.append(None if options else found.get(method or "robust", fallback))
    if not all(stored):
        method = method or next((result.method for result in stored if result), "robust")
        pairing = pairing_options(options | {"method": choice("method", method, METHODS)})
        fresh = event_rows(pick_table(catalog), pairing, method)
        stored = [old or new for old, new in zip(stored, fresh, strict=True)]
    text = csv_text((result.rows()[0] for result in stored if result), WadatiResult.columns)
    if not hasattr(filename, "write"):
        write_bytes(filename, text.encode())
        return
    try:
        filename.write(text.encode())
    except TypeError:  # a file of text, whatever its class
        filename.write(text)
