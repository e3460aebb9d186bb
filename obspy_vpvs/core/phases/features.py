"""Gain-free, causal features of an onset: how energy is shared between components, bands and times.

Stored models depend on every constant here. A change needs a new FEATURE_SET.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.phases.filters import CausalFilter, butterworth
from obspy_vpvs.core.phases.window import Window, nearest_sample

FEATURE_SET = "onset-1"
BEFORE_S = 5.0

_OCTAVES_HZ = (1.0, 2.0, 4.0, 8.0, 16.0, 32.0)
_SLICES_S = (-4.0, -1.5, -0.6, -0.2, 0.0, 0.2, 0.4, 0.7, 1.0)
_BACKGROUND, _BEFORE, _EARLY, _LATE, _AFTER = (
    slice(0, 2),
    slice(1, 3),
    slice(4, 6),
    slice(6, 8),
    slice(4, 8),
)
_FLOOR = 1e-12


def band_count(rate: float) -> int:
    """How many octave bands start well below the Nyquist frequency: 4 at 20 Hz, 6 from 80 Hz."""
    return sum(low < 0.425 * rate for low in _OCTAVES_HZ)


def feature_count(n_bands: int) -> int:
    """Length of the vector that `onset_features` returns."""
    return n_bands * (2 * (len(_SLICES_S) - 1) + 1) + 6


@lru_cache(maxsize=256)
def _slice_starts(onset: int, rate: float) -> NDArray[np.intp]:
    return np.array([max(onset + nearest_sample(time, rate), 0) for time in _SLICES_S[:-1]])


def _covariances(window: Window, n_bands: int) -> Floats:
    """Mean products of the components, shaped (slice, band, 3, 3), in arbitrary units."""
    motion = window.motion - window.motion[:, :1]
    motion = motion / np.abs(motion).max()
    bands = np.array(
        [
            CausalFilter(butterworth(window.rate, low, 2 * low))(motion)
            for low in _OCTAVES_HZ[:n_bands]
        ]
    )
    pieces = np.split(bands, _slice_starts(window.onset, window.rate), axis=-1)[1:]
    return np.array([piece @ piece.swapaxes(1, 2) / piece.shape[-1] for piece in pieces])


def _log_amplitude(power: Floats) -> Floats:
    return 0.5 * np.log10(power)


def onset_features(window: Window, n_bands: int) -> Floats:
    """Describe the second after the pick against the seconds before it.

    For each time slice and octave band: the log ratio of vertical to horizontal amplitude, and
    the level against that band's over the second after the pick. Then the shape of that second's
    spectrum, and incidence and rectilinearity before, early and late. Nothing changes with the
    gain, the polarity or the azimuth of the horizontals.
    """
    covariance = _covariances(window, n_bands)
    floor = _FLOOR * covariance.max()
    vertical = covariance[..., 0, 0] + floor
    horizontal = (covariance[..., 1, 1] + covariance[..., 2, 2]) / 2 + floor
    reference = _log_amplitude(vertical[_AFTER].mean(0) * horizontal[_AFTER].mean(0)) / 2
    ratio = _log_amplitude(vertical / horizontal)
    level = _log_amplitude(vertical * horizontal) / 2 - reference

    # Each band counts by how far it rises above its background, not by its size.
    power = vertical + 2 * horizontal
    after = power[_AFTER].mean(0)
    weight = np.minimum(after / power[_BACKGROUND].mean(0), 30) / (after + power[_BEFORE].mean(0))
    broadband = np.einsum("sbij,b->sij", covariance, weight)
    sizes, axes = np.linalg.eigh([broadband[part].mean(0) for part in (_BEFORE, _EARLY, _LATE)])
    steepness = np.abs(axes[:, 0, 2])
    rectilinearity = 1 - (sizes[:, 0] + sizes[:, 1]) / (2 * sizes[:, 2] + _FLOOR)
    spectrum = reference - reference.mean()
    return np.concatenate([ratio.ravel(), level.ravel(), spectrum, steepness, rectilinearity])
