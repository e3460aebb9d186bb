"""Station S−P terms: S = a(event) + b(block) P + c(station), solved robustly.

Without them a station on slow ground that joins or leaves the network moves the ratio.
"""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from obspy_vpvs.core.arrays import Floats, Ints, group_mean, group_quantile
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.regression import Lines, Points, lines_at
from obspy_vpvs.core.wadati.robust import reweighted, robust_joint, weights_for
from obspy_vpvs.core.wadati.solution import Solution

# The terms' prior spread, as a share of the usual S−P: wider than real terms, which are 2 to 4%.
# It sets their mean to zero and tames stations with a reading or two.
_PRIOR_TERM = 0.06
# The slope is solved along with the terms only if the P times that neither events nor stations
# explain spread this much more than the residuals. Else pick errors would set it.
_LEVERAGE_NEEDED = 4.0
_FROZEN = 1e6
_STEEPEST = 10.0
_MAX_STEPS = 30


@dataclass(frozen=True)
class TermModel:
    """A solution, with what each event contributes to it. Unknowns are the slopes, then terms."""

    slope: Floats  # for each block
    term: Floats  # for each station
    scale: Floats  # that decides what is an outlier
    lines: Lines
    information: Any  # events x unknowns, sparse: how each event ties its slope to each unknown
    score: Any  # events x unknowns, sparse: each event's pull on each unknown
    normal: Floats  # unknowns x unknowns, with the prior
    free_level: bool = False


def corrected(points: Points, station: Ints, term: Floats) -> Points:
    """The points with the terms taken off their S times."""
    return replace(points, y=points.y - term[station])


def constant_model(points: Points, station: Ints, n_stations: int, *, terms: bool) -> TermModel:
    """One slope for all events. ``points`` are on one line; without ``terms`` those stay zero."""
    plain = _on_a_line(points)
    term, slope = np.zeros(n_stations), plain.lines.slope
    start = TermModel(slope, term, plain.cutting_scale, plain.lines, None, None, np.empty(0), True)
    if terms:
        term = _median_terms(points, station, n_stations, float(slope[0]))
        better = _on_a_line(corrected(points, station, term))
        start = replace(
            start,
            term=term,
            scale=better.cutting_scale,
            lines=better.lines,
            free_level=_has_leverage(points, station, n_stations, better.lines),
        )
    return _refine(points, station, start, terms=terms)


def _on_a_line(points: Points) -> Solution:
    with np.errstate(invalid="ignore", over="ignore"):
        solution = robust_joint(points)
    slope = solution.lines.slope[0]
    if not 1 < slope < _STEEPEST or not np.any(solution.lines.precision * solution.lines.lever):
        raise InsufficientDataError(
            f"the P and S times agree on no Wadati line (slope {slope:.3g})"
        )
    return solution


def _median_terms(points: Points, station: Ints, n_stations: int, slope: float) -> Floats:
    """A start by Tukey's median polish: a large term makes all of a station's readings outliers."""
    paired = np.bincount(points.group)[points.group] > 1
    group, station = points.group[paired], station[paired]
    reduced = (points.y - slope * points.x)[paired]
    regular = np.bincount(station, minlength=n_stations) >= 3
    term = np.zeros(n_stations)
    for _ in range(4):
        intercept = group_quantile(reduced - term[station], group, points.n_groups)
        term = np.where(regular, group_quantile(reduced - intercept[group], station, n_stations), 0)
    return term


def block_terms(points: Points, station: Ints, constant: TermModel, block: Ints) -> Floats:
    """The terms when each block of events has its own slope, so that they absorb no real change.

    ``block`` numbers the events. The blocks' mean slope stays that of ``constant``.
    """
    n_blocks = int(block.max()) + 1
    start = replace(
        constant,
        slope=np.repeat(constant.slope, n_blocks),
        scale=np.repeat(constant.scale, n_blocks),
        free_level=False,
    )
    in_blocks = replace(points, line=block[points.group], n_lines=n_blocks)
    return _refine(in_blocks, station, start, terms=True).term


