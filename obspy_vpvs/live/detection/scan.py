"""A trigger that walks three unbroken components in step."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.window import AFTER_S, MIN_BEFORE_S, nearest_sample
from obspy_vpvs.live.detection.channel import Stretch, same_rate

# Long traces go through in steps, which bounds the work arrays.
_LONGEST_STEP = 20_000
_FLAT_S = 1.0

NewTrigger = Callable[[float, int], Callable[[Floats], list[int]]]
"""From the rate and the first sample's number to what finds the onsets in successive packets."""


class Run:
    """Finds the onsets in the time that three stretches share, vertical first."""

    def __init__(
        self, stretches: Sequence[Stretch], new_trigger: NewTrigger, history_s: float
    ) -> None:
        self.stretches = tuple(stretches)
        vertical = stretches[0]
        start = vertical.time_of(vertical.index_at(_shared_span(stretches)[0]))
        self._offsets = [stretch.index_at(start) for stretch in stretches]
        # Components half a sample out of step may round to a sample that is gone.
        late = max(s.used - offset for s, offset in zip(stretches, self._offsets, strict=True))
        self._offsets = [offset + max(late, 0) for offset in self._offsets]
        self._parts = list(zip(stretches, self._offsets, strict=True))
        self._rate = vertical.rate
        first_sample = nearest_sample(vertical.time_of(self._offsets[0]), self._rate)
        self._trigger = new_trigger(self._rate, first_sample)
        self._after = nearest_sample(AFTER_S, self._rate)
        self._kept = round((history_s + 2 * AFTER_S) * self._rate)
        self._position = 0
        self._flat = False
        self._pending: deque[int] = deque()

    def due_onsets(self) -> Iterator[float]:
        """Take in the new samples; give the times of onsets whose whole window has now come."""
        while (available := self._available()) > self._position:
            low, high = self._position, min(available, self._position + _LONGEST_STEP)
            motion = np.empty((3, high - low))
            for row, (stretch, offset) in enumerate(self._parts):
                motion[row] = stretch.between(offset + low, offset + high)
                stretch.used = offset + high
            self._position = high
            self._pending.extend(self._trigger(motion))
            while self._pending and self._pending[0] + self._after <= high:
                yield self.stretches[0].time_of(self._offsets[0] + self._pending.popleft())
            if high == available:
                for stretch in self.stretches:
                    stretch.forget_before(stretch.used - self._kept)
                return

    def _available(self) -> int:
        (z, z_offset), (one, one_offset), (two, two_offset) = self._parts
        return min(z.count - z_offset, one.count - one_offset, two.count - two_offset)

    def is_overtaken(self) -> bool:
        """Whether a component waited so long that samples this run needs were let go."""
        (z, z_offset), (one, one_offset), (two, two_offset) = self._parts
        return (
            max(z.first - z_offset, one.first - one_offset, two.first - two_offset) > self._position
        )

    def is_finished(self) -> bool:
        """Whether a stretch has ended and all of it has been seen."""
        for stretch, offset in self._parts:
            if stretch.closed and stretch.count - offset <= self._position:
                return True
        return False

    def has_gone_flat(self) -> bool:
        """Whether a component has newly held one value for a second. That raises no onset."""
        was_flat, self._flat, count = self._flat, False, self._after
        for stretch in self.stretches:
            samples = stretch.samples
            if len(samples) >= count and samples[-1] == samples[-count]:
                self._flat |= bool((samples[-count:] == samples[-1]).all())
        return self._flat and not was_flat

    def is_flat_near(self, time: float) -> bool:
        """Whether a component holds one value for a second, in the window that decides the call."""
        for stretch in self.stretches:
            low = max(stretch.index_at(time - MIN_BEFORE_S), stretch.first)
            samples = stretch.between(low, stretch.index_at(time) + self._after)
            changes = np.flatnonzero(samples[1:] != samples[:-1])
            held_s = np.diff(changes, prepend=-1, append=len(samples) - 1) / self._rate
            # A flat that starts at the onset shows only its beginning.
            if held_s.max() >= _FLAT_S or held_s[-1] >= _FLAT_S / 2:
                return True
        return False


def first_shared(components: Sequence[Sequence[Stretch]]) -> tuple[Stretch, ...] | None:
    """The first stretches, one of each component, that share time which no trigger has seen."""
    vertical, first, second = ([s for s in part if s.used < s.count] for part in components)
    for z in vertical if first and second else ():
        for one in first:
            if _overlap((z, one)):
                for two in second:
                    if _overlap((z, one, two)):
                        return z, one, two
    return None


def _shared_span(stretches: Sequence[Stretch]) -> tuple[float, float]:
    return max(s.time_of(s.used) for s in stretches), min(s.end for s in stretches)


def _overlap(stretches: Sequence[Stretch]) -> bool:
    start, end = _shared_span(stretches)
    return (end - start) * stretches[0].rate > 2 and all(
        same_rate(one.rate, other.rate) for one, other in combinations(stretches, 2)
    )
