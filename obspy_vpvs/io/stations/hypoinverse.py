"""Hypoinverse's two station formats (Klein, 2002, USGS Open-File Report 02-171)."""

import re

from obspy_vpvs.io.catalogs.lines import Card, fortran
from obspy_vpvs.io.stations.hypo71 import coordinates
from obspy_vpvs.io.stations.listing import Listing, numbered_lines

_FORMAT_1 = Card(
    station=(1, 4),
    latitude=(6, 7),
    latitude_minutes=(9, 13),
    south=(14, 14),
    longitude=(15, 17),
    longitude_minutes=(19, 23),
    east=(24, 24),
    height=(25, 28),
    network=(67, 68),
    below_sea=(86, 86),
)
_FORMAT_2 = Card(
    station=(1, 5),
    network=(7, 8),
    latitude=(16, 17),
    latitude_minutes=(19, 25),
    south=(26, 26),
    longitude=(27, 29),
    longitude_minutes=(31, 37),
    east=(38, 38),
    height=(39, 42),
    below_sea=(86, 86),
)
_is_format_1 = re.compile(
    r".{5}[ \d]\d [ 0-6][ \d]\.\d\d[NS ][ \d]{2}\d [ 0-6][ \d]\.\d\d(?:[EW ]|$)", re.I
).match
_is_format_2 = re.compile(
    r".{15}[ \d]\d [ \d.]{6}[ \d][NS ][ \d]{2}\d [ 0-6][ \d]\.[ \d]{4}(?:[EW ]|$)", re.I
).match
_COMMENTS = ("$", "#", "*")


def fits(text: str) -> bool:
    """Whether most of the first lines are in either format."""
    lines = [line for _, line in numbered_lines(text[:4000], _COMMENTS)]
    return sum(bool(_is_format_1(line) or _is_format_2(line)) for line in lines) > len(lines) / 2


def read(text: str, listing: Listing) -> None:
    """Each channel has a line. A minus in column 86 puts a station below sea level."""

    def take(line: str) -> None:
        if not _is_format_1(line) and not _is_format_2(line):
            raise ValueError(line)
        card = _FORMAT_2(line) if _is_format_2(line) else _FORMAT_1(line)
        height = fortran(card.height)
        height = -abs(height) if card.below_sea == "-" else height
        listing.add(card.station, *coordinates(card, 4), height, network=card.network.strip("-"))

    listing.read_lines(take, numbered_lines(text, _COMMENTS))
