"""The columnar pick table in which every source of picks ends."""

import re
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from math import nan
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import (
    Bools,
    Floats,
    Ints,
    compacted,
    end_to_end,
    group_quantile,
    is_repeated,
)
from obspy_vpvs.core.ids import distinct_ids
from obspy_vpvs.core.labels import Chained, Labels, Packed
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import VOID_REASONS, ArrivalRecord, EventRecord, OriginRecord
from obspy_vpvs.core.wording import counted

AUTOMATIC, UNKNOWN_MODE, MANUAL = 0, 1, 2
MODES = {"automatic": AUTOMATIC, "manual": MANUAL}
# No wave sweeps the surface this fast from a source at a distance worth stating.
_IMPOSSIBLE_KM_PER_S = 40.0
# The event in which `live -o` keeps a period's calls, since QuakeML has no pick outside one.
_HOLDS_LOOSE_PICKS = re.compile(r"smi:obspy_vpvs/live/[^/]+/picks")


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


def _unstated() -> Labels:
    return Labels.same("", 0)


@dataclass(frozen=True)
class PickTable:
    """A row for each pick, in the source's order, with the chosen origin's view of it."""

    events: EventTable
    event: Ints  # row in `events`, in rising order
    id: Sequence[str]  # which may make each when it is asked for
    network: Sequence[str]
    station: Sequence[str]
    phase: Sequence[str]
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
    weight_code: Floats | None = None  # where a file's weights were made from codes
    location: Labels = field(default_factory=_unstated)
    channel: Labels = field(default_factory=_unstated)
    void: Labels = field(default_factory=_unstated)  # one of VOID_REASONS, or empty if measured

    def __post_init__(self) -> None:
        for name in ("location", "channel", "void"):
            if not len(getattr(self, name)):
                object.__setattr__(self, name, Labels.same("", len(self)))

    def __len__(self) -> int:
        return len(self.id)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle would spell out a repeated value for every row."""
        columns = {field.name: getattr(self, field.name) for field in fields(self)}
        repeated = {
            n: c[0] for n, c in columns.items() if isinstance(c, np.ndarray) and is_repeated(c)
        }
        return _unpickled, (columns | dict.fromkeys(repeated), repeated)

    def part(self, rows: slice) -> "PickTable":
        """A run of rows that holds whole events, which it numbers from 0. It has no ids."""
        first, end = int(self.event[rows].min()), int(self.event[rows].max()) + 1
        events = EventTable(*(getattr(self.events, f.name)[first:end] for f in fields(EventTable)))
        columns: dict[str, Any] = {
            name: column.take(rows) if isinstance(column, Labels) else column[rows]
            for name, column in vars(self).items()
            if name not in ("id", "notes") and isinstance(column, Labels | np.ndarray | list)
        }
        columns["event"] = columns["event"] - first
        return replace(self, events=events, id=Labels.same("", len(columns["event"])), **columns)

    def void_picks(self) -> dict[str, Bools]:
        """The picks that are no measured arrivals, by reason. No job may use them."""
        return {reason: self.void.each(reason.__eq__, bool) for reason in VOID_REASONS}


def _unpickled(columns: dict[str, Any], repeated: dict[str, Any]) -> PickTable:
    for name, value in repeated.items():
        columns[name] = np.broadcast_to(value, len(columns["id"]))
    return PickTable(**columns)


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
    return from_pieces([flattened(events)])


class Piece(NamedTuple):
    """Some events of one source, of which nothing is mended or noted yet."""

    table: PickTable
    n_rejected_origins: int


def from_pieces(pieces: Sequence[Piece]) -> PickTable:
    """The table of a source's pieces, in order."""
    table = concatenate([piece.table for piece in pieces])
    distances, notes = mend_distances(table.distance_km, table.time, table.event, table.events)
    if n_rejected := sum(piece.n_rejected_origins for piece in pieces):
        notes.append(
            f"the origin of {counted(n_rejected, 'event')} is marked as rejected, so only its "
            "picks are used, and not its time, place or distances"
        )
    return replace(table, distance_km=distances, notes=notes)


