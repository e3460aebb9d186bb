"""The error of an in-situ slope, from leaving out whole events and whole stations.

A point's influence is its term w z (dtS − R dtP) over the information Σ w z dtP of the whole fit,
and its leverage is its own part of that information; `fit` has the symbols. An error of one event
at one station (a cell) shows in both jackknives, and an error of one pair at both of its events.
Each is counted once, as in multi-way clustering (Cameron, Gelbach and Miller, 2011):

    V = V(events) − V(pairs) + max(0, V(stations) − (V(cells) − V(points)))
"""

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
    """Slopes for events or stations drawn with replacement, from the slopes without each."""
    n = len(left_out)
    influence = (left_out.mean() - left_out) * math.sqrt((n - 1) / n)
    rng = np.random.default_rng(0)
    return slope + np.array([influence[rng.integers(0, n, n)].sum() for _ in range(draws)])


def jackknife(times: DifferentialTimes, fit: SlopeFit) -> Jackknife:
    """Combine the jackknives over events and over stations."""
    information = fit.information
    total = float(fit.weight @ information)
    leverage = information / total
    influence = fit.emphasis * fit.lever * fit.residual / (total * _softening(fit))
    del information

    events, of_events = _over_events(times, fit.weight * influence, fit.weight * leverage)
    # Few or rounded residuals can cancel by chance; no error is below that of independent points.
    independent = float(fit.weight @ (fit.emphasis * fit.lever) ** 2) * (fit.scatter / total) ** 2
    by_events = Scatter(max(of_events, independent), events.degrees_of_freedom)

    # Leaving a point out also moves its pair's mean; this factor makes that exact.
    pair_weight = times.pair_sum(fit.weight)[times.pair]
    removal = fit.weight * pair_weight / (pair_weight - fit.weight)
    influence *= removal
    stations, by_stations = _over_stations(times, influence, leverage * removal)
    return Jackknife(Uncertainty(by_events, by_stations), events, stations)


def _over_events(
    times: DifferentialTimes, influence: Floats, leverage: Floats
) -> tuple[LeftOut, float]:
    """The slope without each event, and V(events) − V(pairs). The arrays are (n_points,)."""
    of_pairs = times.pair_sum(influence), times.pair_sum(leverage)
    ends, n_events = np.concatenate([times.first, times.second]), len(times.event_ids)
    events = LeftOut.of(*(group_sum(np.tile(values, 2), ends, n_events) for values in of_pairs))
    by_pairs = float(of_pairs[0] @ of_pairs[0])
    return events, max(events.variance - by_pairs, events.variance / 2, by_pairs)


def _over_stations(
    times: DifferentialTimes, influence: Floats, leverage: Floats
) -> tuple[LeftOut, Scatter]:
    """The slope without each station, and the stations' part of V. The arrays are (n_points,)."""
    n_stations = len(times.station_ids)
    stations = LeftOut.of(*(group_sum(v, times.station, n_stations) for v in (influence, leverage)))
    keys, first_cell, second_cell = times.cells()
    of_cells = group_sum(influence, first_cell, len(keys))
    of_cells += group_sum(influence, second_cell, len(keys))
    by_points = group_sum(influence**2, times.station, n_stations)
    by_cells = group_sum(of_cells**2, keys % n_stations, n_stations) - by_points
    return stations, stations.beyond(np.maximum(by_cells, by_points))


class Trend(NamedTuple):
    """How the slope grows with some quantity, of which ``mean`` is the fit's own average."""

    size: float
    uncertainty: Uncertainty
    mean: float
    emphasis: Floats  # that makes a fit's slope into this trend


def trend(times: DifferentialTimes, fit: SlopeFit, values: Floats) -> Trend | None:
    """The trend with a value for each point; None if the values do not vary."""
    leverage = fit.weight * fit.information
    total = float(leverage.sum())
    mean = float(leverage @ values) / total
    spread = float(leverage @ (values - mean) ** 2) / total
    if not spread > 1e-6 * mean**2:
        return None
    emphasis = (values - mean) / spread
    size = float((emphasis * fit.weight * fit.lever) @ fit.residual) / (total * _softening(fit))
    return Trend(
        size, jackknife(times, replace(fit, emphasis=emphasis)).uncertainty, mean, emphasis
    )


def _softening(fit: SlopeFit) -> float:
    """Mean ψ′ over the mean weight: what is left of the information once the weights adapt."""
    softened = (5 * fit.weight - 4 * np.sqrt(fit.weight) * fit.kept) @ fit.information
    return min(max(float(softened / (fit.weight @ fit.information)), 0.3), 1.0)
