"""The steps of the grouping, against the slow and obvious computation."""

import numpy as np
import pytest
from support.loose_picks import EXAMPLE, seconds

from obspy_vpvs.core.associate.errors import delay_error
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.fragments import are_fragments
from obspy_vpvs.core.associate.learning import learn_rule
from obspy_vpvs.core.associate.measuring import measured_scales
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.rule import Rule
from obspy_vpvs.core.associate.scales import Scales
from obspy_vpvs.core.associate.search import find_events
from obspy_vpvs.core.associate.votes import Candidates
from obspy_vpvs.core.ratio import PooledRatio

SCALES = Scales(1.7, 3.0, 0.4, 0.12, 20.0)


def loose(seed=0, **options):
    table = EXAMPLE["loose_picks"](seed, **options)[0]
    station = table.station.str[-2:].astype(int).to_numpy()
    return LoosePicks(station, seconds(table).to_numpy(), (table.phase == "P").to_numpy())


PICKS = loose(span_s=400, false=30)


def test_pairs_and_rates_are_those_of_a_count_by_hand():
    station, time, is_p = PICKS
    same, later = station[:, None] == station, time - time[:, None]
    expected = np.argwhere(same & is_p[:, None] & ~is_p & (later > 0) & (later <= 8.005))
    p, s, _ = PICKS.pairs(8.005)
    assert sorted(zip(p, s, strict=True)) == list(map(tuple, expected))
    others = (same & (is_p[:, None] == is_p) & (np.abs(later) < 30.005)).sum(axis=1) - 1
    assert PICKS.rate(30.005, np.inf, own=0) == pytest.approx(others / 60.01)


def test_the_densities_hold_all_probability():
    s_minus_p = np.geomspace(3 / 20, 3 * 20, 5000)
    middles = np.sqrt(s_minus_p[1:] * s_minus_p[:-1])
    assert SCALES.density(middles) @ np.diff(s_minus_p) == pytest.approx(1, abs=1e-3)
    pairs, misfit = Candidates.of(PICKS, SCALES), np.linspace(-20, 20, 40_001)
    shape = np.exp(pairs.vote(np.zeros(len(misfit), int), misfit) - pairs.full_vote[0])
    assert shape.sum() * 0.001 * 0.375 / pairs.scatter[0] == pytest.approx(1, abs=1e-3)


def test_fragments_are_those_of_a_comparison_of_all_events():
    picks = loose(span_s=400, stations=24, false=60)
    events = find_events(Candidates.of(picks, SCALES), SCALES, 3)
    stations = [set(picks.station[rows[:, 0]]) for rows in events.each()]
    ends = [np.quantile(picks.time[rows[:, 1]], 0.75) for rows in events.each()]
    ends = np.maximum(ends, events.time + 3 * 1.7 / 0.7)
    expected = [
        any(
            events.support[j] > events.support[i]
            and events.time[i] < ends[j]
            and events.time[j] < ends[i]
            and 5 * len(stations[i] & stations[j]) <= len(stations[i])
            for j in range(len(events))
        )
        for i in range(len(events))
    ]
    assert are_fragments(events, SCALES).tolist() == expected and any(expected)


def test_a_stretch_with_margins_is_grouped_as_within_the_whole():
    picks = loose(1, events=300, span_s=6000, false=200)
    rule = learn_rule(picks, np.zeros(len(picks.time)), None)
    low, high = picks.time.min() + np.array([2000, 4000])
    margin = rule.scales.background_s + rule.scales.max_s_minus_p_s
    part = picks.take((picks.time > low - margin) & (picks.time < high + margin))

    def inside(some):
        events = rule.group(some)
        events = events.take((events.time > low) & (events.time < high))
        return [some.time[rows].tolist() for rows in events.each()]

    assert inside(part) == inside(picks) and len(inside(part)) > 80


def test_the_error_from_delays_is_the_scatter_that_such_delays_give():
    scales = Scales(1.7, 3.0, 0.4, 0.12, 20.0, (0.1, -0.1) * 5)
    events = Rule(scales, min_support=0.0).group(loose(false=0))
    pairs, random = events.pairs, np.random.default_rng(0)
    design = np.c_[pairs.p_time - events.time[events.event], np.eye(len(events))[events.event]]
    # Ten measured delays have eight degrees of freedom.
    delays = random.normal(0, 0.1 * 0.7 * (10 / 8) ** 0.5, (10, 2000))
    slopes = np.linalg.lstsq(design, delays[pairs.station], rcond=None)[0][0]
    assert delay_error(events, 1.7) == pytest.approx(slopes.std(), rel=0.05)


def test_a_leak_widens_the_interval_by_the_sum_of_its_rounds():
    parts = {"std_error_events": 0.03, "std_error_stations": 0.01, "n_events": 9}
    fit = PooledRatio.about(1.7, np.hypot(0.03, 0.01), 2 * np.hypot(0.03, 0.01), **parts)
    wider = Rule(SCALES, leak=0.6, delay_error=0.04, flags=("too_dense",)).allowed_for(fit)
    assert wider.std_error == pytest.approx(0.05 * sum(0.6**n for n in range(99)))
    assert wider.ci95 == pytest.approx((1.45, 1.95)) and wider.flags == ("imprecise", "too_dense")


@pytest.mark.filterwarnings("error")
def test_any_handful_of_picks_gives_a_rule_or_none():
    random, n_rules = np.random.default_rng(0), 0
    for count in range(60):
        time = random.integers(0, random.choice([3, 30, 3000]), count) / 10
        picks = LoosePicks(random.integers(0, 4, count), time, random.random(count) < 0.5)
        if rule := learn_rule(picks, np.zeros(count), None):
            rows, n_rules = rule.trials(picks).rows, n_rules + 1
            assert len(np.unique(rows)) == rows.size
    assert n_rules > 40


def test_the_scatter_is_measured_though_delays_and_origin_times_take_some_of_it():
    event, station = np.indices((12, 30)).reshape(2, -1)
    rows, ones, sizes = np.arange(len(event)), np.ones(len(event)), []
    for seed in range(40):
        p_time = 100 * event + 3 / 0.7 + 0.2 * np.random.default_rng(seed).standard_t(4, len(event))
        pairs = Candidates(station, rows, rows, p_time, 3 * ones, 0 * ones, ones, ones)
        events = Events(100.0 * np.arange(12), np.ones(12), event, pairs)
        sizes.append(measured_scales(events, 1.7, None, with_delays=True).scatter_s)
    assert np.mean(sizes) == pytest.approx(0.2, rel=0.04)
