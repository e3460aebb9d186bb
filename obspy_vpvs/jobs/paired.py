"""A catalog with its P-S pairs, from which every job on picks starts."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Codes, Ints, group_range
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.options import chosen
from obspy_vpvs.core.pairing import REASONS, PairingOptions, Pairs, pair_picks
from obspy_vpvs.core.phase_names import P, S, parse_phases
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.records import VOID_REASONS
from obspy_vpvs.core.wadati.fit import WadatiFit
from obspy_vpvs.core.wording import counted, counts_text

ALL_REASONS = (*REASONS, "outlier", "only_pair")
_OUTLIER, _ONLY_PAIR = len(REASONS), len(REASONS) + 1
_ADVICE = {
    "s_minus_p_limit": "raise the S-P limit to use distant readings",
    "distance_limit": "raise the distance limit",
    "zero_weight": "if 0 means the best pick, read the weights as codes; or include zero weights",
    "not_in_origin": "include unassociated picks to use those without an arrival",
}


def pairing_options(keywords: Mapping[str, Any]) -> PairingOptions:
    """Those among a function's keywords. HYPOELLIPSE gives P and S one default error."""
    given = dict(keywords)
    if given.get("s_error_s") is None:
        equal = given.get("method") == "hypoellipse"
        given["s_error_s"] = PairingOptions.p_error_s if equal else PairingOptions.s_error_s
    return chosen(PairingOptions, given)


@dataclass(frozen=True)
class PairedCatalog:
    """A pick table with its pairs."""

    table: PickTable
    options: PairingOptions
    pairs: Pairs
    reason: Codes

    @classmethod
    def of(cls, table: PickTable, options: PairingOptions) -> "PairedCatalog":
        """Pair the picks, or say why they cannot give a ratio."""
        paired = cls(table, options, *pair_picks(table, options))
        first, last = group_range(paired.pairs.p_time, paired.pairs.event, len(table.events))
        if not (last > first).any():
            raise InsufficientDataError(paired._shortfall())
        return paired

    def left_out(self, reason: Codes) -> dict[str, int]:
        """The picks of the whole table, counted by reason."""
        counts = named_counts(np.bincount(reason).tolist())
        return counts | ({"no_event": n} if (n := self.table.n_without_event) else {})

    def reasons_after(self, fit: WadatiFit) -> Ints:
        """Each pick's reason, with those that the fit adds."""
        reason = self.reason.copy()
        reason[self.pairs.p_row] = reason[self.pairs.s_row] = reasons_of_pairs(fit)
        return reason

    def _shortfall(self) -> str:
        table, left_out = self.table, self.left_out(self.reason)
        if table.n_without_event and not len(table):
            return (
                f"no Vp/Vs: the picks are not grouped into events ({counts_text(left_out)}); "
                "group them with associate, or give a table a column event_id"
            )
        if not len(table.events):
            cause = "there are no events"
        elif not len(table):
            cause = "the events hold no picks (from an FDSN service, ask for includearrivals)"
        elif sum(left_out.get(reason, 0) for reason in VOID_REASONS) == len(table):
            cause = "no pick is a measured arrival of an event that exists"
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


def reasons_of_pairs(fit: WadatiFit) -> Ints:
    """Each pair's index in `ALL_REASONS`: 0 if the fit uses it."""
    return np.where(fit.used, 0, np.where(fit.weight > 0, _ONLY_PAIR, _OUTLIER))


def named_counts(counts: list[int]) -> dict[str, int]:
    """Counts by their index in `ALL_REASONS`, as a dict of those that leave picks out."""
    return {name: n for name, n in zip(ALL_REASONS[1:], counts[1:], strict=False) if n}
