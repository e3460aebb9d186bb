"""The events that can be located, and those among them that the layers are fitted to."""

from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_mean, group_range
from obspy_vpvs.core.errors import InsufficientDataError, OptionError
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.model.geometry import INSIDE_DEG, gaps_deg
from obspy_vpvs.core.model.locate import below_ground, settled
from obspy_vpvs.core.model.onsets import DEPTH, TIME, Onsets, State
from obspy_vpvs.core.pairing import REASONS, nominal_errors, station_codes
from obspy_vpvs.core.phase_names import S, parse_phases
from obspy_vpvs.core.pick_errors import pick_errors
from obspy_vpvs.core.picks import EventTable
from obspy_vpvs.core.places import Place, Plane
from obspy_vpvs.core.scale import NOMINAL_S_MINUS_P_S
from obspy_vpvs.core.station_sites import pick_sites
from obspy_vpvs.jobs.paired import PairedCatalog

MIN_EVENTS, MIN_STATIONS = 20, 5
# The fewest picks and stations with which an event is located, and with which it is fitted.
_TO_LOCATE, _TO_FIT = (4, 3), (6, 4)
_CRUSTAL_VP = 5.9
# Over the usual ray's length: the depth at which an event without one starts, and the height of
# the slices from which the events are chosen in turn.
_FIRST_DEPTH, _SLICE = 0.25, 0.06
_REASONS = (*REASONS, "no_coordinates", "few_picks", "outside_network", "not_needed")
_WHY_NOT = {
    "few_picks": "have under {} picks at {} stations".format(*_TO_FIT),
    "outside_network": "lie outside the network, with a gap in azimuth above `max_gap_deg`",
}


class TooFewEventsError(InsufficientDataError, OptionError):
    """Its message may name an option."""


@dataclass(frozen=True)
class Selection:
    """The events that can be located, in an order that does not depend on the catalog's."""

    onsets: Onsets
    origins: Floats  # to start from
    fitted: Ints  # the well-recorded ones inside the network
    event_rows: Ints  # in the pick table's events
    pick_rows: Ints  # in the pick table
    zero: Floats  # the time from which each event's picks count
    station_names: list[str]
    plane: Plane
    left_out: dict[str, int]  # of the fit
    notes: list[str]


