"""The causal filter chain. Each stage carries its state, so packet sizes never matter."""

from collections.abc import Callable
from functools import cache, lru_cache, reduce

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats

BASELINE_S = 60.0
HIGHPASS_HZ = 0.075
DISPLACEMENT_HIGHPASS_HZ = 1 / 3
# A denominator whose sum is smaller than this would magnify rounding errors beyond 1e-9.
_WELL_CONDITIONED = 1e-7


def has_band(rate: float, low_hz: float) -> bool:
    """Whether a band starts well below the Nyquist frequency, where digitisers still record."""
    return low_hz < 0.425 * rate


@lru_cache(maxsize=512)
def butterworth(rate: float, low_hz: float, high_hz: float | None = None, order: int = 2) -> Floats:
    """Second-order sections of a band-pass, or of a high-pass if ``high_hz`` is None.

    An upper corner too near the Nyquist frequency is dropped. The array is shared: don't change it.
    """
    from scipy.signal import butter

    if high_hz is None or high_hz >= 0.475 * rate:
        return np.asarray(butter(order, low_hz, "highpass", fs=rate, output="sos"))
    return np.asarray(butter(order, (low_hz, high_hz), "bandpass", fs=rate, output="sos"))


@lru_cache(maxsize=512)
def _polynomials(sections: bytes) -> tuple[Floats, Floats] | None:
    """The sections as one filter, where that is safe: on a packet it takes a third of the time."""
    rows = np.frombuffer(sections).reshape(-1, 2, 3)
    numerator, denominator = (reduce(np.convolve, rows[:, side]) for side in (0, 1))
    is_safe = len(rows) <= 2 and denominator.sum() > _WELL_CONDITIONED
    return (numerator, denominator) if is_safe else None


@cache
def _lfilter() -> Callable[[Floats, Floats, Floats, int, Floats], tuple[Floats, Floats]]:
    """SciPy's ``lfilter``, if possible without its checks, which take longer than a packet does."""
    from scipy import signal

    kernel = getattr(getattr(signal, "_sigtools", None), "_linear_filter", signal.lfilter)
    return kernel  # type: ignore[no-any-return]


class CausalFilter:
    """Filter successive packets, shaped (samples,) or (channels, samples), along their last axis.

    With ``remove_offset`` the first sample is subtracted from all. For a filter that blocks
    0 Hz, that is the steady state of a signal which had always held this value.
    """

    def __init__(self, sections: Floats, *, remove_offset: bool = True) -> None:
        self._sections = sections
        self._polynomials = _polynomials(sections.tobytes())
        self._remove_offset = remove_offset
        self._offset: Floats | float = 0.0
        self._state: Floats | None = None

    def __call__(self, packet: NDArray[np.number]) -> Floats:
        samples = np.asarray(packet, dtype=np.float64)
        if samples.shape[-1] == 0:
            return samples
        if self._state is None:
            count, channels = len(self._sections), samples.shape[:-1]
            shape = (*channels, 2 * count) if self._polynomials else (count, *channels, 2)
            self._state = np.zeros(shape)
            if self._remove_offset:
                self._offset = samples[..., :1].copy()
        if self._remove_offset:
            samples = samples - self._offset
        if self._polynomials:
            filtered, self._state = _lfilter()(*self._polynomials, samples, -1, self._state)
            return filtered
        from scipy.signal import sosfilt

        filtered, self._state = sosfilt(self._sections, samples, zi=self._state)
        return np.asarray(filtered)


class BaselineRemover:
    """Subtract a running mean: of all samples so far at first, exponential after 60 s."""

    def __init__(self, rate: float) -> None:
        self._length = round(BASELINE_S * rate)
        self._seen = 0
        self._total: Floats | None = None
        self._state: Floats | None = None

    def __call__(self, samples: Floats) -> Floats:
        from scipy.signal import lfilter

        mean = np.empty_like(samples)
        early = min(max(self._length - self._seen, 0), samples.shape[-1])
        weight = 1 / self._length
        if early:
            so_far = np.zeros((*samples.shape[:-1], 1)) if self._total is None else self._total
            sums = np.cumsum(np.concatenate([so_far, samples[..., :early]], axis=-1), axis=-1)
            mean[..., :early] = sums[..., 1:] / np.arange(self._seen + 1, self._seen + early + 1)
            self._total = sums[..., -1:].copy()
            self._state = (1 - weight) * mean[..., early - 1 : early]
            self._seen += early
        if early < samples.shape[-1]:
            mean[..., early:], self._state = lfilter(
                [weight], [1, weight - 1], samples[..., early:], zi=self._state
            )
        return samples - mean


class MotionFilter:
    """Turn packets from a seismometer or accelerometer into acceleration, velocity, displacement.

    The chain follows SeisComP's Virtual Seismologist: remove a 60 s running mean, high-pass at
    0.075 Hz before integrating, and high-pass displacement at 1/3 Hz, each with four poles.
    Integration is trapezoidal and differentiation a first difference. The result gains a first
    axis of length three, and keeps the input's unit of length.
    """

    def __init__(
        self, rate: float, *, accelerometer: bool, highpass_hz: float = HIGHPASS_HZ
    ) -> None:
        step = 1 / rate
        integrate = np.array([[step / 2, step / 2, 0, 1, -1, 0]])
        differentiate = np.array([[rate, -rate, 0, 1, 0, 0]])
        to_displacement = np.vstack(
            [butterworth(rate, DISPLACEMENT_HIGHPASS_HZ, None, 4), integrate]
        )
        self._accelerometer = accelerometer
        self._baseline = BaselineRemover(rate)
        self._highpass = CausalFilter(butterworth(rate, highpass_hz, None, 4), remove_offset=False)
        self._other = CausalFilter(
            integrate if accelerometer else differentiate, remove_offset=False
        )
        self._displacement = CausalFilter(to_displacement, remove_offset=False)

    def __call__(self, packet: NDArray[np.number]) -> Floats:
        recorded = self._highpass(self._baseline(np.asarray(packet, dtype=np.float64)))
        other = self._other(recorded)
        acceleration, velocity = (recorded, other) if self._accelerometer else (other, recorded)
        return np.stack([acceleration, velocity, self._displacement(velocity)])
