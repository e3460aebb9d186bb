"""A plain robust Wadati fit that shares no code with the package."""

import numpy as np


def tukey_ratio(event, p_time, s_time):
    """The slope of S−P on P, with an intercept for each event and Tukey's weights."""
    weight = np.ones(len(event))
    for _ in range(30):
        total = np.bincount(event, weight) + 1e-12
        x, y = (
            v - (np.bincount(event, weight * v) / total)[event]
            for v in (p_time - p_time[event.searchsorted(event)], s_time - p_time)
        )
        slope = (weight * x * y).sum() / (weight * x * x).sum()
        residual = np.abs(y - slope * x)
        weight = np.clip(1 - (residual / (4.685 * 1.4826 * np.median(residual))) ** 2, 0, 1) ** 2
    return 1 + slope