def flattened(events: Iterable[EventRecord]) -> Piece:
    """The first half of `build_table`, which each worker can do for its own events."""
    event_ids: list[str] = []
    hypocentres, numbers = array("d"), array("d")
    ids: list[str] = []
    names: dict[tuple[str, ...], int] = {}
    n_without_event = n_rejected = 0
    for event in events:
        if event.id is None or _HOLDS_LOOSE_PICKS.fullmatch(event.id):
            n_without_event += len(event.picks)
            continue
        origin = chosen_origin(event)
        pick_ids = [pick.id for pick in event.picks]
        arrivals = [origin.arrivals.get(pick_id) if pick_id else None for pick_id in pick_ids]
        by_hints = not any(arrivals)
        for pick, arrival in zip(event.picks, arrivals, strict=True):
            phase, weight, distance = arrival or ArrivalRecord("", pick.weight, pick.distance_km)
            phase = phase or pick.phase
            key = pick.network, pick.station, phase, pick.location, pick.channel, pick.void
            numbers.extend(
                (
                    len(event_ids),
                    names.setdefault(key, len(names)),
                    pick.time,
                    pick.uncertainty,
                    weight,
                    nan if origin.rejected else distance,
                    pick.probability,
                    MODES.get(pick.mode, UNKNOWN_MODE),
                    pick.rejected,
                    by_hints or arrival is not None,
                )
            )
        ids += distinct_ids(pick_ids)
        event_ids.append(event.id)
        n_rejected += origin.rejected
        origin = OriginRecord() if origin.rejected else origin
        hypocentres.extend((origin.time, origin.latitude, origin.longitude, origin.depth_km))
    table = EventTable(event_ids, *_columns(hypocentres, 4))
    row, name, time, uncertainty, weights, distances, probability, *states = _columns(numbers, 10)
    network, station, phases, location, channel, void = (
        Labels([key[i] for key in names], name.astype(np.int32)).renamed(str) for i in range(6)
    )
    picks = PickTable(
        table,
        row.astype(np.intp),
        Packed(ids),
        network,
        station,
        phases,
        time,
        compacted(uncertainty),
        compacted(weights),
        compacted(distances),
        compacted(probability),
        states[0].astype(np.int8),
        states[1] > 0,
        states[2] > 0,
        n_without_event,
        location=location,
        channel=channel,
        void=void,
    )
    return Piece(picks, n_rejected)


def _columns(values: "array[float]", width: int) -> list[Floats]:
    rows = np.frombuffer(values, dtype=float).reshape(-1, width)
    rows[np.isinf(rows)] = np.nan
    return [column.copy() for column in rows.T]


def mend_distances(
    distance_km: Floats, time: Floats, event: Ints, events: EventTable
) -> tuple[Floats, list[str]]:
    """Some converters write kilometres where QuakeML wants degrees."""
    if not (distance_km > 0).any():
        return distance_km, []
    travel_time = time - events.time[event]
    known = (distance_km > 0) & (travel_time > 0)
    if not (distance_km[known] > _IMPOSSIBLE_KM_PER_S * travel_time[known]).any():
        return distance_km, []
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
        if any(isinstance(column, list) for column in columns):
            return [value for column in columns for value in column]
        if name == "id":
            return Chained(columns)
        if isinstance(columns[0], Labels):
            return Labels.joined(columns)
        if name == "weight_code":
            if all(codes is None for codes in columns):
                return None
            lengths = zip(columns, map(len, parts), strict=True)
            columns = [np.broadcast_to(nan, n) if codes is None else codes for codes, n in lengths]
        return sum(columns) if isinstance(columns[0], int) else end_to_end(columns)

    events = [table.events for table in tables]
    offsets = np.cumsum([0, *map(len, events)])
    return PickTable(
        EventTable(**{f.name: joined(events, f.name) for f in fields(EventTable)}),
        np.concatenate([table.event + offsets[i] for i, table in enumerate(tables)]),
        **{f.name: joined(tables, f.name) for f in fields(PickTable)[2:]},
    )
