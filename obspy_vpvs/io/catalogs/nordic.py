"""SEISAN's Nordic format, in its older layout and in that of SEISAN 12."""

import re
from collections.abc import Iterator
from functools import lru_cache
from math import isnan, nan
from typing import Any

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.records import MODELLED, number_or_nan
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.core.wording import listed
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import QUARTERS, Card, Gatherer, coded, midnight
from obspy_vpvs.io.files import decode

_TIME = {"year": (2, 5), "month": (7, 8), "day": (9, 10), "hour": (12, 13), "minute": (14, 15)}
_ORIGIN = Card(
    **_TIME,
    second=(17, 20),
    latitude=(24, 30),
    longitude=(31, 38),
    depth=(39, 43),
    magnitude=(56, 59),
)
_PRECISE = Card(**_TIME, second=(17, 23), latitude=(24, 32), longitude=(34, 43), depth=(45, 52))
# What a pick is stands left of its time, and recurs from event to event.
_OLD = Card(station=(2, 6), channel=(7, 8), phase=(11, 14), code=(15, 15), automatic=(16, 16))
_OLD_LONG_PHASE = Card(station=(2, 6), channel=(7, 8), code=(9, 9), phase=(11, 18))
_NEW = Card(
    station=(2, 6),
    channel=(7, 9),
    network=(11, 12),
    location=(13, 14),
    phase=(17, 24),
    code=(25, 25),
    automatic=(26, 26),
)
# The columns at which the time starts and ends, in each layout.
_CLOCK = {False: (18, 29), True: (26, 37)}
# Where a pick has its onset, I or E; the program IASP writes Y there, for a time that it computed.
_ONSET = {False: 9, True: 15}
_USED, _DISTANCE, _KIND = slice(68, 70), slice(70, 75), slice(79, 80)
_START = r" \d{4} [ \d]\d[ \d]\d.[ \d]{4} [ \d.]{4}.[A-Za-z ]"
_is_origin = re.compile(rf"{_START}(.{{57}}1\s*$|[^\n]{{0,57}}\s*$)").match
_has_new_time = re.compile(r".{26}[ \d]{3}\d[ \d]{2}\d\.\d").match


def fits(head: str) -> bool:
    """Whether text starts with an origin line, which may leave column 80 blank."""
    first = next((line for line in head.split("\n", 50) if line.strip()), "")
    return _is_origin(first) is not None and (first[_KIND] == "1" or first[21:22] in "LRD")


def blocks(file: Content) -> Iterator[tuple[int, list[str]]]:
    """The number of each event's first line, and its lines."""
    # SEISAN counts columns in bytes and writes Latin-1, so that is no cause for a note.
    lines = decode(file.data, file.name, lambda note: None).split("\n")
    if all(line[_KIND] == "1" or not line.strip() for line in lines) and all(lines[:-1]):
        # A compact file has only origin lines, and no blank line between events.
        yield from ((number, [line]) for number, line in enumerate(lines, 1) if line.strip())
        return
    start = 0
    for end in [*(i for i, line in enumerate(lines) if not line.strip()), len(lines)]:
        if end > start:
            yield start + 1, lines[start:end]
        start = end + 1


def is_pick_line(line: str) -> bool:
    """Whether a line below an event's first is one of picks."""
    return line[_KIND] in " 4" and not line.startswith(" STAT ")


def has_new_layout(lines: list[str]) -> bool:
    """By the heading above the picks, and without one by where they have their time."""
    for line in lines[1:]:
        if is_pick_line(line):
            if line[18:28].strip():
                return _has_new_time(line) is not None and "." not in line[22:28]
        elif line.startswith(" STAT COM"):
            return True
    return False


def read(file: Content) -> PickColumns:
    """An event's first origin is the one that its picks belong to."""
    return read_with_starts(file)[0]


def read_with_starts(file: Content) -> tuple[PickColumns, list[int]]:
    """The events, and the number of each one's first line."""
    events, stem = Gatherer(file), file.digest()
    starts, bad_events, bad_lines, unheaded = [], [], [], []
    for start, lines in blocks(file):
        try:
            day, hypocentre = _origin(lines)
        except ValueError:
            bad_events.append(f"line {start} ({lines[0][:22].strip()!r})")
            continue
        starts.append(start)
        if is_pick_line(lines[-1]) and not any(line[_KIND] == "7" for line in lines) and lines[1:]:
            unheaded.append(repr(lines[0][1:20]))
        events.open(f"{stem}-{len(starts)}", *hypocentre)
        bad_lines += [f"line {start + i}" for i in _take_picks(events, lines, day)]
        file.advance(81 * len(lines))
    if bad_events and not starts:
        raise InputError(f"{file.name}: no Nordic event can be read; the first is {bad_events[0]}")
    if unheaded:
        file.note(f"events with no STAT header are read as if they had one: {listed(unheaded)}")
    file.skipped("events whose first line cannot be read", bad_events)
    file.skipped("unreadable lines", bad_lines)
    return events.columns(), starts


