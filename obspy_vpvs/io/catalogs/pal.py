"""PAL's phase files: an event line, then NET.STA with its P and S times, all with commas."""

import re

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, has_line, iso_time

_TIME = r" *(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d:[\d.]+Z?|\d{14}(?:\.\d*)?) *"
# Its template matcher puts a name first.
_PLACE = r"(?:, *-?\d{1,3}(?:\.\d*)? *){3}(?:,.*)?"
_EVENT = rf"(?:(?P<name>[^,\n]*),)?(?P<time>{_TIME})(?P<place>{_PLACE})$"
_event_line = re.compile(_EVENT).match
_NO_PICK = ("", "-1", "-1.0", "nan", "None")

fits = has_line(rf"{_EVENT}\s*\n[^,\n]*[A-Za-z][^,\n]*,(?:{_TIME}|-1),(?:{_TIME}|-1)(?:,|$)")


def read(file: Content) -> PickColumns:
    """A time of −1 means that there is no such pick."""
    events = Gatherer(file)

    def take(line: str) -> None:
        if not line.strip() or line.startswith("#"):
            return
        name, *cells = line.split(",")
        is_station = ":" not in name and any(map(str.isalpha, name))
        if (not is_station or ":" not in line) and (event := _event_line(line)):
            events.close()
            place = map(number_or_nan, event["place"].split(",")[1:5])
            events.open(event["name"] or "", iso_time(event["time"]), *place)
        elif is_station:
            network, station = name.split(".")[:2] if "." in name else ("", name)
            given = zip("PS", (cells[0], cells[1]), strict=True)
            times = [(phase, iso_time(c)) for phase, c in given if c.strip() not in _NO_PICK]
            for phase, time in times:
                events.pick(station, phase, time, network=network)
        else:
            events.close()
            raise ValueError(line)

    events.read(take)
    return events.columns()
