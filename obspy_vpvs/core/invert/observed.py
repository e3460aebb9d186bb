"""What is given for one phase, and the curve that is made of it for the integral."""

from dataclasses import dataclass, field

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.invert.conditions import GAP, Finding
from obspy_vpvs.core.invert.rays import GRAZING, Rays
from obspy_vpvs.core.invert.shells import Shells
from obspy_vpvs.core.places import KM_PER_DEGREE

LEAST_DISTANCES = 6
# From the surface, the readings must start within this share of their range, and in the crust
# or just beneath it.
_LONGEST_HEAD_SHARE, _LONGEST_HEAD = 0.2, np.radians(5)
LOCAL_EARTHQUAKES = (
    "a ray that leaves its source upward never turns, so for local earthquakes use the command "
    "'model' (layered_model in Python)"
)


@dataclass(frozen=True)
class Unit:
    """The unit of distance that the user wrote, for messages."""

    name: str
    per_degree: float

    def text(self, *distance: float) -> str:
        """One distance, or the range between two.

        >>> KILOMETRES.text(*np.radians([1, 2]))
        '111.2 to 222.4 km'
        """
        values = (float(f"{value:.4g}") for value in np.degrees(distance) * self.per_degree)
        return f"{' to '.join(format(value, '.10g') for value in values)} {self.name}"


DEGREES = Unit("degrees", 1.0)
KILOMETRES, METRES = Unit("km", KM_PER_DEGREE), Unit("m", 1e3 * KM_PER_DEGREE)
UNITS = {unit.name: unit for unit in (DEGREES, KILOMETRES, METRES)}


@dataclass(frozen=True)
class Cuts:
    """Where the user says that the curve kinks or ends, and whether to look for more."""

    breaks: Floats
    break_unit: Unit
    find_breaks: bool
    shadow: float  # infinite if none is named
    find_shadow: bool


@dataclass(frozen=True)
class Observations:
    """The readings of one phase. ``slowness`` is given only for an exact slowness curve."""

    distance: Floats
    time: Floats
    source_depth_km: Floats
    event: Ints
    branch: Ints  # index into BRANCHES
    unit: Unit
    slowness: Floats | None = None
    left_out: dict[str, int] = field(default_factory=dict)  # earlier losses, by reason


@dataclass(frozen=True)
class Curve:
    """The segments to invert, their resampled copies, and the readings behind them."""

    segments: list[Rays]
    readings: Rays  # reduced to the surface; the slowness is NaN unless it was given
    outlier: Bools
    scatter_s: float
    findings: list[Finding]
    left_out: dict[str, int]
    copies: list[list[Rays]] = field(default_factory=list)
    unused: dict[str, Rays] = field(default_factory=dict)  # readings left out, by reason
    receiver_delay_s: float = np.nan
    source_delay_s: float = np.nan
    crossovers: tuple[float, ...] = ()


@dataclass(frozen=True)
class Stripping:
    """The reference and the depth to which it is taken as known."""

    reference: Shells
    depth_km: float

    @classmethod
    def to(cls, reference: Shells, depth_km: float) -> "Stripping":
        """No ray turns in a low-velocity zone, so a depth inside one moves to its foot."""
        if depth_km > 0:
            foot = reference.turning_depth(np.array([cls(reference, depth_km).limit]))[0]
            depth_km = float(foot) if foot > depth_km + 1e-3 else depth_km
        return cls(reference, depth_km)

    @property
    def limit(self) -> float:
        """Rays of less slowness pass beneath the depth."""
        if self.depth_km == 0:
            return np.inf
        return float(self.reference.above(self.depth_km).least_eta[-1] * GRAZING)


def require_enough(distance: Floats, left_out: dict[str, int]) -> None:
    """Refuse too few readings, and say where the others went."""
    count = len(np.unique(distance))
    if count < LEAST_DISTANCES:
        raise InsufficientDataError(
            f"usable readings at {count} distances, and {LEAST_DISTANCES} are needed"
            + _losses(left_out)
        )


def leading_gap(
    distance: Floats,
    start: float,
    width: float,
    stripping: Stripping,
    left_out: dict[str, int],
    unit: Unit,
) -> list[Finding]:
    """The gap, if any, between where the curve should start and its first reading."""
    first, last = distance[0], distance.max()
    if first - start <= width:
        return []
    if stripping.depth_km == 0 and first > min(_LONGEST_HEAD_SHARE * last, _LONGEST_HEAD):
        raise InsufficientDataError(
            f"a gap in coverage from {unit.text(0, first)} leaves the shallow "
            "structure unknown, and with it every depth; take it from the reference by giving a "
            "strip depth, such as the Moho's for Pn or 750 km from 30 degrees on"
            + _losses(left_out)
        )
    return [Finding(GAP, start, first)]


def _losses(left_out: dict[str, int]) -> str:
    parts = [f"{count} {reason}" for reason, count in left_out.items() if count]
    hint = f"; {LOCAL_EARTHQUAKES}" * bool(left_out.get("upgoing_ray"))
    return f" (left out: {', '.join(parts)}{hint})" if parts else ""
