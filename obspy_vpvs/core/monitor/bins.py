"""Sort events into depth ranges and map cells."""

import math

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.places import KM_PER_DEGREE

Bounds = dict[str, float]


def round_step(values: Floats, n_steps: int) -> float:
    """A step of 1, 2 or 5 times a power of ten that cuts most of the values into a few bins.

    >>> round_step(np.linspace(0, 18, 100), 10)
    2.0
    """
    low, high = np.quantile(values, [0.025, 0.975])
    rough = (high - low or np.ptp(values) or n_steps) / n_steps
    power = 10.0 ** math.floor(math.log10(rough))
    return next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)


def _groups(rows: Ints, *indices: Floats) -> list[tuple[list[float], Ints]]:
    keys, cell = np.unique(np.column_stack(indices), axis=0, return_inverse=True)
    order = np.argsort(cell.ravel(), kind="stable")
    events = np.split(rows[order], np.cumsum(np.bincount(cell.ravel()))[:-1])
    return list(zip(keys.tolist(), events, strict=True))


def _filled(step: float, fewest: int, *coordinates: Floats) -> float:
    """``step``, doubled until bins of ``fewest`` events hold most of the events."""
    for _ in range(6):
        cells = np.floor(np.column_stack(coordinates) / step)
        counts = np.unique(cells, axis=0, return_counts=True)[1]
        if counts[counts >= fewest].sum() >= 0.7 * len(cells):
            break
        step *= 2
    return step


def depth_bins(depth_km: Floats, step_km: float | None, fewest: int) -> list[tuple[Bounds, Ints]]:
    """The depth ranges that hold events, from the top, each with its events."""
    rows = np.flatnonzero(np.isfinite(depth_km))
    if not len(rows):
        return []
    step = step_km or _filled(round_step(depth_km[rows], 12), fewest, depth_km[rows])
    return [
        ({"top_km": round(i * step, 6), "bottom_km": round((i + 1) * step, 6)}, events)
        for (i,), events in _groups(rows, np.floor(depth_km[rows] / step + 1e-9))
    ]


def map_cells(
    latitude: Floats, longitude: Floats, size_km: float | None, fewest: int
) -> list[tuple[Bounds, Ints]]:
    """The square cells that hold events. Longitudes run on past 180° where the events do."""
    rows = np.flatnonzero(np.isfinite(latitude + longitude))
    if not len(rows):
        return []
    middle = np.degrees(np.angle(np.exp(1j * np.radians(longitude[rows])).sum()))
    east = (longitude[rows] - middle + 180) % 360 - 180 + middle
    north = latitude[rows]
    shrink = max(math.cos(math.radians(np.median(north))), 0.05)
    in_km = (north * KM_PER_DEGREE, east * shrink * KM_PER_DEGREE)
    size = size_km or _filled(round_step(max(in_km, key=np.std), 10), fewest, *in_km)
    height = size / KM_PER_DEGREE
    width = height / shrink
    return [
        (
            {
                "south": round(j * height, 6),
                "north": round((j + 1) * height, 6),
                "west": round(i * width, 6),
                "east": round((i + 1) * width, 6),
            },
            events,
        )
        for (j, i), events in _groups(rows, np.floor(north / height), np.floor(east / width))
    ]
