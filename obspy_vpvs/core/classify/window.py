"""Cut the samples around a pick out of a channel's segments, and check that they are usable."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats

AFTER_S = 1.0
"""No model reads further than this past the pick."""

MIN_BEFORE_S = 2.0
"""Every model needs this much unbroken data before the pick."""

_CLIP_EVIDENCE = 2500
_DEAD_RATIO = 0.01
_FILLED_GAP_S = 0.2
_FILLED_GAP_SAMPLES = 8


class Segment(NamedTuple):
    """Evenly spaced samples of one channel. NaNs and masked samples are missing."""

    start: float
    rate: float
    samples: NDArray[np.number]

    @property
    def end(self) -> float:
        """Time of the sample that would follow the last."""
        return self.start + len(self.samples) / self.rate

    def during(self, start: float, end: float) -> Segment:
        """A view of the samples that cover a span."""
        first = max(math.floor((start - self.start) * self.rate), 0)
        last = max(math.ceil((end - self.start) * self.rate), first)
        return Segment(self.start + first / self.rate, self.rate, self.samples[first : last + 1])


@dataclass(frozen=True)
class Window:
    """Unbroken motion around a pick; the rows are the vertical and the two horizontals."""

    motion: Floats
    onset: int
    rate: float
    accelerometer: bool = False


def nearest_sample(seconds: float, rate: float) -> int:
    """Index of the sample nearest to a time; ties go up, whatever the rounding of time stamps."""
    return math.floor(seconds * rate + 0.502)


def cut(segments: Sequence[Segment], time: float, before: int, after: int) -> Floats:
    """Return ``before`` samples ahead of ``time`` and ``after`` from it on, NaN where missing.

    Samples on which overlapping segments disagree are missing too.
    """
    window = np.full(before + after, np.nan)
    disputed = np.zeros(len(window), dtype=bool)
    for segment in segments:
        first = nearest_sample(time - segment.start, segment.rate) - before
        low, high = max(first, 0), min(first + len(window), len(segment.samples))
        if low >= high:
            continue
        piece = np.ma.filled(segment.samples[low:high].astype(np.float64), np.nan)
        place = slice(low - first, high - first)
        present = np.isfinite(piece)
        disputed[place] |= present & np.isfinite(window[place]) & (window[place] != piece)
        np.copyto(window[place], piece, where=present)
    window[disputed] = np.nan
    return window


def usable_start(motion: Floats, onset: int, rate: float) -> int | str:
    """Return the index from which ``motion`` is sound to its end, or the reason why it is not."""
    needed = onset - nearest_sample(MIN_BEFORE_S, rate)
    missing = np.isnan(motion.sum(axis=0))
    start = int(np.flatnonzero(missing)[-1]) + 1 if missing.any() else 0
    if start > needed:
        present = np.flatnonzero(~missing)
        broken = len(present) > 0 and missing[max(present[0], needed) : present[-1]].any()
        return "gap" if broken else "too_short"
    if _has_dead_channel(motion[:, needed:], onset - needed):
        return "dead_channel"
    if any(_is_clipped(channel[needed:], onset - needed) for channel in motion):
        return "clipped"
    start += max(_end_of_filled_gap(c[start:], needed - start, rate) for c in motion)
    return start if start <= needed else "gap"


def _has_dead_channel(motion: Floats, onset: int) -> bool:
    """One is flat after the pick, or records only its digitiser, far below the liveliest."""
    before, after = (np.abs(np.diff(part)).mean(axis=1) for part in np.split(motion, [onset], 1))
    faint = (before < _DEAD_RATIO * before.max()) & (after < _DEAD_RATIO * after.max())
    return bool((faint | (after == 0)).any())


def _smallest_step(samples: Floats) -> float:
    return float(np.diff(np.unique(samples)).min())


def _is_clipped(samples: Floats, onset: int) -> bool:
    """Look for a flat top that is hit at speed, unlike a crest flattened by coarse counts."""
    signal = samples[onset:]
    for extreme in (signal.max(), signal.min()):
        at_extreme = signal == extreme
        if extreme == 0 or np.count_nonzero(at_extreme) < 3:
            continue
        held = at_extreme[1:] & at_extreme[:-1]
        if not ((held[1:] & held[:-1]).any() or (held.any() and at_extreme.sum() >= 4)):
            continue
        step = _smallest_step(samples)
        arrival = np.abs(np.diff(signal))[at_extreme[1:] != at_extreme[:-1]].max()
        excursion = abs(extreme - np.median(samples[:onset]))
        # The fewer counts a crest spans, the likelier it is to repeat a value by chance.
        if arrival > 5 * step and excursion * at_extreme.sum() ** 2 > _CLIP_EVIDENCE * step:
            return True
    return False


def _end_of_filled_gap(samples: Floats, needed: int, rate: float) -> int:
    """Index after the last run of one value inside lively data, as ``Stream.merge`` fills gaps."""
    shortest = max(_FILLED_GAP_SAMPLES, round(_FILLED_GAP_S * rate))
    steps = np.diff(samples)
    if len(steps) - np.count_nonzero(steps) < shortest - 1:
        return 0
    edges = np.concatenate([[0], np.flatnonzero(steps) + 1, [len(samples)]])
    runs = np.flatnonzero(np.diff(edges) >= shortest)
    if len(runs) == 0:
        return 0
    first, end = edges[runs[-1]], edges[runs[-1] + 1]
    if first == 0:
        # Padding, unless it reaches the pick: then it is the silence of a synthetic record.
        return int(end) if end <= needed else 0
    # Quiet data in coarse counts holds one value for long, but moves by single counts around it.
    around = np.abs(steps[max(first - shortest, 0) : first])
    lively = np.median(around) > 1.5 * _smallest_step(samples)
    return int(end) if lively else 0
