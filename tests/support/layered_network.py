"""Picks of local earthquakes in known layers, from a ray tracer that is not the package's."""

import numpy as np
import pandas as pd
from support.uneven_network import rock_field

KM = 111.195
TOPS, VP, VPVS = (0.0, 4.0, 11.0), (4.8, 5.9, 6.4), (1.95, 1.68, 1.80)


def gradient(step_km=0.5):
    """Thin layers in which Vp rises and Vp/Vs falls smoothly, as options of `layered_catalog`."""
    tops = np.arange(0, 26, step_km)
    depth = tops + step_km / 2
    vp = 5.9 - 1.5 * np.exp(-depth / 3) + 0.035 * depth
    return {"tops": tops, "vp": vp, "vpvs": 1.70 + 0.25 * np.exp(-depth / 4)}


SLOW_LAYER = {"tops": (0, 4, 9, 13), "vp": (5.0, 6.1, 5.6, 6.5), "vpvs": (1.85, 1.70, 1.85, 1.75)}


def traced(tops, velocity, source, receiver, distance):
    """First arrivals, by bisection on the slowness and by the head waves' intercept times."""
    upper, lower = np.r_[-1e3, tops[1:]], np.r_[tops[1:], 1e3]
    slow = 1 / np.asarray(velocity)

    def between(one, other):
        low, high = np.minimum(one, other)[:, None], np.maximum(one, other)[:, None]
        return np.maximum(np.minimum(high, lower) - np.maximum(low, upper), 0)

    def offset_and_delay(thickness, p):
        vertical = np.sqrt(np.maximum(slow**2 - p[:, None] ** 2, 1e-30))
        return p * (thickness / vertical).sum(axis=1), (thickness * vertical).sum(axis=1)

    thickness = between(source, receiver)
    low, high = np.zeros(len(source)), np.where(thickness > 0, slow, np.inf).min(axis=1)
    for _ in range(40):
        p = (low + high) / 2
        beyond = offset_and_delay(thickness, p)[0] > distance
        low, high = np.where(beyond, low, p), np.where(beyond, p, high)
    time = low * distance + offset_and_delay(thickness, low)[1]
    for top, p in zip(tops[1:], slow[1:], strict=True):
        legs = between(source, top) + between(receiver, top)
        critical, delay = offset_and_delay(legs, np.full(len(source), p))
        exists = (np.maximum(source, receiver) < top) & (critical < distance)
        time = np.where(exists, np.minimum(time, p * distance + delay), time)
    return time


def layered_catalog(
    seed,
    n_events=600,
    n_stations=20,
    *,
    tops=TOPS,
    vp=VP,
    vpvs=VPVS,
    lateral=0.0,
    noise=1.0,
    borehole_km=0.0,
    swarms=False,
):
    """DataFrames of picks and of stations, and of the true hypocentres and delays.

    Events lie at 1-19 km within 50 km, under stations over 80 km at up to 1 km of elevation, with
    delays of 0.05 s (P) and 0.1 s (S). Picks scatter by 0.03 and 0.06 s, and 4% are 0.3-2 s off.
    The catalog's depths are off by 1.5 km. ``lateral`` is the scatter of each wave's velocity.
    With ``swarms`` the events lie within about 1 km of 15 places.
    """
    rng = np.random.default_rng(seed)
    sites = rng.uniform([-40, -40, -1], [40, 40, 0], (n_stations, 3))
    sites[::3, 2] += borehole_km
    place = rng.uniform([-25, -25, 1], [25, 25, 19], (n_events, 3))
    if swarms:
        place = place[np.arange(n_events) % 15] + rng.normal(0, 1.0, place.shape)
        place[:, 2] = np.abs(place[:, 2])
    delays, names = (
        rng.normal(0, [0.05, 0.1], (n_stations, 2)) * noise,
        np.char.mod("S%02d", range(n_stations)),
    )
    given = place + rng.normal(0, [0.7, 0.7, 1.5], place.shape)
    common, frames = rock_field(rng, lateral), []
    for wave, velocity in enumerate((np.array(vp), np.array(vp) / vpvs)):
        event, site = np.nonzero(rng.random((n_events, n_stations)) < (0.8, 0.6)[wave])
        ray, size = sites[site] - place[event], len(event)
        time = traced(
            np.array(tops), velocity, place[event, 2], sites[site, 2], np.hypot(*ray.T[:2])
        )
        if lateral:
            path = place[event] + (np.arange(6)[:, None, None] + 0.5) / 6 * ray
            time *= 1 + (0.87 * common(path) + 0.5 * rock_field(rng, lateral)(path)).mean(axis=0)
        blunder = (
            (rng.random(size) < 0.04) * rng.uniform(0.3, 2, size) * rng.choice([-1, 1, 1], size)
        )
        time += delays[site, wave] + noise * (rng.normal(0, (0.03, 0.06)[wave], size) + blunder)
        columns = {"event_id": event, "station": names[site], "phase": "PS"[wave]}
        columns["time"] = (1.6e9 + 1000 * event + time).round(3)
        frames.append(
            pd.DataFrame(columns | _degrees(given[event]) | {"depth_km": given[event, 2]})
        )
    stations = {"station": names, **_degrees(sites), "elevation": -1000 * sites[:, 2]}
    truth = pd.DataFrame(_degrees(place) | {"depth_km": place[:, 2]})
    return pd.concat(frames).sort_values("time"), pd.DataFrame(stations), truth, delays


def _degrees(km):
    return {"latitude": km[:, 1] / KM, "longitude": km[:, 0] / KM}
