"""One phase from its readings to velocity against depth, with its band and its misfit."""

import math
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.invert.completion import completed_velocity
from obspy_vpvs.core.invert.earth import EarthModel, Polyline, shells_of
from obspy_vpvs.core.invert.from_slowness import curve_from_slowness
from obspy_vpvs.core.invert.from_times import curve_from_times
from obspy_vpvs.core.invert.herglotz import Layer, invert_segments
from obspy_vpvs.core.invert.observed import Curve, Cuts, Observations, Stripping
from obspy_vpvs.core.invert.rays import Rays, first_arrivals, surface_fan
from obspy_vpvs.core.invert.shells import Shells
from obspy_vpvs.core.invert.unseen import discontinuity_in, leaning, leanings, unseen_stretches

MANTLE_STEP_KM = 50.0
_MANTLE_FROM_KM = 200.0
_SHALLOW_STEPS = 20
# A depth counts as reached from this share of a step away.
_REACH = 0.02
# The spline and the integral miss a model by up to this share even on exact times, which no
# resampling shows. Twice the greatest error on TauP's times for herrin and prem.
_METHOD_ERROR = 1.6e-4
# A lesser rise of velocity is no discontinuity.
_LEAST_JUMP = 0.005


@dataclass(frozen=True)
class Misfit:
    """The readings against the rays traced through the result."""

    offset_s: float  # the median of observed minus predicted time
    rms_s: float  # about that offset, outliers aside
    rms_distance: float  # for a slowness curve: at equal slowness


@dataclass(frozen=True)
class Inversion:
    """The outcome for one phase."""

    curve: Curve
    model: Shells
    layers: list[Layer]
    copies: list[Shells]
    tops_km: Floats  # of each layer but the first, in a row for each copy
    ranges_km: list[tuple[float, float]]  # the depths at which observed rays turn
    completed: Polyline
    misfit: Misfit

    def depths(self, step_km: float) -> Floats:
        """The multiples of the step that the rays constrain.

        A segment whose rays all turn between two of them, as head waves do, gets one depth.
        """
        reach, top = _REACH * step_km, self.layers[0].top_km
        steps = [
            np.arange(math.ceil((low - reach) / step_km), math.floor((high + reach) / step_km) + 1)
            for low, high in self.ranges_km
        ]
        depth = (np.unique(np.concatenate([[], *steps])) * step_km).round(9) + 0.0
        # On the stripping surface itself, a fitted curve only echoes the reference.
        fitted = np.isnan(self.curve.readings.slowness[0])
        depth = depth[depth > top if fitted and top > 0 else depth >= top]
        for layer in self.layers:
            low, high = layer.depth_km[[0, -1]]
            own = [(a + b) / 2 for a, b in self.ranges_km if low <= a and b <= high]
            if own and not np.any((depth >= low - reach) & (depth <= high + reach)):
                # To four digits, and upward so as to stay beneath a discontinuity.
                digit = 10.0 ** math.floor(math.log10(max(own[0], 1e-3)) - 3)
                depth = np.union1d(depth, round(math.ceil(own[0] / digit) * digit, 9))
        return depth

    def velocities(self, depth_km: Floats) -> tuple[Floats, Floats]:
        """The velocity at these depths, and the same for each resampled copy, one to a row."""
        low, high = np.array(self.ranges_km).T
        # Just inside the nearest range, so as to be on the right side of a discontinuity.
        margin = 1e-4 * (high - low)
        options = np.clip(depth_km[:, None], low + margin, high - margin)
        inside = options[np.arange(len(depth_km)), np.abs(options.T - depth_km).argmin(axis=0)]
        copies = [_velocity_at(copy, inside) for copy in self.copies]
        return _velocity_at(self.model, inside), np.reshape(copies, (len(copies), len(inside)))

    def discontinuities(self) -> tuple[Floats, Floats]:
        """The depths at which the velocity jumps, and the same for each copy, one to a row."""
        top = np.array([layer.top for layer in self.layers[1:]], dtype=int)
        jumps = self.model.eta[top - 1] > (1 + _LEAST_JUMP) * self.model.eta[top]
        return self.model.depth_km[top[jumps]], self.tops_km[:, jumps]

    def default_step(self) -> float:
        """50 km in the mantle; above it, a round step that divides it in twenty or more."""
        top, bottom = self.ranges_km[0][0], self.ranges_km[-1][1]
        if bottom > _MANTLE_FROM_KM:
            return MANTLE_STEP_KM
        wanted = max(bottom - top, bottom / 10, 1e-3) / _SHALLOW_STEPS
        decade = 10.0 ** math.floor(math.log10(wanted))
        return round(max(m for m in (1, 2, 5) if m * decade <= wanted * (1 + 1e-9)) * decade, 9)


