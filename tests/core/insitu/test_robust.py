from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.insitu_simulation import simulate
from support.insitu_study import robust, score

from obspy_vpvs.core.insitu.fit import fit_slope
from obspy_vpvs.core.insitu.geometry import Rays, separations_km
from obspy_vpvs.core.insitu.jackknife import jackknife, redrawn_slopes
from obspy_vpvs.core.insitu.recipe import RecipeOptions, estimate_tls
from obspy_vpvs.core.insitu.robust import RobustOptions, estimate_robust

EXACT = {"p_error": 0, "common_error": 0, "pair_error": 0}


def with_times(cluster, **changes):
    return replace(cluster, times=replace(cluster.times, **changes))


@settings(max_examples=20)
@given(st.floats(1.45, 2.6), st.sampled_from(["true", "events only", "none"]), st.integers(0, 99))
def test_exact_times_give_the_ratio_despite_origin_errors_and_skips(vpvs, locations, seed):
    cluster = simulate(seed, vpvs=vpvs, events=12, locations=locations, **EXACT).cluster()
    assert robust(cluster).vpvs == pytest.approx(vpvs, abs=2e-3)


@settings(max_examples=10)
@given(st.sampled_from(["true", "none"]), st.sampled_from([1, -1]), st.integers(0, 99))
def test_pair_offsets_and_the_sign_convention_change_nothing(locations, sign, seed):
    cluster = simulate(seed, events=12, locations=locations).cluster()
    times = cluster.times
    offset = np.random.default_rng(seed).normal(0, 5, len(times.first))[times.pair]
    moved = with_times(cluster, dtp=sign * times.dtp + offset, dts=sign * times.dts + offset)
    assert robust(moved).ci95 == pytest.approx(robust(cluster).ci95, abs=1e-4)


@pytest.mark.parametrize(
    "changes",
    [{"error_ratio": 1}, {"error_ratio": 3}, {"error_ratio": 3, "locations": "fitted"}],
    ids=str,
)
def test_quick_study_has_no_bias_and_intervals_that_cover(changes):
    found = score(range(120), events=24, **changes)
    assert abs(found.bias) < 0.015
    assert 0.90 <= found.coverage <= 0.98


@pytest.mark.parametrize(
    "changes",
    [
        {"events": 6},
        {"events": 20, "stations": 4},
        {"events": 20, "size": (0.4, 0.02, 0.2), "gradient": 0.15, "azimuths": 180, "uneven": True},
        {"events": 20, "station_spread": 0.08},
    ],
    ids=["few events", "few stations", "fault plane", "station bias"],
)
def test_intervals_cover_on_other_clusters(changes):
    assert score(range(80), **changes).coverage >= 0.9


def test_origin_errors_bias_the_pooled_line():
    # Skips in S steepen that line, and would hide the bias.
    found = score(range(10), lambda c: estimate_tls(c, RecipeOptions(resamples=50)), skips=0)
    assert found.bias < -0.15
    assert found.coverage == 0


def test_relocating_without_the_station_keeps_location_errors_out():
    gaps = []
    for seed in range(20):
        noisy = {"events": 24, "error_ratio": 3, "p_error": 0.007}
        true = robust(simulate(seed, **noisy).cluster()).steps[-1].slope
        cluster = simulate(seed, locations="fitted", **noisy).cluster()
        times = cluster.times.take_pairs(cluster.times.points_per_pair > 1)
        rays = Rays.of(times, cluster.events_km, cluster.stations_km)
        plain = fit_slope(times, rays.difference(rays.length_km)).slope
        gaps.append((plain - true, robust(cluster).steps[-1].slope - true))
    as_given, relocated = np.median(gaps, axis=0)
    assert as_given > 0.015
    assert abs(relocated) < as_given / 3


@pytest.mark.parametrize("ratio", [0.7, 4])
def test_without_locations_the_range_holds_the_truth_and_the_right_ratio_finds_it(ratio):
    changes = {"p_error": 0, "common_error": 0, "pair_error": 0.008, "skips": 0}
    cluster = simulate(1, events=130, error_ratio=ratio, locations="none", **changes).cluster()
    assumed = estimate_robust(cluster, RobustOptions(min_separation_km=0))
    told = estimate_robust(cluster, RobustOptions(min_separation_km=0, error_ratio=ratio))
    assert assumed.fit == "scaled"
    assert "error_ratio_matters" in assumed.flags and "error_ratio_matters" not in told.flags
    assert assumed.slope_range[0] < 1.75 < assumed.slope_range[1]
    assert abs(told.vpvs - 1.75) < 0.01 < abs(assumed.vpvs - 1.75)


def test_the_jackknife_matches_fitting_again_without_each_station_and_event():
    cluster = simulate(2, events=30, skips=0, missing=0).cluster()
    times = cluster.times
    rays = Rays.of(times, cluster.events_km, cluster.stations_km)
    path = rays.difference(rays.length_km)
    fit = fit_slope(times, path)
    error = jackknife(times, fit)
    without = {
        "stations": [times.station != k for k in range(12)],
        "events": [((times.first != i) & (times.second != i))[times.pair] for i in range(30)],
    }
    for unit, masks in without.items():
        refits = np.array([fit_slope(times.take(m), path[m]).slope for m in masks])
        change = getattr(error, unit).change
        assert np.std(change - (refits - fit.slope)) < 0.2 * np.std(refits)
        spread = redrawn_slopes(fit.slope, fit.slope + change).std()
        assert spread == pytest.approx(np.sqrt(getattr(error, unit).variance), rel=0.05)


