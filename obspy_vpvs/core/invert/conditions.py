"""Where a curve breaks the method's conditions: shadow zones, triplications and gaps."""

from dataclasses import dataclass

import numpy as np
from scipy.ndimage import median_filter

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.invert.curve_fit import CurveFit, fit_curve, least_scale, with_error
from obspy_vpvs.core.regression import robust_scale

SHADOW, TRIPLICATION, GAP = "shadow_zone", "triplication", "coverage_gap"

# A gap is wider than this share of the range, and than this many usual spacings.
_GAP_SHARE, _GAP_SPACINGS = 0.075, 5
_GROUPS = 60
# A step is sought between the medians of so many readings, or of a group if that is more.
_LEAST_BESIDE_STEP = 3
# It must be this many standard errors. Delays can also change at once, as at a fault, so it must
# be this many times their whole scatter too. Both were set on simulated lines.
_STEP_ERRORS, _STEP_SCATTERS = 5.0, 2.5
# So much of the curve at least must have one branch, to show the scatter of a reading.
_QUIET_SHARE = 0.15
_BRANCH_WINDOW, _BRANCH_SCATTERS, _BRANCH_SIGNIFICANCE = 12, 8.0, 4.0
# A kink: slowness drops by this much more, and this many times faster, than on either side.
_KINK_DROP, _KINK_CONTRAST = 0.015, 3.0
_KINK_GRID, _KINK_HALF_WIDTHS = 400, (4, 10, 24)


@dataclass(frozen=True)
class Finding:
    """One broken condition, between two distances.

    ``unseen`` is a range of slowness, high to low, that no reading samples because of it.
    """

    code: str
    start: float
    end: float
    unseen: tuple[float, float] | None = None


def gap_width(distance: Floats) -> float:
    """The least stretch without readings that counts as a gap."""
    distinct = np.unique(distance)
    span = np.ptp(np.quantile(distinct, [0.02, 0.98]))
    return float(max(_GAP_SHARE * span, _GAP_SPACINGS * np.median(np.diff(distinct))))


def find_gaps(distance: Floats, width: float) -> list[tuple[float, float]]:
    """The stretches without readings."""
    distinct = np.unique(distance)
    return [(distinct[i], distinct[i + 1]) for i in np.flatnonzero(np.diff(distinct) > width)]


def local_scatter(fit: CurveFit) -> float:
    """The scatter between neighbouring readings, which a wrong curve does not inflate."""
    _, misfit = _ordered_misfit(fit)
    return max(robust_scale(np.diff(misfit)) / 2**0.5, least_scale(fit.spline(fit.edges)))


def _ordered_misfit(fit: CurveFit) -> tuple[Floats, Floats]:
    order = np.argsort(fit.readings.distance, kind="stable")
    return fit.readings.distance[order], fit.misfit[order]


