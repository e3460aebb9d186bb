"""One phase's velocities against depth."""

from dataclasses import dataclass, field
from typing import Any

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.places import KM_PER_DEGREE

# Shorter distances read better in km.
REGIONAL_DEG = 10.0


@dataclass(frozen=True)
class Condition:
    """A shadow zone, triplication or gap in coverage, by the distances of a surface source."""

    code: str
    start_deg: float
    end_deg: float

    def __str__(self) -> str:
        scale, unit = (KM_PER_DEGREE, "km") if self.end_deg < REGIONAL_DEG else (1, "degrees")
        start, end = self.start_deg * scale, self.end_deg * scale
        return f"{self.code.replace('_', ' ')} from {start:.4g} to {end:.4g} {unit}"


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
    n_readings: int
    n_outliers: int
    left_out: dict[str, int]
    rms_s: float
    time_offset_s: float
    distance_rms_deg: float
    conditions: tuple[Condition, ...]
    flags: tuple[str, ...]
    _inversion: Any = transient()
    _reference: Any = transient()
