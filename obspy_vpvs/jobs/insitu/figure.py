"""Figures of in-situ estimates."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.dates import date2num
from matplotlib.figure import Figure, FigureBase
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, StrMethodFormatter

from obspy_vpvs.core.insitu.estimate import Samples
from obspy_vpvs.core.insitu.jackknife import redrawn_slopes
from obspy_vpvs.jobs.insitu.cluster_ratio import ClusterRatio
from obspy_vpvs.jobs.style import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PURPLE,
    RED,
    date_axis,
    new_figure,
    plain,
    say,
    titled,
)

_WIDTH, _ROW_HEIGHT = 12.0, 4.0
_MAX_DETAILED = 3
_MAX_NAMED = 40
_SERIES = (BLUE, ORANGE, GREEN, RED, PURPLE)
_SHOWN_RATIOS = (0.8, 2.6)
_LEGEND: dict[str, Any] = {"fontsize": "small", "framealpha": 0.9, "edgecolor": "none"}


def draw(ax: Axes | None, results: Sequence[ClusterRatio]) -> Figure:
    """One result's points, resampled ratios and separations; or all ratios above a few of those."""
    fitted = [result for result in results if math.isfinite(result.vpvs)]
    single = results[0] if len(results) == 1 or not fitted else None
    if ax is not None:
        _density(ax, single) if single else _overview(ax, fitted, len(results))
        return titled(ax, single.headline() if single else ax.get_title())
    if single:
        _draw_one(figure := new_figure(_WIDTH, _ROW_HEIGHT), single)
        return figure
    windows = fitted[0].window_start is not None
    detailed = sorted(fitted, key=lambda r: -r.n_pairs)[: 1 if windows else _MAX_DETAILED]
    figure = new_figure(_WIDTH, _ROW_HEIGHT * (1 + len(detailed)))
    top, *rows = figure.subfigures(1 + len(detailed), squeeze=False)[:, 0]
    _overview(top.subplots(), fitted, len(results))
    for row, result in zip(rows, detailed, strict=True):
        _draw_one(row, result)
    return figure


def _draw_one(figure: FigureBase, result: ClusterRatio) -> None:
    flags = f"\n{', '.join(result.flags)}" if result.flags else ""
    figure.suptitle(plain(result.headline()) + flags, fontsize="medium")
    density, resampled, separation = figure.subplots(1, 3)
    if (image := _density(density, result)) is not None:
        figure.colorbar(image, ax=density, label="Points")
    if result.samples is None:
        resampled.set_axis_off()
    else:
        _resampled(resampled, result, result.samples)
    _by_separation(separation, result)


def _density(axes: Axes, result: ClusterRatio) -> Any:
    if (samples := result.samples) is None:
        return say(axes, "No estimate" if math.isnan(result.vpvs) else "The points are not stored")
    x, y = 1000 * samples.dtp, 1000 * samples.dts
    limits = [1.1 * max(float(np.quantile(np.abs(v), 0.998)), 1e-3) for v in (x, y)]
    *_, image = axes.hist2d(
        x,
        y,
        bins=int(np.clip(math.sqrt(len(x)), 40, 100)),
        range=[(-limit, limit) for limit in limits],
        norm=LogNorm(vmin=1),
        cmap="viridis_r",
        rasterized=True,
    )
    centre = (float(x.mean()), float(y.mean()))
    axes.axline(centre, slope=result.vpvs, color=RED, lw=1, label=f"Fit, {result.vpvs:.3f}")
    axes.axline(centre, slope=1, color=GREY, lw=1, ls=":", label="Slope 1")
    axes.set(xlabel="dtP (ms)", ylabel="dtS (ms)")
    axes.set_title("Pooled intercept removed" if result.fit == "pooled" else "Pair offsets removed")
    axes.legend(loc="upper left", frameon=False)
    return image


