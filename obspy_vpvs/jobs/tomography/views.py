"""Which slices and which section a map's figure shows."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import OptionError
from obspy_vpvs.core.options import number
from obspy_vpvs.core.places import arc_km
from obspy_vpvs.jobs.tomography.nodes import Volume

_USUAL_SLICES, _MOST_SLICES = 3, 12
# In the choice of a section, an anomaly counts for no more than so many standard errors.
_CLEAR, _N_HEADINGS = 4.0, 12


@dataclass(frozen=True)
class Views:
    """What the user chose; None leaves the choice to the map."""

    depths_km: tuple[float, ...] | None = None
    section: tuple[float, ...] | None = None

    @classmethod
    def of(cls, depths_km: Any, section: Any) -> "Views":
        """From options, checked as far as they can be without the map."""
        depths, ends = _numbers("depths_km", depths_km), _numbers("section", section)
        if depths is not None and not 1 <= len(depths) <= _MOST_SLICES:
            raise OptionError(f"`depths_km` must be 1 to {_MOST_SLICES} depths, not {len(depths)}")
        if ends is not None and (
            len(ends) != 4 or max(map(abs, ends[::2])) > 90 or arc_km(*np.array(ends)) < 1e-6
        ):
            raise OptionError(
                f"`section` must be two different places, as LAT,LON,LAT,LON, not {section!r}"
            )
        return cls(depths, ends)

    def slices_km(self, volume: Volume) -> Floats:
        """By default, they span the levels with half as many resolved nodes as the best."""
        levels = volume.grid.depth_km
        if self.depths_km is not None:
            if outside := [z for z in self.depths_km if not levels[0] <= z <= levels[-1]]:
                raise OptionError(
                    f"`depths_km` has {outside[0]:g}, but the map reaches from {levels[0]:g} to "
                    f"{levels[-1]:g} km"
                )
            return np.array(self.depths_km)
        # The top level lies at the highest station, and so is mostly air.
        counts = volume.resolved.reshape(len(levels), -1).sum(axis=1)[1:-1]
        enough = min(counts.max() / 2, np.sort(counts)[-_USUAL_SLICES])
        good = levels[1:-1][counts >= enough]
        chosen = good[np.linspace(0, len(good) - 1, _USUAL_SLICES).round().astype(int)]
        return chosen.round(-math.floor(math.log10(np.diff(levels).min() / 2)))

    def section_line(self, volume: Volume, average: float, n_points: int) -> Floats:
        """Two rows: the latitudes and longitudes of even steps along the section."""
        grid = volume.grid
        ends = _own_section(volume, average) if self.section is None else np.array(self.section)
        north = np.linspace(ends[0], ends[2], n_points)
        east = np.interp(np.linspace(0, 1, n_points), [0, 1], grid.unwrapped(ends[1::2]))
        if not grid.holds(north, east, np.full(n_points, grid.depth_km[0])).any():
            raise OptionError(
                f"`section` misses the map, which has the latitudes {grid.latitude[0]:.3f} to "
                f"{grid.latitude[-1]:.3f} and the longitudes {grid.longitude[0]:.3f} to "
                f"{grid.longitude[-1]:.3f}"
            )
        return np.array([north, east])


def _numbers(name: str, values: Any) -> tuple[float, ...] | None:
    if values is None:
        return None
    return tuple(number(name, v, -math.inf) for v in np.ravel(np.array(values, dtype=object)))


def _own_section(volume: Volume, average: float) -> Floats:
    """The ends of the straight line that crosses the most resolved rock and clear anomalies."""
    from scipy.ndimage import map_coordinates

    grid = volume.grid
    shown = volume.resolved if volume.resolved.any() else grid.inner()
    clarity = np.minimum(np.abs(volume.vpvs - average) / volume.std_error, _CLEAR)
    worth = (shown * (1 + clarity)).reshape(grid.shape).sum(axis=0)
    # Places count in cells here. Each line runs through a column, in half cells to both sides.
    steps = np.arange(-2 * max(worth.shape), 2 * max(worth.shape) + 1) / 2
    angles = np.pi * np.arange(_N_HEADINGS) / _N_HEADINGS
    offsets = np.array([np.cos(angles), np.sin(angles)])[..., None] * steps
    lines = (np.array(np.nonzero(worth))[..., None, None] + offsets[:, None]).reshape(
        2, -1, len(steps)
    )
    crossed = map_coordinates(worth, lines, order=1)
    best = np.argmax(crossed.sum(axis=1))
    first, last = np.flatnonzero(crossed[best] > 0)[[0, -1]]
    north, east = (
        np.interp(cells[[first, last]], np.arange(len(axis)), axis)
        for cells, axis in zip(lines[:, best], (grid.latitude, grid.longitude), strict=True)
    )
    return np.array([north[0], east[0], north[1], east[1]])
