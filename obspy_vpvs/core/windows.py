"""Sliding windows over event times, of a fixed span or a fixed number of events."""

import math
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.core.options import optional, whole

DAY_S = 86400.0
_MAX_WINDOWS = 100_000


@dataclass(frozen=True)
class Window:
    """A stretch of time and the indices of the events in it, earliest first."""

    start: float
    end: float
    events: Ints


@dataclass(frozen=True)
class WindowOptions:
    """Windows of a span in days or of a number of events, with a step in the same unit."""

    window_days: float | None = None
    window_events: int | None = None
    window_step: float | None = None

    def __post_init__(self) -> None:
        if optional("window_days", self.window_days) and self.window_events is not None:
            raise OptionError("give `window_days` or `window_events`, not both")
        if self.window_events is not None:
            whole("window_events", self.window_events, 1)
        if optional("window_step", self.window_step) and not self.window_days:
            whole("window_step", self.window_step, 1)

    def windows(self, times: Floats, default_events: int | None = None) -> list[Window]:
        """The `sliding_windows` over POSIX times."""
        if self.window_days is None:
            count = self.window_events or default_events
            return sliding_windows(times, count=count and int(count), step=self.window_step)
        step = self.window_step and self.window_step * DAY_S
        return sliding_windows(times, span=self.window_days * DAY_S, step=step)


def sliding_windows(
    times: Floats, *, span: float | None = None, count: int | None = None, step: float | None = None
) -> list[Window]:
    """Windows from the first event on, `step` apart (by default end to end), that miss no event.

    A window of a `span` holds start ≤ time < end. One of a `count` starts and ends on an event,
    and the last is moved back so that it is full. Times that are NaN are in no window.

    >>> [w.events.tolist() for w in sliding_windows(np.arange(5.0), span=2)]
    [[0, 1], [2, 3], [4]]
    >>> [w.events.tolist() for w in sliding_windows(np.arange(5.0), count=2)]
    [[0, 1], [2, 3], [3, 4]]
    """
    order = np.argsort(times, kind="stable")[: np.isfinite(times).sum()]
    ordered = times[order]
    if not len(order):
        return []
    if count is not None:
        last = max(len(order) - count, 0)
        firsts = [*range(0, last, int(step or count)), last]
        groups = [order[first : first + count] for first in firsts]
        return [Window(float(times[g[0]]), float(times[g[-1]]), g) for g in groups]
    if span is None:
        raise InputError("a window needs a span or a number of events")
    step = step or span
    n_windows = max(math.floor((ordered[-1] - ordered[0] - span) / step) + 2, 1)
    if n_windows > _MAX_WINDOWS:
        raise InputError(f"that makes {n_windows} windows; choose a longer window or step")
    starts = ordered[0] + step * np.arange(n_windows)
    bounds = np.searchsorted(ordered, [starts, starts + span]).T
    return [
        Window(float(start), float(start + span), order[low:high])
        for start, (low, high) in zip(starts, bounds, strict=True)
    ]
