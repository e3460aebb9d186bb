"""Group calls into earthquakes as they arrive, and keep a running Vp/Vs."""

import math
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from itertools import islice
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_range
from obspy_vpvs.core.associate.events import Events, joint_ratio
from obspy_vpvs.core.associate.learning import learn_rule
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.rule import Rule
from obspy_vpvs.core.associate.scales import NEARBY, VPVS_LIMITS, Scales
from obspy_vpvs.core.associate.search import MIN_STATIONS
from obspy_vpvs.core.classify.decision import MIN_RATE
from obspy_vpvs.core.classify.window import AFTER_S
from obspy_vpvs.core.options import number, whole
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.jobs.associate.events import event_name
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.detection.settings import MAX_S_MINUS_P_S, VPVS
from obspy_vpvs.live.events.earthquake import Earthquake, Given, Reading
from obspy_vpvs.live.faults import log, utc_text
from obspy_vpvs.live.packets import Packet

# The rule is learnt from this many calls. More are kept only while they may still join an event.
_LEARNT_FROM, _MOST_CALLS = 4000, 20_000
_RELEARN_AFTER_GROWTH = 0.25
# An event waits for stations this many times as far away as its farthest so far.
_FARTHER = 2.0
# Multiples of the usual S−P. An event waits longer by the first, for what the next one may claim.
# The calls are looked at once in the second, which adds little to that wait.
_MARGIN, _LOOK_EVERY = 1.5, 0.3

# At the start nobody knows which stations there are, so all get this long to be heard.
_ROLL_CALL_S = 3.0
_FUTURE_S = 60.0
_MAX_CHANNELS = 200_000


def station_of(seed_id: str) -> str:
    """``NET.STA``."""
    return ".".join(seed_id.split(".")[:2])


class Progress:
    """Up to what time the network has reported, without waiting for stations that are late.

    A channel is late if it is behind where the leading stations were ``wait_s`` ago.
    """

    def __init__(self, wait_s: float, time_scale: float = 1.0) -> None:
        self._time_scale = time_scale
        self._wait_s = wait_s
        self._ends: dict[str, float] = {}
        self._leads: deque[tuple[float, float]] = deque()  # the clock, and the lead then
        self._due = -math.inf
        self._first_arrival = math.inf

    def note(self, packet: Packet, arrival: float) -> None:
        """Take note of a packet that has been processed."""
        if packet.rate >= MIN_RATE * self._time_scale and (end := packet.end) < arrival + _FUTURE_S:
            if len(self._ends) >= _MAX_CHANNELS:
                self._ends.clear()
            self._ends[packet.seed_id] = end
            self._first_arrival = min(self._first_arrival, arrival)

    def complete_until(self, clock: float) -> float:
        """The data time before which all calls are in, except those of late channels."""
        stations = {station_of(seed_id): end for seed_id, end in self._ends.items()}
        if len(stations) >= MIN_STATIONS:
            # Not the very first, which may have a wrong clock.
            self._leads.append((clock, sorted(stations.values())[-MIN_STATIONS]))
        while self._leads and abs(clock - self._leads[0][0]) >= self._wait_s:
            self._due = self._leads.popleft()[1]
        self._ends = {seed_id: end for seed_id, end in self._ends.items() if end >= self._due}
        if clock - self._first_arrival < _ROLL_CALL_S:
            return -math.inf
        return min(self._ends.values(), default=self._due) - AFTER_S / self._time_scale


@dataclass(slots=True)
class _Call:
    seed_id: str
    time: float
    phase: str
    probability: float
    free: bool = True  # until it is in an event, or too old to join one


