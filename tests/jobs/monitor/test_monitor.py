from dataclasses import replace

import numpy as np
import pytest
from support.network_simulation import SPAN, START, VPVS, network_table, watch, write_table
from support.same_network import Network

import obspy_vpvs as vpvs
from obspy_vpvs.core.monitor.bins import map_cells
from obspy_vpvs.core.monitor.change import independent_p_values


def late_less_early(result):
    ratios = [window.vpvs for window in result.view("time").bins]
    return np.mean(ratios[11:]) - np.mean(ratios[:9])


def step(when, east, depth):
    return VPVS + 0.03 * (when > 0.5)


@pytest.mark.parametrize("sediment_s", [0.0, 0.4])
def test_a_step_is_found_dated_and_sized(sediment_s):
    result = watch(network_table(1, ratio=step, sediment_s=sediment_s))
    found = result.view("time").step
    assert result.significant
    assert found.time.timestamp == pytest.approx(START + SPAN / 2, abs=0.02 * SPAN)
    assert (found.before.vpvs, found.after.vpvs) == pytest.approx((VPVS, VPVS + 0.03), abs=0.004)


@pytest.mark.parametrize("source_km", [25.0, 1.0])
def test_a_station_on_slow_sediments_makes_no_step(source_km):
    table = network_table(2, sediment_s=0.4, source_km=source_km)
    result = watch(table, by=("time", "station"))
    assert not result.significant
    assert abs(late_less_early(result)) < 0.003
    assert max(result.view("station").bins, key=lambda part: part.term_s).station == "XX.S12"
    uncorrected = watch(table, station_terms=False)
    assert uncorrected.view("time").raw_p_value <= 0.05 and not uncorrected.significant
    assert late_less_early(uncorrected) > 0.008


def test_a_term_far_beyond_the_picks_scatter_is_recovered():
    result = watch(network_table(3, 400, sediment_s=2.0), by=("station",))
    assert result.view("station").bins[-1].term_s == pytest.approx(2.0, abs=0.08)
    assert result.vpvs_after_terms == pytest.approx(VPVS, abs=0.004)
    assert result.ci95[0] < VPVS < result.ci95[1]


def test_constant_catalogs_raise_few_alarms_and_windows_cover_the_truth():
    results = [
        watch(network_table(seed, 200), window_events=50, window_step=25) for seed in range(60)
    ]
    # At a true 5%, eight or more of sixty has a chance of 1%.
    assert sum(result.significant for result in results) < 8
    windows = [window for result in results for window in result.view("time").bins]
    assert 0.88 < np.mean([w.ci95[0] <= VPVS <= w.ci95[1] for w in windows]) < 0.99


@pytest.mark.parametrize(
    ("ratio", "changed", "unchanged"),
    [
        (lambda when, east, depth: VPVS + 0.04 * (depth > 8), "depth", "map"),
        (lambda when, east, depth: VPVS + 0.04 * (east > 0), "map", "depth"),
    ],
)
def test_changes_in_space_show_in_their_own_view(ratio, changed, unchanged):
    result = watch(network_table(4, 800, ratio=ratio), by=None, depth_step_km=2, grid_km=12.5)
    assert result.view(changed).significant
    assert not result.view(unchanged).significant
    assert not result.significant
    for part in result.view(changed).bins:
        high = part.top_km >= 8 if changed == "depth" else part.west >= 0
        assert part.vpvs == pytest.approx(VPVS + 0.04 * high, abs=0.015)


def test_the_figure_s_title_and_line_give_one_ratio(example_data):
    result = vpvs.monitor(example_data / "swarm.csv")
    figure = result.plot()
    (line,) = (one for one in figure.axes[0].lines if one.get_label() == "all events")
    assert f"Vp/Vs {line.get_ydata()[0]:.3f} after station terms" in figure.get_suptitle()
    assert f"{result.vpvs:.3f}" not in figure.get_suptitle()


def test_a_gap_in_time_gives_empty_windows():
    table = network_table(5, 100)
    gap = 2 * SPAN * (table.events.time > START + SPAN / 2)
    events = replace(table.events, time=table.events.time + gap)
    result = watch(
        replace(table, events=events, time=table.time + gap[table.event]), window_days=200
    )
    assert [part.n_events > 0 for part in result.view("time").bins][1:5].count(False) >= 3
    assert sum(part.n_events for part in result.view("time").bins) == result.n_events


def test_cells_across_the_date_line_are_neighbours():
    cells = map_cells(np.zeros(2), np.array([179.99, -179.99]), 5.0, 1)
    assert np.ptp([bounds["west"] for bounds, _ in cells]) < 0.1


def test_independent_estimates():
    vpvs_, error, dof = np.array([1.70, 1.70, 1.70, 1.80]), np.full(4, 0.02), np.full(4, np.inf)
    # The last is 0.1 / (0.02 √(4/3)) = 4.33 errors off: two-sided 1.49e-5, times four.
    assert independent_p_values(vpvs_, error, dof, 4)[3] == pytest.approx(5.96e-5, rel=0.01)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"by": "colour"}, "'colour'"),
        ({"window_days": 0}, "window_days must be a number above 0"),
        ({"window_days": 1, "window_events": 9}, "not both"),
        ({"window_events": 10, "window_step": 0.5}, "must be a whole number"),
        ({"by": "map", "grid_km": 0.01}, "too few bins hold 10 events"),
        ({"max_s_minus_p_s": 1.5}, "needs 10 events|no Vp/Vs"),
    ],
)
def test_mistakes_are_named(tmp_path, options, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        vpvs.monitor(write_table(network_table(0, 30), tmp_path / "a.csv"), **options)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_parkfield_in_time_windows(reference_data):
    folder = reference_data / "dtcc" / "parkfield"
    files = {"clusters": folder / "hypoDD.reloc", "stations": folder / "station.sel"}
    result = vpvs.monitor(next(folder.glob("dt.cc*")), **files)
    windows = result.view("time").bins
    assert (result.method, len(windows)) == ("insitu", 5)
    assert 1.69 < result.vpvs < 1.76
    assert windows[0].start.year < 1990 < 2003 < windows[-1].end.year


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_senseless_picks_are_refused_and_a_senseless_stretch_is_flagged():
    table = network_table(6, 200)
    is_p = np.array(table.phase) == "P"
    early = table.events.time[table.event] + np.random.default_rng(0).uniform(0, 0.1, len(table))
    with pytest.raises(vpvs.VpVsError, match="agree on no Wadati line"):
        watch(replace(table, time=np.where(is_p, early, table.time)))
    result = watch(replace(table, time=np.where(is_p & (table.event < 10), early, table.time)))
    first, *others = result.view("time").bins
    assert first.flags
    assert [window.vpvs for window in others] == pytest.approx([VPVS] * 19, abs=0.03)


def test_travel_times_without_dates_give_no_view_by_time():
    picks = Network.simulated(1, 60, 8).picks.drop(columns="origin_time")
    result = vpvs.monitor(picks)
    assert "time" not in [view.by for view in result.views] and not result.significant
    assert "no view by time: the events have no dates, or all one" in result.notes
