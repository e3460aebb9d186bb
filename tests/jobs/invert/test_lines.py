"""Refraction lines, whose receivers share their delays: shadow zones, crossovers and the band."""

import numpy as np
import pandas as pd
import pytest
from support import invert_truth as truth
from support.invert_truth import KM, MOHO, covered, error_percent, mantle, times

import obspy_vpvs as vpvs

OFFSETS = np.arange(2.0, 260, 3)
QUICK = {"resamples": 0, "find_breaks": False}


def line(seed, size_s=0.03, model=MOHO, km=OFFSETS):
    rng = np.random.default_rng(seed)
    delays = truth.receiver_delays(km, size_s, 8, rng) + rng.normal(0, 0.015, len(km))
    return {"distance_km": km, "time_s": times(model, km / KM) + delays}


def stepped(seed, size_s):
    data = line(seed, size_s)
    data["time_s"] += 0.5 * (OFFSETS > 90)
    return data


@pytest.mark.parametrize("size_s", [0.03, 0.1])
def test_delays_are_no_shadow_zone_and_a_step_among_them_is(size_s):
    for seed in range(2):
        assert vpvs.invert_travel_times(**line(seed, size_s), **QUICK).left_out == {}
    result = vpvs.invert_travel_times(**stepped(0, size_s), **QUICK)
    assert "shadow zone from 89 to 92 km" in str(result)
    assert result.left_out == {"beyond_shadow_zone": np.sum(OFFSETS > 90)}


def test_options_override_the_shadow_zone_either_way_and_the_figure_shows_the_rest():
    assert vpvs.invert_travel_times(**stepped(0, 0.03), find_shadow=False, **QUICK).left_out == {}
    result = vpvs.invert_travel_times(**line(0), shadow_km=110, **QUICK)
    assert "shadow zone from 110 to 113 km" in str(result)
    (shown,) = [one for one in result.plot().axes[0].lines if "left out" in one.get_label()]
    assert shown.get_xdata() == pytest.approx(OFFSETS[OFFSETS > 110])


def test_the_shadow_of_a_slowness_curve_can_be_named_too():
    rays = vpvs.predict_travel_times(truth.GRADIENT)
    result = vpvs.invert_travel_times(
        rays.distance_deg, slowness_s_deg=rays.slowness_s_deg, shadow_deg=1
    )
    assert result.left_out == {"beyond_shadow_zone": np.sum(rays.distance_deg > 1)}


@pytest.mark.parametrize("named", [(), 110, 175])
def test_the_moho_is_found_from_the_slope_wherever_a_break_is_named(named):
    result = vpvs.invert_travel_times(**line(3), breaks_km=named, resamples=60)
    ((top, bottom),) = result.discontinuities_ci95_km
    assert np.multiply(result.crossovers_deg, KM) == pytest.approx([137], abs=3)
    assert result.discontinuities_km == pytest.approx([30], abs=1.5)
    assert 22 < top < 30 < bottom < 38
    assert covered(result, MOHO).mean() > 0.85
    assert result.flags == ()


def test_a_break_without_a_kink_gives_no_discontinuity():
    data = line(0, model=truth.GRADIENT, km=OFFSETS[:60])
    with pytest.warns(vpvs.VpVsWarning, match="no kink near the break at 100 km"):
        result = vpvs.invert_travel_times(**data, breaks_km=100, resamples=0)
    assert result.discontinuities_km == result.crossovers_deg == ()


def test_labels_give_the_crossover_and_the_later_arrivals():
    near, far = OFFSETS[OFFSETS < 200], OFFSETS[OFFSETS > 120]
    time = np.r_[near / 6, far / 8 + 60 * np.sqrt(1 / 36 - 1 / 64)]  # flat layers, 30 km
    names = ["Pg"] * len(near) + ["Pn"] * len(far)
    result = vpvs.invert_travel_times(
        distance_km=np.r_[near, far], time_s=time, phase=names, resamples=0
    )
    assert result.left_out == {"later_arrival": np.sum(near > 158.7) + np.sum(far < 158.7)}
    assert result.discontinuities_km == pytest.approx([30], abs=0.3)
    assert result.velocity_km_s[[0, -1]] == pytest.approx([6, 8], rel=0.006)


def test_the_interval_holds_a_moho_beneath_a_hidden_layer():
    hidden = [0, 24, 24, 36, 36, 80], [6.0, 6.1, 6.8, 6.8, 8.0, 8.1]
    result = vpvs.invert_travel_times(
        distance_km=OFFSETS, time_s=times(hidden, OFFSETS / KM).round(3), resamples=40
    )
    ((top, bottom),) = result.discontinuities_ci95_km
    assert top <= result.discontinuities_km[0] < 34 < 36 < bottom
    # The textbook's greatest depth for this crossover: x arccosh(v₂/v₁) / π.
    deepest = result.crossovers_deg[0] * KM * np.arccosh(8 / 6.02) / np.pi
    assert bottom == pytest.approx(deepest, abs=1.5)


