"""The loop of ``obspy-vpvs live``: from a source, through the classifier, to the outputs."""

import math
import time
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing
from typing import Protocol

from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.detection.network import Network, in_order, no_usable_sensor
from obspy_vpvs.live.events.earthquake import Given
from obspy_vpvs.live.events.finder import EventFinder
from obspy_vpvs.live.faults import log
from obspy_vpvs.live.output.outlet import Outlet
from obspy_vpvs.live.output.pick_files import PickFiles
from obspy_vpvs.live.output.status import Health
from obspy_vpvs.live.packets import Corrupt, Delivery, Position
from obspy_vpvs.live.resuming.positions import Bookmarks
from obspy_vpvs.live.resuming.state_file import StateFile
from obspy_vpvs.live.sources.patterns import Selection

_SAVE_EVERY_S = 5.0
_SAVE_AT_MOST_EVERY_S = 0.2


class Source(Protocol):
    """A SeedLink server or stored files."""

    is_live: bool

    def now(self) -> float:
        """The clock that arrival times are on."""

    def deliveries(self, positions: Iterable[Position]) -> Generator[Delivery | None, None, None]:
        """Packets from after ``positions`` on; None when there is nothing to hand over yet."""


class Service:
    """Runs until the source ends or `stop` is called, and leaves its files complete."""

    def __init__(
        self,
        source: Source,
        network: Network,
        show: Callable[[Given], None],
        *,
        selection: Selection | None,
        state: StateFile | None,
        pick_files: Sequence[PickFiles] | None,
        status_every_s: float,
        silent_after_s: float,
        finder: EventFinder | None = None,
    ) -> None:
        self._source = source
        self._network = network
        self._outlet = Outlet(show, pick_files or (), network.faults)
        self._selection = selection
        self._state = state
        self._finder = finder
        self._status_every_s = status_every_s
        self._silent_after_s = silent_after_s
        self._hopeless_since = math.inf
        self._look_every_s = silent_after_s / 10
        self._bookmarks = Bookmarks(state.positions if state else ())
        self.health = Health(selection, silent_after_s)
        self.packets = 0
        self._calls = 0
        self._due: list[PhaseCall] = []
        self._stopping = False
        self._last_look = 0.0
        self._last_save = self._next_save = self._next_status = 0.0

    def stop(self) -> None:
        """Ask `run` to return. Safe in a signal handler and from another thread."""
        self._stopping = True

    def run(self) -> bool:
        """Process packets, and say whether the source came to its end.

        A disk that fails is an error at the start and at the end; in between, the calls go on.
        """
        for files in self._outlet.pick_files:
            files.add(self._state.unfiled if self._state else ())
        self._save()
        self._last_save = -math.inf
        self._next_status = time.monotonic() + self._status_every_s
        try:
            with closing(self._source.deliveries(self._bookmarks.positions())) as deliveries:
                for delivery in deliveries:
                    if self._stopping:
                        break
                    if delivery is not None:
                        self._take(delivery)
                    # A replay gives each second's calls together, and so in order of time.
                    if delivery is None or self._source.is_live:
                        self._give_calls()
                        self._keep_house()
            self._due += () if self._stopping else self._network.finish()
            self._give_calls()
            # With a state file, a stop leaves the open events to the next run.
            if self._finder and not (self._stopping and self._state):
                for event in self._finder.remaining():
                    self._give(event)
        finally:
            self._save()
        self._report_status()
        if self.packets and not (self._stopping or self._network.has_usable_sensor):
            raise no_usable_sensor(self._network.faults)
        return not self._stopping

    def _take(self, delivery: Delivery) -> None:
        packet, arrival, position = delivery
        if isinstance(packet, Corrupt):
            self._network.faults.report(packet.source, "corrupt_record", packet.problem)
            return
        if not packet.duration or (self._selection and not self._selection.matches(packet.seed_id)):
            return
        self.packets += 1
        self.health.note(packet, arrival)
        self._due += self._network.add(packet)
        if position is not None and self._bookmarks.note(packet, position, arrival):
            # Until its first position is saved, a kill would leave nothing to resume from.
            self._next_save = min(self._next_save, self._last_save + _SAVE_AT_MOST_EVERY_S)
        if self._finder:
            self._finder.progress.note(packet, arrival)

    def _give_calls(self) -> None:
        calls, self._due = in_order(self._due), []
        for call in calls:
            if not (self._state and self._state.was_given(call)):
                if self._finder:
                    self._finder.add(call)
                self._give(call)
                self._calls += 1

    def _give(self, given: Given) -> None:
        if (state := self._state) is not None:
            self._outlet.despite_disk(lambda: state.record(given))
        self._outlet.give(given)

    def _keep_house(self) -> None:
        for event in self._finder.due(self._source.now()) if self._finder else ():
            self._give(event)
        now = time.monotonic()
        self._outlet.write_due()
        if now >= self._next_save or (self._state and self._finder and self._finder.has_learnt):
            self._outlet.despite_disk(self._save_state)
        if abs((clock := self._source.now()) - self._last_look) >= self._look_every_s:
            self._last_look = clock
            self.health.report_changes(clock)
            self._end_if_hopeless(clock)
        if now >= self._next_status:
            self._next_status = now + self._status_every_s
            self._report_status()

    def _end_if_hopeless(self, clock: float) -> None:
        """A server never ends, so give up when for a while it has sent nothing that can be used."""
        if not (self._source.is_live and self._network.is_hopeless):
            self._hopeless_since = math.inf
        elif clock - self._hopeless_since >= self._silent_after_s:
            raise no_usable_sensor(self._network.faults)
        else:
            self._hopeless_since = min(self._hopeless_since, clock)

    def _save(self) -> None:
        try:
            self._outlet.write()
        finally:
            self._save_state()

    def _save_state(self) -> None:
        self._last_save = time.monotonic()
        self._next_save = self._last_save + _SAVE_EVERY_S
        positions = self._bookmarks.positions()
        if self._state:
            # All get the same calls, so the longest queue holds the others.
            queues = (files.waiting for files in self._outlet.pick_files)
            waiting = max(queues, key=len, default=[])
            self._state.save(positions, waiting)

    def _report_status(self) -> None:
        faults, is_live = self._network.faults, self._source.is_live
        log.info("status: %s", self.health.status(faults, self._calls, is_live=is_live))
