"""One sensor: its channels, the run in progress, and its calls."""

from dataclasses import replace

import numpy as np
from obspy import UTCDateTime

from obspy_vpvs.jobs.classify.caller import NEEDS_COMPONENTS, ONE_HORIZONTAL, decide_at
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.detection.channel import Channel, Stretch, same_rate
from obspy_vpvs.live.detection.scan import Run, first_shared, shared_seconds, shared_span
from obspy_vpvs.live.detection.settings import Settings
from obspy_vpvs.live.faults import FaultLog
from obspy_vpvs.live.packets import Packet

SAME_ONSET_S = 0.2
"""Calls of one sensor that are closer than this, at a time scale of 1, are one onset."""

MAX_LAG_S = 600.0
"""How much of a channel, besides its last packet, waits for the other components."""

# A component that is absent for longer than this has stopped. Less is a gap, or a late packet.
_STOPPED_AFTER_S = 60.0
_REMEMBERED_ONSETS = 512
# These say that the trigger fired on a fault, not that an onset is hard to label.
_FAULT_REASONS = ("gap", "too_short", "dead_channel")
_UNUSABLE = {
    "missing_component": NEEDS_COMPONENTS,
    "unknown_orientation": "neither dips nor letters say which channel is the vertical",
    "mismatch": "the components differ in rate or time",
}


