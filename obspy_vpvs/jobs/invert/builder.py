"""From the core's inversions to the public VelocityProfile."""

from dataclasses import replace
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.invert.completion import completed_model
from obspy_vpvs.core.invert.conditions import merged
from obspy_vpvs.core.invert.earth import EarthModel
from obspy_vpvs.core.invert.profile import Inversion, band
from obspy_vpvs.core.ratio import MAX_PHYSICAL_VPVS, MIN_PHYSICAL_VPVS, poisson_ratio
from obspy_vpvs.jobs.invert.profile import Condition
from obspy_vpvs.jobs.invert.result import VelocityProfile

_MOST_DEPTHS = 20_000
_FEW_READINGS = 30
# A misfit is poor at this many times the scatter between neighbours, plus this share of the time.
_POOR_SCATTERS, _POOR_SHARE = 2.0, 5e-4
# An offset is large beyond this share of the time: more than any two Earth models differ.
_LARGE_OFFSET_SHARE = 0.01
# Of the reference's greatest velocity for the phase.
_TOO_FAST = 1.15
_DECIMALS = 6


def build_profile(
    inversions: dict[str, Inversion],
    reference: EarthModel,
    step_km: float | None,
    parameters: dict[str, Any],
) -> VelocityProfile:
    """One phase's profile, or the P profile with the S profile and their ratio."""
    step = step_km or min(inversion.default_step() for inversion in inversions.values())
    model = completed_model(reference, {name: i.completed for name, i in inversions.items()})
    parameters = parameters | {"depth_step_km": step}
    first, *others = (
        replace(_one_phase(phase, inversion, reference, parameters), _model=model)
        for phase, inversion in inversions.items()
    )
    return _with_ratio(first, others[0], list(inversions.values())) if others else first


def _one_phase(
    phase: str, inversion: Inversion, reference: EarthModel, parameters: dict[str, Any]
) -> VelocityProfile:
    step_km, unit = parameters["depth_step_km"], parameters["distance_unit"]
    top, bottom = inversion.ranges_km[0][0], inversion.ranges_km[-1][1]
    if (bottom - top) / step_km > _MOST_DEPTHS:
        raise InputError(f"a depth step of {step_km:g} km gives over {_MOST_DEPTHS} depths")
    depth = inversion.depths(step_km)
    velocity, copies = inversion.velocities(depth)
    curve, misfit, line = inversion.curve, inversion.misfit, reference.velocity(phase)
    conditions = tuple(
        Condition(finding.code, _degrees(finding.start), _degrees(finding.end), unit)
        for finding in merged(curve.findings)
    )
    jumps, other_jumps = inversion.discontinuities()
    usual_time = np.median(curve.readings.time)
    checks = {
        "few_readings": len(curve.outlier) < _FEW_READINGS,
        "poor_fit": misfit.rms_s > _POOR_SCATTERS * curve.scatter_s + _POOR_SHARE * usual_time,
        "time_offset": abs(misfit.offset_s) > curve.scatter_s + _LARGE_OFFSET_SHARE * usual_time,
        "unphysical": velocity.max() > _TOO_FAST * line.value.max(),
    }
    flags = [condition.code for condition in conditions] + [k for k, v in checks.items() if v]
    return VelocityProfile(
        phase=phase,
        parameters=parameters,
        depth_km=depth,
        velocity_km_s=velocity.round(_DECIMALS),
        ci95_km_s=_interval(velocity, copies),
        reference_km_s=line.below(depth).round(_DECIMALS),
        discontinuities_km=tuple(jumps.round(_DECIMALS).tolist()),
        discontinuities_ci95_km=tuple(map(tuple, _interval(jumps, other_jumps).tolist())),
        crossovers_deg=tuple(map(_degrees, curve.crossovers)),
        n_readings=len(curve.outlier),
        n_outliers=int(curve.outlier.sum()),
        left_out=curve.left_out,
        rms_s=round(misfit.rms_s, _DECIMALS),
        time_offset_s=round(misfit.offset_s, _DECIMALS),
        receiver_delay_s=round(curve.receiver_delay_s, _DECIMALS),
        source_delay_s=round(curve.source_delay_s, _DECIMALS),
        distance_rms_deg=round(float(np.degrees(misfit.rms_distance)), _DECIMALS),
        conditions=conditions,
        flags=tuple(dict.fromkeys(flags)),
        _inversion=inversion,
        _reference=reference,
    )


def _degrees(distance: float) -> float:
    return float(f"{np.degrees(distance):.7g}")


def _interval(estimate: Floats, copies: Floats) -> Floats:
    return np.column_stack(band(estimate, copies)).round(_DECIMALS)


def _with_ratio(p: VelocityProfile, s: VelocityProfile, both: list[Inversion]) -> VelocityProfile:
    shared = np.isin(p.depth_km, s.depth_km)
    (vp, p_copies), (vs, s_copies) = (one.velocities(p.depth_km) for one in both)
    count = min(len(p_copies), len(s_copies))
    ratio = np.where(shared, vp / vs, np.nan)
    unphysical = np.any((ratio < MIN_PHYSICAL_VPVS) | (ratio > MAX_PHYSICAL_VPVS))
    flags = ["unphysical"] if unphysical else [] if shared.any() else ["no_common_depth"]
    return replace(
        p,
        s_wave=s,
        vpvs=ratio.round(_DECIMALS),
        vpvs_ci95=_interval(ratio, p_copies[:count] / s_copies[:count]),
        poisson_ratio=np.array([poisson_ratio(value) for value in ratio]).round(_DECIMALS),
        flags=tuple(dict.fromkeys([*p.flags, *flags])),
    )
