"""Simulated clusters with a known Vp/Vs. Travel times and locations use none of the package."""

from dataclasses import dataclass, replace

import numpy as np
from support.layered_network import traced

from obspy_vpvs.core.insitu.estimate import Cluster
from obspy_vpvs.core.insitu.times import DifferentialTimes

KM_PER_DEGREE = 6371 * np.pi / 180


@dataclass(frozen=True)
class Scenario:
    """Distances are in km and errors in seconds."""

    vpvs: float = 1.75
    events: int = 40
    stations: int = 12
    size: tuple = (0.2, 0.2, 0.2)  # standard deviation of east, north and depth
    depth: float = 8.0
    station_range: tuple = (3.0, 30.0)
    azimuths: float = 360.0
    gradient: float = 0.0  # of Vp, per second; it bends the rays
    layers: tuple = ()  # tops, Vp and Vp/Vs, through which the rays are traced exactly
    neighbours: int | None = None  # None pairs every event with every other
    p_error: float = 0.004  # of one event at one station
    error_ratio: float = 1.75
    common_error: float = 0.002  # of one event at one station, the same in P and S
    pair_error: float = 0.001
    origin_error: float = 0.030
    uneven: bool = False  # stations differ in noise, and errors have long tails
    station_spread: float = 0.0  # of the ratio that each station sees
    skips: float = 0.03
    missing: float = 0.2
    rounding: float = 0.0
    locations: str = "true"  # or "noisy", "fitted", "fitted to P", "events only", "none"
    location_error: float = 0.1


@dataclass(frozen=True)
class Simulated:
    """dtp and dts have a row for each event pair and a column for each station; NaN is missing."""

    scenario: Scenario
    first: np.ndarray
    second: np.ndarray
    dtp: np.ndarray
    dts: np.ndarray
    events_km: np.ndarray
    stations_km: np.ndarray

    def cluster(self):
        both = np.isfinite(self.dtp + self.dts)
        pair, station = np.nonzero(both)
        times = DifferentialTimes(
            tuple(str(i + 1) for i in range(len(self.events_km))),
            tuple(f"ST{k:02d}" for k in range(len(self.stations_km))),
            self.first,
            self.second,
            pair,
            station,
            self.dtp[both],
            self.dts[both],
        ).take(np.ones(len(pair), dtype=bool))
        known = self.scenario.locations
        return Cluster(
            times,
            _earth_centred(self.events_km) + (np.nan if known == "none" else 0),
            _earth_centred(self.stations_km) + (np.nan if known in ("none", "events only") else 0),
        )

    def dt_text(self, first_id=1):
        lines = []
        for i, j, p_row, s_row in zip(self.first, self.second, self.dtp, self.dts, strict=True):
            lines.append(f"# {i + first_id} {j + first_id} 0.0\n")
            lines += [
                f"ST{k:02d} {dt:.5f} 0.90 {phase}\n"
                for phase, row in (("P", p_row), ("S", s_row))
                for k, dt in enumerate(row)
                if np.isfinite(dt)
            ]
        return "".join(lines)

    def reloc_text(self, first_id=1, cluster=1, year=2020):
        """Event i is on day i + 1 of the year, counted in months of 28 days."""
        return "".join(
            f"{i + first_id} {degrees(north, east)} {depth:.4f} 0 0 0 1 1 1 "
            f"{year + i // 336} {i // 28 % 12 + 1} {i % 28 + 1} "
            f"0 0 0.0 1.0 9 9 0 0 0.001 -9 {cluster}\n"
            for i, (east, north, depth) in enumerate(self.events_km)
        )

    def station_text(self):
        return "".join(
            f"ST{k:02d} {degrees(north, east)} 0\n"
            for k, (east, north, _) in enumerate(self.stations_km)
        )

    def write(self, folder):
        """Write dt.cc, hypoDD.reloc and station.dat, and return their paths."""
        texts = {
            "dt.cc": self.dt_text(),
            "hypoDD.reloc": self.reloc_text(),
            "station.dat": self.station_text(),
        }
        for name, text in texts.items():
            (folder / name).write_text(text)
        return [folder / name for name in texts]


def _earth_centred(km):
    """East, north and depth about the point where the equator meets the prime meridian."""
    east, north = km[:, :2].T / 6371
    unit = np.c_[np.cos(north) * np.cos(east), np.cos(north) * np.sin(east), np.sin(north)]
    return unit * (6371 - km[:, 2:])


def degrees(north, east):
    return f"{north / KM_PER_DEGREE:.7f} {east / KM_PER_DEGREE:.7f}"


def p_times(events, stations, gradient=0.0):
    """Exact times in a half space with Vp = 6 km/s at 8 km depth and a linear gradient."""
    distance = np.linalg.norm(events[:, None] - stations, axis=2)
    if not gradient:
        return distance / 6.0
    at_source, at_surface = 6.0 + gradient * (events[:, 2:] - 8), 6.0 - 8 * gradient
    return np.arccosh(1 + (gradient * distance) ** 2 / (2 * at_source * at_surface)) / gradient


def _layered_times(events, stations, layers, is_s):
    tops, vp, vpvs = map(np.array, layers)
    event, station = np.indices((len(events), len(stations))).reshape(2, -1)
    distance = np.hypot(*(events[event] - stations[station]).T[:2])
    time = traced(tops, vp / vpvs**is_s, events[event, 2], stations[station, 2], distance)
    return time.reshape(len(events), -1)


