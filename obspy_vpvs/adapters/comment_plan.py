"""Which comments to drop and add on each parent. ObsPy objects and XML files share the plan."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from obspy_vpvs.adapters.comment_text import comment_id, comment_text, id_prefix
from obspy_vpvs.adapters.result import Placement, Result
from obspy_vpvs.core.insitu.clusters import id_keys


@dataclass
class Change:
    """What happens to one parent's comments."""

    drop: tuple[str, ...] = ()  # id prefixes
    add: Sequence[Result] = ()

    def comments(self, parent_id: str) -> list[tuple[str, str]]:
        """The id and text of each new comment. Of two results for one id the later counts."""
        latest = {comment_id(result, parent_id): result for result in self.add}
        return [(identifier, comment_text(result)) for identifier, result in latest.items()]


@dataclass
class CommentPlan:
    """Placements sorted by parent. It remembers which of them found their parent."""

    results: dict[tuple[str | None, str | None], list[Result]] = field(default_factory=dict)
    clears: dict[str | None, list[str]] = field(default_factory=lambda: defaultdict(list))
    found: set[tuple[str | None, str | None]] = field(default_factory=set)

    @classmethod
    def of(cls, placements: Iterable[Placement]) -> "CommentPlan":
        plan = cls()
        for placement in placements:
            if placement.result is not None:
                key = (placement.event_id, placement.pick_id)
                plan.results.setdefault(key, []).append(placement.result)
            if placement.clears is not None:
                plan.clears[placement.event_id].append(id_prefix(*placement.clears))
        return plan

    def change(self, event_id: str | None = None, pick_id: str | None = None) -> Change:
        """The change to a pick, to an event, or with no id to the target itself."""
        keys = {(event_id, pick_id): None}
        if event_id and pick_id is None and (event_id, None) not in self.results:
            # hypoDD's files know smi:local/event/16484 as 16484.
            short = [(key, None) for key in id_keys(event_id) if (key, None) not in self.found]
            keys |= dict.fromkeys([key for key in short if key in self.results][:1])
        drop: list[str] = []
        if pick_id is not None:
            keys[None, pick_id] = None
            drop += self.clears.get(event_id, ())
        add = []
        for key in keys:
            if key in self.results:
                self.found.add(key)
                add += self.results[key]
        drop += [id_prefix(result.kind, result.comment_slot()) for result in add]
        return Change(tuple(drop), add)

    def homeless(self) -> list[str]:
        """Ids of the events and picks that were never asked for."""
        return [str(key[1] or key[0]) for key in self.results if key not in self.found]
