"""Typed tables of distance and travel time, or of distance and slowness."""

import re
from collections.abc import Collection, Sequence
from dataclasses import fields, replace
from typing import Any

import numpy as np

from obspy_vpvs.adapters.travel_times import FASTEST_REDUCTION_KM_S, UNLABELLED, TimeTable
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError, OptionError, warn
from obspy_vpvs.core.invert.observed import UNITS
from obspy_vpvs.core.phase_names import parse_phases
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.io.files import HEAD_BYTES, is_frame, read_head, suffix_of
from obspy_vpvs.io.tables import pick_columns
from obspy_vpvs.io.tables.parquet import is_parquet
from obspy_vpvs.io.tables.reading import Table, column_key, find_header, named_text, parse_table

_DEGREES = dict.fromkeys(["deg", "degree", "degrees"], 1.0)
_SECONDS = dict.fromkeys(["s", "sec", "secs", "second", "seconds"], 1.0)
_KM = ("km", "kilometres", "kilometers")
_METRES = ("m", "metres", "meters")
# For each column: its names, best first, and the units that may follow, with their factors.
_QUANTITIES = {
    "distance": (
        "epicentraldistance epicentraldist epidist distance dist delta δ gcarc offset range x",
        _DEGREES
        | dict.fromkeys(_KM, 1 / KM_PER_DEGREE)
        | dict.fromkeys(_METRES, 1e-3 / KM_PER_DEGREE),
    ),
    "time": ("traveltime ttime tt tobs time t", _SECONDS | {"ms": 1e-3, "min": 60.0}),
    "reduced": (
        "reducedtraveltime reducedtime timereduced treduced redtime timered tred",
        _SECONDS | {"ms": 1e-3},
    ),
    "velocity": (
        "reductionvelocity reducingvelocity redvel vreduction vred",
        {"kms": 1.0, "kmsec": 1.0, "ms": 1e-3},
    ),
    "depth": (
        "sourcedepth eventdepth focaldepth evdp depth",
        dict.fromkeys(_KM, 1.0) | dict.fromkeys(_METRES, 1e-3),
    ),
    "slowness": (
        "slowness rayparameter rayparam dtdδ",
        {f"s{per}{unit}": 1.0 for unit in _DEGREES for per in ("", "ec", "per")}
        | dict.fromkeys(["skm", "seckm", "sperkm"], KM_PER_DEGREE)
        | dict.fromkeys(["srad", "secrad", "sperrad"], np.pi / 180),
    ),
}
_FACTORS = {
    column: {
        name + link + unit: factor
        for name in names.split()
        for unit, factor in (*units.items(), ("", None))
        for link in ("", "in")
    }
    for column, (names, units) in _QUANTITIES.items()
}
# A bare "p" could be a P time, so it is a slowness only with its unit.
_FACTORS["slowness"] |= {"p" + unit: factor for unit, factor in _QUANTITIES["slowness"][1].items()}
# P and S side by side, as printed tables have them.
_WAVE_COLUMNS = ("p_time", "s_time")
for _column in _WAVE_COLUMNS:
    _names = [form.format(_column[0]) for form in ("{}traveltime", "{}time", "t{}", "time{}", "{}")]
    _FACTORS[_column] = {name + unit: 1.0 for name in _names for unit in (*_SECONDS, "")}
_COLUMNS = {column: list(factors) for column, factors in _FACTORS.items()} | {
    "phase": ["phase", "phasename", "phasehint", "phasetype", "wave"],
    "event": ["eventid", "event", "evid", "eventname", "sourceid", "ffid"]
    + [f"shot{end}" for end in ("", "id", "no", "number", "name", "point", "km", "m")]
    + [f"{name}{unit}" for name in ("shotx", "xshot", "sourcex") for unit in ("", "km", "m")],
    "minutes": ["min", "mins", "minute", "minutes", "timemin", "tmin"],
    "seconds": list(_SECONDS)[1:],
}
_EXPECTED = "a distance (distance_deg or distance_km) and a time (time_s) or slowness"
_MINUTES_AND_SECONDS = re.compile(r"(\d+):([0-5]?\d(?:[.,]\d*)?)")
# A heading such as "T - X/6.0" names its own reduction velocity.
_REDUCED_HEADING = re.compile(
    r"\b(?:t|time) ?[-−–] ?\|?(?:x|d|δ|delta|dist|distance|offset)\|? ?/ ?"
    r"(\d+(?:[.,]\d+)?)(?: ?km/s)?",
    re.IGNORECASE,
)
# "time_s" over a row of units is seconds twice, not an S time in seconds.
_SECONDS_TWICE = re.compile(r"(?i:t|time)(_[sS]|\W*s\W?) \W?(?i:s|sec|seconds)\W?")
_TABLE_ENDINGS = (".csv", ".tsv", ".tab")
# Distance over time stays below this in degrees, and above it in km.
_DEGREES_PER_S = 0.25
# Slowness lies between these in s/degree, below in s/km and above in s/rad.
_S_PER_DEGREE = (2.0, 200.0)


