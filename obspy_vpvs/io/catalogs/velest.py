"""VELEST's .cnv files (Kissling, 1995): an event line, then travel times in cells that touch."""

import re
from math import nan
from typing import Any

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Card, Gatherer, coded, has_line, minute_of

# Builds differ in the columns before the latitude and after it, so this line is told by its marks.
_EVENT = (
    r" ?(?P<day>(?:\d\d)?[ \d]?\d[ \d]\d[ \d]\d) (?P<hour>[ \d]{2}) ?(?P<minute>[ \d]\d)"
    r" +(?P<second>-?\d*\.\d+) +(?P<latitude>-?\d*\.\d+)(?P<south>[NS])"
    r" *(?P<longitude>-?\d*\.\d+)(?P<east>[EW]) *(?P<depth>-?\d*\.\d+)(?P<rest>.*)"
)
_event_line = re.compile(_EVENT).match
_CELLS = [
    Card(station=(1, n), phase=(n + 1, n + 1), code=(n + 2, n + 2), time=(n + 3, n + 8))
    for n in (4, 6, 5)
]
_LOOSE_CELL = re.compile(r"\s*(\S+)\s+([PSps])\s*(\d)\s+(-?\d*\.\d+)\s*")
_WEIGHTS = (1.0, 1 / 4, 1 / 16, 1 / 64)
_S_MINUS_P = "-"
_PHASES = {"P": "P", "S": "S", "M": "PmP", _S_MINUS_P: _S_MINUS_P}

fits = has_line(_EVENT)


def read(file: Content) -> PickColumns:
    """Station codes may have four, five or six columns."""
    events = Gatherer(file)
    p_times: dict[str, float] = {}

    def take(line: str) -> None:
        if line.strip() in ("", "9999"):
            events.close()
        elif event := _event_line(line):
            events.close()
            p_times.clear()
            _open(events, event)
        else:
            for station, letter, code, field in _cells(line):
                travel = number_or_nan(field)
                phase, time = _PHASES.get(letter.upper(), "?"), events.origin_time + travel
                if phase == "P":
                    p_times[station] = time
                elif phase == _S_MINUS_P:
                    phase, time = "S", p_times.get(station, nan) + travel
                events.pick(station, phase, time, **coded(code, _WEIGHTS))

    events.read(take)
    return events.columns()


def _open(events: Gatherer, event: re.Match[str]) -> None:
    label = re.search(r"EVID: *(\S+)", event["rest"])
    events.open(
        label[1] if label else "",
        minute_of(event["day"] + event["hour"] + event["minute"]) + float(event["second"]),
        float(event["latitude"]) * (-1 if event["south"] == "S" else 1),
        float(event["longitude"]) * (-1 if event["east"] == "W" else 1),
        float(event["depth"]),
        number_or_nan([*event["rest"].split(), ""][0]),
    )


def _cells(line: str) -> list[Any]:
    """A cell with another letter, or with Fortran's stars for its time, spoils no other."""
    best: list[Any] = []
    for card in _CELLS:
        cells = card.cells(line)
        sound = [c for c in cells if c.phase.upper() in _PHASES and "." in c.time]
        if all(cell.code in " 0123456789" for cell in cells):
            if len(sound) == len(cells):
                return cells
            best = best or cells * (2 * len(sound) >= len(cells))
    if not _LOOSE_CELL.sub("", line):
        return _LOOSE_CELL.findall(line)
    if not best:
        raise ValueError(line)
    return best
