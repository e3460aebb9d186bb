"""The picker: a small convolutional network that gives each moment its odds of P, S and noise.

The shipped weights depend on every constant here. A change needs data/make_default_picker.py.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.filters import CausalFilter, butterworth

FRAME_S = 0.05
LOOK_AHEAD = 14
"""An onset at the start of a frame is judged this many frames later."""

MARK_WIDTHS = (1.6, 2.2)
"""In training a P and an S are bells this many frames wide: about the scatter of analysts."""

DILATIONS = (1, 2, 4, 8, 20, 60, 3)
REACH = 2 * sum(DILATIONS)
"""The earlier frames whose inputs bear on a frame."""

_BANDS_HZ = ((0.8, 2.0), (2.0, 4.5), (4.5, 10.0), (10.0, 20.0), (20.0, 45.0))
# The frames over which a band's level is averaged; the first is the measure of all else.
_LEVEL_FRAMES = (40, 160, 400)
N_INPUTS = len(_BANDS_HZ) * (1 + len(_LEVEL_FRAMES))
_NO_ENERGY = 1e-100
# A narrow band passes through zero within a frame, and the logarithm of that says nothing.
_FLOOR = 0.05
_LARGEST_INPUT = 12.0
_SPARE_ROWS = 60


def strengths(chances: Floats) -> tuple[float, float]:
    """The chances of P and of S summed over frames, as shares of a sure onset's."""
    p, s = chances.sum(axis=0) / (np.array(MARK_WIDTHS) * np.sqrt(2 * np.pi))
    return float(p), float(s)


def frame_length(rate: float) -> int:
    """The samples in a frame."""
    return max(1, int(rate * FRAME_S + 0.01))


class Frames:
    """Cuts successive packets, shaped (..., samples), into frames that start at a fixed epoch."""

    def __init__(self, rate: float, first_sample: int = 0) -> None:
        self.length = frame_length(rate)
        self.first = self._skip = -first_sample % self.length
        self._ones = np.ones(self.length)
        self._rest: Floats | None = None

    def energies(self, motion: Floats) -> Floats:
        """Of (..., 3, samples), the vertical and the horizontal energy in each new whole frame."""
        squares = motion * motion
        if self._skip:
            squares, self._skip = squares[..., self._skip :], max(0, self._skip - motion.shape[-1])
        if self._rest is not None:
            squares = np.concatenate([self._rest, squares], axis=-1)
        count, over = divmod(squares.shape[-1], self.length)
        self._rest = squares[..., -over:].copy() if over else None
        whole = squares[..., : count * self.length]
        frames = whole.reshape(-1, self.length).dot(self._ones).reshape(*squares.shape[:-1], count)
        frames[..., 1, :] += frames[..., 2, :]
        return np.asarray(frames[..., :2, :] + _NO_ENERGY)


class _Past:
    """The last rows of a series, zeros at first. Spare room saves copying them for each packet."""

    def __init__(self, kept: int, width: int) -> None:
        self._rows = np.zeros((kept + _SPARE_ROWS, width))
        self._kept = self._end = kept

    def extended(self, new: Floats) -> Floats:
        """The kept rows and then the new ones, valid until the next call."""
        rows, kept, start = self._rows, self._kept, self._end - self._kept
        if (end := self._end + len(new)) <= len(rows):
            rows[self._end : end] = new
            self._end = end
            return rows[start:end]
        joined = np.concatenate([rows[start : self._end], new])
        rows[:kept], self._end = joined[-kept:], kept
        return joined


class PickerInputs:
    """What the network reads of each frame. Every ratio stays within a band, so no gain matters.

    For each band: the vertical and the horizontal energy over the band's level in the last 2 s,
    and that level over those of the last 8 s and 20 s. A band that the rate lacks reads as zero.
    """

    def __init__(self, rate: float, first_sample: int = 0) -> None:
        self.frames = Frames(rate, first_sample)
        bands = [band for band in _BANDS_HZ if band[0] < 0.425 * rate]
        self._filters = [CausalFilter(butterworth(rate, *b), remove_offset=False) for b in bands]
        self._offset: Floats | None = None
        # Running sums of the logarithms. Frames before the start add nothing, and are not counted.
        self._sums = _Past(_LEVEL_FRAMES[-1], len(bands))
        self._total: Floats | float = 0.0
        self._seen = 0

    def __call__(self, packet: NDArray[np.number]) -> Floats:
        """Take (3, n) samples, vertical first; return a row for each new frame."""
        if not packet.shape[1]:
            return np.zeros((0, N_INPUTS))
        if self._offset is None:
            self._offset = packet[:, :1].astype(np.float64)
        motion = packet - self._offset
        energy = self.frames.energies(np.array([band(motion) for band in self._filters])).T
        count, kept = len(energy), _LEVEL_FRAMES[-1]
        logs = np.log(energy[:, 0] + energy[:, 1])
        sums = self._sums.extended(np.add.accumulate(logs) + self._total)
        self._total = sums[-1].copy()
        # The columns are the vertical, the horizontal, and then the levels.
        inputs = np.empty((count, 1 + len(_LEVEL_FRAMES), len(self._filters)))
        for column, span in enumerate(_LEVEL_FRAMES, 1):
            counted = span if self._seen >= span else np.minimum(self._counts(count), span)
            inputs[:, column] = (sums[kept:] - sums[kept - span : kept - span + count]) / counted
        self._seen += count
        level = inputs[:, 1:2].copy()
        inputs[:, 2:] = level - inputs[:, 2:]
        inputs[:, :2] = np.log(2 * energy * np.exp(-level) + _FLOOR)
        np.arcsinh(np.minimum(np.maximum(inputs, -_LARGEST_INPUT), _LARGEST_INPUT), out=inputs)
        if len(self._filters) < len(_BANDS_HZ):
            absent = np.zeros((*inputs.shape[:2], len(_BANDS_HZ) - len(self._filters)))
            inputs = np.concatenate([inputs, absent], axis=2)
        return inputs.reshape(count, N_INPUTS)

    def _counts(self, count: int) -> Floats:
        return np.arange(self._seen + 1.0, self._seen + count + 1)[:, None]


@dataclass(frozen=True, eq=False)
class Layer:
    """Inputs @ weights + bias."""

    weights: Floats
    bias: Floats


@dataclass(frozen=True, eq=False)
class Picker:
    """A layer in, residual layers that each read three frames a dilation apart, and a layer out."""

    first: Layer
    residual: tuple[Layer, ...]
    last: Layer


class Scores:
    """Runs a picker over the successive inputs of one sensor."""

    def __init__(self, picker: Picker) -> None:
        self._picker = picker
        self._past = [_Past(2 * dilation, len(picker.first.bias)) for dilation in DILATIONS]

    def __call__(self, inputs: Floats) -> Floats:
        """For each new frame, the chances of P and of S at the start of `LOOK_AHEAD` before it."""
        picker, count = self._picker, len(inputs)
        state = inputs.dot(picker.first.weights) + picker.first.bias
        for past, layer, step in zip(self._past, picker.residual, DILATIONS, strict=True):
            known = past.extended(state)
            taps = np.concatenate([known[:count], known[step : step + count], state], axis=1)
            change = taps.dot(layer.weights)
            change += layer.bias
            state += np.maximum(change, 0.0, out=change)
        odds = np.exp(np.minimum(state.dot(picker.last.weights) + picker.last.bias, 30.0))
        return np.asarray(odds / (1 + odds[:, :1] + odds[:, 1:]))
