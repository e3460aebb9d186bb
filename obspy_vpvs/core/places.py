"""Places on the Earth, and finding a station among those listed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats
from obspy_vpvs.core.station_ids import matching_rows

Place = tuple[float, float, float]  # latitude, longitude, depth in km
NOWHERE: Place = (np.nan, np.nan, np.nan)

KM_PER_DEGREE = 111.19492664455873
EARTH_RADIUS_KM = 6371.0
# Two epochs of a station are one site if they lie within this share of the network's aperture,
# or differ by no more than coordinates of four decimals do.
_SAME_SITE, _ROUNDING_KM = 0.02, 0.02
_FEWEST_DISTANCES = 6


class Stations(list[tuple[str, Place]]):
    """The name and place of each station, and what the readers skipped or assumed."""

    notes: Sequence[str] = ()


def places(rows: Sequence[Place]) -> Floats:
    """Latitudes, longitudes and depths as three rows, also for no places."""
    return np.array(rows, dtype=float).reshape(-1, 3).T


def cartesian_km(latitude: Floats, longitude: Floats, depth_km: Floats) -> Floats:
    """Earth-centred positions on a sphere, one row each.

    >>> cartesian_km(np.zeros(1), np.zeros(1), np.array([71.0])).tolist()
    [[6300.0, 0.0, 0.0]]
    """
    north, east = np.radians(latitude), np.radians(longitude)
    unit = [np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    return np.stack(unit, axis=-1) * (EARTH_RADIUS_KM - depth_km)[:, None]


def is_known(positions_km: Floats) -> Bools:
    """Which rows are positions, not NaN."""
    return np.isfinite(positions_km.sum(axis=1))


def arc_km(north: Floats, east: Floats, other_north: Floats, other_east: Floats) -> Floats:
    """Distances along the surface.

    >>> round(float(arc_km(*np.array([0.0, 179.5, 0.0, -179.5]))), 3)
    111.195
    """
    a, b, turn = np.radians(north), np.radians(other_north), np.radians(other_east - east)
    haversine = np.sin((b - a) / 2) ** 2 + np.cos(a) * np.cos(b) * np.sin(turn / 2) ** 2
    return 2 * EARTH_RADIUS_KM * np.arcsin(np.sqrt(np.clip(haversine, 0, 1)))


def aperture_km(positions_km: Floats) -> float:
    """The width of the circle about the middle of the positions that holds four in five of them."""
    if not len(positions_km):
        return 0.0
    radius = np.linalg.norm(positions_km - np.median(positions_km, axis=0), axis=1)
    return 2 * float(np.quantile(radius, 0.8))


def station_places(names: Sequence[str], listed: Sequence[tuple[str, Place]]) -> Floats:
    """The `places` of the names; NaN for one that is not listed, or fits two different sites."""
    known = places([place for _, place in listed])
    found = matching_rows(names, [name for name, _ in listed])
    sites = np.c_[known, NOWHERE][:, [rows[-1] if rows else -1 for rows in found]]
    across = aperture_km(cartesian_km(*sites[:, np.isfinite(sites[0])]))
    for index, rows in enumerate(found):
        apart = arc_km(*known[:2, rows], *sites[:2, index]).max(initial=0)
        if apart > max(_SAME_SITE * across, _ROUNDING_KM):
            sites[:, index] = np.nan
    return sites


def site_from_distances(latitude: Floats, longitude: Floats, distance_km: Floats) -> Place:
    """Where a station must be, given its epicentral distances; NOWHERE if they do not tell."""
    known = np.isfinite(latitude + longitude + distance_km)
    if known.sum() < _FEWEST_DISTANCES:
        return NOWHERE
    epicentres = cartesian_km(latitude[known], longitude[known], np.zeros(known.sum()))
    cosines = np.cos(distance_km[known] / EARTH_RADIUS_KM)
    # The site's direction u has u · epicentre = R cos(distance) for each.
    site = np.linalg.lstsq(epicentres / EARTH_RADIUS_KM, cosines, rcond=None)[0]
    length = float(np.linalg.norm(site))
    chord = np.linalg.norm(epicentres - EARTH_RADIUS_KM * site / length, axis=1)
    misfit = np.std(chord - distance_km[known]) + abs(np.mean(chord - distance_km[known]))
    # Events along a line, or at one point, leave the side open.
    width = np.linalg.svd(epicentres - epicentres.mean(axis=0), compute_uv=False)[1]
    if not 10 * max(misfit, 0.1) < min(width, float(np.mean(chord))):
        return NOWHERE
    north, east = np.degrees([np.arcsin(site[2] / length), np.arctan2(site[1], site[0])])
    return float(north), float(east), 0.0


@dataclass(frozen=True)
class Plane:
    """Km east and north of a centre: true to 0.02% within 200 km, and beyond with `arc_km`."""

    axes: Floats  # rows: east, north and up, Earth-centred

    @classmethod
    def about(cls, latitude: Floats, longitude: Floats) -> "Plane":
        """The plane that touches the Earth amid these places."""
        up = np.nansum(cartesian_km(latitude, longitude, np.zeros(len(latitude))), axis=0)
        east = np.cross([0.0, 1e-12, 1.0], up)
        axes = np.array([east, np.cross(up, east), up])
        return cls(axes / np.linalg.norm(axes, axis=1, keepdims=True))

    def km(self, latitude: Floats, longitude: Floats, depth_km: Floats) -> Floats:
        """A row of east, north and depth for each place."""
        surface = cartesian_km(latitude, longitude, np.zeros(len(latitude)))
        return np.c_[surface @ self.axes[:2].T, depth_km]

    @staticmethod
    def arc_km(km: Floats, other_km: Floats) -> Floats:
        """Distances along the surface between rows of places on the plane."""
        ends = [one[:, :2] / EARTH_RADIUS_KM for one in (km, other_km)]
        up = [np.sqrt(np.maximum(1 - np.einsum("ij,ij->i", end, end), 0)) for end in ends]
        chord = np.hypot(np.hypot(*(ends[0] - ends[1]).T), up[0] - up[1])
        return np.asarray(2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(chord / 2, 1)))

    def degrees(self, km: Floats) -> Floats:
        """Rows of the latitudes and the longitudes."""
        flat = km[:, :2] / EARTH_RADIUS_KM
        x, y, z = (np.c_[flat, np.sqrt(np.maximum(1 - (flat**2).sum(axis=1), 0))] @ self.axes).T
        return np.degrees([np.arctan2(z, np.hypot(x, y)), np.arctan2(y, x)])


def depths_km(positions_km: Floats) -> Floats:
    """Of Earth-centred positions."""
    return np.asarray(EARTH_RADIUS_KM - np.linalg.norm(positions_km, axis=1))
