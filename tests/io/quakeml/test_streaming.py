"""A table's QuakeML is written as it is made, and holds what the slower ways give."""

import io

import numpy as np
import pandas as pd
import pytest
from support.large_tables import picks_frame
from support.quakeml_samples import is_valid_quakeml

import obspy_vpvs as vpvs
from obspy_vpvs.adapters.comments.plan import CommentPlan, StreamedPlan, plan_for_stream
from obspy_vpvs.io.catalogs import columns
from obspy_vpvs.io.catalogs.file import CatalogFile
from obspy_vpvs.io.quakeml.reader import event_records
from obspy_vpvs.io.quakeml.splice import Splicer
from obspy_vpvs.io.quakeml.stream import XmlBytes
from obspy_vpvs.io.quakeml.valid import made_valid
from obspy_vpvs.jobs.wadati import fits

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")


@pytest.fixture
def frame():
    """With long and hostile codes, picks without a time, and origins with and without a place."""
    picks = picks_frame(0, 12)
    event, row = picks.event_id, np.arange(len(picks))
    return picks.assign(
        station=picks.station.replace({"S1": "a very long name", "S2": '<&">'}),
        channel=np.where(row % 3, "HHZ", ""),
        time=picks.time.where(row % 50 > 0),
        origin_time=picks.time.groupby(event).transform("min").where(event % 4 > 0),
        latitude=(40 + event / 10).where(event % 4 > 1),
        longitude=13.0,
        magnitude=(event / 5).where(event % 2 > 0),
        time_weight=np.where(row % 7, 0.5, np.nan),
        distance_km=row % 40 + 0.25,
        probability=0.9,
        status=np.where(row % 31, "", "rejected"),
    )


def flat(source):
    events = list(event_records(source, lambda n: None, None))
    picks = pd.DataFrame([pick for event in events for pick in event.picks])
    return picks, repr([event._replace(picks=()) for event in events])


def test_it_is_valid_at_once_and_reads_as_a_mended_copy(frame, tmp_path, monkeypatch):
    with CatalogFile(frame).quakeml(valid=False) as plain:
        mended = flat(made_valid(plain))
    monkeypatch.setattr(columns, "_PICKS_IN_A_BATCH", 100)
    with pytest.warns(vpvs.VpVsWarning, match="10 picks that"), CatalogFile(frame).quakeml() as new:
        (path := tmp_path / "new.xml").write_bytes(b"".join(new))
    assert is_valid_quakeml(path)
    picks, events = flat(XmlBytes(io.BytesIO(path.read_bytes()), "new"))
    pd.testing.assert_frame_equal(picks, mended[0])
    assert events == mended[1] and {"a very long name", '<&">'} < set(picks.station)


def spliced(frame, plan):
    with CatalogFile(frame).quakeml() as source:
        Splicer(plan).copy(source, output := io.BytesIO(), lambda n: None)
    return output.getvalue()


@pytest.mark.parametrize("order", [1, -1])
def test_comments_made_event_by_event_are_those_made_at_once(frame, monkeypatch, order):
    target = frame.sort_values("event_id", kind="stable", key=lambda event: order * event)
    at_once = spliced(target, CommentPlan(vpvs.wadati_joint(frame)))
    monkeypatch.setattr(fits, "_EVENTS_IN_A_BATCH", 5)
    monkeypatch.setattr(fits, "EVENTS_COUNTED", 0)
    plan = plan_for_stream(vpvs.wadati_joint(frame))
    assert isinstance(plan, StreamedPlan) and spliced(target, plan) == at_once
    assert b"wadati-pair" in at_once and len(plan.results) < 10


def test_results_without_an_event_are_counted(frame):
    result, messages = vpvs.wadati_joint(frame), set()
    for plan in CommentPlan(result), plan_for_stream(result):
        spliced(frame[frame.event_id > 2], plan)
        with pytest.warns(vpvs.VpVsWarning, match="comments have no event") as caught:
            plan.check_homes("here")
        messages.add(str(caught[0].message))
    assert len(messages) == 1


def test_a_table_is_written_as_parquet_with_its_types(frame, tmp_path):
    result = vpvs.wadati_joint(frame)
    result.write(tmp_path / "events.parquet")
    written = pd.read_parquet(tmp_path / "events.parquet")
    pd.testing.assert_frame_equal(written, result.to_dataframe())


def test_grouped_picks_come_back_from_parquet(example_data, tmp_path):
    grouped = vpvs.associate(example_data / "loose_picks.csv")
    grouped.write(tmp_path / "picks.parquet")
    assert vpvs.wadati_joint(tmp_path / "picks.parquet").vpvs == pytest.approx(grouped.vpvs)
