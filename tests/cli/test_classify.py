import csv
import json
import re
import shutil

import pytest
from obspy import read_events
from obspy.core.event import Arrival, Origin
from obspy.io.quakeml.core import _validate
from support.classify_synthetic import EXAMPLE

import obspy_vpvs as vpvs

WAVEFORMS, PICKS, STATIONS = (EXAMPLE / n for n in ("waveforms.mseed", "picks.xml", "stations.xml"))
MISLABELLED = "smi:local/event/3/BORE/2"


def without_our_comments(path):
    return re.sub(r'<comment id="smi:obspy_vpvs.*?</comment>', "", path.read_text(), flags=re.S)


def hints(path):
    return [pick.phase_hint for event in read_events(path) for pick in event.picks]


def test_each_pick_gets_a_comment_and_contradictions_are_listed(run_cli, tmp_path):
    status, out, _ = run_cli("classify", WAVEFORMS, "--picks", PICKS, "-o", tmp_path / "out.xml")
    assert status == 0
    assert "18 P, 17 S, 1 without a phase\nWithout a phase: 1 gap\n" in out
    assert re.search(rf"1 of 35 labels:\n.*XX.BORE..EH1 +labelled P +called S .*{MISLABELLED}", out)
    assert without_our_comments(tmp_path / "out.xml") == PICKS.read_text()
    assert _validate(str(tmp_path / "out.xml"))
    assert vpvs.read_results(tmp_path / "out.xml") == vpvs.classify_picks(
        WAVEFORMS, read_events(PICKS)
    )


def test_relabelling_changes_one_hint_and_the_old_one_survives_later_runs(run_cli, tmp_path):
    path = tmp_path / "picks.xml"
    shutil.copy(PICKS, path)
    command = ("classify", WAVEFORMS, "--picks", path, "-o", path)
    assert "Relabelled 0" in run_cli(*command, "--relabel", "1")[1]
    assert without_our_comments(path) == PICKS.read_text()
    assert "Relabelled 1" in run_cli(*command, "--relabel", "0.9")[1]
    lines = zip(PICKS.read_text().split(), without_our_comments(path).split(), strict=True)
    assert [(old, new) for old, new in lines if old != new] == [
        ("<phaseHint>P</phaseHint>", "<phaseHint>S</phaseHint>")
    ]
    assert "contradict none of 35" in run_cli(*command)[1]
    catalog = read_events(path)
    for picks in (catalog[2].picks, catalog):
        vpvs.attach(catalog, vpvs.classify_picks(WAVEFORMS, picks))
    kept = [(c.pick_id, c.old_label) for c in vpvs.read_results(catalog) if c.old_label]
    assert kept == [(MISLABELLED, "P")]


def test_relabelling_fills_in_labels_and_spares_amplitudes_and_arrivals(run_cli, tmp_path):
    catalog = read_events(PICKS)[:1]
    picks = catalog[0].picks
    for pick, hint in zip(picks, [None, "IAML", "Pg", None, "Pn", "Sg"], strict=True):
        pick.phase_hint = hint
    arrivals = [Arrival(pick_id=picks[n].resource_id, phase=p) for n, p in ((3, "Pn"), (4, "S"))]
    catalog[0].origins = [Origin(time=picks[0].time, latitude=0, longitude=0, arrivals=arrivals)]
    catalog.write(tmp_path / "in.xml", "QUAKEML")
    _, _, err = run_cli(
        "classify",
        WAVEFORMS,
        "--picks",
        tmp_path / "in.xml",
        "-o",
        tmp_path / "out.xml",
        "--relabel",
        0.6,
    )
    assert hints(tmp_path / "out.xml") == ["P", "IAML", "Pg", "S", "Pn", "Sg"]
    assert read_events(tmp_path / "out.xml")[0].origins[0].arrivals == arrivals
    assert "1 relabelled picks have arrivals" in err


def test_json_and_csv(run_cli, tmp_path):
    options = ("--inventory", STATIONS, "--model", "cua-av", "--json", "-o", tmp_path / "calls.csv")
    _, out, _ = run_cli("classify", WAVEFORMS, "--picks", PICKS, *options)
    calls = vpvs.classify_picks(WAVEFORMS, PICKS, STATIONS, "cua-av")
    assert json.loads(out) == [call.to_dict() for call in calls]
    rows = list(csv.DictReader((tmp_path / "calls.csv").read_text().splitlines()))
    assert [(r["pick_id"], r["phase"]) for r in rows] == [(c.pick_id, c.phase or "") for c in calls]


def test_picks_from_a_table(run_cli, tmp_path):
    table = tmp_path / "picks.csv"
    table.write_text("event;station;phase;time\n3;BORE;P;2024-03-01 12:30:07,16\n")
    _, out, _ = run_cli("classify", WAVEFORMS, "--picks", table, "-o", tmp_path / "out.xml")
    assert "contradict 1 of 1" in out
    assert [call.sensor for call in vpvs.read_results(tmp_path / "out.xml")] == ["XX.BORE..EH"]


def test_a_model_is_trained_then_used(run_cli, tmp_path):
    inputs, model = (WAVEFORMS, "--picks", PICKS, "--inventory", STATIONS), tmp_path / "mine.json"
    status, out, _ = run_cli("train", *inputs, "--model", "cua-av", "-o", model)
    assert status == 0
    assert re.search(r"held out, label P +95% \(18\) +5% \(1\)", out)
    assert "model trained-cua-av: 18 P, 17 S" in run_cli("classify", *inputs, "--model", model)[1]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("classify absent.mseed --picks picks.xml", "absent.mseed: no such file"),
        ("classify picks.xml --picks picks.xml", "no waveforms in picks.xml"),
        ("classify waveforms.mseed --picks stations.xml", "stations.xml: not a catalog"),
        ("classify waveforms.mseed --picks picks.xml --inventory picks.xml", "not StationXML"),
        ("classify waveforms.mseed --picks picks.xml --model cua-a", "needs physical units"),
        ("classify waveforms.mseed --picks picks.xml --model picks.xml", "not a model file"),
        ("classify waveforms.mseed --picks picks.xml --units volts", "not 'volts'"),
        ("classify waveforms.mseed --picks picks.xml --relabel 0.9", "name one to write"),
        (
            "classify waveforms.mseed --picks picks.xml --relabel 95 -o o.xml",
            "--relabel must be a number from 0.5 to 1",
        ),
        ("classify waveforms.mseed --picks picks.xml -o waveforms.mseed", "it is an input"),
        ("classify . --picks picks.xml -o waveforms.mseed", "it is an input"),
        ("classify . --picks picks.xml --inventory stations.xml -o stations.xml", "it is an input"),
        ("train waveforms.mseed --picks picks.xml -o picks.xml", "end the name in .json"),
        ("train waveforms.mseed --picks picks.xml --model lda -o m.json", "unknown --model 'lda'"),
    ],
)
def test_a_mistake_gives_a_message_and_changes_nothing(
    run_cli, tmp_path, monkeypatch, words, message
):
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    status, out, err = run_cli(*words.split())
    assert (status, out) == (2, "")
    assert message in err
    assert {p.name: p.read_bytes() for p in tmp_path.iterdir()} == {
        p.name: p.read_bytes() for p in EXAMPLE.iterdir()
    }
