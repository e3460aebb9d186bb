"""hypoDD's phase files: a ``#`` line for each event, then station, travel time, weight, phase."""

import re
from datetime import datetime

from obspy_vpvs.core.ids import Numbering
from obspy_vpvs.core.records import EventRecord, OriginRecord, PickRecord, number_or_nan
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.quakeml.writer import event_uri

_HEADER = re.compile(r"^[ \t]*#[ \t]*\d{2,4}([ \t]+(?:[-+\d.eE]+|nan)){8}", re.MULTILINE | re.I)
_EPOCH = datetime(1970, 1, 1)
_ID_COLUMN = 13


def is_pha(head: str) -> bool:
    """Whether text has an event line of this format."""
    return _HEADER.search(head) is not None


def read_pha(file: Content) -> list[EventRecord]:
    """The events. Extra columns are ignored, and unreadable lines are noted."""
    events, skipped = [], []
    event: EventRecord | None = None
    picks: list[PickRecord] = []
    numbering, stem = Numbering(), ""
    for number, line in enumerate(file.text().split("\n"), 1):
        words = line.replace("#", "# ", 1).split()
        if not words or words[0].startswith("*"):
            continue
        try:
            if words[0] != "#":
                if event is None:
                    raise ValueError
                station, travel, weight, phase = words[:4]
                time = round(event.origins[0].time + float(travel), 6)
                identifier = f"{stem}/pick/{len(picks) + 1}"
                picks.append(PickRecord(identifier, "", station, phase, time, weight=float(weight)))
            elif words[1:2] and words[1][0].isdigit():
                # Picks under an unreadable header must not join the event before.
                event, picks = None, []
                label = words[1 + _ID_COLUMN] if len(words) > 1 + _ID_COLUMN else f"line{number}"
                stem = event_uri(numbering(label))
                event = _event(event_uri(label), stem, words[1:], picks)
                events.append(event)
        except (ValueError, IndexError, OverflowError):
            skipped.append(f"line {number} ({line.strip()[:60]!r})")
    file.skipped("unreadable lines", skipped)
    return events


def _event(identifier: str, stem: str, words: list[str], picks: list[PickRecord]) -> EventRecord:
    year, month, day, hour, minute = map(int, words[:5])
    if year < 100:
        year += 1900 if year >= 50 else 2000
    # Added, not set: locators write 60.0 seconds and 24 hours.
    seconds = (datetime(year, month, day) - _EPOCH).total_seconds()
    seconds += 3600 * hour + 60 * minute + float(words[5])
    latitude, longitude, depth, magnitude = (number_or_nan(word) for word in [*words, ""][6:10])
    origin = OriginRecord(f"{stem}/origin", seconds, latitude, longitude, depth)
    return EventRecord(identifier, picks, [origin], origin.id, magnitude)
