"""The event and station lists of hypoDD and GrowClust, and plain lists of event ids."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.insitu.clusters import Member, Place, event_key
from obspy_vpvs.io.files import PathName, read_text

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
_BY_COLUMNS = {
    24: _Layout("hypoDD.reloc", 0, 1, 10, 23),
    18: _Layout("hypoDD.loc", 0, 1, 10, 17),
    25: _GROWCLUST,
    14: _Layout("GrowClust's event list", 13, 6, 0, None),
    10: _EVENT_DAT,
}
_GROWCLUST_BRANCH_SIZE = 13


def read_members(path: PathName) -> list[Member] | None:
    """The events of a cluster file, told by its number of columns; None for any other file."""
    text = read_text(path)
    rows = list(_rows(text))
    if rows and len(rows[0][1]) <= 2 and _ID_HEADING.fullmatch(rows[0][1][0]):
        rows = rows[1:]
    if not rows:
        raise InputError(f"{path}: the file lists no events")
    widths = [len(words) for _, words in rows[:200]]
    width = max(widths, key=widths.count)
    layout = _BY_COLUMNS.get(width)
    if len(rows[0][1]) > 2 and all(w.isdecimal() for _, ws in rows for w in ws):
        # Ids in rows, as hypoDD's control file lists them.
        rows = [(number, [word]) for number, words in rows for word in words]
        width, layout = 1, None
    if text.lstrip()[0] in "<{" or (layout is None and width > 2):
        return None
    if layout and sum(all(map(_is_number, words)) for _, words in rows[:200]) < len(widths) / 2:
        return None

    members: dict[tuple[str, str | None], Member] = {}
    for number, words in rows:
        try:
            if len(words) != width:
                raise ValueError(f"{len(words)} values where the other lines have {width}")
            member = _member(words, layout)
            # GrowClust gives each event that it could not relocate a cluster of its own.
            if layout is _GROWCLUST and int(words[_GROWCLUST_BRANCH_SIZE]) < 2:
                continue
            if members.setdefault((member.event_id, member.cluster), member).place != member.place:
                raise ValueError(f"event {member.event_id} is listed before, at another place")
        except (ValueError, OverflowError) as error:
            kind = layout.name if layout else "a list of ids"
            raise InputError(f"{path}, line {number} (read as {kind}): {error}") from None
    if not members:
        raise InputError(f"{path}: GrowClust put no two events in one cluster")
    return list(members.values())


def _member(words: list[str], layout: _Layout | None) -> Member:
    if layout is None:
        key = event_key(words[0])
        return Member(key, (key,), words[1] if len(words) == 2 else "1")
    key = event_key(words[layout.event_id])
    clock = words[layout.time : layout.time + 6]
    if layout is _EVENT_DAT:
        day, time = words[0], words[1].zfill(8)
        clock = [day[:-4], day[-4:-2], day[-2:], time[:2], time[2:4], f"{time[4:6]}.{time[6:]}"]
    year, month, day_of_month, hour, minute, second = map(_number, clock)
    # Relocation can leave 60 seconds or a negative number, so the time of day is added on.
    midnight = datetime(int(year), int(month), int(day_of_month), tzinfo=UTC).timestamp()
    return Member(
        key,
        (key,),
        None if layout.cluster is None else event_key(words[layout.cluster]),
        _place(*map(_number, words[layout.place : layout.place + 3])),
        midnight + 3600 * hour + 60 * minute + second,
    )


def read_station_list(path: PathName) -> list[tuple[str, Place]] | None:
    """Lines of NAME LATITUDE LONGITUDE [ELEVATION in m]; None for XML or FDSN's text format."""
    text = read_text(path)
    if text.lstrip().startswith("<") or "|" in text.lstrip().partition("\n")[0]:
        return None
    rows = list(_rows(text))
    if rows and len(rows[0][1]) > 2 and rows[0][1][1].lower().startswith("lat"):
        rows = rows[1:]
    stations = []
    for number, (name, *values) in rows:
        try:
            if len(values) not in (2, 3):
                raise ValueError("expected STATION LATITUDE LONGITUDE [ELEVATION]")
            latitude, longitude, elevation, *_ = *map(_number, values), 0.0
            stations.append((name, _place(latitude, longitude, -elevation / 1000)))
        except ValueError as error:
            raise InputError(f"{path}, line {number}: {error}") from None
    if not stations:
        raise InputError(f"{path}: the file lists no stations")
    return stations


def _rows(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(text.split("\n"), 1):
        # Commas separate only where spaces do not: elsewhere they may be decimal marks.
        words = line.split()
        if len(words) == 1 or all(word[-1] in ",;" for word in words[:-1]):
            words = re.split(r"\s*;\s*" if ";" in line else r"\s*,\s*", line.strip(" \t,;"))
        words = [word.strip('"') for word in words]
        if any(words) and not words[0].startswith(("#", "*")):
            yield number, words


def _is_number(word: str) -> bool:
    """Fortran prints stars for a number that is too wide."""
    return bool(re.fullmatch(r"[-+.,\d*eE]+|nan", word, re.IGNORECASE))


def _number(word: str) -> float:
    try:
        if math.isfinite(value := float(word)):
            return value
    except ValueError:
        pass
    raise ValueError(f"{word!r} is not a number" + ("; write a decimal point" * ("," in word)))


def _place(latitude: float, longitude: float, depth_km: float) -> Place:
    if abs(latitude) > 90 or abs(longitude) > 360:
        raise ValueError(f"latitude {latitude:g}, longitude {longitude:g} is not on the Earth")
    return latitude, longitude, depth_km
