"""High-breakdown starting lines, which stand even if nearly half of the pairs are wrong.

For one event, the start is the line through two of its points that has the least sum of the
smaller half of the squared residuals (least trimmed squares; Rousseeuw, 1984). For many events it
is the slope b that makes the lower quartile of

    |ΔS − b ΔP| / √(σS² + b² σP²)

least, where Δ is the difference between two pairs of one event and σ is its error (least quartile
of differences; Croux, Rousseeuw and Hössjer, 1994).

Points must be ordered by group and then by x. Nothing here is random.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.regression import Points
from obspy_vpvs.core.wadati.solution import POISSON_SOLID

_MAX_TRIAL_LINES = 45
_MAX_CELLS = 100_000
_MAX_DIFFERENCES = 100_000
# Trial lines through two close points are wild; plausible ones go first.
_PLAUSIBLE = (1.0, 4.0)
_LOWER_QUARTILE_OF_HALF_NORMAL = 0.31864
_MEDIAN_BELOW_THREE_SIGMA = 0.67237


def _index_pairs(size: int, most: int) -> tuple[Ints, Ints]:
    """All pairs of ``size`` points, or ``most`` of them spread evenly."""
    if size * (size - 1) // 2 <= most:
        first, second = np.triu_indices(size, 1)
        return first, second
    # The golden ratio scatters the second point without a random generator.
    steps = np.arange(most) + 0.5
    first = (steps / most * size).astype(np.intp)
    lag = 1 + (steps * 0.6180339887 % 1 * (size - 1)).astype(np.intp)
    return first, (first + lag) % size


def _starts_by_size(points: Points) -> list[tuple[Ints, Ints]]:
    """For each size from 2 up, the first rows of the groups of that size, and 0 to size − 1."""
    counts = np.bincount(points.group, minlength=points.n_groups)
    starts = np.cumsum(counts) - counts
    return [(starts[counts == n], np.arange(n)) for n in np.unique(counts[counts > 1])]


def trimmed_lines(points: Points) -> tuple[Floats, Floats]:
    """Each group's slope and intercept by least trimmed squares."""
    slope, intercept = np.full((2, points.n_groups), np.nan)
    variance = points.y_variance + POISSON_SOLID**2 * points.x_variance
    for starts, within in _starts_by_size(points):
        size = len(within)
        first, second = _index_pairs(size, _MAX_TRIAL_LINES)
        n_batches = min(len(starts), 1 + len(starts) * size * len(first) // _MAX_CELLS)
        for batch in np.array_split(starts, n_batches):
            rows = batch[:, None] + within
            x, y = points.x[rows], points.y[rows]
            # Capped, or a line through the poorest picks would look best.
            capped = np.minimum(variance[rows], np.median(variance[rows], axis=1, keepdims=True))
            run = x[:, second] - x[:, first]
            trial = (y[:, second] - y[:, first]) / np.where(run == 0, np.nan, run)
            offset = y[:, first] - trial * x[:, first]
            residual = y[:, None] - offset[..., None] - trial[..., None] * x[:, None]
            squares = np.sort(residual**2 / capped[:, None], axis=2)
            misfit = np.nan_to_num(squares[..., : (size + 3) // 2].sum(axis=2), nan=np.inf)
            plausible = (trial > _PLAUSIBLE[0]) & (trial < _PLAUSIBLE[1])
            misfit[~plausible & (plausible.mean(axis=1, keepdims=True) > 0.25)] = np.inf
            best = (np.arange(len(rows)), misfit.argmin(axis=1))
            group = points.group[rows[:, 0]]
            slope[group], intercept[group] = trial[best], offset[best]
    return slope, intercept


def common_slope(points: Points) -> tuple[float, float]:
    """One slope for all groups, and the residuals' size in units of their errors."""
    one, other = _sampled_differences(points)
    run, rise = points.x[other] - points.x[one], points.y[other] - points.y[one]
    if not run.any():
        return np.nan, np.nan
    x_variance = points.x_variance[one] + points.x_variance[other]
    y_variance = points.y_variance[one] + points.y_variance[other]

    differences = run, rise, x_variance, y_variance
    # Close points fit any slope, so the wider half of the differences choose it.
    wide = np.abs(run) >= np.median(np.abs(run[run != 0]))
    trials = np.quantile(rise[wide] / run[wide], np.linspace(0.02, 0.98, 97))
    slope = _least_quartile(trials, [values[wide] for values in differences])
    residuals = _sizes(slope, *differences)
    scale = float(np.quantile(residuals, 0.25)) / _LOWER_QUARTILE_OF_HALF_NORMAL
    for _ in range(5):
        scale = float(np.median(residuals[residuals <= 3 * scale])) / _MEDIAN_BELOW_THREE_SIGMA
    return slope, scale


def _sampled_differences(points: Points) -> tuple[Ints, Ints]:
    """The rows of two points of one group, for about `_MAX_DIFFERENCES` differences at most."""
    firsts, seconds = [], []
    every = 1 + len(points.x) * 5 // _MAX_DIFFERENCES
    for starts, within in _starts_by_size(points):
        first, second = _index_pairs(len(within), 5 * len(within))
        # Which groups are sampled must not depend on their order in the file.
        totals = sliding_window_view(points.y, len(within))[starts].sum(axis=1)
        sampled = starts[np.argsort(totals, kind="stable")[::every], None]
        firsts.append((sampled + first).ravel())
        seconds.append((sampled + second).ravel())
    return np.concatenate(firsts), np.concatenate(seconds)


def _sizes(
    slope: float, run: Floats, rise: Floats, x_variance: Floats, y_variance: Floats
) -> Floats:
    return np.asarray(np.abs(rise - slope * run) / np.sqrt(y_variance + slope**2 * x_variance))


def _least_quartile(trials: Floats, differences: list[Floats]) -> float:
    """The first trial slope whose `_sizes` have the least lower quartile."""
    run, rise, x_variance, y_variance = differences
    least, best, n_needed = np.inf, 0, (len(run) - 1) // 4 + 1
    largest_error = np.sqrt(y_variance + np.max(trials**2) * x_variance)
    reach = np.full(len(run), np.inf)
    # Counting is much faster than ranking, and rules out most trials once a middle one is known.
    for index in np.argsort(np.abs(np.arange(len(trials)) - len(trials) // 2)).tolist():
        slope = trials[index]
        if np.count_nonzero(np.abs(rise - slope * run) <= reach) >= n_needed:
            sizes = _sizes(slope, *differences)
            if np.count_nonzero(sizes <= least) >= n_needed:
                least, best = min((least, best), (float(np.quantile(sizes, 0.25)), index))
                reach = least * (1 + 1e-9) * largest_error
    return float(trials[best])
