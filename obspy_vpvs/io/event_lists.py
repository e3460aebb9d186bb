"""The event lists of hypoDD and GrowClust, and plain lists of event ids."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.ids import event_key, id_keys
from obspy_vpvs.core.insitu.clusters import ListedEvent
from obspy_vpvs.io.files import HEAD_BYTES, is_frame, read_head
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.tables.parquet import is_parquet
from obspy_vpvs.io.tables.pick_columns import COLUMNS, is_enough
from obspy_vpvs.io.tables.reading import Table, find_header, named_text, parse_table
from obspy_vpvs.io.tables.serial_dates import may_be_serial, serial_seconds
from obspy_vpvs.io.tables.times import full_year, read_times
from obspy_vpvs.io.tables.words import checked_place, finite_number, is_number, word_rows

_ID_HEADING = re.compile(r"(ev(ent)?_?)?ids?|events?|cuspid", re.IGNORECASE)


@dataclass(frozen=True)
class _Layout:
    """The columns at which a format's id, place, time and cluster number start."""

    name: str
    event_id: int
    place: int
    time: int
    cluster: int | None


_EVENT_DAT = _Layout("hypoDD's event.dat", 9, 2, 0, None)
_GROWCLUST = _Layout("GrowClust's catalog", 6, 7, 0, 12)
_ID_FIRST = _Layout("GrowClust's event list of format 3", 0, 7, 1, None)
_BY_COLUMNS = {
    24: _Layout("hypoDD.reloc", 0, 1, 10, 23),
    18: _Layout("hypoDD.loc", 0, 1, 10, 17),
    25: _GROWCLUST,
    14: _Layout("GrowClust's event list", 13, 6, 0, None),
    10: _EVENT_DAT,
    11: _EVENT_DAT,  # hypoDD 2 adds a flag for what is held fixed
    13: _ID_FIRST,
}
_GROWCLUST_EVLIST = _Layout("GrowClust's event list of format 0", 0, 10, 1, None)
_GROWCLUST_SHORT = _Layout("GrowClust's event list of format 2", 6, 7, 0, None)
_GROWCLUST_BRANCH_SIZE = 13


_COLUMNS = {name: COLUMNS[name] for name in ("latitude", "longitude", "depth_km")} | {
    "event": [*COLUMNS["event"], "id", "ids", "eventids", "events", "cuspid"],
    "cluster": ["cluster", "clusterid", "cid", "group", "family"],
    "time": [*COLUMNS["origin_time"], "time", "datetime"],
}


def is_event_list(path: PathName) -> bool:
    """Whether a file lists events, as against being a catalog with picks."""
    head = read_head(path)
    head = named_text(path)[0] if is_parquet(head.encode()) else head
    return _is_table(head) or _layout_of(head, path) is not None


def _is_table(text: str) -> bool:
    """Whether a header names events with clusters or places, in no table of picks or of ObsPy's."""
    lines = text[:HEAD_BYTES].split("\n")
    header = find_header(lines[:3], _COLUMNS, lambda found: "event" in found)
    if header is None or text.lstrip().startswith("<") or find_header(lines, COLUMNS, is_enough):
        return False
    _, separator, headings, positions = header
    of_obspy = separator == "|" or {"lat", "lon", "dep"} <= set(headings)
    return "cluster" in positions or ("latitude" in positions and not of_obspy)


def _layout_of(text: str, name: PathName) -> tuple[list[tuple[int, list[str]]], int] | None:
    """The rows and their usual number of columns, which tells the format."""
    rows = list(word_rows(text))
    if rows and len(rows[0][1]) <= 2 and _ID_HEADING.fullmatch(rows[0][1][0]):
        rows = rows[1:]
    if not rows:
        raise InputError(f"{name}: the file lists no events")
    if len(rows[0][1]) > 2 and all(w.isdecimal() for _, ws in rows for w in ws):
        # Ids in rows, as hypoDD's control file lists them.
        rows = [(number, [word]) for number, words in rows for word in words]
    widths = [len(words) for _, words in rows[:200]]
    width = max(widths, key=widths.count)
    known = width <= 2 or sum(bool(_layout(words)) for _, words in rows[:200]) >= len(widths) / 2
    return (rows, width) if known and text.lstrip()[0] not in "<{" else None


