"""hypoDD's dt.cc and dt.ct, and GrowClust's differential times."""

from __future__ import annotations

import math
import os
from array import array
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from obspy_vpvs.core.errors import InputError, InsufficientDataError, warn
from obspy_vpvs.core.ids import event_key
from obspy_vpvs.core.insitu.times import DifferentialTimes, Readings, match_phases
from obspy_vpvs.core.parallel import progress_bar
from obspy_vpvs.io.files import expand_paths, is_paths, open_text, read_head
from obspy_vpvs.io.inputs import PathName

_IS_S = {"P": 0, "p": 0, "S": 1, "s": 1}
_UNKNOWN_CORRECTION = -999.0
_CHUNK_CHARACTERS = 1 << 20
_FORMS = {4: "STATION DT WEIGHT PHASE", 5: "STATION TIME1 TIME2 WEIGHT PHASE"}


def is_differential_times(path: PathName) -> bool:
    """Whether a file has `#` lines that name two events; a phase file's are far longer."""
    if not os.path.isfile(path):
        return True  # A pipe can be read only once, so it cannot be looked into first.
    # Whole lines only: a phase file's event line, cut short, looks like a pair's header.
    head = read_head(path)
    head = head[: head.find("\n", 4096)] if "\n" in head[4096:] else head
    lines = [line.strip() for line in head.split("\n") if line.strip()]
    headers = [line[1:].split() for line in lines if line[0] == "#"]
    headers = [fields for fields in headers if len(fields) in (2, 3)]
    # Any such lines will do: if the top is damaged, the reader can then name the line.
    timed = [len(words) in _FORMS and words[-1] in _IS_S for words in map(str.split, lines)]
    numbered = any((first + second).isdecimal() for first, second, *_ in headers)
    return numbered or any(timed if headers else timed[:1])


def names_differential_times(source: Any) -> bool:
    """Whether an argument is one or more paths with differential times among them."""
    return is_paths(source) and any(map(is_differential_times, expand_paths(source)))


def read_differential_times(
    paths: Sequence[PathName], min_weight: float = 0.0, progress: bool = False
) -> DifferentialTimes:
    """Read files of one kind, and join the P and S times of each event pair and station.

    Correlation times with a weight below `min_weight` are left out; of catalog times, those with
    weight 0. As in hypoDD, a header's third number is subtracted, and -999 skips the pair.
    """
    parser = _Parser(min_weight)
    for path in paths:
        parser.read(path, progress)
    name = ", ".join(map(str, paths))
    if parser.skipped_pairs:
        warn(
            f"{name}: skipped {parser.skipped_pairs} event pairs whose origin-time correction "
            "is -999"
        )
    readings = parser.readings()
    times = match_phases(readings)
    if not len(times):
        n_s = int(readings.is_s.sum())
        weak = f", and {parser.weak} below the least weight, {min_weight:g}" if parser.weak else ""
        raise InsufficientDataError(
            f"{name}: no event pair has both a P and an S time at one station "
            f"(read {len(readings.dt) - n_s} P and {n_s} S times{weak})"
        )
    return times


class _Numbering(dict[str, int]):
    """Numbers names as they come. Each spelling is made canonical only once."""

    def __init__(self, canonical: Callable[[str], str]) -> None:
        self.canonical = canonical
        self.numbers: dict[str, int] = {}

    def __missing__(self, name: str) -> int:
        number = self[name] = self.numbers.setdefault(self.canonical(name), len(self.numbers))
        return number


