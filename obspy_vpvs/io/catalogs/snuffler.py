"""The marker files of Pyrocko's Snuffler."""

from math import nan

from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import NO_EVENT, PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, has_line, moment

# Some analysts name a P by its first motion.
_FIRST_MOTIONS = ("^", "v")
_MODES = {"True": "automatic", "False": "manual"}

fits = has_line(r"\A\s*# Snuffler Markers File Version")


def read(file: Content) -> PickColumns:
    """A marker that spans a time is a pick at its middle, with half the span as its error."""
    events, n_plain = Gatherer(file), 0
    rows: dict[str, int] = {}

    def event_of(key: str, time: float) -> int:
        if key not in rows:
            rows[key] = events.open("", time)
        return rows[key]

    def take(line: str) -> None:
        nonlocal n_plain
        words = line.split()
        if not words or words[0].startswith("#"):
            return
        if words[0] not in ("event:", "phase:"):
            n_plain += 1
            return
        start = end = moment(words[1], words[2])
        if spans := ":" in words[4] and words[3].count("-") == 2:
            end = moment(words[3], words[4])
        fields = [word.strip("'\"") for word in words[7 if spans else 4 :]]
        if words[0] == "event:":
            latitude, longitude, depth_m, magnitude = map(number_or_nan, [*fields, *"----"][1:5])
            place = (start, latitude, longitude, depth_m / 1000, magnitude)
            events.hypocentres[event_of(fields[0], start)] = place
            return
        stream, key, day, time, phase, _, automatic = fields[:7]
        network, station, location, channel = stream.split(",")[0].split(".")
        if phase in _FIRST_MOTIONS:
            phase = "P"
            file.note("markers named ^ or v are read as P, with that first motion")
        origin = nan if day == "None" else moment(day, time)
        events.current = NO_EVENT if key == "None" else event_of(key, origin)
        events.pick(
            station,
            "" if phase == "None" else phase,
            (start + end) / 2,
            network=network,
            location=location,
            channel=channel,
            mode=_MODES.get(automatic, ""),
            uncertainty=(end - start) / 2 or nan,
        )

    events.read(take)
    if n_plain:
        file.note(f"skipped {n_plain} markers that are neither a phase nor an event")
    return events.columns().as_one_event()
