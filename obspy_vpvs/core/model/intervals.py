"""How far each layer's values would move with other events and other stations."""

from collections.abc import Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_mean
from obspy_vpvs.core.jackknife import LeftOut, Scatter, Uncertainty
from obspy_vpvs.core.model.locate import Onsets, Residuals, State, precision, residuals, scatter
from obspy_vpvs.core.model.solve import Equations, Prior
from obspy_vpvs.core.parallel import map_work
from obspy_vpvs.core.wadati.jackknife import N_GROUPS, neighbour_groups

_EVENT_GROUPS = 20
_OMISSIONS_A_TASK = 12


@dataclass(frozen=True)
class Linearised:
    """The solution's equations, from which picks can be left out."""

    onsets: Onsets
    found: Residuals
    weight: Floats
    normal: Floats  # with the prior's
    wanted: Floats  # a row for each value, as a sum of the unknowns

    def equations(self, rows: Bools, weight: Floats) -> tuple[Floats, Floats]:
        """Of some whole events' picks."""
        events, event = np.unique(self.onsets.event[rows], return_inverse=True)
        found = Residuals(*(values[rows] for values in vars(self.found).values()))
        part = replace(self.onsets.take(rows), event=event)
        equations = Equations.of(part, found, weight[rows], len(events))
        return equations.normal, equations.pull

    def without(self, omissions: Sequence[Ints]) -> list[tuple[Floats, Floats]]:
        """For each set of picks, the values' change without it, and their variance then."""
        outcomes = []
        for omitted in omissions:
            rows = np.isin(self.onsets.event, self.onsets.event[omitted])
            others = self.weight.copy()
            others[omitted] = 0
            (normal, pull), (rest, rest_pull) = (
                self.equations(rows, w) for w in (self.weight, others)
            )
            gain = np.linalg.solve(self.normal - normal + rest, self.wanted.T).T
            outcomes.append((gain @ (rest_pull - pull), np.sum(gain * self.wanted, axis=1)))
        return outcomes


class Intervals(NamedTuple):
    """Rows for ln Vp, ln Vp/Vs and ln Vs, with a column for each layer."""

    half_width: Floats
    resolution: Floats  # the share that the data decide
    correlation: float  # the usual factor by which variances exceed those of independent errors


def intervals(
    onsets: Onsets,
    state: State,
    prior: Prior,
    executor: Executor | None,
    progress: str | None,
    widening: float = 1.0,
) -> Intervals:
    """Leave out events and stations, singly and in groups of neighbours.

    ``widening`` multiplies the variance that goes beyond the scatter of single events.
    """
    found, n = residuals(onsets, state), len(state.layers.vp)
    size = scatter(onsets, found.time)
    weight = precision(found.time, size)
    normal = Equations.of(onsets, found, weight, len(state.origins)).normal + prior.inverse
    wanted = np.kron([[1, 0], [0, 1], [1, -1]], np.eye(n)) @ np.eye(2 * n, len(normal))
    gain = np.linalg.solve(normal, wanted.T).T
    formal = np.sum(gain * wanted, axis=1)
    # No resampling shows the part of a value that the prior sets.
    assumed = np.sum(gain @ prior.inverse * gain, axis=1)
    # Weights fall as residuals grow, so the fit gives way more easily than fixed weights say.
    share = weight * size**2
    softening = max(float(np.sum(share * (4 * np.sqrt(share) - 3)) / share.sum()), 0.3)

    members = [
        onsets.event % _EVENT_GROUPS,
        _districts(state.origins)[onsets.event],
        onsets.station,
    ]
    counts = np.bincount(onsets.station).astype(float)
    if np.count_nonzero(counts) >= 1.5 * N_GROUPS:
        is_p = ~onsets.is_s
        event, time = onsets.event[is_p], onsets.time[is_p]
        time = time - group_mean(time, np.ones(len(time)), event, len(state.origins))[event]
        members.append(neighbour_groups(event, onsets.station[is_p], time, counts)[onsets.station])
    omissions = [[np.flatnonzero(member == one) for one in np.unique(member)] for member in members]
    flat = [rows for kind in omissions for rows in kind]
    tasks = [flat[i : i + _OMISSIONS_A_TASK] for i in range(0, len(flat), _OMISSIONS_A_TASK)]
    done = map_work(
        Linearised(onsets, found, weight, normal, wanted).without, tasks, executor, progress
    )
    outcomes = np.array([outcome for task in done for outcome in task])
    kinds = np.split(outcomes, np.cumsum([len(kind) for kind in omissions[:-1]]))

    half_width, excess = [], []
    for i in range(3 * n):
        events, districts, *stations = (
            LeftOut(kind[:, 0, i] / softening, np.maximum(1 - formal[i] / kind[:, 1, i], 1e-9))
            for kind in kinds
        )
        beyond = max(one.beyond(events.variance * one.share / one.share.sum()) for one in stations)
        # Rock that differs from place to place shows when neighbouring events leave together.
        own = max(events, districts, key=lambda one: one.variance)
        excess.append((own.variance + beyond.variance) / formal[i])
        variance = events.variance + widening * (own.variance - events.variance)
        by_events = Scatter(variance + prior.weight * assumed[i], own.degrees_of_freedom)
        by_stations = Scatter(widening * beyond.variance, beyond.degrees_of_freedom)
        half_width.append(Uncertainty(by_events, by_stations).half_width)
    resolution = (1 - assumed / formal).reshape(3, n)
    return Intervals(np.reshape(half_width, (3, n)), resolution, max(float(np.median(excess)), 1.0))


def _districts(origins: Floats) -> Ints:
    """Number the events by nine parts of the map that hold equally many."""
    district = np.zeros(len(origins), dtype=np.intp)
    for column, events in enumerate(np.array_split(np.argsort(origins[:, 0]), 3)):
        for row, inside in enumerate(np.array_split(events[np.argsort(origins[events, 1])], 3)):
            district[inside] = 3 * column + row
    return district
