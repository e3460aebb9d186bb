import json
import warnings

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from obspy.core.inventory import Channel, Inventory, Network, Station
from support.damage import damaged

from obspy_vpvs import VpVsError, VpVsWarning
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.places import station_places
from obspy_vpvs.io.stations import read_stations

pytestmark = pytest.mark.filterwarnings("error::obspy_vpvs.VpVsWarning")


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "list").write_bytes(text.encode(encoding))
        return tmp_path / "list"

    return save


# Each holds AAA at 37.5 N, 121.25 W, 2,500 m high, and BBB at 8.25 S, 13.125 E, 1,200 m deep.
BOTH = {"AAA": (37.5, -121.25, -2.5), "BBB": (-8.25, 13.125, 1.2)}
RECORDS = {
    "NC.AAA..HH": {"longitude": -121.25, "latitude": 37.5, "elevation(m)": 2500, "unit": ["m/s"]},
    "NC.BBB.00.EH": {"longitude": 13.125, "latitude": -8.25, "elevation(m)": -1200},
}
FRAME = pd.DataFrame(RECORDS).T.drop(columns="unit")
LISTS = {
    "velest": "(a4,f7.4,a1,1x,f8.4,a1,1x,i5,1x,i1,1x,i3,1x,f5.2,2x,f5.2)\n"
    "AAA 37.5000N 121.2500W  2500 1   1  0.00   0.00\n"
    "BBB  8.2500S  13.1250E -1200 1   2  0.00   0.00\n\n",
    "velest, touching": "(A6, F6.4,A1,F7.4,A1,2X,I5)\n"
    "NCAAA 375000 1212500    2500\nNCBBB  82500S 131250E  -1200\n",
    "hypoinverse 2": "$ a comment\n"
    "AAA   NC VEHZ  37 30.0000 121 15.0000 25000.2     0.00\n"
    "AAA   NC  EHN  37 30.0000N121 15.0000W2500\n"
    + "BBB   NC  HHZ   8 15.0000S 13  7.5000E1200".ljust(85)
    + "-\n",
    "hypoinverse 1": "AAA  37 30.00 121 15.00 25000.2\n"
    + "BBB *08 15.00S 13 07.50E1200".ljust(85)
    + "-\n",
    "hypo71": "  AAA 3730.00 12115.00 2500 0.10\n-*BBB  815.00S 13 7.50E1200\n",
    "hypo71, no points": "  AAA 37 3000N121 1500W2500\n- BBB  8 1500S 13  750E1200\n",
    "seisan": "RESET TEST(02)=500.0\n\n  AAA 3730000N12115000W2500   ! precise\n"
    "-  BBB 815.00S 13 7.50E1200\n\n  6.2       0.0\n  8.05     31.0      N\n\n"
    "15.0 1100.2200. 1.74\nTES\n",
    "nonlinloc": "CONTROL 1 54321\n#GTSRCE OLD LATLON 1 1 0 0\n"
    "GTSRCE NC_AAA_-- LATLON 37.5 -121.25 0.2 2.7\nLOCSRCE BBB LATLON -8.25 13.125 1.2 0\n",
    "nonlinloc, minutes": "GTSRCE AAA LATLONDM 37 30.0 N 121 15.0 W 0 2.5\n"
    "GTSRCE BBB LATLONDS 8 15 0 S 13 7 30.0 E 0 -1.2\n",
    "real": "-121.25 37.5 NC AAA HHZ 2.5\n13.125 -8.25 8D BBB EHZ -1.2\n",
    "quakemigrate": "Latitude,Longitude,Elevation,Name\n37.5,-121.25,2.5,AAA\n"
    "-8.25,13.125,-1.2,BBB\n",
    "gamma": FRAME.to_csv(sep="\t", index_label="station"),
    "phasenet": "station_id,latitude,longitude,elevation_m,depth_km,z_km\n"
    "NC.AAA..HH,37.5,-121.25,2500,-2.5,-2.5\nNC.BBB..HH,-8.25,13.125,-1200,1.2,1.2\n",
    "z": "id,latitude,longitude,z(km)\nAAA,37.5,-121.25,-2.5\nBBB,-8.25,13.125,1.2\n",
    "depth": "sta lat lon depth_km\nAAA 37.5 -121.25 -2.5\nBBB -8.25 13.125 1.2\n",
    "depth in m": "sta,lat,lon,depth\nAAA,37.5,-121.25,-2500\nBBB,-8.25,13.125,1200\n",
    "km over a plain list": "sta lat lon elev_km\nAAA 37.5 -121.25 2.5\nBBB -8.25 13.125 -1.2\n",
    "json": json.dumps(RECORDS, indent=1),
    "json, records": FRAME.reset_index(names="id").to_json(orient="records"),
    "json, columns": FRAME.to_json(),
    "eqtransformer": json.dumps(
        {
            "AAA": {"network": "NC", "channels": ["HHZ"], "coords": [37.5, -121.25, 2500]},
            "BBB": {"network": "NC", "channels": ["HHZ"], "coords": [-8.25, 13.125, -1200]},
        }
    ),
    "hypodd": "NCAAA 37.5 -121.25 2500\nNCBBB -8.25 13.125 -1200\n",
}


