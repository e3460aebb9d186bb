"""A Nordic file as a Catalog: our picks, with all else that ObsPy reads of each event."""

import io
from collections import defaultdict
from contextlib import suppress
from math import isnan
from typing import Any

from obspy_vpvs.adapters.catalog import id_text, pick_record
from obspy_vpvs.core.phase_names import wave_type
from obspy_vpvs.core.places import KM_PER_DEGREE
from obspy_vpvs.core.records import EventRecord
from obspy_vpvs.io.catalogs import nordic
from obspy_vpvs.io.catalogs.content import Content
from obspy_vpvs.io.catalogs.obspy_formats import passing_warnings_on, read_events, rename_picks
from obspy_vpvs.io.quakeml.writer import write_records

_HEADINGS = {
    False: " STAT SP IPHASW D HRMM SECON CODA AMPLIT PERI AZIMU VELO AIN AR TRES W  DIS CAZ7",
    True: " STAT COM NTLO IPHASE   W HHMM SS.SSS   PAR1  PAR2 AGA OPE  AIN  RES W  DIS CAZ7",
}


def read(file: Content) -> Any:
    """With the ids and weights that `nordic.read` gives."""
    from obspy import Catalog

    found, starts = nordic.read_with_starts(file)
    blocks, events, plain = dict(nordic.blocks(file)), [], []
    with passing_warnings_on(file.note):
        for record, start in zip(found.records(), starts, strict=True):
            event = None
            with suppress(Exception):  # ObsPy's reader raises every kind
                event = _by_obspy(blocks[start])
            if event is None:
                plain.append(f"line {start}")
            events.append(_converted(record) if event is None else _mended(event, record))
    file.skipped("all but the origin and picks of events that ObsPy cannot read", plain)
    return Catalog(events, resource_id=f"smi:local/catalog/{file.digest()}")


def _by_obspy(lines: list[str]) -> Any:
    from obspy.io.nordic.core import read_nordic

    is_new = nordic.has_new_layout(lines)
    first, *others = lines
    others = [line[:79] if nordic.is_pick_line(line) else line for line in others]
    # ObsPy needs a 1 in column 80, none for picks, and a heading; SEISAN does without all three.
    text = "\n".join([first.ljust(79)[:79] + "1", *others, _HEADINGS[is_new], "", ""])
    return read_nordic(io.StringIO(text), nordic_format="NEW" if is_new else "OLD")[0]


def _converted(record: EventRecord) -> Any:
    write_records([record], quakeml := io.BytesIO())
    return read_events(io.BytesIO(quakeml.getvalue()), "QUAKEML")[0]


def _mended(event: Any, record: EventRecord) -> Any:
    from obspy.core.event import Arrival

    event.resource_id = record.id
    theirs = defaultdict(list)
    for pick in event.picks:
        plain = pick_record(pick)
        theirs[plain.station, round(plain.time, 4)].append(pick)
    picks, renamed = [], {}
    for row, ours in enumerate(record.picks):
        alike = theirs[ours.station, round(ours.time, 4)]
        picks.append(alike.pop(0) if alike else _converted(record).picks[row])
        picks[-1].phase_hint, renamed[id_text(picks[-1].resource_id)] = ours.phase, ours.id
        if ours.void:
            picks[-1].method_id = f"smi:local/{ours.void}"
    event.picks = picks
    rename_picks(event, renamed)
    origin, ids = event.origins[0], set(renamed.values())
    arrivals = {id_text(a.pick_id): a for a in origin.arrivals if id_text(a.pick_id) in ids}
    for ours in record.picks:
        # ObsPy takes any line with an amplitude for no arrival, also that of a P or an S.
        if ours.id not in arrivals and wave_type(ours.phase):
            distance = None if isnan(ours.distance_km) else ours.distance_km / KM_PER_DEGREE
            arrivals[ours.id] = Arrival(pick_id=ours.id, distance=distance)
        if ours.id in arrivals:
            arrivals[ours.id].phase = ours.phase
            arrivals[ours.id].time_weight = None if isnan(ours.weight) else ours.weight
    origin.arrivals = list(arrivals.values())
    return event