@pytest.mark.parametrize(
    "options", [{}, {"breaks_deg": [18.5, 23.5]}, {"strip_depth_km": 750}], ids=str
)
def test_the_band_holds_ak135_on_its_own_table(options):
    result = vpvs.invert_travel_times(*truth.ak135_table(), resamples=60, **options)
    assert covered(result, mantle("ak135")).mean() >= 0.85
    assert np.median(np.ptp(result.ci95_km_s, axis=1) / result.velocity_km_s) < 0.006
    assert error_percent(result, mantle("ak135")) < 0.6
    if "breaks_deg" in options:
        assert result.discontinuities_km == pytest.approx([410, 660], abs=8)
        (top, bottom), (deeper_top, deeper_bottom) = result.discontinuities_ci95_km
        assert top < 410 < bottom < deeper_top < 660 < deeper_bottom


def test_each_shot_has_its_own_delay_and_offsets_may_be_signed_and_reduced():
    km = np.r_[np.arange(2.0, 100, 4), -np.arange(40.0, 150, 4), np.arange(90.0, 200, 4)]
    shot = np.repeat(["A", "B", "C"], [25, 28, 28])
    time = times(truth.GRADIENT, np.abs(km) / KM) + np.repeat([0, 0.4, -0.4], [25, 28, 28])
    reduced = time - np.abs(km) / 6 + np.random.default_rng(0).normal(0, 0.01, len(km))
    result = vpvs.invert_travel_times(
        distance_km=km, time_s=reduced, shot=shot, reduction_velocity_km_s=6, resamples=0
    )
    assert error_percent(result, truth.GRADIENT, np.arange(4, 40, 2)) < 0.5
    assert result.source_delay_s == pytest.approx(0.33, abs=0.03)
    assert result.flags == ()


def test_messages_use_the_unit_that_was_given():
    data = line(0, model=truth.GRADIENT, km=OFFSETS[:30])
    with pytest.warns(vpvs.VpVsWarning, match="break at 165 km"):
        vpvs.invert_travel_times(**data, breaks_km=165, **QUICK)
    with pytest.raises(vpvs.VpVsError, match="from 50 to 54 km"):
        vpvs.invert_travel_times(**data, breaks_km=[50, 54], **QUICK)
    with pytest.raises(vpvs.VpVsError, match="from 0 to 62 km"):
        vpvs.invert_travel_times(**line(0, km=OFFSETS[20:40]), **QUICK)


def test_the_headline_gives_the_range_and_the_reference_ratio_follows_its_model():
    (distance, p), (_, s) = truth.ak135_table("P"), truth.ak135_table("S")
    result = vpvs.invert_travel_times(
        np.tile(distance, 2), np.r_[p, s], phase=["P"] * 99 + ["S"] * 99, resamples=0
    )
    assert f"{np.nanmin(result.vpvs):.3f} to {np.nanmax(result.vpvs):.3f}" in result.headline()
    (drawn,) = [one for one in result.plot().axes[-1].lines if "ak135" in one.get_label()]
    vp, vs = (np.interp(400, *mantle("ak135", phase)) for phase in "PS")
    assert 400 not in result.depth_km
    assert np.interp(400, *drawn.get_data()[::-1]) == pytest.approx(vp / vs, abs=1e-3)


@pytest.mark.parametrize("shots", [[5.07], [140.547], [207.915], [5.07, 140.547, 207.915]], ids=str)
def test_the_real_line_is_inverted_to_its_end(reference_data, shots):
    table = pd.read_csv(reference_data / "traveltimes" / "refraction_line.csv")
    result = vpvs.invert_travel_times(table[table.shot_km.isin(shots)], resamples=60)
    assert set(result.flags) <= {"coverage_gap"}
    assert len(result.discontinuities_km) == (5.07 in shots)  # the only shot with Pn
    for top, bottom in result.discontinuities_ci95_km:
        # The line's two-dimensional model has the Moho at 36 to 44 km.
        assert 25 < top < 36 and 40 < bottom < 50


def test_the_shared_cases(reference_data):
    cases = reference_data / "cases"
    result = vpvs.invert_travel_times(cases / "false_shadow.csv", breaks_km=165, resamples=0)
    assert (result.flags, result.left_out) == ((), {})
    assert result.discontinuities_km == pytest.approx([31], abs=1)
    assert result.velocity_km_s[-1] == pytest.approx(8, abs=0.05)
    result = vpvs.invert_travel_times(cases / "signed_offsets.csv", resamples=0)
    assert result.velocity_km_s == pytest.approx(0.5 + 40 * result.depth_km, rel=0.01)
