from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from support.wadati_simulation import TRUE_VPVS, simulated_pairs

from obspy_vpvs.core.ratio import student
from obspy_vpvs.core.wadati.fit import METHODS, fit_each, fit_joint


def covered(fit):
    return np.abs(fit.vpvs - TRUE_VPVS) <= fit.half_width


@pytest.mark.parametrize("stated", [0.5, 1, 3])
@pytest.mark.parametrize("n_stations", [5, 6, 8, 12, 20])
def test_single_event_intervals_cover_the_truth(n_stations, stated):
    pairs, _ = simulated_pairs(np.random.default_rng(n_stations), 3000, n_stations, stated=stated)
    assert 0.92 <= covered(fit_each(pairs, 3000)).mean() <= 0.98


@pytest.mark.parametrize("event_scatter", [0.0, 0.03])
def test_joint_fit_is_unbiased_and_covers_with_mispicks(event_scatter):
    rng = np.random.default_rng(7)
    catalogs = (
        simulated_pairs(rng, 25, (4, 12), mispicks=0.15, event_scatter=event_scatter)
        for _ in range(1200)
    )
    fits = [fit_joint(pairs, 25) for pairs, _ in catalogs]
    assert abs(np.mean([fit.vpvs for fit in fits]) - TRUE_VPVS) < 0.002
    assert 0.92 <= np.mean([covered(fit) for fit in fits]) <= 0.98


def test_origin_times_and_their_errors():
    pairs, origin = simulated_pairs(np.random.default_rng(1), 1000, 10)
    for fit in (fit_joint(pairs, 1000), fit_each(pairs, 1000)):
        assert 0.85 < np.std((fit.origin_time - origin) / fit.origin_error) < 1.3


def test_a_third_of_the_pairs_on_another_line_do_not_move_the_fit():
    pairs, _ = simulated_pairs(np.random.default_rng(2), 40, 12)
    far = pairs.p_time > np.repeat(pairs.p_time[7::12], 12)
    spoiled = replace(pairs, s_time=pairs.s_time - far * 0.4 * (pairs.s_time - pairs.p_time))
    fit = fit_joint(spoiled, 40)
    assert fit.vpvs[0] == pytest.approx(TRUE_VPVS, abs=0.01)
    assert (fit.weight[far] == 0).mean() > 0.95
    assert fit_joint(spoiled, 40, "hypoellipse").vpvs[0] < 1.6


@pytest.mark.parametrize("method", METHODS)
def test_exact_times_give_the_exact_ratio(method):
    pairs, origin = simulated_pairs(np.random.default_rng(3), 8, 6)
    exact = replace(pairs, s_time=origin[pairs.event] + 1.8 * (pairs.p_time - origin[pairs.event]))
    for fit in (fit_joint(exact, 8, method), fit_each(exact, 8, method)):
        assert fit.vpvs == pytest.approx(1.8, abs=1e-5)
        assert fit.origin_time == pytest.approx(origin, abs=1e-3)
        assert fit.used.all()


@given(st.integers(0, 1000), st.sampled_from(list(METHODS)))
def test_the_ratio_does_not_depend_on_when_events_happen(seed, method):
    rng = np.random.default_rng(seed)
    pairs, _ = simulated_pairs(rng, 6, (5, 8), mispicks=0.1)
    shift = rng.integers(-(10**8), 10**8, 6)[pairs.event]
    moved = replace(pairs, p_time=pairs.p_time + shift, s_time=pairs.s_time + shift)
    assert fit_joint(moved, 6, method).vpvs == pytest.approx(
        fit_joint(pairs, 6, method).vpvs, abs=1e-3
    )


@pytest.mark.parametrize("method", METHODS)
def test_an_event_fits_alone_as_it_does_among_others(method):
    pairs, _ = simulated_pairs(np.random.default_rng(4), 30, (3, 14), mispicks=0.15)
    together = fit_each(pairs, 30, method)
    for number in range(30):
        own = pairs.take(pairs.event == number)
        alone = fit_each(replace(own, event=0 * own.event), 1, method)
        assert alone.vpvs[0] == pytest.approx(together.vpvs[number], abs=1e-6, nan_ok=True)


@given(st.floats(1, 1e7))
def test_students_factor_is_scipys(dof):
    assert student(dof) == pytest.approx(stats.t.ppf(0.975, dof), rel=1e-5)
