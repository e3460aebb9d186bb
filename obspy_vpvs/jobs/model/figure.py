"""The layers with their bands, the events' depths, and the stations' terms on a map."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from obspy_vpvs.jobs.model.parts import Layer, RelocatedEvent, StationTerm
from obspy_vpvs.jobs.style import BLUE, GREEN, GREY, RED, new_figure, title_text, titled


def draw(
    ax: Any,
    layers: Sequence[Layer],
    stations: Sequence[StationTerm],
    events: Sequence[RelocatedEvent],
    wadati: float,
    headline: str,
) -> Figure:
    """The main panel is Vp/Vs. A flagged layer is grey, dashed and hatched."""
    depths, tops = (
        np.array([event.depth_km for event in events]),
        [layer.top_km for layer in layers],
    )
    last = tops[-1] + 0.15 * (tops[-1] - tops[0])
    edges = [*tops, max(np.quantile(depths, 0.98) if events else tops[0] + 1, last)]
    main = ax
    if ax is None:
        figure = new_figure(12, 6.2)
        figure.suptitle(title_text(headline), fontsize=11)
        axes = figure.subplot_mosaic("abcdp;abcds", width_ratios=(2, 2, 2.4, 1.3, 3.4))
        main = axes["c"]
        for name, wave, colour in (("a", "vp", BLUE), ("b", "vs", RED)):
            _steps(axes[name], layers, edges, f"{wave}_km_s", f"{wave}_ci95", colour)
            axes[name].set_xlabel(f"{wave.capitalize()} (km/s)")
        axes["d"].hist(
            depths,
            np.linspace(edges[0], edges[-1], 40).tolist(),
            orientation="horizontal",
            color=GREY,
        )
        axes["d"].set(xlabel="Events", ylim=(edges[-1], edges[0]))
        for name in "bcd":
            axes[name].tick_params(labelleft=False)
        for wave in "ps":
            _terms(axes[wave], stations, events, wave)
    _steps(main, layers, edges, "vpvs", "vpvs_ci95", GREEN)
    if not np.isnan(wadati):
        main.axvline(wadati, color="black", linestyle=":", linewidth=1, label="Wadati fit")
    named = dict(zip(*main.get_legend_handles_labels()[::-1], strict=True))
    main.legend(named.values(), named, fontsize=8, loc="lower right")
    main.set_xlabel("Vp/Vs")
    (ax or axes["a"]).set_ylabel("Depth below sea level (km)")
    return titled(main, "" if ax is None else headline)


def _steps(
    axes: Any, layers: Sequence[Layer], edges: list[float], name: str, band: str, colour: str
) -> None:
    values = [getattr(layer, name) for layer in layers]
    axes.plot(np.repeat(values, 2), np.repeat(edges, 2)[1:-1], color=GREY, linewidth=0.5)
    for layer, value, *depths in zip(layers, values, edges, edges[1:], strict=False):
        look = {"edgecolor": GREY, "facecolor": "none", "hatch": "///", "label": "flagged"}
        look = look if layer.flags else {"facecolor": colour, "label": "95% interval"}
        axes.fill_betweenx(depths, *getattr(layer, band), alpha=0.3, linewidth=0, **look)
        axes.plot(
            [value] * 2,
            depths,
            "--" if layer.flags else "-",
            color=GREY if layer.flags else colour,
            lw=2,
        )
    # The band of a flagged layer must not flatten the rest.
    ends = [*values, *(end for layer in layers if not layer.flags for end in getattr(layer, band))]
    margin = 0.15 * np.ptp(ends) + 0.03
    axes.set(xlim=(min(ends) - margin, max(ends) + margin), ylim=(edges[-1], edges[0]))
    axes.locator_params(axis="x", nbins=4)


def _terms(
    axes: Any, stations: Sequence[StationTerm], events: Sequence[RelocatedEvent], wave: str
) -> None:
    def where(places: Sequence[Any]) -> tuple[Any, Any]:
        east, north = np.array([(one.longitude, one.latitude) for one in places]).reshape(-1, 2).T
        return (east - stations[0].longitude + 180) % 360 - 180 + stations[0].longitude, north

    terms = np.array([getattr(station, f"{wave}_term_s") for station in stations])
    known = np.abs(terms[np.isfinite(terms)])
    reach = max(float(np.quantile(known, 0.95)), 1e-5) if len(known) else 1.0
    axes.plot(*where(events), ".", color=GREY, markersize=1.5, rasterized=True, zorder=0)
    look = {"marker": "^", "cmap": "RdBu_r", "edgecolors": "black", "linewidths": 0.4}
    marks = axes.scatter(*where(stations), 45, terms, vmin=-reach, vmax=reach, **look)
    axes.figure.colorbar(marks, ax=axes, label=f"{wave.upper()} term (s)", extend="both")
    axes.set_aspect(1 / np.cos(np.radians(stations[0].latitude)), adjustable="datalim")
    axes.locator_params(nbins=4)
    axes.set(ylabel="Latitude (°)", xlabel="Longitude (°)" if wave == "s" else "")
