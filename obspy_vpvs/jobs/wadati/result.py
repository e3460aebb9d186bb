"""The results of Wadati fits: for a pair, an event and a catalog."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np

from obspy_vpvs.adapters.comments.plain import stored_fields, to_plain
from obspy_vpvs.adapters.comments.storable import ByEvent, Placement, Storable
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.ratio import PooledRatio, Ratio
from obspy_vpvs.core.wording import counted, counts_text, seconds_text
from obspy_vpvs.jobs.result import Result, Row, row_of
from obspy_vpvs.jobs.wadati.pairs import Pair, PairRows, Readings

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from obspy import UTCDateTime

_EVENTS_SHOWN = 10
# Fitting more events one by one would take longer than all the rest.
EVENTS_COUNTED = 10_000


@dataclass(frozen=True)
class RejectedPair(Result):
    """What both picks of a rejected pair are told. The line cannot say which of them is wrong."""

    kind: ClassVar[str] = "wadati-pair"
    method: str
    event_id: str
    pair: Pair
    vpvs: float

    def headline(self) -> str:
        return (
            f"Left out of Vp/Vs: {self.pair.s_phase} at {self.pair.station} is "
            f"{seconds_text(self.pair.residual_s, '+')} off the Wadati line "
            f"for its {self.pair.p_phase}"
        )

    def rows(self) -> list[Row]:
        return [{"event_id": self.event_id, **asdict(self.pair)}]

    def placements(self) -> list[Placement]:
        picks = (self.pair.p_pick_id, self.pair.s_pick_id)
        return [Placement(self, self.event_id, pick_id) for pick_id in picks]


@dataclass(frozen=True)
class Regression:
    """One of HYPOELLIPSE's regressions that puts all the error in one phase."""

    vpvs: float
    std_error: float


@dataclass(frozen=True, kw_only=True)
class _Fit(Ratio, Result):
    columns: ClassVar[Sequence[str]] = (
        *("event_id", "origin_time", "origin_time_error_s"),
        *("vpvs", "std_error", "ci95_low", "ci95_high", "poisson_ratio"),
        *("n_pairs", "n_stations", "n_rejected", "joint_vpvs", "method", "flags"),
    )

    method: str
    parameters: dict[str, Any]
    n_stations: int
    left_out: dict[str, int]
    regressions: dict[str, Regression] = field(default_factory=dict)

    def details(self) -> list[str]:
        lines = [f"method: {self.method}"]
        if not math.isnan(self.ci95[0]):
            lines.append(f"95% interval: {self.ci95[0]:.3f} to {self.ci95[1]:.3f}")
        if not math.isnan(self.poisson_ratio):
            lines.append(f"Poisson's ratio: {self.poisson_ratio:.3f}")
        for name, fit in self.regressions.items():
            title = name.upper().replace("_ON_", " on ")
            lines.append(f"{title}: {fit.vpvs:.4f} +/- {fit.std_error:.4f}")
        if self.left_out:
            lines.append(f"picks left out: {counts_text(self.left_out)}")
        return lines


