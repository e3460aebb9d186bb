"""What the readers of line formats share: fixed columns, dates, and gathering picks by event."""

import re
from array import array
from collections import namedtuple
from collections.abc import Callable, Iterable, Sequence
from datetime import date, datetime, timedelta
from functools import lru_cache
from math import isfinite, nan
from operator import itemgetter
from typing import Any

import numpy as np

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.labels import Labels
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.io.catalogs.columns import NO_EVENT, PickColumns, Picks
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.tables.times import full_year

# The weights of the codes 0 to 3 in HYPO71, Hypoinverse and SEISAN. Higher codes have none.
QUARTERS = (1.0, 0.75, 0.5, 0.25)
_EPOCH = datetime(1970, 1, 1)
_LINES_A_STEP = 10_000
_LARGEST = 1e15  # beyond any time or place


class Card:
    """Fixed columns, as manuals give them: the first and the last, counted from 1.

    >>> Card(station=(1, 4), phase=(6, 6))("ABC IP")
    Fields(station='ABC ', phase='P')
    """

    def __init__(self, **columns: tuple[int, int]) -> None:
        self.width = max(last for _, last in columns.values())
        self._cut = itemgetter(*(slice(first - 1, last) for first, last in columns.values()))
        self._fields: Any = namedtuple("Fields", columns)  # type: ignore[misc]

    def __call__(self, line: str) -> Any:
        return tuple.__new__(self._fields, self._cut(line.ljust(self.width)))

    def cells(self, line: str) -> list[Any]:
        """The cards that stand side by side on a line."""
        return [self(line[i : i + self.width]) for i in range(0, len(line.rstrip()), self.width)]


def fortran(field: str, decimals: int = 0) -> float:
    """A number whose last digits are decimals unless it has a point. Blank is NaN.

    >>> fortran(" 3764", 2), fortran("37.6 ", 2), fortran("  ")
    (37.64, 37.6, nan)
    """
    if not field.strip():
        return nan
    return float(field) if "." in field else int(field) / 10**decimals


def degrees(whole: str, minutes: str, negative: bool) -> float:
    """Degrees, and minutes with two implied decimals."""
    value = fortran(whole) + (fortran(minutes, 2) if minutes.strip() else 0) / 60
    return -value if negative else value


@lru_cache(maxsize=4096)
def midnight(year: int | str, month: int | str, day: int | str) -> float:
    """Seconds since 1970."""
    return (date(full_year(int(year)), int(month), int(day)) - _EPOCH.date()).days * DAY_S


@lru_cache(maxsize=4096)
def minute_of(digits: str) -> float:
    """``[YY]YYMMDDHHMM``, padded with zeros or blanks, as seconds since 1970."""
    text = digits.replace(" ", "0")
    hour, minute = int(text[-4:-2]), int(text[-2:])
    if hour > 24 or minute > 60:
        raise ValueError(digits)
    return midnight(text[:-8], text[-8:-6], text[-6:-4]) + 3600 * hour + 60 * minute


def clock(text: str) -> float:
    """``HH:MM:SS.s`` as seconds. Added, not set: locators write 60.0 seconds and 24 hours."""
    hour, minute, second = text.split(":")
    return 3600 * int(hour) + 60 * int(minute) + float(second)


def moment(day: str, time: str) -> float:
    """``YYYY-MM-DD`` or ``YYYY/MM/DD``, and a `clock`, as seconds since 1970."""
    year, month, day_of_month = day.replace("/", "-").split("-")
    return midnight(year, month, day_of_month) + clock(time)


def iso_time(text: str) -> float:
    """``2019-07-04T16:13:42.98Z`` or ``20190704161342.98`` as seconds since 1970."""
    text = text.strip().removesuffix("Z")
    if ":" not in text:
        return minute_of(text[:12]) + float(text[12:])
    return moment(text[:10], text[11:])


def coded(code: str, weights: Sequence[float]) -> dict[str, Any]:
    """`Gatherer.pick`'s keywords for a weight code. A blank or negative one is 0."""
    number = max(int(code.strip() or 0), 0)
    return {"weight": weights[number] if number < len(weights) else 0.0, "code": number}


