"""The one list of the formats of picks that are read whole, each told by its content."""

from collections.abc import Callable
from typing import Any, NamedTuple

from obspy_vpvs.io.catalogs import obspy_formats, pha, pick_table
from obspy_vpvs.io.catalogs.content import Content, xml_root


class Format(NamedTuple):
    """``read`` gives a list of EventRecords, or a Catalog where ObsPy does the reading."""

    name: str
    fits: Callable[[str], bool]  # given the start of the file
    read: Callable[[Content], Any]


FORMATS = (
    Format("scml", lambda head: xml_root(head) == "seiscomp", obspy_formats.read_scml),
    Format(
        "nonlinloc", lambda head: head.lstrip().startswith("NLLOC "), obspy_formats.read_nonlinloc
    ),
    Format("nordic", obspy_formats.is_nordic, obspy_formats.read_nordic),
    Format("table", pick_table.is_pick_table, pick_table.read_pick_table),
    Format("pha", pha.is_pha, pha.read_pha),
    Format("other", lambda head: True, obspy_formats.read_other),
)