def _enough(found: Collection[str]) -> bool:
    timed = any(name in found for name in ("time", "reduced", "slowness", *_WAVE_COLUMNS))
    return "distance" in found and (timed or ("minutes" in found and "seconds" in found))


def is_time_table(source: Any) -> bool:
    """Whether a file or DataFrame is meant as such a table, as against a catalog."""
    head = (named_text(source.head())[0] if is_frame(source) else read_head(source)).lstrip()
    if is_parquet(head.encode()):
        head = named_text(source)[0][:HEAD_BYTES]
    if head.startswith("<"):
        return False
    lines = _REDUCED_HEADING.sub("reduced_time", head).split("\n")
    picks = find_header(lines, pick_columns.COLUMNS, pick_columns.is_enough)
    if picks is not None and "origin_time" in picks[3] and "travel_time" not in picks[3]:
        return False
    only_numbers = (
        re.fullmatch(r"[-+\d.,;eE\s]*", lines[0]) is not None and len(lines[0].split()) < 5
    )
    named = is_frame(source) or suffix_of(source) in _TABLE_ENDINGS
    return named or only_numbers or find_header(lines, _COLUMNS, _enough) is not None


def read_time_tables(
    paths: Sequence[Any], source_depth_km: float, reduction_km_s: float | None = None
) -> TimeTable:
    """The rows of all the tables. The depth and velocity serve those that state none."""
    parts: list[TimeTable] = []
    for path in paths:
        text, name = named_text(path)
        stated = _REDUCED_HEADING.search(text)
        text = _REDUCED_HEADING.sub("reduced_time", text) if stated else text
        table = parse_table(text, name, _COLUMNS, _enough, _EXPECTED)
        for note in table.notes:
            warn(f"{name}: {note}")
        velocity = _reduction(table, stated[1] if stated else None, reduction_km_s)
        first_event = max((part.event.max() + 1 for part in parts), default=0)
        for wave, one in _by_wave(table):
            part = _converted(one, wave, source_depth_km, velocity)
            parts.append(replace(part, event=part.event + first_event))
    names = [field.name for field in fields(TimeTable) if field.name not in ("unusable", "unit")]
    columns: dict[str, Any] = {n: np.concatenate([getattr(p, n) for p in parts]) for n in names}
    return TimeTable(**columns, unit=parts[0].unit)


def _reduction(table: Table, stated: str | None, given: float | None) -> Floats | None:
    """Each row's reduction velocity in km/s, or None if the table has whole times."""
    if "reduced" in table and "time" in table:
        if given:
            warn(f"{table.name}: its whole times are used, and need no reduction velocity")
        return None
    own = table.numbers("velocity") * (_factor(table, "velocity") or 1.0)
    if stated and "reduced" in table:
        own[np.isnan(own)] = float(stated.replace(",", "."))
    if np.isnan(own).all():
        if given is None and "reduced" in table:
            raise OptionError(
                f"{table.name} holds reduced times: give `reduction_velocity_km_s`, or add the "
                "column reduction_velocity_km_s"
            )
        return None if given is None else np.full(len(table), given)
    if np.any(wrong := (own < 0) | (own > FASTEST_REDUCTION_KM_S)):
        problem = f"is outside 0 to {FASTEST_REDUCTION_KM_S:g} km/s"
        if "velocity" in table:
            raise table.error("velocity", int(np.argmax(wrong)), problem)
        raise InputError(f"{table.name}: the reduction velocity {stated} {problem}")
    if given and np.any(np.abs(own - given) > 1e-9):
        warn(f"{table.name}: its own reduction velocity is used, not the given {given:g} km/s")
    # A velocity that is written once holds for all rows, and 0 stands for no reduction.
    if np.nanmin(own) == np.nanmax(own):
        own[:] = np.nanmin(own)
    return np.where(own == 0, np.inf, own)


def _as_time(table: Table, column: str, beside: str = "") -> Table:
    """The table with this column as its times, and minutes only if they stand ``beside`` it."""
    keep = [name for name in table.cells if name not in ("time", "minutes") or name == beside]
    return replace(
        table,
        headings={name: table.headings[name] for name in keep} | {"time": table.headings[column]},
        cells={name: table.cells[name] for name in keep} | {"time": table.cells[column]},
    )


def _by_wave(table: Table) -> list[tuple[int, Table]]:
    """A table with a column for each phase as one table for each. Alone, ``t_s`` is seconds."""
    # Beside a column of travel times, a bare "min" is part of a time of day.
    of_travel = "time" not in table or column_key(table.headings.get("minutes", "")).startswith("t")
    if "minutes" in table and of_travel and "p_time" not in table:
        for column in ("seconds", "time", "s_time"):
            if table.headings.get(column) not in (None, table.headings["minutes"]):
                return [(UNLABELLED, _as_time(table, column, "minutes"))]
    if "reduced" in table and "time" not in table:
        return [(UNLABELLED, _as_time(table, "reduced"))]
    alone = "p_time" not in table and "time" not in table
    if alone and _SECONDS_TWICE.fullmatch(table.headings.get("s_time", "")):
        return [(UNLABELLED, _as_time(table, "s_time"))]
    if "time" in table and (
        "p_time" not in table or table.headings["time"] != table.headings.get("s_time")
    ):
        return [(UNLABELLED, _as_time(table, "time"))]
    waves = [(i, _as_time(table, name)) for i, name in enumerate(_WAVE_COLUMNS) if name in table]
    return waves or [(UNLABELLED, table)]


