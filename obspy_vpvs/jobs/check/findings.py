"""From a paired catalog to the result of checking its picks."""

import math
from collections import Counter
from dataclasses import asdict

import numpy as np

from obspy_vpvs.core.arrays import Bools, group_quantile, rounded
from obspy_vpvs.core.check.faults import FAULTS, habitual_stations
from obspy_vpvs.core.check.review import MIN_PAIRS_TO_JUDGE, Review, review
from obspy_vpvs.core.pairing import Pairs
from obspy_vpvs.core.phase_names import BRANCHES
from obspy_vpvs.core.wadati.estimate import difference_p_value, joint_estimate
from obspy_vpvs.jobs.check.result import Comparison, Finding, PickCheck, StationRecord
from obspy_vpvs.jobs.paired import PairedCatalog

# The usual depth of the continental Moho.
_DEEP_KM = 35.0
_MIN_EVENTS_A_SIDE = 5


def check_result(paired: PairedCatalog, sigmas: float, deep_km: float | None) -> PickCheck:
    """Judge every reading, and compare the catalog's parts."""
    pairs, depth = paired.pairs, paired.table.events.depth_km
    judged = review(pairs, depth, _DEEP_KM, sigmas)
    notes = list(paired.table.notes)
    if n_unjudged := len(pairs) - len(judged.pairs):
        notes.append(
            f"not judged: {n_unjudged} pairs in events of under {MIN_PAIRS_TO_JUDGE} pairs"
        )
    if n_unplaced := int(np.isnan(judged.curve).sum()):
        notes.append(
            f"{n_unplaced} readings have no distance, so P, S and clock cannot be told apart; "
            "give the stations' coordinates"
        )
    if deep_km is None:
        depths = depth[np.unique(pairs.event)]
        depths = depths[np.isfinite(depths)]
        both_sides = (
            min((depths < _DEEP_KM).sum(), (depths >= _DEEP_KM).sum()) >= _MIN_EVENTS_A_SIDE
        )
        deep_km = _DEEP_KM if both_sides or not len(depths) else float(f"{np.median(depths):.3g}")
    sides = {
        "phase": {
            "direct (Pg, Sg)": pairs.branch == BRANCHES.index("g"),
            "refracted (Pn, Sn)": pairs.branch == BRANCHES.index("n"),
        },
        "depth": {
            f"above {deep_km:g} km": depth[pairs.event] < deep_km,
            f"from {deep_km:g} km down": depth[pairs.event] >= deep_km,
        },
    }
    comparisons = {}
    for name, parts in sides.items():
        comparison = _compare(pairs, parts, same_stations=name == "depth")
        empty = [
            side for side, r in zip(parts, comparison.ratios, strict=True) if math.isnan(r.vpvs)
        ]
        if empty:
            notes.append(f"no comparison by {name}: no ratio for {' or '.join(empty)}")
        else:
            comparisons[name] = comparison
    findings = _findings(paired, judged)
    return PickCheck(
        parameters=asdict(paired.options) | {"sigmas": sigmas, "deep_km": deep_km},
        vpvs=judged.vpvs,
        n_readings=len(judged.pairs),
        n_suspect=len(findings),
        curves=judged.curves,
        stations=_stations(judged),
        comparisons=comparisons,
        notes=tuple(notes),
        warned=tuple(paired.table.notes),
        findings=findings,
        event_ids=tuple(paired.table.events.id),
        review=judged,
    )


def _compare(pairs: Pairs, parts: dict[str, Bools], *, same_stations: bool) -> Comparison:
    first, second = parts
    one, other = (joint_estimate(pairs.take(rows)) for rows in parts.values())
    return Comparison(
        (first, second),
        (one.rounded(), other.rounded()),
        difference_p_value(one, other, same_stations=same_stations),
    )


def _findings(paired: PairedCatalog, judged: Review) -> tuple[Finding, ...]:
    table, pairs, verdicts = paired.table, judged.pairs, judged.diagnosis
    rows = sorted(
        np.flatnonzero(verdicts.suspect),
        key=lambda r: (
            pairs.event[r],
            pairs.station_names[pairs.station[r]],
            table.id[int(pairs.p_row[r])],
        ),
    )
    numbers = {
        "error_s": verdicts.error_s,
        "wadati_residual_s": judged.wadati,
        "curve_residual_s": judged.curve,
        "distance_km": pairs.distance_km,
    }
    columns = {name: rounded(values[rows], 5) for name, values in numbers.items()}
    columns["probability"] = rounded(verdicts.probability[rows], 3)
    return tuple(
        Finding(
            event_id=table.events.id[pairs.event[row]],
            station=pairs.station_names[pairs.station[row]],
            fault=FAULTS[verdicts.fault[row]],
            probability=columns["probability"][i],
            error_s=columns["error_s"][i],
            wadati_residual_s=columns["wadati_residual_s"][i],
            curve_residual_s=columns["curve_residual_s"][i],
            distance_km=columns["distance_km"][i],
            p_pick_id=table.id[pairs.p_row[row]],
            s_pick_id=table.id[pairs.s_row[row]],
        )
        for i, row in enumerate(rows)
    )


def _stations(judged: Review) -> tuple[StationRecord, ...]:
    station, names, verdicts = judged.pairs.station, judged.pairs.station_names, judged.diagnosis
    standardised = judged.wadati / judged.wadati_scatter
    habitual = habitual_stations(station, verdicts.suspect, standardised, len(names))
    median = group_quantile(judged.wadati, station, len(names))
    records = []
    for index in np.flatnonzero(habitual):
        own = station == index
        faults = Counter(FAULTS[fault] for fault in verdicts.fault[own & verdicts.suspect])
        commonest = faults.most_common(1)[0][0] if faults else None
        residual = round(float(median[index]), 5)
        records.append(
            StationRecord(names[index], int(own.sum()), faults.total(), commonest, residual)
        )
    return tuple(sorted(records, key=lambda record: -record.n_suspect / record.n_readings))
