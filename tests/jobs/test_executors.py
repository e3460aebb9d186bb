"""Catalog files read by other processes give what one process gives."""

import os
import signal
from concurrent.futures import Executor, ThreadPoolExecutor

import pytest
from support.network_simulation import network_table, write_table

import obspy_vpvs as vpvs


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
    assert sent == sorted(folder.iterdir())  # names travel, not data
    words = ("monitor", folder, "--json", "-q")
    assert run_cli(*words, "--scheduler", dask_client.scheduler.address)[:2] == run_cli(*words)[:2]
