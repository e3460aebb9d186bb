"""Quality control of picks."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import numpy as np

from obspy_vpvs.adapters.check import check_result
from obspy_vpvs.adapters.check_result import PickCheck
from obspy_vpvs.adapters.insitu_inputs import station_positions
from obspy_vpvs.adapters.wadati import PairedCatalog, pairing_options
from obspy_vpvs.api.insitu_sources import station_places
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.insitu.geometry import cartesian_km
from obspy_vpvs.core.pairing import station_codes
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.records import KM_PER_DEGREE
from obspy_vpvs.io.catalogs import picks_from

if TYPE_CHECKING:
    from concurrent.futures import Executor


def check_picks(
    catalog: Any,
    *,
    stations: Any = None,
    sigmas: float = 4.0,
    deep_km: float | None = None,
    executor: "Executor | None" = None,
    progress: bool = False,
    **options: Any,
) -> PickCheck:
    """Find suspect readings, and say whether the P pick, the S pick or the clock is at fault.

    Each reading's residual on the Wadati line is set against its P residual on a fitted
    time-distance curve (Yoshiyama, 1957, section 5).

    :param catalog: As for `wadati_joint`, whose ``options`` apply too.
    :param stations: An Inventory, or a file of stations, for picks that have no distance.
    :param sigmas: How many standard deviations make a reading suspect.
    :param deep_km: Divides shallow from deep events; by default 35 km, or the median depth.
    """
    if not 0 < sigmas < math.inf:
        raise InputError(f"sigmas must be above 0, not {sigmas!r}")
    if deep_km is not None and not math.isfinite(deep_km):
        raise InputError(f"deep_km must be a depth, not {deep_km!r}")
    pairing = pairing_options("robust", options)
    listed = None if stations is None else station_places(stations)
    table = picks_from(catalog, executor=executor, progress=progress)
    if listed is not None:
        table = _with_distances(table, listed)
    return check_result(PairedCatalog.of(table, pairing), sigmas, deep_km)


def _with_distances(table: PickTable, listed: Any) -> PickTable:
    """Epicentral distances for the picks that state none."""
    codes, names = station_codes(table)
    sites = station_positions(names, listed)
    if names and np.isnan(sites).all():
        raise InputError(
            f"none of the catalog's stations (such as {names[0]}) is among those given"
        )
    events = table.events
    epicentre = cartesian_km(events.latitude, events.longitude, np.zeros(len(events)))[table.event]
    site = np.vstack([sites, np.full(3, np.nan)])[codes]
    across, along = (
        np.linalg.norm(np.cross(site, epicentre), axis=1),
        (site * epicentre).sum(axis=1),
    )
    measured = np.degrees(np.arctan2(across, along)) * KM_PER_DEGREE
    return replace(
        table, distance_km=np.where(np.isnan(table.distance_km), measured, table.distance_km)
    )
