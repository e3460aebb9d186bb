import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from obspy import Stream, read
from obspy.core.event import Pick, WaveformStreamID
from support.live_scoring import as_rows, read_span, recall
from support.live_synthetic import (
    EXAMPLE,
    START,
    assert_found,
    calls_of,
    events,
    packets,
    piece,
    record,
)

import obspy_vpvs as vpvs
from obspy_vpvs.io.phase_models import MODEL_NAMES

ONSETS = events(6, 17)
STATION = record("A", ONSETS, 25)


def test_calls_p_then_s_in_its_coda():
    calls = calls_of(packets(STATION))
    assert_found(calls, ONSETS)
    assert {call.seed_id for call in calls} == {"XX.A..HHZ"}


@pytest.mark.parametrize("rate", [40, 50, 200, 500])
def test_other_sampling_rates(rate):
    assert_found(calls_of(packets(record("A", ONSETS, 25, rate=rate))), ONSETS)


def test_the_example_gives_its_true_distances(example_data):
    calls = calls_of(packets(read(example_data / "live_example.mseed")))
    distances = [(c.seed_id.split(".")[1], c.distance_km) for c in calls if c.phase == "S"]
    assert len(calls) == 12 and len(distances) == 6
    for station, distance in distances:
        assert distance == pytest.approx(EXAMPLE["DISTANCES_KM"][station], abs=0.6)


def test_the_example_is_what_its_script_makes(example_data):
    stored, made = read(example_data / "live_example.mseed").sort(), EXAMPLE["example"]().sort()
    for one, other in zip(stored, made, strict=True):
        assert (one.id, one.stats.starttime) == (other.id, other.stats.starttime)
        assert np.abs(one.data - other.data).max() <= 1


def test_distance_follows_the_velocities():
    p, s = calls_of(STATION, vp=5.0, vpvs=2.0)[:2]
    assert (p.s_minus_p_s, p.distance_km) == (None, None)
    assert s.s_minus_p_s == pytest.approx(s.time - p.time)
    # 10 km takes 2 s at 5 km/s, and 4 s at 2.5 km/s.
    assert s.distance_km == pytest.approx(10.0, abs=0.3)


def test_only_the_first_s_soon_after_a_p_is_paired():
    onsets = [(5, "S"), (15, "P"), (18, "S"), (30, "S"), (40, "P"), (48, "S")]
    calls = calls_of(record("A", onsets, 52), max_s_minus_p_s=5)
    assert_found(calls, onsets)
    assert [call.s_minus_p_s is not None for call in calls] == [0, 0, 1, 0, 0, 0]


def test_a_p_at_one_station_does_not_pair_with_an_s_at_another():
    stream = record("A", [(5, "P")], 12) + record("B", [(7, "S")], 12)
    calls = calls_of(packets(stream))
    assert [(call.phase, call.s_minus_p_s) for call in calls] == [("P", None), ("S", None)]


def _broken_station():
    """Components that start apart, with a gap on one and NaNs on another."""
    z, north, east = record("A", events(6, 17, 29), 35)
    east.data = east.data.astype(float)
    east.data[2400:2410] = np.nan
    return [[piece(z, 0, 1100), piece(z, 1150, 3500)], [piece(north, 37, 3500)], [east]]


BROKEN = _broken_station()


@settings(max_examples=40)
@given(st.lists(st.lists(st.integers(1, 3499), max_size=30), min_size=3, max_size=3), st.randoms())
def test_calls_are_the_same_however_the_data_is_cut_and_interleaved(cuts, random):
    queues = []
    for traces, places in zip(BROKEN, cuts, strict=True):
        queues.append([])
        for trace in traces:
            edges = sorted({0, len(trace), *(place % len(trace) for place in places)})
            queues[-1] += [piece(trace, *span) for span in zip(edges, edges[1:], strict=False)]
    turns = [number for number, queue in enumerate(queues) for _ in queue]
    random.shuffle(turns)
    whole = calls_of(trace for traces in BROKEN for trace in traces)
    assert_found(whole, events(6, 17, 29))
    assert calls_of(queues[number].pop(0) for number in turns) == whole


