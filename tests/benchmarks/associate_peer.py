"""PyOcto on picks at the twelve Ridgecrest stations, scored as live_network.py scores `associate`.

    OBSPY_VPVS_REFERENCE_DATA=... python tests/benchmarks/associate_peer.py PICKS.csv

Run it in an environment of its own with ``pip install pyocto``; it does not import this package.
"""

import os
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pyocto

DATA = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])


def seconds(column):
    return (pd.to_datetime(column, format="ISO8601") - pd.Timestamp(0, tz="UTC")).dt.total_seconds()


def main(path):
    picks = pd.read_csv(path)
    picks["time"] = seconds(picks.time)
    names = {"station": "id", "elevation_m": "elevation"}
    stations = pd.read_csv(DATA / "network" / "stations.csv").rename(columns=names)
    associator = pyocto.OctoAssociator.from_area(
        lat=(35.2, 36.2),
        lon=(-118.2, -117.0),
        zlim=(0, 25),
        velocity_model=pyocto.VelocityModel0D(5.8, 5.8 / 1.73, tolerance=1.0),
        time_before=60,
        n_picks=6,
        n_p_and_s_picks=3,
        n_threads=1,
    )
    associator.transform_stations(stations)
    began = time.process_time()
    events, _ = associator.associate(picks[["station", "phase", "time"]], stations)
    took = time.process_time() - began
    catalog = pd.read_csv(DATA / "waveforms" / "ridgecrest" / "continuous" / "all_picks.csv")
    apart = np.abs(events.time.to_numpy()[:, None] - seconds(catalog.origin_time).unique())
    matched = len(set(apart.argmin(axis=1)[apart.min(axis=1) < 1]))
    print(f"{len(events)} events, {matched} in the catalog; {took:.1f} s")


if __name__ == "__main__":
    main(sys.argv[1])
