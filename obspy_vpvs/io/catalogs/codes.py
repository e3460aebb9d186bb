"""Station codes for the formats that have no networks, and few columns."""

import re
from collections.abc import Mapping
from itertools import chain, count

from obspy_vpvs.core.errors import warn
from obspy_vpvs.core.wording import listed

_COLUMNS = {"NORDIC": 5, "CNV": 4, "HYPODDPHA": 7}


def short_codes(given: Mapping[str, str], format: str) -> dict[str, str]:
    """A code of its own for each station, from its name and its given code. Changes are told.

    >>> short_codes({"IV.NRCA": "NRCA", "IV.AQU": "AQU"}, "CNV")
    {'IV.NRCA': 'NRCA', 'IV.AQU': 'AQU'}
    """
    width = _COLUMNS.get(format, 99)
    unfit = r"[^!-~]|[,;/*#'\"]" if format == "HYPODDPHA" else r"[^!-~]"
    codes: dict[str, str] = {}
    taken = set()
    # Those that fit as they are come first.
    for name in sorted(given, key=lambda name: len(given[name]) > width):
        stem, endings = re.sub(unfit, "_", given[name]), chain([""], map(str, count(2)))
        tries = (stem[: width - len(ending)] + ending for ending in endings)
        codes[name] = next(code for code in tries if code.upper() not in taken)
        taken.add(codes[name].upper())
    if changed := [f"{name} is {code}" for name, code in codes.items() if code != given[name]]:
        warn(f"{format} needs other station codes: {listed(changed)}")
    return codes


def without_networks(names: list[str]) -> dict[str, str]:
    """The station code of each name of the form ``NET.STA`` or ``STA``."""
    return {name: name.partition(".")[2] or name for name in names}
