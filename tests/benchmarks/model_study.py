"""The layered model on simulations and on Amatrice, and its speed.

Takes "simulated", "amatrice" or "speed", and the number of runs.
"""

import os
import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.layered_network import VP, VPVS, layered_catalog

import obspy_vpvs as vpvs
from obspy_vpvs.core.model.locate import State, relocated, residuals, settled
from obspy_vpvs.core.model.solve import Prior, solved
from obspy_vpvs.core.pairing import PairingOptions
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.io.models import read_layers
from obspy_vpvs.io.stations import read_stations
from obspy_vpvs.jobs.model.selection import selected
from obspy_vpvs.jobs.paired import PairedCatalog


def layer_at(model, depth_km):
    return [model.layers[0], *(one for one in model.layers if one.top_km <= depth_km)][-1]


def simulated(n_runs, first_seed=2000):
    """Each run has other tops. Lower seeds were used in development."""
    for lateral in (0.0, 0.02):
        rows = []
        for seed in range(first_seed, first_seed + n_runs):
            tops = np.random.default_rng(seed).uniform([0, 3, 9], [0, 6, 14])
            model = vpvs.layered_model(*layered_catalog(seed, tops=tops, lateral=lateral)[:2])
            layers = [layer_at(model, depth) for depth in (tops + [*tops[1:], 19]) / 2]
            rows.append(
                [
                    (
                        one.vpvs - ratio,
                        one.vp_km_s / vp - 1,
                        one.vpvs_ci95[0] <= ratio <= one.vpvs_ci95[1],
                        one.vp_ci95[0] <= vp <= one.vp_ci95[1],
                        np.ptp(one.vpvs_ci95) / 2,
                        bool(one.flags),
                    )
                    for one, vp, ratio in zip(layers, VP, VPVS, strict=True)
                ]
            )
        for number, (ratio, vp, *shares, half, flagged) in enumerate(np.transpose(rows, (1, 2, 0))):
            print(
                f"lateral {lateral}, layer {number + 1}: Vp/Vs rms {np.sqrt(np.mean(ratio**2)):.3f}"
                f" worst {abs(ratio).max():.3f}; Vp rms {np.sqrt(np.mean(vp**2)):.1%} worst "
                f"{abs(vp).max():.1%}; covered {shares[0].mean():.0%}, {shares[1].mean():.0%}; "
                f"half-width {np.median(half):.3f}; flagged {flagged.mean():.0%}",
                flush=True,
            )


def amatrice(n_splits):
    data = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
    catalog, sites = data / "catalogs" / "amatrice_ml_pha", data / "amatrice" / "station.dat"
    catalog = next(catalog.glob("*.gz"))
    model = vpvs.layered_model(catalog, sites, max_events=1000)
    print(model)
    paired = PairedCatalog.of(read_picks(catalog), PairingOptions(max_distance_km=200))
    every = selected(paired, read_stations(sites), model.wadati_vpvs, 10**6, 180)
    fitted = np.isin(
        np.array(paired.table.events.id)[every.events], [e.event_id for e in model.events]
    )
    seen, unseen = (every.onsets.take(rows[every.onsets.event]) for rows in (fitted, ~fitted))
    terms = model.stations.to_dataframe().set_index("station").reindex(every.station_names)
    ours = State(
        read_layers(model), every.origins, np.nan_to_num(np.r_[terms.p_term_s, terms.s_term_s])
    )
    theirs = State(read_layers(data / "amatrice" / "model.csv"), every.origins, 0 * ours.terms)
    with_terms = solved(seen, theirs, Prior.about(theirs, free_tops=False, free_rock=False))
    for name, state in {
        "ours": ours,
        "theirs": theirs,
        "theirs with fitted terms": replace(with_terms, origins=every.origins),
    }.items():
        state, size = settled(unseen, state)
        left = np.abs(residuals(unseen, relocated(unseen, state, size)).time)
        medians = [f"{1000 * np.median(left[rows]):.1f}" for rows in (~unseen.is_s, unseen.is_s)]
        print(f"{name}: median P, S residual of {(~fitted).sum()} other events in ms:", *medians)

    table, agree = pd.read_csv(sites, sep=r"\s+", header=None), []
    for seed in range(n_splits):
        half = table.sample(frac=0.5, random_state=seed)
        models = [
            vpvs.layered_model(catalog, s, max_events=500) for s in (half, table.drop(half.index))
        ]
        for depth in (1, 3, 5, 7, 10):
            one, other = (layer_at(each, depth) for each in models)
            agree.append(
                [
                    abs(getattr(one, name) - getattr(other, name))
                    <= np.hypot(np.ptp(getattr(one, band)), np.ptp(getattr(other, band))) / 2
                    for name, band in (("vpvs", "vpvs_ci95"), ("vp_km_s", "vp_ci95"))
                ]
            )
    print("halves agree in Vp/Vs, Vp:", np.mean(agree, axis=0) if agree else "not run")


def speed(_):
    for n_events in (500, 1000, 2000):
        inputs, start = layered_catalog(1, n_events)[:2], time.process_time()
        used = vpvs.layered_model(*inputs, max_gap_deg=360).n_events
        print(f"{used} events: {time.process_time() - start:.0f} s", flush=True)


if __name__ == "__main__":
    globals()[sys.argv[1]](*map(int, sys.argv[2:] or [20]))
