"""A Catalog and an Inventory with exact picks for a known Vp/Vs."""

import numpy as np
from obspy import Catalog, Inventory, UTCDateTime
from obspy.core.event import Event, Origin, Pick, WaveformStreamID
from obspy.core.inventory import Network, Station
from support.insitu_simulation import KM_PER_DEGREE, p_times

START = UTCDateTime(2020, 1, 1)


def catalog_of(simulated, first_id=1, picks=True, noise=0.0):
    """Event i is on day i; its origin time is wrong by about 0.1 s."""
    rng = np.random.default_rng(first_id)
    travel = p_times(simulated.events_km, simulated.stations_km)
    events = []
    for i, (east, north, depth) in enumerate(simulated.events_km):
        time = START + 86400 * i
        origin = Origin(
            time=time + rng.normal(0, 0.1),
            latitude=north / KM_PER_DEGREE,
            longitude=east / KM_PER_DEGREE,
            depth=1000 * depth,
        )
        event = Event(resource_id=f"smi:local/event/{i + first_id}", origins=[origin])
        for k, seconds in enumerate(travel[i] if picks else ()):
            event.picks += [
                Pick(
                    time=time + ratio * seconds + rng.normal(0, noise * ratio),
                    phase_hint=phase,
                    waveform_id=WaveformStreamID("XX", f"ST{k:02d}"),
                )
                for phase, ratio in (("P", 1.0), ("S", simulated.scenario.vpvs))
            ]
        events.append(event)
    return Catalog(events)


def inventory_of(simulated):
    stations = [
        Station(f"ST{k:02d}", north / KM_PER_DEGREE, east / KM_PER_DEGREE, 0.0)
        for k, (east, north, _) in enumerate(simulated.stations_km)
    ]
    return Inventory([Network("XX", stations)], source="test")
