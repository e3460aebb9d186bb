"""Through ObsPy's own calls, so that the installed entry points are what is tested."""

import csv
import io
import tempfile
from pathlib import Path

import obspy
import pytest
from obspy import read_events
from obspy.core.event import Event
from obspy.core.util.base import ENTRY_POINTS
from support.catalog_building import make_catalog
from support.pick_files import SAMPLES

import obspy_vpvs as vpvs
from obspy_vpvs import plugin
from obspy_vpvs.io.catalogs.formats import format_of
from obspy_vpvs.io.files import HEAD_BYTES
from obspy_vpvs.plugin import is_pick_table

ROOT = Path(__file__).parent.parent
TABLE = """event,station,phase,time,weight,probability
=1+1 <b>,CH.A..HHZ,p,2024-03-14T10:00:02.01,1,0.9
=1+1 <b>,CH.A..HHZ,p,2024-03-14T10:00:01.50,1,0.3
=1+1 <b>,CH.A..HHN,s,2024-03-14T10:00:03.49,0.5,0.8
=1+1 <b>,CH.B..HHZ,p,2024-03-14T10:00:04.02,0.2,0.9
=1+1 <b>,CH.B..HHN,s,2024-03-14T10:00:07.01,1,0.8
=1+1 <b>,CH.C..HHZ,p,2024-03-14T10:00:06.50,1,0.9
=1+1 <b>,CH.C..HHN,s,2024-03-14T10:00:11.45,0.1,0.8
"""


def table_of(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.parametrize("as_source", [str, Path, lambda p: io.BytesIO(p.read_bytes())])
def test_read_events_detects_a_pick_table(tmp_path, as_source):
    path = tmp_path / "picks.csv"
    path.write_text(TABLE)
    catalog = read_events(as_source(path))
    assert catalog[0].picks[2].waveform_id.id == "CH.A..HHN"
    assert catalog[0].picks[2].phase_hint == "S"
    assert vpvs.wadati_joint(catalog) == vpvs.wadati_joint(path)


def test_unassociated_picks_are_no_event(tmp_path):
    (tmp_path / "picks.csv").write_text(TABLE + "-1,CH.A..HHZ,p,2024-03-14T11:00:00,1,0.9\n")
    with pytest.warns(vpvs.VpVsWarning, match="1 picks belong to no event"):
        assert len(read_events(tmp_path / "picks.csv")) == 1


def test_no_file_of_obspys_own_tests_is_claimed():
    files = [
        path for path in Path(obspy.__file__).parent.glob("io/*/tests/data/**/*") if path.is_file()
    ]
    assert len(files) > 500
    claimed = set()
    for path in files:
        with path.open("rb") as file:
            if getattr(format_of(file.read(HEAD_BYTES)), "plugin", ""):
                claimed.add(path.name)
    # ObsPy writes these, and cannot read them.
    assert claimed == {"obspyck_20141020150701.cnv", "obspyck_20141020150701_P.cnv", "nlloc.obs"}


@pytest.mark.parametrize("as_source", [str, lambda p: io.BytesIO(p.read_bytes())])
@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("", ""),
        (",station,phase", ",AB,P"),
        (",sta,p_time,s_time", ",AB,1.0,1.7"),
        (",tp,ts", ",0.4,0.9"),
    ],
)
def test_an_event_table_with_further_columns_stays_obspys(tmp_path, as_source, headings, cells):
    header, *rows = (ROOT / "tests/io/cases/events_with_type.csv").read_text().splitlines()
    (path := tmp_path / "events.csv").write_text(
        "".join(f"{line}\n" for line in [header + headings, *(row + cells for row in rows)])
    )
    catalog = read_events(as_source(path))
    assert [(event._format, event.picks) for event in catalog] == [("CSV", [])] * 3


@pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
@pytest.mark.parametrize("name", SAMPLES)
def test_each_format_is_detected_by_its_name(tmp_path, name):
    (path := tmp_path / "picks").write_text(SAMPLES[name]())
    format = name.split()[0]
    assert f"obspy_vpvs.plugin:{format}.read_format" in (ROOT / "setup.cfg").read_text()
    assert [f for f in {n.split()[0] for n in SAMPLES} if getattr(plugin, f).is_format(path)] == [
        format
    ]
    catalog = getattr(plugin, format).read_format(path)
    assert vpvs.wadati_joint(catalog).vpvs == vpvs.wadati_joint(path).vpvs


@pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
@pytest.mark.skipif("HYPO71" not in ENTRY_POINTS["event"], reason="install the package again")
@pytest.mark.parametrize("name", SAMPLES)
def test_read_events_finds_each_format(tmp_path, name):
    (path := tmp_path / "picks").write_text(SAMPLES[name]())
    for source in (path, io.BytesIO(path.read_bytes())):
        assert [event._format for event in read_events(source)] == [name.split()[0]] * 2


def test_write_to_any_file_of_text():
    with tempfile.NamedTemporaryFile("w+") as file:
        make_catalog().write(file, format="VPVS")
        file.seek(0)
        assert len(table_of(file.read())) == 6


@pytest.mark.parametrize(
    "source", [None, 3, "nowhere", b"\xff\x00", io.BytesIO(b"\x1f\x8b"), io.StringIO("")]
)
def test_detection_never_raises(source):
    assert is_pick_table(source) is False


def test_write_gives_a_row_for_each_event(tmp_path):
    catalog = make_catalog()
    catalog.append(Event(resource_id='=HYPERLINK("x");@1'))
    catalog.write(tmp_path / "fresh.csv", format="VPVS")
    rows = table_of((tmp_path / "fresh.csv").read_text())
    assert [round(float(row["vpvs"]), 2) for row in rows[:6]] == [1.75] * 6
    assert (rows[0]["n_rejected"], rows[6]["vpvs"], rows[6]["flags"]) == ("1", "", "too_few_pairs")
    assert rows[6]["event_id"] == '\'=HYPERLINK("x");@1'
    assert vpvs.read_results(catalog) == []


def test_write_prefers_stored_results():
    catalog = make_catalog()
    vpvs.attach(catalog, vpvs.wadati_joint(catalog, method="yoshiyama"))
    for options, method in (({}, "yoshiyama"), ({"method": "hypoellipse"}, "hypoellipse")):
        buffer = io.StringIO()
        catalog.write(buffer, format="VPVS", **options)
        assert {row["method"] for row in table_of(buffer.getvalue())} == {method}


@pytest.mark.parametrize(("events", "n_rows"), [([], 0), ([Event()], 1)])
def test_write_without_any_ratio(events, n_rows):
    buffer = io.BytesIO()
    obspy.Catalog(events).write(buffer, format="VPVS")
    assert len(table_of(buffer.getvalue().decode())) == n_rows
