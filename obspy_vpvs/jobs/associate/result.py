"""The result of grouping loose picks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.adapters.comments.storable import ByEvent, Placement
from obspy_vpvs.core.associate.rule import Rule
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.records import PickRecord
from obspy_vpvs.io.catalogs.columns import PickColumns, Picks
from obspy_vpvs.io.output import TABLE_FORMATS, Formats
from obspy_vpvs.jobs.associate.events import QUAKEML_ENDINGS, commented
from obspy_vpvs.jobs.result import Row, row_of
from obspy_vpvs.jobs.wadati.result import JointWadatiResult

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from obspy import Catalog


@dataclass(frozen=True, kw_only=True)
class Association(JointWadatiResult):
    """Earthquakes made of loose picks, with their joint fit. Its table has a row for each pick.

    `write` also takes ``.xml``, for QuakeML with the fit as comments.

    Attributes
    ----------
    vpvs : float
        The events' common Vp/Vs.
    std_error : float
        Its standard error, which allows for the grouping.
    ci95 : tuple of float
        The two ends of its 95% interval.
    poisson_ratio : float
        The Poisson's ratio that follows from it.
    flags : tuple of str
        Reasons to doubt the result; see :doc:`/associate`.
    std_error_events : float
        The part of the error that other events would change. Use it to compare subsets that the
        same stations see.
    std_error_stations : float
        The part that other stations would change. The two add in quadrature.
    without_station : dict
        A station that alone moves the ratio by more than its error, and the ratio without it.
    events : sequence of WadatiResult
        The earthquakes that were found, with their origin times.
    chance_share : float
        The estimated fraction of them that are chance, or that mix the picks of several
        earthquakes.
    min_stations : int
        The stations that an event needed.
    assumed_vpvs : float
        The ratio with which the picks were grouped in the end.
    start_vpvs : float
        The ratio that was given, which has no effect on the result.
    max_s_minus_p_s : float
        The longest S−P that was allowed, in s.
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
    >>> result = vpvs.associate("data/loose_picks.csv")
    >>> len(result.to_catalog()), result.chance_share < 0.1
    (40, True)
    """

    kind: ClassVar[str] = "association"
    columns: ClassVar[Sequence[str]] = (
        *("event_id", "origin_time", "network", "station", "location", "channel", "phase", "time"),
        *("uncertainty", "time_weight", "probability", "reason"),
    )
    formats: ClassVar[Formats] = {
        **TABLE_FORMATS,
        **dict.fromkeys(QUAKEML_ENDINGS, lambda result: result._quakeml()),
    }

    min_stations: int
    chance_share: float
    start_vpvs: float
    assumed_vpvs: float
    max_s_minus_p_s: float
    _grouped: PickColumns | None = transient()
    _others: Iterable[PickRecord] = transient(())
    _reasons: Sequence[str] = transient(())

    @classmethod
    def of(
        cls,
        fit: JointWadatiResult,
        rule: Rule,
        start_vpvs: float,
        grouped: PickColumns,
        others: Picks,
        reasons: Sequence[str],
    ) -> Self:
        """From the fit of the ``grouped`` picks, and the ``others`` with their reasons."""
        note = f"associated: {_chance_text(rule.min_stations, rule.chance_share)}"
        whole = replace(
            rule.allowed_for(fit),
            n_picks=fit.n_picks + len(others),
            left_out=dict(Counter(fit.left_out) + Counter(reasons)),
            notes=(*fit.notes, note),
        )
        return cls(
            **_joint_fields(whole),
            min_stations=rule.min_stations,
            chance_share=round(rule.chance_share, 4),
            start_vpvs=start_vpvs,
            assumed_vpvs=round(rule.scales.vpvs, 6),
            max_s_minus_p_s=round(rule.scales.max_s_minus_p_s, 6),
            _grouped=grouped,
            _others=others,
            _reasons=reasons,
        )

    @property
    def fit(self) -> JointWadatiResult:
        """The joint fit, whose table has a row for each event."""
        return JointWadatiResult(**_joint_fields(self))

    def to_catalog(self) -> Catalog:
        """The events with their picks, and the fit as comments."""
        from io import BytesIO

        from obspy import read_events

        return read_events(BytesIO(self._quakeml()), format="QUAKEML")

    def details(self) -> list[str]:
        return [
            _chance_text(self.min_stations, self.chance_share),
            f"grouped with Vp/Vs {self.assumed_vpvs:.3f} "
            f"and S-P up to {self.max_s_minus_p_s:.4g} s",
            *super().details(),
        ]

    def rows(self) -> list[Row]:
        origins = {event.event_id: event.origin_time for event in self.events}
        picks: list[tuple[str | None, PickRecord, str | None]]
        picks = [
            (event.id, pick, None) for event in self._events().records() for pick in event.picks
        ]
        picks += [
            (None, pick, reason) for pick, reason in zip(self._others, self._reasons, strict=True)
        ]
        return [
            row_of(
                pick, self.columns, event_id=name, origin_time=origins.get(name or ""),
                time=utc(pick.time), time_weight=pick.weight, reason=reason,
            )
            for name, pick, reason in picks
        ]  # fmt: skip

    def placements(self) -> Iterator[Placement]:
        return self.fit.placements()

    def placements_by_event(self) -> ByEvent | None:
        return self.fit.placements_by_event()

    def _events(self) -> PickColumns:
        if self._grouped is None:
            raise InputError("this summary was rebuilt from a dict, and holds no picks")
        return self._grouped

    def _quakeml(self) -> bytes:
        return commented(self._events().batches(), self)

    def _draw(self, ax: Axes | None) -> Figure:
        from obspy_vpvs.jobs.associate.figure import draw_picks, panels

        if ax is not None:
            return super()._draw(ax)
        picks, line = panels()
        draw_picks(picks, list(self._events().records()), list(self._others))
        return super()._draw(line)


def _joint_fields(fit: JointWadatiResult) -> dict[str, Any]:
    return {field.name: getattr(fit, field.name) for field in fields(JointWadatiResult)}


def _chance_text(min_stations: int, share: float) -> str:
    return f"events need {min_stations} stations; about {share:.1%} of them are chance or mixed"
