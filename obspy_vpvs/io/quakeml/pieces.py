"""Cut a large QuakeML file between its events, so that several workers can read it.

The cuts are guessed from the bytes around them. A wrong one, such as within an XML comment, leaves
the piece before it ill-formed. So pieces that all parse hold just what the whole file holds.
"""

from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path
from typing import IO, NamedTuple

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.picks import Piece, flattened
from obspy_vpvs.io.quakeml.reader import event_records
from obspy_vpvs.io.quakeml.stream import BLOCK_BYTES, XmlBytes
from obspy_vpvs.io.quakeml.tags import masked, tags

# About half a second of reading, beside which a task's own cost is small.
PIECE_BYTES = 1 << 23


class Span(NamedTuple):
    """Some bytes of a file, and what makes them a document."""

    path: Path
    head: bytes
    start: int
    end: int
    tail: bytes

    def read(self) -> Piece | None:
        """Its picks; None if anything is wrong, which reading the whole file will then name."""
        try:
            with open(self.path, "rb") as stream:
                source = XmlBytes.of_blocks(self._blocks(stream), str(self.path))
                return flattened(event_records(source, lambda n: None, None))
        except (InputError, OSError):
            return None

    def _blocks(self, stream: IO[bytes]) -> Iterator[bytes]:
        yield self.head
        for start in range(stream.seek(self.start), self.end, BLOCK_BYTES):
            yield stream.read(min(BLOCK_BYTES, self.end - start))
        yield self.tail


def spans(path: Path) -> list[Span]:
    """A file's pieces; none if it is small, packed, or in UTF-16 or UTF-32."""
    size = path.stat().st_size
    if size < 2 * PIECE_BYTES:
        return []
    with open(path, "rb") as stream:
        start = stream.read(BLOCK_BYTES)
        clear = masked(start)
        root, parameters = (
            next(tags(clear, name), None) for name in (b"quakeml", b"eventParameters")
        )
        if (
            root is None
            or parameters is None
            or not start.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<")
        ):
            return []
        ends = (
            _end_of_event(stream, at) for at in range(PIECE_BYTES, size - PIECE_BYTES, PIECE_BYTES)
        )
        cuts = sorted({parameters.end, size, *filter(None, ends)})
    head = start[: parameters.end]
    tail = b"</%seventParameters></%squakeml>" % (parameters.prefix, root.prefix)
    return [
        Span(path.absolute(), head, first, end, tail if end < size else b"")
        for first, end in pairwise(cuts)
    ]


def _end_of_event(stream: IO[bytes], position: int) -> int | None:
    """Where the next event ends, if that is soon."""
    stream.seek(position)
    found = (tag.end for tag in tags(stream.read(BLOCK_BYTES), b"event") if not tag.opens)
    return next((position + end for end in found), None)
