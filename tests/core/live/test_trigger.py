import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from obspy_vpvs.core.live.trigger import WARM_UP_S, Trigger


def stepped_noise(rate, seconds=12, seed=0):
    """Noise that grows tenfold on the vertical at 5 s, and on the horizontals at 7 s."""
    motion = np.random.default_rng(seed).normal(size=(3, round(seconds * rate)))
    motion[0, round(5 * rate) :] *= 10
    motion[1:, round(7 * rate) :] *= 10
    return motion


@pytest.mark.parametrize("rate", [19.9998, 25, 40, 50, 80, 100, 125, 200, 250, 500])
def test_finds_a_rise_on_the_vertical_and_then_on_the_horizontals(rate):
    assert np.array(Trigger(rate)(stepped_noise(rate))) / rate == pytest.approx([5, 7], abs=0.15)


@pytest.mark.parametrize(("rise", "count"), [(3.5, 0), (5.5, 1)])
def test_the_threshold_is_a_ratio_of_energies(rise, count):
    tone = np.sin(2 * np.pi * 10 * np.arange(1000) / 100)
    tone[500:] *= np.sqrt(rise)
    assert len(Trigger(100.0, 4.5)(np.tile(tone, (3, 1)))) == count


@pytest.mark.parametrize("rate", [40, 100])
def test_is_quiet_on_half_an_hour_of_white_noise(rate):
    assert Trigger(rate)(np.random.default_rng(1).normal(size=(3, 1800 * rate))) == []


def test_an_offset_and_a_drift_raise_nothing_at_the_start():
    motion = np.random.default_rng(2).normal(size=(3, 1000)) + 8e6 + 300 * np.arange(1000)
    assert Trigger(100.0)(motion) == []


def test_nothing_is_found_during_the_warm_up():
    motion = stepped_noise(100)[:, 500 - round(100 * WARM_UP_S) + 20 :]
    assert Trigger(100.0)(motion) == pytest.approx([410], abs=5)


def test_noise_after_a_huge_event_is_judged_as_any_other():
    motion = np.hstack([stepped_noise(100, 30), stepped_noise(100, seed=1) * 100])
    motion[:, 1000:1100] *= 1e10
    assert Trigger(100.0)(motion)[-2:] == pytest.approx([3500, 3700], abs=5)


def test_flat_data_raises_no_onset_and_no_warning(recwarn):
    assert Trigger(100.0)(np.full((3, 1000), 7)) == []
    assert not recwarn


@given(st.lists(st.integers(0, 1200), max_size=40), st.integers(0, 99), st.floats(-9, 9))
def test_onsets_depend_on_neither_packets_nor_gain(cuts, first_sample, log_gain):
    motion = stepped_noise(100)
    trigger = Trigger(100.0, 2.0, first_sample)
    pieces = np.split(motion * 10**log_gain, sorted(cuts), axis=1)
    expected = Trigger(100.0, 2.0, first_sample)(motion)
    assert len(expected) >= 2
    assert [onset for piece in pieces for onset in trigger(piece)] == expected


@given(st.integers(0, 150))
def test_onsets_do_not_depend_on_where_the_data_starts(start):
    motion = stepped_noise(100)
    later = Trigger(100.0, first_sample=start)(motion[:, start:])
    assert [start + onset for onset in later] == Trigger(100.0)(motion)
