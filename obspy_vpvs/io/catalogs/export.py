"""A Catalog in one of ObsPy's formats, such that it gives the same ratio when it is read again."""

import tempfile
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import fields
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import id_text, pick_table
from obspy_vpvs.adapters.comments.text import ID_ROOT
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError, warn
from obspy_vpvs.core.pairing import REASONS, PairingOptions, pair_picks, station_codes
from obspy_vpvs.core.phase_names import OTHER, S, parse_phase, parse_phases, wave_type
from obspy_vpvs.core.pick_errors import pick_errors
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.wadati.fit import METHODS, fit_joint
from obspy_vpvs.core.wording import counted, counts_text
from obspy_vpvs.io.catalogs.codes import short_codes, without_networks
from obspy_vpvs.io.catalogs.file import CatalogFile
from obspy_vpvs.io.catalogs.first_arrivals import why_no_first_arrival
from obspy_vpvs.io.catalogs.obspy_formats import passing_warnings_on

# Rounding times to 0.01 s, as some formats do, moves a ratio by up to this.
SAME_RATIO = 0.002
# These hold all that a Catalog does, or the results themselves.
_WHOLE = ("QUAKEML", "JSON", "VPVS")
# These have one origin, and for each pick one phase name and one weight or error.
_FLAT = ("HYPODDPHA", "NORDIC", "CNV", "NLLOC_OBS")
# These know only P and S, and take one of each from a station.
_OF_FIRST_ARRIVALS = ("HYPODDPHA", "CNV")
_UNUSED = [REASONS.index(r) for r in ("rejected", "not_in_origin", "zero_weight", "duplicate")]
# The travel times that fit the six columns of a .cnv.
_CNV_TIMES_S = (-99.99, 999.99)
_NO_WEIGHT_S = 9999.0

Weights = dict[int, list[float]]  # each Pick's weight and error, by the object's id


def exported(
    catalog: Any, format: str, name: str, result: Any, stations: Sequence[str] = ()
) -> bytes:
    """The file's content. The Catalog is changed. ``result`` gives the fit's method and options.

    Codes are shortened as they would be in a list of these ``stations``.
    """
    stated = getattr(result, "parameters", {})
    given = {f.name: stated[f.name] for f in fields(PairingOptions) if f.name in stated}
    given = {key: value for key, value in given.items() if value is not None or "max_" in key}
    options, method = PairingOptions(**given), getattr(result, "method", "")
    method = method if method in METHODS else "robust"
    table = _narrowed(catalog, format, options, name) if format in _FLAT else pick_table(catalog)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder, "catalog")
        try:
            with passing_warnings_on(lambda note: warn(f"{name}: {note}")):
                _write(catalog, scratch, format, table, options, list(stations))
            content = scratch.read_bytes()
        except InputError as error:
            raise InputError(f"cannot write {name}: {error}; QuakeML (.xml) holds all") from None
        except Exception as error:  # ObsPy's writers raise every kind
            raise InputError(f"ObsPy cannot write this catalog as {format}: {error!r}") from error
        if format in _WHOLE:
            return content
        again = pick_table([])
        with suppress(InputError):
            again = CatalogFile(scratch).picks()
    if format in _FLAT:
        # What was read as codes is written as weights.
        given["weight_codes"] = False
    (n_before, before), (n_after, after) = (
        _ratio(table, options, method),
        _ratio(again, PairingOptions(**given), method),
    )
    if n_after != n_before or (len(table) and not len(again)):
        loss = f"{n_after} of the {n_before} P-S pairs" if len(again) else "no picks"
    elif abs(after - before) > SAME_RATIO:
        loss = f"Vp/Vs {after:.3f} for {before:.3f}, since it rounds times or weights"
        if format == "CNV":
            # VELEST takes no other file, so its user needs this one all the same.
            rounding = "times to 0.01 s and weights as four codes"
            warn(f"{name} holds {rounding}, so gives Vp/Vs {after:.3f} for {before:.3f}")
            return content
    else:
        return content
    raise InputError(
        f"cannot write {name}: read again, {format} would give {loss}; QuakeML (.xml) holds all"
    )


