"""Vp/Vs in three dimensions, from the picks of located earthquakes."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import asdict, replace
from typing import TYPE_CHECKING

import numpy as np

from obspy_vpvs.core.errors import warn
from obspy_vpvs.core.options import known_keywords, optional
from obspy_vpvs.core.parallel import progress_bar
from obspy_vpvs.core.scale import P_ERROR_S
from obspy_vpvs.core.tomography.image import imaged
from obspy_vpvs.io.catalogs.sources import PickSource, read_picks
from obspy_vpvs.io.event_sources import read_events_listed
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.models import read_layers
from obspy_vpvs.io.stations import StationSource, read_stations
from obspy_vpvs.jobs.paired import PairedCatalog, pairing_options
from obspy_vpvs.jobs.result import Result
from obspy_vpvs.jobs.tomography.nodes import CI95_FACTOR, nodes_of
from obspy_vpvs.jobs.tomography.result import Tomogram
from obspy_vpvs.jobs.tomography.selection import selected, with_locations

if TYPE_CHECKING:
    from pandas import DataFrame


@known_keywords
def tomography(
    catalog: PickSource,
    stations: StationSource,
    model: PathName | DataFrame | Result | None = None,
    *,
    locations: PickSource | None = None,
    cell_km: float | None = None,
    max_s_minus_p_s: float | None = 60.0,
    max_distance_km: float | None = None,
    p_error_s: float = P_ERROR_S,
    s_error_s: float | None = None,
    weight_codes: bool = False,
    include_rejected: bool = False,
    include_zero_weight: bool = False,
    include_unassociated: bool = False,
    executor: Executor | None = None,
    progress: bool = False,
) -> Tomogram:
    """Map Vp/Vs under a network, with an error at every node.

    The S travel time is the integral of Vp/Vs over the P travel time along the ray, which is
    Wadati's equation with a ratio that varies. Each event and each station has a term of its own,
    and the data decide how smooth the map is.

    Parameters
    ----------
    catalog
        A Catalog, a list of Events, a DataFrame of picks, or files and folders. The events keep
        their places; `layered_model` locates those that have none.
    stations
        An Inventory, a DataFrame or a file of stations, with their elevations.
    model
        The layers that bend the rays: a file, a DataFrame or a `LayeredModel`. Only their Vp is
        used. By default speeds that rise with depth are fitted to the P times.
    locations
        Places to use instead of the catalog's: hypoDD's event.dat or hypoDD.reloc, a GrowClust
        catalog, a table of events, or another catalog. Events that it lacks are left out.
    cell_km
        The horizontal spacing of the nodes. By default it follows the network and the data.
    max_s_minus_p_s, max_distance_km, p_error_s, s_error_s, weight_codes
        As for `wadati_joint`.
    include_rejected, include_zero_weight, include_unassociated
        Likewise.
    executor, progress
        Where several files are read, and whether long work shows a bar on the terminal.

    Returns
    -------
    Tomogram

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> image = vpvs.tomography("data/tomography/picks.csv.gz", "data/tomography/stations.dat")
    >>> centre = image.at(-0.036, 0.045, 8)  # of a synthetic body of 1.88, in rock of 1.73
    >>> image.structure_found, round(centre.vpvs, 1)
    (True, 1.9)
    """
    pairing = pairing_options(locals())
    cell_km = optional("cell_km", cell_km)
    layers, sites = None if model is None else read_layers(model), read_stations(stations)
    located = None if locations is None else read_events_listed(locations)
    table = read_picks(catalog, executor, progress)
    if located is not None:
        table = with_locations(table, located)
    # Distances are measured between the places, which the pairing does not know.
    paired = PairedCatalog.of(table, replace(pairing, max_distance_km=None))
    data = selected(paired, sites, pairing.max_distance_km)
    for note in data.notes:
        warn(note)
    with progress_bar("mapping" if progress else None, unit=" rounds") as advance:
        image = imaged(data.pairs, data.events, data.stations, layers, cell_km, lambda: advance(1))

    left_out = dict(data.left_out)
    for reason, failed in ("outlier", ~image.kept), ("only_pair", image.kept & ~image.used):
        if failed.any():
            left_out[reason] = left_out.get(reason, 0) + 2 * int(failed.sum())
    used = data.pairs.take(image.used)
    events, sites_used = data.events[:, np.unique(used.event)], np.unique(used.station)
    nodes = nodes_of(image.grid, image.vpvs, image.std_error, image.resolved)
    resolved = [node.vpvs for node in nodes if node.resolved]
    return Tomogram.about(
        image.average,
        image.average_error,
        CI95_FACTOR * image.average_error,
        parameters=asdict(pairing) | {"cell_km": cell_km, "model_given": model is not None},
        n_pairs=len(used),
        n_events=events.shape[1],
        n_stations=len(sites_used),
        structure_found="no_structure" not in image.flags,
        prediction_gain=round(image.prediction.gain, 4),
        rms_map_s=float(f"{image.prediction.rms_map_s:.4g}"),
        rms_one_ratio_s=float(f"{image.prediction.rms_one_ratio_s:.4g}"),
        p_value=float(f"{image.prediction.p_value:.3g}"),
        cell_km=float(f"{image.grid.cell_km:.4g}"),
        n_nodes=len(nodes),
        n_resolved=len(resolved),
        resolved_range=(min(resolved), max(resolved)) if resolved else None,
        scatter=image.scatter,
        left_out=left_out,
        flags=image.flags,
        notes=(*table.notes, *sites.notes, *data.notes),
        nodes=nodes,
        event_places=events,
        station_places=data.stations[:, sites_used],
    ).rounded()
