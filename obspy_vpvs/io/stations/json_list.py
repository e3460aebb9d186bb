"""Stations in JSON, as PhaseNet, GaMMA and EQTransformer keep them, or as pandas writes a table."""

import json
from typing import Any

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.stations import table
from obspy_vpvs.io.stations.listing import Listing
from obspy_vpvs.io.tables.workbooks import sheet_text

_COORDS = ("latitude", "longitude", "elevation_m")  # EQTransformer's order


def fits(text: str) -> bool:
    """Whether the text starts as JSON does."""
    return text.lstrip().startswith(("{", "["))


def read(text: str, listing: Listing) -> None:
    """Each station is an object, in a list or under its id."""
    try:
        records = _records(json.loads(text))
        headings = list(dict.fromkeys(key for record in records for key in record))
        rows = [[_cell(record.get(key)) for key in headings] for record in records]
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{listing.name}: not a list of stations in JSON ({error})") from error
    if table.header_row([sheet_text([headings])]) is None:
        raise InputError(f"{listing.name}: the JSON has no stations with latitude and longitude")
    table.read(sheet_text([headings, *rows]), listing)


def _records(content: Any) -> list[dict[str, Any]]:
    if isinstance(content, list):
        return content
    if isinstance(content.get("stations"), list | dict):
        return _records(content["stations"])
    if table.header_row([sheet_text([["id", *content]])]) is not None:  # column by column
        columns = {k: v if isinstance(v, dict) else dict(enumerate(v)) for k, v in content.items()}
        names = next(iter(columns.values()))
        content = {name: {k: column.get(name) for k, column in columns.items()} for name in names}
    return [
        {"id": name, **dict(zip(_COORDS, record.get("coords", ()), strict=False)), **record}
        for name, record in content.items()
    ]


def _cell(value: Any) -> Any:
    return None if isinstance(value, list | dict) else value
