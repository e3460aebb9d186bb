"""The paths of the P rays through layers.

Places are rows of east, north and depth in km, with one row for each ray.
"""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.layers import Arrivals, Layers, first_arrivals


@dataclass(frozen=True)
class Rays:
    """The two ends of each ray."""

    source_km: Floats
    receiver_km: Floats

    def __len__(self) -> int:
        return len(self.source_km)

    def take(self, rows: Ints | slice) -> "Rays":
        """Some of the rays."""
        return Rays(self.source_km[rows], self.receiver_km[rows])

    def arrivals(self, layers: Layers) -> Arrivals:
        """The first P arrivals."""
        distance = np.hypot(*(self.receiver_km - self.source_km).T[:2])
        depths = self.source_km[:, 2], self.receiver_km[:, 2]
        return first_arrivals(layers.top_km, layers.vp, *depths, distance)

    def points(self, layers: Layers, n_points: int) -> tuple[Floats, Floats]:
        """The middles of equal steps of time (rays x points x 3, km), and each ray's time in s."""
        step_s, run_km, drop_km = self._segments(layers)
        time_s = step_s.sum(axis=1)
        # With its row number added, the share of its time puts every ray on one rising axis.
        row = 2.0 * np.arange(len(self))[:, None]
        corners = (row + _shares(step_s)).ravel()
        wanted = row + (np.arange(n_points) + 0.5) / n_points
        along = np.interp(wanted, corners, _shares(run_km).ravel())
        offset = self.receiver_km - self.source_km
        points = self.source_km[:, None] + along[..., None] * offset[:, None]
        points[..., 2] = self.source_km[:, 2:] + np.interp(wanted, corners, _sums(drop_km).ravel())
        return points, time_s

    def _segments(self, layers: Layers) -> tuple[Floats, Floats, Floats]:
        """Time, horizontal run and descent: down each layer, along the deepest, and up each."""
        time_in, slowness = (arrivals := self.arrivals(layers)).time_in, arrivals.slowness
        edges = np.r_[-np.inf, layers.top_km[1:], np.inf]
        ends = self.source_km[:, 2], self.receiver_km[:, 2]
        bottom = np.maximum(np.maximum(*ends), np.where(time_in > 0, edges[:-1], -np.inf).max(1))
        source, receiver, turn = (
            np.clip(z[:, None], edges[:-1], edges[1:]) for z in (*ends, bottom)
        )
        down, up = turn - source, turn - receiver
        crossed = down + up > 0

        def split(total: Floats) -> Floats:
            per_km = np.where(crossed, total, 0) / np.where(crossed, down + up, 1)
            return np.c_[down * per_km, (total * ~crossed).sum(axis=1), (up * per_km)[:, ::-1]]

        run_in = time_in * slowness[:, None] * layers.vp**2
        return split(time_in), split(run_in), np.c_[down, np.zeros(len(self)), -up[:, ::-1]]


def _sums(steps: Floats) -> Floats:
    return np.c_[np.zeros(len(steps)), steps.cumsum(axis=1)]


def _shares(steps: Floats) -> Floats:
    sums = _sums(steps)
    return sums / np.where(sums[:, -1:] > 0, sums[:, -1:], 1)
