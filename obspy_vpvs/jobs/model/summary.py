"""The solved arrays as a `LayeredModel`."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

import numpy as np
from obspy import Catalog

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.core.arrays import Bools, Floats, group_mean, group_range, group_sum, rounded
from obspy_vpvs.core.model.geometry import azimuths_deg, distances_km, gaps_deg, height_delays
from obspy_vpvs.core.model.hypocentres import Hypocentres
from obspy_vpvs.core.model.inversion import Inverted
from obspy_vpvs.core.model.onsets import DEPTH, TIME
from obspy_vpvs.core.model.verdict import Verdict
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.io.catalogs.sources import CatalogFiles
from obspy_vpvs.jobs.model.lists import RelocatedEvents, StationTerms
from obspy_vpvs.jobs.model.parts import (
    Layer,
    RelocatedEvent,
    StationTerm,
    WaveResiduals,
)
from obspy_vpvs.jobs.model.relocation import Reading, Relocation
from obspy_vpvs.jobs.model.result import LayeredModel
from obspy_vpvs.jobs.model.selection import Selection

# Station terms alone lower the residuals by more than this, even in the right layers.
_LEAST_GAIN = 0.02


@dataclass(frozen=True)
class Solution:
    """``before`` has the fitted picks' residuals in the starting model."""

    source: CatalogFiles | Catalog
    table: PickTable
    data: Selection
    fit: Inverted
    verdict: Verdict
    located: Hypocentres
    before: Floats

    @cached_property
    def is_fitted(self) -> Bools:
        """For each pick of the located events."""
        return np.isin(self.data.onsets.event, self.data.fitted)

    @cached_property
    def ground_km(self) -> float:
        above_events = self.data.onsets.ground_km(self.fit.state.origins)
        return round(float(np.median(above_events)), self.decimals + 1)

    @property
    def decimals(self) -> int:
        """Of km: 2 for a local network, and more for a smaller one. Seconds get two more."""
        return max(2, 3 - math.floor(math.log10(self.data.onsets.ray_km)))

    def result(
        self, parameters: dict[str, Any], wadati_vpvs: float, notes: Sequence[str]
    ) -> LayeredModel:
        data, residual = self.data, self.located.residual[self.is_fitted]
        is_s, kept = data.onsets.is_s[self.is_fitted], self.located.kept[self.is_fitted]
        weight = kept * self.located.distance_weight[self.is_fitted]
        before, after = (self._rms(one, weight) for one in (self.before, residual))
        flags = [flag for flags in self.verdict.flags for flag in flags]
        flags += ["not_improved"] * (after > (1 - _LEAST_GAIN) * before)
        p_term_s, s_term_s = rounded(self.fit.term_s, self.decimals + 2)
        n_unlocated = len(self.table.events) - len(data.event_rows)
        relocation = Relocation(self.source, self._readings(), data.station_names, parameters)
        return LayeredModel(
            parameters=parameters | {"term_s": p_term_s, "s_term_s": s_term_s},
            layers=tuple(self._layers()),
            stations=StationTerms(self._terms()),
            events=RelocatedEvents(self._events(), relocation),
            rms_before_s=before,
            rms_after_s=after,
            wadati_vpvs=rounded(np.array([wadati_vpvs]))[0],
            n_events=len(data.fitted),
            n_picks=int(kept.sum()),
            left_out=data.left_out | ({} if kept.all() else {"outlier": int(np.sum(~kept))}),
            flags=tuple(dict.fromkeys(flags)),
            notes=(*self.table.notes, *notes, *data.notes),
            residuals=tuple(
                self._residuals(wave, residual[rows], kept[rows])
                for wave, rows in (("P", ~is_s), ("S", is_s))
                if rows.any()
            ),
            ground_km=self.ground_km,
            deepest_km=round(self.verdict.deepest_km, self.decimals),
            unevenness=round(self.fit.unevenness, 4),
            n_unlocated=n_unlocated,
        )

    def _rms(self, residual: Floats, weight: Floats | Bools) -> float:
        mean_square = np.sum((weight * residual) ** 2) / (np.sum(weight**2) or 1)
        return round(math.sqrt(mean_square), self.decimals + 2)

    def _residuals(self, wave: str, residual: Floats, kept: Bools) -> WaveResiduals:
        median = round(float(np.median(np.abs(residual))), self.decimals + 2)
        sizes = self._rms(residual, np.ones(len(kept))), self._rms(residual, kept), median
        return WaveResiduals(wave, len(residual), int(np.sum(~kept)), *sizes)

    def _layers(self) -> Iterator[Layer]:
        layers, verdict = self.fit.state.layers, self.verdict
        values = np.array([layers.vp, layers.vpvs, layers.vs])
        low, high = ((values * np.exp(s * verdict.half_width)).round(4).tolist() for s in (-1, 1))
        depths = self.located.origins[self.data.fitted, DEPTH]
        n_events = np.bincount(layers.index(depths), minlength=len(layers.vp))
        tops = layers.top_km.round(self.decimals + 1).tolist()
        for i, (vp, vpvs, vs) in enumerate(values.T.round(4).tolist()):
            vp_ci95, vpvs_ci95, vs_ci95 = ((a[i], b[i]) for a, b in zip(low, high, strict=True))
            counts = int(verdict.n_rays[i]), int(n_events[i])
            yield Layer(
                tops[i], vp, vs, vpvs, vp_ci95, vs_ci95, vpvs_ci95, *counts, verdict.flags[i]
            )

    def _terms(self) -> Iterator[StationTerm]:
        """Also of the stations without fitted picks, since a locator needs their places."""
        onsets, sites = self.data.onsets, self.data.onsets.sites
        counts = np.bincount(onsets.term[self.is_fitted], minlength=2 * len(sites)).reshape(2, -1)
        terms = np.where(counts > 0, self.fit.state.terms.reshape(2, -1), np.nan)
        heights = height_delays(onsets.of_events(self.data.fitted), self.fit.state, self.ground_km)
        return map(
            StationTerm,
            self.data.station_names,
            *(rounded(column, self.decimals + 3) for column in self.data.plane.degrees(sites)),
            rounded(-1000 * sites[:, DEPTH], 3),
            *(rounded(column, self.decimals + 2) for column in terms),
            *counts.tolist(),
            *(rounded(column, self.decimals + 2) for column in heights.reshape(2, -1)),
        )

    def _readings(self) -> dict[str, list[Reading]]:
        """A pick keeps the weight that it had, unless it is an outlier."""
        table, data, onsets, located = self.table, self.data, self.data.onsets, self.located
        rows, decimals = data.pick_rows.tolist(), self.decimals
        every = map(
            Reading,
            (table.id[row] for row in rows),
            (data.station_names[station] for station in onsets.station),
            (table.phase[row] for row in rows),
            rounded(located.residual, decimals + 2),
            rounded(self.fit.state.terms[onsets.term], decimals + 2),
            rounded(np.nan_to_num(table.weight[rows], nan=1.0) * located.kept),
            rounded(distances_km(onsets, located.origins), decimals + 1),
            rounded(azimuths_deg(onsets, located.origins), 1),
        )
        counts = zip(data.event_rows.tolist(), np.bincount(onsets.event).tolist(), strict=True)
        return {table.events.id[row]: list(islice(every, n_picks)) for row, n_picks in counts}

    def _events(self) -> Iterator[RelocatedEvent]:
        """In the catalog's order."""
        data, located, decimals = self.data, self.located, self.decimals
        origins, kept, n = located.origins, located.kept, len(located.origins)
        event, used = data.onsets.event, data.onsets.take(kept)
        latitude, longitude = data.plane.degrees(origins)
        widest = np.linalg.eigvalsh(located.covariance[:, :DEPTH, :DEPTH])[:, -1]
        errors = np.sqrt(np.diagonal(located.covariance, axis1=1, axis2=2))
        nearest = group_range(distances_km(used, origins), used.event, n)[0]
        columns: dict[str, Sequence[Any]] = {
            "event_id": [self.table.events.id[row] for row in data.event_rows],
            "origin_time": list(map(utc, (data.zero + origins[:, TIME]).round(decimals + 1))),
            "latitude": rounded(latitude, decimals + 3),
            "longitude": rounded(longitude, decimals + 3),
            "depth_km": rounded(origins[:, DEPTH], decimals + 1),
            "rms_s": rounded(
                np.sqrt(group_mean(located.residual**2, kept.astype(float), event, n)), decimals + 1
            ),
            "n_picks": group_sum(kept, event, n).astype(int).tolist(),
            "horizontal_error_km": rounded(np.sqrt(widest), decimals + 1),
            "depth_error_km": rounded(errors[:, DEPTH], decimals + 1),
            "time_error_s": rounded(errors[:, TIME], decimals + 1),
            "gap_deg": rounded(np.minimum(gaps_deg(used, origins), 360), 1),
            "nearest_km": rounded(nearest, decimals + 1),
            "fitted": np.isin(np.arange(n), data.fitted).tolist(),
            "flags": [("at_surface",) * held for held in located.at_ground.tolist()],
        }
        for i in np.argsort(data.event_rows):
            yield RelocatedEvent(**{name: column[i] for name, column in columns.items()})
