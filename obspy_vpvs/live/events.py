"""Group calls into earthquakes as they arrive, and keep a running Vp/Vs."""

import math
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.adapters.comments.plain import from_plain
from obspy_vpvs.core.associate.rule import SAME_ONSET_S, VPVS_LIMITS, LoosePicks, Rule, learn_rule
from obspy_vpvs.core.associate.search import MIN_STATIONS, SAME_ORIGIN_S, Found, find_events
from obspy_vpvs.core.options import number, whole
from obspy_vpvs.jobs.associate.events import event_name
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.earthquake import Earthquake, Given, Reading
from obspy_vpvs.live.faults import log, utc_text
from obspy_vpvs.live.network import MAX_S_MINUS_P_S, VPVS
from obspy_vpvs.live.progress import Progress, station_of

# The rule is learnt from this many calls. More are kept only while they may still join an event.
_LEARNT_FROM, _MOST_CALLS = 4000, 20_000
_OPEN_S = 300.0
_RELEARN_AFTER_GROWTH = 0.25
_LOOK_EVERY_S = 1.0
# An event waits for stations twice as far away as its farthest so far, and this much longer.
_MARGIN_S = 5.0


@dataclass(slots=True)
class _Call:
    seed_id: str
    time: float
    phase: str
    probability: float
    free: bool = True


