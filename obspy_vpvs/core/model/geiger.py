"""The linear equations of Geiger's (1912) method, for all events at once.

With H the derivatives of an event's times by its place and origin time, W its picks' weights and r
their residuals, the origin changes by (HᵀWH)⁻¹ HᵀW r. Here ``by_origin`` is H, of shape (picks, 4).
"""

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_sum
from obspy_vpvs.core.model.onsets import Onsets

# A step is damped as if the place were known beforehand to these parts of the usual ray's length.
_DAMPED_STEP = np.array([0.1, 0.1, 0.07])


def normal_matrices(onsets: Onsets, by_origin: Floats, weight: Floats, n_events: int) -> Floats:
    """Each event's damped HᵀWH, of shape (events, 4, 4)."""
    normal = np.zeros((n_events, 4, 4))
    for i, j in zip(*np.triu_indices(4), strict=True):
        products = weight * by_origin[:, i] * by_origin[:, j]
        normal[:, i, j] = normal[:, j, i] = group_sum(products, onsets.event, n_events)
    return normal + np.diag(np.r_[(_DAMPED_STEP * onsets.ray_km) ** -2.0, 1e-12])


def origin_steps(event: Ints, normal: Floats, by_origin: Floats, weighted: Floats) -> Floats:
    """The change of each origin, given the weighted residuals W r."""
    gradient = [group_sum(weighted * column, event, len(normal)) for column in by_origin.T]
    return np.asarray(np.linalg.solve(normal, np.transpose(gradient)[..., None])[..., 0])


def leverages(onsets: Onsets, by_origin: Floats, weight: Floats) -> Floats:
    """The part of each pick's error that its event's origin takes up, from 0 to 1."""
    normal = normal_matrices(onsets, by_origin, weight, onsets.event.max() + 1)
    moved = np.einsum("nij,nj->ni", np.linalg.inv(normal)[onsets.event], by_origin)
    return np.asarray(weight * np.einsum("ni,ni->n", moved, by_origin))
