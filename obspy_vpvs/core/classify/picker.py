"""The picker: a small convolutional network that gives each moment its probability of P and of S.

Time is cut into frames of about 0.05 s. With x(t) the `PickerInputs` of frame t,

    h₀(t) = x(t) W₀ + b₀
    hₖ(t) = hₖ₋₁(t) + max(0, [hₖ₋₁(t − 2dₖ), hₖ₋₁(t − dₖ), hₖ₋₁(t)] Wₖ + bₖ)
    (zP, zS) = hₙ(t) W + b,    probability of P = exp(zP) / (1 + exp(zP) + exp(zS)), and so for S,

where h is the hidden state, W and b are a layer's weights and bias, and d are the `DILATIONS`. The
probabilities are those of an onset `LOOK_AHEAD` frames before t. As in PhaseNet (Zhu and Beroza,
2019, doi:10.1093/gji/ggy423), they are trained to form a bell around each pick.

The shipped weights depend on every constant here. A change needs data/make_default_picker.py.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.filters import CausalFilter, butterworth, has_band

FRAME_S = 0.05
LOOK_AHEAD = 14
"""An onset at the start of a frame is judged this many frames later."""

BELL_WIDTHS = (1.6, 2.2)
"""Standard deviations of the bells of P and S, in frames: about the scatter of analysts' picks."""

DILATIONS = (1, 2, 4, 8, 20, 60, 3)
RECEPTIVE_FIELD = 2 * sum(DILATIONS)
"""The number of earlier frames whose inputs bear on a frame."""

LOW_RATE = 30.0
"""Below this many samples a second, a picker with narrower bands and its own weights is used."""

_BANDS_HZ = ((0.8, 2.0), (2.0, 4.5), (4.5, 10.0), (10.0, 20.0), (20.0, 45.0))
# The last is broad, and so rises fast enough to time an onset.
_LOW_RATE_BANDS_HZ = ((0.8, 2.0), (2.0, 3.5), (3.5, 5.2), (5.2, 7.0), (7.0, 9.6), (3.0, 9.6))
# The frames over which a band's level is averaged: 2, 8 and 20 s.
_LEVEL_FRAMES = (40, 160, 400)
_INPUTS_A_BAND = 1 + len(_LEVEL_FRAMES)
_NO_ENERGY = 1e-100
# A narrow band passes through zero within a frame, and the logarithm of that says nothing.
_ENERGY_FLOOR = 0.05
_LARGEST_INPUT, _LARGEST_LOG_ODDS = 12.0, 30.0
_BELL_AREAS = np.array(BELL_WIDTHS) * np.sqrt(2 * np.pi)
_SPARE_ROWS = 60


def strengths(probabilities: Floats) -> tuple[float, float]:
    """The areas under the (frames, 2) probabilities of P and S, where a sure onset's bell has 1."""
    p, s = probabilities.sum(axis=0) / _BELL_AREAS
    return float(p), float(s)


def frame_length(rate: float) -> int:
    """The samples in a frame."""
    return max(1, int(rate * FRAME_S + 0.01))


class Frames:
    """Sums successive packets over frames, which start at a fixed epoch wherever the data starts.

    ``first_sample`` numbers the data's first sample from that epoch. ``first`` is the sample of
    the data at which the first whole frame starts.
    """

    def __init__(self, rate: float, first_sample: int = 0) -> None:
        self.length = frame_length(rate)
        self.first = self._skip = -first_sample % self.length
        self._ones = np.ones(self.length)
        self._unfinished: Floats | None = None

    def energies(self, power: Floats) -> Floats:
        """The vertical and the horizontal energy of each new frame, shaped (..., 2, frames).

        ``power`` is the squared motion, shaped (..., 3, samples) with the vertical first.
        """
        if self._skip:
            power, self._skip = power[..., self._skip :], max(0, self._skip - power.shape[-1])
        if self._unfinished is not None:
            power = np.concatenate([self._unfinished, power], axis=-1)
        count, left_over = divmod(power.shape[-1], self.length)
        self._unfinished = None
        if left_over:
            power, self._unfinished = power[..., :-left_over], power[..., -left_over:].copy()
        sums = power.reshape(-1, self.length).dot(self._ones).reshape(*power.shape[:-1], count)
        sums[..., 1, :] += sums[..., 2, :]
        energies: Floats = sums[..., :2, :] + _NO_ENERGY
        return energies


class _History:
    """The last rows of a series, zeros at first. Spare room saves copying them for each packet."""

    def __init__(self, kept: int, width: int) -> None:
        self._rows: Floats = np.zeros((kept + _SPARE_ROWS, width), np.float32)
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


class _Envelope:
    """The squared envelope of a band, for rates at which a frame is too short to average a cycle.

    For x[n] = A cos(ωn + φ) it holds that x[n]² + x[n−1]² − 2 x[n] x[n−1] cos ω = A² sin² ω,
    whatever the phase φ. A band's ω is taken at its middle.
    """

    def __init__(self, band_hz: tuple[float, float], rate: float) -> None:
        self._cos_omega = math.cos(math.pi * sum(band_hz) / rate)
        self._last = np.zeros((3, 1))

    def __call__(self, x: Floats, out: Floats) -> None:
        previous = np.concatenate([self._last, x[:, :-1]], axis=1)
        self._last = x[:, -1:].copy()
        out[:] = x * x + previous * previous - 2 * self._cos_omega * x * previous


