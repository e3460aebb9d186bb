"""Learn from the picks how to group them: the ratio, the longest S−P and the stations needed."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.associate.chance import stations_needed
from obspy_vpvs.core.associate.search import Candidates, Found, find_events
from obspy_vpvs.core.pairing import PairingOptions, Pairs
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wadati.estimate import joint_estimate

VPVS_LIMITS = (1.2, 4.0)
LONGEST_S_MINUS_P_S = 60.0

SAME_ONSET_S = 0.3
_MOST_ROUNDS = 25
_SETTLED = 2e-4
# Rounds that go in a circle have settled if they stay this close together.
_SMALL_CIRCLE = 0.005
# The limit of S−P is this multiple of what nearly all pairs of the clearest events stay under.
_LIMIT_MARGIN, _LIMIT_QUANTILE = 1.5, 0.95
_NEGLIGIBLE_SHARE = 0.01


class LoosePicks(NamedTuple):
    """P and S picks that belong to no event yet."""

    station: Ints
    time: Floats
    is_p: Bools

    def take(self, rows: Ints | Bools) -> "LoosePicks":
        """Some of the picks."""
        return LoosePicks(self.station[rows], self.time[rows], self.is_p[rows])

    def candidates(self, max_s_minus_p_s: float) -> Candidates:
        """Every pair that they could make."""
        return Candidates.of(*self, max_s_minus_p_s)

    def repeats(self, probability: Floats) -> Bools:
        """Which are an onset picked again, as by a station's second sensor. The surest stays."""
        order = np.lexsort((self.time, self.is_p, self.station))
        apart = np.diff(self.time[order], prepend=-np.inf) > SAME_ONSET_S
        apart |= np.diff(2 * self.station[order] + self.is_p[order], prepend=-1) != 0
        ranked = order[np.lexsort((-np.nan_to_num(probability[order]), apart.cumsum()))]
        repeated = np.empty(len(order), dtype=bool)
        repeated[ranked] = ~apart
        return repeated

    def ratio(self, events: list[Found]) -> PooledRatio:
        """The joint Wadati fit of events, with the default errors."""
        event = np.repeat(np.arange(len(events)), [one.size for one in events])
        p, s = (np.concatenate(rows) for rows in zip(*(e[1:3] for e in events), strict=True))
        order = np.lexsort((self.time[p], event))
        p, s, each = p[order], s[order], np.ones(len(order))
        errors = (PairingOptions.p_error_s * each, PairingOptions.s_error_s * each)
        names = list(map(str, range(self.station.max() + 1)))
        return joint_estimate(
            Pairs(
                event, self.station[p], p, s, self.time[p], self.time[s],
                *errors, 0 * event, np.nan * each, names, np.c_[each, each] > 0,
            )
        )  # fmt: skip


@dataclass(frozen=True)
class Rule:
    """How to group. ``min_stations`` is None where no event stands out from chance."""

    vpvs: float
    max_s_minus_p_s: float
    min_stations: int | None = None
    chance_share: float = 1.0
    settled: bool = True


def learn_rule(
    picks: LoosePicks, vpvs: float, longest_s: float, least: int, *, shorten: bool, seed: int = 0
) -> Rule:
    """Start from a ratio. With ``shorten``, the limit of S−P follows the clearest events."""
    pairs = picks.candidates(longest_s)
    # Chance events repeat whatever ratio is assumed, so the clearest events go first.
    vpvs, _ = _settle(picks, pairs.direct(), vpvs, least, clearest=True)
    limit_s = longest_s
    if shorten and (events := _clearest(find_events(pairs.direct(), vpvs, least))):
        lags = np.concatenate([picks.time[e.s_row] - picks.time[e.p_row] for e in events])
        limit_s = min(limit_s, float(np.ceil(_LIMIT_MARGIN * np.quantile(lags, _LIMIT_QUANTILE))))
    near = picks.candidates(limit_s)
    needed = stations_needed(near, vpvs, least, seed)
    if needed is None:
        return Rule(vpvs, limit_s)
    if limit_s < longest_s and needed[1] < _NEGLIGIBLE_SHARE:
        # Where picks are sparse the limit buys nothing, and would cost the odd distant event.
        wide = stations_needed(pairs, vpvs, needed[0], seed, most=needed[0])
        if wide is not None and wide[1] < _NEGLIGIBLE_SHARE:
            near, limit_s, needed = pairs, longest_s, wide
    vpvs, settled = _settle(picks, near, vpvs, needed[0], clearest=False)
    return Rule(vpvs, limit_s, *needed, settled)


def _clearest(events: list[Found]) -> list[Found]:
    """Those with half the support that the best few have."""
    best = sorted(event.support for event in events)[-5:]
    return [event for event in events if 2 * event.support >= best[len(best) // 2]]


def _settle(
    picks: LoosePicks, pairs: Candidates, vpvs: float, size: int, *, clearest: bool
) -> tuple[float, bool]:
    """Feed the measured ratio back until it repeats, since the assumed one leaks into it."""
    tried = [vpvs]
    for _ in range(_MOST_ROUNDS):
        events = find_events(pairs, tried[-1], size)
        if not events:
            return tried[max(len(tried) - 2, 0)], False
        measured = picks.ratio(_clearest(events) if clearest else events).vpvs
        if not VPVS_LIMITS[0] < measured < VPVS_LIMITS[1]:
            return tried[-1], False
        if len(again := np.flatnonzero(np.abs(np.array(tried) - measured) < _SETTLED)):
            circle = tried[again[-1] :]
            return tried[-1], max(circle) - min(circle) < _SMALL_CIRCLE
        tried.append(measured)
    return tried[-1], False
