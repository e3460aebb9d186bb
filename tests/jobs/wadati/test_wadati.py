import csv
import json
import math
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from obspy import Catalog, UTCDateTime, read_events
from obspy.core.event import Arrival, Event, Origin, Pick, WaveformStreamID
from support.catalog_building import ORIGIN, make_catalog, make_event

import obspy_vpvs as vpvs

METHODS = ("robust", "hypoellipse", "yoshiyama")


@pytest.fixture(scope="module")
def yoshiyama(example_data):
    return read_events(example_data / "yoshiyama1957.xml")


@pytest.mark.parametrize("errors_as", ["uncertainty", "weight", "code"])
def test_hypoellipse_reproduces_the_programs_sample_run(example_data, errors_as):
    minute, event = UTCDateTime(1987, 11, 1, 11, 41), Event(origins=[Origin()])
    with open(example_data / "tables" / "hypoellipse_1987_alaska.csv") as table:
        for row, wave in ((row, wave) for row in csv.DictReader(table) for wave in "ps"):
            weight = float(row[f"{wave}_weight"])
            time, stream = (
                minute + float(row[f"{wave}_time_s"]),
                WaveformStreamID("AK", row["station"]),
            )
            pick = Pick(time=time, waveform_id=stream, phase_hint=wave.upper())
            event.picks.append(pick)
            if errors_as == "uncertainty":
                pick.time_errors.uncertainty = 0.1 / weight**0.5
            else:
                value = weight if errors_as == "weight" else {1: 0, 0.04: 1, 0.01: 2}[weight]
                event.origins[0].arrivals.append(
                    Arrival(pick_id=pick.resource_id, time_weight=value)
                )
    result = vpvs.wadati(event, method="hypoellipse", weight_codes=errors_as == "code")
    fits = (result.regressions["s_on_p"], result.regressions["p_on_s"], result)
    found = [value for fit in fits for value in (fit.vpvs, fit.std_error)]
    assert found == pytest.approx([1.7849, 0.0188, 1.7676, 0.0171, 1.7670, 0.0255], abs=2e-4)
    assert result.s_intercept_s == pytest.approx(-20.11, abs=0.01)
    assert result.origin_time - minute == pytest.approx(26.21, abs=0.01)


def test_yoshiyamas_events_5_6_and_8(yoshiyama):
    result = vpvs.wadati_joint(yoshiyama[:3], method="yoshiyama")
    assert result.vpvs == pytest.approx(1.665, abs=0.002)
    assert (result.n_pairs, result.left_out) == (27, {"rejected": 10})
    a = 1 / (result.vpvs - 1)
    assert (a, result.std_error * a**2) == pytest.approx((1.506, 0.036), abs=0.001)
    squares = sum((a * pair.residual_s) ** 2 for event in result.events for pair in event.pairs)
    assert squares == pytest.approx(7.63, abs=0.01)
    for event, fit in zip(yoshiyama, result.events, strict=False):
        assert abs(fit.origin_time - event.origins[0].time) < 0.05  # the printed b, for a = 1.504


def test_yoshiyamas_events_9_to_14_give_the_least_squares_slope_not_the_printed_one(yoshiyama):
    result = vpvs.wadati_joint(yoshiyama[3:], method="yoshiyama")
    assert 1 / (result.vpvs - 1) == pytest.approx(1.395, abs=0.001)


def test_the_example_is_what_its_script_makes(example_data, tmp_path):
    subprocess.run(
        [sys.executable, example_data / "make_yoshiyama.py", tmp_path / "a.xml"], check=True
    )
    assert read_events(tmp_path / "a.xml") == read_events(example_data / "yoshiyama1957.xml")


def test_a_mispick_is_rejected_and_reported():
    result = vpvs.wadati(make_event(late_s={3: 1.5}))
    assert result.vpvs == pytest.approx(1.75, abs=0.01)
    assert abs(result.origin_time - ORIGIN) < 0.05
    assert result.poisson_ratio == pytest.approx(0.2576, abs=0.003)
    assert [(p.station, round(p.residual_s, 1)) for p in result.rejected] == [("XX.S3", 1.5)]
    assert (result.n_pairs, result.left_out, result.flags) == (7, {"outlier": 2}, ())
    assert "XX.S3" in str(result)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("event", "flag"),
    [
        ({"travel": (2.0, 9.0)}, "too_few_pairs"),
        ({"travel": (2.0, 5.0, 9.0)}, "too_few_pairs"),
        ({"travel": (5.0, 5.1, 5.2, 5.3, 5.4, 5.5)}, "short_spread"),
        ({"vpvs": 1.2}, "unphysical"),
        ({"vpvs": 4.5}, "unphysical"),
    ],
)
def test_doubtful_ratios_are_flagged(event, flag, method):
    for fit in (vpvs.wadati, vpvs.wadati_joint):
        result = fit(make_event(**event), method=method)
        assert flag in result.flags
        assert flag in result.headline()


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (Catalog(), "no events"),
        (Event(), "hold no picks"),
        (Event(picks=make_event().picks[::2]), "no pick is a direct or refracted S .*8 no_partner"),
        (make_event(travel=(2.0,)), "a line needs two"),
        (make_event(travel=(4.0, 4.0, 4.0)), "P times of an event are the same"),
        (make_event(travel=(300.0, 400.0)), "raise the S-P limit"),
        (42, "not int"),
        ("nowhere.xml", "no such file"),
    ],
)
def test_errors_name_the_cause(source, cause):
    for fit in (vpvs.wadati, vpvs.wadati_joint):
        with pytest.raises(vpvs.VpVsError, match=cause):
            fit(source)


