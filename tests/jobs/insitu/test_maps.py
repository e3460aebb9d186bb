"""Ratios along a fault, rays through a model, and the pull of close pairs."""

import json
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.insitu_simulation import KM_PER_DEGREE, fault, simulate
from support.insitu_study import BENT, CRUST, robust, score, with_model

import obspy_vpvs as vpvs
from obspy_vpvs.core.insitu.neighbourhoods import neighbourhoods
from obspy_vpvs.jobs.insitu.map_figure import differ_from_rest

NEAR, MANY, LID = list(BENT.values())[1:]


@pytest.mark.parametrize("patch", [1.72, 1.90])
def test_a_patch_is_found_where_it_is_and_nowhere_else(tmp_path, patch):
    results = vpvs.in_situ(*fault(0, patch, 400).write(tmp_path), neighbours=40)
    table = results.to_dataframe()
    away = np.abs(table.longitude * KM_PER_DEGREE - 2)
    differs = differ_from_rest(results, table.vpvs.median())
    assert table.vpvs[away < 0.4].mean() == pytest.approx(patch, abs=0.04)
    assert table.vpvs[away > 2].mean() == pytest.approx(1.72, abs=0.01)
    assert set(differs[away < 0.4]) == {patch > 1.8} and not differs[away > 2].any()
    assert differs.any() == (patch > 1.8)
    assert table.depth_km.between(6.5, 9.5).all() and table.extent_km.between(0.5, 2.5).all()
    assert [axes.get_ylabel() for axes in results.plot().axes][:2] == ["Latitude (°)", "Depth (km)"]


@given(st.integers(0, 99), st.integers(3, 60), st.sampled_from([None, 0.5]))
def test_every_event_is_in_a_neighbourhood_within_its_limits(seed, size, radius_km):
    km = np.random.default_rng(seed).normal(size=(50, 3)).round(1)
    found = neighbourhoods(km, size, radius_km)
    assert set(np.concatenate([rows for rows, _ in found])) == set(range(50))
    central = np.concatenate([rows for _, rows in found])
    assert len(set(central)) == len(central)
    for rows, _ in found:
        assert len(rows) <= size and np.ptp(km[rows], axis=0).max() <= 2 * (radius_km or 9)


def test_neighbourhoods_combine_with_windows_and_processes(run_cli, tmp_path):
    times, events, sites = fault(1, n_events=120).write(tmp_path)
    words = ["insitu", times, "--clusters", events, "--stations", sites, "--neighbours", 60]
    words += ["--max-radius-km", 3, "--window-events", 40, "--json"]
    results = json.loads(run_cli(*words)[1])
    assert json.loads(run_cli(*words, "--jobs", 2)[1]) == results
    assert {len(result["event_ids"]) for result in results} == {40}
    assert len(results) == 2 * len({result["cluster"] for result in results}) > 4


def test_a_list_of_ids_keeps_the_geometry_and_the_windows_with_locations(tmp_path):
    times, events, sites = simulate(0).write(tmp_path)
    (tmp_path / "ids.txt").write_text("".join(f"{n} {'ab'[n > 20]}\n" for n in range(1, 41)))
    results = vpvs.in_situ(times, tmp_path / "ids.txt", sites, locations=events, window_events=20)
    assert [(r.cluster, r.fit, r.window_start.day) for r in results] == [
        ("a", "geometry", 1),
        ("b", "geometry", 21),
    ]
    with pytest.raises(vpvs.VpVsError, match="neighbourhoods need event places"):
        vpvs.in_situ(times, tmp_path / "ids.txt", neighbours=10)


def test_the_summary_leads_with_usable_results_and_counts_the_rest(tmp_path):
    (good,) = vpvs.in_situ(*simulate(0).write(tmp_path))
    bad = replace(good, ci95=(-28.058, 31.165), flags=("weak_signal",))
    text = str(vpvs.InSituResults([bad, bad, good, bad]))
    assert text.startswith("1 of 4 give") and "3 weak_signal" in text and "28.058" not in text


@pytest.mark.parametrize("case", [NEAR, MANY, LID], ids=["near", "many", "lid"])
def test_a_model_restores_the_coverage(case):
    found = score(range(100, 110), with_model(case["layers"]), vpvs=1.7, events=25, **case)
    assert found.coverage >= 0.8
    assert found.weak > 0.5 if case is LID else abs(found.bias) < 0.015


def test_the_models_own_ratio_does_not_leak(tmp_path):
    files = simulate(0, vpvs=1.7, **NEAR).write(tmp_path)
    tops, vp, ratios = CRUST
    models = (
        pd.DataFrame({"top_km": tops, "vp_km_s": vp, "vpvs": [*ratios[:2], own]})
        for own in (1.5, 2.0)
    )
    low, high = (vpvs.in_situ(*files, model=model)[0] for model in models)
    assert low.vpvs == high.vpvs and low.ci95[0] < 1.7 < low.ci95[1]
    with pytest.raises(vpvs.VpVsError, match="model needs the places"):
        vpvs.in_situ(files[0], model=pd.DataFrame({"top_km": [0], "vp": [6], "vpvs": [1.7]}))


def test_without_a_model_bent_rays_are_flagged_and_straight_ones_seldom():
    def flagged(**case):
        found = (robust(simulate(seed, vpvs=1.7, **case).cluster()) for seed in range(8))
        return sum("near_far_differ" in each.flags for each in found)

    assert flagged(**MANY) >= 6 and flagged(**MANY | {"layers": ()}) <= 1


def test_a_pull_of_close_pairs_is_measured_and_taken_off():
    sim = simulate(0, events=80, size=(0.1, 0.1, 0.1), p_error=0.001, common_error=0.0005, skips=0)
    signal = sim.dtp - np.nanmean(sim.dtp, axis=1, keepdims=True)
    size = np.hypot(np.nanstd(signal, axis=1, keepdims=True), 0.01)
    found = robust(replace(sim, dts=sim.dts - 0.003 * signal / size).cluster())
    assert found.pull_s == pytest.approx(0.003, rel=0.25)
    assert found.steps[-1].slope < 1.68 and found.ci95[0] < 1.75 < found.ci95[1]
    assert "rises_with_separation" in found.flags


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_shared_cases(reference_data):
    folder, parkfield = reference_data / "cases", reference_data / "dtcc" / "parkfield"
    bent = [
        folder / "bent_near_stations" / name for name in ("dt.cc.gz", "hypoDD.reloc", "station.dat")
    ]
    (result,) = vpvs.in_situ(*bent, model=folder / "bent_near_stations" / "model.csv")
    assert result.ci95[0] < 1.70 < result.ci95[1]
    events = folder / "parkfield_neighbourhood.reloc"
    (result,) = vpvs.in_situ(next(parkfield.glob("dt.cc*")), events, parkfield / "station.sel")
    assert not result.is_usable


def test_neighbourhoods_are_numbered_along_the_fault_wherever_it_lies():
    km = np.random.default_rng(0).normal([0, 0, 6371], [5, 0.2, 0.2], (200, 3))
    steps = np.diff([km[rows, 0].mean() for rows, _ in neighbourhoods(km, 20, None)])
    assert (steps > -0.01).all() or (steps < 0.01).all()


def test_without_locations_separations_are_about_the_true_ones(tmp_path):
    times, events, sites = fault(1, n_events=60).write(tmp_path)
    (guessed,), (known,) = vpvs.in_situ(times), vpvs.in_situ(times, events, sites)
    assert "apparent_separation" in guessed.flags
    assert 0.5 < guessed.by_separation[-1].max_km / known.by_separation[-1].max_km < 2
