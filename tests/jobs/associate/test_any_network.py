"""What must hold on every network, for `associate` and for ``live --events``."""

import numpy as np
import pandas as pd
import pytest
from support import loose_picks as loose

import obspy_vpvs as vpvs

NETWORKS = {
    "scattered": loose.uneven_picks(1, 10, 30),
    "swarms": loose.uneven_picks(2, 12, 40, every_s=30, layout="swarms"),
}
AMATRICE = "catalogs/amatrice_ml_pha/phase.P4PS6.20161018.gz"


def grouped(picks, *start):
    return vpvs.associate(picks.drop(columns="event"), *start)


def running(picks, **options):
    return [event for _, event in loose.as_they_come(picks, **options)]


def renamed_and_shuffled(picks):
    random, names = np.random.default_rng(0), picks.station.unique()
    others = dict(zip(names, (f"N{n}" for n in random.permutation(len(names))), strict=True))
    return picks.assign(station=picks.station.map(others)).sample(frac=1, random_state=0)


def assert_alike(one, other):
    assert one.vpvs == pytest.approx(other.vpvs, abs=0.002)
    assert 1 / 1.5 < one.half_width / other.half_width < 1.5
    assert one.flags == other.flags


@pytest.fixture(scope="module", params=NETWORKS)
def network(request):
    picks, truth = NETWORKS[request.param]
    result = grouped(picks)
    assert result.ci95[0] < truth < result.ci95[1] and loose.score(result, picks).found > 0.9
    return picks, result


@pytest.mark.parametrize("factor", [0.01, 0.1, 4])
def test_the_size_of_the_network_plays_no_part(factor, network):
    picks, result = network
    other = grouped(loose.scaled(picks, factor))
    assert_alike(other, result)
    assert len(other.events) == len(result.events)
    assert other.left_out["unassociated"] == result.left_out["unassociated"]
    assert other.chance_share == pytest.approx(result.chance_share, abs=0.01)
    assert other.max_s_minus_p_s == pytest.approx(factor * result.max_s_minus_p_s, rel=1e-3)


@pytest.mark.parametrize("start", [1.3, 3.0])
def test_the_start_plays_no_part(start, network):
    picks, result = network
    assert grouped(picks, start).fit == result.fit


def test_the_order_of_rows_and_the_names_of_stations_play_no_part(network):
    picks, result = network
    other = grouped(renamed_and_shuffled(picks))
    assert (other.n_pairs, other.chance_share) == (result.n_pairs, result.chance_share)
    assert other.ci95 == pytest.approx(result.ci95, abs=1e-5)


def test_nor_do_size_start_and_names_in_live():
    picks, truth = NETWORKS["scattered"]
    usual = running(picks)
    assert usual[-1].ci95[0] < truth < usual[-1].ci95[1] and len(usual) >= 28
    for events in (
        running(loose.scaled(picks, 0.01)),
        running(loose.scaled(picks, 4), max_s_minus_p_s=120),
        running(renamed_and_shuffled(picks), vpvs=2.2),
    ):
        assert_alike(events[-1], usual[-1])
        assert abs(len(events) - len(usual)) <= 1


def test_a_limit_in_seconds_is_kept():
    picks = NETWORKS["scattered"][0].drop(columns="event")
    result = vpvs.associate(picks, max_s_minus_p_s=7)
    longest = max(pair.s_time_s - pair.p_time_s for e in result.events for pair in e.pairs)
    assert 6.5 < longest <= result.max_s_minus_p_s == 7


def test_a_station_with_a_large_delay_keeps_its_pairs():
    picks = loose.EXAMPLE["loose_picks"](3)[0]
    slow = (picks.station == "XX.S04") & (picks.phase == "S")
    table = grouped(loose.at_seconds(picks, loose.seconds(picks) + 0.7 * slow)).to_dataframe()
    paired = picks[picks.event >= 0].query("station == 'XX.S04'").groupby("event").size() == 2
    assert len(table.dropna(subset="event_id").query("station == 'S04'")) >= 1.9 * paired.sum()


def test_a_sequence_that_is_too_dense_is_flagged_and_its_bad_share_is_stated():
    picks = loose.EXAMPLE["loose_picks"](0, events=300, span_s=900, false=60)[0]
    result = grouped(picks)
    assert "too_dense" in result.flags
    assert 0.5 < result.chance_share / loose.score(result, picks).bad < 2


def test_rutford_s_icequakes_give_the_ratio_of_ice_from_any_start(reference_data):
    picks = pd.read_csv(reference_data / "networks/rutford/picks.csv")
    results = [vpvs.associate(picks, start) for start in (1.6, 1.73, 1.95)]
    lasts = [running(picks, vpvs=start)[-1] for start in (1.6, 1.95)]
    for answers in (results, lasts):
        assert len({answer.vpvs for answer in answers}) == 1 and answers[0].n_events >= 30
        assert answers[0].ci95[0] < 1.95 < answers[0].ci95[1] and answers[0].half_width < 0.2


def test_amatrice_s_earthquakes_stay_whole_among_false_picks(reference_data):
    picks = loose.with_false_picks(loose.catalog_picks(reference_data / AMATRICE), 0.3)
    result = grouped(picks)
    found, split, bad = loose.score(result, picks)
    assert found > 0.9 and split < 0.005 and bad < 0.01
    assert result.vpvs == pytest.approx(1.846, abs=0.005) and not result.flags
