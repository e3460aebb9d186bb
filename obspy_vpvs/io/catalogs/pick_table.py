"""Pick tables that people type, or get from pickers and associators."""

import re
from collections import defaultdict
from math import isfinite, nan

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.phase_names import OTHER, parse_phase
from obspy_vpvs.core.pick_errors import CODE_WEIGHTS, weights_from_codes
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import EventRecord, OriginRecord, PickRecord
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.quakeml.writer import event_uri
from obspy_vpvs.io.tables.pick_columns import COLUMNS, EXPECTED, has_row_per_station, is_enough
from obspy_vpvs.io.tables.reading import MISSING, Table, column_key, find_header, parse_table
from obspy_vpvs.io.tables.times import read_times

_MODES = {"manual": "manual", "m": "manual"} | dict.fromkeys(
    ("automatic", "auto", "a"), "automatic"
)
_NO = MISSING | {"0", "0.0", "0,0", "false", "no", "n", "f", "falsch", "faux", "falso"}
_WAVE_SUFFIX = re.compile(r"([-_ ]?(wave|phase))?\.?$", re.IGNORECASE)
# Two picks of one phase at one station, further apart than this, are of two events.
_ONE_ONSET_S = 5.0


def is_pick_table(head: str) -> bool:
    """Whether the start of a file has a pick table's header, and is no markup or bulletin."""
    lines = head.split("\n")
    header = find_header(lines, COLUMNS, is_enough)
    return header is not None and not head.lstrip().startswith(("<", "{", "DATA_TYPE", "BEGIN"))


def read_pick_table(file: Content) -> list[EventRecord]:
    """The events of a table, in the order in which they first appear."""
    table, notes = parse_table(file.text(), file.name, COLUMNS, is_enough, EXPECTED), file.notes
    labels = _event_labels(table)
    origin_time, _ = read_times(table, "origin_time")
    waves = ("p_", "s_") if has_row_per_station(table.cells) else ("",)
    times = _times(table, labels, origin_time, waves)
    columns = [_picks(table, wave, time, notes) for wave, time in zip(waves, times, strict=True)]
    picks: dict[str | None, list[PickRecord]] = defaultdict(list)
    first_row: dict[str | None, int] = {}
    for row, label in enumerate(labels):
        first_row.setdefault(label, row)
        picks[label] += [c[row] for c in columns if not waves[0] or isfinite(c[row].time)]
    if "event" not in table and not _is_one_event(picks.get("1", [])):
        return [_event(None, picks["1"], origin_time)]
    numbers = [table.numbers(c) for c in ("latitude", "longitude", "depth_km", "magnitude")]
    hypocentres = np.column_stack([origin_time, *numbers])
    # Columns that change within an event describe the station.
    for_event = hypocentres[[first_row[label] for label in labels]]
    associated = np.array([label is not None for label in labels])
    hypocentres[:, (np.abs(hypocentres - for_event)[associated] > 0).any(axis=0)] = nan
    return [_event(label, picks[label], hypocentres[row]) for label, row in first_row.items()]


def _event(label: str | None, picks: list[PickRecord], hypocentre: Floats) -> EventRecord:
    if label is None:
        loose = [pick._replace(id=f"smi:local/pick/{n}") for n, pick in enumerate(picks, 1)]
        return EventRecord(None, loose)
    uri = event_uri(label)
    time, latitude, longitude, depth, magnitude = hypocentre.tolist()
    origin = OriginRecord(f"{uri}/origin", time, latitude, longitude, depth)
    origins = [origin] if np.isfinite(hypocentre[:4]).any() else []
    picks = [pick._replace(id=f"{uri}/pick/{number}") for number, pick in enumerate(picks, 1)]
    return EventRecord(uri, picks, origins, origin.id, magnitude)


def _event_labels(table: Table) -> list[str | None]:
    """Each row's event; None for a pick that belongs to none."""
    ids = table.text("id")
    if "event" not in table and not ("station" in table and any(ids) and len(set(ids)) < len(ids)):
        return ["1"] * len(table)
    spelling: dict[str, str] = {}
    labels: list[str | None] = []
    for cell in table.text("event" if "event" in table else "id"):
        # pandas writes whole numbers as 3.0 once a column has a gap.
        whole, _, decimals = cell.replace(",", ".").replace("−", "-").partition(".")
        label = whole if whole.lstrip("-").isdigit() and not decimals.strip("0") else cell
        unassociated = label == "-1" or label.lower() in MISSING
        labels.append(None if unassociated else spelling.setdefault(label.casefold(), label))
    return labels


