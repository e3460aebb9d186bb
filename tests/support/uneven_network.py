"""Networks with the errors that real ones have: delays, uneven rock, mispicks and swarms."""

import numpy as np

from obspy_vpvs.core.picks import EventTable, PickTable
from obspy_vpvs.core.places import KM_PER_DEGREE

START, SPAN, VPVS = 1.6e9, 400 * 86400.0, 1.73


def rock_field(rng, scatter, length_km=8.0, n_waves=60):
    """Vp/Vs less its mean at places in km: a Gaussian field of bodies some tens of km across."""
    waves = rng.normal(0, 1 / length_km, (3, n_waves))
    phase = rng.uniform(0, 2 * np.pi, n_waves)
    return lambda km: (
        scatter * (2 / n_waves) ** 0.5 * np.cos(np.float32(km @ waves + phase)).sum(-1)
    )


def sources(rng, n_events, layout):
    """Places in km, times as a share of the span, and each event's burst."""
    place = rng.uniform([-30, -30, 2], [30, 30, 14], (n_events, 3))
    when, burst = np.sort(rng.random(n_events)), np.arange(n_events)
    near = rng.normal(0, 0.7, (n_events, 3))
    eighth = rng.integers(0, 8, n_events)
    if layout in ("swarms", "bursts"):
        burst, when = eighth, rng.random(8)[eighth] * 0.98 + rng.exponential(0.003, n_events)
        place = place[eighth * (layout == "swarms")] + near
    elif layout == "cluster":
        place = place[0] + near
    elif layout == "clusters":
        place = place[eighth % 4] + near
    elif layout == "migrating":
        place = place[0] + when[:, None] * (place[1] - place[0]) + near
    elif layout == "front":
        place[:, 0] = 50 * when - 25 + 3 * near[:, 0]
    return place, when, burst, eighth % 4


def uneven_table(
    seed,
    n_stations=15,
    n_events=200,
    *,
    layout="scattered",
    delays_s=0.1,
    rock=0.03,
    come_and_go=False,
    burst_s=0.0,
    step=0.0,
    local=False,
):
    """A pick table, and the mean ratio of the rock that its rays cross.

    Stations over 100 km read 15-95% of the events each. Picks scatter by 0.04 s (P) and 0.08 s
    (S), 4% of S are blunders, and hypocentres are off by 0.5 km. The events of a burst share an
    error of ``burst_s`` at each station. Halfway, the ratio rises by ``step``: if ``local``, only
    for the first of four clusters.
    """
    rng = np.random.default_rng(seed)
    sites = np.c_[rng.uniform(-50, 50, (n_stations, 2)), np.zeros(n_stations)]
    place, when, burst, cluster = sources(rng, n_events, layout)
    reads = rng.random((n_events, n_stations)) < rng.uniform(0.15, 0.95, n_stations)
    if come_and_go:
        change, joins = rng.uniform(-0.2, 1.2, n_stations), rng.random(n_stations) < 0.5
        reads &= (change < 0) | (change > 1) | ((when[:, None] > change) == joins)
    event, site = np.nonzero(reads)
    size, ray = len(event), sites[site] - place[event]
    travel, anomaly = np.linalg.norm(ray, axis=1) / 6, np.zeros(size)
    if rock:
        along = (np.arange(6)[:, None, None] + 0.5) / 6
        anomaly = rock_field(rng, rock)(place[event] + along * ray).mean(axis=0)
    ratio = VPVS + anomaly + (step * (when > 0.5) * (cluster == 0 if local else 1))[event]
    late = rng.normal(0, delays_s, n_stations)[site]
    late += rng.normal(0, burst_s, (n_events, n_stations))[burst[event], site]
    late += (rng.random(size) < 0.04) * rng.uniform(-1, 3, size)
    p, s = travel + rng.normal(0, 0.04, size), ratio * travel + late + rng.normal(0, 0.08, size)
    east, north, depth = (place + rng.normal(0, 0.5, place.shape)).T
    origin, missing = START + when * SPAN, np.full(2 * size, np.nan)
    ids = [f"smi:local/event/{number}" for number in range(n_events)]
    table = PickTable(
        EventTable(ids, origin, north / KM_PER_DEGREE, east / KM_PER_DEGREE, depth),
        np.tile(event, 2),
        id=[f"smi:local/pick/{number}" for number in range(2 * size)],
        network=["XX"] * 2 * size,
        station=[f"S{number:02}" for number in site] * 2,
        phase=["P"] * size + ["S"] * size,
        time=np.tile(origin[event], 2) + np.r_[p, s],
        uncertainty=missing,
        weight=missing,
        distance_km=missing,
        probability=missing,
        mode=np.ones(2 * size, dtype=np.int8),
        rejected=np.zeros(2 * size, dtype=bool),
        associated=np.ones(2 * size, dtype=bool),
    )
    return table, VPVS + float(np.average(anomaly, weights=travel))
