"""The plain lists of hypoDD and GrowClust: [NET] STATION [CHANNEL] LATITUDE LONGITUDE [HEIGHT]."""

from math import nan

from obspy_vpvs.io.stations.listing import Listing
from obspy_vpvs.io.tables.words import finite_number, is_number, word_rows


def fits(text: str) -> bool:
    """Whether one of the first rows has two numbers after a name."""
    rows = [words for _, words in word_rows(text[:4000])][:3]
    return any(_has_coordinates(words[i:]) for words in rows for i in range(1, len(words)))


def read(text: str, listing: Listing) -> None:
    """The programs want heights in m, but users also write km."""
    rows = list(word_rows(text))
    if len(rows[0][1]) > 2 and rows[0][1][1].lower().startswith("lat"):
        rows = rows[1:]
    # Stations may be named by numbers, so the first row's names count for all.
    first = rows[0][1] if rows else []
    n_names = next((i for i in range(1, len(first)) if _has_coordinates(first[i:])), 1)
    listing.unit = None
    for number, words in rows:
        try:
            _add(listing, words, n_names)
        except ValueError as error:
            raise listing.error(number, error) from None


def _has_coordinates(words: list[str]) -> bool:
    """Whether a latitude and longitude start here, and no station's number."""
    placed = len(words) > 2 and "." in words[1] and "." in words[2]
    numbered = words[0].isdecimal() and placed and (float(words[0]) > 90 or words[0][:-1] == "0")
    return len(words) > 1 and is_number(words[0]) and is_number(words[1]) and not numbered


def _add(listing: Listing, words: list[str], n_names: int) -> None:
    if n_names > 2:
        # After a channel, as in GrowClust's format 0, the location code may be blank or a number.
        n_names = next((i for i, word in enumerate(words) if i > 2 and "." in word), n_names)
    names, values = words[:n_names], words[n_names:]
    # hypoDD 2 has the number of a velocity model last; after a channel, anything may follow.
    if len(values) < 2 or (len(values) > 4 and n_names < 3):
        raise ValueError("expected [NETWORK] STATION LATITUDE LONGITUDE [ELEVATION]")
    latitude, longitude, height, *_ = *map(finite_number, values[:3]), nan
    network, station = names[:2] if n_names > 1 else ("", names[0])
    listing.add(station, latitude, longitude, height, network=network)
