"""NonLinLoc's phase files (NLLOC_OBS): a line for each pick, and a blank line after each event."""

from math import isnan, nan

from obspy_vpvs.core.pick_errors import CODE_WEIGHTS
from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import Gatherer, coded, has_line, minute_of

fits = has_line(
    r"[ \t]*(\S+[ \t]+){6}\d{8}[ \t]+\d{1,4}[ \t]+[-\d.]+[ \t]+(GAU|BOX|FIX|NON|QUAL)\s"
)
# The control file gives a code its error. That of the manual has HYPOELLIPSE's proportions.
_WEIGHTS = CODE_WEIGHTS.tolist()


def read(file: Content) -> PickColumns:
    """An error of 0 or less is none, and a prior weight of 0 leaves the pick out."""
    events = Gatherer(file)

    def take(line: str) -> None:
        words = line.partition(" > ")[0].split()
        if not words or words[0].startswith("!END_"):
            events.close()
        elif words[0] == "PUBLIC_ID":
            events.open("" if words[1:] in ([], ["None"]) else words[1])
        elif not words[0].startswith("#"):
            station, _, channel, _, phase, _, day, minute, second, kind, error, *rest = words
            time = minute_of(day + minute.zfill(4)) + float(second)
            prior = number_or_nan(rest[3]) if len(rest) > 3 else nan
            if kind.upper() == "QUAL":
                quality = coded(f"{float(error):.0f}", _WEIGHTS)
                quality["weight"] *= 1 if isnan(prior) else prior
            else:
                seconds = number_or_nan(error)
                quality = {"uncertainty": seconds if seconds > 0 else nan, "weight": prior}
            if events.current is None:
                events.open()
            events.pick(station, phase, time, channel=channel.strip("?"), **quality)

    events.read(take)
    return events.columns()
