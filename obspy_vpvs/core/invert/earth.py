"""Whole-Earth models that are linear between depths, and profiles spliced into them."""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.invert.shells import Shells

# A model without a core still has no rays through its centre.
_DEEPEST_SHARE = 0.98


@dataclass(frozen=True)
class Polyline:
    """A quantity against depth. A depth that stands twice is a discontinuity."""

    depth_km: Floats
    value: Floats

    def below(self, depth_km: Floats | float) -> Floats:
        """The value at these depths; on a discontinuity, on its lower side."""
        return np.interp(np.atleast_1d(depth_km), self.depth_km, self.value)

    def above(self, depth_km: Floats | float) -> Floats:
        """The value at these depths; on a discontinuity, on its upper side."""
        return np.interp(-np.atleast_1d(depth_km), -self.depth_km[::-1], self.value[::-1])

    def between(self, top_km: float, bottom_km: float) -> "Polyline":
        inside = (self.depth_km > top_km) & (self.depth_km < bottom_km)
        return Polyline(
            np.r_[top_km, self.depth_km[inside], bottom_km],
            np.r_[self.below(top_km), self.value[inside], self.above(bottom_km)],
        )

    def replaced(self, part: "Polyline") -> "Polyline":
        """This line with ``part`` in place of the depths that it covers."""
        top, bottom, end = part.depth_km[0], part.depth_km[-1], self.depth_km[-1]
        pieces = [self.between(0, top)] if top > 0 else []
        pieces += [part, self.between(bottom, end)] if bottom < end else [part]
        return Polyline(
            np.concatenate([piece.depth_km for piece in pieces]),
            np.concatenate([piece.value for piece in pieces]),
        )

    def thinned(self, tolerance: float) -> "Polyline":
        """Fewer points that follow this line within a relative tolerance (Douglas-Peucker)."""
        depth, value = self.depth_km, self.value
        jump = np.diff(depth) == 0
        keep = np.r_[True, jump] != np.r_[jump, True]
        keep[[0, -1]] = True
        corners = np.flatnonzero(keep)
        spans = list(zip(corners[:-1], corners[1:], strict=True))
        while spans:
            first, last = spans.pop()
            if last - first < 2 or depth[last] == depth[first]:
                continue
            chord = np.interp(depth[first:last], depth[[first, last]], value[[first, last]])
            error = np.abs(chord / value[first:last] - 1)
            if error.max() > tolerance:
                worst = first + int(np.argmax(error))
                keep[worst] = True
                spans += [(first, worst), (worst, last)]
        return Polyline(depth[keep], value[keep])


@dataclass(frozen=True)
class EarthModel:
    """Velocities in km/s and density in g/cm³, from the surface to the centre."""

    name: str
    vp: Polyline
    vs: Polyline
    density: Polyline

    @property
    def radius_km(self) -> float:
        return float(self.vp.depth_km[-1])

    @property
    def core_depth_km(self) -> float:
        """The top of the first fluid beneath solid rock, where direct P and S end."""
        fluid = (self.vs.value == 0) & (np.cumsum(self.vs.value) > 0)
        return float(self.vs.depth_km[fluid][0]) if fluid.any() else _DEEPEST_SHARE * self.radius_km

    def velocity(self, phase: str) -> Polyline:
        return self.vp if phase == "P" else self.vs

    def shells(self, phase: str) -> Shells:
        """The crust and mantle as one phase sees them."""
        line = self.velocity(phase).between(0, self.core_depth_km)
        return shells_of(line, self.radius_km, f"{self.name} ({phase})")


def shells_of(line: Polyline, radius_km: float, name: str) -> Shells:
    """Shells for a velocity that starts at the surface."""
    if np.any(line.value <= 0):
        depth = line.depth_km[np.argmax(line.value <= 0)]
        raise InputError(f"{name} has no velocity at {depth:g} km; use a model without an ocean")
    return Shells.from_linear(radius_km, line.depth_km, line.value)
