"""The station terms and the hypocentres of a layered model, as lists that write themselves."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any, ClassVar, Self

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.io.models.terms import TERM_FORMATS, Term
from obspy_vpvs.io.output import TABLE_FORMATS, Formats
from obspy_vpvs.jobs.model.parts import RelocatedEvent, StationTerm
from obspy_vpvs.jobs.model.relocation import Relocation
from obspy_vpvs.jobs.result import ResultList

_CATALOG_FORMATS = {".xml": "QUAKEML", ".cnv": "CNV", ".pha": "HYPODDPHA"}


def _terms_file(text: Callable[[Sequence[Term]], str], terms: "StationTerms") -> bytes:
    return text(terms).encode(errors="replace")


def _catalog_file(format: str, events: "RelocatedEvents") -> bytes:
    return events.relocation().content(events, format)


class StationTerms(ResultList[StationTerm]):
    """A list of `StationTerm` that is also a table.

    `write` also takes ``.sta`` (VELEST), ``.nll`` (NonLinLoc), and ``.del`` and ``.des``
    (Hypoinverse's P and S).
    """

    formats: ClassVar[Formats] = {
        **TABLE_FORMATS,
        **{ending: partial(_terms_file, text) for ending, text in TERM_FORMATS.items()},
    }

    @classmethod
    def from_plain(cls, values: list[Any]) -> Self:
        return cls(map(StationTerm.from_dict, values))


class RelocatedEvents(ResultList[RelocatedEvent]):
    """A list of `RelocatedEvent` that is also a table.

    `write` also takes ``.xml`` (QuakeML), ``.cnv`` (VELEST) and ``.pha`` (hypoDD).
    """

    formats: ClassVar[Formats] = {
        **TABLE_FORMATS,
        **{ending: partial(_catalog_file, name) for ending, name in _CATALOG_FORMATS.items()},
    }

    def __init__(
        self, events: Iterable[RelocatedEvent] = (), relocation: Relocation | None = None
    ) -> None:
        super().__init__(events)
        self._relocation = relocation

    def relocation(self) -> Relocation:
        """The picks behind the hypocentres, which are not stored with them."""
        if self._relocation is None:
            raise InputError(
                "a model that was read again holds no picks for new Origins; fit it anew"
            )
        return self._relocation

    @classmethod
    def from_plain(cls, values: list[Any]) -> Self:
        return cls(map(RelocatedEvent.from_dict, values))
