"""Arrow's parser gives the picks and the messages that reading cell by cell gives."""

import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.large_tables import picks_frame

from obspy_vpvs import VpVsError
from obspy_vpvs.io.catalogs.sources import read_picks
from obspy_vpvs.io.tables import cells, reading

ROWS = picks_frame(0, 8).assign(uncertainty=0.05).astype(str).to_numpy().tolist()
HEADINGS = ["event_id", "station", "phase", "time", "uncertainty"]
ODD_CELLS = [
    *("", " ", "NaN", "n/a", "-", "#", "# note", "total", "event_id", "é", "\u00a01", "1_0", "inf"),
    *('"S1"', '"a,b"', '"open', "+.5", "1e-2", "1,5", "0x1", "-1", "0.1 s", "1600000000.5"),
    *("2020-09-13T12:26:60.5", "2020-02-30T12:26:45", "2020/09/13 12:26:45.25", "12:26:45.2"),
    *("2020-09-13T14:26:45+02:00", "2020-09-13T12:26:45.123456789Z", "2020-09-13T24:00:00"),
]


def outcome(path):
    with warnings.catch_warnings(action="ignore"):
        try:
            table = read_picks(path)
        except VpVsError as error:
            return str(error)
    labels = (table.id, table.station, table.phase, table.notes)
    return [*map(list, labels), table.time, table.uncertainty]


def nothing_parsed(self, parse):
    return np.full(len(self), np.nan), np.arange(len(self))


@settings(max_examples=60)
@given(
    st.sampled_from([",", ";", "\t", " ", " , "]),
    st.lists(
        st.tuples(st.integers(0, len(ROWS) - 1), st.integers(0, 4), st.sampled_from(ODD_CELLS)),
        max_size=4,
    ),
)
def test_odd_cells_among_plain_rows(tmp_path_factory, separator, changes):
    rows = [list(row) for row in ROWS]
    for row, column, cell in changes:
        rows[row][column] = cell
    path = tmp_path_factory.getbasetemp() / "odd.csv"
    path.write_text("".join(separator.join(row) + "\n" for row in [HEADINGS, *rows]), "utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reading, "_BLOCK", 2000)
        quick = outcome(path)
        patch.setattr(reading._Body, "add_plain", lambda *arguments: 0)
        patch.setattr(cells.Cells, "parsed", nothing_parsed)
        np.testing.assert_equal(quick, outcome(path))
