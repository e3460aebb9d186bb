"""Time and memory of whole commands on a large table, beside ``pandas.read_csv``; and on Nordic.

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
from support.large_tables import iso, write_picks
from support.process_timing import COMMAND, measure

import obspy_vpvs as vpvs
from obspy_vpvs.core.pairing import pair_picks
from obspy_vpvs.io.catalogs.sources import read_picks

READ_CSV = [sys.executable, "-c", "import sys, pandas; pandas.read_csv(sys.argv[1])"]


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


def table(millions, folder):
    """The first size is run three times, and also with `monitor` and with QuakeML as output."""
    is_first = not any(folder.iterdir())
    write_picks(path := folder / f"{millions}.csv", int(millions * 1e6))
    runs = {"read_csv": [*READ_CSV, path], "wadati": [*COMMAND, "wadati", path, "-q"]}
    if is_first:
        runs["monitor"] = [*COMMAND, "monitor", path, "-q"]
        runs["wadati -o out.xml"] = [*runs["wadati"], "-o", folder / "out.xml"]
    for name, words in runs.items():
        wall, cpu, peak_gb, _ = min(measure(words) for _ in range(3 if is_first else 1))
        size = f"{millions:g} million picks"
        print(
            f"{size}, {name}: {wall:.2f} s ({cpu:.2f} s CPU), {1000 * peak_gb:.0f} MB", flush=True
        )


def main():
    warnings.simplefilter("ignore")
    with tempfile.TemporaryDirectory() as folder:
        for millions in map(float, sys.argv[1:] or ["2"]):
            table(millions, Path(folder))
        if data := os.environ.get("OBSPY_VPVS_REFERENCE_DATA"):
            nordic(Path(data, "catalogs", "colombia_nordic", "select.out.gz"), folder)


if __name__ == "__main__":
    main()
