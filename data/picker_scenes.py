"""Stretches of continuous data with known onsets, put together from picked records.

A scene is one record, slowed down or sped up, in its own noise. Other events, other noise, another
sensor, spikes and a tapered start are added at random. make_default_picker.py trains on them.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.signal import lfilter

from obspy_vpvs.core.classify.augment import resampled
from obspy_vpvs.core.classify.picker import BELL_WIDTHS, LOOK_AHEAD, PickerInputs, frame_length
from obspy_vpvs.core.classify.window import Window

FRAMES = 800


class Mix(NamedTuple):
    """The shares of the scenes at each sampling rate, and of those slowed down by each factor."""

    rates: dict
    stretches: dict


USUAL_MIX = Mix(
    {20.0: 0.07, 40.0: 0.08, 50.0: 0.05, 100.0: 0.8},
    {0.7: 0.08, 1.0: 0.3, 1.4: 0.2, 2.0: 0.2, 3.0: 0.15, 4.5: 0.07},
)
LOW_RATE_MIX = Mix({20.0: 0.85, 25.0: 0.15}, USUAL_MIX.stretches)


class Event(NamedTuple):
    """Three components, with the P and S as sample numbers."""

    motion: np.ndarray
    p: int
    s: int
    rate: float


def size(motion):
    """An amplitude that microseisms and offsets do not dominate."""
    return float(np.sqrt(np.mean(np.diff(motion) ** 2))) + 1e-30


def ramp(length, start, end):
    """From 0 at sample ``start`` smoothly to 1 at ``end``."""
    return np.sin(np.clip((np.arange(length) - start) / max(end - start, 1), 0, 1) * np.pi / 2)


class Scenes:
    """Draws scenes from events, each event in proportion to its weight."""

    def __init__(self, events, weights, seed, mix=USUAL_MIX):
        self.mix = mix
        self.events, self.shares = events, weights / weights.sum()
        self.rng = np.random.default_rng(seed)
        self.version = cache(self._version)

    def _version(self, index, stretch, rate):
        motion, p, s, own_rate = self.events[index]
        # Without the longest periods, pieces join without a step.
        motion = lfilter([1, -1], [1, 2 / own_rate - 1], motion - motion[:, :1])
        motion = resampled(Window(motion, 0, own_rate / stretch), rate).motion
        p, s = (round(sample * rate * stretch / own_rate) for sample in (p, s))
        motion /= size(motion[:, p : s + round(rate)])
        return Event(motion.astype(np.float32), p, s, rate)

    def choose(self, shares):
        return self.rng.choice(list(shares), p=list(shares.values()))

    def event(self, stretch, rate):
        return self.version(self.rng.choice(len(self.events), p=self.shares), stretch, rate)

    def noise(self, event, length):
        """More of the noise before an event's P."""
        return self.more(event.motion[:, event.p // 20 : event.p - round(0.4 * event.rate)], length)

    def farther(self, event):
        """With a longer P coda, and an S that rises less above it, as at regional distances."""
        rng, (motion, p, s, rate) = self.rng, event
        if s - p < 1.5 * rate:
            return event
        first, last = p + (s - p) // 3, s - (s - p) // 10
        extra, overlap = round(rng.uniform(1, 14) * rate), (last - first) // 3
        before = motion[:, :last] * ramp(last, 0, overlap)[::-1]
        after = motion[:, last - overlap :] * ramp(motion.shape[1] - last + overlap, 0, overlap)
        coda = self.more(motion[:, first:last], extra + 2 * overlap)
        fade = ramp(coda.shape[1], 0, overlap)
        longer = np.pad(before, [(0, 0), (0, extra + after.shape[1])])
        longer[:, last - overlap : last + extra + overlap] += coda * fade * fade[::-1]
        longer[:, last + extra :] += after
        s += extra + overlap
        fall = rng.uniform(0, 0.4) * np.clip((np.arange(longer.shape[1]) - p) / (s - p), 0, 1)
        rise = rng.uniform(-0.3, 0) * ramp(longer.shape[1], s - 0.2 * rate, s + 0.1 * rate)
        back = (fall - rise) * ramp(longer.shape[1], s + 0.5 * rate, s + 6 * rate)
        return Event(longer * 10 ** (rise - fall + back), p, s, rate)

    def more(self, quiet, length):
        """Motion like ``quiet``, from pieces of it that fade into each other."""
        half = quiet.shape[1] // 4
        fade = np.sin(np.pi * (np.arange(2 * half) + 0.5) / (2 * half))
        noise = np.zeros((3, length + 4 * half))
        for start in range(0, length + 2 * half, half):
            first = self.rng.integers(quiet.shape[1] - 2 * half + 1)
            sign = self.rng.choice([-1, 1])
            noise[:, start : start + 2 * half] += sign * fade * quiet[:, first : first + 2 * half]
        return noise[:, half : half + length]

    def altered(self, event):
        """Another radiation pattern and path: S of another size, and onsets that build slowly."""
        rng, (motion, p, s, rate) = self.rng, event
        length = motion.shape[1]
        gain = np.ones(length)
        if rng.random() < 0.5:
            rise = rng.uniform(0.05, 1.0) * rate
            gain *= 10 ** (rng.uniform(-0.35, 0.2) * ramp(length, s - 0.3 * rise, s + 0.1 * rate))
        for onset in (p, s):
            if rng.random() < 0.2:
                rise = rng.uniform(0.5, 2.5) * rate
                gain *= 10 ** (rng.uniform(0, 0.4) * ramp(length, onset, onset + rise))
        return event._replace(motion=motion * gain)

    def placed(self, event, at, length, lead):
        """The event with its P at sample ``at``, and the envelope that fades it in and out."""
        total = event.motion.shape[1]
        fade = ramp(total, event.p - lead, event.p - 0.3 * lead)
        fade *= ramp(total, 0, (total - event.s) // 2)[::-1]
        places = np.arange(length) - at + event.p
        inside = (places >= 0) & (places < total)
        places = places.clip(0, total - 1)
        envelope = fade[places] * inside
        return event.motion[:, places] * envelope, envelope

    def draw(self):
        """The network's inputs, the chances of P and S to learn, and the frames that count."""
        rng, rate, stretch = self.rng, self.choose(self.mix.rates), self.choose(self.mix.stretches)
        frame, second = frame_length(rate), round(rate)
        length = FRAMES * frame
        main = self.event(stretch, rate)
        noise = self.noise(main, length)
        main = self.altered(self.farther(main) if rng.random() < 0.5 else main)
        at = round(rng.uniform(0.05, 0.6) * length)
        part, envelope = self.placed(main, at, length, main.p)
        parts = [(part, at, at + main.s - main.p)] if rng.random() < 0.92 else []
        motion = part + noise * np.sqrt(1 - envelope**2) if parts else noise
        if rng.random() < 0.5:
            other = self.noise(self.event(1.0, rate), length)
            other = rng.normal(size=other.shape) if rng.random() < 0.15 else other
            least = np.log10(size(noise))
            motion += other / size(other) * 10 ** rng.uniform(min(least, -1) - 0.5, -0.5)
        for _ in range(rng.choice([0, 0, 1, 2, 3, 4]) if stretch < 2.5 else rng.choice([0, 0, 1])):
            event = self.event(stretch if rng.random() < 0.6 else 1.0, rate)
            event = self.altered(self.farther(event) if rng.random() < 0.15 else event)
            at = rng.integers(-5 * second, length - second)
            here = size(motion[:, max(at, 0) : max(at, 0) + 2 * second])
            gain = here * 10 ** rng.uniform(0.1, 1.5)
            # Its own noise must stay under what is there, or that would be an onset.
            own = size(event.motion[:, event.p // 2 : event.p - second // 3])
            part = min(gain, here / own) * self.placed(event, at, length, 3 * second)[0]
            motion += part
            parts.append((part, at, at + event.s - event.p))
        marks, counts = self.marks(motion, parts, frame, second)
        return PickerInputs(rate)(self.recorded(motion, rate)), marks, counts

    def marks(self, motion, parts, frame, second):
        """An onset is marked if it stands out of all else, and left open if it barely does."""
        marks, counts = np.zeros((FRAMES, 2)), np.ones(FRAMES)
        judged = np.arange(FRAMES) - LOOK_AHEAD
        for part, *onsets in parts:
            for phase, onset in enumerate(onsets):
                if 0 <= onset < motion.shape[1] - second // 2:
                    after = slice(onset, onset + second)
                    share = size(part[:, after]) / size(motion[:, after] - part[:, after])
                    mark = np.exp(-0.5 * ((judged - onset / frame) / BELL_WIDTHS[phase]) ** 2)
                    if share > 0.9:
                        marks[:, phase] = np.maximum(marks[:, phase], mark)
                    elif share > 0.6:
                        counts[mark > 0.01] = 0
        return marks / np.maximum(marks.sum(axis=1, keepdims=True), 1), counts

    def recorded(self, motion, rate):
        """As another sensor at another site would give it, with the faults that data has."""
        rng, length, choice = self.rng, motion.shape[1], self.rng.random()
        if choice < 0.2:
            motion = np.diff(motion, prepend=motion[:, :1])
        elif choice > 0.75:
            motion = lfilter([1], [1, -np.exp(-2 * np.pi * rng.uniform(1, 8) / rate)], motion)
        motion = motion * 10 ** rng.normal(0, 0.1, (3, 1))
        if rng.random() < 0.05:
            motion[rng.integers(3), rng.integers(length)] += size(motion) * 10 ** rng.uniform(0, 2)
        if rng.random() < 0.15:
            motion *= ramp(length, 0, rng.uniform(0.5, 6) * rate) ** rng.choice([1, 2])
        return motion
