"""Vp/Vs inside earthquake clusters."""

from __future__ import annotations

import math
import warnings
from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import asdict, fields, replace
from numbers import Integral, Real
from typing import Any

from obspy_vpvs.adapters.insitu_result import InSituResult
from obspy_vpvs.api.insitu_sources import load_clusters
from obspy_vpvs.core.elastic import poisson_ratio
from obspy_vpvs.core.errors import InputError, InsufficientDataError, VpVsWarning
from obspy_vpvs.core.insitu.assembly import Part, window_parts
from obspy_vpvs.core.insitu.estimate import Cluster, Estimate
from obspy_vpvs.core.insitu.recipe import RecipeOptions, estimate_tls
from obspy_vpvs.core.insitu.robust import STAGES, RobustOptions, estimate_robust
from obspy_vpvs.core.parallel import map_work, progress_bar
from obspy_vpvs.core.windows import DAY_S

_RISES = "rises_with_separation"

Options = RobustOptions | RecipeOptions


def in_situ(
    dt_file: Any,
    clusters: Any = None,
    stations: Any = None,
    method: str = "robust",
    *,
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
    executor: Executor | None = None,
    progress: bool = False,
) -> list[InSituResult]:
    """Vp/Vs of each cluster, as the slope R of dtS = R · dtP + (an offset for each event pair).

    dtP and dtS are the differences in travel time of two nearby events at one station, so R is
    the ratio of the rock between the events (Lin and Shearer, 2007, doi:10.1785/0120060115).

    Parameters
    ----------
    dt_file
        hypoDD's dt.cc or dt.ct or GrowClust's differential times (a path or several), or a Catalog
        or catalog file whose neighbouring events' picks are differenced.
    clusters
        A path (hypoDD.reloc, event.dat, GrowClust's catalog, ids, a catalog), a Catalog, a list of
        ids, or a list or dict of such groups. By default the events that pairs connect.
    stations
        station.dat, an inventory file or an Inventory. With event locations it frees the
        result from any assumption about the errors' sizes.
    method
        "robust", or "tls" for one pooled line, which origin-time errors bias.
    min_correlation, squared_weights
        The least correlation of a time, and whether the weight column holds its square.
    min_separation_km, max_separation_km
        "robust": the event pairs to use. The minimum is by default chosen from the data. The
        maximum is also how far apart a catalog's neighbours may be (5 km without `clusters`).
    error_ratio
        "robust" without geometry: S error over P error. By default the Vp/Vs itself.
    max_dtp, max_residual, resamples, seed
        "tls": the limits on |dtP| and the orthogonal residual in seconds, and the bootstrap.
    window_days, window_events, window_step
        One result for each window of a cluster, of this span or number of events. The step is in
        the same unit and by default the window's length. Both events of a pair must lie inside.
    executor, progress
        Where the clusters are estimated, and whether long work draws a bar on standard error.

    Returns
    -------
    One result for each cluster, or each window of each. Where the data give no ratio, `vpvs` is
    NaN and `flags` is ("no_estimate",); if that holds for all, InsufficientDataError is raised.
    """
    robust = RobustOptions(
        _number("min_separation_km", min_separation_km, zero=True),
        _number("max_separation_km", max_separation_km),
        _number("error_ratio", error_ratio),
    )
    recipe = RecipeOptions(
        _number("max_dtp", max_dtp, optional=False),
        _number("max_residual", max_residual, optional=False),
        _whole("resamples", resamples, 2),
        _whole("seed", seed, 0),
    )
    options = _choose(method, robust, recipe)
    windows = _windows(window_days, window_events, window_step)
    least = _number("min_correlation", min_correlation, zero=True, optional=False)
    if least > 1:
        raise InputError(f"min_correlation must be from 0 to 1, not {min_correlation!r}")

    parts = load_clusters(
        dt_file,
        clusters,
        stations,
        min_weight=round(least**2, 12) if squared_weights else least,
        radius_km=robust.max_separation_km,
        executor=executor,
        progress=progress,
    )
    if windows:
        parts, estimates = _in_windows(parts, options, windows, executor, progress)
    else:
        estimates = _estimate_all([(part.data, options) for part in parts], executor, progress)
    if not any(math.isfinite(estimate.vpvs) for estimate in estimates):
        raise InsufficientDataError(_why_none(parts, estimates))
    if error_ratio is not None and any(estimate.fit == "geometry" for estimate in estimates):
        message = "the error ratio is not needed where event and station locations are known"
        warnings.warn(message, VpVsWarning, stacklevel=2)

    parameters = {"min_correlation": least, "squared_weights": bool(squared_weights)}
    parameters |= asdict(options)
    if windows:
        given = {"window_days": window_days, "window_events": window_events}
        parameters |= given | {"window_step": window_step}
    return [_result(*both, method, parameters) for both in zip(parts, estimates, strict=True)]


def _number(name: str, value: Any, *, zero: bool = False, optional: bool = True) -> Any:
    if value is None and optional:
        return None
    if not isinstance(value, Real) or not (0 < float(value) < math.inf or (zero and value == 0)):
        raise InputError(f"{name} must be a number {'from' if zero else 'above'} 0, not {value!r}")
    return float(value)


