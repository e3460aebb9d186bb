"""Catalog files read by other processes give what one process gives."""

import os
import pickle
import signal
import threading
from concurrent.futures import Executor, ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from support.large_tables import picks_frame
from support.network_simulation import network_table, write_table
from support.quakeml_samples import write_simulated

import obspy_vpvs as vpvs
from obspy_vpvs.core import allocator, parallel
from obspy_vpvs.io.catalogs import sources
from obspy_vpvs.io.quakeml import pieces


@pytest.fixture
def folder(tmp_path):
    for seed in range(8):
        write_table(network_table(seed, 40), tmp_path / f"{seed}.csv")
    return tmp_path


@pytest.mark.parametrize("job", [vpvs.wadati_joint, vpvs.monitor, vpvs.check_picks])
def test_any_executor(folder, job):
    with ThreadPoolExecutor(3) as executor:
        assert job(folder, executor=executor) == job(folder)


def test_jobs_with_relative_paths_notes_and_output(folder, run_cli, monkeypatch):
    monkeypatch.chdir(folder)
    (folder / "a.pha").write_text("# 2016 10 18 0 0 1.0 42 13 3 1 0 0 0 77\nA one 1 P\n")
    alone = run_cli("wadati", *sorted(os.listdir()), "--json", "-q", "-o", ".alone.xml")
    shared = run_cli("wadati", ".", "--json", "-q", "--jobs", 2, "-o", ".shared.xml")
    assert shared == alone
    assert "warning: a.pha: skipped unreadable lines: line 2" in shared[2]
    assert (folder / ".shared.xml").read_bytes() == (folder / ".alone.xml").read_bytes()


def test_a_workers_error_reaches_the_user(folder, run_cli):
    (folder / "bad.csv").write_text("station,p,s\nA,1,soon\n")
    status, _, err = run_cli("wadati", folder, "--jobs", 2, "-q")
    assert (status, err.count("\n")) == (2, 1)
    assert "bad.csv, line 2: s 'soon'" in err


def test_dask_gives_the_same_result_when_a_worker_is_killed(folder, run_cli, dask_client):
    executor, victim = (
        dask_client.get_executor(pure=False),
        min(dask_client.run(os.getpid).values()),
    )
    sent = []

    class Killing(Executor):
        def submit(self, function, item):
            sent.append(item)
            future = executor.submit(function, item)
            if len(sent) == 6:
                os.kill(victim, signal.SIGKILL)
            return future

    assert vpvs.wadati_joint(folder, executor=Killing()) == vpvs.wadati_joint(folder)
    assert victim not in dask_client.run(os.getpid, on_error="ignore").values()
    assert sent == [[path] for path in sorted(folder.iterdir())]  # names travel, not data
    words = ("monitor", folder, "--json", "-q")
    assert run_cli(*words, "--scheduler", dask_client.scheduler.address)[:2] == run_cli(*words)[:2]


def test_a_table_travels_in_few_bytes_and_arrives_whole():
    table = sources.read_picks(picks_frame(0, 100))
    sent = pickle.dumps(table)
    assert len(sent) < 24 * len(table)
    arrived = pickle.loads(sent)
    for name in ("id", "event", "network", "station", "phase", "time", "weight", "rejected"):
        np.testing.assert_equal(list(getattr(arrived, name)), list(getattr(table, name)))


def test_very_many_files_go_several_to_a_task(folder, monkeypatch):
    monkeypatch.setattr(sources, "_MOST_TASKS", 3)
    with ThreadPoolExecutor(2) as executor:
        assert vpvs.wadati_joint(folder, executor=executor) == vpvs.wadati_joint(folder)


@pytest.fixture
def large_quakeml(tmp_path, monkeypatch):
    monkeypatch.setattr(pieces, "PIECE_BYTES", 30_000)
    return write_simulated(tmp_path / "large.xml", 20)


def in_pieces(path):
    with ThreadPoolExecutor(2) as executor:
        return vpvs.wadati_joint(path, executor=executor)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_one_large_file_is_read_in_pieces(large_quakeml):
    rejected = "<evaluationStatus>rejected</evaluationStatus></origin>"
    large_quakeml.write_text(large_quakeml.read_text().replace("</origin>", rejected))
    sizes = [len(span.read().table.events) for span in pieces.spans(large_quakeml)]
    assert len(sizes) > 4 and sum(sizes) == 20
    result = in_pieces(large_quakeml)
    assert result == vpvs.wadati_joint(large_quakeml) and "of 20 events" in result.notes[0]


def test_a_cut_within_an_xml_comment_does_no_harm(large_quakeml):
    events = large_quakeml.read_text().split("</event>")
    events[3], events[15] = "<!--" + events[3], "-->" + events[15]
    large_quakeml.write_text("</event>".join(events))
    result = in_pieces(large_quakeml)
    assert result == vpvs.wadati_joint(large_quakeml) and len(result.events) == 8


@pytest.mark.parametrize(
    ("old", "new"),
    [("</eventParameters>", "<a>"), ("<q:quakeml", '<!DOCTYPE a [<!ENTITY b "c">]><q:quakeml')],
)
def test_a_fault_in_a_piece_is_named_as_in_the_whole(large_quakeml, old, new):
    large_quakeml.write_text(large_quakeml.read_text().replace(old, new))
    messages = set()
    for read in in_pieces, vpvs.wadati_joint:
        with pytest.raises(vpvs.VpVsError) as error:
            read(large_quakeml)
        messages.add(str(error.value))
    assert len(messages) == 1


def test_dask_says_that_it_waits_for_a_worker_and_gets_large_inputs_once(monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr(parallel, "_PATIENCE_SECONDS", 0.05)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with (
        distributed.LocalCluster(
            n_workers=0, processes=False, protocol="tcp://", **options
        ) as cluster,
        distributed.Client(cluster) as client,
    ):
        said, sizes, submit = [], [], client.submit

        def noting(function, *arguments, **keywords):
            sizes.append(sum(len(part) for part in arguments if isinstance(part, bytes)))
            return submit(function, *arguments, **keywords)

        def start_a_worker(message):
            said.append(message)
            threading.Thread(target=cluster.scale, args=(1,)).start()

        monkeypatch.setattr(client, "submit", noting)
        monkeypatch.setattr(parallel, "warn", start_a_worker)
        large = np.arange(100_000.0)
        executor = client.get_executor(pure=False)
        assert parallel.map_work(partial(np.take, large), range(5), executor) == [0, 1, 2, 3, 4]
        assert sum(sizes) < 1.1 * large.nbytes
        assert len(said) == 1 and f"{client.scheduler.address} has none, with 5 tasks" in said[0]


@pytest.mark.parametrize(("own", "expected"), [("65536", [64 << 20, 65536]), ("", [])])
def test_a_dask_worker_gets_its_own_allocator_setting_back(own, expected, monkeypatch):
    kept = []
    monkeypatch.setenv("MALLOC_TRIM_THRESHOLD_", own)
    monkeypatch.setattr(allocator, "_set_thresholds", lambda size, mapped: kept.append(size))
    with pytest.raises(ZeroDivisionError), allocator.reusing_freed_memory():
        raise ZeroDivisionError
    assert kept == expected
