"""From a pick table, through pairing and the fits, to Wadati results."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from obspy_vpvs.adapters.pair_rows import PairRows
from obspy_vpvs.adapters.ratio_text import counted, counts_text
from obspy_vpvs.adapters.wadati_result import JointWadatiResult, Regression, WadatiResult
from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_range
from obspy_vpvs.core.elastic import poisson_ratio
from obspy_vpvs.core.errors import InputError, InsufficientDataError
from obspy_vpvs.core.pairing import REASONS, PairingOptions, Pairs, pair_picks
from obspy_vpvs.core.phase_names import P, S, parse_phases
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.wadati.fit import WadatiFit, check_method, fit_each, fit_joint

_ALL_REASONS = (*REASONS, "outlier", "only_pair")
_OUTLIER, _ONLY_PAIR = len(REASONS), len(REASONS) + 1
_ADVICE = {
    "s_minus_p_limit": "raise the S-P limit to use distant readings",
    "distance_limit": "raise the distance limit",
    "zero_weight": "if 0 means the best pick, read the weights as codes; or include zero weights",
    "not_in_origin": "include unassociated picks to use those without an arrival",
}


def pairing_options(method: str, options: dict[str, Any]) -> PairingOptions:
    """Checked options. HYPOELLIPSE gives a P and an S of equal weight equal errors."""
    check_method(method)
    known = asdict(PairingOptions())
    if unknown := sorted(set(options) - set(known)):
        raise InputError(f"unknown option {unknown[0]!r}: the options are {', '.join(known)}")
    defaults = {"s_error_s": known["p_error_s"]} if method == "hypoellipse" else {}
    return PairingOptions(**defaults | options)


@dataclass(frozen=True)
class PairedCatalog:
    """A pick table with its pairs."""

    table: PickTable
    options: PairingOptions
    pairs: Pairs
    reason: Ints

    @classmethod
    def of(cls, table: PickTable, options: PairingOptions) -> "PairedCatalog":
        """Pair the picks, or say why they cannot give a ratio."""
        paired = cls(table, options, *pair_picks(table, options))
        first, last = group_range(paired.pairs.p_time, paired.pairs.event, len(table.events))
        if not (last > first).any():
            raise InsufficientDataError(paired._shortfall())
        return paired

    def left_out(self, reason: Ints) -> dict[str, int]:
        """The picks of the whole table, counted by reason."""
        counts = _named(np.bincount(reason).tolist())
        return counts | ({"no_event": n} if (n := self.table.n_without_event) else {})

    def reasons_after(self, fit: WadatiFit) -> Ints:
        """Each pick's reason, with those that the fit adds."""
        reason = self.reason.copy()
        added = np.where(fit.used, 0, np.where(fit.weight > 0, _ONLY_PAIR, _OUTLIER))
        reason[self.pairs.p_row] = reason[self.pairs.s_row] = added
        return reason

    def _shortfall(self) -> str:
        table, left_out = self.table, self.left_out(self.reason)
        if not len(table.events):
            cause = "there are no events"
        elif not len(table):
            cause = "the events hold no picks (from an FDSN service, ask for includearrivals)"
        elif missing := [
            n for w, n in ((P, "P"), (S, "S")) if w not in parse_phases(table.phase)[0]
        ]:
            cause = f"no pick is a direct or refracted {' or '.join(missing)}"
        elif not len(self.pairs):
            cause = "no station has both a usable P and a usable S"
        elif np.bincount(self.pairs.event).max() > 1:
            cause = "all P times of an event are the same, so the line has no slope"
        else:
            cause = "no event has more than one P-S pair, and a line needs two"
        size = f"{counted(len(table.events), 'event')}, {counted(len(table), 'pick')}"
        detail = f"; left out: {counts_text(left_out)}" if left_out else ""
        advice = "".join(
            f"; {text}"
            for reason, text in _ADVICE.items()
            if left_out.get(reason, 0) > len(table) / 20
        )
        return f"no Vp/Vs: {cause} ({size}{detail}){advice}"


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


def rounded(values: Floats, decimals: int = 6) -> list[float]:
    """Short numbers for JSON. Every NaN is ``math.nan`` itself, so that results compare equal."""
    numbers: list[float] = values.round(decimals).tolist()
    if np.isfinite(values).all():
        return numbers
    return [number if math.isfinite(number) else math.nan for number in numbers]


def utc(seconds: float) -> Any:
    """The UTCDateTime, or None for NaN and for a time outside the calendar."""
    from obspy import UTCDateTime

    return UTCDateTime(ns=round(seconds * 1e6) * 1000) if -6e10 < seconds < 2.5e11 else None


def _named(counts: list[int]) -> dict[str, int]:
    return {name: n for name, n in zip(_ALL_REASONS[1:], counts[1:], strict=False) if n}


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
    cells = table.event * len(_ALL_REASONS) + paired.reasons_after(own)
    left_out = np.bincount(cells, minlength=n_events * len(_ALL_REASONS)).reshape(n_events, -1)
    n_stations = _stations_per_event(pairs, own.used)
    intercept = rounded((line.origin_time - reference) * (1 - line.vpvs))
    origin_error, parameters = rounded(line.origin_error), asdict(paired.options)
    return [
        WadatiResult(
            method=method,
            parameters=parameters,
            **values,
            n_stations=n_stations[i],
            left_out=_named(left_out[i].tolist()),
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
