"""Pick tables from a simulated network with known Vp/Vs, station terms and faults."""

from dataclasses import replace

import numpy as np

from obspy_vpvs.core.pairing import PairingOptions
from obspy_vpvs.core.picks import EventTable, PickTable
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.jobs.check.findings import check_result
from obspy_vpvs.jobs.monitor.catalog import Cuts, catalog_views
from obspy_vpvs.jobs.paired import PairedCatalog

START, SPAN = 1.6e9, 400 * 86400.0
VPVS = 1.73


def network_table(
    seed, n_events=2000, *, ratio=None, sediment_s=0.0, source_km=25.0, noise=1.0, mispicks=0.05
):
    """Twelve stations over 100 km, each reading 60% of the events, with terms of about 0.05 s.

    ``ratio(fraction of the span, east_km, depth_km)`` gives an event's Vp/Vs. A thirteenth, far
    station whose S is ``sediment_s`` late joins halfway. Picks scatter by 0.05 s (P) and 0.1 s (S).
    """
    rng = np.random.default_rng(seed)
    sites = np.vstack([rng.uniform(-50, 50, (12, 2)), [[60, 30]]])
    terms = np.r_[rng.normal(0, 0.05, 12), sediment_s]
    when = np.sort(rng.random(n_events))
    east, north = rng.uniform(-source_km, source_km, (2, n_events))
    depth, origin = rng.uniform(2, 14, n_events), START + when * SPAN
    vpvs = ratio(when, east, depth) if ratio else np.full(n_events, VPVS)
    reads = np.c_[rng.random((n_events, 12)) < 0.6, (when > 0.5) & (sediment_s != 0)]
    event, site = np.nonzero(reads)
    size = len(event)
    distance = np.hypot(sites[site, 0] - east[event], sites[site, 1] - north[event])
    travel = np.hypot(distance, depth[event]) / 6
    blunder = (rng.random(size) < mispicks) * rng.uniform(-1, 3, size)
    p = travel + rng.normal(0, 0.05 * noise, size)
    s = vpvs[event] * travel + terms[site] + blunder + rng.normal(0, 0.1 * noise, size)
    ids = [f"smi:local/event/{number}" for number in range(n_events)]
    event, site, missing = np.tile(event, 2), np.tile(site, 2), np.full(2 * size, np.nan)
    return PickTable(
        EventTable(ids, origin, north / KM_PER_DEGREE, east / KM_PER_DEGREE, depth),
        event,
        id=[f"smi:local/pick/{number}" for number in range(2 * size)],
        network=["XX"] * 2 * size,
        station=np.array([f"S{number:02}" for number in range(13)])[site].tolist(),
        phase=["P"] * size + ["S"] * size,
        time=origin[event] + np.r_[p, s],
        uncertainty=missing,
        weight=missing,
        distance_km=np.tile(distance, 2),
        probability=missing,
        mode=np.ones(2 * size, dtype=np.int8),
        rejected=np.zeros(2 * size, dtype=bool),
        associated=np.ones(2 * size, dtype=bool),
    )


def write_table(table, path):
    """The table as a CSV of picks."""
    events = table.events
    with open(path, "w") as file:
        file.write(
            "event_id,station,phase,time,distance_km,origin_time,latitude,longitude,depth_km\n"
        )
        for row in np.argsort(table.event, kind="stable"):
            e = table.event[row]
            pick = f"{table.station[row]},{table.phase[row]},{table.time[row]:.2f}"
            place = f"{events.latitude[e]:.3f},{events.longitude[e]:.3f},{events.depth_km[e]:.1f}"
            file.write(f"{e},{pick},{table.distance_km[row]:.1f},{events.time[e]:.2f},{place}\n")
    return path


def paired(table):
    return PairedCatalog.of(table, PairingOptions())


def watch(table, by=("time",), station_terms=True, **cuts):
    cuts = Cuts(by=by, station_terms=station_terms, **cuts)
    return catalog_views(paired(table), cuts, progress=False)


def injection_scores(catalog, fault, size_s, seed=0, share=0.03):
    """Put one kind of fault, of either sign, into a share of a paired catalog's sound readings.

    Returns the shares found, found and rightly named, and of the other readings accused, before
    and after.
    """
    rng = np.random.default_rng(seed)
    before = check_result(catalog, 4.0, None).review
    pairs = before.pairs
    # A fault that puts S before P is caught by the pairing, and would flatter the score.
    open_to_fault = ~before.diagnosis.suspect & (pairs.s_time - pairs.p_time > size_s)
    faulty = open_to_fault & (rng.random(len(pairs)) < share)
    shift = size_s * rng.choice([-1, 1], faulty.sum())
    time = catalog.table.time.copy()
    time[pairs.p_row[faulty]] += shift * (fault != "S")
    time[pairs.s_row[faulty]] += shift * (fault != "P")
    spoiled = PairedCatalog.of(replace(catalog.table, time=time), catalog.options)
    named = {(f.event_id, f.p_pick_id): f.fault for f in check_result(spoiled, 4.0, None).findings}
    table = catalog.table
    verdict = np.array(
        [named.get((table.events.id[table.event[row]], table.id[row]), "") for row in pairs.p_row]
    )
    return {
        "n": int(faulty.sum()),
        "found": np.mean(verdict[faulty] != ""),
        "named": np.mean(verdict[faulty] == fault),
        "accused_before": np.mean(before.diagnosis.suspect),
        "accused": np.mean(verdict[~faulty] != ""),
    }
