"""The one way out, over all commands: every format, and no input replaced under any name."""

import csv
import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from obspy import read

import obspy_vpvs as vpvs
from obspy_vpvs.io import output
from obspy_vpvs.io.catalogs import file as catalog_file
from obspy_vpvs.io.differential_times import _Parser
from obspy_vpvs.io.quakeml import reader

WAVEFORMS = "classify/waveforms.mseed --picks classify/picks.xml --inventory classify/stations.xml"
CLUSTER = "insitu/dt.cc --clusters insitu/hypoDD.reloc --stations insitu/station.dat"
COMMANDS = [
    "wadati swarm.csv",
    "monitor swarm.csv",
    f"monitor {CLUSTER} --window-events 12",
    "check swarm.csv --stations sites.csv",
    "model model/picks.csv --stations model/stations.dat --tops-km 0 --max-events 20",
    f"insitu {CLUSTER}",
    "insitu swarm.csv --clusters ids.csv",
    "invert invert/crust.csv --reference crust.nd --resamples 0",
    f"classify {WAVEFORMS} --model model.json",
    f"train {WAVEFORMS} --model cua-a",
]


@pytest.fixture(autouse=True)
def folder(example_data, tmp_path, monkeypatch):
    shutil.copytree(example_data, tmp_path, dirs_exist_ok=True)
    shutil.copy(example_data.parent / "tests/stored/phase_network_v1.json", tmp_path / "model.json")
    monkeypatch.chdir(tmp_path)
    rows = list(csv.DictReader(Path("swarm.csv").read_text().splitlines()))
    Path("sites.csv").write_text("".join(f"{s} 0 0\n" for s in {row["station"] for row in rows}))
    Path("ids.csv").write_text("\n".join(dict.fromkeys(row["event"] for row in rows)))
    Path("crust.nd").write_text("0 5.5 3.2 2.7\n40 7.0 4.0 2.9\n")


@pytest.mark.parametrize("line", [*COMMANDS, "associate loose_picks.csv"])
def test_each_output_is_written_and_json_stands_alone(run_cli, monkeypatch, line):
    def chatty(path, content):
        print("a library's remark")
        Path(path).write_bytes(content)

    monkeypatch.setattr(output, "write_bytes", chatty)
    status, out, err = run_cli(*line.split(), "--json", "-o", "a.json", "-o", "b.json")
    assert status == 0 and "a library's remark" in err
    assert Path("a.json").read_text() == Path("b.json").read_text() and json.loads(out)


def test_outputs_of_several_kinds_from_one_run(run_cli):
    names = ["a.json", "a.csv", "a.xml", "yoshiyama1957.xml"]
    plots = ["--plot", "a.png", "--plot", "a.pdf"]
    assert run_cli("wadati", "yoshiyama1957.xml", *(f"-o{name}" for name in names), *plots)[0] == 0
    ratio = json.loads(Path("a.json").read_text())["vpvs"]
    assert [vpvs.read_results(name)[0].vpvs for name in names[2:]] == [pytest.approx(ratio)] * 2
    assert Path("a.csv").read_text().count("\n") == 10
    assert Path("a.png").read_bytes()[1:4] == b"PNG" and Path("a.pdf").read_bytes()[1:4] == b"PDF"


def test_format_leaves_tables_among_several_outputs_alone(run_cli):
    run_cli("wadati", "yoshiyama1957.xml", "-o", "a.json", "-o", "a.obs", "--format", "NLLOC_OBS")
    assert (
        json.loads(Path("a.json").read_text())["n_pairs"] and " GAU " in Path("a.obs").read_text()
    )


def test_one_bad_output_stops_all_before_the_work(run_cli):
    assert run_cli("wadati", "swarm.csv", "-o", "a.json", "-o", "nowhere/a.csv")[0] == 2
    assert not Path("a.json").exists()


def test_json_stands_alone_when_compiled_code_prints(example_data):
    script = """if True:
        import ctypes, os, sys
        from obspy_vpvs.cli import main, wadati
        run = wadati.run
        wadati.run = lambda a: (os.write(1, b"raw"), ctypes.CDLL(None).puts(b"from C"), run(a))
        sys.exit(main.main())"""
    case = example_data.parent / "tests/io/cases/precise_origin.nordic"
    words = [sys.executable, "-c", script, "wadati", case, "--json", "-o", "a.xml"]
    done = subprocess.run(words, capture_output=True, text=True, check=True)
    assert json.loads(done.stdout)["vpvs"] == pytest.approx(1.75, abs=0.005)
    assert "raw" in done.stderr and "from C" in done.stderr


def test_a_value_may_start_with_a_minus(run_cli):
    line = "model model/picks.csv --stations model/stations.dat --max-events 20 --json --tops-km"
    joined = run_cli(*line.replace("--tops-km", "--tops-km=-5,0,3").split())
    assert run_cli(*line.split(), "-5,0,3")[:2] == (0, joined[1])
    assert "not -0.001" in run_cli("wadati", "swarm.csv", "--p-error", "-1e-3")[2]


@pytest.mark.parametrize("line", [*COMMANDS, "show yoshiyama1957.xml"])
@pytest.mark.parametrize("link", [os.symlink, os.link, None])
def test_no_input_is_replaced(run_cli, line, link):
    inputs = [Path(word) for word in line.split() if os.path.isfile(word)]
    before = [path.read_bytes() for path in inputs]
    outputs = [("--plot", ".png")] + [("-o", ".json")] * (not line.startswith("show"))
    for number, path in enumerate(inputs):
        for flag, ending in outputs:
            name = f"other{number}{ending}" if link else f"invert/../{path}"
            if link:
                link(path, name)
            elif flag == "-o" and path.name == "picks.xml" and line.startswith("classify"):
                continue  # annotated in place
            status, out, err = run_cli(*line.split(), flag, name)
            assert (status, out) == (2, "")
            assert "it is an input" in err or not link
    assert [path.read_bytes() for path in inputs] == before


