"""What a format's reader is given."""

import hashlib
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from obspy_vpvs.core.records import PickRecord
from obspy_vpvs.core.wording import listed
from obspy_vpvs.io.files import decode, marked_encoding

_XML_ROOT = re.compile(r"<!--.*?-->|<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL)


@dataclass
class Content:
    """A whole file. ``notes`` takes what the reader skips or assumes."""

    name: str
    data: bytes
    notes: list[str] = field(default_factory=list)
    advance: Callable[[int], object] = lambda n_bytes: None
    companions: Sequence[Path] = ()  # further SAC files, since one event spans many
    loose: list[PickRecord] = field(default_factory=list)  # picks that a Catalog has no place for

    def note(self, text: str) -> None:
        """Note something, once."""
        if text not in self.notes:
            self.notes.append(text)

    def digest(self) -> str:
        """The stem of ids for events that have none: the same at each reading."""
        return hashlib.sha1(self.data, usedforsecurity=False).hexdigest()[:10]

    def lines(self) -> list[str]:
        """The lines of `text`."""
        return self.text().split("\n")

    def text(self) -> str:
        """The content as `decode` gives it."""
        return decode(self.data, self.name, self.notes.append)

    def take_utf8(self) -> bytes:
        """`text` as UTF-8. The content is given up, since a large file's memory is needed."""
        data = self.data
        if not data.isascii() or marked_encoding(data):
            data = self.text().encode()
        elif b"\r" in data:
            data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        self.data = b""
        return data.rstrip(b"\x1a")

    def skipped(self, what: str, places: Sequence[str]) -> None:
        """Note what was skipped, naming the first few."""
        if places:
            self.notes.append(f"skipped {what}: {listed(places, 5)}")


def xml_root(head: str) -> str | None:
    """The name of the root element, or None if the file is no XML."""
    if not head.lstrip().startswith("<"):
        return None
    root = next((match[1] for match in _XML_ROOT.finditer(head) if match[1]), "quakeml")
    # Left to our own parser where entities are declared, which refuses them.
    return "quakeml" if "<!ENTITY" in head else root
