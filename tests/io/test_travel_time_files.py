"""Tables, catalogs and model files going in; tables, comments and TauP models coming out."""

import json
from pathlib import Path

import numpy as np
import obspy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from obspy.core.event import Arrival, Catalog, Event, Origin, Pick, WaveformStreamID
from support import invert_truth as truth
from support.invert_truth import KM, LOWER_MANTLE, error_percent, mantle, taup_times, times

import obspy_vpvs as vpvs
from obspy_vpvs.io.earth_models import read_model
from obspy_vpvs.io.tables.travel_times import is_time_table, read_time_tables

SHIPPED = Path(obspy.__file__).parent / "taup" / "data"
MANTLE = {"strip_depth_km": 750, "resamples": 0}


def read(tmp_path, text, encoding="utf-8", depth=0.0):
    (path := tmp_path / "times.txt").write_text(text, encoding)
    assert is_time_table(path)
    return read_time_tables([path], depth)


@pytest.mark.parametrize(
    "text",
    [
        "distance_deg,time_s,depth_km\n30,370.5,10\n",
        "Bulletin\n\nΔ (°);Travel time (s);Source depth (km)\n30,0;370,5;10\n",
        f"Distance [km]\tTT [ms]\tDepth [m]\n{30 * KM}\t370500\t10000\n",
        "# dist_deg time evdp\n30 6:10.5 10\n",
        "distance_deg,t_s,depth_km\n30,370.5,10\n",
        "hour,min,sec,distance_deg,travel_time_s,depth_km\n4,17,3.2,30,370.5,10\n",
        "delta_deg,time_min,time_s,depth_km\n30,6,10.5,10\n",
        "delta_deg min sec depth\n30 6 10.5 10\n",
        "delta_deg,time_min,time_s,depth_km\n30,6.175,370.5,10\n",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_tables_as_people_type_them(tmp_path, text, encoding):
    table = read(tmp_path, text, encoding)
    found = np.ravel([table.distance_deg, table.time_s, table.source_depth_km])
    assert found == pytest.approx([30, 370.5, 10])


@pytest.mark.parametrize("heading", ["time_s", "t_s", "time", "Time (s)", "travel_time_s"])
def test_a_row_of_units_does_not_turn_p_into_s(tmp_path, heading):
    table = read(tmp_path, f"distance_km,{heading}\nkm,s\n5,0.909\n")
    assert table.observations("P", exact=False).time.tolist() == [0.909]


@pytest.mark.parametrize(
    ("text", "velocity"),
    [
        ("offset_km,reduced_time_s\n-65,1.5\n", 6.5),
        ("offset_km,time_s\n-65,1.5\n", 6.5),
        ("offset_km,t_red_ms,v_red\n-65,1500,6.5\n", None),
        ("Offset (km),T - X/6.5 (s)\n-65,1.5\n", None),
        ("Offset (m);t-x/6,5\n-65000;1,5\n", None),
    ],
)
def test_reduced_times_with_their_velocity(tmp_path, text, velocity):
    (path := tmp_path / "times.txt").write_text(text)
    assert is_time_table(path)
    observed = read_time_tables([path], 0, velocity).observations("P", exact=False)
    assert (observed.distance[0] * 6371, observed.time[0]) == pytest.approx((65, 11.5))


def test_a_heading_with_its_velocity_may_stand_before_a_comma(tmp_path):
    assert read(tmp_path, "T-X/8,offset_km\n2,80\n").time_s == pytest.approx([12])


@settings(max_examples=15, deadline=None)
@given(st.integers(0, 200_000))
def test_minutes_and_seconds_add_up(tmp_path_factory, hundredths):
    minutes, rest = divmod(hundredths, 6000)
    text = f"delta_deg min sec\n30 {minutes} {rest / 100:05.2f}\n"
    assert read(tmp_path_factory.mktemp("t"), text).time_s == pytest.approx([hundredths / 100])


def test_each_side_of_each_shot_is_a_source_of_its_own(tmp_path):
    table = read(tmp_path, "shot_km,offset_km,time_s\n5,1,1\n5,2,2\n5,-1,1\n9,1,1\n")
    first, same, behind, other = table.observations("P", exact=False).event
    assert first == same and len({first, behind, other}) == 3


@pytest.mark.parametrize("header", ["P,S", "tp,ts", "P time (s),S time (s)"])
def test_p_and_s_side_by_side(tmp_path, header):
    table = read(tmp_path, f"distance_deg,{header}\n30,370,669\n")
    assert (table.time_s.tolist(), table.wave.tolist()) == ([370, 669], [0, 1])


@pytest.mark.parametrize(
    ("row", "unit", "degrees"), [("30,370", "degrees", 30), ("30,5", "km", 30 / KM)]
)
def test_a_distance_without_a_unit_is_judged_by_its_speed(tmp_path, row, unit, degrees):
    with pytest.warns(vpvs.VpVsWarning, match=f"suggest {unit}"):
        assert read(tmp_path, f"distance,time\n{row}\n").distance_deg == pytest.approx([degrees])


def test_a_tables_own_depths_win_with_a_warning(tmp_path):
    with pytest.warns(vpvs.VpVsWarning, match="own depths"):
        table = read(tmp_path, "distance_deg,time_s,depth_km\n30,370,10\n31,380,\n", depth=33)
    assert table.source_depth_km.tolist() == [10, 33]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("30 370\n31 379\n", "no header line with a distance"),
        ("distance_deg,time_s\n30,370\n3300,379\n", "line 3: distance_deg '3300' is outside"),
        ("distance_deg,time_s,depth\n30,370,31560\n", "line 2: depth '31560' is outside"),
        ("delta_deg min sec\n30 6 10\n31 6 75\n", "line 3: sec '75' is outside 0 to 60"),
        ("offset_km,reduced_time\n30,1\n", "give reduction_velocity_km_s"),
        ("offset_km,t_red,v_red\n30,1,6000\n", "line 2: v_red '6000' is outside"),
        ("offset_km,time_s\n-30000,1\n", "is outside -20020 to 20020 km"),
        ("distance_deg,time_s\n30,late\n", "line 2: time_s 'late' is not a number"),
    ],
)
def test_a_bad_table_is_named_by_line(tmp_path, text, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        read(tmp_path, text)


def test_an_exact_slowness_column_is_used_and_a_measured_one_is_not(tmp_path):
    profile, path = truth.published_profiles()["tonga"], tmp_path / "curve.csv"
    rays = vpvs.predict_travel_times(profile)
    columns = np.c_[rays.distance_deg, rays.time_s, rays.slowness_s_deg / KM]
    np.savetxt(path, columns, delimiter=",", header="distance_deg,time_s,p (s/km)")
    assert error_percent(vpvs.invert_travel_times(path, **MANTLE), profile) < 0.02

    distance, time = truth.noisy_mantle("ak135", 0, 300)
    measured = 11 - 0.07 * distance + np.random.default_rng(0).normal(0, 0.3, 300)
    np.savetxt(path, np.c_[distance, time, measured], header="distance_deg time_s slowness_s_deg")
    found, expected = (vpvs.invert_travel_times(*d, **MANTLE) for d in ([path], [distance, time]))
    assert found.velocity_km_s == pytest.approx(expected.velocity_km_s)


@pytest.fixture(scope="module")
def catalog():
    """Twelve events, each seen over part of the range, with origin times off by 2 s."""
    rng, events = np.random.default_rng(3), []
    for index, near in enumerate(np.linspace(28, 70, 12)):
        depth, start = rng.uniform(0, 100), obspy.UTCDateTime(2020, 1, 1 + index)
        origin = Origin(time=start + rng.normal(0, 2), latitude=0, longitude=0, depth=1e3 * depth)
        event = Event(origins=[origin])
        distance = np.linspace(near, near + 25, 15)
        time = times(mantle("ak135"), distance, source_depth_km=depth) + rng.normal(0, 0.05, 15)
        readings = [(f"S{i}", "P", *row) for i, row in enumerate(zip(distance, time, strict=True))]
        readings += [("S0", "pP", near, time[0] + 9), ("S0", "P", near, time[0] + 1)]
        for station, phase, x, t in [*readings, ("FAR", "P", None, 500.0)]:
            event.picks.append(Pick(time=start + t, waveform_id=WaveformStreamID("XX", station)))
            origin.arrivals.append(
                Arrival(pick_id=event.picks[-1].resource_id, phase=phase, distance=x)
            )
        events.append(event)
    return Catalog(events)


def test_a_catalog_of_many_events_is_inverted_in_spite_of_their_origin_times(catalog):
    result = vpvs.invert_travel_times(catalog, **MANTLE)
    assert error_percent(result, mantle("ak135"), LOWER_MANTLE) < 0.1
    for reason in ("other_phase", "later_arrival", "no_distance"):
        assert result.left_out[reason] == 12


def test_stations_give_the_distances_that_a_catalog_lacks(tmp_path, run_cli):
    origin = Origin(time=obspy.UTCDateTime(2020, 1, 1), latitude=0, longitude=0, depth=0)
    event, distance = Event(origins=[origin]), np.arange(30, 90, 2)
    for x, time in zip(distance, times(mantle("ak135"), distance), strict=True):
        station = WaveformStreamID("XX", f"S{x}")
        event.picks.append(Pick(time=origin.time + time, waveform_id=station, phase_hint="P"))
    Catalog([event]).write(path := tmp_path / "in.xml", "QUAKEML")
    (stations := tmp_path / "station.dat").write_text("".join(f"S{x} 0 {x}\n" for x in distance))
    status, _, err = run_cli("invert", path, "--strip-depth", 750)
    assert status == 2 and "--stations" in err
    result = vpvs.invert_travel_times(path, stations=stations, **MANTLE)
    assert error_percent(result, mantle("ak135"), LOWER_MANTLE[1:-4]) < 0.1


def test_local_earthquakes_are_pointed_to_the_model_command():
    km = np.arange(5.0, 60)
    with pytest.raises(vpvs.VpVsError, match="'model' .layered_model"):
        vpvs.invert_travel_times(distance_km=km, time_s=np.hypot(km, 10) / 5.8, source_depth_km=10)


def test_the_command_puts_a_comment_on_the_catalog(catalog, tmp_path, run_cli):
    catalog.write(tmp_path / "in.xml", "QUAKEML")
    words = "--strip-depth", 750, "--resamples", 40, "--json", "-o", tmp_path / "out.xml"
    status, out, _ = run_cli("invert", tmp_path / "in.xml", *words)
    annotated = obspy.read_events(tmp_path / "out.xml")
    (stored,) = vpvs.read_results(annotated)
    assert (status, stored.to_dict(), len(annotated.comments)) == (0, json.loads(out), 1)
    vpvs.attach(annotated, stored)
    assert len(annotated.comments) == 1


def test_a_comment_of_format_1_opens(tmp_path):
    path = Path(__file__).parents[1] / "stored" / "profile_v1.xml"
    (stored,) = vpvs.read_results(obspy.read_events(path))
    assert stored.depth_km.tolist() == [1000, 1500, 2000, 2500]
    assert stored.vpvs == pytest.approx(stored.velocity_km_s / stored.s_wave.velocity_km_s)
    assert stored.velocity_km_s == pytest.approx([11.458, 12.188, 12.798, 13.367], rel=0.004)
    assert times(stored, [60]) == pytest.approx(taup_times("ak135", "P", [60]), abs=2)
    assert [axes.get_xlabel() for axes in stored.plot().axes] == ["Vp (km/s)", "Vs (km/s)", "Vp/Vs"]
    with pytest.raises(vpvs.VpVsError, match="invert the times again"):
        stored.write(tmp_path / "model.nd")


def test_taup_builds_the_mantle_model_and_it_predicts_the_input(tmp_path):
    depth, velocity = mantle("ak135")
    other = depth, velocity * (1 + 0.01 * np.clip((depth - 760) / 1000, 0, 1))
    distance = np.arange(29.0, 85)
    time = times(other, distance)
    vpvs.invert_travel_times(distance, time, **MANTLE).write(tmp_path / "mantle.nd")
    built = truth.built_by_taup(tmp_path / "mantle.nd")
    assert taup_times(built, "P", distance[::5]) == pytest.approx(time[::5], abs=0.05)
    assert taup_times(built, "S", [60]) == pytest.approx(taup_times("ak135", "S", [60]), abs=0.02)
    model = truth.taup(built).model
    assert (model.moho_depth, model.cmb_depth, model.iocb_depth) == (35, 2891.5, 5153.5)
    assert model.radius_of_planet == 6371


def test_taup_builds_a_slow_crust_that_the_references_moho_does_not_overtake(tmp_path):
    distance = np.arange(2, 118, 2) / KM
    time = times(([0, 30], [3.0, 5.0]), distance)
    vpvs.invert_travel_times(distance, time, resamples=0).write(tmp_path / "crust.nd")
    built = truth.built_by_taup(tmp_path / "crust.nd")
    assert taup_times(built, "P", distance[::7]) == pytest.approx(time[::7], abs=0.02)


@pytest.mark.parametrize("file", ["prem.nd", "ak135.tvel", "herrin.npz"])
def test_model_files_read_as_taup_reads_them(file):
    name, depth = Path(file).stem, np.arange(1.0, 2880, 7.3)
    for model in (read_model(SHIPPED / file), read_model(truth.taup(name))):
        assert model.vs.below(depth) == pytest.approx(np.interp(depth, *mantle(name, "S")))


def test_a_partial_model_is_not_taken_for_a_small_planet(tmp_path):
    (path := tmp_path / "crust.nd").write_text("0 5 3\n30 6.5 3.8 # Moho\nmantle\n", "utf-16")
    with pytest.warns(vpvs.VpVsWarning, match="ends at 30 km"):
        model = read_model(path)
    assert model.radius_km == 6371
    assert model.vp.below([15, 120]) == pytest.approx([5.75, 8.05])


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("m.nd", "0 5 3 2\n10 6,1 3 2\n", "line 2: expected depth"),
        ("m.nd", "750 11 6 4\n800 11.1 6 4\n", "line 1: the first row must be at depth 0"),
        ("m.nd", "0 5 3 2\n20 6 3 2\n10 6 3 2\n", "line 3: .* must not decrease"),
        ("m.nd", "0 5000 3000 2\n", "km/s"),
        ("m.nd", "", "two depths"),
        ("m.npz", "text", "not a model that TauP has built"),
    ],
)
def test_a_bad_model_is_named_by_line(tmp_path, name, text, message):
    (tmp_path / name).write_text(text)
    with pytest.raises(vpvs.VpVsError, match=message):
        read_model(tmp_path / name)
