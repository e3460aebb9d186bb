"""The interval over events and stations, for every estimate that rests on both.

An error of one event at one station shows when that event is left out, and again when that
station is. The stations' part therefore holds only what such errors do not explain, as in
multi-way clustering (Cameron, Gelbach and Miller, 2011).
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
    """How an estimate changes without each event (or station), and each one's share in the fit."""

    change: Floats
    share: Floats

    @classmethod
    def of(cls, pull: Floats, share: Floats) -> "LeftOut":
        """Without a member the estimate moves by its pull over the others' share."""
        return cls(-pull / np.maximum(1 - share, _LEAST_REMAINDER), share)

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

    def beyond(self, squared_pulls: Floats) -> Scatter:
        """The variance beyond that of each member's independent readings, with these pulls."""
        expected = float((squared_pulls / np.maximum(1 - self.share, _LEAST_REMAINDER)).sum())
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
        """Satterthwaite's."""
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
