"""Turn labelled onsets into the many that other networks, sensors and pickers might have given."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.classify.features import BEFORE_S
from obspy_vpvs.core.classify.window import AFTER_S, MIN_BEFORE_S, Window, nearest_sample

PICK_ERROR_S = 0.2
RECORD_BEFORE_S, RECORD_AFTER_S = 10.0, 10.0
"""How much of a record around its pick is of use in training."""

_RATES = (20.0, 25.0, 40.0, 50.0, 80.0, 100.0)
_RATE_SHARES = (0.1, 0.03, 0.1, 0.07, 0.05, 0.65)
_MAX_LENDERS = 200
_STRETCHES = (0.6, 0.8, 1.0, 1.0, 1.0, 1.25, 1.6, 2.0, 2.5)


def around(record: Window, shift_s: float = 0.0, before_s: float = BEFORE_S) -> Window:
    """The window that a pick ``shift_s`` late would give, as far as the record allows a shift."""
    after = nearest_sample(AFTER_S, record.rate)
    onset = max(
        record.onset + nearest_sample(shift_s, record.rate),
        min(nearest_sample(MIN_BEFORE_S, record.rate), record.onset),
    )
    onset = min(onset, record.motion.shape[1] - after)
    start = max(onset - nearest_sample(before_s, record.rate), 0)
    return replace(record, motion=record.motion[:, start : onset + after], onset=onset - start)


@lru_cache(maxsize=256)
def _anti_alias(factor: int) -> Floats:
    from scipy.signal import firwin

    return np.asarray(firwin(24 * factor + 1, 0.9 / factor, window=("kaiser", 7.0)))


def resampled(record: Window, rate: float) -> Window:
    """The record as a digitiser at ``rate``, with its usual zero-phase filter, would store it."""
    from scipy.signal import resample_poly

    ratio = Fraction(rate / record.rate).limit_denominator(100)
    if ratio == 1:
        return record
    up, down = ratio.numerator, ratio.denominator
    motion = resample_poly(
        record.motion, up, down, axis=1, window=_anti_alias(max(up, down)), padtype="line"
    )
    return Window(motion, round(record.onset * ratio), rate, record.accelerometer)


def _roughness(motion: Floats) -> float:
    """A size that microseisms and offsets do not dominate."""
    return float(np.diff(motion).std()) or 1.0


def _without_past(motion: Floats, window: Window, shift_s: float) -> Floats:
    """Fade out all before the onset, so that an S whose P is lost in the noise is still an S."""
    seconds = (np.arange(motion.shape[1]) - window.onset) / window.rate + shift_s
    centred = motion - motion.mean(axis=1, keepdims=True)
    return np.asarray(
        centred * (0.01 + 0.99 * np.sin(np.clip(1 + seconds / 0.2, 0, 1) * np.pi / 2) ** 2)
    )


class Variations:
    """Draws altered windows from labelled records, which also lend their noise and coda."""

    def __init__(self, records: Sequence[Window], is_p: Bools, rng: np.random.Generator) -> None:
        # Resampling lets a little of an offset through at other frequencies.
        levelled = (replace(r, motion=r.motion - r.motion.mean(1, keepdims=True)) for r in records)
        self._records = [resampled(record, min(record.rate, 200.0)) for record in levelled]
        self._lenders = {
            noise: rng.permutation(np.flatnonzero(is_p == noise))[:_MAX_LENDERS]
            for noise in (True, False)
        }
        self._rng = rng
        self._lent: dict[tuple[int, float], Window] = {}

    def draw(self, index: int) -> Window:
        """One variation of a record, with its label unchanged."""
        rng, record = self._rng, self._records[index]
        shift_s = rng.uniform(-PICK_ERROR_S, PICK_ERROR_S) * rng.choice([0.25, 1.0])
        if rng.random() < 0.2:
            return around(record, shift_s)
        window = around(self._stretched(record), shift_s, self._history_s())
        motion = self._other_sensor(window)
        hushed = rng.random() < 0.15
        if hushed:
            motion = _without_past(motion, window, shift_s)
        if hushed or rng.random() < 0.3:
            motion = self._with_background(motion, window, noise=True)
        if rng.random() < 0.3:
            motion = self._with_background(motion, window, noise=False)
        return replace(window, motion=motion)

    def _stretched(self, record: Window) -> Window:
        """Slowed down, a local event resembles a larger or more distant one."""
        stretch = self._rng.choice(_STRETCHES)
        rate = float(self._rng.choice(_RATES, p=_RATE_SHARES))
        # Speeding up needs a record that is longer than the window at both ends.
        lead, tail = record.onset, record.motion.shape[1] - record.onset
        if min(lead, tail) < 4 * record.rate:
            stretch = max(stretch, 1.0)
        start = max(lead - round(RECORD_BEFORE_S * record.rate), 0)
        part = record.motion[:, start : lead + round(2.5 * record.rate)]
        return resampled(
            Window(part, lead - start, record.rate / stretch, record.accelerometer), rate
        )

    def _history_s(self) -> float:
        return BEFORE_S if self._rng.random() < 0.85 else self._rng.uniform(MIN_BEFORE_S, BEFORE_S)

    def _other_sensor(self, window: Window) -> Floats:
        """Another response, site and set of gains."""
        from scipy.signal import lfilter

        rng, motion = self._rng, window.motion - window.motion[:, :1]
        choice = rng.random()
        if choice < 0.25 and not window.accelerometer:
            motion = np.diff(motion, prepend=0.0)
        elif choice > 0.8:
            motion = lfilter(
                [1], [1, -np.exp(-2 * np.pi * rng.uniform(2, 10) / window.rate)], motion
            )
        return np.asarray(motion * 10 ** rng.normal(0, 0.1, (3, 1)))

    def _with_background(self, motion: Floats, window: Window, *, noise: bool) -> Floats:
        """Add the noise before another P, or an earlier event whose S has passed by the pick."""
        if len(self._lenders[noise]) == 0:
            return motion
        lender = self._lender(int(self._rng.choice(self._lenders[noise])), window.rate)
        length, second = motion.shape[1], motion.shape[1] - window.onset
        earliest_end = lender.onset + (-second // 2 if noise else 2 * second)
        latest_end = earliest_end if noise else lender.motion.shape[1]
        if earliest_end > latest_end:
            return motion
        end = self._rng.integers(earliest_end, latest_end + 1)
        lent = lender.motion[:, max(end - length, 0) : end]
        lent = np.pad(lent, [(0, 0), (length - lent.shape[1], 0)], mode="reflect")
        size = _roughness(motion[:, -second:]) / _roughness(lent[:, -2 * second :])
        return np.asarray(motion + lent * size * 10 ** self._rng.uniform(-1.3, -0.3))

    def _lender(self, index: int, rate: float) -> Window:
        if (index, rate) not in self._lent:
            self._lent[index, rate] = resampled(self._records[index], rate)
        return self._lent[index, rate]
