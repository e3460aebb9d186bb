"""Travel times from arrays or from a catalog's arrivals, in one table."""

from collections import Counter
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.errors import InputError, OptionError
from obspy_vpvs.core.invert.observed import DEGREES, KILOMETRES, Observations, Unit
from obspy_vpvs.core.pairing import station_codes
from obspy_vpvs.core.phase_names import OTHER, parse_phases
from obspy_vpvs.core.picks import PickTable
from obspy_vpvs.core.places import KM_PER_DEGREE

WAVES = ("P", "S")
UNLABELLED = -2
# A source may lie above sea level, but not above every mountain.
HIGHEST_SOURCE_KM = -9.0
DEEPEST_SOURCE_KM = 1000.0
# No refraction is faster, so a greater number is in m/s.
FASTEST_REDUCTION_KM_S = 30.0
# Where the user wrote no unit, shorter distances read better in km.
REGIONAL_DEG = 10.0


@dataclass(frozen=True)
class TimeTable:
    """A row for each reading. A missing number is NaN."""

    distance_deg: Floats  # negative on the far side of a shot
    time_s: Floats
    source_depth_km: Floats
    wave: Ints  # index into WAVES, OTHER or UNLABELLED
    branch: Ints  # index into BRANCHES
    event: Ints
    slowness_s_deg: Floats
    unit: Unit
    unusable: dict[str, Bools] = field(default_factory=dict)  # by reason; the first one counts

    def observations(self, phase: str, *, exact: bool) -> Observations:
        """The usable readings of a phase, and the number of the others by reason."""
        keep = (self.wave == WAVES.index(phase)) | (self.wave == UNLABELLED)
        left_out = Counter({"other_phase": int(np.sum(self.wave == OTHER))})
        for reason, failed in (
            *self.unusable.items(),
            ("no_distance", np.isnan(self.distance_deg)),
            ("no_slowness", np.isnan(self.slowness_s_deg) & exact),
            ("no_time", np.isnan(self.time_s) & (not exact)),
            ("no_depth", np.isnan(self.source_depth_km)),
        ):
            left_out[reason] += int(np.sum(keep & failed))
            keep &= ~failed
        return Observations(
            np.radians(np.abs(self.distance_deg[keep])),
            self.time_s[keep],
            np.maximum(self.source_depth_km[keep], 0.0),
            # The two sides of a shot cross different ground, so each has its own delay.
            2 * self.event[keep] + (self.distance_deg[keep] < 0),
            self.branch[keep],
            self.unit,
            np.degrees(self.slowness_s_deg[keep]) if exact else None,
            dict(+left_out),
        )

    def unreduced(self, velocity_km_s: Floats | float) -> "TimeTable":
        """With whole times in place of those reduced by distance over this velocity."""
        removed = np.abs(self.distance_deg) * KM_PER_DEGREE / velocity_km_s
        return replace(self, time_s=self.time_s + removed)

    def first_impossible(self) -> tuple[str, int, str] | None:
        """The column, row and fault of the first value that no reading can have."""
        distance, depth = self.distance_deg, self.source_depth_km
        # Offsets along a line have a sign, and epicentral distances in degrees have none.
        nearest = 0 if self.unit == DEGREES else -180
        outside = f"is outside {self.unit.text(*np.radians([nearest, 180]))}"
        for column, wrong, problem in (
            ("distance", (distance < nearest) | (distance > 180), outside),
            ("time", np.isinf(self.time_s), "is not finite"),
            ("slowness", (self.slowness_s_deg <= 0) | np.isinf(self.slowness_s_deg), "is not > 0"),
            (
                "depth",
                (depth < HIGHEST_SOURCE_KM) | (depth > DEEPEST_SOURCE_KM),
                f"is outside {HIGHEST_SOURCE_KM:g} to {DEEPEST_SOURCE_KM:g} km below sea level",
            ),
        ):
            if (wrong := wrong & (self.wave != OTHER)).any():
                return column, int(np.argmax(wrong)), problem
        return None


