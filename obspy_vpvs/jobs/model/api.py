"""Vp and Vp/Vs of the rock, layer by layer, from local earthquakes."""

import math
from concurrent.futures import Executor
from dataclasses import asdict, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InsufficientDataError, OptionError, warn
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.model.hypocentres import hypocentres
from obspy_vpvs.core.model.inversion import inverted
from obspy_vpvs.core.model.locate import settled
from obspy_vpvs.core.model.onsets import State
from obspy_vpvs.core.model.start import RoughProfile
from obspy_vpvs.core.model.verdict import Verdict
from obspy_vpvs.core.options import known_keywords, number, whole
from obspy_vpvs.core.pairing import PairingOptions, pair_picks
from obspy_vpvs.core.phase_names import P, S, parse_phases
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.scale import P_ERROR_S
from obspy_vpvs.core.wadati.estimate import joint_estimate
from obspy_vpvs.io.catalogs.sources import (
    PickSource,
    files_or_catalog,
    read_picks,
)
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.models import read_layers
from obspy_vpvs.io.stations import StationSource, read_stations
from obspy_vpvs.jobs.model.result import LayeredModel
from obspy_vpvs.jobs.model.selection import MIN_EVENTS, selected
from obspy_vpvs.jobs.model.summary import Solution
from obspy_vpvs.jobs.paired import PairedCatalog, pairing_options

if TYPE_CHECKING:
    from pandas import DataFrame

# The ratio of a Poisson solid, from which the layers start if the picks give no Wadati line.
_USUAL_VPVS = 1.73


@known_keywords
def layered_model(
    catalog: PickSource,
    stations: StationSource,
    tops_km: ArrayLike | None = None,
    *,
    start: "PathName | DataFrame | LayeredModel | None" = None,
    max_events: int = 2000,
    max_gap_deg: float | None = None,
    max_s_minus_p_s: float | None = 60.0,
    max_distance_km: float | None = 1000.0,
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

    Each pick's time is the origin time, plus the first arrival's time through the layers, plus
    a P or S term of its station (Kissling and others, 1994, doi:10.1029/93JB03138).

    Parameters
    ----------
    catalog
        A Catalog, a list of Events, a DataFrame of picks, or files and folders.
    stations
        An Inventory, a DataFrame or a file of stations, with their elevations.
    tops_km
        The layers' tops below sea level. By default there are 16, which are fitted too.
    start
        A model to start from, whose tops are kept: a table of ``top_km``, ``vp_km_s`` and
        ``vpvs``, a location program's model file or a `LayeredModel`.
    max_events
        Of a larger catalog, this many are fitted: the best recorded at each depth. The others
        are located afterwards.
    max_gap_deg
        The widest angle without a station that a fitted event may have. By default, events inside
        the network (up to 180°) come first, and the others fill up to `max_events`.
    max_s_minus_p_s, max_distance_km, p_error_s, s_error_s, weight_codes
        As for `wadati_joint`.
    include_rejected, include_zero_weight, include_unassociated
        Likewise. The distance limit is here 1,000 km.
    executor, progress
        Where the starts are tried and the events located, and whether long work shows a bar.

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
        None if max_gap_deg is None else number("max_gap_deg", max_gap_deg, 0, 360, closed=True),
    )
    tops = None if tops_km is None else _checked_tops(tops_km)
    given, sites = None if start is None else read_layers(start), read_stations(stations)
    source = files_or_catalog(catalog)
    paired, wadati = _paired(read_picks(source, executor, progress), pairing)
    ratio = _USUAL_VPVS if math.isnan(wadati) else wadati
    data = selected(paired, sites, ratio, *limits)
    for note in data.notes:
        warn(note)

    onsets, origins = data.onsets.of_events(data.fitted), data.origins[data.fitted]
    starts = _starts(RoughProfile.of(onsets, origins), ratio, tops, given)
    free_tops = tops is None and given is None
    fit = inverted(
        onsets, origins, starts, free_tops=free_tops, executor=executor, progress=progress
    )
    every = data.origins.copy()
    every[data.fitted] = fit.state.origins
    label = "locating" if progress else None
    located = hypocentres(data.onsets, replace(fit.state, origins=every), executor, label)
    before = settled(onsets, State(starts[0], origins, 0 * fit.state.terms))[1].residual

    solution = Solution(source, paired.table, data, fit, Verdict.of(onsets, fit), located, before)
    options = {"max_events": limits[0], "max_gap_deg": limits[1] or 360.0, "free_tops": free_tops}
    return solution.result(asdict(pairing) | options, wadati, sites.notes)


def _paired(table: PickTable, pairing: PairingOptions) -> tuple[PairedCatalog, float]:
    """With the Wadati ratio, which is NaN if too few picks are paired for one."""
    wave = parse_phases(table.phase)[0]
    try:
        paired = PairedCatalog.of(table, pairing)
    except InsufficientDataError:
        if P not in wave:
            raise
        return PairedCatalog(table, pairing, *pair_picks(table, pairing)), math.nan
    wadati = joint_estimate(paired.pairs).vpvs
    if 1.2 < wadati < 4:
        return paired, wadati
    if np.sum(wave == S) < MIN_EVENTS:
        return paired, math.nan
    raise InsufficientDataError(f"no model: the picks' Wadati line has the slope {wadati:.2f}")


def _starts(
    profile: RoughProfile, vpvs: float, tops_km: Floats | None, given: Layers | None
) -> list[Layers]:
    """The user's model comes first, if there is one."""
    if tops_km is None:
        tops_km = profile.tops_km() if given is None else given.top_km
    own = profile.variants(profile.layers(tops_km, vpvs))
    return own if given is None else [given.resampled(tops_km), *own[:-1]]


def _checked_tops(tops_km: Any) -> Floats:
    tops = np.array([number("tops_km", top, -10, 700) for top in np.atleast_1d(tops_km).tolist()])
    if not len(tops) or np.any(np.diff(tops) <= 0):
        raise OptionError(f"`tops_km` must be depths that grow, such as 0, 4, 12, not {tops_km!r}")
    # The rock above the first top needs a layer too.
    return np.r_[0.0, tops] if tops[0] > 0 else tops
