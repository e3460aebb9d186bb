"""The cases are 8 stations, 300 to 2,000 m high, over rock with Vp 6.0 km/s and Vp/Vs 1.750."""

from pathlib import Path

import numpy as np
import pytest

import obspy_vpvs as vpvs
from obspy_vpvs.core.places import station_places

CASES = Path(__file__).parent / "cases"
RIGHT = (CASES / "stations_right.dat").read_text()


@pytest.mark.filterwarnings("error::obspy_vpvs.VpVsWarning")
@pytest.mark.parametrize(
    ("stations", "picks"),
    [
        ("stations_km.csv", "picks.pha"),
        ("stations_gtsrce.txt", "picks.pha"),
        ("stations_z.csv", "picks.pha"),
        ("inv_noloc.xml", "picks.pha"),
        ("stations_seed_id.csv", "picks_net.csv"),
        ("stations_num.csv", "picks_num.csv"),
    ],
)
def test_each_list_gives_the_true_rock(stations, picks):
    model = vpvs.layered_model(CASES / picks, CASES / stations, [-2])
    heights = [float(line.split()[3]) for line in RIGHT.splitlines()]
    assert [station.elevation_m for station in model.stations] == heights
    assert model.layers[0].vp_km_s == pytest.approx(6.0, abs=0.03)
    assert model.layers[0].vpvs == pytest.approx(1.75, abs=0.002)


def test_obspys_mark_for_an_unknown_height_is_no_height():
    with pytest.warns(vpvs.VpVsWarning, match=r"ST06 \(123456, ObsPy's mark for an unknown"):
        model = vpvs.layered_model(CASES / "picks.pha", CASES / "stations_123456.xml")
    assert model.layers[0].top_km >= -2 and "ST06" in model.notes[0]


@pytest.mark.parametrize("job", [vpvs.layered_model, vpvs.check_picks, vpvs.invert_travel_times])
@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            (CASES / "stations_lonlat.txt").read_text(),
            "far from the events.*ST01 is at latitude -16.9.*an event at 6.*columns.*swapped",
        ),
        (RIGHT.replace(" -1", " 1"), "far from the events.*longitudes have the wrong sign"),
        (RIGHT.replace(" 6", " 2"), "far from the events.*belong to one network"),
        (RIGHT.replace("ST", "AB"), "the data have ST01, .* and the list has AB01"),
    ],
)
def test_stations_of_another_place_or_name_are_refused(tmp_path, job, text, message):
    (tmp_path / "list").write_text(text)
    with pytest.raises(vpvs.VpVsError, match=message):
        job(CASES / "picks.pha", stations=tmp_path / "list")


def test_one_namesake_on_another_continent_is_left_out(tmp_path):
    (tmp_path / "list").write_text(RIGHT.replace("ST01 64", "ST01 14"))
    with pytest.warns(vpvs.VpVsWarning, match="1 station left without coordinates.*: ST01"):
        model = vpvs.layered_model(CASES / "picks.pha", tmp_path / "list", [-2])
    assert len(model.stations) == 7 and model.left_out["no_coordinates"]


def test_monitor_goes_on_without_stations_that_it_cannot_draw():
    with pytest.warns(vpvs.VpVsWarning, match="far from the events"):
        result = vpvs.monitor(CASES / "picks.pha", stations=CASES / "stations_lonlat.txt", by="map")
    assert result.vpvs == pytest.approx(1.75, abs=0.002)


SPELLINGS = ["NC.AB1", "nc.ab1..HH", "NC.AB1.00.HHZ", "NC.AB1.", "NC_AB1_--", "NC-AB1", "AB1.NC"]
SPELLINGS += ["AB1", "AB1.HHZ", ".AB1", "NCAB1"]


@pytest.mark.parametrize("in_picks", SPELLINGS)
def test_every_spelling_finds_every_other(in_picks):
    for in_list in SPELLINGS:
        names = [in_picks, in_picks.replace("1", "2")]
        listed = [(in_list.replace("1", "2"), (2, 0, 0)), (in_list, (1, 0, 0))]
        assert station_places(names, listed)[0].tolist() == [1, 2], in_list


def test_numbers_match_with_and_without_zeros_and_the_exact_spelling_wins():
    listed = [("1", (1, 0, 0)), ("2.0", (2, 0, 0)), ("03", (3, 0, 0)), ("3", (4, 0, 0))]
    found = station_places(["001", "XX.02", "03", "3", "003", "10"], listed)[0]
    assert found == pytest.approx([1, 2, 3, 4, np.nan, np.nan], nan_ok=True)


@pytest.mark.parametrize("size", [1, 0.01])
def test_a_station_that_moved_far_for_its_network_has_no_place(size):
    listed = [
        (name, (size * north, 0, 0)) for name, north in zip("ABCC", (0, 1, 0.5, 0.6), strict=True)
    ]
    assert np.isnan(station_places(list("ABC"), listed)[0]).tolist() == [False, False, True]
    listed[2] = ("C", (size * 0.601, 0, 0))
    assert np.isfinite(station_places(list("ABC"), listed)).all()
