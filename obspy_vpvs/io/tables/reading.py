"""Tables as people and spreadsheets save them: any separator, decimal mark and title lines."""

import csv
import re
import unicodedata
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import is_frame, read_text

Synonyms = Mapping[str, Sequence[str]]

MISSING = frozenset(
    ["", "nan", "nat", "na", "n/a", "#n/a", "none", "null", "<na>", "-", "--", "–", "—", "\\n"]
)
_SEPARATORS = (",", ";", "\t", "|", " ")
_MAX_TITLE_LINES = 100
_SUMMARY_ROWS = ("total", "totals", "total:", "sum", "mean", "average")
_UNIT = re.compile(r"[(\[]?(s|sec|seconds|km|deg|degrees|°|s/km|s/deg|km/s|utc|-|)[)\]]?", re.I)
_SECONDS = re.compile(r"(?<=\d) ?(s|sec)$")
_NUMBER_CLUTTER = str.maketrans({"−": "-", "–": "-"} | dict.fromkeys("'’\u00a0\u202f\u2009"))
_PLAIN_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?")
# A mark before exactly three digits may group thousands.
_GROUPED = {
    mark: re.compile(rf"[+-]?[1-9]\d{{0,2}}([{mark} ]\d{{3}})+([{other}]\d*)?")
    for mark, other in (",.", ".,")
}
_DECIMAL = {mark: re.compile(rf"[+-]?[\d.,]*[{mark}]\d+([eE][+-]?\d+)?") for mark in ",."}


def column_key(heading: str) -> str:
    """A heading without case, spaces or punctuation: ``"Distance (km)"`` is ``distancekm``."""
    text = unicodedata.normalize("NFKC", heading).replace("°", "deg").casefold()
    return "".join(filter(str.isalnum, text))


@dataclass(frozen=True)
class Table:
    """The recognised columns of a table, by their standard names, as trimmed text."""

    name: str
    separator: str
    headings: dict[str, str]
    cells: dict[str, list[str]]
    lines: list[int]

    def __contains__(self, column: str) -> bool:
        return column in self.cells

    def __len__(self) -> int:
        return len(self.lines)

    def text(self, column: str) -> list[str]:
        """A column's cells; all empty if the table lacks it."""
        return self.cells.get(column) or [""] * len(self)

    def error(self, column: str, row: int, problem: str) -> InputError:
        """An error that names the file, line, column and value."""
        return InputError(
            f"{self.name}, line {self.lines[row]}: {self.headings[column]} "
            f"{self.cells[column][row]!r} {problem}"
        )

    def numbers(self, column: str) -> Floats:
        """A column as numbers: NaN for an empty cell or an absent column."""
        values = np.full(len(self), np.nan)
        for row, cell in enumerate(self.cells.get(column, ())):
            if cell.lower() not in MISSING:
                values[row] = self.number(column, row)
        return values

    def number(self, column: str, row: int) -> float:
        """One cell as a number, read with the table's decimal mark."""
        cell = self.cells[column][row]
        if self._decimal_mark != "," and _PLAIN_NUMBER.fullmatch(cell):
            return float(cell)
        cell = _SECONDS.sub("", cell).translate(_NUMBER_CLUTTER)
        grouping = "." if self._decimal_mark == "," else ","
        if _GROUPED[grouping].fullmatch(cell):
            if self._decimal_mark is None and "," in cell:
                raise self.error(
                    column, row, "may have a decimal comma or a thousands separator; write a point"
                )
            # Where decimals have commas, only a second mark proves that a point groups thousands.
            if grouping == "." and "," not in cell and cell.count(".") == 1:
                raise self.error(
                    column, row, "has a point, but other numbers have a decimal comma; use one mark"
                )
            cell = cell.replace(grouping, "").replace(" ", "")
        cell = cell.replace(",", ".")
        if not _PLAIN_NUMBER.fullmatch(cell):
            raise self.error(column, row, "is not a number")
        return float(cell)

    @cached_property
    def _decimal_mark(self) -> str | None:
        """The mark that some cell proves to be decimal, or None."""
        cells = [cell for column in self.cells.values() for cell in column]
        with_comma = [cell.translate(_NUMBER_CLUTTER) for cell in cells if "," in cell]
        for mark, candidates in ((",", with_comma), (".", cells)):
            for cell in candidates:
                if _DECIMAL[mark].fullmatch(cell) and not _GROUPED[mark].fullmatch(cell):
                    return mark
        # Semicolons are what spreadsheets write where the comma is decimal.
        return (
            "," if self.separator == ";" and any(map(_DECIMAL[","].fullmatch, with_comma)) else None
        )


def read_table(
    source: Any, columns: Synonyms, enough: Callable[[Collection[str]], bool], expected: str
) -> Table:
    """Read a file or DataFrame whose header is the first line with ``enough`` known columns.

    ``columns`` maps each standard name to its spellings, best first, as `column_key` gives them.
    ``expected`` tells a user which columns are needed.
    """
    return parse_table(*named_text(source), columns, enough, expected)


