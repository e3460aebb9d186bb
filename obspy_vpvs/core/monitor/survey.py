"""Ratios of parts of a catalog, by the joint Wadati fit, after station terms."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_mean, group_range, group_sum, index_ranges
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.labels import dense_codes
from obspy_vpvs.core.monitor.station_terms import (
    TermModel,
    constant_model,
    parameter_errors,
    period_terms,
)
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.ratio import PooledRatio, student
from obspy_vpvs.core.regression import Points
from obspy_vpvs.core.wadati.estimate import joint_estimate
from obspy_vpvs.core.wadati.fit import MIN_PAIRS, ratio_flags, wadati_points

MIN_EVENTS = 10


@dataclass(frozen=True)
class Survey:
    """A catalog's pairs with their constant model. Only events with two pairs or more are in it."""

    pairs: Pairs  # whose events are numbered from 0, in order of time
    events: Ints  # their rows in the pick table's events
    points: Points
    model: TermModel
    has_terms: bool

    @classmethod
    def of(cls, pairs: Pairs, *, terms: bool) -> "Survey":
        first, last = group_range(pairs.p_time, pairs.event, int(pairs.event.max()) + 1)
        pairs = pairs.take((last > first)[pairs.event])
        events, renumbered = dense_codes(pairs.event)
        if len(events) < MIN_EVENTS:
            raise InsufficientDataError(
                f"monitoring needs {MIN_EVENTS} events with two P-S pairs or more, "
                f"and the catalog has {len(events)}; use wadati for one ratio"
            )
        # In order of time, so that the random signs of the tests do not follow the file's order.
        order = np.lexsort((last[events], first[events]))
        events, renumbered = events[order], np.argsort(order)[renumbered]
        pairs = replace(pairs, event=renumbered).take(np.argsort(renumbered, kind="stable"))
        pairs = pairs.with_scaled_errors()
        points, _ = wadati_points(pairs, len(events))
        model = constant_model(points, pairs.station, len(pairs.station_names), terms=terms)
        return cls(pairs, events, points, model, terms)

    @cached_property
    def _errors(self) -> Floats:
        return parameter_errors(self.points, self.model)

    @cached_property
    def level(self) -> PooledRatio:
        """All events together after the terms, where those can be told from the ratio."""
        term = self.model.term * self.model.free_level
        return self.estimates([np.arange(len(self.events))], term)[0]

    def terms_for(self, sets: Sequence[Ints]) -> Floats:
        """The terms when these disjoint sets of events, and all others, each have a ratio."""
        if not self.has_terms:
            return self.model.term
        period = np.zeros(len(self.events), dtype=np.intp)
        for number, events in enumerate(sets, 1):
            period[events] = number
        return period_terms(self.points, self.pairs.station, self.model, period)

    def estimates(
        self, sets: Sequence[Ints], term: Floats, advance: Callable[[int], object] = lambda n: None
    ) -> list[PooledRatio]:
        """The joint fit of each set of events."""
        pairs = replace(self.pairs, s_time=self.pairs.s_time - term[self.pairs.station])
        edges = np.searchsorted(pairs.event, np.arange(len(self.events) + 1))
        results = []
        for events in sets:
            advance(1)
            results.append(joint_estimate(pairs.take(index_ranges(edges, np.sort(events)))))
        return results

    def stations(self) -> list[tuple[str, float, float, PooledRatio]]:
        """Each station's name, term and its error, and the ratio along the paths to it.

        That ratio is the `level` plus the term over the mean P travel time. Terms count from
        their median, since a shift of all of them is one of the origin times.
        """
        station, n_stations = self.pairs.station, len(self.pairs.station_names)
        lines, level = self.model.lines, self.level
        kept = lines.precision > 0
        n_pairs = group_sum(kept, station, n_stations)
        regular = n_pairs >= min(MIN_PAIRS, n_pairs.max())
        zero = np.median(self.model.term[regular])
        travel = self.points.x + (lines.intercept[self.points.group] + zero) / (level.vpvs - 1)
        mean_travel = group_mean(travel, lines.precision, station, n_stations)
        # The scatter of a station's own few scores can be small by luck.
        misfit = np.sum(lines.precision * lines.residual**2) / max(kept.sum() - len(self.events), 1)
        expected = np.sqrt(
            misfit / np.maximum(group_sum(lines.precision, station, n_stations), 1e-12)
        )
        term_error = np.maximum(self._errors[1:], expected)
        visits = dense_codes(self.pairs.event[kept] * n_stations + station[kept])[0] % n_stations
        n_events = np.bincount(visits, minlength=n_stations)
        rows = []
        for i in np.flatnonzero((n_pairs > 0) & (mean_travel > 0)):
            term = float(self.model.term[i] - zero)
            vpvs = level.vpvs + term / mean_travel[i]
            error = float(
                np.hypot(max(level.std_error, self._errors[0]), term_error[i] / mean_travel[i])
            )
            half_width = error * float(student(n_events[i] - 1.0))
            few = ("too_few_pairs",) if n_pairs[i] < MIN_PAIRS else ()
            flags = few + tuple(f for f, is_set in ratio_flags(vpvs, half_width).items() if is_set)
            counts = {"n_pairs": int(n_pairs[i]), "n_events": int(n_events[i])}
            estimate = PooledRatio.about(float(vpvs), error, half_width, flags=flags, **counts)
            rows.append((self.pairs.station_names[i], term, float(term_error[i]), estimate))
        return rows
