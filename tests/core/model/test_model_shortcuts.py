"""Each shortcut of the layered model, against the slow and obvious computation."""

from dataclasses import replace

import numpy as np
import pytest
from obspy.taup import TauPyModel
from scipy.optimize import least_squares
from scipy.stats import norm

from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.model.geiger import leverages
from obspy_vpvs.core.model.geometry import gaps_deg, height_delays
from obspy_vpvs.core.model.hypocentres import expected_hypocentres, hypocentres
from obspy_vpvs.core.model.intervals import Errors
from obspy_vpvs.core.model.locate import settled
from obspy_vpvs.core.model.misfit import scatter, variance_factor, weights
from obspy_vpvs.core.model.onsets import Onsets, State, traced
from obspy_vpvs.core.model.prior import Prior, unknowns
from obspy_vpvs.core.model.solve import Equations, Fit, solved
from obspy_vpvs.core.model.start import RoughProfile

ROCK = Layers(np.array([-1.0, 4, 11]), np.array([4.8, 5.9, 6.4]), np.array([1.95, 1.68, 1.8]))
ERRORS_S = np.array([0.03, 0.06])


def exact(n_events=30, n_stations=10, seed=0):
    """Picks without error, and the state that made them."""
    rng = np.random.default_rng(seed)
    sites = rng.uniform([-30, -30, -1], [30, 30, 0], (n_stations, 3))
    origins = rng.uniform([-15, -15, 1, -1], [15, 15, 18, 1], (n_events, 4))
    event, station, wave = np.indices((n_events, n_stations, 2)).reshape(3, -1)
    onsets = Onsets(event, station, wave == 1, 0.0 * event, ERRORS_S[wave], sites, 25.0)
    state = State(ROCK, origins, np.zeros(2 * n_stations))
    return replace(onsets, time=-traced(onsets, state).residual), state


def noisy(onsets, seed):
    return replace(onsets, time=np.random.default_rng(seed).normal(onsets.time, onsets.error))


def derivatives(onsets, state):
    """Of the predicted times by the layers and terms, then by each origin, from differences."""

    def predicted(values):
        vp, vpvs, tops, terms, origins = np.split(values, [3, 6, 8, 8 + len(state.terms)])
        layers = Layers(np.r_[-1, tops], np.exp(vp), np.exp(vpvs))
        return -traced(onsets, State(layers, origins.reshape(-1, 4), terms)).residual

    values = np.r_[unknowns(state), state.origins.ravel()]
    steps = 1e-5 * np.eye(len(values))
    return np.transpose([predicted(values + h) - predicted(values - h) for h in steps]) / 2e-5


@pytest.mark.parametrize(("depth_km", "degrees"), [(10, 0.5), (10, 3), (25, 6), (80, 2), (80, 7)])
def test_times_are_those_of_taup_on_a_sphere(depth_km, degrees):
    taup = TauPyModel("ak135")
    tops = np.arange(0, 160, 5.0)
    speeds = [taup.model.s_mod.v_mod.evaluate_below(tops + 2.5, wave) for wave in "ps"]
    layers = Layers(tops, speeds[0], speeds[0] / speeds[1])
    site = np.array([[6371 * np.sin(np.radians(degrees)), 0, 0]])
    zero = np.zeros(2, dtype=int)
    onsets = Onsets(zero, zero, np.array([False, True]), 0.0 * zero, ERRORS_S, site, 100.0)
    ours = traced(onsets, State(layers, np.array([[0, 0, depth_km, 0.0]]), np.zeros(2))).travel_time
    theirs = [taup.get_travel_times(depth_km, degrees, [w, w.upper()])[0].time for w in "ps"]
    assert ours == pytest.approx(theirs, rel=5e-4)


def test_eliminating_the_origins_gives_the_step_of_the_whole_system():
    onsets, state = exact(8)
    onsets = noisy(onsets, 1)
    rays = traced(onsets, state)
    equations = Equations.of(replace(onsets, ray_km=2e3), state.origins, rays, onsets.error)
    root, n = np.sqrt(weights(rays.residual, onsets.error)), len(unknowns(state))
    design = root[:, None] * derivatives(onsets, state)
    damping = np.r_[np.full(n, 100.0), np.zeros(state.origins.size)]
    whole = np.linalg.solve(design.T @ design + np.diag(damping), design.T @ (root * rays.residual))
    step = np.linalg.solve(
        equations.normal + 100 * np.eye(n), equations.gradient(equations.residual)
    )
    assert step == pytest.approx(whole[:n], abs=5e-4)
    own = np.linalg.lstsq(design[:, n:], root * rays.residual, rcond=None)[0]
    assert equations.origin_step(step).ravel() + own == pytest.approx(whole[n:], abs=0.01)


def test_leverages_are_the_diagonal_of_the_hat_matrix():
    onsets, state = exact(3)
    design = derivatives(onsets, state)[:, -12:] / onsets.error[:, None]
    found = leverages(
        replace(onsets, ray_km=1e6), traced(onsets, state).by_origin, onsets.error**-2.0
    )
    assert found == pytest.approx(np.diag(design @ np.linalg.pinv(design)), abs=2e-3)


