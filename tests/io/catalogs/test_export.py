"""What is written, read by the columns that each program's source or manual gives."""

from pathlib import Path

import pytest
from obspy import UTCDateTime, read_events
from obspy.io.seiscomp.core import validate

import obspy_vpvs as vpvs

pytestmark = pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
CASES = Path(__file__).parent.parent / "cases"
NAMES = ["with_amplitude.xml", "pg_and_pn.xml", "modelled_picks.xml", "not_existing.xml"]


def as_ph2dt_reads(text):
    """In free format: 14 numbers, the last an integer; and stations of 7 letters, phases of 1."""
    events = []
    for words in map(str.split, text.splitlines()):
        if words[0] == "#":
            *minute, second, latitude, longitude, depth, _, _, _, _, number = words[1:]
            assert 0 <= int(number) < 2**31 and len(minute) == 5
            origin = UTCDateTime(*map(int, minute)) + float(second)
            events.append((origin, (float(latitude), float(longitude), float(depth)), []))
        else:
            station, travel, weight, phase = words
            assert len(station) <= 7 and 0 <= float(weight) <= 1
            events[-1][2].append((station, phase, float(travel)))
    return events


def as_velest_reads(text):
    """(3i2,1x,2i2,1x,f5.2,1x,f7.4,a1,1x,f8.4,a1,1x,f7.2,2x,f5.2), then (6(a4,a1,i1,f6.2))."""
    events = []
    for block in text.strip("\n").split("\n\n"):
        head, *lines = block.split("\n")
        year, *rest = (int(head[i : i + 2]) for i in (0, 2, 4, 7, 9))
        latitude = float(head[18:25]) * {"N": 1, "S": -1}[head[25]]
        longitude = float(head[27:35]) * {"E": 1, "W": -1}[head[35]]
        assert -10 < float(head[46:51]) < 10 and {len(line) for line in lines[:-1]} <= {72}
        cells = [line[i : i + 12] for line in lines for i in range(0, len(line), 12)]
        picks = [(c[:4].strip(), c[4], float(c[6:])) for c in cells if c[5] in "01234"]
        origin = UTCDateTime(2000 + year, *rest) + float(head[12:17])
        events.append((origin, (latitude, longitude, float(head[37:44])), picks))
    return events


def first_arrivals(event):
    first = {}
    for pick in sorted(event.picks, key=lambda pick: pick.time):
        direct = pick.phase_hint in ("P", "Pg", "Pn", "S", "Sg", "Sn")
        if direct and "modelled" not in str(pick.method_id):
            key = pick.waveform_id.station_code, pick.phase_hint[0]
            first.setdefault(key, pick.time - event.origins[0].time)
    return first


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(("ending", "read"), [("pha", as_ph2dt_reads), ("cnv", as_velest_reads)])
def test_one_first_p_and_s_for_each_station(tmp_path, name, ending, read):
    catalog = read_events(CASES / name)
    with pytest.warns(vpvs.VpVsWarning) as caught:
        vpvs.annotate(CASES / name, out := tmp_path / f"a.{ending}")
    real = [event for event in catalog if event.event_type != "not existing"]
    n_left_out = sum(len(event.picks) for event in catalog)
    for (time, place, picks), event in zip(read(out.read_text()), real, strict=True):
        origin = event.origins[0]
        assert abs(time - origin.time) < 0.006
        assert place == pytest.approx((origin.latitude, origin.longitude, origin.depth / 1000))
        assert len(picks) == len(first_arrivals(event))
        assert {pick[:2]: pick[2] for pick in picks} == pytest.approx(
            first_arrivals(event), abs=0.006
        )
        n_left_out -= len(picks)
    (counts,) = (str(w.message).partition("place: ")[2] for w in caught if "left out" in str(w))
    assert sum(int(count.split()[0]) for count in counts.split(";")[0].split(",")) == n_left_out


def test_codes_and_ids_that_ph2dt_would_confuse_stay_apart(tmp_path):
    catalog = read_events(CASES / "two_locations.xml")
    for pick in (pick for event in catalog for pick in event.picks):
        pick.waveform_id.station_code = f"a/b,c{pick.waveform_id.station_code[1:]}"
    for event, name in zip(catalog, ("01a", "01b", "1", "002"), strict=True):
        event.resource_id = f"smi:local/event/{name}"
    catalog.write(tmp_path / "a.xml", "QUAKEML")
    vpvs.annotate(tmp_path / "a.xml", tmp_path / "a.pha")
    stations = {pick[0] for pick in as_ph2dt_reads((tmp_path / "a.pha").read_text())[0][2]}
    assert len(stations) == 8 and not set("".join(stations)) & set("/,")
    headers = [line for line in (tmp_path / "a.pha").read_text().splitlines() if line[0] == "#"]
    assert len({int(line.split()[-1]) for line in headers}) == 4


def assert_same(found, name):
    measured = sorted(
        (pick.waveform_id.station_code, pick.phase_hint, pick.time.timestamp)
        for event in read_events(CASES / name)
        for pick in event.picks
        if event.event_type != "not existing" and "modelled" not in str(pick.method_id)
    )
    assert sorted(found) == [(*row[:2], pytest.approx(row[2], abs=0.006)) for row in measured]


@pytest.mark.parametrize("name", NAMES)
def test_nonlinlocs_fourteen_fields(tmp_path, name):
    vpvs.annotate(CASES / name, tmp_path / "a.obs", format="NLLOC_OBS")
    found = []
    for words in map(str.split, (tmp_path / "a.obs").read_text().splitlines()):
        if words and words[0] != "PUBLIC_ID":
            station, _, _, _, phase, _, day, minute, second, kind, error, _, _, _ = words
            assert kind == "GAU" and float(error) > 0
            found.append((station, phase, UTCDateTime(f"{day}T{minute}").timestamp + float(second)))
    assert_same(found, name)


@pytest.mark.parametrize("name", NAMES)
def test_seisans_eighty_columns(tmp_path, name):
    vpvs.annotate(CASES / name, tmp_path / "a.nordic")
    found = []
    for line in filter(str.strip, (tmp_path / "a.nordic").read_text().splitlines()):
        assert len(line) == 80 and line[0] == " "
        if line[79] == "1":
            day = UTCDateTime(int(line[1:5]), int(line[6:8]), int(line[8:10])).timestamp
        elif line[79] == " ":
            time = day + 3600 * int(line[18:20]) + 60 * int(line[20:22]) + float(line[22:28])
            found.append((line[1:6].strip(), line[10:14].strip(), time))
    assert_same(found, name)


def test_seiscomps_schema(tmp_path):
    vpvs.annotate(CASES / "phase_only_on_arrivals.xml", tmp_path / "a.scml")
    assert validate(str(tmp_path / "a.scml"))


def test_a_cnv_is_written_though_its_four_codes_move_the_ratio(reference_data, tmp_path):
    with pytest.warns(vpvs.VpVsWarning, match="weights as four codes, so gives Vp/Vs"):
        before = vpvs.annotate(
            reference_data / "catalogs/ncsn_pha/Calaveras.pha", tmp_path / "a.cnv"
        )
    after = vpvs.wadati_joint(tmp_path / "a.cnv")
    assert after.vpvs == pytest.approx(before.vpvs, abs=before.std_error)
