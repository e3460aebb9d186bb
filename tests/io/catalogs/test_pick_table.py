import csv
import io
import re
from unittest.mock import patch

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from obspy import UTCDateTime
from openpyxl import Workbook

import obspy_vpvs as vpvs
from obspy_vpvs.io.catalogs.file import CatalogFile
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.io.event_lists import is_event_list, read_event_list
from obspy_vpvs.io.tables.frames import frame_table
from obspy_vpvs.io.tables.pick_columns import COLUMNS, is_enough
from obspy_vpvs.io.tables.reading import named_text, parse_table

ORIGIN = UTCDateTime(2024, 3, 14, 23, 59, 55)
# Vp/Vs 1.75 exactly, and the later picks are after midnight.
READINGS = [
    (name, ORIGIN + t, ORIGIN + 1.75 * t)
    for name, t in zip(("ZÜR", "B", "C", "D"), (2, 3, 7, 9), strict=True)
]
PICKS = [
    (name, phase, t) for name, *times in READINGS for phase, t in zip("PS", times, strict=True)
]


def rows(header, template, source=PICKS):
    return header + "\n" + "".join(template(*row) + "\n" for row in source)


def spelled(pattern):
    return rows("event,station,phase,time", lambda s, p, t: f'1,{s},{p},"{t.strftime(pattern)}"')


BASE = rows("event_id,station,phase,time", lambda s, p, t: f"1,{s},{p},{t}")
DATED = {
    "plain": BASE,
    "seisbench": rows(
        "trace_id,start_time,peak_time,peak_value,phase",
        lambda s, p, t: f"CH.{s}.,{t - 1},{t},0.9,{p}",
    ),
    "gamma": rows(
        "id,timestamp,prob,amp,type,event_idx",
        lambda s, p, t: f"CH.{s}..HH,{t},0.9,1e-6,{p.lower()},0",
    ),
    "phasenet": rows(
        "station_id,phase_index,phase_time,phase_score,phase_type,event_index",
        lambda s, p, t: f"CH.{s}..HH,9,{t},0.9,{p},0.0",
    ),
    "pyocto": rows(
        ",event_idx,pick_idx,residual,station,time,probability,phase",
        lambda s, p, t: f"0,0,5,0.1,CH.{s}.,{t.timestamp},0.9,{p}",
    ),
    "pyocto merged": rows(
        "idx,time,depth,event_idx,station,time_pick,phase",
        lambda s, p, t: f"0,{ORIGIN},8,0,{s},{t.timestamp},{p}",
    ),
    "wide": rows("Station,P time,S time", lambda s, p, t: f"{s},{p},{t}", READINGS),
    "s minus p": rows("Sta,Tp,S-P (s)", lambda s, p, t: f"{s},{p},{t - p}", READINGS),
    "after origin": rows(
        "origin_time,sta,phase,travel_time", lambda s, p, t: f"{ORIGIN},{s},{p},{t - ORIGIN}"
    ),
    "p_arr_time": rows("sta,p_arr_time,s_arr_time", lambda s, p, t: f"{s},{p},{t}", READINGS),
    "split": rows(
        "sta,phase,year,month,day,hour,minute,second",
        lambda s, p, t: f"{s},{p},{t.strftime('%Y,%m,%d,%H,%M,%S.%f')}",
    ),
    "split by day of year": rows(
        "sta,phase,yr,jday,hr,min,sec", lambda s, p, t: f"{s},{p},{t.strftime('%y,%j,%H,%M,%S.%f')}"
    ),
    "split under a date": rows(
        "sta,phase,date,hour,minute,sec",
        lambda s, p, t: f"{s},{p},{t.strftime('%d.%m.%Y,%H,%M,%S.%f')}",
    ),
    "split for P and S": rows(
        "sta,year,month,day,hour_p,minute_p,p_arr_sec,hour_s,minute_s,s_arr_sec",
        lambda s, p, t: f"{s},{p.strftime('%Y,%m,%d,%H,%M,%S.%f')},{t.strftime('%H,%M,%S.%f')}",
        READINGS,
    ),
    "split origin": rows(
        "year,month,day,hour,minute,second,sta,phase,travel_time",
        lambda s, p, t: f"2024,3,14,23,59,55,{s},{p},{t - ORIGIN}",
    ),
    "clock under a dated origin": rows(
        "origin_time,sta,phase,time", lambda s, p, t: f"{ORIGIN},{s},{p},{t.time}"
    ),
    "date column": rows("sta,phase,date,time", lambda s, p, t: f"{s},{p},{t.date},{t.time}"),
    "semicolons": BASE.replace(",", ";").replace(".", ","),
    "tabs": BASE.replace(",", "\t"),
    "aligned": BASE.replace(",", "   "),
    "markdown": "```\n"
    + re.sub("(?m)^(.+)$", r"| \1 |", BASE.replace(",", " | ")).replace("\n", "\n|-|-|-|-|\n", 1)
    + "```\n",
    "zero byte": BASE.replace("B,", "B\0,", 1),
    "upper": BASE.upper(),
    "lower": BASE.lower(),
    "title": "Picks by station, with phase and time\n\n" + BASE,
    "commented header": "# exported 2024\n# " + BASE,
    "empty rows": BASE.replace("\n", "\n,,,\n\n"),
    "joined files": BASE + BASE.split("\n")[0] + "\n",
    "units row": BASE.replace("\n", "\n,,,(UTC)\n", 1),
    "total row": BASE + "Total,,,\n",
    "composed differently": BASE.replace("Ü", "U\u0308", 1),
    "unassociated": BASE + f"-1,B,P,{ORIGIN}\n,B,S,{ORIGIN + 30}\n-1.0,C,S,{ORIGIN}\n",
    "offset": rows("sta,phase,time", lambda s, p, t: f"{s},{p},{(t + 7200).isoformat()}+02:00"),
    **{
        p: spelled(p)
        for p in (
            "%Y-%m-%d %H:%M:%S.%f",
            "%Y/%m/%d %H:%M:%S,%f",
            "%d/%m/%Y %H:%M:%S.%f",
            "%d.%m.%Y %H:%M:%S.%f",
            "%m/%d/%Y %I:%M:%S.%f %p",
            "%d-%b-%Y %H:%M:%S.%f",
            "%B %d, %Y %H:%M:%S.%f UTC",
            "%a, %d %b %Y %H:%M:%S.%f",
            "%Y%m%dT%H%M%S.%f",
            "%Y%m%d%H%M%S.%f",
            "%Y-%j %H:%M:%S.%f",
        )
    },
}
UNDATED = {
    "seconds": rows("station,p,s", lambda s, p, t: f"{s},{p - ORIGIN},{t - ORIGIN}", READINGS),
    "with unit": rows("station,p,s", lambda s, p, t: f"{s},{p - ORIGIN} s,{t - ORIGIN}s", READINGS),
    "comma": rows(
        "station;P (s);S (s)", lambda s, p, t: f"{s};{p - ORIGIN:.3f};{t - ORIGIN:.3f}", READINGS
    ).replace(".", ","),
    "time of day": spelled("%H:%M:%S.%f"),
    "minutes": spelled("%M:%S.%f"),
}