class PickerInputs:
    """What the network reads of each frame. Every ratio stays within a band, so no gain matters.

    In each band, let Ev and Eh be a frame's vertical and horizontal energy, and L(T) the level:
    the mean of ln(Ev + Eh) over the last T seconds. The inputs are the arcsinh of

        ln(2 Ev / exp L(2) + 0.05),   ln(2 Eh / exp L(2) + 0.05),   L(2) − L(8),   L(2) − L(20).

    A band that the sampling rate lacks reads as zero.
    """

    def __init__(self, rate: float, first_sample: int = 0) -> None:
        self.frames = Frames(rate, first_sample)
        all_bands = _LOW_RATE_BANDS_HZ if rate < LOW_RATE else _BANDS_HZ
        bands = [band for band in all_bands if has_band(rate, band[0])]
        self._n_bands = len(all_bands)
        self._filters = [CausalFilter(butterworth(rate, *b), remove_offset=False) for b in bands]
        self._powers = [_Envelope(b, rate) if rate < LOW_RATE else np.square for b in bands]
        self._offset: Floats | None = None
        # Running sums of the logarithms. Frames before the start add nothing, and are not counted.
        self._sums: Floats = np.zeros((len(bands), _LEVEL_FRAMES[-1]))
        self._frames_seen = 0

    def __call__(self, packet: NDArray[np.number], last: int | None = None) -> Floats:
        """A row for each new frame, or for the ``last`` few of those alone.

        ``packet`` is shaped (3, samples), with the vertical first, in any unit.
        """
        if not packet.shape[1]:
            return np.zeros((0, _INPUTS_A_BAND * self._n_bands), np.float32)
        if self._offset is None:
            self._offset = packet[:, :1].astype(np.float64)
        motion = packet - self._offset
        power = np.empty((len(self._filters), *motion.shape))
        for row, band, power_of in zip(power, self._filters, self._powers, strict=True):
            power_of(band(motion), row)
        energy = self.frames.energies(power)  # (band, vertical or horizontal, frame)
        count = energy.shape[2] if last is None else min(last, energy.shape[2])
        recent, *longer = self._levels(np.log(energy[:, 0] + energy[:, 1]), count)
        energy = energy[..., energy.shape[2] - count :].transpose(1, 0, 2)
        inputs: Floats = np.zeros((_INPUTS_A_BAND, self._n_bands, count), np.float32)
        present = inputs[:, : len(self._filters)]
        present[:2] = np.log(energy * (2 * np.exp(-recent)) + _ENERGY_FLOOR)
        present[2:] = recent - longer
        np.minimum(np.maximum(inputs, -_LARGEST_INPUT, out=inputs), _LARGEST_INPUT, out=inputs)
        arcsinh: Floats = np.log(inputs + np.sqrt(inputs * inputs + 1))  # NumPy's own is slow
        return arcsinh.reshape(_INPUTS_A_BAND * self._n_bands, count).T

    def _levels(self, log_energy: Floats, count: int) -> list[Floats]:
        """Take (bands, frames) logarithms; give each L at the last ``count``, as (bands, count)."""
        new = np.add.accumulate(log_energy, axis=1) + self._sums[:, -1:]
        sums = np.concatenate([self._sums, new], axis=1)
        self._sums = sums[:, -_LEVEL_FRAMES[-1] :].copy()
        self._frames_seen += new.shape[1]
        first, before = sums.shape[1] - count, self._frames_seen - count
        levels = []
        for span in _LEVEL_FRAMES:
            averaged: Floats | int = span
            if before < span:
                averaged = np.minimum(np.arange(before + 1.0, before + count + 1), span)
            levels.append((sums[:, first:] - sums[:, first - span : -span]) / averaged)
        return levels


@dataclass(frozen=True, eq=False)
class Layer:
    """W, shaped (inputs, outputs), and b, shaped (outputs,)."""

    weights: Floats
    bias: Floats

    @cached_property
    def single(self) -> tuple[Floats, Floats]:
        """W and b in single precision, which holds all their digits and is twice as fast."""
        return self.weights.astype(np.float32), self.bias.astype(np.float32)


@dataclass(frozen=True, eq=False)
class Picker:
    """A layer in, a residual layer for each dilation, and a layer out."""

    first: Layer
    residual: tuple[Layer, ...]
    last: Layer


class OnsetProbabilities:
    """Runs a picker over the successive inputs of one sensor."""

    def __init__(self, picker: Picker) -> None:
        self._picker = picker
        self._histories = [_History(2 * d, len(picker.first.bias)) for d in DILATIONS]

    def __call__(self, inputs: Floats, last: int | None = None) -> Floats:
        """The probabilities of P and S, shaped (frames, 2), from (frames, inputs).

        If only the ``last`` few frames are wanted, each layer skips the frames that do not bear on
        them. The inputs may then leave out all before the `RECEPTIVE_FIELD` of those frames.
        """
        picker = self._picker
        needed = (len(inputs) if last is None else last) + RECEPTIVE_FIELD
        weights, bias = picker.first.single
        hidden = inputs[-needed:].dot(weights) + bias
        for history, layer, d in zip(self._histories, picker.residual, DILATIONS, strict=True):
            known = history.extended(hidden)
            needed -= 2 * d
            hidden = hidden[max(len(hidden) - needed, 0) :]
            now = len(known) - len(hidden)
            taps = np.concatenate([known[now - 2 * d : -2 * d], known[now - d : -d], hidden], 1)
            weights, bias = layer.single
            change = taps.dot(weights)
            change += bias
            hidden += np.maximum(change, 0.0, out=change)
        log_odds = hidden.dot(picker.last.weights) + picker.last.bias
        odds = np.exp(np.minimum(log_odds, _LARGEST_LOG_ODDS))
        probabilities: Floats = odds / (1 + odds[:, :1] + odds[:, 1:])
        return probabilities