def _whole(name: str, value: Any, least: int) -> int:
    whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if not whole or int(value) < least:
        raise InputError(f"{name} must be a whole number from {least} up, not {value!r}")
    return int(value)


def _choose(method: str, robust: RobustOptions, recipe: RecipeOptions) -> Options:
    """The method's options. One that is set and would be ignored is refused."""
    if method not in ("robust", "tls"):
        raise InputError(f"method must be 'robust' or 'tls', not {method!r}")
    unused, owner = (recipe, "tls") if method == "robust" else (robust, "robust")
    for option in fields(unused):
        # Every command takes a seed, also where nothing is random.
        if option.name != "seed" and getattr(unused, option.name) != option.default:
            raise InputError(f"{option.name} is an option of the method {owner}, not of {method}")
    if (robust.min_separation_km or 0) >= (robust.max_separation_km or math.inf):
        raise InputError("min_separation_km must be below max_separation_km")
    return robust if method == "robust" else recipe


def _windows(days: float | None, events: int | None, step: float | None) -> dict[str, Any]:
    if days is not None and events is not None:
        raise InputError("give window_days or window_events, not both")
    if days is not None:
        span = _number("window_days", days)
        step = _number("window_step", step) or span
        return {"span_s": span * DAY_S, "count": None, "step": step * DAY_S}
    if events is not None:
        step = None if step is None else _whole("window_step", step, 1)
        return {"span_s": None, "count": _whole("window_events", events, 3), "step": step}
    if step is not None:
        raise InputError("window_step needs window_days or window_events")
    return {}


def _estimate(job: tuple[Cluster, Options]) -> Estimate:
    cluster, options = job
    if isinstance(options, RecipeOptions):
        return estimate_tls(cluster, options)
    return estimate_robust(cluster, options)


def _estimate_all(
    jobs: Sequence[tuple[Cluster, Options]], executor: Executor | None, progress: bool
) -> list[Estimate]:
    label = "Estimating" if progress else None
    if executor is None and len(jobs) == 1 and isinstance(options := jobs[0][1], RobustOptions):
        # A bar that counts clusters would say nothing while one large cluster is fitted.
        with progress_bar(label, STAGES) as advance:
            return [estimate_robust(jobs[0][0], options, advance)]
    return map_work(_estimate, jobs, executor, label)


def _in_windows(
    parts: list[Part],
    options: Options,
    windows: dict[str, Any],
    executor: Executor | None,
    progress: bool,
) -> tuple[list[Part], list[Estimate]]:
    undated = [math.isnan(member.time) for part in parts for member in part.members]
    if undated and all(undated):
        raise InputError(
            "time windows need event times: give hypoDD.reloc, event.dat, GrowClust's catalog "
            "or a Catalog as the clusters"
        )
    if any(undated):
        warnings.warn(f"{sum(undated)} events have no time, so no window", VpVsWarning, 3)
    chosen, rising = [options] * len(parts), set()
    if isinstance(options, RobustOptions) and options.min_separation_km is None:
        # A minimum that changed from window to window would pass for a change in the rock.
        wholes = _estimate_all([(part.data, options) for part in parts], executor, progress)
        chosen = [replace(options, min_separation_km=e.min_separation_km or 0.0) for e in wholes]
        rising = {part.name for part, e in zip(parts, wholes, strict=True) if _RISES in e.flags}
    jobs = [
        (window, own)
        for part, own in zip(parts, chosen, strict=True)
        for window in window_parts(part, **windows)
    ]
    estimates = _estimate_all([(window.data, own) for window, own in jobs], executor, progress)
    for index, ((window, _), estimate) in enumerate(zip(jobs, estimates, strict=True)):
        # A window has too few pairs to see for itself what the whole cluster shows.
        if window.name in rising and estimate.fit and _RISES not in estimate.flags:
            estimates[index] = replace(estimate, flags=(*estimate.flags, _RISES))
    return [window for window, _ in jobs], estimates


def _why_none(parts: Sequence[Part], estimates: Sequence[Estimate]) -> str:
    if not any(len(part.data.times) for part in parts):
        where = "window" if parts and parts[0].window else "cluster"
        return f"no event pair with P and S at one station has both events in one {where}"
    part, estimate = max(zip(parts, estimates, strict=True), key=lambda b: len(b[0].data.times))
    counts = "; ".join(f"{step.name}: {step.n_pairs}" for step in estimate.steps)
    return (
        f"too few data for a ratio, or times that do not vary. The largest, cluster {part.name}, "
        f"has {len(part.data.times.event_ids)} events and these points: {counts}"
    )


def _result(
    part: Part, estimate: Estimate, method: str, parameters: dict[str, Any]
) -> InSituResult:
    start = end = None
    if part.window is not None:
        from obspy import UTCDateTime

        start, end = (UTCDateTime(round(time, 6)) for time in part.window)
    return InSituResult(
        cluster=part.name,
        method=method,
        poisson_ratio=poisson_ratio(estimate.vpvs),
        window_start=start,
        window_end=end,
        parameters=dict(parameters),
        event_ids=tuple(dict.fromkeys(member.event_id for member in part.members)),
        **{field.name: getattr(estimate, field.name) for field in fields(estimate)},
    )
