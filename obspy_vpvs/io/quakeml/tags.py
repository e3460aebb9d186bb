"""Find elements in the bytes of well-formed XML, so that all around them can stay as it is.

Outside comments, CDATA and processing instructions a ``<`` always starts a tag. With those three
blanked out, a search for a name finds its tags far faster than a parser could.
"""

import html
import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

_HIDING = re.compile(rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<\?.*?(?:\?>|\Z)", re.DOTALL)
_BEFORE_NAME = re.compile(rb"<(/?)([^\s<>/:\"'=]+:)?")
_TAG_REST = re.compile(rb"""[^>"']*(?:(?:"[^"]*"|'[^']*')[^>"']*)*>""")
_ATTRIBUTE = re.compile(rb"""([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_SPACES = bytes.maketrans(b"\t\n\r", b"   ")
_REFERENCE = re.compile(r"&#(x?)([0-9a-fA-F]+);|&\w+;")


class Tag(NamedTuple):
    """A start, end or empty tag, at ``data[start:end]``."""

    start: int
    end: int
    prefix: bytes  # with its colon
    attributes: bytes
    opens: bool
    closes: bool

    def get(self, name: bytes, encoding: str) -> str | None:
        """An attribute's value, as a parser would give it."""
        for match in _ATTRIBUTE.finditer(self.attributes):
            if match[1] == name:
                raw = (match[2] or match[3] or b"").replace(b"\r\n", b" ").translate(_SPACES)
                return _REFERENCE.sub(_character, raw.decode(encoding, "replace")).strip()
        return None


def _character(match: re.Match[str]) -> str:
    return chr(int(match[2], 16 if match[1] else 10)) if match[2] else html.unescape(match[0])


def masked(data: bytes) -> bytes:
    """``data`` with every comment, CDATA section and processing instruction blanked out."""
    if b"!" not in data and b"<?" not in data:
        return data
    return _HIDING.sub(lambda match: b"\0" * len(match[0]), data)


@cache
def _name_pattern(name: bytes) -> re.Pattern[bytes]:
    """It starts with the name, which is the quickest to search for, and then looks back."""
    return re.compile(rb"%s(?:(?<=[<:]%s)|(?<=</%s))(?=[\s/>])" % (name, name, name))


def tags(data: bytes, name: bytes, start: int = 0, end: int | None = None) -> Iterator[Tag]:
    """The complete tags with a local name, in `masked` data."""
    for match in _name_pattern(name).finditer(data, start, len(data) if end is None else end):
        opening = data.rfind(b"<", start, match.start())
        before = _BEFORE_NAME.fullmatch(data, opening, match.start()) if opening >= 0 else None
        if before and (rest := _TAG_REST.match(data, match.end())):
            is_end = bool(before[1])
            closes = is_end or rest[0].endswith(b"/>")
            yield Tag(opening, rest.end(), before[2] or b"", rest[0], not is_end, closes)


def elements(
    data: bytes, name: bytes, start: int = 0, end: int | None = None
) -> Iterator[tuple[Tag, Tag]]:
    """The first and last tag of each complete element that lies in no other of that name."""
    open_tags = []
    for tag in tags(data, name, start, end):
        if tag.opens:
            open_tags.append(tag)
        if tag.closes and open_tags:
            first = open_tags.pop()
            if not open_tags:
                yield first, tag
