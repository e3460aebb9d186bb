"""Each fault strikes between two events, on data whose offset and swell make any splice a step."""

import gc
import logging
import tracemalloc

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from obspy import Trace
from support.live_synthetic import (
    START,
    assert_alike,
    assert_found,
    calls_of,
    events,
    packets,
    piece,
    record,
)

import obspy_vpvs as vpvs
from obspy_vpvs.live import faults
from obspy_vpvs.live.detection import sensor

ONSETS = events(6, 50)


def swelling(station, onsets, seconds, **options):
    stream = record(station, onsets, seconds, **options)
    for trace in stream:
        trace.data += (3000 * np.sin(0.9 * trace.times())).astype(np.int32)
    return stream


STATION = swelling("A", ONSETS, 56)
NEIGHBOUR = record("B", events(24, 30), 56, seed=5)
NEIGHBOUR_CALLS = calls_of(NEIGHBOUR)


def second(trace):
    return round(trace.stats.starttime - START)


def shifted(traces, seconds):
    for trace in traces:
        trace.stats.starttime += seconds
    return traces


def run(traces, caplog, kind):
    """The faulty station's calls; the fault is logged, and the station beside it is untouched."""
    others = packets(NEIGHBOUR)
    mixed = [t for pair in zip(traces, others, strict=False) for t in pair]
    calls = calls_of(mixed + traces[len(others) :] + others[len(traces) :])
    assert [call for call in calls if call.seed_id == "XX.B..HHZ"] == NEIGHBOUR_CALLS
    assert "XX.B" not in caplog.text
    assert f": {kind} at " in caplog.text if kind else not caplog.text
    return [call for call in calls if call.seed_id != "XX.B..HHZ"]


@pytest.mark.parametrize("channels", ["ZNE", "Z", "E"])
@pytest.mark.parametrize("seconds", [1, 20])
def test_gap(channels, seconds, caplog):
    sent = [
        t for t in packets(STATION) if not (t.id[-1] in channels and 0 <= second(t) - 22 < seconds)
    ]
    assert_found(run(sent, caplog, "gap"), ONSETS)
    assert f"{seconds}.00 s missing" in caplog.text


def test_a_gap_of_one_sample(caplog):
    sent = [piece(t, 1, 100) if second(t) == 25 else t for t in packets(STATION)]
    assert_found(run(sent, caplog, "gap"), ONSETS)


def test_an_onset_in_a_gap_is_not_called_at_its_end():
    sent = [t for t in packets(STATION) if second(t) not in (49, 50, 51, 52)]
    assert_found(calls_of(sent), events(6))


@pytest.mark.parametrize("value", [np.nan, np.inf, 1e300, np.ma.masked])
def test_invalid_samples(value, caplog, recwarn):
    broken = STATION.copy()
    broken[0].data = (np.ma.array if value is np.ma.masked else np.array)(broken[0].data, float)
    broken[0].data[[2500, 2503, *range(2650, 2950)]] = value
    assert_found(run(packets(broken), caplog, "invalid_samples"), ONSETS)
    assert not recwarn


def test_duplicates_change_nothing(caplog):
    sent = [copy for trace in packets(STATION) for copy in (trace, trace)]
    assert run(sent, caplog, "duplicate") == calls_of(STATION)


@pytest.mark.parametrize("again_s", [1.0, 2.5, 56.0])
def test_data_sent_again_gives_no_call_twice(again_s):
    sent = packets(STATION.slice(None, START + 39.99)) + packets(STATION, again_s)
    assert calls_of(sent) == calls_of(STATION)


def test_overlaps_change_nothing(caplog):
    sent = [piece(t, max(0, low - 30), low + 100) for low in range(0, 5600, 100) for t in STATION]
    assert run(sent, caplog, "overlap") == calls_of(STATION)


def test_swapped_packets_are_put_in_order(caplog):
    sent = packets(STATION)
    for index in (15, 19, 150):
        sent[index], sent[index + 3] = sent[index + 3], sent[index]
    assert run(sent, caplog, "out_of_order") == calls_of(STATION)


def test_a_packet_too_late_is_dropped(caplog):
    sent = packets(STATION)
    sent.insert(148, sent.pop(75))
    assert_found(run(sent, caplog, "late"), ONSETS)


@pytest.mark.parametrize("jump", [0.3, 3600, -0.3, -2, -7, -15, -3600, -619315200])
def test_clock_jump(jump, caplog):
    sent = packets(STATION)
    shifted(sent[75:], jump)
    calls = run(sent, caplog, "gap" if jump > 0 else "clock_jump")
    assert_found(calls, events(6, 50 + jump))


