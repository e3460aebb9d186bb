"""The layers, station terms and hypocentres of a layered model."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass
from typing import ClassVar

from obspy import UTCDateTime

from obspy_vpvs.adapters.comments.plain import stored_fields
from obspy_vpvs.core.model.verdict import UNRESOLVED
from obspy_vpvs.core.wording import counted
from obspy_vpvs.jobs.result import Result, Row, row_of

METHOD = "joint-inversion"


@dataclass(frozen=True)
class Layer:
    """One layer of a `LayeredModel`.

    Attributes
    ----------
    top_km : float
        Below sea level. The first layer reaches up to the stations, and the last has no bottom.
    vp_km_s : float
        The speed of P.
    vs_km_s : float
        The speed of S.
    vpvs : float
        Their ratio.
    vp_ci95 : tuple of float
        The 95% interval of Vp, in km/s.
    vs_ci95 : tuple of float
        The 95% interval of Vs, in km/s.
    vpvs_ci95 : tuple of float
        The 95% interval of the ratio.
    n_rays : int
        The fitted rays that cross the layer.
    n_events : int
        The fitted events that lie in it.
    flags : tuple of str
        Reasons to doubt the layer; see :doc:`/model`.
    """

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

    def text(self, decimals: int = 1) -> str:
        """A line of the printed table, with so many decimals of km."""
        of_vp, of_ratio = UNRESOLVED.ravel()
        cells = (
            _cell(self.vp_km_s, self.vp_ci95, 2, of_vp),
            _cell(self.vs_km_s, self.vs_ci95, 2, max(of_vp, of_ratio)),
            _cell(self.vpvs, self.vpvs_ci95, 3, of_ratio),
        )
        line = f"{self.top_km:z6.{decimals}f}  {'  '.join(cells)} {self.n_events:7}"
        return "  ".join([line, *self.flags])


def _cell(value: float, interval: tuple[float, float], decimals: int, widest: float) -> str:
    low, high = interval
    known = high <= value * math.exp(widest)
    band = f"({low:.{decimals}f}-{high:.{decimals}f})" if known else "unresolved"
    return f"{value:.{decimals}f} {band:<{7 + 2 * decimals}}"


@dataclass(frozen=True)
class WaveResiduals:
    """How well the P or the S picks of the fitted events are matched, without weights."""

    wave: str
    n_picks: int
    n_outliers: int
    rms_s: float
    rms_without_outliers_s: float
    median_s: float  # of their sizes

    def text(self) -> str:
        return (
            f"{self.wave}: rms {self.rms_s:#.3g} s of {self.n_picks} picks, and "
            f"{self.rms_without_outliers_s:#.3g} s without {counted(self.n_outliers, 'outlier')}; "
            f"median {self.median_s:#.3g} s"
        )


@dataclass(frozen=True)
class StationTerm(Result):
    """How late a station's P and S come against the layers.

    Attributes
    ----------
    station : str
        Its name, as ``NET.STA`` if the picks give a network.
    latitude : float
        In degrees north.
    longitude : float
        In degrees east.
    elevation_m : float
        Above sea level.
    p_term_s : float
        The delay of P; NaN without fitted P picks.
    s_term_s : float
        The same for S.
    n_p : int
        The fitted P picks.
    n_s : int
        The fitted S picks.
    p_height_s : float
        What the station's height above the model's ``ground_km`` adds to a P time, on average.
        It is no part of the term, and is for programs that ignore elevations.
    s_height_s : float
        The same for S.
    """

    kind: ClassVar[str] = "model-station"

    station: str
    latitude: float
    longitude: float
    elevation_m: float
    p_term_s: float
    s_term_s: float
    n_p: int
    n_s: int
    p_height_s: float = math.nan
    s_height_s: float = math.nan

    def of_wave(self, wave: str) -> tuple[float, float, int]:
        """The term, the height's time and the number of picks, for "P" or "S"."""
        if wave == "P":
            return self.p_term_s, self.p_height_s, self.n_p
        return self.s_term_s, self.s_height_s, self.n_s

    def headline(self) -> str:
        return f"{self.station}: P {self.p_term_s:+.2f} s, S {self.s_term_s:+.2f} s"

    def rows(self) -> list[Row]:
        return [asdict(self)]


@dataclass(frozen=True)
class RelocatedEvent(Result):
    """An event's hypocentre in the layered model.

    Attributes
    ----------
    event_id : str
        The event's id in the catalog.
    origin_time : UTCDateTime
        When it happened.
    latitude : float
        In degrees north.
    longitude : float
        In degrees east.
    depth_km : float
        Below sea level.
    rms_s : float
        Of the residuals, without outliers.
    n_picks : int
        The picks that are no outliers.
    horizontal_error_km : float
        The standard error of the epicentre, in the direction in which it is largest.
    depth_error_km : float
        The standard error of the depth. Like the others, it takes the layers as right.
    time_error_s : float
        The standard error of the origin time.
    gap_deg : float
        The widest angle without a station.
    nearest_km : float
        From the epicentre to the nearest station with a pick.
    fitted : bool
        Whether the layers were fitted to this event too.
    flags : tuple of str
        ``at_surface`` if the picks would put the event in the air.
    method : str
        The method's name.
    """

    kind: ClassVar[str] = "model-event"

    event_id: str
    origin_time: UTCDateTime
    latitude: float
    longitude: float
    depth_km: float
    rms_s: float
    n_picks: int
    method: str = METHOD
    horizontal_error_km: float = math.nan
    depth_error_km: float = math.nan
    time_error_s: float = math.nan
    gap_deg: float = math.nan
    nearest_km: float = math.nan
    fitted: bool = True
    flags: tuple[str, ...] = ()

    def headline(self) -> str:
        place = f"{self.latitude:.4f} N, {self.longitude:.4f} E, {self.depth_km:.1f} km deep"
        return f"In the layered model at {place}; rms {self.rms_s:.2f} s"

    def rows(self) -> list[Row]:
        return [row_of(self, [name for name in stored_fields(RelocatedEvent) if name != "method"])]
