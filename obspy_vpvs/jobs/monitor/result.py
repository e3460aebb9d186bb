"""The result of monitoring: ratios in bins, for each way of cutting the catalog."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wording import counted, counts_text, p_text
from obspy_vpvs.jobs.monitor.views import Places, View
from obspy_vpvs.jobs.result import Result, Row, row_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


@dataclass(frozen=True, kw_only=True)
class MonitorResult(PooledRatio, Result):
    """The overall ratio, and the ratios of parts. Its table has a row for each bin of each view.

    Attributes
    ----------
    vpvs : float
        The Vp/Vs of all events together, as `wadati_joint` gives it.
    std_error : float
        Its standard error.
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
    without_station : dict
        A station that alone moves the ratio by more than its error, and the ratio without it.
    vpvs_after_terms : float
        The same after the stations' delays are taken off. The bins lie about this value, and the
        figure shows it.
    significant : bool
        Whether the ratio changes with time in a way that place cannot explain.
    p_value : float
        The probability of so clear a change if there were none.
    views : tuple of View
        The ways in which the catalog was cut; see `view`. The first is the figure's main panel.
    n_pairs : int
        The P-S pairs that the overall fit uses.
    n_events : int
        Their events.
    left_out : dict
        The number of picks that were not used, by reason.
    notes : tuple of str
        What the readers skipped or assumed.
    method : str
        The method's name.
    parameters : dict
        The options that were used.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> step = vpvs.monitor("data/swarm.csv").view("time").step
    >>> round(step.before.vpvs, 2), round(step.after.vpvs, 2)
    (1.72, 1.76)
    """

    kind: ClassVar[str] = "monitor"
    columns: ClassVar[Sequence[str]] = (
        *("by", "cluster", "start", "end", "top_km", "bottom_km", "south", "north", "west", "east"),
        *("station", "term_s", "term_error_s", "vpvs", "std_error", "ci95_low", "ci95_high"),
        *("poisson_ratio", "n_pairs", "n_events", "p_value", "flags"),
    )
    method: str
    parameters: dict[str, Any]
    significant: bool
    p_value: float | None
    views: tuple[View, ...]
    left_out: dict[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    without_station: dict[str, float] = field(default_factory=dict)
    vpvs_after_terms: float | None = None
    places: Places | None = transient()
    warned: tuple[str, ...] = transient(())

    def view(self, by: str) -> View:
        """The view "time", "depth", "map" or "station"; of the first cluster if there are many."""
        for view in self.views:
            if view.by == by:
                return view
        raise InputError(f"no view by {by!r}; there are: {', '.join(v.by for v in self.views)}")

    def headline(self) -> str:
        return self._headline(self.text())

    def _headline(self, ratio: str) -> str:
        verdict = f"{'' if self.significant else 'no '}significant change with time"
        test = "" if self.p_value is None else f"; {verdict} ({p_text(self.p_value)})"
        test = next((f"; {view.verdict()}" for view in self.views if view.flags), test)
        several = len({view.cluster for view in self.views}) > 1
        ratio = f"Vp/Vs of {len(self.views)} clusters" if several else ratio
        return f"{ratio} from {counted(self.n_events, 'event')}{test}"

    def details(self) -> list[str]:
        lines = []
        if math.isfinite(self.ci95[0]):
            lines.append(f"95% interval: {self.ci95[0]:.3f} to {self.ci95[1]:.3f}")
            lines += self.error_text(self.without_station)
        if self.vpvs_after_terms is not None:
            level = f"{self.vpvs_after_terms:.3f}"
            lines.append(f"the errors below are for comparing parts; together those give {level}")
        lines += [line for view in self.views for line in view.summary()]
        left_out = [f"picks left out: {counts_text(self.left_out)}"] if self.left_out else []
        return lines + left_out + [note for note in self.notes if note not in self.warned]

    def rows(self) -> list[Row]:
        return [
            row_of(part, self.columns, by=view.by, cluster=view.cluster)
            for view in self.views
            for part in view.bins
        ]

    def _draw(self, ax: "Axes | None") -> "Figure":
        from obspy_vpvs.jobs.monitor.figure import draw

        # The bins lie about the ratio after station terms, so the title gives that one too.
        level = self.vpvs_after_terms or self.vpvs
        ratio = f"Vp/Vs {level:.3f} after station terms," if self.vpvs_after_terms else self.text()
        return draw(ax, self.views, level, self.places, self._headline(ratio))
