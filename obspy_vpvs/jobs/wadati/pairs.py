"""The pairs of a result. They stay in columns until asked for: a catalog has millions."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Array, Bools, Floats


@dataclass(frozen=True, slots=True)
class Pair:
    """One station's P and S of one event.

    Attributes
    ----------
    station : str
        Its name, as ``NET.STA`` if the picks give a network.
    p_phase : str
        The P pick's phase name.
    s_phase : str
        The S pick's phase name.
    p_time_s : float
        The time of P, in s after the event's ``reference_time``.
    s_time_s : float
        The time of S, likewise.
    p_error_s : float
        The standard error that the P pick was given, in s.
    s_error_s : float
        That of the S pick.
    residual_s : float
        The S time less the line's, in s.
    rejected : bool
        Whether the robust fit gave the pair no weight.
    p_pick_id : str
        The P pick's id.
    s_pick_id : str
        The S pick's id.
    """

    station: str
    p_phase: str
    s_phase: str
    p_time_s: float
    s_time_s: float
    p_error_s: float
    s_error_s: float
    residual_s: float
    rejected: bool
    p_pick_id: str
    s_pick_id: str


_TYPES = {field.name: object if field.type is str else field.type for field in fields(Pair)}


class PairRows(Sequence[Pair]):
    """A read-only sequence of `Pair`: some rows of columns that many events share."""

    __slots__ = ("_columns", "_rows")

    def __init__(self, columns: Mapping[str, Array], start: int, stop: int) -> None:
        self._columns, self._rows = columns, slice(start, stop)

    @classmethod
    def from_plain(cls, values: Mapping[str, list[Any]] | list[Mapping[str, Any]]) -> "PairRows":
        """From a list for each column, or from a dict for each pair."""
        if not isinstance(values, Mapping):
            values = {name: [row[name] for row in values] for name in _TYPES}
        columns = {name: np.array(values[name], dtype=kind) for name, kind in _TYPES.items()}
        (length,) = {len(column) for column in columns.values()}
        return cls(columns, 0, length)

    def column(self, name: str) -> Array:
        """One field of all the pairs."""
        return self._columns[name][self._rows]

    def lists(self, missing: float | None = math.nan) -> dict[str, list[Any]]:
        """A list for each field. Only a residual can be missing."""
        lists = {name: self._columns[name][self._rows].tolist() for name in _TYPES}
        if not math.isfinite(sum(residuals := lists["residual_s"])):
            lists["residual_s"] = [r if math.isfinite(r) else missing for r in residuals]
        return lists

    def __len__(self) -> int:
        return int(self._rows.stop - self._rows.start)

    def __iter__(self) -> Iterator[Pair]:
        return map(Pair, *self.lists().values())

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(self)[index]
        row = range(self._rows.start, self._rows.stop)[index]
        return Pair(*(self._columns[name].item(row) for name in _TYPES))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PairRows) and self.lists(None) == other.lists(None)

    def __repr__(self) -> str:
        return repr(tuple(self))


class Readings(NamedTuple):
    """Pairs, with P in seconds after each event's origin time."""

    p: Floats
    s_minus_p: Floats
    p_error: Floats
    s_error: Floats
    residual: Floats
    rejected: Bools
    station: Array
