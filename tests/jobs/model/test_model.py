import json

import numpy as np
import pandas as pd
import pytest
from obspy import read_events
from support.layered_network import KM, SLOW_LAYER, VP, VPVS, gradient, layered_catalog
from support.model_scores import layer_at as at
from support.model_scores import small

import obspy_vpvs as vpvs
from obspy_vpvs.io.models import read_layers


def test_layers_that_it_is_not_told_are_found():
    model = vpvs.layered_model(*layered_catalog(20, 300, tops=(0, 4.6, 12.3))[:2])
    for depth, vp, ratio in zip((2.3, 8.5, 15.6), VP, VPVS, strict=True):
        layer = at(model, depth)
        assert layer.vpvs == pytest.approx(ratio, abs=0.03)
        assert layer.vp_km_s == pytest.approx(vp, rel=0.02)
        assert not layer.flags and np.ptp(layer.vpvs_ci95) < 0.1
    tops, vp = np.transpose([(layer.top_km, layer.vp_km_s) for layer in model.layers])
    assert np.sort(tops[1:][np.argsort(np.diff(vp))[-2:]]) == pytest.approx([4.6, 12.3], abs=0.4)


def test_a_gradient_comes_back_as_a_gradient():
    rock = gradient()
    model = vpvs.layered_model(*layered_catalog(22, 250, **rock)[:2])
    depths = np.arange(2.25, 16)
    layers, true = [at(model, depth) for depth in depths], np.searchsorted(rock["tops"], depths) - 1
    vp, ratio = rock["vp"][true], rock["vpvs"][true]
    assert [layer.vp_km_s for layer in layers] == pytest.approx(vp, rel=0.03)
    assert [layer.vpvs for layer in layers] == pytest.approx(ratio, abs=0.04)
    low, high = np.transpose([layer.vp_ci95 for layer in layers])
    assert np.mean((low <= vp) & (vp <= high)) > 0.8
    assert len({layer.vp_km_s for layer in layers}) >= 8 and not any(one.flags for one in layers)


def test_a_slow_layer_that_it_is_not_told_is_found():
    model = vpvs.layered_model(*layered_catalog(23, 250, **SLOW_LAYER)[:2])
    layers = [at(model, depth) for depth in (6.5, 11, 16)]
    assert [layer.vp_km_s for layer in layers] == pytest.approx(SLOW_LAYER["vp"][1:], rel=0.03)
    assert [layer.vpvs for layer in layers] == pytest.approx(SLOW_LAYER["vpvs"][1:], abs=0.04)


def test_events_with_only_p_count_and_without_any_s_no_ratio_is_claimed():
    picks, stations, *_ = small()
    model = vpvs.layered_model(picks[picks.phase == "P"], stations, [0, 4, 11])
    assert model.n_events > 110
    assert [layer.vp_km_s for layer in model.layers[1:]] == pytest.approx(VP[1:], rel=0.03)
    assert all("unresolved" in layer.flags for layer in model.layers)
    assert "No layer has both" in str(model) and "nan" not in str(model)
    model.plot()


def test_events_without_a_station_above_them_flag_every_layer():
    picks, stations, _, truth, _ = small()
    apart = np.hypot(
        *(np.subtract.outer(truth[c].values, stations[c].values) for c in truth.columns[:2])
    )
    is_near = KM * apart < 2 * (truth.depth_km.values[:, None] + 1)
    far = ~is_near[picks.event_id, picks.station.str[1:].astype(int)]
    model = vpvs.layered_model(picks[far], stations, [0, 4, 11])
    assert all("weak_depths" in layer.flags for layer in model.layers)
    assert not small()[2].flags


def test_a_fit_that_starts_from_the_truth_says_that_it_gained_nothing():
    picks, stations, _, delays = layered_catalog(3, 120, 12)
    delay = delays[picks.station.str[1:].astype(int), (picks.phase == "S").astype(int)]
    truth = pd.DataFrame({"top_km": [0, 4, 11], "vp": VP, "vpvs": VPVS})
    model = vpvs.layered_model(picks.assign(time=picks.time - delay), stations, start=truth)
    assert model.flags == ("not_improved",)


