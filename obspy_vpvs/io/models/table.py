"""Tables with a row for each layer: ours, QuakeMigrate's Depth, Vp, Vs, and typed ones."""

import json
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.io.models.speeds import Speed, layers_of, leading_numbers
from obspy_vpvs.io.tables.reading import Table, column_key, find_header, parse_table
from obspy_vpvs.io.tables.writing import csv_text

EXPECTED = "top_km, vp_km_s, and vpvs or vs_km_s"
_SPEED_UNITS = ("kms", "", "kmsec", "ms")
_COLUMNS = {
    "top": [
        name + unit
        for name in ("top", "layertop", "topdepth", "depth", "dep", "ztop", "z")
        for unit in ("km", "", "m")
    ],
    "vp": [n + unit for n in ("vp", "pvelocity", "velocity", "vel") for unit in _SPEED_UNITS],
    "vpvs": ["vpvs", "vpvsratio", "ratio"],
    "vs": [name + unit for name in ("vs", "svelocity") for unit in _SPEED_UNITS],
}


def _is_enough(found: Collection[str]) -> bool:
    return "top" in found and "vp" in found


def fits(text: str) -> bool:
    """Whether there is a header, other than the comment over a TauP model."""
    header = find_header(text.split("\n", 200)[:200], _COLUMNS, _is_enough)
    return header is not None and "\nouter-core" not in text


def read(text: str, name: str) -> Layers:
    """Each row holds from its depth down to the next."""
    return _layers(parse_table(text, name, _COLUMNS, _is_enough, EXPECTED))


def _layers(table: Table) -> Layers:
    for note in table.notes:
        warn(f"{table.name}: {note}")
    top, vp = _in_km(table, "top"), _in_km(table, "vp")
    ratio = table.numbers("vpvs")
    with np.errstate(divide="ignore", invalid="ignore"):
        vs = vp / ratio if "vpvs" in table else _in_km(table, "vs")
    p, s = (list(map(Speed, table.lines, top.tolist(), v.tolist())) for v in (vp, vs))
    layers = layers_of(table.name, p, s if "vpvs" in table or "vs" in table else [])
    # A stated ratio keeps its digits.
    return replace(layers, vpvs=ratio) if "vpvs" in table and len(top) == len(layers.vp) else layers


def _in_km(table: Table, column: str) -> Floats:
    key = column_key(table.headings.get(column, ""))
    in_m = key.endswith(("m", "ms")) and not key.endswith(("km", "kms"))
    return table.numbers(column) / (1000 if in_m else 1)


def is_json(text: str) -> bool:
    """Whether the text starts as a result's JSON does."""
    return text.lstrip().startswith("{")


def read_json(text: str, name: str) -> Layers:
    """The layers of what ``model --json`` prints."""
    try:
        rows = csv_text(json.loads(text)["layers"], ("top_km", "vp_km_s", "vpvs"))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{name}: not the JSON of a layered model ({error})") from error
    return read(rows, name)


def fits_without_header(text: str) -> bool:
    """Whether every line is three numbers."""
    lines = [line for line in text.split("\n") if line.strip() and line[0] != "#"]
    return bool(lines) and all(len(leading_numbers(line)) == 3 for line in lines)


def read_without_header(text: str, name: str) -> Layers:
    """The third column is Vs, unless only a ratio makes sense."""
    rows = [(n, leading_numbers(line)) for n, line in enumerate(text.split("\n"), 1)]
    rows = [(n, numbers) for n, numbers in rows if numbers]
    _, deepest_vp, last = rows[-1][1]
    is_ratio = 1.4 < last < 2.2 and deepest_vp > 2.5 * last
    third = "Vp/Vs" if is_ratio else "Vs"
    warn(f"{name}: there is no header, so the columns are read as depth, Vp and {third}")
    p = [Speed(n, top, vp) for n, (top, vp, _) in rows]
    s = [Speed(n, top, vp / v if is_ratio and v else v) for n, (top, vp, v) in rows]
    return layers_of(name, p, s)
