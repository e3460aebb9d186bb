import gzip
import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager

import pytest
from obspy import Stream, UTCDateTime, read, read_events
from obspy.io.quakeml.core import _validate
from support.live_server import PATIENCE_S, Server, wait_until
from support.live_synthetic import assert_alike, calls_of, events, miniseed, packets, record

import obspy_vpvs as vpvs
from obspy_vpvs.live.output.pick_files import PickFiles

STATION = record("A", events(6, 19.5, 32), 40)
EXPECTED = calls_of(STATION)


def parsed(out):
    return [vpvs.PhaseCall.from_dict(json.loads(line)) for line in out.splitlines()]


def filed(folder):
    paths = sorted(folder.glob("*.xml"))
    assert all(_validate(str(path)) for path in paths)
    return [call for path in paths for call in vpvs.read_results(read_events(path))]


@pytest.fixture
def example(example_data):
    return example_data / "live_example.mseed"


def test_replay_prints_readable_lines_and_a_status(run_cli, example):
    status, out, err = run_cli("live", "--replay", example)
    lines = [line.split() for line in out.splitlines()]
    assert status == 0 and len(lines) == 12
    assert abs(UTCDateTime(lines[0][0]) - UTCDateTime("2024-01-01T00:00:12")) < 0.05
    assert lines[0][1:3] == ["XX.NEAR..HHZ", "P"] and lines[-1][2::2] == ["S", "S-P", "s", "km"]
    assert [float(word) for word in lines[-1][5::2]] == pytest.approx([4.015, 33], rel=0.01)
    assert "XX.FAR..HHZ: gap at 2024-01-01T00:00:32.000Z" in err
    assert "status: 3 stations" in err and "3 gaps" in err


def test_json_lines_and_quakeml_hold_the_classifier_s_calls(run_cli, example, tmp_path):
    words = ["--json", "-q", "-o", tmp_path, "--rotate", 30, "--vp", 5, "--vpvs", 1.8]
    _, out, err = run_cli("live", "--replay", example, "--streams", "XX.MID..HH?", *words)
    expected = calls_of(read(example).select(station="MID"), vp=5, vpvs=1.8)
    assert parsed(out) == filed(tmp_path) == expected and len(expected) == 4
    assert len(list(tmp_path.glob("*.xml"))) == 2 and err == ""


def test_each_output_gets_the_calls_and_json_stands_alone(run_cli, example, tmp_path, monkeypatch):
    write = PickFiles.write
    monkeypatch.setattr(PickFiles, "write", lambda self: print("a remark") or write(self))
    folders = [tmp_path / "a", tmp_path / "b"]
    _, out, _ = run_cli("live", "--replay", example, "--json", "-o", folders[0], "-o", folders[1])
    assert len(parsed(out)) == len(filed(folders[0])) == 12 and filed(folders[0]) == filed(
        folders[1]
    )


def test_a_published_model_can_be_chosen(run_cli, example):
    _, out, _ = run_cli(
        "live", "--replay", example, "--json", "--model", "cua-av", "--units", "um/s"
    )
    assert [call.method for call in parsed(out)] == ["cua-av"] * 12


def test_a_second_replay_with_the_same_state_repeats_nothing(run_cli, example, tmp_path):
    words = ["live", "--replay", example, "--state", tmp_path / "state", "-o", tmp_path]
    assert [len(run_cli(*words)[1].splitlines()) for _ in range(2)] == [12, 0]
    assert len(filed(tmp_path)) == 12


def test_files_by_channel_and_time_are_replayed_in_step(run_cli, tmp_path):
    for number, trace in enumerate(reversed(packets(STATION, 20))):
        trace.write(str(tmp_path / f"{number}[x].mseed"), format="SAC" if number == 1 else "MSEED")
    (tmp_path / "0[x].mseed").write_bytes(gzip.compress((tmp_path / "0[x].mseed").read_bytes()))
    (tmp_path / "notes.txt").write_text("field notes\n")
    status, out, err = run_cli("live", "--replay", tmp_path, "--json")
    assert status == 0 and parsed(out) == EXPECTED
    assert "notes.txt: not a waveform file" in err and "0 gaps, 0 other faults" in err


