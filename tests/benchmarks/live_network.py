"""From waveforms to calls, events and a Vp/Vs at Ridgecrest; and calls on regional records.

    OBSPY_VPVS_REFERENCE_DATA=... python tests/benchmarks/live_network.py [FILE.csv]

The picker's levels were chosen on five of the twelve stations and on every second regional record,
so the others are scored apart. FILE.csv gets the calls, for associate_peer.py.
"""

import csv
import logging
import os
import sys
import time
from pathlib import Path

import numpy as np
import obspy
import pandas as pd

import obspy_vpvs as vpvs

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.live_scoring import as_rows, nearest, read_span, recall
from support.live_synthetic import calls_of
from support.loose_picks import n_matched, with_shifted_clocks

DATA = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
TUNED_ON = ("B921", "CLC", "TOW2", "WNM", "WRC2")


def score(name, rows, picks):
    cells = [f"{name}: {len(rows)} calls"]
    for phase in "PS":
        own = [pick for pick in picks if pick[1] == phase and pick[3]]
        late = [row[2] - pick[2] for pick, row in zip(own, nearest(own, rows), strict=True) if row]
        _, found, right = recall(picks, rows, phase)
        cells.append(f"{phase} found {found:.1%}, right {right:.1%}, {np.median(late):+.3f} s")
    print(*cells, sep="; ")


def timing_bias(rows, catalog):
    """The ratio of the catalog's pairs at our times, less that of the same pairs at its own."""
    picks = list(zip(catalog.station, catalog.phase, catalog.time, strict=True))
    matches = zip(picks, nearest(picks, rows), strict=True)
    ours = [row[2] if row and row[1] == pick[1] else np.nan for pick, row in matches]
    both = catalog.assign(ours=ours).dropna(subset="ours")
    theirs, ours = (
        vpvs.wadati_joint(both[["event", "station", "phase"]].assign(time=both[name])).vpvs
        for name in ("time", "ours")
    )
    return ours - theirs


def group(name, table, origins):
    for start in (1.6, 1.9):
        began, result = time.process_time(), vpvs.associate(table, start)
        matched = n_matched([event.origin_time for event in result.events], origins)
        print(
            f"{name}, from {start}: {result.headline()}, {matched} in the catalog; "
            f"{result.details()[0]}; {time.process_time() - began:.1f} s"
        )
    given = 0
    for seed in range(10):
        try:
            given += bool(vpvs.associate(with_shifted_clocks(table, seed)))
        except vpvs.VpVsError:
            continue
    print(f"{name}, with shifted clocks: {given} of 10 give any event")


def regional(**options):
    with open(DATA / "regional" / "picks.csv", newline="") as file:
        records = list(csv.DictReader(file))
    rows, picks = [], []
    for number, record in enumerate(records):
        stream = obspy.read(DATA / "regional" / "waveforms" / f"{record['record']}.mseed", "MSEED")
        rows += [(number, *row[1:]) for row in as_rows(calls_of(stream, **options))]
        times = (obspy.UTCDateTime(record[name]).timestamp for name in ("p_time", "s_time"))
        picks += [(number, phase, t, True) for phase, t in zip("PS", times, strict=True)]
    score("  regional", rows, picks)
    score("  regional, not tuned on", *([r for r in some if r[0] % 2] for some in (rows, picks)))


def main():
    logging.disable(logging.WARNING)
    stream, picks = read_span(DATA, twelve=True)
    catalog = pd.read_csv(DATA / "waveforms" / "ridgecrest" / "continuous" / "all_picks.csv")
    origins = np.array([obspy.UTCDateTime(t).timestamp for t in catalog.origin_time.unique()])
    catalog["time"] = [obspy.UTCDateTime(t).timestamp for t in catalog.time]
    catalog = catalog[catalog.flag_H == 1]
    for name, options in (("energy trigger", {"threshold": 4.5}), ("picker", {})):
        rows = as_rows(calls_of(stream, **options))
        print(f"{name}; its times move the ratio by {timing_bias(rows, catalog):+.4f}")
        score("  twelve stations", rows, picks)
        others = ([row for row in some if row[0] not in TUNED_ON] for some in (rows, picks))
        score("  the seven not tuned on", *others)
        regional(**options)
    table = pd.DataFrame(rows, columns=["station", "phase", "time"])
    table["time"] = pd.to_datetime(table.time, unit="s", utc=True).dt.round("ms")
    if sys.argv[1:]:
        table.to_csv(sys.argv[1], index=False)
    group("our calls", table, origins)
    group("PhaseNet's picks", pd.read_csv(DATA / "network" / "phasenet_picks.csv"), origins)


if __name__ == "__main__":
    main()
