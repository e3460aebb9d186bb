"""What both methods take and give."""

from __future__ import annotations

import math
from dataclasses import dataclass, field

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.insitu.times import DifferentialTimes
from obspy_vpvs.core.ratio import PooledRatio

_MAX_DRAWN_POINTS = 200_000


@dataclass(frozen=True)
class Cluster:
    """One cluster's times, with a row of Earth-centred km (or NaN) for each event and station."""

    times: DifferentialTimes
    events_km: Floats
    stations_km: Floats

    def with_times(self, times: DifferentialTimes) -> Cluster:
        """A part of the cluster, holding only the events and stations that `times` uses."""
        compacted, events, stations = times.compact()
        return Cluster(compacted, self.events_km[events], self.stations_km[stations])


@dataclass(frozen=True)
class Step:
    """One line of the log: the points that are left, and the line through them if one is fitted."""

    name: str
    n_pairs: int
    slope: float | None = None
    intercept: float | None = None


@dataclass(frozen=True)
class SeparationBin:
    """The ratio from the event pairs that are `min_km` up to `max_km` apart."""

    min_km: float
    max_km: float
    vpvs: float
    ci95: tuple[float, float]
    n_pairs: int


@dataclass(frozen=True)
class Samples:
    """The fitted points (s), and `ratios` with "points" redrawn or one of the "events" or
    "stations" left out."""

    dtp: Floats
    dts: Floats
    ratios: dict[str, Floats]
    station_ids: tuple[str, ...] = ()

    def thinned(self) -> Samples:
        """With no more points than a figure can show."""
        every = max(math.ceil(len(self.dtp) / _MAX_DRAWN_POINTS), 1)
        dtp, dts = np.array(self.dtp[::every]), np.array(self.dts[::every])
        return Samples(dtp, dts, self.ratios, self.station_ids)


@dataclass(frozen=True, kw_only=True)
class Estimate(PooledRatio):
    """A cluster's ratio; the defaults are those of a cluster that gives none."""

    steps: tuple[Step, ...] = ()
    degrees_of_freedom: float | None = None
    n_stations: int = 0
    flags: tuple[str, ...] = ("no_estimate",)
    fit: str | None = None
    slope_range: tuple[float, float] | None = None
    min_separation_km: float | None = None
    pull_s: float | None = None
    by_separation: tuple[SeparationBin, ...] = ()
    samples: Samples | None = field(default=None, repr=False, compare=False)