@pytest.mark.parametrize("version", [2, 3])
@pytest.mark.parametrize("damage", ["samples", "header", "first", "cut", "end"])
def test_a_damaged_file_loses_one_record(damage, version, run_cli, tmp_path):
    if version == 3:
        pytest.importorskip("pymseed")
    sent = packets(STATION, 2)
    records = [bytearray(miniseed(trace, version=version)) for trace in sent]
    lost = {"first": 0, "end": len(sent) - 1}.get(damage, 21)
    if damage in ("cut", "end"):
        del records[lost][200:]
    else:
        low = 150 if damage == "samples" else 3
        records[lost][low : low + 20] = b"\xa5" * 20
    (path := tmp_path / "damaged.mseed").write_bytes(b"".join(records))
    status, out, err = run_cli("live", "--replay", path, "--json")
    assert status == 0 and "corrupt_record" in err
    assert parsed(out) == calls_of(sent[:lost] + sent[lost + 1 :]) and len(parsed(out)) == 6


@pytest.mark.parametrize("n_files", [1, 4])
@pytest.mark.parametrize("first", [2, 3])
def test_a_replay_may_mix_miniseed_2_and_3(first, n_files, run_cli, tmp_path):
    pytest.importorskip("pymseed")
    for number, trace in enumerate(sent := packets(STATION, 2)):
        version = first if number // 15 % 2 == 0 else 5 - first
        with open(tmp_path / f"{number * n_files // len(sent)}.mseed", "ab") as file:
            file.write(miniseed(trace, version=version))
    status, out, err = run_cli("live", "--replay", tmp_path, "--json")
    assert status == 0 and parsed(out) == EXPECTED and "0 gaps, 0 other faults" in err


def test_a_record_misdated_into_the_future_holds_nothing_back(run_cli, tmp_path, monkeypatch):
    monkeypatch.setattr("obspy_vpvs.live.detection.sensor.MAX_LAG_S", 12)
    sent = packets(STATION, 2)
    sent[21].stats.starttime += 1e6
    Stream(sent).write(str(tmp_path / "a.mseed"), format="MSEED")
    _, out, _ = run_cli("live", "--replay", tmp_path / "a.mseed", "--json")
    assert_alike(parsed(out), EXPECTED)


