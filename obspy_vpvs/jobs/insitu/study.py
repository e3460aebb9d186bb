"""Estimate many clusters, or time windows of them, with one set of options."""

import math
from collections.abc import Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import asdict, replace
from functools import cached_property
from typing import Any

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.core.errors import InputError, InsufficientDataError, warn
from obspy_vpvs.core.insitu.assembly import Part, window_parts
from obspy_vpvs.core.insitu.estimate import Cluster, Estimate
from obspy_vpvs.core.insitu.recipe import RecipeOptions, estimate_tls
from obspy_vpvs.core.insitu.robust import STAGES, RobustOptions, estimate_robust
from obspy_vpvs.core.options import choice, chosen, number, refuse_unused
from obspy_vpvs.core.pairing import PairingOptions
from obspy_vpvs.core.parallel import map_work, progress_bar
from obspy_vpvs.core.ratio import poisson_ratio
from obspy_vpvs.core.windows import WindowOptions
from obspy_vpvs.jobs.insitu.result import InSituResult, InSituResults
from obspy_vpvs.jobs.insitu.sources import load_clusters
from obspy_vpvs.jobs.paired import pairing_options

_RISES = "rises_with_separation"
Options = RobustOptions | RecipeOptions


class Study:
    """The clusters behind `in_situ`'s arguments, read once."""

    def __init__(self, source: Any, keywords: Mapping[str, Any]) -> None:
        self.method = choice("method", keywords["method"], ("robust", "tls"))
        robust, recipe = chosen(RobustOptions, keywords), chosen(RecipeOptions, keywords)
        self.options: Options = robust if self.method == "robust" else recipe
        unused, owner = (recipe, "tls") if self.method == "robust" else (robust, "robust")
        refuse_unused(unused, f"is an option of the method {owner}, not of {self.method}")
        least = number("min_correlation", keywords["min_correlation"], 0, 1, closed=True)
        squared, pairing = bool(keywords["squared_weights"]), pairing_options(keywords)
        self.parameters = {"min_correlation": least, "squared_weights": squared}
        self.parameters |= asdict(self.options)
        self.parameters |= {} if pairing == PairingOptions() else asdict(pairing)
        self.how = {name: keywords[name] for name in ("executor", "progress")}
        self.parts = load_clusters(
            source,
            keywords["clusters"],
            keywords["stations"],
            min_weight=round(least**2, 12) if squared else least,
            radius_km=robust.max_separation_km,
            pairing=pairing,
            **self.how,
        )

    @cached_property
    def _wholes(self) -> list[Estimate]:
        return _estimate_all([(part.data, self.options) for part in self.parts], **self.how)

    def results(self, windows: WindowOptions | None = None) -> InSituResults:
        """A result for each cluster, or for each window of each."""
        parts, estimates = self._in_windows(windows) if windows else (self.parts, self._wholes)
        if not any(math.isfinite(estimate.vpvs) for estimate in estimates):
            raise InsufficientDataError(_why_none(parts, estimates))
        if self.parameters.get("error_ratio") and any(e.fit == "geometry" for e in estimates):
            warn("the error ratio is not needed where event and station locations are known")
        return InSituResults(
            InSituResult(
                **vars(replace(estimate, poisson_ratio=poisson_ratio(estimate.vpvs))),
                cluster=part.name,
                method=self.method,
                window_start=part.window and utc(part.window[0]),
                window_end=part.window and utc(part.window[1]),
                parameters=self.parameters | (asdict(windows) if windows else {}),
                event_ids=tuple(dict.fromkeys(member.event_id for member in part.members)),
            )
            for part, estimate in zip(parts, estimates, strict=True)
        )

    def _in_windows(self, windows: WindowOptions) -> tuple[list[Part], list[Estimate]]:
        parts, options = self.parts, self.options
        undated = [math.isnan(member.time) for part in parts for member in part.members]
        if undated and all(undated):
            raise InputError(
                "time windows need event times: give hypoDD.reloc, event.dat, GrowClust's catalog "
                "or a Catalog as the clusters"
            )
        if any(undated):
            warn(f"{sum(undated)} events have no time, so no window")
        each, rising = [options] * len(parts), set()
        if isinstance(options, RobustOptions) and options.min_separation_km is None:
            # A minimum that changed from window to window would pass for a change in the rock.
            wholes = self._wholes
            each = [replace(options, min_separation_km=e.min_separation_km or 0.0) for e in wholes]
            rising = {part.name for part, e in zip(parts, wholes, strict=True) if _RISES in e.flags}
        jobs = [
            (window, own)
            for part, own in zip(parts, each, strict=True)
            for window in window_parts(part, windows)
        ]
        estimates = _estimate_all([(window.data, own) for window, own in jobs], **self.how)
        for index, ((window, _), estimate) in enumerate(zip(jobs, estimates, strict=True)):
            # A window has too few pairs to see for itself what the whole cluster shows.
            if window.name in rising and estimate.fit and _RISES not in estimate.flags:
                estimates[index] = replace(estimate, flags=(*estimate.flags, _RISES))
        return [window for window, _ in jobs], estimates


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
