"""Known models, and their travel times from TauP or from the package's own ray tracer."""

from functools import cache
from pathlib import Path

import numpy as np

import obspy_vpvs as vpvs

KM = 111.19492664455873
LOWER_MANTLE = np.arange(800.0, 2701, 50)
GRADIENT = ([0, 45], [5.0, 7.25])
MOHO = ([0, 30, 30, 80], [5.8, 6.6, 8.0, 8.2])
SLOW_ZONE = ([0, 10, 10, 18, 18, 50], [5.0, 6.0, 5.2, 5.2, 6.2, 7.5])


@cache
def taup(name):
    from obspy.taup import TauPyModel

    return TauPyModel(str(name))


def taup_times(name, phase, distances, depth_km=0.0):
    """TauP's first arrivals of the direct phase."""
    from obspy.taup.seismic_phase import SeismicPhase

    model = taup(name).model.depth_correct(depth_km)
    phases = [SeismicPhase(one, model) for one in (phase, phase.lower())]
    return np.array([min(a.time for p in phases for a in p.calc_time(x)) for x in distances])


def built_by_taup(path):
    """Build a .nd file beside itself, and give the name under which `taup` opens it."""
    from obspy.taup.taup_create import build_taup_model

    build_taup_model(str(path), output_folder=str(path.parent), verbose=False)
    return path.with_suffix(".npz")


@cache
def mantle(name, phase="P"):
    """(depths, velocities) down to the core, as TauP itself holds them."""
    model = taup(name).model.s_mod.v_mod
    layers = model.layers[model.layers["bot_depth"] <= model.cmb_depth]
    return tuple(
        np.column_stack([layers[f"top_{field}"], layers[f"bot_{field}"]]).ravel()
        for field in ("depth", f"{phase.lower()}_velocity")
    )


def times(profile, distance_deg, **options):
    return vpvs.predict_travel_times(profile, distance_deg, **options).time_s


def noisy_mantle(name, seed, n=2000, phase="P"):
    """Times from 28 to 96 degrees with 1 s of normal noise."""
    rng = np.random.default_rng(seed)
    distance = rng.uniform(28, 96, n)
    return distance, times(mantle(name, phase), distance) + rng.normal(0, 1, n)


def error_percent(result, truth, depths=None):
    """The largest error at these depths, all of which must be reported."""
    rows = np.isin(result.depth_km, result.depth_km if depths is None else depths)
    if depths is not None and rows.sum() != len(depths):
        raise AssertionError(f"not reported: {np.setdiff1d(depths, result.depth_km)}")
    return 100 * np.abs(result.velocity_km_s / np.interp(result.depth_km, *truth) - 1)[rows].max()


def covered(result, truth, depths=None):
    """For each depth, whether the band holds the truth."""
    value = np.interp(result.depth_km, *truth)
    inside = (result.ci95_km_s[:, 0] <= value) & (value <= result.ci95_km_s[:, 1])
    return inside if depths is None else inside[np.isin(result.depth_km, depths)]


@cache
def published_profiles():
    path = Path(__file__).parents[2] / "data" / "tables" / "lower_mantle_profiles.csv"
    table = np.genfromtxt(path, delimiter=",", names=True)
    return {name: (table["depth_km"], table[name]) for name in table.dtype.names[1:]}


def round_trip(profile):
    """A lower-mantle profile beneath Herrin's, forward to its slowness curve and back."""
    rays = vpvs.predict_travel_times(profile, reference="herrin")
    return vpvs.invert_travel_times(
        rays.distance_deg,
        rays.time_s,
        slowness_s_deg=rays.slowness_s_deg,
        strip_depth_km=750,
        reference="herrin",
    )


def ak135_table(phase="P"):
    """Distance and surface-focus time to 98 degrees, from ak135's printed tables (to 0.01 s)."""
    import obspy

    folder = Path(obspy.__file__).parent / "taup" / "tests" / "data" / "TauP_test_data"
    table = np.loadtxt(folder / f"ak135_{phase}_shallow.txt", skiprows=1, usecols=(0, 1, 2))[:99]
    return table[:, 0], 60 * table[:, 1] + table[:, 2]


def receiver_delays(km, size_s, length_km, rng, smooth=True):
    """Delays that neighbouring receivers share: Gaussian in correlation, or else exponential."""
    apart = np.abs(km[:, None] - km) / length_km
    correlation = np.exp(-(apart**2) / 2 if smooth else -apart) + 1e-8 * np.eye(len(km))
    return size_s * np.linalg.cholesky(correlation) @ rng.normal(size=len(km))
