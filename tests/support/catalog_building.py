"""Small ObsPy events and pick records, written out pick by pick."""

from obspy import UTCDateTime
from obspy.core.event import Catalog, Event, Pick, WaveformStreamID

ORIGIN = UTCDateTime(2021, 3, 14, 10)
TRAVEL = (2.0, 3.5, 5.0, 6.0, 8.0, 9.5, 11.0, 13.0)
WIGGLE = (0.03, -0.02, 0.01, -0.04, 0.02, 0.03, -0.03, 0.0)


def make_event(name="a", vpvs=1.75, travel=TRAVEL, origin=ORIGIN, late_s=None):
    """``late_s`` maps a station's number to the error of its S pick."""
    event = Event(resource_id=f"smi:local/event/{name}")
    for number, (p_time, wiggle) in enumerate(zip(travel, WIGGLE, strict=False)):
        s_time = vpvs * p_time + wiggle + (late_s or {}).get(number, 0)
        for phase, time in (("P", p_time), ("S", s_time)):
            pick = Pick(
                resource_id=f"smi:local/pick/{name}/{number}{phase}",
                time=origin + time,
                phase_hint=phase,
                waveform_id=WaveformStreamID("XX", f"S{number}", "", "HHZ"),
            )
            event.picks.append(pick)
    return event


def make_catalog(n_events=6):
    """The first event's S at station 3 is 3 s late."""
    events = [
        make_event(str(n), origin=ORIGIN + 600 * n, late_s={} if n else {3: 3.0})
        for n in range(n_events)
    ]
    return Catalog(events, resource_id="smi:local/catalog")
