"""Vp/Vs against time, depth, place and station."""

import math
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from obspy_vpvs.adapters.monitor import VIEWS, Cuts, catalog_views, cluster_views
from obspy_vpvs.adapters.monitor_result import MonitorResult
from obspy_vpvs.adapters.wadati import PairedCatalog, pairing_options
from obspy_vpvs.core.errors import InputError, VpVsWarning
from obspy_vpvs.io.catalogs import picks_from
from obspy_vpvs.io.differential_times import is_differential_times
from obspy_vpvs.io.files import expand_paths, is_paths

if TYPE_CHECKING:
    from concurrent.futures import Executor

_IN_SITU_WINDOWS = 5


def monitor(
    catalog: Any,
    *,
    by: str | Iterable[str] | None = None,
    window_days: float | None = None,
    window_events: int | None = None,
    window_step: float | None = None,
    depth_step_km: float | None = None,
    grid_km: float | None = None,
    station_terms: bool = True,
    clusters: Any = None,
    stations: Any = None,
    seed: int = 0,
    executor: "Executor | None" = None,
    progress: bool = False,
    **options: Any,
) -> MonitorResult:
    """Vp/Vs with intervals in parts of a catalog, and whether the parts differ.

    :param catalog: As for `wadati_joint`. With differential times, or with ``clusters``, the
        ratios are `in_situ` estimates in time windows, and ``options`` are that function's.
    :param by: Some of "time", "depth", "map" and "station"; by default all that the data allow.
    :param window_days: Windows of this span, or of ``window_events`` events (by default a
        twentieth of them). ``window_step``, in the same unit, makes them overlap.
    :param depth_step_km: The height of a depth range; ``grid_km`` is the side of a map cell.
    :param station_terms: Take each station's mean S−P delay off first, so that a change in the
        network does not pass for one in the rock.
    :param options: Those of `wadati_joint`.
    """
    cuts = Cuts(
        by=None if by is None else tuple(dict.fromkeys([by] if isinstance(by, str) else by)),
        window_days=window_days,
        window_events=window_events,
        window_step=window_step,
        depth_step_km=depth_step_km,
        grid_km=grid_km,
        station_terms=station_terms,
        seed=seed,
    )
    _check(cuts)
    if is_in_situ(catalog, clusters):
        options |= {"executor": executor, "progress": progress}
        return _in_situ_windows(catalog, clusters, stations, cuts, options)
    if stations is not None:
        raise InputError("stations are for in-situ estimates: give differential times or clusters")
    pairing = pairing_options("robust", options)
    table = picks_from(catalog, executor=executor, progress=progress)
    return catalog_views(PairedCatalog.of(table, pairing), cuts, progress)


def is_in_situ(source: Any, clusters: Any) -> bool:
    """Whether the input asks for in-situ estimates."""
    paths = expand_paths(source) if is_paths(source) else []
    return clusters is not None or any(map(is_differential_times, paths))


def _check(cuts: Cuts) -> None:
    for view in cuts.by or ():
        if view not in VIEWS:
            raise InputError(f"no view by {view!r}: choose from {', '.join(VIEWS)}")
    for name in ("window_days", "window_events", "window_step", "depth_step_km", "grid_km"):
        value = getattr(cuts, name)
        if value is not None and not 0 < value < math.inf:
            raise InputError(f"{name} must be above 0, not {value!r}")
    if cuts.window_days is not None and cuts.window_events is not None:
        raise InputError("give window_days or window_events, not both")
    if cuts.window_days is None and any(
        n % 1 for n in (cuts.window_events or 0, cuts.window_step or 0)
    ):
        raise InputError("window_events, and window_step without window_days, count whole events")


def _in_situ_windows(
    source: Any, clusters: Any, stations: Any, cuts: Cuts, options: dict[str, Any]
) -> MonitorResult:
    from inspect import signature

    from obspy_vpvs.api.insitu import in_situ

    if set(cuts.by or ()) - {"time"} or cuts.depth_step_km or cuts.grid_km:
        raise InputError("in-situ estimates have a view by time only; give clusters for places")
    if unknown := sorted(set(options) - set(signature(in_situ).parameters)):
        raise InputError(f"{unknown[0]} is no option of in-situ estimates")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", VpVsWarning)  # the windows' run says the same
        wholes = in_situ(source, clusters, stations, **options)
    count = cuts.window_events
    if count is None and cuts.window_days is None:
        count = max(math.ceil(max(len(w.event_ids) for w in wholes) / _IN_SITU_WINDOWS), 20)
    windows: dict[str, Any] = {
        "window_days": cuts.window_days,
        "window_events": count,
        "window_step": cuts.window_step,
    }
    results = in_situ(source, clusters, stations, **windows, **options)
    return cluster_views(wholes, results, wholes[0].parameters | windows)
