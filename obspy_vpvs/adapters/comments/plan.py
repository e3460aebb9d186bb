"""Which comments to drop and add on each parent. ObsPy objects and XML files share the plan."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from obspy_vpvs.adapters.comments.storable import (
    ByEvent,
    Placement,
    Results,
    Storable,
    all_placements,
)
from obspy_vpvs.adapters.comments.text import comment_id, comment_text, id_prefix
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.ids import id_keys


@dataclass
class Change:
    """What happens to one parent's comments."""

    drop: tuple[str, ...] = ()  # id prefixes
    add: Sequence[Storable] = ()
    phase_hint: str | None = None

    def comments(
        self, parent_id: str, text: Callable[[Storable], str] = comment_text
    ) -> list[tuple[str, str]]:
        """The id and text of each new comment. Of two results for one id the later counts."""
        latest = {comment_id(result, parent_id): result for result in self.add}
        return [(identifier, text(result)) for identifier, result in latest.items()]


Key = tuple[str | None, str | None]  # the ids of an event and a pick


class CommentPlan:
    """Placements sorted by parent. It remembers which of them found their parent."""

    def __init__(self, results: Results = ()) -> None:
        self.results: dict[Key, list[Storable]] = {}
        self.clears: dict[str | None, list[str]] = defaultdict(list)
        self.clears_events: list[str] = []
        self.hints: dict[Key, str] = {}
        self.found: set[Key] = set()
        self.changed_picks: dict[str | None, dict[str, None]] = {}  # by event, in order
        self._add(all_placements(results))

    def _add(self, placements: Iterable[Placement]) -> None:
        for placement in placements:
            key = (placement.event_id, placement.pick_id)
            if placement.result is not None:
                self.results.setdefault(key, []).append(placement.result)
                if placement.pick_id is not None:
                    self.changed_picks.setdefault(placement.event_id, {})[placement.pick_id] = None
            if placement.clears is not None:
                self.clears[placement.event_id].append(id_prefix(*placement.clears))
            if placement.clears_events is not None:
                self.clears_events.append(id_prefix(*placement.clears_events))
            if placement.phase_hint is not None:
                self.hints[key] = placement.phase_hint

    def change(self, event_id: str | None = None, pick_id: str | None = None) -> Change:
        """The change to a pick, to an event, or with no id to the target itself."""
        keys = {(event_id, pick_id): None}
        if event_id and pick_id is None and (event_id, None) not in self.results:
            # hypoDD's files know smi:local/event/16484 as 16484.
            short = [(key, None) for key in id_keys(event_id) if (key, None) not in self.found]
            keys |= dict.fromkeys([key for key in short if key in self.results][:1])
        drop = list(self.clears_events) if event_id and pick_id is None else []
        if pick_id is not None:
            keys[None, pick_id] = None
            drop += self.clears.get(event_id, ())
        add = []
        for key in keys:
            if key in self.results:
                self.found.add(key)
                add += self.results[key]
        drop += [id_prefix(result.kind, result.comment_slot()) for result in add]
        return Change(tuple(drop), add, next(filter(None, map(self.hints.get, keys)), None))

    def check_homes(self, where: str, *, whole: bool = True) -> None:
        """Refuse results of other events, and warn where a whole catalog lacks some of them."""
        lost = [key[1] or key[0] for key in self.results if key not in self.found]
        if lost and not self.found - {(None, None)}:
            raise InputError(f"the result belongs to {lost[0]}, which is not in {where}")
        if lost and whole:
            warn(f"{len(lost)} comments have no event or pick in {where}, such as {lost[0]}")


class StreamedPlan(CommentPlan):
    """For a target that is gone through once, event by event. It holds one event's results."""

    def __init__(self, placements: ByEvent) -> None:
        super().__init__()
        self._add(placements.on_target)
        self._waiting = placements.on_events
        self._current: str | None = None

    def change(self, event_id: str | None = None, pick_id: str | None = None) -> Change:
        if event_id is not None and pick_id is None:
            self._forget()
            names = [event_id] if event_id in self._waiting else id_keys(event_id)
            self._current = next(filter(self._waiting.__contains__, names), None)
            if self._current is not None:
                self._add(self._waiting.pop(self._current)())
        return super().change(event_id, pick_id)

    def _forget(self) -> None:
        """Drop the last event's results, except those that found no parent."""
        if self._current is not None:
            self.clears.pop(self._current, None)
            for pick_id in (None, *self.changed_picks.pop(self._current, ())):
                if (self._current, pick_id) in self.found:
                    del self.results[self._current, pick_id]

    def check_homes(self, where: str, *, whole: bool = True) -> None:
        for make in self._waiting.values():
            self._add(make())
        super().check_homes(where, whole=whole)


def plan_for_stream(results: Results) -> CommentPlan:
    """The plan that takes the least memory, if each event is met once."""
    by_event = results.placements_by_event() if isinstance(results, Storable) else None
    return CommentPlan(results) if by_event is None else StreamedPlan(by_event)
