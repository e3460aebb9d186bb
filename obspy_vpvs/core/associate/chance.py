"""How many stations an event needs, from the events that shifted clocks give."""

import math

import numpy as np

from obspy_vpvs.core.associate.search import Candidates, find_events

MAX_CHANCE_SHARE = 0.15
"""Of all events. Of those with the fewest stations, at most half may be chance."""

# The probability that chance alone gives as many events. It decides where there are few.
_SIGNIFICANCE = 0.005
_MOST_SHIFTS = 200
_ENOUGH_CHANCE_EVENTS = 100
# Longer shifts would thin out a burst of picks, and with it the chance that it holds.
_SHIFT_S = 15.0


def stations_needed(
    pairs: Candidates, vpvs: float, least: int, seed: int, most: float = math.inf
) -> tuple[int, float] | None:
    """The fewest stations at which chance events are rare, and their share; None if never."""
    from scipy.special import gammaincinv

    events = find_events(pairs, vpvs, least)
    sizes = np.array([event.size for event in events], dtype=int)
    for size in range(least, int(min(sizes.max(initial=0), most)) + 1):
        count, smallest = int((sizes >= size).sum()), int((sizes == size).sum())
        allowed = min(
            MAX_CHANCE_SHARE * count, max(smallest, 1) / 2, gammaincinv(count, _SIGNIFICANCE)
        )
        larger = [event for event in events if event.size > size]
        # Larger events take their picks first, so those are not there for chance to use.
        expected = _chance_events(pairs.without(larger), vpvs, size, allowed, seed)
        if expected is not None:
            return size, expected / count
    return None


def _chance_events(
    pairs: Candidates, vpvs: float, size: int, allowed: float, seed: int
) -> float | None:
    """The mean count under shifted clocks, or None if above ``allowed``. It shifts until sure."""
    if not len(pairs.station):
        return 0.0
    random, reach = np.random.default_rng(seed), max(_SHIFT_S, pairs.s_minus_p.max())
    total = 0
    for shifts in range(1, _MOST_SHIFTS + 1):
        clocks = random.uniform(-reach, reach, pairs.station.max() + 1)
        total += len(find_events(pairs, vpvs, size, clocks))
        doubt = 2 * math.sqrt(total)
        if total - doubt > allowed * shifts or total + 1 > allowed * _MOST_SHIFTS:
            return None
        if total >= _ENOUGH_CHANCE_EVENTS or (
            shifts >= 10 and total + doubt + 3 < allowed * shifts
        ):
            break
    return total / shifts if total + 1 <= allowed * shifts else None
