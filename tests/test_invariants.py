"""The same rock gives the same answers, whatever the network's size, place, names or order."""

from functools import cache

import numpy as np
import pytest
from support import imaged_rock
from support.insitu_simulation import simulate
from support.model_scores import layer_at
from support.same_network import CHANGES, Network, differential_files

import obspy_vpvs as vpvs

PLACE = ["latitude", "longitude", "depth_km"]
changes = pytest.mark.parametrize("change", CHANGES)


@cache
def network(kind="plain"):
    found = Network.simulated(7, 150, 12, lateral=0.02)
    if kind == "some errors stated":
        stated = np.where(found.picks.station < "S06", 0.05, np.nan)
        return Network(found.picks.assign(uncertainty=stated), found.stations)
    if kind == "a step":  # halfway, S comes 1.5% later
        late = (found.picks.phase == "S") & (found.picks.event_id >= 75)
        times = (found.picks.travel_time * (1 + 0.015 * late)).round(3)
        return Network(found.picks.assign(travel_time=times), found.stations)
    return found


def both(job, change, kind="plain"):
    return job(network(kind)), job(CHANGES[change](network(kind)))


def assert_same(one, other, tolerance=1e-4):
    assert other.vpvs == pytest.approx(one.vpvs, abs=tolerance, nan_ok=True)
    assert other.half_width == pytest.approx(one.half_width, rel=0.1, nan_ok=True)
    assert other.flags == one.flags
    assert other.n_pairs == pytest.approx(one.n_pairs, rel=0.02)


@changes
@pytest.mark.parametrize("kind", ["plain", "some errors stated"])
def test_wadati(change, kind):
    one, other = both(lambda network: vpvs.wadati_joint(network.picks), change, kind)
    assert_same(one, other)
    assert one.left_out["outlier"] > 50 and other.left_out == one.left_out
    own = {event.event_id: event for event in other.events}
    for event in one.events:
        assert_same(event, own[event.event_id])


@changes
def test_check(change):
    one, other = both(lambda n: vpvs.check_picks(n.picks, stations=n.stations), change)
    faults, others = ({(f.event_id, f.fault) for f in result.findings} for result in (one, other))
    assert len(faults) > 30 and len(faults ^ others) <= 0.1 * len(faults)
    assert len(other.stations) == len(one.stations)


@changes
@pytest.mark.parametrize("kind", ["plain", "a step"])
def test_monitor(change, kind):
    one, other = both(lambda n: vpvs.monitor(n.picks, stations=n.stations), change, kind)
    assert_same(one, other)
    assert other.significant == one.significant == (kind == "a step")
    assert other.p_value == pytest.approx(one.p_value, abs=0.05)
    assert other.vpvs_after_terms == pytest.approx(one.vpvs_after_terms, abs=1e-4)
    assert [view.by for view in other.views] == [view.by for view in one.views]
    for window, again in zip(one.views[0].bins, other.views[0].bins, strict=True):
        assert_same(window, again, 0.002)


@changes
def test_insitu_from_picks(change):
    one, other = both(lambda n: vpvs.in_situ(n.picks, stations=n.stations)[0], change)
    assert one.n_pairs > 500
    # The Earth's curvature makes a few other events the nearest.
    assert_same(one, other, one.std_error / 3)


@pytest.mark.parametrize(
    "change", [{"factor": 0.01}, {"factor": 0.1}, {"factor": 4}, {"seed": 1}, {"place": (-78, 180)}]
)
@pytest.mark.parametrize("case", [{}, {"size": (0.05, 0.05, 0.05), "rounding": 0.005}])
@pytest.mark.parametrize("n_files", [1, 3])
def test_insitu_from_differential_times(tmp_path, change, case, n_files):
    cluster = simulate(3, events=20, **case)
    one, other = (
        vpvs.in_situ(*differential_files(cluster, tmp_path, **how)[:n_files])[0]
        for how in ({}, change)
    )
    assert_same(one, other, 0.002)


@cache
def model_of(change=None):
    found = Network.simulated(7, 150, 20)
    found = CHANGES[change](found) if change else found
    return vpvs.layered_model(found.picks, found.stations)


@changes
def test_model(change):
    """At four times the size the Earth's curve shows, and the simulation is flat."""
    one, other = model_of(), model_of(change)
    scale = other.ground_km / one.ground_km
    for depth in (2.5, 6, 9, 13, 16):
        ours, theirs = layer_at(one, depth), layer_at(other, scale * depth)
        assert theirs.vpvs == pytest.approx(ours.vpvs, abs=0.02)
        assert theirs.vp_km_s == pytest.approx(ours.vp_km_s, rel=0.01)
        assert 1 / 1.5 < np.ptp(theirs.vpvs_ci95) / np.ptp(ours.vpvs_ci95) < 1.5
        assert theirs.flags == ours.flags == ()
    assert other.n_picks == pytest.approx(one.n_picks, rel=0.01)


@cache
def map_of(change=None):
    found = imaged_rock.simulate(5, imaged_rock.body, 120, 12).network
    found = CHANGES[change](found) if change else found
    return vpvs.tomography(found.picks, found.stations), found.picks.sort_values("event_id")


@changes
def test_tomography(change):
    """The grid follows the meridians, so the maps are compared at the events."""
    (one, picks), (other, again) = map_of(), map_of(change)
    assert_same(one, other, one.std_error / 3)
    assert one.structure_found and other.n_resolved == pytest.approx(one.n_resolved, rel=0.15)
    ours, theirs = (
        [image.at(*place) for place in table.drop_duplicates("event_id")[PLACE].values]
        for image, table in ((one, picks), (other, again))
    )
    for node, twin in zip(ours, theirs, strict=True):
        assert twin.vpvs == pytest.approx(node.vpvs, abs=node.std_error / 3)
        assert twin.std_error == pytest.approx(node.std_error, rel=0.15)


@pytest.mark.parametrize("factor", [0.01, 0.1, 4])
def test_invert(example_data, factor):
    distance, time = np.loadtxt(example_data / "invert/crust.csv", delimiter=",", skiprows=1).T[:2]
    one, other = (
        vpvs.invert_travel_times(distance_km=size * distance, time_s=size * time)
        for size in (1, factor)
    )
    assert other.flags == one.flags and other.left_out == one.left_out
    depths = np.array([3, 8, 15])
    speeds = [
        np.interp(size * depths, found.depth_km, found.velocity_km_s)
        for size, found in ((1, one), (factor, other))
    ]
    # Only the Earth's curvature differs.
    assert speeds[1] == pytest.approx(speeds[0], rel=0.005)
    assert other.discontinuities_km[0] / factor == pytest.approx(30, abs=1)
