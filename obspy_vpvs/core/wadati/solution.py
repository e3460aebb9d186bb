"""What every Wadati method returns, and the error formulas that they share."""

from dataclasses import dataclass, field

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_sum
from obspy_vpvs.core.ratio import student
from obspy_vpvs.core.regression import Lines, Points

POISSON_SOLID = 3**0.5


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
        return student(self.dof) * self.std_error


def degrees_of_freedom(points: Points, weight: Floats) -> Floats:
    """Each line's weighted points, less its intercepts and its slope."""
    kept = weight > 0
    line_of = np.zeros(points.n_groups, dtype=np.intp)
    if points.n_lines > 1:
        line_of[points.group] = points.line
    n_kept = np.zeros(points.n_groups)
    for rows, groups, block in points.blocks():
        n_kept[groups] = block.group_sum(kept[rows])
    return group_sum(np.maximum(n_kept - 1, 0), line_of, points.n_lines) - 1


def quotient(numerator: Floats, denominator: Floats) -> Floats:
    """NaN where the denominator is not positive."""
    return numerator / np.where(denominator > 0, denominator, np.nan)
