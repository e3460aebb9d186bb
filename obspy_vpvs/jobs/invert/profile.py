"""One phase's velocities against depth."""

import math
from dataclasses import dataclass, field
from typing import Any

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.adapters.travel_times import REGIONAL_DEG
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.invert.earth import EarthModel
from obspy_vpvs.core.invert.observed import DEGREES, KILOMETRES, UNITS
from obspy_vpvs.core.invert.profile import Inversion


@dataclass(frozen=True)
class Condition:
    """A shadow zone, triplication or gap in coverage, by the distances of a surface source."""

    code: str
    start_deg: float
    end_deg: float
    unit: str = ""  # in which it is printed

    def __str__(self) -> str:
        unit = UNITS.get(self.unit, KILOMETRES if self.end_deg < REGIONAL_DEG else DEGREES)
        extent = unit.text(math.radians(self.start_deg), math.radians(self.end_deg))
        return f"{self.code.replace('_', ' ')} from {extent}"


@dataclass(frozen=True, eq=False, kw_only=True)
class Profile:
    """The fields of a `VelocityProfile` that each phase has."""

    phase: str
    method: str = "herglotz-wiechert"
    parameters: dict[str, Any] = field(default_factory=dict)
    depth_km: Floats
    velocity_km_s: Floats
    ci95_km_s: Floats
    reference_km_s: Floats
    discontinuities_km: tuple[float, ...]
    discontinuities_ci95_km: tuple[tuple[float, float], ...] = ()
    crossovers_deg: tuple[float, ...] = ()
    n_readings: int
    n_outliers: int
    left_out: dict[str, int]
    rms_s: float
    time_offset_s: float
    receiver_delay_s: float = math.nan
    source_delay_s: float = math.nan
    distance_rms_deg: float
    conditions: tuple[Condition, ...]
    flags: tuple[str, ...]
    _inversion: Inversion | None = transient()
    _reference: EarthModel | None = transient()
