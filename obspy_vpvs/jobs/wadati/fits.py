"""From a paired catalog, through the fits, to Wadati results."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import utc
from obspy_vpvs.core.arrays import Bools, Floats, group_range, rounded
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.pairing import PairingOptions, Pairs, pair_picks
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.ratio import poisson_ratio
from obspy_vpvs.core.wadati.fit import WadatiFit, fit_each, fit_joint
from obspy_vpvs.jobs.paired import ALL_REASONS, PairedCatalog, named_counts
from obspy_vpvs.jobs.wadati.pairs import PairRows
from obspy_vpvs.jobs.wadati.result import JointWadatiResult, Regression, WadatiResult


def event_result(paired: PairedCatalog, method: str) -> WadatiResult:
    """The fit of a table that holds one event."""
    fit = fit_each(paired.pairs, 1, method)
    return _event_results(paired, method, fit, fit, None)[0]


def joint_result(paired: PairedCatalog, method: str) -> JointWadatiResult:
    """The fit of all events together, and of each alone."""
    table, pairs = paired.table, paired.pairs
    joint = fit_joint(pairs, len(table.events), method)
    values = _ratio_values(joint)[0]
    if math.isnan(values["vpvs"]):
        raise InsufficientDataError(
            f"no Vp/Vs: the {len(pairs)} P-S pairs agree on no line; check the picks' events"
        )
    own = fit_each(pairs, len(table.events), method)
    return JointWadatiResult(
        method=method,
        parameters=asdict(paired.options),
        **values,
        n_stations=len(np.unique(pairs.station[joint.used])),
        left_out=paired.left_out(paired.reasons_after(joint)),
        n_events=int(joint.n_events[0]),
        n_picks=len(table) + table.n_without_event,
        notes=tuple(table.notes),
        events=tuple(_event_results(paired, method, own, joint, values["vpvs"])),
    )


def event_rows(table: PickTable, options: PairingOptions, method: str) -> Sequence[WadatiResult]:
    """A result for each event, flagged and empty where the catalog gives no ratio at all."""
    try:
        return joint_result(PairedCatalog.of(table, options), method).events
    except InsufficientDataError:
        paired = PairedCatalog(table, options, *pair_picks(table, options))
        fit = fit_each(paired.pairs, len(table.events), method)
        return _event_results(paired, method, fit, fit, None)


def _ratio_values(fit: WadatiFit) -> list[dict[str, Any]]:
    columns = (fit.vpvs, fit.std_error, fit.vpvs - fit.half_width, fit.vpvs + fit.half_width)
    sides = {name: [rounded(v, 9) for v in values] for name, values in fit.regressions.items()}
    return [
        {
            "vpvs": vpvs,
            "std_error": error,
            "ci95": (low, high),
            "poisson_ratio": poisson_ratio(vpvs),
            "n_pairs": int(fit.n_pairs[i]),
            "flags": fit.flags[i],
            "regressions": {name: Regression(v[i], e[i]) for name, (v, e) in sides.items()},
        }
        for i, (vpvs, error, low, high) in enumerate(
            zip(*(rounded(c, 9) for c in columns), strict=True)
        )
    ]


def _pair_columns(paired: PairedCatalog, reference: Floats, line: WadatiFit) -> dict[str, Any]:
    table, pairs = paired.table, paired.pairs
    phases, ids = np.array(table.phase, dtype=object), np.array(table.id, dtype=object)
    return {
        "station": np.array(pairs.station_names, dtype=object)[pairs.station],
        "p_phase": phases[pairs.p_row],
        "s_phase": phases[pairs.s_row],
        "p_time_s": (pairs.p_time - reference[pairs.event]).round(6),
        "s_time_s": (pairs.s_time - reference[pairs.event]).round(6),
        "p_error_s": pairs.p_error.round(4),
        "s_error_s": pairs.s_error.round(4),
        "residual_s": line.residual.round(4),
        "rejected": line.weight == 0,
        "p_pick_id": ids[pairs.p_row],
        "s_pick_id": ids[pairs.s_row],
    }


def _stations_per_event(pairs: Pairs, used: Bools) -> Counter[int]:
    width = len(pairs.station_names)
    return Counter((np.unique((pairs.event * width + pairs.station)[used]) // width).tolist())


def _event_results(
    paired: PairedCatalog, method: str, own: WadatiFit, line: WadatiFit, joint_vpvs: float | None
) -> list[WadatiResult]:
    """``own`` gives the events' ratios; ``line`` their origin times and residuals."""
    table, pairs, n_events = paired.table, paired.pairs, len(paired.table.events)
    reference = np.floor(group_range(pairs.p_time, pairs.event, n_events)[0] / 60) * 60
    columns = _pair_columns(paired, reference, line)
    edges = np.searchsorted(pairs.event, np.arange(n_events + 1)).tolist()
    cells = table.event * len(ALL_REASONS) + paired.reasons_after(own)
    left_out = np.bincount(cells, minlength=n_events * len(ALL_REASONS)).reshape(n_events, -1)
    n_stations = _stations_per_event(pairs, own.used)
    intercept = rounded((line.origin_time - reference) * (1 - line.vpvs))
    origin_error, parameters = rounded(line.origin_error), asdict(paired.options)
    return [
        WadatiResult(
            method=method,
            parameters=parameters,
            **values,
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
        for i, values in enumerate(_ratio_values(own))
    ]
