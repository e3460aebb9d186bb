"""The look that all figures share."""

import sys
from typing import Any

from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

# Okabe and Ito's colours, which stay apart for colour-blind readers.
BLUE, ORANGE, GREEN = "#0072B2", "#E69F00", "#009E73"
RED, PURPLE, GREY = "#D55E00", "#CC79A7", "#666666"


def new_figure(width: float, height: float) -> Figure:
    """A figure, in inches. It joins pyplot only where the user has loaded that, for ``show()``."""
    pyplot: Any = sys.modules.get("matplotlib.pyplot")
    make = Figure if pyplot is None else pyplot.figure
    figure: Figure = make(figsize=(width, height), layout="constrained")
    return figure


def plain(text: object) -> str:
    """Users' text for a label, never read as mathtext."""
    return "".join(c if c.isprintable() else " " for c in str(text)).replace("$", r"\$")


def title_text(headline: str) -> str:
    """A result's headline, set for print."""
    return plain(headline).replace("+/-", "±")


def titled(axes: Axes, headline: str) -> Figure:
    """Give a panel in the user's figure its title, and return that figure."""
    axes.set_title(title_text(headline), fontsize="medium", wrap=True)
    figure: Figure = axes.figure.figure  # past a SubFigure
    return figure


def say(axes: Axes, text: str) -> None:
    """Fill a panel that has nothing to show."""
    axes.text(0.5, 0.5, text, ha="center", va="center", color=GREY, transform=axes.transAxes)
    axes.set(xticks=[], yticks=[])


def date_axis(axes: Axes) -> None:
    """Label the x axis, which is in Matplotlib's days, with dates."""
    locator = dates.AutoDateLocator(maxticks=8)
    axes.xaxis.set(major_locator=locator, major_formatter=dates.ConciseDateFormatter(locator))
