"""Overlapping neighbourhoods of events, spread over the seismicity."""

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints


def neighbourhoods(km: Floats, size: int, radius_km: float | None) -> list[tuple[Ints, Ints]]:
    """For each, its events and those of them that lie nearer to its centre than to any other.

    The next centre is the event farthest from all before, among those that are not yet in the inner
    half of a neighbourhood. So every event is well inside one, and in about two in all.
    """
    from scipy.spatial import KDTree

    tree, waiting, nearest = KDTree(km), np.ones(len(km), dtype=bool), np.full(len(km), np.inf)
    home = np.zeros(len(km), dtype=np.intp)
    groups: list[Ints] = []
    priority = -np.linalg.norm(km - np.median(km, axis=0), axis=1)
    while waiting.any():
        centre = int(np.where(waiting, priority, -np.inf).argmax())
        distance, rows = tree.query(
            km[centre],
            [*range(1, min(size, len(km)) + 1)],
            distance_upper_bound=radius_km or np.inf,
        )
        rows = rows[np.isfinite(distance)]
        inner = rows if len(rows) == len(km) else rows[: (len(rows) + 1) // 2]
        waiting[[centre, *inner]] = False
        away = np.linalg.norm(km - km[centre], axis=1)
        home[away < nearest] = len(groups)
        priority = nearest = np.minimum(nearest, away)
        groups.append(np.sort(rows))
    # In order along the longest axis, so that their numbers run along the fault.
    offset = km - km.mean(axis=0)
    axis = np.linalg.eigh(offset.T @ offset)[1][:, -1]
    order = np.argsort([offset[rows].mean(axis=0) @ axis for rows in groups], kind="stable")
    return [(groups[i], groups[i][home[groups[i]] == i]) for i in order]