def test_a_slower_layer_at_depth_and_boreholes():
    picks, stations, *_ = layered_catalog(21, 150, 14, vp=(5.2, 6.2, 5.7), borehole_km=1.5)
    model = vpvs.layered_model(picks, stations, [0, 4, 11])
    assert [layer.vp_km_s for layer in model.layers] == pytest.approx([5.2, 6.2, 5.7], rel=0.02)


def test_hypocentres_and_terms_are_recovered_and_every_pick_is_counted():
    picks, stations, model, truth, delays = small()
    events = model.events.to_dataframe()
    true = truth.iloc[[int(name.split("/")[-1]) for name in events.event_id]].reset_index()
    assert np.median(np.abs(events.depth_km - true.depth_km)) < 0.4
    assert np.median(np.abs(events.latitude - true.latitude)) * KM < 0.15
    depth_misses = np.abs(events.depth_km - true.depth_km) / events.depth_error_km
    assert np.mean(depth_misses < 1.96) > 0.85 and 0.45 < np.median(depth_misses) < 0.9
    apart = [np.subtract.outer(events[c].values, stations[c].values) for c in truth.columns[:2]]
    assert np.median(events.nearest_km - KM * np.hypot(*apart).min(axis=1)) == pytest.approx(
        0, abs=0.01
    )
    terms = model.stations.to_dataframe()[["p_term_s", "s_term_s"]].to_numpy()
    assert ((terms - delays).std(axis=0) < 0.4 * delays.std(axis=0)).all()
    assert abs(terms[:, 0].mean()) < 0.005
    assert model.n_picks + sum(model.left_out.values()) == len(picks)
    assert model.left_out["outlier"] / model.n_picks == pytest.approx(0.04, abs=0.015)
    assert model.rms_after_s < 0.06 < model.rms_before_s


def test_events_need_no_locations_and_a_layer_without_rays_is_flagged():
    picks, stations, model, *_ = small()
    bare = picks[["event_id", "station", "phase", "time"]]
    again = vpvs.layered_model(bare, stations, [4, 11, 60])
    assert [layer.top_km for layer in again.layers] == [0, 4, 11, 60]
    assert again.layers[1].vpvs == pytest.approx(model.layers[1].vpvs, abs=0.005)
    # The events end at 19 km.
    flags = [layer.flags for layer in again.layers[1:]]
    assert flags == [(), ("partly_crossed",), ("unresolved",)]
    assert "unresolved" in again.layers[-1].text().partition("  unresolved")[0]
    assert "flagged" in [text.get_text() for text in again.plot().axes[2].get_legend().texts]


def test_a_start_gives_its_tops_and_not_its_values(tmp_path):
    picks, stations, model, *_ = small()
    (tmp_path / "start.csv").write_text("top_km,vp_km_s,vs_km_s\n0,5.5,3.2\n4,5.6,3.3\n11,6,3.5\n")
    again = vpvs.layered_model(picks, stations, start=tmp_path / "start.csv", max_events=60)
    for layer, ratio in zip(again.layers, VPVS, strict=True):
        assert layer.vpvs_ci95[0] < ratio < layer.vpvs_ci95[1]
    assert [layer.vpvs for layer in again.layers[1:]] == pytest.approx(VPVS[1:], abs=0.02)
    assert again.n_events == 60 and again.left_out["not_needed"]


@pytest.mark.parametrize("name", ["m.csv", "m.tsv", "m.json", "m.nd"])
def test_what_is_written_is_read_again(tmp_path, name):
    model = small()[2]
    model.write(tmp_path / name)
    layers = read_layers(tmp_path / name)
    for i, layer in enumerate(model.layers):
        assert (layers.top_km[i], layers.vp[i]) == (layer.top_km, layer.vp_km_s)
        assert layers.vpvs[i] == pytest.approx(layer.vpvs, abs=1e-5)