@dataclass(frozen=True, kw_only=True)
class WadatiResult(_Fit):
    """One event's Vp/Vs and origin time. Its table is one row.

    Attributes
    ----------
    vpvs : float
        The event's own Vp/Vs, also in a joint fit; NaN if it gives none.
    std_error : float
        Its standard error.
    ci95 : tuple of float
        The two ends of its 95% interval.
    poisson_ratio : float
        The Poisson's ratio that follows from it.
    flags : tuple of str
        Reasons to doubt the result; see :doc:`/wadati`.
    event_id : str
        The event's id in the catalog.
    origin_time : UTCDateTime
        Where the line of slope `line_vpvs` has S equal to P.
    origin_time_error_s : float
        Its standard error, in s.
    joint_vpvs : float
        In a joint fit, the common ratio, from which the origin time then comes.
    pairs : sequence of Pair
        Each station's P and S.
    n_pairs : int
        The pairs that the fit uses.
    n_stations : int
        The stations of those pairs.
    reference_time : UTCDateTime
        The whole minute before the first P, from which the pairs' times count.
    s_intercept_s : float
        The line's S time, in s, for a P at that minute.
    left_out : dict
        The number of picks that were not used, by reason.
    regressions : dict
        Of the method ``"hypoellipse"``: the ratio and error of its fits ``s_on_p`` and ``p_on_s``.
    method : str
        The method's name.
    parameters : dict
        The options that were used.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> event = vpvs.wadati("data/tables/hypoellipse_1987_alaska.csv", "hypoellipse")
    >>> event.headline()
    'Vp/Vs 1.767 +/- 0.025 from 8 stations'
    """

    kind: ClassVar[str] = "wadati"
    event_id: str
    origin_time: UTCDateTime | None
    origin_time_error_s: float
    reference_time: UTCDateTime | None
    s_intercept_s: float
    joint_vpvs: float | None = None
    pairs: PairRows = field(repr=False)

    @property
    def rejected(self) -> tuple[Pair, ...]:
        """The pairs that lie too far from the line."""
        return tuple(
            map(self.pairs.__getitem__, self.pairs.column("rejected").nonzero()[0].tolist())
        )

    @property
    def line_vpvs(self) -> float:
        """The slope of the line behind the origin time and the residuals."""
        return self.vpvs if self.joint_vpvs is None else self.joint_vpvs

    def headline(self) -> str:
        return self.text(counted(self.n_stations, "station"))

    def details(self) -> list[str]:
        lines = super().details()
        if self.origin_time is not None:
            basis = "" if self.joint_vpvs is None else f" (with Vp/Vs {self.joint_vpvs:.3f})"
            error = self.origin_time_error_s
            spread = "" if math.isnan(error) else f" +/- {seconds_text(error)}"
            lines.append(f"origin time: {_time_text(self.origin_time)}{spread}{basis}")
        if self.rejected:
            names = (
                f"{pair.station} ({seconds_text(pair.residual_s, '+')})" for pair in self.rejected
            )
            lines.append(f"rejected: {', '.join(names)}")
        return lines

    def rows(self) -> list[Row]:
        return [row_of(self, self.columns, n_rejected=int(self.pairs.column("rejected").sum()))]

    def _draw(self, ax: Axes | None) -> Figure:
        from obspy_vpvs.jobs.wadati.figure import draw_event

        if not self.pairs:
            raise InsufficientDataError(f"nothing to draw: {self.event_id} has no P-S pair")
        slope = math.nan if self.origin_time is None else self.line_vpvs
        return draw_event(
            ax, _readings([self]), self, slope, self.method, self.event_id, self.headline()
        )

    def stored_values(self) -> dict[str, Any]:
        # A list for each column takes half the room of an object for each pair.
        names = (name for name in stored_fields(WadatiResult) if name != "pairs")
        values = to_plain({name: getattr(self, name) for name in names})
        return {**values, "pairs": self.pairs.lists(None)}

    def placements(self) -> Iterator[Placement]:
        yield Placement(self, self.event_id, clears=(RejectedPair.kind, self.method))
        for pair in self.rejected:
            yield from RejectedPair(self.method, self.event_id, pair, self.line_vpvs).placements()


