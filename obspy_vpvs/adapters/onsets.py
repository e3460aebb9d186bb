"""Picks as the classifier sees them: a time, a channel, a label, and which sensor to look at."""

import math
from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np

from obspy_vpvs.adapters.catalog import event_record, id_text, pick_record
from obspy_vpvs.adapters.channels import is_accelerometer
from obspy_vpvs.adapters.waveform_index import Sensor
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.ids import Numbering, distinct_ids
from obspy_vpvs.core.picks import chosen_origin
from obspy_vpvs.core.records import EventRecord, PickRecord
from obspy_vpvs.core.wording import type_name

# SEED instrument codes of translational ground motion, X being derived or synthetic data.
_GROUND_MOTION = "HLNGPX"

ANY_STATION = "<any>"
"""The station of a pick that was given as a time alone."""


class Onset(NamedTuple):
    """One pick. ``time`` is NaN if it has none, and ``hint`` is its own phase hint."""

    time: float
    network: str
    station: str
    location: str
    channel: str
    hint: str = ""
    arrival_phase: str = ""
    rejected: bool = False
    event_id: str | None = None
    pick_id: str | None = None
    old_label: str | None = None
    void: str = ""  # why it is no measured arrival

    @property
    def seed_id(self) -> str:
        return f"{self.network}.{self.station}.{self.location}.{self.channel}"

    @property
    def label(self) -> str | None:
        """The arrival's phase, as elsewhere in the package, unless the pick was relabelled."""
        return (self.arrival_phase if self.old_label is None else "") or self.hint or None


def onsets_of(events: Iterable[EventRecord]) -> Iterator[Onset]:
    """The events' picks, in order."""
    event_ids = Numbering()
    for event in events:
        event_id = None if event.id is None else event_ids(event.id)
        arrivals = chosen_origin(event).arrivals
        pick_ids = distinct_ids([pick.id for pick in event.picks])
        for pick, pick_id in zip(event.picks, pick_ids, strict=True):
            codes = (pick.network, pick.station, pick.location.strip("-"), pick.channel)
            network, station, location, channel = (code.strip() for code in codes)
            arrival = arrivals.get(pick.id) if pick.id else None
            yield Onset(
                pick.time,
                network,
                station,
                location,
                channel,
                pick.phase,
                arrival.phase if arrival else "",
                pick.rejected,
                event_id,
                pick_id,
                void=pick.void,
            )


def records_and_comments(picks: Any) -> tuple[list[EventRecord], list[tuple[str, str]]]:
    """Catalogs, Events, Picks and times, alone or in lists, as plain values.

    A time becomes a pick at `ANY_STATION`.
    """
    from obspy.core.event import Event, Pick

    events, comments = [], []
    for item in _flattened(picks):
        if isinstance(item, Event):
            event, own_picks = event_record(item), item.picks
        elif isinstance(item, Pick):
            event, own_picks = EventRecord(None, [pick_record(item)]), [item]
        else:
            event, own_picks = EventRecord(None, [_bare_time(item)]), []
        events.append(event)
        comments += [(id_text(c.resource_id), c.text or "") for p in own_picks for c in p.comments]
    return events, comments


def _flattened(picks: Any) -> Iterator[Any]:
    if hasattr(picks, "to_picks"):
        yield from picks.to_picks()
    elif hasattr(picks, "to_pick"):
        yield picks.to_pick()
    elif isinstance(picks, Iterable) and not isinstance(picks, Mapping | str | bytes):
        yield from (item for part in picks for item in _flattened(part))
    else:
        yield picks


def _bare_time(time: Any) -> PickRecord:
    from obspy import UTCDateTime

    if isinstance(time, np.datetime64):
        time = time.astype("datetime64[us]").item()
    if not isinstance(time, UTCDateTime | datetime) or time != time:
        raise InputError(
            "expected Picks, Events, a Catalog, UTCDateTimes, a DataFrame or a path, "
            f"not {type_name(time)}"
        )
    return PickRecord("", "", ANY_STATION, "", UTCDateTime(time).timestamp)


def is_findable(onset: Onset) -> bool:
    """Whether the pick has the time and station that finding its waveforms takes."""
    return math.isfinite(onset.time) and bool(onset.station)


def sensors_to_try(onset: Onset, sensors: Mapping[str, Sensor]) -> list[str] | str:
    """The ids of the station's sensors to look at, best first; or a reason code.

    A pick that names a sensor with data gets that one alone. Otherwise the closest in name comes
    first, then seismometers before accelerometers, then the higher sampling rate.
    """
    codes = {name: name.upper().split(".", 3) for name in sensors}
    usable = [name for name in sensors if codes[name][3][1:2] in _GROUND_MOTION]
    network = onset.network.upper()
    if network:
        usable = [n for n in usable if codes[n][0] == network] or [
            n for n in usable if not codes[n][0]
        ]
    elif len({codes[name][0] for name in usable}) > 1:
        return "ambiguous_station"
    location, channel = onset.location.upper(), onset.channel.upper()
    named = [name for name in usable if channel and codes[name][2:] == [location, channel[:-1]]]

    def rank(name: str) -> tuple[bool, bool, bool, bool, float]:
        rate = max(segments[0].rate for segments in sensors[name].channels.values())
        _, _, own_location, code = codes[name]
        other_band = code[:1] != channel[:1]
        return (
            code != channel[:2],
            own_location != location,
            is_accelerometer(name),
            other_band,
            -rate,
        )

    return named or sorted(usable, key=rank) or "no_data"
