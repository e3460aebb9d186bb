"""Gain-free, causal features of an onset: how energy is shared among components, bands and times.

Stored models depend on every constant here. A change needs a new FEATURE_SET.
"""

from functools import lru_cache
from itertools import pairwise

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.filters import CausalFilter, butterworth, has_band
from obspy_vpvs.core.classify.window import Window, nearest_sample

FEATURE_SET = "onset-1"
BEFORE_S = 8.0

_BAND_EDGES_HZ = (1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 45.0)
_MICROSEISM_HZ = 0.7
_SLICES_S = (-7.5, -4.0, -1.5, -0.6, -0.2, 0.0, 0.2, 0.4, 0.7, 1.0)
_AFTER, _BACKGROUND, _AROUND = (0.0, 1.0), (-4.0, -0.6), (-1.5, 1.0)
_SPANS_S = (*zip(_SLICES_S, _SLICES_S[1:], strict=False), _AFTER, _BACKGROUND, _AROUND)
_MAX_RISE = 30.0
_FLOOR = 1e-14

MAX_BANDS = len(_BAND_EDGES_HZ) - 1
N_FEATURES = 4 * (len(_SLICES_S) - 1) + 1


def band_count(rate: float) -> int:
    """How many bands start well below the Nyquist frequency: 4 at 20 Hz, all 6 from 80 Hz."""
    return sum(has_band(rate, low) for low in _BAND_EDGES_HZ[:-1])


@lru_cache(maxsize=16)
def _averaging_matrix(onset: int, length: int, rate: float) -> Floats:
    """Weights that average samples over each span. One before the data takes their first 0.5 s."""
    weights = np.zeros((length, len(_SPANS_S)))
    for column, (start_s, end_s) in enumerate(_SPANS_S):
        start = max(onset + nearest_sample(start_s, rate), 0)
        end = max(onset + nearest_sample(end_s, rate), nearest_sample(0.5, rate))
        weights[start:end, column] = 1 / (end - start)
    return weights


def _band_powers(window: Window) -> Floats:
    """Mean squares, shaped (band, vertical or horizontal, span), in arbitrary units."""
    motion = CausalFilter(butterworth(window.rate, _MICROSEISM_HZ))(window.motion)
    motion /= np.abs(motion).max()
    edges = _BAND_EDGES_HZ[: band_count(window.rate) + 1]
    squares = np.empty((len(edges) - 1, *motion.shape))
    for row, band in zip(squares, pairwise(edges), strict=True):
        passed = CausalFilter(butterworth(window.rate, *band), remove_offset=False)(motion)
        np.square(passed, out=row)
    means = _averaging_matrix(window.onset, motion.shape[1], window.rate)
    power = squares.reshape(-1, len(means)).dot(means).reshape(len(squares), 3, -1)
    power[:, 1] = (power[:, 1] + power[:, 2]) / 2
    return np.asarray(power[:, :2] + _FLOOR)


def _ratios_and_levels(power: Floats) -> Floats:
    """From (band, vertical or horizontal, span) powers, two values for each band and slice."""
    log_amplitude = 0.5 * np.log10(power[..., :-2])
    vertical, horizontal = log_amplitude[:, 0], log_amplitude[:, 1]
    level = (vertical + horizontal) / 2
    return np.concatenate([(vertical - horizontal)[:, :-1], level[:, :-1] - level[:, -1:]], axis=1)


def onset_features(window: Window) -> Floats:
    """Describe the second after the pick against the seconds before it, a row for each band.

    For each of nine time slices a row holds log10 of the vertical over the horizontal amplitude,
    and of the amplitude over that of the second after the pick: first in the row's own band, then
    in all bands together. Last comes the band's number. Every ratio stays within a band, so
    nothing depends on the gain, and little on the sensor's response. Nor does anything depend on
    polarities or on the azimuth of the horizontals.
    """
    power = _band_powers(window)
    after, background, around = (power[:, 0, -3:] + 2 * power[:, 1, -3:]).T
    # A band counts by how far it rises above its background, not by its size.
    weight = np.minimum(after / background, _MAX_RISE) / around
    of_all_bands = (weight[:, None, None] * power).sum(axis=0, keepdims=True)
    rows = _ratios_and_levels(np.concatenate([power, of_all_bands]))
    features, half = np.empty((len(power), N_FEATURES)), rows.shape[1]
    features[:, :half], features[:, half:-1] = rows[:-1], rows[-1]
    features[:, -1] = np.arange(len(power))
    return features
