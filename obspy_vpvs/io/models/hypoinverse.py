"""Hypoinverse's crust files (Klein, 2002): a name, then one wave's speeds and tops as 2F5.2."""

import re
from itertools import groupby
from pathlib import Path

import numpy as np

from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.io.catalogs.lines import fortran, has_line
from obspy_vpvs.io.files import read_text, suffix_of
from obspy_vpvs.io.models.speeds import (
    Speed,
    below,
    decimals_of_tops,
    in_columns,
    layers_of,
    leading_numbers,
)

_ENDINGS = {"P": ".crh", "S": ".crs"}
_S_TITLE = re.compile(r"LYS |.*\b(S|Vs)\b", re.IGNORECASE)
_OUR_TITLE = re.compile(r"LY[PS] top (-?\d+\.\d+) km above sea")
# A fall of speed by less than this part is levelled, since CRH takes none.
_SLIGHT_FALL = 0.01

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
    speeds, datum = [], _OUR_TITLE.match(text)
    height_km = float(datum[1]) if datum else 0.0
    for number, line in enumerate(text.split("\n")[1:], 2):
        if not line.strip():
            continue
        try:
            if len(values := leading_numbers(line)) != 2:  # the two fields touch
                values = [fortran(line[:5], 2), fortran(line[5:10], 2)]
        except ValueError:
            raise InputError(f"{name}, line {number}: expected a speed and a depth") from None
        speeds.append(Speed(number, round(values[1] - height_km, 6), values[0]))
    return speeds


def text(layers: Layers, wave: str, ground_km: float = 0.0) -> str:
    """The file of one wave. Hypoinverse counts depths from the ground, at ``ground_km``."""
    layers, decimals = below(layers, ground_km), decimals_of_tops(layers)
    velocity = layers.vp if wave == "P" else layers.vs
    rising = np.maximum.accumulate(velocity)
    if np.all(rising < (1 + _SLIGHT_FALL) * velocity):
        velocity = rising
    else:
        warn("Hypoinverse's CRH refuses a layer slower than the one above: read this with CRE")
    # Tops that round to one depth, and speeds that round to one value, make one layer.
    by_top = {
        in_columns(top, 5, decimals): f"{v:5.2f}"
        for top, v in zip(layers.top_km, velocity, strict=True)
    }
    runs = (next(run) for _, run in groupby(by_top.items(), key=lambda row: row[1]))
    title = f"LY{wave} top {-ground_km:z.3f} km above sea\n"
    return title + "".join(f"{speed}{top}\n" for top, speed in runs)
