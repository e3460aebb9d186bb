"""Turn one labelled onset into many that other networks, sensors and pickers might have given."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.phases.features import BEFORE_S
from obspy_vpvs.core.phases.window import AFTER_S, MIN_BEFORE_S, Window, nearest_sample

PICK_ERROR_S = 0.2


def around(record: Window, shift_s: float = 0.0, before_s: float = BEFORE_S) -> Window | None:
    """The window that a pick ``shift_s`` late would give; None if the record does not hold it."""
    onset = record.onset + nearest_sample(shift_s, record.rate)
    end = onset + nearest_sample(AFTER_S, record.rate)
    if onset < nearest_sample(MIN_BEFORE_S, record.rate) or end > record.motion.shape[1]:
        return None
    start = max(onset - nearest_sample(before_s, record.rate), 0)
    return replace(record, motion=record.motion[:, start:end], onset=onset - start)


@lru_cache(maxsize=256)
def _anti_alias(factor: int) -> Floats:
    from scipy.signal import firwin

    return np.asarray(firwin(24 * factor + 1, 0.9 / factor, window=("kaiser", 7.0)))


def resampled(record: Window, rate: float) -> Window:
    """The record as a slower digitiser, with its usual zero-phase filter, would have stored it."""
    from scipy.signal import resample_poly

    ratio = Fraction(rate / record.rate).limit_denominator(25)
    if ratio >= 1:
        return record
    up, down = ratio.numerator, ratio.denominator
    motion = resample_poly(
        record.motion, up, down, axis=1, window=_anti_alias(down), padtype="line"
    )
    return Window(motion, round(record.onset * ratio), rate, record.accelerometer)
