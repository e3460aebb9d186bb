import shutil
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
from obspy import UTCDateTime

from obspy_vpvs import PhaseCall, VpVsError
from obspy_vpvs.live.packets import Packet, Position
from obspy_vpvs.live.resuming.positions import Bookmarks
from obspy_vpvs.live.resuming.state_file import StateFile

STORED = Path(__file__).parents[1] / "stored" / "live_state_v1.jsonl"
NOON = UTCDateTime("2024-01-01T12:00:00")


def call(seconds, seed_id="XX.A..HHZ", start=NOON):
    return PhaseCall(start + seconds, seed_id, "P", 0.9)


def opened(path):
    return closing(StateFile(path))


def test_format_1_still_opens(tmp_path):
    with opened(shutil.copy(STORED, tmp_path)) as state:
        assert state.positions == [Position("*", 4711, NOON.timestamp - 90)]
        assert [(c.seed_id, c.time, c.phase) for c in state.unfiled] == [
            ("XX.B..HHZ", NOON + 2, "S")
        ]
        assert state.was_given(call(0)) and state.was_given(call(2, "XX.B..HHZ"))
        assert not state.was_given(call(1))


def test_a_kill_at_any_byte_of_a_call_leaves_a_file_that_opens(tmp_path):
    content, path = STORED.read_bytes(), tmp_path / "state"
    for length in range(content.index(b"\n"), len(content) - 1, 7):
        path.write_bytes(content[:length])
        with opened(path) as state:
            assert state.was_given(call(0)) and not state.was_given(call(2, "XX.B..HHZ"))


def test_calls_after_the_last_snapshot_count_as_given(tmp_path):
    with opened(tmp_path / "state") as state:
        state.save([Position("XX_A", 7, None)])
        state.record(call(5))
    with opened(tmp_path / "state") as state:
        assert state.positions == [Position("XX_A", 7, None)] and state.unfiled == [call(5)]
        assert [state.was_given(call(t)) for t in (-60, 5, 5.05, 5.3)] == [True, True, True, False]


def test_a_call_from_a_clock_in_the_future_does_not_silence_the_station(tmp_path):
    future = UTCDateTime() + 1e8
    with opened(tmp_path / "state") as state:
        state.record(call(0, start=future))
        state.save([])
    with opened(tmp_path / "state") as state:
        assert state.was_given(call(-30, start=future)) and not state.was_given(call(0))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"#V2 StationID  Sequence  [Timestamp]\nXX_A 12\n", "not a state file"),
        (b'{"format": "other"}', "not a state file"),
        (b"[1]", "not a state file"),
        (STORED.read_bytes().replace(b"4711", b"-1"), "no sequence number"),
        (STORED.read_bytes().replace(b'"format_version": 1', b'"format_version": 3'), "newer"),
    ],
)
def test_another_file_is_refused_and_left_alone(content, message, tmp_path):
    (path := tmp_path / "state").write_bytes(content)
    with pytest.raises(VpVsError, match=message):
        StateFile(path)
    assert path.read_bytes() == content


def test_two_processes_cannot_share_a_file(tmp_path):
    pytest.importorskip("fcntl")
    with opened(tmp_path / "state"), pytest.raises(VpVsError, match="in use"):
        StateFile(tmp_path / "state")


def note(marks, sequence, seed_id, second, scope="*"):
    marks.note(
        Packet(seed_id, second, 100.0, np.zeros(100)), Position(scope, sequence, second), second
    )


def test_bookmarks_stay_one_to_two_minutes_behind():
    marks = Bookmarks()
    for second in range(500):
        note(marks, second, "XX.A..HHZ", second)
        assert min(second, 60) <= second - marks.positions()[0].sequence <= 120


def test_a_channel_that_stopped_does_not_hold_the_bookmark_back():
    marks = Bookmarks()
    note(marks, 0, "XX.DEAD..HHZ", 0)
    for second in range(1, 500):
        note(marks, second, "XX.A..HHZ", second)
    assert marks.positions()[0].sequence >= 380


def test_bookmarks_follow_a_server_that_numbers_anew_and_keep_unheard_stations():
    marks = Bookmarks([Position("XX_OLD", 5, None)])
    note(marks, 9000, "XX.A..HHZ", 0, "XX_A")
    note(marks, 1, "XX.A..HHZ", 1, "XX_A")
    assert marks.positions() == [Position("XX_OLD", 5, None), Position("XX_A", 1, 1)]
