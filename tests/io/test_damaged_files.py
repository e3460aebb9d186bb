"""A damaged file gives a result or a VpVsError, and nothing else."""

import io
from contextlib import suppress
from pathlib import Path

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.pick_files import SAMPLES

import obspy_vpvs as vpvs
from obspy_vpvs.io.differential_times import is_differential_times, read_differential_times

pytestmark = [
    pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning"),
    pytest.mark.filterwarnings("error::RuntimeWarning"),
]
CASES = Path(__file__).parent / "cases"
TABLES = ["seisbench_metadata.csv", "travel_time_p.csv", "amplitude_times.amps", "qual_mixed.obs"]
FILES = {name: (CASES / name).read_bytes() for name in TABLES}
FILES |= {name: sample().encode() for name, sample in SAMPLES.items()}
FILES["serial"] = b"""origin_time,sta,phase,time,weight_code
45365.5000001,A,P,45365.5000231,0\n45365.5000001,A,S,45365.5000405,1
45365.5000001,B,P,45365.5000463,0\n45365.5000001,B,S,45365.5000810,2\n"""
FILES["parts"] = b"""sta;year;month;day;hour;minute;p;s
A;2024;3;14;23;59;2,0;3,5\nB;2024;3;14;23;59;4,0;7,0\nC;2024;3;14;23;59;8,0;14,0\n"""
FILES["phasenet"] = b"""fname\tt0\tp_idx\tp_prob\ts_idx\ts_prob
X.A.mseed\t2016-10-14T00:00:00.000\t[200,210]\t[0.9,0.4]\t[350]\t[0.8]
X.B.mseed\t2016-10-14T00:00:00.000\t[400]\t[0.9]\t[700]\t[0.8]\n"""
pd.read_csv(CASES / "travel_time_p.csv").to_parquet(_parquet := io.BytesIO())
FILES["parquet"] = _parquet.getvalue()
WORDS = b'nan inf -inf 1e999 1e30 -1 99999999999 0 " , ; [ ] # * ? \xff \xc2\xb2 . :'.split()
DAMAGE = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.sampled_from([0, 1, 1, 2, 5, 40, 10**6]),
        st.sampled_from([*WORDS, b"", b" ", b"\n", b"\t", b"\0"]) | st.binary(max_size=3),
    ),
    min_size=1,
    max_size=4,
)


def damaged(folder, content, damage):
    for share, length, new in damage:
        at = int(share * len(content))
        content = content[:at] + new + content[at + length :]
    (folder / "file").write_bytes(content)
    return folder / "file"


@pytest.mark.parametrize("name", FILES)
@given(damage=DAMAGE)
def test_picks(tmp_path_factory, name, damage):
    with suppress(vpvs.VpVsError):
        result = vpvs.wadati_joint(damaged(tmp_path_factory.mktemp("a"), FILES[name], damage))
        assert 0 <= 2 * result.n_pairs <= result.n_picks


@given(DAMAGE)
def test_differential_times(tmp_path_factory, damage):
    path = damaged(tmp_path_factory.mktemp("a"), (CASES / "dt_pg.cc").read_bytes()[:600], damage)
    with suppress(vpvs.VpVsError):
        if is_differential_times(path):
            times = read_differential_times([path])
            assert abs(times.dtp).max() + abs(times.dts).max() < float("inf")
