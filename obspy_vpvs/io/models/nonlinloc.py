"""The LAYER statements of NonLinLoc's Vel2Grid, alone or in a control file."""

import numpy as np

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.io.catalogs.lines import has_line
from obspy_vpvs.io.models.speeds import Speed, layers_of, leading_numbers

_COLUMNS = "depth VpTop VpGrad VsTop VsGrad rhoTop rhoGrad"
_STEPS_IN_A_GRADIENT = 4

fits = has_line(r"[ \t]*LAYER[ \t]+[-+.\d]")


def read(text: str, name: str) -> Layers:
    """A gradient becomes steps; in the last layer, which has no bottom, it is dropped."""
    rows: list[tuple[int, list[float]]] = []
    for number, line in enumerate(text.split("\n"), 1):
        if fits(line):
            if len(values := leading_numbers(line.replace("LAYER", ""))) < 5:
                raise InputError(f"{name}, line {number}: expected LAYER {_COLUMNS}")
            rows.append((number, values[:5]))
    p, s = [], []
    bottoms = [values[0] for _, values in (*rows[1:], rows[-1])]
    for (number, values), bottom in zip(rows, bottoms, strict=True):
        top, vp, p_gradient, vs, s_gradient = values
        n_steps = _STEPS_IN_A_GRADIENT if p_gradient or s_gradient else 1
        step = (bottom - top) / n_steps
        for below in (step * np.arange(n_steps)).tolist():
            p.append(Speed(number, top + below, vp + p_gradient * (below + step / 2)))
            s.append(Speed(number, top + below, vs + s_gradient * (below + step / 2)))
    # With a fixed ratio in LOCMETH, users leave Vs at 0 or −1.
    return layers_of(name, p, s if any(speed.km_s > 0 for speed in s) else [])


def text(layers: Layers) -> str:
    """The density, which Vel2Grid does not use, is 2.7."""
    rows = zip(layers.top_km, layers.vp, layers.vs, strict=True)
    lines = (f"LAYER {top:.5f} {vp:.4f} 0.0 {vs:.4f} 0.0 2.7 0.0\n" for top, vp, vs in rows)
    return f"# LAYER {_COLUMNS}; depths are km below sea level\n" + "".join(lines)
