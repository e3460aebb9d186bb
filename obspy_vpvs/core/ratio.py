"""A Vp/Vs with its interval: the fields that every estimate and result shares."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from obspy_vpvs.core.arrays import Floats, rounded
from obspy_vpvs.core.wording import ratio_text

# Below this Poisson's ratio is negative, which no bulk rock shows.
MIN_PHYSICAL_VPVS = math.sqrt(2)
# Pure quartz has this ratio, and no common rock a lower one.
LOWEST_VPVS = 1.48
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

    def rounded(self, decimals: int = 6) -> Self:
        """With numbers that are short in JSON."""
        vpvs, error, low, high = rounded(
            np.array([self.vpvs, self.std_error, *self.ci95]), decimals
        )
        poisson = poisson_ratio(vpvs)
        return replace(self, vpvs=vpvs, std_error=error, ci95=(low, high), poisson_ratio=poisson)

    def text(self, source: str = "") -> str:
        """The ratio, its error, what it is from, and its flags."""
        flags = f" [{', '.join(self.flags)}]" if self.flags else ""
        return ratio_text(self.vpvs, self.std_error) + (source and f" from {source}") + flags


@dataclass(frozen=True, kw_only=True)
class PooledRatio(Ratio):
    """A ratio that rests on ``n_events`` events.

    Its standard error has two parts, which add in quadrature: how far it would move with other
    events, and with other stations.
    """

    n_events: int = 0
    std_error_events: float = math.nan
    std_error_stations: float = math.nan

    def rounded(self, decimals: int = 6) -> Self:
        events, stations = rounded(np.array([self.std_error_events, self.std_error_stations]))
        return replace(
            super().rounded(decimals), std_error_events=events, std_error_stations=stations
        )

    @property
    def half_width_events(self) -> float:
        """Of the events' part alone, for comparing subsets that the same stations see."""
        share = self.std_error_events / self.std_error if self.std_error > 0 else 1.0
        return self.half_width * (1.0 if math.isnan(share) else share)

    def error_text(self, without_station: Mapping[str, float]) -> list[str]:
        """The lines that say which part of the error dominates, and which station sways it."""
        parts = {"events": self.std_error_events, "stations": self.std_error_stations}
        sizes = ", ".join(f"{error:.4f} from the {name}" for name, error in parts.items())
        lines = [f"error: {sizes}; the {max(parts, key=parts.__getitem__)} dominate"]
        return lines * (self.std_error_events > 0 and self.n_events > 1) + [
            f"station {name} alone moves the ratio by more than its error: to {vpvs:.3f} without it"
            for name, vpvs in without_station.items()
        ]


def is_physical(vpvs: float) -> bool:
    """Whether rock can have this ratio."""
    return MIN_PHYSICAL_VPVS <= vpvs <= MAX_PHYSICAL_VPVS
