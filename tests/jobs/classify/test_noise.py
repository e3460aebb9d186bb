"""The default model's third outcome."""

import csv
from pathlib import Path

import numpy as np
import pytest
from obspy import UTCDateTime, read
from support.classify_synthetic import both_picks, counts, pick, stream_of, verdicts
from support.live_scoring import as_rows, recall
from support.live_synthetic import calls_of

import obspy_vpvs as vpvs


@pytest.mark.parametrize("rate", [40.0, 100.0])
@pytest.mark.parametrize("tapered", [False, True])
def test_picks_on_noise_get_no_phase(rate, tapered):
    stream = stream_of(np.random.default_rng(0).normal(size=(3, round(60 * rate))), rate)
    times = np.linspace(2.1, 5, 20) if tapered else np.linspace(3, 58, 20)
    calls = vpvs.classify_picks(stream.taper(0.05) if tapered else stream, map(pick, times))
    assert verdicts(calls).count("noise") >= 0.85 * len(calls)
    assert all(call.probability is None for call in calls if call.reason)


def test_onsets_keep_their_phase_and_a_label_on_noise_is_not_changed():
    calls = vpvs.classify_picks(counts(), [*both_picks(), pick(8, hint="S")])
    assert verdicts(calls) == ["P", "S", "noise"] and "1 noise" in str(calls)
    assert calls.relabel(0.5)[2].label == "S"


def test_a_saved_model_has_no_noise_outcome():
    model = Path(__file__).parents[2] / "stored" / "phase_network_v1.json"
    assert vpvs.classify_picks(counts(), [pick(8)], model=model)[0].phase in ("P", "S")


def test_regional_records_that_nothing_was_tuned_on(reference_data):
    with open(reference_data / "regional" / "picks.csv", newline="") as file:
        records = list(csv.DictReader(file))[1::2]
    rows, truth, at_picks, at_noise = [], [], [], []
    for number, row in enumerate(records):
        stream = read(reference_data / "regional" / "waveforms" / f"{row['record']}.mseed", "MSEED")
        p, s = UTCDateTime(row["p_time"]), UTCDateTime(row["s_time"])
        picks = [pick(0, stream[0].id, start=time) for time in (p, s, p - 5, p - 15)]
        calls = verdicts(vpvs.classify_picks(stream, picks))
        at_picks, at_noise = at_picks + calls[:2], at_noise + calls[2:]
        rows += [(number, *call[1:]) for call in as_rows(calls_of(stream))]
        truth.append((number, "S", s.timestamp, True))
    assert at_picks.count("noise") <= 3 and at_noise.count("noise") >= 85
    assert recall(truth, rows, "S")[2] >= 0.72
