"""Pick tables that people type, or get from pickers and associators."""

import csv
import re
from contextlib import suppress
from math import nan
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_quantile, group_range, group_sum
from obspy_vpvs.core.errors import InputError, UnknownFormatError
from obspy_vpvs.core.labels import Labels, combinations
from obspy_vpvs.core.phase_names import OTHER, parse_phase, wave_type
from obspy_vpvs.core.pick_errors import CODES, weights_from_codes
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import void_reason
from obspy_vpvs.core.wording import counted, listed
from obspy_vpvs.io.catalogs.columns import NO_EVENT, PickColumns, Picks
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.files import HEAD_BYTES
from obspy_vpvs.io.tables.cells import MISSING, clean, release_memory
from obspy_vpvs.io.tables.frames import frame_table
from obspy_vpvs.io.tables.headerless import guessed_header
from obspy_vpvs.io.tables.parquet import parquet_frame
from obspy_vpvs.io.tables.pick_columns import COLUMNS, EXPECTED, is_enough, waves_of
from obspy_vpvs.io.tables.pick_times import pick_times
from obspy_vpvs.io.tables.reading import (
    Table,
    column_key,
    find_header,
    named_text,
    parse_table,
)
from obspy_vpvs.io.tables.times import read_times
from obspy_vpvs.io.tables.workbooks import workbook_text

_MODES = {"manual": "manual", "m": "manual"} | dict.fromkeys(
    ("automatic", "auto", "autopicker", "a"), "automatic"
)
_NO = MISSING | {"0", "0.0", "0,0", "false", "no", "n", "f", "falsch", "faux", "falso"}
_WAVE_SUFFIX = re.compile(r"([-_ ]?(wave|phase))?\.?$", re.IGNORECASE)
_TIME = re.compile(r"""[\s"']*[-+−]?[.,]?\d|.*\d:\d""")
_HYPOCENTRE = ("origin_time", "latitude", "longitude", "depth_km", "magnitude")


def _header_row(lines: list[str]) -> int | None:
    header = find_header(lines, COLUMNS, is_enough)
    return None if header is None else header[0]


def fits(head: str) -> bool:
    """Whether the start of a file has a pick table's header, and is no markup or bulletin."""
    marked_up = head.lstrip().startswith(("<", "{", "DATA_TYPE", "BEGIN"))
    lines = head.split("\n")
    if marked_up or (header := find_header(lines, COLUMNS, is_enough)) is None:
        return False
    # A sentence may name the columns too, but has no times below it.
    start, separator, headings, positions = header
    at = [positions[n] for n in ("time", "travel_time", "p_time", "start_time") if n in positions]
    below = [" ".join(x.split()) if separator == " " else x for x in lines[start + 1 : start + 100]]
    rows = [next(csv.reader([x[:10_000]], delimiter=separator)) for x in below if x.strip()]
    if rows and waves_of(dict.fromkeys(positions, "")) == ("",):
        # In a list of events, the type is "earthquake".
        column = positions["phase"]
        phases = {clean(row[column]) for row in rows if column < len(row)}
        named = any(wave_type(_phase(cell)) for cell in phases)
        if column_key(headings[column]) in ("type", "label") and not named:
            return "station" in positions and all(
                cell.lower() in {*MISSING, "?"} for cell in phases
            )
    return not rows or any(_TIME.match(row[i]) for row in rows for i in at if i < len(row))


def fits_without_header(head: str) -> bool:
    """Whether the values say plainly enough which columns they are."""
    return guessed_header(head) is not None


def read(file: Content) -> PickColumns:
    """The events of a table, in the order in which they first appear."""
    columns = _read_table(_parsed(file.take_utf8(), file), file)
    release_memory()
    return columns


def read_workbook(file: Content) -> PickColumns:
    """`read` for an Excel file."""
    text = workbook_text(file.data, file.name, _header_row, file.note)
    if not fits(text[:HEAD_BYTES]) and not fits_without_header(text[:HEAD_BYTES]):
        raise UnknownFormatError(f"a workbook, but no sheet has {EXPECTED}")
    return read_text(text, file)


def read_parquet(file: Content) -> PickColumns:
    """`read` for a Parquet file."""
    frame = parquet_frame(file.data, file.name)
    if not fits(named_text(frame.head(100))[0]):
        raise UnknownFormatError(f"a Parquet table without {EXPECTED}")
    return read_frame(frame, file)


def read_text(text: str, file: Content) -> PickColumns:
    """`read` for a file that is already text."""
    return _read_table(_parsed(text.encode(errors="replace"), file), file)


def _parsed(text: bytes, file: Content) -> Table:
    head = text[: 4 * HEAD_BYTES].decode(errors="ignore")[:HEAD_BYTES]
    given = None if fits(head) else guessed_header(head)
    if given:
        text = text.replace("\u00a0".encode(), b" ")
        headings = ", ".join(heading or "(unused)" for heading in given[1])
        file.note(f"there is no header, so the columns are read as {headings}")
    return parse_table(text, file.name, COLUMNS, is_enough, EXPECTED, given, faults={})


