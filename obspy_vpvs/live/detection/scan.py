"""A trigger that walks three unbroken components in step."""

from collections import deque
from collections.abc import Iterator, Sequence
from itertools import combinations, product

import numpy as np

from obspy_vpvs.core.classify.window import AFTER_S, MIN_BEFORE_S, nearest_sample
from obspy_vpvs.live.detection.channel import Stretch, same_rate
from obspy_vpvs.live.detection.settings import Settings

# Long traces go through in steps, which bounds the work arrays.
_LONGEST_STEP = 10_000
_FLAT_S = 1.0
_NO_END = 2**62


class Run:
    """Finds the onsets in the time that three stretches share, vertical first.

    Where one horizontal stands in for the other, its stretch is given twice.
    """

    def __init__(self, stretches: Sequence[Stretch], settings: Settings) -> None:
        self.stretches = tuple(stretches)
        vertical = stretches[0]
        start = vertical.time_of(vertical.index_at(shared_span(stretches)[0]))
        self._offsets = [stretch.index_at(start) for stretch in stretches]
        # Components half a sample out of step may round to a sample that is gone.
        late = max(s.used - offset for s, offset in zip(stretches, self._offsets, strict=True))
        self._offsets = [offset + max(late, 0) for offset in self._offsets]
        self._parts = list(zip(stretches, self._offsets, strict=True))
        first_sample = nearest_sample(vertical.time_of(self._offsets[0]), vertical.rate)
        self._trigger = settings.new_trigger(vertical.rate, first_sample)
        # The model's spans are in its own seconds, which have this many samples.
        self._rate = vertical.rate / settings.time_scale
        self._after = nearest_sample(AFTER_S, self._rate)
        self._kept = round((max(settings.model.before_s, MIN_BEFORE_S) + 2 * AFTER_S) * self._rate)
        self._end = _NO_END
        self._position = 0
        self._flat = False
        self._pending: deque[int] = deque()

    def end_at(self, time: float) -> None:
        """Leave the samples from this time on to another run."""
        self._end = self.stretches[0].index_at(time) - self._offsets[0]

    @property
    def has_new_samples(self) -> bool:
        """Whether all three components have come further than the trigger."""
        return self._available() > self._position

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
        return min(z.count - z_offset, one.count - one_offset, two.count - two_offset, self._end)

    def is_overtaken(self) -> bool:
        """Whether a component waited so long that samples this run needs were let go."""
        for stretch, offset in self._parts:  # noqa: SIM110 (`any` takes twice as long)
            if stretch.first - offset > self._position:
                return True
        return False

    def is_finished(self) -> bool:
        """Whether a stretch has ended and all of it has been seen."""
        for stretch, offset in self._parts:
            if stretch.closed and stretch.count - offset <= self._position:
                return True
        return self._position >= self._end

    def has_gone_flat(self) -> bool:
        """Whether a component has newly held one value for a second. That raises no onset."""
        was_flat, self._flat, count = self._flat, False, self._after
        for stretch in self.stretches:
            samples = stretch.samples
            if len(samples) >= count and samples[-1] == samples[-count]:
                self._flat |= bool((samples[-count:] == samples[-1]).all())
        return self._flat and not was_flat

    def is_flat_near(self, time: float, dead_row: int | None) -> bool:
        """Whether a component that the call rests on holds one value for a second of its window."""
        for row, stretch in enumerate(self.stretches):
            onset = stretch.index_at(time)
            low = max(onset - nearest_sample(MIN_BEFORE_S, self._rate), stretch.first)
            samples = stretch.between(low, onset + self._after)
            (changes,) = (samples[1:] != samples[:-1]).nonzero()
            if row == dead_row or len(samples) - len(changes) < self._rate * _FLAT_S / 2:
                continue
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


def shared_span(stretches: Sequence[Stretch]) -> tuple[float, float]:
    """The start and the end of the time that they share, and that no trigger has seen."""
    return max(s.time_of(s.used) for s in stretches), min(s.end for s in stretches)


def shared_seconds(ones: Sequence[Stretch], others: Sequence[Stretch], *, before: float) -> float:
    """How much unseen data two channels share, ahead of a time."""
    spans = map(shared_span, product(ones, others))
    return sum(max(min(end, before) - start, 0) for start, end in spans)


def _overlap(stretches: Sequence[Stretch]) -> bool:
    start, end = shared_span(stretches)
    return (end - start) * stretches[0].rate > 2 and all(
        same_rate(one.rate, other.rate) for one, other in combinations(stretches, 2)
    )
