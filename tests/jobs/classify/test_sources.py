import os
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path

import obspy
import pytest
from obspy import Stream, UTCDateTime
from obspy.clients.fdsn.header import FDSNNoDataException
from obspy.clients.filesystem.sds import Client
from support.classify_synthetic import P_S, START, both_picks, counts, pick, verdicts, write_sds

import obspy_vpvs as vpvs

# The second record runs over midnight, between its P and its S.
STARTS = [START, UTCDateTime(2024, 5, 1, 23, 59, 47.5), START + 2 * 86_400]
RECORDS = [(f"XX.{station}..HH", start) for start in STARTS for station in ("ONE", "TWO")]
STREAM = sum((counts(seed=n, sensor=s, start=t) for n, (s, t) in enumerate(RECORDS)), Stream())
PICKS = [each for sensor, start in RECORDS[::-1] for each in both_picks(sensor + "Z", start)]
PICKS += [pick(P_S, ".ONE.."), pick(P_S, "XX.ONE..BHZ"), pick(P_S, "XX.NONE..HHZ")]


@pytest.fixture(scope="module")
def expected():
    calls = vpvs.classify_picks(STREAM, PICKS)
    assert verdicts(calls) == ["P", "S"] * 6 + ["P", "P", "no_data"]
    return calls


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    midnight = UTCDateTime(2024, 5, 2)
    by_day = STREAM.slice(None, midnight - 0.01) + STREAM.slice(midnight, None)
    return write_sds(by_day, tmp_path_factory.mktemp("sds"))


class Server:
    """Answers as ObsPy's FDSN client does, and notes what it was asked."""

    def __init__(self, broken=None):
        self.requests, self.broken, self.lock = [], broken, threading.Lock()

    def get_waveforms(self, network, station, location, channel, starttime, endtime):
        self.requests.append((station, channel, endtime - starttime))
        if station == self.broken:
            raise TimeoutError("timed out")
        found = STREAM.select(network, station, location, channel).slice(starttime, endtime)
        if not found:
            raise FDSNNoDataException("No data available for request.")
        return found


def test_an_archive_gives_the_calls_of_the_stream(archive, expected):
    for source in (archive, str(archive), Client(str(archive)), list(archive.rglob("*.D.*"))):
        assert vpvs.classify_picks(source, PICKS) == expected


@pytest.mark.parametrize("format", ["MSEED", "SAC"])
def test_a_folder_with_a_file_for_each_trace(tmp_path, format, expected):
    folder = tmp_path / "events [2024]"
    folder.mkdir()
    for number, trace in enumerate(STREAM):
        trace.copy().write(str(folder / f"{number}.dat"), format)
    (folder / "notes.txt").write_text("picked in May")
    with pytest.warns(vpvs.VpVsWarning, match="skipped .*notes.txt"):
        assert vpvs.classify_picks(folder, PICKS) == expected


def test_files_are_read_window_by_window(tmp_path, monkeypatch):
    STREAM.write(str(tmp_path / "all.mseed"), "MSEED")
    samples, real_read = [], obspy.read

    def read(*arguments, **options):
        stream = real_read(*arguments, **options)
        samples.append(sum(len(trace.data) for trace in stream))
        return stream

    monkeypatch.setattr(obspy, "read", read)
    assert verdicts(vpvs.classify_picks(tmp_path / "all.mseed", PICKS[:2])) == ["P", "S"]
    assert 0 < sum(samples) <= 2 * 3 * 2500


def test_a_client_is_asked_for_short_windows_of_the_picks_own_sensor(expected):
    assert vpvs.classify_picks(Server(), PICKS) == expected
    server = Server()
    vpvs.classify_picks(server, PICKS[:12])
    assert {channel for _, channel, _ in server.requests} == {"HH?"}
    assert len(server.requests) <= 8
    assert max(seconds for *_, seconds in server.requests) < 45


def test_a_failed_request_costs_only_its_own_picks():
    with pytest.warns(vpvs.VpVsWarning, match=r"cannot get XX\.TWO\.\.HH\?: timed out"):
        calls = vpvs.classify_picks(Server(broken="TWO"), PICKS[:4])
    assert verdicts(calls) == ["read_error", "read_error", "P", "S"]


def test_a_damaged_day_file_costs_only_its_own_picks(tmp_path):
    write_sds(STREAM.slice(None, START + 60), tmp_path)
    for path in tmp_path.rglob("XX.TWO*"):
        path.write_bytes(path.read_bytes()[:48] + b"\xff" * 5000)
    with pytest.warns(vpvs.VpVsWarning, match="cannot get XX.TWO"):
        calls = vpvs.classify_picks(tmp_path, PICKS[8:12])
    assert verdicts(calls) == ["read_error", "read_error", "P", "S"]


def test_threads_give_the_same_calls(archive, expected):
    with ThreadPoolExecutor(4) as pool:
        for source in (STREAM, archive, archive / "2024", Server()):
            assert vpvs.classify_picks(source, PICKS, executor=pool) == expected


def test_processes_give_the_same_calls_and_read_for_themselves(archive, expected, monkeypatch):
    monkeypatch.setattr(Client, "get_waveforms", None)
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        for source in (STREAM, archive):
            assert vpvs.classify_picks(source, PICKS, executor=pool) == expected
        with pytest.raises(vpvs.VpVsError, match="use a ThreadPoolExecutor"):
            vpvs.classify_picks(Server(), PICKS, executor=pool)


def test_dask_gives_the_same_calls_when_its_worker_dies(archive, expected, tmp_path, dask_client):
    @dataclass
    class DiesOnce:
        root: str
        mark: Path

        def get_waveforms(self, *request):
            if request[1] == "TWO" and not self.mark.exists():
                self.mark.touch()
                os._exit(1)
            return Client(self.root).get_waveforms(*request)

    source = DiesOnce(str(archive), tmp_path / "died")
    assert vpvs.classify_picks(source, PICKS, executor=dask_client.get_executor()) == expected
    assert (tmp_path / "died").exists()
