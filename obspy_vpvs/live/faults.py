"""Count faults in the data, and log them without flooding."""

import logging
import time
from collections import Counter
from collections.abc import Callable
from datetime import datetime, timedelta

log = logging.getLogger("obspy_vpvs.live")

_REPEAT_S = 60.0
_MAX_REMEMBERED = 100_000


def utc_text(time_s: float) -> str:
    """A POSIX time as ISO 8601, to the millisecond.

    >>> utc_text(86400.25)
    '1970-01-02T00:00:00.250Z'
    """
    try:
        moment = datetime(1970, 1, 1) + timedelta(seconds=time_s)
    except OverflowError:
        return f"{time_s:g} s"
    return moment.isoformat(timespec="milliseconds") + "Z"


class FaultLog:
    """Counts every fault, and logs each kind at most once a minute for each stream.

    What is wrong with a sensor itself is said a single time, through ``once``. ``lasting`` has
    those messages, by stream and kind.
    """

    def __init__(self, once: Callable[[str], None] = log.warning) -> None:
        self.counts: Counter[str] = Counter()
        self.lasting: dict[tuple[str, str], str] = {}
        self.given_hint: str | None = None
        self._once = once
        self._last: dict[tuple[str, str], tuple[float, int]] = {}

    def report_once(self, stream: str, kind: str, detail: str, time_s: float) -> None:
        """Note a fault that will last, unless it was noted before."""
        if (stream, kind) not in self.lasting and len(self.lasting) < _MAX_REMEMBERED:
            self.counts[kind] += 1
            self.lasting[stream, kind] = _text(stream, kind, detail, time_s)
            self._once(self.lasting[stream, kind])

    def hint(self, text: str) -> None:
        """Give advice, unless some was given before. It counts as no fault."""
        if self.given_hint is None:
            self.given_hint = text
            self._once(text)

    def take_over(self, kept: "KeptFaults") -> None:
        """Say and count what a worker found."""
        self.counts += kept.counts
        self.lasting |= kept.lasting
        for text in kept.lasting.values():
            self._once(text)
        if kept.given_hint:
            self.hint(kept.given_hint)
        for text, count in kept.first.values():
            log.warning("%s%s", text, f" (and {count - 1} more)" if count > 1 else "")

    def report(self, stream: str, kind: str, detail: str, time_s: float | None = None) -> None:
        """Note one fault of ``kind``, at data time ``time_s``."""
        self.counts[kind] += 1
        now = time.monotonic()
        logged, passed_over = self._last.get((stream, kind), (now - 2 * _REPEAT_S, 0))
        if now - logged < _REPEAT_S:
            self._last[stream, kind] = logged, passed_over + 1
            return
        if len(self._last) >= _MAX_REMEMBERED:
            self._last.clear()
        self._last[stream, kind] = now, 0
        more = f" (and {passed_over} more since the last report)" if passed_over else ""
        log.warning("%s%s", _text(stream, kind, detail, time_s), more)


class KeptFaults(FaultLog):
    """Says nothing, since a worker's log reaches nobody.

    ``first`` has the first message of each stream and kind, and how many there were.
    """

    def __init__(self) -> None:
        super().__init__(once=_say_nothing)
        self.first: dict[tuple[str, str], tuple[str, int]] = {}

    def report(self, stream: str, kind: str, detail: str, time_s: float | None = None) -> None:
        self.counts[kind] += 1
        text, count = self.first.get((stream, kind)) or (_text(stream, kind, detail, time_s), 0)
        self.first[stream, kind] = text, count + 1


def _say_nothing(text: str) -> None:
    pass


def _text(stream: str, kind: str, detail: str, time_s: float | None) -> str:
    when = "" if time_s is None else f" at {utc_text(time_s)}"
    return f"{stream}: {kind}{when}: {detail}"
