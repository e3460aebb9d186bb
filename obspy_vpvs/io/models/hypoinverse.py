"""Hypoinverse's crust files (Klein, 2002): a name, then one wave's speeds and tops as 2F5.2."""

import re
from pathlib import Path

import numpy as np

from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.io.catalogs.lines import fortran, has_line
from obspy_vpvs.io.files import read_text, suffix_of
from obspy_vpvs.io.models.speeds import Speed, below_sea_level, layers_of, leading_numbers

_ENDINGS = {"P": ".crh", "S": ".crs"}
_S_TITLE = re.compile(r"LYS |.*\b(S|Vs)\b", re.IGNORECASE)

fits = has_line(r"\A.*[A-Za-z].*\n[ \t]*\d*\.\d+[ \t]*0*\.?0*[ \t]*$")


def read(text: str, name: str) -> Layers:
    """The other wave comes from the file beside it, NAME.crs or NAME.crh, if there is one."""
    is_s = suffix_of(name) == _ENDINGS["S"] or _S_TITLE.match(text)
    own, other = ("S", "P") if is_s else ("P", "S")
    speeds = {own: _speeds(text, name), other: []}
    beside = Path(name).with_suffix(_ENDINGS[other])
    if suffix_of(name) == _ENDINGS[own] and beside.is_file():
        speeds[other] = _speeds(read_text(beside), str(beside))
    return layers_of(name, speeds["P"], speeds["S"])


def _speeds(text: str, name: str) -> list[Speed]:
    speeds = []
    for number, line in enumerate(text.split("\n")[1:], 2):
        if not line.strip():
            continue
        try:
            if len(values := leading_numbers(line)) != 2:  # the two fields touch
                values = [fortran(line[:5], 2), fortran(line[5:10], 2)]
        except ValueError:
            raise InputError(f"{name}, line {number}: expected a speed and a depth") from None
        speeds.append(Speed(number, values[1], values[0]))
    return speeds


def text(layers: Layers, wave: str) -> str:
    """The file of one wave, from sea level down."""
    layers = below_sea_level(layers)
    velocity = layers.vp if wave == "P" else layers.vs
    if np.any(np.diff(velocity.round(2)) < 0):
        warn("Hypoinverse's CRH refuses a layer slower than the one above: read this with CRE")
    rows = zip(velocity, layers.top_km, strict=True)
    lines = (f"{speed:5.2f}{f'{top:5.2f}':.5}\n" for speed, top in rows)
    return f"LY{wave} layered {wave} model\n" + "".join(lines)
