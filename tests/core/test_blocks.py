"""Work in blocks, and the other shortcuts for large catalogs, give what the plain way gives."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.large_tables import picks_frame

from obspy_vpvs.core import arrays
from obspy_vpvs.core.arrays import end_to_end, group_matrix, group_quantile, rows_of
from obspy_vpvs.core.pairing import pair_picks
from obspy_vpvs.core.wadati.fit import METHODS, fit_each, fit_joint
from obspy_vpvs.core.wadati.start import _least_quartile, _sizes
from obspy_vpvs.io.catalogs.sources import read_picks


@pytest.fixture(scope="module")
def table():
    """With missing, repeated and simultaneous picks, and errors that only some picks state."""
    frame = picks_frame(0, 60).sample(frac=0.9, replace=True, random_state=0)
    errors = np.where(frame.event_id % 3, np.nan, 0.05)
    return read_picks(frame.assign(time=frame.time.str[:-2], uncertainty=errors))


def test_pairs_are_those_of_one_block(table, monkeypatch):
    whole, reasons = pair_picks(table)
    order = np.lexsort((whole.station, whole.s_time, whole.p_time, whole.event))
    assert (order == np.arange(len(whole))).all() and (np.diff(whole.p_time) == 0).any()
    monkeypatch.setattr(arrays, "BLOCK_ROWS", 100)
    np.testing.assert_equal(
        [vars(pair_picks(table)[0]), pair_picks(table)[1]], [vars(whole), reasons]
    )


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("fit", [fit_joint, fit_each])
def test_fits_are_those_of_one_block(table, monkeypatch, fit, method):
    pairs = pair_picks(table)[0]
    pairs = replace(pairs, event=2 * pairs.event)  # every other event has no pairs
    whole = fit(pairs, 120, method)
    monkeypatch.setattr(arrays, "BLOCK_ROWS", 50)
    in_blocks = fit(pairs, 120, method)
    assert in_blocks.flags == whole.flags
    for name in ("vpvs", "half_width", "origin_time", "origin_error", "residual", "weight"):
        np.testing.assert_allclose(getattr(in_blocks, name), getattr(whole, name), 0, 1e-6)


@given(st.integers(0, 999), st.integers(1, 300), st.floats(0, 1), st.booleans())
def test_group_quantiles_are_numpys(seed, n_groups, quantile, in_order):
    rng = np.random.default_rng(seed)
    values, group = rng.normal(size=200).round(1), rng.integers(0, n_groups, 200)
    group = np.sort(group) if in_order else group
    plain = [np.quantile(values[group == g], quantile) for g in np.unique(group)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(arrays, "BLOCK_ROWS", 16)
        found = group_quantile(values, group, n_groups, quantile)
    assert found[np.unique(group)] == pytest.approx(plain)


@pytest.mark.parametrize("n_columns", [3, 300])
def test_sums_by_row_and_column_whether_dense_or_sparse(n_columns):
    rng = np.random.default_rng(0)
    values, cells = rng.normal(size=50), (rng.integers(0, 9, 50), rng.integers(0, n_columns, 50))
    np.add.at(plain := np.zeros((9, n_columns)), cells, values)
    assert group_matrix(values, cells, plain.shape) @ np.eye(n_columns) == pytest.approx(plain)


def test_a_repeated_value_takes_no_memory_and_acts_as_a_column():
    ones, twos = np.broadcast_to(1.0, 3), np.broadcast_to(2.0, 2)
    assert end_to_end([ones, twos]).tolist() == [1, 1, 1, 2, 2]
    for column, length in (end_to_end([ones, ones]), 6), (rows_of(ones, ones > [0, 2, 0]), 2):
        assert (column.tolist(), column.strides) == ([1] * length, (0,))


@given(st.integers(0, 999), st.integers(1, 60))
def test_the_starting_slope_is_that_of_ranking_every_trial(seed, n_differences):
    rng = np.random.default_rng(seed)
    run, noise = rng.normal(size=(2, n_differences)).round(1)
    differences = [run, 1.7 * run + noise, *rng.uniform(0.5, 1, (2, n_differences))]
    trials = np.linspace(1, 3, 21)
    quartiles = [np.quantile(_sizes(trial, *differences), 0.25) for trial in trials]
    assert _least_quartile(trials, differences) == trials[np.argmin(quartiles)]
