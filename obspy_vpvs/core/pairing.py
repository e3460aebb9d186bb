"""Pair each P with its S. Every estimator that starts from picks goes through here."""

import math
import re
from collections import defaultdict
from dataclasses import dataclass, replace
from functools import partial, reduce
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import (
    Array,
    Bools,
    Codes,
    Floats,
    GrowingColumn,
    Ints,
    group_blocks,
    group_range,
    group_sum,
    is_repeated,
    of_each,
    rows_of,
)
from obspy_vpvs.core.labels import Labels, combinations, dense_codes
from obspy_vpvs.core.options import number
from obspy_vpvs.core.phase_names import BRANCHES, OTHER, P, S, parse_phases
from obspy_vpvs.core.pick_errors import pick_errors, states_error
from obspy_vpvs.core.picks import AUTOMATIC, MANUAL, PickTable
from obspy_vpvs.core.records import VOID_REASONS
from obspy_vpvs.core.scale import (
    KM_PER_S_MINUS_P,
    NOMINAL_S_MINUS_P_S,
    P_ERROR_S,
    S_ERROR_S,
    Nominal,
    usual_s_minus_p,
)

# Why a pick is left out; a pick gets the first that applies. docs/wadati.md explains each.
REASONS = (
    "paired",
    "repeated_event",
    *VOID_REASONS,
    "other_phase",
    "no_time",
    "no_station",
    "rejected",
    "not_in_origin",
    "zero_weight",
    "duplicate",
    "no_partner",
    "unlike_phases",
    "s_before_p",
    "s_minus_p_limit",
    "distance_limit",
)
# Tables may give a channel without its component (HH), and SEISAN without its instrument (SZ).
_COMPONENT = re.compile(r"(?<=\S\S)\S$|[ZNE]$|\s")


@dataclass(frozen=True, kw_only=True)
class PairingOptions:
    """Which picks may pair, and the errors of those that state none. None lifts a limit."""

    # Some 500 km: beyond that, rays dive deep into the mantle, whatever the network.
    max_s_minus_p_s: float | None = 60.0
    max_distance_km: float | None = None
    p_error_s: float = P_ERROR_S
    s_error_s: float = S_ERROR_S
    weight_codes: bool = False
    include_rejected: bool = False
    include_zero_weight: bool = False
    include_unassociated: bool = False

    def __post_init__(self) -> None:
        for name in ("max_s_minus_p_s", "max_distance_km", "p_error_s", "s_error_s"):
            value, is_limit = getattr(self, name), name.startswith("max_")
            if is_limit and value in (None, math.inf):
                object.__setattr__(self, name, None)
            else:
                number(name, value)


@dataclass(frozen=True)
class Pairs:
    """P-S pairs, ordered by event and then by P time."""

    event: Ints  # row in the table's events
    station: Ints  # index into `station_names`
    p_row: Ints  # rows in the pick table
    s_row: Ints
    p_time: Floats
    s_time: Floats
    p_error: Floats
    s_error: Floats
    branch: Ints  # index into BRANCHES
    distance_km: Floats
    station_names: list[str]
    nominal: Bools | None = None  # pairs x 2: whether the errors of P and S are `Nominal` ones

    def __len__(self) -> int:
        return len(self.event)

    def take(self, rows: Ints | Bools | slice) -> "Pairs":
        """Some of the pairs."""
        columns: Any = {
            name: rows_of(v, rows) for name, v in vars(self).items() if isinstance(v, np.ndarray)
        }
        return replace(self, **columns)

    @property
    def s_minus_p(self) -> Floats:
        """Without the rounding that times since 1970 carry."""
        return (self.s_time - self.p_time).round(6)

    def with_scaled_errors(self, *, by_event: bool = False) -> "Pairs":
        """With nominal errors made to fit the usual S−P of all pairs, or of each event's."""
        if self.nominal is None or not self.nominal.any():
            return self
        n_groups = self.event.max() + 1 if by_event else 1
        size = usual_s_minus_p(self.s_minus_p, self.event, n_groups) / NOMINAL_S_MINUS_P_S
        size = size[self.event] if by_event else size
        if not by_event and is_repeated(self.nominal):
            p_error, s_error = (
                of_each(partial(np.multiply, size if is_nominal else 1.0), error)
                for is_nominal, error in zip(
                    self.nominal[0], (self.p_error, self.s_error), strict=True
                )
            )
        else:
            p_error, s_error = (
                np.where(nominal, error * size, error)
                for nominal, error in zip(self.nominal.T, (self.p_error, self.s_error), strict=True)
            )
        return replace(self, p_error=p_error, s_error=s_error, nominal=None)


