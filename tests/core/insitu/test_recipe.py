from dataclasses import replace

import numpy as np
import pytest
from support.insitu_simulation import simulate

from obspy_vpvs.core.insitu.recipe import RecipeOptions, bootstrap_slopes, estimate_tls


def svd_line(x, y):
    centred = np.c_[x - x.mean(), y - y.mean()]
    along, across = np.linalg.svd(centred, full_matrices=False)[2]
    slope = along[1] / along[0]
    return slope, y.mean() - slope * x.mean(), np.abs(centred @ across)


def test_each_step_agrees_with_a_fit_by_singular_values():
    cluster = simulate(1).cluster()
    found = estimate_tls(cluster, RecipeOptions(max_dtp=0.08, max_residual=0.01, resamples=20))
    small = np.abs(cluster.times.dtp) < 0.08
    x, y = cluster.times.dtp[small], cluster.times.dts[small]
    slope, intercept, distance = svd_line(x, y)
    close = distance < 0.01
    counts = [len(small), *[small.sum()] * 4, *[close.sum()] * 3]
    assert [step.n_pairs for step in found.steps] == counts
    assert (found.steps[2].slope, found.steps[2].intercept) == pytest.approx((slope, intercept))
    assert (found.steps[4].slope, found.steps[4].intercept) == pytest.approx((slope, 0))
    assert found.vpvs == pytest.approx(svd_line(x[close], y[close])[0])
    assert found.samples.dts == pytest.approx(y[close] - intercept)
    assert sum(part.n_pairs for part in found.by_separation) == small.sum()


@pytest.mark.parametrize("n", [2000, 120_000])
def test_the_bootstrap_gives_the_analytic_error(n):
    rng = np.random.default_rng(0)
    true = rng.normal(0, 1, n)
    x, y = true + rng.normal(0, 0.05, n), 1.75 * true + rng.normal(0, 0.05, n)
    slopes = bootstrap_slopes(x, y, 400, seed=1)
    assert slopes.std() == pytest.approx(0.05 * np.hypot(1, 1.75) / np.sqrt(n), rel=0.12)
    assert slopes.mean() == pytest.approx(svd_line(x, y)[0], abs=slopes.std() / 4)


def test_the_seed_decides_the_resamples():
    cluster, options = simulate(2, events=10).cluster(), RecipeOptions(resamples=30)
    assert estimate_tls(cluster, options) == estimate_tls(cluster, options)
    assert (
        estimate_tls(cluster, options).ci95 != estimate_tls(cluster, replace(options, seed=1)).ci95
    )
