"""The look that all figures share, and saving them."""

import sys
from typing import Any

from matplotlib.figure import Figure

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import PathName, atomic_write, check_writable, suffix_of

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, ORANGE, GREEN, RED, PURPLE, GREY = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#D55E00",
    "#CC79A7",
    "#666666",
)
_FORMATS = ("png", "pdf", "svg", "eps", "ps", "jpg", "jpeg", "tif", "tiff", "webp")


def new_figure(width: float, height: float) -> Figure:
    """A figure, in inches. It joins pyplot only where the user has loaded that, for ``show()``."""
    pyplot: Any = sys.modules.get("matplotlib.pyplot")
    make = Figure if pyplot is None else pyplot.figure
    figure: Figure = make(figsize=(width, height), layout="constrained")
    return figure


def plain(text: object) -> str:
    """Users' text for a label, never read as mathtext."""
    return "".join(c if c.isprintable() else " " for c in str(text)).replace("$", r"\$")


def figure_format(path: PathName) -> str:
    """The image format that a file's ending names; PNG if it has none."""
    check_writable(path)
    ending = suffix_of(path).lstrip(".") or "png"
    if ending not in _FORMATS:
        raise InputError(f"cannot draw {path}: end the name in .png, .pdf or .svg")
    return ending


def save_figure(figure: Figure, path: PathName) -> None:
    """Save at print resolution."""
    ending = figure_format(path)
    with atomic_write(path) as stream:
        figure.savefig(stream, format=ending, dpi=200)


def title_text(headline: str) -> str:
    """A result's headline, set for print."""
    return plain(headline).replace("+/-", "±")
