"""The streams that a user asks for, and how to ask a SeedLink server for them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fnmatch import fnmatchcase
from functools import lru_cache
from typing import NamedTuple

from obspy_vpvs.core.errors import InputError

_CHOICE = re.compile(r"\[[A-Z0-9!-]+\]")
_CODE = re.compile(r"[A-Z0-9?*]*")


class StreamPattern(NamedTuple):
    """``NET.STA.LOC.CHA``, with the wildcards ``?``, ``*`` and ``[ZNE]``."""

    network: str
    station: str
    location: str
    channel: str

    @classmethod
    def parse(cls, text: str) -> StreamPattern:
        """Read one pattern; an empty location, or ``--``, is the blank one."""
        codes = text.upper().split(".")
        if len(codes) == 4:
            network, station, location, channel = codes
            pattern = cls(network, station, "" if location == "--" else location, channel)
            sound = all(_CODE.fullmatch(_widened(code)) for code in pattern)
            letters = len(_widened(channel).replace("*", ""))
            if sound and network and station and (letters == 3 or ("*" in channel and letters < 3)):
                return pattern
        raise InputError(f"{text!r} is not a stream pattern: write NET.STA.LOC.CHA, as 'CI.*..HH?'")

    def __str__(self) -> str:
        return ".".join(self)

    def matches(self, seed_id: str) -> bool:
        """Whether a channel is one of those meant."""
        codes = seed_id.upper().split(".")
        return len(codes) == 4 and all(map(fnmatchcase, codes, self))

    @property
    def station_id(self) -> str:
        """The stations in SeedLink's form, ``NET_STA``."""
        return _widened(f"{self.network}_{self.station}")

    def selector(self, protocol: int) -> str:
        """The SELECT argument. It may ask for more than is meant, never for less.

        >>> pattern = StreamPattern.parse("CI.*..HH?")
        >>> pattern.selector(3), pattern.selector(4)
        ('HH?', '_H_H_?')
        """
        location, channel = _widened(self.location), _widened(self.channel)
        if "*" in channel:
            head, *_, tail = channel.split("*")
            channel = head + "?" * (3 - len(head) - len(tail)) + tail
        if protocol == 4:
            return "_".join([location, *channel])
        # Protocol 3 has no "*", and not every server knows "--" for the blank location.
        return location + channel if len(location) == 2 and location.isalnum() else channel


def _widened(code: str) -> str:
    return _CHOICE.sub("?", code)


class Selection:
    """Several patterns, given one by one or joined by commas or spaces."""

    def __init__(self, texts: Iterable[str]) -> None:
        words = [word for text in texts for word in text.replace(",", " ").split()] or [""]
        self.patterns = list(dict.fromkeys(map(StreamPattern.parse, words)))
        self.matches = lru_cache(maxsize=100_000)(self._matches)

    def _matches(self, seed_id: str) -> bool:
        return any(pattern.matches(seed_id) for pattern in self.patterns)

    def requests(self, protocol: int, known: Iterable[str] = ()) -> dict[str, list[str]]:
        """Selectors by station: for each pattern, and for those of ``known`` that one covers.

        A server may use only the first request that matches a station, so each request carries
        the selectors of all patterns that could share a station with it.
        """
        requests = {}
        for station in dict.fromkeys([*known, *(p.station_id for p in self.patterns)]):
            sharing = [p for p in self.patterns if _may_overlap(p.station_id, station)]
            if sharing:
                requests[station] = sorted({pattern.selector(protocol) for pattern in sharing})
        return requests


def _may_overlap(one: str, other: str) -> bool:
    def codes_may(a: str, b: str) -> bool:
        if a.isalnum() or b.isalnum():
            return fnmatchcase(a, b) or fnmatchcase(b, a)
        return True

    return all(map(codes_may, one.split("_", 1), other.split("_", 1)))
