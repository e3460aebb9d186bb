"""The layered model on simulations and on real networks, and its speed.

Takes "simulated", "halves", "puna" or "speed", and for the first two the number of runs.
"""

import os
import sys
import time
import warnings
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.layered_network import SLOW_LAYER, VP, VPVS, gradient, layered_catalog
from support.model_scores import OtherEvents, halves_agree, layer_at, terms_of
from support.networks import NETWORKS
from support.suite import Run

import obspy_vpvs as vpvs
from obspy_vpvs.io.models import read_layers


def real(name):
    network = next(one for one in NETWORKS if one.name == name)
    return Run(network, Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"]))


def rocks(seed):
    """Each kind of rock, with the depths at which it is judged. Each run has other sharp tops."""
    sharp = np.random.default_rng(seed).uniform([0, 3, 9], [0, 6, 14])
    middles = (sharp + [*sharp[1:], 19]) / 2
    return {
        "sharp": ({"tops": sharp, "vp": VP, "vpvs": VPVS}, middles),
        "gradient": (gradient(), [2.25, 4.25, 7.25, 11.25, 15.25]),
        "slow layer": (SLOW_LAYER, [2, 6.5, 11, 16]),
    }


def scores(model, rock, depths):
    for depth in depths:
        true, found = np.searchsorted(rock["tops"], depth) - 1, layer_at(model, depth)
        vp, ratio = rock["vp"][true], rock["vpvs"][true]
        yield (
            found.vpvs - ratio,
            found.vp_km_s / vp - 1,
            found.vpvs_ci95[0] <= ratio <= found.vpvs_ci95[1],
            found.vp_ci95[0] <= vp <= found.vp_ci95[1],
            np.ptp(found.vpvs_ci95) / 2,
            bool(found.flags),
        )


def simulated(n_runs=10, first_seed=2000):
    """Lower seeds were used in development."""
    for errors in ({}, {"lateral": 0.02}, {"lateral": 0.02, "swarms": True}):
        for kind in rocks(0):
            rows = []
            for seed in range(first_seed, first_seed + n_runs):
                rock, depths = rocks(seed)[kind]
                model = vpvs.layered_model(*layered_catalog(seed, 400, **rock, **errors)[:2])
                rows += scores(model, rock, depths)
            ratio, vp, of_ratio, of_vp, half_width, flagged = np.transpose(rows)
            print(
                f"{kind}, {errors}: Vp/Vs rms {np.sqrt(np.mean(ratio**2)):.3f} worst "
                f"{abs(ratio).max():.3f}; Vp rms {np.sqrt(np.mean(vp**2)):.1%} worst "
                f"{abs(vp).max():.1%}; covered {of_ratio.mean():.0%}, {of_vp.mean():.0%}; "
                f"half-width {np.median(half_width):.3f}; flagged {flagged.mean():.0%}",
                flush=True,
            )


def halves(n_splits=3):
    for run in map(real, ("Amatrice", "Puna", "Calaveras")):
        splits = (
            halves_agree(run.catalog, run.stations, i, max_events=400) for i in range(n_splits)
        )
        agree = [row for split in splits for row in split]
        print(f"{run.network.name}: of {len(agree)}, Vp/Vs and Vp agree in", np.mean(agree, axis=0))


def puna():
    run, start = real("Puna"), time.process_time()
    model = vpvs.layered_model(run.catalog, run.stations)
    print(model, f"{time.process_time() - start:.0f} s", sep="\n")
    others, folder = OtherEvents(model, run.catalog, run.stations), run.stations.parent
    lines = (folder / "final_terms.sta").read_text().splitlines()[1:]
    theirs = {line[:6].strip(): (line[36:41], line[43:48]) for line in lines if line.strip()}
    for name, layers, terms in (
        ("ours", read_layers(model), terms_of(model)),
        ("ours without terms", read_layers(model), {}),
        ("VELEST's", read_layers(folder / "final.mod"), theirs),
    ):
        medians = others.median_residuals(layers, terms).round(4)
        print(f"{name}: median P and S residuals of {len(others.rows)} other events", medians)


def speed():
    for n_events in (500, 1000, 2000):
        inputs, start = layered_catalog(1, n_events)[:2], time.process_time()
        used = vpvs.layered_model(*inputs, max_gap_deg=360).n_events
        print(f"{used} events: {time.process_time() - start:.0f} s", flush=True)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    globals()[sys.argv[1]](*map(int, sys.argv[2:]))
