"""Where stations are: one module for each format of list, and ObsPy's inventories."""

from obspy_vpvs.io.stations.inventory import read_inventory
from obspy_vpvs.io.stations.sources import StationSource, read_stations

__all__ = ["StationSource", "read_inventory", "read_stations"]
