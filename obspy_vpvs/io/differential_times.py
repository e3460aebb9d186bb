"""hypoDD's dt.cc and dt.ct, and GrowClust's differential times."""

from __future__ import annotations

import os
import re
from array import array
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from obspy_vpvs.core.errors import InputError, InsufficientDataError, warn
from obspy_vpvs.core.ids import event_key
from obspy_vpvs.core.insitu.times import DifferentialTimes, Readings, match_phases
from obspy_vpvs.core.parallel import progress_bar
from obspy_vpvs.core.phase_names import OTHER, parse_phase, wave_type
from obspy_vpvs.core.wording import counted
from obspy_vpvs.io.buffers import MemoryFile, size_of
from obspy_vpvs.io.files import expand_paths, is_paths, open_text, read_head
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.tables.words import free_words, is_number

_UNKNOWN_CORRECTION = -999.0
_CHUNK_CHARACTERS = 1 << 20
# By the position of the phase. As in hypoDD, what follows it is ignored.
_OF_CORRELATION = 3
_FORMS = {_OF_CORRELATION: "STATION DT WEIGHT PHASE", 4: "STATION TIME1 TIME2 WEIGHT PHASE"}
_LONGEST_HEADER = 8  # a phase file's event line has more values
_LARGEST = 1e30
_LATER_PHASE = "the phase is no first arrival"
# Joined files carry byte-order marks in the middle, and DOS ends a file with Ctrl-Z.
_CLUTTER = "\ufeff\x1a,;\"'"


