"""Reference models: those that ObsPy's TauP ships, and ``.nd``, ``.tvel`` and ``.npz`` files."""

import os
import zipfile
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError, OptionError, warn
from obspy_vpvs.core.invert.earth import EarthModel, Polyline
from obspy_vpvs.io.buffers import MemoryFile, loaded
from obspy_vpvs.io.files import open_binary, read_text, suffix_of
from obspy_vpvs.io.inputs import PathName

_EARTH_RADII_KM = (6350.0, 6390.0)
_FILLER = "ak135"
_BOUNDARY_NAMES = frozenset(["mantle", "moho", "outer-core", "cmb", "inner-core", "iocb", "icocb"])
_TVEL_TITLE_LINES = 2
_FASTEST_KM_S = 30.0
# Rock beneath the Moho is at least this fast.
_MANTLE_VP_KM_S = 7.6


def read_model(reference: Any) -> EarthModel:
    """The model of a name such as ``"ak135"``, a file, or a TauPyModel."""
    velocities = getattr(getattr(getattr(reference, "model", None), "s_mod", None), "v_mod", None)
    if velocities is not None:
        return _checked("TauPyModel", _rows_of_layers(velocities.layers))
    if not isinstance(reference := loaded(reference), str | os.PathLike):
        raise OptionError(f"`reference` must be a model's name or file, not {reference!r}")
    shipped = _shipped_models()
    if (name := str(reference).lower()) in shipped:
        return _checked(name, _rows_of_npz(shipped[name]))
    path = reference if isinstance(reference, MemoryFile) else Path(reference).expanduser()
    if not path.is_file():
        raise OptionError(
            f"`reference` {str(reference)!r} is neither a file nor one of {', '.join(shipped)}"
        )
    return _checked(path.name, _rows_of_npz(path) if suffix_of(path) == ".npz" else _rows(path))


def _shipped_models() -> dict[str, Path]:
    # Found without importing TauP, which takes longer than an inversion.
    spec = find_spec("obspy")
    folder = Path(spec.origin if spec and spec.origin else "").parent / "taup" / "data"
    return {path.stem: path for path in sorted(folder.glob("*.npz"))}


def _rows_of_npz(path: PathName) -> Floats:
    with open_binary(path) as stream:
        try:
            return _rows_of_layers(np.load(stream, allow_pickle=False)["v_mod.layers"])
        except (ValueError, LookupError, EOFError, zipfile.BadZipFile) as error:
            raise InputError(f"{path}: not a model that TauP has built") from error


def _rows_of_layers(layers: Any) -> Floats:
    names = ("depth", "p_velocity", "s_velocity", "density")
    sides = [
        np.column_stack([layers[f"{side}_{name}"] for name in names]) for side in ("top", "bot")
    ]
    rows = np.stack(sides, axis=1).reshape(-1, len(names))
    return rows[np.r_[True, np.diff(rows, axis=0).any(axis=1)]]


def _rows(path: Path) -> Floats:
    """Depth, Vp, Vs and density (NaN if left out) from the lines of a text model."""
    rows: list[list[float]] = []
    titles = _TVEL_TITLE_LINES if suffix_of(path) == ".tvel" else 0
    for number, line in enumerate(read_text(path).split("\n")[titles:], titles + 1):
        words = line.split("#")[0].split()
        if not words or (len(words) == 1 and words[0].lower() in _BOUNDARY_NAMES):
            continue
        try:
            depth, vp, vs, *rest = map(float, words)
        except ValueError:
            problem = "expected depth, Vp, Vs and density, as numbers between spaces"
        else:
            problem = _fault(depth, vp, vs, rows[-1][0] if rows else None)
        if problem:
            raise InputError(f"{path}, line {number}: {problem}: {line.strip()[:80]!r}")
        rows.append([depth, vp, vs, rest[0] if rest else np.nan])
    if not rows or rows[-1][0] == 0:
        raise InputError(f"{path}: a model needs rows at two depths or more")
    return np.array(rows)


def _fault(depth: float, vp: float, vs: float, previous: float | None) -> str:
    if previous is None and depth != 0:
        return "the first row must be at depth 0"
    if not (previous or 0) <= depth <= _EARTH_RADII_KM[1]:
        return "depths must be in km and must not decrease"
    if not 0 <= vs < vp < _FASTEST_KM_S:
        return "velocities must be in km/s, with Vp above Vs"
    return ""


def _checked(name: str, rows: Floats) -> EarthModel:
    """TauP would take the foot of a partial model for the centre of the Earth."""
    depth, bottom = rows[:, 0], rows[-1, 0]
    vp, vs, density = (Polyline(depth, rows[:, column]) for column in (1, 2, 3))
    partial, no_density = bottom < _EARTH_RADII_KM[0], np.isnan(density.value).any()
    if not (partial or no_density):
        return EarthModel(name, vp, vs, density)
    filler = read_model(_FILLER)
    density = filler.density if no_density else filler.density.replaced(density)
    if partial:
        warn(
            f"{name} ends at {bottom:g} km, so it is taken as the top of the Earth, "
            f"with {_FILLER} beneath"
        )
        vp, vs = filler.vp.replaced(vp), filler.vs.replaced(vs)
    return EarthModel(name, vp, vs, density)


def nd_text(model: EarthModel, title: str) -> str:
    """The model in TauP's named-discontinuities format, down to the centre."""
    lines = (model.vp, model.vs, model.density)
    depths = np.unique(np.concatenate([line.depth_km for line in lines]))
    depths = depths[depths <= model.radius_km]
    above = np.column_stack([line.above(depths) for line in lines]).round(6)
    below = np.column_stack([line.below(depths) for line in lines]).round(6)
    above[0], below[-1] = below[0], above[-1]
    title = "".join(c if c.isascii() and c.isprintable() else "?" for c in title)
    text = [f"# {title}", "# depth (km), Vp (km/s), Vs (km/s), density (g/cm3)"]
    named: set[str] = set()
    for depth, upper, lower in zip(depths, above, below, strict=True):
        text.append(_nd_row(depth, upper))
        if np.any(upper != lower):
            if (name := _boundary_name(upper, lower, named)) is not None:
                text.append(name)
                named.add(name)
            text.append(_nd_row(depth, lower))
    return "\n".join(text) + "\n"


def _nd_row(depth: float, values: Floats) -> str:
    return f"{depth:10.4f}" + "".join(f" {value:10.6f}" for value in values)


def _boundary_name(upper: Floats, lower: Floats, named: set[str]) -> str | None:
    if upper[1] > 0 == lower[1]:
        name = "outer-core"
    elif upper[1] == 0 < lower[1] and "outer-core" in named:
        name = "inner-core"
    elif upper[0] < _MANTLE_VP_KM_S <= lower[0] and not named:
        name = "mantle"
    else:
        return None
    return None if name in named else name
