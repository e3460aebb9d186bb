"""One network, and copies of it at other sizes and places, with other names and orders."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd
from scipy.spatial.transform import Rotation
from support.layered_network import KM, layered_catalog

START = 1.6e9


@dataclass(frozen=True)
class Network:
    """Tables about 0 N, 0 E. Picks have a travel_time from their origin_time."""

    picks: pd.DataFrame
    stations: pd.DataFrame

    @classmethod
    def simulated(cls, seed, n_events, n_stations, **options):
        """Layered, uneven rock with station delays and mispicks."""
        picks, stations, *_ = layered_catalog(seed, n_events, n_stations, **options)
        origin = START + 1000.0 * picks.event_id
        picks = picks.assign(origin_time=origin, travel_time=(picks.time - origin).round(3))
        return cls(
            picks.drop(columns="time"), stations.rename(columns={"elevation": "elevation_m"})
        )

    def scaled(self, factor):
        """Every time and length times ``factor``."""
        picks, stations = self.picks.copy(), self.stations.copy()
        sizes = ["latitude", "longitude", "depth_km", "travel_time", "uncertainty", "elevation_m"]
        for table in picks, stations:
            table[table.columns.intersection(sizes)] *= factor
        picks["origin_time"] = START + factor * (picks.origin_time - START)
        return Network(picks, stations)

    def moved(self, latitude, longitude):
        return Network(
            *(moved(table, latitude, longitude) for table in (self.picks, self.stations))
        )

    def shuffled(self, seed):
        """Other orders of the rows, and other names for the stations."""
        rng = np.random.default_rng(seed)
        names = dict(
            zip(self.stations.station, rng.permutation(self.stations.station), strict=True)
        )
        picks, stations = (
            table.assign(station="X" + table.station.map(names)).sample(frac=1, random_state=seed)
            for table in (self.picks, self.stations)
        )
        return replace(self, picks=picks, stations=stations)


def moved(table, latitude, longitude):
    """The table's places, turned on the sphere so that 0 N, 0 E comes to this place."""
    north, east = np.radians(table[["latitude", "longitude"]].to_numpy().T)
    unit = np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    x, y, z = Rotation.from_euler("yz", [-latitude, longitude], degrees=True).apply(unit).T
    return table.assign(latitude=np.degrees(np.arcsin(z)), longitude=np.degrees(np.arctan2(y, x)))


def differential_files(cluster, folder, factor=1.0, place=(0, 0), seed=None):
    """dt.cc, and tables of events and stations, for a cluster of `insitu_simulation`."""
    rng = np.random.default_rng(seed)
    order = np.arange if seed is None else rng.permutation
    names = np.char.mod("S%02d", order(len(cluster.stations_km)))
    lines = []
    for pair in order(len(cluster.first)):
        lines.append(f"# {cluster.first[pair]} {cluster.second[pair]} 0.0\n")
        for station in order(len(names)):
            for phase, dt in zip("PS", (cluster.dtp, cluster.dts), strict=True):
                if np.isfinite(dt[pair, station]):
                    lines.append(f"{names[station]} {factor * dt[pair, station]:.9f} 0.9 {phase}\n")
    (folder / "dt.cc").write_text("".join(lines))
    events, stations = (
        moved(pd.DataFrame({"latitude": y / KM, "longitude": x / KM, "depth_km": z}), *place)
        for x, y, z in (factor * cluster.events_km.T, factor * cluster.stations_km.T)
    )
    return folder / "dt.cc", events.rename_axis("event_id"), stations.assign(station=names)


CHANGES = {
    "a hundredth of the size": lambda network: network.scaled(0.01),
    "a tenth of the size": lambda network: network.scaled(0.1),
    "four times the size": lambda network: network.scaled(4),
    "other order and names": lambda network: network.shuffled(1),
    "on the date line in Antarctica": lambda network: network.moved(-78, 180),
}
