"""Epicentral distances from the coordinates of events and stations."""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.errors import warn
from obspy_vpvs.core.pairing import station_codes
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.places import NOWHERE, Stations, arc_km
from obspy_vpvs.core.station_sites import pick_sites


def with_distances(table: PickTable, stations: Stations) -> PickTable:
    """Epicentral distances for the picks that state none."""
    sites, notes = pick_sites(table, stations)
    for note in notes:
        warn(note)
    epicentre = table.events.latitude[table.event], table.events.longitude[table.event]
    measured = arc_km(*epicentre, *np.c_[sites, NOWHERE][:2, station_codes(table)[0]])
    distance_km = np.where(np.isnan(table.distance_km), measured, table.distance_km)
    return replace(table, distance_km=distance_km, notes=[*table.notes, *stations.notes, *notes])
