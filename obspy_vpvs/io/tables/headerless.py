"""The headings of a pick table that has none, where its values leave no doubt."""

import re
from collections.abc import Sequence
from itertools import groupby

from obspy_vpvs.core.phase_names import wave_type
from obspy_vpvs.io.tables.cells import MISSING

_CLOCK = r"\d\d?:\d\d:\d\d([.,]\d*)?(Z|\+00:?00)?"
_DATE = r"\d{4}[-/]\d\d?[-/]\d\d?"
# The first that all of a column's cells fit.
_KINDS = {
    "time": re.compile(rf"({_DATE}[T ])?{_CLOCK}|-1"),
    "date": re.compile(_DATE),
    "whole": re.compile(r"-?\d+"),
    "number": re.compile(r"[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d+)?"),
    "name": re.compile(r"[\w.:/?-]+"),
}
_CHANNEL = re.compile(r"[BHESDCGFLM][HNLPG][ZNE123RT]?|[ZNE]")
_PAIR_OF_EVENTS = re.compile(r"^ *# *\d+ +\d+\s", re.MULTILINE)  # in differential times
_SAMPLE_ROWS = 2000


def guessed_header(head: str) -> tuple[str, list[str]] | None:
    """The separator and a heading for each column, which is empty for one that is not used."""
    if _PAIR_OF_EVENTS.search(head):
        return None
    lines = [line for line in head.split("\n")[:_SAMPLE_ROWS] if line.strip() and line[0] != "#"]
    lines = lines if head.endswith("\n") or len(lines) < 50 else lines[:-1]
    for separator in (";", "\t", ",", "|", " "):
        rows = [line.split(None if separator == " " else separator) for line in lines]
        if len(rows) > 1 and len(rows[0]) > 2 and len(set(map(len, rows))) == 1:
            columns = [[cell.strip(' "') for cell in cells] for cells in zip(*rows, strict=True)]
            if headings := _headings(columns):
                return separator, headings
    return None


def _kind(column: Sequence[str]) -> str:
    cells = {cell for cell in column if cell.lower() not in MISSING}
    if not cells - {"-1"}:
        return ""
    if sum(bool(wave_type(cell)) and not cell[-1].isdigit() for cell in column) > 0.7 * len(column):
        return "phase"
    return next((kind for kind, form in _KINDS.items() if all(map(form.fullmatch, cells))), "")


def _headings(columns: list[list[str]]) -> list[str] | None:
    of: dict[str, list[int]] = {kind: [] for kind in ("", "phase", *_KINDS)}
    for position, column in enumerate(columns):
        of[_kind(column)].append(position)
    # Bare numbers are times only beside a phase: a name and two numbers may be a station's place.
    times = of["time"] or (of["number"] if of["phase"] else [])
    if len(of["phase"]) > 1 or len(of["date"]) > 1 or len(times) != 2 - len(of["phase"]):
        return None
    if len(times) == 2 and not _are_p_and_s(*(columns[position] for position in times)):
        return None
    names = ("time", "phase") if of["phase"] else ("p_time", "s_time")
    found = dict(zip([*times, *of["phase"]], names, strict=True)) | dict.fromkeys(
        of["date"], "date"
    )
    phases = columns[of["phase"][0]] if of["phase"] else [""] * len(columns[0])
    labels = [p for p in of["name"] if not all(map(_CHANNEL.fullmatch, columns[p]))]
    if not labels:
        return None
    # From row to row, the station changes most often.
    station = max(labels, key=lambda position: len(list(groupby(columns[position]))))
    found[station] = "station"
    for position in of["name"]:
        if position not in labels:
            found[position] = "channel" if "channel" not in found.values() else ""
        elif position == station - 1 and max(map(len, columns[position])) <= 2:
            found[position] = "network"
    onsets = list(zip(columns[station], phases, strict=True))
    if len(set(onsets)) < len(onsets):
        others = sorted({*of["whole"], *labels} - {p for p in found if found[p] != "network"})
        if events := [position for position in others if _parts_events(columns[position], onsets)]:
            found[events[0]] = "event_id"
    return [found.get(position, "") for position in range(len(columns))]


def _are_p_and_s(first: list[str], second: list[str]) -> bool:
    """Whether the second time mostly comes later in the same hour, as no epoch's end does."""
    both = [(p, s) for p, s in zip(first, second, strict=True) if ":" in p and ":" in s]
    return sum(p < s and p.split(":")[0] == s.split(":")[0] for p, s in both) > len(both) / 2


def _parts_events(column: list[str], onsets: list[tuple[str, str]]) -> bool:
    """Whether equal cells stand together, and have several stations, with each onset about once."""
    runs = [cell for cell, _ in groupby(column)]
    together = 1 < len(runs) == len(set(runs)) <= len(column) / 2
    return together and len(set(zip(column, onsets, strict=True))) > 0.9 * len(column)
