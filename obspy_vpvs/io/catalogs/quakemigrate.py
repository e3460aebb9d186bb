"""QuakeMigrate's .picks: a table for each event, which is named by the file."""

from dataclasses import replace
from pathlib import PurePath

from obspy_vpvs.io.catalogs import pick_table
from obspy_vpvs.io.catalogs.columns import PickColumns
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.lines import has_line

fits = has_line(r"\A\s*,?(Station|Name),Phase,(\w+,)?ModelledTime,PickTime,PickError")


def read(file: Content) -> PickColumns:
    """A pick that failed has no time. The modelled time is never used."""
    found = pick_table.read_text(file.text().replace("Name,Phase", "Station,Phase", 1), file)
    name = PurePath(file.name.removesuffix(".gz")).stem
    return replace(found, labels=[name]) if found.labels == ["1"] and name.isdigit() else found
