"""The terms of events and paths, and the equations that remain once they are eliminated.

A swarm is a group of events less than a cell apart. Their rays to a station cross the same rock,
finer than any grid, and so share an error: the path's term. Without it a thousand such rays would
count as a thousand measurements. No term belongs to two swarms, so eliminating them is cheap, and
only nodes, mean and stations remain as unknowns.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import block_diag, csr_array
from scipy.spatial import KDTree

from obspy_vpvs.core.arrays import Bools, Floats, Ints, group_mean, group_sum

# These bound the memory that the normal matrix takes to build.
_PAIRS_AT_ONCE, _DENSE_ROWS_AT_ONCE = 40_000, 2000


def swarm_numbers(events_km: Floats, radius_km: float) -> Ints:
    """Each event's swarm, from rows of places. The most crowded gather their neighbours first."""
    tree = KDTree(events_km)
    crowd = tree.query_ball_point(events_km, radius_km / 2, return_length=True)
    swarm, count = np.full(len(events_km), -1), 0
    for centre in np.lexsort((*events_km.T, -crowd)):
        if swarm[centre] < 0:
            near = np.array(tree.query_ball_point(events_km[centre], radius_km))
            swarm[near[swarm[near] < 0]] = count
            count += 1
    return swarm


@dataclass(frozen=True)
class Swarms:
    """Each pair's swarm, event and path. Events and paths are numbered swarm by swarm."""

    swarm: Ints
    event: Ints
    path: Ints
    path_time_s: Floats  # the mean P travel time of each path
    pairs_in: list[Ints]  # the pairs of each swarm

    @classmethod
    def of(cls, swarm: Ints, event: Ints, station: Ints, time_s: Floats) -> "Swarms":
        """From arrays with a row for each pair."""
        event, path = (
            np.unique(swarm * (own.max() + 1) + own, return_inverse=True)[1]
            for own in (event, station)
        )
        path_time_s = group_mean(time_s, np.ones(len(path)), path, path.max() + 1)
        # A ray of no length must still leave its path's term a size.
        path_time_s = np.maximum(path_time_s, 0.01 * time_s.mean())
        pairs_in = np.split(np.argsort(swarm, kind="stable"), np.cumsum(np.bincount(swarm))[:-1])
        return cls(swarm, event, path, path_time_s, pairs_in)


@dataclass(frozen=True)
class Terms:
    """Weighted least squares for the terms alone, ready for any residuals.

    With the events' terms known, a path's term has the variance ``path_gain``. With the paths
    eliminated, the events' terms have the covariance D (1 + L Lᵀ) D, for the diagonal D of
    ``event_scale`` and the matrix L of ``lift``.
    """

    swarms: Swarms
    weight: Floats  # of each pair, in 1/s²
    path_gain: Floats
    event_scale: Floats
    lift: csr_array
    variance: Floats  # of the sum of each pair's two terms, in s²
    path_freedom: float  # how many paths' terms the data would determine, were all else known

    @classmethod
    def of(cls, swarms: Swarms, weight: Floats, rate_s: float) -> "Terms":
        """A path's term has the prior variance ``rate_s`` for each second of its travel time."""
        prior = rate_s * swarms.path_time_s
        gain = 1 / (group_sum(weight, swarms.path, len(prior)) + 1 / prior)
        total = group_sum(weight, swarms.event, swarms.event.max() + 1)
        scale = np.where(total > 0, total, np.inf) ** -0.5
        coupling = scale[swarms.event] * weight * np.sqrt(gain[swarms.path])
        lifts, widening, variance = [], [], np.empty(len(weight))
        for rows in swarms.pairs_in:
            event, path = (own - own.min() for own in (swarms.event[rows], swarms.path[rows]))
            block = np.zeros((event.max() + 1, path.max() + 1))
            np.add.at(block, (event, path), coupling[rows])
            of_events, singular, of_paths = np.linalg.svd(block, full_matrices=False)
            odds = singular**2 / np.maximum(1 - singular**2, 1e-12)
            lifts.append(of_events * np.sqrt(odds))
            widening.append(1 + odds @ of_paths**2)
            own_scale, own_gain = scale[swarms.event[rows]], gain[swarms.path[rows]]
            shared = ((of_events * singular * (1 + odds)) @ of_paths)[event, path]
            variance[rows] = (
                own_scale**2 * (1 + of_events**2 @ odds)[event]
                + own_gain * widening[-1][path]
                - 2 * own_scale * np.sqrt(own_gain) * shared
            )
        freedom = float(np.sum(1 - gain * np.concatenate(widening) / prior))
        return cls(swarms, weight, gain, scale, csr_array(block_diag(lifts)), variance, freedom)

    def split(self, residual_s: Floats) -> tuple[Floats, Floats]:
        """Each path's term, and what the terms leave of each pair's residual."""
        event, path, scale = self.swarms.event, self.swarms.path, self.event_scale
        left_s = residual_s - self._of_paths(residual_s)[path]
        score = scale * group_sum(self.weight * left_s, event, len(scale))
        left_s = residual_s - (scale * (score + self.lift @ (self.lift.T @ score)))[event]
        path_s = self._of_paths(left_s)
        return path_s, left_s - path_s[path]

    def _of_paths(self, residual_s: Floats) -> Floats:
        score = group_sum(self.weight * residual_s, self.swarms.path, len(self.path_gain))
        return self.path_gain * score

    def normal(self, design: csr_array, chosen: Bools) -> Floats:
        """The normal matrix of ``design`` (pairs x unknowns), from the swarms that are chosen."""
        normal = np.zeros((design.shape[1],) * 2)
        sizes = np.bincount(self.swarms.swarm) * chosen
        batch = np.where(chosen, (sizes.cumsum() - sizes) // _PAIRS_AT_ONCE, -1)
        for number in np.unique(batch[chosen]):
            self._add(normal, design, np.flatnonzero((batch == number)[self.swarms.swarm]))
        return normal

    def _add(self, normal: Floats, design: csr_array, rows: Ints) -> None:
        event, path, weight = self.swarms.event[rows], self.swarms.path[rows], self.weight[rows]
        n_events, n_paths, n_pairs = len(self.event_scale), len(self.path_gain), len(self.weight)
        root, scale = np.sqrt(self.path_gain[path]), self.event_scale[event]
        by_path = csr_array((weight * root, (path, rows)), (n_paths, n_pairs)) @ design
        by_pair = csr_array((np.sqrt(weight), (rows, rows)), (n_pairs, n_pairs)) @ design
        normal += (by_pair.T @ by_pair - by_path.T @ by_path).toarray().T
        by_event = csr_array((weight * scale, (event, rows)), (n_events, n_pairs)) @ design
        by_event -= csr_array((weight * scale * root, (event, path)), (n_events, n_paths)) @ by_path
        # An event's rays reach most nodes, so dense products are the faster here.
        for part in by_event, csr_array(self.lift.T) @ by_event:
            filled = np.flatnonzero(np.diff(part.indptr))
            for start in range(0, len(filled), _DENSE_ROWS_AT_ONCE):
                dense = part[filled[start : start + _DENSE_ROWS_AT_ONCE]].toarray()
                normal -= dense.T @ dense
