"""Yoshiyama's figures 3 and 4, the stations that are most often off, and the comparisons."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure

from obspy_vpvs.core.check.faults import FAULTS
from obspy_vpvs.core.check.review import Review
from obspy_vpvs.core.ratio import Ratio
from obspy_vpvs.jobs.style import (
    BLUE,
    GREEN,
    GREY,
    PURPLE,
    RED,
    new_figure,
    plain,
    say,
    title_text,
    titled,
)

_LOOKS = (
    ("P pick", BLUE, "^"),
    ("S pick", RED, "v"),
    ("clock", GREEN, "s"),
    ("suspect", PURPLE, "x"),
)
_STATIONS_SHOWN = 15


def draw(
    ax: Any, review: Review, often_off: list[str], sides: list[tuple[str, Any]], headline: str
) -> Figure:
    """Four panels, of which the second is the main one. Without distances they show less."""
    main = ax
    if ax is None:
        figure = new_figure(10.5, 8)
        figure.suptitle(title_text(headline), fontsize=11)
        (first, main), (third, fourth) = figure.subplots(2, 2, height_ratios=(3, 2))
        _times(first, review)
        _stations(third, often_off, review)
        _comparisons(fourth, sides, review.vpvs)
    if review.curves:
        _two_residuals(main, review)
    else:
        _readings(main, review, review.travel_time, review.wadati)
        main.set(xlabel="P time after the origin (s)", ylabel="S residual on the Wadati line (s)")
    (ax or first).legend(fontsize=8, loc="upper left")
    return titled(main, "" if ax is None else headline)


def _times(axes: Any, review: Review) -> None:
    if review.curves:
        _readings(axes, review, review.pairs.distance_km, review.travel_time)
        axes.set(xlabel="Epicentral distance (km)", ylabel="P time after the origin (s)")
        _curves(axes, review)
    else:
        _readings(axes, review, review.travel_time, review.pairs.s_time - review.pairs.p_time)
        axes.set(xlabel="P time after the origin (s)", ylabel="S − P time (s)")


def _readings(axes: Any, review: Review, x: Any, y: Any) -> None:
    verdicts, many = review.diagnosis, len(x) > 3000
    sound = ~verdicts.suspect
    style: dict[str, Any] = {"ms": 1.5 if many else 4, "mew": 0, "rasterized": many}
    axes.plot(x[sound], y[sound], ".", c=GREY, alpha=0.5, zorder=3, label="sound", **style)
    for fault, (label, colour, marker) in enumerate(_LOOKS):
        rows = verdicts.suspect & (verdicts.fault == fault) & np.isfinite(x + y)
        if rows.any():
            size = 1.5 if rows.sum() > 1000 else 4
            style = {"ms": size, "mfc": "none", "mew": size / 5, "rasterized": many}
            axes.plot(
                x[rows], y[rows], marker, c=colour, label=f"{label} ({rows.sum():,})", **style
            )
    if many:
        for values, set_limits in ((x, axes.set_xlim), (y, axes.set_ylim)):
            low, high = np.nanquantile(values, [0.001, 0.999])
            set_limits(low - 0.05 * (high - low), high + 0.05 * (high - low))


def _curves(axes: Any, review: Review) -> None:
    distance = np.linspace(0, np.nanmax(review.pairs.distance_km), 200)
    for (name, curve), dashes in zip(review.curves.items(), ("-", "--"), strict=False):
        depth = review.typical_depth_km[name]
        label = f"{name} events ({depth:.0f} km deep): {curve.velocity_km_s:.2f} km/s"
        axes.plot(
            distance, curve.time(distance, depth), dashes, c="black", lw=1, label=label, zorder=4
        )


def _two_residuals(axes: Any, review: Review) -> None:
    # The paper's residual is P's on S−P time, so a late P is positive on both axes.
    on_line = -review.wadati / (review.vpvs - 1)
    _readings(axes, review, on_line, review.curve)
    tail = 1.0 if len(on_line) < 500 else 0.998
    width, height = (1.15 * np.nanquantile(np.abs(v), tail) + 0.01 for v in (on_line, review.curve))
    slopes = ((review.vpvs - 1) / review.vpvs, 0.0, 1.0)
    for slope, (label, colour, _) in zip(slopes, _LOOKS, strict=False):
        axes.axline((0, 0), slope=slope, c=colour, lw=0.8, label=f"_{label}")
        x = 0.9 * min(width, height / slope if slope else width)
        axes.annotate(label, (x, slope * x), color=colour, fontsize=8, ha="right", va="bottom")
    axes.set(xlim=(-width, width), ylim=(-height, height))
    axes.set_xlabel(r"P residual on the Wadati line, $\epsilon_T(\tau)$ (s)")
    axes.set_ylabel(r"P residual on the time-distance curve, $\epsilon_T(\Delta)$ (s)")


def _stations(axes: Any, often_off: list[str], review: Review) -> None:
    station, names, verdicts = review.pairs.station, review.pairs.station_names, review.diagnosis
    n_read = np.bincount(station, minlength=len(names))
    counts = np.zeros((len(FAULTS), len(names)))
    np.add.at(counts, (verdicts.fault[verdicts.suspect], station[verdicts.suspect]), 1)
    habitual = np.isin(names, often_off)
    # One suspect reading in one says little, so few readings count against a station's rank.
    rank = habitual + counts.sum(axis=0) / (n_read + 10)
    shown = [i for i in np.argsort(-rank, kind="stable")[:_STATIONS_SHOWN] if rank[i] > 0]
    if not shown:
        say(axes, "no suspect readings")
        return
    left = np.zeros(len(shown))
    for share, (_, colour, _) in zip(100 * counts[:, shown] / n_read[shown], _LOOKS, strict=True):
        axes.barh(range(len(shown)), share, left=left, color=colour)
        left = left + share
    labels = [f"{plain(names[i])}{'*' * int(habitual[i])} ({n_read[i]})" for i in shown]
    axes.set_yticks(range(len(shown)), labels, fontsize=8)
    axes.set(ylim=(max(len(shown), 5) - 0.4, -0.6), xlim=(0, max(1.05 * left.max(), 1)))
    axes.set_xlabel("Suspect, % of the station's readings (* off again and again)")


def _comparisons(axes: Any, sides: list[tuple[str, Ratio]], level: float) -> None:
    if not sides:
        say(axes, "no phases or depths to compare")
        return
    for row, (_, ratio) in enumerate(sides):
        axes.errorbar(ratio.vpvs, row, xerr=ratio.ci95[1] - ratio.vpvs, fmt="o", c=BLUE)
    axes.axvline(level, c="black", lw=0.8)
    axes.set_yticks(range(len(sides)), [f"{n}\n{r.n_pairs:,} pairs" for n, r in sides], fontsize=8)
    axes.set(ylim=(len(sides) - 0.5, -0.5), xlabel="Vp/Vs with its 95% interval")
