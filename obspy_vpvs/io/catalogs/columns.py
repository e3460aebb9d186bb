"""What our own readers give: columns, from which come the pick table or each event's records."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import count, pairwise, repeat
from math import isfinite
from operator import attrgetter
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import (
    Array,
    Bools,
    Floats,
    Ints,
    compacted,
    end_to_end,
    group_range,
    is_sorted,
    rows_of,
)
from obspy_vpvs.core.ids import distinct_ids
from obspy_vpvs.core.labels import Labels, PickIds, combinations
from obspy_vpvs.core.picks import MODES, UNKNOWN_MODE, EventTable, PickTable, mend_distances
from obspy_vpvs.core.records import EventRecord, OriginRecord, PickRecord
from obspy_vpvs.io.quakeml.writer import Batch, PickLists, event_uri

NO_EVENT = -1
# Two picks of one phase at one station, further apart than this, are of two events.
_ONE_ONSET_S = 5.0
_PICKS_IN_A_BATCH = 4000


@dataclass(frozen=True)
class Picks:
    """A column for each field of a PickRecord after its id, and the file's own weight codes."""

    network: Labels
    station: Labels
    phase: Labels
    time: Floats
    uncertainty: Floats
    mode: Labels
    rejected: Bools
    weight: Floats
    distance_km: Floats
    probability: Floats
    location: Labels
    channel: Labels
    void: Labels
    weight_code: Floats

    @classmethod
    def of(cls, records: Sequence[PickRecord]) -> "Picks":
        """Without their ids. An infinite number is none."""

        def column(name: str, kind: Any) -> Any:
            values = map(attrgetter(name), records)
            if kind is Labels:
                return Labels.of(values)
            array = np.fromiter(values, bool if kind is Bools else float, len(records))
            return compacted(array if kind is Bools else np.where(np.isinf(array), np.nan, array))

        given = [column(field.name, field.type) for field in fields(cls)[:-1]]
        given.append(np.broadcast_to(np.nan, len(records)))
        return cls(*given)

    @classmethod
    def joined(cls, parts: Sequence["Picks"]) -> "Picks":
        """One part after another."""
        columns = zip(*(vars(part).values() for part in parts), strict=True)
        joined: Any = (
            Labels.joined(c) if isinstance(c[0], Labels) else end_to_end([*c]) for c in columns
        )
        return cls(*joined) if len(parts) > 1 else parts[0]

    def __len__(self) -> int:
        return len(self.time)

    def __iter__(self) -> Iterator[PickRecord]:
        return self.records(repeat(""))

    def records(self, ids: Iterable[str]) -> Iterator[PickRecord]:
        """Each row, with the next of ``ids``."""
        columns = (getattr(self, field.name) for field in fields(self)[:-1])
        return map(PickRecord, ids, *(c if isinstance(c, Labels) else c.tolist() for c in columns))

    def take(self, rows: Ints | Bools | slice) -> "Picks":
        """Some of the rows."""
        return Picks(*(_taken(column, rows) for column in vars(self).values()))

    def are_one_event(self) -> bool:
        """In a picker's raw output they are not, and P and S of different events would pair."""
        onsets, onset = combinations(self.network, self.station, self.phase)
        known = np.isfinite(self.time) & self.station.each(bool, bool)
        first, last = group_range(self.time[known], onset[known], len(onsets))
        return not (last - first > _ONE_ONSET_S).any()


def _taken(column: Labels | Array, rows: Ints | Bools | slice) -> Any:
    return column.take(rows) if isinstance(column, Labels) else rows_of(column, rows)


