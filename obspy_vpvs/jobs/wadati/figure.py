"""Wadati diagrams of one event and of many."""

import textwrap
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.ratio import Ratio
from obspy_vpvs.core.regression import robust_scale
from obspy_vpvs.jobs.style import BLUE, GREY, RED, new_figure, plain, titled
from obspy_vpvs.jobs.wadati.pairs import Readings

# Beyond these counts error bars, and then single points, hide each other.
_MOST_WITH_BARS, _MOST_AS_POINTS = 250, 3000
_MOST_EVENTS_WITH_BARS = 40


def draw_event(
    ax: Any, data: Readings, own: Ratio, vpvs: float, method: str, name: str, headline: str
) -> Figure:
    """Pairs with error bars, the line of slope ``vpvs`` (NaN for none), and the residuals."""
    top, bottom = ax, None
    if ax is None:
        top, bottom = new_figure(5.5, 5.5).subplots(2, sharex=True, height_ratios=(3, 1))
    p = _draw_readings(top, bottom, data, vpvs)
    if np.isnan(vpvs):
        (bottom or top).set_xlabel("P time after the first P (s)")
    elif not abs(vpvs - own.vpvs) < 1e-4:
        _draw_line(top, p, vpvs, None, f"the catalog's Vp/Vs, {vpvs:.3f}")
    else:
        weight = ~data.rejected / (data.s_error**2 + vpvs**2 * data.p_error**2)
        centre = np.average(data.p, weights=weight)
        spread = np.average((data.p - centre) ** 2, weights=weight)
        half_width = own.half_width * np.sqrt(spread + (p - centre) ** 2)
        _draw_line(top, p, vpvs, half_width, f"{method} fit")
    for row in np.flatnonzero(data.rejected):
        label, place = plain(data.station[row]), (data.p[row], data.s_minus_p[row])
        top.annotate(label, place, (5, 2), textcoords="offset points", fontsize=7, color=RED)
    top.legend(loc="upper left", fontsize=8, frameon=False)
    figure = titled(top, headline)
    top.set_title("\n".join([*map(plain, textwrap.wrap(name, 70)[-1:]), top.get_title()]), size=9)
    return figure


def draw_joint(
    ax: Any, data: Readings, ratio: Ratio, events: Sequence[Ratio], method: str, headline: str
) -> Figure:
    """All pairs on their events' origin times, the residuals, and the events' own ratios."""
    top, bottom = ax, None
    if ax is None:
        layout: dict[str, Any] = {"height_ratios": (3, 1), "width_ratios": (5, 2)}
        top, side, bottom = map(new_figure(8, 5.2).subplot_mosaic("ac;bc", **layout).get, "acb")
        _draw_own_ratios(side, ratio, events)
    p = _draw_readings(top, bottom, data, ratio.vpvs)
    _draw_line(top, p, ratio.vpvs, ratio.half_width * np.abs(p), f"{method} fit")
    top.legend(loc="upper left", fontsize=8, frameon=False)
    return titled(top, headline)


def _draw_own_ratios(side: Any, ratio: Ratio, events: Sequence[Ratio]) -> None:
    own = [e for e in events if np.isfinite(e.vpvs) and "too_few_pairs" not in e.flags]
    ratios = np.array([event.vpvs for event in own])
    reach = max(2.5 * robust_scale(ratios - ratio.vpvs), 0.05) if own else 0.2
    if len(own) <= _MOST_EVENTS_WITH_BARS:
        errors = [event.ci95[1] - event.vpvs for event in own]
        side.errorbar(ratios, np.arange(len(own)) + 1, xerr=errors, fmt="o", ms=3, c=BLUE, lw=0.7)
        side.set_ylabel("Event, in catalog order (95% intervals)")
        side.locator_params(axis="y", integer=True)
        reach = max([reach, *(abs(e.vpvs - ratio.vpvs) for e in own if not e.flags)])
    else:
        side.hist(
            ratios, 40, range=(ratio.vpvs - 1.5 * reach, ratio.vpvs + 1.5 * reach), color=BLUE
        )
        side.set_ylabel("Events")
    side.axvspan(*ratio.ci95, color=GREY, alpha=0.3, lw=0)
    side.axvline(ratio.vpvs, c="black", lw=1)
    side.set(xlim=(ratio.vpvs - 1.5 * reach, ratio.vpvs + 1.5 * reach), xlabel="Vp/Vs")
    beyond = np.count_nonzero(np.abs(ratios - ratio.vpvs) > 1.5 * reach)
    off_scale = f"\n({beyond} off the scale)" if beyond else ""
    side.set_title(f"{len(own):,} events alone{off_scale}", fontsize=10)


def _draw_readings(top: Any, bottom: Any, data: Readings, vpvs: float) -> Floats:
    """Draw the pairs, and any ``bottom`` panel of residuals. Return the P times spanned."""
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
    for axes, y, error, limits in panels[: 1 if bottom is None else 2]:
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
            dense = {"marker": ".", "ms": 1.5, "mew": 0, "alpha": 0.4, "zorder": 1}
            marks = dense if n > _MOST_AS_POINTS else {"marker": "x", "ms": 5}
            axes.plot(data.p[~kept], y[~kept], ls="", c=RED, rasterized=marks is dense, **marks)
            label = f"rejected ({data.rejected.sum():,})"
            axes.plot([], [], ls="", c=RED, marker=marks["marker"], label=label)
        axes.set(xlim=(left, right), ylim=limits)
    top.set_ylabel("S − P time (s)")
    (bottom or top).set_xlabel("P time after the origin (s)")
    if bottom is not None:
        top.tick_params(labelbottom=False)
        bottom.axhline(0, c=GREY, lw=0.7)
        bottom.set_ylabel("S residual (s)")
    return np.linspace(left, right, 100)


def _draw_line(axes: Any, p: Floats, vpvs: float, half_width: Floats | None, label: str) -> None:
    """The fitted line through the origin, with its band."""
    axes.plot(p, (vpvs - 1) * p, c="black", lw=1, label=label, zorder=3)
    if half_width is not None and np.isfinite(half_width).all():
        edges = ((vpvs - 1) * p - half_width, (vpvs - 1) * p + half_width)
        axes.fill_between(p, *edges, color=GREY, alpha=0.3, lw=0, label="95% band", zorder=1.6)
