"""The shipped model: the picker says whether there is an onset, and both say which phase it is."""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

from obspy_vpvs.core.classify.network import OnsetModel
from obspy_vpvs.core.classify.picker import (
    LOOK_AHEAD,
    REACH,
    Picker,
    PickerInputs,
    Scores,
    frame_length,
    strengths,
)
from obspy_vpvs.core.classify.window import Window, nearest_sample

NOISE_BELOW = 0.02
"""The strength under which a pick is noise. tests/benchmarks/classify_noise.py shows the choice."""

# A pick may be off by this many frames, and the second after it reaches no further.
_NEAR = 5
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class DefaultModel:
    """The log odds of P against S are the mean of the picker's and the onset model's."""

    onset: OnsetModel
    picker: Picker

    name: ClassVar[str] = "default"
    needs_units: ClassVar[bool] = False
    before_s: ClassVar[float] = 24.0

    def log_odds(self, window: Window) -> float | None:
        """Natural log of the odds of P against S, from motion in any unit; None for noise."""
        p, s = self.strengths(window)
        if p + s < NOISE_BELOW:
            return None
        start = max(window.onset - nearest_sample(self.onset.before_s, window.rate), 0)
        near = replace(window, motion=window.motion[:, start:], onset=window.onset - start)
        return (self.onset.log_odds(near) + math.log((p + _TINY) / (s + _TINY))) / 2

    def strengths(self, window: Window) -> tuple[float, float]:
        """How much of a P and of an S onset the picker sees near the pick; a clear one gives 1."""
        inputs = PickerInputs(window.rate, -window.onset)(window.motion)
        at = window.onset // frame_length(window.rate) + LOOK_AHEAD
        chances = Scores(self.picker)(inputs[max(at - _NEAR - REACH, 0) : at + _NEAR + 1])
        return strengths(chances[-2 * _NEAR - 1 :])
