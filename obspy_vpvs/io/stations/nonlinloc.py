"""NonLinLoc's GTSRCE and LOCSRCE statements, alone or in a control file."""

import re

from obspy_vpvs.io.catalogs.lines import has_line
from obspy_vpvs.io.stations.listing import KM, Listing, numbered_lines

_STATEMENT = r"[ \t]*(?:GTSRCE|LOCSRCE)[ \t]"
# For each kind of coordinates, how many of degrees, minutes and seconds it has.
_PARTS = {"LATLON": 1, "LATLONDM": 2, "LATLONDS": 3}

fits = has_line(_STATEMENT)


def read(text: str, listing: Listing) -> None:
    """A station lies ``elev`` km above the depth ``z``."""
    lines = [(n, line) for n, line in numbered_lines(text) if re.match(_STATEMENT, line)]
    if all("XYZ" in line.split() for _, line in lines):
        raise listing.error(lines[0][0], "XYZ gives no place on the Earth; write LATLON")

    def take(line: str) -> None:
        _, label, kind, *words = line.partition("#")[0].split()
        if kind not in _PARTS:
            raise ValueError(kind)
        width = _PARTS[kind] + (kind != "LATLON")
        depth, height = map(float, words[2 * width : 2 * width + 2])
        listing.add(label, _angle(words[:width]), _angle(words[width : 2 * width]), height - depth)

    listing.unit = KM
    listing.read_lines(take, lines)


def _angle(words: list[str]) -> float:
    if len(words) == 1:
        return float(words[0])
    *parts, side = words
    sign = (1, 1, -1, -1)[["N", "E", "S", "W"].index(side.upper())]
    return sign * sum(float(part) / 60**i for i, part in enumerate(parts))
