"""The result of an in-situ estimate."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar

from obspy_vpvs.adapters.plain import transient
from obspy_vpvs.adapters.result import Placement, Result
from obspy_vpvs.core.insitu.estimate import Samples, SeparationBin, Step

if TYPE_CHECKING:
    from obspy import UTCDateTime

FLAGS = {
    "no_estimate": "too few data, or times that do not vary among stations",
    "unphysical": "no rock has this ratio; do not quote it",
    "weak_signal": "the times say too little about the ratio",
    "rises_with_separation": "the ratio is not seen to level off, so the rock's may be higher",
    "error_ratio_matters": "another ratio of S to P error could move it out of the interval",
    "few_events": "under 8 events, so the interval is itself uncertain",
    "few_stations": "under 5 stations, so errors in the locations cannot be kept out",
    "poor_locations": "the locations explain little of the times",
    "apparent_separation": "separations are guessed from the times, for want of good locations",
}
_NOT_A_MEASUREMENT = {"unphysical", "weak_signal"}


@dataclass(frozen=True, kw_only=True)
class InSituResult(Result):
    """Vp/Vs of one cluster, or of one time window of it; NaN where the data give none.

    `n_pairs` counts the points (dtP, dtS) in the final fit, and `n_events` and `n_stations` what
    they come from. `event_ids` are all members. `fit` is "geometry" (instrumental variable),
    "scaled" (errors in both times, with `slope_range` for an unknown error ratio) or "pooled".
    """

    kind: ClassVar[str] = "insitu"

    cluster: str
    method: str
    vpvs: float
    std_error: float
    ci95: tuple[float, float]
    poisson_ratio: float
    n_pairs: int
    n_events: int
    n_stations: int
    flags: tuple[str, ...]
    fit: str | None = None
    degrees_of_freedom: float | None = None
    slope_range: tuple[float, float] | None = None
    min_separation_km: float | None = None
    window_start: UTCDateTime | None = field(default=None, hash=False)
    window_end: UTCDateTime | None = field(default=None, hash=False)
    by_separation: tuple[SeparationBin, ...] = ()
    steps: tuple[Step, ...] = ()
    parameters: dict[str, Any] = field(default_factory=dict, hash=False)
    event_ids: tuple[str, ...] = field(default=(), repr=False)
    samples: Samples | None = transient()

    @property
    def label(self) -> str:
        """The cluster, and the window if there is one."""
        if self.window_start is None:
            return f"cluster {self.cluster}"
        return f"cluster {self.cluster}, {self.window_start!s:.16} to {self.window_end!s:.16}"

    @property
    def is_reliable(self) -> bool:
        return math.isfinite(self.vpvs) and not _NOT_A_MEASUREMENT.intersection(self.flags)

    def headline(self) -> str:
        if math.isnan(self.vpvs):
            return f"No in-situ Vp/Vs for {self.label}"
        doubt = ", or higher," if "rises_with_separation" in self.flags else ""
        return (
            f"{'In-situ' if self.is_reliable else 'Unreliable in-situ'} Vp/Vs {self.vpvs:.3f} "
            f"+/- {self.std_error:.3f}{doubt} from {self.n_events} events at {self.n_stations} "
            f"stations ({self.label})"
        )

    def details(self) -> list[str]:
        lines = []
        if math.isfinite(self.vpvs):
            poisson = f", Poisson's ratio {self.poisson_ratio:.3f}" if self.vpvs > 1 else ""
            lines.append(
                f"95% interval {self.ci95[0]:.3f} to {self.ci95[1]:.3f}{poisson}; "
                f"method {self.method}, {self.fit} fit"
            )
        if self.slope_range and math.isfinite(self.slope_range[0]):
            low, high = self.slope_range
            lines.append(f"{low:.3f} if all error is in S, {high:.3f} if all is in P")
        lines += [f"{flag}: {FLAGS.get(flag, '')}" for flag in self.flags]
        lines += map(_step_line, self.steps)
        if len(self.by_separation) > 1:
            lines.append("first fit by separation:" if self.fit == "pooled" else "by separation:")
            lines += [
                f"{b.n_pairs:>9}  {f'{b.min_km:.3g} to {b.max_km:.3g} km':<18}"
                f"{b.vpvs:.3f} ({b.ci95[0]:.3f} to {b.ci95[1]:.3f})"
                for b in self.by_separation
            ]
        return lines

    def stored_values(self) -> dict[str, Any]:
        # Every member gets the comment, so a list of members would grow as their square.
        return replace(self, event_ids=()).to_dict()

    def comment_slot(self) -> str:
        """An event can lie in several windows, and keeps a comment for each."""
        if self.window_start is None:
            return self.method
        return f"{self.method}-{self.window_start.strftime('%Y%m%dT%H%M%S')}"

    def placements(self) -> Iterable[Placement]:
        if not self.event_ids:
            return [Placement(self)]
        return [Placement(self, event_id=event_id) for event_id in self.event_ids]


def _step_line(step: Step) -> str:
    line = f"{step.n_pairs:>9}  {step.name}"
    if step.slope is not None:
        line += f": slope {step.slope:.4f}"
    if step.intercept is not None:
        line += f", intercept {round(step.intercept, 5) + 0:.5f} s"
    return line


def overview(results: Sequence[InSituResult]) -> str:
    """A line for each result that has a ratio, then what the flags mean."""
    fitted = [result for result in results if math.isfinite(result.vpvs)]
    width = max((len(result.label) for result in fitted), default=0)
    lines = [f"{'':<{width}}   Vp/Vs      95% interval  events  stations   points  flags"]
    lines += [
        f"{r.label:<{width}} {r.vpvs:7.3f} {f'{r.ci95[0]:.3f} to {r.ci95[1]:.3f}':>17} "
        f"{r.n_events:7} {r.n_stations:9} {r.n_pairs:8}  {' '.join(r.flags)}".rstrip()
        for r in fitted
    ]
    raised = {flag for result in fitted for flag in result.flags}
    lines += [f"{flag}: {meaning}" for flag, meaning in FLAGS.items() if flag in raised]
    if len(fitted) < len(results):
        lines.append(f"{len(results) - len(fitted)} more give no ratio: {FLAGS['no_estimate']}")
    return "\n".join(lines)
