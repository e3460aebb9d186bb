"""The shipped model: the picker says whether there is an onset, and both parts say which phase.

With sP and sS the picker's `strengths` of P and of S within 0.25 s of the pick, and z the log odds
of the onset model,

    ln(P(P) / P(S)) = (z + ln(sP / sS)) / 2,    and the pick is noise if sP + sS < `NOISE_BELOW`.
"""

import math
from dataclasses import dataclass, replace
from typing import ClassVar

from obspy_vpvs.core.classify.network import OnsetModel
from obspy_vpvs.core.classify.picker import (
    LOOK_AHEAD,
    LOW_RATE,
    RECEPTIVE_FIELD,
    OnsetProbabilities,
    Picker,
    PickerInputs,
    frame_length,
    strengths,
)
from obspy_vpvs.core.classify.window import Window, nearest_sample

NOISE_BELOW = 0.02
"""The strength under which a pick is noise. tests/benchmarks/classify_noise.py shows the choice."""

# A pick may be off by this many frames, and the second after it reaches no further.
_PICK_ERROR_FRAMES = 5
_LEAST_STRENGTH = 1e-9


@dataclass(frozen=True, eq=False)
class DefaultModel:
    """The onset model, and a picker for the usual sampling rates and one for low rates."""

    onset: OnsetModel
    picker: Picker
    low_rate_picker: Picker

    name: ClassVar[str] = "default"
    needs_units: ClassVar[bool] = False
    before_s: ClassVar[float] = 24.0

    def picker_for(self, rate: float) -> Picker:
        """The picker that reads the `PickerInputs` of this many samples a second."""
        return self.low_rate_picker if rate < LOW_RATE else self.picker

    def log_odds(self, window: Window) -> float | None:
        """Natural log of the odds of P against S, from motion in any unit; None for noise."""
        p, s = self.strengths(window)
        if p + s < NOISE_BELOW:
            return None
        start = max(window.onset - nearest_sample(self.onset.before_s, window.rate), 0)
        shorter = replace(window, motion=window.motion[:, start:], onset=window.onset - start)
        of_picker = math.log((p + _LEAST_STRENGTH) / (s + _LEAST_STRENGTH))
        return (self.onset.log_odds(shorter) + of_picker) / 2

    def strengths(self, window: Window) -> tuple[float, float]:
        """How much of a P and of an S onset the picker sees near the pick; a clear one gives 1."""
        near = 2 * _PICK_ERROR_FRAMES + 1
        end = window.onset + (LOOK_AHEAD + _PICK_ERROR_FRAMES + 1) * frame_length(window.rate)
        inputs = PickerInputs(window.rate, -window.onset)(
            window.motion[:, :end], near + RECEPTIVE_FIELD
        )
        return strengths(OnsetProbabilities(self.picker_for(window.rate))(inputs, near))
