import json
from pathlib import Path

import pytest
from obspy import UTCDateTime
from support.classify_synthetic import both_picks, counts

import obspy_vpvs as vpvs
from obspy_vpvs.io.phase_models import DEFAULT_MODEL_PATH, read_model

STORED = Path(__file__).parents[1] / "stored"


@pytest.mark.parametrize(
    ("name", "probabilities"),
    [
        ("phase_network_v1.json", [0.9997168, 0.9953698]),
        ("phase_discriminant_v1.json", [0.9697444, 1.0]),
    ],
)
def test_models_of_version_1_keep_their_calls(name, probabilities):
    calls = vpvs.classify_picks(counts(), both_picks(), model=STORED / name, units="nm/s")
    assert [call.phase for call in calls] == ["P", "S"]
    assert [call.probability for call in calls] == pytest.approx(probabilities, abs=1e-6)


def test_a_comment_of_version_1_is_read():
    _, call = vpvs.read_results(STORED / "phase_comment_v1.xml")
    assert (call.time, call.seed_id) == (UTCDateTime("2024-03-01T12:30:07.16"), "XX.BORE..EH1")
    assert (call.phase, call.label, call.old_label, call.method) == ("S", "S", "P", "default")


def test_the_default_model_is_small():
    assert DEFAULT_MODEL_PATH.stat().st_size < 100_000


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("network", lambda r: r.update(format_version=2), "needs a newer"),
        ("network", lambda r: r.update(features="onset-2"), "needs a newer"),
        ("network", lambda r: r.update(format_version="1"), "'1' is no number"),
        ("network", lambda r: r.pop("format"), "not a model file"),
        ("network", lambda r: r.pop("model"), "damaged"),
        ("network", lambda r: r.update(model=None), "damaged"),
        ("network", lambda r: r["model"]["mean"].pop(), "mean must be"),
        ("network", lambda r: r["model"].update(scale="abc"), "damaged"),
        ("network", lambda r: r["model"].update(networks=[]), "no network"),
        ("network", lambda r: r["model"].update(networks=[None]), "damaged"),
        ("network", lambda r: r["model"]["networks"][0]["band_weights"][3].pop(), "damaged"),
        ("discriminant", lambda r: r["model"].update(boundary=None), "number is missing"),
        ("discriminant", lambda r: r["model"].update(sigma_p=0), "sigma"),
        ("discriminant", lambda r: r["model"]["coefficients"].pop(), "one coefficient"),
        ("discriminant", lambda r: r["model"].update(envelopes=["jerk"]), "must be among"),
    ],
)
def test_a_damaged_model_is_refused_with_its_cause(tmp_path, name, change, words):
    record = json.loads((STORED / f"phase_{name}_v1.json").read_text())
    change(record)
    (tmp_path / "model.json").write_text(json.dumps(record))
    with pytest.raises(vpvs.VpVsError, match=f"model.json: .*{words}"):
        read_model(tmp_path / "model.json")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_model_saved_again_by_an_editor(tmp_path, encoding):
    original = STORED / "phase_discriminant_v1.json"
    (tmp_path / "model.json").write_text(original.read_text(), encoding)
    assert read_model(tmp_path / "model.json") == read_model(original)
