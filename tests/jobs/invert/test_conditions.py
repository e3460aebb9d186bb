"""What the inversion refuses, names and leaves unreported."""

import numpy as np
import pytest
from support import invert_truth as truth
from support.invert_truth import KM, error_percent, mantle, times

import obspy_vpvs as vpvs

DISTANCE = np.arange(29, 96, 0.5)


@pytest.fixture(scope="module")
def time():
    return times(mantle("ak135"), DISTANCE)


def invert(*data, **options):
    return vpvs.invert_travel_times(*data, **{"strip_depth_km": 750, "resamples": 0} | options)


def named(result):
    return [(c.code, c.start_deg, c.end_deg) for c in result.conditions]


def turning(*distance):
    return vpvs.predict_travel_times(mantle("ak135"), distance).turning_depth_km


def test_a_gap_is_named_and_its_depths_are_left_out(time):
    keep = (DISTANCE <= 50) | (DISTANCE >= 62)
    result = invert(DISTANCE[keep], time[keep])
    assert named(result) == [("coverage_gap", 50, 62)]
    assert "coverage gap from 50 to 62 degrees" in str(result)
    top, bottom = turning(50, 62)
    expected = [z for z in range(800, 2801, 50) if not top < z < bottom]
    assert result.depth_km.tolist() == expected
    assert error_percent(result, mantle("ak135")) < 0.05


def test_no_depth_is_reported_above_the_first_ray_or_below_the_last(time):
    keep = (DISTANCE >= 45) & (DISTANCE <= 70)
    result = invert(DISTANCE[keep], time[keep], depth_step_km=10)
    assert result.depth_km[[0, -1]] == pytest.approx(turning(45, 70) + [5, -5], abs=6)
    assert named(result) == [("coverage_gap", pytest.approx(28.7, abs=0.1), 45)]


def test_a_lone_far_reading_does_not_deepen_the_profile(time):
    keep = (DISTANCE <= 60) | (DISTANCE == 90)
    result = invert(DISTANCE[keep], time[keep])
    assert (result.depth_km[-1], result.left_out) == (1500, {"isolated": 1})


def test_the_core_shadow_ends_the_profile(time):
    core = np.arange(115.0, 140)
    result = invert(np.r_[DISTANCE, core], np.r_[time, 1120 + 1.9 * (core - 115)])
    assert named(result) == [("shadow_zone", 95.5, 115)]
    assert result.left_out == {"beyond_shadow_zone": 25}
    assert error_percent(result, mantle("ak135")) < 0.05


@pytest.mark.parametrize("kind", ["exact", "noisy", "slowness", "slowness and time"])
def test_nothing_is_reported_below_a_low_velocity_zone(kind):
    distance = np.arange(1, 220) / KM
    data = {"time_s": times(truth.SLOW_ZONE, distance)}
    if kind == "noisy":
        data["time_s"] += np.random.default_rng(0).normal(0, 0.03, len(distance))
    if "slowness" in kind:
        rays = vpvs.predict_travel_times(truth.SLOW_ZONE)
        distance, data = rays.distance_deg, {"slowness_s_deg": rays.slowness_s_deg}
        data["time_s"] = rays.time_s if "time" in kind else None
    result = invert(distance, strip_depth_km=0, **data)
    ((code, start, _),) = named(result)
    assert (code, start * KM) == ("shadow_zone", pytest.approx(66, abs=1.1))
    assert 9 < result.depth_km[-1] < 10.5


def test_a_kink_without_a_break_is_a_triplication_with_unreported_depths():
    distance = np.arange(2, 400, 2) / KM
    options = {"strip_depth_km": 0, "depth_step_km": 1, "find_breaks": False}
    result = invert(distance, times(truth.MOHO, distance), **options)
    ((code, start, end),) = named(result)
    assert code == "triplication"
    assert 120 < start * KM < 137 < end * KM < 155
    assert not np.any((result.depth_km > 13) & (result.depth_km < 30))


def test_later_branches_are_named_and_peeled_off():
    pairs = [
        (distance, arrival.time)
        for distance in np.arange(15.5, 45, 0.4)
        for arrival in truth.taup("ak135").get_travel_times(0, distance, ["P"])
    ]
    distance, time = np.transpose(pairs)
    result = invert(distance, time, strip_depth_km=150)
    ((code, start, end),) = named(result)
    assert (code, start, end) == ("triplication", pytest.approx(15.5), pytest.approx(27, abs=2))
    assert result.left_out["later_arrival"] > 0.9 * (len(time) - len(np.unique(distance)))
    assert error_percent(result, mantle("ak135")) < 0.6


