"""The state file: where to resume, and which calls have been given already.

It is JSON lines. The first line is a snapshot, replaced every few seconds. Each further line is
one call or earthquake, added just before it is printed, so that no kill can lead to a repeat.
Version 2 adds the earthquakes, and ``events`` in the snapshot; without those, 1 is written.
"""

import json
import math
import os
import sys
import time
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.files import atomic_write, check_writable, read_text
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.detection.sensor import SAME_ONSET_S
from obspy_vpvs.live.events.earthquake import Earthquake, Given
from obspy_vpvs.live.events.finder import EventFinder
from obspy_vpvs.live.packets import Position

FORMAT = "obspy-vpvs live state"
FORMAT_VERSION = 2

# A last call dated in the future came from a bad clock, and must not silence the mended one.
_FUTURE_CALL_COVERS_S = 3600.0


class StateFile:
    """``positions`` and ``unfiled`` (what follows the snapshot) are as the file had them.

    A ``finder`` is put back as it was, and is saved with each snapshot.
    """

    def __init__(
        self, path: PathName, finder: EventFinder | None = None, time_scale: float = 1.0
    ) -> None:
        self._same_onset_s = SAME_ONSET_S / time_scale
        check_writable(path)
        self._path = Path(path)
        self.positions: list[Position] = []
        self.unfiled: list[Given] = []
        self._finder = finder
        self._last_calls: dict[str, float] = {}
        self._journal: IO[bytes] | None = None
        self._lock = _lock(self._path)
        try:
            if self._path.exists() and (text := read_text(path).strip()):
                self._load(text)
        except BaseException:
            self.close()
            raise
        self._given_before = dict(self._last_calls)
        self._opened = time.time()

    def _load(self, text: str) -> None:
        try:
            snapshot, end = json.JSONDecoder().raw_decode(text)
            if snapshot["format"] != FORMAT:
                raise ValueError(f"its format is {snapshot['format']!r}")
            newer = snapshot["format_version"] > FORMAT_VERSION
            if not newer:
                self.positions = [_position(*item) for item in snapshot["positions"].items()]
                self._last_calls = {i: _finite(t) for i, t in snapshot["last_calls"].items()}
                self._read_journal(text[end:])
                if (events := snapshot.get("events")) is not None and self._finder is None:
                    # A run without --events keeps them for the next run with it.
                    room = len(events["recent"]) + len(self.unfiled) + 1
                    self._finder = EventFinder(max_s_minus_p_s=math.inf, window_events=room)
                if self._finder is not None:
                    self._finder.restore(events, self.unfiled)
        except (ValueError, TypeError, LookupError, AttributeError, OverflowError) as error:
            raise InputError(
                f"{self._path} is not a state file of obspy-vpvs live ({error}); "
                "name another file, or remove this one to start afresh"
            ) from error
        if newer:
            raise InputError(f"{self._path} has a state format that needs a newer obspy-vpvs")

    def _read_journal(self, text: str) -> None:
        for line in text.split("\n"):
            try:
                values = json.loads(line)
                kind = Earthquake if values.get("kind") == Earthquake.kind else PhaseCall
                self._note(given := kind.from_dict(values))
            except (ValueError, TypeError, AttributeError):
                # A line cut short by a kill: it was never printed.
                continue
            self.unfiled.append(given)

    def _note(self, given: Given) -> None:
        if isinstance(given, PhaseCall):
            self._last_calls[given.seed_id] = given.time.timestamp

    def was_given(self, call: PhaseCall) -> bool:
        """Whether an earlier run had already got as far as this call."""
        last = self._given_before.get(call.seed_id)
        if last is None:
            return False
        behind_s = last - call.time.timestamp
        if behind_s <= -self._same_onset_s:
            del self._given_before[call.seed_id]
            return False
        return last <= self._opened or behind_s < _FUTURE_CALL_COVERS_S

    def record(self, given: Given) -> None:
        """Note a call or an earthquake that is about to be printed."""
        if self._journal is None:
            self._journal = open(self._path, "ab", buffering=0)  # noqa: SIM115
        self._note(given)
        self._journal.write(json.dumps(given.to_dict()).encode() + b"\n")

    def save(self, positions: Iterable[Position], unfiled: Iterable[Given] = ()) -> None:
        """Replace the file by a new snapshot, and what is in no QuakeML file yet."""
        snapshot: dict[str, Any] = {
            "format": FORMAT,
            "format_version": FORMAT_VERSION if self._finder else 1,
            "positions": {p.scope: {"sequence": p.sequence, "start": p.start} for p in positions},
            "last_calls": self._last_calls,
        }
        if self._finder:
            snapshot["events"] = self._finder.snapshot()
        self._close_journal()
        with atomic_write(self._path) as stream:
            for line in (snapshot, *(call.to_dict() for call in unfiled)):
                stream.write(json.dumps(line).encode() + b"\n")

    def _close_journal(self) -> None:
        if self._journal is not None:
            self._journal.close()
            self._journal = None

    def close(self) -> None:
        """Let go of the file."""
        self._close_journal()
        os.close(self._lock)


def _lock(path: Path) -> int:
    """Keep a second process off the file. The system frees the lock when its holder dies."""
    if path.suffix.lower() == ".gz":
        raise InputError(f"{path}: a state file is added to line by line, and cannot be gzip")
    try:
        descriptor = os.open(path.with_name(f".{path.name}.lock"), os.O_RDWR | os.O_CREAT, 0o666)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from error
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            os.close(descriptor)
            raise InputError(f"{path} is in use by another obspy-vpvs live") from None
        except OSError:
            pass  # Some network file systems have no locks.
    return descriptor


def _position(scope: str, saved: dict[str, Any]) -> Position:
    sequence, start = saved["sequence"], saved["start"]
    if not isinstance(sequence, int) or sequence < 0:
        raise ValueError(f"{sequence!r} is no sequence number")
    return Position(scope, sequence, None if start is None else _finite(start))


def _finite(value: Any) -> float:
    if not math.isfinite(value):
        raise ValueError(f"{value!r} is no time")
    return float(value)
