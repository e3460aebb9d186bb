"""Dates that a spreadsheet saved as numbers: days since the end of 1899, and parts of a day."""

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.io.tables.reading import Table

DAY_OF_1970 = 25569
_FIRST_DAY, _LAST_DAY = 10_000, 55_000  # in 1927 and in 2050


def may_be_serial(values: Floats) -> bool:
    """Whether numbers lie where such dates do. So do the seconds of a morning."""
    known = np.isfinite(values)
    first, last = values.min(initial=np.inf, where=known), values.max(initial=-np.inf, where=known)
    return bool(_FIRST_DAY <= first <= last <= _LAST_DAY)


def serial_seconds(table: Table, column: str, days: Floats) -> Floats:
    """Seconds since 1970, with a note of how the column is read."""
    table.note(f"{table.headings[column]} is read as a spreadsheet's days since 1899-12-30")
    # Fifteen digits are all that a spreadsheet keeps.
    return ((days - DAY_OF_1970) * DAY_S).round(5)