def pair_picks(table: PickTable, options: PairingOptions | None = None) -> tuple[Pairs, Codes]:
    """The pairs, and for each pick of the table its index in `REASONS`."""
    options = options or PairingOptions()
    station, names = station_codes(table)
    repeated, blocks = _repeated_events(table), group_blocks(table.event)
    if len(blocks) == 1:
        return _pair_block(table, options, station, names, repeated[table.event])
    # Events pair by themselves, so the many working columns need be no longer than a block.
    reason: Codes = np.empty(len(table), dtype=np.int8)
    columns: dict[str, GrowingColumn] = defaultdict(lambda: GrowingColumn(len(table)))
    for rows in blocks:
        pairs, reason[rows] = _pair_block(
            table.part(rows), options, station[rows], names, repeated[table.event[rows]]
        )
        p_row, s_row = pairs.p_row + rows.start, pairs.s_row + rows.start
        pairs = replace(pairs, event=table.event[p_row], p_row=p_row, s_row=s_row)
        for name, part in vars(pairs).items():
            if isinstance(part, np.ndarray):
                columns[name].extend(part)
    joined: Any = {name: column.column() for name, column in columns.items()}
    return Pairs(**joined, station_names=names), reason


def _pair_block(
    table: PickTable,
    options: PairingOptions,
    station: Ints,
    station_names: list[str],
    repeated: Bools,
) -> tuple[Pairs, Codes]:
    wave, branch = parse_phases(table.phase)
    default_error = np.where(wave == S, options.s_error_s, options.p_error_s)
    error, weightless = pick_errors(table, default_error, codes=options.weight_codes)
    nominal = nominal_errors(table, wave == S, options)
    reason: Codes = np.zeros(len(table), dtype=np.int8)

    def leave_out(name: str, rows: Bools | Ints) -> None:
        reason[rows] = np.where(reason[rows] == 0, REASONS.index(name), reason[rows])

    leave_out("repeated_event", repeated)
    for name, void in table.void_picks().items():
        leave_out(name, void)
    leave_out("other_phase", wave == OTHER)
    leave_out("no_time", np.isnan(table.time))
    leave_out("no_station", station < 0)
    leave_out("rejected", table.rejected & (not options.include_rejected))
    leave_out("not_in_origin", ~table.associated & (not options.include_unassociated))
    leave_out("zero_weight", weightless & (not options.include_zero_weight))

    rows = np.flatnonzero(reason == 0)
    site = dense_codes(table.event[rows] * len(station_names) + station[rows])[1]
    best = _best_picks(table, rows, site, wave[rows], branch[rows], error, weightless)
    leave_out("duplicate", ~_marked(len(table), best))
    p_row, s_row = _match_branches(best, table.time)
    unmatched = (best >= 0) & ~_marked(len(table), p_row, s_row)[best]
    has_partner = _any_branch(best >= 0)[:, ::-1, None]
    leave_out("no_partner", best[unmatched & ~has_partner])
    # A plain P beside a paired Pg is the same onset read twice.
    leave_out("duplicate", best[..., 0][unmatched[..., 0]])
    leave_out("unlike_phases", best[unmatched])

    s_minus_p = table.time[s_row] - table.time[p_row]
    distance = np.fmax(table.distance_km[p_row], table.distance_km[s_row])
    reach = np.where(np.isnan(distance), KM_PER_S_MINUS_P * s_minus_p, distance)
    for name, failed in (
        ("s_before_p", s_minus_p <= 0),
        ("s_minus_p_limit", s_minus_p.round(6) > (options.max_s_minus_p_s or math.inf)),
        ("distance_limit", reach > (options.max_distance_km or math.inf)),
    ):
        leave_out(name, np.concatenate([p_row[failed], s_row[failed]]))
    pairs = Pairs(
        table.event[p_row],
        station[p_row],
        p_row,
        s_row,
        table.time[p_row],
        table.time[s_row],
        error[p_row],
        error[s_row],
        np.maximum(branch[p_row], branch[s_row]),
        distance,
        station_names,
        np.c_[nominal[p_row], nominal[s_row]],
    ).take(reason[p_row] == 0)
    return pairs.take(_in_order(pairs)), reason


