"""What the readers of models share: rows of numbers, and making layers of P and S speeds."""

import math
import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.layers import Layers

_POISSON_SOLID = math.sqrt(3)
_HIGHEST_KM, _DEEPEST_KM = -10.0, 6400.0
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d\d?)?")


class Speed(NamedTuple):
    """One wave's speed from a depth down, and the line of the file that gives it."""

    line: int
    top_km: float
    km_s: float


def leading_numbers(line: str) -> list[float]:
    """The numbers with which a line starts.

    >>> leading_numbers(" 6.00  -5.0  001.00  P-VELOCITY MODEL 2")
    [6.0, -5.0, 1.0]
    """
    numbers = []
    for word in line.replace(",", " ").split():
        if not _NUMBER.fullmatch(word):
            break
        numbers.append(float(word))
    return numbers


def layers_of(name: str, p: Sequence[Speed], s: Sequence[Speed]) -> Layers:
    """Layers with the tops of both waves. If one wave is missing, a warning says what stands in."""
    if not p and not s:
        raise InputError(f"{name}: the model has no layers")
    for speeds in p, s:
        _check(name, speeds)
    top_km = np.unique([speed.top_km for speed in (*p, *s)])

    def at_tops(speeds: Sequence[Speed]) -> Floats:
        _, tops, km_s = np.array(speeds).T
        return km_s[np.searchsorted(tops[1:], top_km, side="right")]

    if not p or not s:
        warn(f"{name} gives no {'S' if p else 'P'} speeds, so Vp/Vs is taken as 1.73")
        vp = at_tops(p) if p else _POISSON_SOLID * at_tops(s)
        return Layers(top_km, vp, np.full(len(vp), _POISSON_SOLID))
    vpvs = at_tops(p) / at_tops(s)
    if (vpvs <= 1).any():
        raise InputError(f"{name}: S must be slower than P, also at {top_km[vpvs.argmin()]:g} km")
    return Layers(top_km, at_tops(p), vpvs)


def _check(name: str, speeds: Sequence[Speed]) -> None:
    above = _HIGHEST_KM
    for line, top_km, km_s in speeds:
        if np.isnan(top_km + km_s):
            raise InputError(f"{name}, line {line}: a depth or a speed is missing")
        if not 0.01 < km_s < 15:
            raise InputError(f"{name}, line {line}: the speed {km_s:g} must be in km/s")
        if not above <= top_km < _DEEPEST_KM:
            problem = "must be in km, and no shallower than the one before"
            raise InputError(f"{name}, line {line}: the depth {top_km:g} {problem}")
        above = top_km


def below(layers: Layers, level_km: float = 0.0) -> Layers:
    """For programs whose models start at 0: the layers under a depth, counted from there."""
    first = int(layers.index(np.full(1, level_km))[0])
    tops = np.r_[0, layers.top_km[first + 1 :] - level_km]
    return Layers(tops, layers.vp[first:], layers.vpvs[first:])


def decimals_of_tops(layers: Layers) -> int:
    """The usual two, or more for the thin layers of a small network."""
    thinnest = np.diff(layers.top_km[1:]).min(initial=1.0)
    return max(2, math.ceil(1 - math.log10(max(thinnest, 1e-4))))


def in_columns(value: float, width: int, decimals: int) -> str:
    """A number for a Fortran field, with as many of the decimals as fit.

    >>> in_columns(-0.1234, 5, 3), in_columns(123.456, 5, 2), in_columns(0.5, 5, 2)
    ('-.123', '123.5', ' 0.50')
    """
    for kept in range(decimals, 0, -1):
        text = f"{value:z{width}.{kept}f}"
        for spelling in text, re.sub(r"^(-?)0\.", r"\1.", text):
            if len(spelling) <= width:
                return spelling
    return f"{value:#{width}.0f}"
