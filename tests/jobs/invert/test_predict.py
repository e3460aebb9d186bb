import numpy as np
import pytest
from support.invert_truth import KM, SLOW_ZONE, mantle, taup, taup_times, times

import obspy_vpvs as vpvs


@pytest.mark.parametrize("depth", [0, 31.56, 410, 600])
@pytest.mark.parametrize(("name", "phase"), [("ak135", "P"), ("prem", "S")])
def test_first_arrivals_match_taup(name, phase, depth):
    distance = [0.5, 3, 12, 17, 21, 26, 50, 90]
    found = times(mantle(name, phase), distance, source_depth_km=depth)
    assert found == pytest.approx(taup_times(name, phase, distance, depth), abs=0.01)


def test_slowness_and_turning_depth_match_taup():
    (arrival,) = taup("ak135").get_pierce_points(0, 60, ["P"])
    rays = vpvs.predict_travel_times(mantle("ak135"), 60)
    assert rays.slowness_s_deg == pytest.approx([arrival.ray_param_sec_degree], abs=3e-3)
    assert rays.turning_depth_km == pytest.approx([arrival.pierce["depth"].max()], abs=1.5)


def test_no_ray_arrives_in_a_shadow():
    assert np.isnan(times(mantle("ak135"), [99, 101])).tolist() == [False, True]
    wide = (SLOW_ZONE[0], [5.0, 6.0, 5.2, 5.2, 5.2, 7.0])
    assert np.isnan(times(wide, np.array([60, 90, 190]) / KM)).tolist() == [False, True, False]


def test_a_partial_profile_lies_beneath_the_reference():
    depth, velocity = mantle("prem")
    lower = depth > 700
    found = times((depth[lower], velocity[lower]), [40, 80], reference="prem")
    assert found == pytest.approx(taup_times("prem", "P", [40, 80]), abs=0.01)


def test_the_result_prints_and_is_not_a_comment():
    from obspy import Catalog

    rays = vpvs.predict_travel_times(mantle("ak135"), [30, 60, 120])
    assert str(rays) == "2 P rays from 30 to 60 degrees"
    assert rays.to_dict()["time_s"][2] is None
    assert len(rays.plot().axes) == 2
    with pytest.raises(vpvs.VpVsError, match="attach the profile"):
        vpvs.attach(Catalog(), rays)


@pytest.mark.parametrize(
    ("profile", "options", "message"),
    [
        (5, {}, "must be a VelocityProfile"),
        (([0, 10], [5]), {}, "2 depths and 1 velocities"),
        (([10, 0], [5, 6]), {}, "must grow"),
        (([0, 10], [5, np.nan]), {}, "velocity at 10 km is nan"),
        (([0, 10], [5, 6]), {"source_depth_km": 20}, "foot at 10 km"),
        (([0, 10], [5, 6]), {"distance_deg": [200]}, "not at 200"),
        (([0, 10], [5, 6]), {"phase": "PKP"}, "PKP"),
    ],
)
def test_bad_input_is_named(profile, options, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        vpvs.predict_travel_times(profile, **options)