def _narrowed(catalog: Any, format: str, options: PairingOptions, name: str) -> PickTable:
    """Take from the Catalog what the format has no place for, and count it."""
    table = pick_table(catalog)
    if table.n_without_event:
        raise InputError(f"cannot write {name}: {format} has no place for picks of no event")
    reason = _why_unwritten(table, format, options)
    picks = zip((pick for event in catalog for pick in event.picks), table.phase, strict=True)
    kept = {id(pick): phase for (pick, phase), why in zip(picks, reason, strict=True) if not why}
    events = [e for e in catalog if not e.picks or any(id(pick) in kept for pick in e.picks)]
    if left_out := Counter(filter(None, reason)):
        emptied = len(catalog) - len(events)
        warn(
            f"{name}: picks left out, for which {format} has no place: {counts_text(left_out)}"
            + f"; and {counted(emptied, 'event')} with no other picks" * bool(emptied)
        )
    catalog.events = events
    for event in events:
        event.picks = [pick for pick in event.picks if id(pick) in kept]
        if format in _OF_FIRST_ARRIVALS:
            for pick in event.picks:
                pick.phase_hint = wave_type(kept[id(pick)])
            for arrival in (arrival for origin in event.origins for arrival in origin.arrivals):
                arrival.phase = ""  # the hints now say it
    return pick_table(catalog)


def _why_unwritten(table: PickTable, format: str, options: PairingOptions) -> Any:
    if format not in _OF_FIRST_ARRIVALS:
        unfit = {**table.void_picks(), "no_time": np.isnan(table.time)}
        return np.select(list(unfit.values()), list(unfit), "").tolist()
    reason = why_no_first_arrival(table, options)
    if format == "CNV":
        travel, (least, most) = table.time - table.events.time[table.event], _CNV_TIMES_S
        reason[(reason == "") & ((travel < least) | (travel > most))] = "time_too_long"
    return reason


def _ratio(table: PickTable, options: PairingOptions, method: str) -> tuple[int, float]:
    pairs = pair_picks(table, options)[0]
    if not (np.diff(pairs.p_time) > 0)[np.diff(pairs.event) == 0].any():
        return len(pairs), np.nan
    return len(pairs), float(fit_joint(pairs, len(table.events), method).vpvs[0])


def _write(
    catalog: Any,
    path: Path,
    format: str,
    table: PickTable,
    options: PairingOptions,
    stations: list[str],
) -> None:
    if format not in _FLAT:
        catalog.write(str(path), format=format)
        return
    weights = np.column_stack(_weights(table, options))
    picks = [pick for event in catalog for pick in event.picks]
    codes = _stations(table, format, stations)
    for pick, phase, station in zip(picks, table.phase, codes, strict=True):
        pick.phase_hint = phase or "?"
        if station:
            pick.waveform_id.station_code = station
    weight_of = {id(pick): weight for pick, weight in zip(picks, weights.tolist(), strict=True)}
    for event, time in zip(catalog, table.events.time, strict=True):
        if format != "NLLOC_OBS":
            _put_origin_first(event, time, format)
    _WRITERS[format](catalog, path, weight_of)


def _stations(table: PickTable, format: str, known: list[str]) -> list[str]:
    """Each pick's station code."""
    station, names = station_codes(table)
    given = [table.station[row].strip() for row in np.unique(station, return_index=True)[1]]
    given = given[len(given) - len(names) :]  # without the picks that have no station
    codes = short_codes(without_networks(known) | dict(zip(names, given, strict=True)), format)
    return [codes[names[i]] if i >= 0 else "" for i in station.tolist()]


def _weights(table: PickTable, options: PairingOptions) -> tuple[Floats, Floats]:
    """Weights up to 1, or 0 for a pick that is not used; and the errors that they stand for."""
    wave = parse_phases(table.phase)[0]
    default = np.where(wave == S, options.s_error_s, options.p_error_s)
    error, weightless = pick_errors(table, default, codes=options.weight_codes)
    reason = pair_picks(table, options)[1]
    unused = np.isin(reason, _UNUSED) | weightless
    weight = np.where(unused, 0.0, np.where(wave == OTHER, 1.0, (default / error) ** 2))
    return np.minimum(weight / weight[reason == 0].max(initial=1.0), 1.0), error


