"""A panel for each view of a monitor result."""

import math
import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.collections import PatchCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.monitor.change import SIGNIFICANCE
from obspy_vpvs.jobs.monitor.views import Bin, Places, View
from obspy_vpvs.jobs.style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    RED,
    date_axis,
    new_figure,
    plain,
    say,
    title_text,
    titled,
)

_MOST_PANELS, _MOST_STATIONS = 6, 60
_NO_MEASUREMENT = {"too_few_pairs", "unphysical", "weak_signal"}


def draw(
    ax: Any, views: Sequence[View], level: float, places: Places | None, headline: str
) -> Figure:
    """Red marks a bin that differs from the rest, and a hollow mark one with a flag."""
    views = sorted(views, key=lambda view: view.cluster is not None and -len(view.bins))
    views = views[:_MOST_PANELS]
    if not views:
        raise InsufficientDataError("nothing to draw: the catalog allows no view")
    if ax is not None:
        return _panel(ax, views[0], level, places)
    n_columns = 1 if len(views) == 1 else 2
    n_rows = math.ceil(len(views) / n_columns)
    figure = new_figure(7.5 if n_columns == 1 else 11, 0.4 + 4 * n_rows)
    for place, view in enumerate(views, 1):
        _panel(figure.add_subplot(n_rows, n_columns, place), view, level, places)
    figure.suptitle(title_text(headline), fontsize=11)
    return figure


def _panel(axes: Any, view: View, level: float, places: Places | None) -> Figure:
    if bins := [b for b in view.bins if math.isfinite(b.vpvs)]:
        _PANELS[view.by](axes, view, bins, level)
        if view.by == "map":
            _events_and_stations(axes, places)
    else:
        say(axes, "no bin gives a ratio")
    figure = titled(axes, "B" + view.summary()[0][1:])
    axes.set_title(textwrap.fill(axes.get_title().replace(" = ", "\xa0=\xa0"), 62), fontsize=10)
    return figure


def _differs(part: Bin) -> bool:
    return part.p_value is not None and part.p_value <= SIGNIFICANCE


def _marks(
    axes: Any, bins: list[Bin], where: Any, reach: Any, level: float, *, across: bool = False
) -> None:
    """Ratios with their intervals against ``where``; along the x axis if ``across``."""
    vpvs = np.array([b.vpvs for b in bins])
    half = np.array([b.half_width for b in bins])
    differs = np.array([_differs(b) for b in bins])
    flagged = np.array([bool(b.flags) for b in bins])
    for rows, label, colour, face in (
        (~differs & ~flagged, "95% interval", BLUE, BLUE),
        (differs & ~flagged, "differs from the rest", RED, RED),
        (~differs & flagged, "flagged", GREY, "white"),
        (differs & flagged, "flagged, and differs", RED, "white"),
    ):
        if rows.any():
            place = (np.asarray(where)[rows], None if reach is None else np.asarray(reach)[rows])
            ratio = (vpvs[rows], half[rows])
            (x, xerr), (y, yerr) = (ratio, place) if across else (place, ratio)
            axes.errorbar(x, y, yerr, xerr, "o", ms=4, c=colour, mfc=face, lw=0.8, label=label)
    if math.isfinite(level):
        (axes.axvline if across else axes.axhline)(level, c="black", lw=0.8, label="all events")
    # The scale follows the bins that measure something.
    sound = (
        ~flagged if (~flagged).any() else np.array([not _NO_MEASUREMENT & {*b.flags} for b in bins])
    )
    ends = np.r_[vpvs[sound] - half[sound], vpvs[sound] + half[sound], level]
    ends = ends[np.isfinite(ends)]
    if len(ends) > 1:
        margin = 0.2 * np.ptp(ends) + 0.005
        (axes.set_xlim if across else axes.set_ylim)(ends.min() - margin, ends.max() + margin)
    (axes.set_xlabel if across else axes.set_ylabel)("Vp/Vs")


def _time(axes: Any, view: View, bins: list[Bin], level: float) -> None:
    start, end = np.array(
        [[t.matplotlib_date for t in (b.start, b.end) if t is not None] for b in bins]
    ).T
    _marks(axes, bins, (start + end) / 2, (end - start) / 2, level)
    if view.step is not None and view.step.p_value <= SIGNIFICANCE:
        at, before, after = view.step.time.matplotlib_date, view.step.before, view.step.after
        levels = [before.vpvs, before.vpvs, after.vpvs, after.vpvs]
        axes.plot([start.min(), at, at, end.max()], levels, c=ORANGE, lw=1.5, label="best split")
    date_axis(axes)
    axes.set_xlabel("Time (UTC)")
    axes.legend(fontsize=7, ncols=2)


