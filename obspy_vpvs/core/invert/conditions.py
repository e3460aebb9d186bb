"""Where a curve breaks the method's conditions: shadow zones, triplications and gaps."""

from dataclasses import dataclass

import numpy as np

from obspy_vpvs.core.arrays import Bools, Floats, Ints
from obspy_vpvs.core.invert.curve_fit import CurveFit, least_scale
from obspy_vpvs.core.regression import robust_scale

SHADOW, TRIPLICATION, GAP = "shadow_zone", "triplication", "coverage_gap"

# A gap is wider than this share of the range, and than this many usual spacings.
_GAP_SHARE, _GAP_SPACINGS = 0.075, 5
_GROUPS = 60
# The least size of a group, and how far from its median it is taken. Small groups find a sharp
# step, large ones a faint one.
_SHADOW_GROUPS = ((5, 1.2), (8, 0.7), (14, 0.6))
_FIRST_BRANCH_SHARE = 0.2
# Groups of readings between the three that are tested for a delay.
_STRIDES = ((1, 1), (3, 1), (3, 3), (8, 8))
_SHADOW_SCATTERS = 2.0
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
    readings = fit.readings
    order = np.argsort(readings.distance, kind="stable")
    misfit = readings.time - fit.spline(readings.distance) - fit.event_term
    return readings.distance[order], misfit[order]


def find_shadow(fit: CurveFit) -> Finding | None:
    """The first place where times are later than any curve of falling slowness allows.

    On such a curve every point lies below the line through two earlier ones. Three groups of
    readings stand for the points, each taken at the edge of its scatter that favours the curve.
    """
    distance, misfit = _ordered_misfit(fit)
    scatter = local_scatter(fit)
    for least, caution in _SHADOW_GROUPS:
        groups = _groups(len(distance), least)
        edge = max(0.5 - caution / len(groups[0]) ** 0.5, 0.0)
        x = np.array([np.median(distance[group]) for group in groups])
        bounds = np.array([np.quantile(misfit[group], [edge, 1 - edge]) for group in groups])
        early, late = fit.spline(x) + bounds.T
        # Nearer its median, a group that holds later branches must not count as delayed.
        spread = np.maximum(scatter, _jumps(misfit, groups) * (edge > _FIRST_BRANCH_SHARE))
        if (trio := _first_delayed(x, early, late, _SHADOW_SCATTERS * spread)) is not None:
            rows = slice(groups[trio[0]][0], groups[trio[1]][-1] + 1)
            return _step_in(distance[rows], misfit[rows])
    return None


def _groups(count: int, least: int) -> list[Ints]:
    return np.array_split(np.arange(count), int(np.clip(count // least, 1, _GROUPS)))


def _jumps(misfit: Floats, groups: list[Ints]) -> Floats:
    """The scatter between neighbours within each group, about the group's own trend."""
    steps = [np.diff(misfit[group]) for group in groups]
    return np.array([robust_scale(step - np.median(step)) / 2**0.5 for step in steps])


def _first_delayed(
    x: Floats, early: Floats, late: Floats, allowance: Floats
) -> tuple[int, int] | None:
    """The first and last of three groups, of which the last comes too late."""
    for back, ahead in _STRIDES:
        b = np.arange(back, len(x) - ahead)
        b = b[x[b] > x[b - back]]
        a, c = b - back, b + ahead
        reach = (x[c] - x[b]) / (x[b] - x[a])
        delay = early[c] - late[b] - reach * (late[b] - early[a])
        delayed = delay > np.maximum(allowance[a], allowance[c]) * np.maximum((1 + reach) / 2, 1)
        if delayed.any():
            return int(a[delayed][0]), int(c[delayed][0])
    return None


def _step_in(distance: Floats, misfit: Floats) -> Finding:
    """The split at which an upward step best explains what a straight line does not."""
    x = distance - distance.mean()
    tamed = np.clip(misfit, *np.quantile(misfit, [0.1, 0.9]))
    left = tamed - tamed.mean() - x * (x @ tamed) / (x @ x)
    count = np.arange(len(x) - 1, 0, -1)
    pull, lever = (np.cumsum(values[::-1])[-2::-1] for values in (left, x))
    stiffness = count - count**2 / len(x) - lever**2 / (x @ x)
    score = np.where(np.diff(distance) > 0, pull / np.sqrt(np.maximum(stiffness, 1e-9)), -np.inf)
    split = int(np.argmax(score))
    return Finding(SHADOW, distance[split], distance[split + 1])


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
