"""Linear discriminant analysis as in Cua (2005), appendix E.

The coefficients u solve Σ_w⁻¹ Σ_a u = λ u (equation E.1) for the largest λ. Σ_w is the covariance
of the log amplitudes within the groups P and S, with n − 2 degrees of freedom. Σ_a is that among
the groups, Σ n_g (x̄_g − x̄)(x̄_g − x̄)ᵀ, with one.
"""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.classify.discriminant import Discriminant, log_amplitudes
from obspy_vpvs.core.errors import InsufficientDataError

ConfusionMatrix = tuple[tuple[int, int], tuple[int, int]]


def discriminant_axes(observations: Floats, is_p: Bools) -> tuple[Floats, Floats]:
    """Each λ, largest first, and each u as a column of unit length, as in the appendix.

    ``observations`` has the shape (n_picks, n_envelopes).

    >>> x = np.array([[1, 0], [3, 0], [2, 1], [2, -1], [-1, 0], [-3, 0], [-2, 1], [-2, -1.0]])
    >>> values, axes = discriminant_axes(x, np.arange(8) < 4)
    >>> values.round(6).tolist(), np.abs(axes[:, 0]).round(6).tolist()
    ([48.0, 0.0], [1.0, 0.0])
    """
    from scipy.linalg import eigh

    group_mean = np.where(is_p[:, None], observations[is_p].mean(0), observations[~is_p].mean(0))
    inside, between = observations - group_mean, group_mean - observations.mean(0)
    within = inside.T @ inside / (len(observations) - 2)
    if np.linalg.matrix_rank(within) < len(within):
        raise InsufficientDataError(
            f"{len(observations)} picks do not vary enough to fit {len(within)} coefficients"
        )
    values, axes = eigh(between.T @ between, within)
    return np.maximum(values[::-1], 0), axes[:, ::-1] / np.linalg.norm(axes[:, ::-1], axis=0)


def fit_discriminant(
    like: Discriminant, envelopes_si: Floats, is_p: Bools, name: str
) -> tuple[Discriminant, Floats]:
    """Fit the envelopes that ``like`` uses; return the rule and the eigenvalues.

    The boundary lies midway between the groups' mean scores, with P above it.
    """
    observations = log_amplitudes(envelopes_si, like.envelopes)
    eigenvalues, axes = discriminant_axes(observations, is_p)
    scores = observations @ axes[:, 0]
    sign = 1 if scores[is_p].mean() >= scores[~is_p].mean() else -1
    p_scores, s_scores = sign * scores[is_p], sign * scores[~is_p]
    rule = replace(
        like,
        name=name,
        coefficients=tuple((sign * axes[:, 0]).tolist()),
        boundary=float(p_scores.mean() + s_scores.mean()) / 2,
        separation=float(p_scores.mean() - s_scores.mean()),
        sigma_p=float(p_scores.std(ddof=1)),
        sigma_s=float(s_scores.std(ddof=1)),
    )
    return rule, eigenvalues


def confusion_matrix(log_odds: Floats, is_p: Bools) -> ConfusionMatrix:
    """Counts with a row for each label and a column for each call, P first."""
    (p_as_p, p_as_s), (s_as_p, s_as_s) = (
        (int((row > 0).sum()), int((row <= 0).sum())) for row in (log_odds[is_p], log_odds[~is_p])
    )
    return (p_as_p, p_as_s), (s_as_p, s_as_s)
