"""The results of inverting travel times and of predicting them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.adapters.comments.storable import Placement
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.invert.earth import EarthModel
from obspy_vpvs.core.invert.observed import DEGREES, UNITS
from obspy_vpvs.io.earth_models import nd_text
from obspy_vpvs.io.output import TABLE_FORMATS, Formats
from obspy_vpvs.jobs.invert.profile import Profile
from obspy_vpvs.jobs.result import Result, Row

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_LISTED = 6


@dataclass(frozen=True, eq=False, kw_only=True)
class VelocityProfile(Profile, Result):
    """Velocity at the depths that the rays constrain. Its table has a row for each depth.

    `write` also takes ``.nd``, for a whole-Earth model that TauP can build.

    Attributes
    ----------
    phase : str
        ``"P"`` or ``"S"``. With both, this is the P profile.
    depth_km : array
        The multiples of the step at which observed rays turn. A branch that reaches none gets a
        depth of its own.
    velocity_km_s : array
        The velocity at each depth.
    ci95_km_s : array
        Its 95% band, as two columns.
    reference_km_s : array
        The reference model's velocity at each depth.
    discontinuities_km : tuple of float
        The depths at which the velocity jumps.
    discontinuities_ci95_km : tuple
        The 95% interval of each.
    crossovers_deg : tuple of float
        The distances at which the curve was cut into branches.
    s_wave : VelocityProfile
        With both phases, the profile of S.
    vpvs : array
        With both phases, their ratio at each depth; NaN where no S ray turns.
    vpvs_ci95 : array
        Its 95% band, as two columns.
    poisson_ratio : array
        The Poisson's ratio that follows from it.
    flags : tuple of str
        Reasons to doubt the profile; see :doc:`/invert`.
    conditions : tuple
        Shadow zones, triplications and gaps, each with ``code``, ``start_deg`` and ``end_deg``.
    n_readings : int
        The readings that were used.
    n_outliers : int
        How many the fit rejected.
    left_out : dict
        The number of readings that were not used, by reason.
    rms_s : float
        The scatter of the times about rays through the profile, in s.
    time_offset_s : float
        Their median offset, in s, which the integral cannot remove.
    distance_rms_deg : float
        For a slowness curve, the misfit of its distances.
    receiver_delay_s : float
        The rms of the delays that neighbouring receivers share, in s.
    source_delay_s : float
        The rms of the shots' or events' delays, in s.
    method : str
        The method's name.
    parameters : dict
        The options that were used.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> profile = vpvs.invert_travel_times("data/invert/crust.csv", resamples=0)
    >>> list(profile.to_dataframe())[:2]
    ['depth_km', 'vp_km_s']
    """

    kind: ClassVar[str] = "profile"
    formats: ClassVar[Formats] = {**TABLE_FORMATS, ".nd": lambda profile: profile._nd().encode()}

    s_wave: "VelocityProfile | None" = None
    vpvs: Floats | None = None
    vpvs_ci95: Floats | None = None
    poisson_ratio: Floats | None = None
    _model: EarthModel | None = transient()

    def headline(self) -> str:
        depths = f"from {self.depth_km[0]:g} to {self.depth_km[-1]:g} km"
        if self.s_wave is None or self.vpvs is None or np.isnan(self.vpvs).all():
            ends = f"{self.velocity_km_s.min():.3f} to {self.velocity_km_s.max():.3f}"
            return f"V{self.phase.lower()} {ends} km/s {depths}, from {self.n_readings} readings"
        known = np.isfinite(self.vpvs)
        depth, ratio = self.depth_km[known], self.vpvs[known]
        return (
            f"Vp/Vs {ratio.min():.3f} to {ratio.max():.3f} from {depth[0]:g} to {depth[-1]:g} km, "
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
        delays = (("receivers", self.receiver_delay_s), ("sources", self.source_delay_s))
        if shared := [f"{size:.2g} s rms at the {where}" for where, size in delays if size > 0]:
            lines.append(f"allows for delays of {' and '.join(shared)}")
        if math.isfinite(self.distance_rms_deg):
            lines.append(f"fits the distances to {self.distance_rms_deg:.3f} degrees rms")
        if self.left_out:
            lines.append("left out " + ", ".join(f"{n} {why}" for why, n in self.left_out.items()))
        unit = UNITS.get(self.parameters.get("distance_unit", ""), DEGREES)
        lines += [f"crossover at {unit.text(math.radians(x))}" for x in self.crossovers_deg]
        for depth, ends in zip_longest(self.discontinuities_km, self.discontinuities_ci95_km):
            form = ".1f" if depth >= 1 else ".2g"
            known = ends is not None and math.isfinite(ends[0])
            interval = f" (95%: {ends[0]:{form}} to {ends[1]:{form}})" if known else ""
            lines.append(f"discontinuity at {depth:{form}} km{interval}")
        lines += map(str, self.conditions[:_MOST_LISTED])
        if more := self.conditions[_MOST_LISTED:]:
            lines.append(f"and {len(more)} more, listed in the JSON")
        return lines + ([f"flags: {', '.join(self.flags)}"] if self.flags else [])

    def profiles(self) -> list["VelocityProfile"]:
        """This profile and, if there is one, the S profile."""
        return [self] if self.s_wave is None else [self, self.s_wave]

    def rows(self) -> list[dict[str, float]]:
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

    def _nd(self) -> str:
        if self._model is None:
            raise InputError(
                "a stored profile holds only its table; for .nd invert the times again"
            )
        title = f"{self.headline()}; elsewhere completed from {self.parameters['reference']}"
        return nd_text(self._model, title)

    def _draw(self, ax: "Axes | None") -> "Figure":
        from obspy_vpvs.jobs.invert.figure import draw

        has_ratio = self.vpvs is not None and np.isfinite(self.vpvs).any()
        ratio = (self.vpvs, self.vpvs_ci95) if has_ratio else None
        return draw(ax, self.profiles(), ratio, self.headline())


@dataclass(frozen=True, eq=False, kw_only=True)
class TravelTimes(Result):
    """Rays traced through a profile. Its table has a row for each.

    Attributes
    ----------
    phase : str
        ``"P"`` or ``"S"``.
    distance_deg : array
        The distance of each ray, in degrees.
    time_s : array
        Its travel time in s; NaN where no ray arrives, as for the next two.
    slowness_s_deg : array
        Its slowness, in s per degree.
    turning_depth_km : array
        The greatest depth that it reaches.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> print(vpvs.predict_travel_times(([0, 1000], [8, 8]), [30, 60, 90]))
    2 P rays from 30 to 60 degrees
    """

    kind: ClassVar[str] = "travel-times"
    columns: ClassVar[Sequence[str]] = (
        "distance_deg",
        "time_s",
        "slowness_s_deg",
        "turning_depth_km",
    )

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

    def rows(self) -> list[Row]:
        rays = zip(*(getattr(self, name).tolist() for name in self.columns), strict=True)
        return [dict(zip(self.columns, ray, strict=True)) for ray in rays]

    def _draw(self, ax: "Axes | None") -> "Figure":
        from obspy_vpvs.jobs.invert.figure import draw_rays

        return draw_rays(ax, self.distance_deg, self.time_s, self.slowness_s_deg, self.headline())

    def placements(self) -> Iterable[Placement]:
        raise InputError("predicted times are not stored as comments; attach the profile")