def pulled_toward_one(cluster, reach_km):
    """S times of close pairs are partly P, as when the S window holds P coda."""
    times = cluster.times
    separation = separations_km(times, cluster.events_km)[times.pair]
    share = 1 / (1 + (separation / reach_km) ** 2)
    return with_times(cluster, dts=(1 - share) * times.dts + share * times.dtp)


def test_close_pairs_that_pull_are_found_and_allowed_for():
    quiet = {"events": 80, "p_error": 0.001, "common_error": 0, "skips": 0}
    cluster = pulled_toward_one(simulate(3, size=(0.5, 0.1, 0.1), **quiet).cluster(), 0.08)
    chosen = robust(cluster)
    assert chosen.by_separation[0].vpvs < 1.65
    assert chosen.ci95[0] < 1.75 < chosen.ci95[1]
    assert chosen.steps[-1].slope < chosen.vpvs == pytest.approx(1.75, abs=0.01)


def test_a_ratio_that_never_levels_off_is_flagged():
    quiet = {"events": 60, "p_error": 0.001, "common_error": 0, "skips": 0}
    found = robust(pulled_toward_one(simulate(3, **quiet).cluster(), 0.3))
    assert "rises_with_separation" in found.flags


@pytest.mark.parametrize("locations", ["fitted", "events only", "none"])
def test_errors_common_to_p_and_s_never_give_a_confident_low_ratio(locations):
    tiny = {"size": (0.01,) * 3, "p_error": 0.0005, "common_error": 0.008, "events": 25}
    for seed in range(5):
        found = robust(simulate(seed, locations=locations, **tiny).cluster())
        assert found.flags == ("no_estimate",) or "weak_signal" in found.flags
        assert not found.ci95[1] < 1.75


def test_separation_limits_choose_the_pairs():
    cluster = simulate(4, skips=0, missing=0).cluster()
    separation = separations_km(cluster.times, cluster.events_km)
    found = estimate_robust(cluster, RobustOptions(0.3, 0.6))
    assert found.steps[-2].n_pairs == 12 * np.sum((separation >= 0.3) & (separation <= 0.6))
    assert estimate_robust(cluster, RobustOptions(50.0)).flags == ("no_estimate",)


def test_a_mislocated_event_and_wild_times_do_no_harm():
    cluster = simulate(5).cluster()
    events, dts = cluster.events_km.copy(), cluster.times.dts.copy()
    events[0] += 20
    dts[::50] += 27
    found = robust(with_times(replace(cluster, events_km=events), dts=dts))
    assert found.vpvs == pytest.approx(robust(cluster).vpvs, abs=0.02)
    assert found.std_error < 0.04


@pytest.mark.parametrize("shrink", [0.0, 1.0], ids=["all at one place", "wrong by 2 km"])
def test_useless_locations_are_flagged_and_mended(shrink):
    cluster = simulate(6, locations="noisy", location_error=2).cluster()
    centre = cluster.events_km.mean(axis=0)
    found = robust(replace(cluster, events_km=centre + shrink * (cluster.events_km - centre)))
    assert "poor_locations" in found.flags
    assert found.ci95[0] < 1.75 < found.ci95[1] < found.ci95[0] + 0.15


def test_whole_sample_times_keep_their_points_and_an_error_bar():
    changes = {"rounding": 0.01, "size": (0.03,) * 3, "skips": 0, "origin_error": 0}
    cluster = simulate(7, **changes, **EXACT).cluster()
    found = robust(cluster)
    assert cluster.times.grid_s == pytest.approx(0.01)
    assert found.n_pairs == found.steps[-2].n_pairs
    assert found.ci95[0] < 1.75 < found.ci95[1]


def test_small_samples_are_flagged_or_refused():
    assert {"few_events", "few_stations"} <= set(
        robust(simulate(8, events=6, stations=4).cluster()).flags
    )
    for changes in ({"events": 2}, {"stations": 1}, {"size": (0, 0, 0), "skips": 0} | EXACT):
        assert robust(simulate(8, **changes).cluster()).flags == ("no_estimate",)


@settings(max_examples=80)
@given(
    st.integers(0, 10_000),
    st.integers(2, 6),
    st.integers(1, 5),
    st.sampled_from(["true", "events only", "none"]),
    st.sampled_from([0.0, 0.01, 0.1]),
)
@pytest.mark.filterwarnings("error")
def test_any_scrap_of_data_gives_an_interval_or_no_estimate(seed, events, stations, known, step):
    cluster = simulate(
        seed, events=events, stations=stations, locations=known, rounding=step, skips=0.1
    ).cluster()
    for found in (robust(cluster), estimate_tls(cluster, RecipeOptions(resamples=20))):
        if found.flags == ("no_estimate",):
            assert np.isnan(found.vpvs)
        else:
            assert np.isfinite([found.vpvs, found.std_error, *found.ci95]).all()
