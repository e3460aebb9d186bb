"""Velocity against depth from travel times, and travel times from a profile."""

import math
import warnings
from collections.abc import Mapping
from concurrent.futures import Executor
from dataclasses import replace
from numbers import Integral, Real
from typing import Any

import numpy as np

from obspy_vpvs.adapters.catalog import pick_table
from obspy_vpvs.adapters.profile_builder import build_profile
from obspy_vpvs.adapters.profile_result import VelocityProfile
from obspy_vpvs.adapters.travel_times import (
    DEEPEST_SOURCE_KM,
    HIGHEST_SOURCE_KM,
    UNLABELLED,
    WAVES,
    TimeTable,
    from_arrays,
    from_picks,
    numbers,
)
from obspy_vpvs.api.predict import predict_travel_times
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError, InsufficientDataError, VpVsWarning
from obspy_vpvs.core.inversion.from_slowness import is_one_curve
from obspy_vpvs.core.inversion.profile import Inversion, invert_phase
from obspy_vpvs.core.records import KM_PER_DEGREE
from obspy_vpvs.io.earth_models import read_model
from obspy_vpvs.io.files import expand_paths, is_paths
from obspy_vpvs.io.travel_time_tables import is_time_table, read_time_tables

__all__ = ["invert_travel_times", "predict_travel_times"]

# With fewer copies than this, the ends of a 95% band lie outside all of them.
_LEAST_RESAMPLES = 40


def invert_travel_times(
    distance_deg: Any = None,
    time_s: Any = None,
    *,
    phase: Any = "P",
    source_depth_km: Any = 0,
    strip_depth_km: float = 0,
    reference: Any = "ak135",
    distance_km: Any = None,
    slowness_s_deg: Any = None,
    breaks_deg: Any = (),
    breaks_km: Any = (),
    depth_step_km: float | None = None,
    resamples: int = 200,
    seed: int = 0,
    executor: Executor | None = None,
    progress: bool = False,
) -> VelocityProfile:
    """Velocity against depth by the integral of Herglotz (1907) and Wiechert.

    The ray of slowness p₁ turns at the radius r₁, where the velocity is r₁/p₁, with

        ln(r₀/r₁) = (1/π) ∫ arccosh(p/p₁) dΔ

    along the travel-time curve of the Earth stripped to the radius r₀.

    :param distance_deg: Distances. Or, without ``time_s``: a Catalog, or tables or catalog files.
    :param time_s: Travel times from the origin.
    :param phase: "P", "S", "PS" for both with Vp/Vs, or a phase name for each reading.
    :param source_depth_km: One depth, or one for each reading.
    :param strip_depth_km: Down to here the reference is taken as known.
    :param reference: A TauP model's name, a ``.nd``, ``.tvel`` or ``.npz`` file, or a TauPyModel.
    :param distance_km: Distances along the surface, in place of ``distance_deg``.
    :param slowness_s_deg: An exact slowness curve, which may fold. It is inverted without a fit.
    :param breaks_deg: The distances at which the curve kinks, one for each discontinuity; or a
        dict of them by phase. ``breaks_km`` is the same in km.
    :param depth_step_km: By default 50 in the mantle, and finer above it.
    :param resamples: The copies behind the 95% band; 0 for no band.
    :param executor: Reads catalog files side by side.

    >>> distance = np.linspace(0, 60, 61)
    >>> chord_km = 2 * 6371 * np.sin(np.radians(distance) / 2)
    >>> profile = invert_travel_times(distance, chord_km / 8, depth_step_km=400, resamples=0)
    >>> profile.depth_km.tolist(), profile.velocity_km_s.round(3).tolist()
    ([0.0, 400.0, 800.0], [8.0, 8.0, 8.0])
    """
    model = read_model(reference)
    _check_options(strip_depth_km, model.core_depth_km, depth_step_km, resamples, seed)
    labels = None if isinstance(phase, str) else phase
    wanted = _wanted_phases(phase if labels is None else "PS")
    breaks = _breaks(breaks_deg, breaks_km)
    if distance_km is not None:
        if distance_deg is not None:
            raise InputError("give distance_deg or distance_km, not both, and time_s by name")
        distance_deg = numbers(distance_km, "distance_km") / KM_PER_DEGREE
    if time_s is None and slowness_s_deg is None:
        table = _table_of(distance_deg, source_depth_km, labels, executor, progress)
    elif distance_deg is None:
        raise InputError("give the distances, as distance_deg or distance_km")
    else:
        distance = numbers(distance_deg, "distance_deg")
        table = from_arrays(distance, time_s, source_depth_km, labels, slowness_s_deg)
    if len(wanted) > 1:
        # Readings without a phase name can only be taken as P.
        table = replace(table, wave=np.where(table.wave == UNLABELLED, 0, table.wave))
        wanted = [name for name in WAVES if np.any(table.wave == WAVES.index(name))] or ["P"]

    inversions: dict[str, Inversion] = {}
    failures = []
    for name in wanted:
        exact = slowness_s_deg is not None or _has_exact_curve(table, name)
        if exact and len(breaks[name]):
            raise InputError("a slowness curve is inverted as it is, so it takes no breaks")
        observed = table.observations(name, exact=exact)
        rng = np.random.default_rng([seed, WAVES.index(name)])
        try:
            inversions[name] = invert_phase(
                observed, name, model, strip_depth_km, np.radians(breaks[name]), resamples, rng
            )
        except InsufficientDataError as error:
            failures.append(f"{name}: {error}")
    if not inversions:
        raise InsufficientDataError("; ".join(failures))
    for failure in failures:
        warnings.warn(
            f"no Vp/Vs, as one phase cannot be inverted. {failure}", VpVsWarning, stacklevel=2
        )
    parameters = {
        "reference": model.name,
        "strip_depth_km": float(strip_depth_km),
        "breaks_deg": {name: breaks[name].tolist() for name in inversions},
        "resamples": int(resamples),
        "seed": int(seed),
    }
    return build_profile(inversions, model, depth_step_km and float(depth_step_km), parameters)


