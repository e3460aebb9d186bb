"""The result of solving for a layered model."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import TYPE_CHECKING, Any, ClassVar, Self

import numpy as np
from obspy import Catalog

from obspy_vpvs.adapters.comments.objects import write_comments
from obspy_vpvs.adapters.comments.storable import Placement, Storable
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.wording import counted, counts_text
from obspy_vpvs.io.models import GROUND_FORMATS, PROGRAM_FORMATS
from obspy_vpvs.io.output import TABLE_FORMATS, Formats
from obspy_vpvs.jobs.model.lists import RelocatedEvents, StationTerms
from obspy_vpvs.jobs.model.parts import METHOD, Layer, RelocatedEvent, WaveResiduals
from obspy_vpvs.jobs.result import Result, Row, row_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FLAGS = {
    "unresolved": "the rays say too little about this layer",
    "partly_crossed": "the rays reach only the upper part of this layer",
    "depends_on_start": "another start fits as well, with another value here",
    "weak_depths": "too few events lie inside the network and near a station",
    "at_lowest_ratio": "the picks ask for a lower ratio than common rock has",
    "unphysical": "no rock has this ratio",
    "not_improved": "the fit leaves the residuals as large as its start did",
}


def _span(values: list[float]) -> str:
    return " to ".join(dict.fromkeys(f"{value:.2f}" for value in (min(values), max(values))))


def _for_program(ending: str, model: "LayeredModel") -> bytes:
    columns = np.array([(layer.top_km, layer.vp_km_s, layer.vpvs) for layer in model.layers]).T
    if ending in GROUND_FORMATS:
        return GROUND_FORMATS[ending](Layers(*columns), ground_km=model.ground_km).encode()
    return PROGRAM_FORMATS[ending](Layers(*columns)).encode()


@dataclass(frozen=True, kw_only=True)
class LayeredModel(Result):
    """Vp, Vs and Vp/Vs of layers. Its table has a row for each layer.

    `write` also takes ``.nd`` (TauP), ``.nll`` (NonLinLoc), ``.inp`` (hypoDD), ``.mod`` (VELEST),
    and ``.crh`` and ``.crs`` (Hypoinverse's P and S).

    Attributes
    ----------
    layers : tuple of Layer
        From the top down.
    stations : list of StationTerm
        The stations' delays. The list has ``to_dataframe`` and ``write``, which also takes
        ``.sta`` (VELEST), ``.nll`` (NonLinLoc), and ``.del`` and ``.des`` (Hypoinverse).
    events : list of RelocatedEvent
        The new hypocentres. This list's ``write`` also takes ``.xml``, ``.cnv`` and ``.pha``.
    rms_before_s : float
        The rms residual in the starting model, with the events located in it. It is without
        outliers, and long rays count for less.
    rms_after_s : float
        The same in the final model.
    residuals : tuple
        For P and for S, without weights: ``rms_s``, ``rms_without_outliers_s`` and ``median_s``.
    wadati_vpvs : float
        The average ratio along the rays, from which the layers started.
    ground_km : float
        The depth of the usual ground above the events, which is negative above sea level.
    deepest_km : float
        The depth to which the rays reach.
    unevenness : float
        How much speeds vary sideways, as a fraction. The intervals allow for it.
    n_events : int
        The events to which the layers were fitted.
    n_picks : int
        Their picks, without outliers.
    n_unlocated : int
        The events with too few picks to be located.
    left_out : dict
        The number of other picks, by reason.
    flags : tuple of str
        All flags of the layers, and those of the whole fit; see :doc:`/model`.
    notes : tuple of str
        What the readers skipped or assumed.
    method : str
        The method's name.
    parameters : dict
        The options that were used.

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
        **{ending: partial(_for_program, ending) for ending in PROGRAM_FORMATS},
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
    residuals: tuple[WaveResiduals, ...] = ()
    ground_km: float = 0.0
    deepest_km: float = math.nan
    unevenness: float = math.nan
    n_unlocated: int = 0

    def to_catalog(self) -> Catalog:
        """A copy of the fitted catalog, in which each located event has a new, preferred Origin.

        That has errors, and an Arrival with its residual for each pick. The old origins stay, and
        the model is attached as comments.
        """
        catalog = self.events.relocation().catalog(self.events)
        write_comments(catalog, self)
        return catalog

    def headline(self) -> str:
        sound = [layer for layer in self.layers if not layer.flags]
        n_stations = sum(station.n_p + station.n_s > 0 for station in self.stations)
        source = f"from {counted(self.n_events, 'event')} at {n_stations} stations"
        if not sound:
            return f"No layer has both its Vp and its Vp/Vs resolved, {source}"
        count = f"{len(sound)} of " * (len(sound) < len(self.layers))
        count += counted(len(self.layers), "layer")
        ratios, speeds = _span([one.vpvs for one in sound]), _span([one.vp_km_s for one in sound])
        return f"Vp/Vs {ratios} and Vp {speeds} km/s in {count}, {source}"

    def details(self) -> list[str]:
        thinnest = np.diff([layer.top_km for layer in self.layers]).min(initial=1.0)
        decimals = max(1, math.ceil(math.log10(2 / max(thinnest, 1e-5))))
        return [
            f"{'top km':>6}  {'Vp km/s (95%)':<18}{'Vs km/s':<18}{'Vp/Vs':<19}  events",
            *(layer.text(decimals) for layer in self.layers),
            *(f"{flag}: {FLAGS.get(flag, '')}" for flag in self.flags),
            *self._lines_on_rock(decimals),
            f"weighted rms residual: {self.rms_before_s:#.3g} s in the starting model, "
            f"{self.rms_after_s:#.3g} s now",
            *(f"  {wave.text()}" for wave in self.residuals),
            self._line_on_terms(),
            self._line_on_events(),
            f"picks left out of the fit: {counts_text(self.left_out) or 'none'}",
        ]

    def _lines_on_rock(self, decimals: int) -> Iterator[str]:
        if not math.isnan(self.deepest_km):
            yield (
                f"the rays reach {self.deepest_km:.{decimals}f} km; the intervals allow for speeds "
                f"that vary sideways by {self.unevenness:.1%}"
            )
        if not math.isnan(self.wadati_vpvs):
            yield f"the Wadati fit, an average along the rays, gives {self.wadati_vpvs:.3f}"

    def _line_on_terms(self) -> str:
        terms = np.array([(one.p_term_s, one.s_term_s) for one in self.stations]).T
        found = [(wave, row[np.isfinite(row)]) for wave, row in zip("PS", terms, strict=True)]
        sizes = (f"{w} {row.min():+#.2g} to {row.max():+#.2g} s" for w, row in found if len(row))
        return f"station terms: {', '.join(sizes)}"

    def _line_on_events(self) -> str:
        n_held = sum("at_surface" in event.flags for event in self.events)
        return (
            f"located: {counted(len(self.events), 'event')}"
            + f", {n_held} of them flagged at_surface" * bool(n_held)
            + f"; {self.n_unlocated} more had too few picks" * bool(self.n_unlocated)
        )

    def rows(self) -> list[Row]:
        return [row_of(layer, self.columns) for layer in self.layers]

    def _draw(self, ax: "Axes | None") -> "Figure":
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
