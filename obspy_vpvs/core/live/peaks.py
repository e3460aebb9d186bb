"""Find onsets with the picker, in successive packets of one sensor."""

import math
from collections import deque

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.filters import CausalFilter, butterworth
from obspy_vpvs.core.classify.picker import (
    LOOK_AHEAD,
    Frames,
    Picker,
    PickerInputs,
    Scores,
    strengths,
)
from obspy_vpvs.core.live.trigger import BAND_HZ, WARM_UP_S

# The strength that makes an onset: at a quiet sensor, what each recent onset adds to that, and
# the most for a P and for an S. Amid many onsets a weak one is hard to pair, and so is an S that
# follows no P. tests/benchmarks/live_network.py says what these and `_RISE` were chosen on.
_QUIET, _PER_ONSET, _BUSY, _LONE_S = 0.22, 0.1, (0.42, 0.51), 0.73
_RECENT_S, _COUNTS_FROM = 25.0, 0.3
_LOWEST_PEAK = 0.08
# In frames. An onset has the highest chance from so many before to so many after it.
_BEFORE, _AFTER = 8, 4

# Within `_NEAR` frames of an onset, the energy of the next frames is `_RISE` times the last ones'.
_RISE, _NEXT, _LAST, _NEAR = 2.2, 10, 20, 7
_MEANS = np.repeat(np.diag([1 / _LAST, 1 / _NEXT]), (_LAST, _NEXT), axis=0)
_RISE_WEIGHTS = _MEANS @ (-_RISE, 1)
# Such a rise is an onset, also without a P before it.
_GREAT_RISE = 100.0
_LONGEST_WAIT_S = 10.0


class PickerTrigger:
    """An onset is a peak in the picker's chance of P or S, near a rise in energy.

    It is known within a second. While the energy does not rise no onset can be due, so the
    packets wait and go through the picker together, which takes a fraction of the time.
    """

    def __init__(self, picker: Picker, rate: float, first_sample: int = 0) -> None:
        self._scores, self._inputs = Scores(picker), PickerInputs(rate, first_sample)
        self._band = CausalFilter(butterworth(rate, *BAND_HZ))
        self._frames = Frames(rate, first_sample)
        self._rate = rate
        self._energies: Floats = np.empty((2, 0))
        self._chances: Floats = np.empty((0, 2))
        # The frames at which the kept energies and chances start.
        self._first_energy, self._first_chance = 0, -LOOK_AHEAD
        self._rises: dict[int, float] = {}  # by frame
        self._waiting: list[NDArray[np.number]] = []
        self._waiting_samples = 0
        self._recent: deque[tuple[float, float]] = deque()
        self._last_p_s = -math.inf

    def __call__(self, packet: NDArray[np.number]) -> list[int]:
        """Take (3, n) samples, vertical first, and keep them; return new onsets' sample numbers."""
        self._find_rises(packet)
        self._waiting.append(packet)
        self._waiting_samples += packet.shape[1]
        if not self._rises and self._waiting_samples < _LONGEST_WAIT_S * self._rate:
            return []
        motion = np.concatenate(self._waiting, axis=1)
        self._waiting, self._waiting_samples = [], 0
        return self._peaks(np.concatenate([self._chances, self._scores(self._inputs(motion))]))

    def _find_rises(self, packet: NDArray[np.number]) -> None:
        new = self._frames.energies(self._band(packet))
        self._energies = energies = np.concatenate([self._energies, new], axis=1)
        if energies.shape[1] >= len(_RISE_WEIGHTS):
            excess = np.maximum(*(np.correlate(row, _RISE_WEIGHTS) for row in energies))
            for low in (excess > 0).nonzero()[0].tolist():
                rise = energies[:, low : low + _LAST + _NEXT].dot(_MEANS)
                self._rises[self._first_energy + low + _LAST] = (rise[:, 1] / rise[:, 0]).max()
            self._first_energy += len(excess)
            self._energies = energies[:, len(excess) :].copy()

    def _peaks(self, both: Floats) -> list[int]:
        chances = both[:, 0] + both[:, 1]
        judged, onsets = chances[_BEFORE:-_AFTER], []
        for peak in ((judged > _LOWEST_PEAK).nonzero()[0] + _BEFORE).tolist():
            frame = self._first_chance + peak
            if chances[peak - _BEFORE : peak + _AFTER + 1].argmax() != _BEFORE:
                continue
            if rise := max(self._rises.get(frame + k, 0) for k in range(-_NEAR, _NEAR + 1)):
                near = slice(peak - _AFTER, peak + _AFTER + 1)
                # The middle of the peak's top, which is finer than a frame.
                top = np.maximum(chances[near] - chances[peak] / 2, 0)
                shift = np.clip(top @ np.arange(-_AFTER, _AFTER + 1) / top.sum(), -1, 1)
                onset = self._frames.first + round((frame + shift) * self._frames.length)
                if self._stands_out(onset / self._rate, rise, *strengths(both[near])):
                    onsets.append(onset)
        self._first_chance += len(judged)
        self._chances = both[len(judged) :].copy()
        oldest = self._first_chance + _BEFORE - _NEAR
        self._rises = {f: r for f, r in self._rises.items() if f >= oldest}
        return onsets

    def _stands_out(self, time_s: float, rise: float, p: float, s: float) -> bool:
        if time_s < WARM_UP_S:
            return False
        while self._recent and time_s - self._recent[0][0] > _RECENT_S:
            self._recent.popleft()
        # One onset before this is its P, and no sign of a busy sensor.
        others = max(sum(strength for _, strength in self._recent) - 1, 0)
        if p + s > _COUNTS_FROM:
            self._recent.append((time_s, min(p + s, 1)))
        level = min(_QUIET + _PER_ONSET * others, _BUSY[s > p])
        if s > p:
            is_lone = time_s - self._last_p_s > _RECENT_S and rise < _GREAT_RISE
            return p + s > (_LONE_S if is_lone else level)
        if p + s > level:
            self._last_p_s = time_s
        return p + s > level
