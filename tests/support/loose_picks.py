"""A picker's output with known events, and how to score a grouping of it."""

import runpy
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from obspy import UTCDateTime
from support.uneven_network import uneven_table

from obspy_vpvs import PhaseCall
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.live.events.finder import EventFinder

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


def seconds(picks):
    """The picks' times in s since 1970."""
    times = pd.to_datetime(picks.time, utc=True, format="ISO8601")
    return (times - pd.Timestamp(0, tz="UTC")).dt.total_seconds()


def at_seconds(picks, times):
    """The picks at other times, given in s since 1970."""
    return picks.assign(time=pd.to_datetime(np.round(times * 1e6).astype(int), unit="us", utc=True))


def scaled(picks, factor):
    """The picks of a network that is larger by this factor."""
    times = seconds(picks)
    return at_seconds(picks, times.min() + factor * (times - times.min()))


def with_false_picks(picks, share, seed=0):
    """More picks, of event −1, at random stations and times."""
    random, count, times = np.random.default_rng(seed), int(share * len(picks)), seconds(picks)
    station, phase = random.choice(picks.station.unique(), count), random.choice(["P", "S"], count)
    false = pd.DataFrame({"station": station, "phase": phase, "event": -1})
    false = at_seconds(false, random.uniform(times.min(), times.max(), count))
    return pd.concat([picks, false], ignore_index=True)


def moved_into(picks, span_s, seed=0):
    """Each event is moved whole, to a random time within the span."""
    event, times = pd.factorize(picks.event)[0], seconds(picks)
    first = np.random.default_rng(seed).uniform(0, span_s, event.max() + 1)[event]
    return at_seconds(picks, 1.6e9 + first + times - times.groupby(event).transform("min"))


def _frame(table):
    columns = {"station": list(table.station), "phase": list(table.phase), "event": table.event}
    return at_seconds(pd.DataFrame(columns), table.time)


def uneven_picks(seed, n_stations=15, n_events=60, every_s=200, false=0.3, **options):
    """Picks with their ``event``, from `uneven_table`; and the rock's mean ratio."""
    table, ratio = uneven_table(seed, n_stations, n_events, **options)
    picks = moved_into(_frame(table), n_events * every_s, seed)
    return with_false_picks(picks, false, seed), ratio


def catalog_picks(path):
    """A catalog's P and S picks, with their ``event``."""
    picks = _frame(read_picks(path))
    return picks.assign(phase=picks.phase.str[:1].str.upper()).query("phase in ('P', 'S')")


class Score(NamedTuple):
    """Shares of the true events with three pairs, of those found, and of the events given."""

    found: float
    split: float
    bad: float


def score(result, picks):
    """An event is the earthquake that has half its picks or more, and is bad below two thirds."""

    def keyed(table):
        station = table.station.str.split(".").str[-1]
        return table.assign(station=station, time=(seconds(table) * 1e4).round())

    keys = ["station", "phase", "time"]
    given = keyed(result.to_dataframe().dropna(subset="event_id"))
    given = given.merge(keyed(picks).drop_duplicates(keys), on=keys)
    counts = given[given.event >= 0].groupby(["event_id", "event"]).size()
    share = counts.div(given.groupby("event_id").size(), level="event_id")
    main = share.sort_values().groupby("event_id").tail(1)
    parts = main[main >= 0.5].groupby("event").size()
    paired = picks[picks.event >= 0].groupby(["event", "station"]).phase.nunique() == 2
    n_true = (paired.groupby("event").sum() >= 3).sum()
    return Score(
        len(parts) / n_true, (parts > 1).mean(), 1 - (main > 0.666).sum() / given.event_id.nunique()
    )


def as_they_come(picks, **options):
    """Yield (clock, earthquake) from `live --events`, where every station reports at once."""
    finder = EventFinder(**options)
    finder.progress.complete_until = lambda clock: clock
    for pick in picks.assign(time=seconds(picks)).sort_values("time", kind="stable").itertuples():
        yield from ((pick.time, event) for event in finder.due(pick.time))
        name = f"XX.{pick.station.split('.')[-1]}..HHZ"
        finder.add(PhaseCall(UTCDateTime(pick.time), name, pick.phase, 0.9))
    yield from ((pick.time, event) for event in finder.remaining())
