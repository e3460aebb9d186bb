"""From three raw components around a pick to P, S or a reason, for stored and live data."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.classify.window import (
    AFTER_S,
    MIN_BEFORE_S,
    Segment,
    Window,
    checked,
    cut,
    nearest_sample,
)

MIN_RATE = 19.0
"""Samples a second; a little under 20, since digitisers report rates such as 19.9998."""


class Decision(NamedTuple):
    """A phase with its probability, or the reason why there is none.

    ``dead_row`` is 1 or 2 if the call was made without that horizontal.
    """

    phase: str | None = None
    probability: float | None = None
    reason: str | None = None
    dead_row: int | None = None


def from_log_odds(log_odds_of_p: float | None) -> Decision:
    """Call the likelier phase, whose probability is 1 / (1 + exp(−|z|)) for the log odds z.

    None stands for no onset.
    """
    if log_odds_of_p is None:
        return Decision(reason="noise")
    if not math.isfinite(log_odds_of_p):
        return Decision(reason="dead_channel")
    return Decision("P" if log_odds_of_p > 0 else "S", 1 / (1 + math.exp(-abs(log_odds_of_p))))


def window_at(
    components: Sequence[Sequence[Segment]],
    time: float,
    before_s: float,
    *,
    gains: Sequence[float] | None = None,
    accelerometer: bool = False,
    tail_s: float = 0.0,
) -> Window | str:
    """Cut and check the window from ``before_s`` ahead of ``time`` to one second after it.

    ``components`` holds the segments of the vertical and the two horizontals, and ``gains``
    their counts for one m/s or m/s². History before a gap is dropped. For training, up to
    ``tail_s`` more is added unchecked. Returns a reason code if the data can't be used.
    """
    near = [[s for s in part if s.start < time + AFTER_S and s.end > time] for part in components]
    rates = [segment.rate for part in near for segment in part]
    if not rates:
        return gap_or_too_short(components, time)
    rate = rates[0]
    if not all(math.isclose(other, rate, rel_tol=1e-4) for other in rates):
        return "mixed_sampling_rates"
    if rate < MIN_RATE:
        return "low_sampling_rate"
    before, after = nearest_sample(before_s, rate), nearest_sample(AFTER_S, rate)
    length = after + nearest_sample(tail_s, rate)
    motion = np.array(
        [
            cut([s for s in part if math.isclose(s.rate, rate, rel_tol=1e-4)], time, before, length)
            for part in components
        ]
    )
    if gains is not None:
        motion /= np.asarray(gains)[:, None]
    window = checked(Window(motion, before, rate, accelerometer))
    return gap_or_too_short(components, time) if window == "too_short" else window


def decide(model: PhaseModel, window: Window | str) -> Decision:
    """Classify what `window_at` returned."""
    if isinstance(window, str):
        return Decision(reason=window)
    return from_log_odds(model.log_odds(window))._replace(dead_row=window.dead_row)


def gap_or_too_short(components: Sequence[Sequence[Segment]], time: float) -> str:
    """Samples are missing at ``time``: is there data on both sides of the hole?"""
    spanned = all(
        any(s.start < time - MIN_BEFORE_S for s in part)
        and any(s.end >= time + AFTER_S for s in part)
        for part in components
    )
    return "gap" if spanned else "too_short"
