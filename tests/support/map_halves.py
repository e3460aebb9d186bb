"""The test of a map's errors on real data: maps from two halves of the stations must agree."""

import warnings

import numpy as np

import obspy_vpvs as vpvs
from obspy_vpvs.core.pairing import station_codes
from obspy_vpvs.io.catalogs.sources import CatalogFiles
from obspy_vpvs.io.stations import read_stations

FEWEST_TO_CORRELATE = 10


def half_maps(picks, stations, seed, **options):
    """The maps of two random halves of the stations that have picks. Each lays its own grid."""
    import pandas as pd

    from obspy_vpvs.core.places import station_places

    files = CatalogFiles.of(picks)
    names = station_codes(files.picks())[1]
    north, east, depth_km = station_places(names, read_stations(stations))
    columns = {"station": names, "latitude": north, "longitude": east}
    table = pd.DataFrame(columns | {"elevation_m": -1000 * depth_km}).dropna()
    table = table.sample(frac=1, random_state=seed)
    with warnings.catch_warnings(action="ignore", category=vpvs.VpVsWarning):
        return [vpvs.tomography(files, table[half::2], **options) for half in (0, 1)]


def compared(one, other):
    """At the nodes of each that the other resolves too: their number, the fraction at which the
    two agree within their errors, and their correlation.
    """
    both = [
        (node, twin)[::order]
        for own, foreign, order in ((one, other, 1), (other, one, -1))
        for node in own.nodes
        if node.resolved
        and (twin := foreign.at(node.latitude, node.longitude, node.depth_km)).resolved
    ]
    if not both:
        return 0, np.nan, np.nan
    a, b, a_error, b_error = np.transpose(
        [(a.vpvs, b.vpvs, a.std_error, b.std_error) for a, b in both]
    )
    return (
        len(both),
        np.mean(np.abs(a - b) <= 1.96 * np.hypot(a_error, b_error)),
        np.corrcoef(a, b)[0, 1] if len(both) >= FEWEST_TO_CORRELATE else np.nan,
    )
