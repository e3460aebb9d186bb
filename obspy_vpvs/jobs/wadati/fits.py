"""From a paired catalog, through the fits, to Wadati results."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.core.arrays import Array, Bools, Floats, group_range, rounded
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.labels import dense_codes, texts_at
from obspy_vpvs.core.pairing import PairingOptions, Pairs, pair_picks
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.ratio import poisson_ratio
from obspy_vpvs.core.wadati.estimate import pooled_ratio, without_station
from obspy_vpvs.core.wadati.fit import WadatiFit, fit_each, fit_joint
from obspy_vpvs.jobs.paired import ALL_REASONS, PairedCatalog, named_counts, reasons_of_pairs
from obspy_vpvs.jobs.wadati.pairs import PairRows
from obspy_vpvs.jobs.wadati.result import (
    EVENTS_COUNTED,
    JointWadatiResult,
    LazyResults,
    Regression,
    WadatiResult,
)

_EVENTS_IN_A_BATCH = 2500


def event_result(paired: PairedCatalog, method: str) -> WadatiResult:
    """The fit of a table that holds one event."""
    return EventResults(paired, method, None)[0]


def joint_result(paired: PairedCatalog, method: str) -> JointWadatiResult:
    """The fit of all events together, and of each alone."""
    table, pairs = paired.table, paired.pairs
    joint = fit_joint(pairs, len(table.events), method)
    if math.isnan(joint.vpvs[0]):
        raise InsufficientDataError(
            f"no Vp/Vs: the {len(pairs)} P-S pairs agree on no line; check the picks' events"
        )
    return JointWadatiResult(
        method=method,
        parameters=asdict(paired.options),
        **vars(pooled_ratio(joint).rounded()) | _ratio_values(joint)[0],
        without_station=without_station(pairs, joint, method),
        n_stations=int(np.count_nonzero(np.bincount(pairs.station[joint.used]))),
        left_out=paired.left_out(paired.reasons_after(joint)),
        n_picks=len(table) + table.n_without_event,
        notes=tuple(table.notes),
        events=EventResults(paired, method, joint),
    )


def event_rows(table: PickTable, options: PairingOptions, method: str) -> Sequence[WadatiResult]:
    """A result for each event, flagged and empty where the catalog gives no ratio at all."""
    try:
        return joint_result(PairedCatalog.of(table, options), method).events
    except InsufficientDataError:
        paired = PairedCatalog(table, options, *pair_picks(table, options))
        return EventResults(paired, method, None)


def _ratio_values(fit: WadatiFit) -> list[dict[str, Any]]:
    """The fields of a result, for each line of the fit."""
    columns = fit.vpvs, fit.std_error, fit.vpvs - fit.half_width, fit.vpvs + fit.half_width
    vpvs, std_error, low, high = (rounded(column, 9) for column in columns)
    regressions = {
        name: list(map(Regression, rounded(slope, 9), rounded(error, 9)))
        for name, (slope, error) in fit.regressions.items()
    }
    return [
        {
            "vpvs": vpvs[line],
            "std_error": std_error[line],
            "ci95": (low[line], high[line]),
            "poisson_ratio": poisson_ratio(vpvs[line]),
            "n_pairs": n_pairs,
            "flags": fit.flags[line],
            "regressions": {name: each[line] for name, each in regressions.items()},
        }
        for line, n_pairs in enumerate(fit.n_pairs.tolist())
    ]


def _pair_columns(
    table: PickTable, pairs: Pairs, reference: Floats, line: WadatiFit
) -> dict[str, Array]:
    return {
        "station": np.array(pairs.station_names, dtype=object)[pairs.station],
        "p_phase": texts_at(table.phase, pairs.p_row),
        "s_phase": texts_at(table.phase, pairs.s_row),
        "p_time_s": (pairs.p_time - reference[pairs.event]).round(6),
        "s_time_s": (pairs.s_time - reference[pairs.event]).round(6),
        "p_error_s": pairs.p_error.round(6),
        "s_error_s": pairs.s_error.round(6),
        "residual_s": line.residual.round(6),
        "rejected": line.weight == 0,
        "p_pick_id": texts_at(table.id, pairs.p_row),
        "s_pick_id": texts_at(table.id, pairs.s_row),
    }


def _stations_per_event(pairs: Pairs, used: Bools) -> Counter[int]:
    width = len(pairs.station_names)
    return Counter((dense_codes((pairs.event * width + pairs.station)[used])[0] // width).tolist())


class EventResults(LazyResults):
    """The events' results, which are fitted in batches when they are asked for.

    The ``joint`` fit, if there is one, gives their origin times and residuals.
    """

    def __init__(self, paired: PairedCatalog, method: str, joint: WadatiFit | None) -> None:
        self._paired, self._method, self._joint = paired, method, joint
        self.ids = paired.table.events.id
        self._kept: dict[int, list[WadatiResult]] = {}
        self._passing: tuple[int, list[WadatiResult]] = (-1, [])

    def __len__(self) -> int:
        return len(self.ids)

    def __getitem__(self, index: Any) -> Any:
        rows = range(len(self))[index]
        return self._event(rows) if isinstance(rows, int) else tuple(map(self._event, rows))

    def _event(self, row: int) -> WadatiResult:
        batch, within = divmod(row, _EVENTS_IN_A_BATCH)
        if batch not in self._kept:
            self._kept[batch] = self._fitted(batch)
        return self._kept[batch][within]

    def in_passing(self, row: int) -> WadatiResult:
        batch, within = divmod(row, _EVENTS_IN_A_BATCH)
        # The summary counts a small catalog's events, which would fit them a second time.
        if len(self) <= EVENTS_COUNTED or batch in self._kept or batch < self._passing[0]:
            return self._event(row)
        if batch > self._passing[0]:
            self._passing = batch, self._fitted(batch)
        return self._passing[1][within]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple | EventResults) and self[:] == tuple(other)

    def __add__(self, other: Iterable[WadatiResult]) -> tuple[WadatiResult, ...]:
        return (*self, *other)

    def __radd__(self, other: Iterable[WadatiResult]) -> tuple[WadatiResult, ...]:
        return (*other, *self)

    def __reduce__(self) -> tuple[Any, ...]:
        return tuple, (self[:],)

    def __repr__(self) -> str:
        return repr(self[:])

    def _fitted(self, batch: int) -> list[WadatiResult]:
        table, all_pairs = self._paired.table, self._paired.pairs
        first = batch * _EVENTS_IN_A_BATCH
        n_events = min(_EVENTS_IN_A_BATCH, len(self) - first)
        events = slice(first, first + n_events)
        rows = slice(*np.searchsorted(all_pairs.event, [events.start, events.stop]))
        pairs = replace(all_pairs.take(rows), event=all_pairs.event[rows] - first)
        line = own = fit_each(pairs, n_events, self._method)
        if (joint := self._joint) is not None:
            line = replace(
                joint,
                origin_time=joint.origin_time[events],
                origin_error=joint.origin_error[events],
                residual=joint.residual[rows],
                weight=joint.weight[rows],
            )
        joint_vpvs = None if joint is None else _ratio_values(joint)[0]["vpvs"]
        reference = np.floor(group_range(pairs.p_time, pairs.event, n_events)[0] / 60) * 60
        columns = _pair_columns(table, pairs, reference, line)
        edges = np.searchsorted(pairs.event, np.arange(n_events + 1)).tolist()
        left_out = self._left_out(events, pairs, own)
        n_stations = _stations_per_event(pairs, own.used)
        intercept = rounded((line.origin_time - reference) * (1 - line.vpvs))
        origin_error, parameters = rounded(line.origin_error), asdict(self._paired.options)
        return [
            WadatiResult(
                method=self._method,
                parameters=parameters,
                **values,
                n_stations=n_stations[i],
                left_out=named_counts(left_out[i]),
                event_id=self.ids[first + i],
                origin_time=utc(line.origin_time.item(i)),
                origin_time_error_s=origin_error[i],
                reference_time=utc(reference.item(i)),
                s_intercept_s=intercept[i],
                joint_vpvs=joint_vpvs,
                pairs=PairRows(columns, edges[i], edges[i + 1]),
            )
            for i, values in enumerate(_ratio_values(own))
        ]

    def _left_out(self, events: slice, pairs: Pairs, own: WadatiFit) -> list[list[int]]:
        """For each of these events, its picks by `ALL_REASONS`. Only the first is not left out."""
        event, width = self._paired.table.event, len(ALL_REASONS)
        picks = slice(*np.searchsorted(event, [events.start, events.stop]))
        cells = (event[picks] - events.start) * width + self._paired.reason[picks]
        of_pairs = pairs.event * width + reasons_of_pairs(own)
        size = (events.stop - events.start) * width
        counts = np.bincount(np.r_[cells, of_pairs, of_pairs], minlength=size)
        rows: list[list[int]] = counts.reshape(-1, width).tolist()
        return rows
