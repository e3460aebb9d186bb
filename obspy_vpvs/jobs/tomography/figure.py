"""Depth slices and a section of a map, with unresolved rock faded out."""

import math
from dataclasses import dataclass
from functools import cached_property
from string import ascii_lowercase
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator
from mpl_toolkits.axes_grid1.anchored_artists import AnchoredSizeBar

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.places import KM_PER_DEGREE, Plane, arc_km
from obspy_vpvs.jobs.style import new_figure, title_text, titled
from obspy_vpvs.jobs.tomography.nodes import Volume
from obspy_vpvs.jobs.tomography.views import Views

_PIXELS, _COLUMNS = 300, 3
# The layout, in inches. Matplotlib's own lets panels of a fixed aspect overlap.
_PANELS_WIDE, _LEFT, _RIGHT, _TOP, _BOTTOM, _BESIDE, _BELOW = 8.0, 0.9, 1.1, 0.7, 0.9, 0.15, 0.9
_TALLEST_SLICE, _LOWEST_SECTION, _TALLEST_SECTION = 4.5, 1.5, 3.2
# ColorBrewer's red and blue stay apart for colour-blind readers. Grey is not on that scale.
_COLOURS, _UNRESOLVED, _FADED = colormaps["RdBu_r"], (0.8, 0.8, 0.8), 0.12
# A narrower scale would make noise look like structure.
_LEAST_HALF_RANGE = 0.05
_EVENT: dict[str, Any] = {"marker": ".", "color": "k", "ls": "", "ms": 2.5, "mew": 0}
_STATION: dict[str, Any] = {"marker": "^", "mfc": "w", "mec": "k", "ls": "", "ms": 5, "mew": 0.7}


@dataclass(frozen=True)
class Scene:
    """A map, its average, and three rows of places for the events and for the stations."""

    volume: Volume
    average: float
    events: Floats
    stations: Floats

    @cached_property
    def scale(self) -> Normalize:
        anomalies = np.abs(self.volume.vpvs - self.average)[self.volume.resolved]
        half = max(np.quantile(anomalies, 0.99) if len(anomalies) else 0, _LEAST_HALF_RANGE)
        return Normalize(self.average - half, self.average + half)

    @cached_property
    def section_depths_km(self) -> Floats:
        """From the top to the level under the deepest resolved node."""
        grid = self.volume.grid
        levels = np.flatnonzero(self.volume.resolved.reshape(grid.shape).any(axis=(1, 2)))
        return np.linspace(grid.depth_km[0], grid.depth_km[max(levels, default=-2) + 1], _PIXELS)

    def paint(self, axes: Any, x: Floats, y: Floats, *places: Floats | float) -> None:
        """Fill a panel with the map at ``places``, which broadcast to the shape y by x."""
        vpvs, _, resolved = self.volume.at(*np.broadcast_arrays(*places))
        strength = np.interp(resolved, [0, 0.3, 0.5], [0, _FADED, 1])[..., None]
        picture = strength * _COLOURS(self.scale(vpvs))[..., :3] + (1 - strength) * _UNRESOLVED
        extent = x[0], x[-1], y[0], y[-1]
        axes.imshow(picture.clip(0, 1), extent=extent, origin="lower", interpolation="bilinear")
        axes.set(xlim=extent[:2], ylim=extent[2:])

    def event_style(self, n_shown: int) -> dict[str, Any]:
        """Fainter for a crowd, which would hide the rock."""
        return _EVENT | {"alpha": float(np.clip(12 / math.sqrt(n_shown + 1), 0.1, 0.8))}


def draw(ax: Any, scene: Scene, views: Views, headline: str) -> Figure:
    """The whole figure, or one panel in ``ax``."""
    depths_km = views.slices_km(scene.volume)
    line = views.section_line(scene.volume, scene.average, _PIXELS)
    if ax is None:
        return _whole(scene, depths_km, line, headline)
    if views.section is None:
        _slice(ax, scene, depths_km[0])
        headline = f"{_depth_text(depths_km[0])}. {headline}"
    else:
        _section(ax, scene, line, "auto")
    _colour_bar(ax.inset_axes([1.03, 0, 0.04, 1]), scene)
    return titled(ax, headline)


