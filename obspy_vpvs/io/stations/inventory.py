"""StationXML, dataless SEED and the other station metadata that ObsPy reads."""

import io
import re
from typing import Any

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.wording import type_name
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.files import expand_paths, head_text, is_paths, open_binary
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.stations.listing import Listing

_CHANNEL_WITHOUT_LOCATION = re.compile(rb"(<(?:\w+:)?Channel)(?=\s)(?![^<>]*\slocationCode\s*=)")


def fits(content: bytes) -> bool:
    """Whether a file is XML or a SEED volume."""
    return re.match(r"\s*<|\d{6}V", head_text(content[:1000])) is not None


def parsed(content: bytes, path: PathName) -> Any:
    """The Inventory of a file's content."""
    import obspy

    # The schema demands a location code, but writers leave out an empty one.
    content = _CHANNEL_WITHOUT_LOCATION.sub(rb'\1 locationCode=""', content)
    try:
        return obspy.read_inventory(io.BytesIO(content))
    except Exception as error:  # ObsPy's readers raise every kind
        if str(error).startswith("Unknown format"):
            problem = "not StationXML, nor other station metadata that ObsPy reads"
        else:
            problem = f"ObsPy cannot read this station metadata ({_cause(content, error)})"
        raise InputError(f"{path}: {problem}") from error


def _cause(content: bytes, error: Exception) -> str:
    """ObsPy's errors seldom say what is missing, but the schema's do."""
    from obspy.io.stationxml.core import validate_stationxml

    try:
        fault = validate_stationxml(io.BytesIO(content))[1][0]
        return f"line {fault.line}: {re.sub(r'{[^}]*}', '', fault.message)}"
    except Exception:  # it is no StationXML, or it is valid
        return str(error)


def joined(objects: Any) -> Any:
    """One Inventory of Inventories, Networks and Stations; None if ``objects`` holds others."""
    from obspy.core.inventory import Inventory, Network, Station

    if isinstance(objects, Inventory):
        return objects
    networks = []
    for item in objects if isinstance(objects, list | tuple) else [objects]:
        if isinstance(item, Inventory):
            networks += item.networks
        elif isinstance(item, Network | Station):
            networks.append(item if isinstance(item, Network) else Network("", [item]))
        else:
            return None
    return Inventory(networks) if networks else None


def read_inventory(inventory: Any) -> Any:
    """The Inventory of ObsPy's objects, or of files and folders in any of ObsPy's formats."""
    import obspy

    if inventory is None:
        return None
    if not is_paths(inventory := loaded(inventory)):
        if (known := joined(inventory)) is None:
            raise InputError(f"expected an Inventory or a path, not {type_name(inventory)}")
        return known
    networks = []
    for path in expand_paths(inventory):
        with open_binary(path) as stream:
            content = stream.read()
        networks += parsed(content, path).networks
    return obspy.Inventory(networks)


def listing_of(inventory: Any, name: str) -> Listing:
    """A station is in a borehole if all its channels are; the shallowest then gives the depth."""
    listing = Listing(name)
    for network in inventory:
        for station in network:
            burial = min((float(channel.depth or 0) for channel in station.channels), default=0.0)
            place = float(station.latitude), float(station.longitude), float(station.elevation)
            try:
                listing.add(station.code, *place, network=network.code, burial=burial)
            except ValueError as error:
                raise InputError(f"{name}: {network.code}.{station.code}: {error}") from None
    return listing
