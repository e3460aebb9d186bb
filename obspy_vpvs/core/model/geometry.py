"""How the stations lie about each event."""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.arrays import Floats, group_mean, group_range
from obspy_vpvs.core.model.onsets import DEPTH, Onsets, State, traced
from obspy_vpvs.core.places import Plane

# An event lies inside the network if no wider angle about it is without a station.
INSIDE_DEG = 180.0


def distances_km(onsets: Onsets, origins: Floats) -> Floats:
    """From each pick's epicentre to its station."""
    return Plane.arc_km(origins[onsets.event], onsets.sites[onsets.station])


def azimuths_deg(onsets: Onsets, origins: Floats) -> Floats:
    """Of each pick's station from its epicentre, clockwise from the plane's north."""
    offset = onsets.sites[onsets.station, :DEPTH] - origins[onsets.event, :DEPTH]
    return np.asarray(np.degrees(np.arctan2(*offset.T)) % 360)


def height_delays(onsets: Onsets, state: State, level_km: float) -> Floats:
    """For each term, how much later its picks come than if the station stood at that depth."""
    sites, origins = onsets.sites.copy(), state.origins.copy()
    sites[:, DEPTH], origins[:, DEPTH] = level_km, np.maximum(origins[:, DEPTH], level_km)
    below = replace(state, origins=origins)
    delay = (
        traced(onsets, below).travel_time - traced(replace(onsets, sites=sites), below).travel_time
    )
    return group_mean(delay, np.ones(len(delay)), onsets.term, len(state.terms))


def gaps_deg(onsets: Onsets, origins: Floats) -> Floats:
    """Each event's widest angle without a station; infinite for one without picks."""
    event, n_events, azimuth = onsets.event, len(origins), azimuths_deg(onsets, origins)
    order = np.lexsort((azimuth, event))
    least, most = group_range(azimuth, event, n_events)
    same = np.diff(event[order]) == 0
    between = group_range(np.diff(azimuth[order])[same], event[order][1:][same], n_events)[1]
    return np.maximum(between, 360 - (most - least))
