"""How often events take each other's picks, from a rehearsal in which the truth is known.

The events that were found are each moved whole to some time nearby, and the other picks station
by station. That keeps the sequence as dense as it is. All is then grouped again.
"""

from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_range, group_sum
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.pieces import Searcher
from obspy_vpvs.core.associate.rule import Rule

PURE = 2 / 3
"""An event is mixed if less than this share of its picks comes from one earthquake."""

# Few picks are rehearsed in several copies: enough events for a share of some percent, if the
# picks are not too many.
_ENOUGH_EVENTS, _MOST_PICKS = 500, 50_000


class Mixing(NamedTuple):
    """The share of events that are mixed, and of their picks that are not their own."""

    events: float
    picks: float


def mixing(picks: LoosePicks, events: Events, rule: Rule, seed: int, searcher: Searcher) -> Mixing:
    """Of the ``events`` that the rule makes of the picks."""
    random, nearby_s = np.random.default_rng(seed), rule.scales.nearby_s
    n_copies = max(min(_ENOUGH_EVENTS // len(events), _MOST_PICKS // len(picks.time)), 1)
    owner = _owners(len(picks.time), events, rule, random)
    moves_with = np.where(owner >= 0, owner, len(events) + picks.station)
    shifts = random.uniform(-nearby_s, nearby_s, (n_copies, moves_with.max() + 1))[:, moves_with]
    # The events chose the picks that fit them best, so they would be too easy without new errors.
    s_scatter = events.pairs.scatter * (rule.scales.vpvs - 1)
    shifts[:, events.pairs.s_row] += random.normal(0, s_scatter, (n_copies, len(s_scatter)))
    again = rule.group(picks.shifted_copies(shifts, rule.scales.background_s), searcher)
    n_picks = 2 * again.size
    n_own, n_planted = _counts(again.event, owner[again.rows % len(owner)], len(again))
    # The others are the work of chance, which is counted where the bar is set.
    real = 2 * n_planted > n_picks
    if not real.any():
        return Mixing(0.0, 0.0)
    mixed = n_own[real] < PURE * n_picks[real]
    return Mixing(float(mixed.mean()), float(1 - n_own[real].sum() / n_picks[real].sum()))


def _owners(n_picks: int, events: Events, rule: Rule, random: np.random.Generator) -> Ints:
    """Each pick's event, or −1. Events hold chance pairs already, so a pair stays by its odds."""
    pairs = events.pairs
    misfit = pairs.origin(rule.scales.vpvs) - events.time[events.event]
    odds = np.exp(pairs.vote(np.arange(len(pairs)), misfit))
    stays = random.random(len(pairs)) < odds / (1 + odds)
    owner = np.full(n_picks, -1)
    owner[events.rows[stays]] = events.event[stays, None]
    return owner


def _counts(event: Ints, owner: Ints, n_events: int) -> tuple[Floats, Floats]:
    """Each event's picks from its main owner, and from any. ``owner`` is (n_pairs, 2)."""
    event, owner = np.repeat(event, 2)[owner.ravel() >= 0], owner[owner >= 0]
    width = owner.max(initial=0) + 1
    couple, count = np.unique(event * width + owner, return_counts=True)
    most = group_range(count.astype(float), couple // width, n_events)[1]
    return most, group_sum(count.astype(float), couple // width, n_events)
