"""The station terms and the tests of change, against full design matrices and real refits."""

from dataclasses import replace

import numpy as np
import pytest
from support.uneven_network import uneven_table

from obspy_vpvs.core import arrays
from obspy_vpvs.core.monitor import change
from obspy_vpvs.core.monitor.bins import depth_bins
from obspy_vpvs.core.monitor.same_place import SamePlace
from obspy_vpvs.core.monitor.station_terms import corrected, normal_equations, parameter_errors
from obspy_vpvs.core.monitor.survey import Survey
from obspy_vpvs.core.pairing import pair_picks
from obspy_vpvs.core.regression import lines_at

N_EVENTS, N_STATIONS = 40, 8


@pytest.fixture(scope="module")
def pairs():
    return pair_picks(uneven_table(0, N_STATIONS, N_EVENTS, rock=0)[0])[0]


def columns(number, count):
    return (number[:, None] == np.arange(count)).astype(float)


def without_intercepts(design, event, precision):
    """The weighted design matrix, less all that an intercept for each event explains."""
    root = np.sqrt(precision)[:, None]
    intercepts = root * columns(event, N_EVENTS)
    return root * design - intercepts @ np.linalg.lstsq(intercepts, root * design, rcond=None)[0]


@pytest.mark.parametrize("cells_per_value", [0, 100], ids=["sparse", "dense"])
def test_normal_equations_are_those_of_the_whole_design_matrix(pairs, monkeypatch, cells_per_value):
    survey, rng = Survey.of(pairs, terms=True), np.random.default_rng(0)
    monkeypatch.setattr(arrays, "BLOCK_ROWS", 50)
    monkeypatch.setattr(arrays, "_SPARSE_FROM", cells_per_value)
    points, station = survey.points, survey.pairs.station
    points = replace(points, line=points.group % 3, n_lines=3)
    slope, term = np.array([1.7, 1.75, 1.8]), rng.normal(0, 0.1, N_STATIONS)
    weight = rng.random(len(station)) * (points.group != 5)
    lines = lines_at(corrected(points, station, term), slope, weight)
    design = np.c_[columns(points.line, 3) * lines.lever[:, None], columns(station, N_STATIONS)]
    design = without_intercepts(design, points.group, lines.precision)
    normal, score = normal_equations(points, station, slope, term, weight)
    assert normal == pytest.approx(design.T @ design, abs=1e-6)
    assert score == pytest.approx(design.T @ (np.sqrt(lines.precision) * lines.residual), abs=1e-6)


@pytest.mark.parametrize("cells_per_value", [0, 100], ids=["sparse", "dense"])
def test_contrasts_are_those_of_a_slope_for_each_set(pairs, monkeypatch, cells_per_value):
    monkeypatch.setattr(arrays, "_SPARSE_FROM", cells_per_value)
    survey = Survey.of(pairs, terms=True)
    event, lines = survey.pairs.event, survey.model.lines
    sets = [np.arange(10), np.arange(5, 30), np.arange(20, 40), np.arange(0, 40, 3)]
    common = np.c_[lines.lever, columns(survey.pairs.station, N_STATIONS)]
    own = np.column_stack([lines.lever * np.isin(event, events) for events in sets])
    common, own = (without_intercepts(part, event, lines.precision) for part in (common, own))
    own -= common @ np.linalg.lstsq(common, own, rcond=1e-9)[0]
    scores = columns(event, N_EVENTS).T @ (
        own * (np.sqrt(lines.precision) * lines.residual)[:, None]
    )
    expected = scores.sum(axis=0) / np.sqrt(np.sum(scores**2, axis=0))
    assert change.contrasts(survey.model, sets, 0)[0] == pytest.approx(expected, rel=0.15, abs=0.05)


def test_signs_are_even_and_follow_the_seed():
    signs = change.with_flipped_signs(lambda signs: signs, 51, 3)
    assert (signs == np.random.default_rng(3).choice([-1.0, 1.0], (51, change.N_RESAMPLES))).all()


def test_the_slopes_error_is_that_of_leaving_out_each_event(pairs):
    survey = Survey.of(pairs, terms=False)
    others = (Survey.of(pairs.take(pairs.event != e), terms=False) for e in range(N_EVENTS))
    jackknife = np.std([other.model.slope[0] for other in others]) * np.sqrt(N_EVENTS - 1)
    assert parameter_errors(survey.points, survey.model)[0] == pytest.approx(jackknife, rel=0.25)


@pytest.mark.parametrize(("fewest", "step_km"), [(20, 2), (100, 4), (200, 8)])
def test_depth_ranges_are_doubled_until_they_hold_enough_events(fewest, step_km):
    """There are 37.5 events in each km."""
    ranges = depth_bins(np.linspace(0, 15.99, 600), None, fewest)
    assert [bounds["top_km"] for bounds, _ in ranges] == list(range(0, 16, step_km))


def test_events_soon_after_each_other_are_no_burst_if_they_lie_far_apart(pairs):
    survey = Survey.of(pairs, terms=False)
    usual_km = 8 * np.median(pairs.s_minus_p)
    times = np.arange(N_EVENTS) // 2 * 1000.0
    for apart, n_bursts in (0.05, N_EVENTS // 2), (0.5, N_EVENTS):
        km = np.outer(np.arange(N_EVENTS) % 2, [apart * usual_km, 0, 0])
        assert (
            SamePlace.of(survey.pairs, survey.model.lines, km, times).by_burst.shape[0] == n_bursts
        )
