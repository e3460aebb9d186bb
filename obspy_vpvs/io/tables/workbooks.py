"""Excel workbooks, as the CSV that a table's reader takes."""

import csv
import io
import warnings
import zipfile
from collections.abc import Callable
from typing import Any

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.wording import listed

_MAX_UNPACKED_BYTES = 2_000_000_000


def is_workbook(data: bytes) -> bool:
    """Whether a whole file is one."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as packed:
            return data.startswith(b"PK") and "xl/workbook.xml" in packed.namelist()
    except (zipfile.BadZipFile, ValueError):
        return False


def sheets(data: bytes, name: str) -> dict[str, list[list[Any]]]:
    """The rows of each sheet that is not empty. A formula gives the value that was saved."""
    from openpyxl import load_workbook

    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        if sum(member.file_size for member in packed.infolist()) > _MAX_UNPACKED_BYTES:
            raise InputError(f"{name}: the workbook unpacks to more than 2 GB; save it as CSV")
    found = {}
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions
            for sheet in load_workbook(io.BytesIO(data), read_only=True, data_only=True).worksheets:
                sheet.reset_dimensions()  # some programs state a wrong size
                found[sheet.title] = list(map(list, sheet.iter_rows(values_only=True)))
    except Exception as error:  # openpyxl raises every kind
        raise InputError(f"{name}: the workbook is damaged; save it again, or as CSV") from error
    return {title: rows for title, rows in found.items() if any(map(any, rows))}


def sheet_text(rows: list[list[Any]]) -> str:
    """Rows as CSV of one width."""
    text, width = io.StringIO(), max(map(len, rows), default=0)
    csv.writer(text, lineterminator="\n").writerows(r + [None] * (width - len(r)) for r in rows)
    return text.getvalue()


def workbook_text(
    data: bytes,
    name: str,
    header_row: Callable[[list[str]], int | None],
    note: Callable[[str], object],
) -> str:
    """The first sheet with a header, and below it those with the same; without any, the first.

    Joined sheets get a column ``sheet``, since each may hold one event.
    """
    book = sheets(data, name)
    tables = {}
    for title, rows in book.items():
        lines = [sheet_text([row]).replace("\n", " ").rstrip() for row in rows[:100]]
        if (start := header_row(lines)) is not None:
            tables[title] = rows[start:]
    first = next(iter(tables or book), "")
    alike = [title for title, rows in tables.items() if rows[0] == tables[first][0]]
    if others := [title for title in book if title != first and title not in alike]:
        note(f"read the sheet {first!r}, and not {listed(list(map(repr, others)))}")
    if len(alike) < 2:
        return sheet_text(book.get(first, []))
    body = [[title, *row] for title in alike for row in tables[title][1:] if any(row)]
    return sheet_text([["sheet", *tables[first][0]], *body])