@dataclass
class _Parser:
    """Collects readings in typed arrays: ten million Python objects would not fit in memory."""

    min_weight: float
    events: _Numbering = field(default_factory=lambda: _Numbering(event_key))
    stations: _Numbering = field(default_factory=lambda: _Numbering(str.upper))
    blocks: array[int] = field(default_factory=lambda: array("q"))  # first, second, start
    codes: array[int] = field(default_factory=lambda: array("i"))  # 2 * station + is S
    dt: array[float] = field(default_factory=lambda: array("d"))
    weights: array[float] = field(default_factory=lambda: array("f"))
    columns: int = 0
    weak: int = 0
    skipped_pairs: int = 0

    def read(self, path: PathName, progress: bool) -> None:
        correction: float | None = None
        done = 0
        label = f"Reading {os.path.basename(path)}" if progress else None
        size = None if str(path).lower().endswith(".gz") else os.path.getsize(path) or None
        with open_text(path) as stream, progress_bar(label, size, "B") as advance:
            while lines := stream.readlines(_CHUNK_CHARACTERS):
                correction = self._read_lines(lines, correction, path, done)
                done += len(lines)
                advance(sum(map(len, lines)))

    def _read_lines(
        self, lines: list[str], correction: float | None, path: PathName, done: int
    ) -> float | None:
        stations, least, infinity = self.stations, self.min_weight, math.inf
        add_code, add_dt, add_weight = self.codes.append, self.dt.append, self.weights.append
        for number, line in enumerate(lines, done + 1):
            # Joined files carry byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
            words = (line if line.isascii() else line.replace("\ufeff", "")).split()
            try:
                if not words:
                    continue
                if words[0][0] == "#":
                    correction = self._start_block(words)
                    continue
                if len(words) != self.columns or correction is None:
                    if words == ["\x1a"]:
                        continue
                    self._choose_form(words, correction)
                dt, weight, is_s = float(words[1]), float(words[-2]), _IS_S[words[-1]]
                if len(words) == 5:
                    # A negative weight only tells hypoDD's tools to keep the pick.
                    dt, weight = dt - float(words[2]), abs(weight)
                if not abs(dt) + abs(weight) < infinity:
                    raise ValueError
            except (ValueError, KeyError) as error:
                problem = error if isinstance(error, InputError) else _problem(words)
                raise InputError(
                    f"{path}, line {number}: {problem}: {line.strip()[:80]!r}"
                ) from None
            if weight < least if len(words) == 4 else weight == 0:
                self.weak += 1
            elif correction is not None and correction != _UNKNOWN_CORRECTION:
                add_code(2 * stations[words[0]] + is_s)
                add_dt(dt - correction)
                add_weight(weight)
        return correction

    def _start_block(self, words: list[str]) -> float:
        fields = words[1:] if words[0] == "#" else [words[0][1:], *words[1:]]
        correction = float(fields[2]) if len(fields) == 3 else 0.0
        if len(fields) not in (2, 3) or not math.isfinite(correction):
            raise ValueError
        self.skipped_pairs += correction == _UNKNOWN_CORRECTION
        self.blocks.extend((self.events[fields[0]], self.events[fields[1]], len(self.dt)))
        return correction

    def _choose_form(self, words: list[str], correction: float | None) -> None:
        if correction is None:
            raise InputError("expected a header '# ID1 ID2' before the first time")
        if self.columns:
            mixed = len(words) in _FORMS and words[-1] in _IS_S
            note = " (dt.cc and dt.ct lines cannot be mixed)" if mixed else ""
            raise InputError(f"expected {_FORMS[self.columns]}, as on the lines before{note}")
        if len(words) not in _FORMS:
            raise InputError(f"expected {' or '.join(_FORMS.values())}")
        self.columns = len(words)

    def readings(self) -> Readings:
        first, second, start = np.frombuffer(self.blocks, dtype=np.int64).reshape(-1, 3).T
        codes = np.frombuffer(self.codes, dtype=np.int32)
        return Readings(
            event_ids=tuple(self.events.numbers),
            station_ids=tuple(self.stations.numbers),
            first=first,
            second=second,
            size=np.diff(start, append=len(codes)),
            station=codes >> 1,
            is_s=(codes & 1).astype(bool),
            dt=np.frombuffer(self.dt),
            weight=np.frombuffer(self.weights, dtype=np.float32),
        )


def _problem(words: list[str]) -> str:
    if words[0][0] == "#":
        return "expected a header '# ID1 ID2' or '# ID1 ID2 CORRECTION'"
    if words[-1] not in _IS_S:
        return "the phase must be P or S"
    return "the time and the weight must be finite numbers with a decimal point"
