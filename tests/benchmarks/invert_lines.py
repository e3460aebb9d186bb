"""Shadow zones, crossovers and the band on lines with shared delays. The argument: the trials."""

import os
import sys
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

sys.path.insert(0, str(Path(__file__).parents[1]))
from support import invert_truth as truth
from support.invert_truth import KM, covered

import obspy_vpvs as vpvs

FIRST_SEED = 5000  # clear of the seeds of the tests and of those that the constants were set on
STEP_S = 0.5


def random_line(rng, has_moho):
    """A crust, and a shot through it with smooth or rough delays of 30 to 100 ms."""
    top, depth = rng.uniform(5.6, 6.1), rng.uniform(25, 40)
    model = [0, depth, depth, 90], [top, top + rng.uniform(0.2, 0.9), 8.0, rng.uniform(8.05, 8.3)]
    model = model if has_moho else ([0, 50], [top, top + rng.uniform(1.5, 2.2)])
    km = np.arange(2, 280 if has_moho else 200, rng.uniform(1.5, 3))
    size, length = rng.uniform(0.03, 0.1), rng.uniform(3, 20)
    errors = truth.receiver_delays(km, size, length, rng, smooth=rng.random() < 0.67)
    errors += rng.normal(0, rng.uniform(0.005, 0.03), len(km))
    return model, km, truth.times(model, km / KM) + errors


def simulated(trials):
    rows = []
    for seed in range(FIRST_SEED, FIRST_SEED + trials):
        rng, has_moho = np.random.default_rng(seed), seed % 3 > 0
        model, km, time = random_line(rng, has_moho)
        result = vpvs.invert_travel_times(distance_km=km, time_s=time)
        at = rng.uniform(40, km[-1] - 25)
        stepped = vpvs.invert_travel_times(
            distance_km=km, time_s=time + STEP_S * (km > at), resamples=0, find_breaks=False
        )
        starts = [c.start_deg * KM for c in stepped.conditions if c.code == "shadow_zone"]
        found = len(result.discontinuities_km)
        row = {
            "false shadow": "shadow_zone" in result.flags,
            "step found": any(abs(start - at) < 6 for start in starts),
            "false discontinuity": found > has_moho,
            "band holds": covered(result, model).mean(),
            "band width": np.median(np.ptp(result.ci95_km_s, axis=1) / result.velocity_km_s),
        }
        if has_moho:
            row["Moho found"] = found > 0
        if has_moho and found:
            (top, bottom), moho = result.discontinuities_ci95_km[-1], model[0][1]
            row["interval holds"], row["interval, km"] = top <= moho <= bottom, bottom - top
            row["Moho error, km"] = abs(result.discontinuities_km[-1] - moho)
        rows.append(row)
    print(pd.DataFrame(rows).astype(float).agg(["mean", "median", "count"]).T.round(3))


def table():
    for phase, breaks in (("P", ()), ("P", (18.5, 23.5)), ("S", ())):
        result = vpvs.invert_travel_times(*truth.ak135_table(phase), phase=phase, breaks_deg=breaks)
        inside = covered(result, truth.mantle("ak135", phase))
        width = np.median(np.ptp(result.ci95_km_s, axis=1) / result.velocity_km_s)
        print(
            f"ak135's {phase} table, breaks {breaks}: the band holds {inside.sum()} of "
            f"{len(inside)}, {width:.2%} wide; {result.discontinuities_ci95_km}"
        )


def real(folder):
    line = pd.read_csv(Path(folder) / "traveltimes" / "refraction_line.csv")
    for name, readings in (*line.groupby("shot_km"), ("all", line)):
        result = vpvs.invert_travel_times(readings)
        print(f"shot {name}: {result.headline()}; {result.flags}; {result.left_out}")
        print("   ", result.discontinuities_km, result.discontinuities_ci95_km)


if __name__ == "__main__":
    warnings.simplefilter("ignore", vpvs.VpVsWarning)
    table()
    if os.environ.get("OBSPY_VPVS_REFERENCE_DATA"):
        real(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
    simulated(int(sys.argv[1]) if sys.argv[1:] else 90)
