"""Results as Comments on ObsPy's Catalog, Event and Pick."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator
from typing import Any

from obspy_vpvs.adapters.catalog import id_text
from obspy_vpvs.adapters.comment_plan import CommentPlan
from obspy_vpvs.adapters.comment_text import parse_comments
from obspy_vpvs.adapters.result import Result, all_placements
from obspy_vpvs.core.errors import InputError, VpVsWarning
from obspy_vpvs.core.picks import distinct_ids

Key = tuple[str | None, str | None]


def attach(target: Any, result: Result | Iterable[Result]) -> None:
    """Write a result, or a list of them, as comments on a Catalog, Event or Pick.

    Each part goes where it belongs: a joint fit on the Catalog, the events' fits on the Events,
    rejected pairs on their Picks. A comment of the same kind and method is replaced, and no
    other is touched.
    """
    from obspy.core.event import Comment

    plan = CommentPlan.of(all_placements(result))
    changes = [(parent, plan.change(*key)) for parent, key in _parents(target, plan)]
    check_homes(plan, f"this {type(target).__name__}", whole=hasattr(target, "events"))
    for parent, change in changes:
        if change.drop:
            kept = [c for c in parent.comments if not str(c.resource_id).startswith(change.drop)]
            new = change.comments(id_text(parent.resource_id))
            parent.comments = kept + [Comment(resource_id=i, text=text) for i, text in new]


def check_homes(plan: CommentPlan, where: str, *, whole: bool = True) -> None:
    """Refuse results of other events, and warn where a whole catalog lacks some of them."""
    homeless = plan.homeless()
    if homeless and not plan.found - {(None, None)}:
        raise InputError(f"the result belongs to {homeless[0]}, which is not in {where}")
    if homeless and whole:
        warnings.warn(
            f"{len(homeless)} comments have no event or pick in {where}, such as {homeless[0]}",
            VpVsWarning,
            stacklevel=3,
        )


def results_on(target: Any) -> list[Result]:
    """The results on a Catalog, Event or Pick and on all that it holds, its own first."""
    return parse_comments(
        (str(comment.resource_id), comment.text or "")
        for parent, _ in _parents(target, CommentPlan())
        for comment in parent.comments
    )


def _parents(target: Any, plan: CommentPlan) -> Iterator[tuple[Any, Key]]:
    """The target and all below it that can hold comments, each with its key in the plan."""
    from obspy.core.event import Catalog, Event, Pick

    if isinstance(target, Pick):
        pick_id = id_text(target.resource_id)
        owners = [event for event, pick in plan.results if pick == pick_id]
        yield target, (owners[0], pick_id) if owners else (None, None)
        return
    if not isinstance(target, Catalog | Event):
        raise InputError(f"expected a Catalog, Event or Pick, not a {type(target).__name__}")
    events = target.events if isinstance(target, Catalog) else [target]
    ids = distinct_ids([id_text(event.resource_id) for event in events])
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
