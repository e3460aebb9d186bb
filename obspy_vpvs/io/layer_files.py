"""Layered models as tables, and as TauP and the location programs take them."""

import json
from collections.abc import Callable, Collection
from functools import partial
from typing import Any

import numpy as np

from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.invert.earth import EarthModel, Polyline
from obspy_vpvs.core.layers import Layers, middles
from obspy_vpvs.io.earth_models import nd_text, read_model
from obspy_vpvs.io.files import is_frame, is_paths, read_text, suffix_of
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.tables.reading import parse_table, read_table
from obspy_vpvs.io.tables.writing import csv_text

_COLUMNS = {
    "top": ["topkm", "top", "depthkm", "depth", "ztop", "z"],
    "vp": ["vpkms", "vp", "pvelocity", "velocity"],
    "vpvs": ["vpvs", "vpvsratio", "ratio"],
    "vs": ["vskms", "vs", "svelocity"],
}
_EXPECTED = "top_km, vp_km_s, and vpvs or vs_km_s"
# A gradient of a TauP model becomes steps of this height, down to this depth.
_STEP_KM, _DEEPEST_KM = 2.0, 60.0
_MOHO_KM = 35.0


def read_layers(source: Any) -> Layers:
    """From a table or DataFrame, a model's JSON, a ``.nd`` or ``.tvel`` file, or a LayeredModel."""
    if hasattr(source, "layers"):
        source = source.to_dataframe()
    if not is_frame(source) and not is_paths([source]):
        raise InputError(f"expected a layered model, its file or a DataFrame, not {source!r:.60}")
    ending = "" if is_frame(source) else suffix_of(source)
    if ending in (".nd", ".tvel"):
        return _from_taup(source)
    if ending == ".json":
        try:
            rows = json.loads(read_text(source))["layers"]
            text = csv_text(rows, ("top_km", "vp_km_s", "vpvs"))
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise InputError(f"{source}: not the JSON of a layered model ({error})") from error
        table = parse_table(text, str(source), _COLUMNS, _is_enough, _EXPECTED)
    else:
        table = read_table(source, _COLUMNS, _is_enough, _EXPECTED)
    top, vp, ratio = table.numbers("top"), table.numbers("vp"), "vpvs" if "vpvs" in table else "vs"
    with np.errstate(divide="ignore"):
        vpvs = table.numbers("vpvs") if ratio == "vpvs" else vp / table.numbers("vs")
    for column, sound, problem in (
        ("top", np.diff(top, prepend=-10) > 0, "must be in km, and deeper than the one before"),
        ("vp", (vp > 0.1) & (vp < 15), "must be in km/s"),
        (ratio, (vpvs > 1) & (vpvs < 15), "must make S slower than P"),
    ):
        if not sound.all():
            raise table.error(column, int(sound.argmin()), problem)
    return Layers(top, vp, vpvs)


def _is_enough(found: Collection[str]) -> bool:
    return "top" in found and "vp" in found and ("vpvs" in found or "vs" in found)


def _from_taup(path: PathName) -> Layers:
    model = read_model(path)
    tops = np.union1d(model.vp.depth_km, np.arange(0, _DEEPEST_KM, _STEP_KM))
    tops = tops[tops < _DEEPEST_KM]
    vp, vs = model.vp.below(middles(tops)), model.vs.below(middles(tops))
    # Without an ocean, and with equal neighbours as one.
    kept = (vs > 0) & (np.abs(np.diff(vp, prepend=0)) + np.abs(np.diff(vs, prepend=0)) > 1e-6)
    return Layers(tops[kept], vp[kept], vp[kept] / vs[kept])


def _below_sea_level(layers: Layers) -> Layers:
    first = int(layers.index(np.zeros(1))[0])
    return Layers(np.r_[0, layers.top_km[first + 1 :]], layers.vp[first:], layers.vpvs[first:])


def taup_text(layers: Layers) -> str:
    """From sea level down; the last layer reaches the Moho of ak135, which lies beneath."""
    layers, earth = _below_sea_level(layers), read_model("ak135")
    depth = np.c_[
        layers.top_km, [*layers.top_km[1:], max(_MOHO_KM, layers.top_km[-1] + 10)]
    ].ravel()
    vp, vs = (Polyline(depth, velocity.repeat(2)) for velocity in (layers.vp, layers.vs))
    model = EarthModel("layers", earth.vp.replaced(vp), earth.vs.replaced(vs), earth.density)
    return nd_text(model, f"Layered model to {depth[-1]:g} km, with ak135 beneath")


def nonlinloc_text(layers: Layers) -> str:
    """Vel2Grid's LAYER statements. The density, which it does not use, is 2.7."""
    rows = zip(layers.top_km, layers.vp, layers.vs, strict=True)
    lines = (f"LAYER {top:.2f} {vp:.3f} 0.0 {vs:.3f} 0.0 2.7 0.0\n" for top, vp, vs in rows)
    return "# LAYER depth VpTop VpGrad VsTop VsGrad rhoTop rhoGrad\n" + "".join(lines)


def hypodd_text(layers: Layers) -> str:
    """The model's part of hypoDD 2's control file, with a ratio for each layer."""
    rows = {"TOP": layers.top_km, "VEL": layers.vp, "RATIO": layers.vpvs}
    lines = (f"* {name}\n{' '.join(f'{v:.3f}' for v in row)}\n" for name, row in rows.items())
    return "* IMOD\n1\n" + "".join(lines)


def velest_text(layers: Layers) -> str:
    """A P block and an S block, each layer with the usual damping of 1."""
    lines = ["Layered model from obspy-vpvs"]
    for wave, velocity in (("P", layers.vp), ("S", layers.vs)):
        lines.append(
            f"{len(velocity):3d}        vel,depth,vdamp,phase (f5.2,5x,f7.2,2x,f7.3,3x,a1)"
        )
        lines += [
            f"{v:5.2f}     {top:7.2f}  {1:7.3f}"
            for v, top in zip(velocity, layers.top_km, strict=True)
        ]
        lines[-len(velocity)] += f"   {wave}-VELOCITY MODEL"
    return "\n".join(lines) + "\n"


def hypoinverse_text(layers: Layers, wave: str) -> str:
    """A crust file of one wave: a name, then velocity and depth as 2F5.2."""
    layers = _below_sea_level(layers)
    velocity = layers.vp if wave == "P" else layers.vs
    if np.any(np.diff(velocity.round(2)) < 0):
        warn("Hypoinverse's CRH refuses a layer slower than the one above: read this with CRE")
    lines = (
        f"{v:5.2f}{f'{top:5.2f}':.5}\n" for v, top in zip(velocity, layers.top_km, strict=True)
    )
    return f"LY{wave} layered {wave} model\n" + "".join(lines)


PROGRAM_FORMATS: dict[str, Callable[[Layers], str]] = {
    ".nd": taup_text,
    ".nll": nonlinloc_text,
    ".inp": hypodd_text,
    ".mod": velest_text,
    ".crh": partial(hypoinverse_text, wave="P"),
    ".crs": partial(hypoinverse_text, wave="S"),
}
