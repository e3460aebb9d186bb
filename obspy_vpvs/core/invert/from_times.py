"""From scattered travel times to a curve that can be inverted."""

from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.errors import InsufficientDataError, warn
from obspy_vpvs.core.invert import conditions
from obspy_vpvs.core.invert.breaks import placed_breaks
from obspy_vpvs.core.invert.conditions import GAP, TRIPLICATION, Finding
from obspy_vpvs.core.invert.curve_fit import CurveFit, Readings, fit_curve, resample
from obspy_vpvs.core.invert.observed import (
    LEAST_DISTANCES,
    Curve,
    Observations,
    Stripping,
    leading_gap,
    require_enough,
)
from obspy_vpvs.core.invert.rays import Fan, Rays, first_arrivals, surface_fan
from obspy_vpvs.core.invert.sources import downgoing_slowness, flattest_ray, to_surface

_RAYS, _LEAST_RAYS = 200, 40
_MOST_STRAGGLERS = 2
_PEELS, _LATE_SCATTERS = 8, 3.0
# Nearer the horizontal than this, a ray's offset is too sensitive to correct from the fit.
_STEEP_ENOUGH = 0.97


def curve_from_times(
    observed: Observations,
    stripping: Stripping,
    breaks: Floats,
    resamples: int,
    rng: np.random.Generator,
) -> Curve:
    """Reduce the readings to the surface, set aside those that cannot serve, and fit the rest."""
    fan = surface_fan(stripping.reference)
    start = _first_distance_beneath(fan, stripping)
    work = _Selection(observed, stripping, fan, breaks)
    work.leave_out("above_strip_depth", work.readings.distance < start - 1e-9)
    width = conditions.gap_width(work.readings.distance)
    findings = work.leave_out_stragglers(width)
    fit = work.fit()
    while (shadow := conditions.find_shadow(fit)) is not None:
        findings = [finding for finding in findings if finding.end <= shadow.start] + [shadow]
        if (
            len(np.unique(fit.readings.distance[fit.readings.distance <= shadow.start]))
            < LEAST_DISTANCES
        ):
            raise InsufficientDataError(
                f"slowness grows with distance from {np.degrees(shadow.start):.4g} to "
                f"{np.degrees(shadow.end):.4g} degrees, as in a shadow zone, and too few readings "
                "lie before it; strip below the low-velocity zone"
            )
        work.leave_out("beyond_shadow_zone", work.readings.distance > shadow.start)
        fit = work.fit()
    fit, folds = work.first_arrivals_only(fit)
    if work.redo_reduction(fit):
        fit = work.fit()
    if unused := np.degrees(np.setdiff1d(breaks, work.inner_breaks())).round(4).tolist():
        warn(
            f"no readings in use lie on both sides of the break at {unused[0]:g} degrees"
            + (f" and {len(unused) - 1} more" if unused[1:] else "")
        )

    readings, outlier = fit.readings, fit.weight == 0
    distance = np.sort(readings.distance[~outlier])
    require_enough(distance, work.left_out)
    width = conditions.gap_width(distance)
    findings += folds + conditions.find_kinks(fit)
    findings += leading_gap(distance, start, width, stripping, work.left_out)
    for gap in conditions.find_gaps(distance, width):
        findings.append(Finding(GAP, *gap, unseen=tuple(fit.spline(gap, 1))))

    # Outliers at the ends must not lengthen the curve.
    edges = np.clip(fit.edges, distance[0], distance[-1])
    segments = _sampled(fit.spline, edges)[0]
    if segments[0].slowness[0] * np.ptp(edges) < max(fit.scale, 1e-6):
        raise InsufficientDataError("the times do not grow with distance; are they reduced times?")
    return Curve(
        segments,
        Rays(np.full(len(outlier), np.nan), readings.distance, readings.time),
        outlier,
        conditions.local_scatter(fit),
        findings,
        work.left_out,
        _sampled(resample(fit, resamples, rng), edges) if resamples else [],
    )


def _first_distance_beneath(fan: Fan, stripping: Stripping) -> float:
    """From where on the reference's first arrivals turn below the stripping depth."""
    if stripping.depth_km == 0:
        return 0.0
    near, far = 0.0, np.pi
    for _ in range(4):
        grid = np.linspace(near, far, 400)
        beneath = first_arrivals(fan, grid)[0].slowness < stripping.limit
        first = max(int(np.argmax(beneath)), 1) if beneath.any() else len(grid) - 1
        near, far = grid[first - 1], grid[first]
    return float(near)


def _sampled(spline: Any, edges: Floats) -> list[list[Rays]]:
    """The segments of each curve that the spline holds."""
    segments = []
    for start, end in zip(edges[:-1], edges[1:], strict=True):
        if end > start:
            count = max(round(_RAYS * (end - start) / np.ptp(edges)), _LEAST_RAYS)
            distance = np.linspace(start, np.nextafter(end, 0), count)
            slowness, time = (spline(distance, order).reshape(count, -1).T for order in (1, 0))
            # Rounding must not let the slowness rise, nor a flat end bring it to zero.
            slowness = np.minimum.accumulate(slowness, axis=1)
            slowness = np.maximum(slowness, 1e-3 * slowness[:, :1] + 1e-9)
            segments.append([Rays(p, distance, t) for p, t in zip(slowness, time, strict=True)])
    return [list(curve) for curve in zip(*segments, strict=True)]


