import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from obspy_vpvs.core.arrays import group_quantile
from obspy_vpvs.core.regression import Points, fit_lines, robust_scale, slope_from_moments


def one_line(x, y, x_variance, y_variance, group=None):
    group = np.zeros(len(x), dtype=int) if group is None else group
    return Points(x, y, x_variance, y_variance, group, group.max() + 1, 0 * group, 1)


def test_pearsons_points_with_yorks_weights():
    # The standard test of such fits; York (1966) as solved by Cantrell (2008).
    x = np.array([0, 0.9, 1.8, 2.6, 3.3, 4.4, 5.2, 6.1, 6.5, 7.4])
    y = np.array([5.9, 5.4, 4.4, 4.6, 3.5, 3.7, 2.8, 2.8, 2.4, 1.5])
    x_weight = np.array([1000, 1000, 500, 800, 200, 80, 60, 20, 1.8, 1])
    y_weight = np.array([1, 1.8, 4, 8, 20, 20, 70, 70, 100, 500])
    lines = fit_lines(one_line(x, y, 1 / x_weight, 1 / y_weight), np.array([-1.0]))
    assert lines.slope[0] == pytest.approx(-0.4805, abs=1e-4)
    assert lines.intercept[0] == pytest.approx(5.4799, abs=1e-4)


@given(st.integers(0, 10_000))
def test_grouped_fit_is_the_minimum_of_madanskys_sum(seed):
    rng = np.random.default_rng(seed)
    group, x = np.repeat([0, 1], 5), np.tile(np.arange(5.0), 2) + rng.normal(0, 0.1, 10)
    y, (x_variance, y_variance) = (
        1.7 * x + group + rng.normal(0, 0.2, 10),
        rng.uniform(0.5, 2, (2, 10)),
    )

    def misfit(v):
        return np.sum((y - v[1:][group] - v[0] * x) ** 2 / (y_variance + v[0] ** 2 * x_variance))

    lines = fit_lines(one_line(x, y, x_variance, y_variance, group), np.array([1.0]))
    assert np.r_[lines.slope, lines.intercept] == pytest.approx(
        minimize(misfit, [1, 0, 0]).x, abs=1e-3
    )


@given(st.integers(0, 10_000))
def test_closed_form_is_the_principal_axis(seed):
    rng = np.random.default_rng(seed)
    x = rng.normal(size=30)
    moments = np.cov(x, rng.uniform(0.2, 3) * x + rng.normal(0, 0.3, 30))
    axis = np.linalg.eigh(moments)[1][:, -1]
    slope = slope_from_moments(moments[0, 0], moments[0, 1], moments[1, 1])
    assert slope == pytest.approx(axis[1] / axis[0])


@given(st.lists(st.tuples(st.integers(0, 3), st.floats(-1e6, 1e6)), min_size=1), st.floats(0, 1))
def test_group_quantile_agrees_with_numpy(rows, quantile):
    group, values = (np.array(column) for column in zip(*rows, strict=True))
    found = group_quantile(values, group, 4, quantile)
    for number in set(group):
        assert found[number] == pytest.approx(
            np.quantile(values[group == number], quantile), abs=1e-6
        )


@given(st.lists(st.floats(-1e6, 1e6), min_size=1, max_size=40))
def test_the_robust_scale_is_the_median_size_over_that_of_a_normal_variable(residuals):
    expected = np.median(np.abs(residuals)) / 0.6744897501960817
    assert robust_scale(np.array(residuals)) == pytest.approx(expected, rel=1e-4)