def is_differential_times(path: PathName) -> bool:
    """Whether a file has `#` lines that name two events; a phase file's are far longer."""
    if not os.path.isfile(path) and not isinstance(path, MemoryFile):
        return True  # A pipe can be read only once, so it cannot be looked into first.
    # Whole lines only: a phase file's event line, cut short, looks like a pair's header.
    head = read_head(path)
    head = head[: head.find("\n", 4096)] if "\n" in head[4096:] else head
    lines = list(filter(None, (_plain(line).strip() for line in head.split("\n"))))
    comments = [line[1:].split() for line in lines if line[0] == "#"]
    headers = [fields for fields in comments if len(fields) in (2, 3)]
    longer = any(3 < len(f) <= _LONGEST_HEADER and (f[0] + f[1]).isdecimal() for f in comments)
    # Any such lines will do: if the top is damaged, the reader can then name the line.
    timed = [_phase_position(line.split()) for line in lines]
    numbered = any((first + second).isdecimal() for first, second, *_ in headers)
    if headers or longer:
        return numbered or any(timed)
    first = head.lstrip().partition("\n")[0].split()
    return _phase_position(first) == len(first) - 1 > 0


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
    faults: Counter[str] = field(default_factory=Counter)  # of the file that is being read
    first_fault: dict[str, tuple[int, str]] = field(default_factory=dict)
    phase_at: int = 0
    uncorrected: int = 0
    weak: int = 0
    skipped_pairs: int = 0

    def read(self, path: PathName, progress: bool) -> None:
        """A bad line costs only itself. Where most are bad, the file is not understood."""
        correction: float | None = None
        done, before = 0, len(self.dt) + self.weak + self.uncorrected
        self.faults, self.first_fault = Counter(), {}
        label = f"Reading {os.path.basename(path)}" if progress else None
        size = None if str(path).lower().endswith(".gz") else size_of(path) or None
        with open_text(path) as stream, progress_bar(label, size, "B") as advance:
            while lines := stream.readlines(_CHUNK_CHARACTERS):
                text = "".join(lines)
                if any(mark in text for mark in _CLUTTER):
                    lines = list(map(_plain, lines))
                if not self.phase_at:
                    forms = Counter(_phase_position(line.split()) for line in lines[:1000])
                    self.phase_at = max(_FORMS, key=forms.__getitem__) * any(forms)
                correction = self._read_lines(lines, correction, done)
                done += len(lines)
                advance(len(text))
        n_read = len(self.dt) + self.weak + self.uncorrected - before
        if self.faults.total() - self.faults[_LATER_PHASE] > n_read:
            problem = self.faults.most_common(1)[0][0]
            number, line = self.first_fault[problem]
            raise InputError(f"{path}, line {number}: {problem}: {line!r}")
        for problem, (number, line) in self.first_fault.items():
            count = counted(self.faults[problem], "line")
            warn(f"{path}: skipped {count}, such as line {number}: {problem}: {line!r}")

    def _read_lines(self, lines: list[str], correction: float | None, done: int) -> float | None:
        stations, least = self.stations, self.min_weight
        add_code, add_dt, add_weight = self.codes.append, self.dt.append, self.weights.append
        at, waves = self.phase_at or _OF_CORRELATION, dict[str, int]()
        weight_at, of_catalog = at - 1, at != _OF_CORRELATION
        for number, line in enumerate(lines, done + 1):
            words = line.split()
            try:
                if not words:
                    continue
                if words[0][0] == "#":
                    correction = None  # the times under a bad header belong to no pair
                    correction = self._start_block(words)
                    continue
                dt, weight = float(words[1]), float(words[weight_at])
                try:
                    is_s = waves[words[at]]
                except KeyError:
                    is_s = waves[words[at]] = _wave(words[at])
                if of_catalog:
                    # A negative weight only tells hypoDD's tools to keep the pick.
                    dt, weight = dt - float(words[2]), abs(weight)
                if not abs(dt) + abs(weight) < _LARGEST or correction is None:
                    raise ValueError
            except (ValueError, IndexError):
                problem = self._problem(words, correction)
                self.faults[problem] += 1
                self.first_fault.setdefault(problem, (number, line.strip()[:80]))
                continue
            if weight == 0 if of_catalog else weight < least:
                self.weak += 1
            elif correction != _UNKNOWN_CORRECTION:
                add_code(2 * stations[words[0]] + is_s)
                add_dt(dt - correction)
                add_weight(weight)
            else:
                self.uncorrected += 1
        return correction

    def _start_block(self, words: list[str]) -> float:
        fields = words[1:] if words[0] == "#" else [words[0][1:], *words[1:]]
        correction = float(fields[2]) if len(fields) > 2 else 0.0
        if not 2 <= len(fields) <= _LONGEST_HEADER or not abs(correction) < _LARGEST:
            raise ValueError
        self.skipped_pairs += correction == _UNKNOWN_CORRECTION
        self.blocks.extend((self.events[fields[0]], self.events[fields[1]], len(self.dt)))
        return correction

    def _problem(self, words: list[str], correction: float | None) -> str:
        at, own = self.phase_at or _OF_CORRELATION, _phase_position(words)
        if words[0][0] == "#":
            return "expected a header '# ID1 ID2' or '# ID1 ID2 CORRECTION'"
        if correction is None:
            return "expected a header '# ID1 ID2' before the time"
        if len(words) <= at or own not in (0, at):
            mixed = " (dt.cc and dt.ct lines cannot be mixed)" * bool(own)
            return f"expected {_FORMS[at]}{mixed}"
        if not own and all(map(is_number, words[1:at])):
            return _LATER_PHASE if wave_type(words[at]) else "the phase must be P or S"
        return "the time and the weight must be finite numbers with a decimal point"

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


def _plain(line: str) -> str:
    line = line.replace("\ufeff", "").replace("\x1a", "")
    if line.lstrip(' "').startswith("#"):
        return re.sub('[,;"]', " ", line)
    return " ".join(free_words(line))


def _wave(phase: str) -> int:
    """0 for P and 1 for S. hypoDD reads one letter, but a later phase has another path."""
    if (wave := parse_phase(phase)[0]) != OTHER:
        return wave
    if wave_type(phase):
        raise ValueError(phase)
    return "PS".index(phase[0].upper())


def _phase_position(words: list[str]) -> int:
    """Where a line of times has its phase, which tells its form; 0 for any other line."""
    at = next((i for i, word in enumerate(words[1:5], 1) if not is_number(word)), 0)
    with suppress(ValueError):
        if at in _FORMS and words[0][0] != "#" and _wave(words[at]) in (0, 1):
            return at
    return 0
