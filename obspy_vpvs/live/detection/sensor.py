"""One three-component sensor: its channels, the run in progress, and its calls."""

from dataclasses import dataclass, replace

import numpy as np
from obspy import UTCDateTime

from obspy_vpvs.adapters.channels import ChannelMetadata, sensor_id
from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.classify.window import MIN_BEFORE_S
from obspy_vpvs.jobs.classify.caller import call_phase
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.detection.channel import Channel
from obspy_vpvs.live.detection.scan import NewTrigger, Run, first_shared
from obspy_vpvs.live.faults import FaultLog
from obspy_vpvs.live.packets import Packet

SAME_ONSET_S = 0.2
"""Calls of one sensor that are closer than this are one onset, found twice."""

_STALLED_AFTER_S = 60.0
_REMEMBERED_ONSETS = 512
# These say that the trigger fired on a fault, not that an onset is hard to label.
_FAULT_REASONS = ("gap", "too_short", "dead_channel")


@dataclass(frozen=True)
class Setup:
    """What all sensors of one classifier share."""

    model: PhaseModel
    metadata: ChannelMetadata
    faults: FaultLog
    new_trigger: NewTrigger
    km_per_second: float
    max_s_minus_p_s: float


class Sensor:
    """Takes the packets of one sensor's channels, in any order between channels."""

    def __init__(self, setup: Setup) -> None:
        self._setup = setup
        self._channels: dict[str, Channel] = {}
        self._components: tuple[str, ...] | str = "missing_component"
        self._run: Run | None = None
        self._stalled = False
        self._last_p: UTCDateTime | None = None
        self._onsets = np.full(_REMEMBERED_ONSETS, np.inf)
        self._onset_count = 0

    @property
    def is_running(self) -> bool:
        """Whether three components have come together."""
        return self._run is not None

    def add(self, packet: Packet) -> list[PhaseCall]:
        """The calls that this packet makes due."""
        channel = self._channels.get(packet.seed_id)
        if channel is None:
            channel = self._channels[packet.seed_id] = Channel(self._setup.faults)
            self._orient(packet.start)
        channel.add(packet)
        calls: list[PhaseCall] = []
        if self._run is not None and self._run.is_overtaken():
            self._run = None
        while (run := self._run or self._start_run()) is not None:
            for time in run.due_onsets():
                calls += self._call(run, time)
            if run.has_gone_flat():
                self._report_flat(packet.end)
            if not run.is_finished():
                break
            self._run = None
        if channel.backlog_s > _STALLED_AFTER_S or self._stalled:
            self._check_stall(packet)
        return calls

    def _orient(self, time: float) -> None:
        components = self._setup.metadata.orient(self._channels.keys(), time)
        if components != self._components:
            self._components, self._run = components, None

    def _start_run(self) -> Run | None:
        if isinstance(self._components, str):
            return None
        parts = [self._channels[seed_id].stretches for seed_id in self._components]
        stretches = first_shared(parts)
        if stretches is None:
            return None
        for part, stretch in zip(parts, stretches, strict=True):
            del part[: part.index(stretch)]
        history_s = max(self._setup.model.before_s, MIN_BEFORE_S)
        self._run = Run(stretches, self._setup.new_trigger, history_s)
        # The clock may have jumped in the break, and S-P with it.
        self._last_p = None
        return self._run

    def _call(self, run: Run, time: float) -> list[PhaseCall]:
        setup, vertical = self._setup, self._components[0]
        recording = {i: [s.segment()] for i, s in zip(self._components, run.stretches, strict=True)}
        call = call_phase(
            setup.model, recording, UTCDateTime(round(time, 6)), vertical, setup.metadata
        )
        if call.reason in _FAULT_REASONS or run.is_flat_near(time):
            self._report_flat(time)
            return []
        if call.reason == "noise":
            return []
        call = self._paired(call)
        # Old data that a server sends again must not give its calls again.
        if (np.abs(self._onsets - time) < SAME_ONSET_S).any():
            return []
        self._onsets[self._onset_count % _REMEMBERED_ONSETS] = time
        self._onset_count += 1
        return [call]

    def _report_flat(self, time: float) -> None:
        detail = "no call, because a component holds one value"
        self._setup.faults.report(sensor_id(self._components[0]), "flat", detail, time)

    def _paired(self, call: PhaseCall) -> PhaseCall:
        """Give S-P and distance to the first S after a P."""
        last_p, self._last_p = self._last_p, call.time if call.phase == "P" else None
        if call.phase != "S" or last_p is None or call.time - last_p > self._setup.max_s_minus_p_s:
            return call
        s_minus_p = call.time - last_p
        distance = s_minus_p * self._setup.km_per_second
        return replace(call, s_minus_p_s=s_minus_p, distance_km=round(distance, 3))

    def _check_stall(self, packet: Packet) -> None:
        """Say once why data piles up; with channels to spare, go on without the silent ones."""
        used = list(self._channels) if isinstance(self._components, str) else self._components
        waiting = [i for i in used if self._channels[i].unused_s() > _STALLED_AFTER_S]
        if not waiting or self._stalled:
            self._stalled = bool(waiting)
            return
        lacking = [i for i in used if self._channels[i].unused_s() < _STALLED_AFTER_S / 2]
        if lacking and len(self._channels) - len(lacking) >= 3:
            for seed_id in lacking:
                del self._channels[seed_id]
            self._orient(packet.start)
        else:
            self._stalled = True
        if isinstance(self._components, str):
            kind, detail = self._components, f"no calls from {', '.join(sorted(used))}"
        elif lacking:
            kind, detail = "stopped", f"no data from {', '.join(lacking)}"
        else:
            kind, detail = "mismatch", "no calls, because the components differ in rate or time"
        self._setup.faults.report(sensor_id(packet.seed_id), kind, detail, packet.start)
