"""Stations from whatever users name, and the one list of the formats, each told by its content."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from obspy_vpvs.core.errors import InputError, OptionError, warn
from obspy_vpvs.core.places import Stations
from obspy_vpvs.core.wording import type_name
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.files import Paths, expand_paths, is_frame, is_paths, open_binary
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.stations import (
    hypo71,
    hypoinverse,
    inventory,
    json_list,
    nonlinloc,
    plain,
    real,
    table,
    velest,
)
from obspy_vpvs.io.stations.listing import Listing
from obspy_vpvs.io.tables.reading import named_text, table_text
from obspy_vpvs.io.tables.workbooks import is_workbook, workbook_text

if TYPE_CHECKING:
    from obspy import Inventory
    from obspy.core.inventory import Network, Station
    from pandas import DataFrame

StationSource: TypeAlias = (
    "Inventory | Network | Station | Iterable[Inventory | Network | Station] | Paths | DataFrame"
)


class Format(NamedTuple):
    """``read`` adds the stations of a text to a Listing."""

    title: str
    fits: Callable[[str], bool]
    read: Callable[[str, Listing], None]


# The first that fits is taken.
FORMATS = (
    Format("JSON", json_list.fits, json_list.read),
    Format("VELEST's .sta", velest.fits, velest.read),
    Format("NonLinLoc's GTSRCE", nonlinloc.fits, nonlinloc.read),
    Format("Hypoinverse's stations", hypoinverse.fits, hypoinverse.read),
    Format("HYPO71's cards or STATION0.HYP", hypo71.fits, hypo71.read),
    Format("a table with station, latitude and longitude", table.fits, table.read),
    Format("REAL's list", real.fits, real.read),
    Format("hypoDD's list", plain.fits, plain.read),
)


def read_stations(source: StationSource) -> Stations:
    """The name and place of every station, or of every epoch of one. Each note is a warning."""
    given = loaded(source)
    if is_frame(given):
        listings = [_of_text(*named_text(given))]
    elif is_paths(given):
        listings = [_of_file(path) for path in expand_paths(given)]
    elif (known := inventory.joined(given)) is not None:
        listings = [inventory.listing_of(known, "the Inventory")]
    else:
        raise OptionError(f"`stations` must be a file or an Inventory, not a {type_name(given)}")
    stations = Stations(station for listing in listings for station in listing.stations())
    stations.notes = [f"{one.name}: {note}" for one in listings for note in one.notes]
    for note in stations.notes:
        warn(note)
    return stations


def _of_file(path: PathName) -> Listing:
    with open_binary(path) as stream:
        content = stream.read()
    if is_workbook(content):
        text = workbook_text(content, str(path), table.header_row, lambda n: warn(f"{path}: {n}"))
    elif inventory.fits(content):
        return inventory.listing_of(inventory.parsed(content, path), str(path))
    else:
        text = table_text(content, str(path))
    return _of_text(text, str(path))


def _of_text(text: str, name: str) -> Listing:
    listing = Listing(name)
    format = next((format for format in FORMATS if format.fits(text)), None)
    if format is not None:
        format.read(text, listing)
    elif text.strip():
        first = text.strip().partition("\n")[0][:80]
        known = "; ".join(["StationXML", *(format.title for format in FORMATS)])
        raise InputError(
            f"{name}: not a list of stations; it starts with {first!r}. What is read: {known}"
        )
    if not listing.names:
        raise InputError("; ".join([f"{name}: the file lists no stations", *listing.notes]))
    return listing
