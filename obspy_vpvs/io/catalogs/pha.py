"""hypoDD's phase files: a ``#`` line for each event, then station, travel time, weight, phase."""

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, has_line, midnight
from obspy_vpvs.io.tables.words import free_words

fits = has_line(r"[ \t]*#[ \t]*\d{2,4}(,?[ \t]+(?:[-+\d.eE]+|(?i:nan))){8}")
_ID_COLUMN = 13


def words_of(line: str) -> list[str]:
    """A line's values, which commas may part. A leading ``#`` is one of its own."""
    if line.lstrip().startswith("#"):
        return line.replace("#", "# ", 1).replace(", ", " ").split()
    return free_words(line) if "," in line else line.split()


def read(file: Content) -> PickColumns:
    """Extra columns are ignored."""
    events, number = Gatherer(file), 0

    def take(line: str) -> None:
        nonlocal number
        number += 1
        words = words_of(line)
        if not words or words[0].startswith("*"):
            return
        if words[0] != "#":
            station, travel, weight, phase = words[:4]
            events.pick(station, phase, events.origin_time + float(travel), weight=float(weight))
        elif words[1:2] and words[1][0].isdigit():
            events.close()
            year, month, day, hour, minute, second, *rest = words[1:]
            time = midnight(year, month, day) + 3600 * int(hour) + 60 * int(minute) + float(second)
            latitude, longitude, depth, magnitude = map(number_or_nan, [*rest, ""][:4])
            label = words[1 + _ID_COLUMN] if len(words) > 1 + _ID_COLUMN else f"line{number}"
            events.open(label, time, latitude, longitude, depth, magnitude)

    events.read(take)
    return events.columns()
