"""The places of a data set's stations, checked against its events."""

from collections.abc import Sequence

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, group_range, group_sum
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.pairing import station_codes
from obspy_vpvs.core.phase_names import P, S, parse_phases
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.places import (
    NOWHERE,
    Place,
    aperture_km,
    arc_km,
    cartesian_km,
    station_places,
)
from obspy_vpvs.core.wording import counted, listed

Listed = Sequence[tuple[str, Place]]

# No wave covers more ground than this in each second of its travel time, or of S−P: PKP makes 17.
_FASTEST_KM_S = 25.0
# From this many apertures away, a network is a point.
_FAR_APERTURES = 10


def matched_places(names: Sequence[str], stations: Listed) -> Floats:
    """`station_places`, but an error if none of the names is listed."""
    sites = station_places(names, stations)
    if names and np.isnan(sites).all():
        theirs = listed(list(dict.fromkeys(name for name, _ in stations))) or "none"
        raise InputError(
            f"none of the data's stations is among those given: the data have {listed(names)}, "
            f"and the list has {theirs}"
        )
    return sites


def pick_sites(table: PickTable, stations: Listed) -> tuple[Floats, list[str]]:
    """The `places` of the table's `station_codes`, and notes on those that have none.

    A station that no wave could have reached in time is another of the same name.
    """
    station, names = station_codes(table)
    sites, notes = matched_places(names, stations), []
    if lacking := [name for name, north in zip(names, sites[0], strict=True) if np.isnan(north)]:
        notes.append(
            f"{counted(len(lacking), 'station')} without coordinates, or with two different: "
            f"{listed(lacking, 8)}; the list has names such as {stations[0][0]}"
        )
    epicentres = np.array([table.events.latitude, table.events.longitude])[:, table.event]
    speed = arc_km(*epicentres, *np.c_[sites, NOWHERE][:2, station]) / _durations(table)
    judged = np.isfinite(speed)
    n_judged = np.bincount(station[judged], minlength=len(names))
    far = group_sum(speed[judged] > _FASTEST_KM_S, station[judged], len(names)) > n_judged / 2
    if far.sum() > np.count_nonzero(n_judged) / 2:
        raise InputError(_far_text(names, sites, far, epicentres[:, judged]))
    if far.any():
        notes.append(
            f"{counted(int(far.sum()), 'station')} left without coordinates, as too far from the "
            f"events for the times: {listed([names[i] for i in np.flatnonzero(far)], 8)}"
        )
    return np.where(far, np.nan, sites), notes


def _durations(table: PickTable) -> Floats:
    """For each pick, a time no shorter than its event's S−P or travel times; NaN if unknown."""
    n_events, timed = len(table.events), np.isfinite(table.time)
    first, last = group_range(table.time[timed], table.event[timed], n_events)
    wave = parse_phases(table.phase)[0]
    has_p, has_s = (group_sum(timed & (wave == w), table.event, n_events) > 0 for w in (P, S))
    duration = last - np.fmin(first, table.events.time)
    known = ((has_p & has_s) | (table.events.time < first)) & (duration > 0)
    return np.where(known, duration, np.nan)[table.event]


def far_from_events(names: Sequence[str], sites: Floats, epicentres: Floats) -> str:
    """Without travel times: what to say if the whole network is a point as seen from the events."""
    placed, located = np.isfinite(sites[0]), np.isfinite(epicentres[:2].sum(axis=0))
    if placed.sum() < 3 or not located.any():
        return ""
    across = aperture_km(cartesian_km(*sites[:, placed]))
    nearest = arc_km(*sites[:2, placed], *np.median(epicentres[:2, located], axis=1)).min()
    far = nearest > _FAR_APERTURES * across
    return _far_text(names, sites, placed, epicentres[:2, located]) if far else ""


def _far_text(names: Sequence[str], sites: Floats, far: Bools, epicentres: Floats) -> str:
    north, east = sites[:2, far]
    event = epicentres[:, epicentres.shape[1] // 2]
    readings = {
        "do both belong to one network?": (north, east),
        "are the columns of latitude and longitude swapped?": (east, north),
        "do the longitudes have the wrong sign?": (north, -east),
        "do the latitudes have the wrong sign?": (-north, east),
    }
    km = {question: np.median(arc_km(*place, *event)) for question, place in readings.items()}
    as_given, likeliest = next(iter(km)), min(km, key=lambda question: km[question])
    question = likeliest if km[likeliest] < km[as_given] / _FAR_APERTURES else as_given
    return (
        f"the stations lie far from the events, about {km[as_given]:.0f} km: "
        f"{names[int(far.argmax())]} is at latitude {north[0]:.3f}, longitude {east[0]:.3f}, and "
        f"an event at {event[0]:.3f}, {event[1]:.3f}; {question}"
    )
