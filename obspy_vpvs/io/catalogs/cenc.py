"""The observation reports of the China Earthquake Networks Center, in UTF-8 or GBK."""

import re
from math import nan

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Card, Gatherer, clock, has_line, moment
from obspy_vpvs.io.files import decode

_EVENT = r"\w{2,3} +(\d{4}[/-]\d\d[/-]\d\d) +(\d\d:\d\d:[\d.]+)(.*)"
_event_line = re.compile(_EVENT).match
_PHASE = Card(
    network=(1, 2),
    station=(4, 8),
    channel=(10, 12),
    phase=(18, 24),
    weight=(26, 28),
    time=(33, 43),
    distance=(52, 58),
)
_BEIJING_S = 8 * 3600.0

fits = has_line(rf"{_EVENT}\s*\n\w\w .{{29}}\d\d:\d\d:\d\d")


def read(file: Content) -> PickColumns:
    """Times are Beijing time. A line without a station belongs to the station above."""
    events = Gatherer(file)
    network, station, distance_km = "", "", nan

    def take(line: str) -> None:
        nonlocal network, station, distance_km
        if not line.strip():
            return
        if event := _event_line(line):
            events.close()
            station = ""
            place = map(number_or_nan, event[3].split()[:4])
            events.open("", moment(event[1], event[2]) - _BEIJING_S, *place)
            return
        card = _PHASE(line)
        if card.station.strip():
            network, station = card.network, card.station
            distance_km = number_or_nan(card.distance)
        # A pick has no date, and may come after midnight.
        time = clock(card.time) - _BEIJING_S
        events.pick(
            station,
            card.phase,
            time + DAY_S * round((events.origin_time - time) / DAY_S),
            network=network,
            channel=card.channel,
            weight=number_or_nan(card.weight),
            distance_km=distance_km,
        )

    # GBK holds only the names of places, which are not kept.
    events.read(take, decode(file.data, file.name, lambda note: None).split("\n"))
    file.notes.append("the report's times are read as Beijing time, and given in UTC, 8 h earlier")
    return events.columns()
