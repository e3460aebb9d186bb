import os

import pytest
from obspy import UTCDateTime, read_events
from obspy.io.quakeml.core import _validate

import obspy_vpvs as vpvs
from obspy_vpvs.live.output import pick_files
from obspy_vpvs.live.output.pick_files import PickFiles

NOON = UTCDateTime("2024-01-01T12:00:00")


def call(seconds, seed_id="XX.A..HHZ"):
    return vpvs.PhaseCall(NOON + seconds, seed_id, "S", 0.9, s_minus_p_s=2.0, distance_km=16.4)


def write(target, calls, period_s=3600):
    files = PickFiles(target, period_s)
    files.add(calls)
    files.write()


def stored(folder):
    paths = sorted(folder.glob("*.xml"))
    assert all(_validate(str(path)) for path in paths)
    return {path.name: vpvs.read_results(read_events(path)) for path in paths}


def test_picks_are_automatic_and_carry_their_calls(tmp_path):
    calls = [call(1), vpvs.PhaseCall(NOON + 2, "XX.B.00.HNZ", reason="clipped")]
    write(tmp_path / "new" / "folder", calls)
    assert stored(tmp_path / "new" / "folder") == {"picks-20240101T120000.xml": calls}
    picks = read_events(str(tmp_path / "new" / "folder" / "*.xml"))[0].picks
    assert [(p.time, p.waveform_id.id, p.phase_hint, p.evaluation_mode) for p in picks] == [
        (NOON + 1, "XX.A..HHZ", "S", "automatic"),
        (NOON + 2, "XX.B.00.HNZ", None, "automatic"),
    ]


def test_a_call_goes_to_the_file_of_its_own_time_however_late(tmp_path):
    write(tmp_path / "ci.xml", [call(599.99), call(600)], 600)
    write(tmp_path / "ci.xml", [call(3)], 600)
    assert stored(tmp_path) == {
        "ci-20240101T120000.xml": [call(599.99), call(3)],
        "ci-20240101T121000.xml": [call(600)],
    }


def test_a_full_file_is_continued_and_no_pick_is_written_twice(tmp_path, monkeypatch):
    monkeypatch.setattr(pick_files, "_PICKS_IN_A_FILE", 2)
    write(tmp_path, map(call, range(3)))
    write(tmp_path, map(call, range(1, 5)))
    assert stored(tmp_path) == {
        "picks-20240101T120000.xml": [call(0), call(1)],
        "picks-20240101T120000_002.xml": [call(2), call(3)],
        "picks-20240101T120000_003.xml": [call(4)],
    }


@pytest.mark.parametrize("content", ["notes", "<quakeml/>"])
def test_a_file_that_is_not_ours_is_left_alone(content, tmp_path):
    (other := tmp_path / "picks-20240101T120000.xml").write_text(content)
    write(tmp_path, [call(1)])
    assert other.read_text() == content
    other.unlink()
    assert stored(tmp_path) == {"picks-20240101T120000_002.xml": [call(1)]}


def test_odd_station_codes_stay_valid_text(tmp_path):
    write(tmp_path, [call(1, "X<.A &\x01:%LONGNAME..HHZ")])
    assert len(stored(tmp_path)["picks-20240101T120000.xml"]) == 1


def test_a_failed_write_keeps_the_file_and_the_calls(tmp_path, monkeypatch):
    write(tmp_path, [call(1)])
    files = PickFiles(tmp_path, 3600)
    files.add([call(2)])

    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    with monkeypatch.context() as patch, pytest.raises(vpvs.VpVsError, match="No space"):
        patch.setattr(os, "fsync", full_disk)
        files.write()
    assert list(stored(tmp_path).values()) == [[call(1)]]
    files.write()
    assert list(stored(tmp_path).values()) == [[call(1), call(2)]]
