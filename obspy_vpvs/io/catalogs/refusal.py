"""What a file that is no catalog looks like."""

import re

from obspy_vpvs.io.catalogs.content import xml_root
from obspy_vpvs.io.catalogs.formats import WHAT_IS_READ
from obspy_vpvs.io.files import head_text
from obspy_vpvs.io.tables.pick_columns import EXPECTED

_BINARY = {
    rb"PK\x03\x04|.{257}ustar": "an archive without SAC files, and not all catalogs; unpack it",
    rb"\xd0\xcf\x11\xe0": "an older Excel or Word file; save it as .xlsx or CSV",
    rb"%PDF": "a PDF document",
    rb"\x89PNG|\xff\xd8\xff|GIF8": "a picture",
    rb"[\d \0]{6}[DRQM][ \0]|MS\x03": "miniSEED waveforms",
    rb"\x89HDF": "an HDF5 file",
    rb"ARROW1": "an Arrow table; save it as Parquet",
    rb"SQLite format": "an SQLite database",
    rb"BZh\d|\xfd7zXZ|7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd": "packed data; unpack it, or use gzip",
}
_ROOTS = {"html": "a web page", "fdsnstationxml": "StationXML, which lists stations"}
_NUMBER = r"[-+]?[\d.]+(?:[eE][-+]?\d+)?"
_TEXT = {
    r"\s*[\[{]\s*[\"{\[\]}]": "JSON",
    rf"\s*#\s*\d+\s+\d+( +{_NUMBER})?\s*\n": "differential times, which are for insitu",
    rf"(\s*[A-Za-z][\w.]*([ \t]+{_NUMBER}){{2,4}}[ \t]*\n){{2}}": "a list of stations",
    rf"(\s*({_NUMBER}[ \t,]+)+{_NUMBER}[ \t]*\n){{2}}": "rows of numbers, such as a list of events",
}


def refusal(name: str, start: bytes, seen: str = "") -> str:
    """The message for a file with these first bytes. ``seen`` is what a reader made of it."""
    if not head_text(start).strip("\0 \t\n"):
        return f"{name}: the file is empty"
    return (
        f"{name}: not a catalog of picks; it looks like {seen or _looks(start)}. "
        f"What is read: {WHAT_IS_READ}"
    )


def _looks(start: bytes) -> str:
    for magic, kind in _BINARY.items():
        if re.match(magic, start, re.DOTALL):
            return kind
    head = head_text(start)[:2000]
    if sum(c == "\ufffd" or not (c.isprintable() or c.isspace()) for c in head) > len(head) / 10:
        return "binary data"
    if root := xml_root(head):
        return _ROOTS.get(root.lower(), f"XML with the root element {root[:40]!r}")
    first = "".join(c if c.isprintable() else " " for c in head.lstrip().partition("\n")[0])[:80]
    kinds = (kind for form, kind in _TEXT.items() if re.match(form, head))
    return next(kinds, f"text, or a table without {EXPECTED}") + f"; it starts with {first!r}"