class EventFinder:
    """`associate` on the latest calls. Each event is given once, and then never changes."""

    def __init__(
        self,
        vpvs: float = VPVS,
        max_s_minus_p_s: float = MAX_S_MINUS_P_S,
        window_events: int = 50,
        wait: float = 30.0,
        time_scale: float = 1.0,
    ) -> None:
        self.progress = Progress(number("wait", wait, 0, 3600), time_scale)
        self._longest_s = max_s_minus_p_s
        self._rule = self._unlearnt(float(np.clip(vpvs, *VPVS_LIMITS)))
        self._numbers: dict[str, int] = {}  # of the stations, as the rule knows them
        self._calls: dict[tuple[str, int], _Call] = {}
        self._recent: deque[Earthquake] = deque(maxlen=whole("window_events", window_events, 1))
        self._origins: deque[float] = deque(maxlen=_LEARNT_FROM)
        self._last_look = self._next_due = -math.inf
        self._learnt_at = 0.0
        self.has_learnt = False  # since the last snapshot
        self._new_calls = self._largest_refused = 0

    @property
    def _usual_wait_s(self) -> float:
        """How long a usual event stays open after its last S."""
        scales = self._rule.scales
        travel_s = scales.s_travel_time(scales.usual_s_minus_p_s)
        return (_FARTHER - 1) * travel_s + _MARGIN * scales.usual_s_minus_p_s

    @property
    def _open_s(self) -> float:
        """How long a call may still join an event."""
        scales = self._rule.scales
        return scales.background_s + scales.s_travel_time(self._longest_s)

    def _unlearnt(self, vpvs: float) -> Rule:
        """A rule that passes no event. Its broad trials show when there is something to learn."""
        return Rule(Scales.guessed(vpvs, self._longest_s / NEARBY, self._longest_s))

    def add(self, call: PhaseCall) -> None:
        """Take a call. One that is known already changes nothing."""
        key = _key(call.seed_id, call.time.timestamp)
        if call.phase and key not in self._calls:
            probability = round(call.probability or 0.0, 3)
            self._calls[key] = _Call(call.seed_id, call.time.timestamp, call.phase, probability)
            self._new_calls += 1
            if call.phase == "S":
                self._next_due = min(self._next_due, call.time.timestamp + self._usual_wait_s)
            if len(self._calls) > _MOST_CALLS:
                del self._calls[next(iter(self._calls))]

    def due(self, clock: float) -> Iterator[Earthquake]:
        """The events whose stations have reported by now."""
        if not self._is_time_to_look(clock):
            return
        if (until := self.progress.complete_until(clock)) > self._next_due:
            yield from self._close(until)

    def among(self, calls: Iterable[PhaseCall]) -> Iterator[Given]:
        """Stored calls, in order of time, with each event where it would have been due."""
        for call in calls:
            if self._is_time_to_look(until := call.time.timestamp) and until > self._next_due:
                yield from self._close(until)
            self.add(call)
            yield call
        yield from self.remaining()

    def _is_time_to_look(self, clock: float) -> bool:
        if abs(clock - self._last_look) < _LOOK_EVERY * self._rule.scales.usual_s_minus_p_s:
            return False
        self._last_look = clock
        return True

    def remaining(self) -> Iterator[Earthquake]:
        """The events that are still open, when no more data will come."""
        return self._close(math.inf)

    def _close(self, until: float) -> Iterator[Earthquake]:
        recent = self._recent_calls()
        calls, complete = self._complete(recent, until)
        if self._should_learn(complete, until):
            self._learn(until)
            calls, complete = self._complete(recent, until)
        passes = self._rule.passes(complete)
        self._largest_refused = int(complete.size[~passes].max(initial=self._largest_refused))
        found = complete.take(passes)
        for time, rows in zip(found.time.tolist(), found.each(), strict=True):
            pairs = [(calls[p], calls[s]) for p, s in rows]
            fresh = [call for p, s in pairs if p.free and s.free for call in (p, s)]
            # One used pair may have strayed from a neighbour. More show that the event was given.
            if len(pairs) - len(fresh) // 2 <= 1 and len(fresh) // 2 >= MIN_STATIONS:
                yield self._announce(time, fresh)
            elif fresh:
                log.info(
                    "%d stations came late for the event at %s", len(fresh) // 2, utc_text(time)
                )
                for call in fresh:
                    call.free = False
        if math.isfinite(until):
            self._forget(recent, until - self._open_s)

    def _recent_calls(self) -> list[_Call]:
        """The free calls, and the used ones that count in their rates or show up fragments."""
        oldest = min((call.time for call in self._calls.values() if call.free), default=math.inf)
        since = oldest - self._rule.scales.background_s
        return [call for call in self._calls.values() if call.time >= since]

    def _complete(self, calls: Sequence[_Call], until: float) -> tuple[list[_Call], Events]:
        """The calls less repeats, and their new trial events that no further call would join."""
        scales = self._rule.scales
        free = np.array([call.free for call in calls], dtype=bool)
        picks, probability = _loose(calls, self._numbers)
        # Of two sensors' calls the used one stays, or its onset would be used again.
        kept = np.flatnonzero(
            ~picks.repeats(np.where(free, probability, np.inf), scales.same_onset_s)
        )
        trials = self._rule.trials(picks.take(kept), until)
        trials = trials.take(_has_free_pair(trials, free[kept]))
        due = self._due_times(trials)
        self._next_due = float(due[due > until].min(initial=math.inf))
        return [calls[row] for row in kept.tolist()], trials.take(due <= until)

    def _due_times(self, events: Events) -> Floats:
        s_time = events.pairs.p_time + events.pairs.s_minus_p
        farthest_s = group_range(s_time, events.event, len(events))[1] - events.time
        scales = self._rule.scales
        wait_s = np.minimum(_FARTHER * farthest_s, scales.s_travel_time(self._longest_s))
        return events.time + wait_s + _MARGIN * scales.usual_s_minus_p_s

    def _should_learn(self, complete: Events, until: float) -> bool:
        """Learning takes about a second, so it waits for new calls or an event it would lose."""
        if not len(complete) or not self._new_calls:
            return False
        has_grown = self._new_calls >= _RELEARN_AFTER_GROWTH * min(len(self._calls), _LEARNT_FROM)
        if has_grown or math.isinf(until):
            return True
        refused = complete.size[~self._rule.passes(complete)].max(initial=0)
        overdue = until - self._learnt_at > self._open_s / 2
        return bool(refused > (0 if overdue else self._largest_refused))

    def _learn(self, until: float) -> None:
        before, self._rule = self._rule, self._rule_from(list(self._calls.values()))
        if (needed := _stations_needed(self._rule)) != _stations_needed(before):
            needs = f"an event now needs {needed} stations"
            log.info(needs if needed else "no events now stand out from chance")
        self._learnt_at = until if math.isfinite(until) else self._learnt_at
        self._new_calls, self._largest_refused, self.has_learnt = 0, 0, True

    def _rule_from(self, calls: Sequence[_Call]) -> Rule:
        limit_s = self._longest_s if math.isfinite(self._longest_s) else None
        self._numbers = {}
        rule = learn_rule(*_loose(calls[-_LEARNT_FROM:], self._numbers), limit_s)
        # Scales that chance gave are nothing to go by.
        return rule if rule and _stations_needed(rule) else self._unlearnt(self._rule.scales.vpvs)

    def _announce(self, time: float, calls_of_event: Sequence[_Call]) -> Earthquake:
        readings = tuple(
            Reading(c.seed_id, utc(c.time), c.phase, c.probability) for c in calls_of_event
        )
        groups = [*(event.picks for event in self._recent), readings][-(self._recent.maxlen or 1) :]
        event = Earthquake(
            **asdict(self._rule.allowed_for(_running_ratio(groups)).rounded()),
            event_id=event_name(time, {event.event_id for event in self._recent}),
            origin_time=utc(time),
            n_stations=len(calls_of_event) // 2,
            chance_share=round(self._rule.chance_share, 4),
            picks=readings,
        )
        self._remember(event)
        return event

    def _remember(self, event: Earthquake) -> None:
        if event.origin_time.timestamp not in self._origins:
            self._recent.append(event)
            self._origins.append(event.origin_time.timestamp)
        for pick in event.picks:
            if call := self._calls.get(_key(pick.seed_id, pick.time.timestamp)):
                call.free = False

    def _forget(self, recent: Iterable[_Call], before: float) -> None:
        for call in recent:
            if call.time < before:
                call.free = False
        # The calls that the rule was learnt from stay, so that a restart can learn it again.
        surplus = max(len(self._calls) - _LEARNT_FROM - self._new_calls, 0)
        for key, call in list(islice(self._calls.items(), surplus)):
            if call.time < before:
                del self._calls[key]

    def snapshot(self) -> dict[str, Any]:
        """All that a restart needs, as plain values."""
        self.has_learnt = False
        rule = self._rule
        return {
            "vpvs": rule.scales.vpvs,
            "rule": {
                "vpvs": rule.scales.vpvs,
                "max_s_minus_p_s": rule.scales.max_s_minus_p_s,
                "min_stations": _stations_needed(rule),
                "chance_share": rule.chance_share,
                "settled": "unsettled" not in rule.flags,
            },
            "learning": [self._learnt_at, self._new_calls, self._largest_refused],
            "calls": [
                [c.seed_id, c.time, c.phase, c.probability, c.free] for c in self._calls.values()
            ],
            "recent": [event.to_dict() for event in self._recent],
            "origins": list(self._origins),
        }

    def restore(self, saved: Mapping[str, Any] | None, since: Iterable[Given]) -> None:
        """Go on from a `snapshot`, and from what was given after it."""
        if saved is not None:
            self._rule = self._unlearnt(number("vpvs", saved["vpvs"], *VPVS_LIMITS, closed=True))
            for seed_id, time, phase, probability, free in saved["calls"]:
                call = _Call(str(seed_id), float(time), str(phase), float(probability), bool(free))
                self._calls[_key(call.seed_id, call.time)] = call
            for event in map(Earthquake.from_dict, saved["recent"]):
                self._remember(event)
            self._origins = deque(map(float, saved["origins"]), _LEARNT_FROM)
            self._new_calls = len(self._calls)
            if "rule" in saved and saved["rule"]["min_stations"] is not None:
                at, new, refused = saved["learning"]
                self._learnt_at = float(at)
                self._new_calls, self._largest_refused = int(new), int(refused)
                calls = list(self._calls.values())
                self._rule = self._rule_from(calls[: max(len(calls) - self._new_calls, 0)])
        for given in since:
            if isinstance(given, Earthquake):
                self._remember(given)
            else:
                self.add(given)


