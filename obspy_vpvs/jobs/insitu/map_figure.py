"""In-situ ratios on a map and along the fault."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.colors import Normalize
from matplotlib.figure import Figure

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.places import Plane
from obspy_vpvs.jobs.insitu.cluster_ratio import ClusterRatio
from obspy_vpvs.jobs.style import GREY, new_figure, titled

_LEAST_RANGE = 0.15


def differ_from_rest(results: Sequence[ClusterRatio], level: float) -> Bools:
    """Which usable ratios are further from ``level`` than chance would put any one of them."""
    from scipy.special import ndtri

    usable = np.array([result.is_usable for result in results])
    widening = ndtri(1 - 0.025 / max(usable.sum(), 1)) / ndtri(0.975)
    vpvs, ends = np.array([r.vpvs for r in results]), np.array([r.ci95 for r in results]).T
    low, high = vpvs + widening * (ends - vpvs)
    return usable & ((level < low) | (level > high))


def draw(ax: Any, results: Sequence[ClusterRatio]) -> Figure:
    """A map, a section along the seismicity's longest axis, and the ratios along that axis."""
    centres = np.array([(r.latitude, r.longitude, r.depth_km) for r in results]).T
    known = [result.hypocentres for result in results if result.hypocentres is not None]
    events = np.unique(np.hstack([centres[:, :0], *known]), axis=1) if known else centres[:, :0]
    plane = Plane.about(centres[0], centres[1])
    centres_km, events_km = plane.km(*centres), plane.km(*events)
    flat = (events_km if known else centres_km)[:, :2]
    strike = np.linalg.eigh(np.cov(flat.T))[1][:, -1]
    strike *= np.sign(strike[0]) or 1
    along, events_along = centres_km[:, :2] @ strike, events_km[:, :2] @ strike
    vpvs, usable = np.array([r.vpvs for r in results]), np.array([r.is_usable for r in results])
    level = float(np.median(vpvs[usable])) if usable.any() else 1.73
    differs = differ_from_rest(results, level)
    reach = max(_LEAST_RANGE, float(np.abs(vpvs[usable] - level).max(initial=0)))
    colours = {"cmap": "RdBu_r", "norm": Normalize(level - reach, level + reach), "zorder": 3}

    def marks(axes: Any, x: Floats, y: Floats) -> Any:
        axes.scatter(x[~usable], y[~usable], 25, "none", edgecolors=GREY, label="unreliable")
        for rows, width, label in (
            (usable & ~differs, 0.5, f"within its error of {level:.2f}"),
            (differs, 2.2, f"differs from {level:.2f}"),
        ):
            drawn = axes.scatter(
                x[rows],
                y[rows],
                90,
                vpvs[rows],
                edgecolors="black",
                linewidths=width,
                label=f"{label} ({rows.sum()})",
                **colours,
            )
        return drawn

    dots: dict[str, Any] = {
        "color": GREY,
        "markersize": 1.5,
        "alpha": 0.5,
        "rasterized": True,
        "zorder": 0,
    }
    azimuth = np.degrees(np.arctan2(*strike))
    section, distance = ax, f"Distance along N{azimuth:.0f}°E (km)"
    if ax is None:
        panels = new_figure(12, 6.5).subplot_mosaic(
            "ms;mr", width_ratios=(2, 3), height_ratios=(3, 2)
        )
        top, section, ratios = panels["m"], panels["s"], panels["r"]
        east = [
            (where[1] - centres[1, 0] + 180) % 360 - 180 + centres[1, 0]
            for where in (centres, events)
        ]
        top.plot(east[1], events[0], ".", **dots)
        marks(top, east[0], centres[0])
        top.set_aspect(1 / np.cos(np.radians(centres[0, 0])), adjustable="datalim")
        top.set(xlabel="Longitude (°)", ylabel="Latitude (°)")
        top.ticklabel_format(useOffset=False)
        top.locator_params(nbins=5)
        ends = np.array([result.ci95 for result in results]).T
        ratios.vlines(along[usable], *ends[:, usable], color="black", linewidth=0.8)
        marks(ratios, along, vpvs)
        ratios.axhline(level, color=GREY, linewidth=0.8)
        ratios.set(
            xlabel=distance,
            ylabel="Vp/Vs (95% interval)",
            ylim=(level - 2 * reach, level + 2 * reach),
        )
        ratios.sharex(section)
        top.figure.legend(
            *top.get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False
        )
    section.plot(events_along, events_km[:, 2], ".", **dots)
    bar = section.inset_axes((1.02, 0, 0.025, 1))
    section.figure.colorbar(marks(section, along, centres[2]), cax=bar, label="Vp/Vs")
    section.invert_yaxis()
    section.set(xlabel="" if ax is None else distance, ylabel="Depth (km)")
    if ax is not None:
        ax.legend(fontsize=8)
    return titled(section, f"In-situ Vp/Vs: {usable.sum()} of {len(results)} places are usable")
