"""The events and picks that a layered model is solved from, and where the solving starts."""

import math
from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_quantile, group_range, group_sum
from obspy_vpvs.core.errors import InsufficientDataError, OptionError
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.model.inversion import chosen_tops
from obspy_vpvs.core.model.locate import Onsets, State, below_ground, settled
from obspy_vpvs.core.pairing import REASONS, station_codes
from obspy_vpvs.core.phase_names import S, parse_phases
from obspy_vpvs.core.pick_errors import pick_errors
from obspy_vpvs.core.picks import EventTable
from obspy_vpvs.core.places import Place, Plane
from obspy_vpvs.core.station_sites import pick_sites
from obspy_vpvs.jobs.paired import PairedCatalog

MIN_EVENTS, MIN_STATIONS = 20, 5
_MIN_PICKS, _MIN_S, _MIN_STATIONS_OF_AN_EVENT = 6, 1, 4
_USUAL_VP, _USUAL_DEPTH_KM = 5.9, 8.0
_REASONS = (*REASONS, "no_coordinates", "few_picks", "outside_network", "not_needed")
_WHY_NOT = {
    "few_picks": f"have under {_MIN_PICKS} picks at {_MIN_STATIONS_OF_AN_EVENT} stations, or no S",
    "outside_network": "lie outside the network, with a gap in azimuth above `max_gap_deg`",
}


class TooFewEventsError(InsufficientDataError, OptionError):
    """Its message may name an option."""


@dataclass(frozen=True)
class Selection:
    """Well-recorded events inside the network."""

    onsets: Onsets
    origins: Floats
    events: Ints  # rows in the pick table's events
    zero: Floats  # the time from which each event's picks count
    station_names: list[str]
    plane: Plane
    left_out: dict[str, int]
    notes: list[str]

    def start(self, vpvs: float, tops_km: Floats | None) -> Layers:
        """Layers about the picks' own apparent velocity, a little faster with depth."""
        onsets, origins = self.onsets.take(~self.onsets.is_s), self.origins
        length = np.linalg.norm(origins[onsets.event, :3] - onsets.sites[onsets.station], axis=1)
        run, rise = (
            v - group_quantile(v, onsets.event, len(origins))[onsets.event]
            for v in (length, onsets.time)
        )
        far = np.abs(run) >= np.median(np.abs(run[run != 0]))
        vp = 1 / np.clip(np.median(rise[far] / run[far]), 1 / 8, 1 / 2)
        if tops_km is None:
            surface = min(0.0, math.floor(10 * onsets.sites[:, 2].min()) / 10)
            tops_km = chosen_tops(origins[:, 2], surface)
        return Layers(
            tops_km, vp * np.linspace(0.9, 1.02, len(tops_km)), np.full(len(tops_km), vpvs)
        )