class _Selection:
    """The readings still in use, reduced to the surface, and a count of the others by reason."""

    def __init__(self, observed: Observations, stripping: Stripping, fan: Fan, breaks: Floats):
        self._observed, self._model, self._breaks = observed, stripping.reference, breaks
        self.left_out = dict(observed.left_out)
        require_enough(observed.distance, self.left_out)
        self._slowness = np.zeros(len(observed.time))
        buried = observed.source_depth_km > 0
        if buried.any():
            distance, depth = observed.distance[buried], observed.source_depth_km[buried]
            self._slowness[buried] = _bridged(
                downgoing_slowness(fan, self._model, distance, depth), distance, fan
            )
        upgoing = np.isinf(self._slowness)
        self._slowness[upgoing] = 0.0
        self._rows: Ints = np.arange(len(observed.time))
        self.readings = self._reduced()
        self.leave_out("upgoing_ray", upgoing)

    def _reduced(self) -> Readings:
        observed, rows = self._observed, self._rows
        rays = Rays(self._slowness, observed.distance, observed.time).take(rows)
        rays = to_surface(rays, observed.source_depth_km[rows], self._model)
        return Readings(rays.distance, rays.time, observed.event[rows])

    def leave_out(self, reason: str, unwanted: Bools) -> None:
        if unwanted.any():
            self.left_out[reason] = self.left_out.get(reason, 0) + int(unwanted.sum())
            self._rows, self.readings = self._rows[~unwanted], self.readings.take(~unwanted)
        require_enough(self.readings.distance, self.left_out)

    def leave_out_stragglers(self, width: float) -> list[Finding]:
        """Drop a reading or two beyond a gap at either end: nothing could show them wrong."""
        distance, found = self.readings.distance, []
        isolated = np.zeros(len(distance), dtype=bool)
        for start, end in conditions.find_gaps(distance, width):
            if np.count_nonzero(distance <= start) <= _MOST_STRAGGLERS:
                isolated |= distance <= start
            elif np.count_nonzero(distance >= end) <= _MOST_STRAGGLERS:
                isolated |= distance >= end
                found.append(Finding(GAP, start, end))
        self.leave_out("isolated", isolated)
        return found

    def inner_breaks(self) -> Floats:
        distance = self.readings.distance
        return self._breaks[(self._breaks > distance.min()) & (self._breaks < distance.max())]

    def fit(self) -> CurveFit:
        breaks = placed_breaks(self.inner_breaks(), self.readings.distance, self.readings.time)
        return fit_curve(self.readings, breaks)

    def first_arrivals_only(self, fit: CurveFit) -> tuple[CurveFit, list[Finding]]:
        """Where the readings lie on several branches, peel off the later ones."""
        ranges, scatter = conditions.find_branches(fit)
        folds = []
        for _ in range(_PEELS if ranges else 0):
            distance = fit.readings.distance
            late = fit.readings.time - fit.spline(distance) - fit.event_term
            unwanted = np.zeros(len(distance), dtype=bool)
            for start, end in ranges:
                # Branches close up toward a cusp, so they reach beyond where they were found.
                near = np.abs(distance - (start + end) / 2) <= 0.75 * (end - start)
                near &= late > _LATE_SCATTERS * scatter
                unwanted |= near
                extent = np.r_[start, end, distance[near]]
                folds.append(Finding(TRIPLICATION, extent.min(), extent.max()))
            if not unwanted.any():
                break
            self.leave_out("later_arrival", unwanted)
            fit = self.fit()
        return fit, folds

    def redo_reduction(self, fit: CurveFit) -> bool:
        """Reduce again with the fitted slowness, if the reference's was far enough off."""
        depth, used = self._observed.source_depth_km[self._rows], self._slowness[self._rows]
        fitted = fit.spline(self.readings.distance, 1)
        steep = (depth > 0) & (fitted < _STEEP_ENOUGH * flattest_ray(self._model, depth))
        if not steep.any():
            return False
        self._slowness[self._rows] = np.where(steep, fitted, used)
        again = self._reduced()
        change = (again.distance - self.readings.distance) * (fitted - used) / 2
        if np.sqrt(np.mean(change**2)) < 0.05 * fit.scale:
            return False
        self.readings = again
        return True


def _bridged(slowness: Floats, distance: Floats, fan: Fan) -> Floats:
    """Where the reference has a shadow, the slowness of the readings beside it."""
    known, unknown = np.flatnonzero(np.isfinite(slowness)), np.isnan(slowness)
    if len(known) == 0:
        return np.where(unknown, fan.rays.slowness[-1], slowness)
    known = known[np.argsort(distance[known])]
    return np.where(unknown, np.interp(distance, distance[known], slowness[known]), slowness)
