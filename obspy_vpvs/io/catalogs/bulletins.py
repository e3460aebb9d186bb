"""Bulletins in the IMS1.0 (ISF) and GSE2.0 formats, through ObsPy."""

import io
import re
from typing import Any

from obspy_vpvs.adapters.catalog import EXTRA_NAMESPACE, id_text
from obspy_vpvs.core.errors import InputError, UnknownFormatError
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import has_line
from obspy_vpvs.io.catalogs.obspy_formats import read_other, read_whole
from obspy_vpvs.io.files import decode

_is_isf = has_line(r"(?i:DATA_TYPE BULLETIN IMS1\.0)(?!:?(?i:long))")
_EVENT_START = re.compile(r"^(?=event\s)", re.MULTILINE | re.IGNORECASE)
_ORIGIN = re.compile(r"^\d{4}/\d\d/\d\d \d\d:\d\d:\d\d.*", re.MULTILINE)
_ORIGIN_ID = slice(128, 136)
_LINK = re.compile(r"^ *\(#OrigID +(\S+?) *\) *\n", re.MULTILINE)

fits = has_line(r"(?i:DATA_TYPE BULLETIN)")


def read(file: Content) -> Any:
    """A Catalog, in which a pick that did not define its origin's time has no weight."""
    text = decode(file.data, file.name, lambda note: None)
    if _is_isf(text):
        text = "".join(_with_origin_for_picks(block, file) for block in _EVENT_START.split(text))
        catalog = read_whole(io.BytesIO(text.encode()), "IMS10BULLETIN", file)
    else:
        try:
            catalog = read_other(file)
        except UnknownFormatError as error:
            raise InputError(
                f"{file.name}: a bulletin that ObsPy cannot read; it reads GSE2.0 and IMS1.0:short"
            ) from error
    for event in catalog:
        _weigh(event)
    return catalog


def _with_origin_for_picks(block: str, file: Content) -> str:
    """ObsPy drops the picks of an event unless it can tell which origin they belong to."""
    origins = list(_ORIGIN.finditer(block))
    if len(origins) > 1 and "#PRIME" not in block.upper():
        file.note("where an event has several origins and no prime one, the last is used")
        block = f"{block[: origins[-1].end()]}\n (#PRIME){block[origins[-1].end() :]}"
    known = {origin[0][_ORIGIN_ID].strip() for origin in origins}
    for link in list(_LINK.finditer(block)):
        if link[1] not in known:
            file.note("picks that name an origin which is not listed go to the prime origin")
            block = block.replace(link[0], "")
    return block


def _weigh(event: Any) -> None:
    """ObsPy gives a defining pick the weight 1, and any other none, which reads as full."""
    picks = {id_text(pick.resource_id): pick for pick in event.picks}
    for origin in event.origins:
        # A bulletin that marks no pick as defining does not say which were used.
        if any(arrival.time_weight for arrival in origin.arrivals):
            for arrival in origin.arrivals:
                arrival.time_weight = arrival.time_weight or 0.0
                if not arrival.time_weight and origin.resource_id != event.preferred_origin_id:
                    weight = {"value": 0.0, "namespace": EXTRA_NAMESPACE}
                    picks[id_text(arrival.pick_id)].extra = {"weight": weight}
