"""Both residuals of every reading in a catalog, and the verdict on each."""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.check.curve import MIN_READINGS, Curve, curve_residuals, fit_curve
from obspy_vpvs.core.check.faults import Diagnosis, diagnose, local_scatter
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.wadati.fit import fit_joint, wadati_points
from obspy_vpvs.core.wadati.robust import least_scatter

# Of two pairs that disagree, either may be the wrong one.
MIN_PAIRS_TO_JUDGE = 3
_MIN_FOR_OWN_CURVE = 30


@dataclass(frozen=True)
class Review:
    """The readings that could be judged. Residuals on the curve are NaN without a distance."""

    pairs: Pairs
    vpvs: float
    travel_time: Floats
    wadati: Floats
    wadati_scatter: Floats
    curve: Floats
    curves: dict[str, Curve]  # for "all" events, or for the "shallow" and the "deep"
    typical_depth_km: dict[str, float]
    diagnosis: Diagnosis


def review(pairs: Pairs, depth_km: Floats, deep_km: float, sigmas: float) -> Review:
    """Fit the common Wadati line, then the curve on its origin times. ``depth_km`` is by event."""
    pairs = pairs.with_scaled_errors()
    fit = fit_joint(pairs, len(depth_km))
    vpvs = float(fit.vpvs[0])
    if not vpvs > 1:
        raise InsufficientDataError(f"picks cannot be judged on a Wadati line of slope {vpvs:.2f}")
    counts = np.bincount(pairs.event)[pairs.event]
    judged = counts >= MIN_PAIRS_TO_JUDGE
    if judged.sum() < MIN_READINGS:
        raise InsufficientDataError(
            f"checking needs {MIN_READINGS} P-S pairs in events of {MIN_PAIRS_TO_JUDGE} or more, "
            f"and the catalog has {judged.sum()}"
        )
    pairs, wadati, counts = pairs.take(judged), fit.residual[judged], counts[judged]
    kept = fit.weight[judged] > 0
    travel = pairs.p_time - fit.origin_time[pairs.event]
    known = depth_km[np.isfinite(depth_km)]
    depth = np.nan_to_num(depth_km, nan=np.median(known) if len(known) else 0.0)[pairs.event]
    deep, located = depth >= deep_km, np.isfinite(pairs.distance_km)

    # Rays from below the crust are faster, so where they are many they get their own curve.
    classes = {"shallow": located & ~deep, "deep": located & deep}
    if min(rows.sum() for rows in classes.values()) < _MIN_FOR_OWN_CURVE:
        classes = {"all": located} if located.sum() >= MIN_READINGS else {}
    curves, (on_curve, curve_scatter) = {}, np.full((2, len(pairs)), np.nan)
    for name, rows in classes.items():
        readings = (pairs.distance_km[rows], depth[rows], travel[rows])
        curves[name] = fit_curve(*readings)
        on_curve[rows] = curve_residuals(curves[name], *readings, pairs.event[rows])
        curve_scatter[rows] = local_scatter(on_curve[rows], travel[rows], kept[rows])

    # An event's origin time takes up one pair's worth of its residuals.
    stated = np.hypot(pairs.s_error, vpvs * pairs.p_error)
    scatter = local_scatter(wadati / np.sqrt(1 - 1 / counts), travel, kept, stated)
    rounding = least_scatter(wadati_points(pairs, len(depth_km))[0])
    scatter, curve_scatter = np.maximum(scatter, rounding), np.maximum(curve_scatter, rounding)
    verdicts = diagnose(vpvs, wadati, scatter, on_curve, curve_scatter, sigmas)
    depths = {name: float(np.median(depth[rows])) for name, rows in classes.items()}
    return Review(pairs, vpvs, travel, wadati, scatter, on_curve, curves, depths, verdicts)
