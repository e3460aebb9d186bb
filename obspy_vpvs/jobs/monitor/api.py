"""Vp/Vs against time, depth, place and station."""

import math
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import asdict, dataclass
from typing import Any

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.insitu.recipe import RecipeOptions
from obspy_vpvs.core.insitu.robust import RobustOptions
from obspy_vpvs.core.options import chosen, known_keywords, refuse_unused
from obspy_vpvs.core.scale import P_ERROR_S
from obspy_vpvs.core.windows import WindowOptions
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.catalogs.sources import PickSource, read_picks
from obspy_vpvs.io.differential_times import names_differential_times
from obspy_vpvs.io.stations import StationSource, read_stations
from obspy_vpvs.jobs.insitu.api import ClusterSource
from obspy_vpvs.jobs.insitu.study import Study
from obspy_vpvs.jobs.monitor.catalog import Cuts, catalog_views, cluster_views
from obspy_vpvs.jobs.monitor.result import MonitorResult
from obspy_vpvs.jobs.paired import PairedCatalog, pairing_options

_IN_SITU_WINDOWS = 5


@dataclass
class _InSituOptions(RobustOptions):
    method: str = "robust"
    min_correlation: float = 0.75
    squared_weights: bool = False


@known_keywords
def monitor(
    catalog: PickSource,
    *,
    by: str | Iterable[str] | None = None,
    window_days: float | None = None,
    window_events: int | None = None,
    window_step: float | None = None,
    depth_step_km: float | None = None,
    grid_km: float | None = None,
    station_terms: bool = True,
    seed: int = 0,
    max_s_minus_p_s: float | None = 60.0,
    max_distance_km: float | None = None,
    p_error_s: float = P_ERROR_S,
    s_error_s: float | None = None,
    weight_codes: bool = False,
    include_rejected: bool = False,
    include_zero_weight: bool = False,
    include_unassociated: bool = False,
    clusters: "ClusterSource | None" = None,
    stations: "StationSource | None" = None,
    method: str = "robust",
    min_correlation: float = 0.75,
    squared_weights: bool = False,
    min_separation_km: float | None = None,
    max_separation_km: float | None = None,
    error_ratio: float | None = None,
    max_dtp: float = 0.1,
    max_residual: float = 0.005,
    resamples: int = 2000,
    executor: Executor | None = None,
    progress: bool = False,
) -> MonitorResult:
    """Vp/Vs with intervals in parts of a catalog, and whether the parts differ.

    Parameters
    ----------
    catalog
        A Catalog, a list of Events, a DataFrame of picks, or files and folders. With
        differential times, or with ``clusters``, the ratios are in-situ ones in time windows.
    by
        Some of ``"time"``, ``"depth"``, ``"map"`` and ``"station"``; by default all that the
        data allow.
    window_days, window_events, window_step
        Windows of this span or number of events: by default a twentieth of them and at least 10, or
        a fifth for in-situ estimates. A shorter step, in the same unit, makes them overlap.
    depth_step_km, grid_km
        The height of a depth range and the side of a map cell, in km. Those with under 10 events
        are left out.
    station_terms
        Take each station's mean S−P delay off first, so that a change in the network does not
        pass for one in the rock.
    seed
        Of the random steps in the tests.
    max_s_minus_p_s, max_distance_km, p_error_s, s_error_s, weight_codes
        As for `wadati_joint`.
    include_rejected, include_zero_weight, include_unassociated, executor, progress
        Likewise.
    stations
        An Inventory, a DataFrame or a file of stations, for the map and for in-situ estimates.
    clusters, method, min_correlation, squared_weights, error_ratio
        As for `in_situ`.
    min_separation_km, max_separation_km, max_dtp, max_residual, resamples
        Likewise.

    Returns
    -------
    MonitorResult

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> vpvs.monitor("data/swarm.csv", by="time").significant
    True
    """
    keywords = locals()
    cuts, catalog = chosen(Cuts, keywords), loaded(catalog)
    if clusters is not None or names_differential_times(catalog):
        return _in_situ_windows(catalog, cuts, keywords)
    for kind in (_InSituOptions, RecipeOptions):
        refuse_unused(
            chosen(kind, keywords),
            "is for in-situ estimates: give differential times or `clusters`",
        )
    pairing = pairing_options(keywords)
    sites = () if stations is None else read_stations(stations)
    table = read_picks(catalog, executor, progress)
    return catalog_views(PairedCatalog.of(table, pairing), cuts, progress, sites)


def _in_situ_windows(source: PickSource, cuts: Cuts, keywords: dict[str, Any]) -> MonitorResult:
    if set(cuts.by or ()) - {"time"} or cuts.depth_step_km or cuts.grid_km:
        raise InputError("in-situ estimates have a view by time only; give clusters for places")
    study = Study(source, keywords)
    wholes, count = study.results(), cuts.window_events
    if count is None and cuts.window_days is None:
        count = max(math.ceil(max(len(w.event_ids) for w in wholes) / _IN_SITU_WINDOWS), 20)
    windows = WindowOptions(cuts.window_days, count, cuts.window_step)
    parameters = study.parameters | asdict(windows) | {"seed": cuts.seed}
    return cluster_views(wholes, study.results(windows), parameters)