def test_the_command_keeps_the_origins_and_stores_the_whole_result(run_cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    picks, stations, *_ = small()
    picks.assign(origin_time=1.6e9 + 1000 * picks.event_id).to_csv("picks.csv", index=False)
    stations.to_csv("sites.dat", sep=" ", index=False, header=False)
    words = ["--stations", "sites.dat", "--tops-km", "0,4", "11", "--json", "-o", "out.xml"]
    tables = ["--events", "e.csv", "--terms", "t.csv"]
    for source, count in (("picks.csv", 60), ("out.xml", 40)):
        result = json.loads(run_cli("model", source, *words, *tables, "--max-events", count)[1])
        assert vpvs.read_results("out.xml")[0].to_dict() == result
        assert (len(pd.read_csv("e.csv")), len(pd.read_csv("t.csv"))) == (120, 12)
        assert pd.read_csv("e.csv").fitted.sum() == count
    event = read_events("out.xml")[0]
    assert len(event.origins) == 1
    assert event.origins[0].depth == pytest.approx(1000 * picks.depth_km.iloc[0], abs=0.01)
    assert "it is an input" in run_cli("model", "picks.csv", *words, "--terms", "picks.csv")[2]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize(
    ("change", "options", "message"),
    [
        (lambda p, s: (p[p.event_id < 10], s), {}, "needs 20 usable events, and has"),
        (lambda p, s: (p, s[:3]), {}, "5 stations with coordinates, not 3; 9 stations without"),
        (lambda p, s: (p.assign(latitude=p.latitude + 1), s), {}, "outside the network"),
        (lambda p, s: (p, s), {"tops_km": [4, 2]}, "tops_km must be depths that grow"),
        (lambda p, s: (p, s), {"tops_km": [0, 4000]}, "tops_km must be a number"),
        (
            lambda p, s: (p, s),
            {"start": pd.DataFrame({"top_km": [0], "vp": [5800], "vpvs": [1.7]})},
            "must be in km/s",
        ),
    ],
)
def test_what_is_lacking_is_named(change, options, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        vpvs.layered_model(*change(*small()[:2]), **options)


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_amatrice_falls_with_depth_as_the_published_model_does(reference_data):
    folder = reference_data / "amatrice"
    catalog = reference_data / "catalogs" / "amatrice_ml_pha"
    model = vpvs.layered_model(catalog, folder / "station.dat", max_events=250)
    published = read_layers(folder / "model.csv")
    for depth in (3, 5, 8):
        theirs = published.index(np.array([depth]))[0]
        assert at(model, depth).vpvs == pytest.approx(published.vpvs[theirs], abs=0.05)
        assert at(model, depth).vp_km_s == pytest.approx(published.vp[theirs], rel=0.06)
    assert model.layers[0].vpvs > at(model, 8).vpvs


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_calaveras_has_its_events_at_depth_and_in_resolved_layers(reference_data):
    catalog = reference_data / "catalogs" / "ncsn_pha" / "Calaveras.pha"
    model = vpvs.layered_model(catalog, reference_data / "networks/ncsn/calaveras_station.dat")
    events = model.events.to_dataframe()
    assert len(events) == 308 and events.depth_km.median() == pytest.approx(5, abs=0.7)
    assert events.depth_km.min() > 1 and model.rms_after_s < 0.06
    assert sum(not layer.flags for layer in model.layers) > 8


def test_stored_comments_of_version_1_open_whole(example_data):
    model = vpvs.read_results(example_data.parent / "tests/stored/model_comments_v1.xml")[0]
    assert [layer.vpvs for layer in model.layers] == [1.9437, 1.6826, 1.7985]
    assert (len(model.events), len(model.stations)) == (30, 14)
    assert "1.683" in str(model)
    with pytest.raises(vpvs.VpVsError, match="holds no picks"):
        model.to_catalog()
