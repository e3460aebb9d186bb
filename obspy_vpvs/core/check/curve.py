"""The time-distance curve of P, and each reading's residual on it.

The curve is equation 3 of Yoshiyama (1957), with the event's depth z added:

    T = √(Δ² + z² + h²) / v + c.

T is the travel time in s and Δ the epicentral distance in km. The speed v, the height h and the
offset c are fitted. Arrays have the shape (n_readings,).
"""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_quantile
from obspy_vpvs.core.regression import robust_scale

MIN_READINGS = 8
_READINGS_PER_KNOT = 100
_MIN_FOR_OFFSET = 4
# P in soil, in the crust, and along the surface from a distant source.
_SLOWEST_KM_S, _USUAL_KM_S, _FASTEST_KM_S = 0.3, 6.0, 15.0
# In km for each second of the usual travel time; some ten times the usual distance.
_GREATEST_HEIGHT = 60.0
# No scatter is taken to be below this share of the usual travel time: two samples in 7 s.
LEAST_SCATTER = 0.003


@dataclass(frozen=True)
class Curve:
    """v, h and c."""

    velocity_km_s: float
    height_km: float
    offset_s: float

    def time(self, distance_km: Floats, depth_km: Floats | float) -> Floats:
        """Seconds after the origin time."""
        slant = np.sqrt(distance_km**2 + np.square(depth_km) + self.height_km**2)
        return np.asarray(slant / self.velocity_km_s + self.offset_s)


def fit_curve(distance_km: Floats, depth_km: Floats, travel_time: Floats) -> Curve:
    """The curve by robust least squares.

    >>> distance = np.linspace(5, 130, 30)
    >>> curve = fit_curve(distance, 0 * distance, np.hypot(distance, 22) / 5.5 - 1)
    >>> [round(value, 2) for value in (curve.velocity_km_s, curve.height_km, curve.offset_s)]
    [5.5, 22.0, -1.0]
    """
    from scipy.optimize import least_squares

    # In units of the usual travel time, so that the search is the same at any size.
    unit = float(np.median(np.abs(travel_time))) or 1.0
    distance, depth, time = distance_km / unit, depth_km / unit, travel_time / unit

    def misfit(values: Floats) -> Floats:
        return Curve(*values).time(distance, depth) - time

    values = np.array([_USUAL_KM_S, 1.0, 0.0])
    bounds = ([_SLOWEST_KM_S, 0.0, -np.inf], [_FASTEST_KM_S, _GREATEST_HEIGHT, np.inf])
    for loss in ("soft_l1", "cauchy"):
        scale = max(robust_scale(misfit(values)), LEAST_SCATTER)
        values = least_squares(misfit, values, bounds=bounds, loss=loss, f_scale=2 * scale).x
    return Curve(*(values * [1, unit, unit]).tolist())


def running_median(values: Floats, along: Floats, trusted: Bools | None = None) -> Floats:
    """The trusted values' median, piecewise linear in ``along``; constant for few values."""
    order = np.argsort(along, kind="stable")
    if trusted is not None and trusted.any():
        order = order[trusted[order]]
    chunks = np.array_split(order, int(np.clip(len(order) // _READINGS_PER_KNOT, 1, 20)))
    knots, medians = ([np.median(v[chunk]) for chunk in chunks] for v in (along, values))
    return np.asarray(np.interp(along, knots, medians))


def curve_residuals(
    curve: Curve, distance_km: Floats, depth_km: Floats, travel_time: Floats, event: Ints
) -> Floats:
    """Each P's residual, less what is no fault of its own.

    That is the curve's misfit at its distance, as beyond the Pn crossover, and the shift that an
    event's readings share, which is an error of its origin time or depth.
    """
    residual = travel_time - curve.time(distance_km, depth_km)
    enough = np.bincount(event) >= _MIN_FOR_OFFSET
    for _ in range(3):
        residual = residual - running_median(residual, distance_km)
        residual = (
            residual - np.where(enough, group_quantile(residual, event, len(enough)), 0)[event]
        )
    return residual