@pytest.mark.parametrize("seconds", [1, 5])
@pytest.mark.parametrize("error", [1e8, -1e8])
def test_one_misdated_packet(error, seconds, caplog):
    sent = packets(STATION, seconds)
    shifted([sent[15 * 3 // seconds]], error)
    assert_found(run(sent, caplog, "gap"), ONSETS)


def test_s_is_not_paired_across_a_clock_jump():
    sent = packets(record("A", [(5, "P"), (15, "S")], 20))
    shifted(sent[27:], 4)
    calls = calls_of(sent)
    assert [(c.phase, c.s_minus_p_s) for c in calls] == [("P", None), ("S", None)]


def test_jitter_and_drift_are_no_faults(caplog):
    sent = packets(STATION)
    for trace in sent:
        trace.stats.starttime += 0.002 * second(trace) + 0.001 * (-1) ** second(trace)
    assert_found(run(sent, caplog, None), events(6, 50.1))


@pytest.mark.parametrize("rate", [50, 200])
def test_changed_sampling_rate(rate, caplog):
    later = swelling("A", events(25), 31, rate=rate, start=START + 25)
    sent = packets(STATION)[:75] + packets(later)
    assert_found(run(sent, caplog, "rate_change"), ONSETS)


def test_a_component_that_stops_and_comes_back(caplog):
    stream = record("A", events(6, 40, 100), 106)
    sent = [t for t in packets(stream) if not (t.id[-1] == "E" and 20 <= second(t) < 90)]
    assert_found(run(sent, caplog, "stopped"), events(6, 40, 100))
    assert "no data from XX.A..HHE" in caplog.text and caplog.text.count("one_horizontal") == 1


@pytest.mark.parametrize("late_s", [0, 5])
def test_a_horizontal_that_stays_away_is_done_without_until_it_is_back(late_s, monkeypatch):
    monkeypatch.setattr(sensor, "MAX_LAG_S", 70)
    stream = record("A", events(6, 40, 100, 150), 160)
    sent = [t for t in packets(stream) if not (t.id[-1] == "E" and 20 <= second(t) < 115)]
    sent.sort(key=lambda t: second(t) + late_s * (t.id[-1] == "E"))
    classifier = vpvs.LiveClassifier()
    given = [(second(t), call) for t in sent for call in classifier.append(t)]
    assert_found([call for _, call in given], events(6, 40, 100, 150))
    assert [at for at, _ in given[2:6]] == pytest.approx([91, 91, 101, 103], abs=1)
    assert_alike([call for _, call in given[6:]], calls_of(stream)[6:])
    assert given[-1][1].probability == pytest.approx(calls_of(stream)[-1].probability, abs=1e-4)


def test_a_sensor_with_one_horizontal_is_used_after_the_wait(monkeypatch, caplog):
    monkeypatch.setattr(sensor, "MAX_LAG_S", 70)
    sent = packets(record("A", events(6, 100), 106)[:2])
    sent = [t for t in sent if second(t) != 85]
    assert_found(run(sent, caplog, "one_horizontal"), events(6, 100))
    assert caplog.text.count("one_horizontal") == 1


@pytest.mark.parametrize("row", [1, 2])
@pytest.mark.parametrize("dead", ["zero", "offset", "faint"])
def test_a_dead_horizontal_is_done_without(dead, row, caplog):
    broken = STATION.copy()
    flicker = np.random.default_rng(0).uniform(size=5600) < 0.05
    broken[row].data[:] = {"zero": 0, "offset": 2**23, "faint": flicker}[dead]
    assert_found(run(packets(broken), caplog, "one_horizontal"), ONSETS)
    assert caplog.text.count("one_horizontal") == 1


@pytest.mark.parametrize("rows", [[0], [1, 2]])
def test_a_dead_vertical_or_two_dead_horizontals_give_no_call(rows, caplog):
    broken = STATION.copy()
    for row in rows:
        broken[row].data[:] = 0
    assert run(packets(broken), caplog, "flat") == []


def test_a_component_that_lags_loses_nothing():
    stream = record("A", events(6, 40, 100), 106)
    assert calls_of(sorted(packets(stream), key=lambda t: t.id)) == calls_of(stream) != []


def test_a_component_that_lags_beyond_the_bound_picks_up_what_is_left(monkeypatch):
    monkeypatch.setattr(sensor, "MAX_LAG_S", 20)
    sent = sorted(packets(STATION), key=lambda t: t.id[-1] == "E" and second(t) > 2)
    assert_found(calls_of(sent), events(50))


@pytest.mark.parametrize("value", [0, -(2**31)])
@pytest.mark.parametrize("first", [2000, 2004])
def test_a_component_that_holds_one_value(first, value, caplog):
    broken = STATION.copy()
    broken[1].data[first:3500] = value
    assert_found(run(packets(broken), caplog, "flat"), ONSETS)


def test_renamed_horizontals_are_taken_up(caplog):
    sent = packets(record("A", events(6, 100), 106))
    for trace in sent[60:]:
        trace.stats.channel = trace.stats.channel.replace("N", "1").replace("E", "2")
    assert_found(run(sent, caplog, "stopped"), events(6, 100))


@pytest.mark.parametrize(
    ("change", "kind"),
    [
        (lambda stream: (stream.pop(), stream.pop()), "missing_component"),
        (lambda stream: stream.pop(0), "missing_component"),
        (lambda stream: stream[0].stats.update({"channel": "HHU"}), "unknown_orientation"),
        (lambda stream: stream[0].decimate(2, no_filter=True), "mismatch"),
        (lambda stream: stream.decimate(10, no_filter=True), "unusable_rate"),
    ],
)
def test_a_sensor_that_can_give_no_calls_is_named(change, kind, caplog):
    stream = record("A", events(6), 70)
    change(stream)
    assert run(packets(stream), caplog, kind) == []
    assert len(caplog.messages) == (3 if kind == "unusable_rate" else 1)


def test_logs_and_empty_packets_are_passed_over():
    text = Trace(np.frombuffer(b"GPS lock lost", "S1"), {"channel": "LOG", "sampling_rate": 0})
    assert calls_of([text, piece(STATION[0], 0, 0), *STATION]) == calls_of(STATION)


def test_a_fault_that_goes_on_is_logged_once_a_minute(caplog, monkeypatch):
    log = faults.FaultLog()
    for now in range(130):
        monkeypatch.setattr(faults.time, "monotonic", lambda now=now: now)
        log.report("XX.A..HHZ", "gap", "1 s missing")
    assert log.counts["gap"] == 130
    assert len(caplog.messages) == 3 and "59 more" in caplog.messages[1]


NOISE = swelling("A", [], 40)
FAULT = st.tuples(
    st.sampled_from(["lose", "repeat", "delay", "misdate", "jump", "nan", "rate"]),
    st.integers(0, 59),
    # No whole packets: a packet misdated exactly into another's place cannot be told from it.
    st.sampled_from([-1e6 + 0.313, -30.171, -11.437, -4.053, -1.291, -0.007, 0.613, 2.029, 30.87]),
)


@settings(max_examples=60)
@given(st.lists(FAULT, max_size=8))
def test_no_mix_of_faults_raises_a_call_on_noise_or_blinds_the_station(chosen):
    sent = packets(NOISE.copy(), 2)
    for kind, number, seconds in chosen:
        index = number % len(sent)
        if kind == "lose":
            del sent[index]
        elif kind in ("repeat", "delay"):
            sent.insert(index + 7, sent[index].copy() if kind == "repeat" else sent.pop(index))
        elif kind in ("misdate", "jump"):
            shifted(sent[index : index + 1 if kind == "misdate" else None], seconds)
        elif kind == "nan":
            sent[index].data = np.where(np.arange(200) == 77, np.nan, sent[index].data)
        else:
            sent[index].stats.sampling_rate = 50
    later = START + 200
    calls = calls_of(sent + packets(record("A", events(12), 16, start=later), 2))
    assert_found(calls, events(12), later)


@pytest.mark.parametrize("fault", ["none", "stopped", "gappy", "misdated"])
def test_memory_stays_bounded(fault, monkeypatch):
    monkeypatch.setattr(sensor, "MAX_LAG_S", 100)
    monkeypatch.setattr(logging.getLogger("obspy_vpvs.live"), "disabled", True)
    minute, random = packets(record("A", events(6), 60), 5), np.random.default_rng(0)
    if fault != "none":
        minute = [t for t in minute if t.id[-1] != "E" and (fault != "gappy" or second(t) % 10)]
    classifier = vpvs.LiveClassifier()
    calls_of(STATION)

    def held_after(minutes):
        for _ in range(minutes):
            for trace in shifted(minute, 60):
                shifted([trace], random.uniform(-1e5, 1e5) if fault == "misdated" else 0)
                classifier.append(trace)
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        early, late = held_after(5), held_after(10)
    finally:
        tracemalloc.stop()
    # Ten minutes of one channel are 240 kB.
    assert late - early < 40_000
