import warnings

import pytest
from obspy import UTCDateTime, read_events
from support.quakeml_samples import is_valid_quakeml

import obspy_vpvs as vpvs
from obspy_vpvs.io.catalogs import formats
from obspy_vpvs.io.catalogs.sources import read_picks

PHA = """\
# 2016 10 18 0 0 60.00 42.9 13.2 3.3 NaN 0.5 1.5 0.3 7 E
A 2.0 -1.0 P EH
A 3.5 0.5 S EH
B 4.0 1.0 P
B 7.0 1.0 S
C 6.0 one P
#2016 13 45 0 0 1.00 42.9 13.2 3.3 1.0 0.5 1.5 0.3 8
A 9.0 1.0 P
# 2016 10 18 0 5 1.00 42.9 13.2 ***** 1.0 0.5 1.5 0.3 9
A 1.0 1.0 P
"""


@pytest.fixture
def nordic(example_data, tmp_path):
    with warnings.catch_warnings(action="ignore"):
        catalog = read_events(example_data / "yoshiyama1957.xml")[:3]
        for pick in (pick for event in catalog for pick in event.picks):
            pick.waveform_id.station_code = pick.waveform_id.station_code[:5]
            pick.waveform_id.channel_code = "HHZ"
        catalog.write(tmp_path / "select.out", format="NORDIC")
    return tmp_path / "select.out"


def test_pha_with_extra_columns_and_bad_lines(tmp_path):
    (tmp_path / "a.pha").write_text(PHA)
    with pytest.warns(vpvs.VpVsWarning, match="line 6 .*line 7 .*line 8 "):
        table = read_picks(tmp_path / "a.pha")
        result = vpvs.annotate(tmp_path / "a.pha", tmp_path / "a.xml")
    assert table.events.id == ["smi:local/event/7", "smi:local/event/9"]
    assert table.event.tolist() == [0, 0, 0, 0, 1]
    assert result.events[0].origin_time == UTCDateTime(2016, 10, 18, 0, 1)
    assert is_valid_quakeml(tmp_path / "a.xml")
    assert vpvs.wadati_joint(read_events(tmp_path / "a.xml")).events == result.events


def test_one_bad_nordic_event_costs_only_itself(nordic):
    whole, text = read_picks(nordic), nordic.read_text()
    header = next(line for line in text.split("\n") if line.endswith("7"))
    nordic.write_text(text.replace(header + "\n", "", 1).replace(" 1954 1025", " 1954 1925"))
    with pytest.warns(vpvs.VpVsWarning) as caught:
        table = read_picks(nordic)
    assert table.time.tolist() == whole.time[whole.event < 2].tolist()
    assert "no STAT header" in str(caught[0].message)
    assert "skipped events whose first line cannot be read: line" in str(caught[1].message)


def test_results_find_their_picks_in_a_format_without_ids(nordic, tmp_path):
    result = vpvs.wadati_joint(nordic)
    vpvs.annotate(nordic, tmp_path / "out.xml", result)
    assert vpvs.read_results(tmp_path / "out.xml")[0] == result
    assert len(result.rejected) > 0
    assert (tmp_path / "out.xml").read_text().count("/wadati-pair/") == 2 * len(result.rejected)


def test_formats_that_drop_comments_warn(nordic, tmp_path):
    with pytest.warns(vpvs.VpVsWarning, match="NORDIC drops"):
        vpvs.annotate(nordic, tmp_path / "copy.nordic")
    assert len(read_picks(tmp_path / "copy.nordic")) == len(read_picks(nordic))


def test_only_quakeml_is_replaced_in_place(nordic):
    before = nordic.read_bytes()
    with pytest.raises(vpvs.VpVsError, match="it is an input"):
        vpvs.annotate(nordic, nordic, format="QUAKEML")
    assert nordic.read_bytes() == before


def test_size_limit_of_formats_that_are_read_whole(nordic, monkeypatch):
    small = [format._replace(max_bytes=100) for format in formats.FORMATS]
    monkeypatch.setattr(formats, "FORMATS", small)
    with pytest.raises(vpvs.VpVsError, match="larger than the limit"):
        read_picks(nordic)


def test_entities_in_scml_are_refused(tmp_path):
    text = '<!DOCTYPE s [<!ENTITY a "b">]><seiscomp xmlns="urn:x">&a;</seiscomp>'
    (tmp_path / "a.xml").write_text(text)
    with pytest.raises(vpvs.VpVsError, match="entities"):
        read_picks(tmp_path / "a.xml")


def test_annotate_refuses_a_name_that_promises_a_table(nordic, tmp_path):
    with pytest.raises(vpvs.VpVsError, match="comments need a catalog format"):
        vpvs.annotate(nordic, tmp_path / "ratios.csv")
