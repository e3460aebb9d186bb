"""The verdicts of `check`, against counts and densities that are worked out the slow way."""

from math import comb

import numpy as np
import pytest
from scipy.stats import t as student

from obspy_vpvs.core.check.faults import FAULTS, diagnose, habitual_stations

STATION = np.repeat(np.arange(5), 40)


def chance_of_at_least(count, trials, p):
    return sum(comb(trials, k) * p**k * (1 - p) ** (trials - k) for k in range(count, trials + 1))


@pytest.mark.parametrize("n_elsewhere", [0, 4, 12, 40])
def test_a_station_is_named_from_the_count_that_chance_does_not_explain(n_elsewhere):
    usual = (n_elsewhere + 1) / (160 + 2)
    for n_own in range(30):
        suspect = np.zeros(200, dtype=bool)
        suspect[:n_own] = suspect[40::4][:n_elsewhere] = True
        is_rare = chance_of_at_least(n_own, 40, usual) < 0.01 / 5
        named = habitual_stations(STATION, suspect, np.zeros(200), 5)
        assert named[0] == (is_rare and n_own >= max(3, 2 * usual * 40)), n_own


@pytest.mark.parametrize("residual", [-3, 1.9, 2.1])
def test_a_station_is_named_if_its_readings_lie_far_to_one_side(residual):
    for n_to_one_side in range(21, 41):
        standardised = np.where(np.arange(200) < n_to_one_side, residual, -0.1 * np.sign(residual))
        is_rare = 2 * chance_of_at_least(n_to_one_side, 40, 0.5) < 0.01 / 5
        named = habitual_stations(STATION, np.zeros(200, dtype=bool), standardised, 5)
        assert named.tolist() == [is_rare and abs(residual) > 2, *[False] * 4], n_to_one_side


def test_a_fault_s_probability_is_that_of_the_curve_s_residual_under_it():
    on_line, on_curve = np.random.default_rng(0).normal(0, 1, (2, 15))
    line_scatter, curve_scatter, ratio = np.full(15, 0.2), np.full(15, 0.3), 1.8
    found = diagnose(ratio, on_line, line_scatter, on_curve, curve_scatter, 4)
    # How far each fault moves the P time, for each second that it moves S off the line.
    moves = {"P": -1 / ratio, "S": 0, "clock": -1 / (ratio - 1)}
    density = np.array(
        [
            student.pdf(on_curve, 4, moves[fault] * on_line, np.hypot(0.3, moves[fault] * 0.2))
            for fault in FAULTS[:3]
        ]
    )
    assert found.fault.tolist() == density.argmax(axis=0).tolist()
    assert found.probability == pytest.approx(density.max(axis=0) / density.sum(axis=0))


@pytest.mark.parametrize(("fault", "on_line", "on_curve"), [(0, -1.8, 1), (1, 1, 0), (2, -0.8, 1)])
def test_a_fault_is_suspect_from_four_standard_deviations_on(fault, on_line, on_curve):
    one_sigma = 1 / np.hypot(on_line / 0.1, on_curve / 0.2)
    error_s, ones = one_sigma * np.array([3.9, 4.1, -3.9, -4.1]), np.ones(4)
    found = diagnose(1.8, on_line * error_s, 0.1 * ones, on_curve * error_s, 0.2 * ones, 4)
    assert found.suspect.tolist() == [False, True] * 2 and (found.fault == fault).all()
    assert found.error_s == pytest.approx(error_s)