def _in_order(pairs: Pairs) -> Ints:
    """By event, P time, S time and station. One quick sort does unless P times are equal."""
    rank = np.unique(pairs.p_time, return_inverse=True)[1]
    key = pairs.event * len(pairs) + rank
    order = np.argsort(key)
    tied = np.flatnonzero(np.diff(key[order]) == 0)
    places = np.union1d(tied, tied + 1)
    rows = order[places]
    order[places] = rows[np.lexsort((rows, pairs.station[rows], pairs.s_time[rows], key[rows]))]
    return order


def nominal_errors(table: PickTable, is_s: Bools, options: PairingOptions) -> Bools:
    """The picks whose error neither the catalog nor the user has stated."""
    p_open, s_open = (isinstance(e, Nominal) for e in (options.p_error_s, options.s_error_s))
    return ~states_error(table) & np.where(is_s, s_open, p_open)


def station_codes(table: PickTable) -> tuple[Ints, list[str]]:
    """Each pick's index into the sorted ``NET.STA`` names, or −1 without a station.

    Channel, location and letter case play no part. A pick without a network joins the station
    of that code if only one network has it.
    """
    spellings, spelling_of = combinations(Labels.of(table.network), Labels.of(table.station))
    networks: dict[str, set[str]] = {}
    for network, station in spellings:
        networks.setdefault(station.strip().upper(), set()).add(network.strip().upper())
    name_of = {}
    for network, station in spellings:
        code, prefix = station.strip(), network.strip()
        others = networks[code.upper()] - {""}
        if not prefix and len(others) == 1:
            (prefix,) = others
        name_of[network, station] = f"{prefix}.{code}" if prefix and code else code
    shown = {name.upper(): name for name in sorted(name_of.values(), reverse=True) if name}
    position = {key: index for index, key in enumerate(sorted(shown))}
    codes = np.array([position.get(name.upper(), -1) for name in name_of.values()], dtype=np.intp)
    return codes[spelling_of], [shown[key] for key in position]


def _repeated_events(table: PickTable) -> Bools:
    """Events with the id and pick times of an earlier one, as overlapping downloads give."""
    n_events = len(table.events)
    if len(set(table.events.given_id)) == n_events:
        return np.zeros(n_events, dtype=bool)
    time = np.nan_to_num(table.time)
    first, last = group_range(time, table.event, n_events)
    total = group_sum(time - first[table.event], table.event, n_events).round(3)
    earliest: dict[tuple[str, float, float, float], int] = {}
    keys = zip(table.events.given_id, first.tolist(), last.tolist(), total.tolist(), strict=True)
    return np.array([earliest.setdefault(key, i) != i for i, key in enumerate(keys)], dtype=bool)


