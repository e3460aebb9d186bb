"""Cubic splines of time against distance whose slope, the slowness, can be kept from rising.

The slope is a quadratic spline, and it never rises if its coefficients never do. So the
parameters are a time for each segment, each drop from one coefficient to the next, and the last
slope: "slowness never increases" becomes "no parameter but the times is negative".

Segments are not made to meet. Where branches cross is then as uncertain as the branches are, and
a shadow zone is a step between two segments.
"""

from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.interpolate import BSpline

from obspy_vpvs.core.arrays import Floats

_DEGREE = 3
_MAX_INTERVALS = 64
_READINGS_PER_INTERVAL = 2
_LONGEST_LINE = np.radians(10)
# The share of the knots spread evenly; the rest follow the readings.
_EVEN_SHARE = 0.7
# Velocity changes fastest at the top. So a curve that starts near the source has its knots
# crowded there, and may be smoothed less there, by one of these powers of distance.
_NEAR_SOURCE, _CROWDING, _GRADINGS = 0.2, 1.5, (0.0, 1.0, 2.0)


@dataclass(frozen=True)
class Basis:
    """The knots, the map from parameters to B-spline coefficients, and the roughness rows."""

    knots: Floats
    coefficients: Floats
    roughness: list[Floats]  # alternatives, which all leave the same curves free
    n_segments: int

    @property
    def is_line(self) -> bool:
        """Whether the curve is as short as a refraction line or a regional network."""
        return bool(self.knots[-1] < _LONGEST_LINE)

    @property
    def centres(self) -> Floats:
        """The distance at which each B-spline acts."""
        return (self.knots[1:-3] + self.knots[2:-2] + self.knots[3:-1]) / _DEGREE

    def design(self, distance: Floats) -> sparse.csr_array:
        """The sparse matrix of the B-splines at these distances."""
        return BSpline.design_matrix(distance, self.knots, _DEGREE)

    def spline(self, parameters: Floats) -> BSpline:
        """The curve of one set of parameters, or of each column of a matrix of them."""
        return BSpline(self.knots, self.coefficients @ parameters, _DEGREE)


def make_basis(distance: Floats, edges: Floats) -> Basis:
    """A basis that is smooth within each segment; at inner ``edges`` it may step and bend."""
    distinct = np.unique(distance)
    span = edges[-1] - edges[0]
    from_source = edges[0] < _NEAR_SOURCE * edges[-1]
    segments = []
    for start, end in zip(edges[:-1], edges[1:], strict=True):
        inside = distinct[(distinct >= start) & (distinct <= end)]
        count = min(_MAX_INTERVALS * (end - start) / span + 2, len(inside) / _READINGS_PER_INTERVAL)
        share = np.linspace(0, 1, max(int(count), 1) + 1)
        following = np.quantile(np.r_[start, inside, end], share)
        even = share**_CROWDING if from_source and start == edges[0] else share
        segment = _EVEN_SHARE * (start + even * (end - start)) + (1 - _EVEN_SHARE) * following
        segments.append(np.r_[start, segment[1:-1], end])
    knots = np.concatenate([edges[:1], *(np.r_[s[0], s] for s in segments)])
    knots = np.sort(np.r_[knots, edges[0], np.repeat(edges[-1], _DEGREE)])

    n_slopes = len(knots) - _DEGREE - 2
    run = (knots[_DEGREE + 1 : -1] - knots[1 : n_slopes + 1]) / _DEGREE / span
    rises = run[:, None] * np.triu(np.ones((n_slopes, n_slopes)))
    coefficients = np.ones((n_slopes + 1, n_slopes + 1))
    coefficients[:, 1:] = np.vstack([np.zeros(n_slopes), np.cumsum(rises, axis=0)])
    unit_knots = [segment / span for segment in segments]
    gradings = _GRADINGS if from_source else _GRADINGS[:1]
    roughness = [_roughness(unit_knots, n_slopes + 1, grading) for grading in gradings]
    for edge in edges[1:-1]:
        # A fourth knot splits the B-spline that peaks here, and the far half may step.
        row = int(np.searchsorted(knots, edge))
        knots = np.insert(knots, row, edge)
        coefficients = np.insert(coefficients, row, coefficients[row - 1], axis=0)
        coefficients = np.c_[np.arange(len(coefficients)) >= row, coefficients]
        roughness = [np.pad(rows, ((0, 0), (1, 0))) for rows in roughness]
    return Basis(knots, coefficients, roughness, len(segments))


def _roughness(segments: list[Floats], n_parameters: int, grading: float) -> Floats:
    """Rows whose squares sum to the integral of (distance ** grading · T‴)²."""
    blocks, column = [], 1
    for knots in segments:
        padded = np.r_[knots[0], knots, knots[-1]]
        rows = np.zeros((len(knots), n_parameters))
        rows[:, column : column + len(knots)] = np.diag(2 / (padded[2:] - padded[:-2]))
        column += len(knots) + 1  # the drop at a break goes free
        weight = (knots[1:] + knots[:-1]) ** grading / np.sqrt(np.diff(knots))
        blocks.append(np.diff(rows, axis=0) * weight[:, None])
    return np.vstack(blocks)