def _whole(scene: Scene, depths_km: Floats, line: Floats, headline: str) -> Figure:
    grid, n_columns = scene.volume.grid, min(len(depths_km), _COLUMNS)
    wide = (_PANELS_WIDE + _BESIDE) / n_columns - _BESIDE
    tall = min(wide * (len(grid.latitude) - 1) / (len(grid.longitude) - 1), _TALLEST_SLICE)
    true_tall = _PANELS_WIDE * np.ptp(scene.section_depths_km) / _along_km(line)[-1]
    stretch = math.ceil(_LOWEST_SECTION / true_tall)
    section_tall = min(stretch * true_tall, _TALLEST_SECTION)
    panels_tall = math.ceil(len(depths_km) / n_columns) * (tall + _BELOW) + section_tall
    size = _LEFT + _PANELS_WIDE + _RIGHT, _TOP + panels_tall + _BOTTOM
    figure = new_figure(*size)
    figure.set_layout_engine("none")

    def panel(left: float, top: float, width: float, height: float) -> Any:
        box = np.divide([_LEFT + left, size[1] - _TOP - top - height, width, height], size * 2)
        return figure.add_axes(tuple(box))

    for i, depth_km in enumerate(depths_km):
        row, column = divmod(i, n_columns)
        axes = panel(column * (wide + _BESIDE), row * (tall + _BELOW), wide, tall)
        _slice(axes, scene, depth_km)
        _mark_section(axes, line)
        axes.set_title(f"({ascii_lowercase[i]}) {_depth_text(depth_km)}", loc="left", fontsize=10)
        if column:
            axes.set(ylabel="", yticklabels=[])
    _scale_bar(figure.axes[0])

    axes = panel(0, panels_tall - section_tall, _PANELS_WIDE, section_tall)
    _section(axes, scene, line, stretch)
    start, end = (f"{north:.3f}°, {east:.3f}°" for north, east in line[:, [0, -1]].T)
    name = f"({ascii_lowercase[len(depths_km)]}) From A ({start}) to B ({end})".replace("-", "−")
    name += f"; depth stretched {stretch}×" if stretch > 1 else ""
    axes.set_title(name, loc="left", fontsize=10, pad=9)

    _colour_bar(panel(_PANELS_WIDE + 0.2, 0.2 * panels_tall, 0.15, 0.6 * panels_tall), scene)
    keys = [
        Line2D([], [], label="Earthquake near the plane", **_EVENT),
        Line2D([], [], label="Station", **_STATION),
        Patch(color=_UNRESOLVED, label="Not resolved"),
    ]
    figure.legend(handles=keys, loc="lower center", ncols=3, frameon=False, markerscale=1.5)
    figure.suptitle(title_text(headline), y=1 - 0.1 / size[1], fontsize=11, wrap=True)
    return figure


def _depth_text(depth_km: float) -> str:
    return f"{abs(depth_km):g} km {'above' if depth_km < 0 else 'below'} sea level"


def _colour_bar(axes: Any, scene: Scene) -> None:
    colours = ScalarMappable(scene.scale, _COLOURS)
    axes.figure.colorbar(colours, cax=axes, extend="both", label="Vp/Vs")


def _scale_bar(axes: Any) -> None:
    km_per_degree = KM_PER_DEGREE / axes.get_aspect()
    width_km = np.ptp(axes.get_xlim()) * km_per_degree
    km = MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(0, width_km / 1.5)[1]
    bar = AnchoredSizeBar(axes.transData, km / km_per_degree, f"{km:g} km", "lower left")
    bar.patch.set(alpha=0.7, linewidth=0)
    axes.add_artist(bar)


def _slice(axes: Any, scene: Scene, depth_km: float) -> None:
    grid = scene.volume.grid
    north, east = (np.linspace(v[0], v[-1], _PIXELS) for v in (grid.latitude, grid.longitude))
    scene.paint(axes, east, north, north[:, None], east, depth_km)
    level_km = np.interp(depth_km, grid.depth_km, np.gradient(grid.depth_km))
    near = scene.events[:, np.abs(scene.events[2] - depth_km) <= level_km / 2]
    axes.plot(grid.unwrapped(near[1]), near[0], rasterized=True, **scene.event_style(near.shape[1]))
    axes.plot(grid.unwrapped(scene.stations[1]), scene.stations[0], **_STATION)
    axes.set(xlabel="Longitude (°)", ylabel="Latitude (°)")
    axes.set_aspect(1 / math.cos(math.radians(north.mean())))
    axes.ticklabel_format(useOffset=False)
    axes.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
    axes.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))


def _mark_section(axes: Any, line: Floats) -> None:
    axes.plot(line[1], line[0], "k--", lw=0.8)
    limits = np.array([axes.get_ylim(), axes.get_xlim()])
    # The letters stay clear of the frame.
    offsets = np.abs(line - limits.mean(axis=1, keepdims=True)) / np.diff(limits)
    within = line[::-1, (offsets < 0.46).all(axis=0)].T
    box = {"boxstyle": "round,pad=0.15", "fc": "w", "lw": 0}
    for name, end in zip("AB", [*within[:1], *within[-1:]], strict=False):
        axes.text(*end, name, ha="center", va="center", weight="bold", fontsize=9, bbox=box)


def _along_km(line: Floats) -> Floats:
    return np.r_[0, arc_km(*line[:, :-1], *line[:, 1:]).cumsum()]


def _section(axes: Any, scene: Scene, line: Floats, aspect: int | str) -> None:
    grid, along_km, depth_km = scene.volume.grid, _along_km(line), scene.section_depths_km
    scene.paint(axes, along_km, depth_km, line[0], line[1], depth_km[:, None])
    plane = Plane.about(*line)
    start, end = plane.km(line[0, [0, -1]], line[1, [0, -1]], np.zeros(2))[:, :2]
    heading = (end - start) / np.linalg.norm(end - start)

    def beside(places: Floats) -> tuple[Floats, Floats]:
        offset = plane.km(*places)[:, :2] - start
        along, across = offset @ heading, offset @ [-heading[1], heading[0]]
        near = (np.abs(across) <= grid.cell_km) & (along >= 0) & (along <= along_km[-1])
        return along[near], places[2, near]

    events = beside(scene.events)
    axes.plot(*events, rasterized=True, **scene.event_style(len(events[0])))
    axes.plot(*beside(scene.stations), clip_on=False, zorder=3, **_STATION)
    axes.set(ylim=depth_km[[-1, 0]], aspect=aspect)
    axes.set(xlabel="Distance from A (km)", ylabel="Depth (km)")
