import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from obspy_vpvs.core.classify.filters import (
    BaselineRemover,
    CausalFilter,
    MotionFilter,
    butterworth,
)

RATE = 20.0
# Longer than the 60 s at which the running mean changes its form.
NOISE = np.random.default_rng(0).integers(-900, 900, (3, 1500)) + 30_000


@given(st.lists(st.integers(0, NOISE.shape[1]), max_size=8), st.booleans())
def test_packets_of_any_size_give_the_same_motion(cuts, accelerometer):
    for make in (
        lambda: MotionFilter(RATE, accelerometer=accelerometer),
        lambda: CausalFilter(butterworth(RATE, 2.0, 8.0)),
    ):
        chain = make()
        pieces = [chain(packet) for packet in np.split(NOISE, sorted(cuts), axis=1)]
        assert np.array_equal(np.concatenate(pieces, axis=-1), make()(NOISE))


@pytest.mark.parametrize("accelerometer", [False, True])
def test_the_future_does_not_reach_back(accelerometer):
    changed = NOISE.copy()
    changed[:, 700:] *= 50
    one, other = (MotionFilter(RATE, accelerometer=accelerometer)(x) for x in (NOISE, changed))
    assert np.array_equal(one[..., :700], other[..., :700])
    assert not np.array_equal(one[..., 700], other[..., 700])


@pytest.mark.parametrize("rate", [20.0, 100.0, 500.0])
@pytest.mark.parametrize("accelerometer", [False, True])
def test_a_sinusoid_has_the_amplitudes_of_calculus(rate, accelerometer):
    omega = 2 * np.pi * 1.03
    recorded = 1e4 + np.cos(omega * np.arange(round(150 * rate)) / rate)
    motion = MotionFilter(rate, accelerometer=accelerometer)(recorded)
    expected = np.array([omega, 1, 1 / omega]) / (omega if accelerometer else 1)
    assert np.abs(motion[:, -round(30 * rate) :]).max(axis=1) == pytest.approx(expected, rel=0.025)


def test_displacement_is_three_decibels_down_at_a_third_of_a_hertz():
    omega = 2 * np.pi / 3
    displacement = MotionFilter(50, accelerometer=False)(np.sin(omega * np.arange(15_000) / 50))[2]
    assert np.abs(displacement[-1500:]).max() == pytest.approx(2**-0.5 / omega, rel=0.01)


def test_the_baseline_forgets_a_step_over_sixty_seconds():
    step = np.r_[np.zeros(1200), np.ones(1200)]
    assert BaselineRemover(RATE)(step)[-1] == pytest.approx(np.exp(-1), rel=1e-3)


def test_an_offset_starts_no_transient():
    assert not CausalFilter(butterworth(100, 2.0, 20.0))(np.full(50, 8e6)).any()
    assert not MotionFilter(100, accelerometer=True)(np.full(50, 8e6)).any()
