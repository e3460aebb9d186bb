"""The result of an in-situ estimate."""

import io
import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.adapters.comments.storable import Placement
from obspy_vpvs.core.errors import InsufficientDataError, OptionError
from obspy_vpvs.core.insitu.estimate import Step
from obspy_vpvs.core.wording import counts_text
from obspy_vpvs.io.output import TABLE_FORMATS, Formats
from obspy_vpvs.jobs.insitu.cluster_ratio import ClusterRatio
from obspy_vpvs.jobs.result import Result, ResultList

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

# More results than this are printed a line each.
_MAX_IN_FULL = 3
FLAGS = {
    "no_estimate": "too few data, or times that do not vary among stations",
    "unphysical": "no rock has this ratio; do not quote it",
    "weak_signal": "the times say too little about the ratio",
    "rises_with_separation": "close pairs bias the ratio low, so the rock's may be higher",
    "near_far_differ": "steep and flat rays disagree, as when they bend: give a layered model",
    "model_unused": "the events or stations have no place, so the model is not used",
    "error_ratio_matters": "another ratio of S to P error could move it out of the interval",
    "few_events": "under 8 events, so the interval is itself uncertain",
    "few_stations": "under 5 stations, so errors in the locations cannot be kept out",
    "poor_locations": "the locations explain little of the times",
    "apparent_separation": "separations are guessed from the times, for want of good locations",
}