class LazyResults(Sequence[WadatiResult]):
    """Like a tuple of the events' results, but each is made when it is asked for."""

    ids: Sequence[str]

    def in_passing(self, row: int) -> WadatiResult:
        """One event's result, which is not kept if the events are gone through in order."""
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class JointWadatiResult(_Fit, PooledRatio):
    """One Vp/Vs for many events. Its table has a row for each event.

    Attributes
    ----------
    vpvs : float
        The Vp/Vs that all events share.
    std_error : float
        Its standard error.
    ci95 : tuple of float
        The two ends of its 95% interval.
    poisson_ratio : float
        The Poisson's ratio that follows from it.
    flags : tuple of str
        Reasons to doubt the result; see :doc:`/wadati`.
    std_error_events : float
        The part of the error that other events would change. Use it to compare subsets that the
        same stations see.
    std_error_stations : float
        The part that other stations would change. The two add in quadrature.
    without_station : dict
        A station that alone moves the ratio by more than its error, and the ratio without it.
    events : sequence of WadatiResult
        One for every event, in the input's order.
    n_pairs : int
        The P-S pairs that the fit uses.
    n_events : int
        The events that bear on the slope.
    n_stations : int
        The stations of those pairs.
    n_picks : int
        All picks that were given: twice ``n_pairs``, plus those left out.
    left_out : dict
        The number of picks that were not used, by reason.
    notes : tuple of str
        What the readers skipped or assumed.
    regressions : dict
        Of the method ``"hypoellipse"``: the ratio and error of its fits ``s_on_p`` and ``p_on_s``.
    method : str
        The method's name.
    parameters : dict
        The options that were used.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> result = vpvs.wadati_joint("data/yoshiyama1957.xml")
    >>> result.n_events, round(result.events[0].vpvs, 1)
    (9, 1.7)
    """

    kind: ClassVar[str] = "wadati-joint"
    n_picks: int
    without_station: dict[str, float] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    events: Sequence[WadatiResult] = field(default=(), repr=False)

    @property
    def origin_time(self) -> UTCDateTime | None:
        """The origin time if there is one event; else see ``events``."""
        return self.events[0].origin_time if len(self.events) == 1 else None

    @property
    def rejected(self) -> tuple[Pair, ...]:
        """The pairs, of all events, that lie too far from the line."""
        return tuple(pair for event in self.events for pair in event.rejected)

    def headline(self) -> str:
        return self.text(f"{counted(self.n_pairs, 'pair')} of {counted(self.n_events, 'event')}")

    def details(self) -> list[str]:
        lines = super().details()
        lines[2:2] = self.error_text(self.without_station)
        if len(self.events) <= _EVENTS_SHOWN:
            for event in self.events:
                origin = (
                    "" if event.origin_time is None else f", origin {_time_text(event.origin_time)}"
                )
                lines.append(f"{event.event_id}: {event.headline()}{origin}")
        elif len(self.events) <= EVENTS_COUNTED:
            sound = sum(not event.flags for event in self.events)
            lines.append(
                f"{sound} of {len(self.events)} events have an unflagged ratio of their own"
            )
        return lines

    def rows(self) -> list[Row]:
        events = self.events
        each = (
            map(events.in_passing, range(len(events)))
            if isinstance(events, LazyResults)
            else events
        )
        return [row for event in each for row in event.rows()]

    def _draw(self, ax: Axes | None) -> Figure:
        from obspy_vpvs.jobs.wadati.figure import draw_joint

        # A lone pair sets its own origin time, and would lie on the line by construction.
        events = [event for event in self.events if (~event.pairs.column("rejected")).sum() > 1]
        if not events:
            raise InsufficientDataError(
                "nothing to draw: the events' results are not with this one"
            )
        if len(events) == 1:
            return events[0]._draw(ax)
        return draw_joint(ax, _readings(events), self, events, self.method, self.headline())

    def stored_values(self) -> dict[str, Any]:
        # Each event's part is stored on that event.
        return replace(self, events=()).to_dict()

    def with_parts(self, results: Sequence[Storable]) -> Self:
        return replace(
            self,
            events=tuple(
                result
                for result in results
                if isinstance(result, WadatiResult)
                and (result.method, result.joint_vpvs) == (self.method, self.vpvs)
            ),
        )

    def placements(self) -> Iterator[Placement]:
        yield Placement(self)
        for event in self.events:
            yield from event.placements()

    def placements_by_event(self) -> ByEvent | None:
        if not isinstance(events := self.events, LazyResults):
            return None

        def of_event(row: int) -> Iterator[Placement]:
            return events.in_passing(row).placements()

        makers: dict[str, Callable[[], Iterable[Placement]]]
        makers = {name: partial(of_event, row) for row, name in enumerate(events.ids)}
        return ByEvent([Placement(self)], makers)


def _readings(events: Sequence[WadatiResult]) -> Readings:
    """The events' pairs; without an origin time, P counts from the first P."""

    def joined(name: str) -> Any:
        return np.concatenate([event.pairs.column(name) for event in events])

    zeros = [
        event.pairs[0].p_time_s
        if event.origin_time is None or event.reference_time is None
        else event.origin_time - event.reference_time
        for event in events
    ]
    p = joined("p_time_s")
    return Readings(
        p - np.repeat(zeros, [len(event.pairs) for event in events]),
        joined("s_time_s") - p,
        *map(joined, ("p_error_s", "s_error_s", "residual_s", "rejected", "station")),
    )


def _time_text(time: UTCDateTime) -> str:
    return f"{time + 0.005!s:.22}Z"
