"""Lines of words and numbers without a header, as relocation programs write them."""

import math
import re
from collections.abc import Iterator

from obspy_vpvs.core.places import Place


def free_words(line: str) -> list[str]:
    """The values of a line in Fortran's free format.

    >>> free_words("A, 1.5, 'P'"), free_words("A 1,5 P")
    (['A', '1.5', 'P'], ['A', '1,5', 'P'])
    """
    # Commas separate only where spaces do not: elsewhere they may be decimal marks.
    words = line.split()
    if len(words) == 1 or all(word[-1] in ",;" for word in words[:-1]):
        words = re.split(r"\s*;\s*" if ";" in line else r"\s*,\s*", line.strip().strip(" \t,;"))
    return [word.strip("\"'") for word in words]


def word_rows(text: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in enumerate(text.split("\n"), 1):
        words = free_words(line)
        if any(words) and not words[0].startswith(("#", "*")):
            yield number, words


def is_number(word: str) -> bool:
    """Fortran prints stars for a number that is too wide."""
    return bool(re.fullmatch(r"[-+.,\d*eE]+|nan", word, re.IGNORECASE))


def finite_number(word: str) -> float:
    try:
        if math.isfinite(value := float(word)):
            return value
    except ValueError:
        pass
    raise ValueError(f"{word!r} is not a number" + ("; write a decimal point" * ("," in word)))


def checked_place(latitude: float, longitude: float, depth_km: float) -> Place:
    if abs(latitude) > 90 or abs(longitude) > 360:
        hint = "; are the columns swapped?" if abs(longitude) <= 90 < abs(latitude) else ""
        raise ValueError(
            f"latitude {latitude:g}, longitude {longitude:g} is not on the Earth{hint}"
        )
    return latitude, longitude, depth_km
