"""Earthquakes from calls as they arrive."""

import json
import shutil
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from obspy import UTCDateTime, read, read_events
from obspy.io.quakeml.core import _validate
from support.loose_picks import n_matched, simulated, with_shifted_clocks

import obspy_vpvs as vpvs
from obspy_vpvs.core.associate import scales
from obspy_vpvs.live.events.finder import EventFinder
from obspy_vpvs.live.packets import Packet
from obspy_vpvs.live.resuming.state_file import StateFile

STORED = Path(__file__).parents[1] / "stored" / "live_state_v2.jsonl"
START = UTCDateTime(2024, 1, 1).timestamp
PICKS, ORIGINS = simulated(3, events=10, stations=8, span_s=500, false=4)
SAMPLES = np.zeros(200)


def feed(finder, picks, seconds, delays=None, state=None):
    """Yield (clock, event). Packets of 2 s come from each station, after its delay."""
    delay = {station: (delays or {}).get(station, 0) for station in picks.station.unique()}
    calls = [
        vpvs.PhaseCall(UTCDateTime(p.time), f"{p.station}..HHZ", p.phase, 0.9)
        for p in picks.itertuples()
    ]
    due = np.array([call.time.timestamp + 1 for call in calls]) + picks.station.map(delay)
    for clock in START + np.arange(*seconds, 2):
        for row in np.flatnonzero((clock - 2 < due) & (due <= clock)):
            finder.add(calls[row])
            if state:
                state.record(calls[row])
        for station, late in delay.items():
            finder.progress.note(Packet(f"{station}..HHZ", clock - late - 2, 100, SAMPLES), clock)
        for event in finder.due(clock):
            if state:
                state.record(event)
            yield clock, event


def given(*arguments, **options):
    return [event for _, event in feed(*arguments, **options)]


@pytest.fixture(scope="module")
def unbroken():
    return list(feed(EventFinder(), PICKS, (0, 560)))


def test_each_event_comes_soon_with_the_running_ratio(unbroken):
    assert n_matched([e.origin_time for _, e in unbroken], ORIGINS) == len(unbroken) == 10
    assert max(clock - event.origin_time.timestamp for clock, event in unbroken) < 40
    first, last = unbroken[0][1], unbroken[-1][1]
    assert "few_events" in first.flags and not last.flags and last.n_events == 10
    assert last.ci95[0] < last.vpvs < last.ci95[1] and last.vpvs == pytest.approx(1.7, abs=0.02)


@pytest.mark.parametrize(("delay_s", "is_used"), [(20, True), (150, False)])
def test_late_stations_are_waited_for_only_so_long(delay_s, is_used):
    late = dict.fromkeys(["XX.S00", "XX.S01", "XX.S02"], delay_s)
    found = list(feed(EventFinder(window_events=3), PICKS, (0, 720), late))
    times = [event.origin_time for _, event in found]
    assert n_matched(times, ORIGINS) == len(found) >= 9 and found[-1][1].n_events == 3
    assert np.median([clock - event.origin_time.timestamp for clock, event in found]) < 60
    assert any(pick.seed_id[:6] in late for pick in found[-1][1].picks) == is_used


def test_chance_gives_no_events():
    picks = with_shifted_clocks(simulated(events=10, span_s=150)[0], 1)
    finder = EventFinder()
    assert given(finder, picks, (-60, 240)) + list(finder.remaining()) == []


def test_memory_is_bounded(monkeypatch):
    monkeypatch.setattr("obspy_vpvs.live.events.finder._LEARNT_FROM", 60)
    monkeypatch.setattr(scales, "BACKGROUND", 15)
    finder = EventFinder(max_s_minus_p_s=10, window_events=2)
    assert len(given(finder, PICKS, (0, 560))) == 10
    assert len(finder.snapshot()["calls"]) < 70 < len(PICKS) / 2
    assert len(finder.snapshot()["recent"]) == 2


