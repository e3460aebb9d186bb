"""Write yoshiyama1957.xml: the readings of Yoshiyama (1957), Tables II-IV and VI-XI, as QuakeML.

Run as ``python data/make_yoshiyama.py [OUTPUT]``.
"""

import csv
import sys
from itertools import groupby
from pathlib import Path

from obspy import UTCDateTime
from obspy.core.event import Arrival, Catalog, Event, Origin, Pick, WaveformStreamID
from obspy.geodetics import kilometers2degrees

HERE = Path(__file__).parent
# Each table's zero in Japan's standard time; the epicentre in degrees and minutes and the depth in
# km from Tables I and V (the middle of a range; event 8 is only called shallow).
EVENTS = {
    "5": ("1954-04-20T13:13:30", (35, 12), (135, 30), 10),
    "6": ("1954-04-26T05:20:22", (36, 0), (136, 18), 15),
    "8": ("1954-10-25T20:22:46", (34, 54), (134, 54), None),
    "9": ("1953-11-24T14:53:19", (35, 12), (135, 48), 20),
    "10": ("1954-12-21T19:32:07", (35, 6), (135, 42), 20),
    "11": ("1955-02-13T02:27:48", (33, 54), (135, 12), 10),
    "12": ("1955-02-17T17:06:16", (36, 0), (136, 18), 25),
    "13": ("1955-11-04T08:32:42", (34, 42), (136, 6), 60),
    "14": ("1955-11-17T03:53:08", (33, 57), (135, 33), 20),
}
# The paper's b: the origin time in seconds after each table's zero.
ORIGINS = {"5": 1.06, "6": -1.79, "8": -1.03, "9": -5.66, "10": -8.20}
ORIGINS |= {"11": -8.54, "12": -4.72, "13": -8.78, "14": -10.19}


def make_event(number, rows):
    local_zero, north, east, depth_km = EVENTS[number]
    zero = UTCDateTime(local_zero + "+09:00")
    stem = f"smi:local/yoshiyama1957/{number}"
    origin = Origin(
        resource_id=f"{stem}/origin",
        time=zero + ORIGINS[number],
        latitude=north[0] + north[1] / 60,
        longitude=east[0] + east[1] / 60,
        depth=depth_km and depth_km * 1000,
    )
    event = Event(resource_id=stem, origins=[origin], preferred_origin_id=origin.resource_id)
    for row in rows:
        p_time = zero + float(row["p_time_s"])
        for phase, time in (("P", p_time), ("S", p_time + float(row["s_minus_p_s"]))):
            pick = Pick(
                resource_id=f"{stem}/{row['station']}/{phase}",
                time=time,
                # QuakeML allows a station code eight letters.
                waveform_id=WaveformStreamID("JP", row["station"][:8].upper()),
                phase_hint=phase,
                evaluation_mode="manual",
                evaluation_status="rejected" if row["excluded"] == "1" else None,
            )
            event.picks.append(pick)
            origin.arrivals.append(
                Arrival(
                    resource_id=f"{pick.resource_id}/arrival",
                    pick_id=pick.resource_id,
                    phase=phase,
                    distance=round(kilometers2degrees(float(row["distance_km"])), 5),
                )
            )
    return event


def main(output):
    with open(HERE / "tables" / "yoshiyama1957.csv", newline="") as table:
        rows = groupby(csv.DictReader(table), key=lambda row: row["event"])
        events = [make_event(number, group) for number, group in rows]
    catalog = Catalog(events, resource_id="smi:local/yoshiyama1957")
    catalog.description = (
        "Readings of the Central Meteorological Observatory of Japan, from Yoshiyama (1957). "
        "The rows that the paper stars are rejected picks."
    )
    catalog.write(str(output), format="QUAKEML", validate=True)


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) > 1 else HERE / "yoshiyama1957.xml")
