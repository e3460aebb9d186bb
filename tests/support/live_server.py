"""A small SeedLink server on 127.0.0.1, for protocols 3 and 4, that can drop, stall and restart.

As ``ringserver`` it follows EarthScope's: one series of numbers, and one starting point for all
stations. Otherwise it follows the FDSN's text: a series for each station, the first matching
request counts, and a wildcard takes no number.

Ringserver resumes after the packet that has the number and starts at the time asked for; failing
that, at the first packet that ends after the time, unless it is the ring's oldest, which is then
skipped (RingAfter in its ring.c); and without a time, at the next to arrive.
The FDSN's server trusts the number, and sends no packet that ends before the time.
"""

import contextlib
import socket
import struct
import threading
import time
from collections import Counter
from dataclasses import dataclass, field
from datetime import UTC, datetime
from fnmatch import fnmatchcase
from typing import NamedTuple

PATIENCE_S = 120


def wait_until(condition, what="the condition"):
    """Poll; the limit is only there to end a test that has failed."""
    deadline = time.monotonic() + PATIENCE_S
    while not condition():
        assert time.monotonic() < deadline, (
            f"gave up waiting for {what() if callable(what) else what}"
        )
        time.sleep(0.01)


class Stored(NamedTuple):
    sequence: int
    station: str
    stream: str
    record: bytes

    def span(self):
        """The POSIX times of the record's first and last sample."""
        from pymseed import MiniSEEDError, MS3Record

        try:
            parsed = MS3Record.parse(self.record)
        except MiniSEEDError:
            return 0.0, float("inf")
        return parsed.starttime / 1e9, parsed.endtime / 1e9


@dataclass
class Request:
    station: str
    selectors: list = field(default_factory=list)
    sequence: int | None = None
    time: float | None = None

    def takes(self, packet):
        return any(fnmatchcase(packet.stream, selector) for selector in self.selectors or "*")


