"""The steps of the `robust` in-situ method. `fit` has its equation.

`geometry` gives the instrumental variable, `bent_rays` the correction for layers, `separation` the
bias of close pairs, `jackknife` the error, and `verdict` the interval and the flags.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.errors import OptionError
from obspy_vpvs.core.insitu.bent_rays import BentRays, straightened
from obspy_vpvs.core.insitu.estimate import Cluster, Estimate, Step
from obspy_vpvs.core.insitu.fit import fit_slope
from obspy_vpvs.core.insitu.geometry import Rays, path_instrument, separations_km
from obspy_vpvs.core.insitu.separation import (
    apparent_separations_km,
    fit_bins,
    without_close_pair_bias,
)
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.insitu.verdict import conclude, near_and_far_differ
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.options import optional
from obspy_vpvs.core.places import is_known

STAGES = 5
_MIN_EVENTS = 3
_MIN_FREE_POINTS = 5
_MIN_AGREEMENT = 0.5


@dataclass
class RobustOptions:
    """None sets no limit, and takes the error ratio to be the Vp/Vs."""

    min_separation_km: float | None = None
    max_separation_km: float | None = None
    error_ratio: float | None = None

    def __post_init__(self) -> None:
        self.min_separation_km = optional("min_separation_km", self.min_separation_km, closed=True)
        self.max_separation_km = optional("max_separation_km", self.max_separation_km)
        self.error_ratio = optional("error_ratio", self.error_ratio)
        if (self.min_separation_km or 0) >= (self.max_separation_km or math.inf):
            raise OptionError("`min_separation_km` must be below `max_separation_km`")


@dataclass(frozen=True)
class _Prepared:
    times: DifferentialTimes
    separation_km: Floats
    instrument: Floats | None
    flags: tuple[str, ...]
    cluster: Cluster
    rivals: tuple[float, ...]  # other ratios that rays through a model allow

    def only(self, pairs: Bools) -> _Prepared:
        if pairs.all():
            return self
        return replace(
            self,
            times=self.times.take_pairs(pairs),
            separation_km=self.separation_km[pairs],
            instrument=None if self.instrument is None else self.instrument[pairs[self.times.pair]],
        )


def estimate_robust(
    cluster: Cluster,
    options: RobustOptions,
    layers: Layers | None = None,
    pull_s: float = 0.0,
    advance: Callable[[float], object] = lambda _: None,
) -> Estimate:
    """Vp/Vs of one cluster, with each event pair's offset removed.

    `pull_s` is the bias δ of close pairs that a larger data set shows. `advance(1)` follows each of
    the `STAGES`.
    """
    steps = [Step("P and S at one station", len(cluster.times))]
    cluster = _usable(cluster, options, steps)
    advance(1)
    data = _prepare(cluster, options, layers) if _is_enough(cluster.times) else None
    if data is not None and options.max_separation_km and not is_known(cluster.events_km).all():
        data = data.only(data.separation_km <= options.max_separation_km)
    if data is None or not _is_enough(data.times):
        return Estimate(steps=tuple(steps))
    advance(1)

    bins = fit_bins(data.times, data.separation_km, data.instrument, options.error_ratio)
    advance(1)
    minimum = options.min_separation_km or 0.0
    data = data.only(data.separation_km >= minimum)
    steps.append(Step(f"events {minimum:g} km or more apart", len(data.times)))
    outline = Estimate(steps=tuple(steps), min_separation_km=minimum, by_separation=bins)
    if not _is_enough(data.times):
        return outline
    unbiased = without_close_pair_bias(data.times, data.instrument, options.error_ratio, pull_s)
    if unbiased is None or not unbiased.fit.slope > 0:
        return outline
    advance(1)
    estimate = conclude(outline, data.times, unbiased, data.rivals, options.error_ratio is not None)
    if layers is None and near_and_far_differ(data.times, unbiased.fit, data.cluster):
        estimate = replace(estimate, flags=(*estimate.flags, "near_far_differ"))
    advance(1)
    return replace(estimate, flags=estimate.flags + data.flags)


def _usable(cluster: Cluster, options: RobustOptions, steps: list[Step]) -> Cluster:
    """Drop the points without coordinates, if most have them, and the pairs with one station."""
    times = cluster.times
    located = is_known(cluster.events_km)
    placed = (located[times.first] & located[times.second])[times.pair]
    with_station = placed & is_known(cluster.stations_km)[times.station]
    for known in (with_station, placed):
        if 2 * known.sum() > len(known):
            if not known.all():
                times = times.take(known)
                steps.append(Step("with coordinates", len(times)))
            break
    keep = times.points_per_pair >= 2
    if options.max_separation_km is not None:
        keep &= ~(separations_km(times, cluster.events_km) > options.max_separation_km)
    times = times.take_pairs(keep)
    steps.append(Step("event pairs with two stations or more", len(times)))
    return cluster.with_times(times)


def _is_enough(times: DifferentialTimes) -> bool:
    free_points = len(times) - len(times.first)
    return free_points >= _MIN_FREE_POINTS and times.count_events() >= _MIN_EVENTS


def _prepare(cluster: Cluster, options: RobustOptions, layers: Layers | None) -> _Prepared | None:
    """Find separations and, where the geometry is known and fits the times, the instrument."""
    times = cluster.times
    pilot = fit_slope(times, error_ratio=options.error_ratio)
    if not pilot.slope > 0:
        return None
    separation = separations_km(times, cluster.events_km)
    located = bool(np.isfinite(separation).all())
    instrument, agreement, bent_times = None, 0.0, times
    rivals: tuple[float, ...] = ()
    if located and np.isfinite(cluster.stations_km).all():
        rays = Rays.of(times, cluster.events_km, cluster.stations_km)
        bent = layers and BentRays.of(rays, cluster.events_km, cluster.stations_km, layers)
        rays = bent.of_p(cluster.events_km) if bent else rays
        instrument, scale, shift = path_instrument(times, rays, pilot)
        if bent:
            offset_s = rays.difference(scale * cluster.events_km[rays.event] + shift)
            bent_times, instrument, rivals = straightened(times, bent, rays, offset_s, instrument)
        path = times.demeaned(rays.difference(rays.length_km), pilot.weight)
        agreement = _correlation(path, pilot.lever, pilot.weight)
    moveout = pilot.lever if instrument is None else instrument
    apparent = apparent_separations_km(times, moveout, pilot.weight)
    if located and instrument is None:
        agreement = _size_agreement(separation, apparent, times.free_points)
    flags: tuple[str, ...] = ()
    if agreement < _MIN_AGREEMENT:
        separation = apparent
        flags = ("poor_locations", "apparent_separation") if located else ("apparent_separation",)
    flags += ("model_unused",) * (layers is not None and instrument is None)
    return _Prepared(bent_times, separation, instrument, flags, cluster, rivals)


def _correlation(x: Floats, y: Floats, weight: Floats) -> float:
    """Of two centred variables, without its sign."""
    norm = math.sqrt(float((weight * x) @ x) * float((weight * y) @ y))
    return abs(float((weight * x) @ y)) / norm if norm > 0 else 0.0


def _size_agreement(given_km: Floats, apparent_km: Floats, weight: Floats) -> float:
    """Near 1 where the separations could explain the times, near 0 where they are far too large.

    Errors in locations inflate separations, and rough ones are mostly error.
    """
    given, apparent = (float(weight @ np.sqrt(km)) for km in (given_km, apparent_km))
    return min(apparent / given, 1.0) if given > 0 else 0.0
