"""The ways of cutting a catalog, each with the ratios of its bins."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wording import counted, p_text, seconds_text

if TYPE_CHECKING:
    from obspy import UTCDateTime

_NOUNS = {"time": "window", "depth": "range", "map": "cell", "station": "station"}
_BINS_SHOWN = 3
_VERDICTS = {
    "events_moved": "it differs with time, but the events have moved or come in bursts",
    "no_locations": "it differs with time, but the events have no locations and may have moved",
}
DEPTH_NOTE = "each is the average along the rays from events at that depth, not the rock there"


class Places(NamedTuple):
    """Rows of latitudes and longitudes for the map; NaN where they are not known."""

    events: Floats
    stations: Floats


@dataclass(frozen=True, kw_only=True)
class Bin(PooledRatio):
    """The ratio of one window, depth range, map cell or station. Other views' fields are None.

    Attributes
    ----------
    vpvs : float
        The bin's Vp/Vs.
    std_error : float
        Its standard error. It takes the stations' delays as known, so it is for comparing bins.
    ci95 : tuple of float
        The two ends of its 95% interval.
    poisson_ratio : float
        The Poisson's ratio that follows from it.
    flags : tuple of str
        Reasons to doubt the result; see :doc:`/monitor`.
    std_error_events : float
        The part of the error that other events would change. Use it to compare subsets that the
        same stations see.
    std_error_stations : float
        The part that other stations would change. The two add in quadrature.
    n_pairs : int
        The P-S pairs that the fit uses.
    n_events : int
        Their events.
    p_value : float
        Of the bin against all other events. It allows for the number of bins in the view.
    start : UTCDateTime
        When a window starts.
    end : UTCDateTime
        When it ends.
    top_km : float
        The least depth of a range.
    bottom_km : float
        Its greatest depth.
    south : float
        A cell's southern edge, in degrees north.
    north : float
        Its northern edge.
    west : float
        Its western edge, in degrees east.
    east : float
        Its eastern edge.
    station : str
        A station's name.
    term_s : float
        How late that station's S comes, in s.
    term_error_s : float
        The standard error of that.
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
    term_s: float | None = None
    term_error_s: float | None = None

    @property
    def label(self) -> str:
        if self.station is not None:
            return f"{self.station} (S-P term {seconds_text(self.term_s or 0, '+')})"
        if self.start is not None:
            return f"{self.start!s:.16} to {self.end!s:.16}"
        if self.top_km is not None:
            return f"rays from {self.top_km:g} to {self.bottom_km:g} km"
        return f"{self.south:.3f} to {self.north:.3f} N, {self.west:.3f} to {self.east:.3f} E"


@dataclass(frozen=True)
class Step:
    """The time that best splits the catalog in two. Chosen so, its size tends to be too large."""

    time: UTCDateTime
    before: PooledRatio
    after: PooledRatio
    p_value: float
    place: tuple[float, ...] | None = None  # latitude, longitude and depth, if it is only there


@dataclass(frozen=True, kw_only=True)
class View:
    """One way of cutting the catalog in a `MonitorResult`.

    Attributes
    ----------
    by : str
        ``"time"``, ``"depth"``, ``"map"`` or ``"station"``.
    bins : tuple of Bin
        The parts, each with its ratio.
    p_value : float
        The probability of such differences under a constant ratio; None if untested.
    significant : bool
        Whether that is 0.05 or less.
    raw_p_value : float
        Of the view by time: the test that does not allow for place.
    step : Step
        Of the view by time: the best split, with its ``time``, the ratios ``before`` and ``after``,
        its ``p_value``, and its ``place`` if the change is only there. Being the best, its size
        tends to be too large.
    cluster : str
        The cluster's name, for in-situ estimates.
    flags : tuple of str
        Why a difference with time is no sure change; see :doc:`/monitor`.
    """

    by: str
    bins: tuple[Bin, ...] = field(repr=False)
    p_value: float | None = None
    significant: bool = False
    step: Step | None = None
    cluster: str | None = None
    raw_p_value: float | None = None
    flags: tuple[str, ...] = ()

    def verdict(self) -> str:
        """What the test says; nothing if there is none."""
        if self.flags:
            return _VERDICTS.get(self.flags[0], self.flags[0])
        if self.p_value is None:
            return ""
        change = "change with time" if self.by == "time" else "difference"
        return f"{'' if self.significant else 'no '}significant {change} ({p_text(self.p_value)})"

    def summary(self) -> list[str]:
        """The verdict, and the bins that stand out most."""
        name = "by depth of the events" if self.by == "depth" else f"by {self.by}"
        name += f", cluster {self.cluster}" if self.cluster else ""
        count = counted(len(self.bins), _NOUNS[self.by])
        lines = [f"{name}: {', '.join(filter(None, (count, self.verdict())))}"]
        if self.by == "depth":
            lines += [f"  {DEPTH_NOTE};", "  for the rock's own layers, use the command `model`"]
        if self.step is not None and (self.step.p_value <= 0.05 or self.flags):
            sides = f"{self.step.before.text()} before, {self.step.after.text()} after"
            near = " near {:.3f} N, {:.3f} E".format(*self.step.place) if self.step.place else ""
            lines.append(f"  best split at {self.step.time!s:.19}{near}: {sides}")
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
