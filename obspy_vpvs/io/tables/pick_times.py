"""The times of a table's picks, put together from the columns that hold their parts."""

from math import isfinite

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.io.tables.reading import Table, column_key
from obspy_vpvs.io.tables.times import HOUR_S, full_year, read_days, read_times


def pick_times(
    table: Table, waves: tuple[str, ...], event: Ints, origin_time: Floats
) -> tuple[list[Floats], Floats]:
    """The time of each row's pick, or of its P and its S; and that of each row's origin."""
    if waves[0]:
        names = ["p_time", "s_time"] if "s_time" in table else ["p_time"]
    else:
        names = ["time" if "time" in table else "travel_time"]
        if "travel_time" in table and _holds_seconds_of_origin(table, "travel_time"):
            names = ["travel_time"]
    if split_origin := "origin_time" not in table and _holds_seconds_of_origin(table, names[0]):
        origin_time = _with_larger_parts(table, "", table.numbers("second"), np.inf)[0]
    # Some tables state the origin only on an event's first row.
    zero = np.where(np.isnan(origin_time), _first_of_event(origin_time, event), origin_time)
    columns = [read_times(table, name) for name in names]
    if not split_origin:
        columns = [_with_larger_parts(table, w, *c) for w, c in zip(waves, columns, strict=False)]
    times = []
    for time, period in columns:
        undated = np.nanmax(np.abs(time), initial=0) < DAY_S * (2 if isfinite(period) else 1)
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
    try:
        year, day = table.numbers("year"), table.numbers("day" if by_month else "day_of_year")
        month = table.numbers("month") if by_month else np.ones(len(table))
    except InputError:  # months by name; the ratio needs no date
        table.notes.append("the year, month and day are not all numbers, so the picks have no date")
        return None
    known = np.isfinite(year + month + day)
    years, which = np.unique(year[known].clip(0, 9999).astype(int), return_inverse=True)
    months = (
        12 * (np.array(list(map(full_year, years)), dtype=int)[which] - 1970) + month[known] - 1
    )
    days = np.full(len(table), np.nan)
    days[known] = months.astype(int).astype("datetime64[M]").astype("datetime64[D]").astype(float)
    wrong = (month < 1) | (month > 12) | (day < 1) | (day > (31 if by_month else 366))
    if wrong.any():
        raise table.error("year", int(wrong.argmax()), "is followed by no valid month and day")
    return DAY_S * (days + day - 1)
