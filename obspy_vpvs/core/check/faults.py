"""Tell a faulty P, S and clock apart by a reading's two residuals.

An error d moves the S residual on the Wadati line (slope b) and the P residual on the
time-distance curve by (−b d, d) if it is the P pick's, by (d, 0) if it is the S pick's and by
(−(b − 1) d, d) if it is the clock's. A slow path or a wrong epicentre gives (0, d): no fault.
"""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_quantile, group_sum
from obspy_vpvs.core.check.curve import LEAST_SCATTER, running_median
from obspy_vpvs.core.regression import MAD_OF_NORMAL

FAULTS = ("P", "S", "clock", "unknown")
UNKNOWN = FAULTS.index("unknown")
# Real residuals have long tails, which Student's t with these degrees of freedom allows for.
_TAIL = 4.0
_MIN_REPEATS = 3
_FEWEST_FOR_A_CLOUD = 21


@dataclass(frozen=True)
class Diagnosis:
    """For each reading: whether it is suspect, the likeliest fault, and how late that makes it."""

    suspect: Bools
    fault: Ints
    probability: Floats
    error_s: Floats


def local_scatter(
    residual: Floats, travel_time: Floats, trusted: Bools, stated: Floats | float = 1.0
) -> Floats:
    """The size of a sound reading's residual: ``stated``, rescaled as the path grows.

    Only ``trusted`` readings count, since wrong P times gather at the ends of ``travel_time``.
    """
    size = running_median(np.abs(residual) / stated, travel_time, trusted) / MAD_OF_NORMAL * stated
    return np.maximum(size, LEAST_SCATTER * np.median(np.abs(travel_time)))


def diagnose(
    vpvs: float,
    wadati: Floats,
    wadati_scatter: Floats,
    curve: Floats,
    curve_scatter: Floats,
    sigmas: float,
) -> Diagnosis:
    """Judge readings. Where ``curve`` is NaN a reading can be suspect, but its fault is unknown.

    The two residuals and their standard deviations are in s, and have the shape (n_readings,).

    >>> one, late = np.full(4, 0.1), np.array([1.0, 0.0, 1.0, 1.0])
    >>> found = diagnose(1.75, np.array([-1.75, 1.0, -0.75, 0.0]), one, late, one, 4)
    >>> [FAULTS[fault] for fault in found.fault[found.suspect]], found.error_s[:3].tolist()
    (['P', 'S', 'clock'], [1.0, 1.0, 1.0])
    """
    per_second = np.array([-vpvs, 1.0, 1 - vpvs])  # the Wadati residual of each fault
    coupling = (np.array([1.0, 0.0, 1.0]) / per_second)[:, None]
    spread = np.hypot(curve_scatter, coupling * wadati_scatter)
    likelihood = _density((curve - coupling * wadati) / spread) * curve_scatter / spread
    located = np.isfinite(curve)
    fault = np.where(located, np.nan_to_num(likelihood).argmax(axis=0), FAULTS.index("S"))
    on_line, on_curve = wadati / wadati_scatter, np.nan_to_num(curve / curve_scatter)
    direction = np.nan_to_num(coupling * wadati_scatter / curve_scatter)
    evidence = _along_faults(on_line, on_curve, direction)[fault, np.arange(len(wadati))]
    best = likelihood.max(axis=0)
    # What shows on the curve and hardly on the line is better put down to the path.
    suspect = (evidence > sigmas) & (np.abs(on_line) > sigmas / 2)
    return Diagnosis(
        suspect,
        np.where(located, fault, UNKNOWN),
        best / likelihood.sum(axis=0),
        np.where(located, wadati / per_second[fault], np.nan),
    )


def _along_faults(on_line: Floats, on_curve: Floats, direction: Floats) -> Floats:
    """(3, n_readings): how many standard deviations each reading lies along each fault's line."""
    along = np.abs(on_line + direction * on_curve) / np.hypot(1, direction)
    if len(on_line) < _FEWEST_FOR_A_CLOUD:
        return along
    # Sound P times err too, which draws the cloud of residuals out along that fault's line.
    return along / np.maximum(np.median(along, axis=1, keepdims=True) / MAD_OF_NORMAL, 1)


def _density(z: Floats) -> Floats:
    return (1 + z**2 / _TAIL) ** (-(_TAIL + 1) / 2)


def habitual_stations(
    station: Ints, suspect: Bools, standardised: Floats, n_stations: int
) -> Bools:
    """Which stations are off again and again.

    One is named if it has far more suspect readings than the other stations' share explains
    (at 1% over all stations, and at least twice that share), or if its readings lie to one side
    of the line by a median of two standard errors.
    """
    from scipy.special import bdtrc

    n_read = np.bincount(station, minlength=n_stations)
    n_suspect = group_sum(suspect, station, n_stations).astype(np.intp)
    others = (n_suspect.sum() - n_suspect + 1) / (n_read.sum() - n_read + 2)
    level = 0.01 / np.count_nonzero(n_read)
    # bdtrc(k − 1, n, p) is the binomial chance of k or more.
    often = (bdtrc(n_suspect - 1, n_read, others) < level) & (n_suspect >= 2 * others * n_read)
    median = group_quantile(standardised, station, n_stations)
    one_sided = group_sum(standardised * median[station] > 0, station, n_stations).astype(np.intp)
    steady = (np.abs(median) > 2) & (2 * bdtrc(one_sided - 1, n_read, 0.5) < level)
    return (often & (n_suspect >= _MIN_REPEATS)) | steady
