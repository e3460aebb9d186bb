"""REAL's list (Zhang, Ellsworth and Beroza, 2019): longitude, latitude, names, and km of height."""

from math import nan

from obspy_vpvs.io.stations.listing import KM, Listing
from obspy_vpvs.io.tables.words import is_number, word_rows


def fits(text: str) -> bool:
    """Whether the lines start with two coordinates and go on with names."""
    rows = [words for _, words in word_rows(text[:4000])]
    return sum(map(_is_row, rows)) > len(rows) / 2


def _is_row(words: list[str]) -> bool:
    placed = len(words) > 4 and all(is_number(word) and "." in word for word in words[:2])
    return placed and "." not in words[2] + words[3]


def read(text: str, listing: Listing) -> None:
    """Lines of LONGITUDE LATITUDE NETWORK STATION COMPONENT HEIGHT."""

    def take(line: str) -> None:
        longitude, latitude, network, station, *rest = line.split()
        height = next((float(word) for word in rest[1::-1] if is_number(word)), nan)
        listing.add(station, float(latitude), float(longitude), height, network=network)

    listing.unit = KM
    listing.read_lines(take, ((number, " ".join(words)) for number, words in word_rows(text)))