def read_frame(frame: Any, file: Content) -> PickColumns:
    """`read` for a DataFrame. What is wrong in it is found, and worded, as in a file."""
    with suppress(InputError):
        if (table := frame_table(frame, COLUMNS, is_enough)) is not None:
            return _read_table(table, file)
    return read_text(named_text(frame)[0], file)


def _read_table(table: Table, file: Content) -> PickColumns:
    """A bad row costs only itself. Where most are bad, the table is not understood."""
    if "of_amplitudes" in table and "p_time" in table:
        raise UnknownFormatError("QuakeMigrate's amplitudes, whose times are not arrivals")
    faults = {} if table.faults is None else table.faults
    n_rows = len(table) + len(faults)
    while 2 * (n_faults := len(faults)) <= n_rows:
        found, notes = _events(table)
        if len(faults) == n_faults:
            if faults:
                places = [f"line {line} ({faults[line]})" for line in sorted(faults)]
                notes.append(f"skipped {counted(n_faults, 'unreadable row')}: {listed(places)}")
            file.notes.extend([*table.notes, *notes])
            return found
        table = table.without_faults()
    raise InputError(f"{table.name}, line {min(faults)}: {faults[min(faults)]}")


def _events(table: Table) -> tuple[PickColumns, list[str]]:
    names = _event_names(table)
    notes: list[str] = []
    found = _columns(table, names or Labels.same("1", len(table)), notes)
    if not names and not found.picks.are_one_event():
        # The origin time then names the event; and without one, no pick has an event.
        origins = table.labels("origin_time").renamed(lambda cell: re.sub(r"[-/:Z]", "", cell))
        names = origins.renamed(lambda cell: _label(cell.replace(" ", "T")))
        if any(names.names):
            found = _columns(table, names, notes := [])
        else:
            event, notes = np.full(len(found.event), NO_EVENT), []
            found = PickColumns([], found.hypocentres[:0], event, found.picks)
    return found, notes


def _label(cell: str) -> str:
    """An event's label; empty for a pick that belongs to none."""
    if cell.isdigit():
        return cell
    # pandas writes whole numbers as 3.0 once a column has a gap.
    whole, _, decimals = cell.replace(",", ".").replace("−", "-").partition(".")
    label = whole if whole.lstrip("-").isdigit() and not decimals.strip("0") else cell
    return "" if label == "-1" or label.lower() in MISSING else label


def _event_names(table: Table) -> Labels | None:
    """Each row's event, if a column says."""
    if "event" in table:
        cells = table.labels("event")
    elif (
        "station" in table and any((ids := table.labels("id")).names) and len(ids.names) < len(ids)
    ):
        cells = ids
    elif "sheet" in table:
        cells = table.labels("sheet")
    else:
        return None
    spelling: dict[str, str] = {}
    return cells.renamed(_label).renamed(lambda name: spelling.setdefault(name.casefold(), name))


def _event_rows(names: Labels) -> tuple[list[str], Ints]:
    named = np.array(list(map(bool, names.names)))
    return list(filter(None, names.names)), np.where(named, named.cumsum() - 1, NO_EVENT)[
        names.codes
    ]


def _columns(table: Table, names: Labels, notes: list[str]) -> PickColumns:
    labels, event = _event_rows(names)
    origin_time, _ = read_times(table, "origin_time")
    waves = waves_of(table.headings)
    times, origin_time = pick_times(table, waves, event, origin_time)
    hypocentres = _hypocentres(table, labels, event, origin_time, notes)
    streams = _streams(table)
    parts = [_picks(table, *each, streams, notes) for each in zip(waves, times, strict=True)]
    if not waves[0]:
        return PickColumns(labels, hypocentres, event, parts[0])
    picks = Picks.joined(parts)
    rows = np.arange(len(picks.time)).reshape(len(parts), -1).T.ravel()  # each row's P, then its S
    rows = rows[np.isfinite(picks.time[rows])]
    return PickColumns(labels, hypocentres, event[rows % len(table)], picks.take(rows))


def _hypocentres(
    table: Table, labels: list[str], event: Ints, origin_time: Floats, notes: list[str]
) -> Floats:
    hypocentres = np.full((len(labels), len(_HYPOCENTRE)), nan)
    for i, column in enumerate(_HYPOCENTRE):
        if i and column not in table:
            continue
        values = _numbers(table, column) if i else origin_time
        known = np.isfinite(values) & (event != NO_EVENT)
        heading = table.headings.get(column, "the origin time")
        hypocentres[:, i] = _of_events(values[known], event[known], labels, heading, notes)
    return hypocentres