def _times(
    table: Table, labels: list[str | None], origin_time: Floats, waves: tuple[str, ...]
) -> list[Floats]:
    """The time of each row's pick, or of its P and its S."""
    if waves[0]:
        names = ["p_time", "s_time"] if "s_time" in table else ["p_time"]
    else:
        names = ["time" if "time" in table else "travel_time"]
    columns = [read_times(table, name) for name in names]
    times = []
    for time, period in columns:
        if isfinite(period):
            # A clock passes midnight, or the hour, between an event's picks.
            starts: dict[str | None, float] = {}
            for label, value in zip(labels, columns[0][0].tolist(), strict=True):
                if isfinite(value):
                    starts.setdefault(label, value)
            start = np.array([starts.get(label, nan) for label in labels])
            time = time - period * np.nan_to_num(np.round((time - start) / period))
        elif np.nanmax(np.abs(time), initial=0) < DAY_S < np.nanmax(origin_time, initial=0):
            time = time + np.nan_to_num(origin_time)  # seconds after a dated origin
        times.append(time)
    if len(times) < len(waves):
        times.append(times[0] + table.numbers("s_minus_p"))
    return times


def _picks(table: Table, wave: str, time: Floats, notes: list[str]) -> list[PickRecord]:
    """A pick for every row, still without its id."""

    def column(name: str) -> str:
        return wave + name if wave + name in table else name

    phases = [wave[0].upper()] * len(table) if wave else list(map(_phase, table.text("phase")))
    in_degrees = table.numbers("distance_deg") * KM_PER_DEGREE
    rows = zip(
        _streams(table),
        phases,
        time.tolist(),
        table.numbers(column("uncertainty")).tolist(),
        (_MODES.get(mode.lower(), "") for mode in table.text("mode")),
        (
            status.lower() == "rejected" or excluded.lower() not in _NO
            for status, excluded in zip(table.text("status"), table.text("excluded"), strict=True)
        ),
        _weights(table, column("weight"), column("weight_code"), notes).tolist(),
        (table.numbers("distance_km") if "distance_km" in table else in_degrees).tolist(),
        table.numbers(column("probability")).tolist(),
        strict=True,
    )
    return [PickRecord("", *stream[:2], *values, *stream[2:]) for stream, *values in rows]


def _phase(cell: str) -> str:
    """Pickers write ``p`` and ``s``; QuakeML's users expect ``P`` and ``Sg``."""
    cell = _WAVE_SUFFIX.sub("", cell)
    return cell.capitalize() if cell[:1] in "psPS" and parse_phase(cell)[0] != OTHER else cell


def _streams(table: Table) -> list[tuple[str, str, str, str]]:
    """Network, station, location and channel, from their columns or from ``NET.STA.LOC.CHA``."""
    names = ("network", "station" if "station" in table else "id", "location", "channel")
    streams = []
    for network, station, location, channel in zip(*map(table.text, names), strict=True):
        network, station = network.rstrip("."), station.rstrip(".")
        parts = station.split(".")
        if len(parts) > 1 and parts[1] and len(parts[0]) <= 8 and network in ("", parts[0]):
            parts += ["", ""]
            network, station = parts[:2]
            location, channel = location or parts[2], channel or parts[3]
        streams.append((network, station, location, channel))
    return streams


def _weights(table: Table, weight: str, code: str, notes: list[str]) -> Floats:
    if weight not in table:
        cells = table.text(code)
        if column_key(table.headings.get(code, "")).count("qual") and any(map(str.isalpha, cells)):
            return np.full(len(table), nan)  # a quality in words is no weight code
        return _from_codes(table, code)
    # P and S are judged together, or one would be read as codes and the other as weights.
    both = np.concatenate([table.numbers(w + "weight") for w in ("", "p_", "s_")])
    both = both[~np.isnan(both)]
    heading = table.headings[weight]
    if "timeweight" not in column_key(heading) and np.isin(both, range(len(CODE_WEIGHTS))).all():
        if (both > 1).any():
            notes.append(
                f"{heading} holds whole numbers up to 4, so is read as weight codes (0 is best); "
                "name it weight_code, or time_weight if larger is better"
            )
            return _from_codes(table, weight)
        if (both == 0).any():
            notes.append(f"a {heading} of 0 leaves a pick out; if 0 is best, name it weight_code")
    return table.numbers(weight)


def _from_codes(table: Table, column: str) -> Floats:
    codes = table.numbers(column)
    wrong = np.flatnonzero(~np.isnan(codes) & ~np.isin(codes, range(len(CODE_WEIGHTS))))
    if len(wrong):
        raise table.error(column, wrong[0], "is not a weight code from 0 to 4")
    return weights_from_codes(codes)


def _is_one_event(picks: list[PickRecord]) -> bool:
    """In a picker's raw output, P and S of different events would pair."""
    first: dict[tuple[str, str, str], float] = {}
    return not any(
        abs(p.time - first.setdefault((p.network, p.station, p.phase), p.time)) > _ONE_ONSET_S
        for p in picks
        if p.station
    )
