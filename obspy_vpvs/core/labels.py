"""Columns of text that need no string for each row."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Bools, Ints


class TextColumn(Sequence[str]):
    """Indexes, compares and turns into an array as a list of strings does."""

    def _text(self, row: int) -> str:
        raise NotImplementedError

    def __getitem__(self, row: Any) -> Any:
        rows = range(len(self))[row]
        return list(map(self._text, rows)) if isinstance(rows, range) else self._text(rows)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | TextColumn) and list(self) == list(other)

    def __array__(self, dtype: Any = None, copy: Any = None) -> NDArray[Any]:
        return np.array(list(self), dtype=dtype)


class Labels(TextColumn):
    """A million picks share a few hundred names: each row is an index into ``names``.

    >>> phases = Labels.of(["p", "s", "p"])
    >>> phases.names, phases.codes.tolist(), list(phases.renamed(str.upper))
    (['p', 's'], [0, 1, 0], ['P', 'S', 'P'])
    """

    def __init__(self, names: Sequence[str], codes: NDArray[Any]) -> None:
        self.names, self.codes = names, codes

    @classmethod
    def of(cls, column: Iterable[str]) -> "Labels":
        """Any column, with the names in the order in which they first appear."""
        if isinstance(column, cls):
            return column
        index: dict[str, int] = defaultdict(count().__next__)
        codes = np.fromiter(map(index.__getitem__, column), np.int32)
        return cls(list(index), codes)

    @classmethod
    def same(cls, name: str, n_rows: int) -> "Labels":
        """One name for all rows."""
        return cls([name], np.broadcast_to(np.int32(0), n_rows))

    @classmethod
    def joined(cls, columns: Iterable[Iterable[str]]) -> "Labels":
        """One column after another."""
        parts = list(map(cls.of, columns))
        names = cls.of(name for part in parts for name in part.names)
        if len(names.names) == 1:
            return cls.same(names.names[0], sum(map(len, parts)))
        starts = np.cumsum([0, *(len(part.names) for part in parts)])
        codes = [names.codes[at:][part.codes] for at, part in zip(starts, parts, strict=False)]
        return cls(names.names, np.concatenate(codes))

    def renamed(self, rename: Callable[[str], str]) -> "Labels":
        """``rename`` of every row. Names that become equal become one."""
        names = Labels.of(map(rename, self.names))
        if len(names.names) == 1:
            return Labels.same(names.names[0], len(self))
        merged = len(names.names) < len(self.names)
        return Labels(names.names, names.codes[self.codes] if merged else self.codes)

    def each(self, function: Callable[[str], Any], dtype: Any) -> NDArray[Any]:
        """``function`` of every row, called once for each name."""
        values = np.array(list(map(function, self.names)), dtype=dtype)
        return values.repeat(len(self), axis=0) if len(values) == 1 else values[self.codes]

    def take(self, rows: Ints | Bools | slice) -> "Labels":
        """Some of the rows."""
        if len(self.names) == 1:
            return Labels.same(self.names[0], len(self.codes[rows]))
        return Labels(self.names, self.codes[rows])

    def __len__(self) -> int:
        return len(self.codes)

    def __iter__(self) -> Iterator[str]:
        return map(self.names.__getitem__, self.codes.tolist())

    def __array__(self, dtype: Any = None, copy: Any = None) -> NDArray[Any]:
        return np.array(self.names, dtype=dtype)[self.codes]

    def _text(self, row: int) -> str:
        return self.names[self.codes[row]]


def combinations(*columns: Labels) -> tuple[list[tuple[str, ...]], Ints]:
    """The different rows of several columns, and which of them each row is."""
    row = np.zeros(len(columns[0]), dtype=np.intp)
    found: list[tuple[str, ...]] = [()]
    for column in columns:
        if len(column.names) == 1 and len(row):
            found = [(*names, column.names[0]) for names in found]
            continue
        width = max(len(column.names), 1)
        present, row = dense_codes(row * width + column.codes)
        found = [(*found[key // width], column.names[key % width]) for key in present.tolist()]
    return found, row


def dense_codes(keys: Ints) -> tuple[Ints, Ints]:
    """As ``np.unique(keys, return_inverse=True)``, but without a sort where keys are small."""
    if keys.max(initial=0) > 8 * len(keys):
        return np.unique(keys, return_inverse=True)
    present = np.zeros(keys.max(initial=0) + 1, dtype=bool)
    present[keys] = True
    return np.flatnonzero(present), (np.cumsum(present) - 1)[keys]


class PickIds(TextColumn):
    """``<stem>/pick/<number>``, for rows in the order of their events."""

    def __init__(self, stems: Sequence[str], event: Ints) -> None:
        self._stems, self._event = stems, event
        self._first = np.searchsorted(event, np.arange(len(stems)))

    def __len__(self) -> int:
        return len(self._event)

    def _text(self, row: int) -> str:
        event = self._event[row]
        return f"{self._stems[event]}/pick/{row - self._first[event] + 1}"


class Chained(TextColumn):
    """Columns one after another, without a copy."""

    def __init__(self, parts: Sequence[Sequence[str]]) -> None:
        self._parts = parts
        self._starts = np.cumsum([0, *map(len, parts)])

    def __len__(self) -> int:
        return int(self._starts[-1])

    def _text(self, row: int) -> str:
        part = int(self._starts.searchsorted(row, "right")) - 1
        return self._parts[part][row - self._starts[part]]