@dataclass(frozen=True, kw_only=True)
class InSituResult(ClusterRatio, Result):
    """Vp/Vs of one cluster, or of one time window of it. Its table is one row.

    Attributes
    ----------
    vpvs : float
        The Vp/Vs of the rock between the events; NaN if the data give none.
    std_error : float
        Its standard error.
    ci95 : tuple of float
        The two ends of its 95% interval.
    poisson_ratio : float
        The Poisson's ratio that follows from it.
    flags : tuple of str
        Reasons to doubt the result; see :doc:`/insitu`.
    std_error_events : float
        The part of the error that other events would change. Use it to compare subsets that the
        same stations see.
    std_error_stations : float
        The part that other stations would change. The two add in quadrature.
    degrees_of_freedom : float
        With which the error is known.
    n_pairs : int
        The points (dtP, dtS) in the final fit.
    n_events : int
        Their events.
    n_stations : int
        Their stations.
    cluster : str
        The cluster's name.
    event_ids : tuple of str
        All its events.
    window_start : UTCDateTime
        When a time window starts.
    window_end : UTCDateTime
        When it ends.
    latitude : float
        Of the events' mean place, in degrees north; None without locations.
    longitude : float
        Likewise, in degrees east.
    depth_km : float
        Likewise.
    extent_km : float
        From that place to the farthest event.
    by_separation : tuple
        The ratio by the distance between two events. Each bin has ``min_km``, ``max_km``, ``vpvs``,
        ``ci95`` and ``n_pairs``.
    pull_s : float
        The size of the bias of close pairs, in s, which has been removed. Pairs whose dtP are of
        the size s (at least the scatter) have the slope ``vpvs - pull_s / s``.
    min_separation_km : float
        The least distance between two events that were paired.
    fit : str
        ``"geometry"`` if the locations guided the fit, ``"scaled"`` if it assumed the ratio of the
        S and P errors, or ``"pooled"`` for the method ``"tls"``.
    slope_range : tuple of float
        Of a ``"scaled"`` fit: the ratio if all error is in S, and if all is in P.
    steps : tuple
        The number of points that each step left.
    method : str
        The method's name.
    parameters : dict
        The options that were used.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> vpvs.in_situ("data/insitu/dt.cc", "data/insitu/hypoDD.reloc")[0].fit
    'scaled'
    """

    kind: ClassVar[str] = "insitu"
    columns: ClassVar[Sequence[str]] = (
        *("cluster", "window_start", "window_end", "method", "fit"),
        *("vpvs", "std_error", "ci95_low", "ci95_high", "poisson_ratio"),
        *("slope_range_low", "slope_range_high", "min_separation_km"),
        *("n_pairs", "n_events", "n_stations", "flags"),
        *("latitude", "longitude", "depth_km", "extent_km"),
    )
    formats: ClassVar[Formats] = {**TABLE_FORMATS, ".npz": lambda result: _archive([result])}

    method: str
    parameters: dict[str, Any] = field(default_factory=dict, hash=False)
    event_ids: tuple[str, ...] = field(default=(), repr=False)
    central_ids: frozenset[str] | None = transient()

    def details(self) -> list[str]:
        lines = []
        if math.isfinite(self.vpvs):
            poisson = f", Poisson's ratio {self.poisson_ratio:.3f}" if self.vpvs > 1 else ""
            lines.append(
                f"95% interval {self.ci95[0]:.3f} to {self.ci95[1]:.3f}{poisson}; "
                f"method {self.method}, {self.fit} fit"
            )
        if self.pull_s is not None:
            plain = self.steps[-1].slope
            lines.append(
                f"{plain:.3f} before removing the bias of close pairs, {1000 * self.pull_s:.2g} ms"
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

    def _draw(self, ax: "Axes | None") -> "Figure":
        return InSituResults([self])._draw(ax)

    def stored_values(self) -> dict[str, Any]:
        # Every event gets the comment, so a list of events would grow as their square.
        return replace(self, event_ids=()).to_dict()

    def comment_slot(self) -> str:
        """An event can lie in several windows, and keeps a comment for each."""
        slot = self.method + "-neighbourhood" * ("neighbours" in self.parameters)
        if self.window_start is None:
            return slot
        return f"{slot}-{self.window_start.strftime('%Y%m%dT%H%M%S')}"

    def placements(self) -> Iterable[Placement]:
        if not self.event_ids:
            return [Placement(self)]
        # Of the neighbourhoods that an event is in, it keeps the one whose centre is nearest.
        central = self.event_ids if self.central_ids is None else self.central_ids
        return [Placement(self, event_id=i) for i in self.event_ids if i in central]


def _step_line(step: Step) -> str:
    line = f"{step.n_pairs:>9}  {step.name}"
    if step.slope is not None:
        line += f": slope {step.slope:.4f}"
    if step.intercept is not None:
        line += f", intercept {round(step.intercept, 5) + 0:.5f} s"
    return line


def _archive(results: Sequence[InSituResult]) -> bytes:
    """The `tls` recipe's arrays, of the largest fit; with several, also of each as 0/vpvs."""
    fitted = {
        n: {
            "dtps": result.samples.dtp,
            "dtss": result.samples.dts,
            "vpvs": result.vpvs,
            "vpvs_bootstrap": result.samples.ratios["points"],
            "vpvs_mean": result.samples.ratios["points"].mean(),
            "vpvs_std": result.std_error,
            "n_pairs": result.n_pairs,
        }
        for n, result in enumerate(results)
        if result.samples is not None and result.method == "tls"
    }
    if not fitted:
        raise OptionError("a .npz archive holds a new fit with `method` tls")
    arrays: dict[str, Any] = dict(fitted[max(fitted, key=lambda n: results[n].n_pairs)])
    for n, own in fitted.items() if len(results) > 1 else ():
        arrays |= {f"{n}/{key}": v for key, v in (own | {"cluster": results[n].cluster}).items()}
    np.savez(content := io.BytesIO(), **arrays)
    return content.getvalue()


class InSituResults(ResultList[InSituResult]):
    """A list of `InSituResult`, which also makes one summary, table, figure or file.

    For the method ``"tls"``, `write` also takes ``.npz``. It holds ``dtps``, ``dtss``, ``vpvs``,
    ``vpvs_bootstrap``, ``vpvs_mean``, ``vpvs_std`` and ``n_pairs`` of the largest fit, and with
    several results also each one's, as ``0/vpvs``, ``0/cluster`` and so on.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> results = vpvs.in_situ("data/insitu/dt.cc", "data/insitu/hypoDD.reloc", window_events=12)
    >>> len(results.to_dataframe()), len(vpvs.InSituResults(results[:1]).to_dataframe())
    (2, 1)
    """

    columns = InSituResult.columns
    formats: ClassVar[Formats] = {**TABLE_FORMATS, ".npz": _archive}

    def __str__(self) -> str:
        return "\n".join(map(str, self)) if len(self) <= _MAX_IN_FULL else _overview(self)

    def _draw(self, ax: "Axes | None") -> "Figure":
        from obspy_vpvs.jobs.insitu import figure, map_figure

        if not self:
            raise InsufficientDataError("nothing to draw: the list is empty")
        placed = [result for result in self if result.latitude is not None]
        if 2 * len(placed) > len(self) > 1 and self[0].window_start is None:
            return map_figure.draw(ax, placed)
        return figure.draw(ax, self)


def _overview(results: Sequence[InSituResult]) -> str:
    """A line for each usable result, a count of the rest, and what the flags mean."""
    usable = [result for result in results if result.is_usable]
    width = max((len(result.label) for result in usable), default=0)
    lines = [f"{len(usable)} of {len(results)} give a usable in-situ Vp/Vs"]
    title = "   Vp/Vs    95% interval  events  stations  latitude  longitude  depth km  flags"
    lines += [" " * width + title] * bool(usable)
    for r in usable:
        place = (
            "" if r.latitude is None else f"{r.latitude:9.4f} {r.longitude:10.4f} {r.depth_km:9.1f}"
        )
        ratio = f"{r.vpvs:7.3f}  {r.ci95[0]:.3f} to {r.ci95[1]:.3f} {r.n_events:7} {r.n_stations:9}"
        lines.append(f"{r.label:<{width}} {ratio} {place:30}  {' '.join(r.flags)}".rstrip())
    causes = Counter(result.flags[0] for result in results if not result.is_usable)
    if causes:
        lines.append(f"the others, which the table and the JSON hold: {counts_text(causes)}")
    raised = {*causes, *(flag for result in usable for flag in result.flags)}
    return "\n".join(lines + [f"{flag}: {text}" for flag, text in FLAGS.items() if flag in raised])
