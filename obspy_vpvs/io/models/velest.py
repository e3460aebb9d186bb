"""VELEST's .mod (Kissling, 1995): a title, then for P and for S a count and that many layers."""

import re

import numpy as np

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.io.catalogs.lines import has_line
from obspy_vpvs.io.models.speeds import (
    Speed,
    decimals_of_tops,
    in_columns,
    layers_of,
    leading_numbers,
)

_COUNT = r"[ \t]*(\d{1,3})(?:[ \t]+[^-\d\s].*|[ \t]*)$"

fits = has_line(rf"\A(?:.*\n){{0,2}}{_COUNT}\n[ \t]*\d+\.\d*[ \t]+-?\d*\.?\d")


def read(text: str, name: str) -> Layers:
    """The two waves may have different tops."""
    lines = [(n, line) for n, line in enumerate(text.split("\n"), 1) if line.strip()]
    rows = [leading_numbers(line) for _, line in lines] + [[]]
    blocks: list[list[Speed]] = []
    for at, (number, line) in enumerate(lines):
        if (count := re.match(_COUNT, line)) and len(rows[at + 1]) > 1:
            layers = range(at + 1, at + 1 + int(count[1]))
            if any(len(rows[min(i, len(lines))]) < 2 for i in layers):
                raise InputError(f"{name}, line {number}: fewer than {count[1]} layers follow")
            blocks.append([Speed(lines[i][0], rows[i][1], rows[i][0]) for i in layers])
    return layers_of(name, *[*blocks, [], []][:2])


def text(layers: Layers) -> str:
    """Each layer has the usual damping of 1. Column 30 stays blank: a letter marks a reflector."""
    lines = ["Layered model from obspy-vpvs, with depths in km below sea level"]
    decimals = decimals_of_tops(layers)
    # Rounding must not leave the highest station above the model.
    highest = np.floor(layers.top_km[0] * 10**decimals + 1e-6) / 10**decimals
    tops = [in_columns(top, 7, decimals) for top in (highest, *layers.top_km[1:])]
    for wave, velocity in (("P", layers.vp), ("S", layers.vs)):
        lines.append(f"{len(velocity):3d}        {wave}: vel,depth,vdamp (f5.2,5x,f7.2,2x,f7.3)")
        rows = zip(velocity, tops, strict=True)
        lines += [f"{speed:5.2f}     {top}  {1:7.3f}" for speed, top in rows]
    return "\n".join(lines) + "\n"
