"""A change with time is one that place cannot explain."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.figure import Figure
from support.network_simulation import watch
from support.uneven_network import SPAN, START, uneven_table

import obspy_vpvs as vpvs
from obspy_vpvs.core.monitor.same_place import bursts, cells_and_regions
from obspy_vpvs.core.places import site_from_distances


@pytest.mark.parametrize(
    "case",
    [
        {"layout": "swarms", "come_and_go": True},
        {"layout": "migrating"},
        {"layout": "bursts", "burst_s": 0.05},
    ],
    ids=str,
)
def test_constant_rock_gives_a_flag_and_no_alarm(case):
    results = [watch(uneven_table(s, 12, 200, **case)[0], window_events=100) for s in range(10)]
    assert sum(result.significant for result in results) <= 1
    moved = [result for result in results if "events_moved" in result.flags]
    assert len(moved) >= 3 and "the events have moved" in moved[0].headline()


@pytest.mark.parametrize("layout", ["scattered", "cluster"])
def test_a_small_step_is_found_in_uneven_rock(layout):
    for seed in range(3):
        view = watch(uneven_table(seed, 15, 300, layout=layout, step=0.02)[0]).view("time")
        assert view.significant and not view.flags
        assert view.step.time.timestamp == pytest.approx(START + SPAN / 2, abs=0.1 * SPAN)


def test_a_step_at_one_of_several_places_is_placed():
    table = uneven_table(0, 15, 400, layout="clusters", step=0.04, local=True)[0]
    result = watch(table)
    step = result.view("time").step
    assert result.significant and " near " in str(result)
    assert step.after.vpvs - step.before.vpvs == pytest.approx(0.04, abs=0.012)
    assert step.before.n_events + step.after.n_events < 150


def test_without_locations_a_step_is_told_but_not_significant():
    table = uneven_table(0, step=0.04)[0]
    events = replace(table.events, latitude=np.full(len(table.events), np.nan))
    result = watch(replace(table, events=events))
    assert (result.significant, result.flags) == (False, ("no_locations",))
    assert "no locations" in result.headline() and "best split" in str(result)


@given(st.integers(0, 99), st.sampled_from([0.0, 1.0, 30.0]))
def test_every_event_is_in_one_small_cell(seed, spread_km):
    km = np.random.default_rng(seed).normal(0, spread_km, (150, 3))
    cells, _ = cells_and_regions(km)
    assert sorted(np.concatenate(cells)) == list(range(150)) and max(map(len, cells)) <= 24


def test_a_burst_is_close_in_both_place_and_time():
    days = np.array([0, 0.01, 0.02, 0.01, 100, 100.01])
    km = np.array([[0, 0, 0], [1, 0, 0], [0, 1, 0], [50, 0, 0], [0, 0, 0], [0, 0, 1]])
    assert bursts(km, 86400 * days, 5.0).tolist() == [0, 0, 0, 1, 2, 2]


def test_wadati_gives_the_same_ratio_and_interval(example_data):
    one, other = (job(example_data / "swarm.csv") for job in (vpvs.wadati_joint, vpvs.monitor))
    for name in ("vpvs", "std_error", "ci95", "std_error_stations", "n_pairs", "left_out"):
        assert getattr(one, name) == getattr(other, name)


def test_the_view_by_depth_says_what_it_averages(example_data):
    result = vpvs.monitor(example_data / "swarm.csv", by="depth")
    assert "along the rays" in str(result) and "`model`" in str(result)
    assert "along the rays" in result.plot().axes[0].get_xlabel()


def test_the_map_shows_events_and_stations_with_its_legend_outside(example_data):
    sites = pd.DataFrame({"station": ["NEAR"], "latitude": [0.1], "longitude": [-0.05]})
    result = vpvs.monitor(example_data / "swarm.csv", by="map", stations=sites)
    axes = Figure().subplots()
    result.plot(ax=axes).draw_without_rendering()
    drawn = {line.get_label()[:6]: line.get_xydata() for line in axes.lines}
    assert len(drawn["events"]) == 150
    assert np.isclose(drawn["statio"], [-0.05, 0.1]).all(axis=1).any() and len(drawn["statio"]) > 3
    assert not axes.get_legend().get_window_extent().overlaps(axes.get_window_extent())


def test_a_station_is_placed_by_its_distances_unless_the_events_lie_in_a_line():
    from obspy.geodetics import degrees2kilometers, locations2degrees

    north, east = np.random.default_rng(0).uniform(-0.2, 0.2, (2, 30)) + [[46], [179.9]]
    for latitude, expected in ((north, (46.5, -179.6)), (east - 134, (np.nan, np.nan))):
        km = degrees2kilometers(locations2degrees(latitude, east, 46.5, -179.6)).round(1)
        site = site_from_distances(latitude, east, km)[:2]
        assert site == pytest.approx(expected, abs=0.01, nan_ok=True)
