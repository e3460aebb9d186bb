"""Quality control of picks."""

import math
from concurrent.futures import Executor
from dataclasses import replace

import numpy as np
from obspy.geodetics import locations2degrees

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.options import known_keywords, number, optional
from obspy_vpvs.core.pairing import station_codes
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.places import KM_PER_DEGREE, NOWHERE, Place, station_places
from obspy_vpvs.io.catalogs.sources import PickSource, read_picks
from obspy_vpvs.io.stations import StationSource, read_stations
from obspy_vpvs.jobs.check.findings import check_result
from obspy_vpvs.jobs.check.result import PickCheck
from obspy_vpvs.jobs.paired import PairedCatalog, pairing_options


@known_keywords
def check_picks(
    catalog: PickSource,
    *,
    stations: "StationSource | None" = None,
    sigmas: float = 4.0,
    deep_km: float | None = None,
    max_s_minus_p_s: float | None = 60.0,
    max_distance_km: float | None = None,
    p_error_s: float = 0.1,
    s_error_s: float | None = None,
    weight_codes: bool = False,
    include_rejected: bool = False,
    include_zero_weight: bool = False,
    include_unassociated: bool = False,
    executor: Executor | None = None,
    progress: bool = False,
) -> PickCheck:
    """Find suspect readings, and say whether the P pick, the S pick or the clock is at fault.

    Each reading's residual on the Wadati line is set against its P residual on a fitted
    time-distance curve (Yoshiyama, 1957, section 5).

    Parameters
    ----------
    catalog
        A Catalog, a list of Events, a DataFrame of picks, or files and folders.
    stations
        An Inventory, a DataFrame or a file of stations, for picks that have no distance.
    sigmas
        How many standard deviations make a reading suspect.
    deep_km
        Divides shallow from deep events; by default 35 km, or the median depth.
    max_s_minus_p_s, max_distance_km, p_error_s, s_error_s, weight_codes
        As for `wadati_joint`.
    include_rejected, include_zero_weight, include_unassociated, executor, progress
        Likewise.

    Returns
    -------
    PickCheck

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> sorted(record.fault for record in vpvs.check_picks("data/swarm.csv").stations)
    ['S', 'clock']
    """
    pairing = pairing_options(locals())
    number("sigmas", sigmas)
    optional("deep_km", deep_km, -math.inf)
    listed = None if stations is None else read_stations(stations)
    table = read_picks(catalog, executor, progress)
    if listed is not None:
        table = _with_distances(table, listed)
    return check_result(PairedCatalog.of(table, pairing), sigmas, deep_km)


def _with_distances(table: PickTable, listed: list[tuple[str, Place]]) -> PickTable:
    """Epicentral distances for the picks that state none."""
    codes, names = station_codes(table)
    sites = station_places(names, listed)
    if names and np.isnan(sites).all():
        raise InputError(f"none of the catalog's stations, such as {names[0]}, is in those given")
    epicentre = table.events.latitude[table.event], table.events.longitude[table.event]
    measured = KM_PER_DEGREE * locations2degrees(*epicentre, *np.c_[sites, NOWHERE][:2, codes])
    stated = table.distance_km
    return replace(table, distance_km=np.where(np.isnan(stated), measured, stated))
