"""Results as Comments on ObsPy's Catalog, Event and Pick."""

from collections.abc import Iterator
from typing import Any

from obspy_vpvs.adapters.catalog import id_text, pick_list_id
from obspy_vpvs.adapters.comments.plan import CommentPlan, Key
from obspy_vpvs.adapters.comments.storable import Results
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.ids import distinct_ids
from obspy_vpvs.core.wording import type_name


def write_comments(target: Any, results: Results) -> None:
    """Put each part of the results on the Catalog, Event or Pick that it belongs to."""
    from obspy.core.event import Comment

    plan = CommentPlan(results)
    changes = [(parent, plan.change(*key)) for parent, key in _parents(target, plan)]
    plan.check_homes(f"this {type(target).__name__}", whole=hasattr(target, "events"))
    for parent, change in changes:
        if change.drop:
            kept = [c for c in parent.comments if not str(c.resource_id).startswith(change.drop)]
            new = change.comments(id_text(parent.resource_id))
            parent.comments = kept + [Comment(resource_id=i, text=text) for i, text in new]
        if change.phase_hint:
            parent.phase_hint = change.phase_hint


def comments_on(target: Any) -> list[tuple[str, str]]:
    """The id and text of the comments on a target and on all that it holds, its own first."""
    return [
        (str(comment.resource_id), comment.text or "")
        for parent, _ in _parents(target, CommentPlan())
        for comment in parent.comments
    ]


def _parents(target: Any, plan: CommentPlan) -> Iterator[tuple[Any, Key]]:
    """The target and all below it that can hold comments, each with its key in the plan."""
    from obspy.core.event import Catalog, Event, Pick

    if isinstance(target, Pick):
        pick_id = id_text(target.resource_id)
        owners = [event for event, pick in plan.results if pick == pick_id]
        yield target, (owners[0], pick_id) if owners else (None, None)
        return
    if isinstance(target, list | tuple):
        yield from (found for item in target for found in _parents(item, plan))
        return
    if not isinstance(target, Catalog | Event):
        raise InputError(f"expected a Catalog, Events or Picks, not a {type_name(target)}")
    events = target.events if isinstance(target, Catalog) else [target]
    ids = distinct_ids([_planned_id(event, plan) for event in events])
    # An Event stands in for the catalog only for a result that has no part of its own for it.
    if isinstance(target, Catalog) or (
        (None, None) in plan.results and (ids[0], None) not in plan.results
    ):
        yield target, (None, None)
    for event, event_id in zip(events, ids, strict=True):
        yield event, (event_id, None)
        pick_ids = distinct_ids([id_text(pick.resource_id) for pick in event.picks])
        for pick, pick_id in zip(event.picks, pick_ids, strict=True):
            yield pick, (event_id, pick_id)


def _planned_id(event: Any, plan: CommentPlan) -> str:
    """The Event's own id, unless the results were fitted to a list of its Picks."""
    own = id_text(event.resource_id)
    if (own, None) in plan.results or not plan.results:
        return own
    names = map(pick_list_id, event.picks)
    return next((name for name in names if (name, None) in plan.results), own)
