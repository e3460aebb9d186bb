import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.classify_synthetic import P_S, S_S, quake

from obspy_vpvs.core.live.peaks import PickerTrigger
from obspy_vpvs.io.phase_models import load_model

MODEL = load_model("default")


@pytest.mark.parametrize("rate", [19.9998, 25, 40, 50, 80, 100, 125, 200, 500, 2000])
def test_finds_p_and_s_at_any_rate(rate):
    onsets = np.array(PickerTrigger(MODEL.picker_for(rate), rate)(quake(rate))) / rate
    assert onsets == pytest.approx([P_S, S_S], abs=0.1)


@pytest.mark.parametrize("rate", [20, 40, 50, 100])
def test_is_quiet_on_ten_minutes_of_white_noise(rate):
    noise = np.random.default_rng(1).normal(size=(3, 600 * rate))
    assert PickerTrigger(MODEL.picker_for(rate), rate)(noise) == []


def test_flat_data_raises_no_onset_and_no_warning(recwarn):
    assert PickerTrigger(MODEL.picker, 100.0)(np.full((3, 3000), 7)) == []
    assert not recwarn


def test_an_onset_is_known_within_a_second():
    trigger, motion = PickerTrigger(MODEL.picker, 100.0), quake()[:, 800:1700]
    delays = [n + 1 - onset for n in range(900) for onset in trigger(motion[:, n : n + 1])]
    assert len(delays) == 2 and max(delays) <= 100


@settings(max_examples=25)
@given(st.lists(st.integers(0, 2500), max_size=30), st.integers(0, 99), st.floats(-9, 9))
def test_onsets_depend_on_neither_packets_nor_gain(cuts, first_sample, log_gain):
    trigger = PickerTrigger(MODEL.picker, 100.0, first_sample)
    pieces = np.split(quake() * 10**log_gain, sorted(cuts), axis=1)
    expected = PickerTrigger(MODEL.picker, 100.0, first_sample)(quake())
    assert [onset for piece in pieces for onset in trigger(piece)] == expected != []
