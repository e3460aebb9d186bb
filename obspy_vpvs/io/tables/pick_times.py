"""The times of a table's picks, put together from the columns that hold their parts."""

import re
from math import isfinite

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.phase_names import P, S, parse_phases
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.io.tables.cells import MISSING
from obspy_vpvs.io.tables.pick_columns import has_row_per_station
from obspy_vpvs.io.tables.reading import Table, column_key
from obspy_vpvs.io.tables.serial_dates import may_be_serial, serial_seconds
from obspy_vpvs.io.tables.times import HOUR_S, full_year, read_days, read_times

# As days, an S-P of this is three minutes; as seconds, it puts the source within 20 m.
_S_MINUS_P_IN_DAYS = 0.002
# SeisBench's data sets may state their rate only beside the waveforms; then it is this.
_USUAL_RATE_HZ = 100.0
_LARGEST_DAY = 1e6
_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def pick_times(
    table: Table, waves: tuple[str, ...], event: Ints, origin_time: Floats
) -> tuple[list[Floats], Floats]:
    """The time of each row's pick, or of its P and its S; and that of each row's origin."""
    if waves[0] and not has_row_per_station(table.cells):
        times = _from_samples(table, waves)
        return times, _dated_origin(table, origin_time, times[0])
    if waves[0]:
        names = ["p_time", "s_time"] if "s_time" in table else ["p_time"]
    else:
        names = ["time" if "time" in table else "travel_time"]
        if "travel_time" in table and _holds_seconds_of_origin(table, "travel_time"):
            names = ["travel_time"]
    if split_origin := "origin_time" not in table and _holds_seconds_of_origin(table, names[0]):
        origin_time = _with_larger_parts(table, "", table.numbers("second"), np.inf)[0]
    columns = [read_times(table, name) for name in names]
    columns = _from_days(table, names, [time for time, _ in columns]) or columns
    origin_time = _dated_origin(table, origin_time, columns[0][0])
    # Some tables state the origin only on an event's first row.
    zero = origin_time
    if 0 < np.isnan(zero).sum() < len(zero):
        zero = np.where(np.isnan(zero), _first_of_event(zero, event), zero)
    if not split_origin:
        columns = [_with_larger_parts(table, w, *c) for w, c in zip(waves, columns, strict=False)]
    times = []
    for time, period in columns:
        undated = max(np.nanmax(time, initial=0), -np.nanmin(time, initial=0)) < DAY_S * (
            2 if isfinite(period) else 1
        )
        dated_origin = undated and np.nanmax(zero, initial=0) > DAY_S
        if isfinite(period):
            # A clock passes midnight, or the hour, between an event's picks.
            start = _first_of_event(columns[0][0], event)
            start = np.where(np.isnan(zero), start, zero) if dated_origin else start
            time = time - period * np.nan_to_num(np.round((time - start) / period))
        elif dated_origin:
            time = time + np.nan_to_num(zero)  # seconds after the origin
        times.append(time)
    if len(times) < len(waves):
        times.append(times[0] + table.numbers("s_minus_p"))
    return times, origin_time


def _from_samples(table: Table, waves: tuple[str, ...]) -> list[Floats]:
    """Picks that are given as samples of a record. A negative sample is none."""
    start = read_times(table, "start_time")[0]
    if may_be_serial(start):
        start = serial_seconds(table, "start_time", _precise_days(table, "start_time"))
    for column in (wave + "sample" for wave in waves if table.separator == ";"):
        for row, cell in enumerate(table.cells[column]):
            if _THOUSANDS.fullmatch(cell):
                raise table.error(column, row, "may have a point between its thousands; remove it")
    rate, step = table.numbers("sampling_rate"), table.numbers("sample_interval")
    with np.errstate(all="ignore"):
        step = np.where(rate > 0, 1 / rate, np.where(step > 0, step, np.nan))
        if np.isnan(step).all():
            table.note(
                f"no column gives the sampling rate, so it is taken as {_USUAL_RATE_HZ:g} Hz"
            )
            step[:] = 1 / _USUAL_RATE_HZ
        samples = [table.numbers(wave + "sample") for wave in waves]
        times = [np.where(sample >= 0, start + sample * step, np.nan) for sample in samples]
        untimed = np.any(np.array(samples) >= 0, axis=0) & np.isnan(start + step)
        table.fault_all("start_time", untimed, "or the sampling rate is missing")
        return [time.round(6) for time in times]


def _from_days(table: Table, names: list[str], times: list[Floats]) -> list[tuple[Floats, float]]:
    """The times and their periods, if a spreadsheet saved them in days; S-P tells that."""
    every = np.concatenate(times) if len(times) > 1 else times[0]
    is_dated = may_be_serial(every)
    is_clock = (
        "date" in table and 0 <= np.nanmin(every, initial=0) < np.nanmax(every, initial=0) < 1
    )
    if not (is_dated or is_clock) or any(":" in _first_cell(table, name) for name in names):
        return []
    if "s_minus_p" in table and len(names) == 1:
        steps = np.diff(np.unique(every))  # P from station to station will do
    else:
        steps = _s_minus_p(table, times)
    steps = steps[np.isfinite(steps)]
    if not len(steps) or np.median(np.abs(steps)) > _S_MINUS_P_IN_DAYS:
        return []
    days = {name: _precise_days(table, name) for name in names}
    if is_dated:
        return [(serial_seconds(table, name, days[name]), np.inf) for name in names]
    table.note(f"{table.headings[names[0]]} is read as a spreadsheet's fractions of a day")
    return [(DAY_S * days[name], DAY_S) for name in names]


