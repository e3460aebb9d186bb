import json
import os
import pickle
import signal
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from obspy import UTCDateTime, read_events
from support.insitu_catalog import START, catalog_of, inventory_of
from support.insitu_simulation import simulate

import obspy_vpvs as vpvs
from obspy_vpvs.adapters.comments.text import parse_comment
from obspy_vpvs.core.errors import InputError, InsufficientDataError
from obspy_vpvs.core.places import station_places
from obspy_vpvs.jobs.insitu.result import FLAGS

QUIET = {"events": 14, "stations": 8, "p_error": 0.001, "common_error": 0}
ONE, TWO = simulate(1, vpvs=1.65, **QUIET), simulate(1, vpvs=1.9, **QUIET)


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Cluster 1 (ids 1-14) has a ratio of 1.65, and cluster 2 (101-114, a year later) 1.9."""
    dt, reloc, stations = ONE.write(tmp_path_factory.mktemp("insitu"))
    dt.write_text(ONE.dt_text() + TWO.dt_text(101) + "# 1 101 0\nST00 9 0.5 P\n")
    reloc.write_text(TWO.reloc_text(101, 2, 2021) + ONE.reloc_text())
    return dt, reloc, stations


def ratios(results):
    return pytest.approx([result.vpvs for result in results], abs=0.025)


def test_each_cluster_gets_its_own_ratio(files):
    one, two = results = vpvs.in_situ(*files)
    assert ratios(results) == [1.65, 1.9]
    assert (one.cluster, two.cluster, one.fit, one.flags) == ("1", "2", "geometry", ())
    assert (one.n_events, one.n_stations, two.event_ids[0]) == (14, 8, "101")
    assert one.poisson_ratio == pytest.approx(0.21, abs=0.01)
    assert type(one).from_dict(json.loads(json.dumps(one.to_dict()))) == one


def test_without_clusters_the_connected_pairs_decide(files):
    results = vpvs.in_situ(files[0])
    assert ratios(results) == [1.65, 1.9]
    assert set(results[1].event_ids) == {str(n) for n in range(101, 115)}


@pytest.mark.parametrize(
    ("clusters", "expected"),
    [
        (range(101, 115), {"1": 1.9}),
        (np.arange(1.0, 15.0), {"1": 1.65}),
        ([f"{n:04d}" for n in range(1, 15)], {"1": 1.65}),
        ([range(101, 115), range(1, 15)], {"1": 1.9, "2": 1.65}),
        ({"all": range(1, 15), "some": range(1, 11)}, {"all": 1.65, "some": 1.65}),
    ],
)
def test_clusters_as_ids(files, clusters, expected):
    found = {result.cluster: result.vpvs for result in vpvs.in_situ(files[0], clusters)}
    assert found == pytest.approx(expected, abs=0.025)


def test_a_catalog_and_an_inventory_equal_hypodds_files(files, tmp_path):
    catalog, inventory = catalog_of(ONE, picks=False), inventory_of(ONE)
    catalog.write(tmp_path / "events.xml", "QUAKEML")
    inventory.write(tmp_path / "stations.xml", "STATIONXML")
    expected = vpvs.in_situ(*files)[0]
    for given in ((catalog, inventory), (tmp_path / "events.xml", tmp_path / "stations.xml")):
        (result,) = vpvs.in_situ(files[0], *given)
        assert result.ci95 == pytest.approx(expected.ci95, abs=1e-4)
        assert result.event_ids[0] == "smi:local/event/1"


def test_a_catalog_alone_is_differenced_within_groups_of_neighbours():
    far = replace(TWO, events_km=TWO.events_km + (0, 0, 12))
    catalog = catalog_of(ONE) + catalog_of(far, 101)
    before = catalog.copy()
    assert [r.vpvs for r in vpvs.in_situ(catalog)] == pytest.approx([1.65, 1.9], abs=1e-3)
    assert len(vpvs.in_situ(catalog, max_separation_km=20)) == 1
    (chosen,) = vpvs.in_situ(catalog, range(101, 115), inventory_of(ONE))
    assert (chosen.fit, chosen.event_ids[0]) == ("geometry", "smi:local/event/101")
    assert chosen.vpvs == pytest.approx(1.9, abs=1e-3)
    assert catalog == before


def test_picks_without_origins_need_clusters():
    catalog = catalog_of(ONE)
    for event in catalog:
        event.origins = []
    with pytest.raises(InsufficientDataError, match="14 events have no hypocentre"):
        vpvs.in_situ(catalog)
    assert vpvs.in_situ(catalog, catalog)[0].vpvs == pytest.approx(1.65, abs=1e-3)


def test_comments_go_on_members_alone_and_survive_a_file(files, tmp_path):
    catalog = catalog_of(ONE, picks=False)
    (result,) = vpvs.in_situ(files[0], catalog[:10])
    for _ in range(2):
        vpvs.attach(catalog, result)
    assert [len(event.comments) for event in catalog] == [1] * 10 + [0] * 4
    catalog.write(tmp_path / "out.xml", "QUAKEML", validate=True)
    assert vpvs.read_results(read_events(tmp_path / "out.xml")[3]) == [
        replace(result, event_ids=())
    ]


def test_hypodds_ids_find_their_events_in_a_catalog(files):
    catalog = catalog_of(TWO, 101, picks=False) + catalog_of(ONE, picks=False)
    vpvs.attach(catalog, vpvs.in_situ(*files))
    assert [result.cluster for result in vpvs.read_results(catalog)] == ["2"] * 14 + ["1"] * 14


def test_a_stored_comment_of_version_1_still_opens():
    text = (Path(__file__).parents[2] / "stored" / "insitu_comment_v1.txt").read_text()
    result = parse_comment("smi:obspy_vpvs/insitu/robust/x", text, {"insitu": vpvs.InSituResult})
    assert (result.method, result.n_stations, result.fit) == ("robust", 10, "geometry")
    assert result.window_start == UTCDateTime(2024, 3, 1, 12)
    assert result.headline() == text.splitlines()[0]


def test_squared_weights_move_the_threshold(files):
    with pytest.raises(InsufficientDataError, match="below the least weight"):
        vpvs.in_situ(*files, min_correlation=0.92)
    assert ratios(vpvs.in_situ(*files, min_correlation=0.92, squared_weights=True)) == [1.65, 1.9]


def test_a_cluster_without_data_keeps_its_place(files):
    good, empty = vpvs.in_situ(files[0], [range(1, 15), [900, 901]])
    assert good.vpvs > 1 and np.isnan(empty.vpvs)
    assert (empty.flags, empty.to_dict()["vpvs"]) == (("no_estimate",), None)


def test_stations_without_coordinates_are_named_and_left_out(files):
    inventory = inventory_of(ONE).remove(station="ST03")
    with pytest.warns(vpvs.VpVsWarning, match="1 stations have no coordinates.*ST03"):
        assert vpvs.in_situ(*files[:2], inventory)[0].n_stations == 7


def test_inputs_that_are_not_used_are_reported(files):
    with pytest.warns(vpvs.VpVsWarning, match="stations are not used"):
        vpvs.in_situ(files[0], stations=files[2])
    with pytest.warns(vpvs.VpVsWarning, match="error ratio is not needed"):
        vpvs.in_situ(*files, error_ratio=2)


def test_station_names_with_and_without_a_network():
    listed = [("NC.AAA", (1, 0, 0)), ("BK.AAA", (2, 0, 0)), ("NC.BBB", (3, 0, 0)), ("c", (4, 0, 0))]
    names = ["NCAAA", "bk.aaa", "BBB", "XX.C", "AAA", "XX.BBB"]
    latitude = station_places(names, listed)[0]
    assert latitude == pytest.approx([1, 2, 3, 4, np.nan, np.nan], nan_ok=True)


def test_windows_follow_a_change_in_time(files, tmp_path):
    reloc = tmp_path / "one.reloc"
    reloc.write_text(ONE.reloc_text() + TWO.reloc_text(101, 1, 2021))
    by_count = vpvs.in_situ(files[0], reloc, files[2], window_events=14)
    assert ratios(by_count) == [1.65, 1.9]
    assert (by_count[0].window_start, by_count[0].window_end) == (START, START + 13 * 86400)
    early, gap, late = vpvs.in_situ(files[0], reloc, files[2], window_days=150)
    assert ratios([early, late]) == [1.65, 1.9]
    assert (gap.flags, gap.window_start) == (("no_estimate",), START + 150 * 86400)
    assert early.min_separation_km == late.min_separation_km


def test_an_event_keeps_a_comment_for_each_of_its_windows(files):
    catalog = catalog_of(ONE, picks=False)
    vpvs.attach(catalog, vpvs.in_situ(files[0], catalog, window_events=10, window_step=4))
    assert [len(event.comments) for event in catalog] == [1] * 4 + [2] * 6 + [1] * 4


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"method": "odr"}, "choose from robust, tls"),
        ({"max_dtp": 0.2}, "option of the method tls"),
        ({"method": "tls", "error_ratio": 2}, "option of the method robust"),
        ({"method": "tls", "resamples": 1}, "resamples must be"),
        ({"error_ratio": float("nan")}, "error_ratio must be"),
        ({"min_correlation": 75}, "from 0 to 1"),
        ({"min_separation_km": 2, "max_separation_km": 1}, "must be below"),
        ({"window_days": 1, "window_events": 9}, "not both"),
        ({"window_step": 2}, "needs window_days"),
        ({"window_days": 5}, "need event times"),
        ({"clusters": [900, 901]}, r"such as 900.*such as 1\b"),
        ({"clusters": []}, "no events"),
        ({"clusters": [1.5]}, "not a float"),
        ({"clusters": ["a/1", "b/1"]}, "fits both"),
        ({"clusters": "absent.reloc"}, "no such file"),
        ({"stations": 3}, "file or an Inventory"),
    ],
)
def test_mistakes_are_named(files, options, cause):
    with pytest.raises(InputError, match=cause):
        vpvs.in_situ(files[0], **options)


def test_too_few_data_says_where_they_went(files):
    with pytest.raises(InsufficientDataError, match="events 9 km or more apart: 0"):
        vpvs.in_situ(*files, min_separation_km=9)


def test_a_worker_gets_its_own_cluster_and_no_more(files):
    sent = []

    class Spy(ThreadPoolExecutor):
        def submit(self, function, job):
            sent.append(pickle.loads(pickle.dumps(job))[0])
            return super().submit(function, job)

    with Spy(2) as executor:
        assert vpvs.in_situ(*files, executor=executor) == vpvs.in_situ(*files)
    for cluster, first in zip(sent, (1, 101), strict=True):
        assert set(map(int, cluster.times.event_ids)) == set(range(first, first + 14))
        assert len(cluster.events_km) == 14


def test_dask_gives_the_same_results_when_a_worker_is_killed(files, run_cli, dask_client):
    windows = {"window_events": 8, "window_step": 1, "min_separation_km": 0}
    executor, victims = (
        dask_client.get_executor(pure=False),
        [min(dask_client.run(os.getpid).values())],
    )
    futures = []

    class Killing:
        def submit(self, function, job):
            futures.append(executor.submit(function, job))
            if len(futures) == 10:
                os.kill(victims.pop(), signal.SIGTERM)
            return futures[-1]

    found = vpvs.in_situ(*files, executor=Killing(), **windows)
    command = ("insitu", files[0], "--json")
    assert (
        run_cli(*command, "--scheduler", dask_client.scheduler.address)[1] == run_cli(*command)[1]
    )
    assert not victims
    assert found == vpvs.in_situ(*files, **windows)


def test_every_flag_is_in_the_manual():
    manual = (Path(__file__).parents[3] / "docs" / "insitu.md").read_text()
    assert [flag for flag in FLAGS if f"| `{flag}` |" not in manual] == []
