import numpy as np
import pytest
from scipy.stats import norm

from obspy_vpvs.core.classify.discriminant import PUBLISHED
from obspy_vpvs.core.classify.discriminant_fit import (
    confusion_matrix,
    discriminant_axes,
    fit_discriminant,
)
from obspy_vpvs.core.errors import InsufficientDataError

# In SI. Their logarithms in centimetres are 2, 1, -1 (vertical) and 3, -2, -3 (horizontal).
ENVELOPES = np.array([1.0, 0.1, 1e-3, 10.0, 1e-4, 1e-5])


@pytest.mark.parametrize(
    ("name", "score", "boundary", "p_is_above"),
    [
        ("cua-a", 0.69 * 2 - 0.73 * 3, 0.01, True),
        ("cua-v", 0.69 * 1 - 0.72 * -2, 0.0063, True),
        ("cua-av", 0.43 * 2 + 0.55 * 1 - 0.46 * 3 - 0.55 * -2, -0.01, True),
        ("cua-avd", -0.64 * 2 + 0.26 * 3 - 0.33 + 0.35 * -2 - 0.12 * -1 + 0.53 * -3, 0.04, False),
    ],
)
def test_the_rules_are_those_printed(name, score, boundary, p_is_above):
    rule = PUBLISHED[name]
    assert rule.score(ENVELOPES) == pytest.approx(score)
    assert rule.boundary == boundary
    assert (rule.envelope_log_odds(ENVELOPES) > 0) == ((score > boundary) == p_is_above)


@pytest.mark.parametrize(
    ("name", "distance", "sigmas"),
    [
        ("cua-a", 0.29, (0.15, 0.13)),
        ("cua-v", 0.304, (0.14, 0.13)),
        ("cua-av", 0.424, (0.183, 0.162)),
        ("cua-avd", -0.47, (0.20, 0.17)),
    ],
)
def test_odds_are_those_of_two_normal_groups_at_the_printed_separation(name, distance, sigmas):
    rule, sigma = PUBLISHED[name], np.hypot(*sigmas) / 2**0.5
    p_group, s_group = (norm(rule.boundary + side * distance / 2, sigma) for side in (1, -1))
    score = rule.score(ENVELOPES)
    expected = p_group.logpdf(score) - s_group.logpdf(score)
    assert rule.envelope_log_odds(ENVELOPES) == pytest.approx(expected)


def two_groups(n=3336):
    """Amplitudes that share a large common scatter, as those of real records do."""
    rng = np.random.default_rng(1)
    covariance = 0.5 + np.diag([0.02, 0.03, 0.05, 0.02, 0.04, 0.05])
    is_p = np.arange(2 * n) < n
    difference = np.array([0.0, -0.1, -0.2, -0.4, -0.5, -0.5])
    logs = rng.multivariate_normal(np.zeros(6), covariance, 2 * n) + np.outer(is_p, difference)
    return logs, is_p, np.linalg.solve(covariance, difference), difference


def test_the_fit_finds_the_analytic_axis_and_error_rate():
    logs, is_p, axis, difference = two_groups()
    rule, eigenvalues = fit_discriminant(PUBLISHED["cua-avd"], 10**logs / 100, is_p, "mine")
    in_rule_order = axis[[0, 3, 1, 4, 2, 5]]
    assert rule.coefficients == pytest.approx(in_rule_order / np.linalg.norm(axis), abs=0.04)
    assert eigenvalues[1:] == pytest.approx(0, abs=1e-6)
    best_recall = norm.cdf(np.sqrt(axis @ difference) / 2)
    (p_right, p_wrong), (s_wrong, s_right) = confusion_matrix(
        rule.envelope_log_odds(10**logs / 100), is_p
    )
    assert p_right + p_wrong == s_right + s_wrong == 3336
    assert [p_right / 3336, s_right / 3336] == pytest.approx([best_recall] * 2, abs=0.015)


def test_the_eigenvalue_has_the_scale_of_the_appendix():
    # Section E.3: 3,336 of each, means 0.424 apart, sigmas 0.183 and 0.162, and λ = 10061.
    unit = norm.ppf((np.arange(3336) + 0.5) / 3336)
    scores = np.r_[0.424 + 0.183 * unit, 0.162 * unit]
    eigenvalues, _ = discriminant_axes(scores[:, None], np.arange(6672) < 3336)
    assert eigenvalues[0] == pytest.approx(10061, rel=0.01)


def test_the_axis_agrees_with_scikit_learn():
    analysis = pytest.importorskip("sklearn.discriminant_analysis")
    logs, is_p, *_ = two_groups(200)
    theirs = analysis.LinearDiscriminantAnalysis().fit(logs[50:], is_p[50:]).coef_[0]
    ours = discriminant_axes(logs[50:], is_p[50:])[1][:, 0]
    assert abs(ours @ theirs) / np.linalg.norm(theirs) == pytest.approx(1)


def test_identical_columns_are_refused():
    column = np.random.default_rng(0).normal(size=(30, 1))
    with pytest.raises(InsufficientDataError, match="do not vary enough"):
        discriminant_axes(np.hstack([column, column]), np.arange(30) < 15)
