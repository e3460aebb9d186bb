"""Times in a table's column, however they are spelled."""

import re
from contextlib import suppress
from datetime import date
from functools import lru_cache

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.io.tables.cells import (
    MISSING,
    Block,
    Cells,
    Parsed,
    as_numpy,
    plain_numbers,
    selected,
)
from obspy_vpvs.io.tables.reading import Table
from obspy_vpvs.io.tables.serial_dates import may_be_serial, serial_seconds

HOUR_S = 3600.0
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
_EPOCH = date(1970, 1, 1).toordinal()
_LAST_SECOND = 2.5e11
_CLOCK = re.compile(
    r"""(?:(?P<day>.*?)[t\s_,]+)??
    (?P<first>\d{1,2}):(?P<second>\d{1,2})(?::(?P<third>\d{1,2}))?(?P<fraction>[.,]\d*)?
    \s*(?:(?P<half>[ap])\.?m\.?)?
    \s*(?:z|utc|gmt)?\s*(?:(?P<sign>[+-])(?P<hours>\d\d):?(?P<minutes>\d\d)?)?""",
    re.VERBOSE,
)
_COMPACT = re.compile(r"((?:19|20)\d\d[01]\d[0-3]\d)[t _]?(\d\d)(\d\d)(\d\d(?:[.,]\d*)?z?)")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*[.,]?\s*")
# Where an ISO time has its century, its colons, and the tens of its seconds.
_ISO_PLACES, _ISO_LENGTH = (0, 1, 13, 16, 17), 19
_SERIAL_DAY = re.compile(r"(\d{5})([.,]\d*)?", re.ASCII)
_NO_DATE = "has no valid date; write it as 2024-01-31"
# What programs write for "no pick" in a column of dates.
_NO_TIME = re.compile(r"-(1|9+|12345)(\.0*)?")


def full_year(year: int) -> int:
    """Two digits mean a year from 1950 to 2049.

    >>> full_year(95), full_year(9), full_year(1906)
    (1995, 2009, 1906)
    """
    return year if year >= 100 else year + (1900 if year >= 50 else 2000)


def read_times(table: Table, column: str, date_column: str = "date") -> tuple[Floats, float]:
    """Seconds since 1970 (UTC unless a cell names an offset), and the period after which they wrap.

    The period is infinite for dates and plain seconds, a day for ``12:30:05.1`` and an hour for
    ``30:05.1``. Times of day take their date from ``date_column`` if the table has it.
    """
    if column not in table:
        return np.broadcast_to(np.nan, len(table)), np.inf
    cells = Cells.of(table.cells[column])
    if cells.numbers is not None and _are_plain(cells.numbers).all():
        return cells.numbers.round(6), np.inf
    dated: list[Bools] = []

    def plain_times(block: Block) -> Parsed:
        values, done = _iso_times(block)
        dated.append(done)
        if done.all():
            return values, done
        numbers, plain = plain_numbers(block, table.decimal_mark or ".")
        return np.where(done, values, numbers), done | (plain & _are_plain(numbers))

    seconds, unread = cells.parsed(plain_times)
    # Each row's period; 0 for plain seconds.
    periods = np.zeros(len(table), dtype=np.float32)
    periods[np.concatenate([*dated, np.zeros(0, dtype=bool)])], periods[unread] = np.inf, np.nan
    days: dict[int, tuple[str, str]] = {}
    flagged = []
    for row in unread.tolist():
        text = table.cells[column][row].lower()
        if text in MISSING:
            continue
        if compact := _COMPACT.fullmatch(text):
            text = "{} {}:{}:{}".format(*compact.groups())
        if ":" not in text:
            seconds[row] = table.number(column, row)
            if abs(seconds[row]) > _LAST_SECOND:
                problem = "is too large for seconds; is it in milliseconds?"
                seconds[row] = table.fault(column, row, problem)
            if _NO_TIME.fullmatch(text):
                flagged.append(row)
            else:
                periods[row] = 0.0
            continue
        clock = _CLOCK.fullmatch(text)
        if clock is None:
            table.fault(column, row, "is not a time; write it as 2024-01-31T12:30:05.12")
            continue
        seconds[row], period = _clock_seconds(clock, table, column, row)
        periods[row] = np.inf if clock["day"] else period
        if clock["day"]:
            days[row] = column, clock["day"]
        elif period == DAY_S and date_column in table:
            days[row] = date_column, table.cells[date_column][row].lower().partition(" 00:00")[0]
    periods[np.isnan(seconds)] = np.nan
    period = max((0.0, np.inf, DAY_S, HOUR_S), key=lambda one: np.sum(periods == one))
    if (unlike := (periods != period) & ~np.isnan(periods)).any():
        usual = table.lines[int((periods == period).argmax())]
        table.fault_all(column, unlike, f"is written unlike the time on line {usual}")
    if period or np.isnan(periods).all():
        seconds[flagged] = np.nan
    seconds[list(days)] += _midnights(table, days)
    return seconds.round(6, out=seconds), period or np.inf


def _are_plain(seconds: Floats) -> Bools:
    """Longer numbers may be dates without marks, and negative ones flags."""
    return ~((seconds < 0) | (seconds > _LAST_SECOND))


