"""SIMULPS's travel times (Evans, Eberhart-Phillips and Thurber, 1994), in which S is S−P."""

import re
from math import nan
from typing import Any

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import (
    Card,
    Gatherer,
    coded,
    degrees,
    fortran,
    has_line,
    minute_of,
)

_EVENT = Card(
    day=(1, 6),
    minute=(8, 11),
    second=(12, 17),
    latitude=(18, 20),
    south=(21, 21),
    latitude_minutes=(22, 26),
    longitude=(27, 30),
    east=(31, 31),
    longitude_minutes=(32, 36),
    depth=(37, 43),
    magnitude=(44, 50),
    id=(51, 80),
)
_CELLS = [
    Card(station=(1, 4), phase=(6, 6), code=(8, 8), time=(9, 14)),
    Card(station=(1, 4), phase=(6, 6), code=(8, 8), time=(9, 15)),  # Michelini's
    Card(station=(1, 4), phase=(5, 5), code=(6, 6), time=(7, 12)),  # the oldest
    Card(station=(1, 6), phase=(8, 8), code=(10, 10), time=(11, 16)),
]
_START = r"[ \d]\d[ \d]\d[ \d]\d [ \d]{3}\d[ \d-]{3}\.\d\d[ \d-]{2}\d[ NSns][ \d]{2}\.\d\d"
_is_event = re.compile(_START).match
_WEIGHTS = (1.0, 1 / 2, 1 / 4, 1 / 8)

fits = has_line(rf"{_START}.*\n.{{4,7}}[PSps].?[\d ] *\d*\.\d")


def read(file: Content) -> PickColumns:
    """A blank hemisphere is north or west, as the program takes it."""
    events = Gatherer(file)
    waiting: list[tuple[str, str, float, dict[str, Any]]] = []

    def close() -> None:
        # An S may stand before the P from which it counts.
        p_times = {station: time for station, phase, time, _ in reversed(waiting) if phase == "P"}
        for station, phase, time, weight in waiting:
            start = p_times.get(station, nan) if phase == "S" else 0.0
            events.pick(station, phase, events.origin_time + start + time, **weight)
        waiting.clear()
        events.close()

    def take(line: str) -> None:
        if line.strip() in ("", "0"):
            close()
        elif _is_event(line):
            close()
            card = _EVENT(line)
            events.open(
                card.id.strip() if card.id.strip().isdigit() else "",
                minute_of(card.day + card.minute) + fortran(card.second, 2),
                degrees(card.latitude, card.latitude_minutes, card.south in "Ss"),
                degrees(card.longitude, card.longitude_minutes, card.east not in "Ee"),
                number_or_nan(card.depth),
                number_or_nan(card.magnitude),
            )
        elif events.current is None:
            raise ValueError(line)
        else:
            waiting.extend(
                [
                    (cell.station, cell.phase.upper(), float(cell.time), coded(cell.code, _WEIGHTS))
                    for cell in _cells(line)
                ]
            )

    events.read(take)
    close()
    return events.columns()


def _cells(line: str) -> list[Any]:
    for card in _CELLS:
        # The 0 that ends an event may follow its last cell.
        cells = [cell for cell in card.cells(line) if "".join(cell).strip() != "0"]
        if all(c.phase in "PSps" and c.code in " 0123456789" and "." in c.time for c in cells):
            return cells
    raise ValueError(line)
