"""The shipped model on Ridgecrest after 16:55, which it was not trained on."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from obspy import read, read_inventory
from obspy.core.event import Pick, WaveformStreamID

import obspy_vpvs as vpvs

BUILD = runpy.run_path(str(Path(__file__).parents[3] / "data" / "make_default_model.py"))


@pytest.fixture(scope="module")
def records(reference_data):
    return [r for r in BUILD["records_in"](reference_data) if r.source == "ridgecrest"]


@pytest.fixture(scope="module")
def reserved(records):
    chosen = [record for record in records if record.is_reserved][::5]
    return [(record, read(str(record.path), "MSEED")) for record in chosen]


def share_right(reserved, error_s=0.0, **options):
    rng, right = np.random.default_rng(0), []
    for record, stream in reserved:
        channel = WaveformStreamID(seed_string=stream[0].id)
        times = [t + rng.uniform(-error_s, error_s) for t in (record.p_time, record.s_time)]
        p, s = vpvs.classify_picks(
            stream, [Pick(time=t, waveform_id=channel) for t in times], **options
        )
        right += [p.phase == "P", s.phase == "S"]
    return np.mean(right)


def test_training_leaves_out_the_span_that_scores_the_live_classifier(records):
    allowed = [record for record in records if not record.is_reserved]
    assert max(read(str(r.path), "MSEED")[0].stats.endtime for r in allowed) < "2019-07-04T16:55"


def test_the_default_model_on_unseen_records(reserved):
    assert share_right(reserved) >= 0.94
    assert share_right(reserved, error_s=0.2) >= 0.91


def test_the_third_rule_scores_as_an_independent_implementation_did(reserved, reference_data):
    inventory = read_inventory(reference_data / "waveforms" / "ridgecrest" / "stations.xml")
    with_response = [pair for pair in reserved if pair[1][0].stats.channel[1] == "H"]
    assert 0.77 <= share_right(with_response, inventory=inventory, model="cua-av") <= 0.87
