"""The picks' scatter, which grows with the travel time, and the treatment of mispicks.

Tukey's bisquare enters through pseudo-observations (Huber, 1981, section 7.8): each residual r
becomes ψ(r) / mean ψ′. Least squares on those gives the robust estimate, and their variance is the
one that its errors and the marginal likelihood need.
"""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_quantile, group_sum
from obspy_vpvs.core.regression import MAD_OF_NORMAL, bisquare, bisquare_slope

_PAIRS_PER_BIN, _MOST_BINS = 300, 8


@dataclass(frozen=True)
class Noise:
    """A row for each pair."""

    weight: Floats  # 1/s²; 0 for a mispick
    scatter_s: Floats
    pseudo_factor: Floats  # the pseudo-residual over the residual

    def used(self, event: Ints) -> Bools:
        """The pairs that have weight, and are not alone with it in their event."""
        kept = self.weight > 0
        return kept & (group_sum(kept, event, event.max() + 1)[event] > 1)


def noise_of(
    residual_s: Floats, variance_factor: Floats, error_s: Floats, time_s: Floats, least_s: float
) -> Noise:
    """From the residuals of a fit, whose variance is ``variance_factor`` times the noise's.

    ``error_s`` is each pair's stated error, of which only the proportions count, and ``time_s``
    its travel time. The scatter is never taken to be below ``least_s``.
    """
    telling = variance_factor > 1e-6  # an event's term fits its only pair exactly
    size_s = residual_s / np.sqrt(np.where(telling, variance_factor, 1))
    usual = _running_median(np.abs(size_s / error_s)[telling], time_s[telling], time_s)
    scatter_s = np.maximum(error_s * usual / MAD_OF_NORMAL, least_s)

    score = size_s / scatter_s
    tukey = bisquare(score)
    counted = telling & (tukey > 0)
    mean_psi_slope = max(float(np.mean(bisquare_slope(tukey[counted]))), 0.5)
    inflation = max(float(np.mean((tukey * score)[counted] ** 2)) / mean_psi_slope**2, 1.0)
    return Noise((tukey > 0) / (inflation * scatter_s**2), scatter_s, tukey / mean_psi_slope)


def _running_median(values: Floats, time_s: Floats, wanted_s: Floats) -> Floats:
    """The medians in bins of travel time, joined by lines. Past the last they keep its trend."""
    n_bins = int(np.clip(len(values) // _PAIRS_PER_BIN, 1, _MOST_BINS))
    edges = np.quantile(time_s, np.arange(1, n_bins) / n_bins)
    bins, index = np.unique(np.searchsorted(edges, time_s), return_inverse=True)
    middle_s, median = (group_quantile(v, index, len(bins)) for v in (time_s, values))
    growth = max(median[-1] - median[0], 0) / np.ptp(middle_s) if len(bins) > 1 else 0
    return np.interp(wanted_s, middle_s, median) + growth * np.maximum(wanted_s - middle_s[-1], 0)
