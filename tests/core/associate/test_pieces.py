"""A search in pieces finds the events of one search of all picks."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest
from support.loose_picks import seconds, uneven_picks

import obspy_vpvs as vpvs
from obspy_vpvs.core.associate import pieces
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.pieces import HERE
from obspy_vpvs.core.associate.scales import Scales
from obspy_vpvs.core.associate.search import find_events
from obspy_vpvs.core.associate.votes import Candidates

SCALES = Scales(1.75, 4.0, 0.5, 0.3, 20.0)


def loose(every_s, n_events=300):
    frame = uneven_picks(0, n_events=n_events, every_s=every_s)[0]
    station = frame.station.factorize()[0]
    return LoosePicks(station, seconds(frame).to_numpy(), (frame.phase == "P").to_numpy())


def test_each_search_is_that_of_the_whole(monkeypatch):
    picks = loose(60)
    pairs, trials = Candidates.of(picks, SCALES), HERE.trials(picks, SCALES)
    events = find_events(pairs, SCALES, 3)
    monkeypatch.setattr(pieces, "PIECE_SIZE", 500)
    assert len(pieces._pieces(picks.time, SCALES)) > 5 and len(trials) > 200
    np.testing.assert_equal(vars(HERE.candidates(picks, SCALES)), vars(pairs))
    for found, whole in (
        (HERE.trials(picks, SCALES), trials),
        (HERE.events(pairs, SCALES, 3), events),
    ):
        np.testing.assert_equal([found.event, found.rows], [whole.event, whole.rows])
        np.testing.assert_allclose([found.time, found.support], [whole.time, whole.support], 1e-9)


def test_an_unbroken_swarm_loses_little_at_the_seams(monkeypatch):
    picks = loose(4, 1200)
    whole = HERE.trials(picks, SCALES)
    monkeypatch.setattr(pieces, "PIECE_SIZE", 500)
    found = HERE.trials(picks, SCALES)
    assert len(pieces._pieces(picks.time, SCALES)) > 2
    assert len(np.unique(found.rows)) == found.rows.size and (np.diff(found.time) >= 0).all()
    assert len(found) == pytest.approx(len(whole), rel=0.02)


def test_of_two_events_with_one_pick_the_stronger_stays():
    events = HERE.trials(loose(60, 20), SCALES)
    stronger = replace(events, support=events.support + 1).take(np.arange(len(events)) == 3)
    kept = pieces._undisputed(Events.joined([events, stronger]))
    assert np.flatnonzero(~kept).tolist() == [3]


def test_workers_and_pieces_change_nothing_in_the_result(monkeypatch):
    picks = uneven_picks(1, n_events=80)[0].drop(columns="event")
    whole = vpvs.associate(picks)
    monkeypatch.setattr(pieces, "PIECE_SIZE", 600)
    with ThreadPoolExecutor(2) as executor:
        shared = vpvs.associate(picks, executor=executor)
    assert str(shared) == str(whole) and shared.to_dataframe().equals(whole.to_dataframe())


@pytest.mark.parametrize("seed", range(5))
def test_repeats_are_those_of_looking_at_every_onset(seed):
    rng = np.random.default_rng(seed)
    picks = LoosePicks(rng.integers(0, 3, 80), rng.uniform(0, 20, 80), rng.random(80) < 0.5)
    probability, onsets = rng.random(80), []
    for row in sorted(range(80), key=lambda i: (picks.station[i], picks.is_p[i], picks.time[i])):
        last = onsets[-1][-1] if onsets else row
        alike = (picks.station[last], picks.is_p[last]) == (picks.station[row], picks.is_p[row])
        if not (onsets and alike and picks.time[row] - picks.time[last] <= 0.7):
            onsets.append([])
        onsets[-1].append(row)
    surest = {max(rows, key=probability.__getitem__) for rows in onsets}
    assert set(np.flatnonzero(~picks.repeats(probability, 0.7))) == surest
