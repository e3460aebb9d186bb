"""A picker's output with known events, and how to score a grouping of it."""

import runpy
from pathlib import Path

import numpy as np
import pandas as pd

EXAMPLE = runpy.run_path(str(Path(__file__).parents[2] / "data" / "make_loose_picks.py"))


def simulated(seed=0, **options):
    """The picks without their events, and the true origin times."""
    picks, origins = EXAMPLE["loose_picks"](seed, **options)
    return picks.drop(columns="event"), origins


def with_shifted_clocks(picks, seed, reach_s=60.0):
    """The picks with every station's clock set wrong, so that no event is real."""
    station = pd.factorize(picks.station)[0]
    shifts = np.random.default_rng(seed).uniform(-reach_s, reach_s, station.max() + 1)
    return picks.assign(time=pd.to_datetime(picks.time) + pd.to_timedelta(shifts[station], "s"))


def n_matched(times, origins, within_s=1.0):
    """How many of the true origins have an event of their own."""
    apart = np.abs(np.array([float(time) for time in times])[:, None] - origins)
    return len(set(apart.argmin(axis=1)[apart.min(axis=1) < within_s]))
