"""Accuracy of the inversion, against TauP, published profiles and simulations."""

import numpy as np
import pytest
from support import invert_truth as truth
from support.invert_truth import KM, LOWER_MANTLE, error_percent, mantle, taup_times, times

import obspy_vpvs as vpvs

DISTANCE = np.arange(28.0, 97)


def lower_mantle(*data, **options):
    return vpvs.invert_travel_times(*data, **{"strip_depth_km": 750, "resamples": 0} | options)


@pytest.mark.parametrize(("phase", "limit"), [("P", 0.1), ("S", 0.2)])
@pytest.mark.parametrize("name", ["herrin", "ak135", "prem"])
def test_taups_exact_times_give_the_model_back(name, phase, limit):
    distance = DISTANCE[DISTANCE < 96]
    result = lower_mantle(distance, taup_times(name, phase, distance), phase=phase, reference=name)
    assert error_percent(result, mantle(name, phase), LOWER_MANTLE) < limit
    assert result.flags == ()
    assert result.rms_s < 0.02


def test_the_reference_below_the_strip_depth_plays_no_part():
    depth, velocity = mantle("ak135")
    other = depth, velocity * (1 + 0.02 * np.clip((depth - 760) / 1000, 0, 1))
    result = lower_mantle(DISTANCE[:-4], times(other, DISTANCE[:-4]))
    assert error_percent(result, other, LOWER_MANTLE) < 0.05


def test_noisy_times_stay_close_and_the_band_covers():
    inside = []
    for seed, name in enumerate(["herrin", "ak135", "prem"] * 3):
        result = lower_mantle(*truth.noisy_mantle(name, seed), reference=name, resamples=60)
        assert error_percent(result, mantle(name), LOWER_MANTLE) < 0.4
        assert result.flags == ()
        assert result.rms_s == pytest.approx(1, abs=0.07)
        assert np.median(np.ptp(result.ci95_km_s, axis=1) / result.velocity_km_s) < 0.004
        inside.append(truth.covered(result, mantle(name), LOWER_MANTLE))
    assert 0.9 < np.mean(inside) < 0.995


@pytest.mark.parametrize("name", ["ak135", "prem"])
def test_the_completed_model_has_no_shadow_at_the_strip_depth(name):
    result = lower_mantle(*truth.noisy_mantle(name, 2), reference=name)
    distance = np.arange(27, 31, 0.05)
    assert times(result, distance) == pytest.approx(times(mantle(name), distance), abs=0.5)


def test_wild_times_do_not_move_the_profile():
    distance, time = truth.noisy_mantle("ak135", 1)
    time[:300] += np.random.default_rng(0).uniform(8, 90, 300)
    time[:3] = 1e9, -500, 0
    result = lower_mantle(distance, time)
    assert error_percent(result, mantle("ak135"), LOWER_MANTLE) < 0.4
    assert result.n_outliers == pytest.approx(300, abs=15)
    assert result.flags == ()


def test_sources_at_depth_are_reduced_to_the_surface():
    distance = np.arange(30.0, 94, 3)
    depth = np.repeat([31.56, 250, 600], len(distance))
    time = np.concatenate([taup_times("ak135", "P", distance, h) for h in np.unique(depth)])
    result = lower_mantle(np.tile(distance, 3), time, source_depth_km=depth)
    assert error_percent(result, mantle("ak135"), LOWER_MANTLE) < 0.1
    assert abs(result.time_offset_s) < 0.1
    assert result.rms_s < 0.02


@pytest.mark.parametrize("reference", ["ak135", "herrin"])
def test_real_times_give_ak135(reference_data, reference):
    result = lower_mantle(reference_data / "traveltimes" / "neic_2014_p.csv", reference=reference)
    assert error_percent(result, mantle("ak135"), LOWER_MANTLE[1:-2]) < 0.6
    assert result.flags == ()


def test_the_real_catalog_gives_what_its_table_gives(reference_data):
    catalog = reference_data / "catalogs" / "anss_quakeml" / "usc000p11f_phase-data.xml.gz"
    table = lower_mantle(reference_data / "traveltimes" / "neic_2014_p.csv")
    assert lower_mantle(catalog).velocity_km_s == pytest.approx(table.velocity_km_s, abs=2e-3)


