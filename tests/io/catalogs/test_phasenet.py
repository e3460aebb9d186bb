import pytest
from obspy import UTCDateTime

import obspy_vpvs as vpvs
from obspy_vpvs.jobs.associate.loose import read_loose

pytestmark = pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
START = UTCDateTime(2016, 10, 14).timestamp
ROWS = [
    ["fname", "t0", "p_idx", "p_prob", "s_idx", "s_prob"],
    ["XX.AB..HH.mseed", "2016-10-14T00:00:00.000", "[150,9000]", "[0.9,0.4]", "[275]", "[0.8]"],
    ["XX.CD..HH.mseed", "14.10.2016 00:01:00", "[]", "[]", "[1]", "[0.5]"],
]


@pytest.mark.parametrize("separator", ["\t", ",", ";", '","'])
def test_samples_become_times(tmp_path, separator):
    quote = '"' * ('"' in separator)
    text = "".join(f"{quote}{separator.join(row)}{quote}\r\n" for row in ROWS)
    (tmp_path / "picks.csv").write_text(text + "cut short\r\n", encoding="utf-8-sig")
    with pytest.warns(vpvs.VpVsWarning, match="unreadable lines: line 4"):
        picks = read_loose(tmp_path / "picks.csv", None, False)
    assert [(p.station, p.phase, round(p.time - START, 3), p.probability) for p in picks] == [
        ("AB", "P", 1.5, 0.9),
        ("AB", "P", 90.0, 0.4),
        ("AB", "S", 2.75, 0.8),
        ("CD", "S", 60.01, 0.5),
    ]


def test_the_oldest_table_has_no_times(tmp_path):
    (tmp_path / "picks.csv").write_text("fname,itp,tp_prob,its,ts_prob\nA.npz,[1 2],[1 1],[],[]\n")
    with pytest.raises(vpvs.VpVsError, match="without the records' start times"):
        vpvs.associate(tmp_path / "picks.csv")


def test_a_day_in_italy(reference_data):
    folder = reference_data / "networks" / "italy"
    picks = read_loose(folder / "phasenet_picks.csv.gz", None, False)
    assert len(picks) == 115_440
    listed = {tuple(row.split()[2:4]) for row in (folder / "station.dat").read_text().splitlines()}
    assert {(pick.network, pick.station) for pick in picks} <= listed
    assert all(0 <= pick.time - START <= 86_400 for pick in picks)
