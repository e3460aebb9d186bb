"""Vp/Vs of the real catalogs from ObsPy's readers and a Tukey fit, without this package."""

import os
import sys
import warnings
from pathlib import Path

import numpy as np
from obspy import read_events

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.tukey import tukey_ratio

# ObsPy reads neither Colombia's file nor Amatrice's.
NAMES = "sed_scml venezuela_nordic obsplus_crandall ingv_quakeml"


def pairs(event):
    """Each station's first P and first S, among the picks that the origin used."""
    origin = event.preferred_origin() or event.origins[0]
    arrivals = {arrival.pick_id: arrival for arrival in origin.arrivals}
    # ObsPy leaves the weight unset where SeisComP did not use a time.
    weighted = any(arrival.time_weight for arrival in origin.arrivals)
    first = {"P": {}, "S": {}}
    for pick in sorted(event.picks, key=lambda pick: pick.time):
        arrival = arrivals.get(pick.resource_id)
        if arrival and (arrival.time_weight or not weighted):
            phase = (arrival.phase or pick.phase_hint or "?")[0]
            first.get(phase, {}).setdefault(pick.waveform_id.station_code, pick.time - origin.time)
    return [(p, first["S"][name]) for name, p in first["P"].items() if first["S"].get(name, p) > p]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for name in sys.argv[1:] or NAMES.split():
        folder = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"], "catalogs", name)
        files = [path for path in sorted(folder.iterdir()) if path.suffix != ".md"]
        events = [pairs(event) for path in files for event in read_events(path) if event.origins]
        rows = [(i, *pair) for i, found in enumerate(events) if len(found) > 1 for pair in found]
        event, p, s = np.array(rows).T
        print(f"{name}: {tukey_ratio(event.astype(int), p, s):.3f}, {len(p)} pairs", flush=True)
