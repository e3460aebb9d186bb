"""Which layers the picks have measured."""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Floats, Ints, group_range
from obspy_vpvs.core.model.geometry import INSIDE_DEG, distances_km, gaps_deg
from obspy_vpvs.core.model.inversion import Inverted
from obspy_vpvs.core.model.onsets import DEPTH, Onsets, traced
from obspy_vpvs.core.ratio import LOWEST_VPVS, is_physical, student

# In ln Vp and ln Vp/Vs: a difference that matters, and a half-interval that says nothing.
_MATTERS, UNRESOLVED = np.array([[0.02], [0.017]]), np.array([[0.1], [0.085]])
# Rock counts as crossed where the rays of this many events reach it.
_FEWEST_EVENTS = 5
# A head wave stands for a ray that turns in the layer, at about this part of its run below the top.
_DIVE = 0.1
# A layer is crossed throughout if they reach this far down in it.
_THROUGHOUT = 0.75
# A depth is an event's own if a station lies within this many depths (Gomberg, Shedlock and
# Roecker, 1990), and it has more picks than twice its unknowns.
_NEAR_STATION, _PICKS_FOR_A_DEPTH = 1.4, 8
# Such events must have so many further picks for each layer. It was set between Chuandian's 12,
# whose layers are poor, and the 30 of the smallest simulations that come out right.
_PICKS_A_LAYER = 20
# The size of the uneven rock is known about as well as a variance from so many values.
_DEGREES_OF_FREEDOM = 15


@dataclass(frozen=True)
class Verdict:
    """For each layer. ``half_width`` has rows for the intervals of ln Vp, ln Vp/Vs and ln Vs."""

    half_width: Floats
    flags: list[tuple[str, ...]]
    n_rays: Ints
    deepest_km: float  # to which the rays reach

    @classmethod
    def of(cls, onsets: Onsets, fit: Inverted) -> "Verdict":
        layers, origins = fit.state.layers, fit.state.origins
        time_in = traced(onsets, fit.state).time_in
        crossed = time_in > 1e-7 * onsets.ray_km
        lowest = crossed.shape[1] - 1 - crossed[:, ::-1].argmax(axis=1)
        speed = np.where(onsets.is_s, layers.vs[lowest], layers.vp[lowest])
        dive = _DIVE * speed * time_in[np.arange(len(lowest)), lowest]
        source = origins[onsets.event, DEPTH]
        bottoms = np.r_[layers.top_km[1:], np.inf]
        is_head_wave = lowest > layers.index(source)
        reach = np.where(
            is_head_wave, np.minimum(layers.top_km[lowest] + dive, bottoms[lowest]), source
        )
        bottoms[-1] = layers.top_km[-1]
        reaches = np.sort(group_range(reach, onsets.event, len(origins))[1])
        deepest = float(reaches[-_FEWEST_EVENTS])

        n_layers = len(layers.vp)
        of_one_start = np.hypot(student(_DEGREES_OF_FREEDOM) * fit.std_error, fit.gradient)
        half_width = np.hypot(of_one_start, fit.spread)
        raised = {
            "unresolved": (half_width[:2] > UNRESOLVED).any(axis=0) | (deepest < layers.top_km),
            "weak_depths": np.full(n_layers, _anchors(onsets, origins) < _PICKS_A_LAYER * n_layers),
            "at_lowest_ratio": layers.vpvs < LOWEST_VPVS,
            "partly_crossed": (layers.top_km <= deepest)
            & (deepest < layers.top_km + _THROUGHOUT * (bottoms - layers.top_km)),
            "depends_on_start": (fit.spread[:2] > np.maximum(_MATTERS, of_one_start[:2])).any(
                axis=0
            ),
            "unphysical": np.array([not is_physical(vpvs) for vpvs in layers.vpvs]),
        }
        flags = [tuple(name for name in raised if raised[name][i]) for i in range(n_layers)]
        return cls(half_width, flags, crossed.sum(axis=0), deepest)


def _anchors(onsets: Onsets, origins: Floats) -> int:
    """The spare picks of the events that lie inside the network and near a station.

    Without them depths and speeds trade for each other, further than linear errors can show.
    """
    nearest = group_range(distances_km(onsets, origins), onsets.event, len(origins))[0]
    is_near = nearest < _NEAR_STATION * (origins[:, DEPTH] - onsets.ground_km(origins))
    is_inside = gaps_deg(onsets, origins) <= INSIDE_DEG
    return int(
        np.maximum(np.bincount(onsets.event) - _PICKS_FOR_A_DEPTH, 0)[is_near & is_inside].sum()
    )