def _check_options(strip: Any, core_km: float, step: Any, resamples: Any, seed: Any) -> None:
    if not isinstance(strip, Real) or not 0 <= float(strip) < core_km:
        raise InputError(
            f"the strip depth must lie from 0 km down to the core at {core_km:g}, not {strip!r}"
        )
    if step is not None and not (isinstance(step, Real) and 0 < float(step) < math.inf):
        raise InputError(f"the depth step must be a number of km above 0, not {step!r}")
    if not isinstance(resamples, Integral) or 0 != int(resamples) < _LEAST_RESAMPLES:
        raise InputError(
            f"the number of resamples must be 0 or at least {_LEAST_RESAMPLES}, not {resamples!r}"
        )
    if not isinstance(seed, Integral) or int(seed) < 0:
        raise InputError(f"seed must be a whole number from 0 up, not {seed!r}")


def _wanted_phases(phase: str) -> list[str]:
    if phase.upper() not in ("P", "S", "PS"):
        raise InputError(f"phase must be 'P', 'S' or 'PS' for both, not {phase!r}")
    return list(phase.upper())


def _breaks(degrees: Any, km: Any) -> dict[str, Floats]:
    """Each phase's breaks, in degrees and in order."""
    found: dict[str, Floats] = {wave: np.zeros(0) for wave in WAVES}
    for name, given, scale in (("breaks_deg", degrees, 1.0), ("breaks_km", km, KM_PER_DEGREE)):
        by_wave = given if isinstance(given, Mapping) else dict.fromkeys(WAVES, given)
        for wave, values in by_wave.items():
            if wave not in WAVES:
                raise InputError(f"{name} takes the phases 'P' and 'S', not {wave!r}")
            distance = numbers(() if values is None else values, name) / scale
            if not np.all((distance > 0) & (distance < 180)):
                raise InputError(f"{name} must lie between 0 and 180 degrees, not at {values!r}")
            found[wave] = np.union1d(found[wave], distance)
    return found


def _table_of(
    source: Any, source_depth_km: Any, labels: Any, executor: Executor | None, progress: bool
) -> TimeTable:
    """The readings of a Catalog or of files."""
    first = source[0] if isinstance(source, list | tuple) and source else source
    if source is None or isinstance(first, np.ndarray | Real):
        raise InputError("give distances with time_s or slowness_s_deg, a Catalog, or a file")
    if labels is not None:
        raise InputError("with a Catalog or a file, phase must be 'P', 'S' or 'PS'")
    depth = source_depth_km
    if not isinstance(depth, Real) or not HIGHEST_SOURCE_KM <= float(depth) <= DEEPEST_SOURCE_KM:
        raise InputError(
            f"the source depth must be one number up to {DEEPEST_SOURCE_KM:g} km, not {depth!r}"
        )
    if is_paths(source):
        paths = expand_paths(source)
        tables = [path for path in paths if is_time_table(path)]
        if tables == paths:
            return read_time_tables(paths, float(depth))
        if tables:
            raise InputError(f"{tables[0]} is a table and other files are catalogs; give one kind")
        from obspy_vpvs.io.catalogs import read_picks

        picks = read_picks(source, executor=executor, progress=progress)
    else:
        picks = pick_table(source)
    if depth:
        raise InputError("a catalog's origins give the source depths, so give no other")
    return from_picks(picks)


def _has_exact_curve(table: TimeTable, phase: str) -> bool:
    """Whether a table's slownesses are an exact curve, or the only thing to go by."""
    by_time = table.observations(phase, exact=False)
    by_slowness = table.observations(phase, exact=True)
    slowness, n_timed = by_slowness.slowness, len(by_time.time)
    if slowness is None or len(slowness) < max(n_timed, 1):
        return False
    return n_timed == 0 or is_one_curve(slowness, by_slowness.distance)
