"""TauP's .nd and .tvel, whose speeds are linear between the rows."""

import numpy as np

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.invert.earth import EarthModel, Polyline
from obspy_vpvs.core.layers import Layers, middles
from obspy_vpvs.io.catalogs.lines import has_line
from obspy_vpvs.io.earth_models import nd_text, read_model
from obspy_vpvs.io.models.speeds import below

# A gradient becomes steps of this height, down to this depth.
_STEP_KM, _DEEPEST_KM = 2.0, 60.0
_MOHO_KM = 35.0

fits = has_line(r"\A(?:#.*\n|\s*\n)*[ \t]*0\.?0*(?:[ \t]+[\d.]+){3,5}[ \t]*$")


def read(text: str, name: str) -> Layers:
    """The crust and the top of the mantle, without an ocean."""
    model = read_model(name)
    tops = np.union1d(model.vp.depth_km, np.arange(0, _DEEPEST_KM, _STEP_KM))
    tops = tops[tops < _DEEPEST_KM]
    vp, vs = model.vp.below(middles(tops)), model.vs.below(middles(tops))
    differs = np.abs(np.diff(vp, prepend=0)) + np.abs(np.diff(vs, prepend=0)) > 1e-6
    if not (kept := (vs > 0) & differs).any():
        raise InputError(f"{name}: the model has no S speeds")
    return Layers(tops[kept], vp[kept], vp[kept] / vs[kept])


def text(layers: Layers) -> str:
    """From sea level down; the last layer reaches the Moho of ak135, which lies beneath."""
    layers, earth = below(layers), read_model("ak135")
    bottoms = [*layers.top_km[1:], max(_MOHO_KM, layers.top_km[-1] + 10)]
    depth = np.c_[layers.top_km, bottoms].ravel()
    vp, vs = (Polyline(depth, velocity.repeat(2)) for velocity in (layers.vp, layers.vs))
    model = EarthModel("layers", earth.vp.replaced(vp), earth.vs.replaced(vs), earth.density)
    return nd_text(model, f"Layered model from sea level to {depth[-1]:g} km, with ak135 beneath")
