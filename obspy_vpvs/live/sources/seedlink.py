"""Packets from a SeedLink server, for as long as it takes: reconnect, and resume."""

import threading
import time
from collections import deque
from collections.abc import Generator, Iterable, Iterator

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.live.faults import log
from obspy_vpvs.live.packets import Delivery, Position
from obspy_vpvs.live.resuming.positions import Reconnection
from obspy_vpvs.live.sources.patterns import Selection

_TICK_S = 0.05
# When this many packets wait, reading stops and the server holds the rest.
_BATCH = 300
_LONGEST_PAUSE_S = 0.5
_FIRST_DELAY_S = 0.5
_LONGEST_DELAY_S = 30.0
_LASTING_S = 30.0


def back_off() -> Iterator[float]:
    """Seconds to wait after each failure in a row."""
    delay = _FIRST_DELAY_S
    while True:
        yield delay
        delay = min(2 * delay, _LONGEST_DELAY_S)


class SeedLinkSource:
    """Reads in a thread of its own, so that no stalled socket can hold up a stop or a report."""

    is_live = True

    def __init__(
        self, address: str, selection: Selection, *, protocol: int | None, timeout_s: float
    ) -> None:
        try:
            from obspy_vpvs.live.sources.connection import Connection
        except ImportError as error:
            raise InputError(
                f"SeedLink needs the 'live' extra: pip install 'obspy-vpvs[live]' ({error})"
            ) from error
        self._address = address.strip().removeprefix("seedlink://")
        # The client would take a missing host for localhost.
        if self._address[:1] in ("", ":", "@") or "/" in self._address or "[]" in self._address:
            raise InputError(f"{address!r} is not a server: write HOST:PORT")
        self._new_connection = lambda: Connection.to(self._address, protocol, timeout_s)
        try:
            self._new_connection().host.encode("idna")
        except ValueError as error:
            raise InputError(f"{address!r} is not a server: write HOST:PORT ({error})") from error
        self._selection = selection
        self._waiting: deque[Delivery] = deque()
        self._filled, self._emptied = threading.Event(), threading.Event()
        self._stopped = threading.Event()

    def now(self) -> float:
        """The clock that arrival times are on."""
        return time.time()

    def deliveries(self, positions: Iterable[Position]) -> Generator[Delivery | None, None, None]:
        """Packets from after ``positions`` on, without end; None whenever there is a lull."""
        heard = Reconnection(positions)
        threading.Thread(target=self._read, args=(heard,), name="seedlink", daemon=True).start()
        try:
            while True:
                while self._waiting:
                    yield self._waiting.popleft()
                yield None
                self._emptied.set()
                self._filled.wait(_TICK_S)
                self._filled.clear()
        finally:
            self._stopped.set()
            self._emptied.set()

    def _read(self, heard: Reconnection) -> None:
        delays = back_off()
        while not self._stopped.is_set():
            connection, opened = self._new_connection(), time.monotonic()
            problem = "the server ended the stream"
            try:
                for delivery in connection.deliveries(self._selection, heard.resume()):
                    if heard.is_new(delivery):
                        if not self._hand_over(delivery):
                            return
                        delays = back_off()
            # The client lets socket and decoding errors through besides its own.
            except Exception as error:
                cause = getattr(error.__cause__, "strerror", None)
                problem = f"{error} ({cause})" if cause and cause not in str(error) else str(error)
            finally:
                connection.close()
            # An attempt that lasted was a wait in itself: the streams may only be silent.
            if time.monotonic() - opened > _LASTING_S:
                delays = back_off()
            if not self._stopped.is_set():
                delay = next(delays)
                log.warning("%s: %s; reconnecting in %g s", self._address, problem, delay)
                self._stopped.wait(delay)

    def _hand_over(self, delivery: Delivery) -> bool:
        """Pass packets on in batches: two threads that take turns for each cost twice the CPU."""
        self._waiting.append(delivery)
        while len(self._waiting) >= _BATCH and not self._stopped.is_set():
            self._emptied.clear()
            self._filled.set()
            self._emptied.wait(_LONGEST_PAUSE_S)
        return not self._stopped.is_set()
