"""Walk through an XML file event by event, within limits and without entities."""

import codecs
import io
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import IO, Any

from lxml import etree

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import marked_encoding

BLOCK_BYTES = 1 << 18
# An event is held as a tree about six times its size. Nesting (256) and a single text (10 MB)
# are limited by libxml2.
MAX_EVENT_BYTES = 50_000_000

_DECLARED_ENCODING = re.compile(rb"<\?xml[^>]*encoding\s*=\s*[\"']([\w.:-]+)")
_ROOT_START = re.compile(rb"<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)|(<!ENTITY)|(<[^!?])", re.DOTALL)
_MAX_PROLOG_BYTES = 1_000_000


class XmlBytes:
    """A file's blocks in an encoding that extends ASCII: UTF-16 and UTF-32 come as UTF-8."""

    def __init__(self, stream: IO[bytes], name: str) -> None:
        self.name = name
        head = stream.read(BLOCK_BYTES)
        self._blocks: Iterable[bytes] = chain([head], iter(lambda: stream.read(BLOCK_BYTES), b""))
        marked = marked_encoding(head)
        self.wide_encoding = None if marked in (None, "utf-8-sig") else marked
        self.marked = marked is not None
        declared = _DECLARED_ENCODING.match(head.lstrip())
        self.encoding = declared[1].decode() if declared and not marked else "utf-8"
        if self.wide_encoding:
            self._blocks = self._narrowed(self._blocks, self.wide_encoding)

    @classmethod
    def of_blocks(cls, blocks: Iterator[bytes], name: str) -> "XmlBytes":
        """Bytes that are made as they are read. The first block shows their encoding."""
        source = cls(io.BytesIO(next(blocks)), name)
        source._blocks = chain(source._blocks, blocks)
        return source

    def _narrowed(self, blocks: Iterable[bytes], encoding: str) -> Iterator[bytes]:
        try:
            yield from (text.encode() for text in codecs.iterdecode(blocks, encoding))
        except UnicodeDecodeError as error:
            raise InputError(f"{self.name}: not valid {encoding} ({error.reason})") from error

    def __iter__(self) -> Iterator[bytes]:
        """The blocks. The first reaches the root element, and declares no entity."""
        blocks, prolog = iter(self._blocks), b""
        for block in blocks:
            prolog += block
            found = next((m for m in _ROOT_START.finditer(prolog) if m.lastindex), None)
            if found and found[1]:
                raise InputError(
                    f"{self.name} declares XML entities, which are never expanded; "
                    "write their text out and remove the DOCTYPE"
                )
            if found:
                break
            if len(prolog) > _MAX_PROLOG_BYTES:
                raise InputError(f"{self.name}: no XML element within the limit of the first 1 MB")
        yield prolog
        yield from blocks


def local_name(element: Any) -> str:
    """An element's name without its namespace."""
    return str(element.tag).rpartition("}")[2]


def namespace_of(element: Any) -> str:
    """An element's ``{namespace}``, ready to put before a name."""
    return str(element.tag).removesuffix(local_name(element))


def ended_elements(
    source: XmlBytes,
    tags: tuple[str, ...],
    advance: Callable[[int], object] = lambda n: None,
    *,
    verbatim: bool = False,
    max_bytes: int | None = None,
) -> Iterator[Any]:
    """Elements with the given tags as they end, and last the root.

    Unless ``verbatim``, XML comments and the white space between elements are dropped.
    """
    max_bytes = max_bytes or MAX_EVENT_BYTES
    parser = etree.XMLPullParser(
        events=("end",),
        tag=tags,
        encoding="utf-8" if source.marked else None,
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        huge_tree=False,
        collect_ids=False,
        remove_comments=not verbatim,
        remove_pis=not verbatim,
        remove_blank_text=not verbatim,
    )
    held, lines = 0, 1
    try:
        for number, block in enumerate(source):
            parser.feed(block if number else block.removeprefix(codecs.BOM_UTF8).lstrip())
            held += len(block)
            lines += block.count(b"\n")
            advance(len(block))
            # With entities left alone, lxml logs some fatal errors and does not raise them.
            for entry in parser.feed_error_log.filter_from_fatals():
                raise InputError(_syntax_message(source.name, entry.line, entry.message))
            for _, element in parser.read_events():
                held = 0
                yield element
            if held > max_bytes:
                raise InputError(
                    f"{source.name}, line {lines}: more than the limit of "
                    f"{max_bytes / 1e6:g} MB of XML in one event or between two"
                )
    except etree.XMLSyntaxError as error:
        raise InputError(_syntax_message(source.name, error.lineno, error.msg)) from error
    try:
        root = parser.close()
    except etree.XMLSyntaxError as error:
        problem = f"the file ends too soon: {error.msg}"
        raise InputError(_syntax_message(source.name, error.lineno or lines, problem)) from error
    yield from (element for _, element in parser.read_events())
    yield root


def _syntax_message(name: str, line: int, problem: str) -> str:
    if "depth" in problem.lower():
        problem = "elements are nested deeper than the limit of 256"
    elif "XML_PARSE_HUGE" in problem or "huge" in problem.lower():
        problem = "one text or tag is longer than the limit of 10 MB"
    else:
        problem = "broken XML: " + re.sub(r",? line \d+, column \d+$", "", problem.strip())
    return f"{name}, line {line}: {problem}"


def _is_parameters(element: Any) -> bool:
    parent = None if element is None else element.getparent()
    if parent is None or parent.getparent() is not None:
        return False
    return local_name(element) == "eventParameters"


def catalog_children(
    source: XmlBytes, advance: Callable[[int], object] = lambda n: None, *, verbatim: bool = False
) -> Iterator[Any]:
    """Each child of ``eventParameters`` in turn, events and all others. Each is freed after use."""
    found = False
    for element in ended_elements(
        source, ("{*}event", "{*}eventParameters"), advance, verbatim=verbatim
    ):
        whole = _is_parameters(element)
        parameters = element if whole else element.getparent()
        if not whole and not _is_parameters(parameters):
            continue
        found = True
        # Not len(): the parser may be far ahead, and lxml counts children one by one.
        while (child := next(iter(parameters), None)) is not None:
            yield child
            last = child is element
            child.clear()
            parameters.remove(child)
            if last:
                break
    if not found:
        raise InputError(f"{source.name}: this QuakeML has no eventParameters element")


def is_event(child: Any) -> bool:
    """Whether a child of ``eventParameters`` is an event, and no foreign element of that name."""
    return bool(child.tag == namespace_of(child.getparent()) + "event")