@pytest.mark.parametrize("n_stations", [5, 20])
def test_the_scatter_is_found_though_origins_can_fit_four_picks_exactly(n_stations):
    onsets, state = exact(300, n_stations)
    onsets = replace(noisy(onsets, 2), error=np.ones(len(onsets.event)))
    for _ in range(4):
        state, rays = settled(onsets, state)
    size = scatter(onsets, rays)
    found = [np.median(size[onsets.is_s == wave]) for wave in (False, True)]
    assert found == pytest.approx(ERRORS_S, rel=0.3)


def test_the_robust_weights_cost_what_theory_says():
    """Their efficiency on normal errors is 95%."""
    residual = norm.ppf(np.arange(0.5, 10_000) / 10_000)
    weight = weights(residual, np.ones(10_000))
    formal_variance = np.mean((weight * residual) ** 2) / weight.mean() ** 2
    assert formal_variance * variance_factor(residual, np.ones(10_000)) == pytest.approx(
        1 / 0.95, abs=0.01
    )


def test_the_layers_errors_are_the_scatter_of_real_refits():
    onsets, truth = exact(60, 12)
    rng, prior = np.random.default_rng(3), Prior.about(truth, onsets, 5.0)
    values, errors = [], []
    for seed in range(20):
        delays = rng.multivariate_normal([0, 0], prior.term_covariance, 12).T.ravel()
        picks = noisy(replace(onsets, time=onsets.time + delays[onsets.term]), seed)
        fit = solved(picks, Fit(truth, prior), 6, learn=False)
        values.append(np.log(fit.state.layers.vpvs))
        errors.append(Errors.of(picks, fit).std_errors(fit)[1])
    ratios = np.median(errors, axis=0) / np.std(values, axis=0)
    assert (ratios > 0.75).all() and (ratios < 1.8).all()


def test_a_hypocentre_and_its_errors_are_those_of_least_squares():
    onsets, state = exact(5)
    state = replace(state, layers=ROCK.resampled(ROCK.top_km[:1]))
    state.origins[:, 2] += 8
    onsets = replace(onsets, time=onsets.time - traced(onsets, state).residual, ray_km=100.0)
    found = expected_hypocentres(onsets, state, onsets.error)
    fit = least_squares(
        lambda x: traced(onsets, replace(state, origins=x.reshape(-1, 4))).residual / onsets.error,
        state.origins.ravel() + 0.3,
    )
    errors = np.sqrt(np.diag(np.linalg.inv(fit.jac.T @ fit.jac))).reshape(-1, 4)
    assert (np.abs(found.origins - fit.x.reshape(-1, 4)) < 0.1 * errors).all()
    assert np.sqrt(np.einsum("eii->ei", found.covariance)) == pytest.approx(errors, rel=0.15)


def test_events_come_back_in_order_from_several_tasks_and_none_is_in_the_air():
    onsets, state = exact(1100, 8)
    in_air = state.origins.copy()
    in_air[5, 2] = -4
    onsets = replace(
        onsets, time=onsets.time - traced(onsets, replace(state, origins=in_air)).residual
    )
    onsets.time[777] += 3
    found = hypocentres(noisy(onsets, 4), state, None, None)
    assert np.quantile(np.abs(found.origins - state.origins)[:, :2], 0.95) < 0.4
    assert np.abs(found.residual).argmax() == 777 and not found.kept[777]
    assert (found.origins[:, 2] >= onsets.ground_km(found.origins)).all()


def test_gaps_and_the_delays_of_height_in_a_plain_case():
    sites = np.array([[0, 1e-6, -1.0], [1e-6, 0, 0], [0, -1e-6, 0.5]])
    station = np.arange(3)
    onsets = Onsets(0 * station, station, station < 0, np.zeros(3), np.ones(3), sites, 10.0)
    state = State(ROCK, np.array([[0, 0, 3.0, 0]]), np.zeros(6))
    assert gaps_deg(onsets, state.origins) == pytest.approx([180])
    assert height_delays(onsets, state, 0)[:3] == pytest.approx(-sites[:, 2] / 4.8, abs=1e-3)


def test_picks_that_count_as_one_fit_as_that_one_does():
    onsets, state = exact()
    onsets = noisy(onsets, 0)
    thrice, prior = (
        onsets.take(np.arange(len(onsets.event)).repeat(3)),
        Prior.about(state, onsets, 5),
    )
    once = Fit(state, prior).misfit(traced(onsets, state), onsets.error)
    assert Fit(state, prior, 3).misfit(traced(thrice, state), thrice.error) == pytest.approx(once)


@pytest.mark.parametrize(("true_km_s", "found_km_s"), [(6.0, 6.0), (2.0, 2.0), (0.8, 1.5)])
def test_the_first_profile_has_the_speed_of_even_rock_but_none_below_water_s(true_km_s, found_km_s):
    onsets, state = exact()
    distance = np.linalg.norm(
        state.origins[onsets.event, :3] - onsets.sites[onsets.station], axis=1
    )
    profile = RoughProfile.of(replace(onsets, time=distance / true_km_s), state.origins)
    assert profile.vp == pytest.approx(found_km_s)
