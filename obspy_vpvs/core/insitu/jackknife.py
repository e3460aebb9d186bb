"""Error bars from leaving out whole events and whole stations."""

import math
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_sum
from obspy_vpvs.core.insitu.fit import SlopeFit
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.ratio import student

# Without an event or station that carries nearly all, the slope is 0/0; this bounds its change.
_LEAST_REMAINDER = 0.1


@dataclass(frozen=True)
class LeftOut:
    """How the slope changes without each event (or station), and each one's share in the fit."""

    change: Floats
    share: Floats

    @property
    def degrees_of_freedom(self) -> float:
        """One less than the number of equal members that would be as evenly spread."""
        size = np.abs(self.share)
        return max(float(size.sum() ** 2 / (size @ size)) - 1, 1.0)

    @property
    def variance(self) -> float:
        """The jackknife variance."""
        change = self.change[self.share != 0]
        return float(change.var() * (len(change) - 1))


@dataclass(frozen=True)
class Uncertainty:
    """The standard error of a slope, and what it was made from."""

    std_error: float
    degrees_of_freedom: float
    events: LeftOut
    stations: LeftOut

    def interval(self, slope: float) -> tuple[float, float]:
        """The 95% interval, from Student's t."""
        half_width = float(student(self.degrees_of_freedom)) * self.std_error
        return slope - half_width, slope + half_width


def redrawn_slopes(slope: float, left_out: Floats, draws: int = 2000) -> Floats:
    """Slopes for members drawn with replacement, to first order, from the slopes without each."""
    n = len(left_out)
    pull = (left_out.mean() - left_out) * math.sqrt((n - 1) / n)
    rng = np.random.default_rng(0)
    return slope + np.array([pull[rng.integers(0, n, n)].sum() for _ in range(draws)])


def jackknife(times: DifferentialTimes, fit: SlopeFit) -> Uncertainty:
    """Combine the jackknives over events and over stations.

    An error of one event at one station shows in both, and an error of one pair shows at both its
    events. Each is counted once, as in multi-way clustering:

        V = (V_events − V_pairs) + max(0, V_stations − (V_cells − V_points))

    where a cell is one event at one station. The degrees of freedom are Satterthwaite's.
    """
    # Errors in dtP inflate lever * dtP unless the lever is independent of them.
    stiffness = fit.lever * fit.dtp if fit.instrumented else fit.dtp * fit.dts / fit.slope
    total = float(fit.weight @ stiffness)
    share = stiffness / total
    # Weights fall as residuals grow, so the fit gives way more easily than fixed weights say.
    give = float((5 * fit.weight - 4 * np.sqrt(fit.weight) * fit.kept) @ share)
    pull = fit.lever * fit.residual / (total * min(max(give, 0.3), 1.0))
    del stiffness

    n_events, n_stations = len(times.event_ids), len(times.station_ids)
    pair_pull, pair_share = times.pair_sum(fit.weight * pull), times.pair_sum(fit.weight * share)
    ends = np.concatenate([times.first, times.second])
    events = _left_out(
        group_sum(np.tile(pair_pull, 2), ends, n_events),
        group_sum(np.tile(pair_share, 2), ends, n_events),
    )
    by_pairs = float(pair_pull @ pair_pull)
    # Few or rounded residuals can cancel by chance; no error is below that of independent points.
    independent = float(fit.weight @ fit.lever**2) * (fit.scatter / total) ** 2
    by_events = max(events.variance - by_pairs, events.variance / 2, by_pairs, independent)

    # Leaving a point out also moves its pair's mean; this factor makes that exact.
    pair_weight = times.pair_sum(fit.weight)[times.pair]
    removal = fit.weight * pair_weight / (pair_weight - fit.weight)
    pull *= removal
    stations = _left_out(
        group_sum(pull, times.station, n_stations),
        group_sum(share * removal, times.station, n_stations),
    )
    keys, first_cell, second_cell = times.cells()
    cell_pull = group_sum(pull, first_cell, len(keys)) + group_sum(pull, second_cell, len(keys))
    by_points = group_sum(pull**2, times.station, n_stations)
    by_cells = np.maximum(
        group_sum(cell_pull**2, keys % n_stations, n_stations) - by_points, by_points
    )
    # What the station jackknife would give if only cells and points had errors.
    expected = float((by_cells / np.maximum(1 - stations.share, _LEAST_REMAINDER)).sum())
    by_stations = max(stations.variance - expected, 0.0)

    variance = by_events + by_stations
    spread = by_events**2 / events.degrees_of_freedom + by_stations**2 / stations.degrees_of_freedom
    freedom = variance**2 / spread if spread > 0 else events.degrees_of_freedom
    return Uncertainty(math.sqrt(variance), freedom, events, stations)


def _left_out(pull: Floats, share: Floats) -> LeftOut:
    return LeftOut(-pull / np.maximum(1 - share, _LEAST_REMAINDER), share)
