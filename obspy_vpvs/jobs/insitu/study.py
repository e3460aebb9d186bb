"""Estimate many clusters, or time windows of them, with one set of options."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, replace
from functools import cached_property, partial
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.core.arrays import rounded
from obspy_vpvs.core.errors import InsufficientDataError, OptionError, warn
from obspy_vpvs.core.insitu.assembly import Part, neighbourhood_parts, window_parts
from obspy_vpvs.core.insitu.clusters import ListedEvent
from obspy_vpvs.core.insitu.estimate import Cluster, Estimate
from obspy_vpvs.core.insitu.recipe import RecipeOptions, estimate_tls
from obspy_vpvs.core.insitu.robust import STAGES, RobustOptions, estimate_robust
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.options import choice, chosen, number, refuse_unused
from obspy_vpvs.core.pairing import PairingOptions
from obspy_vpvs.core.parallel import map_work, progress_bar
from obspy_vpvs.core.places import Plane, places
from obspy_vpvs.core.ratio import poisson_ratio
from obspy_vpvs.core.windows import WindowOptions
from obspy_vpvs.io.models import read_layers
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
        self.parameters: dict[str, Any] = {"min_correlation": least, "squared_weights": squared}
        self.parameters |= asdict(self.options)
        self.parameters |= {} if pairing == PairingOptions() else asdict(pairing)
        self.layers = None
        if (model := keywords.get("model")) is not None:
            if self.method != "robust":
                raise OptionError("`model` is an option of the method robust, not of tls")
            self.layers = layers = read_layers(model)
            self.parameters["model"] = {
                "top_km": layers.top_km.tolist(),
                "vp_km_s": layers.vp.tolist(),
                "vpvs": layers.vpvs.tolist(),
            }
        self.how = {name: keywords[name] for name in ("executor", "progress")}
        self.parts = load_clusters(
            source,
            keywords["clusters"],
            keywords["stations"],
            keywords.get("locations"),
            min_weight=round(least**2, 12) if squared else least,
            radius_km=robust.max_separation_km,
            pairing=pairing,
            **self.how,
        )
        if self.layers and not any(
            np.isfinite(p.data.stations_km).any() and np.isfinite(p.data.events_km).any()
            for p in self.parts
        ):
            raise OptionError("`model` needs the places of the events, and `stations`")

    @cached_property
    def _wholes(self) -> list[Estimate]:
        return self._estimates(self.parts, [0.0] * len(self.parts))

    def _estimates(self, parts: Sequence[Part], pulls_s: Sequence[float]) -> list[Estimate]:
        label, executor = "Estimating" if self.how["progress"] else None, self.how["executor"]
        if executor is None and len(parts) == 1 and isinstance(self.options, RobustOptions):
            # A bar that counts clusters would say nothing while one large cluster is fitted.
            with progress_bar(label, STAGES) as advance:
                return [
                    estimate_robust(parts[0].data, self.options, self.layers, pulls_s[0], advance)
                ]
        jobs = zip((part.data for part in parts), pulls_s, strict=True)
        return map_work(partial(_estimate, self.options, self.layers), jobs, executor, label)

    def results(
        self,
        windows: WindowOptions | None = None,
        neighbours: int | None = None,
        radius_km: float | None = None,
    ) -> InSituResults:
        """A result for each cluster, or for each neighbourhood or window of each."""
        parts, parameters = self.parts, dict(self.parameters)
        if windows or neighbours:
            cuts = [[part] for part in parts]
            if neighbours:
                _require(parts, lambda event: sum(event.place), "place", "neighbourhood")
                cuts = [neighbourhood_parts(part, neighbours, radius_km) for part in parts]
                parameters |= {"neighbours": neighbours, "max_radius_km": radius_km}
            if windows:
                _require(parts, lambda event: event.time, "time", "window")
                cuts = [[w for part in cut for w in window_parts(part, windows)] for cut in cuts]
                parameters |= asdict(windows)
            # A small part has too few pairs to see the bias that its whole cluster shows.
            wholes = self._wholes if self.method == "robust" else [Estimate()] * len(cuts)
            owners = [whole for whole, cut in zip(wholes, cuts, strict=True) for _ in cut]
            parts = [part for cut in cuts for part in cut]
            estimates = self._estimates(parts, [whole.pull_s or 0.0 for whole in owners])
            estimates = list(map(_with_doubt, estimates, owners))
        else:
            estimates = self._wholes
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
                parameters=dict(parameters),
                **_place_of(part),
                central_ids=part.central_ids,
                event_ids=tuple(
                    dict.fromkeys(listed_event.event_id for listed_event in part.listed_events)
                ),
            )
            for part, estimate in zip(parts, estimates, strict=True)
        )


def _estimate(options: Options, layers: Layers | None, job: tuple[Cluster, float]) -> Estimate:
    if isinstance(options, RecipeOptions):
        return estimate_tls(job[0], options)
    return estimate_robust(job[0], options, layers, job[1])


def _with_doubt(part: Estimate, whole: Estimate) -> Estimate:
    inherits = part.fit and _RISES in whole.flags and _RISES not in part.flags
    return replace(part, flags=(*part.flags, _RISES)) if inherits else part


def _require(
    parts: Sequence[Part], value: Callable[[ListedEvent], float], what: str, cut: str
) -> None:
    lacking = [math.isnan(value(event)) for part in parts for event in part.listed_events]
    if lacking and all(lacking):
        raise OptionError(
            f"{cut}s need event {what}s: give hypoDD.reloc, event.dat, GrowClust's catalog or a "
            "Catalog as `clusters`, or as `locations` beside a list of ids"
        )
    if any(lacking):
        warn(f"{sum(lacking)} events have no {what}, so no {cut}")


def _place_of(part: Part) -> dict[str, Any]:
    """The events' mean place, and the distance from it to the farthest."""
    where = places([listed_event.place for listed_event in part.listed_events])
    where = where[:, np.isfinite(where.sum(axis=0))]
    if not where.size:
        return {}
    plane = Plane.about(where[0], where[1])
    km = plane.km(*where)
    centre = km.mean(axis=0, keepdims=True)
    values = [*plane.degrees(centre)[:, 0], centre[0, 2], np.linalg.norm(km - centre, axis=1).max()]
    names = ("latitude", "longitude", "depth_km", "extent_km")
    return dict(zip(names, rounded(np.array(values), 5), strict=True)) | {"hypocentres": where}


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
