"""The entry points that ObsPy calls: it reads format PICKTABLE and writes format VPVS.

ObsPy asks every plugin about files of unknown format, so the imports wait until they are needed.
"""

import io
import os
import warnings
from typing import Any

_HEAD_BYTES = 1 << 16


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


def is_pick_table(source: Any) -> bool:
    """Whether a name or file object holds a pick table. Never raises."""
    try:
        from obspy_vpvs.io import pick_tables
        from obspy_vpvs.io.files import head_text

        return pick_tables.is_pick_table(head_text(_content(source, _HEAD_BYTES)))
    except Exception:
        return False


def read_pick_table(source: Any, **unused: Any) -> Any:
    """A Catalog with an Event for each event of the table."""
    from obspy import read_events

    from obspy_vpvs.core.errors import VpVsWarning
    from obspy_vpvs.io.files import decode
    from obspy_vpvs.io.pick_tables import table_records
    from obspy_vpvs.io.quakeml.writer import write_records

    name = str(getattr(source, "name", "pick table") if hasattr(source, "read") else source)
    notes: list[str] = []
    records = table_records(decode(_content(source), name, notes.append), name, notes)
    if n_loose := sum(len(record.picks) for record in records if record.id is None):
        notes.append(f"{n_loose} picks belong to no event, so the Catalog does not hold them")
    for note in dict.fromkeys(notes):
        warnings.warn(f"{name}: {note}", VpVsWarning, stacklevel=2)
    quakeml = io.BytesIO()
    write_records(records, quakeml)
    quakeml.seek(0)
    return read_events(quakeml, format="QUAKEML")


def write_ratios(catalog: Any, filename: Any, method: str | None = None, **options: Any) -> None:
    """A CSV row for each event, with its stored result, or with a fresh fit if none has one.

    ``method`` chooses among stored results (by default robust, else the last) and sets the fit's.
    Any of `wadati_joint`'s ``options`` asks for a fresh fit.
    """
    from obspy_vpvs.adapters.catalog import pick_table
    from obspy_vpvs.adapters.comments import results_on
    from obspy_vpvs.adapters.wadati import event_rows, pairing_options
    from obspy_vpvs.adapters.wadati_result import WadatiResult
    from obspy_vpvs.io.files import atomic_write
    from obspy_vpvs.io.ratio_table import ratio_table

    stored = []
    for event in catalog:
        found = {r.method: r for r in results_on(event) if isinstance(r, WadatiResult)}
        fallback = None if method else next(reversed(found.values()), None)
        stored.append(None if options else found.get(method or "robust", fallback))
    if not all(stored):
        method = method or next((result.method for result in stored if result), "robust")
        fresh = event_rows(pick_table(catalog), pairing_options(method, options), method)
        stored = [old or new for old, new in zip(stored, fresh, strict=True)]
    text = ratio_table(filter(None, stored))
    if not hasattr(filename, "write"):
        with atomic_write(filename) as stream:
            stream.write(text.encode())
    else:
        filename.write(text if isinstance(filename, io.TextIOBase) else text.encode())