def test_calls_go_on_while_the_disk_fails(run_cli, example, tmp_path, monkeypatch):
    real, attempts = os.fsync, []

    def fails_once(descriptor):
        attempts.append(descriptor)
        if len(attempts) == 1:
            raise OSError(28, "No space left on device")
        real(descriptor)

    monkeypatch.setattr(os, "fsync", fails_once)
    status, out, err = run_cli("live", "--replay", example, "--json", "-o", tmp_path)
    assert status == 0 and "write_failed" in err and "No space" in err
    assert filed(tmp_path) == parsed(out) and len(parsed(out)) == 12


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ([], "give either a server"),
        (["SERVER", "--replay", "EXAMPLE"], "give either a server"),
        (["SERVER"], "say which streams"),
        (["SERVER", "--streams", "CI_CLC"], "not a stream pattern"),
        (["127.0.0.1:port", "--streams", "CI.*..HH?"], "write HOST:PORT"),
        (["--replay", "missing.mseed"], "no such file"),
        (["--replay", __file__], "not a waveform file"),
        (["--replay", "EXAMPLE", "--streams", "CI.*..HH?"], "no stream in the files matches CI"),
        (["--replay", "EXAMPLE", "--model", "cua-av"], "physical units"),
        (["--replay", "EXAMPLE", "--vpvs", "0.5"], "vpvs must be"),
        (["--replay", "EXAMPLE", "--status", "nan"], "must be a number above 0"),
        (["--replay", "EXAMPLE", "-o", "picks.csv"], "end the name in .xml"),
        (["--replay", "EXAMPLE", "--state", "no/such/state"], "does not exist"),
        (["--replay", "EXAMPLE", "--inventory", "EXAMPLE"], "live_example.mseed"),
    ],
)
def test_mistakes_get_one_message(words, message, run_cli, example, server, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    real = {"EXAMPLE": example, "SERVER": server.address}
    status, out, err = run_cli("live", *(real.get(word, word) for word in words))
    assert (status, out) == (2, "") and message in err and not server.connections


@pytest.mark.parametrize("address", ["", ":{}", "@{}", "[]:{}"])
def test_there_is_no_default_host(address, server):
    from obspy_vpvs.live.sources.patterns import Selection
    from obspy_vpvs.live.sources.seedlink import SeedLinkSource

    with pytest.raises(vpvs.VpVsError, match="HOST:PORT"):
        SeedLinkSource(
            address.format(server.port), Selection(["CI.*..HH?"]), protocol=None, timeout_s=1
        )


def test_without_the_extra_a_server_says_what_to_install(run_cli, example, server, monkeypatch):
    monkeypatch.delitem(sys.modules, "obspy_vpvs.live.sources.connection", raising=False)
    for name in ("seedlink_client", "pymseed"):
        monkeypatch.setitem(sys.modules, name, None)
    status, _, err = run_cli("live", server.address, "--streams", "CI.*..HH?")
    assert status == 2 and "obspy-vpvs[live]" in err
    assert run_cli("live", "--replay", example)[0] == 0


@contextmanager
def command(server, folder, name):
    """The real command, with its output and log in files."""
    words = [server.address, "--streams", "XX.*..HH?", "--json", "--timeout", "600"]
    words += ["--state", folder / "state", "-o", folder, "--status", "0.2"]
    out, err = folder / f"{name}.out", folder / f"{name}.err"
    buffered = {key: value for key, value in os.environ.items() if key != "PYTHONUNBUFFERED"}
    with open(out, "w") as stdout, open(err, "w") as stderr:
        process = subprocess.Popen(
            [sys.executable, "-m", "obspy_vpvs", "live", *words],
            stdout=stdout,
            stderr=stderr,
            env=buffered,
        )
    try:
        yield process, out, err
    finally:
        process.kill()
        process.wait()


@pytest.fixture
def server():
    pytest.importorskip("seedlink_client")
    yield (server := Server())
    server.stop()


def test_a_kill_and_a_restart_give_each_call_once_and_sigterm_ends_cleanly(server, tmp_path):
    records = [(trace.id, miniseed(trace)) for trace in packets(STATION, 2)]
    with command(server, tmp_path, "first") as (process, first, _):
        server.wait_for_session(1)
        server.publish(records[:33])
        wait_until(lambda: first.read_text().count("\n") == 3)
        process.kill()
    assert filed(tmp_path) == EXPECTED[: len(filed(tmp_path))]

    server.publish(records[33:])
    with command(server, tmp_path, "second") as (process, second, err):
        wait_until(lambda: second.read_text().count("\n") >= 3, err.read_text)
        wait_until(lambda: "status: 1 station, latency" in err.read_text())
        process.terminate()
        assert process.wait(PATIENCE_S) == 0
    given = parsed(first.read_text() + second.read_text())
    assert_alike(given, EXPECTED)
    assert given == filed(tmp_path) and given[3].s_minus_p_s is not None
    assert "Traceback" not in err.read_text()


def test_ctrl_c_ends_it_while_the_server_hangs(server, tmp_path):
    server.mute = True
    with command(server, tmp_path, "only") as (process, _, err):
        wait_until(lambda: server.commands == ["HELLO"])
        process.send_signal(signal.SIGINT)
        assert process.wait(PATIENCE_S) == 0
    assert "Traceback" not in err.read_text()