@pytest.mark.parametrize("kind", LISTS)
@pytest.mark.parametrize(
    ("encoding", "end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
def test_each_format_gives_both_hemispheres_and_heights(saved, kind, encoding, end):
    stations = read_stations(saved(LISTS[kind].replace("\n", end), encoding))
    assert [place for _, place in stations] == [*BOTH.values()]
    assert pytest.approx(np.array([*BOTH.values()])) == station_places(list(BOTH), stations).T


def test_a_workbook_and_a_dataframe(tmp_path):
    FRAME.to_excel(tmp_path / "sites.xlsx", index_label="station")
    for source in tmp_path / "sites.xlsx", FRAME.rename_axis("id"):
        assert [place for _, place in read_stations(source)] == [*BOTH.values()]


@pytest.mark.parametrize(
    ("text", "depths", "note"),
    [
        ("A 37.5 -121.2 2.5\nB 37.6 -121.3 0.3\n", [-2.5, -0.3], "no unit, and are read as km"),
        # In km this network, 200 m across, would be steeper than any cliff.
        ("A 37.5 -121.2 2.5\nB 37.501 -121.202 0.3\n", [-0.0025, -0.0003], "read as m"),
        ("sta,lat,lon,elev\nA,37.5,-121.2,2\nB,37.6,-121.3,3\n", [-0.002, -0.003], "read as m"),
        ("-121.2 37.5 NC A HHZ 2500\n", [-2.5], "too large for km"),
        ("sta,lat,lon,z\nA,37.5,-121.2,2500\n", [-2.5], "z is read as a height above"),
        ("sta,lat,lon,site_level\nA,37.5,-121.2,2500\n", [0], "no heights are given"),
        ("A 37.5 -121.2\nB 37.6 -121.3\n", [0, 0], "no heights are given"),
        ("sta lat lon elev\nA 37.5 -121.25 2500\nB\t37 -121\n", [-2.5, 0], "sea level: B"),
        ("A 37 -121 25\nB 38 -121 900\nC 38.1 -121 -9999\n", [-0.025, -0.9, -0.9], r"C \(-9999"),
        ("A 37 -121 250\nB 38 -121 25000\n", [-0.25, -0.25], r"impossible.*B \(25000"),
        ("sta,lat,lon,elev\nA,37,-121,250\nB,,,\n", [-0.25], "lack of a name or coordinates: B"),
        (LISTS["real"] + "13.1 x 8D CCC EHZ 1\n", [-2.5, 1.2], "skipped 1 line: line 3"),
        ("  X ?\n".join(LISTS["hypo71"].splitlines(True)), [-2.5, 1.2], "skipped 1 line: line 2"),
    ],
)
def test_what_is_guessed_or_skipped_is_said(saved, text, depths, note):
    with pytest.warns(VpVsWarning, match=note):
        stations = read_stations(saved(text))
    assert [place[2] for _, place in stations] == pytest.approx(depths)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("GTSRCE A XYZ 1 2 0 0\n", "line 1: XYZ gives no place"),
        ("(a4,i2,i3)\nAAA 37 12\n", "line 1: VELEST's format must"),
        ("A -121.25 37.5\n", "line 1: .*are the columns swapped"),
        ('{"layers": [1, 2]', "not a list of stations in JSON"),
        (
            "Dear colleague,\nhere are the stations.\n",
            "not a list of stations; it starts with 'Dear",
        ),
        ("\n", "lists no stations"),
        (
            '<FDSNStationXML xmlns="http://www.fdsn.org/xml/station/1" schemaVersion="1.2">\n'
            "<Source>me</Source><Created>2020-01-01T00:00:00</Created>\n"
            '<Network code="XX"><Station code="A"><Longitude>1</Longitude></Station></Network>'
            "</FDSNStationXML>",
            "line 3: .*Latitude",
        ),
    ],
)
def test_a_refusal_names_its_cause(saved, text, message):
    with pytest.raises(InputError, match=message):
        read_stations(saved(text))


@settings(max_examples=300)
@given(text=damaged(list(LISTS.values())))
def test_a_damaged_list_gives_places_on_the_earth_or_our_error(tmp_path_factory, text):
    path = tmp_path_factory.getbasetemp() / "damaged_stations"
    path.write_text(text, encoding="utf-8")
    try:
        with warnings.catch_warnings(action="ignore", category=VpVsWarning):
            stations = read_stations(path)
    except VpVsError as error:
        assert "damaged_stations" in str(error)
    else:
        assert (np.abs([place for _, place in stations]) <= (90, 360, 13)).all()


