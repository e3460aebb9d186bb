"""Columns of text that need no string for each row."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import BLOCK_ROWS, Array, Bools, Ints


class TextColumn(Sequence[str]):
    """Indexes, compares and turns into an array as a list of strings does."""

    def _text(self, row: int) -> str:
        raise NotImplementedError

    def _texts(self, rows: Ints) -> list[str]:
        return list(map(self._text, rows.tolist()))

    def __getitem__(self, row: Any) -> Any:
        rows = range(len(self))[row]
        return list(map(self._text, rows)) if isinstance(rows, range) else self._text(rows)

    def __iter__(self) -> Iterator[str]:
        for start in range(0, len(self), BLOCK_ROWS):
            yield from self._texts(np.arange(start, min(start + BLOCK_ROWS, len(self))))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | TextColumn) and list(self) == list(other)

    def __array__(self, dtype: Any = None, copy: Any = None) -> Array:
        return np.array(list(self), dtype=dtype)


def texts_at(column: Sequence[str], rows: Ints) -> NDArray[np.object_]:
    """Some rows of any column of text, as an array."""
    if isinstance(column, TextColumn):
        return np.array(column._texts(rows), dtype=object)
    return np.array([column[row] for row in rows.tolist()], dtype=object)


class Labels(TextColumn):
    """A million picks share a few hundred names: each row is an index into ``names``.

    >>> phases = Labels.of(["p", "s", "p"])
    >>> phases.names, phases.codes.tolist(), list(phases.renamed(str.upper))
    (['p', 's'], [0, 1, 0], ['P', 'S', 'P'])
    """

    def __init__(self, names: Sequence[str], codes: Array) -> None:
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

    def each(self, function: Callable[[str], Any], dtype: Any) -> Array:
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

    def __reduce__(self) -> tuple[Any, ...]:
        """Workers send a byte or two for each row, or nothing where all rows are alike."""
        if len(self.names) == 1:
            return Labels.same, (self.names[0], len(self))
        return _widened, (self.names, self.codes.astype(np.min_scalar_type(len(self.names))))

    def __iter__(self) -> Iterator[str]:
        return map(self.names.__getitem__, self.codes.tolist())

    def __array__(self, dtype: Any = None, copy: Any = None) -> Array:
        return np.array(self.names, dtype=dtype)[self.codes]

    def _text(self, row: int) -> str:
        return self.names[self.codes[row]]

    def _texts(self, rows: Ints) -> list[str]:
        return list(self.take(rows))


def _widened(names: Sequence[str], codes: Array) -> Labels:
    return Labels(names, codes.astype(np.int32))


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

    def _texts(self, rows: Ints) -> list[str]:
        event = self._event[rows]
        parts = zip(event.tolist(), (rows - self._first[event] + 1).tolist(), strict=True)
        return [f"{self._stems[event]}/pick/{number}" for event, number in parts]


class Packed(TextColumn):
    """Different strings as one, which takes half the memory and is sent in no time."""

    def __init__(self, texts: Sequence[str]) -> None:
        self._joined = "".join(texts)
        self._starts = np.cumsum([0, *map(len, texts)]).astype(
            np.min_scalar_type(len(self._joined))
        )

    def __len__(self) -> int:
        return len(self._starts) - 1

    def _text(self, row: int) -> str:
        return self._joined[self._starts[row] : self._starts[row + 1]]

    def _texts(self, rows: Ints) -> list[str]:
        spans = zip(self._starts[rows].tolist(), self._starts[rows + 1].tolist(), strict=True)
        return [self._joined[start:end] for start, end in spans]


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

    def _texts(self, rows: Ints) -> list[str]:
        part, texts = self._starts.searchsorted(rows, "right") - 1, np.empty(len(rows), object)
        for number in np.unique(part).tolist():
            own = part == number
            texts[own] = texts_at(self._parts[number], rows[own] - self._starts[number])
        return list(texts)
