"""The results of Wadati fits: for a pair, an event and a catalog."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

from obspy_vpvs.adapters.pair_rows import Pair, PairRows
from obspy_vpvs.adapters.plain import stored_fields, to_plain
from obspy_vpvs.adapters.ratio_text import counted, counts_text, ratio_text
from obspy_vpvs.adapters.result import Placement, Result

if TYPE_CHECKING:
    from obspy import UTCDateTime

_EVENTS_SHOWN = 10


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
            f"{self.pair.residual_s:+.2f} s off the Wadati line for its {self.pair.p_phase}"
        )

    def placements(self) -> list[Placement]:
        picks = (self.pair.p_pick_id, self.pair.s_pick_id)
        return [Placement(self, self.event_id, pick_id) for pick_id in picks]


@dataclass(frozen=True)
class Regression:
    """One of HYPOELLIPSE's regressions that puts all the error in one phase."""

    vpvs: float
    std_error: float


@dataclass(frozen=True, kw_only=True)
class _Ratio(Result):
    method: str
    parameters: dict[str, Any]
    vpvs: float
    std_error: float
    ci95: tuple[float, float]
    poisson_ratio: float
    n_pairs: int
    n_stations: int
    flags: tuple[str, ...]
    left_out: dict[str, int]  # picks, by reason
    regressions: dict[str, Regression] = field(default_factory=dict)

    def _headline(self, source: str) -> str:
        flags = f" [{', '.join(self.flags)}]" if self.flags else ""
        return f"{ratio_text(self.vpvs, self.std_error)} from {source}{flags}"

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
class WadatiResult(_Ratio):
    """One event's Vp/Vs and origin time.

    In a joint fit ``vpvs``, its error and its counts are still the event's own, while
    ``origin_time``, ``s_intercept_s`` and the ``pairs`` refer to the line of slope ``joint_vpvs``.
    """

    kind: ClassVar[str] = "wadati"
    event_id: str
    origin_time: UTCDateTime | None
    origin_time_error_s: float
    reference_time: UTCDateTime | None  # the whole minute before the first P
    s_intercept_s: float  # the line's S time at P = reference_time
    joint_vpvs: float | None = None
    pairs: PairRows = field(repr=False)

    @property
    def rejected(self) -> tuple[Pair, ...]:
        """The pairs that lie too far from the line."""
        return tuple(self.pairs[row] for row in self.pairs.column("rejected").nonzero()[0])

    @property
    def line_vpvs(self) -> float:
        """The slope of the line behind the origin time and the residuals."""
        return self.vpvs if self.joint_vpvs is None else self.joint_vpvs

    def headline(self) -> str:
        return self._headline(counted(self.n_stations, "station"))

    def details(self) -> list[str]:
        lines = super().details()
        if self.origin_time is not None:
            basis = "" if self.joint_vpvs is None else f" (with Vp/Vs {self.joint_vpvs:.3f})"
            error = self.origin_time_error_s
            spread = "" if math.isnan(error) else f" +/- {error:.2f} s"
            lines.append(f"origin time: {self.origin_time}{spread}{basis}")
        if self.rejected:
            names = (f"{pair.station} ({pair.residual_s:+.2f} s)" for pair in self.rejected)
            lines.append(f"rejected: {', '.join(names)}")
        return lines

    def stored_values(self) -> dict[str, Any]:
        # A list for each column takes half the room of an object for each pair.
        names = (name for name in stored_fields(WadatiResult) if name != "pairs")
        values = to_plain({name: getattr(self, name) for name in names})
        return {**values, "pairs": self.pairs.lists(None)}

    def placements(self) -> Iterator[Placement]:
        yield Placement(self, self.event_id, clears=(RejectedPair.kind, self.method))
        for pair in self.rejected:
            yield from RejectedPair(self.method, self.event_id, pair, self.line_vpvs).placements()


@dataclass(frozen=True, kw_only=True)
class JointWadatiResult(_Ratio):
    """One Vp/Vs for many events. ``events`` has a result for every event, in the input's order."""

    kind: ClassVar[str] = "wadati-joint"
    n_events: int  # those that bear on the ratio
    n_picks: int  # twice ``n_pairs``, plus all that were left out
    notes: tuple[str, ...] = ()  # what the readers skipped or assumed
    events: tuple[WadatiResult, ...] = field(default=(), repr=False)

    @property
    def origin_time(self) -> UTCDateTime | None:
        """The origin time if there is one event; else see ``events``."""
        return self.events[0].origin_time if len(self.events) == 1 else None

    @property
    def rejected(self) -> tuple[Pair, ...]:
        """The pairs, of all events, that lie too far from the line."""
        return tuple(pair for event in self.events for pair in event.rejected)

    def headline(self) -> str:
        return self._headline(
            f"{counted(self.n_pairs, 'pair')} of {counted(self.n_events, 'event')}"
        )

    def details(self) -> list[str]:
        lines = super().details()
        if len(self.events) <= _EVENTS_SHOWN:
            for event in self.events:
                origin = "" if event.origin_time is None else f", origin {event.origin_time}"
                lines.append(f"{event.event_id}: {event.headline()}{origin}")
        else:
            sound = sum(not event.flags for event in self.events)
            lines.append(
                f"{sound} of {len(self.events)} events have an unflagged ratio of their own"
            )
        return lines

    def stored_values(self) -> dict[str, Any]:
        # Each event's part is stored on that event.
        return replace(self, events=()).to_dict()

    def with_parts(self, results: list[Result]) -> Self:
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
