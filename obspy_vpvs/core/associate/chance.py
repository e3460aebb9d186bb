"""How much support an event needs, from the events that pairs give when shifted at random.

Let E(s) be the mean number of events with a support of s or more after such shifts, and n(s) the
number that the real picks give. The bar is the support at which n(s) − 2 E(s) is largest: below
it, an event is more likely chance than not. E(s) / n(s) then estimates the share of false events
(the false discovery rate; Storey and Tibshirani, 2003).
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.fragments import are_fragments
from obspy_vpvs.core.associate.pieces import HERE, Searcher
from obspy_vpvs.core.associate.scales import Scales
from obspy_vpvs.core.associate.votes import Candidates
from obspy_vpvs.core.wadati.solution import POISSON_SOLID

# The probability that chance alone gives as many events. It decides where there are few.
_SIGNIFICANCE = 0.005
# A fact of the Earth, in ln(Vp/Vs − 1): two rocks in three have a ratio from 1.57 to 1.94.
_SPREAD_OF_ROCKS = 0.25
# Weaker events are let in while they are this many times as frequent as those of chance.
_EXCESS = 2.0
# Below the weakest event, the bar is lowered until it lets in this many more by chance.
_SLACK = 0.1
# The work is bounded by these counts. So many shifts can just show that significance.
_MOST_SHIFTS = round(2 / _SIGNIFICANCE)
_PAIRS_AT_ONCE = 10_000
_MOST_STEPS = 8


class Bar(NamedTuple):
    """An event needs more support than this; and the expected share of chance among those."""

    support: float
    chance_share: float


class _Chance(NamedTuple):
    support: Floats  # of all events in all shifts, in rising order
    n_shifts: int

    def expected(self, support: Floats) -> Floats:
        """The mean number of events with at least each support."""
        return (len(self.support) - self.support.searchsorted(support)) / self.n_shifts

    def level(self, count: float) -> float:
        """The support that just more than this mean number of events reach."""
        stronger = int(count * self.n_shifts)
        return float(self.support[-1 - stronger]) if stronger < len(self.support) else 0.0


def support_needed(
    pairs: Candidates, scales: Scales, min_stations: int, seed: int, searcher: Searcher = HERE
) -> Bar | None:
    """The bar, or None if no events stand out from chance.

    It is lowered in steps. The events above it have taken their picks, so those are not there for
    chance to use in the next step.
    """
    search = partial(searcher.events, scales=scales, min_stations=min_stations)
    shifted = partial(_shifted, scales=scales, search=search, random=np.random.default_rng(seed))
    found = search(pairs)
    fragment = are_fragments(found, scales)
    support = np.sort(found.support[~fragment])[::-1]
    n_events = _standing_out(support, scales.vpvs, partial(shifted, pairs))
    if not n_events:
        return None
    for step in range(_MOST_STEPS):
        spent = found.take(fragment | (found.support >= support[n_events - 1]))
        chance = shifted(pairs.without(spent.rows))
        more = int(np.argmax(np.r_[0, _gain(chance.expected(support[n_events:]))]))
        if not more or step == _MOST_STEPS - 1:
            break
        n_events += more
    expected = float(chance.expected(support[:n_events])[-1])
    bar = max(chance.level(expected + _SLACK), support[n_events:].max(initial=0))
    return Bar(min(bar, math.nextafter(support[n_events - 1], 0)), min(expected / n_events, 1.0))


def _gain(expected: Floats) -> Floats:
    """Of letting in the strongest one, two and so on, where chance gives so many as strong."""
    return np.arange(1, len(expected) + 1) - _EXCESS * expected


def _standing_out(support: Floats, vpvs: float, shift: Callable[[], _Chance]) -> int:
    """How many of the strongest events chance cannot explain. It shifts until that is sure."""
    from scipy.special import gammaincinv

    # A few picks agree at some ratio, so an odd ratio needs more evidence.
    oddness = math.log((vpvs - 1) / (POISSON_SOLID - 1)) / _SPREAD_OF_ROCKS
    allowed = gammaincinv(
        np.arange(1, len(support) + 1), _SIGNIFICANCE * math.exp(-(oddness**2) / 2)
    )
    chance = _Chance(np.empty(0), 0)
    while len(support) and chance.n_shifts < _MOST_SHIFTS:
        more = shift()
        chance = _Chance(np.sort(np.r_[chance[0], more[0]]), chance.n_shifts + more.n_shifts)
        expected = chance.expected(support)
        # The count in the shifts is itself uncertain, by Poisson's law.
        doubt = np.sqrt(expected * chance.n_shifts + 1) / chance.n_shifts
        gain = _gain(expected) * (expected + doubt < allowed)
        if gain.max() > 0:
            return int(gain.argmax()) + 1
        if not ((expected - doubt < allowed) & (_gain(expected - doubt) > 0)).any():
            break
    return 0


def _shifted(
    pairs: Candidates,
    scales: Scales,
    search: Callable[[Candidates], Events],
    random: np.random.Generator,
) -> _Chance:
    """Search copies of the pairs, in which those of each P are moved to some time nearby."""
    if not len(pairs):
        return _Chance(np.empty(0), _MOST_SHIFTS)
    n_shifts = int(np.clip(_PAIRS_AT_ONCE // len(pairs), 1, _MOST_SHIFTS))
    copy = np.repeat(np.arange(n_shifts), len(pairs))
    # Pairs of one P follow each other, in an order that the order of the rows does not change.
    onset = np.cumsum(np.diff(pairs.p_row, prepend=-1) != 0) - 1
    shift = random.uniform(-1, 1, (n_shifts, onset[-1] + 1))[:, onset].ravel() * scales.nearby_s
    period = np.ptp(pairs.origin(scales.vpvs)) + 2 * (scales.nearby_s + 2 * pairs.reach().max())
    own, rows = pairs.renumbered()
    copies = replace(
        pairs.take(np.tile(np.arange(len(pairs)), n_shifts)),
        p_row=np.tile(own.p_row, n_shifts) + copy * len(rows),
        s_row=np.tile(own.s_row, n_shifts) + copy * len(rows),
        p_time=np.tile(pairs.p_time - pairs.p_time.min(), n_shifts) + shift + copy * period,
    )
    return _Chance(np.sort(search(copies).support), n_shifts)
