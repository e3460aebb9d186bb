"""The layers, station terms and hypocentres of a layered model."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any, ClassVar

from obspy import UTCDateTime

from obspy_vpvs.adapters.comments.plain import stored_fields
from obspy_vpvs.jobs.result import Result, ResultList, Row, row_of

METHOD = "joint-inversion"


@dataclass(frozen=True)
class Layer:
    """One layer with its 95% intervals, the rays that cross it and the events in it."""

    top_km: float
    vp_km_s: float
    vs_km_s: float
    vpvs: float
    vp_ci95: tuple[float, float]
    vs_ci95: tuple[float, float]
    vpvs_ci95: tuple[float, float]
    n_rays: int
    n_events: int
    flags: tuple[str, ...]

    def text(self) -> str:
        values = (
            (self.vp_km_s, self.vp_ci95, 2),
            (self.vs_km_s, self.vs_ci95, 2),
            (self.vpvs, self.vpvs_ci95, 3),
        )
        cells = (f"{value:.{n}f} ({low:.{n}f}-{high:.{n}f})" for value, (low, high), n in values)
        line = f"{self.top_km:6.1f}  {'  '.join(cells)} {self.n_events:7}"
        return "  ".join([line, *self.flags])


@dataclass(frozen=True)
class StationTerm(Result):
    """How late a station's P and S come against the layers; NaN without such picks."""

    kind: ClassVar[str] = "model-station"

    station: str
    latitude: float
    longitude: float
    elevation_m: float
    p_term_s: float
    s_term_s: float
    n_p: int
    n_s: int

    def headline(self) -> str:
        return f"{self.station}: P {self.p_term_s:+.2f} s, S {self.s_term_s:+.2f} s"

    def rows(self) -> list[Row]:
        return [asdict(self)]


@dataclass(frozen=True)
class RelocatedEvent(Result):
    """An event's hypocentre in the layered model."""

    kind: ClassVar[str] = "model-event"

    event_id: str
    origin_time: UTCDateTime
    latitude: float
    longitude: float
    depth_km: float
    rms_s: float
    n_picks: int
    method: str = METHOD

    def headline(self) -> str:
        place = f"{self.latitude:.4f} N, {self.longitude:.4f} E, {self.depth_km:.1f} km deep"
        return f"In the layered model at {place}; rms {self.rms_s:.2f} s"

    def rows(self) -> list[Row]:
        return [row_of(self, stored_fields(RelocatedEvent)[:-1])]


class StationTerms(ResultList[StationTerm]):
    """A list of `StationTerm` that is also a table."""

    @classmethod
    def from_plain(cls, values: list[Any]) -> StationTerms:
        return cls(map(StationTerm.from_dict, values))


class RelocatedEvents(ResultList[RelocatedEvent]):
    """A list of `RelocatedEvent` that is also a table."""

    @classmethod
    def from_plain(cls, values: list[Any]) -> RelocatedEvents:
        return cls(map(RelocatedEvent.from_dict, values))
