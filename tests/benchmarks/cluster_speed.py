"""Each job alone, with ``--jobs 2`` and on two local Dask workers; and its serial share.

Usage: cluster_speed.py [CASE ...]. The serial share is the CPU time that the command itself takes
beside ``--jobs 2``'s workers, over that of one process that does everything.
"""

import os
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))
from support.large_tables import write_loose_picks, write_picks
from support.process_timing import COMMAND, measure
from support.quakeml_samples import write_simulated

# The command, and then its own CPU time without that of its workers.
OWN_TIME = """
import sys, time
from obspy_vpvs.cli.main import main
if __name__ == "__main__":
    status = main(sys.argv[1:])
    print(time.process_time())
    sys.exit(status)
"""


def quakeml_folder(folder):
    for seed in range(8):
        write_simulated(folder / f"{seed}.xml", 3000, seed=seed)
    return [folder]


def table_folder(folder):
    for part in range(8):
        write_picks(folder / f"{part}.csv", 500_000, first_event=12_500 * part)
    return [folder]


def loose_table(folder):
    write_loose_picks(folder / "loose.csv", 1_000_000)
    return [folder / "loose.csv"]


def differential_times(folder):
    from insitu_scale import write

    write(folder, 2_000_000)
    clusters, stations = folder / "many.reloc", folder / "station.dat"
    return [folder / "dt.cc", "--clusters", clusters, "--stations", stations]


CASES = {
    "quakeml": ("wadati", quakeml_folder),
    "one-file": ("wadati", lambda folder: [write_simulated(folder / "one.xml", 24_000)]),
    "tables": ("wadati", table_folder),
    "monitor": ("monitor", quakeml_folder),
    "check": ("check", quakeml_folder),
    "associate": ("associate", loose_table),
    "insitu": ("insitu", differential_times),
}


def on_dask(words):
    """Wall seconds, the client's share of all CPU time, and the output."""
    from distributed import Client, LocalCluster

    environment = dict(os.environ)
    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "silence_logs": 50}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster,
        Client(cluster) as client,
    ):

        def cluster_cpu():
            return time.process_time() + sum(client.run(time.process_time).values())

        # Dask sets allocator options for its workers here, which would slow every later command.
        os.environ.clear()
        os.environ.update(environment)
        before = cluster_cpu()
        wall, cpu, _, output = measure([*COMMAND, *words, "--scheduler", cluster.scheduler_address])
        return wall, cpu / (cpu + cluster_cpu() - before), output


def main(names):
    for name in names:
        job, write = CASES[name]
        with tempfile.TemporaryDirectory() as folder:
            words = [job, *write(Path(folder)), "-q"]
            alone, cpu, peak_gb, expected = measure([*COMMAND, *words])
            shared, _, _, output = measure([sys.executable, "-c", OWN_TIME, *words, "--jobs", 2])
            dask, client_share, from_dask = on_dask(words)
        serial = min(float(output.removeprefix(expected)) / cpu, 1.0)
        assert from_dask == expected
        print(
            f"{name}: alone {alone:.1f} s ({cpu:.1f} s CPU), {1000 * peak_gb:.0f} MB; "
            f"--jobs 2 {shared:.1f} s; Dask {dask:.1f} s, client {client_share:.0%} of the CPU; "
            f"serial share {serial:.0%}, so at most {1 / (serial + (1 - serial) / 64):.1f} times "
            "as fast on 64 workers",
            flush=True,
        )


if __name__ == "__main__":
    main(sys.argv[1:] or CASES)
