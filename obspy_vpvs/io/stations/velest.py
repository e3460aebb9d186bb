"""VELEST's .sta (Kissling, 1995): a Fortran format, then a line in it for each station."""

import re

from obspy_vpvs.io.catalogs.lines import fortran, has_line
from obspy_vpvs.io.stations.listing import Listing, numbered_lines

_DESCRIPTOR = re.compile(r"(\d*)([afix])(\d*)(?:\.(\d+))?")
_GROUP = re.compile(r"(\d?)\(([^()]*)\)")
_KINDS = re.compile("afafa[if]")  # name, latitude, N or S, longitude, E or W, elevation

fits = has_line(r"\A\s*['\"]?\( *(?:\d*[xX] *, *)?[aA]\d+ *,.*\)")


def read(text: str, listing: Listing) -> None:
    """A blank hemisphere is north or west, and heights are in m."""
    (number, format_line), *lines = numbered_lines(text)
    kinds, columns, decimals = _fields(format_line)
    if not _KINDS.match(kinds):
        problem = "VELEST's format must start with a name, latitude, N, longitude, W and elevation"
        raise listing.error(number, f"{problem}, such as (a4,f7.4,a1,1x,f8.4,a1,1x,i4)")

    def take(line: str) -> None:
        name, latitude, south, longitude, east, height = (line[at] for at in columns[:6])
        south, east = south.upper(), east.upper()
        if south.strip() not in ("", "N", "S") or east.strip() not in ("", "E", "W"):
            raise ValueError(line)
        listing.add(
            name,
            fortran(latitude, decimals[1]) * (-1 if "S" in south else 1),
            fortran(longitude, decimals[3]) * (1 if "E" in east else -1),
            fortran(height.strip("*"), decimals[5]),
        )

    listing.read_lines(take, lines)


def _fields(format_line: str) -> tuple[str, list[slice], list[int]]:
    """The letter, the columns and the implied decimals of each field.

    >>> _fields("(a4,2(1x,f7.4))")
    ('aff', [slice(0, 4, None), slice(5, 12, None), slice(13, 20, None)], [0, 4, 4])
    """
    inside = format_line[format_line.find("(") + 1 : format_line.rfind(")")].lower()
    inside = _GROUP.sub(lambda group: f"{group[2]}," * int(group[1] or 1), inside.replace(" ", ""))
    kinds, columns, decimals, start = "", [], [], 0
    for repeat, kind, width, places in _DESCRIPTOR.findall(inside):
        for _ in range(int(repeat[:2] or 1)):
            end = start + int(width[:3] or 1)
            if kind != "x":
                kinds += kind
                columns.append(slice(start, end))
                decimals.append(int(places[:1] or 0) * (kind == "f"))
            start = end
    return kinds, columns, decimals
