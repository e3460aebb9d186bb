"""Vp and Vp/Vs of the rock, layer by layer, from local earthquakes."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.core.arrays import Floats, group_mean, group_sum, rounded
from obspy_vpvs.core.errors import InsufficientDataError, OptionError, warn
from obspy_vpvs.core.model.inversion import Inverted, inverted
from obspy_vpvs.core.model.locate import State
from obspy_vpvs.core.model.solve import TERM_S
from obspy_vpvs.core.options import known_keywords, number, whole
from obspy_vpvs.core.scale import P_ERROR_S
from obspy_vpvs.core.wadati.estimate import joint_estimate
from obspy_vpvs.io.catalogs.sources import PickSource, read_picks
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.models import read_layers
from obspy_vpvs.io.stations import StationSource, read_stations
from obspy_vpvs.jobs.model.parts import (
    Layer,
    RelocatedEvent,
    RelocatedEvents,
    StationTerm,
    StationTerms,
)
from obspy_vpvs.jobs.model.result import LayeredModel
from obspy_vpvs.jobs.model.selection import MIN_EVENTS, Selection, selected
from obspy_vpvs.jobs.paired import PairedCatalog, pairing_options

if TYPE_CHECKING:
    from pandas import DataFrame


@known_keywords
def layered_model(
    catalog: PickSource,
    stations: StationSource,
    tops_km: ArrayLike | None = None,
    *,
    start: "PathName | DataFrame | LayeredModel | None" = None,
    max_events: int = 2000,
    max_gap_deg: float = 180.0,
    max_s_minus_p_s: float | None = 60.0,
    max_distance_km: float | None = 200.0,
    p_error_s: float = P_ERROR_S,
    s_error_s: float | None = None,
    weight_codes: bool = False,
    include_rejected: bool = False,
    include_zero_weight: bool = False,
    include_unassociated: bool = False,
    executor: Executor | None = None,
    progress: bool = False,
) -> LayeredModel:
    """Solve for each layer's Vp and Vp/Vs, the hypocentres and the stations' terms together.

    Each pick's time is the origin time, plus the first arrival's time through flat layers, plus
    a P or S term of its station (Kissling and others, 1994, doi:10.1029/93JB03138).

    Parameters
    ----------
    catalog
        A Catalog, a list of Events, a DataFrame of picks, or files and folders.
    stations
        An Inventory, a DataFrame or a file of stations, with their elevations.
    tops_km
        The layers' tops below sea level. By default they are chosen, and then fitted too.
    start
        A model to start from, whose tops are kept: a table of ``top_km``, ``vp_km_s`` and
        ``vpvs``, a ``.nd`` file or a `LayeredModel`.
    max_events
        Of a larger catalog, this many are used: the best recorded at each depth.
    max_gap_deg
        The widest angle without a station that an event may have.
    max_s_minus_p_s, max_distance_km, p_error_s, s_error_s, weight_codes
        As for `wadati_joint`.
    include_rejected, include_zero_weight, include_unassociated
        Likewise. The distance limit is here 200 km.
    executor, progress
        Where the resampling runs, and whether long work shows a bar on the terminal.

    Returns
    -------
    LayeredModel

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> model = vpvs.layered_model("data/model/picks.csv", "data/model/stations.dat", [0, 4, 11])
    >>> [round(layer.vpvs, 1) for layer in model.layers[1:]]
    [1.7, 1.8]
    """
    pairing = pairing_options(locals())
    limits = (
        whole("max_events", max_events, MIN_EVENTS),
        number("max_gap_deg", max_gap_deg, 0, 360, closed=True),
    )
    tops = None if tops_km is None else _checked_tops(tops_km)
    given, sites = None if start is None else read_layers(start), read_stations(stations)
    paired = PairedCatalog.of(read_picks(catalog, executor, progress), pairing)
    wadati = joint_estimate(paired.pairs).vpvs
    if not 1.2 < wadati < 4:
        raise InsufficientDataError(f"no model: the picks' Wadati line has the slope {wadati:.2f}")
    data = selected(paired, sites, wadati, *limits)
    for note in data.notes:
        warn(note)
    layers = (
        data.start(wadati, tops)
        if given is None
        else given
        if tops is None
        else given.resampled(tops)
    )
    first = State(layers, data.origins, np.zeros(2 * len(data.station_names)))
    free_tops = tops is None and given is None
    fit = inverted(data.onsets, first, free_tops=free_tops, executor=executor, progress=progress)
    before, after = rounded(
        np.sqrt(np.mean(np.c_[fit.before, fit.after][~fit.outlier] ** 2, axis=0)), 4
    )
    return LayeredModel(
        parameters=asdict(pairing)
        | {
            "max_events": limits[0],
            "max_gap_deg": limits[1],
            "free_tops": free_tops,
            "term_s": TERM_S,
        },
        layers=tuple(_layers(fit)),
        stations=StationTerms(_terms(data, fit)),
        events=RelocatedEvents(_events(data, fit, paired.table.events.id)),
        rms_before_s=before,
        rms_after_s=after,
        wadati_vpvs=round(wadati, 6),
        n_events=len(data.events),
        n_picks=int(np.sum(~fit.outlier)),
        left_out=data.left_out | ({"outlier": int(fit.outlier.sum())} if fit.outlier.any() else {}),
        flags=tuple(dict.fromkeys(flag for flags in fit.flags for flag in flags)),
        notes=(*paired.table.notes, *sites.notes, *data.notes),
    )


def _checked_tops(tops_km: Any) -> Floats:
    tops = np.array([number("tops_km", top, -10, 700) for top in np.atleast_1d(tops_km).tolist()])
    if not len(tops) or np.any(np.diff(tops) <= 0):
        raise OptionError(f"`tops_km` must be depths that grow, such as 0, 4, 12, not {tops_km!r}")
    # The rock above the first top needs a layer too.
    return np.r_[0.0, tops] if tops[0] > 0 else tops


def _layers(fit: Inverted) -> Iterator[Layer]:
    layers = fit.state.layers
    values = np.array([layers.vp, layers.vpvs, layers.vs])
    low, high = ((values * np.exp(side * fit.half_width)).round(4).tolist() for side in (-1, 1))
    n_events = np.bincount(layers.index(fit.state.origins[:, 2]), minlength=len(layers.vp))
    for i, (vp, vpvs, vs) in enumerate(values.T.round(4).tolist()):
        vp_ci95, vpvs_ci95, vs_ci95 = ((a[i], b[i]) for a, b in zip(low, high, strict=True))
        top, counts = round(float(layers.top_km[i]), 2), (int(fit.n_rays[i]), int(n_events[i]))
        yield Layer(top, vp, vs, vpvs, vp_ci95, vs_ci95, vpvs_ci95, *counts, fit.flags[i])


def _terms(data: Selection, fit: Inverted) -> Iterator[StationTerm]:
    sites = data.onsets.sites
    counts = np.bincount(data.onsets.term, minlength=2 * len(sites)).reshape(2, -1)
    terms = np.where(counts > 0, fit.state.terms.reshape(2, -1), np.nan)
    places = [rounded(column, 5) for column in (*data.plane.degrees(sites), -1000 * sites[:, 2])]
    return map(
        StationTerm, data.station_names, *places, *(rounded(t, 4) for t in terms), *counts.tolist()
    )


def _events(data: Selection, fit: Inverted, ids: Sequence[str]) -> Iterator[RelocatedEvent]:
    origins, event, kept = fit.state.origins, data.onsets.event, (~fit.outlier).astype(float)
    rms = np.sqrt(group_mean(fit.after**2, kept, event, len(origins)))
    return map(
        RelocatedEvent,
        [ids[row] for row in data.events],
        map(utc, (data.zero + origins[:, 3]).round(3)),
        *(rounded(column, 5) for column in data.plane.degrees(origins)),
        *(rounded(column, 3) for column in (origins[:, 2], rms)),
        group_sum(kept, event, len(origins)).astype(int).tolist(),
    )
