"""Tables as people and spreadsheets save them: any separator, decimal mark and title lines."""

import csv
import re
import unicodedata
from array import array
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.labels import Labels
from obspy_vpvs.core.records import number_or_nan
from obspy_vpvs.core.wording import counted
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.files import decode, is_frame, open_binary
from obspy_vpvs.io.tables.cells import MISSING, Cells, block_of, clean, matching, plain_numbers
from obspy_vpvs.io.tables.parquet import is_parquet, parquet_frame
from obspy_vpvs.io.tables.splitting import literal, plain_lines, split_columns

Synonyms = Mapping[str, Sequence[str]]

_SEPARATORS = (",", ";", "\t", "|", " ")
_MAX_TITLE_LINES = 100
# An event's number, or a spreadsheet's error value.
_NO_COMMENT = re.compile(r"#(?:\d+|N/A|(?:DIV/0|VALUE|REF|NUM|NULL)!|NAME\?)")
_SUMMARY_ROWS = ("total", "totals", "total:", "sum", "mean", "average")
# Units and totals stand within this many bytes of a table's ends. Between them, Arrow splits a
# block of plain rows in one go.
_EDGE, _BLOCK = 2000, 1 << 19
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
    cells: dict[str, Any]  # Cells, or lists
    lines: Sequence[int]
    notes: list[str] = field(default_factory=list)
    # Where a bad line is no error: what is wrong with each, by its number.
    faults: dict[int, str] | None = None

    def __contains__(self, column: str) -> bool:
        return column in self.cells

    def __len__(self) -> int:
        return len(self.lines)

    def text(self, column: str) -> list[str]:
        """A column's cells; all empty if the table lacks it."""
        return list(self.labels(column))

    def labels(self, column: str) -> Labels:
        """`text`, for a column whose cells recur."""
        return (
            Cells.of(self.cells[column]).labels() if column in self else Labels.same("", len(self))
        )

    def note(self, text: str) -> None:
        """Note something, once."""
        if text not in self.notes:
            self.notes.append(text)

    def error(self, column: str, row: int, problem: str) -> InputError:
        """An error that names the file, line, column and value."""
        return InputError(f"{self.name}, line {self.lines[row]}: {self._say(column, row, problem)}")

    def fault(self, column: str, row: int, problem: str) -> float:
        """NaN for a cell that spoils only its own row; or `error`, where no row may be bad."""
        if self.faults is None:
            raise self.error(column, row, problem)
        self.faults.setdefault(self.lines[row], self._say(column, row, problem))
        return np.nan

    def fault_all(self, column: str, wrong: Bools, problem: str) -> None:
        """`fault` for each row at which ``wrong`` is true."""
        for row in np.flatnonzero(wrong).tolist():
            self.fault(column, row, problem)

    def _say(self, column: str, row: int, problem: str) -> str:
        return f"{self.headings[column]} {self.cells[column][row][:80]!r} {problem}"

    def without_faults(self) -> "Table":
        """The rows in which nothing was found wrong."""
        kept = ~np.isin(self.lines, list(self.faults or ()))
        cells = {name: Cells.of(column).only(kept) for name, column in self.cells.items()}
        return replace(
            self, cells=cells, lines=array("i", np.asarray(self.lines, np.intc)[kept].tobytes())
        )

    def numbers(self, column: str) -> Floats:
        """A column as numbers: NaN for an empty cell or an absent column."""
        cells = Cells.of(self.cells.get(column, ()))
        if cells.numbers is not None and not np.isinf(cells.numbers).any():
            return cells.numbers.copy()
        if not len(cells):
            return np.full(len(self), np.nan)
        values, unread = cells.parsed(lambda block: plain_numbers(block, self.decimal_mark or "."))
        for row in unread.tolist():
            if cells[row].lower() not in MISSING:
                values[row] = self.number(column, row)
        return values

    def number(self, column: str, row: int) -> float:
        """One cell as a number, read with the table's decimal mark."""
        cell = self.cells[column][row]
        if self.decimal_mark != "," and _PLAIN_NUMBER.fullmatch(cell):
            return float(cell)
        cell = _SECONDS.sub("", cell).translate(_NUMBER_CLUTTER)
        grouping = "." if self.decimal_mark == "," else ","
        if _GROUPED[grouping].fullmatch(cell):
            if self.decimal_mark is None and "," in cell:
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
            return self.fault(column, row, "is not a number")
        return float(cell)

    @cached_property
    def decimal_mark(self) -> str | None:
        """The mark that some cell proves to be decimal, or None."""
        texts = [cells for cells in map(Cells.of, self.cells.values()) if cells.numbers is None]

        def holding(mark: str) -> Iterator[str]:
            return (
                cell.translate(_NUMBER_CLUTTER) for text in texts for cell in text.holding(mark)
            )

        if not any(holding(",")):
            return "."
        for mark in ",.":
            for cell in holding(mark):
                if _DECIMAL[mark].fullmatch(cell) and not _GROUPED[mark].fullmatch(cell):
                    return mark
        # Semicolons are what spreadsheets write where the comma is decimal.
        proven = self.separator == ";" and any(map(_DECIMAL[","].fullmatch, holding(",")))
        return "," if proven else None


