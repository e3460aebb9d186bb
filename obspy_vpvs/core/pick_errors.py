"""A standard error for every pick: its uncertainty, else its weight, else a default."""

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.picks import PickTable

# HYPOELLIPSE's codes 0 to 3 stand for relative errors of 1, 5, 10 and 20; code 4 is not used.
CODE_WEIGHTS = np.array([1, 1 / 5**2, 1 / 10**2, 1 / 20**2, 0])
# Other programs have codes up to 9, and give none above 3 any weight.
CODES = range(10)
# Agencies write 99999.9 s for a pick that is to have no weight.
_MEANINGLESS_ERROR_S = 100.0


def weights_from_codes(codes: Floats) -> Floats:
    """Weights for the codes 0 (best) to 3; those from 4 to 9 have none. NaN stays NaN.

    >>> weights_from_codes(np.array([0.0, 1.0, 2.0, 4.0])).tolist()
    [1.0, 0.04, 0.01, 0.0]
    """
    known = ~np.isnan(codes)
    wrong = known & ~np.isin(codes, CODES)
    if wrong.any():
        raise InputError(f"{codes[wrong][0]:g} is not a weight code: those are 0 (best) to 9")
    return np.where(known, CODE_WEIGHTS[np.fmin(codes, 4).astype(int)], np.nan)


def pick_errors(table: PickTable, default_s: Floats, *, codes: bool) -> tuple[Floats, Bools]:
    """Each pick's error in seconds, and whether the catalog gives it no weight.

    A weight w gives ``default_s`` / √w. Its sign is dropped, since hypoDD marks picks to keep
    with a minus, and weights above 1 are divided by the event's largest.
    """
    weight = np.abs(table.weight)
    if codes:
        given = table.weight if table.weight_code is None else table.weight_code
        weight = weights_from_codes(np.where(np.isnan(given), table.weight, given))
    largest = np.ones(len(table.events))
    np.fmax.at(largest, table.event, weight)
    relative = weight / largest[table.event]
    weightless = (weight == 0) | (table.uncertainty >= _MEANINGLESS_ERROR_S)
    # A weightless pick that the user asks for counts as a poor one.
    relative = np.where(weightless, 0.25, np.nan_to_num(relative, nan=1.0))
    error = np.where(states_error(table), table.uncertainty, default_s / np.sqrt(relative))
    return error, weightless


def states_error(table: PickTable) -> Bools:
    """The picks that have an uncertainty of their own."""
    return (table.uncertainty > 0) & (table.uncertainty < _MEANINGLESS_ERROR_S)
