"""Reduced times with their fit, slowness, and the profile beside its reference."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.invert.conditions import GAP, SHADOW, TRIPLICATION
from obspy_vpvs.core.invert.observed import UNITS
from obspy_vpvs.core.invert.profile import band
from obspy_vpvs.core.invert.rays import first_arrivals, surface_fan
from obspy_vpvs.jobs.invert.profile import Profile
from obspy_vpvs.jobs.style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, new_figure, plain, titled

_CONDITION_COLOURS = {SHADOW: GREY, TRIPLICATION: PURPLE, GAP: ORANGE}
_MOST_VECTOR_POINTS = 5000


def draw(ax: Any, profiles: Sequence[Profile], ratio: Any, headline: str) -> Figure:
    """A row for each phase, and a panel for ``ratio``: Vp/Vs and its band, if there are any."""
    has_ratio = ratio is not None
    if ax is not None:
        _ratio(ax, profiles, *ratio) if has_ratio else _velocity(ax, profiles[0])
        return titled(ax, headline)
    n_curves = 0 if profiles[0]._inversion is None else 2  # a stored result has no curves
    n_columns = n_curves + 1 + bool(n_curves) + has_ratio
    figure = new_figure(max(3.5 * n_columns, 6.5), 0.6 + 3.9 * len(profiles))
    widths = [1.5, 1.2, 1, 0.8] if n_curves else [1]
    grid = figure.add_gridspec(len(profiles), n_columns, width_ratios=widths + [1] * has_ratio)
    for row, profile in enumerate(profiles):
        if n_curves:
            _curves(figure.add_subplot(grid[row, 0]), figure.add_subplot(grid[row, 1]), profile)
        velocity = figure.add_subplot(grid[row, n_curves])
        _velocity(velocity, profile)
        if n_curves:
            _difference(figure.add_subplot(grid[row, n_curves + 1], sharey=velocity), profile)
    if has_ratio:
        _ratio(figure.add_subplot(grid[:, -1]), profiles, *ratio)
    figure.suptitle(plain(headline))
    return figure


def draw_rays(ax: Any, distance: Floats, time: Floats, slowness: Floats, headline: str) -> Figure:
    """A dot for each ray: a line would bridge the shadow zones."""
    panels = new_figure(9, 4).subplots(1, 2) if ax is None else [ax]
    labels = ("Time (s)", "Slowness (s/degree)")
    for axes, label, values in zip(panels, labels, (time, slowness), strict=False):
        axes.plot(distance, values, ".", color=BLUE, markersize=3)
        axes.set(xlabel="Distance (degrees)", ylabel=label)
    return titled(panels[0], headline)


def _curves(times: Any, slowness: Any, profile: Profile) -> None:
    if profile._inversion is None or profile._reference is None:
        return
    curve = profile._inversion.curve
    readings, segments = curve.readings, curve.segments
    shown = UNITS[profile.parameters["distance_unit"]]
    unit, per_rad = shown.name.removesuffix("s"), np.degrees(shown.per_degree)
    start, end = segments[0].take(slice(1)), segments[-1].take(slice(-1, None))
    slope = float((end.time[0] - start.time[0]) / (end.distance[0] - start.distance[0]))
    reducing = float(f"{slope / per_rad:.3g}")

    def reduced(rays: Any) -> tuple[Floats, Floats]:
        return rays.distance * per_rad, rays.time - reducing * rays.distance * per_rad

    many = len(readings.time) > _MOST_VECTOR_POINTS
    dots = {"color": GREY, "markersize": 1 if many else 3, "rasterized": many}
    times.plot(*reduced(readings.take(~curve.outlier)), ".", label="readings", **dots)
    exact = np.isfinite(readings.slowness[0])
    if exact:
        slowness.plot(readings.distance * per_rad, readings.slowness / per_rad, ".", **dots)
    for index, rays in enumerate(segments):
        label = None if index else "curve" if exact else "fit"
        times.plot(*reduced(rays), color=BLUE, label=label)
        slowness.plot(rays.distance * per_rad, rays.slowness / per_rad, color=BLUE, label=label)
        copies = np.array([copy[index].slowness for copy in curve.copies])
        low, high = np.array(band(rays.slowness, copies)) / per_rad
        slowness.fill_between(rays.distance * per_rad, low, high, color=BLUE, alpha=0.25, lw=0)
    for (reason, rays), marker in zip(curve.unused.items(), cycle("os^Dv")):
        hollow = {"color": ORANGE, "markerfacecolor": "none", "markersize": 3}
        label = f"left out: {reason.replace('_', ' ')}"
        big = len(rays.time) > _MOST_VECTOR_POINTS
        times.plot(*reduced(rays), marker, label=label, rasterized=big, **hollow)
    if curve.outlier.any():
        times.set_ylim(times.get_ylim())  # a wild time must not flatten the rest
        wild = reduced(readings.take(curve.outlier))
        times.plot(*wild, "x", color=RED, markersize=4, label="outliers", rasterized=many)
    distance = np.linspace(readings.distance.min(), readings.distance.max(), 500)
    usual = first_arrivals(surface_fan(profile._reference.shells(profile.phase)), distance)[0]
    slowness.plot(distance * per_rad, usual.slowness / per_rad, **_reference_line(profile))

    scale = shown.per_degree
    for axes in (times, slowness):
        limits, named = axes.get_xlim(), set()
        for condition in profile.conditions:
            span = condition.start_deg * scale, condition.end_deg * scale
            first = axes is slowness and condition.code not in named
            label = condition.code.replace("_", " ") if first else None
            axes.axvspan(*span, color=_CONDITION_COLOURS[condition.code], alpha=0.2, label=label)
            named.add(condition.code)
            limits = min(limits[0], span[0]), max(limits[1], span[1])
        axes.set_xlim(limits)
        axes.set_xlabel(f"Distance from a surface source ({shown.name})")
        axes.legend(fontsize="small")
    slowness.set_ylabel(f"{profile.phase} slowness (s/{unit})")
    if np.isfinite(reducing):
        times.set_ylabel(f"{profile.phase} time − {reducing:g} s/{unit} × distance (s)")
    else:
        times.text(0.5, 0.5, "no times were given", ha="center", transform=times.transAxes)


def _reference_line(profile: Profile) -> dict[str, Any]:
    label = plain(profile.parameters["reference"])
    # Matplotlib hides a label that starts with an underscore.
    return {"color": "black", "linestyle": "--", "linewidth": 1, "label": f"reference {label}"}


def _with_band(axes: Any, profile: Profile, values: Floats, interval: Floats, colour: str) -> None:
    """A line and its band, both broken where depths are missing."""
    holes = np.flatnonzero(np.diff(profile.depth_km) > 1.5 * profile.parameters["depth_step_km"])
    depth, middle, low, high = (
        np.insert(column, holes + 1, np.nan) for column in (profile.depth_km, values, *interval.T)
    )
    if np.isfinite(low).any():
        axes.fill_betweenx(depth, low, high, color=colour, alpha=0.25, label="95% band")
        # A depth that stands alone, as a head wave's may, has no area to fill.
        beside = np.pad(np.isfinite(middle), 1)
        alone = beside[1:-1] & ~beside[:-2] & ~beside[2:]
        axes.hlines(depth[alone], low[alone], high[alone], color=colour, alpha=0.25, lw=4)
    axes.plot(middle, depth, ".-", color=colour, markersize=4, label="inverted")
    margin = 0.04 * max(np.ptp(profile.depth_km), profile.parameters["depth_step_km"])
    axes.set_ylim(profile.depth_km[-1] + margin, profile.depth_km[0] - margin)
    axes.ticklabel_format(axis="x", useOffset=False)
    axes.locator_params(axis="x", nbins=5)


def _velocity(axes: Any, profile: Profile) -> None:
    _with_band(axes, profile, profile.velocity_km_s, profile.ci95_km_s, BLUE)
    depth, usual = profile.depth_km, profile.reference_km_s
    if profile._reference is not None:
        line = profile._reference.velocity(profile.phase).between(depth[0], depth[-1])
        depth, usual = line.depth_km, line.value
    axes.plot(usual, depth, **_reference_line(profile))
    for index, level in enumerate(profile.discontinuities_km):
        axes.axhline(level, color=BLUE, linestyle=":", label=None if index else "discontinuity")
    for index, (top, bottom) in enumerate(profile.discontinuities_ci95_km):
        if np.isfinite(top):
            label = None if index else "its 95% interval"
            axes.axhspan(top, bottom, color=GREY, alpha=0.2, lw=0, label=label)
            axes.set_ylim(bottom=max(axes.get_ylim()[0], 1.03 * bottom))
    axes.set(xlabel=f"V{profile.phase.lower()} (km/s)", ylabel="Depth (km)")
    axes.legend(fontsize="small")


def _difference(axes: Any, profile: Profile) -> None:
    """The band is often too narrow to see on the velocities themselves."""
    percent = 100 * (np.c_[profile.velocity_km_s, profile.ci95_km_s].T / profile.reference_km_s - 1)
    limits = axes.get_ylim()  # shared with the velocities
    _with_band(axes, profile, percent[0], percent[1:].T, BLUE)
    axes.set_ylim(limits)
    axes.axvline(0, **_reference_line(profile))
    axes.set_xlabel("From the reference (%)")
    axes.tick_params(labelleft=False)


def _ratio(axes: Any, profiles: Sequence[Profile], vpvs: Floats, ci95: Floats) -> None:
    result, s_wave = profiles
    _with_band(axes, result, vpvs, ci95, GREEN)
    if result._reference is None:  # a stored result knows the reference at its own depths only
        depth, vp = result.depth_km, result.reference_km_s
        vs = np.interp(depth, s_wave.depth_km, s_wave.reference_km_s)
        axes.plot(np.where(np.isnan(vpvs), np.nan, vp / vs), depth, **_reference_line(result))
    else:
        p, s = (result._reference.velocity(w).between(*result.depth_km[[0, -1]]) for w in "PS")
        depth = np.union1d(p.depth_km, s.depth_km)
        sides = np.c_[p.above(depth) / s.above(depth), p.below(depth) / s.below(depth)]
        axes.plot(sides.ravel(), np.repeat(depth, 2), **_reference_line(result))
    axes.set(xlabel="Vp/Vs", ylabel="Depth (km)")
    poisson = axes.secondary_xaxis("top", functions=(_poisson_of, _ratio_of))
    poisson.set_xlabel("Poisson's ratio")
    poisson.xaxis.set_major_locator(MaxNLocator(4))
    axes.legend(fontsize="small")


def _poisson_of(ratio: Any) -> Any:
    return 0.5 - 0.5 / np.maximum(np.square(ratio) - 1, 1e-3)


def _ratio_of(poisson: Any) -> Any:
    return np.sqrt(1 + 0.5 / np.maximum(0.5 - np.asarray(poisson), 1e-6))
