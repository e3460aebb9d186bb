"""Where stations are: from lists, from inventories and from their files."""

import io
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np

from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.core.places import Place
from obspy_vpvs.io.files import Paths, expand_paths, is_frame, is_paths, open_binary, read_text
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.tables.pick_columns import COLUMNS
from obspy_vpvs.io.tables.reading import named_text, read_table
from obspy_vpvs.io.tables.words import checked_place, finite_number, word_rows

if TYPE_CHECKING:
    from obspy import Inventory
    from pandas import DataFrame

StationSource: TypeAlias = "Inventory | Paths | DataFrame"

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
    ],
    "elevation": ["stationelevationm", "stel", "elevationm", "elevation", "elevm", "elev"],
}


def read_stations(source: StationSource) -> list[tuple[str, Place]]:
    """The name and place of every station, or of every epoch of one."""
    given: Any = source
    if is_frame(given):
        named = any(isinstance(name, str) for name in given.columns)
        return _station_table(given) if named else _station_list(*named_text(given))
    if is_paths(given):
        return [station for path in expand_paths(given) for station in _station_file(path)]
    if not hasattr(given, "networks"):
        raise OptionError(
            f"`stations` must be a file or an Inventory, not a {type(given).__name__}"
        )
    return [
        (f"{network.code}.{s.code}", (s.latitude, s.longitude, -s.elevation / 1000))
        for network in given
        for s in network
    ]


def _station_file(path: PathName) -> list[tuple[str, Place]]:
    text = read_text(path)
    if not text.lstrip().startswith("<") and "|" not in text.lstrip().partition("\n")[0]:
        return _station_list(text, str(path))
    try:
        return read_stations(read_inventory(path))
    except InputError as error:
        raise InputError(f"{path}: not a station list or an inventory that ObsPy reads") from error


def _station_table(source: Any) -> list[tuple[str, Place]]:
    needed = {"station", "latitude", "longitude"}
    table = read_table(source, _COLUMNS, needed.issubset, "a station, latitude and longitude")
    depth_km = -np.nan_to_num(table.numbers("elevation")) / 1000
    rows = zip(table.numbers("latitude"), table.numbers("longitude"), depth_km, strict=True)
    codes = zip(table.text("network"), table.text("station"), strict=True)
    return list(zip((".".join(filter(None, code)) for code in codes), rows, strict=True))


def _station_list(text: str, path: str) -> list[tuple[str, Place]]:
    """Lines of NAME LATITUDE LONGITUDE [ELEVATION in m]."""
    rows = list(word_rows(text))
    if rows and len(rows[0][1]) > 2 and rows[0][1][1].lower().startswith("lat"):
        rows = rows[1:]
    stations = []
    for number, (name, *values) in rows:
        try:
            if len(values) not in (2, 3):
                raise ValueError("expected STATION LATITUDE LONGITUDE [ELEVATION]")
            latitude, longitude, elevation, *_ = *map(finite_number, values), 0.0
            stations.append((name, checked_place(latitude, longitude, -elevation / 1000)))
        except ValueError as error:
            raise InputError(f"{path}, line {number}: {error}") from None
    if not stations:
        raise InputError(f"{path}: the file lists no stations")
    return stations


def read_inventory(inventory: Any) -> Any:
    """An Inventory as it is, or that of files and folders in any of ObsPy's formats."""
    import obspy

    if inventory is None or isinstance(inventory, obspy.Inventory):
        return inventory
    if not is_paths(inventory):
        raise InputError(f"expected an Inventory or a path, not {type(inventory).__name__}")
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
