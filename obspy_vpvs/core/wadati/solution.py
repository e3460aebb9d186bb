"""What every Wadati method returns, and the error formulas that they share."""

from dataclasses import dataclass, field

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, group_sum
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
