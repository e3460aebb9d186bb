"""The network's own size, of which the estimators' seconds and kilometres are multiples."""

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_quantile

# The rule of thumb for crustal rays: km of distance for each second of S−P.
KM_PER_S_MINUS_P = 8.0
# The default errors of picks are those of a network with this usual S−P.
NOMINAL_S_MINUS_P_S = 5.0


class Nominal(float):
    """A default error that grows with the network's S−P, as against one that the user gave."""


P_ERROR_S, S_ERROR_S = Nominal(0.1), Nominal(0.2)


def usual_s_minus_p(s_minus_p: Floats, group: Ints, n_groups: int) -> Floats:
    """The median of each group; NaN for an empty one."""
    if n_groups == 1 and len(s_minus_p):
        return np.median(s_minus_p, keepdims=True)
    return group_quantile(s_minus_p, group, n_groups)


def rounding_step(s_minus_p: Floats, group: Ints, n_groups: int) -> Floats:
    """The longest step of which all of a group's times are multiples. Groups are in order.

    >>> rounding_step(np.array([1.25, 3.1, 0.95, 2.001]), np.array([0, 0, 0, 1]), 2).tolist()
    [0.05, 2.001]
    """
    starts = np.flatnonzero(np.diff(group, prepend=-1))
    step = np.zeros(n_groups)
    step[group[starts]] = np.gcd.reduceat(np.rint(1e6 * s_minus_p).astype(np.int64), starts) / 1e6
    return step