def _put_origin_first(event: Any, time: float, format: str) -> None:
    timed = (o for o in event.origins if o.time is not None and abs(o.time.timestamp - time) < 1e-5)
    origins = sorted(timed, key=lambda origin: origin.resource_id != event.preferred_origin_id)
    place = [(o.latitude, o.longitude, o.depth) for o in origins[:1]]
    if not origins or (format != "NORDIC" and None in place[0]):
        needs = "time" if format == "NORDIC" else "time, place and depth"
        raise InputError(f"{format} needs an origin's {needs}, and {event.resource_id} has none")
    event.origins = [origins[0], *(o for o in event.origins if o is not origins[0])]
    event.preferred_origin_id = origins[0].resource_id


def _arrivals(event: Any) -> list[tuple[Any, Any]]:
    """Each pick with its arrival in the first origin, which is added if there is none."""
    from obspy.core.event import Arrival

    arrivals = {id_text(arrival.pick_id): arrival for arrival in event.origins[0].arrivals}
    both = [(p, arrivals.get(id_text(p.resource_id)) or Arrival()) for p in event.picks]
    for pick, arrival in both:
        arrival.pick_id, arrival.phase = pick.resource_id, pick.phase_hint
    event.origins[0].arrivals = [arrival for _, arrival in both]
    return both


def _write_pha(catalog: Any, path: Path, weight_of: Weights) -> None:
    """ObsPy writes the event lines. Those of picks are ours, since it writes a weight of 0 as 1."""
    picks = [event.picks for event in catalog]
    for event in catalog:
        event.picks = []
    catalog.write(str(path), format="HYPODDPHA")
    headers = [line.rsplit(maxsplit=1) for line in path.read_text().splitlines()]
    # ObsPy keeps ids apart as text, and hypoDD reads 01 and 1 as one number.
    numbers = {int(label) for _, label in headers}
    spare = (number for number in count(1) if number not in numbers)
    lines, taken = [], set()
    for (header, label), event, members in zip(headers, catalog, picks, strict=True):
        taken.add(number := next(spare) if int(label) in taken else int(label))
        lines += [f"{header} {number:>9}"] + [
            f"{pick.waveform_id.station_code}  {pick.time - event.origins[0].time:.4f}  "
            f"{weight_of[id(pick)][0]:.4g}  {pick.phase_hint}"
            for pick in members
        ]
    path.write_text("".join(line + "\n" for line in lines), encoding="utf-8")


def _write_nordic(catalog: Any, path: Path, weight_of: Weights) -> None:
    for event in catalog:
        # ObsPy would copy the line break into the fixed columns, and break the file.
        for comment in event.comments:
            if str(comment.resource_id).startswith(ID_ROOT):
                comment.text = comment.text.partition("\n")[0]
        for pick, arrival in _arrivals(event):
            weight = weight_of[id(pick)][0]
            if parse_phase(pick.phase_hint)[0] != OTHER:
                arrival.time_weight = max(weight, 0.1) if weight else 0.0  # it is kept in tenths
            if not weight and "nordic_pick_weight" not in getattr(pick, "extra", {}):
                pick.extra = {"nordic_pick_weight": {"value": "4", "namespace": ID_ROOT}}
    catalog.write(str(path), format="NORDIC")


def _write_cnv(catalog: Any, path: Path, weight_of: Weights) -> None:
    from obspy.core.event import Magnitude

    for event in catalog:
        event.magnitudes = event.magnitudes or [Magnitude(mag=0.0)]
        for pick in event.picks:
            # Each code has a quarter of the weight of the one before. ObsPy finds it by the error.
            weight = weight_of[id(pick)][0]
            code = min(round(-np.log2(weight) / 2), 3) if weight else 4
            pick.time_errors = {"uncertainty": code + 0.5}
    catalog.write(str(path), format="CNV", weight_mapping=[1, 2, 3, 4])


def _write_obs(catalog: Any, path: Path, weight_of: Weights) -> None:
    """ObsPy writes one event to a file, and no weight."""
    from obspy import Catalog

    parts = []
    for event in catalog:
        for pick in event.picks:
            weight, error = weight_of[id(pick)]
            pick.time_errors = {"uncertainty": error if weight else _NO_WEIGHT_S}
        Catalog([event]).write(str(path), format="NLLOC_OBS")
        parts.append(path.read_bytes())
    path.write_bytes(b"\n".join(parts))


_WRITERS = {
    "HYPODDPHA": _write_pha,
    "NORDIC": _write_nordic,
    "CNV": _write_cnv,
    "NLLOC_OBS": _write_obs,
}