class EventFinder:
    """`associate` on the latest calls. Each event is given once, and then never changes."""

    def __init__(
        self,
        vpvs: float = VPVS,
        max_s_minus_p_s: float = MAX_S_MINUS_P_S,
        window_events: int = 50,
        wait: float = 30.0,
    ) -> None:
        self.progress = Progress(number("wait", wait, 0, 3600))
        self._longest_s = max_s_minus_p_s
        self._rule = Rule(float(np.clip(vpvs, *VPVS_LIMITS)), max_s_minus_p_s)
        self._calls: dict[tuple[str, int], _Call] = {}
        self._recent: deque[Earthquake] = deque(maxlen=whole("window_events", window_events, 1))
        self._origins: deque[float] = deque(maxlen=_LEARNT_FROM)
        self._last_look = self._next_due = -math.inf
        self._learnt_at = 0.0
        self.has_learnt = False  # since the last snapshot
        self._new_calls = self._largest_refused = 0

    def add(self, call: PhaseCall) -> None:
        """Take a call. One that is known already changes nothing."""
        key = _key(call.seed_id, call.time.timestamp)
        if call.phase and key not in self._calls:
            probability = round(call.probability or 0.0, 3)
            self._calls[key] = _Call(call.seed_id, call.time.timestamp, call.phase, probability)
            self._new_calls += 1
            self._next_due = min(self._next_due, call.time.timestamp + _MARGIN_S)
            if len(self._calls) > _MOST_CALLS:
                del self._calls[next(iter(self._calls))]

    def due(self, clock: float) -> Iterator[Earthquake]:
        """The events whose stations have reported by now."""
        if abs(clock - self._last_look) >= _LOOK_EVERY_S:
            self._last_look = clock
            if (until := self.progress.complete_until(clock)) > self._next_due:
                yield from self._close(until)

    def rest(self) -> Iterator[Earthquake]:
        """The events that are still open, when no more data will come."""
        self._new_calls = len(self._calls) if self._new_calls else 0
        return self._close(math.inf)

    def _close(self, until: float) -> Iterator[Earthquake]:
        calls, picks = _distinct([call for call in self._calls.values() if call.free])
        complete = self._complete(picks, until)
        if complete and self._should_learn(complete, until):
            self._learn(until)
            complete = self._complete(picks, until)
        needed, earlier = self._rule.min_stations or math.inf, np.array(self._origins)
        for found in complete:
            members = [calls[row] for row in np.column_stack(found[1:3]).ravel()]
            if found.size < needed:
                self._largest_refused = max(self._largest_refused, found.size)
            elif (np.abs(earlier - found.time) < SAME_ORIGIN_S).any():
                log.info(
                    "%d stations came late for the event at %s", found.size, utc_text(found.time)
                )
                self._spend(members)
            else:
                yield self._announce(found, members)
        if math.isfinite(until):
            self._forget(until - max(_OPEN_S, 5 * self._longest_s))

    def _complete(self, picks: LoosePicks, until: float) -> list[Found]:
        """The events that no further call would join. Open ones compete for the picks too."""
        rule, complete = self._rule, []
        reach_s = rule.max_s_minus_p_s * rule.vpvs / (rule.vpvs - 1)
        self._next_due = math.inf
        for found in find_events(picks.candidates(rule.max_s_minus_p_s), rule.vpvs, MIN_STATIONS):
            farthest_s = picks.time[found.s_row].max() - found.time
            due = found.time + min(2 * farthest_s, reach_s) + _MARGIN_S
            if due <= until:
                complete.append(found)
            else:
                self._next_due = min(self._next_due, due)
        return complete

    def _should_learn(self, complete: Sequence[Found], until: float) -> bool:
        """Learning takes about a second, so it waits for new calls or an event it would lose."""
        if self._new_calls >= _RELEARN_AFTER_GROWTH * min(len(self._calls), _LEARNT_FROM):
            return True
        needed = self._rule.min_stations or math.inf
        refused = max((found.size for found in complete if found.size < needed), default=0)
        overdue = until - self._learnt_at > _OPEN_S / 2
        return self._new_calls > 0 and refused > (0 if overdue else self._largest_refused)

    def _learn(self, until: float) -> None:
        picks = _distinct(list(self._calls.values())[-_LEARNT_FROM:])[1]
        rule = learn_rule(picks, self._rule.vpvs, self._longest_s, MIN_STATIONS, shorten=True)
        if rule.min_stations != self._rule.min_stations:
            needs = f"an event now needs {rule.min_stations} stations"
            log.info(needs if rule.min_stations else "no events now stand out from chance")
        # A ratio that chance gave is no place to start from.
        self._rule = rule if rule.min_stations else Rule(self._rule.vpvs, rule.max_s_minus_p_s)
        self._learnt_at = until if math.isfinite(until) else self._learnt_at
        self._new_calls, self._largest_refused, self.has_learnt = 0, 0, True

    def _announce(self, found: Found, members: Sequence[_Call]) -> Earthquake:
        readings = tuple(Reading(c.seed_id, utc(c.time), c.phase, c.probability) for c in members)
        groups = [*(event.picks for event in self._recent), readings][-(self._recent.maxlen or 1) :]
        picks = _loose([(r.seed_id, r.time.timestamp, r.phase) for group in groups for r in group])
        rows = np.split(np.arange(len(picks.time)), np.cumsum([len(g) for g in groups])[:-1])
        ratio = picks.ratio([Found(0.0, own[0::2], own[1::2], 0.0) for own in rows])
        event = Earthquake(
            **asdict(ratio.rounded()),
            event_id=event_name(found.time, {event.event_id for event in self._recent}),
            origin_time=utc(round(found.time, 3)),
            n_stations=found.size,
            chance_share=round(self._rule.chance_share, 4),
            picks=readings,
        )
        self._remember(event)
        return event

    def _remember(self, event: Earthquake) -> None:
        if event.origin_time.timestamp not in self._origins:
            self._recent.append(event)
            self._origins.append(event.origin_time.timestamp)
        keys = (_key(pick.seed_id, pick.time.timestamp) for pick in event.picks)
        self._spend([self._calls[key] for key in keys if key in self._calls])

    def _spend(self, members: Sequence[_Call]) -> None:
        """With them go the same onsets on the stations' other sensors."""
        onsets = {(station_of(call.seed_id), call.phase): call.time for call in members}
        for call in self._calls.values():
            if call.free and (time := onsets.get((station_of(call.seed_id), call.phase))):
                call.free = abs(call.time - time) > SAME_ONSET_S

    def _forget(self, before: float) -> None:
        surplus = len(self._calls) - _LEARNT_FROM
        for place, (key, call) in enumerate(list(self._calls.items())):
            if call.time < before:
                call.free = False
                if place < surplus:
                    del self._calls[key]

    def snapshot(self) -> dict[str, Any]:
        """All that a restart needs, as plain values."""
        self.has_learnt = False
        return {
            "vpvs": self._rule.vpvs,
            "rule": asdict(self._rule),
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
            self._rule = Rule(
                number("vpvs", saved["vpvs"], *VPVS_LIMITS, closed=True), self._longest_s
            )
            for seed_id, time, phase, probability, free in saved["calls"]:
                call = _Call(str(seed_id), float(time), str(phase), float(probability), bool(free))
                self._calls[_key(call.seed_id, call.time)] = call
            for event in map(Earthquake.from_dict, saved["recent"]):
                self._remember(event)
            self._origins = deque(map(float, saved["origins"]), _LEARNT_FROM)
            self._new_calls = len(self._calls)
            if "rule" in saved and saved["rule"]["max_s_minus_p_s"] <= self._longest_s:
                self._rule = replace(from_plain(Rule, saved["rule"]), vpvs=self._rule.vpvs)
                whole("min_stations", self._rule.min_stations or 1)
                at, new, refused = saved["learning"]
                self._learnt_at, self._new_calls, self._largest_refused = (
                    float(at),
                    int(new),
                    int(refused),
                )
        for given in since:
            if isinstance(given, Earthquake):
                self._remember(given)
            else:
                self.add(given)


def _key(seed_id: str, time: float) -> tuple[str, int]:
    return seed_id, round(time * 1e6)


def _loose(rows: Sequence[tuple[str, float, str]]) -> LoosePicks:
    station = np.unique([station_of(row[0]) for row in rows], return_inverse=True)[1]
    time, is_p = np.array([row[1] for row in rows]), [row[2] == "P" for row in rows]
    return LoosePicks(station, time, np.array(is_p, dtype=bool))


def _distinct(calls: Sequence[_Call]) -> tuple[list[_Call], LoosePicks]:
    """One call for each onset at a station."""
    picks = _loose([(call.seed_id, call.time, call.phase) for call in calls])
    kept = np.flatnonzero(~picks.repeats(np.array([call.probability for call in calls])))
    return [calls[row] for row in kept.tolist()], picks.take(kept)
