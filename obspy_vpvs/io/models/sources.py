"""Layers from whatever users name, and the one list of the formats, each told by its content."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.io.files import is_frame, is_paths, suffix_of
from obspy_vpvs.io.models import hypodd, hypoinverse, nonlinloc, seisan, table, taup, velest
from obspy_vpvs.io.tables.reading import named_text


class Format(NamedTuple):
    """``read`` takes a file's text and its name."""

    title: str
    fits: Callable[[str], bool]
    read: Callable[[str, str], Layers]


# The first that fits is taken.
FORMATS = (
    Format("a model's JSON", table.is_json, table.read_json),
    Format("NonLinLoc's LAYER statements", nonlinloc.fits, nonlinloc.read),
    Format("STATION0.HYP", seisan.fits, seisan.read),
    Format("hypoDD's control file", hypodd.fits, hypodd.read),
    Format("VELEST's .mod", velest.fits, velest.read),
    Format(f"a table of {table.EXPECTED}", table.fits, table.read),
    Format("TauP's .nd and .tvel", taup.fits, taup.read),
    Format("Hypoinverse's crust file", hypoinverse.fits, hypoinverse.read),
    Format("rows of depth, Vp and Vs", table.fits_without_header, table.read_without_header),
)
PROGRAM_FORMATS: dict[str, Callable[[Layers], str]] = {
    ".nd": taup.text,
    ".nll": nonlinloc.text,
    ".inp": hypodd.text,
    ".mod": velest.text,
}
# These also take ``ground_km``, the depth from which the program counts.
GROUND_FORMATS: dict[str, Callable[..., str]] = {
    ".crh": partial(hypoinverse.text, wave="P"),
    ".crs": partial(hypoinverse.text, wave="S"),
}
PROGRAM_FORMATS |= GROUND_FORMATS


def read_layers(source: Any) -> Layers:
    """From a file in any of the `FORMATS`, a DataFrame or a LayeredModel."""
    if hasattr(source, "layers"):
        source = source.to_dataframe()
    if not is_frame(source) and not is_paths([source]):
        raise InputError(f"expected a layered model, its file or a DataFrame, not {source!r:.60}")
    if not is_frame(source) and suffix_of(source) in (".nd", ".tvel"):
        return taup.read("", str(source))
    text, name = named_text(source)
    for format in FORMATS:
        if format.fits(text):
            return format.read(text, name)
    first = text.strip().partition("\n")[0][:80]
    known = "; ".join(format.title for format in FORMATS)
    raise InputError(
        f"{name}: not a layered model; it starts with {first!r}. What is read: {known}"
    )
