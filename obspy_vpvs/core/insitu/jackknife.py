"""Error bars from leaving out whole events and whole stations."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_sum
from obspy_vpvs.core.insitu.fit import SlopeFit
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.jackknife import LeftOut, Scatter, Uncertainty


class Jackknife(NamedTuple):
    """A slope's uncertainty, and what it was made from."""

    uncertainty: Uncertainty
    events: LeftOut
    stations: LeftOut


def redrawn_slopes(slope: float, left_out: Floats, draws: int = 2000) -> Floats:
    """Slopes for members drawn with replacement, to first order, from the slopes without each."""
    n = len(left_out)
    pull = (left_out.mean() - left_out) * math.sqrt((n - 1) / n)
    rng = np.random.default_rng(0)
    return slope + np.array([pull[rng.integers(0, n, n)].sum() for _ in range(draws)])


def jackknife(times: DifferentialTimes, fit: SlopeFit) -> Jackknife:
    """Combine the jackknives over events and over stations.

    An error of one event at one station shows in both, and an error of one pair shows at both its
    events. Each is counted once, as in multi-way clustering:

        V = (V_events − V_pairs) + max(0, V_stations − (V_cells − V_points))

    where a cell is one event at one station.
    """
    stiffness = fit.stiffness
    total = float(fit.weight @ stiffness)
    share = stiffness / total
    pull = fit.emphasis * fit.lever * fit.residual / (total * _give(fit))
    del stiffness

    n_events, n_stations = len(times.event_ids), len(times.station_ids)
    pair_pull, pair_share = times.pair_sum(fit.weight * pull), times.pair_sum(fit.weight * share)
    ends = np.concatenate([times.first, times.second])
    events = LeftOut.of(
        group_sum(np.tile(pair_pull, 2), ends, n_events),
        group_sum(np.tile(pair_share, 2), ends, n_events),
    )
    by_pairs = float(pair_pull @ pair_pull)
    # Few or rounded residuals can cancel by chance; no error is below that of independent points.
    independent = float(fit.weight @ (fit.emphasis * fit.lever) ** 2) * (fit.scatter / total) ** 2
    by_events = max(events.variance - by_pairs, events.variance / 2, by_pairs, independent)

    # Leaving a point out also moves its pair's mean; this factor makes that exact.
    pair_weight = times.pair_sum(fit.weight)[times.pair]
    removal = fit.weight * pair_weight / (pair_weight - fit.weight)
    pull *= removal
    stations = LeftOut.of(
        group_sum(pull, times.station, n_stations),
        group_sum(share * removal, times.station, n_stations),
    )
    keys, first_cell, second_cell = times.cells()
    cell_pull = group_sum(pull, first_cell, len(keys)) + group_sum(pull, second_cell, len(keys))
    by_points = group_sum(pull**2, times.station, n_stations)
    by_cells = np.maximum(
        group_sum(cell_pull**2, keys % n_stations, n_stations) - by_points, by_points
    )
    uncertainty = Uncertainty(
        Scatter(by_events, events.degrees_of_freedom), stations.beyond(by_cells)
    )
    return Jackknife(uncertainty, events, stations)


class Trend(NamedTuple):
    """How the slope grows with some quantity, of which ``mean`` is the fit's own average."""

    size: float
    uncertainty: Uncertainty
    mean: float
    emphasis: Floats  # that makes a fit's slope into this trend


def trend(times: DifferentialTimes, fit: SlopeFit, values: Floats) -> Trend | None:
    """The trend with a value for each point; None if the values do not vary."""
    share = fit.weight * fit.stiffness
    total = float(share.sum())
    mean = float(share @ values) / total
    spread = float(share @ (values - mean) ** 2) / total
    if not spread > 1e-6 * mean**2:
        return None
    emphasis = (values - mean) / spread
    size = float((emphasis * fit.weight * fit.lever) @ fit.residual) / (total * _give(fit))
    return Trend(
        size, jackknife(times, replace(fit, emphasis=emphasis)).uncertainty, mean, emphasis
    )


def _give(fit: SlopeFit) -> float:
    """Weights fall as residuals grow, so the fit gives way more easily than fixed weights say."""
    softened = (5 * fit.weight - 4 * np.sqrt(fit.weight) * fit.kept) @ fit.stiffness
    return min(max(float(softened / (fit.weight @ fit.stiffness)), 0.3), 1.0)
