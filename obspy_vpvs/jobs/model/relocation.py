"""The user's catalog, with a new Origin on each event that was located in the layers."""

import hashlib
import io
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from obspy.core.event import Arrival, Catalog, Event, Origin, OriginQuality, OriginUncertainty

from obspy_vpvs.adapters.catalog import catalog_of, id_text
from obspy_vpvs.adapters.comments.text import ID_ROOT
from obspy_vpvs.core.errors import warn
from obspy_vpvs.core.ids import distinct_ids
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.wording import counted
from obspy_vpvs.io.catalogs.export import exported
from obspy_vpvs.io.catalogs.sources import CatalogFiles, read_catalog
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.valid import made_valid
from obspy_vpvs.jobs.model.parts import METHOD, RelocatedEvent

_ORIGIN_IDS = f"{ID_ROOT}model-origin/"


class Reading(NamedTuple):
    """One pick as the new origin sees it. An outlier has the weight 0."""

    pick_id: str
    station: str
    phase: str
    residual_s: float
    term_s: float
    weight: float
    distance_km: float
    azimuth_deg: float


@dataclass(frozen=True)
class Relocation:
    """What new Origins need besides the hypocentres."""

    source: CatalogFiles | Catalog
    readings: dict[str, list[Reading]]  # by event id
    stations: list[str]
    parameters: dict[str, Any]  # of the fit

    def catalog(self, hypocentres: Sequence[RelocatedEvent]) -> Catalog:
        """A copy of the source. The new origin is preferred, and replaces an earlier of ours."""
        is_files = isinstance(self.source, CatalogFiles)
        catalog = read_catalog(self.source) if is_files else catalog_of(self.source).copy()
        by_id = {one.event_id: one for one in hypocentres}
        ids = distinct_ids([id_text(event.resource_id) for event in catalog])
        for event, event_id in zip(catalog, ids, strict=True):
            if event_id in by_id:
                origin = _origin(event, by_id[event_id], self.readings[event_id])
                others = [old for old in event.origins if old.resource_id != origin.resource_id]
                event.origins, event.preferred_origin_id = [*others, origin], origin.resource_id
        return catalog

    def content(self, hypocentres: Sequence[RelocatedEvent], format: str) -> bytes:
        """That catalog as a file in one of ObsPy's formats."""
        catalog, name = self.catalog(hypocentres), "the relocated events"
        if format == "QUAKEML":
            content = io.BytesIO(exported(catalog, format, name, self))
            return b"".join(made_valid(XmlBytes(content, name)))
        located = [e for e in catalog if id_text(e.preferred_origin_id).startswith(_ORIGIN_IDS)]
        if n_others := len(catalog) - len(located):
            warn(f"{format} leaves out {counted(n_others, 'event')} that could not be located")
        return exported(Catalog(located), format, name, self, self.stations)


def _origin(event: Event, found: RelocatedEvent, readings: list[Reading]) -> Origin:
    digest = hashlib.sha1(found.event_id.encode(errors="replace"), usedforsecurity=False)
    origin_id = _ORIGIN_IDS + digest.hexdigest()[:16]
    pick_ids = distinct_ids([id_text(pick.resource_id) for pick in event.picks])
    picks = dict(zip(pick_ids, event.picks, strict=True))
    arrivals = [
        Arrival(
            resource_id=f"{origin_id}/{number}",
            pick_id=picks[one.pick_id].resource_id,
            phase=one.phase,
            time_residual=one.residual_s,
            time_correction=one.term_s,
            time_weight=one.weight,
            distance=one.distance_km / KM_PER_DEGREE,
            azimuth=one.azimuth_deg,
        )
        for number, one in enumerate(readings, 1)
    ]
    is_known = found.n_picks > 0
    return Origin(
        resource_id=origin_id,
        method_id=f"{ID_ROOT}model/{METHOD}",
        time=found.origin_time,
        time_errors={"uncertainty": found.time_error_s},
        latitude=found.latitude,
        longitude=found.longitude,
        depth=round(1000 * found.depth_km, 3),
        depth_errors={"uncertainty": round(1000 * found.depth_error_km, 3)},
        depth_type="other" if "at_surface" in found.flags else "from location",
        evaluation_mode="automatic",
        origin_uncertainty=OriginUncertainty(
            horizontal_uncertainty=round(1000 * found.horizontal_error_km, 3),
            preferred_description="horizontal uncertainty",
        ),
        quality=OriginQuality(
            associated_phase_count=len(readings),
            used_phase_count=found.n_picks,
            used_station_count=len({one.station for one in readings if one.weight}),
            standard_error=found.rms_s if is_known else None,
            azimuthal_gap=found.gap_deg,
            minimum_distance=found.nearest_km / KM_PER_DEGREE if is_known else None,
        ),
        arrivals=arrivals,
    )
