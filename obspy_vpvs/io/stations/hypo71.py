"""The station cards of HYPO71 (Lee and Lahr, 1975), also as SEISAN's STATION0.HYP holds them."""

import re
from itertools import dropwhile, takewhile
from typing import Any

from obspy_vpvs.io.catalogs.lines import Card, fortran
from obspy_vpvs.io.stations.listing import Listing

_STATION = Card(
    below_sea=(1, 1),
    first_letter=(2, 2),
    station=(3, 6),
    latitude=(7, 8),
    latitude_minutes=(9, 13),
    south=(14, 14),
    longitude=(15, 17),
    longitude_minutes=(18, 22),
    east=(23, 23),
    height=(24, 27),
)
_MINUTES = r"(?:[ 0-6][ \d]\.\d[ \d]|[ 0-6][ \d]{3}\d)"
_is_card = re.compile(
    rf"(?![#!$]).{{6}}[ \d]\d{_MINUTES}(?:[NSns][ \d]{{3}}{_MINUTES}| [ \d]{{3}}{_MINUTES}[EWew]"
    # Without hemispheres, only touching degrees and minutes tell it from a plain list.
    r"|(?<=\d{4}\.\d\d) [ \d]{2}\d[ \d]\d\.\d\d(?: |$))"
).match
_is_layer = re.compile(r" *\d+\.\d* +-?\d*\.?\d*(?: |$)").match


def fits(text: str) -> bool:
    """Whether a line near the top is such a card."""
    return any(map(_is_card, text.split("\n", 300)[:300]))


def sections(text: str) -> tuple[list[tuple[int, str]], list[tuple[int, str]]]:
    """The numbered lines of the stations, and those from the first layer of a model on."""
    lines = [(n, line.partition("!")[0]) for n, line in enumerate(text.split("\n"), 1)]
    lines = list(dropwhile(lambda numbered: not _is_card(numbered[1]), lines))
    stations = list(takewhile(lambda n: _is_card(n[1]) or not _is_layer(n[1]), lines))
    return stations, lines[len(stations) :]


def read(text: str, listing: Listing) -> None:
    """SEISAN has names of five letters, and a minus in column 1 for heights under −999 m."""
    lines = [(n, line) for n, line in sections(text)[0] if line.strip() and line[0] != "#"]
    # Minutes without a point have two decimals in HYPO71, and three in SEISAN.
    cards = [_STATION(line) for _, line in lines]
    minutes = [m for card in cards for m in (card.latitude_minutes, card.longitude_minutes)]
    decimals = 2 if all("." not in m and m.replace(" ", "0") < "06000" for m in minutes) else 3

    def take(line: str) -> None:
        card = _STATION(line)
        height = fortran(card.height)
        height = -abs(height) if card.below_sea == "-" else height
        # In HYPO71 a star in the second column gives the station no weight.
        name = card.first_letter.strip("*") + card.station
        listing.add(name, *coordinates(card, decimals), height)

    listing.read_lines(take, lines)


def coordinates(card: Any, decimals: int) -> tuple[float, float]:
    """Degrees north and east, from minutes with implied ``decimals``. Blank is north or west."""
    if card.south not in " NSns" or card.east not in " EWew":
        raise ValueError(card)
    north = int(card.latitude.strip() or 0) + fortran(card.latitude_minutes, decimals) / 60
    east = int(card.longitude.strip() or 0) + fortran(card.longitude_minutes, decimals) / 60
    return -north if card.south in "Ss" else north, east if card.east in "Ee" else -east
