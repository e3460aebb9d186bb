"""Which comments to drop and add on each parent. ObsPy objects and XML files share the plan."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from obspy_vpvs.adapters.comments.storable import Results, Storable, all_placements
from obspy_vpvs.adapters.comments.text import comment_id, comment_text, id_prefix
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.ids import id_keys


@dataclass
class Change:
    """What happens to one parent's comments."""

    drop: tuple[str, ...] = ()  # id prefixes
    add: Sequence[Storable] = ()
    phase_hint: str | None = None

    def comments(self, parent_id: str) -> list[tuple[str, str]]:
        """The id and text of each new comment. Of two results for one id the later counts."""
        latest = {comment_id(result, parent_id): result for result in self.add}
        return [(identifier, comment_text(result)) for identifier, result in latest.items()]


Key = tuple[str | None, str | None]  # the ids of an event and a pick


class CommentPlan:
    """Placements sorted by parent. It remembers which of them found their parent."""

    def __init__(self, results: Results = ()) -> None:
        self.results: dict[Key, list[Storable]] = {}
        self.clears: dict[str | None, list[str]] = defaultdict(list)
        self.clears_events: list[str] = []
        self.hints: dict[Key, str] = {}
        self.found: set[Key] = set()
        for placement in all_placements(results):
            key = (placement.event_id, placement.pick_id)
            if placement.result is not None:
                self.results.setdefault(key, []).append(placement.result)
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
