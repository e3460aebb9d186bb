"""P speeds to bend the rays, from the P times.

    P = T(place + d(event), station; v) + a(event) + c(station),   ln vₖ = x₀ + … + xₖ,   xₖ > 0.

Layer k has the speed vₖ. The steps x are found by Gauss and Newton's method, and stay near those of
a smooth rise where the times say little. They can make a gradient as well as a sharp interface.
The shifts d only keep errors of location from passing for interfaces; the map does not use them.
"""

import numpy as np
from scipy.optimize import lsq_linear

from obspy_vpvs.core.arrays import Floats, Ints, group_mean, summing_matrix
from obspy_vpvs.core.layers import Arrivals, Layers, middles
from obspy_vpvs.core.regression import robust_scale
from obspy_vpvs.core.tomography.rays import Rays

# As multiples of the usual ray's length. The layers are thin, or head waves would gather on a few.
_TOPS = np.r_[0, np.geomspace(0.02, 3, 40)]
# The start, like a crust: 30% faster at depth, and most of that within half a ray's length.
_START = 1 - 0.3 * np.expm1(-middles(_TOPS) / 0.45)
# A step is expected within the first of the start's, and moves by about the second in a round.
_STEP_SCATTER, _STEP_CHANGE, _LEAST_STEP = 0.02, 0.01, 1e-4
# The expected error of a place, as a multiple of the usual ray's length.
_SHIFT = 0.04
_N_ROUNDS = 8
# Cauchy's weights with this width keep 95% of the efficiency of least squares.
_CAUCHY_WIDTH = 2.385


def moveout_fit(rays: Rays, layers: Layers, event: Ints, p_time_s: Floats) -> tuple[float, float]:
    """The factor that fits the layers' times to the P times, and the share left unexplained.

    Only differences within an event count, so origin times play no part.
    """
    ones, n_events = np.ones(len(event)), event.max() + 1
    computed, observed = (
        time - group_mean(time, ones, event, n_events)[event]
        for time in (rays.arrivals(layers).time, p_time_s)
    )
    telling = np.abs(computed) > np.median(np.abs(computed))
    if not telling.any():
        return 1.0, 1.0
    factor = float(np.median(observed[telling] / computed[telling]))
    if factor <= 0:
        return 1.0, 1.0
    return factor, float(np.abs(observed - factor * computed).sum() / np.abs(observed).sum())


def default_layers(rays: Rays, event: Ints, station: Ints, p_time_s: Floats) -> Layers:
    """The speeds that rise with depth and fit the P times. Arrays have a row for each ray."""
    length_km = np.median(np.linalg.norm(rays.receiver_km - rays.source_km, axis=1))
    top_km, ones = np.median(rays.receiver_km[:, 2]) + length_km * _TOPS, np.ones(len(_TOPS))
    factor = moveout_fit(rays, Layers(top_km, _START, ones), event, p_time_s)[0]
    steps = start = np.diff(np.log(_START / factor), prepend=0)
    event, station = (np.unique(own, return_inverse=True)[1] for own in (event, station))
    weight, shift_km = np.ones(len(event)), np.zeros((event.max() + 1, 3))
    of_terms, usual_s = np.eye(station.max() + 1)[station], float(length_km * factor)
    scatter_s = _SHIFT * usual_s
    for _ in range(_N_ROUNDS):
        shifted = Rays(rays.source_km + shift_km[event], rays.receiver_km)
        arrivals = shifted.arrivals(Layers(top_km, np.exp(steps.cumsum()), ones))
        of_event = _of_event(shifted, arrivals)
        left_s = p_time_s - arrivals.time + (of_event[:, 1:] * shift_km[event]).sum(axis=1)
        # A step speeds up its own layer and all below.
        rows = np.c_[-arrivals.time_in[:, ::-1].cumsum(axis=1)[:, ::-1], of_terms, left_s]
        own = _by_event(rows, of_event, event, weight, scatter_s / (_SHIFT * length_km))
        projected = rows - np.einsum("ik,ikj->ij", of_event, own[event])
        normal = (weight[:, None] * rows).T @ projected / scatter_s**2
        change = _change(normal, steps, start, scatter_s)
        steps, combined = steps + change[: len(steps)], np.r_[-change, 1]
        shift_km, residual_s = own[:, 1:] @ combined, projected @ combined
        scatter_s = max(robust_scale(residual_s), 1e-3 * usual_s)
        weight = 1 / (1 + (residual_s / (_CAUCHY_WIDTH * scatter_s)) ** 2)
    return Layers(top_km, np.exp(steps.cumsum()), ones)


def _of_event(rays: Rays, arrivals: Arrivals) -> Floats:
    """Rays x 4: how a time changes with the origin time, and with east, north and depth."""
    east, north, _ = (rays.source_km - rays.receiver_km).T
    away = np.arctan2(north, east)
    sideways = arrivals.slowness * [np.cos(away), np.sin(away)]
    return np.c_[np.ones(len(rays)), sideways.T, arrivals.by_depth]


def _by_event(
    rows: Floats, of_event: Floats, event: Ints, weight: Floats, damping_s_km: float
) -> Floats:
    """Events x 4 x columns: the origin time and shift that best fit each column of ``rows``."""
    sums = [summing_matrix(event, weight * own) for own in of_event.T]
    normal, right = (np.stack([one @ v for one in sums], axis=1) for v in (of_event, rows))
    return np.linalg.solve(normal + np.diag([0, 1, 1, 1]) * damping_s_km**2, right)


def _change(normal: Floats, steps: Floats, start: Floats, term_s: float) -> Floats:
    """The steps' changes, then the stations' terms, whose expected size is ``term_s``.

    The last column of ``normal`` is the right-hand side.
    """
    counts = 1, len(steps) - 1, len(normal) - 1 - len(steps)  # the top's speed, steps, terms
    prior = np.repeat([1, _STEP_SCATTER**-2, term_s**-2], counts)
    damping = np.repeat([0, _STEP_CHANGE**-2, 0], counts)
    now, first = (np.r_[own, np.zeros(counts[2])] for own in (steps, start))
    factor = np.linalg.cholesky(normal[:-1, :-1] + np.diag(prior + damping))
    right = np.linalg.solve(factor, normal[:-1, -1] + prior * (first - now))
    least = np.repeat([-np.inf, _LEAST_STEP, -np.inf], counts)
    return lsq_linear(factor.T, right, (least - now, np.inf), method="bvls").x