def fit(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "picks.txt"
    path.write_bytes(text.encode(encoding))
    return vpvs.wadati_joint(path)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", [*DATED, *UNDATED])
def test_dialects_give_the_same_result(tmp_path, name):
    result = fit(tmp_path, (DATED | UNDATED)[name])
    assert (round(result.vpvs, 5), result.n_pairs, len(result.events)) == (1.75, 4, 1)
    assert result.left_out == ({"no_event": 3} if name == "unassociated" else {})
    assert name in UNDATED or abs(result.origin_time - ORIGIN) < 1e-4


@pytest.mark.filterwarnings("ignore:.*Windows-1252")
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_encodings(tmp_path, encoding, line_end):
    assert fit(tmp_path, BASE.replace("\n", line_end), encoding).events[0].pairs[0].station == "ZÜR"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (spelled("03/04/%Y %H:%M:%S.%f"), "line 2.*day/month or month/day"),
        (spelled("%d/%m/%y %H:%M:%S.%f"), "line 2.*two-digit year"),
        (spelled("%Y-%m-%d %H:%M"), "line 2.*has no seconds"),
        (spelled("%Y-02-31 %H:%M:%S"), "line 2.*no valid date"),
        ("station,p,s\nA,45365.99997,45365.99998\nB,45366.00002,45366.00008\n", "too few decimals"),
        ("station\tp\ts\nA\t1,234\t2,345\n", "line 2.*decimal comma or a thousands"),
        ("station,p,s\nA,1710460797000,1710460798000\n", "milliseconds"),
        ("station,p,p,s\nA,1,1,2\n", "two columns are named 'p'"),
        ("station,phase,time\nA,P,1\nA,S,2\nA,P,900\nA,S,902\n", "4 no_event"),
        ("station,p,s,p_weight_code\nA,1,2,12\n", "line 2.*not a weight code"),
        ("station,p,s\n", "no rows"),
        ("where,when\nA,1\n", "columns for station, phase and time.*'where,when'"),
        ("", "empty"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_named(tmp_path, text, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        fit(tmp_path, text)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("1,E,P,12.5", "line 4.*unlike the time on line 2"),
        ("1,E,P,soon", "line 4 .time 'soon'"),
        ("1,E,P,12,5", "line 4 .5 values under 4 headings"),
        (f'1,"E,P,{ORIGIN}', "line 4.*never closed"),
        ("2,E,P,2024-02-31T00:00:01", "line 4.*no valid date"),
        ("1,E,P,2024-03-14T23:5", "line 4.*has no seconds"),
        ("Killed", "line 4 .1 value under"),
    ],
)
def test_a_bad_row_is_skipped_and_counted(tmp_path, row, message):
    with pytest.warns(vpvs.VpVsWarning, match=f"skipped 1 unreadable row: {message}"):
        result = fit(tmp_path, BASE.replace("1,B,P", f"{row}\n1,B,P"))
    assert (round(result.vpvs, 5), result.n_pairs, len(result.events)) == (1.75, 4, 1)


def days(time):
    """As a spreadsheet counts, in which 2024-03-15 is day 45366."""
    return f"{45366 + (time - UTCDateTime(2024, 3, 15)) / 86400:.10f}"


SERIAL = {
    "picks": rows("sta,phase,time", lambda s, p, t: f"{s},{p},{days(t)}"),
    "side by side": rows("sta,p,s", lambda s, p, t: f"{s},{days(p)},{days(t)}", READINGS),
    "s minus p": rows("sta,p,s-p", lambda s, p, t: f"{s},{days(p)},{t - p}", READINGS),
    "origin": rows(
        "origin_time,sta,phase,travel_time", lambda s, p, t: f"{days(ORIGIN)},{s},{p},{t - ORIGIN}"
    ),
    "origin and picks": rows(
        "origin_time,sta,phase,time", lambda s, p, t: f"{days(ORIGIN)},{s},{p},{days(t)}"
    ),
    "origin over clocks": rows(
        "origin_time,sta,phase,time", lambda s, p, t: f"{days(ORIGIN)},{s},{p},{t.time}"
    ),
    "date": rows("sta,phase,date,time", lambda s, p, t: f"{s},{p},{days(t)[:5]},{t.time}"),
    "date and fraction": rows(
        "sta,phase,date,time", lambda s, p, t: f"{s},{p},{days(t)[:5]},0{days(t)[5:]}"
    ),
}


@pytest.mark.parametrize("marks", [",.", ";,"])
@pytest.mark.parametrize("name", SERIAL)
def test_a_spreadsheets_serial_dates(tmp_path, name, marks):
    with pytest.warns(vpvs.VpVsWarning, match="is read as a spreadsheet's"):
        result = fit(tmp_path, SERIAL[name].translate(str.maketrans(",.", marks)))
        table = read_picks(tmp_path / "picks.txt")
    assert (round(result.vpvs, 4), result.n_pairs) == (1.75, 4)
    assert abs(result.origin_time - ORIGIN) < 1e-3
    assert "origin" not in name or abs(table.events.time[0] - ORIGIN.timestamp) < 1e-3


@pytest.mark.filterwarnings("error")
def test_seconds_of_the_day_are_no_serial_dates(tmp_path):
    text = "origin_time,sta,p,s\n45365,A,45365.04,45365.07\n45365,B,45365.08,45365.14\n"
    assert fit(tmp_path, text).origin_time == UTCDateTime(45365)


@pytest.mark.parametrize("saved_as", [None, "to_csv", "to_parquet"])
def test_serial_dates_in_a_list_of_events(tmp_path, saved_as):
    source = pd.DataFrame({"event_id": ["a"], "cluster": [1], "time": [45366.25]})
    if saved_as:
        getattr(source, saved_as)(source := tmp_path / "events")
        assert is_event_list(source)
    with pytest.warns(vpvs.VpVsWarning, match="spreadsheet's days"):
        members = read_event_list(source)
    assert members[0].time == UTCDateTime(2024, 3, 15, 6).timestamp


SEISBENCH = pd.DataFrame(
    {
        "source_id": ["a", "a", "a", None],
        "station_code": ["A", "B", "C", "NOISE"],
        "trace_start_time": [str(ORIGIN - 10)] * 4,
        "trace_sampling_rate_hz": [100, 200, 40, 100],
        "trace_p_arrival_sample": [1200, None, None, None],
        "trace_P_arrival_sample": [None, 2800, None, None],
        "trace_Pg_arrival_sample": [None, None, 720, None],
        "trace_pP_arrival_sample": [1250, None, None, None],
        "trace_PP_arrival_sample": [1260, None, None, None],
        "trace_S_arrival_sample": [1350, 3400, None, None],
        "trace_Sg_arrival_sample": [None, None, 960, None],
        "trace_Sn_arrival_sample": [None, None, 900, None],
        "trace_Sn_status": [None, None, "estimated", None],
    }
)


@pytest.mark.filterwarnings("error")
def test_seisbench_metadata_has_columns_for_each_phase():
    result = vpvs.wadati_joint(SEISBENCH)
    assert (round(result.vpvs, 5), result.n_pairs) == (1.75, 3)
    assert result.left_out == {"other_phase": 2, "modelled": 1}
    assert abs(result.origin_time - ORIGIN) < 1e-4


def test_samples_with_points_between_their_thousands_are_refused(tmp_path):
    with pytest.raises(vpvs.VpVsError, match="line 2.*'1.200' may have a point"):
        fit(tmp_path, SEISBENCH.to_csv(sep=";").replace("1200.0", "1.200"))


def test_seisbench_metadata_without_a_rate():
    with pytest.warns(vpvs.VpVsWarning, match="taken as 100 Hz"):
        table = read_picks(SEISBENCH.drop(columns="trace_sampling_rate_hz"))
    assert table.time[0] == (ORIGIN + 2).timestamp


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("n_events", [1, 9])
@pytest.mark.parametrize("as_time", [lambda t: t.timestamp, lambda t: t.datetime])
def test_parquet(tmp_path, as_time, n_events):
    picks = [(n, f"CH.{s}.", p, as_time(t + 60 * n)) for n in range(n_events) for s, p, t in PICKS]
    frame = pd.DataFrame(picks, columns=["event_idx", "station", "phase", "time"])
    frame.set_index("event_idx").to_parquet(tmp_path / "indexed")
    frame.to_parquet(tmp_path / "plain")
    for name in ("indexed", "plain"):
        result = vpvs.wadati_joint(tmp_path / name)
        assert (round(result.vpvs, 5), result.n_pairs) == (1.75, 4 * n_events)
        assert abs(result.events[0].origin_time - ORIGIN) < 1e-4


def test_parquet_serves_other_tables_too(tmp_path, example_data):
    times = example_data / "invert" / "crust.csv"
    pd.read_csv(times, comment="#").to_parquet(tmp_path / "times")
    with pytest.raises(vpvs.VpVsError, match="a Parquet table without columns for station"):
        read_picks(tmp_path / "times")
    profiles = [vpvs.invert_travel_times(p, resamples=0) for p in (times, tmp_path / "times")]
    pd.testing.assert_frame_equal(*(profile.to_dataframe() for profile in profiles))


@pytest.mark.parametrize(
    "text",
    [
        "trace_id,peak_time,peak_value,phase\nX.A.,1,0.9,P\nX.A.,2,0.8,S\nX.A.,900,0.7,P\n",
        "station_id,phase_time,phase_score,phase_type\nX.A..HH,1,0.9,P\nX.A..HH,2,0.8,S\n"
        "X.A..HH,900,0.7,P\n",
        "network,station,detection_probability,p_arrival_time,p_probability,s_arrival_time,"
        "s_probability\nX,A ,0.99,1,0.9,2,0.8\nX,A ,0.99,900,0.7,,\n",
    ],
    ids=["seisbench", "phasenet", "eqtransformer"],
)
def test_a_pickers_raw_output_is_picks_of_no_event(tmp_path, text):
    (tmp_path / "a.csv").write_text(text)
    (loose,) = CatalogFile(tmp_path / "a.csv").records()
    assert loose.id is None
    assert [(p.network, p.station, p.phase, p.time, p.probability) for p in loose.picks] == [
        ("X", "A", "P", 1, 0.9),
        ("X", "A", "S", 2, 0.8),
        ("X", "A", "P", 900, 0.7),
    ]
    assert len({pick.id for pick in loose.picks}) == read_picks(tmp_path / "a.csv").n_without_event


def test_a_row_of_units_changes_no_columns_meaning():
    columns = {"time": ["times"], "s_time": ["timess"], "km": ["distancekm"]}
    table = parse_table("distance,time_s\nkm,s\n5,0.9\n", "t", columns, bool, "a time")
    assert set(table.cells) == {"km", "time"}


def test_published_tables_read_as_they_are(example_data, tmp_path):
    alaska = example_data / "tables" / "hypoellipse_1987_alaska.csv"
    assert vpvs.wadati(alaska, method="hypoellipse").vpvs == pytest.approx(1.7670, abs=2e-4)
    as_codes = re.sub(
        r",(1\.00|0\.04|0\.01)\b",
        lambda m: f",{['1.00', '0.04', '0.01'].index(m[1])}",
        alaska.read_text(),
    )
    (tmp_path / "codes.csv").write_text(as_codes)
    with pytest.warns(vpvs.VpVsWarning, match="read as weight codes"):
        result = vpvs.wadati(tmp_path / "codes.csv", method="hypoellipse")
    assert result.vpvs == pytest.approx(1.7670, abs=2e-4)
    kinki = vpvs.wadati_joint(example_data / "tables" / "yoshiyama1957.csv")
    assert kinki.vpvs == pytest.approx(vpvs.wadati_joint(example_data / "yoshiyama1957.xml").vpvs)


@pytest.mark.filterwarnings("ignore:.*latitude changes within events")
def test_coordinates_that_differ_within_an_event_are_not_the_events(tmp_path):
    (tmp_path / "a.csv").write_text(
        "event,station,p,s,latitude,depth\n1,A,1,2,46.1,8\n1,B,2,4,46.5,8\n"
    )
    events = read_picks(tmp_path / "a.csv").events
    assert np.isnan(events.latitude[0])
    assert events.depth_km[0] == 8


@given(
    st.lists(st.integers(-(10**8), 10**8), min_size=1, max_size=6),
    st.sampled_from(
        [(",", ".", ""), (";", ",", ""), (";", ",", "."), ("\t", ".", ","), (";", ".", "'")]
    ),
)
def test_numbers_survive_every_locale(cents, style):
    separator, decimal, grouping = style
    marks = str.maketrans({".": decimal, ",": grouping})
    body = "".join(f"x{separator}{f'{n / 100:,.2f}'.translate(marks)}\n" for n in cents)
    table = parse_table(f"name{separator}value\n{body}", "t", {"v": ["value"]}, bool, "a value")
    assert table.numbers("v").tolist() == [n / 100 for n in cents]


@pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
@pytest.mark.parametrize("name", [*DATED, *UNDATED])
def test_dialects_give_the_same_result_when_split_in_blocks(tmp_path, name, monkeypatch):
    monkeypatch.setattr("obspy_vpvs.io.tables.reading._EDGE", 12)
    monkeypatch.setattr("obspy_vpvs.io.tables.reading._BLOCK", 70)
    test_dialects_give_the_same_result(tmp_path, name)


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["A", " B", "SUM", "x,y", "two\nlines", 'q"']), st.integers(0, 99)
        )
        | st.sampled_from([(), ("", ""), ("# note",), ("station", "value"), ("Total", "")]),
        min_size=20,
        max_size=200,
    ),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_NONNUMERIC]),
)
def test_a_long_untidy_table_keeps_each_row_and_its_line(rows, quoting):
    text, expected = io.StringIO(), []
    for row in [("station", "value"), *rows, *[("Z", 1)] * 4]:
        if row[1:] and isinstance(row[1], int):
            expected.append((row[0].strip(), row[1], text.getvalue().count("\n") + 1))
        csv.writer(text, quoting=quoting, lineterminator="\n").writerow(row)
    columns = {"station": ["station"], "v": ["value"]}
    with patch.multiple("obspy_vpvs.io.tables.reading", _EDGE=10, _BLOCK=40):
        table = parse_table(text.getvalue(), "t", columns, bool, "a value")
    assert (
        list(zip(table.text("station"), table.numbers("v"), table.lines, strict=True)) == expected
    )


