"""Maps of simulated rock, whose rays are not the package's, and of real networks."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import xarray
from support import imaged_rock as rocks
from support.map_halves import compared, half_maps

import obspy_vpvs as vpvs

ROOT = Path(__file__).parents[3]
EXAMPLE = [ROOT / "data" / "tomography" / name for name in ("picks.csv.gz", "stations.dat")]
PLACE = ["latitude", "longitude", "depth_km"]


def mapped(seed, rock, n_events=300, n_stations=20, model=None, **options):
    simulation = rocks.simulate(seed, rock, n_events, n_stations, **options)
    network = simulation.network
    return simulation, vpvs.tomography(network.picks, network.stations, model)


@cache
def example():
    return vpvs.tomography(*EXAMPLE)


@cache
def small():
    return rocks.simulate(3, rocks.body, 40, 8).network


def test_a_body_comes_back_from_swarms_whose_places_are_off():
    simulation, image = mapped(1, rocks.body, 500, swarms=40, off_km=1.0)
    assert rocks.at_km(image, rocks.BODY_KM).vpvs == pytest.approx(rocks.PEAK, abs=0.03)
    assert image.structure_found and image.flags == () and image.prediction_gain > 0.05
    assert simulation.coverage(image) >= 0.9 and image.n_resolved > 100
    # 4% of P and of S are mispicked, though some by little.
    assert 0.05 < image.left_out["outlier"] / len(simulation.network.picks) < 0.09
    assert 2 * image.n_pairs + sum(image.left_out.values()) == len(simulation.network.picks)


@pytest.mark.parametrize("given", [False, True], ids=["default layers", "true layers"])
def test_random_rock_comes_back_where_rays_run_along_interfaces(given):
    layers = pd.DataFrame({"top_km": rocks.TOPS, "vp": rocks.VP, "vpvs": 1.7})
    options = {"model": layers if given else None, "rays": rocks.through_layers}
    simulation, image = mapped(2, rocks.random, 400, 24, **options)
    assert simulation.rms_at_events(image) < 0.012 and simulation.coverage(image) >= 0.9
    assert image.scatter.vpvs == pytest.approx(0.03, abs=0.012)


@pytest.mark.parametrize("options", [{}, {"swarms": 10, "off_km": 1.5}])
def test_even_rock_has_no_structure_though_stations_keep_delays(options):
    _, image = mapped(3, rocks.even, 150, 14, **options)
    assert not image.structure_found and image.flags == ("no_structure",)
    assert str(image).startswith("No structure found: Vp/Vs 1.7")
    assert image.ci95[0] < rocks.BACKGROUND < image.ci95[1]
    assert image.scatter.station_s == pytest.approx(np.hypot(0.1, 1.73 * 0.05), rel=0.4)


def test_places_that_do_not_fit_the_times_resolve_nothing():
    stations = small().stations.assign(station=np.roll(small().stations.station, 3))
    image = vpvs.tomography(small().picks, stations)
    assert "doubtful_places" in image.flags and image.n_resolved == 0


def test_at_gives_a_node_at_its_place_and_nothing_resolved_outside():
    image = example()
    for node in image.nodes[::37]:
        assert image.at(node.latitude, node.longitude, node.depth_km) == node
    for place in (5, 0, 8), (0, 5, 8), (0, 0, 100), (0, 0, -20):
        assert not image.at(*place).resolved
    with pytest.raises(vpvs.OptionError, match="latitude"):
        image.at(100, 0, 0)


def test_the_cell_can_be_given_but_not_too_small():
    image = vpvs.tomography(small().picks, small().stations, cell_km=20)
    steps = np.diff(np.unique([node.latitude for node in image.nodes]))
    assert 111.19 * steps == pytest.approx(20, rel=1e-3)
    with pytest.raises(vpvs.OptionError, match=r"cell_km.* of 0.1 makes .* give [\d.]+ or more"):
        vpvs.tomography(small().picks, small().stations, cell_km=0.1)


def test_events_without_a_place_are_counted_or_take_one_from_a_list():
    picks, stations = small().picks, small().stations
    bare, events = picks.drop(columns=PLACE), picks[["event_id", *PLACE]].drop_duplicates()
    with pytest.raises(vpvs.InsufficientDataError, match="model command"):
        vpvs.tomography(bare, stations)
    assert vpvs.tomography(bare, stations, locations=events) == vpvs.tomography(picks, stations)
    with pytest.warns(vpvs.VpVsWarning, match="3 events without a place"):
        image = vpvs.tomography(bare, stations, locations=events[3:])
    assert image.left_out["no_location"] == (picks.event_id < 3).sum()
    with pytest.raises(vpvs.InsufficientDataError, match="needs 20 located events.* 10 and 8"):
        vpvs.tomography(picks[picks.event_id < 10], stations)


def test_the_command_writes_the_same_nodes_in_every_form(run_cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    words = "-o v.nc -o v.csv -o v.xml --plot v.png --depths-km -0.5,8 --section -0.1,-0.2,0.1,0.2"
    status, out, err = run_cli(
        "tomography", EXAMPLE[0], "--stations", EXAMPLE[1], "--json", *words.split()
    )
    assert status == 0, err
    nodes, table = pd.DataFrame(json.loads(out)["nodes"]), pd.read_csv("v.csv")
    with xarray.open_dataset("v.nc") as volume:
        assert volume.vpvs.dims == ("depth", "latitude", "longitude")
        assert (volume.depth.units, volume.depth.positive) == ("km", "down")
        assert volume.geospatial_lat_max == nodes.latitude.max()
        centre = volume.vpvs.interp(latitude=-0.036, longitude=0.045, depth=8)
        assert float(centre) == pytest.approx(example().at(-0.036, 0.045, 8).vpvs, abs=1e-5)
        stored = volume.to_dataframe().reset_index().rename(columns={"depth": "depth_km"})
    for name in *PLACE, "vpvs", "std_error", "resolved":
        assert stored[name].tolist() == nodes[name].tolist() == table[name].tolist()
    summary = vpvs.read_results("v.xml")[0]
    assert str(summary) == str(example()) and summary.nodes == ()
    assert Path("v.png").read_bytes().startswith(b"\x89PNG")


def test_the_figure_is_centred_on_the_mean_and_fades_unresolved_rock():
    figure = example().plot(depths_km=[8], section=[-0.036, -0.3, -0.036, 0.3])
    plan, section, scale = figure.axes
    assert np.mean(scale.get_ylim()) == pytest.approx(example().vpvs)
    assert "8 km below" in plan.get_title("left") and section.get_xlim()[1] == pytest.approx(
        0.6 * 111.19, rel=1e-3
    )
    picture, (west, east, south, north) = plan.images[0].get_array(), plan.images[0].get_extent()
    row, column = (-0.036 - south) / (north - south), (0.045 - west) / (east - west)
    red, _, blue = picture[int(row * len(picture)), int(column * len(picture))]
    assert red > 2 * blue and picture[0, 0].tolist() == pytest.approx([0.8] * 3)


@pytest.mark.parametrize(
    ("views", "message"),
    [
        ({"depths_km": [500]}, "has 500, but the map reaches"),
        ({"section": [1, 2, 3]}, "two different places"),
        ({"section": [10, 10, 11, 11]}, "misses the map"),
    ],
)
def test_a_view_that_cannot_be_drawn_is_named(views, message):
    with pytest.raises(vpvs.OptionError, match=message):
        example().plot(**views)


def test_a_stored_comment_of_version_1_opens():
    (image,) = vpvs.read_results(ROOT / "tests" / "stored" / "tomography_comment_v1.xml")
    assert (image.kind, image.n_events, image.structure_found) == ("tomography", 300, True)
    assert str(image).startswith("Vp/Vs 1.7") and 0.02 < image.scatter.vpvs < 0.05
    with pytest.raises(vpvs.InputError, match="only a map's summary"):
        image.at(0, 0, 8)


@pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
def test_halves_of_merapi_s_stations_agree(reference_data):
    folder = reference_data / "networks" / "merapi"
    n_nodes, agreeing, correlation = compared(
        *half_maps(folder / "picks.csv.gz", folder / "stations.csv", 1000)
    )
    assert n_nodes > 50 and agreeing >= 0.9 and correlation > 0.3
