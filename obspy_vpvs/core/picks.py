"""The columnar pick table in which every source of picks ends."""

import sys
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_quantile
from obspy_vpvs.core.ids import distinct_ids
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import ArrivalRecord, EventRecord, OriginRecord

AUTOMATIC, UNKNOWN_MODE, MANUAL = 0, 1, 2
_MODES = {"automatic": AUTOMATIC, "manual": MANUAL}
# No wave sweeps the surface this fast from a source at a distance worth stating.
_IMPOSSIBLE_KM_PER_S = 40.0


@dataclass(frozen=True)
class EventTable:
    """A row for each event, with its chosen origin. A missing number is NaN."""

    given_id: list[str]
    time: Floats
    latitude: Floats
    longitude: Floats
    depth_km: Floats

    def __len__(self) -> int:
        return len(self.given_id)

    @cached_property
    def id(self) -> list[str]:
        """The ids by which results name the events."""
        return distinct_ids(self.given_id)


@dataclass(frozen=True)
class PickTable:
    """A row for each pick, in the source's order, with the chosen origin's view of it."""

    events: EventTable
    event: Ints  # row in `events`
    id: list[str]
    network: list[str]
    station: list[str]
    phase: list[str]
    time: Floats  # seconds since 1970
    uncertainty: Floats
    weight: Floats
    distance_km: Floats
    probability: Floats
    mode: NDArray[np.int8]
    rejected: Bools
    associated: Bools  # False where the origin has usable arrivals, and none for this pick
    n_without_event: int = 0
    notes: list[str] = field(default_factory=list)  # what the readers skipped or assumed

    def __len__(self) -> int:
        return len(self.id)


def chosen_origin(event: EventRecord) -> OriginRecord:
    """The preferred origin; without one, the last that is not rejected and has arrivals."""
    for origin in event.origins:
        if origin.id and origin.id == event.preferred_origin_id:
            return origin
    return max(
        reversed(event.origins),
        key=lambda origin: (not origin.rejected, any(p.id in origin.arrivals for p in event.picks)),
        default=OriginRecord(),
    )


def build_table(events: Iterable[EventRecord]) -> PickTable:
    """Flatten events one at a time. Ids are matched as strings, within each event."""
    event_ids: list[str] = []
    hypocentres, numbers = array("d"), array("d")
    ids: list[str] = []
    names: list[str] = []
    n_without_event = 0
    for event in events:
        if event.id is None:
            n_without_event += len(event.picks)
            continue
        origin = chosen_origin(event)
        pick_ids = [pick.id for pick in event.picks]
        arrivals = [origin.arrivals.get(pick_id) if pick_id else None for pick_id in pick_ids]
        by_hints = not any(arrivals)
        for pick, arrival in zip(event.picks, arrivals, strict=True):
            phase, weight, distance = arrival or ArrivalRecord("", pick.weight, pick.distance_km)
            names += (pick.network, pick.station, phase or pick.phase)
            numbers.extend(
                (
                    len(event_ids),
                    pick.time,
                    pick.uncertainty,
                    weight,
                    distance,
                    pick.probability,
                    _MODES.get(pick.mode, UNKNOWN_MODE),
                    pick.rejected,
                    by_hints or arrival is not None,
                )
            )
        if pick_ids:
            # A million picks share a few hundred names.
            names[-3 * len(pick_ids) :] = map(sys.intern, names[-3 * len(pick_ids) :])
        ids += distinct_ids(pick_ids)
        event_ids.append(event.id)
        hypocentres.extend((origin.time, origin.latitude, origin.longitude, origin.depth_km))
    table = EventTable(event_ids, *_columns(hypocentres, 4))
    row, time, uncertainty, weights, distances, probability, *states = _columns(numbers, 9)
    event_row = row.astype(np.intp)
    distances, notes = _mend_distances(distances, time - table.time[event_row], event_row, table)
    return PickTable(
        table,
        event_row,
        ids,
        names[0::3],
        names[1::3],
        names[2::3],
        time,
        uncertainty,
        weights,
        distances,
        probability,
        states[0].astype(np.int8),
        states[1] > 0,
        states[2] > 0,
        n_without_event,
        notes,
    )


def _columns(values: "array[float]", width: int) -> list[Floats]:
    rows = np.frombuffer(values, dtype=float).reshape(-1, width)
    rows[np.isinf(rows)] = np.nan
    return list(rows.T)


def _mend_distances(
    distance_km: Floats, travel_time: Floats, event: Ints, events: EventTable
) -> tuple[Floats, list[str]]:
    """Some converters write kilometres where QuakeML wants degrees."""
    known = (distance_km > 0) & (travel_time > 0)
    speed = group_quantile(distance_km[known] / travel_time[known], event[known], len(events))
    in_km = speed > _IMPOSSIBLE_KM_PER_S
    if not in_km.any():
        return distance_km, []
    note = f"the distances of {in_km.sum()} events are too large for degrees, so are read as km"
    return np.where(in_km[event], distance_km / KM_PER_DEGREE, distance_km), [note]


def concatenate(tables: Sequence[PickTable]) -> PickTable:
    """One table of several, in order."""
    if len(tables) == 1:
        return tables[0]

    def joined(parts: Sequence[Any], name: str) -> Any:
        columns = [getattr(part, name) for part in parts]
        if isinstance(columns[0], list):
            return [value for column in columns for value in column]
        return sum(columns) if isinstance(columns[0], int) else np.concatenate(columns)

    events = [table.events for table in tables]
    offsets = np.cumsum([0, *map(len, events)])
    return PickTable(
        EventTable(**{f.name: joined(events, f.name) for f in fields(EventTable)}),
        np.concatenate([table.event + offsets[i] for i, table in enumerate(tables)]),
        **{f.name: joined(tables, f.name) for f in fields(PickTable)[2:]},
    )
