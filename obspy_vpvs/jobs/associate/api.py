"""Loose picks in, earthquakes and their Vp/Vs out."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from concurrent.futures import Executor
from typing import TYPE_CHECKING

import numpy as np

from obspy_vpvs.core.arrays import Codes, Ints
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.learning import learn_rule
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.pieces import Searcher
from obspy_vpvs.core.associate.scales import VPVS_LIMITS
from obspy_vpvs.core.associate.search import MIN_STATIONS
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.labels import Labels
from obspy_vpvs.core.options import known_keywords, number, optional, whole
from obspy_vpvs.core.pairing import PairingOptions, station_codes
from obspy_vpvs.core.phase_names import OTHER, P, parse_phases
from obspy_vpvs.core.records import VOID_REASONS
from obspy_vpvs.core.wording import counted, counts_text
from obspy_vpvs.io.catalogs.columns import PickColumns, Picks
from obspy_vpvs.io.catalogs.sources import PickSource
from obspy_vpvs.jobs.associate.events import event_name
from obspy_vpvs.jobs.associate.loose import read_loose
from obspy_vpvs.jobs.associate.result import Association
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.jobs.paired import PairedCatalog
from obspy_vpvs.jobs.wadati.fits import joint_result

if TYPE_CHECKING:
    from obspy.core.event import Pick

# A fact of the calendar: times beyond this, about the year 3870, are fill values.
_LATEST_S = 6e10
# Why a pick is in no event.
_REASONS = (
    *("unassociated", *VOID_REASONS, "no_phase", "other_phase", "no_time", "no_station"),
    *("rejected", "zero_weight", "duplicate"),
)


@known_keywords
def associate(
    picks: PickSource | Iterable[PhaseCall] | Iterable[Pick],
    vpvs: float = 1.73,
    *,
    max_s_minus_p_s: float | None = None,
    min_stations: int = MIN_STATIONS,
    seed: int = 0,
    executor: Executor | None = None,
    progress: bool = False,
) -> Association:
    """Group loose picks into earthquakes, and fit their Vp/Vs. It needs no coordinates.

    Each P and later S at a station predict the origin time t0 = P − (S − P) / (Vp/Vs − 1)
    (Wadati, 1933), and an earthquake is where several stations agree. Where no event stands
    out from chance, that is an error.

    Parameters
    ----------
    picks
        Calls, Picks, a DataFrame, or files and folders: the output of ``live`` and ``classify``,
        the tables of SeisBench, PhaseNet and EQTransformer, or a catalog to group afresh.
    vpvs
        Has no effect on the answer, since ratios from 1.2 to 4 are always tried.
    max_s_minus_p_s
        The longest S−P time in s. By default it is 20 times the usual one.
    min_stations
        The fewest stations with P and S in an event. It is raised if chance calls for more.
    seed
        Of the random shifts that measure chance and mixing.
    executor, progress
        Read the files, and group long runs of picks, side by side; show a bar during long work.

    Returns
    -------
    Association

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> result = vpvs.associate("data/loose_picks.csv")
    >>> result.n_events, round(result.vpvs, 1)
    (40, 1.7)
    """
    start = number("vpvs", vpvs, *VPVS_LIMITS)
    longest_s = optional("max_s_minus_p_s", max_s_minus_p_s)
    least, seed = whole("min_stations", min_stations, MIN_STATIONS), whole("seed", seed)
    given = read_loose(picks, executor, progress)
    loose, rows, reason = _usable(given)
    probability = given.probability[rows]
    searcher = Searcher(executor, "grouping" if progress else None).for_size(len(rows))
    rule = learn_rule(loose, probability, longest_s, least, seed, searcher)
    if rule is None:
        raise InsufficientDataError(_shortfall(reason, 0, 0, least))
    repeated = loose.repeats(probability, rule.scales.same_onset_s)
    reason[rows[repeated]] = _REASONS.index("duplicate")
    loose, rows = loose.take(~repeated), rows[~repeated]
    trials = rule.trials(loose, searcher=searcher)
    found = trials.take(rule.passes(trials))
    if not len(found):
        n_paired = len(np.unique(loose.station[loose.pairs(rule.scales.max_s_minus_p_s)[0]]))
        n_agreeing = int(np.sum(trials.size >= least))
        raise InsufficientDataError(_shortfall(reason, n_paired, n_agreeing, least))
    in_events = rows[found.rows.ravel()]
    grouped = _catalog(found, given.take(in_events))
    # The rule has limited S−P already.
    paired = PairedCatalog.of(grouped.table(), PairingOptions(max_s_minus_p_s=None))
    others = np.delete(np.arange(len(given)), in_events)
    reasons = Labels(_REASONS, reason[others])
    return Association.of(
        joint_result(paired, "robust"), rule, start, grouped, given.take(others), reasons
    )


def _usable(picks: Picks) -> tuple[LoosePicks, Ints, Ints]:
    """The picks that can be grouped and their rows, by time; and each row's index in `_REASONS`."""
    table = PickColumns(
        ["all"], np.full((1, 5), np.nan), np.zeros(len(picks), np.intp), picks
    ).table()
    wave, station = parse_phases(table.phase)[0], station_codes(table)[0]
    unfit = {
        **table.void_picks(),
        "no_phase": picks.phase.each(lambda phase: phase in ("", "?"), bool),
        "other_phase": wave == OTHER,
        "no_time": ~(np.abs(table.time) < _LATEST_S),
        "no_station": station < 0,
        "rejected": table.rejected,
        "zero_weight": table.weight == 0,
    }
    reason = np.select(list(unfit.values()), list(map(_REASONS.index, unfit)), 0)
    rows = np.flatnonzero(reason == 0)
    rows = rows[np.argsort(table.time[rows], kind="stable")]
    return LoosePicks(station[rows], table.time[rows], wave[rows] == P).renumbered(), rows, reason


def _catalog(events: Events, picks: Picks) -> PickColumns:
    """From the P and the S of each pair in turn. The events have no origins."""
    names: dict[str | None, str] = {}
    for time in events.time.tolist():
        name = event_name(time, names)
        names[name] = name
    hypocentres = np.full((len(events), 5), np.nan)
    return PickColumns(list(names.values()), hypocentres, events.event.repeat(2), picks)


def _shortfall(reason: Codes, n_paired: int, n_found: int, least: int) -> str:
    if not len(reason):
        return "no events: there are no picks"
    if n_paired < least:
        cause = f"an event needs {least} stations with a P and a later S, and {n_paired} have them"
    elif not n_found:
        cause = f"no {least} stations agree on an origin time; check the stations' clocks"
    else:
        cause = (
            f"stations agree {counted(n_found, 'time')}, which chance would explain; "
            "check the stations' clocks, or keep only the surer picks"
        )
    return f"no events: {cause} ({counts_text(Counter(Labels(_REASONS, reason)))})"