def named_text(source: Any) -> tuple[str, str]:
    """A file's text, or a DataFrame as the CSV that would hold it; and its name for messages."""
    if not is_frame(source):
        return read_text(source), str(source)
    unseen = [name for name in source.index.names if name and name not in source.columns]
    frame = source.reset_index(unseen) if unseen else source.copy(deep=False)
    for name in frame.select_dtypes("timedelta"):
        frame[name] = frame[name].dt.total_seconds()
    # Numbered columns are what pandas gives a file without a header.
    named = any(isinstance(name, str) for name in frame.columns)
    return frame.to_csv(index=False, header=named, lineterminator="\n"), "the DataFrame"


def parse_table(
    text: str,
    name: str,
    columns: Synonyms,
    enough: Callable[[Collection[str]], bool],
    expected: str,
) -> Table:
    """`read_table` for text that is already decoded."""
    lines = text.split("\n")
    header = find_header(lines, columns, enough)
    if header is None:
        first = next((line.strip() for line in lines if line.strip()), None)
        found = "the file is empty" if first is None else f"it starts with {first[:80]!r}"
        raise InputError(f"{name}: no header line with {expected}; {found}")
    start, separator, headings, positions = header
    keys = [column_key(heading) for heading in headings]
    for position in positions.values():
        if keys.count(keys[position]) > 1:
            raise InputError(
                f"{name}, line {start + 1}: two columns are named {headings[position]!r}"
            )
    rows: list[list[str]] = []
    numbers = []
    for number, row in _rows(lines, start + 1, separator, name):
        if _is_decoration(row) or (row[0].startswith("#") and len(row) != len(headings)):
            continue
        if not rows and len(row) == len(headings) and all(map(_UNIT.fullmatch, row)):
            headings = [_with_unit(*both, columns) for both in zip(headings, row, strict=True)]
            positions = _positions(headings, columns)
            continue
        if column_key(row[-1]) == keys[-1] and [column_key(cell) for cell in row] == keys:
            continue  # the header again, where files were joined
        if any(row[len(headings) :]) or (separator == " " and len(row) < len(headings)):
            raise InputError(
                f"{name}, line {number}: {len(row)} values under {len(headings)} headings; "
                "a value is missing, or one holds the separator and needs quotes"
            )
        if row[0].startswith("#") and not row[0][1:].isdigit():
            continue
        rows.append(row + [""] * (len(headings) - len(row)))
        numbers.append(number)
    if not rows:
        raise InputError(f"{name}: the table has a header and no rows")
    return Table(
        name,
        separator,
        {column: headings[position] for column, position in positions.items()},
        {column: [row[position] for row in rows] for column, position in positions.items()},
        numbers,
    )


def find_header(
    lines: Sequence[str], columns: Synonyms, enough: Callable[[Collection[str]], bool]
) -> tuple[int, str, list[str], dict[str, int]] | None:
    """The header's index, separator, headings and the position of each known column."""
    for index, line in enumerate(lines[:_MAX_TITLE_LINES]):
        best = None
        for separator in _SEPARATORS:
            try:
                headings = next(_rows([line.lstrip("#% ")], 0, separator, ""), (0, []))[1]
            except InputError:
                continue
            positions = _positions(headings, columns)
            # A title in prose names columns too, but among many other words.
            prose = (
                separator == " " and len(positions) < 0.6 * len(headings) and index + 1 < len(lines)
            )
            if prose and len(lines[index + 1].split()) != len(headings):
                continue
            if enough(positions) and (best is None or len(positions) > len(best[3])):
                best = (index, separator, headings, positions)
        if best is not None:
            return best
    return None


def _positions(headings: Sequence[str], columns: Synonyms) -> dict[str, int]:
    keys = [column_key(heading) for heading in headings]
    found = {name: [s for s in spellings if s in keys] for name, spellings in columns.items()}
    return {name: keys.index(spellings[0]) for name, spellings in found.items() if spellings}


def _with_unit(heading: str, unit: str, columns: Synonyms) -> str:
    """``distance`` over ``km`` is distance_km, but no unit makes a column into another."""
    joined = f"{heading} {unit}".strip()
    before, after = (set(_positions([text], columns)) for text in (heading, joined))
    return joined if after and before <= after else heading


def _is_decoration(row: list[str]) -> bool:
    """An empty row, a rule or a fence, or a spreadsheet's totals."""
    text = "".join(row)
    return not text.strip("-=:+ ") or text.startswith("```") or row[0].lower() in _SUMMARY_ROWS


def _clean(cell: str) -> str:
    """One spelling for letters that look alike, and nothing that cannot be seen."""
    if cell.isascii() and cell.isprintable():
        return cell.strip()
    cell = unicodedata.normalize("NFKC", cell)
    return "".join(c for c in cell if c.isprintable() or c.isspace()).strip()


def _rows(
    lines: Sequence[str], start: int, separator: str, name: str
) -> Iterator[tuple[int, list[str]]]:
    """The trimmed cells of each row from ``start`` on, with its line number."""
    body = (
        (line.replace("\t", " ").strip() if separator == " " else line) + "\n"
        for line in lines[start:]
    )
    reader = csv.reader(body, delimiter=separator, skipinitialspace=True)
    number = start + 1
    try:
        for row in reader:
            if any("\n" in cell and cell.count(separator) >= len(row) for cell in row):
                raise csv.Error("a quote is never closed")
            yield number, list(map(_clean, row))
            number = start + reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {number}: {error}") from error
