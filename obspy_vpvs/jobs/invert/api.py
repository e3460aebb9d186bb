"""Velocity against depth from travel times, and travel times from a profile."""

from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from numbers import Real
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from obspy_vpvs.adapters.distances import with_distances
from obspy_vpvs.adapters.travel_times import (
    DEEPEST_SOURCE_KM,
    FASTEST_REDUCTION_KM_S,
    HIGHEST_SOURCE_KM,
    UNLABELLED,
    WAVES,
    TimeTable,
    from_arrays,
    from_picks,
    numbers,
)
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError, InsufficientDataError, OptionError, warn
from obspy_vpvs.core.invert.from_slowness import is_one_curve
from obspy_vpvs.core.invert.observed import DEGREES, KILOMETRES, Cuts
from obspy_vpvs.core.invert.profile import Inversion, invert_phase
from obspy_vpvs.core.options import choice, known_keywords, number, optional, whole
from obspy_vpvs.io.buffers import loaded
from obspy_vpvs.io.catalogs.sources import PickSource, read_picks
from obspy_vpvs.io.earth_models import read_model
from obspy_vpvs.io.files import expand_paths, is_frame, is_paths
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.stations import StationSource, read_stations
from obspy_vpvs.io.tables.travel_times import is_time_table, read_time_tables
from obspy_vpvs.jobs.invert.builder import build_profile
from obspy_vpvs.jobs.invert.result import VelocityProfile

if TYPE_CHECKING:
    from obspy.taup import TauPyModel

# With fewer copies than this, the ends of a 95% band lie outside all of them.
_LEAST_RESAMPLES = 40
_STATIONS_UNUSED = "`stations` is for catalogs without distances, and these readings have theirs"


Breaks: TypeAlias = "ArrayLike | Mapping[str, ArrayLike] | None"