def selected(
    paired: PairedCatalog,
    stations: list[tuple[str, Place]],
    vpvs: float,
    max_events: int,
    max_gap_deg: float,
) -> Selection:
    """Every pick is used or counted. A P needs no S at its station, nor an S a P."""
    table, options, reason = paired.table, paired.options, paired.reason.copy()
    n_events, (station, names) = len(table.events), station_codes(table)
    is_s = parse_phases(table.phase)[0] == S
    error = pick_errors(
        table, np.where(is_s, options.s_error_s, options.p_error_s), codes=options.weight_codes
    )[0]
    reason[np.isin(reason, [REASONS.index(r) for r in ("no_partner", "unlike_phases")])] = 0

    def leave_out(name: str, failed: Bools) -> Ints:
        reason[(reason == 0) & failed] = _REASONS.index(name)
        return np.flatnonzero(reason == 0)

    known, notes = pick_sites(table, stations)
    rows = leave_out("no_coordinates", np.isnan(known[0, station]))
    if (n_placed := len(np.unique(station[rows]))) < MIN_STATIONS:
        raise InsufficientDataError(
            "; ".join(
                [
                    f"a model needs {MIN_STATIONS} stations with coordinates, not {n_placed}",
                    *notes,
                ]
            )
        )
    rows = rows[np.argsort(table.time[rows], kind="stable")]
    first = rows[
        np.unique(
            (table.event[rows] * len(names) + station[rows]) * 2 + is_s[rows], return_index=True
        )[1]
    ]
    leave_out("duplicate", ~np.isin(np.arange(len(table)), first))

    plane = Plane.about(*known[:2, np.unique(station[rows])])
    zero = group_range(table.time[rows], table.event[rows], n_events)[0]
    every = Onsets(
        table.event,
        station,
        is_s,
        table.time - zero[table.event],
        error,
        np.nan_to_num(plane.km(*known)),
    )
    origins = _first_origins(table.events, plane, every.take(first), vpvs)
    offset = every.sites[station, :2] - origins[table.event, :2]
    rows = leave_out("distance_limit", np.hypot(*offset.T) > (options.max_distance_km or np.inf))

    event = table.event[rows]
    n_picks = np.bincount(event, minlength=n_events)
    n_read = np.bincount(
        np.unique(event * len(names) + station[rows]) // len(names), minlength=n_events
    )
    few = (n_picks < _MIN_PICKS) | (n_read < _MIN_STATIONS_OF_AN_EVENT)
    few |= group_sum(is_s[rows], event, n_events) < _MIN_S
    outside = ~few & (_gaps(event, offset[rows], n_events) > max_gap_deg)
    usable = np.flatnonzero(~few & ~outside)
    if len(usable) < MIN_EVENTS:
        causes = [
            f"{failed.sum()} {why}"
            for failed, why in zip((few, outside), _WHY_NOT.values(), strict=True)
            if failed.any()
        ]
        raise TooFewEventsError(
            "; ".join(
                [
                    f"a model needs {MIN_EVENTS} usable events, and has {len(usable)}",
                    *causes,
                    *notes,
                ]
            )
        )
    events = np.sort(usable[_best_at_each_depth(n_picks[usable], origins[usable, 2])[:max_events]])
    for name, failed in zip(
        _REASONS[-3:], (few, outside, ~np.isin(np.arange(n_events), events)), strict=True
    ):
        rows = leave_out(name, failed[table.event])

    onsets = every.take(rows[np.argsort(table.event[rows], kind="stable")])
    used, station = np.unique(onsets.station, return_inverse=True)
    onsets = replace(
        onsets,
        event=np.searchsorted(events, onsets.event),
        station=station,
        sites=every.sites[used],
    )
    counts = dict(zip(_REASONS[1:], np.bincount(reason)[1:].tolist(), strict=False))
    left_out = {name: n for name, n in (counts | {"no_event": table.n_without_event}).items() if n}
    return Selection(
        onsets,
        origins[events],
        events,
        zero[events],
        [names[i] for i in used],
        plane,
        left_out,
        notes,
    )


def _first_origins(events: EventTable, plane: Plane, onsets: Onsets, vpvs: float) -> Floats:
    """The catalog's hypocentres. An event without one is located in a half-space."""
    origins = np.c_[
        plane.km(events.latitude, events.longitude, events.depth_km), np.zeros(len(events))
    ]
    unplaced = onsets.take(np.isnan(origins.sum(axis=1))[onsets.event])
    origins[np.isnan(origins[:, 2]), 2] = _USUAL_DEPTH_KM
    first = unplaced.take((unplaced.time == 0) & np.isnan(origins[unplaced.event, 0]))
    origins[first.event, :2] = onsets.sites[first.station, :2] + 0.1
    origins = below_ground(np.nan_to_num(origins), onsets)
    if len(unplaced.event):
        rock = Layers(np.zeros(1), np.full(1, _USUAL_VP), np.full(1, vpvs))
        state = State(rock, origins, np.zeros(2 * len(onsets.sites)))
        origins = settled(unplaced, settled(unplaced, state)[0])[0].origins
    return origins


def _gaps(event: Ints, offset_km: Floats, n_events: int) -> Floats:
    """Each event's widest angle without a station, in degrees."""
    azimuth = np.degrees(np.arctan2(*offset_km.T))
    order = np.lexsort((azimuth, event))
    least, most = group_range(azimuth, event, n_events)
    same = np.diff(event[order]) == 0
    between = group_range(np.diff(azimuth[order])[same], event[order][1:][same], n_events)[1]
    return np.maximum(between, 360 - (most - least))


def _best_at_each_depth(n_picks: Ints, depth_km: Floats) -> Ints:
    """An order in which each 2 km of depth in turn gives its event with the most picks."""
    level = np.floor(depth_km / 2)
    order = np.lexsort((-n_picks, level))
    rank = np.arange(len(order)) - np.searchsorted(level[order], level[order])
    return order[np.argsort(rank, kind="stable")]
