"""Find onsets with the picker, in successive packets of one sensor.

With p(t) the picker's probability of P or S at frame t, and E(a, b) the mean energy at 3 to 30 Hz
from t + a to t + b seconds, a frame is an onset if

1. p(t) is the highest from 0.4 s before it to 0.2 s after;
2. within 0.35 s of it the energy rises, E(0, 0.5) > 2.2 E(−1, 0), vertically or horizontally; and
3. its strength, the area under p within 0.2 s, exceeds a threshold that grows with recent onsets.
"""

import math
from collections import deque
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.filters import CausalFilter, butterworth
from obspy_vpvs.core.classify.picker import (
    LOOK_AHEAD,
    LOW_RATE,
    RECEPTIVE_FIELD,
    Frames,
    OnsetProbabilities,
    Picker,
    PickerInputs,
    strengths,
)
from obspy_vpvs.core.live.trigger import BAND_HZ, WARM_UP_S


class Thresholds(NamedTuple):
    """The strength that makes an onset.

    Amid many onsets a weak one is hard to pair, and so is an S that follows no P.
    """

    quiet: float  # at a sensor with no recent onset
    per_onset: float  # what each recent onset adds to that
    busy_p: float  # the most that this can come to, for a P
    busy_s: float  # and for an S
    lone_s: float  # for an S without a recent P


# tests/benchmarks/live_network.py says what these and `_RISE` were chosen on.
THRESHOLDS = Thresholds(quiet=0.22, per_onset=0.1, busy_p=0.42, busy_s=0.51, lone_s=0.73)
# The picker is less sure at low rates. With about half the levels it makes nearly as many calls at
# 20 Hz as at 100 Hz on those same five Ridgecrest stations, and no more in their minutes of noise.
# The price is some five calls an hour on white noise.
LOW_RATE_THRESHOLDS = Thresholds(quiet=0.12, per_onset=0.05, busy_p=0.21, busy_s=0.255, lone_s=0.73)
_RECENT_S, _COUNTS_AS_RECENT_FROM = 25.0, 0.3

# The spans of rule 1, in frames. No lower peak could pass rule 3.
_PEAK_BEFORE, _PEAK_AFTER = 8, 4
_PEAK_SPAN = np.arange(_PEAK_BEFORE + 1 + _PEAK_AFTER)
_LOWEST_PEAK = 0.08

# The factor of rule 2, and its spans in frames.
_RISE = 2.2
_RISE_BEFORE, _RISE_AFTER, _RISE_WITHIN = 20, 10, 7
_RISE_SPAN = np.arange(_RISE_BEFORE + _RISE_AFTER)
_MEANS_BEFORE_AND_AFTER = np.repeat(
    np.diag([1 / _RISE_BEFORE, 1 / _RISE_AFTER]), (_RISE_BEFORE, _RISE_AFTER), axis=0
)
_EXCESS_WEIGHTS = _MEANS_BEFORE_AND_AFTER @ (-_RISE, 1)
# An S with such a rise needs no P before it.
_GREAT_RISE = 100.0
_LONGEST_WAIT_S = 20.0


class _Rises:
    """The frames that pass rule 2: ``found`` has the factor by which the energy rises at each."""

    def __init__(self, rate: float, first_sample: int) -> None:
        self.frames = Frames(rate, first_sample)
        self.found: dict[int, float] = {}
        self.next_frame = _RISE_BEFORE  # the first that is not yet judged
        self.frames_seen = 0
        self._band = CausalFilter(butterworth(rate, *BAND_HZ))
        self._energies: Floats = np.empty((2, 0))

    def add(self, packet: NDArray[np.number]) -> None:
        new = self.frames.energies(np.square(self._band(packet)))
        self.frames_seen += new.shape[1]
        self._energies = energies = np.concatenate([self._energies, new], axis=1)
        if energies.shape[1] < len(_RISE_SPAN):
            return
        vertical = np.correlate(energies[0], _EXCESS_WEIGHTS)
        horizontal = np.correlate(energies[1], _EXCESS_WEIGHTS)
        (rising,) = (np.maximum(vertical, horizontal) > 0).nonzero()
        if len(rising):
            means = energies[:, rising[:, None] + _RISE_SPAN] @ _MEANS_BEFORE_AND_AFTER
            factors = (means[..., 1] / means[..., 0]).max(axis=0)
            self.found.update(zip((rising + self.next_frame).tolist(), factors, strict=True))
        self.next_frame += len(vertical)
        self._energies = energies[:, len(vertical) :].copy()

    def largest_near(self, frame: int) -> float:
        """The largest factor within reach of a frame; 0 if the energy does not rise there."""
        near = range(frame - _RISE_WITHIN, frame + _RISE_WITHIN + 1)
        return max(filter(None, map(self.found.get, near)), default=0.0)

    def forget_before(self, frame: int) -> None:
        self.found = {at: factor for at, factor in self.found.items() if at >= frame}


