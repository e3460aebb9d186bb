"""Where waveforms come from: memory, files or a client. Each gives windows on demand."""

from __future__ import annotations

import glob
import os
import threading
import warnings
from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from typing import IO, Any, NamedTuple, Protocol

from obspy_vpvs.adapters.onsets import Onset
from obspy_vpvs.adapters.waveform_index import Timeline, WaveformIndex

Span = tuple[float, float]

MINISEED_LOCK = threading.Lock()
"""ObsPy points libmseed's global log at a new callback on each read, which threads would race."""


class Reading(NamedTuple):
    """What was read, and a sentence on each thing that could not be."""

    waveforms: WaveformIndex
    problems: Sequence[str] = ()


class Source(Protocol):
    """Waveforms by station and time."""

    @property
    def join_s(self) -> float:
        """Windows closer than this are cheaper to read as one."""

    def stations(self) -> list[str] | None:
        """The codes of the stations that it holds; None if it cannot tell."""

    def part(self, station: str, spans: Sequence[Span], *, to_send: bool) -> Source:
        """What a worker needs to read these spans."""

    def read(self, onsets: Sequence[Onset], start: float, end: float) -> Reading:
        """At least this span of the station that the picks share."""


@dataclass(frozen=True)
class MemorySource:
    """A Stream that is already loaded."""

    index: WaveformIndex
    join_s: float = 0.0

    def stations(self) -> list[str] | None:
        return self.index.stations

    def part(self, station: str, spans: Sequence[Span], *, to_send: bool) -> Source:
        return MemorySource(self.index.excerpt(station, spans)) if to_send else self

    def read(self, onsets: Sequence[Onset], start: float, end: float) -> Reading:
        return Reading(self.index)


class Holding(NamedTuple):
    """The span of one station in one file."""

    station: str
    start: float
    end: float
    path: str
    format: str | None


def read_quietly(file: str | IO[bytes], **options: Any) -> Any:
    """`obspy.read` of exactly this file. Damage shows as gaps, so ObsPy's warnings are dropped."""
    from obspy import read

    with MINISEED_LOCK, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return read(glob.escape(file) if isinstance(file, str) else file, **options)


def file_holdings(path: str) -> list[Holding] | str:
    """What a file's headers say that it holds, or why they cannot be read."""
    try:
        stream = read_quietly(path, headonly=True)
    except Exception as error:  # ObsPy's readers raise every kind
        if isinstance(error, OSError):
            return error.strerror or str(error)
        return (
            "the file is empty" if os.path.getsize(path) == 0 else "ObsPy finds no waveforms in it"
        )
    by_station = defaultdict(list)
    for trace in stream:
        by_station[trace.stats.station].append(trace.stats)
    return [
        Holding(
            station,
            min(stats.starttime.timestamp for stats in headers),
            max(stats.endtime.timestamp + stats.delta for stats in headers),
            path,
            headers[0]._format,
        )
        for station, headers in by_station.items()
    ]


class FileSource:
    """Files in any of ObsPy's formats. Of miniSEED, only the records in a window are unpacked."""

    join_s = 600.0

    def __init__(self, holdings: Iterable[Holding]) -> None:
        by_station = defaultdict(list)
        for holding in holdings:
            by_station[holding.station].append(holding)
        self._stations = {station: Timeline(held) for station, held in by_station.items()}

    def stations(self) -> list[str] | None:
        return list(self._stations)

    def _between(self, station: str, start: float, end: float) -> list[Holding]:
        return self._stations[station].between(start, end) if station in self._stations else []

    def part(self, station: str, spans: Sequence[Span], *, to_send: bool) -> Source:
        return FileSource({held: None for span in spans for held in self._between(station, *span)})

    def read(self, onsets: Sequence[Onset], start: float, end: float) -> Reading:
        from obspy import UTCDateTime

        span = {"starttime": UTCDateTime(start), "endtime": UTCDateTime(end)}
        traces, problems = [], []
        for held in self._between(onsets[0].station, start, end):
            try:
                traces += read_quietly(held.path, format=held.format, **span)
            except Exception as error:  # ObsPy's readers raise every kind
                problems.append(f"cannot read {held.path}: {_first_line(error)}")
        return Reading(WaveformIndex.of(traces), problems)


@dataclass(frozen=True)
class ClientSource:
    """Anything with ObsPy's ``get_waveforms``: FDSN, SDS, Earthworm and so on."""

    client: Any = field(repr=False)
    join_s: float = 60.0

    def stations(self) -> list[str] | None:
        return None

    def part(self, station: str, spans: Sequence[Span], *, to_send: bool) -> Source:
        return self

    def read(self, onsets: Sequence[Onset], start: float, end: float) -> Reading:
        problems: list[str] = []
        # Ask for the picks' own sensors first: a station may have many more, and not every
        # server takes wildcards.
        requests = {_own_sensor(onset) for onset in onsets}
        answers = {r: self._fetch(r, start, end, problems) for r in sorted(requests) if r[3] != "*"}
        traces = [trace for answer in answers.values() for trace in answer]
        unanswered = {(r[0], r[1], "*", "*") for r in requests if not answers.get(r)}
        for request in sorted(unanswered) if not problems else ():
            traces += self._fetch(request, start, end, problems)
        return Reading(WaveformIndex.of(traces), problems)

    def _fetch(
        self, codes: Collection[str], start: float, end: float, problems: list[str]
    ) -> list[Any]:
        from obspy import UTCDateTime

        try:
            return list(self.client.get_waveforms(*codes, UTCDateTime(start), UTCDateTime(end)))
        except Exception as error:  # each client has errors of its own
            if "NoData" not in type(error).__name__:
                problems.append(f"cannot get {'.'.join(codes)}: {_first_line(error)}")
            return []


@dataclass(frozen=True)
class ArchiveSource(ClientSource):
    """An SDS archive, through ObsPy's client for it."""

    join_s: float = FileSource.join_s

    def read(self, onsets: Sequence[Onset], start: float, end: float) -> Reading:
        with MINISEED_LOCK, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return super().read(onsets, start, end)


def _own_sensor(onset: Onset) -> tuple[str, str, str, str]:
    if len(onset.channel) != 3:
        return onset.network or "*", onset.station, "*", "*"
    return onset.network or "*", onset.station, onset.location, onset.channel[:2] + "?"


def _first_line(error: Exception) -> str:
    return str(error).strip().partition("\n")[0][:200] or type(error).__name__
