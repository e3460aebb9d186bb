"""Large tables of picks, as a picker and an associator would leave them."""

import numpy as np
import pandas as pd

N_STATIONS, PER_EVENT, EVENTS_AT_ONCE = 30, 20, 5000


def picks_frame(first_event, n_events):
    """Events with P and S at 20 of 30 stations that keep their delays. Vp/Vs is 1.75.

    One S in twenty is a mispick.
    """
    network = np.random.default_rng(0)
    places = network.uniform(-40, 40, (N_STATIONS, 3)) * (1, 1, 0)
    delays = network.normal(0, [0.03, 0.06], (N_STATIONS, 2))
    rng = np.random.default_rng([1, first_event])
    sources = rng.uniform((-25, -25, 2), (25, 25, 15), (n_events, 3))
    station = rng.random((n_events, N_STATIONS)).argsort(axis=1)[:, :PER_EVENT]
    travel = np.linalg.norm(sources[:, None] - places[station], axis=2).ravel() / 6
    station = station.ravel()
    event = first_event + np.repeat(np.arange(n_events), PER_EVENT)
    late = rng.normal(0, 1, len(event)) * (rng.random(len(event)) < 0.05)
    times = np.column_stack([travel, 1.75 * travel + late]) + delays[station]
    times += rng.normal(0, [0.03, 0.06], times.shape) + 1.6e9 + 120 * event[:, None]
    columns = {
        "event_id": np.repeat(event, 2),
        "station": np.char.add("S", np.repeat(station, 2).astype(str)),
        "phase": np.tile(["P", "S"], len(event)),
        "time": iso(times.ravel()),
    }
    return pd.DataFrame(columns)


def iso(seconds):
    return np.datetime_as_string(np.round(seconds * 1000).astype("datetime64[ms]"))


def write_loose_picks(path, n_picks):
    """A picker's output, in which one pick in five is false."""
    n_events = n_picks // (2 * PER_EVENT) * 4 // 5
    with open(path, "w") as file:
        for first in range(0, n_events, EVENTS_AT_ONCE):
            count = min(EVENTS_AT_ONCE, n_events - first)
            true = picks_frame(first, count).drop(columns="event_id")
            rng = np.random.default_rng([2, first])
            false = true.sample(frac=0.25, random_state=rng)
            false["time"] = iso(1.6e9 + 120 * rng.uniform(first, first + count, len(false)))
            both = pd.concat([true, false]).sort_values("time")
            both.to_csv(file, header=not first, index=False, lineterminator="\n")


def write_picks(path, n_picks, first_event=0):
    """A CSV file. Two million picks are 50,000 events and 70 MB."""
    end = first_event + n_picks // (2 * PER_EVENT)
    with open(path, "w") as file:
        for first in range(first_event, end, EVENTS_AT_ONCE):
            frame = picks_frame(first, min(EVENTS_AT_ONCE, end - first))
            frame.to_csv(file, header=first == first_event, index=False, lineterminator="\n")
