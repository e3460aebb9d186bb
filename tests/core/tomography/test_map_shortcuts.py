"""Each shortcut of the map against the slow, obvious computation."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.stats import multivariate_normal, ttest_1samp
from support.imaged_rock import through_layers
from support.layered_network import TOPS, VP

from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.places import Plane
from obspy_vpvs.core.tomography.fit import Delays, design_of, solved
from obspy_vpvs.core.tomography.grid import Grid, node_times
from obspy_vpvs.core.tomography.noise import Noise, noise_of
from obspy_vpvs.core.tomography.prior import Prior
from obspy_vpvs.core.tomography.rays import Rays
from obspy_vpvs.core.tomography.swarms import Swarms, swarm_numbers
from obspy_vpvs.core.tomography.verdict import cross_validated, errors_of, variance_in_cells

GRID = Grid(np.array([-1.0, 3, 9, 20]), np.linspace(-0.3, 0.3, 4), np.linspace(-0.4, 0.4, 5))
LAYERS = Layers(np.array(TOPS, dtype=float), np.array(VP), np.ones(len(VP)))
PLANE = Plane.about(np.zeros(1), np.zeros(1))
N_EVENTS, N_STATIONS, PATH_RATE_S = 20, 5, 2e-4


def some_rays(n_rays, seed=0):
    rng = np.random.default_rng(seed)
    sources = rng.uniform([-25, -25, 1], [25, 25, 17], (n_rays, 3))
    return Rays(sources, rng.uniform([-30, -30, -1], [30, 30, 0], (n_rays, 3)))


def dense(blocks):
    return blocks.added_to(np.zeros((GRID.size + 1 + N_STATIONS,) * 2))


class Problem:
    """A small fit, and the covariance of its data with every term written out."""

    def __init__(self):
        rng, ends = np.random.default_rng(1), some_rays(N_EVENTS)
        event, station = np.nonzero(rng.random((N_EVENTS, N_STATIONS)) < 0.85)
        rays = Rays(ends.source_km[event], ends.receiver_km[station])
        times, self.swarm = node_times(rays, LAYERS, PLANE, GRID), event // 2
        time_s, scatter_s = times.sum(axis=1), rng.uniform(0.03, 0.1, len(event))
        delay_s = times @ rng.normal(0, 0.04, GRID.size) + rng.normal(0, scatter_s)
        swarms = Swarms.of(self.swarm, event, station, time_s)
        self.data = Delays(delay_s, scatter_s, time_s, design_of(times, station), swarms, 0.0)
        self.noise = Noise(scatter_s**-2, scatter_s, np.ones(len(event)))
        self.prior, self.design = Prior.first(GRID, N_STATIONS, 0.1), self.data.design.toarray()
        same_path = (self.swarm == self.swarm[:, None]) & (station == station[:, None])
        path_time_s = same_path @ time_s / same_path.sum(axis=1)
        # An event's free term is the limit of one with a wide prior.
        self.of_terms = PATH_RATE_S * path_time_s * same_path + 1e4 * (event == event[:, None])
        self.errors = self.of_terms + np.diag(scatter_s**2)
        self.fit = solved(self.data, self.prior, self.noise, PATH_RATE_S, delay_s)

    def posterior(self, rows=slice(None), first=0):
        design, weights = self.design[rows, first:], np.linalg.inv(self.errors[rows][:, rows])
        prior = dense(self.prior.covariance())[first:, first:]
        covariance = np.linalg.inv(design.T @ weights @ design + np.linalg.inv(prior))
        return covariance @ design.T @ weights @ self.data.delay_s[rows], covariance

    def log_evidence(self, sizes):
        prior = dense(replace(self.prior, sizes=sizes).covariance())
        total = self.design @ prior @ self.design.T + self.errors
        of_sizes = -np.sum(np.log(sizes / self.prior.guess) ** 2) / 2
        return multivariate_normal.logpdf(self.data.delay_s, cov=total) + of_sizes


@pytest.fixture(scope="module")
def problem():
    return Problem()


def test_eliminating_the_terms_gives_the_posterior_of_the_whole_problem(problem):
    solution, covariance = problem.posterior()
    assert problem.fit.solution == pytest.approx(solution, abs=1e-6)
    assert problem.fit.covariance == pytest.approx(covariance, abs=1e-7)
    terms = problem.of_terms - problem.of_terms @ np.linalg.solve(problem.errors, problem.of_terms)
    assert problem.fit.terms.variance == pytest.approx(np.diag(terms), rel=1e-3)


def test_the_steps_of_the_prior_end_where_the_evidence_is_greatest(problem):
    prior = replace(problem.prior, least=np.zeros(4))
    for _ in range(40):
        fit = solved(problem.data, prior, problem.noise, PATH_RATE_S, problem.data.delay_s)
        prior = prior.moved(prior.newton_step(fit.solution, fit.covariance) / 2)
    best = problem.log_evidence(prior.sizes)
    assert best > problem.log_evidence(problem.prior.sizes) + 0.1
    for factors in np.exp(0.05 * np.r_[np.eye(4), -np.eye(4)]):
        assert problem.log_evidence(prior.sizes * factors) < best


def test_events_left_out_are_predicted_as_by_a_fit_without_them(problem):
    delay_s, event, weight = problem.data.delay_s, problem.data.swarms.event, problem.noise.weight
    rms_s, misfits = [], []
    for first in 0, GRID.size:
        left_s = delay_s.copy()
        for held in problem.swarm % 5 == np.arange(5)[:, None]:
            left_s[held] -= problem.design[held, first:] @ problem.posterior(~held, first)[0]
        misfits.append(np.bincount(problem.swarm, left_s * np.linalg.solve(problem.errors, left_s)))
        left_s -= (np.bincount(event, weight * left_s) / np.bincount(event, weight))[event]
        rms_s.append(np.sqrt(np.average(left_s**2, weights=weight) / (1 - N_EVENTS / len(event))))
    found = cross_validated(problem.data, problem.fit, GRID.size)
    assert [found.rms_map_s, found.rms_one_ratio_s] == pytest.approx(rms_s, rel=1e-4)
    test = ttest_1samp(misfits[1] - misfits[0], 0, alternative="greater")
    assert found.p_value == pytest.approx(test.pvalue, rel=1e-3)
    assert found.gain == pytest.approx(1 - rms_s[0] / rms_s[1], rel=1e-3)


def test_a_node_s_error_is_that_of_its_sum_with_the_mean(problem):
    solution, covariance = problem.posterior()
    sums = np.c_[np.eye(GRID.size), np.ones(GRID.size), np.zeros((GRID.size, N_STATIONS))]
    of_sums, share = sums @ covariance @ sums.T, np.full(GRID.size, 1 / GRID.size)
    in_cells = variance_in_cells(solution[: GRID.size].reshape(GRID.shape)).ravel()
    errors = errors_of(problem.fit, GRID, share, np.full(GRID.size, 2))
    assert errors.std_error**2 == pytest.approx(np.diag(of_sums) + in_cells, rel=1e-4)
    assert errors.of_average**2 == pytest.approx(share @ of_sums @ share, rel=1e-4)
    assert errors.resolved.tolist() == ((np.diag(of_sums) < 0.04**2 / 2) & GRID.inner()).tolist()
    assert errors.resolved.any()
    assert not errors_of(problem.fit, GRID, share, np.ones(GRID.size)).resolved.any()


def test_the_variance_in_a_cell_of_a_ramp_is_that_of_an_even_distribution():
    ramp = np.einsum("a,aijk->ijk", [0.1, 0.2, 0.3], np.indices((3, 4, 5)))
    assert variance_in_cells(ramp) == pytest.approx(np.full(ramp.shape, 0.14 / 12))


@given(st.floats(-0.3, 0.3), st.floats(-0.4, 0.4), st.floats(-1, 20))
def test_interpolation_is_exact_in_rock_that_changes_linearly(north, east, depth_km):
    nodes, weights = GRID.corners(*np.array([[north], [east], [depth_km]]))
    assert GRID.nodes()[:, nodes[0]] @ weights[0] == pytest.approx([north, east, depth_km])


def test_rays_follow_the_paths_of_another_tracer():
    rays = some_rays(200)
    points, time_s = rays.points(LAYERS, 24)
    expected, step_s = through_layers(rays.source_km, rays.receiver_km)
    assert time_s == pytest.approx(24 * step_s, abs=1e-3)
    assert points == pytest.approx(expected.transpose(1, 0, 2), abs=0.02)
    assert (points[..., 2].max(axis=1) > rays.source_km[:, 2]).sum() > 10  # head waves


def test_the_times_at_the_nodes_integrate_a_ratio_along_the_rays():
    rays = some_rays(50)
    points, step_s = through_layers(rays.source_km, rays.receiver_km, n_steps=400)
    slopes = np.array([0.001, -0.002, 0.01])
    at_nodes = 1.7 + PLANE.km(*GRID.nodes()) @ slopes
    times = node_times(rays, LAYERS, PLANE, GRID)
    assert isinstance(times, csr_array)
    assert times @ at_nodes == pytest.approx((1.7 + points @ slopes).sum(axis=0) * step_s, rel=1e-3)


def test_the_scatter_follows_the_travel_time_and_mispicks_get_no_weight():
    rng, ones = np.random.default_rng(0), np.ones(20_000)
    time_s, mispick = rng.uniform(1, 20, len(ones)), np.arange(len(ones)) % 100 == 0
    scatter_s = 0.02 + 0.01 * time_s
    noise = noise_of(rng.normal(0, scatter_s) / 2 + 3 * mispick, ones / 4, ones, time_s, 0.0)
    assert noise.scatter_s[time_s > 3] == pytest.approx(scatter_s[time_s > 3], rel=0.08)
    assert not noise.weight[mispick].any() and np.mean(noise.weight[~mispick] > 0) > 0.999
    # The bisquare has 95% of the efficiency of least squares.
    assert np.median(noise.weight * noise.scatter_s**2) == pytest.approx(0.95, abs=0.05)


def test_swarms_are_the_events_that_lie_together():
    rng = np.random.default_rng(0)
    group = rng.integers(0, 6, 200)
    swarm = swarm_numbers(10.0 * np.eye(6, 3)[group] + 30 * (group // 3)[:, None], 2.0)
    assert len(set(zip(group.clip(0, 3), swarm, strict=True))) == len(set(swarm)) == 4