def find_shadow(fit: CurveFit) -> Finding | None:
    """The greatest step to later times, if the errors that the readings show cannot explain it.

    The curve is fitted again with the step free, so that the step does not count as scatter.
    """
    distance, misfit = _ordered_misfit(fit)
    count = max(len(distance) // _GROUPS, _LEAST_BESIDE_STEP)
    if len(distance) < 2 * count:
        return None
    first = _greatest_step(distance, misfit, count)
    near, far = distance[first - 1], distance[first]
    if near in (distance[0], far) or far == distance[-1]:
        return None
    stepped = fit_curve(fit.readings, np.array([(near + far) / 2]))
    # Falling slowness keeps a curve below the line through two earlier points, also across a gap.
    before = distance[max(np.searchsorted(distance, near) - count // 2, 0)]
    reach = (far - near) / (near - before)
    step, error = with_error(stepped, lambda t: t(far) - t(near) - reach * (t(near) - t(before)))
    misfit = _ordered_misfit(stepped)[1]
    # A curve that rounds off a kink can step where its readings do not.
    step = min(step, step + misfit[distance == far].mean() - misfit[distance == near].mean())
    # Readings that go on along the first branch show the later ones to be a fold's.
    own = stepped.residual[np.argsort(fit.readings.distance, kind="stable")]
    early = np.minimum(own[first : first + 3 * count], 0)
    scatter = max(stepped.scatter, float(np.sqrt(2 * np.mean(early**2))))
    if step > max(_STEP_ERRORS * float(error), _STEP_SCATTERS * scatter):
        return Finding(SHADOW, near, far)
    return None


def _greatest_step(distance: Floats, misfit: Floats, count: int) -> int:
    """The first reading past the greatest rise of the running median."""
    level = median_filter(misfit, count, origin=-(count // 2))[: len(misfit) - count + 1]
    middle = int(np.argmax(level[count:] - level[:-count])) + count
    # A median stays up for half a window to either side, so the readings there decide.
    half = (level[middle] + level[middle - count]) / 2
    rows = np.arange(middle - count, middle + count)
    early = np.cumsum(np.clip(half - misfit[rows], *np.array([-1, 1]) * (level[middle] - half)))
    return int(rows[1:][np.argmax(np.where(np.diff(distance[rows]) > 0, early[:-1], -np.inf))])


def _groups(count: int, least: int) -> list[Ints]:
    return np.array_split(np.arange(count), int(np.clip(count // least, 1, _GROUPS)))


def _jumps(misfit: Floats, groups: list[Ints]) -> Floats:
    """The scatter between neighbours within each group, about the group's own trend."""
    steps = [np.diff(misfit[group]) for group in groups]
    return np.array([robust_scale(step - np.median(step)) / 2**0.5 for step in steps])


def find_branches(fit: CurveFit) -> tuple[list[tuple[float, float]], float]:
    """The ranges in which neighbouring times jump between branches, and the scatter elsewhere."""
    distance, misfit = _ordered_misfit(fit)
    windows = _groups(len(distance), _BRANCH_WINDOW)
    jumps = _jumps(misfit, windows)
    # The quietest windows are so partly by chance, so all that are like them are pooled.
    calm = jumps[jumps <= 3 * np.quantile(jumps, _QUIET_SHARE)]
    quiet = max(float(np.median(calm)), least_scale(fit.spline(fit.edges)))
    several = jumps > _BRANCH_SCATTERS * quiet
    # Bad picks jump too, but all along the curve, and fill a window or two only by chance.
    wild = np.abs(np.diff(misfit, prepend=misfit[0])) > _BRANCH_SCATTERS * quiet
    chance = np.mean([wild[windows[i]].mean() for i in np.flatnonzero(~several)])
    ranges = []
    for first, last in runs(several):
        rows = slice(windows[first][0], windows[last][-1] + 1)
        doubt = np.sqrt(chance * (1 - chance) * 2 / len(wild[rows]))
        if last > first and wild[rows].mean() > chance + _BRANCH_SIGNIFICANCE * doubt:
            ranges.append((distance[rows][0], distance[rows][-1]))
    return ranges, quiet


def find_kinks(fit: CurveFit) -> list[Finding]:
    """Sudden drops of slowness within a segment: the crossovers of triplications."""
    found = []
    for start, end in zip(fit.edges[:-1], fit.edges[1:], strict=True):
        grid = np.linspace(start, end, _KINK_GRID + 2)[1:-1]
        slowness = np.maximum(fit.spline(grid, 1), 1e-9)
        fall = -np.gradient(np.log(slowness))
        sudden = np.zeros(_KINK_GRID, dtype=bool)
        for half in _KINK_HALF_WIDTHS:
            for centre in range(half + 1, _KINK_GRID - half - 1, 2):
                inner = slice(centre - half, centre + half + 1)
                before = fall[max(centre - 3 * half, 0) : inner.start]
                after = fall[inner.stop : centre + 3 * half + 1]
                usual, here = max(before.mean(), after.mean()), fall[inner].mean()
                if here > _KINK_CONTRAST * usual and (here - usual) * 2 * half > _KINK_DROP:
                    sudden[inner] |= fall[inner] > usual + 0.1 * (fall[inner].max() - usual)
        for first, last in runs(sudden):
            first, last = max(first - 1, 0), min(last + 1, _KINK_GRID - 1)
            unseen = slowness[first], slowness[last]
            found.append(Finding(TRIPLICATION, grid[first], grid[last], unseen))
    return found


def runs(marked: Bools) -> list[tuple[int, int]]:
    """The first and last index of each run of True.

    >>> runs(np.array([True, True, False, True]))
    [(0, 1), (3, 3)]
    """
    edges = np.flatnonzero(np.diff(np.r_[False, marked, False])).tolist()
    return [(first, after - 1) for first, after in zip(edges[::2], edges[1::2], strict=True)]


def merged(findings: list[Finding]) -> list[Finding]:
    """The findings by distance, with overlapping ones of one kind as one."""
    result: list[Finding] = []
    for finding in sorted(findings, key=lambda finding: (finding.code, finding.start)):
        start, end = finding.start, finding.end
        if result and result[-1].code == finding.code and start <= result[-1].end:
            previous = result.pop()
            start, end = previous.start, max(previous.end, end)
        result.append(Finding(finding.code, start, end))
    return sorted(result, key=lambda finding: finding.start)