class RecentOnsets:
    """Applies rule 3 to the peaks of one sensor, in order of time."""

    def __init__(self, thresholds: Thresholds) -> None:
        self._thresholds = thresholds
        self._recent: deque[tuple[float, float]] = deque()  # the time and the strength of each
        self._last_p_s = -math.inf

    def admit(self, time_s: float, rise: float, p: float, s: float) -> bool:
        """Whether a peak with this rise in energy and these strengths of P and S is an onset."""
        limits, strength, is_s = self._thresholds, p + s, s > p
        while self._recent and time_s - self._recent[0][0] > _RECENT_S:
            self._recent.popleft()
        # One onset before this is its P, and no sign of a busy sensor.
        others = max(sum(earlier for _, earlier in self._recent) - 1, 0)
        if strength > _COUNTS_AS_RECENT_FROM:
            self._recent.append((time_s, min(strength, 1)))
        if is_s and time_s - self._last_p_s > _RECENT_S and rise < _GREAT_RISE:
            return strength > limits.lone_s
        most = limits.busy_s if is_s else limits.busy_p
        is_onset = strength > min(limits.quiet + limits.per_onset * others, most)
        if is_onset and not is_s:
            self._last_p_s = time_s
        return is_onset


class PickerTrigger:
    """Gives each onset within a second of it.

    While the energy does not rise no onset can be due. The packets then wait and are filtered
    together, and the network skips their frames, which takes a fraction of the time.
    """

    def __init__(self, picker: Picker, rate: float, first_sample: int = 0) -> None:
        self._rate = rate
        self._inputs, self._network = PickerInputs(rate, first_sample), OnsetProbabilities(picker)
        self._rises = _Rises(rate, first_sample)
        self._recent = RecentOnsets(LOW_RATE_THRESHOLDS if rate < LOW_RATE else THRESHOLDS)
        self._waiting: list[NDArray[np.number]] = []
        self._waiting_samples = 0
        self._unread: Floats | None = None  # inputs that the network has not seen
        # The probabilities that are kept for the next peaks, and the frame at which they start.
        self._kept: Floats = np.empty((0, 2))
        self._first_kept = -LOOK_AHEAD

    def __call__(self, packet: NDArray[np.number]) -> list[int]:
        """Take (3, n) samples, vertical first, and keep them; return new onsets' sample numbers."""
        self._rises.add(packet)
        self._waiting.append(packet)
        self._waiting_samples += packet.shape[1]
        if not self._rises.found and self._waiting_samples < _LONGEST_WAIT_S * self._rate:
            return []
        motion = np.concatenate(self._waiting, axis=1)
        self._waiting, self._waiting_samples = [], 0
        # No peak before the first rise that is found, or may yet be, can be an onset.
        first_rise = min(self._rises.found, default=self._rises.next_frame)
        end = self._rises.frames_seen - LOOK_AHEAD
        wanted = max(end - (first_rise - _RISE_WITHIN - _PEAK_BEFORE), 1)
        inputs = self._inputs(motion, wanted + RECEPTIVE_FIELD)
        if self._unread is not None:
            inputs, self._unread = np.concatenate([self._unread, inputs]), None
        if not self._rises.found:
            self._unread = inputs[-(wanted + RECEPTIVE_FIELD) :].copy()
            self._kept, self._first_kept = np.empty((0, 2)), end - wanted
            return []
        probabilities = self._after_kept(self._network(inputs, wanted), end)
        onsets = self._onsets(probabilities)
        n_judged = max(len(probabilities) - _PEAK_BEFORE - _PEAK_AFTER, 0)
        self._first_kept += n_judged
        self._kept = probabilities[n_judged:].copy()
        self._rises.forget_before(self._first_kept + _PEAK_BEFORE - _RISE_WITHIN)
        return onsets

    def _after_kept(self, new: Floats, end: int) -> Floats:
        """The kept probabilities, zeros for skipped frames, and the new ones up to ``end``."""
        probabilities = np.zeros((end - self._first_kept, 2))
        probabilities[: len(self._kept)] = self._kept
        probabilities[len(probabilities) - len(new) :] = new
        return probabilities

    def _onsets(self, probabilities: Floats) -> list[int]:
        either = probabilities[:, 0] + probabilities[:, 1]
        (high,) = (either[_PEAK_BEFORE:-_PEAK_AFTER] > _LOWEST_PEAK).nonzero()
        frames, onsets = self._rises.frames, []
        is_highest = either[high[:, None] + _PEAK_SPAN].argmax(axis=1) == _PEAK_BEFORE
        for peak in (high[is_highest] + _PEAK_BEFORE).tolist():
            frame, near = self._first_kept + peak, slice(peak - _PEAK_AFTER, peak + _PEAK_AFTER + 1)
            if not (rise := self._rises.largest_near(frame)):
                continue
            onset = frames.first + round((frame + middle_of_peak(either[near])) * frames.length)
            time_s, (p, s) = onset / self._rate, strengths(probabilities[near])
            if time_s >= WARM_UP_S and self._recent.admit(time_s, rise, p, s):
                onsets.append(onset)
        return onsets


def middle_of_peak(around: Floats) -> float:
    """The centroid of a peak's upper half, in frames from its top, and at most one frame away.

    ``around`` holds an odd number of values, with the top in the middle.

    >>> middle_of_peak(np.array([0.0, 0.5, 1.0, 1.0, 0.5]))
    0.5
    """
    reach = len(around) // 2
    upper_half = np.maximum(around - around[reach] / 2, 0)
    return min(max(float(upper_half @ np.arange(-reach, reach + 1) / upper_half.sum()), -1), 1)