def _first_cell(table: Table, column: str) -> str:
    return next((cell for cell in table.cells[column] if any(map(str.isdigit, cell))), "")


def _s_minus_p(table: Table, times: list[Floats]) -> Floats:
    """From each P to the S that follows it at its station."""
    if len(times) == 2:
        return times[1] - times[0]
    station = table.labels("station" if "station" in table else "id").codes
    wave = parse_phases(table.labels("phase"))[0]
    order = np.lexsort((wave, times[0], station))
    wave, alike = wave[order], np.diff(station[order]) == 0
    steps: Floats = np.diff(times[0][order])[alike & (wave[:-1] == P) & (wave[1:] == S)]
    return steps


def _precise_days(table: Table, column: str) -> Floats:
    days = table.numbers(column)
    days[(days < 0) | (days > _LARGEST_DAY)] = np.nan
    if np.array_equal(days, days.round(6), equal_nan=True) and np.isfinite(days).any():
        raise table.error(
            column,
            int(np.isfinite(days).argmax()),
            "looks like a spreadsheet's count of days, with too few decimals for a pick; "
            "format the column as yyyy-mm-dd hh:mm:ss.000 and save it again",
        )
    return days


def _dated_origin(table: Table, origin_time: Floats, pick_time: Floats) -> Floats:
    """Origin times in a spreadsheet's days as seconds. Seconds would have picks soon after."""
    if "origin_time" not in table or not may_be_serial(origin_time) or "date" in table:
        return origin_time
    after = (pick_time - origin_time)[np.isfinite(pick_time - origin_time)]
    if ":" in _first_cell(table, "origin_time") or (
        len(after) and 0 <= np.median(after) < HOUR_S / 4
    ):
        return origin_time
    days = np.where(np.isnan(origin_time), np.nan, table.numbers("origin_time"))
    return serial_seconds(table, "origin_time", days)


def _first_of_event(values: Floats, event: Ints) -> Floats:
    """For each row, the first value that its event has."""
    first = np.full(event.max() + 2, np.nan)
    known = np.flatnonzero(np.isfinite(values))[::-1]
    first[event[known]] = values[known]
    return first[event]


def _holds_seconds_of_origin(table: Table, time: str) -> bool:
    """Whether year to second are columns of their own beside a time that counts from them."""
    if not all(part in table for part in ("year", "hour", "minute", "second")):
        return False
    heading = table.headings[time]
    own_clock = "p_minute" in table or "sec" in column_key(heading)
    return heading != table.headings["second"] and not own_clock


def _with_larger_parts(
    table: Table, wave: str, time: Floats, period: float
) -> tuple[Floats, float]:
    """Add the minute, hour and day where columns hold them. S may share those of P."""
    if np.nanmax(time, initial=0) > 2 * DAY_S:
        return time, period
    if not isfinite(period):
        for part, unit, wraps in (("minute", 60.0, HOUR_S), ("hour", HOUR_S, DAY_S)):
            names = [wave + part] * ("p_" + part in table) + [part, "p_" + part]
            if (name := next((name for name in names if name in table), None)) is None:
                break
            time, period = time + unit * table.numbers(name), wraps
    if period == DAY_S and (days := _days(table)) is not None:
        time = time + days
    return time.round(6), period


def _days(table: Table) -> Floats | None:
    if "year" not in table or not ("day_of_year" in table or ("month" in table and "day" in table)):
        return read_days(table, "date") if "date" in table else None
    by_month = "month" in table and "day" in table
    parts = ("year", "month", "day") if by_month else ("year", "day_of_year")
    if any(table.labels(part).each(_is_word, bool).mean() > 0.5 for part in parts):
        # Months by name; the ratio needs no date.
        table.note("the year, month and day are not all numbers, so the picks have no date")
        return None
    year, day = table.numbers("year"), table.numbers(parts[-1])
    month = table.numbers("month") if by_month else np.ones(len(table))
    wrong = (month < 1) | (month > 12) | (day < 1) | (day > (31 if by_month else 366))
    table.fault_all("year", wrong, "is followed by no valid month and day")
    known = np.isfinite(year + month + day) & ~wrong
    years, which = np.unique(year[known].clip(0, 9999).astype(int), return_inverse=True)
    months = (
        12 * (np.array(list(map(full_year, years)), dtype=int)[which] - 1970) + month[known] - 1
    )
    days = np.full(len(table), np.nan)
    days[known] = months.astype(int).astype("datetime64[M]").astype("datetime64[D]").astype(float)
    return DAY_S * (days + day - 1)


def _is_word(cell: str) -> bool:
    return cell.lower() not in MISSING and any(map(str.isalpha, cell))
