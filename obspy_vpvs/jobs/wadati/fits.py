"""From a paired catalog, through the fits, to Wadati results."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import asdict
from functools import cache, cached_property
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.core.arrays import Bools, Floats, group_range, rounded
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.pairing import PairingOptions, Pairs, pair_picks
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.ratio import poisson_ratio
from obspy_vpvs.core.wadati.estimate import pooled_ratio, without_station
from obspy_vpvs.core.wadati.fit import WadatiFit, fit_each, fit_joint
from obspy_vpvs.jobs.paired import ALL_REASONS, PairedCatalog, named_counts
from obspy_vpvs.jobs.wadati.pairs import PairRows
from obspy_vpvs.jobs.wadati.result import JointWadatiResult, Regression, WadatiResult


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
        **vars(pooled_ratio(joint).rounded()) | _ratio_values(joint, 0),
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


def _ratio_values(fit: WadatiFit, line: int) -> dict[str, Any]:
    vpvs, error, half_width = fit.vpvs[line], fit.std_error[line], fit.half_width[line]
    vpvs, error, *ci95 = rounded(np.array([vpvs, error, vpvs - half_width, vpvs + half_width]), 9)
    return {
        "vpvs": vpvs,
        "std_error": error,
        "ci95": tuple(ci95),
        "poisson_ratio": poisson_ratio(vpvs),
        "n_pairs": int(fit.n_pairs[line]),
        "flags": fit.flags[line],
        "regressions": {
            name: Regression(*rounded(np.array([slope[line], spread[line]]), 9))
            for name, (slope, spread) in fit.regressions.items()
        },
    }


def _pair_columns(paired: PairedCatalog, reference: Floats, line: WadatiFit) -> dict[str, Any]:
    table, pairs = paired.table, paired.pairs
    phases, ids = np.array(table.phase, dtype=object), np.array(table.id, dtype=object)
    return {
        "station": np.array(pairs.station_names, dtype=object)[pairs.station],
        "p_phase": phases[pairs.p_row],
        "s_phase": phases[pairs.s_row],
        "p_time_s": (pairs.p_time - reference[pairs.event]).round(6),
        "s_time_s": (pairs.s_time - reference[pairs.event]).round(6),
        "p_error_s": pairs.p_error.round(6),
        "s_error_s": pairs.s_error.round(6),
        "residual_s": line.residual.round(6),
        "rejected": line.weight == 0,
        "p_pick_id": ids[pairs.p_row],
        "s_pick_id": ids[pairs.s_row],
    }


def _stations_per_event(pairs: Pairs, used: Bools) -> Counter[int]:
    width = len(pairs.station_names)
    return Counter((np.unique((pairs.event * width + pairs.station)[used]) // width).tolist())


class EventResults(Sequence[WadatiResult]):
    """Like a tuple of the events' results, but each is made when it is asked for.

    The ``joint`` fit, if there is one, gives their origin times and residuals.
    """

    def __init__(self, paired: PairedCatalog, method: str, joint: WadatiFit | None) -> None:
        self._paired, self._method, self._joint = paired, method, joint

    def __len__(self) -> int:
        return len(self._paired.table.events)

    def __getitem__(self, index: Any) -> Any:
        rows = range(len(self))[index]
        return self._maker(rows) if isinstance(rows, int) else tuple(map(self._maker, rows))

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

    @cached_property
    def _maker(self) -> Callable[[int], WadatiResult]:
        paired, n_events = self._paired, len(self)
        table, pairs, parameters = paired.table, paired.pairs, asdict(paired.options)
        own = fit_each(pairs, n_events, self._method)
        line = self._joint or own
        joint_vpvs = _ratio_values(line, 0)["vpvs"] if self._joint else None
        reference = np.floor(group_range(pairs.p_time, pairs.event, n_events)[0] / 60) * 60
        columns = _pair_columns(paired, reference, line)
        edges = np.searchsorted(pairs.event, np.arange(n_events + 1)).tolist()
        cells = table.event * len(ALL_REASONS) + paired.reasons_after(own)
        left_out = np.bincount(cells, minlength=n_events * len(ALL_REASONS)).reshape(n_events, -1)
        n_stations = _stations_per_event(pairs, own.used)
        intercept = rounded((line.origin_time - reference) * (1 - line.vpvs))
        origin_error = rounded(line.origin_error)

        @cache
        def make(i: int) -> WadatiResult:
            return WadatiResult(
                method=self._method,
                parameters=parameters,
                **_ratio_values(own, i),
                n_stations=n_stations[i],
                left_out=named_counts(left_out[i].tolist()),
                event_id=table.events.id[i],
                origin_time=utc(line.origin_time[i]),
                origin_time_error_s=origin_error[i],
                reference_time=utc(reference[i]),
                s_intercept_s=intercept[i],
                joint_vpvs=joint_vpvs,
                pairs=PairRows(columns, edges[i], edges[i + 1]),
            )

        return make
