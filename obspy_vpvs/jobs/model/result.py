"""The result of solving for a layered model."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, ClassVar, Self

import numpy as np

from obspy_vpvs.adapters.comments.storable import Placement, Storable
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.wording import counted, counts_text
from obspy_vpvs.io.models import PROGRAM_FORMATS
from obspy_vpvs.io.output import TABLE_FORMATS, Formats
from obspy_vpvs.jobs.model.parts import METHOD, Layer, RelocatedEvent, RelocatedEvents, StationTerms
from obspy_vpvs.jobs.result import Result, Row, row_of

FLAGS = {
    "unresolved": "the rays say too little about this layer",
    "depends_on_start": "another start fits as well, with another value here",
    "unphysical": "no rock has this ratio",
}


def _for_program(text: Callable[[Layers], str], model: "LayeredModel") -> bytes:
    columns = np.array([(layer.top_km, layer.vp_km_s, layer.vpvs) for layer in model.layers]).T
    return text(Layers(*columns)).encode()


@dataclass(frozen=True, kw_only=True)
class LayeredModel(Result):
    """Vp, Vs and Vp/Vs of flat layers. Its table has a row for each layer.

    `write` also takes ``.nd`` (TauP), ``.nll`` (NonLinLoc), ``.inp`` (hypoDD), ``.mod`` (VELEST),
    and ``.crh`` and ``.crs`` (Hypoinverse's P and S).

    Attributes
    ----------
    layers
        Each has ``top_km`` below sea level, ``vp_km_s``, ``vs_km_s`` and ``vpvs``, their 95%
        intervals ``vp_ci95``, ``vs_ci95`` and ``vpvs_ci95``, and ``flags``.
    stations, events
        The terms in s and the new hypocentres. Both lists have ``to_dataframe`` and ``write``.
    rms_before_s, rms_after_s
        The residuals in the starting and the final model, with the events located in each.
    wadati_vpvs
        The average along the rays, from which the layers started.
    n_events, n_picks, left_out
        What was used, and the other picks by reason.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> model = vpvs.layered_model("data/model/picks.csv", "data/model/stations.dat", [0, 4, 11])
    >>> model.write("crust.nll")
    >>> model.rms_after_s < model.rms_before_s
    True
    """

    kind: ClassVar[str] = "model"
    columns: ClassVar[Sequence[str]] = (
        *("top_km", "vp_km_s", "vpvs", "vs_km_s"),
        *(f"{name}_ci95_{end}" for name in ("vp", "vpvs", "vs") for end in ("low", "high")),
        *("n_rays", "n_events", "flags"),
    )
    formats: ClassVar[Formats] = {
        **TABLE_FORMATS,
        **{ending: partial(_for_program, text) for ending, text in PROGRAM_FORMATS.items()},
    }

    method: str = METHOD
    parameters: dict[str, Any]
    layers: tuple[Layer, ...]
    stations: StationTerms = field(repr=False)
    events: RelocatedEvents = field(repr=False)
    rms_before_s: float
    rms_after_s: float
    wadati_vpvs: float
    n_events: int
    n_picks: int
    left_out: dict[str, int]
    flags: tuple[str, ...]
    notes: tuple[str, ...] = ()

    def headline(self) -> str:
        sound = [layer for layer in self.layers if not layer.flags]
        source = f"from {counted(self.n_events, 'event')} at {len(self.stations)} stations"
        if not sound:
            return f"None of {counted(len(self.layers), 'layer')} is resolved, {source}"
        vp, vpvs = [layer.vp_km_s for layer in sound], [layer.vpvs for layer in sound]
        count = f"{len(sound)} of " * (len(sound) < len(self.layers)) + counted(
            len(self.layers), "layer"
        )
        speeds = f"Vp {min(vp):.2f} to {max(vp):.2f} km/s"
        return f"Vp/Vs {min(vpvs):.2f} to {max(vpvs):.2f} and {speeds} in {count}, {source}"

    def details(self) -> list[str]:
        term_s = self.parameters["term_s"]
        late_s = np.nanmean([station.s_term_s for station in self.stations])
        return [
            f"{'top km':>6}  {'Vp km/s (95%)':<18}{'Vs km/s':<18}{'Vp/Vs':<19}  events",
            *(layer.text() for layer in self.layers),
            *(f"{flag}: {FLAGS.get(flag, '')}" for flag in self.flags),
            f"residuals: {self.rms_before_s:.3f} s before, {self.rms_after_s:.3f} s after",
            f"station terms: those of P average 0, and those of S {late_s:+.2f} s",
            f"  what pins that mean is that each is expected within {term_s:g} s of 0",
            f"the Wadati fit, an average along the rays, gives {self.wadati_vpvs:.3f}",
            f"picks left out: {counts_text(self.left_out) or 'none'}",
        ]

    def rows(self) -> list[Row]:
        return [row_of(layer, self.columns) for layer in self.layers]

    def _draw(self, ax: Any) -> Any:

        from obspy_vpvs.jobs.model.figure import draw

        return draw(ax, self.layers, self.stations, self.events, self.wadati_vpvs, self.headline())

    def stored_values(self) -> dict[str, Any]:
        # Each hypocentre is stored on its event.
        return replace(self, events=RelocatedEvents()).to_dict()

    def with_parts(self, results: Sequence[Storable]) -> Self:
        return replace(
            self, events=RelocatedEvents(r for r in results if isinstance(r, RelocatedEvent))
        )

    def placements(self) -> Iterator[Placement]:
        yield Placement(self, clears_events=(RelocatedEvent.kind, METHOD))
        yield from (Placement(event, event.event_id) for event in self.events)