@pytest.mark.parametrize("killed", [False, True])
@pytest.mark.parametrize("after_s", [6, 14, 36])
def test_a_restart_neither_repeats_nor_loses_an_event(after_s, killed, unbroken, tmp_path):
    cut = 2 * int((ORIGINS[4] - START + after_s) / 2)
    with closing(StateFile(tmp_path / "state", finder := EventFinder())) as state:
        found = given(finder, PICKS, (0, cut - 60))
        state.save([])
        found += given(finder, PICKS, (cut - 60, cut), state=state)
        if not killed:
            state.save([])
    with closing(StateFile(tmp_path / "state")) as without_events:
        without_events.save([])
    with closing(StateFile(tmp_path / "state", finder := EventFinder())):
        found += given(finder, PICKS, (cut - 60, 560))
    assert [(e.picks, e.vpvs) for e in found] == [(e.picks, e.vpvs) for _, e in unbroken]


def test_format_2_still_opens(tmp_path):
    with closing(StateFile(shutil.copy(STORED, tmp_path), finder := EventFinder())) as state:
        assert [given.kind for given in state.unfiled] == ["phase"] * 6
        (second,) = finder.remaining()
    assert second.n_events == 2 and second.origin_time.timestamp - START == pytest.approx(
        40, abs=0.1
    )


@pytest.mark.parametrize("part", ["vpvs", "rule", "calls", "recent", "origins"])
def test_a_damaged_state_is_refused(part, tmp_path):
    snapshot = json.loads(STORED.read_text().partition("\n")[0])
    snapshot["events"][part] = ["?"]
    (tmp_path / "state").write_text(json.dumps(snapshot))
    with pytest.raises(vpvs.VpVsError, match="not a state file"):
        StateFile(tmp_path / "state", EventFinder())


def test_the_command_prints_and_files_each_event_once(run_cli, example_data, tmp_path):
    example, folder = example_data / "live_example.mseed", tmp_path / "out"
    read(example).slice(endtime=UTCDateTime(START + 45)).write(tmp_path / "part.mseed")
    words = ["--events", "--json", "--state", tmp_path / "state", "-o", folder]
    out = "".join(
        run_cli("live", "--replay", source, *words)[1]
        for source in (tmp_path / "part.mseed", example, example)
    )
    quakes = [line for line in map(json.loads, out.splitlines()) if line["kind"] == "event"]
    assert [UTCDateTime(q["origin_time"]).timestamp - START for q in quakes] == pytest.approx(
        [10, 40], abs=0.2
    )
    calls = [line for line in out.splitlines() if '"kind": "phase"' in line]
    assert calls == run_cli("live", "--replay", example, "--json")[1].splitlines()
    (path,) = folder.glob("*events*")
    assert _validate(str(path))
    assert [(str(e.resource_id), len(e.picks)) for e in read_events(path)] == [
        (quake["event_id"], 6) for quake in quakes
    ]
    fit = vpvs.wadati_joint(folder)
    assert fit.vpvs == pytest.approx(quakes[-1]["vpvs"]) == pytest.approx(1.73, abs=0.03)
    assert fit.left_out == {"no_event": 12}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--wait", 5], "go with --events"),
        (["--events", "--wait", -1], "wait must be"),
        (["--events", "--window-events", 0], "window-events must be"),
    ],
)
def test_mistakes_are_named(words, message, run_cli, example_data):
    status, _, err = run_cli("live", "--replay", example_data / "live_example.mseed", *words)
    assert status == 2 and message in err


def test_a_second_sensor_s_late_calls_make_no_second_event():
    picks, origins = simulated(3, events=4, stations=8, span_s=200, false=0)
    finder = EventFinder()
    assert n_matched([e.origin_time for e in given(finder, picks, (0, 240))], origins) == 4
    for pick in picks.itertuples():
        time = UTCDateTime(pick.time) + 0.02
        finder.add(vpvs.PhaseCall(time, f"{pick.station}..HNZ", pick.phase, 0.99))
    assert list(finder.remaining()) == []
