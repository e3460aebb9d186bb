import gzip
import os
import threading
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import obspy_vpvs as vpvs
from obspy_vpvs.core.errors import InputError, InsufficientDataError, VpVsWarning
from obspy_vpvs.io import differential_times
from obspy_vpvs.io.differential_times import is_differential_times, read_differential_times

TEXT = "# 1 2 0.0\nAAA 0.010 0.9 P\nAAA 0.020 0.8 S\nBBb -0.030 0.9 S\nBBb -0.015 0.9 P\n"
POINTS = [("1", "2", "AAA", 0.01, 0.02), ("1", "2", "BBB", -0.015, -0.03)]


def points(times):
    return [
        (
            times.event_ids[times.first[pair]],
            times.event_ids[times.second[pair]],
            times.station_ids[station],
            round(p, 9),
            round(s, 9),
        )
        for pair, station, p, s in zip(times.pair, times.station, times.dtp, times.dts, strict=True)
    ]


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    path = tmp_path_factory.mktemp("dt") / "dt.cc"

    def read(content, min_weight=0.75):
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        assert is_differential_times(path)
        return points(read_differential_times([path], min_weight))

    return read


@given(
    st.sampled_from(["\n", "\r\n", "\r", "\n\n", " \n\t\n"]),
    st.sampled_from([" ", "\t", "   "]),
    st.sampled_from([str, str.lower, str.upper]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from([bytes, gzip.compress]),
)
def test_how_the_file_is_saved_changes_nothing(read, line_end, space, case, encoding, pack):
    text = case(TEXT).replace(" ", space).replace("\n", line_end)
    assert read(pack(text.encode(encoding))) == POINTS


@pytest.mark.parametrize("header", ["#1 2 0.0", "# 1 2", "  #  0001  0002  -0.000"])
def test_header_forms(read, header):
    assert read(TEXT.replace("# 1 2 0.0", header)) == POINTS


def test_ids_may_be_words(read):
    assert read(TEXT.replace("1 2", "Main after"))[0][:2] == ("main", "after")


def test_blocks_are_joined_with_their_own_correction_and_order(read):
    text = "# 1 2 0.5\nA 0.51 0.9 P\n# 3 4 0\nA 1 0.9 P\n\ufeff# 2 1 0.1\nA 0.08 0.9 S\n\x1a"
    assert read(text) == [("1", "2", "A", 0.01, 0.02)]


def test_a_pair_in_both_orders_counts_once_with_its_best_readings(read):
    text = "# 2 1 0\nA 0.1 0.9 P\nA 0.5 0.8 S\n# 1 2 0\nA -0.3 0.8 P\nA -0.2 0.9 S\n"
    assert read(text) == [("2", "1", "A", 0.1, 0.2)]


def test_unknown_corrections_and_an_event_with_itself_are_skipped(read):
    with pytest.warns(VpVsWarning, match="skipped 1 event pairs"):
        extra = TEXT.replace("1 2 0.0", "3 4 -999") + TEXT.replace("1 2", "5 5")
        assert read(TEXT + extra) == POINTS


def test_the_least_weight_is_inclusive(read):
    assert read(TEXT, 0.8) == POINTS
    assert read(TEXT, 0.81) == POINTS[1:]
    with pytest.raises(InsufficientDataError, match="4 below the least weight, 0.95"):
        read(TEXT, 0.95)


def test_catalog_times_are_differenced_and_their_weights_are_not_correlations(read):
    text = "# 1 2\nA 2.79 2.75 0.2 P\nA 4.90 4.83 -0.5 S\nB 1 1 0 P\nB 2 2 1 S\n"
    assert read(text) == [("1", "2", "A", 0.04, 0.07)]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("AAA 0.01 P", "expected STATION DT WEIGHT PHASE"),
        ("AAA 1.0 2.0 0.9 P", "cannot be mixed"),
        ("AAA ****** 0.9 P", "finite numbers"),
        ("AAA nan 0.9 P", "finite numbers"),
        ("AAA 0,01 0.9 P", "decimal point"),
        ("AAA 0.01 0.9 X", "P or S"),
        ("AAA 0.01 0.9 PmP", "no first arrival"),
        ("# 1", "expected a header"),
        ("# 1 2 x", "expected a header"),
    ],
)
def test_a_malformed_line_is_named_and_skipped(read, monkeypatch, line, cause):
    monkeypatch.setattr(differential_times, "_CHUNK_CHARACTERS", 20)
    with pytest.warns(VpVsWarning, match=rf"dt\.cc: skipped 1 line, such as line 7: .*{cause}"):
        assert read(f"{TEXT}\n{line}\n{TEXT}") == POINTS


def test_times_under_a_bad_header_join_no_other_pair(read):
    with pytest.warns(VpVsWarning) as caught:
        assert read(f"{TEXT}# 3\nC 0.1 1 P\nC 0.2 1 S\n") == POINTS
    assert "skipped 2 lines, such as line 7" in str(caught[1].message)


def test_a_file_of_the_other_kind_is_refused(tmp_path):
    (tmp_path / "dt.cc").write_text(TEXT)
    (tmp_path / "dt.ct").write_text("# 1 2\nA 2.79 2.75 0.2 P\n")
    with pytest.raises(InputError, match=r"dt\.ct, line 2: .*cannot be mixed"):
        read_differential_times([tmp_path / "dt.cc", tmp_path / "dt.ct"])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        TEXT.replace("P", "Pg").replace("S", "Sn"),
        TEXT.replace("P", "PZ").replace("S", "SH"),
        TEXT.replace("P", "P 0.5 HHZ").replace("S", "S 7"),
        TEXT.replace("2 0.0", "2 0.0 1.5 km"),
        TEXT.replace(" ", ", "),
        TEXT.replace(" ", ","),
        TEXT.replace(" 0.9", " 0 0.9").replace(" 0.8", " 0 0.8").replace("P", "Pg 12"),
    ],
)
def test_what_hypodd_reads_is_read(read, text):
    assert read(text) == POINTS


@pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
@pytest.mark.parametrize("name", ["dt_pg.cc", "dt_nan.cc"])
def test_the_cases_give_the_ratio_of_their_plain_form(name, tmp_path):
    lines = (path := Path(__file__).parent / "cases" / name).read_text().splitlines()
    plain = "\n".join(line.removesuffix("g") for line in lines if "nan" not in line)
    (tmp_path / name).write_text(plain)
    (result,), (expected,) = vpvs.in_situ(path), vpvs.in_situ(tmp_path / name)
    assert (result.vpvs, result.n_pairs) == (expected.vpvs, expected.n_pairs)
    assert result.vpvs == pytest.approx(1.745, abs=result.std_error)


def test_a_time_before_any_header_is_named(read):
    with pytest.raises(InputError, match="line 1: expected a header"):
        read("AAA 0.01 0.9 P\n")


def test_a_phase_file_is_not_taken_for_differential_times(tmp_path):
    path = tmp_path / "phase.pha"
    event = "# 1984 4 24 21 20 23.48 37.2 -121.6 6.3 3.6 0.1 0.2 0.04 16484\nA 1.7 1 P\n"
    for shift in range(len(event)):
        path.write_text("\n" * shift + event * 100)
        assert not is_differential_times(path)


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="needs named pipes")
def test_a_pipe_is_read_whole(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=(TEXT,), daemon=True).start()
    assert is_differential_times(pipe)
    assert points(read_differential_times([pipe])) == POINTS