def _seconds(card: Any) -> tuple[float, float]:
    day = midnight(card.year, card.month, card.day)
    hour, minute, second = (float(f.strip() or 0) for f in (card.hour, card.minute, card.second))
    return day, day + 3600 * hour + 60 * minute + second


def _origin(lines: list[str]) -> tuple[float, list[float]]:
    card = _ORIGIN(lines[0])
    day, time = _seconds(card)
    place = [time, *map(number_or_nan, card[-4:])]
    kinds = "".join([line[_KIND] or " " for line in lines[1:12]])
    # A line of high accuracy belongs to the origin above it, or if it is the only one to the first.
    if "H" in kinds and (kinds.count("H") == 1 or "1" not in kinds[: kinds.index("H")]):
        precise = _PRECISE(lines[1 + kinds.index("H")])
        if precise.second.strip() and abs(_seconds(precise)[1] - time) < 0.1:
            place[0] = _seconds(precise)[1]
        for i, value in enumerate(map(number_or_nan, precise[-3:]), 1):
            place[i] = place[i] if isnan(value) else value
    return day, place


@lru_cache(maxsize=1 << 14)
def _identity(left: str) -> tuple[str, str, str, str, str, str, float, float]:
    """Station, phase, network, location, channel, mode, weight code and its weight."""
    network = location = ""
    if len(left) == _NEW.width:
        station, channel, network, location, phase, code, automatic = _NEW(left)
    elif left[14] in " 0123456789":
        station, channel, phase, code, automatic = _OLD(left)
    else:
        (station, channel, code, phase), automatic = _OLD_LONG_PHASE(left), ""
    weight = coded(code, QUARTERS)["weight"] if code in "0123456789" else nan
    mode = "automatic" if automatic == "A" else "manual"
    return station, phase.strip(), network, location, channel, mode, number_or_nan(code), weight


_number = lru_cache(maxsize=1 << 16)(number_or_nan)


@lru_cache(maxsize=1 << 12)
def _hour_and_minute(digits: str) -> int:
    return 3600 * int(digits[:2].strip() or 0) + 60 * int(digits[2:].strip() or 0)


def _take_picks(events: Gatherer, lines: list[str], day: float) -> list[int]:
    """Add an event's picks. Gives the index of each line that cannot be read."""
    is_new, bad = has_new_layout(lines), []
    at, end = _CLOCK[is_new]
    late = events.origin_time - day >= DAY_S - 3600
    for i, line in enumerate(lines[1:], 1):
        if line[_KIND] not in " 4" or not line[at : end - 1].strip():
            continue
        station, phase, network, location, channel, mode, code, weight = _identity(line[:at])
        if is_new and _adds_to_another(phase, line, lines):
            continue
        try:
            time = _hour_and_minute(line[at : at + 4]) + float(line[at + 4 : end].strip() or 0)
        except ValueError:
            bad += [i] * is_pick_line(line)
            continue
        # The locator's own weight, in tenths, includes that of the code.
        used = _number(line[_USED]) / 10
        events.pick(
            station,
            phase,
            day + time + (DAY_S if late and time < 3600 else 0),
            network=network,
            location=location,
            channel=channel,
            mode=mode,
            void=MODELLED if line[_ONSET[is_new]] == "Y" else "",
            weight=weight if weight == 0 or isnan(used) else used,
            distance_km=_number(line[_DISTANCE]),
            code=code,
        )
    return bad


def _adds_to_another(phase: str, line: str, lines: list[str]) -> bool:
    """The new layout gives a pick's back azimuth and coda lines of their own."""
    if phase != "END" and not phase.startswith("BAZ"):
        return False
    others = [other for other in lines[1:] if other[:6] == line[:6] and other is not line]
    if phase == "END":
        return bool(others)
    return any(other[26:37] == line[26:37] and "BAZ" not in other[16:24] for other in others)
