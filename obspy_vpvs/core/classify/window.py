"""Cut the samples around a pick out of a channel's segments, and check that they are usable."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from obspy_vpvs.core.arrays import Floats, Ints

AFTER_S = 1.0
"""No model reads further than this past the pick."""

MIN_BEFORE_S = 2.0
"""Every model needs this much unbroken data before the pick."""

# A flat top counts as clipping if its height in counts, times its samples squared, exceeds this.
_CLIP_EVIDENCE = 2500
# A component that moves less than this share of the liveliest records only its digitiser.
_DEAD_RATIO = 0.01
# One value for this long, and this many samples, is a gap that was filled.
_FILLED_GAP_S = 0.2
_FILLED_GAP_SAMPLES = 8


class Segment(NamedTuple):
    """Evenly spaced samples of one channel. NaNs and masked samples are missing.

    ``start`` is the POSIX time of the first sample, and ``rate`` is in samples a second.
    """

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

    def slowed(self, factor: float, about: float) -> Segment:
        """As if all had taken ``factor`` times as long, with times counted from ``about``."""
        return Segment((self.start - about) * factor, self.rate / factor, self.samples)


@dataclass(frozen=True)
class Window:
    """Unbroken motion around a pick.

    ``motion`` is shaped (3, samples): the vertical and the two horizontals. The pick is at sample
    ``onset``. If a horizontal is dead, its row, ``dead_row``, holds a copy of the other.
    """

    motion: Floats
    onset: int
    rate: float
    accelerometer: bool = False
    dead_row: int | None = None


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
        piece, place = segment.samples[low:high], slice(low - first, high - first)
        if len(segments) == 1 and type(piece) is np.ndarray and piece.dtype.kind != "f":
            window[place] = piece  # the usual case, in which no sample can be missing
            return window
        piece = np.ma.filled(piece.astype(np.float64), np.nan)
        present = np.isfinite(piece)
        if len(segments) > 1:
            disputed[place] |= present & np.isfinite(window[place]) & (window[place] != piece)
        np.copyto(window[place], piece, where=present)
    window[disputed] = np.nan
    return window


def checked(window: Window) -> Window | str:
    """The window from where it is sound, or the reason why it cannot be used.

    Its motion has NaN where samples are missing. The span from `MIN_BEFORE_S` ahead of the pick to
    `AFTER_S` behind it must be sound. Earlier history is dropped up to the last gap, and any later
    tail from the first.
    """
    motion, onset, rate = window.motion, window.onset, window.rate
    needed, end = onset - nearest_sample(MIN_BEFORE_S, rate), onset + nearest_sample(AFTER_S, rate)
    start, stop = 0, motion.shape[1]
    if math.isnan(motion.sum()):
        is_absent = [bool(np.isnan(row[needed:end]).all()) for row in motion[1:]]
        if is_absent[0] != is_absent[1]:
            return checked(_without_horizontal(window, 1 + is_absent.index(True)))
        missing = np.flatnonzero(np.isnan(motion.sum(axis=0)))
        start = int(missing[missing < end].max(initial=-1)) + 1
        stop = int(missing[missing >= end].min(initial=stop))
        if start > needed:
            return "gap" if _has_hole(missing, needed, end) else "too_short"
    is_dead, has_stopped = _dead_rows(motion[:, needed:end], onset - needed)
    if has_stopped or is_dead[0] or all(is_dead[1:]):
        return "dead_channel"
    if any(is_dead):
        return checked(_without_horizontal(window, is_dead.index(True)))
    if _is_clipped(motion[:, needed:end], onset - needed):
        return "clipped"
    start += max(_end_of_filled_gap(row[start:end], needed - start, rate) for row in motion)
    if start > needed:
        return "gap"
    return Window(motion[:, start:stop], onset - start, rate, window.accelerometer, window.dead_row)


def _has_hole(missing: Ints, start: int, end: int) -> bool:
    """Whether a missing sample in this span has samples on both sides of it."""
    present = np.setdiff1d(np.arange(end), missing)
    return bool(
        len(present) and np.any((missing >= max(present[0], start)) & (missing < present[-1]))
    )


def _without_horizontal(window: Window, row: int) -> Window:
    other = 3 - row
    return replace(window, motion=window.motion[[0, other, other]], dead_row=row)


def _dead_rows(motion: Floats, onset: int) -> tuple[list[bool], bool]:
    """Which of three components are flat or faint throughout; and whether one stops at the pick."""
    steps = np.abs(motion[:, 1:] - motion[:, :-1])
    before, after = (
        steps[:, : onset - 1].sum(axis=1).tolist(),
        steps[:, onset:].sum(axis=1).tolist(),
    )
    faint_before, faint_after = _DEAD_RATIO * max(before), _DEAD_RATIO * max(after)
    is_dead = [
        (early < faint_before and late < faint_after) or early == late == 0
        for early, late in zip(before, after, strict=True)
    ]
    return is_dead, any(late == 0 and not dead for late, dead in zip(after, is_dead, strict=True))


def _smallest_step(samples: Floats) -> float:
    return float(np.diff(np.unique(samples)).min())


def _is_clipped(motion: Floats, onset: int) -> bool:
    """Whether one of the components has a flat top or bottom after the pick."""
    ranked = np.sort(motion[:, onset:])[:, (0, 2, -3, -1)].tolist()
    return any(
        extreme == third != 0 and _is_flat_top(samples, onset, extreme)
        for samples, (lowest, third_lowest, third_highest, highest) in zip(
            motion, ranked, strict=True
        )
        for extreme, third in ((lowest, third_lowest), (highest, third_highest))
    )


def _is_flat_top(samples: Floats, onset: int, extreme: float) -> bool:
    """Whether this value is held and is hit at speed, unlike a crest flattened by coarse counts."""
    signal = samples[onset:]
    at_extreme = signal == extreme
    held = at_extreme[1:] & at_extreme[:-1]
    if not ((held[1:] & held[:-1]).any() or (held.any() and at_extreme.sum() >= 4)):
        return False
    step = _smallest_step(samples)
    arrival = np.abs(np.diff(signal))[at_extreme[1:] != at_extreme[:-1]].max()
    excursion = abs(extreme - np.median(samples[:onset]))
    # The fewer counts a crest spans, the likelier it is to repeat a value by chance.
    return bool(arrival > 5 * step and excursion * at_extreme.sum() ** 2 > _CLIP_EVIDENCE * step)


def _end_of_filled_gap(samples: Floats, needed: int, rate: float) -> int:
    """Index after the last run of one value inside lively data, as ``Stream.merge`` fills gaps."""
    shortest = max(_FILLED_GAP_SAMPLES, round(_FILLED_GAP_S * rate))
    if b"\1" * (shortest - 1) not in (samples[1:] == samples[:-1]).tobytes():
        return 0  # the usual case, found without listing the runs
    steps = samples[1:] - samples[:-1]
    edges = np.concatenate([[0], np.flatnonzero(steps) + 1, [len(samples)]])
    runs = np.flatnonzero(np.diff(edges) >= shortest)
    first, end = edges[runs[-1]], edges[runs[-1] + 1]
    if first == 0:
        # Padding, unless it reaches the pick: then it is the silence of a synthetic record.
        return int(end) if end <= needed else 0
    # Quiet data in coarse counts holds one value for long, but moves by single counts around it.
    around = np.abs(steps[max(first - shortest, 0) : first])
    lively = np.median(around) > 1.5 * _smallest_step(samples)
    return int(end) if lively else 0
