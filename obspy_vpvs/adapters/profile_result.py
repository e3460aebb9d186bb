"""The results of inverting travel times and of predicting them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib import import_module
from os import PathLike
from typing import Any, ClassVar

import numpy as np

from obspy_vpvs.adapters.plain import transient
from obspy_vpvs.adapters.result import Placement, Result
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.records import KM_PER_DEGREE

# Shorter distances read better in km.
REGIONAL_DEG = 10.0
_MOST_LISTED = 6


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
class VelocityProfile(Result):
    """Velocity at the depths that the rays constrain. docs/invert.md explains each field.

    With P and S both, this is the P profile, ``s_wave`` is the S profile, and ``vpvs`` and
    ``poisson_ratio`` follow ``depth_km``, with NaN where no S ray turns.
    """

    kind: ClassVar[str] = "profile"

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
    s_wave: "VelocityProfile | None" = None
    vpvs: Floats | None = None
    vpvs_ci95: Floats | None = None
    poisson_ratio: Floats | None = None
    _inversion: Any = transient()
    _reference: Any = transient()
    _model: Any = transient()

    def headline(self) -> str:
        depths = f"from {self.depth_km[0]:g} to {self.depth_km[-1]:g} km"
        if self.s_wave is None or self.vpvs is None or np.isnan(self.vpvs).all():
            ends = f"{self.velocity_km_s[0]:.3f} to {self.velocity_km_s[-1]:.3f}"
            return f"V{self.phase.lower()} {ends} km/s {depths}, from {self.n_readings} readings"
        known = np.isfinite(self.vpvs)
        depth, ratio = self.depth_km[known], self.vpvs[known]
        return (
            f"Vp/Vs {ratio[0]:.3f} to {ratio[-1]:.3f} from {depth[0]:g} to {depth[-1]:g} km, "
            f"from {self.n_readings} P and {self.s_wave.n_readings} S readings"
        )

    def details(self) -> list[str]:
        strip, reference = self.parameters["strip_depth_km"], self.parameters["reference"]
        lines = [f"stripped to {strip:g} km" if strip else "inverted from the surface"]
        lines[0] += f"; reference {reference}"
        for profile in self.profiles():
            lines += [f"{profile.phase}: {line}" for line in profile._diagnostics()]
        rows = self.rows()
        shown = [name for name in rows[0] if "reference" not in name or self.s_wave is None]
        shown = [name for name in shown if any(math.isfinite(row[name]) for row in rows)]
        if self.s_wave is not None:
            shown = [name for name in shown if not name.endswith(("low_km_s", "high_km_s"))]
        lines.append("  ".join(f"{name:>8}" for name in shown))
        for row in rows:
            cells = (format(row[name], "g" if name == "depth_km" else ".3f") for name in shown)
            cells = ("-" if cell == "nan" else cell for cell in cells)
            lines.append("  ".join(map(str.rjust, cells, (max(len(n), 8) for n in shown))))
        return lines

    def _diagnostics(self) -> list[str]:
        lines = []
        if math.isfinite(self.rms_s):
            lines.append(
                f"fits the times to {self.rms_s:.3f} s rms about an offset of "
                f"{self.time_offset_s:+z.3f} s; outliers: {self.n_outliers}"
            )
        if math.isfinite(self.distance_rms_deg):
            lines.append(f"fits the distances to {self.distance_rms_deg:.3f} degrees rms")
        if self.left_out:
            lines.append("left out " + ", ".join(f"{n} {why}" for why, n in self.left_out.items()))
        lines += [f"discontinuity at {depth:.1f} km" for depth in self.discontinuities_km]
        lines += map(str, self.conditions[:_MOST_LISTED])
        if more := self.conditions[_MOST_LISTED:]:
            lines.append(f"and {len(more)} more, listed in the JSON")
        return lines + ([f"flags: {', '.join(self.flags)}"] if self.flags else [])

    def profiles(self) -> list["VelocityProfile"]:
        """This profile and, if there is one, the S profile."""
        return [self] if self.s_wave is None else [self, self.s_wave]

    def rows(self) -> list[dict[str, float]]:
        """The table that the CSV holds: a row for each depth of either phase."""
        columns: dict[str, dict[float, float]] = {}

        def add(name: str, depth: Floats, values: Floats) -> None:
            columns[name] = dict(zip(depth.tolist(), values.tolist(), strict=True))

        for profile in self.profiles():
            name, depth = f"v{profile.phase.lower()}", profile.depth_km
            add(f"{name}_km_s", depth, profile.velocity_km_s)
            add(f"{name}_low_km_s", depth, profile.ci95_km_s[:, 0])
            add(f"{name}_high_km_s", depth, profile.ci95_km_s[:, 1])
            add(f"{name}_reference_km_s", depth, profile.reference_km_s)
        if not (self.vpvs is None or self.vpvs_ci95 is None or self.poisson_ratio is None):
            add("vpvs", self.depth_km, self.vpvs)
            add("vpvs_low", self.depth_km, self.vpvs_ci95[:, 0])
            add("vpvs_high", self.depth_km, self.vpvs_ci95[:, 1])
            add("poisson_ratio", self.depth_km, self.poisson_ratio)
        return [
            {"depth_km": depth} | {name: at.get(depth, math.nan) for name, at in columns.items()}
            for depth in sorted(set().union(*columns.values()))
        ]

    def comment_slot(self) -> str:
        return f"{self.method}-{''.join(profile.phase for profile in self.profiles())}"

    def write(self, path: str | PathLike[str]) -> None:
        """Write a table (``.csv``), `to_dict` (``.json``) or a whole-Earth TauP model (``.nd``)."""
        # Found by name, as figures are: files depend on results, never the reverse.
        import_module("obspy_vpvs.io.profile_output").write_profile(path, self)


@dataclass(frozen=True, eq=False, kw_only=True)
class TravelTimes(Result):
    """Rays traced through a profile. All but the distance is NaN where no ray arrives."""

    kind: ClassVar[str] = "travel-times"

    phase: str
    distance_deg: Floats
    time_s: Floats
    slowness_s_deg: Floats
    turning_depth_km: Floats

    def headline(self) -> str:
        reached = self.distance_deg[np.isfinite(self.time_s)]
        if len(reached) == 0:
            return f"no {self.phase} ray arrives"
        span = f"from {reached.min():.4g} to {reached.max():.4g} degrees"
        return f"{len(reached)} {self.phase} rays {span}"

    def placements(self) -> Iterable[Placement]:
        raise InputError("predicted times are not stored as comments; attach the profile")
