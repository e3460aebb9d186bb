import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.windows import sliding_windows

TIMES = st.lists(st.integers(0, 200), min_size=1, max_size=40).map(lambda t: np.array(t, float))


@given(TIMES, st.integers(1, 50))
def test_spans_end_to_end_hold_every_event_once(times, span):
    windows = sliding_windows(times, span=span)
    assert sorted(np.concatenate([w.events for w in windows])) == list(range(len(times)))
    for w in windows:
        assert ((w.start <= times[w.events]) & (times[w.events] < w.end)).all()
    assert len(windows[-1].events) > 0


@given(TIMES, st.integers(1, 10), st.integers(1, 10))
def test_counted_windows_are_full_and_miss_nothing(times, count, step):
    windows = sliding_windows(times, count=count, step=min(step, count))
    assert {len(w.events) for w in windows} == {min(count, len(times))}
    assert set(np.concatenate([w.events for w in windows])) == set(range(len(times)))


def test_an_event_without_a_time_is_in_no_window():
    (window,) = sliding_windows(np.array([3.0, np.nan, 1.0]), count=5)
    assert (window.start, window.end, window.events.tolist()) == (1.0, 3.0, [2, 0])


def test_a_tiny_step_is_refused():
    with pytest.raises(InputError, match="longer window or step"):
        sliding_windows(np.array([0.0, 1e9]), span=1.0)
