"""Write data/model: 150 synthetic earthquakes under 14 stations, in three known layers.

Their tops are 0, 4 and 11 km, with Vp 4.8, 5.9 and 6.4 km/s and Vp/Vs 1.95, 1.68 and 1.80.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.layered_network import layered_catalog

if __name__ == "__main__":
    folder = Path(__file__).with_name("model")
    folder.mkdir(exist_ok=True)
    picks, stations, *_ = layered_catalog(7, 150, 14)
    decimals = {"latitude": 3, "longitude": 3, "depth_km": 1, "time": 2}
    picks.round(decimals).to_csv(folder / "picks.csv", index=False)
    stations = stations.round({"latitude": 4, "longitude": 4, "elevation": 0})
    stations.to_csv(folder / "stations.dat", sep=" ", index=False, header=False)
