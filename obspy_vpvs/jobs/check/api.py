"""Quality control of picks."""

import math
from concurrent.futures import Executor

from obspy_vpvs.adapters.distances import with_distances
from obspy_vpvs.core.options import known_keywords, number, optional
from obspy_vpvs.core.scale import P_ERROR_S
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
    p_error_s: float = P_ERROR_S,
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
        table = with_distances(table, listed)
    return check_result(PairedCatalog.of(table, pairing), sigmas, deep_km)
