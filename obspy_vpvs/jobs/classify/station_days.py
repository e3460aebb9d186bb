"""Visit the waveforms of many picks, a station-day at a time, here or on an executor's workers."""

import pickle
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from obspy import Inventory

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.adapters.comments.text import ID_ROOT, parse_comments
from obspy_vpvs.adapters.onsets import (
    ANY_STATION,
    Onset,
    is_findable,
    onsets_of,
    records_and_comments,
    sensors_to_try,
)
from obspy_vpvs.adapters.waveform_index import Sensor
from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.parallel import map_work
from obspy_vpvs.core.records import EventRecord
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.core.wording import listed
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.catalogs.file import CatalogFile, Comments
from obspy_vpvs.io.catalogs.sources import CatalogFiles, is_files
from obspy_vpvs.io.files import Paths, is_paths
from obspy_vpvs.io.stations import read_inventory
from obspy_vpvs.io.waveforms.opening import WaveformSource, in_memory, open_waveforms
from obspy_vpvs.io.waveforms.sources import ClientSource, Source, Span
from obspy_vpvs.jobs.classify.caller import require_units
from obspy_vpvs.jobs.classify.result import PhaseCall

Value = TypeVar("Value")
Visit = Callable[[str, Sensor, float, ChannelMetadata], Value | str]
"""Takes a sensor's id, its data, the pick's time and the metadata; gives a value or a reason."""

_PICKS_A_TASK = 500
_LONGEST_READ_S = 3600.0
# Reading on past the window tells a gap from the end of the record, and gives training its coda.
_MARGIN_BEFORE_S, _MARGIN_AFTER_S = 3.0, 12.0


class Outcome(NamedTuple, Generic[Value]):
    """The sensor that was used, if any, and the value or the reason why there is none."""

    sensor: str | None
    value: Value | str
    rate: float = 0.0  # of the sensor's fastest channel


def read_onsets(picks: object, progress: bool) -> list[Onset]:
    """The picks of files or of ObsPy's objects, with what they were called before a relabelling."""
    if is_files(picks := loaded(picks)):
        parts = CatalogFiles.of(picks).read(_records_and_comments, progress=progress)[0]
    else:
        parts = [records_and_comments(picks)]
    onsets = list(onsets_of(event for events, _ in parts for event in events))
    ours = ((i, text) for _, comments in parts for i, text in comments if f"{ID_ROOT}phase/" in i)
    uses = Counter(onset.pick_id for onset in onsets)

    def key(pick: Onset | PhaseCall) -> tuple[str | None, str | None]:
        # A pick may have been taken out of its event, so the event counts only to tell twins apart.
        return (pick.event_id if uses[pick.pick_id] > 1 else None), pick.pick_id

    old_labels = {
        key(call): call.old_label
        for call in parse_comments(ours, PhaseCall)
        if call.old_label is not None
    }
    return [onset._replace(old_label=old_labels.get(key(onset))) for onset in onsets]


def at_only_station(onsets: Sequence[Onset], source: Source) -> list[Onset]:
    """The onsets, of which those that were given as bare times get the waveforms' one station."""
    if not any(onset.station == ANY_STATION for onset in onsets):
        return list(onsets)
    stations = source.stations()
    if stations is None or len(stations) != 1:
        held = "cannot say which they hold" if stations is None else f"hold {listed(stations) or 0}"
        raise InputError(
            f"a time names no station, and the waveforms {held}; "
            "give the Stream of one station, as from stream.select, or give Picks"
        )
    return [
        onset._replace(station=stations[0], pick_id=None) if onset.station == ANY_STATION else onset
        for onset in onsets
    ]


def _records_and_comments(
    file: CatalogFile, advance: Callable[[int], object]
) -> tuple[list[EventRecord], Comments]:
    comments: Comments = []
    return list(file.records(advance, comments)), comments


