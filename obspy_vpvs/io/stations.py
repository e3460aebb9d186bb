"""Where stations are: from lists, from inventories and from their files."""

import io
import re
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.core.places import Place
from obspy_vpvs.core.wording import type_name
from obspy_vpvs.io.files import Paths, expand_paths, is_frame, is_paths, open_binary, read_text
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.tables.pick_columns import COLUMNS
from obspy_vpvs.io.tables.reading import find_header, named_text, parse_table
from obspy_vpvs.io.tables.words import checked_place, finite_number, is_number, word_rows

if TYPE_CHECKING:
    from obspy import Inventory
    from pandas import DataFrame

StationSource: TypeAlias = "Inventory | Paths | DataFrame"

_HEIGHTS = ("ele", "elv", "height", "heightm", "altitude", "altitudem", "alt")
_COLUMNS = {
    "station": [*COLUMNS["station"], "id", "code", "name"],
    "network": COLUMNS["network"],
    "latitude": ["stationlatitude", "stationlatitudedeg", "stla", "latitude", "latitudedeg", "lat"],
    "longitude": [
        "stationlongitude",
        "stationlongitudedeg",
        "stlo",
        "longitude",
        "longitudedeg",
        "lon",
        "long",
    ],
    "elevation": [
        "stationelevationm",
        "stel",
        "elevationm",
        "elevation",
        "elevm",
        "elev",
        *_HEIGHTS,
    ],
    "elevation_km": ["stationelevationkm", "elevationkm", "elevkm"],
    "burial": ["stdp", "localdepthm", "localdepth", "sensordepthm", "depthm", "burial", "depth"],
}
_NEEDED = {"station", "latitude", "longitude"}
_SEED_VOLUME = re.compile(r"\d{6}V")


def read_stations(source: StationSource) -> list[tuple[str, Place]]:
    """The name and place of every station, or of every epoch of one."""
    given: Any = source
    if is_frame(given):
        return _station_text(*named_text(given))
    if is_paths(given):
        return [station for path in expand_paths(given) for station in _station_file(path)]
    if not hasattr(given, "networks"):
        raise OptionError(f"`stations` must be a file or an Inventory, not a {type_name(given)}")
    return [
        (f"{network.code}.{s.code}", (s.latitude, s.longitude, _sensor_depth_km(s)))
        for network in given
        for s in network
    ]


def _sensor_depth_km(station: Any) -> float:
    """A station is in a borehole if all its channels are; the shallowest then gives the depth."""
    burial = min((float(channel.depth or 0) for channel in station.channels), default=0.0)
    return (burial - float(station.elevation)) / 1000


def _station_file(path: PathName) -> list[tuple[str, Place]]:
    text = read_text(path)
    if not text.lstrip().startswith("<") and not _SEED_VOLUME.match(text):
        return _station_text(text, str(path))
    try:
        return read_stations(read_inventory(path))
    except InputError as error:
        raise InputError(f"{path}: not a station list or an inventory that ObsPy reads") from error


def _station_text(text: str, path: str) -> list[tuple[str, Place]]:
    """A table with a header, as FDSN's text is one; or else a plain list."""
    header = find_header(text.split("\n"), _COLUMNS, _NEEDED.issubset)
    # Under a header with spaces, a plain list may leave out some elevations.
    plain = [("station", 0), ("latitude", 1), ("longitude", 2), ("elevation", 3)]
    if header is None or (header[1] == " " and list(header[3].items()) in (plain, plain[:3])):
        return _station_list(text, path)
    table = parse_table(text, path, _COLUMNS, _NEEDED.issubset, "a station, latitude and longitude")
    height, burial = (
        np.nan_to_num(table.numbers("elevation")),
        np.nan_to_num(table.numbers("burial")),
    )
    if "elevation" not in table:
        height = 1000 * np.nan_to_num(table.numbers("elevation_km"))
    # In FDSN's list of channels the elevation is already that of the sensor.
    depth_km = (-height if table.separator == "|" else burial - height) / 1000
    places = np.column_stack([table.numbers("latitude"), table.numbers("longitude"), depth_km])
    codes = zip(table.text("network"), table.text("station"), strict=True)
    stations = []
    for line, code, place in zip(table.lines, codes, places.tolist(), strict=True):
        try:
            stations.append((_name(*code), checked_place(*place)))
        except ValueError as error:
            raise InputError(f"{path}, line {line}: {error}") from None
    if table.separator != "|":
        return stations
    # Each channel has a row. Of those at one spot, the shallowest stands for the station.
    deepest_first = sorted(stations, key=lambda station: -station[1][2])
    spots = {(name, place[:2]): (name, place) for name, place in [*stations, *deepest_first]}
    return list(spots.values())


def _name(network: str, station: str) -> str:
    return f"{network}.{station}" if network and "." not in station else station


def _station_list(text: str, path: str) -> list[tuple[str, Place]]:
    """Lines of [NET] STATION [CHANNEL] LATITUDE LONGITUDE [ELEVATION in m [anything]]."""
    rows = list(word_rows(text))
    if rows and len(rows[0][1]) > 2 and rows[0][1][1].lower().startswith("lat"):
        rows = rows[1:]
    # Stations may be named by numbers, so the first row's names count for all.
    first = rows[0][1] if rows else []
    n_names = next((i for i, word in enumerate(first) if i and _is_coordinate(first[i:])), 1)
    stations = []
    for number, words in rows:
        try:
            stations.append(_listed_station(words, n_names))
        except ValueError as error:
            raise InputError(f"{path}, line {number}: {error}") from None
    if not stations:
        raise InputError(f"{path}: the file lists no stations")
    return stations


def _is_coordinate(words: list[str]) -> bool:
    """Whether a latitude and longitude start here, and no station's number."""
    placed = len(words) > 2 and "." in words[1] and "." in words[2]
    numbered = words[0].isdigit() and placed and (int(words[0]) > 90 or words[0][:-1] == "0")
    return len(words) > 1 and is_number(words[0]) and is_number(words[1]) and not numbered


def _listed_station(words: list[str], n_names: int) -> tuple[str, Place]:
    if n_names > 2:
        # After a channel, as in GrowClust's format 0, the location code may be blank or a number.
        n_names = next((i for i, word in enumerate(words) if i > 2 and "." in word), n_names)
    names, values = words[:n_names], words[n_names:]
    # hypoDD 2 has the number of a velocity model last; after a channel, anything may follow.
    if len(values) < 2 or (len(values) > 4 and n_names < 3):
        raise ValueError("expected [NETWORK] STATION LATITUDE LONGITUDE [ELEVATION]")
    latitude, longitude, elevation, *_ = *map(finite_number, values[:3]), 0.0
    name = _name(*names[:2]) if n_names > 1 else names[0]
    return name, checked_place(latitude, longitude, -elevation / 1000)


def read_inventory(inventory: Any) -> Any:
    """An Inventory as it is, or that of files and folders in any of ObsPy's formats."""
    import obspy

    if inventory is None or isinstance(inventory, obspy.Inventory):
        return inventory
    if not is_paths(inventory):
        raise InputError(f"expected an Inventory or a path, not {type_name(inventory)}")
    networks = []
    for path in expand_paths(inventory):
        with open_binary(path) as stream:
            content = io.BytesIO(stream.read())
        try:
            networks += obspy.read_inventory(content).networks
        except Exception as error:  # ObsPy's readers raise every kind
            detail = "" if isinstance(error, TypeError) else f" ({error})"
            raise InputError(
                f"{path}: not StationXML, nor other station metadata that ObsPy reads{detail}"
            ) from error
    return obspy.Inventory(networks)
