import csv
import json
import sys

import numpy as np
import pytest
from obspy import read_events
from support.insitu_catalog import catalog_of
from support.insitu_simulation import simulate

import obspy_vpvs as vpvs
from obspy_vpvs.core import parallel


@pytest.fixture
def example(example_data, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    folder = example_data / "insitu"
    dt, reloc, stations = (folder / name for name in ("dt.cc", "hypoDD.reloc", "station.dat"))
    return ["insitu", dt, "--clusters", reloc, "--stations", stations]


def test_json_is_a_list_and_the_file_holds_the_same(run_cli, example, tmp_path):
    status, out, err = run_cli(*example, "--json", "-o", "out.json")
    assert (status, err) == (0, "")
    (result,) = json.loads(out)
    assert result["ci95"][0] < 1.75 < result["ci95"][1] < result["ci95"][0] + 0.06
    assert json.loads((tmp_path / "out.json").read_text()) == [result]


def test_windows_go_to_csv_and_the_usable_ones_print_a_line_each(run_cli, example, tmp_path):
    status, out, _ = run_cli(*example, "--window-days", 12, "--window-step", 4, "-o", "out.csv")
    rows = list(csv.DictReader((tmp_path / "out.csv").read_text().splitlines()))
    assert [row["window_start"][:10] for row in rows] == [f"2024-03-{d:02d}" for d in (1, 5, 9, 13)]
    assert [float(row["vpvs"]) for row in rows] == pytest.approx([1.75] * 4, abs=0.06)
    usable = [row for row in rows if not row["flags"]]
    assert (status, out.count("cluster 1, 2024-03")) == (0, len(usable))
    assert len(usable) >= 3 and f"{len(usable)} of 4" in out


def test_tls_logs_its_steps_and_writes_the_archive(run_cli, example):
    _, out, _ = run_cli(*example, "--method", "tls", "--resamples", 50, "-o", "out.npz")
    with np.load("out.npz") as saved:
        keys = {"dtps", "dtss", "vpvs", "vpvs_bootstrap", "vpvs_mean", "vpvs_std", "n_pairs"}
        assert set(saved) == keys
        assert len(saved["dtps"]) == len(saved["dtss"]) == saved["n_pairs"]
        slopes = saved["vpvs_bootstrap"]
        assert (50, saved["vpvs_mean"], saved["vpvs_std"]) == (
            len(slopes),
            slopes.mean(),
            slopes.std(),
        )
        assert f"{saved['n_pairs']}  final fit: slope {saved['vpvs']:.4f}" in out


def test_the_archive_and_the_table_hold_every_cluster(run_cli, example, tmp_path):
    (tmp_path / "ids").write_text("".join(f"{n} {'a' if n < 11 else '=b'}\n" for n in range(1, 25)))
    words = (*example[:3], "ids", "--method", "tls", "--resamples", 20, "-o")
    run_cli(*words, "out.npz")
    with np.load("out.npz") as saved:
        assert (saved["0/cluster"], saved["1/cluster"]) == ("a", "=b")
        assert saved["n_pairs"] == max(saved["0/n_pairs"], saved["1/n_pairs"])
    run_cli(*words, "out.csv")
    assert '\n"\'=b",' in (tmp_path / "out.csv").read_text()


@pytest.mark.parametrize("role", ["--catalog", "--clusters", "input"])
def test_comments_go_into_a_copy_of_the_catalog(run_cli, tmp_path, role):
    simulated = simulate(1, events=8, stations=5)
    dt, reloc, _ = simulated.write(tmp_path)
    catalog_of(simulated).write(source := tmp_path / "events.xml", "QUAKEML")
    words = {
        "--catalog": [dt, "--clusters", reloc, "--catalog", source],
        "--clusters": [dt, "--clusters", source],
        "input": [source],
    }[role]
    _, out, err = run_cli("insitu", *words, "--json", "-o", tmp_path / "out.xml")
    stored = [vpvs.read_results(event) for event in read_events(tmp_path / "out.xml")]
    assert [result.vpvs for (result,) in stored] == [json.loads(out)[0]["vpvs"]] * 8
    assert err == ""


def test_processes_give_the_same_output(run_cli, example):
    words = (*example, "--window-events", 12, "--json")
    assert run_cli(*words, "--jobs", 2)[:2] == run_cli(*words)[:2]


def test_progress_goes_to_a_terminal_unless_quiet(run_cli, example, monkeypatch):
    monkeypatch.setattr(parallel, "_QUIET_SECONDS", 0)
    assert run_cli(*example)[2] == ""
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    err = run_cli(*example)[2]
    assert "Reading dt.cc" in err and "Estimating" in err
    assert run_cli(*example, "--quiet")[2] == ""


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["-o", "out.npz"], "needs --method tls"),
        (["-o", "out.xml"], "--catalog"),
        (["-o", "out.txt"], "end the name in"),
        (["--catalog", "events.xml"], "needs -o"),
        (["--max-dtp", "0.2"], "method tls"),
    ],
)
def test_mistakes_give_one_line_and_no_file(run_cli, example, tmp_path, words, cause):
    status, out, err = run_cli(*example, *words)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert not list(tmp_path.iterdir())


def test_swapped_files_are_named(run_cli, example):
    _, dt, _, reloc, _, stations = example
    assert "not clusters" in run_cli("insitu", dt, "--clusters", dt)[2]
    assert "station.dat is not hypoDD.reloc" in run_cli("insitu", dt, "--clusters", stations)[2]
    assert "hypoDD.reloc, line 1" in run_cli("insitu", dt, "--stations", reloc)[2]
