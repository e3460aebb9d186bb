"""What is expected of the rock and the stations before any ray is seen, and its fit to the data.

The ratio less its mean is a Gaussian field with the covariance

    σ² M(horizontal distance / L) M(vertical distance / H),   M(u) = (1 + √3 u) exp(−√3 u),

and the stations' terms are independent, of size c. The logarithms of σ, L, H and c climb the
marginal likelihood by Newton's steps with the average information (Gilmour, Thompson and Cullis,
1995). The unknowns are in the order: nodes, mean ratio, stations.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import inv
from scipy.spatial.distance import cdist

from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.places import cartesian_km
from obspy_vpvs.core.tomography.grid import Grid

# Vp/Vs varies by about this much within the crust. Sparse data leave σ near it, never at zero.
USUAL_SCATTER = 0.04
# The mean ratio is in effect free.
_MEAN_SCATTER = 0.5
# A little independent scatter keeps long lengths from making the covariance singular.
_NUGGET = 1e-3
_LOG_STEP = 1e-5


@dataclass(frozen=True)
class Blocks:
    """A symmetric matrix: the Kronecker product of two for the nodes, then a diagonal."""

    vertical: Floats
    horizontal: Floats
    others: Floats

    @property
    def _shape(self) -> tuple[int, int]:
        return len(self.vertical), len(self.horizontal)

    def inverse(self) -> "Blocks":
        return Blocks(inv(self.vertical), inv(self.horizontal), 1 / self.others)

    def times(self, vector: Floats) -> Floats:
        nodes, others = np.split(vector, [-len(self.others)])
        nodes = self.vertical @ nodes.reshape(self._shape) @ self.horizontal
        return np.r_[nodes.ravel(), self.others * others]

    def trace(self, matrix: Floats) -> float:
        """Of the product with a symmetric ``matrix``."""
        n = -len(self.others)
        levels = np.einsum("aibj,ij->ab", matrix[:n, :n].reshape(self._shape * 2), self.horizontal)
        return float(np.vdot(levels, self.vertical) + np.diag(matrix)[n:] @ self.others)

    def log_determinant(self) -> float:
        logs = [np.linalg.slogdet(part)[1] for part in (self.horizontal, self.vertical)]
        return float(np.dot(logs, self._shape) + np.log(self.others).sum())

    def added_to(self, matrix: Floats) -> Floats:
        n, total = -len(self.others), matrix.copy()
        total[:n, :n] += np.kron(self.vertical, self.horizontal)
        total[n:, n:] += np.diag(self.others)
        return total


@dataclass(frozen=True)
class Prior:
    """``sizes`` holds σ, L in km, H in km and c in s. Each is expected within a factor e of its
    ``guess``, and none may fall below its ``least``.
    """

    apart_km: Floats  # columns x columns
    depth_km: Floats
    n_stations: int
    sizes: Floats
    guess: Floats
    least: Floats

    @classmethod
    def first(cls, grid: Grid, n_stations: int, scatter_s: float) -> "Prior":
        """The start, from the grid's extent and the scatter about the Wadati line."""
        north, east, _ = grid.nodes()[:, : grid.size // len(grid.depth_km)]
        columns = cartesian_km(north, east, np.zeros(len(north)))
        apart_km = cdist(columns, columns)
        level_km = np.median(np.diff(grid.depth_km))
        least = np.array([0, 0.7 * grid.cell_km, 0.7 * level_km, 0])
        guess = np.array([USUAL_SCATTER, apart_km.max() / 10, 2 * level_km, scatter_s])
        return cls(apart_km, grid.depth_km, n_stations, np.maximum(guess, least), guess, least)

    def covariance(self) -> Blocks:
        """Of the unknowns."""
        scatter, length_km, height_km, term_s = self.sizes
        lags = np.abs(self.depth_km - self.depth_km[:, None]) / height_km, self.apart_km / length_km
        vertical, horizontal = (_matern(lag) + _NUGGET * np.eye(len(lag)) for lag in lags)
        others = np.r_[_MEAN_SCATTER, np.full(self.n_stations, term_s)] ** 2
        return Blocks(scatter**2 * vertical, horizontal, others)

    def added_to(self, normal: Floats) -> Floats:
        """The posterior's precision, from the data's normal matrix."""
        return self.covariance().inverse().added_to(normal)

    def with_scatter(self, scatter: float) -> "Prior":
        """With another σ."""
        return replace(self, sizes=np.r_[scatter, self.sizes[1:]])

    def newton_step(self, solution: Floats, covariance: Floats) -> Floats:
        """The change of the sizes' logarithms, from the unknowns' posterior under this prior."""

        def misfit_and_gradient(prior: Prior) -> tuple[float, Floats]:
            precision = prior.covariance().inverse()
            gradient = precision.times(solution)
            squares = float(solution @ gradient) + precision.trace(covariance)
            return squares - precision.log_determinant(), gradient

        misfit, gradient = misfit_and_gradient(self)
        nudges = np.exp(_LOG_STEP * np.eye(len(self.sizes)))
        nudged = [misfit_and_gradient(replace(self, sizes=self.sizes * nudge)) for nudge in nudges]
        slope = np.array([misfit - other for other, _ in nudged]) / (2 * _LOG_STEP)
        slope += np.log(self.guess / self.sizes)
        gradient_changes = np.array([gradient - other for _, other in nudged]) / _LOG_STEP
        of_prior = self.covariance()
        learnt = np.array([of_prior.times(one) for one in gradient_changes])
        learnt -= gradient_changes @ covariance
        curvature = learnt @ gradient_changes.T / 2 + np.eye(len(slope))
        free = (slope > 0) | (self.sizes > self.least)
        step = np.zeros(len(slope))
        step[free] = np.linalg.solve(curvature[np.ix_(free, free)], slope[free])
        return step

    def moved(self, step: Floats) -> "Prior":
        """After a change of the sizes' logarithms."""
        return replace(self, sizes=np.maximum(self.sizes * np.exp(step), self.least))


def _matern(lag: Floats) -> Floats:
    return (1 + 3**0.5 * lag) * np.exp(-(3**0.5) * lag)