@pytest.mark.parametrize("noise", ["late picks", "uneven scatter"])
def test_noise_alone_is_no_triplication_or_shadow(time, noise):
    for rng in map(np.random.default_rng, range(4)):
        distance, error = np.tile(DISTANCE, 4), rng.normal(size=4 * len(time))
        if noise == "late picks":
            error += (rng.random(len(error)) < 0.2) * rng.uniform(0, 40, len(error))
        else:
            error *= np.where(distance < 45, 2, 0.5)
        assert invert(distance, np.tile(time, 4) + error).conditions == ()


def test_the_folds_of_a_slowness_curve_are_named_by_their_cusps():
    rays = vpvs.predict_travel_times(mantle("ak135"))
    result = invert(rays.distance_deg, slowness_s_deg=rays.slowness_s_deg, strip_depth_km=500)
    ((code, start, end),) = named(result)
    assert code == "triplication"
    counts = [len(truth.taup("ak135").get_travel_times(0, end + d, ["P"])) for d in (-0.2, 0.2)]
    assert counts == [3, 1]
    assert start == pytest.approx(17.8, abs=0.3)


def test_rays_that_leave_upward_are_counted_and_not_used():
    distance = np.arange(1, 70.0)
    result = invert(distance, truth.taup_times("ak135", "P", distance, 600), source_depth_km=600)
    upward = [truth.taup("ak135").get_travel_times(600, x, ["p", "P"])[0] for x in distance[:20]]
    assert result.left_out["upgoing_ray"] == sum(arrival.name == "p" for arrival in upward)
    assert error_percent(result, mantle("ak135")) < 0.1


def test_the_wrong_phase_or_clock_is_flagged(time):
    assert "time_offset" in invert(DISTANCE, time + 60).flags
    assert invert(DISTANCE, time + 60).time_offset_s == pytest.approx(60, abs=0.02)
    assert "poor_fit" in invert(DISTANCE, 1.8 * time).flags
    assert "unphysical" in invert(DISTANCE, time, phase="S").flags
    assert invert(DISTANCE[::10], time[::10]).flags == ("few_readings",)


def test_missing_values_are_counted(time):
    result = invert(np.ma.masked_equal(DISTANCE, 40), np.where(DISTANCE == 50, np.nan, time))
    assert result.left_out == {"no_distance": 1, "no_time": 1}


def test_one_phase_that_fails_does_not_lose_the_other(time):
    labels = ["P"] * (len(time) - 2) + ["S", "S"]
    with pytest.warns(vpvs.VpVsWarning, match="S: usable readings at 2 distances"):
        result = invert(DISTANCE, time, phase=labels)
    assert (result.phase, result.vpvs) == ("P", None)


def test_a_break_outside_the_readings_warns(time):
    with pytest.warns(vpvs.VpVsWarning, match="break at 18 degrees"):
        assert invert(DISTANCE, time, breaks_deg=[18]).discontinuities_km == ()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"strip_depth_km": 0}, "gap in coverage from 0 to 29 degrees"),
        ({"strip_depth_km": 3000}, "core at 2891.5"),
        ({"strip_depth_km": "750"}, "strip_depth_km must be a number"),
        ({"distance_deg": DISTANCE * KM}, "distance_km"),
        ({"distance_km": DISTANCE}, "not both"),
        ({"time_s": [1, 2]}, "2 values for 134 distances"),
        ({"time_s": None}, "time_s or slowness_s_deg"),
        ({"time_s": ["a"] * 134}, "must hold numbers"),
        ({"time_s": 900 - DISTANCE}, "do not grow"),
        ({"time_s": 20 * DISTANCE}, "no ray gets below 750 km"),
        ({"distance_deg": [], "time_s": []}, "at 0 distances"),
        ({"distance_deg": np.full(134, 40)}, "at 1 distances"),
        ({"source_depth_km": 31560}, "31560"),
        ({"phase": "PKP"}, "PKP"),
        ({"phase": ["P"]}, "each of the 134"),
        ({"reference": "ak136"}, "neither a file nor one of .*ak135"),
        ({"breaks_deg": [50, 50.6]}, "from 50 to 50.6 degrees"),
        ({"breaks_km": [-5]}, "breaks_km"),
        ({"depth_step_km": 0}, "depth_step_km must be a number"),
        ({"depth_step_km": 1e-6}, "over 20000 depths"),
        ({"resamples": 5}, "at least 40"),
        ({"seed": -1}, "seed"),
        ({"slowness_s_deg": np.random.default_rng(0).uniform(5, 9, 134)}, "slownesses scatter"),
    ],
)
def test_bad_input_is_named(time, options, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        invert(**{"distance_deg": DISTANCE, "time_s": time} | options)
