from collections import Counter
from math import nan

import pytest
from hypothesis import given
from hypothesis import strategies as st

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.pairing import REASONS, PairingOptions, pair_picks
from obspy_vpvs.core.picks import build_table
from obspy_vpvs.core.records import ArrivalRecord, EventRecord, OriginRecord, PickRecord


def pick(name, phase, time, station="A", network="XX", **more):
    return PickRecord(name, network, station, phase, time, **more)


def origin(name="o", time=nan, rejected=False, **arrivals):
    records = {key: ArrivalRecord(*(*value, nan, nan)[:3]) for key, value in arrivals.items()}
    return OriginRecord(name, time, rejected=rejected, arrivals=records)


def run(picks, origins=(), preferred="o", **options):
    table = build_table([EventRecord("e", picks, origins, preferred)])
    pairs, reason = pair_picks(table, PairingOptions(**options))
    names = [(table.id[p], table.id[s]) for p, s in zip(pairs.p_row, pairs.s_row, strict=True)]
    return names, {table.id[row]: REASONS[r] for row, r in enumerate(reason) if r}, pairs


P, S = pick("p", "P", 1.0), pick("s", "S", 2.0)
PAIRED = [("p", "s")]


@pytest.mark.parametrize(
    ("picks", "pairs", "left_out"),
    [
        ([P, S], PAIRED, {}),
        ([pick("p", "p", 1), pick("s", "s", 2)], PAIRED, {}),
        ([pick("p", "P1", 1), pick("s", "Sg", 2)], PAIRED, {}),
        ([pick("p", "Pb", 1), pick("s", "S*", 2)], PAIRED, {}),
        ([P._replace(location="00", channel="EHZ"), S._replace(channel="HNE")], PAIRED, {}),
        ([P._replace(network=""), S._replace(station="a ")], PAIRED, {}),
        ([P, S._replace(network="YY")], [], {"p": "no_partner", "s": "no_partner"}),
        ([pick("p", "Pn", 1), pick("s", "Sg", 2)], [], dict.fromkeys("ps", "unlike_phases")),
        (
            [pick("pn", "Pn", 1), pick("pg", "Pg", 2), pick("sn", "Sn", 3), pick("sg", "Sg", 4)],
            [("pn", "sn"), ("pg", "sg")],
            {},
        ),
        ([pick("x", "P", 1), pick("p", "Pg", 1), pick("s", "Sg", 2)], PAIRED, {"x": "duplicate"}),
        ([P, pick("s", "Sn", 2), pick("x", "Sg", 3)], PAIRED, {"x": "unlike_phases"}),
        *(
            ([P, S, pick("x", n, 1.5)], PAIRED, {"x": "other_phase"})
            for n in ("IAML", "pP", "SmS", "?", "")
        ),
        (
            [P._replace(mode="manual"), S, pick("x", "P", 0.9, mode="automatic", uncertainty=0.01)],
            PAIRED,
            {"x": "duplicate"},
        ),
        (
            [P._replace(mode="manual"), pick("x", "Pg", 0.9, mode="automatic"), pick("s", "Sg", 2)],
            PAIRED,
            {"x": "duplicate"},
        ),
        ([P, S, pick("x", "P", 0.9, mode="manual", rejected=True)], PAIRED, {"x": "rejected"}),
        (
            [P._replace(probability=0.9), S, pick("x", "P", 0.9, probability=0.4)],
            PAIRED,
            {"x": "duplicate"},
        ),
        ([P, S._replace(time=0.5)], [], dict.fromkeys("ps", "s_before_p")),
        ([P, S._replace(time=nan)], [], {"p": "no_partner", "s": "no_time"}),
        ([P._replace(station=""), S._replace(station="")], [], dict.fromkeys("ps", "no_station")),
        ([P, S._replace(uncertainty=99999.9)], [], {"p": "no_partner", "s": "zero_weight"}),
        ([P, S._replace(time=300.0)], [], dict.fromkeys("ps", "s_minus_p_limit")),
    ],
)
def test_pairing_by_hints(picks, pairs, left_out):
    assert run(picks)[:2] == (pairs, left_out)


def on(sensor, name, phase, time, **more):
    location, channel = sensor.split(".")
    return pick(name, phase, time, location=location, channel=channel, **more)


@pytest.mark.parametrize(
    "others",
    [
        [on("10.HHZ", "x", "P", 0.9)],
        [on("00.HNE", "x", "S", 1.9, uncertainty=0.01)],
        [on("10.HHZ", "x", "P", 0.9), on("10.HHN", "y", "S", 1.9, uncertainty=0.5)],
        [on("10.HHZ", "x", "P", 0.9, uncertainty=0.05), on("10.HHN", "y", "S", 3, uncertainty=0.5)],
        [on("10.HHZ", "x", "P", 0.9), on("20.HHN", "y", "S", 1.9)],
    ],
)
@pytest.mark.parametrize("phase", ["P", "Pg"])
def test_the_p_and_s_of_one_sensor_are_preferred(others, phase):
    own = [on("00.HHZ", "p", phase, 1), on("00.HHE", "s", "S", 2)]
    assert run(others + own)[:2] == (PAIRED, {other.id: "duplicate" for other in others})


