"""From a paired catalog, or from in-situ estimates, to the views of a monitor result."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.adapters.comments.plain import stored_fields
from obspy_vpvs.core.arrays import Floats, Ints, group_range, rounded
from obspy_vpvs.core.errors import InputError, InsufficientDataError, warn
from obspy_vpvs.core.monitor.bins import depth_bins, map_cells
from obspy_vpvs.core.monitor.change import SIGNIFICANCE, contrasts, independent_p_values
from obspy_vpvs.core.monitor.same_place import SamePlace
from obspy_vpvs.core.monitor.survey import MIN_EVENTS, Survey
from obspy_vpvs.core.options import choice, optional, whole
from obspy_vpvs.core.parallel import progress_bar
from obspy_vpvs.core.places import (
    Place,
    cartesian_km,
    is_known,
    site_from_distances,
    station_places,
)
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.station_sites import pick_sites
from obspy_vpvs.core.wadati.estimate import pooled_ratio, without_station
from obspy_vpvs.core.wadati.fit import fit_joint
from obspy_vpvs.core.windows import WindowOptions
from obspy_vpvs.jobs.insitu.result import InSituResult
from obspy_vpvs.jobs.monitor.result import MonitorResult
from obspy_vpvs.jobs.monitor.views import Bin, Places, Step, View
from obspy_vpvs.jobs.paired import PairedCatalog

VIEWS = ("time", "depth", "map", "station")
_TIME_BLOCKS, _SPLITS, _SPLITS_IN_A_REGION = 20, 100, 19
# In a file without dates, all events lie within this many of the usual S−P times.
_SHORTEST_SPAN = 20

Parts = list[tuple[dict[str, Any], Ints]]  # each bin's bounds and events


@dataclass(frozen=True, kw_only=True)
class Cuts(WindowOptions):
    """How to cut the catalog. What is None is chosen from the data."""

    by: tuple[str, ...] | None = None
    depth_step_km: float | None = None
    grid_km: float | None = None
    station_terms: bool = True
    seed: int = 0

    def __post_init__(self) -> None:
        super().__post_init__()
        optional("depth_step_km", self.depth_step_km)
        optional("grid_km", self.grid_km)
        object.__setattr__(self, "seed", whole("seed", self.seed))
        if self.by is not None:
            names = (
                self.by
                if isinstance(self.by, Iterable) and not isinstance(self.by, str)
                else [self.by]
            )
            object.__setattr__(self, "by", tuple({choice("by", by, VIEWS): 0 for by in names}))


def catalog_views(
    paired: PairedCatalog, cuts: Cuts, progress: bool, stations: Sequence[tuple[str, Place]] = ()
) -> MonitorResult:
    """The views that were asked for, or all that the catalog allows."""
    survey = Survey.of(paired.pairs, terms=cuts.station_terms)
    joint = fit_joint(paired.pairs, len(paired.table.events))
    overall = pooled_ratio(joint).rounded(9)
    views, notes = [], list(paired.table.notes)
    for by in cuts.by or VIEWS:
        try:
            views.append(_view(by, paired, survey, cuts, progress, notes))
        except InsufficientDataError as error:
            if cuts.by:
                raise
            notes.append(str(error))
    in_time = next((view for view in views if view.by == "time"), None)
    flags = overall.flags + (in_time.flags if in_time else ())
    return MonitorResult(
        **vars(replace(overall, flags=flags)),
        without_station=without_station(paired.pairs, joint),
        vpvs_after_terms=round(survey.level.vpvs, 6),
        places=_places(paired, stations) if any(view.by == "map" for view in views) else None,
        method="wadati",
        parameters=asdict(paired.options) | asdict(cuts) | {"by": [view.by for view in views]},
        significant=bool(in_time and in_time.significant),
        p_value=in_time.p_value if in_time else None,
        views=tuple(views),
        left_out=paired.left_out(paired.reasons_after(joint)),
        notes=tuple(notes),
        warned=tuple(paired.table.notes),
    )


def _places(paired: PairedCatalog, stations: Sequence[tuple[str, Place]]) -> Places:
    pairs, events = paired.pairs, paired.table.events
    sites = station_places(pairs.station_names, ())
    try:
        sites, notes = pick_sites(paired.table, stations) if stations else (sites, [])
    except InputError as error:  # they are only drawn, so the ratios stand without them
        notes = [str(error)]
    for note in notes:
        warn(note)
    for index in np.flatnonzero(np.isnan(sites[0])):
        rows = pairs.station == index
        north, east = events.latitude[pairs.event[rows]], events.longitude[pairs.event[rows]]
        sites[:, index] = site_from_distances(north, east, pairs.distance_km[rows])
    return Places(
        np.array([events.latitude, events.longitude]), sites[:2, np.unique(pairs.station)]
    )


def _view(
    by: str, paired: PairedCatalog, survey: Survey, cuts: Cuts, progress: bool, notes: list[str]
) -> View:
    if by == "station":
        if not cuts.station_terms:
            raise InsufficientDataError("no view by station: it needs the station terms")
        bins = [
            Bin(
                **vars(fit.rounded()),
                station=name,
                term_s=round(term, 6),
                term_error_s=round(error, 6),
            )
            for name, term, error, fit in survey.stations()
        ]
        return View(by=by, bins=tuple(bins))
    events, rows = paired.table.events, survey.events
    if by == "time":
        first_p = group_range(survey.pairs.p_time, survey.pairs.event, len(rows))[0]
        times = np.where(np.isnan(events.time[rows]), first_p, events.time[rows])
        if np.ptp(times) < _SHORTEST_SPAN * np.median(survey.pairs.s_minus_p):
            raise InsufficientDataError("no view by time: the events have no dates, or all one")
        hypocentres = np.array([events.latitude, events.longitude, events.depth_km])[:, rows]
        return _time_view(survey, times, hypocentres, cuts, progress, notes)
    if by == "depth":
        found = depth_bins(events.depth_km[rows], cuts.depth_step_km, MIN_EVENTS)
    else:
        found = map_cells(events.latitude[rows], events.longitude[rows], cuts.grid_km, MIN_EVENTS)
    parts = [(bounds, inside) for bounds, inside in found if len(inside) >= MIN_EVENTS]
    if len(parts) < (1 if cuts.by else 2):
        few = f"too few bins hold {MIN_EVENTS} events"
        cause = few if found else "the events have no hypocentres"
        raise InsufficientDataError(f"no view by {by}: {cause}")
    sets = [inside for _, inside in parts]
    if n_outside := len(rows) - sum(map(len, sets)):
        notes.append(f"by {by}: {n_outside} events are in no bin of {MIN_EVENTS} events or more")
    _, p_values = contrasts(survey.model, sets, cuts.seed)
    return _tested_view(
        by, _bins(survey, parts, survey.terms_for(sets), p_values, progress), p_values
    )


def _time_view(
    survey: Survey, times: Floats, hypocentres: Floats, cuts: Cuts, progress: bool, notes: list[str]
) -> View:
    n_events = len(times)
    windows = cuts.windows(times, max(math.ceil(n_events / _TIME_BLOCKS), MIN_EVENTS))
    parts: Parts = [({"start": utc(w.start), "end": utc(w.end)}, w.events) for w in windows]
    order = np.argsort(times, kind="stable")
    # A lasting step shows best in all that came after it, so such splits are tried too.
    splits = _splits(order, _SPLITS)
    sets = [inside for _, inside in parts] + [after for _, after in splits]
    contrast, p_values = contrasts(survey.model, sets, cuts.seed)
    raw_p_value, p_values = float(p_values.min()), np.ones(len(sets))
    latitude, longitude, depth = hypocentres
    km = cartesian_km(latitude, longitude, np.where(np.isnan(depth), _usual(depth), depth))
    n_located = int(is_known(km).sum())
    if n_located >= MIN_EVENTS:
        same = SamePlace.of(survey.pairs, survey.model.lines, km, times)
        for region in same.regions:
            splits += _splits(order[np.isin(order, region)], _SPLITS_IN_A_REGION)
        sets += [after for _, after in splits[len(sets) - len(parts) :]]
        alike, p_values = same.contrasts(sets, cuts.seed)
        if p_values.min() <= SIGNIFICANCE:
            contrast = alike * (p_values <= max(SIGNIFICANCE, p_values[len(parts) :].min()))
        if n_located < n_events:
            notes.append(f"by time: {n_events - n_located} events have no place, so are not tested")
    best = int(np.abs(contrast[len(parts) :]).argmax())
    term = survey.terms_for(np.array_split(order, min(_TIME_BLOCKS, n_events // MIN_EVENTS)))
    before, after = (side.rounded() for side in survey.estimates(splits[best], term))
    region, place = np.concatenate(splits[best]), None
    if len(region) < n_events:
        central = region[np.linalg.norm(km[region] - km[region].mean(axis=0), axis=1).argmin()]
        place = tuple(rounded(hypocentres[:, central], 4))
    step = Step(
        utc(times[splits[best][1][0]]), before, after, p_values[len(parts) + best].item(), place
    )
    bins = _bins(survey, parts, term, p_values, progress)
    view = _tested_view("time", bins, p_values, step=step, raw_p_value=raw_p_value)
    if view.significant or raw_p_value > SIGNIFICANCE:
        return view
    return replace(view, flags=("events_moved" if 2 * n_located > n_events else "no_locations",))


def _usual(values: Floats) -> float:
    return float(np.nanmedian(values)) if np.isfinite(values).any() else 0.0


def _splits(order: Ints, count: int) -> list[list[Ints]]:
    """Ways to part events, given in order of time, into those before and those after."""
    margin = max(len(order) // 20, MIN_EVENTS // 2)
    places = np.unique(np.linspace(margin, len(order) - margin, count).astype(int))
    return [np.split(order, [place]) for place in places]


def _bins(
    survey: Survey, parts: Parts, term: Floats, p_values: Floats, progress: bool
) -> list[Bin]:
    with progress_bar("fitting" if progress else None, len(parts)) as advance:
        fits = survey.estimates([inside for _, inside in parts], term, advance)
    return [
        Bin(**vars(fit.rounded()), **bounds, p_value=float(p_value))
        for (bounds, _), fit, p_value in zip(parts, fits, p_values, strict=False)
    ]


def _tested_view(by: str, bins: list[Bin], p_values: Floats, **more: Any) -> View:
    p_value = float(p_values.min()) if len(p_values) else None
    significant = p_value is not None and p_value <= SIGNIFICANCE
    return View(by=by, bins=tuple(bins), p_value=p_value, significant=significant, **more)


def cluster_views(
    wholes: Sequence[InSituResult], windows: Sequence[InSituResult], parameters: dict[str, Any]
) -> MonitorResult:
    """A view in time for each cluster. Windows that are no measurement are not tested."""

    def fields_of(result: InSituResult) -> dict[str, Any]:
        return {name: getattr(result, name) for name in stored_fields(PooledRatio)}

    def testable(result: InSituResult) -> bool:
        return result.is_reliable and result.std_error > 0

    views = []
    for cluster in wholes:
        own = [window for window in windows if window.cluster == cluster.cluster]
        sound = list(filter(testable, own))
        columns = [(w.vpvs, w.std_error, w.degrees_of_freedom or np.inf) for w in sound]
        vpvs, errors, dof = np.array(columns).reshape(-1, 3).T
        p_values = independent_p_values(vpvs, errors, dof, sum(map(testable, windows)))
        p_of = dict(zip(map(id, sound), p_values.tolist(), strict=True))
        bins = [
            Bin(**fields_of(w), start=w.window_start, end=w.window_end, p_value=p_of.get(id(w)))
            for w in own
        ]
        tested = p_values if len(sound) > 1 else p_values[:0]
        views.append(_tested_view("time", bins, tested, cluster=cluster.cluster))
    totals = {name: sum(getattr(w, name) for w in wholes) for name in ("n_pairs", "n_events")}
    return MonitorResult(
        **(fields_of(wholes[0]) if len(wholes) == 1 else totals),
        method="insitu",
        parameters=parameters,
        significant=any(view.significant for view in views),
        p_value=min((view.p_value for view in views if view.p_value is not None), default=None),
        views=tuple(views),
    )