def read_table(
    source: Any, columns: Synonyms, enough: Callable[[Collection[str]], bool], expected: str
) -> Table:
    """Read a file or DataFrame whose header is the first line with ``enough`` known columns.

    ``columns`` maps each standard name to its spellings, best first, as `column_key` gives them;
    one with an underscore must be met to the letter.
    ``expected`` tells a user which columns are needed.
    """
    table = parse_table(*named_text(source), columns, enough, expected)
    for note in table.notes:
        warn(f"{table.name}: {note}")
    return table


def table_text(data: bytes, name: str) -> str:
    """A file's content as text; a Parquet file as the CSV that would hold it."""
    return named_text(parquet_frame(data, name))[0] if is_parquet(data) else decode(data, name)


def named_text(source: Any) -> tuple[str, str]:
    """`table_text` of a file, or a DataFrame as the CSV that would hold it; and its name."""
    if not is_frame(source):
        source = loaded(source)
        with open_binary(source) as stream:
            return table_text(stream.read(), str(source)), str(source)
    unseen = [name for name in source.index.names if name and name not in source.columns]
    frame = source.reset_index(unseen) if unseen else source.copy(deep=False)
    for name in frame.select_dtypes("timedelta"):
        frame[name] = frame[name].dt.total_seconds()
    # Numbered columns are what pandas gives a file without a header.
    named = any(isinstance(name, str) for name in frame.columns)
    return frame.to_csv(index=False, header=named, lineterminator="\n"), "the DataFrame"


def parse_table(
    text: str | bytes,
    name: str,
    columns: Synonyms,
    enough: Callable[[Collection[str]], bool],
    expected: str,
    given: tuple[str, list[str]] | None = None,
    *,
    faults: dict[int, str] | None = None,
) -> Table:
    """`read_table` for decoded text, or for that text as UTF-8.

    Without a header, a separator and headings are ``given``.
    With ``faults``, a bad line is entered there, and is no error.
    """
    data = text.encode(errors="replace") if isinstance(text, str) else text
    ends = [match.end() for match in islice(re.finditer(b"\n", data), _MAX_TITLE_LINES + 1)]
    lines = (data[: ends[-1]] if len(ends) > _MAX_TITLE_LINES else data).decode().split("\n")
    header = (-1, *given, {}) if given else find_header(lines, columns, enough)
    if header is None:
        first = next((line.strip() for line in lines if line.strip()), None)
        found = "the file is empty" if first is None else f"it starts with {first[:80]!r}"
        raise InputError(f"{name}: no header line with {expected}; {found}")
    start, separator, headings, _ = header
    body, line = _Body(name, separator, headings, columns, faults), start + 1
    for column, position in body.positions.items():
        names = headings if "_" in _spelling(headings, columns[column]) else body.keys
        if names.count(names[position]) > 1:
            raise InputError(f"{name}, line {line}: two columns are named {headings[position]!r}")
    for block, at_edge in _blocks(data, [0, *ends, len(data)][line]):
        if at_edge or not (n_lines := body.add_plain(block, line)):
            body.add(block.decode(), line)
            n_lines = block.count(b"\n")
        line += n_lines
    if not body.lines and not faults:
        raise InputError(f"{name}: the table has a header and no rows")
    named = {column: body.headings[position] for column, position in body.positions.items()}
    cells = {column: body.cells[position] for column, position in body.positions.items()}
    return Table(name, separator, named, cells, body.lines, body.notes, faults)


