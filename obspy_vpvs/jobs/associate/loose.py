"""The picks of any source, without their events: calls, tables, catalogs and ``live``'s output."""

import json
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from dataclasses import replace
from math import nan
from typing import Any

import numpy as np

from obspy_vpvs.adapters.comments.text import ID_ROOT, parse_comments
from obspy_vpvs.adapters.onsets import records_and_comments
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.picks import chosen_origin
from obspy_vpvs.core.records import EventRecord, PickRecord
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.catalogs.columns import NO_EVENT, Picks
from obspy_vpvs.io.catalogs.file import CatalogFile, Comments
from obspy_vpvs.io.catalogs.sources import CatalogFiles, is_files
from obspy_vpvs.io.files import read_head, read_text
from obspy_vpvs.jobs.classify.result import PhaseCall


def read_loose(source: Any, executor: Executor | None, progress: bool) -> Picks:
    """Every pick, with the phase and weight that its origin or its call gives it."""
    if is_files(source := loaded(source)):
        return Picks.joined(CatalogFiles.of(source).read(_picks_in, executor, progress)[0])
    several = isinstance(source, Iterable) and not hasattr(source, "resource_id")
    items = list(source) if several else [source]
    calls = [call_record(item) for item in items if isinstance(item, PhaseCall)]
    others = (item for item in items if not isinstance(item, PhaseCall))
    return Picks.of([*calls, *_flattened(*records_and_comments(others))])


def call_record(call: PhaseCall) -> PickRecord:
    """A call as an automatic pick."""
    network, station, location, channel = [*call.seed_id.split(".", 3), "", "", ""][:4]
    time = nan if call.time is None else call.time.timestamp
    return PickRecord(
        call.pick_id or "", network, station, call.phase or "", time, mode="automatic",
        probability=call.probability or nan, location=location, channel=channel,
    )  # fmt: skip


def _picks_in(file: CatalogFile, advance: Callable[[int], object]) -> Picks:
    head = read_head(file.path).lstrip() if file.path.is_file() else ""
    if head.startswith(("{", "[")) and '"seed_id"' in head and '"method"' in head:
        return Picks.of(list(_calls_in_json(file)))
    if (columns := file.columns(advance)) is not None:
        in_events_first = np.argsort(columns.event == NO_EVENT, kind="stable")
        picks = columns.picks.take(in_events_first)
        return replace(picks, weight_code=np.broadcast_to(nan, len(picks)))
    comments: Comments = []
    return Picks.of(list(_flattened(list(file.records(advance, comments)), comments)))


def _calls_in_json(file: CatalogFile) -> Iterator[PickRecord]:
    """The lines of ``live --json``, less its earthquakes; or the list of ``classify --json``."""
    text = read_text(file.path)
    parts = [text] if text.lstrip().startswith("[") else text.split("\n")
    for number, part in enumerate(parts, 1):
        try:
            values = json.loads(part) if part.strip() else []
            for one in values if isinstance(values, list) else [values]:
                if one.get("kind") != "event":
                    yield call_record(PhaseCall.from_dict(one))
        except (ValueError, TypeError, LookupError, AttributeError, RecursionError) as error:
            where = f"{file}, line {number}" if len(parts) > 1 else file
            raise InputError(f"{where}: not a phase call in JSON ({error})") from error


def _flattened(events: list[EventRecord], comments: Comments) -> Iterator[PickRecord]:
    ours = [(name, text) for name, text in comments if name.startswith(f"{ID_ROOT}phase/")]
    calls = {call.pick_id: call for call in parse_comments(ours, PhaseCall) if call.pick_id}
    for event in events:
        arrivals = chosen_origin(event).arrivals
        for pick in event.picks:
            if arrival := arrivals.get(pick.id) if pick.id else None:
                pick = pick._replace(phase=arrival.phase or pick.phase, weight=arrival.weight)
            elif pick.phase in ("", "?") and pick.id in calls:
                pick = pick._replace(phase=calls[pick.id].phase or "")
            yield pick
