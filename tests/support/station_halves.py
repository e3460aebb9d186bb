"""The test of an interval on real data: two random halves of the stations must agree."""

import numpy as np

from obspy_vpvs.core.pairing import pair_picks
from obspy_vpvs.core.wadati.estimate import joint_estimate
from obspy_vpvs.io.catalogs.sources import read_picks


def real_pairs(folder):
    """Each catalog with ten stations or more. NCSN's two regions are two catalogs."""
    paths = [path for path in sorted((folder / "catalogs").iterdir()) if path.name != "ncsn_pha"]
    paths += sorted((folder / "catalogs" / "ncsn_pha").glob("*.pha*"))
    for path in [*paths, *(folder / "waveforms" / "ridgecrest" / "continuous").glob("*.csv")]:
        pairs = pair_picks(read_picks(path))[0]
        if len(set(pairs.station)) >= 10:
            yield path.name, pairs


def halves_agreeing(pairs, n_splits, seed=1):
    """The share of splits in which the ratios differ by less than their intervals allow."""
    rng, stations, agree = np.random.default_rng(seed), np.unique(pairs.station), []
    for _ in range(n_splits):
        half = np.isin(pairs.station, rng.permutation(stations)[: len(stations) // 2])
        one, other = (joint_estimate(pairs.take(rows)) for rows in (half, ~half))
        if np.isfinite(allowed := np.hypot(one.half_width, other.half_width)):
            agree.append(abs(one.vpvs - other.vpvs) <= allowed)
    return np.mean(agree)
