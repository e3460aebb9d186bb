import csv
from dataclasses import replace

import numpy as np
import pytest
from obspy import read_events
from support.network_simulation import VPVS, injection_scores, network_table, paired, write_table

import obspy_vpvs as vpvs
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.jobs.check.findings import check_result


@pytest.mark.parametrize("fault", ["P", "S", "clock"])
def test_simulated_faults_are_found_and_named(fault):
    scores = injection_scores(paired(network_table(0, 300, mispicks=0)), fault, 1.5)
    assert scores["n"] > 40
    assert scores["named"] > 0.95
    assert scores["accused"] < 0.005


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_faults_put_into_a_real_catalog(reference_data):
    catalog = paired(read_picks(reference_data / "catalogs" / "sed_scml"))
    for fault in ("P", "S", "clock"):
        runs = [injection_scores(catalog, fault, 2.0, seed) for seed in range(5)]
        assert np.mean([run["named"] for run in runs]) > 0.7
        assert np.mean([run["accused"] for run in runs]) < 0.03


def test_a_station_whose_clock_is_often_wrong_is_named():
    table = network_table(1, 200, mispicks=0.02)
    wrong = (np.array(table.station) == "S04") & (table.event % 3 == 0)
    result = check_result(paired(replace(table, time=table.time + 2.0 * wrong)), 4.0, None)
    assert [(record.station, record.fault) for record in result.stations] == [("XX.S04", "clock")]
    errors = [finding.error_s for finding in result.findings if finding.fault == "clock"]
    assert np.median(errors) == pytest.approx(2.0, abs=0.15)


def test_wadati_residuals_are_the_papers(example_data):
    result = vpvs.check_picks(
        read_events(example_data / "yoshiyama1957.xml")[:3], include_rejected=True
    )
    with open(example_data / "tables" / "yoshiyama1957.csv") as table:
        printed = {(row["event"], row["station"][:8].upper()): row for row in csv.DictReader(table)}
    review, pairs = result.review, result.review.pairs
    keys = [
        ("568"[e], pairs.station_names[s][3:])
        for e, s in zip(pairs.event, pairs.station, strict=True)
    ]
    expected = [float(printed[key]["printed_residual_s"]) for key in keys]
    assert np.corrcoef(-review.wadati / (review.vpvs - 1), expected)[0, 1] > 0.97
    assert "JP.TAKAYAMA" in {finding.station for finding in result.findings}
    starred = {f"JP.{station}" for (_, station), row in printed.items() if row["excluded"] == "1"}
    assert {finding.station for finding in result.findings} <= starred


def test_comparisons_of_phases_and_depths():
    table = network_table(2, 200, ratio=lambda when, east, depth: VPVS + 0.08 * (depth >= 8))
    refracted = table.events.depth_km[table.event] >= 8
    names = [phase + "gn"[int(n)] for phase, n in zip(table.phase, refracted, strict=True)]
    result = check_result(paired(replace(table, phase=names)), 4.0, 8.0)
    for comparison in (result.comparisons["phase"], result.comparisons["depth"]):
        assert [r.vpvs for r in comparison.ratios] == pytest.approx([VPVS, VPVS + 0.08], abs=0.012)
        assert comparison.p_value < 0.001


def test_findings_go_on_the_faulty_pick_and_leave_once_it_is_mended(tmp_path):
    catalog = read_events(write_table(network_table(3, 30, mispicks=0), tmp_path / "a.csv"))
    pick = next(pick for pick in catalog[4].picks if pick.phase_hint == "S")
    pick.time += 2
    vpvs.attach(catalog, vpvs.check_picks(catalog))
    assert [p for p in catalog[4].picks if p.comments] == [pick]
    assert pick.comments[0].text.startswith("Suspect S pick")
    pick.time -= 2
    vpvs.attach(catalog, vpvs.check_picks(catalog))
    assert pick.comments == []


def test_distances_come_from_station_coordinates(tmp_path):
    text = "event,station,p,s,latitude,longitude\n" + "".join(
        f"{e},S{n},{100 * e + n * 1.853},{100 * e + n * 3.243 + 2 * (e == n == 2)},0,0\n"
        for e in range(4)
        for n in range(1, 7)
    )
    (tmp_path / "a.csv").write_text(text)
    (tmp_path / "station.dat").write_text("".join(f"S{n} {n / 10} 0.0\n" for n in range(1, 7)))
    assert [f.fault for f in vpvs.check_picks(tmp_path / "a.csv").findings] == ["unknown"]
    (finding,) = vpvs.check_picks(tmp_path / "a.csv", stations=tmp_path / "station.dat").findings
    assert (finding.fault, round(finding.distance_km, 1), round(finding.error_s, 1)) == (
        "S",
        22.2,
        2.0,
    )
