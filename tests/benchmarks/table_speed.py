"""Time and memory of ``wadati`` on a large table beside ``pandas.read_csv``, and on Nordic.

Usage: table_speed.py [MILLIONS OF PICKS ...]. Nordic needs OBSPY_VPVS_REFERENCE_DATA.
"""

import os
import sys
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.process_timing import COMMAND, measure

import obspy_vpvs as vpvs
from obspy_vpvs.core.pairing import pair_picks
from obspy_vpvs.io.catalogs.sources import read_picks

READ_CSV = (
    "import sys, time, pandas; t = time.process_time(); pandas.read_csv(sys.argv[1]); "
    "print(time.process_time() - t)"
)


def iso(seconds):
    return np.datetime_as_string(np.round(seconds * 1000).astype("datetime64[ms]"))


def write_table(path, n_picks):
    """Events with P and S at ten of 100 stations; one S in twenty is a mispick."""
    rng = np.random.default_rng(0)
    for first in range(0, n_picks // 20, 5000):
        event = np.repeat(np.arange(first, first + 5000), 10)
        station = (7 * event + 3 * np.tile(np.arange(10), 5000)) % 100
        travel = rng.uniform(1, 12, len(event))
        late = rng.normal(0, 1, len(event)) * (rng.random(len(event)) < 0.05)
        times = np.column_stack([travel, 1.75 * travel + late]) + 1.6e9 + 30 * event[:, None]
        times += rng.normal(0, [0.03, 0.06], times.shape)
        columns = {
            "event_id": np.repeat(event, 2),
            "station": np.char.add("XX.S", np.repeat(station, 2).astype(str)),
            "phase": np.tile(["P", "S"], len(event)),
            "time": iso(times.ravel()),
            "probability": rng.uniform(0.3, 1, times.size).round(3),
        }
        pd.DataFrame(columns).to_csv(path, mode="a", header=not first, index=False)


def cpu_seconds(function, *arguments):
    def once():
        start = time.process_time()
        function(*arguments)
        return time.process_time() - start

    return min(once() for _ in range(5))


def nordic(source, folder):
    table = read_picks(source)
    pairs = pair_picks(table)[0]
    rows = np.column_stack([pairs.p_row, pairs.s_row]).ravel()
    columns = {
        "event_id": table.event[rows],
        "station": np.array(table.station)[rows],
        "phase": np.array(table.phase)[rows],
        "time": iso(table.time[rows]),
        "time_weight": table.weight[rows],
    }
    pd.DataFrame(columns).to_csv(same := Path(folder, "same.csv"), index=False)
    paths = (source, same)
    command = [min(measure([*COMMAND, "wadati", p, "-q"])[1] for _ in range(3)) for p in paths]
    call = [cpu_seconds(vpvs.wadati_joint, path) for path in paths]
    for label, (ours, plain) in (("command", command), ("wadati_joint", call)):
        print(f"Nordic, {label}: {ours:.2f} s CPU, {ours / plain:.1f} times its pairs in a table")


def main():
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        for millions in map(float, sys.argv[1:] or ["2"]):
            write_table(path := Path(folder, f"{millions}.csv"), int(millions * 1e6))
            baseline = float(measure([sys.executable, "-c", READ_CSV, path])[3])
            _, cpu, peak_gb, output = measure([*COMMAND, "wadati", path, "-q"])
            print(
                f"{millions:g} million picks: {cpu:.1f} s CPU, {1000 * peak_gb:.0f} MB, "
                f"{cpu / baseline:.1f} times read_csv ({baseline:.2f} s); {output.splitlines()[0]}"
            )
        if data := os.environ.get("OBSPY_VPVS_REFERENCE_DATA"):
            nordic(Path(data, "catalogs", "colombia_nordic", "select.out.gz"), folder)


if __name__ == "__main__":
    main()
