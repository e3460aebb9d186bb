"""Times that are no measured arrivals. The files' true Vp/Vs is 1.75."""

from pathlib import Path

import pytest
from obspy import read_events
from obspy.core.event import Arrival
from support.classify_synthetic import both_picks, counts
from support.loose_picks import simulated

import obspy_vpvs as vpvs
from obspy_vpvs.adapters.travel_times import from_picks
from obspy_vpvs.io.catalogs.sources import read_picks

CASES = Path(__file__).parent.parent / "cases"


def as_scml(path, folder):
    catalog = read_events(path)
    for event in catalog:  # SeisComP ties a pick to its event by an arrival
        event.origins[0].arrivals = [
            Arrival(pick_id=pick.resource_id, phase=pick.phase_hint) for pick in event.picks
        ]
    catalog.write(folder / "catalog.scml", "SCML")
    return folder / "catalog.scml"


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("source", [lambda p, _: p, lambda p, _: read_events(p), as_scml])
@pytest.mark.parametrize(
    ("name", "n_pairs", "left_out"),
    [
        ("modelled_picks.xml", 12, {"modelled": 64}),
        ("not_existing.xml", 16, {"not_existing": 32}),
        ("two_locations.xml", 32, {"duplicate": 32}),
    ],
)
def test_catalogs(tmp_path, source, name, n_pairs, left_out):
    result = vpvs.wadati_joint(source(CASES / name, tmp_path))
    assert (round(result.vpvs, 4), result.n_pairs, result.left_out) == (1.75, n_pairs, left_out)


@pytest.mark.parametrize(
    ("column", "value", "reason"),
    [
        ("method_id", "smi:local/modelled", "modelled"),
        ("pick_type", "Theoretical", "modelled"),
        ("status", "predicted", "modelled"),
        ("event_type", "not existing", "not_existing"),
    ],
)
def test_a_table_and_its_conversion(tmp_path, column, value, reason):
    rows = [
        f"{event},S{p},{phase},{100 * event + time},{mark}\n"
        for event, ratio, mark in ((1, 1.75, ""), (2, 1.4, value))
        for p in (1, 2, 4)
        for phase, time in (("P", p), ("S", ratio * p))
    ]
    (path := tmp_path / "picks.csv").write_text(f"event,sta,phase,time,{column}\n{''.join(rows)}")
    for result in (vpvs.annotate(path, tmp_path / "a.xml"), vpvs.wadati_joint(tmp_path / "a.xml")):
        assert (round(result.vpvs, 4), result.left_out) == (1.75, {reason: 6})


def test_a_catalog_of_nothing_else_says_so():
    with pytest.raises(vpvs.VpVsError, match="no pick is a measured.*32 not_existing"):
        vpvs.wadati_joint(read_events(CASES / "not_existing.xml")[2:])


def test_travel_times_for_invert():
    times = from_picks(read_picks(CASES / "modelled_picks.xml"))
    assert times.observations("S", exact=False).left_out["modelled"] == 32


def test_associate():
    picks = simulated(events=15, span_s=900, false=0)[0].assign(method="AIC")
    copies = picks.assign(method="modelled", station=picks.station + "X")
    both = picks.merge(copies, how="outer")
    result = vpvs.associate(both)
    assert result.left_out["modelled"] == len(copies)
    assert result.vpvs == pytest.approx(vpvs.associate(picks).vpvs)


def test_classify():
    picks = both_picks()
    picks[1].method_id = "smi:local/theoretical"
    calls = vpvs.classify_picks(counts(100.0), picks)
    assert [(call.phase, call.reason) for call in calls] == [("P", None), (None, "modelled")]