@pytest.mark.parametrize("last", ["Sum,15.5,27.125", "MEAN,5.17,9.04"])
def test_a_row_that_sums_up_is_no_station(tmp_path, last):
    with pytest.warns(vpvs.VpVsWarning, match="line 5 sums up"):
        result = fit(tmp_path, f"station,p,s\nA,2,3.5\nB,5.5,9.625\nC,8,14\n{last}\n")
    assert result.n_pairs == 3


def test_without_an_event_column_origin_times_tell_events_apart(tmp_path):
    body = [(day, name, t) for day in (1, 2) for name, t in (("A", 2), ("B", 4))]
    text = rows(
        "origin_time,sta,p,s", lambda d, s, t: f"2024-01-0{d} 1:00:00,{s},{t},{2 * t}", body
    )
    assert [e.origin_time.day for e in fit(tmp_path, text).events] == [1, 2]


@pytest.mark.parametrize(
    "line",
    [
        "{event} {station} {phase} {time}",
        "CH,{station},{phase},{time},ev{event}",
        "{event}\t{station}\t{time.date}\t{time.time}\t{phase}\t0.93",
        "{event};{station};{phase};{time.timestamp:.2f}",
    ],
)
def test_columns_without_a_header_are_told_by_their_values(tmp_path, line):
    lines = (
        line.format(event=event, station=s, phase=p, time=t + 600 * event) + "\n"
        for event in (0, 1)
        for s, p, t in PICKS
    )
    with pytest.warns(vpvs.VpVsWarning, match="there is no header"):
        result = fit(tmp_path, "".join(lines))
    assert (round(result.vpvs, 5), result.n_pairs) == (1.75, 8)
    assert abs(result.events[1].origin_time - ORIGIN - 600) < 1e-4