def _has_leverage(points: Points, station: Ints, n_stations: int, lines: Lines) -> bool:
    rest = points.x
    for _ in range(10):
        for group, size in ((points.group, points.n_groups), (station, n_stations)):
            rest = rest - group_mean(rest, lines.precision, group, size)[group]
    spread, misfit = (np.sum(lines.precision * v**2) for v in (rest, lines.residual))
    return bool(spread > _LEVERAGE_NEEDED**2 * misfit)


def _refine(points: Points, station: Ints, model: TermModel, *, terms: bool) -> TermModel:
    """Gauss-Newton steps under Tukey's weights, with the events' intercepts eliminated."""
    slope, term, residual = model.slope, model.term, model.lines.residual
    n_slopes, n_points = len(slope), len(points.x)
    rows = np.arange(n_points)
    events = sparse.csr_array(
        (np.ones(n_points), (points.group, rows)), (points.n_groups, n_points)
    )
    unit = model.scale[0] ** 2 if np.isfinite(model.scale[0]) else 1.0
    prior_s = _PRIOR_TERM * float(np.median(points.y - points.x))
    for _ in range(_MAX_STEPS):
        weight = weights_for(points, slope, residual, model.scale)
        shifted = corrected(points, station, term)
        residual = reweighted(shifted, slope, weight, residual).residual
        lines = lines_at(shifted, slope, weight)
        design = sparse.csr_array(
            (
                np.concatenate([lines.lever, np.ones(n_points)]),
                (np.tile(rows, 2), np.concatenate([points.line, n_slopes + station])),
            ),
            (n_points, n_slopes + len(term)),
        )
        weighted = sparse.diags_array(lines.precision) @ design
        by_event, totals = events @ weighted, events @ lines.precision
        shared = sparse.diags_array(1 / np.where(totals > 0, totals, np.inf)) @ by_event
        normal = (design.T @ weighted - by_event.T @ shared).toarray()
        stiffness = np.maximum(np.diag(normal)[:n_slopes], 1e-12)
        prior = unit / prior_s**2 if terms else _FROZEN * np.trace(normal[n_slopes:, n_slopes:])
        # The small ridge keeps a block without leverage where it is.
        normal += np.diag(
            np.r_[np.full(n_slopes, 1e-9 * stiffness.sum()), np.full(len(term), prior)]
        )
        if not model.free_level:
            share = stiffness / stiffness.sum()
            normal[:n_slopes, :n_slopes] += _FROZEN * stiffness.sum() * np.outer(share, share)
        pull = weighted.T @ lines.residual - prior * np.r_[np.zeros(n_slopes), term]
        step = np.linalg.solve(normal, pull)
        # Bounded, since the slope of a block of senseless picks would run away.
        slope, term = np.clip(slope + step[:n_slopes], 1.0, _STEEPEST), term + step[n_slopes:]
        residual = reweighted(corrected(points, station, term), slope, weight, residual).residual
        if max(np.abs(step[:n_slopes]).max(), np.abs(step[n_slopes:]).max() / prior_s) < 1e-5:
            break
    information = events @ (sparse.diags_array(lines.lever) @ weighted)
    score = events @ (sparse.diags_array(lines.residual) @ weighted)
    return TermModel(slope, term, model.scale, lines, information, score, normal, model.free_level)


def parameter_errors(points: Points, model: TermModel) -> Floats:
    """Standard errors of the slopes and terms, from the scatter of the events' pulls."""
    inverse = np.linalg.inv(model.normal)
    spread = (model.score.T @ model.score).toarray()
    return np.sqrt(np.maximum(np.einsum("ij,ij->i", inverse @ spread, inverse), 0)) / softness(
        points, model
    )


def softness(points: Points, model: TermModel) -> float:
    """How much less the reweighted fit resists a change than its weights suggest."""
    weight = weights_for(points, model.slope, model.lines.residual, model.scale)
    root = np.sqrt(weight)
    # For Tukey's weight w = (1 − u)², the slope of the influence is (1 − u)(1 − 5u).
    return max(float(np.sum(root * (5 * root - 4)) / np.sum(weight)), 0.2)