def _key(seed_id: str, time: float) -> tuple[str, int]:
    return seed_id, round(time * 1e6)


def _stations_needed(rule: Rule) -> int | None:
    return None if rule.min_support is None else rule.min_stations


def _has_free_pair(events: Events, free: Bools) -> Bools:
    return np.bincount(events.event[free[events.rows].all(axis=1)], minlength=len(events)) > 0


def _stations(seed_ids: Iterable[str], numbers: dict[str, int]) -> Ints:
    """Each one's station by its number. New stations are added to ``numbers`` as they come."""
    found = [numbers.setdefault(station_of(seed_id), len(numbers)) for seed_id in seed_ids]
    return np.array(found, dtype=np.intp)


def _loose(calls: Sequence[_Call], numbers: dict[str, int]) -> tuple[LoosePicks, Floats]:
    """The calls as picks, and their probabilities."""
    time, is_p = np.array([c.time for c in calls]), np.array([c.phase == "P" for c in calls], bool)
    picks = LoosePicks(_stations((call.seed_id for call in calls), numbers), time, is_p)
    return picks, np.array([call.probability for call in calls])


def _running_ratio(events: Sequence[Sequence[Reading]]) -> PooledRatio:
    """The joint fit of events that hold each station's P and then its S."""
    readings = [reading for event in events for reading in event]
    event = np.repeat(np.arange(len(events)), [len(event) // 2 for event in events])
    time = np.array([reading.time.timestamp for reading in readings])
    return joint_ratio(
        event, _stations((r.seed_id for r in readings[::2]), {}), time[::2], time[1::2]
    )
