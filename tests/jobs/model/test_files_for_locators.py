"""What a locator is given: the layers, the stations' terms and the relocated events."""

import pickle
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
import pytest
from obspy import read_events
from obspy.io.quakeml.core import _validate
from scipy.optimize import least_squares
from support.layered_network import KM, layered_catalog, traced
from support.model_scores import small

import obspy_vpvs as vpvs
from obspy_vpvs.io.models import read_layers
from obspy_vpvs.io.stations import read_stations


def lines_of(result, path):
    result.write(path)
    return [line for line in path.read_text().splitlines() if line and line[0] not in "#*"]


@cache
def few():
    """Forty events with origins, at stations whose codes are too long for VELEST; one is poor."""
    picks, stations, *_ = layered_catalog(5, 40, 12)
    picks = picks.assign(origin_time=1.6e9 + 1000 * picks.event_id, station="LON" + picks.station)
    picks = picks.drop_duplicates(["event_id", "station", "phase"]).reset_index(drop=True)
    picks = picks.drop(picks.index[picks.event_id == 7][2:])
    stations = stations.assign(station="LON" + stations.station)
    return picks, stations, vpvs.layered_model(picks, stations, [0, 4, 11])


def test_the_layers_have_the_programs_columns(tmp_path):
    model = small()[2]
    expected = np.array([(one.top_km, one.vp_km_s, one.vs_km_s, one.vpvs) for one in model.layers])

    def lines(ending):
        return lines_of(model, tmp_path / f"m.{ending}")

    def same(rows, columns):
        return np.array(rows, dtype=float) == pytest.approx(expected[:, columns], abs=0.0051)

    nonlinloc = [line.split() for line in lines("nll")]
    assert same([(row[1], row[2], row[4]) for row in nonlinloc], [0, 1, 2])
    assert {(row[0], len(row)) for row in nonlinloc} == {("LAYER", 8)}
    kind, *hypodd = lines("inp")
    assert kind == "1" and same(np.transpose([line.split() for line in hypodd]), [0, 1, 3])
    velest = lines("mod")  # (f5.2,5x,f7.2,2x,f7.3,3x,a1) after a title and a count
    assert (velest[1][:3], velest[5][:3]) == ("  3", "  3")
    assert not any(line[29:30].strip() for line in velest[2:5] + velest[6:])  # marks a reflector
    for block, column in ((velest[2:5], 1), (velest[6:], 2)):
        assert same([(line[10:17], line[:5]) for line in block], [0, column])
    expected[1:, 0] -= model.ground_km
    for ending, column in (("crh", 1), ("crs", 2)):  # 2F5.2 after a name
        assert same([(line[5:10], line[:5]) for line in lines(ending)[1:]], [0, column])
    assert read_layers(tmp_path / "m.crh").top_km[1:] == pytest.approx([4, 11], abs=0.006)


@pytest.mark.parametrize("ending", [".mod", ".nll", ".inp", ".crh"])
def test_the_thin_layers_of_a_mine_stay_apart(tmp_path, ending):
    model = small()[2]
    layers = tuple(replace(one, top_km=one.top_km / 1000) for one in model.layers)
    for other in {ending, ending.replace(".crh", ".crs")}:
        replace(model, layers=layers, ground_km=0.0).write(tmp_path / f"m{other}")
    assert read_layers(tmp_path / f"m{ending}").top_km == pytest.approx([0, 0.004, 0.011], abs=1e-5)


def test_the_terms_have_the_programs_columns(tmp_path):
    terms = {one.station: one for one in small()[2].stations}
    format, *velest = lines_of(small()[2].stations, tmp_path / "t.sta")
    assert format == "(a4,f7.4,a1,1x,f8.4,a1,1x,i4,1x,i1,1x,i3,1x,f5.2,2x,f5.2)"
    assert [int(line[30:33]) for line in velest] == list(range(1, 13))
    assert terms[velest[-1][:3]].n_p == max(one.n_p for one in terms.values())
    for line in velest:
        one, found = terms[line[:3]], (float(line[34:39]), float(line[41:46]))
        assert found == pytest.approx((one.p_term_s, one.s_term_s), abs=6e-4)
    for name, place in read_stations(tmp_path / "t.sta"):
        one = terms[name]
        assert place == pytest.approx(
            (one.latitude, one.longitude, -one.elevation_m / 1e3), abs=6e-4
        )
    nonlinloc = [line.split() for line in lines_of(small()[2].stations, tmp_path / "t.nll")]
    assert len(nonlinloc) == 24 and {row[0] for row in nonlinloc} == {"LOCDELAY"}
    for _, name, wave, count, delay in nonlinloc:
        assert int(count) == getattr(terms[name], f"n_{wave.lower()}")
        assert float(delay) == pytest.approx(getattr(terms[name], f"{wave.lower()}_term_s"))


