"""Ways to judge a layered model that need no knowledge of how it was found."""

from functools import cache

import numpy as np
import pandas as pd
from support.layered_network import layered_catalog

import obspy_vpvs as vpvs
from obspy_vpvs.core.model.hypocentres import hypocentres
from obspy_vpvs.core.model.onsets import State
from obspy_vpvs.core.pairing import PairingOptions
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.io.stations import read_stations
from obspy_vpvs.jobs.model.selection import selected
from obspy_vpvs.jobs.paired import PairedCatalog

BANDS = {"vpvs": "vpvs_ci95", "vp_km_s": "vp_ci95"}


@cache
def small():
    """Picks, stations, their model in the true layers, and the true hypocentres and delays."""
    picks, stations, truth, delays = layered_catalog(3, 120, 12)
    return picks, stations, vpvs.layered_model(picks, stations, [0, 4, 11]), truth, delays


def layer_at(model, depth_km):
    return [model.layers[0], *(one for one in model.layers if one.top_km <= depth_km)][-1]


def terms_of(model):
    return {one.station: np.nan_to_num([one.p_term_s, one.s_term_s]) for one in model.stations}


class OtherEvents:
    """The events of a catalog that a model was not fitted to."""

    def __init__(self, model, catalog, stations):
        paired = PairedCatalog.of(read_picks(catalog), PairingOptions(max_distance_km=1000))
        self.data = selected(paired, read_stations(stations), model.wadati_vpvs, 10**6, None)
        fitted = [event.event_id for event in model.events if event.fitted]
        ids = np.array(paired.table.events.id)[self.data.event_rows]
        self.rows = np.flatnonzero(~np.isin(ids, fitted))

    def median_residuals(self, layers, terms):
        """Of P and S in s, once they are located in these layers with these terms by station."""
        onsets, names = self.data.onsets.of_events(self.rows), self.data.station_names
        terms = np.array([terms.get(name, (0, 0)) for name in names], dtype=float).T.ravel()
        start = State(layers, self.data.origins[self.rows], terms)
        size = np.abs(hypocentres(onsets, start, None, None).residual)
        return np.array([np.median(size[~onsets.is_s]), np.median(size[onsets.is_s])])


def halves_agree(catalog, stations, seed, **options):
    """Whether Vp/Vs and Vp from two halves of the stations agree, at depths that both resolve."""
    listed = read_stations(stations)
    names = np.random.default_rng(seed).permutation(sorted({name for name, _ in listed}))
    table = _table(listed)
    halves = (table[table.station.isin(half)] for half in np.array_split(names, 2))
    models = [vpvs.layered_model(catalog, half, **options) for half in halves]
    depths = np.quantile([event.depth_km for event in models[0].events], np.arange(0.05, 1, 0.1))
    pairs = [[layer_at(model, depth) for model in models] for depth in depths]
    return [
        [
            abs(getattr(one, name) - getattr(other, name))
            <= np.hypot(np.ptp(getattr(one, band)), np.ptp(getattr(other, band))) / 2
            for name, band in BANDS.items()
        ]
        for one, other in pairs
        if not one.flags and not other.flags
    ]


def _table(listed):
    rows = [(name, north, east, -1000 * depth) for name, (north, east, depth) in listed]
    return pd.DataFrame(rows, columns=["station", "latitude", "longitude", "elevation_m"])
