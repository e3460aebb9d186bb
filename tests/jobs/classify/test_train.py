import json

import numpy as np
import pytest
from obspy import Stream, read, read_events
from support.classify_synthetic import EXAMPLE, START, both_picks, counts, verdicts

import obspy_vpvs as vpvs
from obspy_vpvs.adapters.onsets import Onset
from obspy_vpvs.core.classify import training
from obspy_vpvs.jobs.classify.train import time_folds

WAVEFORMS, PICKS, STATIONS = (EXAMPLE / n for n in ("waveforms.mseed", "picks.xml", "stations.xml"))


@pytest.fixture
def small_training(monkeypatch):
    monkeypatch.setattr(training, "_MAX_VARIATIONS_EACH", 6)
    monkeypatch.setattr(training, "_NETWORKS", 1)


@pytest.mark.parametrize("model", ["cua-a", "cua-v", "cua-av", "cua-avd"])
def test_a_feature_set_is_fitted_saved_and_used(model, tmp_path):
    mended = read_events(PICKS)
    mended[2].picks[3].phase_hint = "S"
    trained = vpvs.train_classifier(WAVEFORMS, mended, STATIONS, model)
    assert trained.confusion == trained.held_out_confusion == ((18, 0), (0, 17))
    assert trained.skipped == {"gap": 1}
    assert np.linalg.norm(trained.discriminant.coefficients) == pytest.approx(1)
    trained.save(tmp_path / "model.json")
    calls = vpvs.classify_picks(WAVEFORMS, PICKS, STATIONS, tmp_path / "model.json")
    assert calls == vpvs.classify_picks(WAVEFORMS, PICKS, STATIONS, trained)
    assert [c.pick_id for c in calls if c.contradicts_label] == ["smi:local/event/3/BORE/2"]
    assert type(trained).from_dict(json.loads(json.dumps(trained.to_dict()))) == trained


def test_envelopes_can_be_trained_on():
    trained = vpvs.train_classifier(vpvs.envelopes(read(WAVEFORMS), STATIONS), PICKS, model="cua-a")
    assert trained.discriminant.coefficients == pytest.approx((0.7, -0.7), abs=0.15)


def test_the_default_kind_learns_the_users_labels(small_training, tmp_path):
    catalog = read_events(PICKS)
    for pick in (pick for event in catalog for pick in event.picks):
        pick.phase_hint = "S" if pick.waveform_id.channel_code.endswith("Z") else "P"
    catalog[0].picks[0].evaluation_status = "rejected"
    catalog[0].picks[1].phase_hint = "IAML"
    trained = vpvs.train_classifier(WAVEFORMS, catalog)
    assert trained.skipped == {"gap": 1, "rejected": 1, "other_label": 1}
    assert trained.held_out_confusion == ((16, 0), (0, 17))
    trained.save(tmp_path / "one.json")
    for rate in (20.0, 200.0):
        calls = vpvs.classify_picks(counts(rate), both_picks(), model=tmp_path / "one.json")
        assert verdicts(calls) == ["S", "P"]
    vpvs.train_classifier(WAVEFORMS, catalog).save(tmp_path / "two.json")
    assert (tmp_path / "one.json").read_bytes() == (tmp_path / "two.json").read_bytes()


def test_random_labels_score_no_better_than_chance_when_held_out(small_training):
    catalog, rng = read_events(PICKS), np.random.default_rng(0)
    for pick in (pick for event in catalog for pick in event.picks):
        pick.phase_hint = str(rng.choice(["P", "S"]))
    trained = vpvs.train_classifier(WAVEFORMS, catalog)
    assert np.trace(trained.confusion) >= 30
    assert np.trace(trained.held_out_confusion) <= 23
    assert (
        max(c.probability for c in vpvs.classify_picks(counts(), both_picks(), model=trained)) < 0.8
    )


@pytest.mark.parametrize("with_ids", [True, False])
def test_folds_are_runs_of_whole_events(with_ids):
    rng = np.random.default_rng(0)
    event = rng.permutation(np.repeat(np.arange(20), 7))
    onsets = [
        Onset(
            100.0 * e + rng.uniform(0, 20), "", "A", "", "", event_id=str(e) if with_ids else None
        )
        for e in event
    ]
    assert time_folds(onsets, np.arange(140) % 2 == 0).tolist() == (event // 4).tolist()


def test_too_little_or_unsuitable_data_is_explained():
    catalog = read_events(PICKS)
    with pytest.raises(vpvs.VpVsError, match="has 0 P and 0 S; 36 skipped as no_data"):
        vpvs.train_classifier(counts(start=START), catalog)
    with pytest.raises(vpvs.VpVsError, match="needs physical units"):
        vpvs.train_classifier(read(WAVEFORMS), catalog, model="cua-a")
    with pytest.raises(vpvs.VpVsError, match="unknown model 'forest'"):
        vpvs.train_classifier(Stream(), catalog, model="forest")
    catalog[0].picks = [pick for event in catalog for pick in event.picks]
    with pytest.raises(vpvs.VpVsError, match="several events"):
        vpvs.train_classifier(WAVEFORMS, catalog[0])
