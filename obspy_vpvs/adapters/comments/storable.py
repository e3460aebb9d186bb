"""What a result needs in order to become a dict or a comment, and to come back."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple, Self

from obspy_vpvs.adapters.comments.plain import from_plain, to_plain
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.wording import type_name


class Storable:
    """Base of frozen dataclasses that have a stored form.

    A subclass sets ``kind``, has a ``method`` (field or property) and, if it has options, a
    ``parameters`` dict. Fields made with `plain.transient` stay out of dicts and comments.
    """

    kind: ClassVar[str]

    def headline(self) -> str:
        """One line for the analyst who meets the result in a catalog viewer."""
        raise NotImplementedError

    def to_dict(self) -> dict[str, Any]:
        """The result as plain values that `json.dumps` accepts."""
        return {"kind": self.kind, **to_plain(self)}

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> Self:
        """The result that `to_dict` or a comment describes, without its figure's data."""
        result: Self = from_plain(cls, values)
        return result

    def stored_values(self) -> dict[str, Any]:
        """What the result's own comment holds."""
        return self.to_dict()

    def with_parts(self, results: Sequence[Storable]) -> Self:
        """A result read from a comment, made whole by those of ``results`` that belong to it."""
        return self

    def comment_slot(self) -> str:
        """Results of one kind and slot replace each other on one parent."""
        return str(getattr(self, "method"))  # noqa: B009

    def placements(self) -> Iterable[Placement]:
        """The comments that store the result. By default one, on the target itself."""
        return [Placement(self)]

    def placements_by_event(self) -> ByEvent | None:
        """The same, for a result whose comments on many events are made as they are written."""
        return None


class ByEvent(NamedTuple):
    """The placements on the target itself, and what makes those of each event, by its id."""

    on_target: Iterable[Placement]
    on_events: dict[str, Callable[[], Iterable[Placement]]]


@dataclass(frozen=True)
class Placement:
    """Where one comment goes.

    With a ``pick_id`` on that Pick (in any event unless ``event_id`` names one), with an
    ``event_id`` alone on that Event, with neither on the Catalog or whatever the target is.
    ``clears`` is a (kind, slot) to remove from all of the event's picks first, so that a pick
    that is no longer suspect loses its old comment; ``result`` may then be None.
    ``clears_events`` is one to remove from every event. ``phase_hint`` replaces the pick's.
    """

    result: Storable | None
    event_id: str | None = None
    pick_id: str | None = None
    clears: tuple[str, str] | None = None
    clears_events: tuple[str, str] | None = None
    phase_hint: str | None = None


Results = Storable | Iterable[Storable]


def all_placements(results: Results) -> list[Placement]:
    """The placements of one result or of several."""
    several = list(results) if isinstance(results, Iterable) else [results]
    for result in several:
        if not isinstance(result, Storable):
            raise InputError(f"expected a result of obspy_vpvs, not a {type_name(result)}")
    return [placement for result in several for placement in result.placements()]