def invert_phase(
    observed: Observations,
    phase: str,
    reference: EarthModel,
    strip_depth_km: float,
    cuts: Cuts,
    resamples: int,
    rng: np.random.Generator,
) -> Inversion:
    """Run the whole method for one phase."""
    stripping = Stripping.to(reference.shells(phase), strip_depth_km)
    if observed.slowness is None:
        curve = curve_from_times(observed, stripping, cuts, resamples, rng)
    else:
        curve = curve_from_slowness(observed, observed.slowness, stripping, cuts)
    inverted = _inverted(curve.segments, stripping)
    if inverted is None:
        unit = observed.unit
        limit, least = np.radians([stripping.limit, curve.segments[-1].slowness[-1]])
        raise InsufficientDataError(
            f"no ray gets below {stripping.depth_km:g} km in {reference.name}: that takes a "
            f"slowness under {limit / unit.per_degree:.4g} s/{unit.name.removesuffix('s')}, and "
            f"the least in the data is {least / unit.per_degree:.4g}; check the phase, the units "
            "and the strip depth"
        )
    model, layers = inverted
    resampled = [copy for segments in curve.copies if (copy := _inverted(segments, stripping))]
    # Smoothing can carry the last rays too deep; the less smoothed copies show how far they go.
    reached = np.median([one.depth_km[-1] for one, _ in resampled or [inverted]])
    deepest = min(max(reached, layers[-1].depth_km[0]), reference.core_depth_km)
    ranges = _sampled_ranges(curve, model, layers, float(deepest))
    if not ranges:
        raise InsufficientDataError("no observed ray turns in the crust or mantle; check the units")
    last = layers[-1].rays.take(slice(-1, None))
    completed = completed_velocity(reference, phase, model, stripping.depth_km, last)
    mantle = completed.between(0, reference.core_depth_km)
    misfit = _misfit(curve, shells_of(mantle, reference.radius_km, "the result"))
    copies, tops = [], []
    stretches = unseen_stretches(curve, model, layers) if resampled else []
    for (one, its_layers), lean in zip(resampled, leanings(len(resampled)), strict=True):
        copies.append(leaning(one, its_layers, stretches, lean))
        below = range(1 - len(layers), 0)
        tops.append([discontinuity_in(copies[-1], its_layers, model, layers, i) for i in below])
    tops_km = np.reshape(tops, (len(copies), len(layers) - 1))
    return Inversion(curve, model, layers, copies, tops_km, ranges, completed, misfit)


def band(estimate: Floats, copies: Floats) -> tuple[Floats, Floats]:
    """The central 95% of the copies, widened to hold the estimate. NaN without copies."""
    if len(copies) == 0:
        return np.full(len(estimate), np.nan), np.full(len(estimate), np.nan)
    low, high = np.quantile(copies, [0.025, 0.975], axis=0, method="weibull")
    least = _METHOD_ERROR * estimate
    return np.minimum(low, estimate - least), np.maximum(high, estimate + least)


def _inverted(segments: list[Rays], stripping: Stripping) -> tuple[Shells, list[Layer]] | None:
    limit = stripping.limit
    beneath = [rays for rays in segments if rays.slowness[-1] < limit]
    return invert_segments(beneath, stripping.reference, stripping.depth_km) if beneath else None


def _velocity_at(model: Shells, depth_km: Floats) -> Floats:
    """A copy whose rays stop short of a depth goes on with its last gradient."""
    line = Polyline(model.depth_km, model.velocity_km_s)
    bottom = model.depth_km[-1]
    lever = bottom - model.depth_km[-min(len(model.depth_km), 30)]
    gradient = (line.value[-1] - line.below(bottom - lever)[0]) / lever if lever > 0 else 0.0
    return line.below(depth_km) + gradient * np.clip(depth_km - bottom, 0, 3 * lever)


def _sampled_ranges(
    curve: Curve, model: Shells, layers: list[Layer], deepest_km: float
) -> list[tuple[float, float]]:
    ranges = [
        (float(layer.depth_km[0]), min(float(layer.depth_km[-1]), deepest_km)) for layer in layers
    ]
    for finding in curve.findings:
        if finding.unseen is not None:
            top, bottom = model.turning_depth(np.array(finding.unseen)).tolist()
            ranges = [
                part
                for low, high in ranges
                for part in ((low, min(high, top)), (max(low, bottom), high))
                if part[0] <= part[1]
            ]
    return [(low, high) for low, high in ranges if low <= high]


def _misfit(curve: Curve, model: Shells) -> Misfit:
    readings = curve.readings.take(~curve.outlier)
    rms_distance = math.nan
    if np.isnan(readings.slowness[0]):
        residual = readings.time - first_arrivals(surface_fan(model), readings.distance)[0].time
    else:
        readings = readings.take(slice(1, -1, len(readings.time) // 2000 + 1))
        distance, time = model.leg(readings.slowness)
        residual = readings.delay - 2 * (time - readings.slowness * distance)
        rms_distance = float(np.sqrt(np.mean(np.square(readings.distance - 2 * distance))))
    residual = residual[np.isfinite(residual)]
    if len(residual) == 0:
        return Misfit(math.nan, math.nan, rms_distance)
    offset = float(np.median(residual))
    return Misfit(offset, float(np.sqrt(np.mean(np.square(residual - offset)))), rms_distance)
