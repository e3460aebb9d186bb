import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from obspy_vpvs.io.files import atomic_write, expand_paths
from obspy_vpvs.io.tables.writing import csv_text


def test_a_failed_write_leaves_the_old_file_and_no_other(tmp_path):
    path = tmp_path / "a"
    path.write_text("old")
    with pytest.raises(KeyboardInterrupt), atomic_write(path) as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_writing_keeps_links_and_permissions(tmp_path):
    path, link = tmp_path / "a", tmp_path / "link"
    path.touch(0o640)
    link.symlink_to(path)
    with atomic_write(link) as stream:
        stream.write(b"new")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "new",
        0o640,
    )


def test_paths_are_expanded_once_each(tmp_path):
    for name in ("b[1].xml", "a.xml", ".hidden"):
        (tmp_path / name).touch()
    found = expand_paths([tmp_path / "b[1].xml", tmp_path / "*.xml", tmp_path])
    assert [path.name for path in found] == ["b[1].xml", "a.xml"]


@given(st.text(st.sampled_from("=+-@ \t\r\n\"',;a1"), min_size=1))
def test_text_stays_one_cell_and_no_formula(text):
    cell, number = list(
        csv.reader(io.StringIO(csv_text([{"a": text, "b": -1}], "ab"), newline=""))
    )[1]
    assert cell in (text, "'" + text)
    assert not cell.lstrip().startswith(tuple("=+-@"))
    assert number == "-1"
