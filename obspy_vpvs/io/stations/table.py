"""Tables with a header: FDSN's text, those of QuakeMigrate, GaMMA, PhaseNet and SeisBench."""

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.wording import listed
from obspy_vpvs.io.stations.listing import FEET, KM, Listing, M
from obspy_vpvs.io.tables.pick_columns import COLUMNS
from obspy_vpvs.io.tables.reading import Table, column_key, find_header, parse_table

_UNITS = {"km": KM, "m": M, "masl": M, "meters": M, "metres": M, "ft": FEET, "feet": FEET}


def _spellings(names: str, units: tuple[str, ...] = (*_UNITS, "")) -> list[str]:
    return [name + unit for name in names.split() for unit in units]


_DEGREES = ("", "deg", "degrees", "n", "e", "degn", "dege")
_COLUMNS = {
    "station": [*COLUMNS["station"], "id", "code", "name", "label"],
    "network": COLUMNS["network"],
    "latitude": _spellings("stationlatitude stationlat stla latitude lat", _DEGREES),
    "longitude": _spellings("stationlongitude stationlon stlo longitude lon long lng", _DEGREES),
    "height": _spellings("stationelevation stel elevation elev ele elv height altitude alt"),
    "depth": _spellings("stdp localdepth sensordepth stationdepth burial depth dep"),
    "z": _spellings("z"),
}
_NEEDED = {"station", "latitude", "longitude"}
_PLAIN = [("station", 0), ("latitude", 1), ("longitude", 2), ("height", 3)]
_QUAKEMIGRATE = {"Latitude", "Longitude", "Elevation", "Name"}


def header_row(lines: list[str]) -> int | None:
    """Which line is the header, if any is."""
    header = find_header(lines, _COLUMNS, _NEEDED.issubset)
    return None if header is None else header[0]


def fits(text: str) -> bool:
    """Whether there is a header, and not only a title over a plain list, whose rows may differ."""
    lines = text.split("\n", 200)[:200]
    if (header := find_header(lines, _COLUMNS, _NEEDED.issubset)) is None:
        return False
    start, separator, headings, positions = header
    ragged = any(len(line.split()) not in (0, len(headings)) for line in lines[start + 1 :])
    plain = separator == " " and list(positions.items()) in (_PLAIN, _PLAIN[:3])
    return not (plain and (ragged or (len(headings) < 5 and not _unit(headings[-1]))))


def read(text: str, listing: Listing) -> None:
    """A row without a name or coordinates is skipped."""
    table = parse_table(
        text, listing.name, _COLUMNS, _NEEDED.issubset, "a station, latitude and longitude"
    )
    latitude, longitude = table.numbers("latitude"), table.numbers("longitude")
    height, burial = _heights(table, listing)
    codes, unplaced = zip(table.text("network"), table.text("station"), strict=True), []
    for row, (network, station) in enumerate(codes):
        if not station or np.isnan(latitude[row] + longitude[row]):
            unplaced.append(station or f"line {table.lines[row]}")
            continue
        try:
            place = latitude[row], longitude[row], height[row]
            listing.add(station, *place, network=network, burial=burial[row])
        except ValueError as error:
            raise listing.error(table.lines[row], error) from None
    listing.notes += table.notes
    if unplaced:
        listing.notes.append(f"skipped, for lack of a name or coordinates: {listed(unplaced)}")


def _unit(heading: str) -> float | None:
    key = column_key(heading)
    if key in ("stel", "stdp"):  # SAC's names
        return M
    return next((unit for ending, unit in _UNITS.items() if key.endswith(ending)), None)


def _heights(table: Table, listing: Listing) -> tuple[Floats, Floats]:
    """The height of the ground, and the sensor's depth below it, in the unit of ``listing``."""
    none = np.zeros(len(table))
    column = next((name for name in ("height", "z", "depth") if name in table), None)
    if column is None:
        return none + np.nan, none
    heading, values = table.headings[column], table.numbers(column)
    listing.unit = _unit(heading)
    if table.separator == "|" and column == "height":
        # In FDSN's list of channels the elevation is already that of the sensor.
        listing.unit = listing.unit or M
        return values, none
    if set(table.headings.values()) == _QUAKEMIGRATE:
        listing.unit = KM
    if column == "z":
        return _heights_from_z(values, heading, listing), none
    if column == "depth":
        return -values, none
    if "depth" not in table:
        return values, none
    depth = np.nan_to_num(table.numbers("depth"))
    if depth_unit := _unit(table.headings["depth"]):
        listing.unit = listing.unit or M
        depth *= depth_unit / listing.unit
    # PhaseNet's tables repeat the elevation as a depth below sea level.
    repeats = np.nansum(np.abs(depth + values)) < 0.1 * np.nansum(np.abs(values))
    return values, none if repeats else depth


def _heights_from_z(z: Floats, heading: str, listing: Listing) -> Floats:
    """GaMMA's and PyOcto's z counts down, in km. A surveyor's counts up, in m."""
    in_km = listing.unit == KM or (listing.unit is None and not (np.abs(z) > 12).any())
    if not in_km or (z > 0).sum() > len(z) / 2:
        way = "a depth below" if in_km else "a height above"
        listing.notes.append(f"{heading} is read as {way} sea level; name it depth or elevation")
    return -z if in_km else z
