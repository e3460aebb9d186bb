"""A table's column as Arrow's text, so that millions of cells need not be millions of strings.

Arrow is imported late, and without its own bridges to Python and NumPy, which import pandas.
"""

import unicodedata
from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from obspy_vpvs.core.arrays import Array, Bools, Floats, Ints
from obspy_vpvs.core.labels import Labels, TextColumn

Block = Any  # an Arrow array of strings, none of them null
# What a block's cells are worth, and which of them are read by that and need no closer look.
Parsed = tuple[Floats, Bools]

MISSING = frozenset(
    ["", "nan", "nat", "na", "n/a", "#n/a", "none", "null", "<na>", "-", "--", "–", "—", "\\n"]
)


def clean(cell: str) -> str:
    """One spelling for letters that look alike, and nothing that cannot be seen."""
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    cell = unicodedata.normalize("NFKC", cell)
    return "".join(c for c in cell if c.isprintable() or c.isspace()).strip()


def release_memory() -> None:
    """Arrow would keep what a large table took, though NumPy needs it next."""
    import pyarrow as pa

    pa.default_memory_pool().release_unused()


def block_of(cells: Collection[str]) -> Block:
    """Python's strings as Arrow's."""
    import pyarrow as pa

    encoded = [cell.encode(errors="replace") for cell in cells]
    offsets = np.cumsum([0, *map(len, encoded)], dtype=np.int32)
    buffers = pa.py_buffer(offsets), pa.py_buffer(b"".join(encoded))
    return pa.StringArray.from_buffers(len(encoded), *buffers)


def as_numpy(array: Any, dtype: DTypeLike) -> Array:
    """A view of an Arrow array of numbers."""
    values = np.frombuffer(array.buffers()[1] or b"", dtype, array.offset + len(array))
    return values[array.offset :]


def matching(block: Block, pattern: str) -> Bools:
    """Which cells match a pattern from start to end."""
    import pyarrow.compute as pc

    matches = pc.match_substring_regex(block, f"^(?:{pattern})$")
    return as_numpy(matches.cast("uint8"), np.bool_)


def selected(block: Block, kept: Bools) -> Block:
    """The cells at which ``kept`` is true."""
    import pyarrow as pa

    if kept.all():
        return block
    bits = pa.py_buffer(np.packbits(kept, bitorder="little"))
    return block.filter(pa.Array.from_buffers(pa.bool_(), len(kept), [None, bits]))


def plain_numbers(block: Block, decimal_mark: str) -> Parsed:
    """The numbers that are only a sign, digits, the decimal mark and an exponent."""
    import pyarrow.compute as pc

    mark = f"[{decimal_mark}]"
    plain = matching(block, rf"[+-]?(?:(?:\d+{mark}?\d*|{mark}\d+)(?:[eE][+-]?\d+)?|(?i:nan))")
    text = pc.ascii_ltrim(selected(block, plain), "+")
    text = text if decimal_mark == "." else pc.replace_substring(text, decimal_mark, ".")
    values = np.full(len(block), np.nan)
    values[plain] = as_numpy(text.cast("float64"), np.float64)
    return values, plain


class Cells(TextColumn):
    """The cells of a column, each trimmed when it is asked for."""

    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._starts = [0]
        self.numbers: Floats | None = None  # where the cells were never text
        self._open: tuple[int, list[str]] = (-1, [])

    @classmethod
    def of(cls, column: Iterable[str]) -> "Cells":
        """Any column."""
        if isinstance(column, cls):
            return column
        cells = cls()
        cells.extend(block_of(list(column)))
        return cells

    def extend(self, block: Block) -> None:
        """Add rows."""
        if len(block):
            self._blocks.append(block)
            self._starts.append(self._starts[-1] + len(block))

    def blocks(self) -> Iterator[tuple[slice, Block]]:
        """The rows of each block, and its cells."""
        return zip(map(slice, self._starts, self._starts[1:]), self._blocks, strict=True)

    def only(self, kept: Bools) -> "Cells":
        """The rows at which ``kept`` is true."""
        cells = Cells()
        for rows, block in self.blocks():
            cells.extend(selected(block, kept[rows]))
        return cells

    def parsed(self, parse: Callable[[Block], Parsed]) -> tuple[Floats, Ints]:
        """``parse`` of each block, and the rows that it left unread though they hold something."""
        import pyarrow.compute as pc

        values, unread = np.empty(len(self)), np.zeros(len(self), dtype=bool)
        for rows, block in self.blocks():
            trimmed = pc.ascii_trim_whitespace(block)
            values[rows], done = parse(trimmed)
            if not done.all():
                missing = pc.is_in(pc.ascii_lower(trimmed), value_set=block_of(MISSING))
                unread[rows] = ~done & ~as_numpy(missing.cast("uint8"), np.bool_)
        values[unread] = np.nan
        return values, np.flatnonzero(unread)

    def holding(self, mark: str) -> Iterator[str]:
        """The cells in which a mark stands."""
        import pyarrow.compute as pc

        for _, block in self.blocks():
            if mark.encode() in bytes(block.buffers()[2] or b""):
                yield from map(clean, block.filter(pc.match_substring(block, mark)).to_pylist())

    def labels(self) -> Labels:
        """The column, for work that is done once for each different cell."""
        import pyarrow as pa

        if not len(self):
            return Labels.of(())
        # All chunks share one dictionary, in the order in which its cells first appear.
        chunks = pa.chunked_array(self._blocks).dictionary_encode().chunks
        codes = np.concatenate([as_numpy(chunk.indices, np.int32) for chunk in chunks])
        return Labels(chunks[-1].dictionary.to_pylist(), codes).renamed(clean)

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[str]:
        return (clean(cell) for _, block in self.blocks() for cell in block.to_pylist())

    def _text(self, row: int) -> str:
        block = bisect_right(self._starts, row) - 1
        if self._open[0] != block:
            self._open = block, self._blocks[block].to_pylist()
        return clean(self._open[1][row - self._starts[block]])