class Sensor:
    """Takes the packets of one sensor's channels, in any order between channels.

    ``has_run`` says whether its components have ever come together.
    """

    def __init__(self, name: str, settings: Settings, faults: FaultLog) -> None:
        self.has_run = False
        self._name, self._settings, self._faults = name, settings, faults
        self._channels: dict[str, Channel] = {}
        # The vertical and the horizontals, or the reason why they are not known.
        self._components: tuple[str, str, str] | str = "missing_component"
        self._run: Run | None = None
        self._run_ids: tuple[str, ...] = ()
        self._stalled = False
        self._has_stopped_waiting = False  # for a horizontal
        self._last_p: UTCDateTime | None = None
        self._onsets = np.full(_REMEMBERED_ONSETS, np.inf)
        self._onset_count = 0

    @property
    def is_unusable(self) -> bool:
        """Whether data has piled up from the start, without a vertical and a horizontal."""
        return self._stalled and not self.has_run and isinstance(self._components, str)

    def add(self, packet: Packet) -> list[PhaseCall]:
        """The calls that this packet makes due."""
        channel = self._channels.get(packet.seed_id)
        if channel is None:
            channel = Channel(self._faults, self._settings.time_scale)
            self._channels[packet.seed_id] = channel
            self._orient(packet.start)
        calls: list[PhaseCall] = []
        if (backlog_s := channel.unused_s()) > MAX_LAG_S:
            calls += self._stop_waiting(_STOPPED_AFTER_S)
            channel.limit_backlog(MAX_LAG_S)
        channel.add(packet)
        if (run := self._run) is not None:
            if run.is_overtaken():
                self._run = None
            elif packet.seed_id not in self._run_ids:
                self._end_run_if_all_are_back(run)
        calls += self._advance()
        if backlog_s > _STOPPED_AFTER_S or self._stalled:
            self._check_stall(packet.start)
        return calls

    def finish(self) -> list[PhaseCall]:
        """When no more data will come: the calls that waited for a horizontal."""
        calls = self._stop_waiting(_STOPPED_AFTER_S if self.has_run else 0.0)
        if not self.has_run:
            starts = (s.time_of(0) for c in self._channels.values() for s in c.stretches)
            self._report_unusable(min(starts, default=0.0))
        return calls

    def _orient(self, time: float) -> None:
        components = self._settings.metadata.orient_any(self._channels.keys(), time)
        if components != self._components:
            self._components, self._run, self._has_stopped_waiting = components, None, False

    def _advance(self) -> list[PhaseCall]:
        """Go through all the data that is ready."""
        calls: list[PhaseCall] = []
        while (run := self._run or self._next_run()) is not None:
            if run.has_new_samples:
                for time in run.due_onsets():
                    calls += self._call(run, time)
                if run.has_gone_flat():
                    self._report_flat(run.stretches[0].time_of(run.stretches[0].used))
            if not run.is_finished():
                break
            self._run = None
        return calls

    def _shared(self, seed_ids: tuple[str, str, str]) -> tuple[Stretch, ...] | None:
        return first_shared([self._channels[seed_id].stretches for seed_id in seed_ids])

    def _all_three(self) -> tuple[Stretch, ...] | None:
        if isinstance(self._components, str) or self._components[1] == self._components[2]:
            return None
        return self._shared(self._components)

    def _next_run(self) -> Run | None:
        """A run on three components; but first one on two, if a horizontal was long absent."""
        if (stretches := self._all_three()) is None:
            return self._start_with_one_horizontal(0.0) if self._has_stopped_waiting else None
        self._has_stopped_waiting = False
        start = shared_span(stretches)[0]
        if run := self._start_with_one_horizontal(_STOPPED_AFTER_S, before=start):
            run.end_at(start)
            return run
        return self._start(tuple(self._components), stretches)

    def _start_with_one_horizontal(self, least_s: float, before: float = np.inf) -> Run | None:
        """Start on the vertical and one horizontal, if over ``least_s`` of them waits."""
        if isinstance(self._components, str):
            return None
        vertical, *horizontals = self._components
        for horizontal in horizontals:
            stretches = self._shared(seed_ids := (vertical, horizontal, horizontal))
            waiting = (self._channels[seed_id].stretches for seed_id in (vertical, horizontal))
            if stretches and shared_seconds(*waiting, before=before) > least_s:
                start = shared_span(stretches)[0]
                self._faults.report_once(self._name, "one_horizontal", ONE_HORIZONTAL, start)
                return self._start(seed_ids, stretches)
        return None

    def _start(self, seed_ids: tuple[str, ...], stretches: tuple[Stretch, ...]) -> Run:
        for seed_id, stretch in zip(seed_ids, stretches, strict=True):
            kept = self._channels[seed_id].stretches
            del kept[: kept.index(stretch)]
        self._run, self._run_ids, self.has_run = Run(stretches, self._settings), seed_ids, True
        # The clock may have jumped in the break, and S-P with it.
        self._last_p = None
        return self._run

    def _stop_waiting(self, least_s: float) -> list[PhaseCall]:
        if self._start_with_one_horizontal(least_s) is None:
            return []
        self._has_stopped_waiting = True
        return self._advance()

    def _end_run_if_all_are_back(self, run: Run) -> None:
        if isinstance(self._components, str):
            return
        vertical = run.stretches[0]
        recent = vertical.time_of(vertical.used) - _STOPPED_AFTER_S
        for seed_id in set(self._components) - set(self._run_ids):
            for returned in self._channels[seed_id].stretches[-1:]:
                if returned.end > recent and same_rate(returned.rate, vertical.rate):
                    run.end_at(returned.time_of(returned.used))
                    self._has_stopped_waiting = False

    def _call(self, run: Run, time: float) -> list[PhaseCall]:
        settings, moment = self._settings, UTCDateTime(round(time, 6))
        recording = {i: [s.segment()] for i, s in zip(self._run_ids, run.stretches, strict=True)}
        decision = decide_at(settings.model, recording, moment.timestamp, settings.metadata)
        if decision.reason in _FAULT_REASONS or run.is_flat_near(time, decision.dead_row):
            detail = "no call, because a component is flat or faint"
            self._faults.report(self._name, "flat", detail, time)
            return []
        if decision.reason == "noise":
            return []
        if decision.dead_row:
            self._faults.report_once(self._name, "one_horizontal", ONE_HORIZONTAL, time)
        call = PhaseCall(
            moment,
            self._run_ids[0],
            decision.phase,
            decision.probability,
            decision.reason,
            method=settings.model.name,
            sensor=self._name,
        )
        call = self._paired(call)
        # Old data that a server sends again must not give its calls again.
        if (np.abs(self._onsets - time) < SAME_ONSET_S / settings.time_scale).any():
            return []
        self._onsets[self._onset_count % _REMEMBERED_ONSETS] = time
        self._onset_count += 1
        return [call]

    def _report_flat(self, time: float) -> None:
        self._faults.report(self._name, "flat", "a component holds one value", time)

    def _paired(self, call: PhaseCall) -> PhaseCall:
        """Give S-P and distance to the first S after a P."""
        last_p, self._last_p = self._last_p, call.time if call.phase == "P" else None
        if call.phase != "S" or last_p is None:
            return call
        if (s_minus_p := call.time - last_p) > self._settings.max_s_minus_p_s:
            return call
        distance = s_minus_p * self._settings.km_per_second
        return replace(call, s_minus_p_s=s_minus_p, distance_km=round(distance, 3))

    def _check_stall(self, time: float) -> None:
        """Say once why data piles up; with channels to spare, go on without the silent ones."""
        used = self._channels if isinstance(self._components, str) else self._components
        backlogs_s = {seed_id: self._channels[seed_id].unused_s() for seed_id in used}
        is_waiting = max(backlogs_s.values()) > _STOPPED_AFTER_S
        if not is_waiting or self._stalled:
            self._stalled = is_waiting
            return
        lacking = [i for i, backlog_s in backlogs_s.items() if backlog_s < _STOPPED_AFTER_S / 2]
        if lacking and len(self._channels) - len(lacking) >= 3:
            for seed_id in lacking:
                del self._channels[seed_id]
            self._orient(time)
        else:
            self._stalled = True
        if isinstance(self._components, str):
            self._report_unusable(time)
        elif lacking:
            self._faults.report(self._name, "stopped", f"no data from {', '.join(lacking)}", time)
        elif len(backlogs_s) == 2:
            detail = f"{ONE_HORIZONTAL}, after a wait of {MAX_LAG_S:g} s"
            self._faults.report_once(self._name, "one_horizontal", detail, time)
        else:
            self._report_unusable(time)

    def _report_unusable(self, time: float) -> None:
        kind = self._components if isinstance(self._components, str) else "mismatch"
        detail = f"no calls from {', '.join(sorted(self._channels))}: {_UNUSABLE[kind]}"
        self._faults.report_once(self._name, kind, detail, time)
