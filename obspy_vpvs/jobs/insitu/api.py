"""Vp/Vs inside earthquake clusters."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, TypeAlias

from obspy_vpvs.core.errors import OptionError
from obspy_vpvs.core.options import chosen, known_keywords, optional, whole
from obspy_vpvs.core.scale import P_ERROR_S
from obspy_vpvs.core.windows import WindowOptions
from obspy_vpvs.io.catalogs.sources import PickSource
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.stations import StationSource
from obspy_vpvs.jobs.insitu.result import InSituResults
from obspy_vpvs.jobs.insitu.study import Study
from obspy_vpvs.jobs.result import Result

if TYPE_CHECKING:
    from pandas import DataFrame

ClusterSource: TypeAlias = "PathName | DataFrame | Iterable[Any] | Mapping[Any, Any]"


@known_keywords
def in_situ(
    dt_file: PickSource,
    clusters: ClusterSource | None = None,
    stations: StationSource | None = None,
    method: str = "robust",
    *,
    locations: ClusterSource | None = None,
    model: PathName | DataFrame | Result | None = None,
    neighbours: int | None = None,
    max_radius_km: float | None = None,
    min_correlation: float = 0.75,
    squared_weights: bool = False,
    min_separation_km: float | None = None,
    max_separation_km: float | None = None,
    error_ratio: float | None = None,
    max_dtp: float = 0.1,
    max_residual: float = 0.005,
    resamples: int = 2000,
    seed: int = 0,
    window_days: float | None = None,
    window_events: int | None = None,
    window_step: float | None = None,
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
) -> InSituResults:
    """Vp/Vs of each cluster, as the slope R of dtS = R · dtP + (an offset for each event pair).

    dtP and dtS are the differences in travel time of two nearby events at one station, so R is
    the ratio of the rock between the events (Lin and Shearer, 2007, doi:10.1785/0120060115).

    Parameters
    ----------
    dt_file
        hypoDD's dt.cc or dt.ct or GrowClust's differential times (a path or several), or a Catalog,
        DataFrame or catalog file whose neighbouring events' picks are differenced.
    clusters
        A path (hypoDD.reloc, event.dat, GrowClust's catalog, ids, a catalog), a Catalog, a
        DataFrame, a list of ids, or a list or dict of such lists. By default the events that
        pairs connect.
    stations
        station.dat, an Inventory, its file, or a DataFrame. With event locations it frees the
        result from any assumption about the errors' sizes.
    method
        "robust", or "tls" for one pooled line, which origin-time errors bias.
    locations
        Places and times for the events, in any form of `clusters`, where those are a list of ids.
    model
        A `LayeredModel`, its table or a ``.nd`` file, from which the directions of P and S at the
        source follow. Its ratio in the cluster's own layer is not used.
    neighbours, max_radius_km
        One result for each overlapping neighbourhood of this many events, within this radius.
    min_correlation, squared_weights
        The least correlation of a time, and whether the weight column holds its square. It does not
        apply to dt.ct or picks.
    min_separation_km, max_separation_km
        "robust": the event pairs to use. By default all. The
        maximum is also how far apart a catalog's neighbours may be; without `clusters`, a quarter
        of the usual distance to a station.
    error_ratio
        "robust" without geometry: S error over P error. By default the Vp/Vs itself.
    max_dtp, max_residual, resamples, seed
        "tls": the limits on ``|dtP|`` and the orthogonal residual in seconds, and the bootstrap.
    window_days, window_events, window_step
        One result for each window of a cluster, of this span or number of events. The step is in
        the same unit and by default the window's length. Both events of a pair must lie inside. The
        last window of ``window_events`` is moved back so that it is full.
    executor, progress
        Where the clusters are estimated, and whether long work draws a bar on standard error.
    max_s_minus_p_s, max_distance_km, p_error_s, s_error_s, weight_codes
        As for `wadati_joint`.
    include_rejected, include_zero_weight, include_unassociated
        Likewise, where picks are differenced.

    Returns
    -------
    InSituResults
        One result for each cluster, or each window of each. Where the data give no ratio, its
        flag is ``no_estimate``; if that holds for all, an error says why.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> files = ["data/insitu/" + name for name in ("dt.cc", "hypoDD.reloc", "station.dat")]
    >>> (result,) = vpvs.in_situ(*files)
    >>> result.ci95[0] < 1.75 < result.ci95[1]
    True
    """
    keywords = locals()
    windows = chosen(WindowOptions, keywords)
    if window_events is not None:
        whole("window_events", window_events, 3)
    if window_step is not None and window_days is None and window_events is None:
        raise OptionError("`window_step` needs `window_days` or `window_events`")
    size = None if neighbours is None else whole("neighbours", neighbours, 3)
    if (radius_km := optional("max_radius_km", max_radius_km)) and not size:
        raise OptionError("`max_radius_km` needs `neighbours`")
    cut = None if windows == WindowOptions() else windows
    return Study(dt_file, keywords).results(cut, size, radius_km)
