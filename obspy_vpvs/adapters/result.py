"""What every result can do: print, become a dict, say where it is stored, and draw itself."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from importlib import import_module
from importlib.util import find_spec
from os import PathLike
from typing import Any, ClassVar, Self

from obspy_vpvs.adapters.plain import from_plain, to_plain
from obspy_vpvs.core.errors import InputError


class Result:
    """Base of the frozen dataclasses that the public functions return.

    A subclass sets ``kind``, has a ``method`` (field or property) and, if it has options, a
    ``parameters`` dict. Fields made with `plain.transient` stay out of dicts and comments.
    """

    kind: ClassVar[str]

    def headline(self) -> str:
        """One line for the analyst who meets the result in a catalog viewer."""
        raise NotImplementedError

    def details(self) -> list[str]:
        """The lines that ``print`` shows under the headline."""
        return []

    def __str__(self) -> str:
        return "\n  ".join([self.headline(), *self.details()])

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

    def with_parts(self, results: list[Result]) -> Self:
        """A result read from a comment, made whole by those of ``results`` that belong to it."""
        return self

    def comment_slot(self) -> str:
        """Results of one kind and slot replace each other on one parent."""
        return str(getattr(self, "method"))  # noqa: B009

    def placements(self) -> Iterable[Placement]:
        """The comments that store the result. By default one, on the target itself."""
        return [Placement(self)]

    def plot(self, path: str | PathLike[str] | None = None, **options: Any) -> Any:
        """Draw the result and return the Matplotlib Figure; with ``path``, also save it."""
        # Found by name: figures depend on results, never the reverse.
        name = f"obspy_vpvs.plot.{self.kind.replace('-', '_')}"
        if find_spec(name) is None:
            raise InputError(
                f"a {self.kind} comment has no figure; plot the result that it is from"
            )
        figure = import_module(name).draw(self, **options)
        if path is not None:
            import_module("obspy_vpvs.plot.style").save_figure(figure, path)
        return figure


@dataclass(frozen=True)
class Placement:
    """Where one comment goes.

    With a ``pick_id`` on that Pick (in any event unless ``event_id`` names one), with an
    ``event_id`` alone on that Event, with neither on the Catalog or whatever the target is.
    ``clears`` is a (kind, slot) to remove from all of the event's picks first, so that a pick
    that is no longer suspect loses its old comment; ``result`` may then be None.
    """

    result: Result | None
    event_id: str | None = None
    pick_id: str | None = None
    clears: tuple[str, str] | None = None


def all_placements(results: Result | Iterable[Result]) -> list[Placement]:
    """The placements of one result or of several."""
    several = list(results) if isinstance(results, Iterable) else [results]
    for result in several:
        if not isinstance(result, Result):
            raise InputError(f"expected a result of obspy_vpvs, not a {type(result).__name__}")
    return [placement for result in several for placement in result.placements()]
