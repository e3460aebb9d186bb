import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import quad

from obspy_vpvs.core.invert.curve_fit import Readings, fit_curve, resample
from obspy_vpvs.core.invert.earth import Polyline
from obspy_vpvs.core.invert.herglotz import invert_segments, log_radius_ratio
from obspy_vpvs.core.invert.rays import surface_fan
from obspy_vpvs.core.invert.shells import Shells

R = 6371.0


@pytest.mark.parametrize("bottom_velocity", [9.0, 5.0, 6.0 * (R - 200) / R])
def test_leg_matches_quadrature_for_rising_falling_and_critical_gradients(bottom_velocity):
    shells = Shells.from_linear(R, np.array([0.0, 200]), np.array([6.0, bottom_velocity]))

    def eta(r):
        return r / np.interp(R - r, [0, 200], [6, bottom_velocity])

    p, r = 500.0, R - 123.4
    distance = quad(lambda r: p / (r * np.sqrt(eta(r) ** 2 - p**2)), r, R)[0]
    time = quad(lambda r: eta(r) ** 2 / (r * np.sqrt(eta(r) ** 2 - p**2)), r, R)[0]
    found = shells.leg_to(np.array([p]), np.array([123.4]))
    assert np.ravel(found) == pytest.approx([distance, time], rel=2e-5)


@given(st.floats(0.3, 5))
def test_integral_recovers_bullens_law(k):
    # Where η is proportional to r ** k, p = cos(k Δ / 2) and ln(r0 / r) = −ln(p) / k.
    angle = np.linspace(0, 1, 300)
    found = log_radius_ratio(np.cos(angle), 2 * angle / k)
    assert found == pytest.approx(-np.log(np.cos(angle)) / k, abs=2e-5)


@given(st.lists(st.floats(-0.0005, 0.004), min_size=2, max_size=6), st.sampled_from([0, 300]))
def test_any_profile_within_the_condition_goes_forward_and_back(gradients, strip):
    depth = 200.0 * np.arange(len(gradients) + 1)
    velocity = 8 + 200 * np.cumsum([0, *gradients])
    shells = Shells.from_linear(R, depth, velocity)
    model, _ = invert_segments([surface_fan(shells).rays], shells, strip)
    assert model.depth_km[-1] == pytest.approx(depth[-1], abs=0.5)
    assert model.velocity_km_s == pytest.approx(
        np.interp(model.depth_km, depth, velocity), rel=5e-4
    )


@settings(max_examples=20)
@given(st.integers(0, 10**6), st.integers(8, 40), st.floats(-300, 300))
def test_fitted_slowness_never_rises_whatever_the_times(seed, n, bend):
    rng = np.random.default_rng(seed)
    distance = rng.uniform(0.5, 1.5, n)
    time = 500 * distance + bend * distance**2 + 5 * rng.standard_t(1, n)
    fit = fit_curve(Readings(distance, time, rng.integers(0, 3, n)), np.zeros(0))
    grid = np.linspace(distance.min(), distance.max(), 200)
    for spline in (fit.spline, resample(fit, 3, rng)):
        assert np.diff(spline(grid, 1), axis=0).max() < 1e-6


def test_smoothing_follows_the_noise():
    distance = np.linspace(0.5, 1.5, 400)
    time = 600 * distance - 100 * distance**2 + 0.3 * np.sin(20 * distance)
    noise = np.random.default_rng(0).normal(size=400)
    quiet, loud = (
        fit_curve(Readings(distance, time + size * noise, np.zeros(400, int)), np.zeros(0))
        for size in (0.003, 3.0)
    )
    assert quiet.smoothing.freedom > 20 > 6 > loud.smoothing.freedom
    assert (quiet.scale, loud.scale) == pytest.approx((0.003, 3.0), rel=0.15, abs=0.02)


def test_thinning_keeps_discontinuities_and_its_tolerance():
    depth = np.r_[np.linspace(0, 50, 200), np.linspace(50, 90, 200)]
    line = Polyline(depth, 5 + np.sqrt(depth) / 7 + (np.arange(400) >= 200))
    thin = line.thinned(1e-3)
    assert len(thin.depth_km) < 30
    assert (thin.above(50), thin.below(50)) == (line.above(50), line.below(50))
    assert thin.below(depth) == pytest.approx(line.below(depth), rel=1e-3)
