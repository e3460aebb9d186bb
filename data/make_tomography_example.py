"""Write data/tomography: 300 synthetic earthquakes under 16 stations, around a known body.

The rock has a Vp/Vs of 1.73, which rises to 1.88 at 0.036 S, 0.045 E and a depth of 8 km.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))
from support.imaged_rock import body, simulate

if __name__ == "__main__":
    folder = Path(__file__).with_name("tomography")
    folder.mkdir(exist_ok=True)
    network = simulate(7, body, 300, 16, off_km=0.5).network
    picks = network.picks.assign(time=network.picks.origin_time + network.picks.travel_time)
    picks = picks.drop(columns=["origin_time", "travel_time"]).sort_values(["event_id", "station"])
    picks = picks.round({"latitude": 3, "longitude": 3, "depth_km": 1, "time": 2})
    picks.to_csv(folder / "picks.csv.gz", index=False, compression={"method": "gzip", "mtime": 0})
    stations = network.stations.round({"latitude": 4, "longitude": 4, "elevation_m": 0})
    stations.to_csv(folder / "stations.dat", sep=" ", index=False, header=False)
