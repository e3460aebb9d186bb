"""Learn from the picks alone how to group them. No starting value enters.

`votes` has the equation of an event's support, `chance` the support that it needs, and `errors`
and `mixing` what the grouping costs.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.associate.chance import support_needed
from obspy_vpvs.core.associate.errors import delay_error, leak
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.measuring import measured_scales
from obspy_vpvs.core.associate.mixing import mixing
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.pieces import HERE, Searcher
from obspy_vpvs.core.associate.rule import Rule
from obspy_vpvs.core.associate.scales import LONGEST, VPVS_LIMITS, Scales
from obspy_vpvs.core.associate.search import MIN_STATIONS, find_events
from obspy_vpvs.core.associate.votes import Candidates
from obspy_vpvs.core.wadati.solution import POISSON_SOLID

# Neighbours differ by a fifth in Vp/Vs − 1, which moves a usual pair by some two first scatters.
_TRIAL_RATIOS = 1 + np.geomspace(VPVS_LIMITS[0] - 1, VPVS_LIMITS[1] - 1, 15)
# The trials see at most so many picks, in runs that are long enough to hold whole events.
_SAMPLE, _RUN = 30_000, 2000
# The clearest events hold this share of all clarity. They set the scales in so many rounds.
_CLEAREST, _FIRST_ROUNDS = 0.75, 3
# The ratio has settled when a round moves it by less than this share of its standard error.
_SETTLED, _MOST_ROUNDS = 0.1, 12
# Beyond the first leak the result is flagged. The second bounds the growth of its error.
_LARGE_LEAK, _LARGEST_LEAK = 0.75, 0.9
# A sequence is too dense if this share of its events' picks belongs elsewhere.
_TOO_MANY_STRANGERS = 0.1


def learn_rule(
    picks: LoosePicks,
    probability: Floats,
    max_s_minus_p_s: float | None,
    least: int = MIN_STATIONS,
    seed: int = 0,
    searcher: Searcher = HERE,
) -> Rule | None:
    """The rule for events of ``least`` stations or more; None if no S follows a P.

    ``probability`` (n_picks,) chooses among repeats of an onset. The rule knows stations by their
    numbers, and its random steps follow their order.
    """
    scales = _first_scales(picks, max_s_minus_p_s, searcher)
    if scales is None:
        return None
    picks = picks.take(~picks.repeats(probability, scales.same_onset_s))
    rule = _with_bar(picks, scales, least, seed, searcher)
    if rule.min_support is not None:
        scales = _settled(picks, rule, max_s_minus_p_s, searcher)
        rule = _with_bar(picks, scales, least, seed, searcher)
    events = rule.group(picks, searcher)
    if not len(events):
        return Rule(rule.scales, least)
    ratio = events.ratio()
    leaked = leak(picks, rule, ratio.half_width, searcher)
    mixed = mixing(picks, events, rule, seed, searcher)
    raised = {
        "unsettled": leaked > _LARGE_LEAK or abs(ratio.vpvs - rule.scales.vpvs) > ratio.half_width,
        "too_dense": mixed.picks > _TOO_MANY_STRANGERS,
    }
    return replace(
        rule,
        chance_share=rule.chance_share + (1 - rule.chance_share) * mixed.events,
        leak=min(leaked, _LARGEST_LEAK),
        delay_error=delay_error(events, rule.scales.vpvs),
        flags=tuple(flag for flag, is_set in raised.items() if is_set),
    )


def _first_scales(
    picks: LoosePicks, max_s_minus_p_s: float | None, searcher: Searcher
) -> Scales | None:
    """The scales of the clearest events; None if no S follows a P within the limit.

    The usual S−P and then the ratio are chosen among trials, by the clarity of their events.
    """
    picks = _sample(picks.take(~picks.repeats(np.zeros(len(picks.time)), 0.0)))
    trials = [
        Scales.guessed(POISSON_SOLID, usual_s, max_s_minus_p_s or LONGEST * usual_s)
        for usual_s in _trial_s_minus_p(picks, max_s_minus_p_s or math.inf)
    ]
    if not trials:
        return None
    scales = trials[int(np.argmax(searcher.map(partial(_clarity_of_picks, picks), trials)))]
    pairs = Candidates.of(picks, scales)
    trials = [replace(scales, vpvs=float(vpvs)) for vpvs in _TRIAL_RATIOS]
    scales = trials[int(np.argmax(searcher.map(partial(_clarity, pairs), trials)))]
    for _ in range(_FIRST_ROUNDS):
        # Chance events repeat whatever is assumed, so they must have no say yet.
        events = _clearest(Rule(scales).trials(picks))
        vpvs = events.ratio().vpvs
        if math.isnan(vpvs):
            break
        scales = measured_scales(events, vpvs, max_s_minus_p_s, with_delays=False)
    return scales


def _sample(picks: LoosePicks) -> LoosePicks:
    """Runs of consecutive picks, spread evenly over all of them."""
    run = np.sort(picks.time).searchsorted(picks.time) // _RUN
    return picks.take(run % (len(run) // _SAMPLE + 1) == 0)


def _trial_s_minus_p(picks: LoosePicks, max_s_minus_p_s: float) -> list[float]:
    """The median time from a P to the next S, that of the shorter half, and so on.

    The true pairs may be few among the false, but they are among the short ones.
    """
    times = np.sort(picks.p_to_s())
    times = times[times <= max_s_minus_p_s]
    trials = times[len(times) // 2 :][:1].tolist()
    while len(times := times[: len(times) // 2]) >= MIN_STATIONS:
        if 2 * (median := float(times[len(times) // 2])) < trials[-1]:
            trials.append(median)
    return trials


def _clarity(pairs: Candidates, scales: Scales) -> float:
    """The sum of squared supports: one whole event counts for more than its parts or chance."""
    return float(np.sum(find_events(pairs, scales, MIN_STATIONS).support ** 2))


def _clarity_of_picks(picks: LoosePicks, scales: Scales) -> float:
    return _clarity(Candidates.of(picks, scales), scales)


def _clearest(events: Events) -> Events:
    order = np.argsort(-events.support, kind="stable")
    clarity = events.support[order] ** 2
    before = np.cumsum(clarity) - clarity
    return events.take((before < _CLEAREST * clarity.sum())[np.argsort(order)])


def _with_bar(picks: LoosePicks, scales: Scales, least: int, seed: int, searcher: Searcher) -> Rule:
    """An event needs the support that chance seldom has, and the stations that this takes."""
    bar = support_needed(searcher.candidates(picks, scales), scales, MIN_STATIONS, seed, searcher)
    if bar is None:
        return Rule(scales, least)
    rule = Rule(scales, MIN_STATIONS, *bar)
    events = rule.group(picks, searcher)
    usual_vote = events.support.sum() / len(events.pairs)
    return replace(rule, min_stations=max(least, math.ceil(bar.support / usual_vote)))


def _settled(
    picks: LoosePicks, rule: Rule, max_s_minus_p_s: float | None, searcher: Searcher
) -> Scales:
    """Feed the measured scales back until the ratio repeats, since the assumed one leaks in."""
    scales, tried = rule.scales, []
    for _ in range(_MOST_ROUNDS):
        tried.append(scales.vpvs)
        events = replace(rule, scales=scales).group(picks, searcher)
        ratio = events.ratio()
        if math.isnan(ratio.vpvs):
            break
        scales = measured_scales(events, ratio.vpvs, max_s_minus_p_s, with_delays=True)
        moved = np.abs(np.array(tried) - scales.vpvs).min()
        if len(tried) > 1 and not moved > _SETTLED * ratio.std_error:
            break
    return scales
