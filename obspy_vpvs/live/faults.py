"""Count faults in the data, and log them without flooding."""

import logging
import time
from collections import Counter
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
    """Counts every fault, and logs each kind at most once a minute for each stream."""

    def __init__(self) -> None:
        self.counts: Counter[str] = Counter()
        self._last: dict[tuple[str, str], tuple[float, int]] = {}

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
        when = "" if time_s is None else f" at {utc_text(time_s)}"
        more = f" (and {passed_over} more since the last report)" if passed_over else ""
        log.warning("%s: %s%s: %s%s", stream, kind, when, detail, more)
