"""The interval over events and stations, for every estimate that rests on both.

The jackknife variance over n events (or stations) is

    V = (n − 1) / n · Σ (Δ − mean Δ)²

where Δ is the estimate's change without one of them (Quenouille, 1956; Tukey, 1958).

An error of one event at one station shows when that event is left out, and again when that
station is. The stations' part therefore holds only what such errors do not explain, as in
multi-way clustering (Cameron, Gelbach and Miller, 2011). The two parts add, and their degrees of
freedom ν combine as V² / ν = Σ Vᵢ² / νᵢ (Satterthwaite, 1946).
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.ratio import student

# Without an event or station that carries nearly all, the slope is 0/0; this bounds its change.
_LEAST_REMAINDER = 0.1
# Fewer stations cannot show how far their own delays move an estimate.
FEW_STATIONS = 5


class Scatter(NamedTuple):
    """A variance, and the degrees of freedom with which it is known."""

    variance: float
    degrees_of_freedom: float


@dataclass(frozen=True)
class LeftOut:
    """How an estimate changes without each event, or without each station.

    Both arrays have one value for each of those. ``leverage`` is its part of the information on
    the estimate, from 0 to 1. One without any leverage is not counted.
    """

    change: Floats
    leverage: Floats

    @classmethod
    def of(cls, influence: Floats, leverage: Floats) -> "LeftOut":
        """To first order, the change is −influence / (1 − leverage).

        The influence is the score of what is left out, over the information of the whole fit.
        """
        return cls(-influence / np.maximum(1 - leverage, _LEAST_REMAINDER), leverage)

    @property
    def degrees_of_freedom(self) -> float:
        """One less than Kish's effective number, (Σ leverage)² / Σ leverage²."""
        size = np.abs(self.leverage)
        return max(float(size.sum() ** 2 / (size @ size)) - 1, 1.0)

    @property
    def variance(self) -> float:
        """The jackknife variance."""
        change = self.change[self.leverage != 0]
        return float(change.var() * (len(change) - 1))

    def beyond(self, squared_influence: Floats) -> Scatter:
        """The part of the variance that independent errors of single readings do not explain.

        ``squared_influence`` holds, for each station, the sum of its readings' squared influences.
        """
        remainder = np.maximum(1 - self.leverage, _LEAST_REMAINDER)
        expected = float((squared_influence / remainder).sum())
        return Scatter(max(self.variance - expected, 0.0), self.degrees_of_freedom)


@dataclass(frozen=True)
class Uncertainty:
    """How far an estimate would move with other events, and with other stations."""

    events: Scatter
    stations: Scatter = Scatter(0.0, 1.0)

    @property
    def std_error(self) -> float:
        """Of both parts together."""
        return math.sqrt(self.events.variance + self.stations.variance)

    @property
    def degrees_of_freedom(self) -> float:
        """Of the whole variance: the fewer, the more it rests on a part that is poorly known."""
        if not self.stations.variance > 0:
            return self.events.degrees_of_freedom
        spread = sum(variance**2 / freedom for variance, freedom in (self.events, self.stations))
        return self.std_error**4 / spread

    @property
    def half_width(self) -> float:
        """Of the 95% interval, from Student's t."""
        return float(student(self.degrees_of_freedom)) * self.std_error

    def interval(self, estimate: float) -> tuple[float, float]:
        half_width = self.half_width
        return estimate - half_width, estimate + half_width

    def parts(self) -> dict[str, Any]:
        """The two parts, as the fields of a `PooledRatio`."""
        return {
            "std_error_events": math.sqrt(self.events.variance),
            "std_error_stations": math.sqrt(self.stations.variance),
        }
