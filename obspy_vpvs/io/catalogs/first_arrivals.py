"""The picks that a locator takes: of each event, one first P and one first S at each station."""

from typing import Any

import numpy as np

from obspy_vpvs.core.pairing import REASONS, PairingOptions, pair_picks, station_codes
from obspy_vpvs.core.phase_names import parse_phases
from obspy_vpvs.core.picks import PickTable

# These picks are sound, though they make no pair for a Wadati diagram.
_SOUND = (
    "paired",
    "no_partner",
    "unlike_phases",
    "s_before_p",
    "s_minus_p_limit",
    "distance_limit",
)


def why_no_first_arrival(table: PickTable, options: PairingOptions) -> Any:
    """For each pick the reason why it is none of those, or an empty text.

    A pick of weight 0 stays, if its station has no other of that wave: the formats can mark it.
    """
    reason = np.array(REASONS, dtype=object)[pair_picks(table, options)[1]]
    is_sound = np.isin(reason, _SOUND)
    rows = np.flatnonzero(is_sound | (reason == "zero_weight"))
    rows = rows[np.lexsort((table.time[rows], ~is_sound[rows]))]
    onset = np.c_[table.event, station_codes(table)[0], parse_phases(table.phase)[0]]
    reason[is_sound] = "later_arrival"
    reason[rows[np.unique(onset[rows], axis=0, return_index=True)[1]]] = ""
    return reason