def _depth(axes: Any, view: View, bins: list[Bin], level: float) -> None:
    top, bottom = np.array([(b.top_km, b.bottom_km) for b in bins]).T
    _marks(axes, bins, (top + bottom) / 2, (bottom - top) / 2, level, across=True)
    axes.invert_yaxis()
    axes.set_ylabel("Depth of the events (km)")
    axes.set_xlabel(
        "Vp/Vs averaged along the rays from those events\n(for the rock's layers, use `model`)"
    )
    axes.legend(fontsize=7)


def _map(axes: Any, view: View, bins: list[Bin], level: float) -> None:
    west, east, south, north = np.array([(b.west, b.east, b.south, b.north) for b in bins]).T
    vpvs = np.array([b.vpvs for b in bins])
    reach = max(float(np.quantile(np.abs(vpvs - level), 0.9)), 0.02)
    shapes = [
        Rectangle((w, s), e - w, n - s) for w, e, s, n in zip(west, east, south, north, strict=True)
    ]
    cells = PatchCollection(shapes, cmap="RdBu_r", norm=Normalize(level - reach, level + reach))
    cells.set(array=vpvs, edgecolor=GREY, linewidth=0.3)
    axes.add_collection(cells)
    for test, marker, label in (
        (_differs, "o", "differs from the rest"),
        (lambda b: b.flags, "x", "flagged"),
    ):
        rows = np.array([bool(test(b)) for b in bins])
        if rows.any():
            style = {"ms": 4, "c": "black", "mfc": "white", "label": label}
            axes.plot((west + east)[rows] / 2, (south + north)[rows] / 2, marker, **style)
    axes.autoscale_view()
    axes.ticklabel_format(useOffset=False)
    axes.locator_params(axis="x", nbins=5)
    axes.set_aspect((east - west)[0] / (north - south)[0], adjustable="datalim")
    axes.set(xlabel="Longitude of the events (°)", ylabel="Latitude (°)")
    axes.figure.colorbar(
        cells, cax=axes.inset_axes((1.03, 0, 0.04, 1)), label="Vp/Vs along the rays", extend="both"
    )


def _events_and_stations(axes: Any, places: Places | None) -> None:
    """Stations far beyond the cells are only counted. The legend goes under the map."""
    if places is not None:
        (west, east), (south, north) = axes.get_xlim(), axes.get_ylim()
        middle = np.array([[south + north], [west + east]]) / 2
        events, stations = ((where - middle + 180) % 360 - 180 for where in places)
        dots = {"ms": 2 if events.shape[1] > 500 else 3, "mew": 0, "rasterized": True}
        inside = (np.abs(events) < [[0.7 * (north - south)], [0.7 * (east - west)]]).all(axis=0)
        axes.plot(
            *(events[:, inside] + middle)[::-1],
            ".",
            c="black",
            alpha=0.6,
            zorder=1.5,
            label="events",
            **dots,
        )
        reach = 1.6 * max(north - south, (east - west) / axes.get_aspect())
        near = (np.abs(stations) < [[reach], [reach * axes.get_aspect()]]).all(axis=0)
        label = "stations" if near.all() else f"stations ({near.sum()} of {len(near)})"
        label = "stations: give their coordinates" if np.isnan(stations).all() else label
        axes.plot(
            *(stations[:, near] + middle)[::-1], "^", c=GREEN, mec="black", mew=0.4, label=label
        )
    if axes.lines:
        axes.legend(
            fontsize=7, loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=4, frameon=False
        )


def _stations(axes: Any, view: View, bins: list[Bin], level: float) -> None:
    busiest = sorted(bins, key=lambda b: -b.n_pairs)[:_MOST_STATIONS]
    if len(busiest) < len(bins):
        axes.set_xlabel(f"The {len(busiest)} stations with the most pairs")
    busiest.sort(key=lambda b: b.vpvs)
    _marks(axes, busiest, np.arange(len(busiest)), None, level)
    names = [plain(b.station) for b in busiest]
    axes.set_xticks(range(len(names)), names, rotation=90, fontsize=8 if len(names) < 35 else 5.5)
    axes.set_ylabel("Vp/Vs along the paths")
    axes.legend(fontsize=7)


_PANELS = {"time": _time, "depth": _depth, "map": _map, "station": _stations}
