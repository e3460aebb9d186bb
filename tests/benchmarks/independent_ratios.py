"""Vp/Vs of the real catalogs from a Tukey fit, read and fitted without this package."""

import gzip
import os
import sys
import warnings
from pathlib import Path

import numpy as np
from obspy import read_events

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.tukey import tukey_ratio

# Each reader yields, for every event, the station, phase and seconds of the picks that were used.


def by_obspy(path):
    for event in read_events(path):
        if not event.origins:
            continue
        origin = event.preferred_origin() or event.origins[0]
        # ObsPy leaves the weight unset where SeisComP did not use a time.
        weighted = any(arrival.time_weight for arrival in origin.arrivals)
        used = {a.pick_id: a.phase for a in origin.arrivals if a.time_weight or not weighted}
        yield [
            (p.waveform_id.station_code, used[p.resource_id] or p.phase_hint, p.time - origin.time)
            for p in event.picks
            if p.resource_id in used
        ]


def nordic(path):
    """ObsPy refuses Colombia's file, where one event lacks the header of its phase lines."""
    picks = []
    for line in [*gzip.decompress(path.read_bytes()).decode("latin-1").splitlines(), ""]:
        if not line.strip():
            yield picks
            picks = []
        elif line[79:80] in " 4" and line[10:11] in ("P", "S") and line[14] in " 0123":
            seconds = 3600 * int(line[18:20]) + 60 * int(line[20:22]) + float(line[22:28])
            picks.append((line[1:6], line[10], seconds))


def hypodd(path):
    """ObsPy refuses Amatrice's file, whose event lines have an extra column."""
    for event in gzip.decompress(path.read_bytes()).decode().split("#")[1:]:
        rows = map(str.split, event.splitlines()[1:])
        yield [(row[0], row[3], float(row[1])) for row in rows if float(row[2])]


READERS = {
    "amatrice_ml_pha": hypodd,
    "colombia_nordic": nordic,
    "sed_scml": by_obspy,
    "venezuela_nordic": by_obspy,
    "obsplus_crandall": by_obspy,
    "ingv_quakeml": by_obspy,
}


def pairs(picks):
    """Each station's first P and first S."""
    first = {"P": {}, "S": {}}
    for station, phase, time in sorted(picks, key=lambda pick: pick[2]):
        first.get((phase or "?")[0], {}).setdefault(station, time)
    return [(p, first["S"][name]) for name, p in first["P"].items() if first["S"].get(name, p) > p]


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    for name in sys.argv[1:] or READERS:
        folder = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"], "catalogs", name)
        files = [path for path in sorted(folder.iterdir()) if path.suffix != ".md"]
        events = [pairs(picks) for path in files for picks in READERS[name](path)]
        rows = [(i, *pair) for i, found in enumerate(events) if len(found) > 1 for pair in found]
        event, p, s = np.array(rows).T
        print(f"{name}: {tukey_ratio(event.astype(int), p, s):.3f}, {len(p)} pairs", flush=True)
