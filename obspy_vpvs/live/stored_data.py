"""Phase calls from stored waveforms: the live detector, fed in long blocks, station by station."""

from __future__ import annotations

import os
from collections.abc import Callable
from concurrent.futures import Executor
from dataclasses import dataclass, replace

from obspy import Inventory

from obspy_vpvs.core.errors import InsufficientDataError, warn
from obspy_vpvs.core.options import chosen, known_keywords
from obspy_vpvs.core.parallel import map_work, progress_bar
from obspy_vpvs.io.files import Paths
from obspy_vpvs.io.waveforms.opening import WaveformSource, memory_source, traces_or_files
from obspy_vpvs.io.waveforms.sources import FileSource, Holding, Source
from obspy_vpvs.jobs.classify.call import WaveformView
from obspy_vpvs.jobs.classify.caller import require_units
from obspy_vpvs.jobs.classify.result import PhaseCall, PhaseCalls
from obspy_vpvs.jobs.classify.trained_model import ModelSource
from obspy_vpvs.live.detection.network import Network, in_order, no_usable_sensor
from obspy_vpvs.live.detection.settings import VP_KM_S, VPVS, Settings
from obspy_vpvs.live.faults import FaultLog, KeptFaults
from obspy_vpvs.live.packets import BLOCK_S
from obspy_vpvs.live.sources.files import FilePart
from obspy_vpvs.live.sources.recordings import Recordings


@known_keywords
def detect_phases(
    stream: WaveformSource,
    inventory: Inventory | Paths | None = None,
    model: ModelSource = "default",
    *,
    units: str | None = None,
    time_scale: float = 1,
    threshold: float | None = None,
    vp: float = VP_KM_S,
    vpvs: float = VPVS,
    max_s_minus_p_s: float | None = None,
    executor: Executor | None = None,
    progress: bool = False,
) -> PhaseCalls:
    """Find the onsets in stored waveforms, and call each one P or S.

    The calls are those that `LiveClassifier` makes on the same data. `associate` groups them into
    earthquakes, and ``to_picks`` turns them into ObsPy Picks.

    A sensor that lacks a horizontal, or cannot be used, is named once in a warning. If no sensor
    can be used, that is an error. Gaps and other faults go to the logger ``obspy_vpvs.live``.

    Parameters
    ----------
    stream
        A Stream, files, folders, or the root or the client of an SDS archive. Files are read piece
        by piece, so an archive of any length needs about the same memory.
    inventory, model, units, time_scale
        As for `classify_picks`.
    threshold, vp, vpvs, max_s_minus_p_s
        As for `LiveClassifier`.
    executor, progress
        Where the stations run, each reading its own files; and whether to show a bar.

    Returns
    -------
    PhaseCalls
        In order of time.

    Examples
    --------
    >>> import obspy_vpvs as vpvs, obspy
    >>> calls = vpvs.detect_phases(obspy.read("data/live_example.mseed"))
    >>> [call.phase for call in calls if call.seed_id == "XX.NEAR..HHZ"]
    ['P', 'S', 'P', 'S']
    """
    settings, faults = chosen(Settings.of, locals()), FaultLog(once=warn)
    traces, files = traces_or_files(stream)
    for trace in traces:
        settings.metadata.add_attached_response(trace)
    require_units(settings.model, settings.metadata)
    recordings = Recordings.of_either(traces, files, faults, executor, progress)
    calls = calls_in(recordings, settings, faults, executor, progress)
    source = _file_source(recordings) if files else memory_source(traces)
    view = WaveformView(source, settings.metadata)
    drawable = PhaseCalls(replace(call, waveforms=view) for call in calls)
    for call in drawable:
        view.calls.setdefault(call.sensor, []).append(call)
    return drawable


def calls_in(
    recordings: Recordings,
    settings: Settings,
    faults: FaultLog,
    executor: Executor | None,
    progress: bool,
) -> list[PhaseCall]:
    """All calls, in order of time. The stations' faults are added to ``faults``."""
    if not recordings.traces:
        raise InsufficientDataError("the waveforms hold no samples")
    stations = recordings.by_station()
    tasks = [_Station(own, settings.of_station(code)) for code, own in stations.items()]
    if executor is None:
        with progress_bar("waveforms" if progress else None, len(tasks), "station") as advance:
            outcomes = [task.run(advance) for task in tasks]
    else:
        outcomes = map_work(_Station.run, tasks, executor, "stations" if progress else None)
    for outcome in outcomes:
        faults.take_over(outcome.faults)
    if not any(outcome.is_usable for outcome in outcomes):
        raise no_usable_sensor(faults)
    return in_order(call for outcome in outcomes for call in outcome.calls)


@dataclass(frozen=True)
class _Outcome:
    calls: list[PhaseCall]
    faults: KeptFaults
    is_usable: bool


@dataclass(frozen=True)
class _Station:
    """One task. It holds no samples unless the waveforms were given in memory."""

    recordings: Recordings
    settings: Settings

    def run(self, advance: Callable[[float], object] = lambda share: None) -> _Outcome:
        faults = KeptFaults()
        network, calls = Network(self.settings, faults), []
        total_s = self.recordings.seconds
        for packet in self.recordings.packets(BLOCK_S, faults):
            calls += network.add(packet)
            advance(packet.duration / total_s)
        calls += network.finish()
        return _Outcome(calls, faults, network.has_usable_sensor)


def _file_source(recordings: Recordings) -> Source:
    """Where a figure finds the samples again."""
    spans: dict[tuple[str, str], tuple[float, float]] = {}
    for trace in recordings.traces:
        if isinstance(trace.place, FilePart):
            key = trace.seed_id.split(".")[1], os.path.abspath(trace.place.path)
            start, end = spans.get(key, (trace.start, trace.end))
            spans[key] = start, max(end, trace.end)
    return FileSource(Holding(code, *span, path, None) for (code, path), span in spans.items())
