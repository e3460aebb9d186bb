"""The Wadati diagram with its residual panel, for one event or many."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import LogNorm

from obspy_vpvs.adapters.wadati_result import WadatiResult
from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.plot.style import BLUE, GREY, RED

# Beyond these counts error bars, and then single points, hide each other.
_MOST_WITH_BARS, _MOST_AS_POINTS = 250, 3000


class Readings(NamedTuple):
    """Pairs, with P in seconds after each event's origin time."""

    p: Floats
    s_minus_p: Floats
    p_error: Floats
    s_error: Floats
    residual: Floats
    rejected: Bools


def readings_of(events: Sequence[WadatiResult]) -> Readings:
    """The events' pairs; without an origin time, P counts from the first P."""

    def joined(name: str) -> Any:
        return np.concatenate([event.pairs.column(name) for event in events])

    zeros = [
        event.pairs[0].p_time_s
        if event.origin_time is None or event.reference_time is None
        else event.origin_time - event.reference_time
        for event in events
    ]
    p = joined("p_time_s")
    return Readings(
        p - np.repeat(zeros, [len(event.pairs) for event in events]),
        joined("s_time_s") - p,
        *map(joined, ("p_error_s", "s_error_s", "residual_s", "rejected")),
    )


def draw_readings(top: Any, bottom: Any, data: Readings, vpvs: float) -> Floats:
    """Draw the pairs and their residuals, and return the P times that the axes span."""
    kept, n = ~data.rejected, len(data.p)
    # A few wild pairs must not squeeze the rest into a corner.
    shown = np.ones(n, dtype=bool) if n <= _MOST_WITH_BARS else kept
    tail = 1.0 if n <= _MOST_AS_POINTS else 0.999
    left = min(0.0, data.p[kept].min(initial=0.0))
    right = 1.05 * np.quantile(data.p[shown], tail) + 0.01
    high = 1.08 * np.quantile(data.s_minus_p[shown], tail)
    sizes = np.abs(np.nan_to_num(data.residual))
    reach = max(1.25 * sizes.max() if n <= _MOST_WITH_BARS else 2 * sizes[kept].max(), 0.05)
    residual_error = np.hypot(data.s_error, np.nan_to_num(vpvs) * data.p_error)
    panels = (
        (top, data.s_minus_p, np.hypot(data.p_error, data.s_error), (0, high)),
        (bottom, data.residual, residual_error, (-reach, reach)),
    )
    used_label = f"used ({kept.sum():,})"
    for axes, y, error, limits in panels:
        if n <= _MOST_WITH_BARS:
            bars = {"xerr": data.p_error[kept], "yerr": error[kept], "elinewidth": 0.7}
            axes.errorbar(data.p[kept], y[kept], fmt="o", ms=3.5, c=BLUE, label=used_label, **bars)
        elif n <= _MOST_AS_POINTS:
            axes.plot(data.p[kept], y[kept], ".", ms=3, c=BLUE, alpha=0.5, label=used_label)
        else:
            bins = (160, 120 if axes is top else 50)
            counts, *edges = np.histogram2d(data.p[kept], y[kept], bins, [(left, right), limits])
            style = {"cmap": "Blues", "norm": LogNorm(0.3, max(counts.max(), 1)), "zorder": 1.5}
            axes.pcolormesh(*edges, np.ma.masked_equal(counts.T, 0), rasterized=True, **style)
            axes.plot([], [], "s", c=BLUE, label=f"{used_label}, shaded by log count")
        if data.rejected.any():
            dense = {
                "marker": ".",
                "ms": 1.5,
                "mew": 0,
                "alpha": 0.4,
                "rasterized": True,
                "zorder": 1,
            }
            marks = dense if n > _MOST_AS_POINTS else {"marker": "x", "ms": 5}
            axes.plot(data.p[~kept], y[~kept], ls="", c=RED, **marks)
            label = f"rejected ({data.rejected.sum():,})"
            axes.plot([], [], ls="", c=RED, marker=marks["marker"], label=label)
        axes.set(xlim=(left, right), ylim=limits)
    bottom.axhline(0, c=GREY, lw=0.7)
    top.set_ylabel("S − P time (s)")
    top.tick_params(labelbottom=False)
    bottom.set(xlabel="P time after the origin (s)", ylabel="S residual (s)")
    return np.linspace(left, right, 100)


def draw_line(axes: Any, p: Floats, vpvs: float, half_width: Floats | None, label: str) -> None:
    """The fitted line through the origin, with its band."""
    axes.plot(p, (vpvs - 1) * p, c="black", lw=1, label=label, zorder=3)
    if half_width is not None and np.isfinite(half_width).all():
        edges = ((vpvs - 1) * p - half_width, (vpvs - 1) * p + half_width)
        axes.fill_between(p, *edges, color=GREY, alpha=0.3, lw=0, label="95% band", zorder=1.6)