def numbers(values: Any, name: str, length: int | None = None) -> Floats:
    """An argument as a row of floats. With ``length``, one number stands for all."""
    try:
        array: Floats = np.ma.filled(np.ma.array(values, dtype=float), np.nan)
    except (TypeError, ValueError) as error:
        raise OptionError(f"`{name}` must hold numbers: {error}") from error
    if array.ndim > 1:
        raise InputError(f"{name} must have one dimension, not the shape {array.shape}")
    if length is not None and array.ndim == 1 and len(array) != length:
        raise InputError(f"{name} has {len(array)} values for {length} distances")
    return np.array(np.atleast_1d(array) if length is None else np.broadcast_to(array, length))


def from_arrays(
    distance: Floats,
    unit: Unit,
    time_s: Any,
    source_depth_km: Any,
    labels: Any,
    slowness_s_deg: Any,
    shot: Any,
) -> TimeTable:
    """The table of readings given as arguments. ``labels`` holds a phase name for each, or None."""
    n = len(distance)
    wave, branch, event = np.full(n, UNLABELLED), np.zeros(n, int), np.zeros(n, int)
    if shot is not None:
        if np.ndim(shot) != 1 or len(shot) != n:
            raise OptionError(f"`shot` must hold a name or number for each of the {n} readings")
        event = np.unique([str(name) for name in shot], return_inverse=True)[1]
    if labels is not None:
        if np.ndim(labels) != 1 or len(labels) != n:
            raise InputError(f"phase must be 'P', 'S', 'PS' or a name for each of the {n} readings")
        wave, branch = parse_phases([str(label) for label in labels])
    values = {
        "distance": distance,
        "time": numbers(time_s, "time_s", n),
        "depth": numbers(source_depth_km, "source_depth_km", n),
        "slowness": numbers(slowness_s_deg, "slowness_s_deg", n),
    }
    time, depth, slowness = values["time"], values["depth"], values["slowness"]
    table = TimeTable(distance / unit.per_degree, time, depth, wave, branch, event, slowness, unit)
    if (fault := table.first_impossible()) is not None:
        column, row, problem = fault
        hint = (
            "; give kilometres as distance_km" if column == "distance" and unit == DEGREES else ""
        )
        raise InputError(f"the {column} at index {row}, {values[column][row]:g}, {problem}{hint}")
    return table


def from_picks(picks: PickTable) -> TimeTable:
    """Pick time minus origin time, for each station's first P and first S of each event."""
    events = picks.events
    time, depth = picks.time - events.time[picks.event], events.depth_km[picks.event]
    distance, (wave, branch) = picks.distance_km / KM_PER_DEGREE, parse_phases(picks.phase)
    unusable = {
        **picks.void_picks(),
        "rejected": picks.rejected,
        "not_in_origin": ~picks.associated,
        "no_distance": ~((distance >= 0) & (distance <= 180)),
        "no_time": np.isnan(time),
        "no_depth": ~((depth >= HIGHEST_SOURCE_KM) & (depth <= DEEPEST_SOURCE_KM)),
    }
    # An event that was downloaded twice is one event.
    known: dict[tuple[str, float], int] = {}
    keys = zip(events.given_id, events.time.tolist(), strict=True)
    event = np.array([known.setdefault(key, len(known)) for key in keys], int)[picks.event]
    station = station_codes(picks)[0]
    rows = np.flatnonzero(~np.any(list(unusable.values()), axis=0) & (station >= 0))
    rows = rows[np.argsort(time[rows], kind="stable")]
    first = np.unique(np.c_[event, station, wave][rows], axis=0, return_index=True)[1]
    unusable["later_arrival"] = np.isin(np.arange(len(time)), np.delete(rows, first))
    unit = DEGREES if np.any(distance[rows] >= REGIONAL_DEG) else KILOMETRES
    slowness = np.full(len(time), np.nan)
    return TimeTable(distance, time, depth, wave, branch, event, slowness, unit, unusable)
