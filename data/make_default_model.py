"""Rebuild obspy_vpvs/models/default.json from the picked waveforms of the reference data.

    python data/make_default_model.py [REFERENCE_DATA] [-o FILE]

The folder defaults to $OBSPY_VPVS_REFERENCE_DATA. Under waveforms/ it has a folder for each source,
with picks.csv and waveforms/RECORD.mseed. The run takes about three minutes.
"""

import argparse
import csv
import os
from collections import Counter
from pathlib import Path
from typing import NamedTuple

import numpy as np
from obspy import UTCDateTime, read

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.adapters.waveform_index import WaveformIndex
from obspy_vpvs.core.classify.augment import RECORD_AFTER_S
from obspy_vpvs.core.classify.training import make_examples
from obspy_vpvs.io.phase_models import DEFAULT_MODEL_PATH
from obspy_vpvs.jobs.classify.train import train_onset_model, training_record

# Ridgecrest from this time on scores the live classifier, so no sample of it may be trained on.
RESERVED_FROM = UTCDateTime("2019-07-04T16:55:00")


class Record(NamedTuple):
    """One sensor's three components, with a P and an S pick."""

    source: str
    path: Path
    p_time: UTCDateTime
    s_time: UTCDateTime
    units: str

    @property
    def is_reserved(self):
        return self.source == "ridgecrest" and self.s_time + RECORD_AFTER_S >= RESERVED_FROM


def records_in(reference_data):
    """Every record of every source."""
    for table in sorted(Path(reference_data).glob("waveforms/*/picks.csv")):
        with open(table, newline="") as rows:
            for row in csv.DictReader(rows):
                path = table.parent / "waveforms" / f"{row['record']}.mseed"
                times = UTCDateTime(row["p_time"]), UTCDateTime(row["s_time"])
                yield Record(table.parent.name, path, *times, row["units"])


def training_examples(records):
    """The examples, grouped by source; the sources' names; and the counts of unusable picks."""
    sources = sorted({record.source for record in records})
    windows, is_p, group, skipped = [], [], [], Counter()
    for record in records:
        if record.is_reserved:
            continue
        index = WaveformIndex.of(read(str(record.path), "MSEED"))
        ((name, sensor),) = index.sensors(index.stations[0], -np.inf, np.inf).items()
        for time in (record.p_time, record.s_time):
            window = training_record(name, sensor, time.timestamp, ChannelMetadata())
            if isinstance(window, str):
                skipped[window] += 1
            else:
                windows.append(window)
                is_p.append(time is record.p_time)
                group.append(sources.index(record.source))
    return make_examples(windows, np.array(is_p), np.array(group), progress=True), sources, skipped


def main():
    parser = argparse.ArgumentParser(description="Rebuild the default P/S model.")
    parser.add_argument("folder", nargs="?", default=os.environ.get("OBSPY_VPVS_REFERENCE_DATA"))
    parser.add_argument("-o", "--output", default=DEFAULT_MODEL_PATH)
    args = parser.parse_args()
    records = list(records_in(args.folder)) if args.folder else []
    if not records:
        parser.error("name the reference data's folder, which holds waveforms/*/picks.csv")
    examples, sources, skipped = training_examples(records)
    trained = train_onset_model(examples, "default", skipped, progress=True)
    trained.save(args.output)
    print(trained, f"held out in turn: {', '.join(sources)}", sep="\n  ")


if __name__ == "__main__":
    main()
