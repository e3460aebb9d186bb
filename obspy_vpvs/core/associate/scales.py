"""The few numbers that say what an earthquake's pairs look like on one network.

Every time in the grouping is a multiple of the usual S−P or of the scatter, so that a mine and a
subduction zone are grouped alike.
"""

import math
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints

VPVS_LIMITS = (1.2, 4.0)

# These four are multiples of the usual S−P.
SAME_ONSET = 0.1  # two sensors of one station pick an onset closer than this
NEARBY = 10.0  # several times an event's length, yet short enough to follow a burst of picks
BACKGROUND = 100.0  # long enough to hold other picks where few are nearby
LONGEST = 20.0  # the default limit of S−P

# What is assumed before there are events. Real networks have 0.2 to 0.6, and 0.04 to 0.25.
FIRST_SPREAD = 0.8
FIRST_SCATTER = 0.07  # of the usual S−P

# The share of pairs whose S−P is anything from 1 / LONGEST to LONGEST times the usual.
_STRAY_SHARE = 0.1


@dataclass(frozen=True)
class Scales:
    """The logarithm of S−P has the standard deviation ``spread`` about that of the usual S−P.

    ``scatter_s`` is that of the origin times which an event's pairs give, at the usual S−P.
    ``delays_s`` says by how much each station's are late, by its number.
    """

    vpvs: float
    usual_s_minus_p_s: float
    spread: float
    scatter_s: float
    max_s_minus_p_s: float
    delays_s: tuple[float, ...] = ()

    @classmethod
    def guessed(cls, vpvs: float, usual_s: float, max_s_minus_p_s: float) -> "Scales":
        """Broad ones, about a usual S−P."""
        return cls(vpvs, usual_s, FIRST_SPREAD, FIRST_SCATTER * usual_s, max_s_minus_p_s)

    @property
    def same_onset_s(self) -> float:
        """Closer picks of one station and phase are one onset."""
        return SAME_ONSET * self.usual_s_minus_p_s

    @property
    def nearby_s(self) -> float:
        """Within this time, picks are taken to come at an even rate."""
        return NEARBY * self.usual_s_minus_p_s

    @property
    def background_s(self) -> float:
        """The rate of picks is the mean of those within this time and within `nearby_s`."""
        return BACKGROUND * self.usual_s_minus_p_s

    def s_travel_time(self, s_minus_p_s: float) -> float:
        """In s, to a station with this S−P."""
        return s_minus_p_s * self.vpvs / (self.vpvs - 1)

    def delay_at(self, station: Ints) -> Floats:
        """In s, and 0 for a station that is not known."""
        return np.array([*self.delays_s, 0.0])[np.minimum(station, len(self.delays_s))]

    def scatter_at(self, s_minus_p: Floats) -> Floats:
        """In s. Half the usual variance is the picks', and half grows along the ray."""
        return self.scatter_s * np.sqrt((1 + s_minus_p / self.usual_s_minus_p_s) / 2)

    def density(self, s_minus_p: Floats) -> Floats:
        """The probability per second that a true pair has this S−P."""
        unusual = np.log(s_minus_p / self.usual_s_minus_p_s) / self.spread
        normal = np.exp(-(unusual**2) / 2) / (math.sqrt(2 * math.pi) * self.spread)
        even = 1 / (2 * math.log(LONGEST))
        return ((1 - _STRAY_SHARE) * normal + _STRAY_SHARE * even) / s_minus_p