def _layout(words: list[str]) -> _Layout | None:
    """By the number of columns, and where formats share that, by which column is the year."""

    def has_date(at: int) -> bool:
        year, month, day = (int(w) if w.isdecimal() else 0 for w in [*words, *"0000"][at : at + 3])
        return 1900 <= year < 2100 and 1 <= month <= 12 and 1 <= day <= 31

    if len(words) >= 13 and has_date(1) and not is_number(words[7]):
        return _GROWCLUST_EVLIST  # the kinds of event and magnitude are letters
    if not all(map(is_number, words)):
        return None
    if len(words) == 14 and has_date(1):
        return _ID_FIRST
    return _GROWCLUST_SHORT if len(words) == 11 and has_date(0) else _BY_COLUMNS.get(len(words))


def read_event_list(source: Any) -> list[ListedEvent]:
    """The events of a file that `is_event_list`, or of a DataFrame."""
    text, path = named_text(source)
    if _is_table(text) or (is_frame(source) and any(isinstance(n, str) for n in source.columns)):
        return _events_in_table(parse_table(text, path, _COLUMNS, lambda f: "event" in f, "an id"))
    if (found := _layout_of(text, path)) is None:
        raise InputError(f"{path} is not hypoDD.reloc, event.dat, a GrowClust catalog or ids")
    rows, width = found
    layouts = [_layout(words) for _, words in rows[:200] if len(words) == width]
    layout = next(filter(None, layouts), None)
    listed_events: dict[tuple[str, str | None], ListedEvent] = {}
    for number, words in rows:
        try:
            if len(words) != width:
                raise ValueError(f"{len(words)} values where the other lines have {width}")
            listed_event = _listed_event(words, layout)
            # GrowClust gives each event that it could not relocate a cluster of its own.
            if layout is _GROWCLUST and int(words[_GROWCLUST_BRANCH_SIZE]) < 2:
                continue
            if (
                listed_events.setdefault(
                    (listed_event.event_id, listed_event.cluster), listed_event
                ).place
                != listed_event.place
            ):
                raise ValueError(
                    f"event {listed_event.event_id} is listed before, at another place"
                )
        except (ValueError, OverflowError) as error:
            kind = layout.name if layout else "a list of ids"
            raise InputError(f"{path}, line {number} (read as {kind}): {error}") from None
    if not listed_events:
        raise InputError(f"{path}: GrowClust put no two events in one cluster")
    return list(listed_events.values())


def _events_in_table(table: Table) -> list[ListedEvent]:
    place = zip(*(table.numbers(n).tolist() for n in list(_COLUMNS)[:3]), strict=True)
    # With locations and no cluster, the pairs decide, as for hypoDD's event.dat.
    alone = None if "latitude" in table else "1"
    times = read_times(table, "time")[0]
    if may_be_serial(times) and not any(":" in cell for cell in table.text("time")):
        times = serial_seconds(table, "time", table.numbers("time"))
    for note in table.notes:
        warn(f"{table.name}: {note}")
    columns = (table.text("event"), table.text("cluster"), place, times)
    return [
        ListedEvent(name, id_keys(name), cluster or alone, where, float(time))
        for name, cluster, where, time in zip(*columns, strict=True)
    ]


def _listed_event(words: list[str], layout: _Layout | None) -> ListedEvent:
    if layout is None:
        key = event_key(words[0])
        return ListedEvent(key, (key,), words[1] if len(words) == 2 else "1")
    key = event_key(words[layout.event_id])
    clock = words[layout.time : layout.time + 6]
    if layout is _EVENT_DAT:
        day, time = words[0].zfill(6), words[1].zfill(8)
        clock = [day[:-4], day[-4:-2], day[-2:], time[:2], time[2:4], f"{time[4:6]}.{time[6:]}"]
    year, month, day_of_month, hour, minute, second = map(finite_number, clock)
    # Relocation can leave 60 seconds or a negative number, so the time of day is added on.
    midnight = datetime(full_year(int(year)), int(month), int(day_of_month), tzinfo=UTC).timestamp()
    return ListedEvent(
        key,
        (key,),
        None if layout.cluster is None else event_key(words[layout.cluster]),
        checked_place(*map(finite_number, words[layout.place : layout.place + 3])),
        midnight + 3600 * hour + 60 * minute + second,
    )
