import json

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.figure import Figure
from obspy import UTCDateTime, read_events
from obspy.core.event import Pick, WaveformStreamID
from obspy.io.quakeml.core import _validate
from support.loose_picks import EXAMPLE, n_matched, simulated, with_shifted_clocks

import obspy_vpvs as vpvs

PICKS, ORIGINS = simulated(events=15, span_s=900, false=8)
RESULT = vpvs.associate(PICKS)


def times(result):
    return [event.origin_time for event in result.events]


@pytest.mark.parametrize("true", [1.55, 1.7, 2.1])
def test_finds_the_events_and_their_ratio_from_any_start(true):
    picks, origins = simulated(2, vpvs=true, stations=16, false=100)
    low, high = (vpvs.associate(picks, start) for start in (1.6, 1.9))
    assert abs(low.vpvs - high.vpvs) < 0.002 and low.vpvs == pytest.approx(true, abs=0.012)
    assert n_matched(times(low), origins) == 40 and low.n_events <= 43 and not low.flags


def test_false_picks_raise_the_stations_needed():
    picks, origins = EXAMPLE["loose_picks"](1, events=15, span_s=1200, false=200)
    result = vpvs.associate(picks.drop(columns="event"))
    paired = picks[picks.event >= 0].groupby(["event", "station"]).size() == 2
    large = origins[paired.groupby("event").sum() >= result.min_stations]
    assert RESULT.min_stations == 3 < result.min_stations
    assert n_matched(times(result), large) == len(large) > 12 and result.n_events <= 16


def test_stations_on_slow_ground_make_no_second_event():
    picks, origins = simulated(4, events=15, stations=12, false=0)
    slow = (picks.phase == "S") & (picks.station < "XX.S04")
    result = vpvs.associate(picks.assign(time=picks.time + pd.to_timedelta(0.6 * slow, "s")))
    assert result.n_events == n_matched(times(result), origins) == 15


def test_a_distant_event_among_sparse_local_ones_is_kept():
    local, _ = simulated(false=0)
    distant, origin = simulated(5, events=1, false=0, size_km=200)
    assert n_matched(times(vpvs.associate(pd.concat([local, distant]))), origin) == 1


@pytest.mark.parametrize("seed", range(3))
def test_chance_gives_no_ratio_and_no_file(seed, run_cli, tmp_path):
    picks = with_shifted_clocks(simulated(seed, events=60, span_s=600)[0], seed)
    picks.to_csv(tmp_path / "in.csv", index=False)
    status, out, err = run_cli("associate", tmp_path / "in.csv", "-o", tmp_path / "out.xml")
    assert (status, out) == (2, "") and "chance would explain" in err
    assert not (tmp_path / "out.xml").exists()


@settings(max_examples=10)
@given(st.randoms(use_true_random=False), st.integers(-(10**8), 10**8))
def test_neither_the_order_nor_the_date_matters(random, shift_s):
    moved = PICKS.sample(frac=1, random_state=random.randrange(100))
    result = vpvs.associate(moved.assign(time=moved.time + pd.Timedelta(seconds=shift_s)))
    assert result.vpvs == pytest.approx(RESULT.vpvs, abs=1e-5) and result.n_events == 15


def test_every_pick_is_in_one_event_or_has_a_reason():
    odd = PICKS.iloc[:4].assign(phase=["IAML", "", "P", "P"], station=["A", "A", "", "A"])
    odd.iloc[3, 2] = pd.NaT
    result = vpvs.associate(pd.concat([PICKS, PICKS, odd]))
    table = result.to_dataframe()
    assert len(table) == result.n_picks == 2 * result.n_pairs + sum(result.left_out.values())
    assert len(table) == 2 * len(PICKS) + 4
    assert (table.event_id.isna() == table.reason.notna()).all()
    assert result.left_out["duplicate"] >= len(PICKS) and result.vpvs == RESULT.vpvs
    for reason in ("other_phase", "no_phase", "no_station", "no_time"):
        assert result.left_out[reason] == 1
    assert not table.dropna(subset="event_id").duplicated(["event_id", "station", "phase"]).any()


