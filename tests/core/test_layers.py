"""Times through flat layers, against formulas, another ray tracer and TauP."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from obspy.taup import TauPyModel
from obspy.taup.taup_create import build_taup_model
from support.layered_network import traced

from obspy_vpvs.core.layers import Layers, first_arrivals
from obspy_vpvs.core.places import KM_PER_DEGREE, Plane
from obspy_vpvs.io.models.taup import text as taup_text


def times(tops, velocity, source, receiver, distance):
    arrays = np.broadcast_arrays(*np.atleast_1d(1.0 * source, 1.0 * receiver, 1.0 * distance))
    return first_arrivals(np.array(tops, float), np.array(velocity, float), *arrays).time


def random_rays(seed):
    rng = np.random.default_rng(seed)
    tops = np.r_[0, np.sort(rng.uniform(0.5, 20, rng.integers(0, 6)))]
    ends = rng.uniform([-1, -2, 0], [25, 4, 120], (40, 3)).T
    return tops, np.sort(rng.uniform(3, 8, len(tops))) + rng.normal(0, 0.5, len(tops)), *ends


def test_a_layer_over_a_half_space():
    distance = np.array([0, 10, 40, 150])
    head = distance / 8 + (2 * 10 - 3 + 1) * np.sqrt(1 / 25 - 1 / 64)
    expected = [4 / 5, np.hypot(10, 4) / 5, head[2], head[3]]
    assert times([0, 10], [5, 8], 3, -1, distance) == pytest.approx(expected)


def test_a_slower_layer_carries_no_head_wave():
    assert times([0, 10], [6, 5], 3, 0, 200) == pytest.approx(np.hypot(200, 3) / 6)


@pytest.mark.parametrize("depth", [0.0, 10.0, 12.0])
def test_both_ends_at_one_depth(depth):
    assert times([0, 10], [5, 8], depth, depth, 4) == pytest.approx(4 / (5 if depth < 10 else 8))


@given(st.integers(0, 10_000))
def test_any_layers_with_boreholes_give_another_tracers_times_both_ways(seed):
    tops, velocity, source, receiver, distance = random_rays(seed)
    expected = traced(tops, velocity, source, receiver, distance)
    assert times(tops, velocity, source, receiver, distance) == pytest.approx(expected, abs=1e-5)
    assert times(tops, velocity, receiver, source, distance) == pytest.approx(expected, abs=1e-5)


@given(st.integers(0, 10_000))
def test_derivatives_are_those_of_differences(seed):
    tops, velocity, source, receiver, distance = given_ = random_rays(seed)
    rays, rng = first_arrivals(*given_), np.random.default_rng(seed)
    top, speed = rng.normal(0, 1e-6, (2, len(tops)))
    moved = times(tops + top, velocity * np.exp(speed), source + 1e-6, receiver, distance + 2e-6)
    change = (
        rays.by_top @ top[1:] - rays.time_in @ speed + 1e-6 * (rays.by_depth + 2 * rays.slowness)
    )
    assert moved - rays.time == pytest.approx(change, abs=2e-8)


def test_taup_gives_the_same_times_in_the_written_model(tmp_path):
    layers = Layers(np.array([-1, 3.0, 9]), np.array([4.5, 5.8, 6.5]), np.array([1.9, 1.7, 1.75]))
    (tmp_path / "crust.nd").write_text(taup_text(layers))
    build_taup_model(tmp_path / "crust.nd", tmp_path, verbose=False)
    taup = TauPyModel(str(tmp_path / "crust.npz"))
    for depth, km in ((1, 5), (1, 30), (6, 15), (6, 60), (14, 3), (14, 40)):
        for wave, velocity in (("p", layers.vp), ("s", layers.vs)):
            first = taup.get_travel_times(depth, km / KM_PER_DEGREE, [wave, wave.upper()])[0]
            # The Earth's curvature shortens a ray at 14 km by 0.2%.
            assert times(layers.top_km, velocity, depth, 0, km) == pytest.approx(
                first.time, rel=0.002
            )


def test_the_plane_keeps_distances_and_comes_back_across_the_date_line():
    from obspy.geodetics import locations2degrees

    north, east = np.array([60.0, 61.0, 59.5]), np.array([179.5, -179.0, 178.0])
    plane = Plane.about(north, east)
    km = plane.km(north, east, np.zeros(3))
    arc = KM_PER_DEGREE * locations2degrees(north[1], east[1], north[2], east[2])
    assert np.linalg.norm(km[1] - km[2]) == pytest.approx(arc, rel=2e-4)
    assert plane.degrees(km) == pytest.approx(np.array([north, east]))
