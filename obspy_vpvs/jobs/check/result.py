"""The result of checking a catalog's picks."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

from obspy_vpvs.adapters.comments.plain import stored_fields, to_plain, transient
from obspy_vpvs.adapters.comments.storable import Placement, Storable
from obspy_vpvs.core.check.curve import Curve
from obspy_vpvs.core.check.review import Review
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wording import counted, counts_text, p_text, seconds_text
from obspy_vpvs.jobs.result import Result, Row

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

METHOD = "residuals"
_STATIONS_SHOWN = 10


@dataclass(frozen=True, kw_only=True)
class Finding(Result):
    """A suspect reading in a `PickCheck`.

    Attributes
    ----------
    event_id : str
        The event's id in the catalog.
    station : str
        The station's name.
    fault : str
        ``"P"``, ``"S"``, ``"clock"`` or, without a distance, ``"unknown"``.
    probability : float
        Of this fault, among the three.
    error_s : float
        How late the faulty pick or clock is, in s.
    wadati_residual_s : float
        The S time less the Wadati line's, in s.
    curve_residual_s : float
        The P time less that of the curve of time against distance, in s.
    distance_km : float
        From the epicentre to the station.
    p_pick_id : str
        The P pick's id.
    s_pick_id : str
        The S pick's id.
    method : str
        The method's name.
    """

    kind: ClassVar[str] = "check-finding"
    event_id: str
    station: str
    fault: str
    probability: float
    error_s: float
    wadati_residual_s: float
    curve_residual_s: float
    distance_km: float
    p_pick_id: str
    s_pick_id: str
    method: str = METHOD

    def headline(self) -> str:
        if self.fault == "unknown":
            off = f"S-P is {seconds_text(self.wadati_residual_s, '+')} off the Wadati line"
            return f"Suspect reading at {self.station}: {off}"
        what = "clock" if self.fault == "clock" else f"{self.fault} pick"
        side = "late" if self.error_s > 0 else "early"
        return (
            f"Suspect {what} at {self.station}: about {seconds_text(abs(self.error_s))} {side} "
            f"(probability {self.probability:.2f})"
        )

    def rows(self) -> list[Row]:
        return [to_plain(self)]

    def placements(self) -> list[Placement]:
        picks = {"P": [self.p_pick_id], "S": [self.s_pick_id]}
        blamed = picks.get(self.fault, [self.p_pick_id, self.s_pick_id])
        return [Placement(self, self.event_id, pick_id) for pick_id in blamed]


@dataclass(frozen=True)
class StationRecord:
    """A station that is off again and again."""

    station: str
    n_readings: int
    n_suspect: int
    fault: str | None  # the commonest among its suspect readings
    median_residual_s: float  # on the Wadati line

    def text(self) -> str:
        mostly = f", mostly {self.fault}" if self.fault not in (None, "unknown") else ""
        return (
            f"{self.station}: {self.n_suspect} of {self.n_readings} readings suspect{mostly}; "
            f"median S residual {seconds_text(self.median_residual_s, '+')}"
        )


@dataclass(frozen=True)
class Comparison:
    """Two parts of the catalog, each with its ratio, and the p-value of their being equal."""

    names: tuple[str, str]
    ratios: tuple[PooledRatio, PooledRatio]
    p_value: float

    def text(self) -> str:
        sides = (
            f"{name} {ratio.text()}" for name, ratio in zip(self.names, self.ratios, strict=True)
        )
        test = "" if math.isnan(self.p_value) else f" ({p_text(self.p_value)})"
        return "; ".join(sides) + test


@dataclass(frozen=True, kw_only=True)
class PickCheck(Result):
    """The verdict on a catalog's picks. Its table has a row for each suspect reading.

    Attributes
    ----------
    findings : tuple of Finding
        The suspect readings.
    n_readings : int
        The P-S pairs that were judged.
    n_suspect : int
        How many of them are suspect.
    stations : tuple
        The stations that are off again and again, each with its ``station`` and usual ``fault``.
    vpvs : float
        The slope of the Wadati line on which the readings were judged.
    curves : tuple
        The curves of P time against distance on which they were judged.
    comparisons : tuple
        The ratios of two parts, by ``"phase"`` and by ``"depth"``, where both have data. The phases
        are Pg and Sg against Pn and Sn; plain P and S are on neither side.
    notes : tuple of str
        What the readers skipped or assumed.
    method : str
        The method's name.
    parameters : dict
        The options that were used.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> table = vpvs.check_picks("data/swarm.csv").to_dataframe()
    >>> round(float(table[table.fault == "clock"].error_s.median()), 1)
    1.5
    """

    kind: ClassVar[str] = "check"
    columns: ClassVar[Sequence[str]] = (*stored_fields(Finding)[:-1], "station_often_off")
    method: str = METHOD
    parameters: dict[str, Any]
    vpvs: float
    n_readings: int
    n_suspect: int
    curves: dict[str, Curve]
    stations: tuple[StationRecord, ...]
    comparisons: dict[str, Comparison]
    notes: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = field(default=(), repr=False)
    warned: tuple[str, ...] = transient(())
    event_ids: tuple[str, ...] = transient(())
    review: Review | None = transient()

    def headline(self) -> str:
        return (
            f"{self.n_suspect} of {counted(self.n_readings, 'reading')} suspect; "
            f"{counted(len(self.stations), 'station')} off again and again"
        )

    def details(self) -> list[str]:
        lines = [f"Wadati line: Vp/Vs {self.vpvs:.3f}"]
        lines += [
            f"P curve, {name} events: v = {curve.velocity_km_s:.2f} km/s, "
            f"h = {curve.height_km:.3g} km, c = {seconds_text(curve.offset_s, '+')}"
            for name, curve in self.curves.items()
        ]
        if self.findings:
            lines.append(f"faults: {counts_text(Counter(f.fault for f in self.findings))}")
        if len(self.findings) <= _STATIONS_SHOWN:
            lines += [f"{finding.event_id}: {finding.headline()}" for finding in self.findings]
        lines += [station.text() for station in self.stations[:_STATIONS_SHOWN]]
        if len(self.stations) > _STATIONS_SHOWN:
            lines.append(f"and {len(self.stations) - _STATIONS_SHOWN} more stations")
        lines += [comparison.text() for comparison in self.comparisons.values()]
        return lines + [note for note in self.notes if note not in self.warned]

    def rows(self) -> list[Row]:
        habitual = {record.station for record in self.stations}
        return [to_plain(f) | {"station_often_off": f.station in habitual} for f in self.findings]

    def _draw(self, ax: "Axes | None") -> "Figure":
        from obspy_vpvs.jobs.check.figure import draw

        if self.review is None:
            raise InsufficientDataError("a stored check keeps no residuals to draw; run it again")
        sides = [s for c in self.comparisons.values() for s in zip(c.names, c.ratios, strict=True)]
        return draw(ax, self.review, [r.station for r in self.stations], sides, self.headline())

    def stored_values(self) -> dict[str, Any]:
        # Each finding is stored on its picks.
        return replace(self, findings=()).to_dict()

    def with_parts(self, results: Sequence[Storable]) -> Self:
        once = {(r.event_id, r.p_pick_id): r for r in results if isinstance(r, Finding)}
        event_order = {event_id: i for i, event_id in enumerate(dict.fromkeys(e for e, _ in once))}
        findings = sorted(
            once.values(), key=lambda f: (event_order[f.event_id], f.station, f.p_pick_id)
        )
        return replace(self, findings=tuple(findings))

    def placements(self) -> Iterator[Placement]:
        yield Placement(self)
        for event_id in self.event_ids:
            yield Placement(None, event_id, clears=(Finding.kind, METHOD))
        for finding in self.findings:
            yield from finding.placements()
