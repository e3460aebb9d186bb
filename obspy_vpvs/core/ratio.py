"""A Vp/Vs with its interval: the fields that every estimate and result shares."""

import math
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from obspy_vpvs.core.arrays import Floats, rounded
from obspy_vpvs.core.wording import ratio_text

# Below this Poisson's ratio is negative, which no bulk rock shows.
MIN_PHYSICAL_VPVS = math.sqrt(2)
# Loose wet sediment can exceed this; rock in which earthquakes occur does not.
MAX_PHYSICAL_VPVS = 3.0


def poisson_ratio(vpvs: float) -> float:
    """Poisson's ratio (r² − 2) / (2 r² − 2) for r = Vp/Vs; NaN where r ≤ 1.

    >>> round(poisson_ratio(3**0.5), 12)
    0.25
    """
    if not vpvs > 1:
        return math.nan
    return (vpvs**2 - 2) / (2 * vpvs**2 - 2)


def student(dof: ArrayLike, probability: float = 0.975) -> Floats:
    """Student's t, by default the factor from a standard error to half a 95% interval.

    It is NaN without degrees of freedom, and less than one counts as one.
    """
    from scipy.special import stdtrit

    # Each quantile is a search, and a million events have few different counts.
    each, index = np.unique(np.asarray(dof, dtype=float), return_inverse=True)
    quantile = stdtrit(np.where(each > 0, np.maximum(each, 1), np.nan), probability)
    return np.asarray(quantile[index].reshape(np.shape(dof)))


@dataclass(frozen=True, kw_only=True)
class Ratio:
    """A Vp/Vs with its 95% interval; NaN where the data give none."""

    vpvs: float = math.nan
    std_error: float = math.nan
    ci95: tuple[float, float] = (math.nan, math.nan)
    poisson_ratio: float = math.nan
    n_pairs: int = 0
    flags: tuple[str, ...] = ()

    @classmethod
    def about(cls, vpvs: float, std_error: float, half_width: float, **more: Any) -> Self:
        """One whose interval reaches equally far to both sides."""
        ci95, poisson = (vpvs - half_width, vpvs + half_width), poisson_ratio(vpvs)
        return cls(vpvs=vpvs, std_error=std_error, ci95=ci95, poisson_ratio=poisson, **more)

    @property
    def half_width(self) -> float:
        """Half the length of the interval."""
        return (self.ci95[1] - self.ci95[0]) / 2

    def rounded(self) -> Self:
        """With numbers that are short in JSON."""
        vpvs, error, low, high = rounded(np.array([self.vpvs, self.std_error, *self.ci95]))
        poisson = poisson_ratio(vpvs)
        return replace(self, vpvs=vpvs, std_error=error, ci95=(low, high), poisson_ratio=poisson)

    def text(self, source: str = "") -> str:
        """The ratio, its error, what it is from, and its flags."""
        flags = f" [{', '.join(self.flags)}]" if self.flags else ""
        return ratio_text(self.vpvs, self.std_error) + (source and f" from {source}") + flags


@dataclass(frozen=True, kw_only=True)
class PooledRatio(Ratio):
    """A ratio that rests on ``n_events`` events."""

    n_events: int = 0