def test_a_manual_pick_beats_an_automatic_one_of_the_same_sensor_as_the_s():
    automatic = [on(".HNZ", "x", "P", 1, mode="automatic"), on(".HNE", "s", "S", 2)]
    assert run([*automatic, on(".EHZ", "p", "P", 1.1, mode="manual")])[0] == PAIRED


@pytest.mark.parametrize("reason", ["modelled", "not_existing"])
def test_no_option_admits_what_was_not_measured(reason):
    found = run([P, S._replace(void=reason)], include_rejected=True, include_unassociated=True)
    assert found[:2] == ([], {"p": "no_partner", "s": reason})


def test_arrivals_overrule_hints():
    picks = [pick("p", "", 1), pick("s", "Pg", 2), pick("x", "P", 0.9), pick("y", "P", 0.8)]
    found = run(picks, [origin(p=("Pg",), s=("Sg",), x=("pPn",))])
    assert found[:2] == (PAIRED, {"x": "other_phase", "y": "not_in_origin"})


def test_arrivals_that_point_at_nothing_leave_it_to_the_hints():
    assert run([P, S], [origin(**{"None": ("P", 0.0)})])[:2] == (PAIRED, {})


@pytest.mark.parametrize(
    ("preferred", "expected"), [("a", "p"), ("b", "q"), ("gone", "q"), ("", "q")]
)
def test_choice_of_origin(preferred, expected):
    origins = [
        origin("a", p=("P",), s=("S",)),
        origin("b", q=("P",), s=("S",)),
        origin("c", rejected=True, p=("P",), s=("S",)),
        origin("d"),
    ]
    assert run([P, pick("q", "P", 1.1), S], origins, preferred)[0] == [(expected, "s")]


@pytest.mark.parametrize(
    ("picks", "origins", "option"),
    [
        ([P, S._replace(rejected=True)], [], "include_rejected"),
        ([P, S], [origin(p=("P", 1.0), s=("S", 0.0))], "include_zero_weight"),
        ([P, S], [origin(p=("P", 1.0))], "include_unassociated"),
    ],
)
def test_options_admit_what_stays_out(picks, origins, option):
    assert run(picks, origins)[0] == []
    assert run(picks, origins, **{option: True})[0] == PAIRED


@pytest.mark.parametrize(
    ("weights", "uncertainty", "options", "errors"),
    [
        ((nan, nan), nan, {}, (0.1, 0.2)),
        ((1, 0.25), nan, {}, (0.1, 0.4)),
        ((-1, -0.25), nan, {}, (0.1, 0.4)),
        ((100, 25), nan, {}, (0.1, 0.4)),
        ((1, 0.25), 0.03, {}, (0.1, 0.03)),
        ((0, 2), nan, {"weight_codes": True, "s_error_s": 0.1}, (0.1, 1.0)),
    ],
)
def test_errors(weights, uncertainty, options, errors):
    arrivals = origin(p=("P", weights[0]), s=("S", weights[1]))
    pairs = run([P, S._replace(uncertainty=uncertainty)], [arrivals], **options)[2]
    assert (pairs.p_error[0], pairs.s_error[0]) == pytest.approx(errors)


def test_distance_limit_uses_the_stated_distance_else_s_minus_p():
    assert run([P._replace(distance_km=50), S], max_distance_km=40)[0] == []
    assert run([P, S], max_distance_km=40)[0] == PAIRED
    assert run([P, S._replace(time=9.0)], max_distance_km=40)[0] == []


def test_kilometres_written_as_degrees():
    as_degrees = 4.4 * 111.19492664455873
    arrivals = origin(time=0.0, p=("P", 1, as_degrees), s=("S", 1, as_degrees))
    assert run([P, S], [arrivals])[2].distance_km[0] == pytest.approx(4.4)


def test_an_event_given_twice_counts_once_but_a_reused_id_is_no_repeat():
    later = [P._replace(time=101.0), S._replace(time=102.0)]
    table = build_table([EventRecord("e", picks) for picks in ([P, S], [P, S], later)])
    pairs, reason = pair_picks(table)
    assert pairs.event.tolist() == [0, 2]
    assert REASONS[reason[2]] == "repeated_event"
    assert table.events.id == ["e", "e (2)", "e (3)"]


@pytest.mark.parametrize("options", [{"p_error_s": 0}, {"max_distance_km": -1}, {"s_error_s": nan}])
def test_bad_options_are_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        PairingOptions(**options)


ANY_PICK = st.tuples(
    st.sampled_from(["P", "Pg", "Pn", "S", "Sg", "Sn", "AML"]),
    st.sampled_from("AB"),
    st.sampled_from(["manual", "automatic", ""]),
    st.sampled_from(["00", "10"]),
)


@given(st.lists(ANY_PICK, max_size=14), st.randoms(use_true_random=False))
def test_each_pick_pairs_once_or_has_a_reason_in_any_order(rows, random):
    picks = [
        pick(str(n), phase, n + 20.0 * phase.startswith("S"), station, mode=mode, location=location)
        for n, (phase, station, mode, location) in enumerate(rows)
    ]
    names, left_out, _ = run(picks)
    assert Counter([*sum(names, ()), *left_out]) == Counter(p.id for p in picks)
    assert run(random.sample(picks, len(picks)))[:2] == (names, left_out)