def test_files_found_in_a_folder_are_inputs_unless_they_were_passed_over(run_cli):
    os.mkdir("picks")
    shutil.copy("swarm.csv", "picks")
    for _ in range(2):
        assert run_cli("wadati", "picks", "-o", "picks/r.csv", "--plot", "picks/r.png")[0] == 0
    for named in ("picks", "picks/s*.csv"):
        assert "it is an input" in run_cli("wadati", named, "-o", "picks/swarm.csv")[2]


def test_a_folder_of_outputs_spares_the_other_inputs(run_cli):
    os.mkdir("out")
    shutil.copy("sites.csv", "out/swarm.csv.xml")
    status, _, err = run_cli("check", "swarm.csv", "--stations", "out/swarm.csv.xml", "-o", "out")
    assert status == 2 and "it is an input" in err


def test_a_day_of_an_archive_is_an_input(run_cli):
    for trace in read("classify/waveforms.mseed").merge(fill_value=0):
        s, day = trace.stats, trace.stats.starttime.strftime("%Y.%j")
        path = Path("sds", day[:4], s.network, s.station, f"{s.channel}.D", f"{trace.id}.D.{day}")
        path.parent.mkdir(parents=True)
        trace.write(path, format="MSEED")
    err = run_cli("classify", "sds", "--picks", "classify/picks.xml", "-o", path)[2]
    assert "it is an input" in err


@pytest.mark.parametrize("line", COMMANDS[:-1])
def test_every_table_format_holds_the_same(run_cli, line):
    for name in ("r.csv", "r.tsv", "r.XLSX"):
        assert run_cli(*line.split(), "-o", name)[0] == 0
    commas = list(csv.reader(Path("r.csv").read_text().splitlines()))
    assert list(csv.reader(Path("r.tsv").read_text().splitlines(), delimiter="\t")) == commas
    with open("r.XLSX", "rb") as book:
        sheet = list(openpyxl.load_workbook(book).active.values)
    assert len(sheet) == len(commas) > 1
    for cell, text in zip(sheet[1], commas[1], strict=True):
        is_number = isinstance(cell, int | float) and not isinstance(cell, bool)
        assert cell == pytest.approx(float(text)) if is_number else str(cell or "") in text


@pytest.mark.parametrize("line", COMMANDS)
def test_a_pictures_name_points_to_plot(run_cli, line):
    status, _, err = run_cli(*line.split(), "-o", "r.png")
    assert status == 2 and "--plot" in err and not os.path.exists("r.png")


def test_output_and_plot_need_two_names(run_cli):
    assert "both name" in run_cli("wadati", "swarm.csv", "-o", "r", "--plot", "./r")[2]


def test_users_text_is_no_formula_in_a_workbook_and_no_markup_in_a_notebook():
    name = "=<b>1</b>+1"
    results = vpvs.in_situ("insitu/dt.cc", {name: range(25)}, method="tls", resamples=20)
    results.write("r.xlsx")
    cell = openpyxl.load_workbook("r.xlsx").active["A2"]
    assert (cell.value, cell.data_type) == (name, "s")
    assert "<b>" not in results._repr_html_() and "&lt;b&gt;" in results._repr_html_()


@pytest.mark.parametrize(
    ("line", "flag"),
    [
        ("monitor swarm.csv --seed -1", "--seed"),
        ("monitor swarm.csv --depth-step 0", "--depth-step"),
        ("wadati swarm.csv --max-s-minus-p -1", "--max-s-minus-p"),
        ("wadati swarm.csv --jobs 0", "--jobs"),
        ("insitu insitu/dt.cc --max-dtp 0.2", "--max-dtp"),
        ("insitu insitu/dt.cc --include-rejected", "--include-rejected"),
        ("invert invert/crust.csv --strip-depth -1", "--strip-depth"),
        ("live --replay live_example.mseed --max-s-minus-p 0", "--max-s-minus-p"),
    ],
)
def test_a_bad_option_is_named_by_its_flag(run_cli, line, flag):
    status, _, err = run_cli(*line.split())
    assert status == 2 and f"error: {flag} " in err


@pytest.mark.parametrize(
    "line",
    [
        "wadati yoshiyama1957.xml -o out.xml",
        "check swarm.csv -o out.xml",
        "insitu swarm.csv --clusters swarm.csv -o out.xml",
        "classify classify/waveforms.mseed --picks classify/picks.xml -o out.xml",
        f"monitor {CLUSTER} --window-events 12",
    ],
)
def test_an_input_is_parsed_once(run_cli, line, monkeypatch):
    parsed = []

    def count(owner, name):
        original = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *a, **k: parsed.append(name) or original(*a, **k))

    count(reader, "catalog_children")
    count(catalog_file.CatalogFile, "_content")
    count(_Parser, "read")
    assert run_cli(*line.split())[0] == 0
    assert len(parsed) == 1


@pytest.mark.parametrize("command", ["monitor", "check"])
def test_a_warning_is_printed_once_and_kept_in_the_json(run_cli, command):
    Path("note.txt").write_text("to do")
    _, out, err = run_cli(command, "swarm.csv", "not*.txt")
    assert "note.txt" in err and "note.txt" not in out
    assert (
        "note.txt" in json.loads(run_cli(command, "swarm.csv", "no*.txt", "--json")[1])["notes"][0]
    )


def test_origin_times_are_printed_to_a_hundredth(run_cli):
    out = run_cli("wadati", "tables/hypoellipse_1987_alaska.csv", "--method", "hypoellipse")[1]
    assert ":26.21Z" in out
