"""Spherical shells in which v = a rᵇ, so that a ray's distance and time have closed forms.

Through a shell whose η runs from η₁ down to η₂, with w = ln(r₁/r₂) / ln(η₁/η₂),

    Δ = w [arccos(p/η₁) − arccos(p/η₂)],    T = w [√(η₁² − p²) − √(η₂² − p²)]

one way (Bullen's law). A discontinuity is a shell of no thickness, with w = 0.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from obspy_vpvs.core.arrays import Floats

# With ln v and ln r changing by less than this, a shell follows a linear gradient to 1e-5.
_MAX_LOG_STEP = 0.006
# w is 0/0 where η is constant, so such a shell is tilted by this fraction.
_TILT = 1e-8


@dataclass(frozen=True)
class Shells:
    """η at the boundaries of the shells, from the surface down."""

    radius_km: float
    depth_km: Floats
    eta: Floats

    @classmethod
    def from_linear(cls, radius_km: float, depth_km: Floats, velocity_km_s: Floats) -> "Shells":
        """Shells thin enough to follow a velocity that is linear between the given depths."""
        change = np.maximum(
            np.abs(np.diff(np.log(velocity_km_s))), -np.diff(np.log(radius_km - depth_km))
        )
        parts = np.where(np.diff(depth_km) > 0, np.ceil(change / _MAX_LOG_STEP), 1).astype(int)
        rows = np.arange(len(depth_km))
        where = np.interp(np.arange(parts.sum() + 1), np.r_[0, np.cumsum(parts)], rows)
        depth = np.interp(where, rows, depth_km)
        return cls(radius_km, depth, (radius_km - depth) / np.interp(where, rows, velocity_km_s))

    @property
    def velocity_km_s(self) -> Floats:
        return (self.radius_km - self.depth_km) / self.eta

    @cached_property
    def least_eta(self) -> Floats:
        """At each boundary, the slowness of the flattest ray that gets there from the surface."""
        return np.minimum.accumulate(self.eta)

    @cached_property
    def _eta_below(self) -> Floats:
        top, bottom = self.eta[:-1], self.eta[1:]
        return np.where(np.abs(bottom / top - 1) < _TILT, top * (1 - _TILT), bottom)

    @cached_property
    def _weight(self) -> Floats:
        log_radius = np.log(self.radius_km - self.depth_km)
        return -np.diff(log_radius) / np.log(self.eta[:-1] / self._eta_below)

    def eta_at(self, depth_km: Floats) -> Floats:
        """η at these depths; on a discontinuity, just above it."""
        shell = np.clip(np.searchsorted(self.depth_km, depth_km) - 1, 0, len(self._weight) - 1)
        fall = np.log((self.radius_km - self.depth_km[shell]) / (self.radius_km - depth_km))
        weight = self._weight[shell]
        return self.eta[shell] * np.exp(-fall / np.where(weight == 0, np.inf, weight))

    def above(self, depth_km: float) -> "Shells":
        """The shells down to a depth, ending on the upper side of a discontinuity there."""
        keep = self.depth_km < depth_km
        end = np.array([float(depth_km)])
        return Shells(
            self.radius_km, np.r_[self.depth_km[keep], end], np.r_[self.eta[keep], self.eta_at(end)]
        )

    def extended(self, depth_km: Floats, eta: Floats) -> "Shells":
        """These shells with more boundaries beneath them."""
        return Shells(self.radius_km, np.r_[self.depth_km, depth_km], np.r_[self.eta, eta])

    def leg(self, slowness: Floats) -> tuple[Floats, Floats]:
        """Distance and time from the surface to each ray's turning point, or to the bottom.

        >>> ball = Shells.from_linear(1000.0, np.array([0.0, 900.0]), np.array([5.0, 5.0]))
        >>> distance, time = ball.leg(np.array([100.0]))  # a chord that passes 500 km deep
        >>> round(float(np.degrees(distance[0])), 6), round(float(time[0]), 3)
        (60.0, 173.205)
        """
        p = slowness[:, None]
        entered = p < self.least_eta[:-1]
        distance, time = cross_shell(p, self.eta[:-1], self._eta_below)
        return (distance * entered) @ self._weight, (time * entered) @ self._weight

    def leg_to(self, slowness: Floats, depth_km: Floats) -> tuple[Floats, Floats]:
        """Distance and time from the surface to one depth for each ray, which must get there."""
        order = np.argsort(depth_km)
        p, depth = slowness[order], depth_km[order]
        eta_at_end = self.eta_at(depth)
        legs = np.zeros((2, len(p)))
        for shell, first in enumerate(np.searchsorted(depth, self.depth_km[:-1], side="right")):
            through = depth[first:] >= self.depth_km[shell + 1]
            bottom = np.where(through, self._eta_below[shell], eta_at_end[first:])
            crossing = cross_shell(p[first:], self.eta[shell], bottom)
            legs[:, first:] += self._weight[shell] * np.array(crossing)
        legs[:, order] = legs.copy()
        return legs[0], legs[1]

    def turning_depth(self, slowness: Floats) -> Floats:
        """Where each ray turns or is reflected; the bottom for a ray that does neither."""
        shell = np.searchsorted(-self.least_eta, -slowness) - 1
        shell = np.clip(shell, 0, len(self._weight) - 1)
        eta = np.clip(slowness, self._eta_below[shell], self.eta[shell])
        top = self.radius_km - self.depth_km[shell]
        return self.radius_km - top * (eta / self.eta[shell]) ** self._weight[shell]


def cross_shell(
    slowness: Floats, eta_top: Floats | float, eta_bottom: Floats | float
) -> tuple[Floats, Floats]:
    """Distance and time through a shell with w = 1, stopping where the ray turns."""
    upper = np.sqrt(np.maximum((eta_top - slowness) * (eta_top + slowness), 0.0))
    lower = np.sqrt(np.maximum((eta_bottom - slowness) * (eta_bottom + slowness), 0.0))
    time = upper - lower
    return np.arctan2(slowness * time, slowness**2 + upper * lower), time
