"""Errors and band coverage of the travel-time inversion. The argument is the number of trials."""

import os
import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1]))
from support import invert_truth as truth
from support.invert_truth import LOWER_MANTLE, error_percent, mantle

import obspy_vpvs as vpvs

MODELS = ("herrin", "ak135", "prem")
FIRST_SEED = 1000  # clear of the seeds in the tests


def exact():
    distance = np.arange(25, 96, 0.5)
    for name in MODELS:
        for phase in "PS":
            time = truth.taup_times(name, phase, distance)
            result = vpvs.invert_travel_times(
                distance, time, phase=phase, strip_depth_km=750, reference=name
            )
            error = error_percent(result, mantle(name, phase), LOWER_MANTLE)
            print(f"exact {name} {phase}: {error:.3f}%")


def noisy(trials):
    for index, name in enumerate(MODELS):
        errors, inside, flagged = [], [], 0
        for seed in FIRST_SEED + index * trials + np.arange(trials):
            data = truth.noisy_mantle(name, seed)
            result = vpvs.invert_travel_times(*data, strip_depth_km=750, reference=name)
            errors.append(error_percent(result, mantle(name), LOWER_MANTLE))
            inside.append(truth.covered(result, mantle(name), LOWER_MANTLE))
            flagged += bool(result.flags)
        by_depth = np.mean(inside, axis=0)
        print(
            f"noisy {name}: median {np.median(errors):.2f}%, worst {max(errors):.2f}%, "
            f"{np.sum(np.array(errors) > 0.4)} of {trials} over 0.4%, {flagged} flagged; band "
            f"covers {by_depth.mean():.1%}, least {by_depth.min():.0%} at "
            f"{LOWER_MANTLE[by_depth.argmin()]:g} km"
        )


def crust(trials):
    for label, model, reach, breaks in (
        ("gradient", truth.GRADIENT, 200, []),
        ("Moho at 30 km", truth.MOHO, 400, [150]),
    ):
        inside, errors, depths = [], [], []
        for seed in FIRST_SEED + np.arange(trials):
            rng = np.random.default_rng(seed)
            km = rng.uniform(1, reach, 200)
            time = truth.times(model, km / truth.KM) + rng.normal(0, 0.05, 200)
            result = vpvs.invert_travel_times(distance_km=km, time_s=time, breaks_km=breaks)
            inside += list(truth.covered(result, model))
            errors.append(error_percent(result, model))
            depths += result.discontinuities_km
        found = f", Moho {np.mean(depths):.1f} +/- {np.std(depths):.1f} km" if depths else ""
        print(
            f"crust, {label}: median {np.median(errors):.2f}%, covers {np.mean(inside):.1%}{found}"
        )


def real(folder):
    for name in ("ak135", "herrin"):
        path = Path(folder) / "traveltimes" / "neic_2014_p.csv"
        result = vpvs.invert_travel_times(path, strip_depth_km=750, reference=name)
        error = error_percent(result, mantle("ak135"), LOWER_MANTLE[1:-2])
        print(f"real, stripped with {name}: {error:.3f}% from ak135, rms {result.rms_s:.2f} s")


if __name__ == "__main__":
    count = int(sys.argv[1]) if sys.argv[1:] else 50
    exact()
    for title, profile in truth.published_profiles().items():
        print(f"{title}: {error_percent(truth.round_trip(profile), profile, profile[0]):.3f}%")
    if os.environ.get("OBSPY_VPVS_REFERENCE_DATA"):
        real(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
    noisy(count)
    crust(count)