@pytest.mark.parametrize(
    ("name", "count", "station", "place"),
    [
        ("puna/spuna.sta", 74, "2B.BB05", (-26.0093, -68.2433, -4.339)),
        ("puna/final_terms.sta", 74, "2B.NS04", (-26.42, -67.3371, -3.076)),
        ("puna/spuna_stations.txt", 74, "2BBB05", (-26.0093, -68.2433, -4.339)),
        ("italy/station.dat", 60, "IV.CAMP", (42.5358, 13.409, -1.283)),
        ("iceland/iceland_stations.txt", 12, "Z7.DYJN", (64.6836, -17.1337, -1.381)),
        ("rutford/rutford_stations.txt", 10, "ST01", (-78.1454, -84.0391, -0.307)),
        ("axial/stations.csv", 7, "S002", (45.9338, -130.0141, 0.019)),
        ("ncsn/parkfield_ncsn.sta", 2327, "NC.AAR", (39.2759, -121.027, -0.911)),
        ("station_lists/STATION0.HYP", 11907, "ZOBO", (-16.2693, -68.124, -4.397)),
        ("station_lists/hypoinverse.sta", 49, "IV.CSP1", (43.0918, 13.2048, -1.188)),
        ("station_lists/gtsrce.txt", 80, "AK.RC01", (61.0889, -149.739, -0.39)),
        ("station_lists/gamma_stations.csv", 58, "CI.CCC", (35.525, -117.365, -0.67)),
    ],
)
def test_real_lists(reference_data, name, count, station, place):
    with warnings.catch_warnings(action="ignore"):  # the large lists lack some heights
        stations = read_stations(reference_data / "networks" / name)
    assert len(stations) == count
    assert station_places([station], stations)[:, 0] == pytest.approx(place, abs=1e-4)


@pytest.mark.parametrize("line", ["BBB 37.5", "BBB -121.25 37.5", "BBB x 1"])
def test_a_malformed_station_is_named(saved, line):
    with pytest.raises(InputError, match="list, line 2: "):
        read_stations(saved(f"AAA 37.5 -121.25\n{line}\n"))


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("AAA 37.5 -121.25 2500 1\n", "AAA"),
        ("NC AAA 37.5 -121.25 2500\n", "NC.AAA"),
        ("sta lat lon\nAAA 37.5 -121.25 2500\n", "AAA"),
        ("name,lat,lon,height\nAAA,37.5,-121.25,2500\n", "AAA"),
        ("8D 101 37.5 -121.25 2500\n", "8D.101"),
        ("NC AAA   EHZ --     37.50000  -121.25000  2500 1984/01/01 3000/01/01\n", "NC.AAA"),
        ("NC AAA   EHZ 00     37.50000  -121.25000  2500\n", "NC.AAA"),
        ("Longitude,Latitude,Network,Station,Elevation (km)\n-121.25,37.5,NC,AAA,2.5\n", "NC.AAA"),
        ("sta;lat;lon;elevation;local_depth_m\nAAA;37,5;-121,25;2700;200\n", "AAA"),
        ("net sta lon lat elev\nNC AAA -121.25 37.5 2500\n", "NC.AAA"),
        ("sta lon lat elev\nAAA -121.25 37.5 2500\n", "AAA"),
        (
            "#Network | Station | Latitude | Longitude | Elevation | SiteName | StartTime|EndTime\n"
            "NC|AAA|37.5|-121.25|2500|Big Hill, CA|1984-01-01T00:00:00|\n",
            "NC.AAA",
        ),
        (
            "#Network|Station|Location|Channel|Latitude|Longitude|Elevation|Depth\n"
            "NC|AAA||EHZ|37.5|-121.25|2500|0\nNC|AAA|10|DP1|37.5|-121.25|2300|200\n",
            "NC.AAA",
        ),
    ],
)
def test_each_station_list_gives_the_name_and_place(saved, text, name):
    assert read_stations(saved(text)) == [(name, (37.5, -121.25, -2.5))]


def test_a_whole_latitude_is_no_stations_number(saved):
    assert read_stations(saved("AB 37 12.5 100.0\n")) == [("AB", (37, 12.5, -0.1))]


def test_a_station_with_only_buried_channels_is_in_a_borehole():
    channels = [Channel("DP1", "", 37.5, -121.25, 300, 200)]
    inventory = Inventory([Network("BP", [Station("A", 37.5, -121.25, 500, channels)])])
    assert read_stations(inventory) == [("BP.A", (37.5, -121.25, -0.3))]


def test_a_table_in_parquet(tmp_path):
    frame = pd.DataFrame({"id": ["CH.A."], "latitude": 46.5, "longitude": 8.0, "elevation": 900.0})
    frame.to_parquet(tmp_path / "stations")
    assert read_stations(tmp_path / "stations") == [("CH.A.", (46.5, 8.0, -0.9))]