def open_inputs(
    waveforms: WaveformSource,
    inventory: Inventory | Paths | None,
    units: str | None,
    model: PhaseModel | None,
    executor: Executor | None,
    progress: bool,
    time_scale: float = 1.0,
) -> tuple[Source, ChannelMetadata]:
    """The waveforms' source, and what is known of their channels."""
    metadata = ChannelMetadata(read_inventory(inventory), units, time_scale)
    given = in_memory(waveforms)
    if not hasattr(given, "get_waveforms") and not is_paths(given):
        for trace in given:
            metadata.add_attached_response(trace)
    elif model is not None:
        # Only Traces in memory can bring units of their own, so fail before the long read.
        require_units(model, metadata)
    source = open_waveforms(given, executor, progress)
    if isinstance(source, ClientSource) and isinstance(executor, ProcessPoolExecutor):
        try:
            pickle.dumps(source)
        except (pickle.PicklingError, TypeError, AttributeError) as error:
            raise InputError(
                f"this client cannot be sent to other processes ({error}); use a ThreadPoolExecutor"
            ) from error
    return source, metadata


def _blocks(onsets: Sequence[Onset], before_s: float, join_s: float) -> list[tuple[Span, slice]]:
    """The spans to read for picks in order of time, each with the picks that it serves."""
    blocks: list[tuple[Span, slice]] = []
    for place, onset in enumerate(onsets):
        start, end = _span(onset, before_s)
        first = place
        if blocks:
            (earlier_start, earlier_end), served = blocks[-1]
            if start <= earlier_end + join_s and end - earlier_start <= _LONGEST_READ_S:
                start, first = earlier_start, served.start
                blocks.pop()
        blocks.append(((start, end), slice(first, place + 1)))
    return blocks


def _span(onset: Onset, before_s: float) -> Span:
    return onset.time - before_s - _MARGIN_BEFORE_S, onset.time + _MARGIN_AFTER_S


@dataclass(frozen=True)
class _StationDay(Generic[Value]):
    """One task. It holds no samples unless the waveforms were given in memory."""

    source: Source
    metadata: ChannelMetadata
    onsets: list[Onset]
    before_s: float
    visit: Visit[Value]

    def run(self) -> tuple[list[Outcome[Value]], list[str]]:
        outcomes: list[Outcome[Value]] = []
        all_problems: list[str] = []
        for span, served in _blocks(self.onsets, self.before_s, self.source.join_s):
            index, problems = self.source.read(self.onsets[served], *span)
            all_problems += problems
            for onset in self.onsets[served]:
                sensors = index.sensors(onset.station, *_span(onset, self.before_s))
                outcome = self._first_usable(onset, sensors)
                unread = problems and outcome.sensor is None
                outcomes.append(Outcome(None, "read_error") if unread else outcome)
        return outcomes, all_problems

    def _first_usable(self, onset: Onset, sensors: dict[str, Sensor]) -> Outcome[Value]:
        names = sensors_to_try(onset, sensors)
        if isinstance(names, str):
            return Outcome(None, names)
        failures = []
        for name in names:
            rate = max(segments[0].rate for segments in sensors[name].channels.values())
            value = self.visit(name, sensors[name], onset.time, self.metadata)
            outcome = Outcome(name, value, rate)
            if not isinstance(outcome.value, str):
                return outcome
            failures.append(outcome)
        return failures[0]


def visit_onsets(
    visit: Visit[Value],
    onsets: Sequence[Onset],
    source: Source,
    metadata: ChannelMetadata,
    before_s: float,
    executor: Executor | None,
    progress: str | None,
) -> list[Outcome[Value]]:
    """An outcome for each pick, in order. The tasks are the same with and without an executor."""
    days = defaultdict(list)
    for place, onset in enumerate(onsets):
        if is_findable(onset) and not onset.void:
            days[onset.station, onset.time // DAY_S].append(place)
    tasks, places = [], []
    for (station, _), of_day in sorted(days.items()):
        of_day.sort(key=lambda place: onsets[place].time)
        for first in range(0, len(of_day), _PICKS_A_TASK):
            places.append(of_day[first : first + _PICKS_A_TASK])
            own = [onsets[place] for place in places[-1]]
            spans = [span for span, _ in _blocks(own, before_s, 0.0)]
            part = source.part(station, spans, to_send=executor is not None)
            tasks.append(_StationDay(part, metadata.of_station(station), own, before_s, visit))
    outcomes: list[Outcome[Value]] = [Outcome(None, o.void or "incomplete_pick") for o in onsets]
    problems: dict[str, None] = {}
    done = map_work(_StationDay.run, tasks, executor, progress)
    for of_day, (found, met) in zip(places, done, strict=True):
        problems.update(dict.fromkeys(met))
        for place, outcome in zip(of_day, found, strict=True):
            outcomes[place] = outcome
    if problems:
        warn(listed(list(problems)))
    return outcomes
