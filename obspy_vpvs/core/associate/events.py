"""Events as arrays: their origin times, their pairs, and the ratio that they give."""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, is_sorted
from obspy_vpvs.core.associate.votes import Candidates
from obspy_vpvs.core.pairing import PairingOptions, Pairs
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wadati.estimate import joint_estimate


@dataclass(frozen=True)
class Events:
    """Events in order of time, with one pair from each of their stations, in order of P."""

    time: Floats  # (n_events,), s
    support: Floats  # (n_events,), the sum of the pairs' votes
    event: Ints  # (n_pairs,)
    pairs: Candidates

    @classmethod
    def joined(cls, parts: list["Events"]) -> "Events":
        """One part after another."""
        firsts = np.cumsum([0, *map(len, parts)])
        return cls(
            np.concatenate([part.time for part in parts]),
            np.concatenate([part.support for part in parts]),
            np.concatenate(
                [part.event + first for part, first in zip(parts, firsts, strict=False)]
            ),
            Candidates.joined([part.pairs for part in parts]),
        )

    def __len__(self) -> int:
        return len(self.time)

    @property
    def size(self) -> Ints:
        """Each event's number of stations."""
        return np.bincount(self.event, minlength=len(self))

    @property
    def bounds(self) -> Ints:
        """Event i has the pairs from bounds[i] up to bounds[i + 1]."""
        return np.r_[0, np.cumsum(self.size)]

    @property
    def rows(self) -> Ints:
        """(n_pairs, 2): the rows of each pair's P and S."""
        return np.column_stack([self.pairs.p_row, self.pairs.s_row])

    def each(self) -> list[Ints]:
        """The `rows` of each event."""
        return np.split(self.rows, self.bounds[1:])[:-1]

    def take(self, kept: Bools) -> "Events":
        """Some of the events."""
        if kept.all():
            return self
        own = kept[self.event]
        event = (np.cumsum(kept) - 1)[self.event[own]]
        return Events(self.time[kept], self.support[kept], event, self.pairs.take(own))

    def ratio(self) -> PooledRatio:
        """Their joint fit."""
        pairs = self.pairs
        return joint_ratio(self.event, pairs.station, pairs.p_time, pairs.p_time + pairs.s_minus_p)


def joint_ratio(event: Ints, station: Ints, p_time: Floats, s_time: Floats) -> PooledRatio:
    """The joint Wadati fit with the default errors. Each array has the shape (n_pairs,)."""
    in_order = is_sorted(event) and ((np.diff(event) > 0) | (np.diff(p_time) >= 0)).all()
    row = np.arange(len(event)) if in_order else np.lexsort((p_time, event))
    each = np.ones(len(event))
    errors = (PairingOptions.p_error_s * each, PairingOptions.s_error_s * each)
    names = list(map(str, range(station.max(initial=0) + 1)))
    return joint_estimate(
        Pairs(
            event[row], station[row], row, row, p_time[row], s_time[row],
            *errors, 0 * event, np.nan * each, names, np.c_[each, each] > 0,
        )
    )  # fmt: skip
