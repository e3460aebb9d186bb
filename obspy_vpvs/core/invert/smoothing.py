"""The penalised least-squares problem of one robust step, and the choice of its smoothing.

    T = B(Δ) c + e(source) + d(Δ) + noise

T is a travel time at the distance Δ, B holds the B-splines and c their coefficients. Real
residuals are not independent. The readings of one event or shot share its error e of origin time
and depth, and neighbouring receivers share their delays d. A fit that ignores this takes both for
structure, so both enter as random effects. Their sizes, and the weight λ of the penalty on the
curve's roughness, are those of the greatest restricted likelihood (REML).
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np
from scipy import sparse
from scipy.optimize import nnls

from obspy_vpvs.core.arrays import Floats, Ints, summing_matrix
from obspy_vpvs.core.invert.spline import Basis

_SMOOTHINGS = np.logspace(-20, 1, 85)
# Variances of the receivers' delays to try, over that of a single reading.
_DELAY_RATIOS = 0.01 * 10 ** (np.arange(11) / 2)


@dataclass(frozen=True)
class _Expected:
    """What delays to expect.

    Their correlation is exp(−(separation / length) ** power), with lengths as shares of the range.
    Only what no curve of falling slowness can follow shows that there are any, so their variance
    is held to ``most`` times that, and the bends of exact times stay structure.
    """

    shapes: tuple[tuple[float, int], ...]
    most: float
    evidence: float  # the gain in 2 ln(likelihood) that admits them


# Along a line the receivers stand close, and shared delays are the rule. Set on simulated lines.
_ON_A_LINE = _Expected(((0.05, 1), (0.2, 1), (0.025, 2), (0.05, 2), (0.1, 2), (0.2, 2)), 100.0, 0.0)
# Chance gives this evidence once in a hundred.
_BY_REGION = _Expected(((0.05, 1),), 3.0, 5.4)
# A reading keeps this share of that variance to itself, as no delays have quite the shapes above.
_LEAST_ALONE = 0.03
# Trials this far behind the best in 2 ln(likelihood) have no say.
_OUT_OF_RUNNING = 8.0


@dataclass(frozen=True)
class Equations:
    """The weighted least-squares problem for B-spline coefficients c, event terms eliminated.

    Its misfit is |root · c − target|² plus ``floor``, which no curve can remove.
    """

    root: Floats
    target: Floats
    floor: float
    total_weight: float
    whiten: Floats  # takes a change of the right-hand side to one of ``target``
    event_sums: sparse.csr_array
    event_shrink: Floats  # an event's term is this times its weighted sum of misfits


@dataclass(frozen=True)
class Delays:
    """The receivers' delays: their variance over a single reading's, and their correlation."""

    ratio: float = 0.0
    length: float = 1.0
    power: int = 1

    def shapes(self, basis: Basis) -> Floats:
        """B-spline coefficients of the delays from unit normal variables."""
        apart = np.abs(basis.centres[:, None] - basis.centres) / np.ptp(basis.knots)
        correlation = np.exp(-((apart / self.length) ** self.power)) + 1e-9 * np.eye(len(apart))
        return np.asarray(np.sqrt(self.ratio) * np.linalg.cholesky(correlation))


@dataclass(frozen=True)
class Smoothing:
    """One choice of roughness, λ and delays, with the alternatives to λ."""

    grading: int  # index into the basis's kinds of roughness
    strength: float
    delays: Delays
    freedom: float = np.nan
    variance: float = np.nan  # of a single reading
    cost: float = np.nan  # −2 ln(likelihood)
    freedoms: Floats = field(default_factory=lambda: np.zeros(0))
    strengths: Floats = field(default_factory=lambda: np.zeros(0))

    def with_freedom(self, freedom: float) -> "Smoothing":
        """With the λ that leaves about this many degrees of freedom."""
        nearest = np.argmin(np.abs(self.freedoms - freedom))
        return replace(self, strength=self.strengths[nearest], freedom=self.freedoms[nearest])


def event_stiffness(misfit: Floats, weight: Floats, event: Ints) -> float:
    """The readings' variance over the event terms', by one-way analysis of variance."""
    total = np.bincount(event, weight)
    n_events, n = np.count_nonzero(total), total.sum()
    if n_events < 2 or n - n_events < 10:
        return np.inf
    mean = np.bincount(event, weight * misfit) / np.maximum(total, 1e-300)
    within = weight @ np.square(misfit - mean[event]) / (n - n_events)
    between = total @ np.square(mean - total @ mean / n) / (n_events - 1)
    variance = (between - within) * (n_events - 1) / (n - total @ total / n)
    return float(max(within / variance, 1e-4)) if variance > 0 else np.inf


def normal_equations(
    design: sparse.csr_array,
    time: Floats,
    weight: Floats,
    event: Ints,
    stiffness: float,
    least_scale: float,
) -> Equations:
    """Reduce any number of readings to one equation for each B-spline."""
    by_event = summing_matrix(event, weight)
    sums, shrink = by_event @ design, 1 / (np.bincount(event, weight) + stiffness)
    gram = design.T @ design.multiply(weight[:, None]) - sums.T @ sums.multiply(shrink[:, None])
    right = design.T @ (weight * time) - sums.T @ (shrink * (by_event @ time))
    values, vectors = np.linalg.eigh(gram.toarray())
    seen = values > 1e-11 * values[-1]
    whiten = (vectors[:, seen] / np.sqrt(values[seen])).T
    target = whiten @ right
    misfit = time - design @ (whiten.T @ target)
    floor = weight @ misfit**2 - shrink @ np.square(by_event @ misfit)
    floor = max(floor, weight.sum() * least_scale**2)
    root = whiten * values[seen, None]
    return Equations(root, target, floor, weight.sum(), whiten, sums, shrink)


def best_smoothing(equations: Equations, basis: Basis, delays: Delays, grading: int) -> Smoothing:
    """The λ of the greatest restricted likelihood (REML), with all else given."""
    return next(_trials(equations, basis, grading, delays, [delays.ratio]))


def rank_smoothings(equations: Equations, basis: Basis, delays: Delays) -> list[Smoothing]:
    """The likely choices of λ and delays, the best first.

    The kind of roughness is chosen beforehand, with the ``delays`` found so far.
    """
    # Next to no smoothing: what is left is what no curve of falling slowness can follow.
    loose = Smoothing(0, _SMOOTHINGS[0] * equations.total_weight, Delays())
    unexplained = _least_misfit(equations, basis, loose)
    equations = replace(equations, floor=max(equations.floor, _LEAST_ALONE * unexplained))
    graded = [best_smoothing(equations, basis, delays, i) for i in range(len(basis.roughness))]
    grading = min(graded, key=lambda trial: trial.cost).grading
    trials = [best_smoothing(equations, basis, Delays(), grading)]
    expected = _ON_A_LINE if basis.is_line else _BY_REGION
    for shape in expected.shapes:
        least = np.inf
        for trial in _trials(equations, basis, grading, Delays(1.0, *shape), _DELAY_RATIOS):
            size = trial.delays.ratio * trial.variance * equations.total_weight
            least = min(least, trial.cost)
            if size > expected.most * unexplained or trial.cost > least + _OUT_OF_RUNNING:
                break
            trials.append(replace(trial, cost=trial.cost + expected.evidence))
    # The likelihood so far lets slowness rise, and such a curve can follow the delays.
    ranked: list[Smoothing] = []
    n = _freedom_left(equations, basis)
    for trial in sorted(trials, key=lambda trial: trial.cost):
        if ranked and trial.cost > min(one.cost for one in ranked) + _OUT_OF_RUNNING:
            break
        variance = max(_least_misfit(equations, basis, trial) / n, trial.variance)
        ranked.append(replace(trial, cost=trial.cost + n * np.log(variance / trial.variance)))
    return sorted(ranked, key=lambda trial: trial.cost)


def _freedom_left(equations: Equations, basis: Basis) -> float:
    return max(equations.total_weight - basis.coefficients.shape[1] + len(basis.roughness[0]), 1.0)


def _trials(
    equations: Equations, basis: Basis, grading: int, delays: Delays, ratios: Iterable[float]
) -> Iterator[Smoothing]:
    """For delays of this shape and each of these variances, the best λ."""
    roughness, shapes = basis.roughness[grading], replace(delays, ratio=1.0).shapes(basis)
    # Split the parameters into those that cost nothing and those of unit roughness.
    n_rough = len(roughness)
    _, stiffness, directions = np.linalg.svd(roughness)
    curves = equations.root @ basis.coefficients
    n_smooth = len(directions) - n_rough
    # What no smooth curve can explain, in axes along which the delays are independent.
    beyond_smooth = np.linalg.qr(curves @ directions[n_rough:].T, mode="complete")[0][
        :, n_smooth:
    ].T
    effect = beyond_smooth @ equations.root @ shapes
    size, axes = np.linalg.eigh(effect @ effect.T)
    rough = axes.T @ beyond_smooth @ curves @ (directions[:n_rough].T / stiffness)
    unexplained = axes.T @ beyond_smooth @ equations.target
    n = _freedom_left(equations, basis)
    strengths = _SMOOTHINGS * equations.total_weight

    for ratio in ratios:
        spread = np.sqrt(1 + ratio * np.abs(size))
        modes, gain, _ = np.linalg.svd(rough / spread[:, None], full_matrices=False)
        target = unexplained / spread
        signal = modes.T @ target
        floor = equations.floor + np.sum(np.square(target - modes @ signal))
        damping = 1 / (1 + gain**2 / strengths[:, None])
        misfit = floor + damping @ signal**2
        cost = n * np.log(misfit) - np.log(damping).sum(axis=1) + 2 * np.log(spread).sum()
        best, freedoms = np.argmin(cost), n_smooth + np.sum(1 - damping, axis=1)
        variance = misfit[best] / n
        # Counted so, curves with different numbers of segments compare in any unit of time.
        total = cost[best] - n * np.log(n) + (equations.total_weight - n) * np.log(variance)
        yield Smoothing(
            grading,
            strengths[best],
            replace(delays, ratio=ratio),
            freedoms[best],
            variance,
            total,
            freedoms,
            strengths,
        )


class Problem:
    """The equations with independent errors, and the penalty on roughness beneath them."""

    def __init__(self, equations: Equations, basis: Basis, smoothing: Smoothing) -> None:
        self._delays = smoothing.delays.shapes(basis)
        self._effect = equations.root @ self._delays
        covariance = np.eye(len(self._effect)) + self._effect @ self._effect.T
        self._decorrelate = np.linalg.inv(np.linalg.cholesky(covariance))
        self._equations, self._basis = equations, basis
        root = self._decorrelate @ equations.root @ basis.coefficients
        stacked = np.vstack(
            [root, np.sqrt(smoothing.strength) * basis.roughness[smoothing.grading]]
        )
        self._norms = np.maximum(np.linalg.norm(stacked, axis=0), 1e-300)
        self._q, self._r = np.linalg.qr(stacked / self._norms)

    def solve(self, targets: Floats) -> Floats:
        """The parameters for each column of ``targets``; only the times may be negative."""
        r, k = self._r, self._basis.n_segments
        reduced = self._q[: len(targets)].T @ self._decorrelate @ targets
        slopes = np.array([nnls(r[k:, k:], b, maxiter=100 * len(r))[0] for b in reduced[k:].T]).T
        times = np.linalg.lstsq(r[:k, :k], reduced[:k] - r[:k, k:] @ slopes, rcond=None)[0]
        return np.vstack([times, slopes]) / self._norms[:, None]

    def misfit(self, parameters: Floats) -> Floats:
        """The independent misfits that a curve leaves."""
        curve = self._equations.root @ self._basis.coefficients @ parameters
        return self._decorrelate @ (self._equations.target - curve)

    def delays(self, parameters: Floats) -> Floats:
        """B-spline coefficients of the likeliest delays about a fitted curve."""
        return self._delays @ ((self._decorrelate @ self._effect).T @ self.misfit(parameters))


def _least_misfit(equations: Equations, basis: Basis, smoothing: Smoothing) -> float:
    """The penalised sum of squares of the best curve whose slowness never rises."""
    problem = Problem(equations, basis, smoothing)
    parameters = problem.solve(equations.target[:, None])[:, 0]
    penalty = smoothing.strength * np.sum(
        np.square(basis.roughness[smoothing.grading] @ parameters)
    )
    return float(equations.floor + np.sum(np.square(problem.misfit(parameters))) + penalty)
