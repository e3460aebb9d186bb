"""Times that are no measured arrivals. The files' true Vp/Vs is 1.75."""

from pathlib import Path

import pandas as pd
import pytest
from obspy import read_events
from obspy.core.event import Arrival
from support.classify_synthetic import both_picks, counts
from support.loose_picks import simulated
from support.pick_files import SAMPLES

import obspy_vpvs as vpvs
from obspy_vpvs.adapters.travel_times import from_picks
from obspy_vpvs.core.pairing import pair_picks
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


def test_quakemigrates_amplitudes_are_refused_and_its_folder_is_read(tmp_path):
    for source in (CASES / "amplitude_times.amps", pd.read_csv(CASES / "amplitude_times.amps")):
        with pytest.raises(vpvs.VpVsError, match="QuakeMigrate's amplitudes"):
            vpvs.wadati_joint(source)
    others = {
        "amplitudes/1.amps": (CASES / "amplitude_times.amps").read_text(),
        "events/1.event": "EventID,DT,X,Y,Z,COA\n1,2021-03-04T05:06:07Z,-16.9,64.7,6.0,4.9\n",
        "logs/run.log": "=====\n\tQuakeMigrate RUN - Name: a\n\tMaking phase picks...\n",
        "logs/empty.log": "",
        "availability/2021_063.csv": "DT,ST01_P,ST01_S\n2021-03-04T05:06:00Z,1,1\n",
    }
    picks = {"picks/1.picks": (CASES / "missing_pick_is_minus_1.picks").read_text()}
    for name, text in (others | picks).items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    with pytest.warns(vpvs.VpVsWarning, match="skipped, as no catalog"):
        result = vpvs.wadati_joint(tmp_path)
    assert (round(result.vpvs, 3), result.n_pairs) == (1.75, 6)
    assert all(Path(name).name in result.notes[-1] for name in others)


@pytest.mark.parametrize(
    ("name", "blank", "filler"),
    [
        ("HYPOINVERSE before Y2000", "228    0", "228 6000"),
        ("HYPOINVERSE", "           0   0", "        6000   0"),
    ],
)
def test_filler_in_hypoinverses_archives(tmp_path, name, blank, filler):
    (tmp_path / "a.arc").write_text(SAMPLES[name]().replace(blank, filler))
    with pytest.warns(vpvs.VpVsWarning, match="skipped 10 S times as filler"):
        result = vpvs.wadati_joint(tmp_path / "a.arc")
    assert (round(result.vpvs, 5), result.n_pairs, result.n_picks) == (1.75, 8, 20)


def test_an_event_of_quakemigrate_whose_picks_all_failed(tmp_path):
    header = "Station,Phase,ModelledTime,PickTime,PickError,SNR\n"
    (tmp_path / "1.picks").write_text(f"{header}A,P,2021-03-04T05:06:07Z,-1,-1,-1\n")
    with pytest.raises(vpvs.VpVsError, match="1 no_time"):
        vpvs.wadati_joint(tmp_path / "1.picks")


def test_a_real_archive_from_before_y2000(reference_data):
    with pytest.warns(vpvs.VpVsWarning) as caught:
        table = read_picks(reference_data / "networks" / "ncsn" / "El16.arc")
    assert any("106 S times as filler" in str(warning.message) for warning in caught)
    assert (len(pair_picks(table)[0]), list(table.phase).count("S")) == (18, 28)
    assert (table.events.id[0], table.network[0]) == ("smi:local/event/38542", "NC")


@pytest.mark.filterwarnings("ignore")
def test_seisans_computed_times(tmp_path):
    lines = (CASES / "s_with_amplitude.nordic").read_text().rstrip("\n ").split("\n")
    computed = f"{lines[-1][:9]}Y{lines[-1][10:]}"
    (path := tmp_path / "iasp.out").write_text("\n".join([*lines[:-1], computed, ""]))
    for result in (vpvs.annotate(path, tmp_path / "a.xml"), vpvs.wadati_joint(tmp_path / "a.xml")):
        assert (result.n_pairs, result.left_out["modelled"]) == (3, 1)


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