def _iso_times(block: Block) -> Parsed:
    """The ISO times with seconds, if all of them have a zone or none has."""
    import pyarrow as pa
    import pyarrow.compute as pc

    offsets = np.frombuffer(block.buffers()[1], np.int32)[block.offset :][: len(block) + 1]
    written = bytes(block.buffers()[2] or b"")
    letters = np.frombuffer(written + bytes(_ISO_LENGTH), np.uint8)
    first, second, colon, other_colon, tens = (letters[at:][offsets[:-1]] for at in _ISO_PLACES)
    century = 10 * (first.astype(int) - ord("0")) + second - ord("0")
    plain = (np.diff(offsets) >= _ISO_LENGTH) & (century >= 19) & (century <= 21)
    plain &= (colon == ord(":")) & (other_colon == ord(":")) & (tens < ord("6"))
    text, seconds = selected(block, plain), np.full(len(block), np.nan)
    if b"/" in written:
        text = pc.replace_substring(text, "/", "-", max_replacements=2)
    for zone in None, "UTC":
        with suppress(pa.ArrowInvalid):
            # A failure is slow for each cell, so one cell tries the zone first.
            text[:1].cast(kind := pa.timestamp("ns", zone))
            seconds[plain] = (as_numpy(text.cast(kind), np.int64) + 500) // 1000 / 1e6
            return seconds, plain
    return seconds, np.zeros_like(plain)


def read_days(table: Table, column: str) -> Floats:
    """The midnights of a column of dates, in seconds since 1970."""
    dates = table.labels(column).renamed(lambda cell: cell.lower().partition(" 00:00")[0])
    first_rows = np.unique(dates.codes, return_index=True)[1].tolist()
    days = {row: (column, dates[row]) for row in first_rows if dates[row] not in MISSING}
    seconds = np.full(len(table), np.nan)
    seconds[list(days)] = _midnights(table, days)
    midnights: Floats = seconds[first_rows][dates.codes]
    table.fault_all(column, np.isnan(midnights) & ~dates.each(MISSING.__contains__, bool), _NO_DATE)
    return midnights


def _midnights(table: Table, days: dict[int, tuple[str, str]]) -> list[float]:
    day_first, seconds = _day_comes_first(table, days), []
    for row, (source, text) in days.items():
        if (serial := _SERIAL_DAY.fullmatch(text)) and may_be_serial(
            day := np.array([float(serial[1])])
        ):
            seconds.append(serial_seconds(table, source, day)[0])
            continue
        try:
            seconds.append(DAY_S * _day_number(text, day_first))
        except (ValueError, OverflowError):
            seconds.append(table.fault(source, row, _NO_DATE))
    return seconds


def _clock_seconds(
    clock: re.Match[str], table: Table, column: str, row: int
) -> tuple[float, float]:
    fraction = float("0." + (clock["fraction"] or ".")[1:])
    first, second = int(clock["first"]), int(clock["second"])
    if clock["third"] is None:
        if clock["day"] or not clock["fraction"]:
            problem = "has no seconds; a spreadsheet may have dropped them"
            return table.fault(column, row, problem), DAY_S
        return 60 * first + second + fraction, HOUR_S
    if first > 24 or second > 59 or int(clock["third"]) > 60:
        return table.fault(column, row, "is not a time of day"), DAY_S
    if clock["half"]:
        first = first % 12 + 12 * (clock["half"] == "p")
    offset = 3600 * int(clock["hours"] or 0) + 60 * int(clock["minutes"] or 0)
    offset *= -1 if clock["sign"] == "-" else 1
    return 3600 * first + 60 * second + int(clock["third"]) + fraction - offset, DAY_S


@lru_cache(maxsize=4096)
def _parts(text: str) -> list[str]:
    return re.findall(r"\d+|[a-z]{3,}", _WEEKDAY.sub("", text))


def _day_comes_first(table: Table, days: dict[int, tuple[str, str]]) -> bool:
    """Whether 01/02/2024 is in February, as some date of the column must prove."""
    doubtful = None
    for row, (source, text) in days.items():
        parts = _parts(text)
        if len(parts) == 3 and "".join(parts).isdigit() and len(parts[0]) <= 2:
            if len(parts[2]) != 4:
                table.fault(source, row, "has a two-digit year; write it as 2024-01-31")
                continue
            first, second = int(parts[0]), int(parts[1])
            if first > 12 or second > 12 or "." in text:
                return second <= 12
            if first != second:
                doubtful = doubtful or (source, row)
    if doubtful:
        raise table.error(*doubtful, "may be day/month or month/day; write it as 2024-01-31")
    return True


@lru_cache(maxsize=4096)
def _day_number(text: str, day_first: bool) -> int:
    parts = _parts(text)
    if len(parts) == 1 and len(parts[0]) == 8:
        parts = [parts[0][:4], parts[0][4:6], parts[0][6:]]
    if len(parts) == 2 and len(parts[1]) == 3 and 1 <= int(parts[1]) <= 366:
        return date(int(parts[0]), 1, 1).toordinal() + int(parts[1]) - 1 - _EPOCH
    first, second, third = parts
    if len(first) == 4 and first.isdigit():
        year, month, day = first, second, third
    elif second.isalpha() or (day_first and first.isdigit()):
        day, month, year = first, second, third
    else:
        month, day, year = first, second, third
    if len(year) != 4:
        raise ValueError(year)
    number = int(month) if month.isdigit() else _MONTHS.index(month[:3]) + 1
    return date(int(year), number, int(day)).toordinal() - _EPOCH
