import csv
import json
import subprocess
import sys

import pytest
from obspy import read_events
from support.network_simulation import network_table, write_table

import obspy_vpvs as vpvs


@pytest.fixture
def example(example_data):
    return example_data / "yoshiyama1957.xml"


def test_the_main_job(run_cli, example, tmp_path):
    output, figure = tmp_path / "annotated.xml", tmp_path / "wadati.png"
    status, out, err = run_cli("wadati", example, "-o", output, "--plot", figure, "-q")
    assert (status, err) == (0, "")
    assert figure.read_bytes().startswith(b"\x89PNG")
    assert run_cli("show", output)[1].startswith(out)
    assert (
        json.loads(run_cli("show", output, "--json")[1])[0] == vpvs.wadati_joint(example).to_dict()
    )
    assert run_cli("show", output, "--plot", tmp_path / "again.png")[0] == 0
    assert (tmp_path / "again.png").read_bytes() == figure.read_bytes()


def test_json_is_the_results_dict_and_options_arrive(run_cli, example):
    words = ("--method", "yoshiyama", "--max-distance-km", 100, "--include-rejected")
    expected = vpvs.wadati_joint(example, "yoshiyama", max_distance_km=100.0, include_rejected=True)
    assert json.loads(run_cli("wadati", example, "--json", *words)[1]) == expected.to_dict()


def test_csv_is_the_plugins(run_cli, example, tmp_path):
    run_cli("wadati", example, "-o", tmp_path / "a.csv")
    read_events(example).write(tmp_path / "b.csv", format="VPVS")
    assert (tmp_path / "a.csv").read_text() == (tmp_path / "b.csv").read_text()


@pytest.mark.parametrize("command", ["wadati", "monitor", "check"])
@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["missing.xml"], "missing.xml: no such file"),
        (["picks.csv", "-o", "picks.csv"], "it is an input"),
        (["picks.csv", "-o", "no/folder.xml"], "does not exist"),
        (["picks.csv", "--plot", "a.docx"], "end the name in .png"),
        (["picks.csv", "--p-error", "-1"], "--p-error must be"),
        (["picks.csv"], "a line needs two"),
    ],
)
def test_mistakes_give_one_message(run_cli, tmp_path, monkeypatch, command, words, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "picks.csv").write_text("station,p,s\nA,1,2\n")
    status, out, err = run_cli(command, *words)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err


@pytest.mark.parametrize(("command", "column"), [("monitor", "ci95_low"), ("check", "fault")])
def test_monitor_and_check_write_every_output(run_cli, tmp_path, command, column):
    picks = write_table(network_table(0, 120), tmp_path / "picks.csv")
    printed = run_cli(
        command, picks, "--json", "-o", tmp_path / "a.json", "--plot", tmp_path / "a.pdf"
    )[1]
    assert printed == (tmp_path / "a.json").read_text()
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    run_cli(command, picks, "-o", tmp_path / "a.csv")
    with open(tmp_path / "a.csv") as table:
        assert all(row[column] for row in list(csv.DictReader(table))[:5] or [{column: ""}])
    run_cli(command, picks, "-o", tmp_path / "a.xml")
    assert vpvs.read_results(tmp_path / "a.xml")[0].to_dict() == json.loads(printed)


@pytest.mark.parametrize(
    "command",
    ["", "wadati", "insitu", "monitor", "check", "invert", "classify", "train", "live", "show"],
)
def test_help_loads_nothing_heavy(command):
    words = [sys.executable, "-X", "importtime", "-m", "obspy_vpvs", *command.split(), "--help"]
    done = subprocess.run(words, capture_output=True, text=True, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "argparse" in loaded
    assert not loaded & {"numpy", "obspy", "scipy", "matplotlib", "lxml"}