def _blocks(text: bytes, start: int) -> Iterator[tuple[bytes, bool]]:
    """Whole lines from ``start`` on, and whether they are at an end of the table."""
    size = _EDGE
    while start < len(text):
        last = len(text) - start <= 2 * _EDGE
        end = len(text) if last else min(start + size, len(text) - _EDGE)
        end = text.find(b"\n", end) + 1 or len(text)
        quotes = text.count(b'"', start, end) if text.find(b'"', start, end) >= 0 else 0
        while quotes % 2 and end < len(text):  # a quoted cell may hold line ends
            before, end = end, text.find(b"\n", end + _EDGE) + 1 or len(text)
            quotes += text.count(b'"', before, end)
        yield text[start:end], size == _EDGE or end == len(text)
        start, size = end, _BLOCK


class _Body:
    """The rows below a header, gathered into columns."""

    def __init__(
        self,
        name: str,
        separator: str,
        headings: list[str],
        columns: Synonyms,
        faults: dict[int, str] | None,
    ) -> None:
        self.name, self.separator, self.columns, self.faults = name, separator, columns, faults
        self.keys = [column_key(heading) for heading in headings]
        self.lines, self.notes = array("i"), list[str]()
        self._set_headings(headings)
        # How the first cell of any row but one of values starts.
        words = "|".join([*_SUMMARY_ROWS, literal(headings[0][:100])])
        self._odd = rf"(?is:[\s\pZ]*(?:[#%`].*|(?:{words}|[-=:+ ]*)[\s\pZ]*))"

    def _set_headings(self, headings: list[str]) -> None:
        self.headings, self.positions = headings, _positions(headings, self.columns)
        self.cells = {position: Cells() for position in self.positions.values()}

    def add_plain(self, block: bytes, line: int) -> int:
        """Add lines that are all whole rows of values, or else nothing. Say how many."""
        lines, width = plain_lines(block, self.separator), len(self.headings)
        columns = lines and split_columns(lines, self.separator, width, {0, *self.cells})
        if not lines or not columns:
            return 0
        odd = np.flatnonzero(matching(columns[0], self._odd)).tolist()
        texts = lines.decode().split("\n") if odd else []
        if not all(self._has_values([*map(clean, texts[i].split(self.separator))]) for i in odd):
            return 0
        for position, column in self.cells.items():
            column.extend(columns[position])
        n_rows = len(columns[0])
        self.lines.frombytes(np.arange(line + 1, line + n_rows + 1, dtype=np.intc).tobytes())
        return n_rows

    def add(self, block: str, line: int) -> None:
        """Add lines one by one."""
        rows: list[list[str]] = []
        width, last = len(self.headings), line + block.rstrip().count("\n")
        for number, row in self._split(block.split("\n"), line):
            if not self._has_values(row):
                continue
            if not self.lines and len(row) == width and all(map(_UNIT.fullmatch, row)):
                units = zip(self.headings, row, strict=True)
                self._set_headings([_with_unit(*both, self.columns) for both in units])
                continue
            # Trailing cells may be left off, but one word alone is no row of picks.
            least = width if self.separator == " " else 1 if self.faults is None else 2
            if any(row[width:]) or len(row) < least:
                self._fault(
                    number,
                    f"{counted(len(row), 'value')} under {width} headings; "
                    "a value is missing, or one holds the separator and needs quotes",
                )
                continue
            row += [""] * (width - len(row))
            if row[0].lower() in _SUMMARY_ROWS and number > last - 3 and self._sums_up(row, rows):
                self.notes.append(f"line {number} sums up the rows above it, so is passed over")
                continue
            rows.append(row)
            self.lines.append(number)
        for position, column in self.cells.items():
            column.extend(block_of([row[position] for row in rows]))

    def _fault(self, number: int, problem: str) -> None:
        if self.faults is None:
            raise InputError(f"{self.name}, line {number}: {problem}")
        self.faults[number] = problem

    def _split(self, lines: list[str], start: int) -> list[tuple[int, list[str]]]:
        """`_rows`. Where a stray quote joins lines, each is taken alone."""
        try:
            return list(_rows(lines, start, self.separator, self.name))
        except InputError:
            if self.faults is None:
                raise
        rows: list[tuple[int, list[str]]] = []
        for before, line in enumerate(lines, start):
            if line.count('"') % 2 or len(line) > csv.field_size_limit() - 1:
                self._fault(before + 1, "a quote is never closed, or the line is too long")
            else:
                rows += _rows([line], before, self.separator, self.name)
        return rows

    def _has_values(self, row: list[str]) -> bool:
        """As against an empty row, a rule, a fence, a comment, totals or the header again."""
        text = "".join(row)
        if not text.strip("-=:+ ") or text.startswith("```"):
            return False
        if row[0].startswith("#"):
            return bool(_NO_COMMENT.fullmatch(row[0])) and len(row) == len(self.headings)
        if row[0].lower() in _SUMMARY_ROWS:
            # SUM and MEAN are also the names of stations.
            of_stations = 0 in (self.positions.get("station"), self.positions.get("id"))
            named = of_stations and row[0].lower() in ("sum", "mean") and len(row) == len(self.keys)
            phase = row[self.positions.get("phase", 0) % len(row)]
            return named and bool(phase) and any(map(str.isdigit, "".join(row[1:])))
        return column_key(row[-1]) != self.keys[-1] or list(map(column_key, row)) != self.keys

    def _sums_up(self, row: list[str], rows: list[list[str]]) -> bool:
        """Whether each cell after the first is the sum, or else the mean, of those above it."""
        for position, column in self.cells.items():
            if position and row[position]:
                cells = [*column, *(other[position] for other in rows), row[position]]
                *above, value = (number_or_nan(cell.replace(",", ".")) for cell in cells)
                known = [number for number in above if not np.isnan(number)]
                total = sum(known) / (len(known) or 1 if row[0].lower() == "mean" else 1)
                decimals = len(row[position].replace(",", ".").partition(".")[2])
                if len(known) < 2 or not abs(value - total) <= max(10.0**-decimals, 1e-6):
                    return False
        return True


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
    at = _by_spelling(headings)
    found = {name: next(filter(at.__contains__, names), "") for name, names in columns.items()}
    return {name: at[spelling] for name, spelling in found.items() if spelling}


