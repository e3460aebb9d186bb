import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from obspy import Stream, Trace, read
from support.classify_synthetic import (
    START,
    both_picks,
    channel,
    counts,
    inventory_of,
    pick,
    stream_of,
    verdicts,
)

import obspy_vpvs as vpvs

OMEGA = 2 * np.pi * 1.3
INVENTORY = inventory_of(channel("HH" + letter) for letter in "ZNE")


def sinusoid(rate=100.0, seconds=120, **names):
    """Amplitudes of 2, 3 and 4 hundred thousand counts, with an offset."""
    wave = np.cos(OMEGA * np.arange(round(seconds * rate)) / rate)
    return stream_of((np.outer([2e5, 3e5, 4e5], wave) + 7e5).astype(np.int32), rate, **names)


@pytest.mark.parametrize(
    ("rate", "code", "letters", "units", "metres"),
    [
        (20.0, "BH", "ZNE", "M/S", 1.0),
        (100.0, "EH", "Z12", "nm/s", 1e-9),
        (200.0, "HN", "ZNE", "M/S**2", 1 / OMEGA),
        (500.0, "CH", "Z12", "cm/s**2", 0.01 / OMEGA),
    ],
)
def test_envelopes_of_a_sinusoid_are_analytic(rate, code, letters, units, metres):
    stream = sinusoid(rate, sensor=f"XX.STA..{code}", letters=letters)
    before = stream.copy()
    found = vpvs.envelopes(stream, inventory_of(channel(code + c, 1e5, units) for c in letters))
    expected = np.outer([2, np.sqrt((9 + 16) / 2)], [OMEGA, 1, 1 / OMEGA]).ravel() * metres
    assert [trace.data[-10:].max() for trace in found] == pytest.approx(expected, rel=0.035)
    assert [trace.stats.channel for trace in found] == [code + digit for digit in "456789"]
    assert [trace.stats.units for trace in found] == ["m/s**2", "m/s", "m"] * 2
    assert all((t.stats.starttime, t.stats.delta, len(t)) == (START, 1, 120) for t in found)
    assert stream == before


def test_a_sample_covers_the_whole_second_that_starts_at_its_time():
    motion = np.zeros((3, 1000))
    motion[:, 569] = 1
    velocity = vpvs.envelopes(stream_of(motion, start=START + 0.3))[1]
    assert (velocity.stats.starttime, velocity.stats.endtime) == (START + 1, START + 9)
    assert velocity.data[:4].max() == 0
    assert velocity.data.argmax() == 4


@settings(max_examples=15)
@given(st.lists(st.integers(1, 2499), max_size=4), st.integers(0, 30))
def test_touching_and_overlapping_traces_are_one(cuts, overlap):
    whole, edges = counts(), [0, *sorted(cuts), 2500]
    pieces = Stream()
    for first, end in zip(edges, edges[1:], strict=False):
        pieces += whole.slice(START + first / 100, START + (end - 1 + overlap) / 100)
    assert vpvs.envelopes(pieces[::-1]) == vpvs.envelopes(whole)


@pytest.mark.parametrize("masked", [False, True])
def test_a_gap_in_one_component_splits_the_envelopes(masked):
    stream = counts()
    stream = stream[:2] + stream[2:].cutout(START + 5.5, START + 7.5)
    found = vpvs.envelopes(stream.merge() if masked else stream).select(channel="HH7")
    assert [(t.stats.starttime - START, len(t)) for t in found] == [(0, 5), (8, 17)]


def test_a_gain_that_changes_is_followed():
    epochs = [channel("HH" + c, 1e5, end=START + 60) for c in "ZNE"]
    epochs += [channel("HH" + c, 4e5, start=START + 60) for c in "ZNE"]
    velocity = vpvs.envelopes(sinusoid(), inventory_of(epochs))[1].data
    assert [velocity[55], velocity[115]] == pytest.approx([2, 0.5], rel=0.01)


def test_co_located_sensors_stay_apart_and_what_lacks_something_is_named():
    stream = counts() + counts(200.0, sensor="XX.STA.10.HN") + counts(sensor="XX.STA..EH")[:1]
    with pytest.warns(vpvs.VpVsWarning) as caught:
        found = vpvs.envelopes(stream, INVENTORY)
    assert [str(warning.message) for warning in caught] == [
        "no envelopes for XX.STA..EH (missing_component)",
        "no sensitivity for XX.STA.10.HN: their envelopes are in counts",
    ]
    assert found.select(channel="HH?") == vpvs.envelopes(counts(), INVENTORY)
    assert [trace.stats.units for trace in found.select(location="10")] == ["counts"] * 6


def test_the_high_pass_can_be_raised():
    velocity = vpvs.envelopes(sinusoid(), highpass_hz=1.3)[1]
    assert velocity.data[-1] == pytest.approx(2e5 / np.sqrt(2), rel=0.01)


@pytest.mark.parametrize(
    ("stream", "options", "words"),
    [
        (Stream(), {}, "empty"),
        (counts()[:2], {}, "missing_component"),
        (counts(10.0), {}, "low_sampling_rate"),
        (counts().slice(START, START + 0.5), {}, "too_short"),
        (counts(), {"highpass_hz": 0}, "highpass_hz"),
        ("day.mseed", {}, "no such file"),
        (7, {}, "expected a Stream"),
    ],
)
def test_no_envelopes_is_an_error_with_its_cause(stream, options, words):
    with pytest.raises(vpvs.VpVsError, match=words):
        vpvs.envelopes(stream, **options)


def test_envelopes_are_classified_like_their_waveforms(tmp_path):
    direct = vpvs.classify_picks(counts(), both_picks(), INVENTORY, "cua-av")
    made = vpvs.envelopes(counts(), INVENTORY)
    made.write(str(tmp_path / "envelopes.mseed"), "MSEED")
    stored = read(str(tmp_path / "envelopes.mseed"))
    for calls in (
        vpvs.classify_picks(made, both_picks(), model="cua-av"),
        vpvs.classify_picks(stored, both_picks(), model="cua-av", units="m/s"),
        vpvs.classify_picks(tmp_path, both_picks(), model="cua-av", units="m/s"),
    ):
        assert verdicts(calls) == ["P", "S"]
        assert [c.probability for c in calls] == pytest.approx([c.probability for c in direct])
    with pytest.raises(vpvs.VpVsError, match="needs physical units"):
        vpvs.classify_picks(stored, both_picks(), model="cua-av")
    with pytest.raises(vpvs.VpVsError, match="needs waveforms"):
        vpvs.classify_picks(made, both_picks())


def test_a_users_own_envelopes_in_centimetres():
    header = {"network": "XX", "station": "STA", "starttime": START, "units": "cm/s**2"}
    own = [
        Trace(np.array(values), header | {"channel": code})
        for code, values in (("HN4", [10.0, 1.0, 0.0]), ("HN7", [1.0, 10.0, 1.0]))
    ]
    picks = [pick(seconds, "XX.STA..HNZ") for seconds in (0.4, 0.6, 2, 5)]
    calls = vpvs.classify_picks(own, picks, model="cua-a")
    assert verdicts(calls) == ["P", "S", "dead_channel", "too_short"]
    log_odds = 0.29 * (0.69 - 0.01) / ((0.15**2 + 0.13**2) / 2)
    assert calls[0].probability == pytest.approx(1 / (1 + np.exp(-log_odds)), abs=1e-12)
    assert verdicts(vpvs.classify_picks(own, picks[:1], model="cua-v")) == ["missing_component"]