def selected(
    paired: PairedCatalog,
    stations: list[tuple[str, Place]],
    vpvs: float,
    max_events: int,
    max_gap_deg: float | None,
) -> Selection:
    """Every pick is fitted or counted. A P needs no S at its station, nor an S a P."""
    table, options, reason = paired.table, paired.options, paired.reason.copy()
    n_events, (station, names) = len(table.events), station_codes(table)
    is_s = parse_phases(table.phase)[0] == S
    reason[np.isin(reason, [REASONS.index(r) for r in ("no_partner", "unlike_phases")])] = 0

    def leave_out(name: str, failed: Bools) -> Ints:
        reason[(reason == 0) & failed] = _REASONS.index(name)
        return np.flatnonzero(reason == 0)

    known, notes = pick_sites(table, stations)
    rows = leave_out("no_coordinates", np.isnan(known[0, station]))
    if (n_placed := len(np.unique(station[rows]))) < MIN_STATIONS:
        lack = f"a model needs {MIN_STATIONS} stations with coordinates, not {n_placed}"
        raise InsufficientDataError("; ".join([lack, *notes]))
    rows = rows[np.argsort(table.time[rows], kind="stable")]
    onset = (table.event[rows] * len(names) + station[rows]) * 2 + is_s[rows]
    first = rows[np.unique(onset, return_index=True)[1]]
    leave_out("duplicate", ~np.isin(np.arange(len(table)), first))

    placed, station[first] = np.unique(station[first], return_inverse=True)
    plane = Plane.about(*known[:2, placed])
    zero = group_range(table.time[first], table.event[first], n_events)[0]
    times = (table.time - zero[table.event]).round(6)
    sites = plane.km(*known[:, placed])
    every = Onsets(table.event, station, is_s, times, _errors(paired, is_s), sites, np.nan)
    origins = _first_origins(table.events, plane, every.take(first), vpvs)
    distance = np.zeros(len(table))
    distance[first] = plane.arc_km(origins[table.event[first]], sites[station[first]])
    rows = leave_out("distance_limit", distance > (options.max_distance_km or np.inf))

    onsets = every.take(rows)
    n_picks = np.bincount(onsets.event, minlength=n_events)
    readings = np.unique(onsets.event * len(sites) + onsets.station)
    n_read = np.bincount(readings // len(sites), minlength=n_events)
    locatable, enough = ((n_picks >= a) & (n_read >= b) for a, b in (_TO_LOCATE, _TO_FIT))
    outside = enough & (
        gaps_deg(onsets, origins) > (INSIDE_DEG if max_gap_deg is None else max_gap_deg)
    )
    _require_events(int(np.sum(enough & ~outside)), (~enough, outside), notes)

    mean_time = group_mean(onsets.time, np.ones(len(rows)), onsets.event, n_events)
    events = np.lexsort((mean_time, -n_picks))
    events = events[locatable[events]]
    barred = outside & (max_gap_deg is not None)
    usable = np.flatnonzero((enough & ~barred)[events])
    rows_of_usable = np.sort(events[usable])
    ray_km = _usual_ray_km(onsets.of_events(rows_of_usable), origins[rows_of_usable])
    usable = usable[_by_turns(origins[events[usable], DEPTH] / ray_km, outside[events[usable]])]
    fitted = np.sort(usable[:max_events])
    leave_out("few_picks", ~enough[table.event])
    leave_out("outside_network", barred[table.event])
    leave_out("not_needed", ~np.isin(table.event, events[fitted]))

    number = np.full(n_events, -1)
    number[events] = np.arange(len(events))
    rows = rows[locatable[table.event[rows]]]
    rows = rows[np.lexsort((is_s[rows], distance[rows], times[rows], number[table.event[rows]]))]
    counts = dict(zip(_REASONS[1:], np.bincount(reason)[1:].tolist(), strict=False))
    return Selection(
        replace(every.take(rows), event=number[table.event[rows]], ray_km=ray_km),
        origins[events],
        fitted,
        events,
        rows,
        zero[events],
        [names[i] for i in placed],
        plane,
        {name: n for name, n in (counts | {"no_event": table.n_without_event}).items() if n},
        notes,
    )


def _errors(paired: PairedCatalog, is_s: Bools) -> Floats:
    """Default errors grow with the network, so that they keep their place among stated ones."""
    table, options = paired.table, paired.options
    default = np.where(is_s, options.s_error_s, options.p_error_s)
    error = pick_errors(table, default, codes=options.weight_codes)[0]
    size = np.median(paired.pairs.s_minus_p) / NOMINAL_S_MINUS_P_S if len(paired.pairs) else 1.0
    return np.where(nominal_errors(table, is_s, options), size * error, error)


def _require_events(n_usable: int, failed: tuple[Bools, Bools], notes: list[str]) -> None:
    if n_usable < MIN_EVENTS:
        whys = zip(failed, _WHY_NOT.values(), strict=True)
        causes = [f"{events.sum()} {why}" for events, why in whys if events.any()]
        lack = f"a model needs {MIN_EVENTS} usable events, and has {n_usable}"
        raise TooFewEventsError("; ".join([lack, *causes, *notes]))


def _usual_ray_km(onsets: Onsets, origins: Floats) -> float:
    offsets = origins[onsets.event, :TIME] - onsets.sites[onsets.station]
    return float(np.median(np.linalg.norm(offsets, axis=1)))


def _first_origins(events: EventTable, plane: Plane, onsets: Onsets, vpvs: float) -> Floats:
    """The catalog's hypocentres. An event without one is located in a half-space."""
    places = plane.km(events.latitude, events.longitude, events.depth_km)
    origins, sites = np.c_[places, np.zeros(len(events))], onsets.sites[onsets.station]
    radius_km = float(np.median(np.linalg.norm(sites - np.median(sites, axis=0), axis=1)))
    unplaced = replace(onsets.take(np.isnan(places.sum(axis=1))[onsets.event]), ray_km=radius_km)
    origins[np.isnan(places[:, DEPTH]), DEPTH] = (
        np.median(sites[:, DEPTH]) + _FIRST_DEPTH * radius_km
    )
    earliest = unplaced.take((unplaced.time == 0) & np.isnan(places[unplaced.event, 0]))
    origins[earliest.event, :DEPTH] = onsets.sites[earliest.station, :DEPTH] + radius_km / 100
    origins = below_ground(np.nan_to_num(origins), onsets)
    if len(unplaced.event):
        rock = Layers(np.zeros(1), np.full(1, _CRUSTAL_VP), np.full(1, vpvs))
        state = State(rock, origins, np.zeros(2 * len(onsets.sites)))
        origins = settled(unplaced, settled(unplaced, state)[0])[0].origins
    return origins


def _by_turns(depth: Floats, outside: Bools) -> Ints:
    """An order in which each slice of depth in turn gives its first event; outside ones last."""
    level = 2 * np.floor(depth / _SLICE) + outside
    order = np.argsort(level, kind="stable")
    rank = np.arange(len(order)) - np.searchsorted(level[order], level[order])
    return order[np.lexsort((rank, outside[order]))]