def _spelling(headings: Sequence[str], spellings: Sequence[str]) -> str:
    return next(filter(_by_spelling(headings).__contains__, spellings))


def _by_spelling(headings: Sequence[str]) -> dict[str, int]:
    """The first position of each heading, under its key and as it is written."""
    last_first = list(enumerate(headings))[::-1]
    return {name: i for i, heading in last_first for name in (heading, column_key(heading))}


def _with_unit(heading: str, unit: str, columns: Synonyms) -> str:
    """``distance`` over ``km`` is distance_km, but no unit makes a column into another."""
    joined = f"{heading} {unit}".strip()
    before, after = (set(_positions([text], columns)) for text in (heading, joined))
    return joined if after and before <= after else heading


def _rows(
    lines: Sequence[str], start: int, separator: str, name: str
) -> Iterator[tuple[int, list[str]]]:
    """The trimmed cells of each row, with its line number; ``start`` lines lie before."""
    body = (
        (line.replace("\t", " ").strip() if separator == " " else line) + "\n" for line in lines
    )
    reader = csv.reader(body, delimiter=separator, skipinitialspace=True)
    number = start + 1
    try:
        for row in reader:
            if any("\n" in cell and cell.count(separator) >= len(row) for cell in row):
                raise csv.Error("a quote is never closed")
            yield number, list(map(clean, row))
            number = start + reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"{name}, line {number}: {error}") from error
