"""The variations of a record keep its onset where they say that it is."""

import numpy as np
import pytest

from obspy_vpvs.core.classify import augment
from obspy_vpvs.core.classify.window import Window

SECONDS = np.arange(-1000, 1000) / 100
BURST = Window(np.tile((SECONDS >= 0) * np.sin(2 * np.pi * 3 * SECONDS), (3, 1)), 1000, 100.0)


def onset_s(window):
    """When the motion starts, after the window's pick."""
    size = np.abs(window.motion[0])
    return (np.argmax(size > 0.15 * size.max()) - window.onset) / window.rate


@pytest.mark.parametrize("late_s", [-0.2, 0, 0.15])
@pytest.mark.parametrize("rate", [20.0, 50.0, 100.0])
def test_a_late_pick_has_the_onset_that_much_before_it(late_s, rate):
    window = augment.around(augment.resampled(BURST, rate), late_s, 3)
    assert onset_s(window) == pytest.approx(-late_s, abs=1.01 / rate)
    assert (window.onset, window.motion.shape[1]) == (3 * rate, 4 * rate)


@pytest.mark.parametrize("late_s", [-0.2, 0, 0.2])
def test_fading_out_the_past_ends_at_the_true_onset(late_s):
    noise = Window(np.tile([1.0, -1.0], (3, 1000)), 1000, 100.0)
    gain = np.abs(augment._without_past(noise.motion, noise, late_s)[0])
    after_onset_s = (SECONDS + late_s).round(6)
    assert gain[after_onset_s >= 0] == pytest.approx(1)
    assert gain[after_onset_s <= -0.2] == pytest.approx(0.01)
    assert gain[after_onset_s == -0.1] == pytest.approx(0.505)


def test_every_variation_has_its_onset_within_a_pick_s_error(monkeypatch):
    monkeypatch.setattr(augment, "_MAX_LENDERS", 0)  # borrowed noise would hide the onset
    variations = augment.Variations([BURST], np.array([True]), np.random.default_rng(0))
    windows = [variations.draw(0) for _ in range(200)]
    assert max(abs(onset_s(window)) for window in windows) < augment.PICK_ERROR_S + 0.1
    assert len({window.rate for window in windows}) > 4
