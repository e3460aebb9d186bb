"""The error of a common slope from leaving out one event at a time."""

import numpy as np

from obspy_vpvs.core.arrays import Floats


def jackknife(pull: Floats, stiffness: Floats, pick_error: float) -> tuple[float, float]:
    """The standard error and its degrees of freedom, from each event's part in the solution.

    Without an event the slope moves by its pull over the others' stiffness. Each move is weighted
    by one minus the event's share (Wu, 1986), and the degrees of freedom fall where a few events
    hold most of the information (Bell and McCaffrey, 2002). ``pick_error`` is the error that the
    scatter within events explains.

    For equal events this is the textbook error of a mean:

    >>> error, dof = jackknife(np.array([-1.0, 0.0, 1.0]), np.ones(3), 0.5)
    >>> round(error**2, 6), round(dof, 6)
    (0.333333, 2.0)
    """
    total = stiffness.sum()
    positive = np.maximum(stiffness, 0)
    if not total > 0 or np.count_nonzero(positive) < 2:
        return np.nan, np.nan
    share = np.minimum(positive / positive.sum(), 1 - 1e-12)
    variance = np.sum(pull**2 / (1 - share)) / total**2
    inflated = share**2 / (1 - share)
    largest = inflated.argmax()
    # Summed apart from the largest term, which would swallow the others in rounding.
    rest = np.delete(inflated, largest)
    cross = 2 * inflated[largest] * rest.sum() + rest.sum() ** 2 - np.sum(rest**2)
    dof = 1 / (np.sum(share**2) + cross)
    # The large events rule the variance still more as far as it comes from ratios that differ.
    ruling = np.sum(share**2) ** 2 / np.sum(share**4)
    from_picks = pick_error**2 / variance if variance > pick_error**2 else 1.0
    return float(np.sqrt(variance)), float(
        1 / (from_picks / dof + (1 - from_picks) / min(dof, ruling))
    )
