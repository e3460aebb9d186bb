"""Time one inversion of 100,000 travel times with 200 resamples. The target is 5 s."""

import resource
import sys
import time
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from support.invert_truth import LOWER_MANTLE, error_percent, mantle, times

import obspy_vpvs as vpvs

N, N_DEPTHS = 100_000, 200

if __name__ == "__main__":
    rng = np.random.default_rng(0)
    distance = rng.uniform(28, 94, N)
    for label, depths in (
        ("surface sources", np.zeros(1)),
        (f"{N_DEPTHS} source depths to 650 km", rng.uniform(0, 650, N_DEPTHS)),
    ):
        parts = zip(np.split(distance, len(depths)), depths, strict=True)
        exact = np.concatenate([times(mantle("ak135"), x, source_depth_km=h) for x, h in parts])
        observed, depth = exact + rng.normal(0, 1, N), np.repeat(depths, N // len(depths))
        wall, cpu = time.perf_counter(), time.process_time()
        result = vpvs.invert_travel_times(
            distance, observed, source_depth_km=depth, strip_depth_km=750, resamples=200
        )
        print(
            f"{label}: {time.perf_counter() - wall:.2f} s wall, {time.process_time() - cpu:.2f} s "
            f"CPU, largest error {error_percent(result, mantle('ak135'), LOWER_MANTLE):.3f}%, "
            f"flags {list(result.flags)}"
        )
    print(f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB")