@pytest.mark.parametrize("name", truth.published_profiles())
def test_published_profiles_go_forward_and_back(name):
    profile = truth.published_profiles()[name]
    result = truth.round_trip(profile)
    assert error_percent(result, profile, profile[0]) < 0.02
    assert "shadow_zone" not in result.flags
    if name == "novaya_zemlya":
        assert np.all(np.diff(result.velocity_km_s[12:25]) < 0)  # from 1350 to 1950 km


def test_a_slowness_curve_needs_no_times_and_may_come_in_any_order():
    rays = vpvs.predict_travel_times(mantle("ak135"))
    order = np.random.default_rng(0).permutation(len(rays.time_s))
    result = vpvs.invert_travel_times(
        rays.distance_deg[order], slowness_s_deg=rays.slowness_s_deg[order]
    )
    assert error_percent(result, mantle("ak135"), np.arange(0, 2851, 50)) < 0.02
    assert result.distance_rms_deg < 0.05


def test_p_and_s_give_the_ratio_and_poissons_ratio():
    time = np.r_[times(mantle("prem"), DISTANCE), times(mantle("prem", "S"), DISTANCE[:40])]
    labels = ["P"] * len(DISTANCE) + ["S"] * 40
    distance = np.r_[DISTANCE, DISTANCE[:40]]
    result = lower_mantle(distance, time, phase=labels, reference="prem", resamples=40)
    at = result.depth_km.tolist().index(1500)
    # PREM at 1471 and 1571 km: Vp 12.16126, 12.29316 and Vs 6.67317, 6.72548.
    assert result.vpvs[at] == pytest.approx(12.19951 / 6.68834, abs=2e-4)
    assert result.poisson_ratio[at] == pytest.approx(0.2851, abs=2e-4)
    assert result.vpvs_ci95[at, 0] <= result.vpvs[at] <= result.vpvs_ci95[at, 1]
    assert np.array_equal(
        np.isfinite(result.vpvs), np.isin(result.depth_km, result.s_wave.depth_km)
    )
    assert np.isnan(result.vpvs[-1])


def test_a_crustal_profile_from_the_surface_in_km():
    km = np.arange(2.0, 200, 2)
    time = times(truth.GRADIENT, km / KM)
    result = vpvs.invert_travel_times(distance_km=km, time_s=time, resamples=0)
    assert error_percent(result, truth.GRADIENT, np.arange(0, 41, 2)) < 0.05


def test_a_break_read_roughly_gives_the_moho():
    km = np.arange(2.0, 400, 2)
    time = times(truth.MOHO, km / KM)
    result = vpvs.invert_travel_times(distance_km=km, time_s=time, breaks_km=[150], resamples=0)
    assert result.discontinuities_km == pytest.approx([30], abs=0.3)
    assert error_percent(result, truth.MOHO) < 0.05
    assert not np.any((result.depth_km > 12) & (result.depth_km < 30))
    assert result.flags == ()


def test_head_waves_of_uniform_layers_still_get_a_velocity():
    km = np.arange(5.0, 400, 5)
    time = np.minimum(km / 6, km / 8 + 60 * np.sqrt(1 / 36 - 1 / 64))  # flat layers, 30 km
    result = vpvs.invert_travel_times(distance_km=km, time_s=time, breaks_km=160, resamples=0)
    assert result.velocity_km_s == pytest.approx([6, 8], rel=0.006)
    assert result.discontinuities_km == pytest.approx([30], abs=0.3)
    assert result.rms_s < 0.02


def test_stripping_again_below_each_segment_finds_410_and_660():
    distance = np.arange(2, 60, 0.25)
    time = times(mantle("ak135"), distance)
    result = lower_mantle(distance, time, strip_depth_km=35, breaks_deg=[15, 18, 24])
    # The kink at 15 degrees is a change of gradient: ak135's Vp has no jump at 210 km.
    assert len(result.crossovers_deg) == 3
    assert result.discontinuities_km == pytest.approx([410, 660], abs=8)
    assert error_percent(result, mantle("ak135")) < 0.15


def test_the_same_input_gives_the_same_output_and_is_left_alone():
    distance, time = truth.noisy_mantle("ak135", 0, 200)
    before = distance.copy(), time.copy()
    first, again, other = (lower_mantle(distance, time, resamples=40, seed=s) for s in (0, 0, 1))
    assert first.to_dict() == again.to_dict()
    assert not np.array_equal(first.ci95_km_s, other.ci95_km_s)
    assert np.array_equal(before, (distance, time))