class Server:
    def __init__(self, *, ringserver=True, protocols=(3, 4), first_sequence=1):
        self.ringserver = ringserver
        self.protocols = protocols
        self.commands = []
        self.sessions = 0
        self.connections = 0
        self.port = 0
        self._ring = []
        self._oldest = 0
        self._first = first_sequence
        self._counts = Counter()
        self._sockets = set()
        self._stalled = set()
        self.mute = False
        self._changed = threading.Condition()
        self._listening = False
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self.start()

    @property
    def address(self):
        return f"127.0.0.1:{self.port}"

    def start(self):
        """Accept connections; after `stop`, on the same port."""
        if self._listener is None:
            self._listener = socket.create_server(("127.0.0.1", self.port))
        self._accepting = threading.Thread(target=self._accept, args=(self._listener,), daemon=True)
        self._accepting.start()

    def stop(self, *, lose_ring=False, first_sequence=1):
        """With ``lose_ring``, the packets are gone and their numbers start again."""
        if self._listener is not None:
            listener, self._listener = self._listener, None
            # Closing a socket does not wake a thread in accept(); a connection does.
            with contextlib.suppress(OSError):
                socket.create_connection(("127.0.0.1", self.port)).close()
            self._accepting.join()
            listener.close()
        self.drop()
        if lose_ring:
            with self._changed:
                self._ring, self._counts = [], Counter()
                self._oldest, self._first = 0, first_sequence

    def overwrite(self, keep):
        """Lose all but the newest packets, as a full ring does."""
        with self._changed:
            self._oldest = len(self._ring) - keep

    def drop(self):
        """Close the open connections."""
        with self._changed:
            for connection in self._sockets:
                with contextlib.suppress(OSError):
                    connection.shutdown(socket.SHUT_RDWR)
            self._sockets.clear()
            self._changed.notify_all()

    def stall(self, last_bytes=b""):
        """Leave the open connections open, and send them nothing more."""
        with self._changed:
            for connection in self._sockets - self._stalled:
                with contextlib.suppress(OSError):
                    connection.sendall(last_bytes)
            self._stalled |= self._sockets

    def publish(self, records):
        """Add (SEED id, record) pairs to the ring."""
        with self._changed:
            for seed_id, record in records:
                network, station, location, channel = seed_id.split(".")
                name = f"{network}_{station}"
                series = "*" if self.ringserver else name
                sequence = self._first + self._counts[series]
                self._counts[series] += 1
                self._ring.append(Stored(sequence, name, "_".join([location, *channel]), record))
            self._changed.notify_all()

    def wait_for_session(self, number):
        wait_until(lambda: self.sessions >= number, lambda: f"session {number}: {self.commands}")

    def _accept(self, listener):
        while True:
            connection, _ = listener.accept()
            if self._listener is not listener:
                connection.close()
                return
            with self._changed:
                self._sockets.add(connection)
                self.connections += 1
            threading.Thread(target=self._serve, args=(connection,), daemon=True).start()

    def _serve(self, connection):
        with connection, contextlib.suppress(OSError):
            protocol, requests = 3, []
            for command in _commands(connection):
                self.commands.append(command)
                verb, *words = command.split()
                if self.mute:
                    continue
                if verb == "END":
                    return self._stream(connection, protocol, requests)
                if verb == "SLPROTO" and 4 in self.protocols:
                    protocol = 4
                connection.sendall(self._answer(verb, words, protocol, requests).encode() + b"\r\n")

    def _answer(self, verb, words, protocol, requests):
        if verb == "HELLO":
            name = "RingServer/4.5.3" if self.ringserver else "TestServer 1.0"
            offers = " ".join(["SLPROTO:4.0", "SLPROTO:3.1"][4 - max(self.protocols) :])
            return f"SeedLink v4.0 ({name}) :: {offers} CAP WS:13\r\nTests"
        if verb in ("CAPABILITIES", "SLPROTO", "USERAGENT"):
            return "OK"
        if verb == "STATION" and len(words) == (2 if protocol == 3 else 1):
            requests.append(Request("_".join(reversed(words))))
            return "OK"
        if verb == "SELECT" and protocol == 4:
            requests[-1].selectors += words
            return "OK"
        if verb == "SELECT" and len(words[0]) in (3, 5):
            requests[-1].selectors.append("_".join([words[0][:-3] or "*", *words[0][-3:]]))
            return "OK"
        if verb == "DATA" and not words:
            return "OK"
        if verb == "DATA" and (self.ringserver or requests[-1].station.replace("_", "").isalnum()):
            if words[0] != "ALL" or protocol == 3:
                requests[-1].sequence = int(words[0], 16 if protocol == 3 else 10)
            if len(words) > 1:
                requests[-1].time = _seconds(words[1], protocol)
            return "OK"
        return "ERROR" if protocol == 3 else "ERROR ARGUMENTS not supported"

    def _starts(self, protocol, requests):
        """For each request, the place in the ring at which it starts."""
        starts = [self._start(protocol, request) for request in requests]
        return [min(starts)] * len(starts) if self.ringserver else starts

    def _start(self, protocol, request):
        mask = 0xFFFFFF if protocol == 3 else -1
        kept = list(enumerate(self._ring))[self._oldest :]
        checks_time = request.time is not None and (self.ringserver or protocol == 3)
        for place, packet in kept if request.sequence is not None else ():
            if (
                packet.sequence & mask == (request.sequence - 1) & mask
                and (self.ringserver or packet.station == request.station)
                and (not checks_time or int(packet.span()[0]) == int(request.time))
            ):
                return place + 1
        later = (place for place, p in kept if request.time and p.span()[1] > request.time)
        start = next(later, len(self._ring))
        return start + 1 if self.ringserver and kept and start == self._oldest else start

    def _stream(self, connection, protocol, requests):
        with self._changed:
            starts = self._starts(protocol, requests)
            self.sessions += 1
        place = 0
        while True:
            with self._changed:
                while connection in self._sockets and (
                    place >= len(self._ring) or connection in self._stalled
                ):
                    self._changed.wait()
                if connection not in self._sockets:
                    return
                packet = self._ring[place]
            matching = [
                place >= start
                and request.takes(packet)
                and (self.ringserver or not request.time or packet.span()[1] > request.time)
                for request, start in zip(requests, starts, strict=True)
                if fnmatchcase(packet.station, request.station)
            ]
            if any(matching if self.ringserver else matching[:1]):
                connection.sendall(_header(protocol, packet) + packet.record)
            place += 1


def _commands(connection):
    pending = b""
    while received := connection.recv(4096):
        *lines, pending = (pending + received).replace(b"\n", b"\r").split(b"\r")
        yield from (line.decode() for line in lines if line)


def _seconds(text, protocol):
    if protocol == 3:
        return datetime(*map(int, text.split(",")), tzinfo=UTC).timestamp()
    return datetime.fromisoformat(text).timestamp()


def _header(protocol, packet):
    if protocol == 3:
        return b"SL%06X" % (packet.sequence & 0xFFFFFF)
    kind = b"3D" if packet.record.startswith(b"MS\x03") else b"2D"
    sizes = struct.pack("<IQB", len(packet.record), packet.sequence, len(packet.station))
    return b"SE" + kind + sizes + packet.station.encode()