def _resampled(axes: Axes, result: ClusterRatio, samples: Samples) -> None:
    drawn = {
        unit: ratios if unit == "points" else redrawn_slopes(result.vpvs, ratios)
        for unit, ratios in samples.ratios.items()
    }
    everything = np.concatenate([result.ci95, *drawn.values()])
    edges = np.linspace(everything.min() - 1e-4, everything.max() + 1e-4, 50).tolist()
    axes.axvspan(*result.ci95, color=GREY, alpha=0.15, lw=0, label="95% interval")
    for (unit, ratios), colour in zip(drawn.items(), _SERIES, strict=False):
        share = np.full(len(ratios), 100 / len(ratios))
        label = f"{unit.capitalize()} resampled"
        axes.hist(ratios, edges, weights=share, color=colour, alpha=0.65, label=label)
    if samples.station_ids:
        ratios = samples.ratios["stations"]
        farthest = int(np.argmax(np.abs(ratios - result.vpvs)))
        label = f"Without station {plain(samples.station_ids[farthest])}"
        axes.plot(ratios[farthest], 0, "k^", clip_on=False, label=label)
    axes.axvline(result.vpvs, color=RED, lw=1)
    axes.margins(y=0.4)
    axes.xaxis.set_major_locator(MaxNLocator(5))
    axes.set(xlabel="Vp/Vs", ylabel="Resamples (%)", title="Resampled ratios")
    axes.legend(loc="upper left", **_LEGEND)


def _by_separation(axes: Axes, result: ClusterRatio) -> None:
    axes.set_title("First fit by separation" if result.fit == "pooled" else "Ratio by separation")
    bins = result.by_separation
    if not bins:
        say(axes, "No estimate" if math.isnan(result.vpvs) else "Needs event locations")
        return
    if math.isfinite(result.vpvs):
        axes.axhspan(*result.ci95, color=GREY, alpha=0.15, lw=0)
        axes.axhline(result.vpvs, color=RED, lw=1, label="Estimate")
    minimum = result.min_separation_km or 0.0
    for part in bins:
        # The first bin starts at 0, which a logarithmic axis cannot show.
        low, high = 1000 * (part.min_km or part.max_km / 3), 1000 * part.max_km
        colour = BLUE if part.max_km > minimum else GREY
        axes.plot([low, high], [part.vpvs] * 2, color=colour, lw=2)
        axes.plot([math.sqrt(low * high)] * 2, part.ci95, color=colour, lw=1)
    if minimum:
        axes.axvline(1000 * minimum, color=GREY, ls="--", lw=1, label="Minimum separation")
    guessed = "apparent_separation" in result.flags
    axes.set(xscale="log", ylabel="Vp/Vs")
    axes.xaxis.set(
        major_locator=LogLocator(subs=(1, 2, 5) if len(bins) < 5 else (1,)),
        major_formatter=StrMethodFormatter("{x:g}"),
        minor_formatter=NullFormatter(),
    )
    axes.set_xlabel("Apparent separation (m)" if guessed else "Separation (m)")
    _limit_ratios(axes, [part.vpvs for part in bins])
    if axes.get_legend_handles_labels()[0]:
        axes.legend(loc="lower right", **_LEGEND)


def _overview(axes: Axes, fitted: Sequence[ClusterRatio], n_results: int) -> None:
    clusters = list(dict.fromkeys(result.cluster for result in fitted))
    windows = fitted[0].window_start is not None
    for result in fitted:
        position = clusters.index(result.cluster)
        colour = _SERIES[position % len(_SERIES)] if windows else BLUE
        x: Any = position
        if result.window_start is not None and result.window_end is not None:
            span = date2num([result.window_start.datetime, result.window_end.datetime])
            axes.plot(span, [result.vpvs] * 2, color=colour, lw=1, alpha=0.4)
            x = span.mean()
        axes.plot([x, x], result.ci95, color=colour, lw=1)
        axes.plot(x, result.vpvs, "o", color=colour, mfc=colour if result.is_reliable else "white")
    if windows:
        date_axis(axes)
        if 1 < len(clusters) <= len(_SERIES):
            for name, colour in zip(clusters, _SERIES, strict=False):
                axes.plot([], [], "o", color=colour, label=f"Cluster {plain(name)}")
            axes.legend(frameon=False)
    else:
        every = math.ceil(len(clusters) / _MAX_NAMED)
        axes.set_xticks(range(0, len(clusters), every), map(plain, clusters[::every]))
        axes.set(xlabel="Cluster", xlim=(-0.5, len(clusters) - 0.5))
    _limit_ratios(axes, [result.vpvs for result in fitted])
    unit = "windows" if windows else "clusters"
    axes.set_ylabel("Vp/Vs")
    axes.set_title(
        f"{len(fitted)} of {n_results} {unit} give a ratio (95% intervals; open: unreliable)"
    )


def _limit_ratios(axes: Axes, ratios: Sequence[float]) -> None:
    """Keep one huge interval from flattening the rest."""
    low, high = axes.get_ylim()
    axes.set_ylim(
        max(low, min(_SHOWN_RATIOS[0], min(ratios) - 0.1)),
        min(high, max(_SHOWN_RATIOS[1], max(ratios) + 0.1)),
    )
