"""Catalogs with a known Vp/Vs."""

import numpy as np

from obspy_vpvs.core.pairing import Pairs

TRUE_VPVS = 1.75


def simulated_pairs(
    rng, n_events, n_stations, *, mispicks=0.0, stated=1.0, event_scatter=0.0, vpvs=TRUE_VPVS
):
    """Pairs and true origin times. ``n_stations`` is a count or a (fewest, most) range.

    ``mispicks`` is the share of pairs with a P or S that is off by 0.5 to 5 s, mostly late.
    ``stated`` is the picks' stated error over their real one.
    """
    fewest, most = np.broadcast_to(n_stations, 2)
    event = np.repeat(np.arange(n_events), rng.integers(fewest, most + 1, n_events))
    size = len(event)
    origin = 1.6e9 + 1000.0 * np.arange(n_events)
    travel = np.hypot(rng.uniform(3, 90, size), 8) / 6
    ratio = vpvs + event_scatter * rng.standard_normal(n_events)
    p_error, s_error = rng.choice([0.025, 0.05, 0.1], size), rng.choice([0.05, 0.1, 0.2], size)
    p_time = origin[event] + travel + p_error * rng.standard_normal(size)
    s_time = origin[event] + ratio[event] * travel + s_error * rng.standard_normal(size)
    blunder = rng.uniform(0.5, 5, size) * rng.choice([-1, 1], size, p=[0.3, 0.7])
    blunder *= rng.random(size) < mispicks
    on_p = rng.random(size) < 0.4
    p_time, s_time = p_time + blunder * on_p, s_time + blunder * ~on_p
    rows = np.arange(size)
    pairs = Pairs(
        event,
        rows - np.searchsorted(event, event),
        2 * rows,
        2 * rows + 1,
        p_time,
        s_time,
        stated * p_error,
        stated * s_error,
        np.zeros(size, dtype=int),
        np.full(size, np.nan),
        [f"S{number}" for number in range(most)],
    )
    order = np.lexsort((p_time, event))
    return pairs.take(order[(s_time > p_time)[order]]), origin
