"""Rows as CSV, as a workbook or as a DataFrame. Users' text stays text in each."""

import io
from collections.abc import Iterable, Mapping, Sequence
from datetime import UTC
from typing import TYPE_CHECKING, Any

from obspy_vpvs.adapters.comments.plain import to_plain
from obspy_vpvs.core.errors import InputError

if TYPE_CHECKING:
    from pandas import DataFrame

_SHEET_ROWS = 1_048_576
_FORMULA_STARTS = tuple("=+-@＝＋－＠")


Rows = Iterable[Mapping[str, Any]]


def csv_text(rows: Rows, columns: Sequence[str], *, separator: str = ",") -> str:
    """Rows as CSV.

    Text is quoted, so that a spreadsheet that splits at semicolons keeps it whole, and gets a
    leading apostrophe where it would be run as a formula.

    >>> row = {"id": "=1+1", "residual": -0.5, "flags": ["a", "b"]}
    >>> print(csv_text([row], list(row)), end="")
    id,residual,flags
    "'=1+1",-0.5,a b
    """
    lines = (separator.join(_cell(_value(row.get(name))) for name in columns) for row in rows)
    return "\n".join([separator.join(columns), *lines]) + "\n"


def _value(value: Any) -> Any:
    value = to_plain(value)
    return " ".join(map(str, value)) if isinstance(value, list) else value


def _cell(value: Any) -> str:
    if not isinstance(value, str):
        return "" if value is None else str(value)
    formula = value.lstrip().startswith(_FORMULA_STARTS) or value.startswith(("\t", "\r"))
    text = "'" + value if formula else value
    if formula or any(mark in text for mark in ',;"\t\r\n'):
        return '"' + text.replace('"', '""') + '"'
    return text


def workbook(rows: Rows, columns: Sequence[str]) -> bytes:
    """Rows as an Excel file. Times are text, since Excel's keep only milliseconds."""
    from openpyxl import Workbook
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    table = [columns, *([_value(row.get(name)) for name in columns] for row in rows)]
    if len(table) > _SHEET_ROWS:
        raise InputError(f"{len(table)} rows are more than a workbook holds; write .csv")
    book = Workbook(write_only=True)
    sheet = book.create_sheet()

    def as_text(text: str) -> Any:
        cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub("\ufffd", text))
        cell.data_type = "s"  # or a leading = would make a formula
        return cell

    for values in table:
        sheet.append([as_text(value) if isinstance(value, str) else value for value in values])
    book.save(content := io.BytesIO())
    return content.getvalue()


def data_frame(rows: Rows, columns: Sequence[str]) -> "DataFrame":
    """Rows with numbers as numbers, and times as timestamps in UTC."""
    from pandas import DataFrame

    def typed(value: Any) -> Any:
        if hasattr(value, "datetime"):
            return value.datetime.replace(tzinfo=UTC)
        return value if isinstance(value, float) else _value(value)

    return DataFrame([[typed(row.get(name)) for name in columns] for row in rows], columns=columns)
