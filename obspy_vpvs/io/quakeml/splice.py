"""Copy QuakeML byte for byte, except for our own comments."""

import codecs
import re
from collections.abc import Callable, Iterator, Mapping
from typing import IO
from xml.sax.saxutils import escape

from obspy_vpvs.adapters.comments.plan import Change, CommentPlan
from obspy_vpvs.adapters.comments.storable import Storable
from obspy_vpvs.adapters.comments.text import ID_ROOT, comment_text
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.ids import Numbering
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.tags import Tag, elements, masked, tags

Edit = tuple[int, int, bytes]  # put these bytes in place of data[start:end]
Scope = Mapping[bytes, str]  # namespaces, by their declaring attribute

_OURS = ID_ROOT.encode()
_DECLARATION = re.compile(rb"\s(xmlns(?::[^\s=]+)?)\s*=")


class Splicer:
    """Applies one plan to one file, or to several in turn.

    New comments become their parent's first children, where the schema allows them, and bring
    no white space: without them the file is what it was.
    """

    def __init__(self, plan: CommentPlan) -> None:
        self._plan = plan
        self._event_ids = Numbering()
        self._encoding, self._namespace = "utf-8", ""
        self._last: tuple[Storable | None, str] = (None, "")

    def copy(self, source: XmlBytes, output: IO[bytes], advance: Callable[[int], object]) -> None:
        """Write the annotated file. The source must be well-formed."""
        self._encoding = source.encoding
        wide = source.wide_encoding and codecs.getincrementalencoder(source.wide_encoding)()
        for piece in self._pieces(source):
            output.write(wide.encode(piece.decode()) if wide else piece)
            advance(len(piece))

    def _pieces(self, source: XmlBytes) -> Iterator[bytes]:
        data, wanted = b"", 0
        scope: Scope | None = None
        on_catalog = self._plan.change()
        for block in _with_end(source):
            data += block
            # Doubling keeps the time linear when one event spans many blocks.
            if block and len(data) < wanted:
                continue
            clear, done, edits = masked(data), 0, []
            if scope is None and (parameters := next(tags(clear, b"eventParameters"), None)):
                root = next(tags(clear, b"quakeml"), parameters)
                scope = self._scope(self._scope({}, root), parameters)
                self._namespace = self._namespace_of(scope, parameters)
                comments = self._comments(parameters, on_catalog, self._id(parameters))
                edits += _into(parameters, b"eventParameters", comments)
                done = parameters.end
            if scope is not None:
                for first, last in elements(clear, b"event", done):
                    edits += self._dropped(clear, done, first.start, on_catalog)
                    if self._namespace_of(scope, first) == self._namespace:
                        edits += self._event(clear, first, last, self._scope(scope, first))
                    done = last.end
                if not block:
                    edits += self._dropped(clear, done, len(data), on_catalog)
                    done = len(data)
            yield _edited(data[:done], edits)
            data = data[done:]
            wanted = 2 * len(data)
        if scope is None:
            raise InputError(f"{source.name}: this QuakeML has no eventParameters element")

    def _event(self, clear: bytes, first: Tag, last: Tag, scope: Scope) -> list[Edit]:
        event_id = self._event_ids(self._id(first))
        change = self._plan.change(event_id)
        edits = _into(first, b"event", self._comments(first, change, event_id))
        annotated_before = clear.find(_OURS, first.end, last.start) >= 0
        if not (annotated_before or self._plan.hints or None in self._plan.changed_picks):
            wanted = self._plan.changed_picks.get(event_id, ())
            found = [self._find_pick(clear, first, last, pick_id) for pick_id in wanted]
            if None not in found:
                for tag, pick_id in zip(filter(None, found), wanted, strict=True):
                    on_pick = self._plan.change(event_id, pick_id)
                    edits += _into(tag, b"pick", self._comments(tag, on_pick, pick_id))
                return edits
        position, pick_ids = first.end, Numbering()
        for start, end in elements(clear, b"pick", first.end, last.start):
            if self._namespace_of(scope, start) != self._namespace:
                continue
            pick_id = pick_ids(self._id(start))
            on_pick = self._plan.change(event_id, pick_id)
            inserted = self._comments(start, on_pick, pick_id) if on_pick.add else b""
            if on_pick.phase_hint:
                inserted += self._relabel(clear, start, end, on_pick.phase_hint, edits)
            edits += _into(start, b"pick", inserted)
            if annotated_before:
                edits += self._dropped(clear, position, start.start, change)
                edits += self._dropped(clear, start.end, end.start, on_pick)
            position = end.end
        return edits + self._dropped(clear, position, last.start, change)

    def _find_pick(self, clear: bytes, first: Tag, last: Tag, pick_id: str) -> Tag | None:
        """A shortcut past the other picks, for a tag that is spelled the usual way."""
        spelling = b'<%spick publicID="%s">' % (first.prefix, _text(pick_id))
        start = clear.find(spelling, first.end, last.start)
        if start < 0 or clear.find(spelling, start + 1, last.start) >= 0:
            return None
        return Tag(start, start + len(spelling), first.prefix, b"", opens=True, closes=False)

    def _relabel(self, clear: bytes, start: Tag, end: Tag, phase: str, edits: list[Edit]) -> bytes:
        """Change the pick's phase hint in ``edits``, or return the one that it lacks."""
        for first, last in elements(clear, b"phaseHint", start.end, end.start):
            if first.prefix == start.prefix:
                edits += _into(first, b"phaseHint", _text(phase))
                edits += [(first.end, last.start, b"")] if last is not first else []
                return b""
        return b"<%sphaseHint>%s</%sphaseHint>" % (start.prefix, _text(phase), start.prefix)

    def _dropped(self, clear: bytes, start: int, end: int, change: Change) -> list[Edit]:
        if not change.drop or clear.find(_OURS, start, end) < 0:
            return []
        return [
            (first.start, last.end, b"")
            for first, last in elements(clear, b"comment", start, end)
            if (first.get(b"id", self._encoding) or "").startswith(change.drop)
        ]

    def _comments(self, parent: Tag, change: Change, parent_id: str) -> bytes:
        return b"".join(
            b'<%(p)scomment id="%(id)s"><%(p)stext>%(text)s</%(p)stext></%(p)scomment>'
            % {b"p": parent.prefix, b"id": identifier.encode(), b"text": _text(text)}
            for identifier, text in change.comments(parent_id, self._text_of)
        )

    def _text_of(self, result: Storable) -> str:
        """Both picks of a pair get one result, whose text is made once."""
        if self._last[0] is not result:
            self._last = result, comment_text(result)
        return self._last[1]

    def _id(self, tag: Tag) -> str:
        return tag.get(b"publicID", self._encoding) or ""

    def _scope(self, outer: Scope, tag: Tag) -> Scope:
        if b"xmlns" not in tag.attributes:
            return outer
        names = _DECLARATION.findall(tag.attributes)
        return {**outer, **{name: tag.get(name, self._encoding) or "" for name in names}}

    def _namespace_of(self, outer: Scope, tag: Tag) -> str:
        return self._scope(outer, tag).get((b"xmlns:" + tag.prefix).rstrip(b":"), "")


def _with_end(source: XmlBytes) -> Iterator[bytes]:
    yield from filter(None, source)
    yield b""


def _text(text: str) -> bytes:
    return escape(text).encode("ascii", "xmlcharrefreplace")


def _into(parent: Tag, name: bytes, content: bytes) -> list[Edit]:
    """Put ``content`` first in an element, opening it up if it is written as ``<name/>``."""
    if not content:
        return []
    if parent.closes:
        return [(parent.end - 2, parent.end, b">%s</%s%s>" % (content, parent.prefix, name))]
    return [(parent.end, parent.end, content)]


def _edited(data: bytes, edits: list[Edit]) -> bytes:
    pieces: list[bytes] = []
    position = 0
    for start, end, content in sorted(edits, key=lambda edit: edit[:2]):
        pieces += (data[position:start], content)
        position = end
    return b"".join([*pieces, data[position:]])
