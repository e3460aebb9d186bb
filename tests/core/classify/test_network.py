import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.classify_synthetic import P_S, S_S, quake

from obspy_vpvs.core.classify.augment import Variations, around, resampled
from obspy_vpvs.core.classify.features import N_FEATURES, onset_features
from obspy_vpvs.core.classify.network import Network
from obspy_vpvs.core.classify.network_fit import initial_network, loss_gradients
from obspy_vpvs.core.classify.training import balancing_weights, fit_sharpness
from obspy_vpvs.core.classify.window import Window

RECORD = Window(quake(), round(100 * S_S), 100.0)


@given(st.floats(-18, 9), st.floats(0, 2 * np.pi), st.floats(-1e4, 1e4))
def test_features_ignore_gain_offset_polarity_and_azimuth(exponent, azimuth, offset):
    cos, sin = np.cos(azimuth), np.sin(azimuth)
    turned = np.array([[-1, 0, 0], [0, cos, -sin], [0, sin, cos]]) @ RECORD.motion
    other = Window((turned + offset) * 10**exponent, RECORD.onset, RECORD.rate)
    assert onset_features(around(other)) == pytest.approx(onset_features(around(RECORD)), abs=1e-6)


@pytest.mark.parametrize(("rate", "bands"), [(20, 4), (40, 5), (50, 5), (80, 6), (500, 6)])
def test_a_vertical_ten_times_the_horizontals_gives_ratios_of_one(rate, bands):
    noise = np.random.default_rng(0).standard_normal(9 * rate)
    features = onset_features(Window(np.outer([10, 1, -1], noise), 8 * rate, rate))
    assert features.shape == (bands, N_FEATURES)
    assert features[:, :9] == pytest.approx(1, abs=1e-6)


def test_gradients_agree_with_finite_differences():
    rng = np.random.default_rng(0)
    network = Network(
        *(a + rng.normal(0, 0.1, a.shape) for a in vars(initial_network(5, rng)).values())
    )
    inputs, is_p = rng.normal(size=(8, 6, 5)), np.arange(8) % 2 == 0
    present = np.arange(6) < rng.integers(4, 7, (8, 1))

    def loss():
        log_odds = network.run(inputs, present).log_odds
        return np.logaddexp(0, np.where(is_p, -log_odds, log_odds)).mean()

    gradients = loss_gradients(network, inputs, present, is_p)
    for array, gradient in zip(vars(network).values(), gradients, strict=True):
        direction, before = rng.normal(size=array.shape), loss()
        array += 1e-7 * direction
        assert (loss() - before) / 1e-7 == pytest.approx((gradient * direction).sum(), rel=1e-3)


def test_calibration_undoes_a_known_overconfidence():
    rng = np.random.default_rng(0)
    true_log_odds = rng.normal(0, 3, 20_000)
    is_p = rng.random(20_000) < 1 / (1 + np.exp(-true_log_odds))
    assert fit_sharpness(2.5 * true_log_odds, is_p, np.ones(20_000)) == pytest.approx(0.4, abs=0.02)


def test_twenty_picks_without_an_error_do_not_claim_certainty():
    is_p = np.arange(20) < 10
    sharpness = fit_sharpness(np.where(is_p, 10.0, -10.0), is_p, np.ones(20))
    assert 1 / (1 + np.exp(-10 * sharpness)) == pytest.approx(11 / 12, abs=0.005)


def test_neither_a_large_source_nor_the_commoner_phase_dominates():
    group = np.repeat([0, 1], [900, 100])
    is_p = np.arange(1000) % 4 > 0
    weights = balancing_weights(is_p, group)
    assert weights[is_p].sum() == pytest.approx(0.5)
    assert weights[group == 0].sum() == pytest.approx(3 * weights[group == 1].sum())


@pytest.mark.parametrize("rate", [20.0, 250.0])
def test_resampling_keeps_the_onset_in_its_place(rate):
    times = np.arange(2000) / 100
    record = resampled(Window(np.tile(np.exp(-((times - 12) ** 2) / 0.1), (3, 1)), 1200, 100), rate)
    assert record.onset == record.motion[0].argmax() == 12 * rate


def test_variations_of_the_shortest_usable_records_are_whole_windows():
    records = [around(Window(quake(), round(100 * t), 100.0), before_s=2.0) for t in (P_S, S_S)]
    variations = Variations(records, np.array([True, False]), np.random.default_rng(0))
    for draw in range(150):
        window = variations.draw(draw % 2)
        assert window.motion.shape[1] - window.onset == window.rate
        assert np.isfinite(onset_features(window)).all()
