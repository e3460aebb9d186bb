"""Places on the Earth, and finding a station among those listed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats

Place = tuple[float, float, float]  # latitude, longitude, depth in km
NOWHERE: Place = (np.nan, np.nan, np.nan)

KM_PER_DEGREE = 111.19492664455873
_EARTH_RADIUS_KM = 6371.0
_SAME_SITE_KM = 1.0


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
    return np.stack(unit, axis=-1) * (_EARTH_RADIUS_KM - depth_km)[:, None]


def is_known(positions_km: Floats) -> Bools:
    """Which rows are positions, not NaN."""
    return np.isfinite(positions_km.sum(axis=1))


def station_places(names: Sequence[str], listed: Iterable[tuple[str, Place]]) -> Floats:
    """The `places` of the names; NaN for one that is not listed, or fits two different sites.

    NET.STA on either side also answers to NETSTA and, failing that, to STA.
    """
    exact, by_code = defaultdict(list), defaultdict(list)
    for name, place in listed:
        exact[name.upper().replace(".", "")].append(place)
        by_code[name.upper().rpartition(".")[2]].append(place)
    matched = [NOWHERE] * len(names)
    for row, name in enumerate(map(str.upper, names)):
        # A name with a network may fall back on a bare code, but never on another network's.
        fallback = exact if "." in name else by_code
        found = exact.get(name.replace(".", "")) or fallback.get(name.rpartition(".")[2])
        if found:
            sites = cartesian_km(*places(found))
            if np.linalg.norm(sites - sites[-1], axis=1).max() < _SAME_SITE_KM:
                matched[row] = found[-1]
    return places(matched)
