"""The origin time that each P-S pair predicts, and the weight of its vote.

A pair predicts t0 = P − (S − P) / (Vp/Vs − 1) − d, where d is its station's delay. Its vote for an
origin at the time t is the logarithm of the odds that it belongs to such an event, and is not two
unrelated picks:

    vote = ln[ f(S − P) g((t0 − t) / σ) / (σ λP λS) ]

f is the density of true S−P times, g is Student's density, and σ is the scatter of t0. λP and λS
are the station's rates of picks at the time. Votes are pure numbers, and only positive ones count.
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.scales import Scales
from obspy_vpvs.core.labels import dense_codes

# Student's degrees of freedom, for the long tails of real picks; and that density's peak and
# the size that three quarters of its values stay under.
_TAILS, _PEAK, THREE_QUARTERS = 4.0, 0.375, 1.344
# What the odds are multiplied by for each other pick between the P and the S.
_INTERRUPTED = 0.8
# Scatters, beyond which lies one true pair in a thousand.
_FARTHEST = 8.6


@dataclass(frozen=True)
class Candidates:
    """Pairs of a P and a later S at one station. Each array has the shape (n_pairs,)."""

    station: Ints
    p_row: Ints
    s_row: Ints
    p_time: Floats  # s
    s_minus_p: Floats  # s
    delay: Floats  # s
    scatter: Floats  # s
    full_vote: Floats  # for its own origin time

    @classmethod
    def of(cls, picks: LoosePicks, scales: Scales, until: float = math.inf) -> "Candidates":
        """All pairs that have a vote. The picks are known up to the time ``until``."""
        p, s, between = picks.pairs(scales.max_s_minus_p_s)
        s_minus_p = picks.time[s] - picks.time[p]
        scatter = scales.scatter_at(s_minus_p)
        near = picks.rate(scales.nearby_s, until, own=0)
        rate = (near + picks.rate(scales.background_s, until, own=1)) / 2
        as_event = scales.density(s_minus_p) * _PEAK / scatter
        vote = np.log(as_event * _INTERRUPTED**between / (rate[p] * rate[s]))
        station, delay = picks.station[p], scales.delay_at(picks.station[p])
        return cls(station, p, s, picks.time[p], s_minus_p, delay, scatter, vote).take(vote > 0)

    def __len__(self) -> int:
        return len(self.station)

    @property
    def n_rows(self) -> int:
        """One more than the last row of any pick."""
        return int(max(self.p_row.max(initial=0), self.s_row.max(initial=0))) + 1

    def take(self, rows: Ints | Bools) -> "Candidates":
        """Some of the pairs."""
        return Candidates(*(column[rows] for column in vars(self).values()))

    @classmethod
    def joined(cls, parts: list["Candidates"]) -> "Candidates":
        """One part after another."""
        return cls(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))

    def renumbered(self) -> tuple["Candidates", Ints]:
        """With their picks counted from 0, and the rows that `in_rows` takes to undo that."""
        rows, own = dense_codes(np.r_[self.p_row, self.s_row])
        p_row, s_row = np.split(own, 2)
        return replace(self, p_row=p_row, s_row=s_row), rows

    def in_rows(self, rows: Ints) -> "Candidates":
        """As pairs of all picks, where they were made from the picks in these ``rows``."""
        return replace(self, p_row=rows[self.p_row], s_row=rows[self.s_row])

    def without(self, rows: Ints) -> "Candidates":
        """The pairs that have none of these picks."""
        return self.take(~(np.isin(self.p_row, rows) | np.isin(self.s_row, rows)))

    def origin(self, vpvs: float) -> Floats:
        """The origin time that each predicts."""
        return self.p_time - self.s_minus_p / (vpvs - 1) - self.delay

    def reach(self) -> Floats:
        """How far from its own origin time each still votes, in s."""
        spent = np.sqrt(_TAILS * np.expm1(2 * self.full_vote / (_TAILS + 1)))
        return self.scatter * np.minimum(spent, _FARTHEST)

    def vote(self, rows: Ints, misfit_s: Floats) -> Floats:
        """The votes of some pairs for times that far from their own origin times."""
        squared = (misfit_s / self.scatter[rows]) ** 2
        return self.full_vote[rows] - (_TAILS + 1) / 2 * np.log1p(squared / _TAILS)

    def weight(self, rows: Ints, misfit_s: Floats) -> Floats:
        """Their weights in the mean that makes the sum of those votes largest."""
        return 1 / (_TAILS * self.scatter[rows] ** 2 + misfit_s**2)
