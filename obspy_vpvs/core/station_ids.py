"""The ways in which files spell one station, and finding it in a list."""

import re
from collections import defaultdict
from collections.abc import Sequence

_LONGEST_NETWORK = 2
_CHANNEL_OR_NOTHING = re.compile(r"|--|[BHESDCGFLM][HNLPG][ZNE123?*]?")
_NUMBER = re.compile(r"0*(\d+)(?:\.0+)?")


def split_id(name: str) -> tuple[str, str]:
    """The network, which may be empty, and the station's code, without zeros that pad a number.

    >>> [split_id(name) for name in ("ci.ccc..HH", "AK_RC01_--", "007", "CCC.HHZ", "CCC.CI")]
    [('CI', 'CCC'), ('AK', 'RC01'), ('', '7'), ('', 'CCC'), ('CI', 'CCC')]
    """
    name = name.strip().upper()
    dotted = "." in name and not _NUMBER.fullmatch(name)
    first, second = [*(name.split(".") if dotted else re.split(r"[_\- ]+", name)), ""][:2]
    if second and len(first) <= _LONGEST_NETWORK:
        network, code = first, second
    elif not dotted:
        network, code = "", name
    elif _CHANNEL_OR_NOTHING.fullmatch(second):
        network, code = "", first
    else:
        network, code = (second, first) if len(second) <= _LONGEST_NETWORK else (first, second)
    return network, number[1] if (number := _NUMBER.fullmatch(code)) else code


def matching_rows(names: Sequence[str], listed: Sequence[str]) -> list[list[int]]:
    """For each name, the rows of ``listed`` that spell it most closely.

    The same spelling comes first, then NET.STA with any marks between or none, and then the code
    alone where one side has no network. Another network's station never answers.

    >>> matching_rows(["NCAAA", "BBB", "BK.BBB"], ["NC.BBB", "NC.AAA..HH"])
    [[1], [0], []]
    """
    rows_of = defaultdict(list)
    for row, name in enumerate(listed):
        network, code = split_id(name)
        joined = {("joined", network + code), ("joined", _without_marks(name))}
        for key in ("as is", name.upper()), *joined, ("code", code):
            rows_of[key].append(row)
    found = []
    for name in names:
        network, code = split_id(name)
        unnamed = [row for row in rows_of["code", code] if not split_id(listed[row])[0]]
        found.append(
            rows_of["as is", name.upper()]
            or rows_of["joined", network + code]
            or rows_of["joined", _without_marks(name)]
            or (unnamed if network else rows_of["code", code])
        )
    return found if any(found) else _without_joined_networks(names, listed)


def _without_marks(name: str) -> str:
    return re.sub(r"[._\- ]", "", name.upper())


def _without_joined_networks(names: Sequence[str], listed: Sequence[str]) -> list[list[int]]:
    """Where nothing else matches, one side may write NETSTA and the other STA alone."""
    bare, cut = defaultdict(list), defaultdict(list)
    for row, (network, code) in enumerate(map(split_id, listed)):
        if not network:
            bare[code].append(row)
            cut[code[_LONGEST_NETWORK:]].append(row)
    codes = ["." if network else code for network, code in map(split_id, names)]
    for found in [cut[code] for code in codes], [bare[code[_LONGEST_NETWORK:]] for code in codes]:
        if sum(map(bool, found)) > max(len(names) / 2, 1):
            return found
    return [[] for _ in names]