def simulate(seed, **changes):
    s, rng = Scenario(**changes), np.random.default_rng(seed)
    events = rng.normal(size=(s.events, 3)) * s.size + (0, 0, s.depth)
    azimuth = np.radians(rng.uniform(0, s.azimuths, s.stations))
    reach = rng.uniform(*s.station_range, s.stations)
    stations = np.stack([reach * np.sin(azimuth), reach * np.cos(azimuth), 0 * reach], axis=1)
    first, second = _pairs(events, s.neighbours)

    loudness = rng.lognormal(0, 0.5, s.stations) if s.uneven else 1.0

    def noise(rows, size):
        shape = (rows, s.stations)
        unit = rng.standard_t(4, shape) / np.sqrt(2) if s.uneven else rng.normal(size=shape)
        return size * loudness * unit

    travel = p_times(events, stations, s.gradient)
    shared = noise(s.events, s.common_error) + rng.normal(0, s.origin_error, (s.events, 1))
    seen_ratio = s.vpvs + rng.normal(0, s.station_spread, s.stations)
    phases = []
    for ratio, louder, period in ((1.0, 1.0, 0.1), (seen_ratio, s.error_ratio, 0.16)):
        time = ratio * travel
        if s.layers:
            time = _layered_times(events, stations, s.layers, is_s=bool(phases))
        time = time + shared + noise(s.events, louder * s.p_error)
        dt = time[first] - time[second] + noise(len(first), louder * s.pair_error)
        dt += period * (rng.random(dt.shape) < s.skips) * rng.choice([-1, 1], dt.shape)
        # Half of the gaps are an event's at a station, half a single pair's.
        absent = rng.random(time.shape) < s.missing / 4
        dt[absent[first] | absent[second] | (rng.random(dt.shape) < s.missing / 2)] = np.nan
        phases.append(np.round(dt / s.rounding) * s.rounding if s.rounding else dt)

    if s.locations == "noisy":
        events = events + rng.normal(0, s.location_error, events.shape)
    elif s.locations.startswith("fitted"):
        used = [(phases[0], 1.0)] + ([] if s.locations.endswith("P") else [(phases[1], 1.73)])
        events = _double_difference(events, stations, first, second, used, s.gradient)
    return Simulated(s, first, second, *phases, events, stations)


def _pairs(events, neighbours):
    if neighbours is None:
        return np.triu_indices(len(events), 1)
    distance = np.linalg.norm(events[:, None] - events, axis=2)
    linked = np.zeros(distance.shape, dtype=bool)
    np.put_along_axis(linked, np.argsort(distance)[:, 1 : neighbours + 1], True, axis=1)
    return np.nonzero(np.triu(linked | linked.T))


def _double_difference(events, stations, first, second, phases, gradient):
    """Locations fitted to the noisy times, as hypoDD would, with an assumed ratio of 1.73."""
    from scipy import sparse

    travel = p_times(events, stations, gradient)
    slopes = [(p_times(events + 1e-4 * e, stations, gradient) - travel) / 1e-4 for e in np.eye(3)]
    slopes, blocks, misfits = np.stack(slopes, axis=2), [], []
    for dt, ratio in phases:
        misfit = dt - ratio * (travel[first] - travel[second])
        centre = np.ma.median(np.ma.masked_invalid(misfit), axis=1).filled(0)[:, None]
        pair, station = np.nonzero(np.abs(misfit - centre) < 0.06)
        rows, block = np.repeat(np.arange(len(pair)), 4), 0
        for sign, event in ((1, first[pair]), (-1, second[pair])):
            values = sign * np.c_[slopes[event, station], np.full(len(pair), 1 / ratio)]
            columns = 4 * event[:, None] + np.arange(4)
            shape = (len(pair), 4 * len(events))
            block = block + sparse.csr_array((values.ravel(), (rows, columns.ravel())), shape)
        blocks.append(block)
        misfits.append(misfit[pair, station] / ratio)
    design = sparse.vstack(blocks)
    normal = (design.T @ design).toarray() + 1e-4 * np.eye(design.shape[1])
    shift = np.linalg.solve(normal, design.T @ np.concatenate(misfits)).reshape(-1, 4)[:, :3]
    return events + shift - shift.mean(axis=0)


def fault(seed, patch=1.72, n_events=500):
    """Events on a vertical plane of 8 by 3 km in rock of 1.72, with a patch at 1 to 3 km east.

    A pair's S times have the ratio of the rock at its middle.
    """
    sim = simulate(seed, events=2, stations=16, station_range=(5, 50))
    rng = np.random.default_rng(seed)
    events = rng.uniform([-4, -0.05, 6.5], [4, 0.05, 9.5], (n_events, 3))
    first, second = _pairs(events, 14)
    travel, middle = p_times(events, sim.stations_km), (events[first, 0] + events[second, 0]) / 2
    ratio = np.where(np.abs(middle - 2) < 1, patch, 1.72)[:, None]
    shared = rng.normal(0, 0.002, travel.shape) + rng.normal(0, 0.03, (n_events, 1))
    errors = [shared + rng.normal(0, size, travel.shape) for size in (0.002, 0.004)]
    dtp, dts = (
        factor * (travel[first] - travel[second]) + error[first] - error[second]
        for factor, error in zip((1, ratio), errors, strict=True)
    )
    return replace(sim, first=first, second=second, dtp=dtp, dts=dts, events_km=events)