@pytest.mark.parametrize("name", ["out.xml", "out.csv", "out.tsv"])
def test_wadati_and_monitor_read_what_it_writes(name, tmp_path):
    RESULT.write(tmp_path / name)
    again = vpvs.wadati_joint(tmp_path / name)
    assert (again.vpvs, again.n_pairs) == (pytest.approx(RESULT.vpvs), RESULT.n_pairs)
    assert vpvs.monitor(tmp_path / name).vpvs == pytest.approx(1.7, abs=0.02)


def test_its_quakeml_is_valid_and_holds_the_fit(tmp_path):
    RESULT.write(path := tmp_path / "out.xml")
    assert _validate(str(path)) and len(read_events(path)) == len(RESULT.to_catalog()) == 15
    stored = vpvs.read_results(path)[0]
    assert stored == RESULT.fit and "are chance" in stored.notes[-1]


@pytest.mark.parametrize(
    "columns",
    [
        {"station": "trace_id", "time": "peak_time"},
        {"station": "station_id", "time": "phase_time", "phase": "phase_type"},
    ],
    ids=["seisbench", "phasenet"],
)
def test_reads_the_tables_of_pickers(columns):
    assert vpvs.associate(PICKS.rename(columns=columns)).vpvs == RESULT.vpvs


def test_another_library_s_picks_are_refused_by_their_full_name():
    pick = type("Pick", (), {"__module__": "seisbench.util.annotations"})()
    with pytest.raises(vpvs.VpVsError, match=r"a DataFrame or a path, not seisbench\.Pick"):
        vpvs.associate([pick])


def test_reads_eqtransformer_s_row_for_each_detection():
    rows = {f"{p.lower()}_arrival_time": PICKS.time.where(PICKS.phase == p) for p in "PS"}
    table = pd.DataFrame({"network": "XX", "station": PICKS.station.str[3:], **rows})
    assert vpvs.associate(table).vpvs == RESULT.vpvs


def test_takes_calls_picks_and_json_lines(tmp_path):
    rows = [(UTCDateTime(p.time), f"{p.station}..HHZ", p.phase) for p in PICKS.itertuples()]
    calls = [vpvs.PhaseCall(*row, 0.9) for row in rows]
    picks = [
        Pick(time=time, waveform_id=WaveformStreamID(seed_string=name), phase_hint=phase)
        for time, name, phase in rows
    ]
    (path := tmp_path / "calls.jsonl").write_text("\n".join(json.dumps(c.to_dict()) for c in calls))
    vpvs.PhaseCalls(calls).write(tmp_path / "calls.json")
    vpvs.PhaseCalls(calls).write(tmp_path / "calls.csv")
    for source in (calls, picks, path, tmp_path / "calls.json", tmp_path / "calls.csv"):
        assert vpvs.associate(source).vpvs == pytest.approx(RESULT.vpvs)
    path.write_text(path.read_text() + '\n{"kind": "phase", "time": "noon"}')
    with pytest.raises(vpvs.VpVsError, match=f"calls.jsonl, line {len(calls) + 1}"):
        vpvs.associate(path)


def test_the_files_of_live_are_refused_by_wadati_and_grouped(run_cli, example_data, tmp_path):
    run_cli("live", "--replay", example_data / "live_example.mseed", "-o", tmp_path)
    for source in (tmp_path, example_data / "loose_picks.csv"):
        for command in ("wadati", "monitor", "check"):
            status, _, err = run_cli(command, source)
            assert status == 2 and "group them with associate" in err
    result = vpvs.associate(tmp_path)
    origins = UTCDateTime(2024, 1, 1).timestamp + np.array([10, 40])
    assert n_matched(times(result), origins) == 2 and "few_events" in result.flags


