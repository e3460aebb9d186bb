"""From scattered travel times to a curve that can be inverted."""

from dataclasses import replace

import numpy as np
from scipy.interpolate import BSpline

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.errors import InsufficientDataError, warn
from obspy_vpvs.core.invert import breaks, conditions
from obspy_vpvs.core.invert.conditions import GAP, SHADOW, TRIPLICATION, Finding
from obspy_vpvs.core.invert.curve_fit import CurveFit, Readings, fit_curve, resample
from obspy_vpvs.core.invert.observed import (
    LEAST_DISTANCES,
    LOCAL_EARTHQUAKES,
    Curve,
    Cuts,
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
# Of the usual travel time. Greater misfits are not put down to the receivers.
_GREATEST_DELAY = 0.01


def curve_from_times(
    observed: Observations,
    stripping: Stripping,
    cuts: Cuts,
    resamples: int,
    rng: np.random.Generator,
) -> Curve:
    """Reduce the readings to the surface, set aside those that cannot serve, and fit the rest."""
    fan = surface_fan(stripping.reference)
    start = _first_distance_beneath(fan, stripping)
    work = _Selection(observed, stripping, fan, cuts)
    work.leave_out("above_strip_depth", work.readings.distance < start - 1e-9)
    width = conditions.gap_width(work.readings.distance)
    findings = work.leave_out_stragglers(width)
    shadow = work.named_shadow()
    if shadow is not None:
        work.leave_out_beyond(shadow)
    work.leave_out_overtaken()
    fit = fit_curve(work.readings, np.zeros(0))
    while cuts.find_shadow and (found := conditions.find_shadow(fit)) is not None:
        work.leave_out_beyond(shadow := found)
        fit = fit_curve(work.readings, np.zeros(0))
    if shadow is not None:
        findings = [finding for finding in findings if finding.end <= shadow.start] + [shadow]
    fit, folds = work.first_arrivals_only(fit)
    fit = work.with_breaks(fit)
    if work.redo_reduction(fit):
        fit = work.with_breaks(fit_curve(work.readings, np.zeros(0)))

    readings, outlier = fit.readings, fit.weight == 0
    distance = np.sort(readings.distance[~outlier])
    require_enough(distance, work.left_out)
    width = conditions.gap_width(distance)
    findings += folds + conditions.find_kinks(fit)
    findings += leading_gap(distance, start, width, stripping, work.left_out, observed.unit)
    for gap in conditions.find_gaps(distance, width):
        findings.append(Finding(GAP, *gap, unseen=tuple(fit.spline(gap, 1))))

    # Neither outliers nor the way to a crossover may lengthen a segment: no ray shows them.
    parts = np.split(distance, np.searchsorted(distance, fit.edges[1:-1]))
    spans = np.array([part[[0, -1]] if len(part) else [0, 0] for part in parts])
    steadied, shifts = work.with_later_arrivals(fit)
    segments = _sampled(steadied.spline, spans, shifts)[0]
    if segments[0].slowness[0] * np.ptp(distance) < max(fit.scale, 1e-6):
        raise InsufficientDataError(
            "the times do not grow with distance; if they are reduced, give the reduction velocity"
        )
    work.warn_of_unused(fit)
    alone = conditions.local_scatter(fit)
    shared = np.sqrt(max(fit.scatter**2 - fit.scale**2, 0)) * (fit.smoothing.delays.ratio > 0)
    return Curve(
        segments,
        Rays(np.full(len(outlier), np.nan), readings.distance, readings.time - fit.event_term),
        outlier,
        float(np.hypot(alone, min(shared, _GREATEST_DELAY * abs(np.median(readings.time))))),
        findings,
        work.left_out,
        _sampled(resample(steadied, resamples, rng), spans, shifts) if resamples else [],
        work.unused(fit),
        float(shared),
        float(np.sqrt(np.mean(fit.event_term**2))),
        tuple(fit.edges[1:-1]),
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


def _sampled(spline: BSpline, spans: Floats, shifts: Floats) -> list[list[Rays]]:
    """The segments of each curve that the spline holds, each moved along by its shift."""
    segments = []
    for (start, end), shift in zip(spans, shifts, strict=True):
        if end > start:
            count = max(round(_RAYS * (end - start) / np.ptp(spans)), _LEAST_RAYS)
            distance = np.linspace(start, end, count)
            slowness, time = (
                spline(distance + shift, order).reshape(count, -1).T for order in (1, 0)
            )
            # Rounding must not let the slowness rise, nor a flat end bring it to zero.
            slowness = np.minimum.accumulate(slowness, axis=1)
            slowness = np.maximum(slowness, 1e-3 * slowness[:, :1] + 1e-9)
            segments.append([Rays(p, distance, t) for p, t in zip(slowness, time, strict=True)])
    return [list(curve) for curve in zip(*segments, strict=True)]


class _Selection:
    """The readings still in use, reduced to the surface, and a count of the others by reason."""

    def __init__(self, observed: Observations, stripping: Stripping, fan: Fan, cuts: Cuts):
        self._observed, self._model, self._cuts = observed, stripping.reference, cuts
        self._labelled: Floats = np.zeros(0)
        self._later: tuple[Readings, Floats] | None = None
        self._unused: dict[str, Readings] = {}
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
            gone, before = self.readings.take(unwanted), self._unused.get(reason)
            self._unused[reason] = before.joined(gone) if before else gone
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

    def named_shadow(self) -> Finding | None:
        distance, start = self.readings.distance, self._cuts.shadow
        beyond = distance[distance > start * (1 + 1e-9)]
        if np.isfinite(start) and len(beyond) == 0:
            warn(f"no reading lies beyond the shadow zone at {self._observed.unit.text(start)}")
        return Finding(SHADOW, start, beyond.min()) if len(beyond) else None

    def leave_out_beyond(self, shadow: Finding) -> None:
        beyond = self.readings.distance >= shadow.end
        if len(np.unique(self.readings.distance[~beyond])) < LEAST_DISTANCES:
            raise InsufficientDataError(
                f"too few readings lie before the shadow zone from "
                f"{self._observed.unit.text(shadow.start, shadow.end)}; strip below the "
                "low-velocity zone, or turn off the search for shadow zones"
            )
        self.leave_out("beyond_shadow_zone", beyond)

    def leave_out_overtaken(self) -> None:
        """Pg beyond its crossover with Pn, and Pn before it."""
        branch = self._observed.branch[self._rows]
        crossovers, home = breaks.labelled_crossovers(self.readings, branch)
        self._later = self.readings.take(np.isfinite(home)), home[np.isfinite(home)]
        self.leave_out("later_arrival", ~np.isnan(home))
        if self._cuts.find_breaks:
            self._labelled = crossovers

    def _inside(self, given: Floats) -> Floats:
        distance = self.readings.distance
        return given[(given > distance.min()) & (given < distance.max())]

    def with_breaks(self, smooth: CurveFit) -> CurveFit:
        named, distance = self._inside(self._cuts.breaks), self.readings.distance
        sizes = breaks.segment_sizes(named, distance)
        if sizes.min() < breaks.LEAST_IN_SEGMENT:
            ends = np.r_[distance.min(), named, distance.max()][sizes.argmin() :][:2]
            raise InsufficientDataError(
                f"the segment from {self._cuts.break_unit.text(*ends)} has readings at "
                f"{sizes.min()} distances and needs {breaks.LEAST_IN_SEGMENT}; name fewer breaks"
            )
        labelled = self._inside(self._labelled)
        return breaks.fit_with_breaks(smooth, labelled, named, self._cuts.find_breaks)

    def with_later_arrivals(self, fit: CurveFit) -> tuple[CurveFit, Floats]:
        """Named later arrivals show the slope of their branch at the crossover, where it counts."""
        if self._later is not None and len(fit.edges) > 2 and len(self._labelled):
            later, home = self._later
            seen = np.maximum(later.distance, home) <= fit.edges[-1]
            if seen.any() and len(self._inside(self._labelled)) < len(fit.edges) - 1:
                first = replace(fit, readings=self.readings)  # with the events' own numbers
                return breaks.with_later_arrivals(first, later.take(seen), home[seen])
        return fit, np.zeros(len(fit.edges) - 1)

    def unused(self, fit: CurveFit) -> dict[str, Rays]:
        """The readings that were left out, less their events' terms like the others."""
        terms = np.zeros(self._observed.event.max() + 1)
        terms[self.readings.event] = fit.event_term
        return {
            reason: Rays(np.full(len(r.time), np.nan), r.distance, r.time - terms[r.event])
            for reason, r in self._unused.items()
        }

    def warn_of_unused(self, fit: CurveFit) -> None:
        """Say which named breaks came to nothing, and if most rays never turn."""
        named, text = self._cuts.breaks, self._cuts.break_unit.text
        for distance in np.setdiff1d(named, self._inside(named)):
            warn(f"no readings in use lie on both sides of the break at {text(distance)}")
        for distance in breaks.out_of_reach(self._inside(named), fit.edges[1:-1]):
            warn(f"the times show no kink near the break at {text(distance)}, so it is not used")
        if (upgoing := self.left_out.get("upgoing_ray", 0)) > (n := len(self._observed.time)) / 2:
            warn(f"{upgoing} of {n} readings are left out: {LOCAL_EARTHQUAKES}")

    def first_arrivals_only(self, fit: CurveFit) -> tuple[CurveFit, list[Finding]]:
        """Where the readings lie on several branches, peel off the later ones."""
        ranges, scatter = conditions.find_branches(fit)
        folds = []
        for _ in range(_PEELS if ranges else 0):
            distance = fit.readings.distance
            late = fit.misfit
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
            fit = fit_curve(self.readings, np.zeros(0))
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
