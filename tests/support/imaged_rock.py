"""Picks in rock whose Vp/Vs is known at every point, from rays that are not the package's.

Vp rises linearly with depth, so that the rays are arcs of circles (Slotnick, 1936), or in steps.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
from support.layered_network import KM, TOPS, VP, traced
from support.same_network import START, Network
from support.uneven_network import rock_field

BACKGROUND, PEAK, BODY_KM = 1.73, 1.88, np.array([5.0, -4.0, 8.0])


def even(seed):
    return lambda km: np.full(km.shape[:-1], BACKGROUND)


def body(seed, radii_km=(8, 8, 4)):
    """A Gaussian body; the radii are its standard deviations."""
    lag = lambda km: (((km - BODY_KM) / radii_km) ** 2).sum(axis=-1)  # noqa: E731
    return lambda km: BACKGROUND + (PEAK - BACKGROUND) * np.exp(-lag(km) / 2)


def ball(seed):
    """The same ratio throughout a ball of 8 km radius, with a sharp edge."""
    return lambda km: np.where(np.linalg.norm(km - BODY_KM, axis=-1) < 8, PEAK, BACKGROUND)


def random(seed, length_km=8.0):
    """A field of 0.03, whose correlation is Gaussian."""
    field = rock_field(np.random.default_rng([seed, 1]), 0.03, length_km)
    return lambda km: BACKGROUND + field(km)


def rough(seed):
    """That field, with one of 0.03 that is finer than the grid."""
    coarse, fine = random(seed), rock_field(np.random.default_rng([seed, 2]), 0.03, 2.0)
    return lambda km: coarse(km) + fine(km)


def arcs(source, receiver, surface_vp, gradient, n_steps=24):
    """The middles of steps along each ray (steps x rays x 3, km), and the time that each takes."""
    offset = receiver[:, :2] - source[:, :2]
    distance = np.maximum(np.hypot(*offset.T), 1e-6)
    # Depths count from where the speed would be zero; the arcs' centres lie there.
    z0, z1 = (end[:, 2] + surface_vp / gradient for end in (source, receiver))
    centre = (distance**2 + z1**2 - z0**2) / (2 * distance)
    radius = np.hypot(centre, z0)
    # The time along an arc is the change of arsinh(tan(angle from the vertical)) / gradient.
    first, last = np.arcsinh(-centre / z0), np.arcsinh((distance - centre) / z1)
    turned = first + (np.arange(n_steps)[:, None] + 0.5) / n_steps * (last - first)
    along = (centre + radius * np.tanh(turned)) / distance
    depth = radius / np.cosh(turned) - surface_vp / gradient
    points = np.dstack([source[:, :2] + along[..., None] * offset, depth])
    return points, (last - first) / gradient / n_steps


def through_gradient(source, receiver):
    return arcs(source, receiver, 5.0, 0.08)


def through_layers(source, receiver, tops=TOPS, vp=VP, n_steps=24):
    """As `arcs`, for first arrivals through sharp layers, many of which are head waves."""
    offset, tops, vp = receiver - source, np.array(tops), np.array(vp)
    distance = np.hypot(*offset.T[:2])
    time, farther = (
        traced(tops, vp, source[:, 2], receiver[:, 2], distance + km) for km in (0, 1e-3)
    )
    slowness = (farther - time) / 1e-3
    along = np.isclose(slowness[:, None] * vp, 1, rtol=0, atol=1e-6) & (tops > source[:, 2:])
    turn = np.where(along.any(axis=1), along @ tops, source[:, 2])
    edges = np.r_[-1e3, tops[1:], 1e3]
    sine = np.minimum(slowness[:, None] * vp, 1 - 1e-12)
    points = np.empty((n_steps, len(time), 3))
    for i, ray in enumerate(np.c_[source[:, 2], turn, receiver[:, 2]]):
        down, up = np.clip(edges, *ray[:2]), np.clip(edges, ray[2], ray[1])[::-1]
        depth, tangent = np.r_[down, up], sine[i] / np.sqrt(1 - sine[i] ** 2)
        run = np.abs(np.diff(depth)) * np.r_[tangent, 0, tangent[::-1]]
        # Along the refractor, or along the flattest leg, the ray covers the rest of the distance.
        run[len(vp) if ray[1] > ray[0] else run.argmax()] += distance[i] - run.sum()
        step_s = np.hypot(run, np.diff(depth)) / np.r_[vp, 1 / slowness[i], vp[::-1]]
        when = (np.arange(n_steps) + 0.5) / n_steps * step_s.sum(), np.r_[0, step_s.cumsum()]
        share = np.interp(*when, np.r_[0, run.cumsum()]) / distance[i]
        points[:, i] = source[i] + share[:, None] * offset[i]
        points[:, i, 2] = np.interp(*when, depth)
    return points, time / n_steps


@dataclass(frozen=True)
class Simulation:
    network: Network
    rock: object
    events_km: np.ndarray

    def truth(self, nodes):
        km = [(node.longitude * KM, node.latitude * KM, node.depth_km) for node in nodes]
        return self.rock(np.reshape(km, (-1, 3)))

    def coverage(self, image):
        """The fraction of the resolved nodes whose interval holds the truth."""
        nodes = [node for node in image.nodes if node.resolved]
        low, high = np.reshape([node.ci95 for node in nodes], (-1, 2)).T
        truth = self.truth(nodes)
        return np.mean((low <= truth) & (truth <= high)) if nodes else np.nan

    def rms_at_events(self, image):
        nodes = [at_km(image, place) for place in self.events_km[:300]]
        return np.sqrt(np.mean(([node.vpvs for node in nodes] - self.truth(nodes)) ** 2))


def at_km(image, place):
    return image.at(place[1] / KM, place[0] / KM, place[2])


def simulate(
    seed,
    rock,
    n_events=1500,
    n_stations=30,
    *,
    swarms=0,
    off_km=0.0,
    rays=through_gradient,
    noise=1.0,
):
    """Events at 2-16 km within 50 km, under stations over 70 km at up to 1 km of elevation.

    Each has P and S at 78% of the stations. Those have delays of 0.05 s (P) and 0.1 s (S). Picks
    scatter by 0.03 and 0.06 s, and 4% are 0.3-2 s off. With ``swarms``, four in five events lie in
    so many. The catalog's places are off by ``off_km`` along each axis, as much together as singly.
    """
    rng, rock = np.random.default_rng(seed), rock(seed)
    sites = rng.uniform([-35, -35, -1], [35, 35, 0], (n_stations, 3))
    place = rng.uniform([-25, -25, 2], [25, 25, 16], (n_events, 3))
    group = np.arange(n_events)
    if swarms:
        group = np.where(rng.random(n_events) < 0.8, rng.integers(0, swarms, n_events), group)
        place = place[group] + rng.normal(0, 0.7, place.shape)
    given = place + sum(rng.normal(0, off_km / 2**0.5, place.shape)[i] for i in (group, ...))
    event, site = np.nonzero(rng.random((n_events, n_stations)) < 0.78)
    points, step_s = rays(place[event], sites[site])
    ratio_sum = sum(rock(step) for step in points)
    names, frames = np.char.mod("S%02d", range(n_stations)), []
    for phase, time, size in ("P", len(points) * step_s, 1), ("S", ratio_sum * step_s, 2):
        mispick = rng.uniform(0.3, 2, len(time)) * rng.choice([-1, 1, 1], len(time))
        errors = rng.normal(0, 0.03 * size, len(time)) + mispick * (rng.random(len(time)) < 0.04)
        time = time + rng.normal(0, 0.05 * size, n_stations)[site] + noise * errors
        columns = {"event_id": event, "station": names[site], "phase": phase}
        columns |= {"origin_time": START + 1000.0 * event, "travel_time": time.round(3)}
        frames.append(
            pd.DataFrame(columns | _degrees(given[event]) | {"depth_km": given[event, 2]})
        )
    stations = pd.DataFrame(
        {"station": names, **_degrees(sites), "elevation_m": -1000 * sites[:, 2]}
    )
    return Simulation(Network(pd.concat(frames, ignore_index=True), stations), rock, place)


def _degrees(km):
    return {"latitude": km[:, 1] / KM, "longitude": km[:, 0] / KM}