def test_classify_takes_ungrouped_picks(run_cli, example_data, tmp_path):
    waveforms = example_data / "classify" / "waveforms.mseed"
    calls = vpvs.classify_picks(waveforms, example_data / "classify" / "picks.xml")
    calls.to_dataframe()[["time", "seed_id", "label"]].to_csv(tmp_path / "in.csv", index=False)
    words = ["classify", waveforms, "--picks", tmp_path / "in.csv", "-o"]
    assert run_cli(*words, tmp_path / "out.csv")[0] == run_cli(*words, tmp_path / "o.xml")[0] == 0
    assert [c.phase for c in vpvs.read_results(tmp_path / "o.xml")] == [c.phase for c in calls]
    assert "group them with associate" in run_cli("wadati", tmp_path / "o.xml")[2]
    assert pd.read_csv(tmp_path / "out.csv").phase.fillna("").tolist() == [
        call.phase or "" for call in calls
    ]


def test_it_is_a_table_a_dict_and_a_panel(tmp_path):
    assert not any("obspy" in str(type(cell)) for cell in RESULT.to_dataframe().iloc[0])
    assert "<table" in RESULT._repr_html_()
    assert vpvs.Association.from_dict(json.loads(json.dumps(RESULT.to_dict()))) == RESULT
    figure = Figure()
    mine, other = figure.subplots(2)
    assert RESULT.plot(tmp_path / "mine.png", ax=mine) is figure
    assert mine.has_data() and not other.has_data() and figure.axes == [mine, other]
    assert all(axes.has_data() for axes in RESULT.plot().axes)


@pytest.mark.parametrize("given", ["in.csv", "."])
def test_the_command_never_replaces_its_input(given, run_cli, tmp_path):
    PICKS.to_csv(path := tmp_path / "in.csv", index=False)
    before = path.read_bytes()
    status, _, err = run_cli("associate", tmp_path / given, "-o", path)
    assert status == 2 and "it is an input" in err and path.read_bytes() == before


@pytest.mark.parametrize(
    ("picks", "options", "message"),
    [
        (PICKS, {"vpvs": 1}, "vpvs"),
        (PICKS, {"min_stations": 2}, "min_stations"),
        (PICKS, {"max_s_minus_p_s": 0}, "max_s_minus_p_s"),
        (PICKS, {"min_stations": 11}, "needs 11 stations with a P and a later S, and 10 have"),
        (PICKS[PICKS.phase == "P"], {}, "and 0 have"),
        ([], {}, "there are no picks"),
        (7, {}, "not int"),
    ],
)
def test_mistakes_are_named(picks, options, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        vpvs.associate(picks, **options)


def test_phasenet_s_picks_at_ridgecrest_give_the_catalog_s_events_and_ratio(reference_data):
    picks = pd.read_csv(reference_data / "network" / "phasenet_picks.csv")
    catalog = pd.read_csv(reference_data / "waveforms/ridgecrest/continuous/all_picks.csv")
    origins = np.array([UTCDateTime(time).timestamp for time in catalog.origin_time.unique()])
    low, high = (vpvs.associate(picks, start) for start in (1.6, 1.9))
    assert abs(low.vpvs - high.vpvs) < 0.005 and low.vpvs == pytest.approx(1.686, abs=0.01)
    assert n_matched(times(low), origins) >= 85
    with pytest.raises(vpvs.VpVsError, match="chance"):
        vpvs.associate(with_shifted_clocks(picks, 0))


def test_long_station_codes_give_valid_quakeml_and_come_back(tmp_path):
    picks = PICKS
    result = vpvs.associate(picks.assign(station="BOREHOLE-" + picks.station))
    result.write(path := tmp_path / "out.xml")
    assert _validate(str(path))
    assert vpvs.wadati_joint(path).events[0].pairs[0].station.startswith("BOREHOLE-")