def has_line(pattern: str) -> Callable[[str], bool]:
    """A test of whether some line of a text starts with ``pattern``."""
    compiled = re.compile(f"^(?:{pattern})", re.MULTILINE)
    return lambda head: compiled.search(head) is not None


class Gatherer:
    """Takes a file's events and picks as they come, and keeps them as columns."""

    def __init__(self, file: Content) -> None:
        self.file = file
        self.current: int | None = None
        self.origin_time = nan
        self.labels: list[str] = []
        self.hypocentres: list[Sequence[float]] = []
        self._names: dict[tuple[str, ...], int] = {}
        self._numbers = array("d")

    def open(self, label: str = "", *hypocentre: float) -> int:
        """Start an event, with what is known of its time, place, depth in km and magnitude.

        Without a label it is named by its time.
        """
        self.current = len(self.labels)
        self.labels.append(label)
        self.hypocentres.append([*hypocentre, nan, nan, nan, nan, nan][:5])
        self.origin_time = self.hypocentres[-1][0]
        return self.current

    def close(self) -> None:
        """End the event, so that picks under an unreadable header do not join it."""
        self.current, self.origin_time = None, nan

    def pick(
        self,
        station: str,
        phase: str,
        time: float,
        *,
        network: str = "",
        location: str = "",
        channel: str = "",
        mode: str = "",
        void: str = "",
        uncertainty: float = nan,
        weight: float = nan,
        distance_km: float = nan,
        probability: float = nan,
        code: float = nan,
    ) -> None:
        """Add a pick to the open event."""
        if self.current is None:
            raise ValueError("no event is open")
        key = network, station, phase, mode, location, channel, void
        name = self._names.setdefault(key, len(self._names))
        self._numbers.extend(
            (self.current, name, time, uncertainty, weight, distance_km, probability, code)
        )

    def read(self, take: Callable[[str], object], lines: Iterable[str] | None = None) -> None:
        """Give ``take`` each line. One at which it raises is noted, and costs only itself."""
        skipped, size = [], 0
        for number, line in enumerate(self.file.lines() if lines is None else lines, 1):
            try:
                take(line)
            except (ValueError, IndexError, OverflowError):
                skipped.append(f"line {number} ({line.strip()[:60]!r})")
            size += len(line) + 1
            if not number % _LINES_A_STEP:
                self.file.advance(size)
                size = 0
        if skipped and not self.labels and not self._numbers:
            raise InputError(f"{self.file.name}: no event can be read, from {skipped[0]} on")
        self.file.skipped("unreadable lines", skipped)

    def columns(self) -> PickColumns:
        """All that was gathered."""
        rows = np.frombuffer(self._numbers, dtype=float).reshape(-1, 8).T.copy()
        rows[np.abs(rows) > _LARGEST] = nan
        event, name = rows[:2].astype(np.intp)
        time, uncertainty, weight, distance_km, probability, code = rows[2:]
        network, station, phase, mode, location, channel, void = (
            Labels([names[i] for names in self._names], name).renamed(str.strip) for i in range(7)
        )
        hypocentres = np.array(self.hypocentres, dtype=float).reshape(-1, 5)
        hypocentres[np.abs(hypocentres) > _LARGEST] = nan
        first = np.full(len(self.labels) + 1, nan)  # the last is that of NO_EVENT
        np.fmin.at(first, event, time)
        start = np.where(np.isnan(hypocentres[:, 0]), first[:NO_EVENT], hypocentres[:, 0])
        labels = [a or _time_label(b) for a, b in zip(self.labels, start.tolist(), strict=True)]
        picks = Picks(
            network, station, phase, time.round(6), uncertainty, mode, np.zeros(len(time), bool),
            weight, distance_km, probability, location, channel, void, code,
        )  # fmt: skip
        hypocentres[:, 0] = hypocentres[:, 0].round(6)
        return PickColumns(labels, hypocentres, event, picks)


def _time_label(seconds: float) -> str:
    if not isfinite(seconds) or not -6e10 < seconds < 2.5e11:
        return "undated"
    return (_EPOCH + timedelta(seconds=seconds)).strftime("%Y%m%dT%H%M%S.%f")[:-4]
