"""Find onsets in three-component data: P out of the noise, and S out of the P coda."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.filters import CausalFilter, butterworth
from obspy_vpvs.core.classify.picker import Frames

THRESHOLD = 4.5
"""Rise in energy that makes an onset, at 100 samples a second."""

BAND_HZ = (3.0, 30.0)
# (after, before) of the ratio that times an onset, and of the one that confirms it.
_SHARP_S = (0.2, 0.3)
_BROAD_S = (0.5, 2.0)
_SEPARATION_S = 0.3
_HALF_DIFFERENCES = np.array([0.5, 0.5, -0.5, -0.5])

WARM_UP_S = _BROAD_S[1] + _SEPARATION_S
"""No onset is found this soon after the data starts, so none comes from the filter's start."""


def _frames_in(seconds: float, frame_s: float) -> int:
    return math.floor(seconds / frame_s + 0.51)


@lru_cache(maxsize=64)
def _window_means(frame_s: float) -> Floats:
    """Columns that average a span of frames over the two windows after, then the two before."""
    now = _frames_in(_BROAD_S[1], frame_s)
    limits = [(now, now + _frames_in(after, frame_s)) for after, _ in (_SHARP_S, _BROAD_S)]
    limits += [(now - _frames_in(before, frame_s), now) for _, before in (_SHARP_S, _BROAD_S)]
    means = np.zeros((max(high for _, high in limits), len(limits)))
    for column, (low, high) in enumerate(limits):
        means[low:high, column] = 1 / (high - low)
    return means


class Trigger:
    """Pick the peaks of a two-sided energy ratio, from successive packets of one sensor.

    With E(a, b) the mean square of the band-passed motion from t + a to t + b seconds,

        r(t) = sqrt(E(0, 0.2) / E(-0.3, 0) * E(0, 0.5) / E(-2, 0))

    is taken on the vertical and on the two horizontals together, and the two are joined as
    max^0.75 * min^0.25. An onset is a value above ``threshold`` that is the largest within 0.3 s.
    Unlike STA/LTA it has nothing to re-arm, so it fires on S while the P coda is still strong.
    An onset is known 0.85 s after it. ``first_sample`` numbers the first sample from a fixed
    epoch, so that onsets do not depend on where the data starts.

    >>> motion = np.random.default_rng(0).normal(size=(3, 1000))
    >>> motion[0, 500:] *= 10
    >>> motion[1:, 700:] *= 10
    >>> Trigger(100.0)(motion)
    [500, 700]
    """

    def __init__(self, rate: float, threshold: float = THRESHOLD, first_sample: int = 0) -> None:
        low, high = BAND_HZ
        self._filter = CausalFilter(butterworth(rate, low, high))
        self._frames = Frames(rate, first_sample)
        self._frame = self._frames.length
        frame_s = self._frame / rate
        self._means = _window_means(frame_s)
        self._separation = _frames_in(_SEPARATION_S, frame_s)
        # A narrower band holds fewer independent samples, and its noise gives larger ratios.
        narrowing = (high - low) / (min(high, rate / 2) - low)
        self._level = float(np.log(threshold) * narrowing**0.25)
        self._first_scored = self._frames.first + _frames_in(_BROAD_S[1], frame_s) * self._frame
        self._energies: Floats = np.empty((2, 0))
        self._scores: Floats = np.empty(0)

    def __call__(self, packet: NDArray[np.number]) -> list[int]:
        """Take (3, n) samples, vertical first; return the new onsets, as sample numbers."""
        new = self._frames.energies(np.square(self._filter(packet)))
        energies = np.concatenate([self._energies, new], axis=1)
        span = len(self._means)
        if energies.shape[1] < span:
            self._energies = energies
            return []
        self._energies = energies[:, 1 - span :].copy()
        return self._peaks(np.concatenate([self._scores, _log_ratios(energies, self._means)]))

    def _peaks(self, scores: Floats) -> list[int]:
        onsets, apart = [], self._separation
        judged = scores[apart:-apart]
        for low in (judged > self._level).nonzero()[0].tolist():
            if scores[low : low + 2 * apart + 1].argmax() == apart:
                onsets.append(self._first_scored + (low + apart) * self._frame)
        self._first_scored += len(judged) * self._frame
        self._scores = scores[len(judged) :].copy()
        return onsets


def _log_ratios(energies: Floats, means: Floats) -> Floats:
    """The logarithm of the joined ratio at each frame that has all its windows."""
    row, step = energies.strides
    # Each window is summed afresh: a running sum would lose the noise after a large event.
    spans: Floats = np.ndarray(
        (2, energies.shape[1] - len(means) + 1, len(means)),
        np.float64,
        energies,
        0,
        (row, step, step),
    )
    vertical, horizontal = np.log(spans @ means) @ _HALF_DIFFERENCES
    return np.asarray(0.5 * (vertical + horizontal) + 0.25 * np.abs(vertical - horizontal))
