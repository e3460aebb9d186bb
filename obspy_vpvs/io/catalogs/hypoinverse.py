"""Hypoinverse's archive and phase files (Klein, 2002, USGS Open-File Report 02-171).

Phase files from before Y2000 are HYPO71's cards; only the archives of that time are read here.
"""

import re
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import group_sum
from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.hypo71 import (
    SHORT_MINUTE,
    Fillers,
    hypocentre_of,
    is_hypoellipse,
    phase_of,
)
from obspy_vpvs.io.catalogs.lines import (
    QUARTERS,
    Card,
    Gatherer,
    coded,
    fortran,
    has_line,
    minute_of,
)
from obspy_vpvs.io.files import HEAD_BYTES

_ABSENT = (1, 0)
_STATION = Card(
    station=(1, 5),
    network=(6, 7),
    channel=(10, 12),
    p_remark=(14, 15),
    p_code=(17, 17),
    minute=(18, 29),
    p_second=(30, 34),
    p_used=(39, 41),
    s_second=(42, 46),
    s_remark=(47, 48),
    s_code=(50, 50),
    s_used=(64, 66),
    distance=(75, 78),
    location=(112, 113),
    fifth_letter=_ABSENT,
)
# As on HYPO71's cards, which these extend, the codes alone give the weights.
_OLD_STATION = Card(
    station=(1, 4),
    p_remark=(5, 6),
    p_code=(8, 8),
    minute=(10, 19),
    p_second=(20, 24),
    p_used=_ABSENT,
    s_second=(32, 36),
    s_remark=(37, 38),
    s_code=(40, 40),
    s_used=_ABSENT,
    distance=(59, 62),
    fifth_letter=(95, 95),
    channel=(96, 98),
    network=(99, 100),
    location=_ABSENT,
)
_CLOSING = Card(station=(1, 4), id=(63, 72))
_MINUTE = r"(?:19|20)\d\d[ 01]\d[ 0-3]\d[ 0-2][ \d][ 0-6]\d"
# EQTransformer's line overflows its columns, and holds a station's place for the event's.
_is_placeholder = re.compile(r".{12}[ \d]?\d\.\d\d[ \d]\d[NS ]").match

_is_y2000 = has_line(rf"(?!\$)(?= {{0,4}}\w).{{13}}[ A-Za-z?+-]{{2}}.[ \d]{_MINUTE}[ \d.-]{{5}}")
# A card on which the program has filled in residuals, weights, delays and the distance.
_has_old_results = has_line(
    rf"(?= {{0,3}}\w).{{9}}{SHORT_MINUTE}[ \d-]{{8}}\d[ \d]{{2}}\d[ \d-]{{5}}.{{4}}"
    r"[ \d-]{3}\d.{3}[ \d]{2}\d([ \d-]{3}\d){3}"
)


class _Layout(NamedTuple):
    station: Card
    summary: Card
    magnitude_decimals: int
    is_summary: Callable[[str], Any]
    century: str  # what a summary line lacks at its start


_Y2000 = _Layout(
    _STATION, Card(id=(137, 146), magnitude=(148, 150)), 2, re.compile(_MINUTE).match, ""
)
_OLD = _Layout(
    _OLD_STATION, Card(id=(129, 138), magnitude=(68, 69)), 1, re.compile(SHORT_MINUTE).match, "  "
)


def fits(head: str) -> bool:
    """Whether a station's line has the columns of Y2000, or those of an older archive."""
    return _is_y2000(head) or (_has_old_results(head) and not is_hypoellipse(head))


def read(file: Content) -> PickColumns:
    """An event ends at a closing line or at the next summary line; it may lack either."""
    events, unplaced, headed = Gatherer(file), [], False
    used: list[float] = []
    text, fillers = file.text(), Fillers()
    head = text[:HEAD_BYTES]
    layout = _OLD if _has_old_results(head) and not _is_y2000(head) else _Y2000

    def take(line: str) -> None:
        nonlocal headed
        if line.startswith(("$", "#", "*")):
            return
        if layout.is_summary(line):
            summary, line = layout.summary(line), layout.century + line
            try:
                magnitude = _scaled(summary.magnitude, layout.magnitude_decimals)
                hypocentre = () if _is_placeholder(line) else (*hypocentre_of(line), magnitude)
            except ValueError:
                hypocentre = ()
                unplaced.append(repr(line[:36]))
            events.open(summary.id.strip(), *hypocentre)
            headed = True
        elif not line[:5].strip():
            if events.current is not None and (label := _CLOSING(line).id.strip()):
                events.labels[events.current] = label
            if line.strip() or not headed:
                events.close()
                headed = False
        else:
            used.extend(_take_station(events, layout.station(line), fillers))

    events.read(take, text.split("\n"))
    fillers.note(file)
    file.skipped("the hypocentres of summary lines that do not keep the columns", unplaced)
    found, final = events.columns(), np.array(used)
    # Only the program's own output says which readings it used; other writers put 0 for all.
    located = group_sum(final > 0, found.event, len(found.labels)) > 0
    unused = located[found.event] & (final == 0)
    found.picks.weight[unused], found.picks.weight_code[unused] = 0, len(QUARTERS)
    return found


def _scaled(field: str, decimals: int) -> float:
    """`fortran` for a field that may overflow into stars without harm."""
    return number_or_nan(field) / (1 if "." in field else 10**decimals)


def _take_station(events: Gatherer, card: Any, fillers: Fillers) -> list[float]:
    """Add a line's picks. Gives the weight that the location gave to each."""
    minute = minute_of(card.minute)
    p_second, s_second = fortran(card.p_second, 2), fortran(card.s_second, 2)
    readings = []
    if card.p_remark.strip() and card.p_second.strip():
        readings.append(("P", card.p_remark, p_second, coded(card.p_code, QUARTERS), card.p_used))
    if s_second > 0 or (card.s_remark.strip() and s_second <= 0):
        readings.append(("S", card.s_remark, s_second, coded(card.s_code, QUARTERS), card.s_used))
    readings = [r for r in readings if not fillers.takes(r[0], r[1], r[3]["code"], r[2])]
    if events.current is None:
        events.open()
    for wave, remark, second, weight, _ in readings:
        events.pick(
            card.station + card.fifth_letter,
            phase_of(remark, wave),
            minute + second,
            network=card.network,
            location=card.location.strip("-"),
            channel=card.channel,
            distance_km=_scaled(card.distance, 1),
            **weight,
        )
    return [number_or_nan(reading[-1]) for reading in readings]
