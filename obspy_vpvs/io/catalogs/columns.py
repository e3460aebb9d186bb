"""What our own readers give: columns, from which come the pick table or each event's records."""

from collections.abc import Iterator
from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, end_to_end, group_range, is_sorted, rows_of
from obspy_vpvs.core.ids import distinct_ids
from obspy_vpvs.core.labels import Labels, PickIds, combinations
from obspy_vpvs.core.picks import MODES, UNKNOWN_MODE, EventTable, PickTable, mend_distances
from obspy_vpvs.core.records import EventRecord, OriginRecord, PickRecord
from obspy_vpvs.io.quakeml.writer import event_uri

NO_EVENT = -1
# Two picks of one phase at one station, further apart than this, are of two events.
_ONE_ONSET_S = 5.0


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

    def take(self, rows: Any) -> "Picks":
        """Some of the rows."""
        return Picks(*(_taken(column, rows) for column in vars(self).values()))

    def followed_by(self, other: "Picks") -> "Picks":
        """These rows, and then the other's."""
        both = zip(vars(self).values(), vars(other).values(), strict=True)
        joined: Any = (
            Labels.joined(c) if isinstance(c[0], Labels) else end_to_end([*c]) for c in both
        )
        return Picks(*joined)

    def are_one_event(self) -> bool:
        """In a picker's raw output they are not, and P and S of different events would pair."""
        onsets, onset = combinations(self.network, self.station, self.phase)
        known = np.isfinite(self.time) & self.station.each(bool, bool)
        first, last = group_range(self.time[known], onset[known], len(onsets))
        return not (last - first > _ONE_ONSET_S).any()


def _taken(column: Any, rows: Any) -> Any:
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

    def records(self) -> Iterator[EventRecord]:
        """Each event, and last the picks of no event if there are any."""
        ordered = self.in_order()
        edges = np.searchsorted(ordered.event, np.arange(len(self.labels) + 1)).tolist()

        def picks(stem: str, start: int, end: int) -> list[PickRecord]:
            part = ordered.picks.take(slice(start, end))
            columns = (getattr(part, field.name) for field in fields(Picks)[:-1])
            rows = zip(*(c if isinstance(c, Labels) else c.tolist() for c in columns), strict=True)
            return [PickRecord(f"{stem}/pick/{n}", *row) for n, row in enumerate(rows, 1)]

        for row, (identifier, stem) in enumerate(zip(*self._ids, strict=True)):
            *place, magnitude = self.hypocentres[row].tolist()
            origin = OriginRecord(f"{stem}/origin", *place)
            origins = [origin] if np.isfinite(place).any() else []
            members = picks(stem, edges[row], edges[row + 1])
            yield EventRecord(identifier, members, origins, origin.id, magnitude)
        if edges[0]:
            yield EventRecord(None, picks("smi:local", 0, edges[0]))
