"""One-second envelopes of vertical and horizontal acceleration, velocity and displacement."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.filters import MotionFilter
from obspy_vpvs.core.classify.window import Segment, Window, cut, nearest_sample

ENVELOPES = ("acc_z", "vel_z", "disp_z", "acc_h", "vel_h", "disp_h")

_PACKET_S = 600


def combine_peaks(vertical: Floats, first: Floats, second: Floats) -> Floats:
    """The vertical peaks and the RMS of the two horizontal ones, in the order of ENVELOPES."""
    return np.concatenate([vertical, np.hypot(first, second) / np.sqrt(2)])


def onset_envelopes(window: Window) -> Floats:
    """The six envelope values of the second that starts at the pick."""
    motion = MotionFilter(window.rate, accelerometer=window.accelerometer)(window.motion)
    peaks = np.abs(motion[..., window.onset :]).max(axis=-1)
    return combine_peaks(*peaks.T)


def unbroken_runs(segments: Sequence[Segment], breaks: Sequence[float] = ()) -> Iterator[Segment]:
    """Join a channel's segments where they touch, and split them at missing samples and breaks."""
    for joined in _joined(segments):
        present = np.isfinite(joined.samples)
        places = [math.ceil((time - joined.start) * joined.rate - 1e-3) for time in breaks]
        edges = {0, len(present), *(np.flatnonzero(np.diff(present)) + 1).tolist()}
        ordered = sorted(edges.union(i for i in places if 0 < i < len(present)))
        for first, end in zip(ordered, ordered[1:], strict=False):
            if present[first]:
                start = joined.start + first / joined.rate
                yield Segment(start, joined.rate, joined.samples[first:end])


def _joined(segments: Sequence[Segment]) -> Iterator[Segment]:
    groups: list[list[Segment]] = []
    ends: list[float] = []
    for segment in sorted(segments, key=lambda s: s.start):
        if (
            groups
            and math.isclose(segment.rate, groups[-1][0].rate, rel_tol=1e-4)
            and (segment.start - ends[-1]) * segment.rate < 0.5
        ):
            groups[-1].append(segment)
            ends[-1] = max(ends[-1], segment.end)
        else:
            groups.append([segment])
            ends.append(segment.end)
    for group, end in zip(groups, ends, strict=True):
        start, rate, _ = group[0]
        yield Segment(start, rate, cut(group, start, 0, nearest_sample(end - start, rate)))


def peaks_by_second(run: Segment, *, accelerometer: bool, highpass_hz: float) -> tuple[int, Floats]:
    """The first whole second of an unbroken run, and the peak |acc|, |vel|, |disp| of each."""
    slack = 0.999 / run.rate
    first = math.ceil(run.start - slack)
    seconds = np.arange(first, math.floor(run.end + 1e-3 / run.rate) + 1)
    edges = np.ceil((seconds - run.start) * run.rate - 1e-3).astype(int).clip(0, len(run.samples))
    if len(edges) < 2:
        return first, np.empty((3, 0))
    chain = MotionFilter(run.rate, accelerometer=accelerometer, highpass_hz=highpass_hz)
    chain(run.samples[: edges[0]])
    peaks = []
    for index in range(0, len(edges) - 1, _PACKET_S):
        part = edges[index : index + _PACKET_S + 1]
        motion = np.abs(chain(run.samples[part[0] : part[-1]]))
        peaks.append(np.maximum.reduceat(motion, part[:-1] - part[0], axis=1))
    return first, np.concatenate(peaks, axis=1)