def _best_picks(
    table: PickTable,
    rows: Ints,
    site: Ints,
    wave: Ints,
    branch: Ints,
    error: Floats,
    weightless: Bools,
) -> Ints:
    """The row of the best pick for each (event's station, wave, branch), or −1."""
    slot = (site * 2 + wave) * len(BRANCHES) + branch
    best = np.full((site.max(initial=-1) + 1, 2, len(BRANCHES)), -1, dtype=np.intp)
    best.flat[slot] = rows
    elsewhere = _beside_the_best_sensor(table, rows, site, wave, error, weightless)
    # Few picks have a rival for their slot, and only those need ranking.
    contested = np.zeros(best.size, dtype=bool)
    contested[slot[best.flat[slot] != rows]] = True
    rows, slot = rows[contested[slot]], slot[contested[slot]]
    standing, quality = _faults(table, rows, error, weightless)
    first = _least(slot, [*standing, elsewhere[rows], *quality])
    best.flat[slot[first]] = rows[first]
    # A plain P and a Pg may be one onset, so manual beats automatic between them too.
    mode = table.mode[best]
    manual = (best >= 0) & (mode == MANUAL)
    beaten = np.repeat(manual[..., :1], len(BRANCHES), axis=2)
    beaten[..., 0] = _any_branch(manual)
    best[beaten & (mode == AUTOMATIC)] = -1
    if elsewhere.any():
        # And so does the best sensor's Pg beat another sensor's plain P.
        own = (best >= 0) & ~elsewhere[best] & (mode >= mode[..., :1])
        best[..., 0][elsewhere[best[..., 0]] & _any_branch(own)] = -1
    return best


def _faults(
    table: PickTable, rows: Ints, error: Floats, weightless: Bools
) -> tuple[list[Array], list[Array]]:
    """What counts against picks, the gravest first: in their standing, and in their quality."""
    standing = [table.rejected[rows], ~table.associated[rows], weightless[rows], -table.mode[rows]]
    return standing, [error[rows], -np.nan_to_num(table.probability[rows]), table.time[rows]]


def _least(group: Ints, keys: list[Array]) -> Ints:
    """The index of each group's least row, by the first key that tells them apart."""
    order = np.lexsort((*keys[::-1], group))
    return order[np.unique(group[order], return_index=True)[1]]


def _beside_the_best_sensor(
    table: PickTable, rows: Ints, site: Ints, wave: Ints, error: Floats, weightless: Bools
) -> Bools:
    """For each pick of the table, whether another sensor of its station has the best P and S.

    Two sensors may differ in depth or clock, which would go into S−P.
    """
    crowded = np.bincount(site)[site] > 2
    rows, site, wave = rows[crowded], site[crowded], wave[crowded]
    location = table.location.take(rows).renamed(lambda code: code.strip("- ").upper())
    instrument = table.channel.take(rows).renamed(lambda code: _COMPONENT.sub("", code.upper()))
    names, name = combinations(location, instrument)
    if len(names) < 2:
        return _marked(len(table))
    sensor = dense_codes(site * len(names) + name)[1]
    standing, quality = _faults(table, rows, error, weightless)
    best = _least(2 * sensor + wave, standing + quality)
    both = np.flatnonzero(np.diff(sensor[best]) == 0)
    p, s = best[both], best[both + 1]
    chosen = p[_least(site[p], [key[p].astype(float) + key[s] for key in standing + quality])]
    return _marked(len(table), rows[np.isin(site, site[chosen]) & ~np.isin(sensor, sensor[chosen])])


def _any_branch(flags: Bools) -> Bools:
    """``any`` along the last axis, at which NumPy is slow when that axis is short."""
    return reduce(np.logical_or, np.moveaxis(flags, -1, 0))


def _marked(n_rows: int, *rows: Ints) -> Bools:
    """True at the given rows, among which −1 is none."""
    marked = np.zeros(n_rows + 1, dtype=bool)
    for some in rows:
        marked[some] = True
    return marked[:n_rows]


def _match_branches(best: Ints, time: Floats) -> tuple[Ints, Ints]:
    """Pg with Sg and so on; where a station has no such pair, a plain name with the first."""
    named = (best[:, P, 1:] >= 0) & (best[:, S, 1:] >= 0)
    first = best[..., 0].copy()
    plain = (first[:, P] >= 0) | (first[:, S] >= 0)
    lacking = plain[:, None] & (first < 0)
    others = best[lacking]
    earliest = np.where(others >= 0, time[others], np.inf).argmin(axis=1, keepdims=True)
    first[lacking] = np.take_along_axis(others, earliest, axis=1)[:, 0]
    loose = ~_any_branch(named) & (first[:, P] >= 0) & (first[:, S] >= 0)
    p_row, s_row = (np.concatenate([best[:, w, 1:][named], first[loose, w]]) for w in (P, S))
    return p_row, s_row
