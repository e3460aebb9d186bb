"""The ways of cutting a catalog, each with the ratios of its bins."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wording import counted, p_text

if TYPE_CHECKING:
    from obspy import UTCDateTime

_NOUNS = {"time": "window", "depth": "range", "map": "cell", "station": "station"}
_BINS_SHOWN = 3


@dataclass(frozen=True, kw_only=True)
class Bin(PooledRatio):
    """The ratio of one window, depth range, map cell or station. Other views' fields are None.

    ``p_value`` tests the bin against all other events, and allows for all the bins of its view.
    """

    p_value: float | None = None
    start: UTCDateTime | None = None
    end: UTCDateTime | None = None
    top_km: float | None = None
    bottom_km: float | None = None
    south: float | None = None
    north: float | None = None
    west: float | None = None
    east: float | None = None
    station: str | None = None
    term_s: float | None = None  # how late the station's S comes
    term_error_s: float | None = None

    @property
    def label(self) -> str:
        if self.station is not None:
            return f"{self.station} (S-P term {self.term_s:+.2f} s)"
        if self.start is not None:
            return f"{self.start!s:.16} to {self.end!s:.16}"
        if self.top_km is not None:
            return f"{self.top_km:g} to {self.bottom_km:g} km"
        return f"{self.south:.3f} to {self.north:.3f} N, {self.west:.3f} to {self.east:.3f} E"


@dataclass(frozen=True)
class Step:
    """The time that best splits the catalog in two. Chosen so, its size tends to be too large."""

    time: UTCDateTime
    before: PooledRatio
    after: PooledRatio
    p_value: float


@dataclass(frozen=True, kw_only=True)
class View:
    """One way of cutting the catalog. ``p_value`` is that of a constant ratio; None if untested."""

    by: str
    bins: tuple[Bin, ...] = field(repr=False)
    p_value: float | None = None
    significant: bool = False
    step: Step | None = None
    cluster: str | None = None  # of in-situ estimates

    def summary(self) -> list[str]:
        """The verdict, and the bins that stand out most."""
        name = f"by {self.by}" + (f", cluster {self.cluster}" if self.cluster else "")
        verdict = "significant" if self.significant else "no significant"
        test = "" if self.p_value is None else f", {verdict} change ({p_text(self.p_value)})"
        lines = [f"{name}: {counted(len(self.bins), _NOUNS[self.by])}{test}"]
        if self.step is not None and self.step.p_value <= 0.05:
            sides = f"{self.step.before.text()} before, {self.step.after.text()} after"
            lines.append(f"  best split at {self.step.time!s:.19}: {sides}")
        if self.by == "station":
            notable = sorted(
                (b for b in self.bins if not b.flags), key=lambda b: -abs(b.term_s or 0)
            )
        else:
            tested = [(b.p_value, -b.n_pairs, i) for i, b in enumerate(self.bins) if b.p_value]
            notable = [self.bins[i] for p, _, i in sorted(tested) if p <= 0.05]
        lines += [f"  {b.label}: {b.text()}" for b in notable[:_BINS_SHOWN]]
        if self.by != "station" and len(notable) > _BINS_SHOWN:
            lines.append(f"  and {len(notable) - _BINS_SHOWN} more that differ")
        return lines
