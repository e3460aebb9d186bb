"""tomoDD's absolute.dat: ``# ID``, then station, travel time, weight and phase."""

from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, has_line
from obspy_vpvs.io.catalogs.pha import words_of

fits = has_line(r"[ \t]*#[ \t]*\d+\s*\n[ \t]*\S+([ \t]+[-+\d.eE]+){2}[ \t]+[PSps]\w?(\s|$)")


def read(file: Content) -> PickColumns:
    """The file has no dates, so every event's times count from 1970."""
    events = Gatherer(file)

    def take(line: str) -> None:
        words = words_of(line)
        if not words or words[0].startswith("*"):
            return
        if words[0] != "#":
            station, travel, weight, phase = words[:4]
            events.pick(station, phase, float(travel), weight=float(weight))
        elif words[1:2] and words[1][0].isdigit():
            events.open(words[1])

    events.read(take)
    return events.columns()
