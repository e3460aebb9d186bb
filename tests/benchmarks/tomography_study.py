"""Maps of Vp/Vs: simulated rock, halves of real networks, the default rays, and speed."""

import argparse
import os
import resource
import sys
import time
import warnings
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parent.parent))
from support import imaged_rock as rocks
from support.map_halves import compared, half_maps
from support.networks import NETWORKS

import obspy_vpvs as vpvs
from obspy_vpvs.io.catalogs.sources import CatalogFiles

HARD = {"swarms": 40, "off_km": 1.5}
LAYERS = {"rays": rocks.through_layers, "off_km": 1.5}
CASES = {
    "body": (rocks.body, {}),
    "body-off": (rocks.body, {"off_km": 1.5}),
    "body-hard": (rocks.body, HARD),
    "body-layers": (rocks.body, LAYERS),
    "ball": (rocks.ball, {}),
    "random": (rocks.random, {}),
    "random-off": (rocks.random, {"off_km": 1.5}),
    "random-hard": (rocks.random, HARD),
    "random-layers": (rocks.random, LAYERS),
    "rough": (rocks.rough, {}),
    "rough-hard": (rocks.rough, HARD),
    "even": (rocks.even, {}),
    "even-hard": (rocks.even, HARD),
}
REAL = ("Amatrice", "Puna", "Merapi", "Chuandian")
MODELS = {"Amatrice": "amatrice/model.csv", "Puna": "networks/puna/final.mod"}


def real(names):
    folder = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
    for network in (one for one in NETWORKS if one.name in names):
        inputs = CatalogFiles([folder / network.picks]), folder / network.stations
        yield network.name, inputs, folder / network.locations if network.locations else None


def simulated(args):
    for name in args.cases or CASES:
        (rock, options), rows = CASES[name], []
        for seed in range(args.seed, args.seed + args.runs):
            sim = rocks.simulate(seed, rock, args.events, args.stations, **options)
            image = vpvs.tomography(sim.network.picks, sim.network.stations)
            centre = rocks.at_km(image, rocks.BODY_KM).vpvs
            scores = sim.rms_at_events(image), sim.coverage(image), image.n_resolved
            rows.append((centre, *scores, image.structure_found))
        centre, rms, coverage, n_resolved, found = np.transpose(rows)
        print(
            f"{name}: centre {centre.min():.3f}-{centre.max():.3f}; rms at events {rms.mean():.4f},"
            f" at most {rms.max():.4f}; coverage {np.nanmean(coverage):.0%}, at least"
            f" {np.nanmin(coverage):.0%}, of {n_resolved.mean():.0f} resolved nodes; structure in"
            f" {found.sum():.0f} of {len(found)}",
            flush=True,
        )


def halves(args):
    for name, inputs, locations in real(args.cases or REAL):
        seeds = range(args.seed, args.seed + args.runs)
        rows = [compared(*half_maps(*inputs, seed, locations=locations)) for seed in seeds]
        n_nodes, agreeing, correlation = np.transpose(rows)
        print(
            f"{name}: agree at {np.nansum(n_nodes * agreeing) / n_nodes.sum():.1%} of nodes; by"
            f" split, nodes {n_nodes}, agree {agreeing.round(2)}, correlate {correlation.round(2)}",
            flush=True,
        )


def rays(args):
    """How far the map moves if the network's published layers bend the rays."""
    for name, inputs, _ in real(args.cases or MODELS):
        model = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"], MODELS[name])
        default, given = vpvs.tomography(*inputs), vpvs.tomography(*inputs, model)
        gains = f"{default.prediction_gain:.1%} and {given.prediction_gain:.1%}"
        nodes = [node for node in default.nodes if node.resolved]
        moves = [
            (given.at(n.latitude, n.longitude, n.depth_km).vpvs - n.vpvs) / n.std_error
            for n in nodes
        ]
        print(
            f"{name}: gains {gains}; the maps correlate at {compared(default, given)[2]:.2f}, and"
            f" differ by {np.sqrt(np.mean(np.square(moves))):.2f} standard errors, rms"
        )


def speed(args):
    network = rocks.simulate(args.seed, rocks.random, args.events, args.stations).network
    start = time.process_time()
    vpvs.tomography(network.picks, network.stations)
    seconds, peak_kb = (
        time.process_time() - start,
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss,
    )
    print(f"{len(network.picks) // 2} pairs: {seconds:.0f} s, {peak_kb / 1e6:.2f} GB")


if __name__ == "__main__":
    studies = {study.__name__: study for study in (simulated, halves, rays, speed)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("study", choices=studies)
    parser.add_argument("cases", nargs="*", help=f"of {', '.join([*CASES, *REAL])}")
    for option, default in ("runs", 3), ("seed", 1000), ("events", 1500), ("stations", 30):
        parser.add_argument(f"--{option}", type=int, default=default)
    warnings.simplefilter("ignore", vpvs.VpVsWarning)
    arguments = parser.parse_args()
    studies[arguments.study](arguments)