def test_packets_of_one_sample():
    short = STATION.slice(START + 3, START + 9.2)
    assert calls_of(packets(short, 0.01)) == calls_of(short) != []


@pytest.mark.filterwarnings("ignore:cua-avd")
@pytest.mark.parametrize("model", MODEL_NAMES)
def test_every_model_agrees_with_classify_picks(model):
    stream = record("A", events(4, 20, 45), 50).cutout(START + 12, START + 14)
    for trace in stream:
        trace.data = trace.data * 1e-8
    calls = calls_of(packets(stream, 0.7), model=model, units="m/s")
    picks = [Pick(time=c.time, waveform_id=WaveformStreamID(seed_string=c.seed_id)) for c in calls]
    stored = vpvs.classify_picks(stream, picks, model=model, units="m/s")
    assert len(calls) == 6 and all(call.phase for call in calls)
    assert [(c.time, c.phase, c.probability, c.method) for c in calls] == [
        (c.time, c.phase, c.probability, c.method) for c in stored
    ]


def test_a_call_is_out_within_one_and_a_half_seconds():
    classifier = vpvs.LiveClassifier()
    given_at = [
        p.stats.endtime - START for p in packets(STATION, 0.25) for _ in classifier.append(p)
    ]
    delays = np.array(given_at) - [time for time, _ in ONSETS]
    assert delays.min() > 0.9 and delays.max() < 1.5


def test_z12_and_co_located_sensors_are_each_called():
    other = STATION.copy()
    for trace, channel in zip(other, ["HNZ", "HN1", "HN2"], strict=True):
        trace.stats.channel = channel
    calls = calls_of(packets(STATION + other))
    for seed_id in ("XX.A..HHZ", "XX.A..HNZ"):
        assert_found([call for call in calls if call.seed_id == seed_id], ONSETS)


def test_traces_are_neither_changed_nor_kept():
    classifier, calls = vpvs.LiveClassifier(), []
    for trace in packets(STATION.copy()):
        before = trace.copy()
        calls += classifier.append(trace)
        assert trace == before
        trace.data[:] = 0
    assert calls == calls_of(STATION)


def test_a_clipped_onset_is_given_with_its_reason():
    clipped = STATION.copy()
    clipped[1].data = np.clip(clipped[1].data, -3900, -2900)
    assert [call.reason for call in calls_of(clipped)] == [None, "clipped"] * 2


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"vpvs": 1.0}, "vpvs must be a number above 1"),
        ({"vp": 6000}, "below 20"),
        ({"vp": "6"}, "vp must be a number"),
        ({"threshold": float("nan")}, "threshold"),
        ({"max_s_minus_p_s": 0}, "max_s_minus_p_s"),
        ({"model": "cua-av"}, "physical units"),
        ({"model": "best"}, "unknown model"),
        ({"inventory": 5}, "Inventory"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        vpvs.LiveClassifier(**options)


def test_what_is_no_waveform_is_refused_clearly():
    assert vpvs.LiveClassifier().append(Stream()) == []
    with pytest.raises(vpvs.InputError, match="expected a Stream of waveforms, not int"):
        vpvs.LiveClassifier().append(7)


def test_ridgecrest_picks_are_found_and_labelled(reference_data):
    stream, picks = read_span(reference_data, twelve=True)
    rows = as_rows(calls := calls_of(stream))
    assert len(rows) <= 3629
    assert recall(picks, rows, "P")[2] >= 0.82
    assert recall(picks, rows, "S")[2] >= 0.83
    result = vpvs.associate(calls)
    assert result.vpvs == pytest.approx(1.686, abs=0.01) and not result.flags
