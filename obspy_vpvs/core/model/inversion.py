"""Choose the layers and the starts, solve from each, and judge every layer."""

from concurrent.futures import Executor
from dataclasses import dataclass, replace

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.layers import Layers
from obspy_vpvs.core.model.intervals import intervals
from obspy_vpvs.core.model.locate import Onsets, State, loss, residuals, scatter, settled
from obspy_vpvs.core.model.solve import MAX_STEPS, Prior, solved
from obspy_vpvs.core.parallel import progress_bar
from obspy_vpvs.core.ratio import is_physical
from obspy_vpvs.core.regression import BISQUARE_CUTOFF

_MOST_LAYERS = 8
_THINNEST_KM = 2.0
# Other starts: factors on Vp at the top and at the bottom, and on Vp/Vs.
_OTHER_STARTS = ((0.85, 1.0, 1.06), (1.1, 1.05, 0.95))
# A start has found no rival model if it ends with a misfit this many times the best, or with
# layers that the prior finds this much less likely (five standard deviations, squared).
_RIVAL, _IMPLAUSIBLE = 1.02, 25.0
# In ln Vp and ln Vp/Vs: a difference that matters, and an interval that says nothing.
_MATTERS, _UNRESOLVED = np.array([[0.02], [0.017]]), np.array([[0.1], [0.085]])
_LEAST_RESOLUTION = 0.5
# Uneven rock that most rays cross stays when some are left out. With 2% of it, the errors on seeds
# 1000-1013 of model_study.py were twice what the left-out groups showed.
_UNSEEN_ROCK = 2.0**2


@dataclass(frozen=True)
class Inverted:
    """The best solution, with each layer's half-intervals of ln Vp, ln Vp/Vs and ln Vs."""

    state: State
    half_width: Floats
    flags: list[tuple[str, ...]]
    n_rays: Ints
    before: Floats  # residuals in the starting model, with the events located in it
    after: Floats
    outlier: Bools


def chosen_tops(depth_km: Floats, surface_km: float) -> Floats:
    """Layers with about equal numbers of events, and more of them the more events there are.

    A layer is resolved by the events in it, so none starts beneath them all.
    """
    count = int(np.clip(np.sqrt(len(depth_km)) / 2.5, 3, _MOST_LAYERS))
    # Mixed with even spacing, or one dense cloud of events would get all the layers.
    deepest = np.quantile(depth_km, 0.98)
    shares = np.arange(1, count) / count
    wanted = (np.quantile(depth_km, shares) + 2 * shares * deepest) / 3
    tops = [surface_km]
    for top in wanted:
        if top >= max(tops[-1] + _THINNEST_KM, _THINNEST_KM / 2):
            tops.append(round(top, 1))
    return np.array(tops)


def merged(layers: Layers, half_width: Floats) -> Layers:
    """Join neighbours, the most alike first, until all differ by more than they are known to."""
    tops, values = layers.top_km, np.log([layers.vp, layers.vpvs])
    widths = np.maximum(half_width[:2], _MATTERS / 4)
    while len(tops) > 1:
        contrast = (np.abs(np.diff(values)) / np.hypot(widths[:, 1:], widths[:, :-1])).max(axis=0)
        if contrast[upper := int(contrast.argmin())] > 1:
            break
        both = slice(upper, upper + 2)
        values[:, upper] = np.average(values[:, both], axis=1, weights=widths[:, both] ** -2)
        widths[:, upper] = widths[:, both].min(axis=1)
        tops, values, widths = (np.delete(a, upper + 1, axis=-1) for a in (tops, values, widths))
    return Layers(tops, *np.exp(values))


def inverted(
    onsets: Onsets, start: State, *, free_tops: bool, executor: Executor | None, progress: bool
) -> Inverted:
    """Solve from the start, and from a slower and a faster one.

    With ``free_tops`` the interfaces move too, and those that the data do not ask for go.
    """
    prior = Prior.about(start, free_tops=free_tops)
    with progress_bar("first fit" if progress else None, MAX_STEPS) as advance:
        pilot = solved(onsets, start, prior, advance)
    half_width, _, correlation = intervals(onsets, pilot, prior, executor, None)
    first = merged(pilot.layers, half_width) if free_tops else pilot.layers
    expected = replace(start, layers=start.layers.resampled(first.top_km))
    prior = Prior.about(expected, free_tops=free_tops, weight=correlation)
    starts = [replace(pilot, layers=first)]
    for top, bottom, ratio in _OTHER_STARTS:
        vp = first.vp * np.linspace(top, bottom, len(first.vp))
        starts.append(replace(start, layers=Layers(first.top_km, vp, ratio * first.vpvs)))
    with progress_bar("solving" if progress else None, len(starts) * MAX_STEPS) as advance:
        ends = [solved(onsets, one, prior, advance) for one in starts]
    found = [residuals(onsets, end) for end in ends]
    size = np.min([scatter(onsets, one.time) for one in found], axis=0)
    costs = np.array([prior.cost(end) for end in ends])
    misfits = costs + [loss(one.time, size).sum() for one in found]
    best, rays = ends[int(misfits.argmin())], found[int(misfits.argmin())]
    is_rival = (misfits <= _RIVAL * misfits.min()) & (
        costs < prior.cost(best) + _IMPLAUSIBLE * correlation
    )

    half_width, resolution, _ = intervals(
        onsets, best, prior, executor, "intervals" if progress else None, _UNSEEN_ROCK
    )
    rivals = [ends[i].layers.resampled(best.layers.top_km) for i in np.flatnonzero(is_rival)]
    values = np.log([[one.vp, one.vpvs, one.vs] for one in (best.layers, *rivals)])
    spread = np.abs(values - values[0]).max(axis=0)
    raised = {
        "unresolved": (resolution[:2] < _LEAST_RESOLUTION) | (half_width[:2] > _UNRESOLVED),
        "depends_on_start": spread[:2] > np.maximum(_MATTERS, half_width[:2]),
        "unphysical": np.array([[not is_physical(vpvs) for vpvs in best.layers.vpvs]]),
    }
    return Inverted(
        best,
        np.hypot(half_width, spread),
        [
            tuple(flag for flag, up in raised.items() if up[:, i].any())
            for i in range(len(first.vp))
        ],
        np.count_nonzero(rays.time_in > 1e-6, axis=0),
        residuals(onsets, settled(onsets, start)[0]).time,
        rays.time,
        np.abs(rays.time) > BISQUARE_CUTOFF * size,
    )
