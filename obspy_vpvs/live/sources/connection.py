"""One connection to a SeedLink server, through EarthScope's seedlink-client."""

from __future__ import annotations

import re
import time
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from seedlink_client import Protocol, SeedLink, SeedLinkError
from seedlink_client.protocol import HEADSIZE_V3, _RawFrame

from obspy_vpvs.live.faults import log, utc_text
from obspy_vpvs.live.packets import Corrupt, Delivery, Packet, Position
from obspy_vpvs.live.sources.miniseed import decode
from obspy_vpvs.live.sources.patterns import Selection
from obspy_vpvs.version import __version__

WHOLE_RING = "*"

_HEADER_V3 = re.compile(rb"SL([0-9A-Fa-f]{6}|INFO..)")
_MINISEED_FORMATS = ("2", "3")


class Connection(SeedLink):
    """Connects, asks for the selected streams after the given positions, and decodes them."""

    @classmethod
    def to(cls, address: str, protocol: int | None, timeout_s: float) -> Connection:
        """A connection that is not yet open. Raises ValueError for a malformed address."""
        connection: Connection = cls.from_server_string(
            address,
            timeout=timeout_s,
            idle_timeout=timeout_s,
            protocol=None if protocol is None else Protocol(str(protocol)),
            clientname="obspy-vpvs",
            clientversion=__version__,
        )
        return connection

    def deliveries(
        self, selection: Selection, positions: Mapping[str, Position]
    ) -> Iterator[Delivery]:
        """The packets, until the server ends the stream or a SeedLinkError breaks it."""
        self.connect()
        self._resumptions: dict[str, str] = {}
        # Ringserver numbers all packets in one series, and resumes all stations from the
        # newest number that is asked for. Other servers number each station's packets.
        one_series = "ringserver" in (self.server_id or "").lower()
        protocol = int(self.protocol.value)
        known = [] if one_series else [scope for scope in positions if scope != WHOLE_RING]
        for station, selectors in selection.requests(protocol, known).items():
            position = positions.get(WHOLE_RING if one_series else station)
            sequence, start = (None, None) if position is None else position[1:]
            timestamp = None if start is None else utc_text(start)
            self.add_stream(station, selectors, seqnum=sequence, timestamp=timestamp)
            if protocol == 4 and timestamp:
                # After a ring is rebuilt its numbers mean nothing. Ringserver checks the number
                # against the time, and falls back on that; other servers would trust the number.
                number = f"{sequence + 1}" if one_series and sequence is not None else "ALL"
                self._resumptions[station] = f"DATA {number} {timestamp}"
        self.negotiate()
        log.info(
            "connected to %s:%d, %s, protocol %d", self.host, self.port, self.server_id, protocol
        )
        for received in self.collect(reconnect=False):
            if received.payload_format in _MINISEED_FORMATS:
                yield _delivery(received, WHOLE_RING if one_series else received.station_id)

    def _send_command(self, command: Any) -> Any:
        """The client has no way to ask protocol 4 for a number and a time together."""
        if command.role == "data" and command.stream_id in self._resumptions:
            command = replace(command, text=self._resumptions[command.stream_id])
        return super()._send_command(command)

    def _recv_frame_v3(self) -> Any:
        """Step over a record that does not parse.

        Protocol 3 gives no lengths, so the client gives up at such a record, and would meet
        it again on each reconnection: one station would stop all.
        """
        header = _HEADER_V3.fullmatch(self._peek(HEADSIZE_V3))
        try:
            return super()._recv_frame_v3()
        except (SeedLinkError, ValueError) as error:
            if header is None or not self.is_connected or isinstance(error, TimeoutError):
                raise
        while not _HEADER_V3.fullmatch(self._peek(HEADSIZE_V3)):
            self._take(1)
        return _RawFrame("", None, "2", "D", b"", False)


def _delivery(received: Any, scope: str) -> Delivery:
    content: Packet | Corrupt
    if received.payload:
        content = decode(received.payload, received.station_id.replace("_", "."))
    else:
        content = Corrupt("unknown stream", "not miniSEED")
    if received.seqnum is None or not scope:
        return Delivery(content, time.time())
    start = content.start if isinstance(content, Packet) else None
    return Delivery(content, time.time(), Position(scope, received.seqnum, start))
