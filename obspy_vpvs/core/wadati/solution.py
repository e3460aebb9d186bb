"""What every Wadati method returns, and the error formulas that they share."""

from dataclasses import dataclass, field

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, group_sum
from obspy_vpvs.core.regression import Lines, Points

POISSON_SOLID = 3**0.5
# The log of Student's 97.5% point as a polynomial in 1 / dof, good to 1e-5. Importing SciPy for
# it would add a tenth to the time that a catalog of 50,000 picks takes.
_LOG_STUDENT_95 = (
    -0.03897,
    0.1141896,
    -0.0194694,
    -0.2653908,
    0.1623667,
    0.7059698,
    1.2104678,
    0.6729246,
)


@dataclass(frozen=True)
class Solution:
    """Fitted lines S = a + b P. ``weight`` is 0 for a rejected pair and at most 1."""

    lines: Lines
    weight: Floats
    std_error: Floats
    dof: Floats
    scale: Floats  # the residuals' size, in units of the pairs' errors
    # HYPOELLIPSE's one-sided regressions, as (Vp/Vs, standard error).
    regressions: dict[str, tuple[Floats, Floats]] = field(default_factory=dict)
    # The scale of the robust weights; infinite where a method rejects nothing.
    cutting_scale: Floats = field(default_factory=lambda: np.array([np.inf]))

    def half_width(self) -> Floats:
        """Half of each slope's 95% interval."""
        return student_95(self.dof) * self.std_error


def student_95(dof: Floats | float) -> Floats:
    """The factor from a standard error to half a 95% interval; NaN without degrees of freedom."""
    inverse = 1 / np.where(np.asarray(dof) > 0, np.maximum(dof, 1), np.nan)
    return np.asarray(np.exp(np.polyval(_LOG_STUDENT_95, inverse)))


def line_sum(points: Points, values: Floats | Bools) -> Floats:
    """A sum over each line's points."""
    return group_sum(values, points.line, points.n_lines)


def degrees_of_freedom(points: Points, weight: Floats) -> Floats:
    """Each line's weighted points, less its intercepts and its slope."""
    kept = weight > 0
    in_group = group_sum(kept, points.group, points.n_groups)[points.group]
    return np.round(line_sum(points, kept * (1 - 1 / np.maximum(in_group, 1)))) - 1


def quotient(numerator: Floats, denominator: Floats) -> Floats:
    """NaN where the denominator is not positive."""
    return numerator / np.where(denominator > 0, denominator, np.nan)
