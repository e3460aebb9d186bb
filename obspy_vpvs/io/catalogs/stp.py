"""What the PHASE command of SCEDC's Seismogram Transfer Program writes."""

import re

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, has_line, moment

_EVENT = r"[ \t]*(\d+)(?:[ \t]+[a-zA-Z]+){1,2}[ \t]+(\d{4}/\d\d/\d\d),([\d:.]+)((?:[ \t]+\S+){3}.*)"
_event_line = re.compile(_EVENT).match
_FIELDS_WITH_LOCATION = 13

fits = has_line(_EVENT)


def read(file: Content) -> PickColumns:
    """A pick's quality, from 0 to 1, is its weight."""
    events = Gatherer(file)

    def take(line: str) -> None:
        words = line.split()
        if not words or line.lstrip().startswith(("#", "Number of", "STP")):
            return
        if event := _event_line(line):
            events.close()
            place = map(number_or_nan, event[4].split()[:4])
            events.open(event[1], moment(event[2], event[3]), *place)
            return
        if "/" in line:
            events.close()
        network, station, channel, *_, phase, _, _, quality, distance, travel = words
        events.pick(
            station,
            phase,
            events.origin_time + float(travel),
            network=network,
            location=words[3].strip("-") if len(words) == _FIELDS_WITH_LOCATION else "",
            channel=channel,
            weight=float(quality),
            distance_km=float(distance),
        )

    events.read(take)
    return events.columns()
