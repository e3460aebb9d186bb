"""One-second envelopes of vertical and horizontal acceleration, velocity and displacement."""

from __future__ import annotations

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.phases.filters import MotionFilter
from obspy_vpvs.core.phases.window import Window

ENVELOPES = ("acc_z", "vel_z", "disp_z", "acc_h", "vel_h", "disp_h")


def combine_peaks(vertical: Floats, first: Floats, second: Floats) -> Floats:
    """The vertical peaks and the RMS of the two horizontal ones, in the order of ENVELOPES."""
    return np.concatenate([vertical, np.hypot(first, second) / np.sqrt(2)])


def onset_envelopes(window: Window) -> Floats:
    """The six envelope values of the second that starts at the pick."""
    motion = MotionFilter(window.rate, accelerometer=window.accelerometer)(window.motion)
    peaks = np.abs(motion[..., window.onset :]).max(axis=-1)
    return combine_peaks(*peaks.T)