def test_a_workbook_with_a_sheet_for_each_event(tmp_path):
    book = Workbook()
    book.active.append(["Picks of March"])
    for number, title in enumerate(("first", "second")):
        sheet = book.create_sheet(title)
        sheet.append(["Read by hand"])
        sheet.append(["Station", "Phase", "Time"])
        for station, phase, time in PICKS:
            sheet.append([station, phase, (time + 600 * number).datetime])
    book.save(tmp_path / "picks.xlsx")
    with pytest.warns(vpvs.VpVsWarning, match="and not 'Sheet'"):
        result = vpvs.wadati_joint(tmp_path / "picks.xlsx")
    assert result.vpvs == pytest.approx(1.75)
    assert [event.event_id[16:] for event in result.events] == ["first", "second"]


@pytest.mark.parametrize("kind", ["text", "naive", "zoned", "seconds", "after origin"])
def test_a_long_dataframe_reads_as_its_csv_does(tmp_path, kind):
    frame = pd.DataFrame(
        [(n, f"CH.{s}", p.lower(), str(t + 60 * n)) for n in range(9) for s, p, t in PICKS],
        columns=["event_idx", "station", "phase", "time"],
    )
    frame.loc[30, "event_idx"], frame["probability"], frame.loc[33, "time"] = None, 0.1, None
    times = pd.to_datetime(frame.time)
    origin = times.groupby(frame.index // 8).transform("min")
    frame["time"] = {
        "text": frame.time,
        "naive": times.dt.tz_localize(None),
        "zoned": times.dt.tz_convert("+09:00"),
        "seconds": (times - pd.Timestamp(0, tz="UTC")).dt.total_seconds(),
        "after origin": times - origin,
    }[kind]
    frame = frame.assign(origin_time=origin, station=frame.station.astype("category"))
    assert frame_table(frame, COLUMNS, is_enough) is not None
    (tmp_path / "a.csv").write_text(named_text(frame)[0], encoding="utf-8")
    direct, saved = read_picks(frame), read_picks(tmp_path / "a.csv")
    assert (direct.id, direct.station, direct.phase) == (saved.id, saved.station, saved.phase)
    np.testing.assert_array_equal(
        [direct.time, direct.probability], [saved.time, saved.probability]
    )
    assert (direct.time[0], direct.n_without_event) == ((ORIGIN + 2).timestamp, 1)
