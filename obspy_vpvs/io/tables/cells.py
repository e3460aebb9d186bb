"""A table's column as packed text, so that millions of cells need not be millions of strings."""

import unicodedata
from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.labels import Labels, TextColumn

END = "\0"  # follows each cell of a block


def clean(cell: str) -> str:
    """One spelling for letters that look alike, and nothing that cannot be seen."""
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    cell = unicodedata.normalize("NFKC", cell)
    return "".join(c for c in cell if c.isprintable() or c.isspace()).strip()


def unpacked(block: str) -> list[str]:
    """A block's cells, as the file has them."""
    return block.split(END)[:-1]


class Cells(TextColumn):
    """The cells of a column, each trimmed when it is asked for."""

    def __init__(self) -> None:
        self._blocks: list[str] = []
        self._starts = [0]
        self.numbers: Floats | None = None  # where the cells were never text
        self._open: tuple[int, list[str]] = (-1, [])

    @classmethod
    def of(cls, column: Iterable[str]) -> "Cells":
        """Any column."""
        if isinstance(column, cls):
            return column
        cells = cls()
        cells.extend(list(column))
        return cells

    def extend(self, cells: Sequence[str]) -> None:
        """Add rows."""
        if cells:
            self._blocks.append(END.join(cells) + END)
            self._starts.append(self._starts[-1] + len(cells))

    def blocks(self) -> Iterator[tuple[range, str]]:
        """The rows of each block, and its text."""
        return zip(map(range, self._starts, self._starts[1:]), self._blocks, strict=True)

    def only(self, kept: Bools) -> "Cells":
        """The rows at which ``kept`` is true."""
        cells = Cells()
        for rows, block in self.blocks():
            cells.extend(list(compress(unpacked(block), kept[rows.start : rows.stop].tolist())))
        return cells

    def labels(self) -> Labels:
        """The column, for work that is done once for each different cell."""
        return Labels.of(chain.from_iterable(map(unpacked, self._blocks))).renamed(clean)

    def __len__(self) -> int:
        return self._starts[-1]

    def __iter__(self) -> Iterator[str]:
        return (clean(cell) for _, block in self.blocks() for cell in unpacked(block))

    def _text(self, row: int) -> str:
        block = bisect_right(self._starts, row) - 1
        if self._open[0] != block:
            self._open = block, unpacked(self._blocks[block])
        return clean(self._open[1][row - self._starts[block]])
