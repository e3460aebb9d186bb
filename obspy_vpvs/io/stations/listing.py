"""What the readers of station files share: gathering places, and making sense of heights."""

from collections.abc import Callable, Iterable
from math import isnan, nan

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.places import Place, aperture_km, cartesian_km
from obspy_vpvs.core.wording import counted, listed
from obspy_vpvs.io.tables.words import checked_place

M, KM, FEET = 0.001, 1.0, 0.0003048  # in km
OBSPY_UNKNOWN = 123456.0
# What programs write for a height that they do not know.
_MARKS = (OBSPY_UNKNOWN, -12345.0, 9999.0, -9999.0, 99999.0, -99999.0)
# The highest mountain, and the deepest trench or borehole.
_HIGHEST_KM, _DEEPEST_KM = 8.9, 12.3


class Listing:
    """Takes a file's stations as they come. ``notes`` holds what was skipped or assumed."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.notes: list[str] = []
        self.names: list[str] = []
        self.unit: float | None = M  # of the heights; None where the file does not say
        self._rows: list[tuple[float, ...]] = []

    def add(
        self,
        station: str,
        latitude: float,
        longitude: float,
        height: float = nan,
        *,
        network: str = "",
        burial: float = 0.0,
    ) -> None:
        """Add a station. ``height`` counts up from sea level, and ``burial`` down from there."""
        station, network = station.strip(), network.strip()
        if not station or isnan(latitude + longitude):
            raise ValueError("a station needs a name, a latitude and a longitude")
        checked_place(latitude, longitude, 0.0)
        self.names.append(f"{network}.{station}" if network and "." not in station else station)
        self._rows.append((latitude, longitude, height, 0.0 if burial in _MARKS else burial))

    def read_lines(self, take: Callable[[str], object], lines: Iterable[tuple[int, str]]) -> None:
        """Give ``take`` each numbered line. One at which it raises costs only itself."""
        skipped = []
        for number, line in lines:
            try:
                take(line)
            except (ValueError, IndexError, OverflowError):
                skipped.append(f"line {number} ({line.strip()[:60]!r})")
        if skipped:
            self.notes.append(f"skipped {counted(len(skipped), 'line')}: {listed(skipped)}")

    def error(self, line: int, problem: object) -> InputError:
        """An error that names the file and line."""
        return InputError(f"{self.name}, line {line}: {problem}")

    def stations(self) -> list[tuple[str, Place]]:
        """Each name with its place. Of several sensors at one spot, the shallowest stands."""
        latitude, longitude, height, burial = np.array(self._rows, dtype=float).reshape(-1, 4).T
        surface = cartesian_km(latitude, longitude, np.zeros(len(height)))
        stated = np.isfinite(height) & ~np.isin(np.abs(height), np.abs(_MARKS))
        unit = self._unit_of(height[stated], aperture_km(surface))
        depth_km = ((burial - height) * unit).round(9)
        sound = stated & (depth_km > -_HIGHEST_KM) & (depth_km < _DEEPEST_KM)
        depth_km = self._filled(depth_km, sound, height, surface)
        spots: dict[tuple[str, float, float], float] = {}
        rows = zip(self.names, latitude.tolist(), longitude.tolist(), strict=True)
        for spot, depth in zip(rows, depth_km.tolist(), strict=True):
            spots[spot] = min(depth, spots.get(spot, depth))
        return [(name, (north, east, depth)) for (name, north, east), depth in spots.items()]

    def _unit_of(self, height: Floats, across_km: float) -> float:
        """The stated unit, unless it is impossible; else the one in which the land looks real."""
        if not height.any():
            return self.unit or M
        size = np.abs(height[height != 0])
        if self.unit == KM and np.median(size) > _HIGHEST_KM:
            self.notes.append("the heights are too large for km, so are read as m")
            return M
        if self.unit is not None or np.quantile(size, 0.8, method="lower") > _HIGHEST_KM:
            return self.unit or M
        # No network is steeper than it is wide, and nobody gives heights in whole km.
        in_km = np.ptp(height[np.abs(height) < _DEEPEST_KM]) <= across_km and (height % 1).any()
        self.notes.append(
            f"the heights state no unit, and are read as {'km' if in_km else 'm'}, since they run "
            f"from {height.min():g} to {height.max():g}; in a table, name the column elevation_m "
            "or elevation_km"
        )
        return KM if in_km else M

    def _filled(self, depth_km: Floats, sound: Bools, height: Floats, surface: Floats) -> Floats:
        """A blank height is sea level, as for the locators; an impossible one is a neighbour's."""
        blank = np.isnan(height)
        if blank.all():
            self.notes.append("no heights are given, so all stations are put at sea level")
        elif names := list(dict.fromkeys(np.array(self.names)[blank])):
            self.notes.append(f"without a height, so put at sea level: {listed(names, 5)}")
        depth_km, wrong = np.where(sound, depth_km, 0.0), np.flatnonzero(~sound & ~blank)
        if len(wrong) and sound.any():
            from scipy.spatial import KDTree

            depth_km[wrong] = depth_km[sound][KDTree(surface[sound]).query(surface[wrong])[1]]
        if len(wrong):
            named = list(dict.fromkeys(_with_height(self.names[i], height[i]) for i in wrong))
            instead = "that of the nearest station" if sound.any() else "sea level"
            self.notes.append(f"impossible heights are replaced by {instead}: {listed(named, 5)}")
        return depth_km


def _with_height(name: str, height: float) -> str:
    mark = ", ObsPy's mark for an unknown height" * bool(height == OBSPY_UNKNOWN)
    return f"{name} ({height:g}{mark})"


def numbered_lines(text: str, comments: str | tuple[str, ...] = "#") -> list[tuple[int, str]]:
    """The lines that are neither empty nor comments, each with its number."""
    lines = enumerate(text.split("\n"), 1)
    return [(n, line) for n, line in lines if line.strip() and not line.startswith(comments)]