def test_wrong_arguments_are_named():
    with pytest.raises(vpvs.VpVsError, match="use wadati_joint"):
        vpvs.wadati(make_catalog())
    with pytest.raises(vpvs.VpVsError, match="'ols'"):
        vpvs.wadati(make_event(), method="ols")
    with pytest.raises(vpvs.VpVsError, match="'max_sp'"):
        vpvs.wadati(make_event(), max_sp=3)


@pytest.mark.parametrize("method", METHODS)
def test_bad_events_do_not_stop_a_catalog(method):
    catalog = make_catalog()[1:]
    catalog.extend([Event(), Event(picks=[Pick()]), make_event("one", travel=(3.0,))])
    catalog.append(make_event("flat", travel=(4.0, 4.0, 4.0)))
    before = catalog.copy()
    result = vpvs.wadati_joint(catalog, method=method)
    assert result.vpvs == pytest.approx(1.75, abs=0.01)
    assert [math.isnan(event.vpvs) for event in result.events] == [False] * 5 + [True] * 4
    assert all(event.flags for event in result.events[5:])
    assert abs(result.events[7].origin_time - ORIGIN) < 0.1  # one pair and the common ratio
    assert result.n_picks == 2 * result.n_pairs + sum(result.left_out.values()) == 89
    assert catalog == before


@given(
    st.lists(st.lists(st.tuples(st.integers(0, 40), st.integers(1, 30)), max_size=7), max_size=4),
    st.sampled_from(METHODS),
)
@pytest.mark.filterwarnings("error")
def test_any_times_give_strict_json_or_our_error(events, method):
    catalog = [
        Event(
            picks=[
                Pick(
                    time=ORIGIN + time / 2,
                    phase_hint=phase,
                    waveform_id=WaveformStreamID("X", str(n)),
                )
                for n, (p, lag) in enumerate(readings)
                for phase, time in (("P", p), ("S", p + lag))
            ]
        )
        for readings in events
    ]
    try:
        result = vpvs.wadati_joint(catalog, method=method)
    except vpvs.VpVsError as error:
        assert "no Vp/Vs" in str(error)
        return
    assert (
        type(result).from_dict(json.loads(json.dumps(result.to_dict(), allow_nan=False))) == result
    )
    for fit in (result, *result.events):
        assert fit.flags or (2**0.5 <= fit.vpvs <= 3 and fit.ci95[0] <= fit.vpvs <= fit.ci95[1])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("method", METHODS)
def test_thousands_of_senseless_events_do_not_stop_a_catalog(tmp_path, method):
    rng, path = np.random.default_rng(0), tmp_path / "picks.csv"
    event = np.repeat(np.arange(4000), rng.integers(1, 7, 4000))
    p = rng.uniform(0, 1, len(event)) * rng.choice([0.1, 1, 30], 4000)[event]
    columns = [event, np.arange(len(event)) % 7, p, p + rng.uniform(0.1, 20, len(event))]
    errors = rng.choice([0.01, 0.1, 1], (2, len(event)))
    header = "event,station,p,s,p_error,s_error"
    np.savetxt(path, np.c_[*columns, *errors], ["%d"] * 2 + ["%.2f"] * 4, ",", header=header)
    result = vpvs.annotate(path, tmp_path / "out.xml", method=method)
    assert len(result.events) == 4000
    assert all(fit.flags or 2**0.5 <= fit.vpvs <= 3 for fit in result.events)
    assert not any(abs(fit.vpvs) > 1000 for fit in result.events)


def test_events_are_fitted_only_when_asked_for_and_behave_as_a_tuple(example_data, monkeypatch):
    import pickle

    with monkeypatch.context() as patched:
        patched.setattr("obspy_vpvs.jobs.wadati.fits.fit_each", None)
        result = vpvs.wadati_joint(example_data / "yoshiyama1957.xml")
    events = tuple(result.events)
    assert len(result.events) == 9 and result.events[-1] is events[8]
    assert result.events == events and result.events[2:4] == events[2:4]
    assert () + result.events + events == events + events
    copies = pickle.loads(pickle.dumps(result)).events
    assert [copy.to_dict() for copy in copies] == [event.to_dict() for event in events]