@known_keywords
def invert_travel_times(
    distance_deg: "ArrayLike | PickSource | None" = None,
    time_s: ArrayLike | None = None,
    *,
    phase: str | Iterable[str] = "P",
    source_depth_km: ArrayLike = 0,
    strip_depth_km: float = 0,
    reference: "PathName | TauPyModel" = "ak135",
    distance_km: ArrayLike | None = None,
    slowness_s_deg: ArrayLike | None = None,
    breaks_deg: Breaks = (),
    breaks_km: Breaks = (),
    find_breaks: bool = True,
    shadow_deg: Breaks = None,
    shadow_km: Breaks = None,
    find_shadow: bool = True,
    shot: ArrayLike | None = None,
    reduction_velocity_km_s: float | None = None,
    stations: "StationSource | None" = None,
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

    Parameters
    ----------
    distance_deg, distance_km, time_s
        Distances along the surface in either unit, and travel times from the origin in s. In
        their place the first argument may be a Catalog, a DataFrame, or tables or catalog files.
        Distances in km may be signed offsets.
    phase
        ``"P"``, ``"S"``, ``"PS"`` for both with Vp/Vs, or a phase name for each reading. The
        default is ``"P"`` here, but ``PS`` on the command line.
    source_depth_km
        One depth, or one for each reading.
    strip_depth_km, reference
        The reference is taken as known down to this depth. It is a TauP model's name, a ``.nd``,
        ``.tvel`` or ``.npz`` file, or a TauPyModel. One that stops short of the centre is continued
        with ak135. A depth inside a low-velocity zone moves to its foot.
    slowness_s_deg
        An exact slowness curve, which may fold. It is inverted without a fit.
    breaks_deg, breaks_km
        The distances at which the curve kinks, one for each discontinuity; or a dict by phase.
        Each moves to the crossover near it, and is dropped with a warning if there is none.
    find_breaks
        Also take the crust's crossovers from the names Pg, Pb and Pn, or from the slope.
    shadow_deg, shadow_km
        The distance at which a shadow zone starts, or a dict by phase. No other is sought.
    find_shadow
        False to use all readings, whatever steps their times have.
    shot
        With arrays, the shot or event of each reading. Each gets a delay of its own.
    reduction_velocity_km_s
        The times are reduced: distance over this velocity was taken from them.
    stations
        An Inventory, a DataFrame or a file of stations, for picks that have no distance.
    depth_step_km
        By default 50 in the mantle, and finer above it.
    resamples, seed
        The random copies behind the 95% band; 0 for no band.
    executor, progress
        As for `wadati_joint`.

    Returns
    -------
    VelocityProfile

    Examples
    --------
    >>> import obspy_vpvs as vpvs, numpy as np
    >>> distance = np.linspace(0, 60, 61)
    >>> chord_km = 2 * 6371 * np.sin(np.radians(distance) / 2)
    >>> profile = vpvs.invert_travel_times(distance, chord_km / 8, depth_step_km=400)
    >>> profile.depth_km.tolist(), profile.velocity_km_s.round(3).tolist()
    ([0.0, 400.0, 800.0], [8.0, 8.0, 8.0])
    """
    model = read_model(reference)
    if number("strip_depth_km", strip_depth_km, closed=True) >= model.core_depth_km:
        raise OptionError(f"`strip_depth_km` must lie above the core at {model.core_depth_km:g} km")
    depth_step_km, seed = optional("depth_step_km", depth_step_km), whole("seed", seed)
    if 0 < (resamples := whole("resamples", resamples)) < _LEAST_RESAMPLES:
        raise OptionError(f"`resamples` must be 0 or at least {_LEAST_RESAMPLES}, not {resamples}")
    named, labels = (phase.upper(), None) if isinstance(phase, str) else ("PS", phase)
    wanted = list(choice("phase", named, ("P", "S", "PS")))
    breaks = _distances("breaks", breaks_deg, breaks_km)
    shadows = _distances("shadow", shadow_deg, shadow_km)
    in_degrees = any(map(len, _distances("breaks", breaks_deg, None).values()))
    reduction = reduction_velocity_km_s
    if reduction is not None:
        reduction = number("reduction_velocity_km_s", reduction, 0, FASTEST_REDUCTION_KM_S)
    if distance_km is not None and distance_deg is not None:
        raise InputError("give distance_deg or distance_km, not both, and time_s by name")
    if time_s is None and slowness_s_deg is None:
        if labels is not None or shot is not None:
            raise InputError(
                "a Catalog or a file names its own phases and shots; phase must be 'P', 'S' or "
                "'PS', and arrays need time_s or slowness_s_deg"
            )
        table = _table_of(distance_deg, source_depth_km, reduction, stations, executor, progress)
    elif distance_deg is None and distance_km is None:
        raise InputError("give the distances, as distance_deg or distance_km")
    elif stations is not None:
        raise OptionError(_STATIONS_UNUSED)
    else:
        if distance_km is None:
            distance, unit = numbers(distance_deg, "distance_deg"), DEGREES
        else:
            distance, unit = numbers(distance_km, "distance_km"), KILOMETRES
        table = from_arrays(distance, unit, time_s, source_depth_km, labels, slowness_s_deg, shot)
        table = table if reduction is None else table.unreduced(reduction)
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
        cuts = Cuts(
            np.radians(breaks[name]),
            DEGREES if in_degrees else KILOMETRES,
            bool(find_breaks),
            float(np.radians(shadows[name].min(initial=np.inf))),
            bool(find_shadow) and len(shadows[name]) == 0,
        )
        try:
            inversions[name] = invert_phase(
                observed, name, model, strip_depth_km, cuts, resamples, rng
            )
        except InsufficientDataError as error:
            failures.append(f"{name}: {error}")
    if not inversions:
        raise InsufficientDataError("; ".join(failures))
    for failure in failures:
        warn(f"no Vp/Vs, as one phase cannot be inverted. {failure}")
    parameters = {
        "reference": model.name,
        "strip_depth_km": float(strip_depth_km),
        "breaks_deg": {name: breaks[name].tolist() for name in inversions},
        "find_breaks": bool(find_breaks),
        "shadow_deg": {name: shadows[name].tolist() for name in inversions},
        "find_shadow": bool(find_shadow),
        "reduction_velocity_km_s": reduction,
        "distance_unit": table.unit.name,
        "resamples": resamples,
        "seed": seed,
    }
    return build_profile(inversions, model, depth_step_km, parameters)


def _distances(option: str, degrees: Any, km: Any) -> dict[str, Floats]:
    """Each phase's distances from a pair of options, in degrees and in order."""
    found: dict[str, Floats] = {wave: np.zeros(0) for wave in WAVES}
    for name, given, scale in (
        (f"{option}_deg", degrees, DEGREES.per_degree),
        (f"{option}_km", km, KILOMETRES.per_degree),
    ):
        by_wave = given if isinstance(given, Mapping) else dict.fromkeys(WAVES, given)
        for wave, values in by_wave.items():
            if wave not in WAVES:
                raise OptionError(f"`{name}` takes the phases 'P' and 'S', not {wave!r}")
            distance = numbers(() if values is None else values, name) / scale
            if not np.all((distance > 0) & (distance < 180)):
                raise OptionError(
                    f"`{name}` must lie between 0 and {180 * scale:g}, not {values!r}"
                )
            found[wave] = np.union1d(found[wave], distance)
    return found


def _table_of(
    source: Any,
    source_depth_km: Any,
    reduction_km_s: float | None,
    stations: "StationSource | None",
    executor: Executor | None,
    progress: bool,
) -> TimeTable:
    """The readings of a Catalog or of files."""
    source = loaded(source)
    first = source[0] if isinstance(source, list | tuple) and source else source
    if source is None or isinstance(first, np.ndarray | Real):
        raise InputError("give distances with time_s or slowness_s_deg, a Catalog, or a file")
    limits = HIGHEST_SOURCE_KM, DEEPEST_SOURCE_KM
    depth = number("source_depth_km", source_depth_km, *limits, closed=True)
    inputs = expand_paths(source) if is_paths(source) else [source] * is_frame(source)
    if tables := [one for one in inputs if is_time_table(one)]:
        if len(tables) < len(inputs):
            raise InputError(f"{tables[0]} is a table and other files are catalogs; give one kind")
        if stations is not None:
            raise OptionError(_STATIONS_UNUSED)
        return read_time_tables(inputs, depth, reduction_km_s)
    if depth:
        raise InputError("a catalog's origins give the source depths, so give no other")
    if reduction_km_s is not None:
        raise OptionError("a catalog's times are not reduced, so give no `reduction_velocity_km_s`")
    listed = None if stations is None else read_stations(stations)
    picks = read_picks(source, executor, progress)
    if listed is not None:
        picks = with_distances(picks, listed)
    elif len(picks.time) and np.isnan(picks.distance_km).all():
        raise OptionError("no pick has a distance; give the stations' coordinates with `stations`")
    return from_picks(picks)


def _has_exact_curve(table: TimeTable, phase: str) -> bool:
    """Whether a table's slownesses are an exact curve, or the only thing to go by."""
    by_time = table.observations(phase, exact=False)
    by_slowness = table.observations(phase, exact=True)
    slowness, n_timed = by_slowness.slowness, len(by_time.time)
    if slowness is None or len(slowness) < max(n_timed, 1):
        return False
    return n_timed == 0 or is_one_curve(slowness, by_slowness.distance)