def _converted(
    table: Table, default_wave: int, source_depth_km: float, reduction_km_s: Floats | None
) -> TimeTable:
    time = _minutes_and_seconds(table) if "minutes" in table and "time" in table else _times(table)
    slowness = table.numbers("slowness")
    slowness *= _factor(table, "slowness") or _slowness_unit(table, slowness)
    distance = table.numbers("distance")
    factor = _factor(table, "distance") or _distance_unit(
        table, np.abs(distance), time if reduction_km_s is None else None
    )
    distance *= factor
    unit = min(UNITS.values(), key=lambda unit: abs(unit.per_degree * factor - 1))
    depth = np.full(len(table), source_depth_km)
    if "depth" in table:
        depth = table.numbers("depth") * (_factor(table, "depth") or 1.0)
        if source_depth_km and np.any(np.isfinite(depth) & (depth != source_depth_km)):
            warn(f"{table.name}: its own depths are used, not the given {source_depth_km:g} km")
        depth[np.isnan(depth)] = source_depth_km or np.nan
    wave, branch = parse_phases(table.text("phase"))
    if default_wave != UNLABELLED or not any(table.text("phase")):
        wave[:] = default_wave
    event = np.unique(table.text("event"), return_inverse=True)[1]
    result = TimeTable(distance, time, depth, wave, branch, event, slowness, unit)
    if (fault := result.first_impossible()) is not None:
        raise table.error(*fault)
    return result if reduction_km_s is None else result.unreduced(reduction_km_s)


def _factor(table: Table, column: str) -> float | None:
    """What turns a column into degrees, seconds or km, if its heading names a unit."""
    factors = _FACTORS[column] | (_FACTORS["reduced"] if column == "time" else {})
    return factors.get(column_key(table.headings[column])) if column in table else 1.0


def _times(table: Table) -> Floats:
    """Seconds, or minutes and seconds as printed tables have them."""
    cells = table.text("time")
    matches = [_MINUTES_AND_SECONDS.fullmatch(cell) if ":" in cell else None for cell in cells]
    if not any(matches):
        return table.numbers("time") * (_factor(table, "time") or 1.0)
    seconds = [match[2] if match else cell for match, cell in zip(matches, cells, strict=True)]
    minutes = np.array([int(match[1]) if match else 0 for match in matches])
    return 60 * minutes + replace(table, cells=table.cells | {"time": seconds}).numbers("time")


def _minutes_and_seconds(table: Table) -> Floats:
    """Two columns that add up, unless they give the same time in both units."""
    minutes, seconds = table.numbers("minutes"), table.numbers("time")
    twice = np.any(seconds > 60) or np.any(minutes % 1 > 0)
    if twice and not np.any(np.abs(60 * minutes - seconds) > 60):
        return seconds
    for column, wrong, problem in (
        ("minutes", (minutes % 1 > 0) | (minutes < 0), "is not a whole number of minutes"),
        ("time", (seconds < 0) | (seconds > 60), "is outside 0 to 60, beside the minutes"),
    ):
        if wrong.any():
            raise table.error(column, int(np.argmax(wrong)), problem)
    return 60 * minutes + seconds


def _slowness_unit(table: Table, slowness: Floats) -> float:
    if np.isnan(slowness).all():
        return 1.0
    units = (("s/km", KM_PER_DEGREE), ("s/degree", 1.0), ("s/rad", np.pi / 180))
    name, factor = units[int(np.searchsorted(_S_PER_DEGREE, np.nanmedian(slowness)))]
    _warn_of_unit(table, "slowness", name, "slowness_s_deg or slowness_s_km")
    return factor


def _distance_unit(table: Table, distance: Floats, time: Floats | None) -> float:
    """The two units differ 111-fold, so only one gives a speed that rock can have.

    Reduced times (None) show no speed, but their velocity is in km/s.
    """
    if time is None:
        in_km = True
    elif (timed := (time > 0) & (distance > 0)).any():
        in_km = float(np.median(distance[timed] / time[timed])) > _DEGREES_PER_S
    else:
        in_km = bool(np.any(distance > 180)) or _factor(table, "slowness") == KM_PER_DEGREE
    _warn_of_unit(table, "distance", "km" if in_km else "degrees", "distance_deg or distance_km")
    return 1 / KM_PER_DEGREE if in_km else 1.0


def _warn_of_unit(table: Table, column: str, unit: str, better: str) -> None:
    warn(
        f"{table.name}: {table.headings[column]!r} names no unit, and its values suggest {unit}; "
        f"head it {better} to be sure"
    )