def _of_events(
    values: Floats, event: Ints, labels: list[str], heading: str, notes: list[str]
) -> Floats:
    """Each event's one value. A column that changes from row to row describes the station."""
    n_events = len(labels)
    low, high = group_range(values, event, n_events)
    differs, usual = high > low, np.where(np.isfinite(low), low, nan)
    if not differs.any():
        return usual
    rows = differs[event]
    usual[differs] = group_quantile(values[rows], event[rows], n_events)[differs]
    counts = np.bincount(event, minlength=n_events)
    unsettled = group_sum(values == usual[event], event, n_events) <= counts / 2
    if (differs & unsettled).sum() > (counts > 1).sum() / 2:
        notes.append(f"{heading} changes within events, so is not taken to be the event's")
        return np.full(n_events, nan)
    notes.append(
        f"{heading} differs between the rows of {counted(int(differs.sum()), 'event')}, such as "
        f"{labels[differs.argmax()]}; the value of most rows is used, if there is one"
    )
    return np.where(unsettled, nan, usual)


def _numbers(table: Table, column: str) -> Floats:
    return table.numbers(column) if column in table else np.broadcast_to(nan, len(table))


def _picks(table: Table, wave: str, time: Floats, streams: list[Labels], notes: list[str]) -> Picks:
    """A pick for every row."""

    def column(name: str) -> str:
        return wave + name if wave + name in table else name

    network, station, location, channel = streams
    phase = Labels.same(wave[:-1], len(table)) if wave else table.labels("phase")
    distance_km = _numbers(table, "distance_km")
    if "distance_deg" in table and "distance_km" not in table:
        distance_km = table.numbers("distance_deg") * KM_PER_DEGREE
    weight, code = _weights(table, column("weight"), column("weight_code"), notes)
    return Picks(
        network,
        station,
        phase.renamed(_phase),
        time,
        # EQTransformer's uncertainty is that of its probability.
        _numbers(table, "" if "detection_probability" in table else column("uncertainty")),
        table.labels(column("mode")).renamed(lambda mode: _MODES.get(mode.lower(), "")),
        table.labels(column("status")).each(lambda status: status.lower() == "rejected", bool)
        | table.labels("excluded").each(lambda excluded: excluded.lower() not in _NO, bool),
        weight,
        distance_km,
        _numbers(table, column("probability")),
        location,
        channel,
        _void(table, column("method"), column("mode"), column("status")),
        code,
    )


def _void(table: Table, *methods: str) -> Labels:
    """Why each row is no measured arrival. Any of ``methods`` may say how its time was found."""
    rows, row = combinations(*map(table.labels, ("event_type", *methods)))
    return Labels([void_reason(" ".join(how), kind) for kind, *how in rows], row).renamed(str)


def _phase(cell: str) -> str:
    """Pickers write ``p`` and ``s``; QuakeML's users expect ``P`` and ``Sg``."""
    cell = _WAVE_SUFFIX.sub("", cell)
    return cell.capitalize() if cell[:1] in "psPS" and parse_phase(cell)[0] != OTHER else cell


def _streams(table: Table) -> list[Labels]:
    """Network, station, location and channel, from their columns or from ``NET.STA.LOC.CHA``."""
    names = ("network", "station" if "station" in table else "id", "location", "channel")
    spellings, spelling = combinations(*map(table.labels, names))
    streams = []
    for network, station, location, channel in spellings:
        network, station = network.rstrip("."), station.rstrip(".")
        parts = station.split(".")
        if len(parts) > 1 and parts[1] and len(parts[0]) <= 8 and network in ("", parts[0]):
            parts += ["", ""]
            network, station = parts[:2]
            location, channel = location or parts[2], channel or parts[3]
        streams.append((network, station, location, channel))
    return [Labels(codes, spelling).renamed(str) for codes in zip(*streams, strict=True)]


def _weights(table: Table, weight: str, code: str, notes: list[str]) -> tuple[Floats, Floats]:
    """The weights, and the codes that they were made from."""
    none = _numbers(table, "")
    if weight not in table:
        is_quality = "qual" in column_key(table.headings.get(code, ""))
        if code not in table or (is_quality and any(map(str.isalpha, table.labels(code).names))):
            return none, none  # a quality in words is no weight code
        return _from_codes(table, code)
    # P and S are judged together, or one would be read as codes and the other as weights.
    given = {name: table.numbers(name) for name in table.cells if name.endswith("weight")}
    both = np.concatenate(list(given.values()))
    both = both[~np.isnan(both)]
    heading = table.headings[weight]
    if "timeweight" not in column_key(heading) and np.isin(both, CODES).all():
        # Codes above 4 are few, and but for 9 come beside the 0 of the best picks.
        high = both > 4
        rare = high.sum() <= len(both) / 2 and ((both == 0).any() or (both[high] == 9).all())
        if (both > 1).any() and rare:
            notes.append(
                f"{heading} holds whole numbers up to {both.max():g}, so is read as weight codes "
                "(0 is best); name it weight_code, or time_weight if larger is better"
            )
            return _from_codes(table, weight)
        if (both == 0).any():
            notes.append(f"a {heading} of 0 leaves a pick out; if 0 is best, name it weight_code")
    return given[weight], none


def _from_codes(table: Table, column: str) -> tuple[Floats, Floats]:
    codes = table.numbers(column)
    wrong = ~np.isnan(codes) & ~np.isin(codes, CODES)
    table.fault_all(column, wrong, "is not a weight code from 0 to 9")
    codes[wrong] = nan
    return weights_from_codes(codes), codes