@dataclass(frozen=True)
class PickColumns:
    """A file's events, and its picks in any order."""

    labels: list[str]
    hypocentres: Floats  # for each event: time, latitude, longitude, depth in km and magnitude
    event: Ints  # for each pick: the row of its event, or NO_EVENT
    picks: Picks

    def in_order(self) -> "PickColumns":
        """With the picks event by event, those of no event first."""
        if is_sorted(self.event):
            return self
        order = np.argsort(self.event, kind="stable")
        return replace(self, event=self.event[order], picks=self.picks.take(order))

    def as_one_event(self) -> "PickColumns":
        """Loose picks as the file's only event, if they can be that."""
        all_loose = len(self.event) and (self.event == NO_EVENT).all()
        if not all_loose or len(self.labels) > 1 or not self.picks.are_one_event():
            return self
        hypocentres = self.hypocentres if self.labels else np.full((1, 5), np.nan)
        return PickColumns(self.labels or ["1"], hypocentres, np.zeros_like(self.event), self.picks)

    @cached_property
    def _ids(self) -> tuple[list[str], list[str]]:
        """The events' ids, and the stems of their picks' ids, which differ for equal labels."""
        ids, distinct = list(map(event_uri, self.labels)), distinct_ids(self.labels)
        return ids, ids if distinct is self.labels else list(map(event_uri, distinct))

    def table(self) -> PickTable:
        """The pick table, without an object for each pick."""
        ordered, (ids, stems) = self.in_order(), self._ids
        n_loose = int(np.searchsorted(ordered.event, 0))
        event, picks = ordered.event[n_loose:], ordered.picks.take(slice(n_loose, None))
        events = EventTable(ids, *self.hypocentres.T[:4].copy())
        distance_km, notes = mend_distances(picks.distance_km, picks.time, event, events)
        return PickTable(
            events,
            event,
            PickIds(stems, event),
            picks.network,
            picks.station,
            picks.phase,
            picks.time,
            picks.uncertainty,
            picks.weight,
            distance_km,
            picks.probability,
            picks.mode.each(lambda mode: MODES.get(mode, UNKNOWN_MODE), np.int8),
            picks.rejected,
            np.ones(len(event), dtype=bool),
            n_loose,
            notes,
            picks.weight_code,
            picks.location,
            picks.channel,
            picks.void,
        )

    def _event(self, row: int) -> EventRecord:
        """Without its picks."""
        (identifier, stem), values = (ids[row] for ids in self._ids), self.hypocentres[row].tolist()
        origin = OriginRecord(f"{stem}/origin", *values[:4])
        origins = [origin] if any(map(isfinite, values[:4])) else []
        return EventRecord(identifier, (), origins, origin.id, values[4])

    def batches(self) -> Iterator[Batch]:
        """The events of `records` for the writer, without an object for each pick."""
        ordered, stems = self.in_order(), self._ids[1]
        edges = np.searchsorted(ordered.event, np.arange(len(self.labels) + 1))
        firsts = np.flatnonzero(np.diff(edges[:-1] // _PICKS_IN_A_BATCH, prepend=-1)).tolist()
        for first, end in pairwise([*firsts, len(self.labels)]):
            n_picks = np.diff(edges[first : end + 1]).tolist()
            endings = [f"/pick/{n + 1}" for n in range(max(n_picks))]
            ids = [stems[first + i] + text for i, n in enumerate(n_picks) for text in endings[:n]]
            part = ordered.picks.take(slice(edges[first], edges[end]))
            picks = PickLists(ids, *(getattr(part, name) for name in PickLists._fields[1:]))
            yield Batch(list(map(self._event, range(first, end))), n_picks, picks)

    def records(self) -> Iterator[EventRecord]:
        """Each event, and last the picks of no event if there are any."""
        ordered = self.in_order()
        edges = np.searchsorted(ordered.event, np.arange(len(self.labels) + 1)).tolist()

        def picks(stem: str, start: int, end: int) -> list[PickRecord]:
            ids = (f"{stem}/pick/{n}" for n in count(1))
            return list(ordered.picks.take(slice(start, end)).records(ids))

        for row, stem in enumerate(self._ids[1]):
            yield self._event(row)._replace(picks=picks(stem, edges[row], edges[row + 1]))
        if edges[0]:
            yield EventRecord(None, picks("smi:local", 0, edges[0]))
