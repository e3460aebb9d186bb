"""The fields that every ratio of a part of a catalog has."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from obspy_vpvs.adapters.ratio_text import ratio_text
from obspy_vpvs.adapters.wadati import rounded
from obspy_vpvs.core.elastic import poisson_ratio
from obspy_vpvs.core.wadati.estimate import Estimate


@dataclass(frozen=True, kw_only=True)
class Ratio:
    """A Vp/Vs with its interval; NaN where the data give none."""

    vpvs: float = math.nan
    std_error: float = math.nan
    ci95: tuple[float, float] = (math.nan, math.nan)
    poisson_ratio: float = math.nan
    n_pairs: int = 0
    n_events: int = 0
    flags: tuple[str, ...] = ()

    def text(self) -> str:
        """The ratio, its error and its flags."""
        flags = f" [{', '.join(self.flags)}]" if self.flags else ""
        return ratio_text(self.vpvs, self.std_error) + flags


def ratio_fields(estimate: Estimate) -> dict[str, Any]:
    """The keywords of a `Ratio`."""
    ends = (estimate.vpvs - estimate.half_width, estimate.vpvs + estimate.half_width)
    vpvs, error, low, high = rounded(np.array([estimate.vpvs, estimate.std_error, *ends]))
    return {
        "vpvs": vpvs,
        "std_error": error,
        "ci95": (low, high),
        "poisson_ratio": poisson_ratio(vpvs),
        "n_pairs": estimate.n_pairs,
        "n_events": estimate.n_events,
        "flags": estimate.flags,
    }
