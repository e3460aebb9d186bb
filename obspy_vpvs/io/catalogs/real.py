"""REAL's phase_sel.txt (Zhang, Ellsworth and Beroza, 2019), in its older and newer layouts."""

from math import nan

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, clock, has_line, midnight

fits = has_line(
    r"[ \t]*\d+[ \t]+\d{4}([ \t]+\d\d?){2}[ \t]+-?\d+:-?\d+:[-\d.]+([ \t]+[-\d.]+){5}.*\s*\n"
    r"[ \t]*\S+[ \t]+\S+[ \t]+[PS][ \t]"
)


def read(file: Content) -> PickColumns:
    """The newer layout's weight is the picker's score, so it serves as a probability."""
    events, zero = Gatherer(file), nan

    def take(line: str) -> None:
        nonlocal zero
        words = line.split()
        if not words or words[0].startswith("#"):
            return
        if ":" in line:
            events.close()
            number, year, month, day, time, seconds, _, *place = words
            origin = midnight(year, month, day) + clock(time)
            # Times count from the start of the run, which the clock gives to a millisecond.
            zero = round(origin - float(seconds), 2)
            events.open(number, zero + float(seconds), *map(number_or_nan, place[:4]))
        else:
            network, station, phase, seconds, _, *rest = words
            score = number_or_nan(rest[2]) if len(rest) > 2 else nan
            events.pick(station, phase, zero + float(seconds), network=network, probability=score)

    events.read(take)
    return events.columns()
