"""The one reading of phase names: which wave, and for first arrivals which branch."""

import re
from collections.abc import Sequence

import numpy as np

from obspy_vpvs.core.arrays import Ints
from obspy_vpvs.core.labels import Labels

P, S, OTHER = 0, 1, -1
BRANCHES = ("", "g", "b", "n")  # "" is a first arrival whose branch is not stated

# SEISAN and Hypo71 put the onset (I or E) first, and SeisComP's P1 is the first P.
_NAME = re.compile(r"[ie]?([ps])([gbn*1]?)")
_LATER = re.compile(r"[IEie]?[ps]?(?:[PS](?:[gbnGBN*1-9]|dif+)?[mcKIi']*)+(?:ab|bc|df|ac)?")
_SAME_BRANCH = {"1": "", "*": "b"}


def parse_phase(name: str) -> tuple[int, int]:
    """The wave and branch of a name in any letter case. Reflections and amplitudes are OTHER.

    >>> [parse_phase(name) for name in ("p", "SG", "IPn", "pPn", "IAML")]
    [(0, 0), (1, 1), (0, 3), (-1, 0), (-1, 0)]
    """
    match = _NAME.fullmatch(name.strip().lower())
    if match is None:
        return OTHER, 0
    return "ps".index(match[1]), BRANCHES.index(_SAME_BRANCH.get(match[2], match[2]))


def parse_phases(names: Sequence[str]) -> tuple[Ints, Ints]:
    """`parse_phase` for a column."""
    labels = Labels.of(names)
    parsed = np.array(list(map(parse_phase, labels.names)), dtype=np.intp).reshape(-1, 2)
    return parsed[:, 0][labels.codes], parsed[:, 1][labels.codes]


def wave_type(name: str | None) -> str | None:
    """Whether any phase reaches the station as P or as S; None for amplitudes and the like.

    >>> [wave_type(name) for name in ("iP", "s", "sP", "PmS", "IAML", "AMP", "?", None)]
    ['P', 'S', 'P', 'S', None, None, None, None]
    """
    name = (name or "").strip()
    if (wave := parse_phase(name)[0]) != OTHER:
        return "PS"[wave]
    return re.findall("[PS]", name)[-1] if _LATER.fullmatch(name) else None
