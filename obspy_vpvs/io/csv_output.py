"""CSV and JSON output."""

import csv
import io
import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from obspy_vpvs.adapters.plain import to_plain
from obspy_vpvs.io.files import PathName, atomic_write

_FORMULA_STARTS = tuple("=+-@＝＋－＠")


def csv_text(rows: Iterable[Mapping[str, Any]], columns: Sequence[str] | None = None) -> str:
    """Rows as CSV, by default with the first row's keys as columns.

    Text is quoted, so that a spreadsheet that splits at semicolons keeps it whole, and gets a
    leading apostrophe where it would be run as a formula.

    >>> print(csv_text([{"id": "=1+1", "residual": -0.5, "flags": ["a", "b"]}]), end="")
    id,residual,flags
    "'=1+1",-0.5,a b
    """
    table = list(rows)
    names = list(columns if columns is not None else table[0] if table else [])
    buffer = io.StringIO()
    csv.writer(buffer, lineterminator="\n").writerow(names)
    buffer.writelines(",".join(_cell(row.get(name)) for name in names) + "\n" for row in table)
    return buffer.getvalue()


def _cell(value: Any) -> str:
    value = to_plain(value)
    if isinstance(value, list):
        value = " ".join(map(str, value))
    if not isinstance(value, str):
        return "" if value is None else str(value)
    formula = value.lstrip().startswith(_FORMULA_STARTS) or value.startswith(("\t", "\r"))
    text = "'" + value if formula else value
    if formula or any(mark in text for mark in ',;"\t\r\n'):
        return '"' + text.replace('"', '""') + '"'
    return text


def write_csv(
    path: PathName, rows: Iterable[Mapping[str, Any]], columns: Sequence[str] | None = None
) -> None:
    """Write `csv_text` as UTF-8."""
    with atomic_write(path) as stream:
        stream.write(csv_text(rows, columns).encode(errors="replace"))


def json_text(value: Any) -> str:
    """A result, a list of results or plain values, as strict JSON."""

    def plain(item: Any) -> Any:
        return item.to_dict() if hasattr(item, "to_dict") else to_plain(item)

    content = [plain(item) for item in value] if isinstance(value, list | tuple) else plain(value)
    return json.dumps(content, allow_nan=False)


def write_json(path: PathName, value: Any) -> None:
    """Write `json_text`."""
    with atomic_write(path) as stream:
        stream.write(json_text(value).encode() + b"\n")