def test_a_locator_that_ignores_elevations_gets_the_depths_from_hypoinverses_files(tmp_path):
    """The mountains are 2 km higher than usual, and the locator is this test's own."""
    picks, stations, truth, _ = layered_catalog(3, 120, 12)
    raised = (
        picks.assign(depth_km=picks.depth_km - 2),
        stations.assign(elevation=stations.elevation + 2000),
    )
    model = vpvs.layered_model(*raised, [-2, 2, 9])
    crust, delays = {}, {}
    for wave, of_layers, of_delays in (("P", "m.crh", "t.del"), ("S", "m.crs", "t.des")):
        title, *rows = lines_of(model, tmp_path / of_layers)
        crust[wave] = np.array([(row[5:10], row[:5]) for row in rows], dtype=float).T
        rows = lines_of(model.stations, tmp_path / of_delays)
        delays[wave] = {row[:5].strip(): float(row[9:14]) for row in rows}
    height_km, places = float(title.split()[2]), stations.set_index("station")

    def residuals(origin, event):
        for wave, rows in event.groupby("phase"):
            offsets = KM * places.loc[rows.station, ["latitude", "longitude"]].values - origin[:2]
            ends = np.full(len(rows), origin[2]), np.zeros(len(rows))
            predicted = traced(*crust[wave], *ends, np.hypot(*offsets.T)) + origin[3]
            yield (
                rows.time
                - 1.6e9
                - 1000 * rows.event_id
                - rows.station.map(delays[wave])
                - predicted
            )

    misses = []
    for number, event in picks[picks.event_id < 40].groupby("event_id"):
        true = truth.iloc[number]
        start = [KM * true.latitude, KM * true.longitude, true.depth_km + 1.5, 0]
        fit = least_squares(
            lambda x, event=event: np.concatenate(list(residuals(x, event))),
            start,
            loss="cauchy",
            f_scale=0.05,
        )
        misses.append(fit.x[2] - height_km - (true.depth_km - 2))
    assert abs(np.median(misses)) < 0.2 and np.median(np.abs(misses)) < 0.4


def test_each_event_gets_a_new_origin_beside_its_old_one():
    picks, _, model = few()
    catalog = pickle.loads(pickle.dumps(model)).to_catalog()
    assert [len(event.origins) for event in catalog] == [2] * 7 + [1] + [2] * 32
    assert (model.n_unlocated, len(vpvs.read_results(catalog)[0].events)) == (1, 39)
    event, found, layers = catalog[0], model.events[0], read_layers(model)
    old, new = event.origins
    assert event.preferred_origin_id == new.resource_id
    assert old.depth == pytest.approx(1000 * picks.depth_km.iloc[0], abs=0.01)
    assert (new.time, new.latitude) == (found.origin_time, found.latitude)
    assert new.depth_errors.uncertainty == pytest.approx(1000 * found.depth_error_km)
    by_id, sites = {p.resource_id: p for p in event.picks}, {s.station: s for s in model.stations}
    assert len(new.arrivals) == len(event.picks)
    for arrival in new.arrivals:
        pick = by_id[arrival.pick_id]
        site = sites[pick.waveform_id.station_code]
        east, north = KM * (site.longitude - new.longitude), KM * (site.latitude - new.latitude)
        ray = np.array([[new.depth / 1000], [-site.elevation_m / 1000], [np.hypot(east, north)]])
        time = traced(layers.top_km, layers.vp if arrival.phase == "P" else layers.vs, *ray)[0]
        late = pick.time - new.time - time - arrival.time_correction
        assert arrival.time_residual == pytest.approx(late, abs=0.03)  # the Earth is not flat
        assert arrival.time_weight == 0 or abs(late) < 0.4
        assert arrival.azimuth == pytest.approx(np.degrees(np.arctan2(east, north)) % 360, abs=0.3)
        assert KM * arrival.distance == pytest.approx(ray[2, 0], abs=0.01)


def test_a_catalog_is_not_changed_and_a_second_fit_replaces_our_origin():
    _, stations, model = few()
    catalog = model.to_catalog()
    before = catalog[0].origins[1].depth
    again = vpvs.layered_model(iter(catalog), stations, [0, 8]).to_catalog()
    assert len(again[0].origins) == 2 and again[0].origins[1].depth != before
    assert catalog[0].origins[1].depth == before


def test_the_command_writes_events_and_terms_that_belong_together(run_cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    picks, stations, model = few()
    picks.to_csv("picks.csv", index=False)
    stations.to_csv("sites.csv", index=False)
    words = [word for name in ("e.xml", "e.cnv", "e.pha") for word in ("--events", name)]
    words += ["--terms", "t.sta", "--stations", "sites.csv", "--tops-km", "0,4,11"]
    status, _, warnings = run_cli("model", "picks.csv", *words)
    assert status == 0 and "leaves out 1 event" in warnings and "LONS01 is LON2" in warnings
    assert _validate("e.xml") and len(read_events("e.xml")[0].origins) == 2
    depths = [one.depth_km for one in model.events]
    assert [e.origins[0].depth / 1000 for e in read_events("e.pha")] == pytest.approx(
        depths, abs=0.01
    )
    headers = [line for line in (tmp_path / "e.cnv").read_text().splitlines() if line[:6].isdigit()]
    assert [float(line[36:43]) for line in headers] == pytest.approx(depths, abs=0.01)
    # With other codes for the stations, their places would be mixed up.
    again = vpvs.layered_model("e.cnv", "t.sta", [0, 4, 11])
    assert again.rms_after_s == pytest.approx(model.rms_after_s, rel=0.15)
    assert pd.Series(again.left_out).drop("outlier", errors="ignore").index.tolist() == [
        "zero_weight"
    ]
