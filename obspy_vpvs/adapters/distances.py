"""Epicentral distances from the coordinates of events and stations."""

from dataclasses import replace

import numpy as np
from obspy.geodetics import locations2degrees

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.pairing import station_codes
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.places import KM_PER_DEGREE, NOWHERE, Place, station_places


def with_distances(table: PickTable, listed: list[tuple[str, Place]]) -> PickTable:
    """Epicentral distances for the picks that state none."""
    codes, names = station_codes(table)
    sites = station_places(names, listed)
    if names and np.isnan(sites).all():
        raise InputError(f"none of the catalog's stations, such as {names[0]}, is in those given")
    epicentre = table.events.latitude[table.event], table.events.longitude[table.event]
    measured = KM_PER_DEGREE * locations2degrees(*epicentre, *np.c_[sites, NOWHERE][:2, codes])
    stated = table.distance_km
    return replace(table, distance_km=np.where(np.isnan(stated), measured, stated))
