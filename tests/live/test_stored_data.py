"""`detect_phases` and the replay that uses it, against the live path and known onsets."""

import io
import json
import tracemalloc
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from obspy import Stream, read
from obspy.clients.filesystem.sds import Client
from support.blind_records import at_rate, iceland, with_calls
from support.live_synthetic import START, assert_found, calls_of, events, packets, piece, record

import obspy_vpvs as vpvs
from obspy_vpvs.live.detection.network import in_order
from obspy_vpvs.live.sources import files

# Onsets on both sides of a block's end, and a gap at one station.
STREAM = record("A", events(10, 198.5, 230), 240) + record(
    "B", events(12, 199.6), 240, seed=3
).cutout(START + 100, START + 110)
LIVE = in_order(calls_of(packets(STREAM, 3)))


def sped_up(stream, factor):
    """The same samples, as if all had happened this many times faster."""
    stream = stream.copy()
    for trace in stream:
        trace.stats.sampling_rate *= factor
    return stream


def test_a_stream_gives_the_live_calls_and_is_left_as_it_was(recwarn, caplog):
    before = STREAM.copy()
    calls = vpvs.detect_phases(STREAM)
    assert isinstance(calls, vpvs.PhaseCalls) and calls == LIVE and before == STREAM
    assert_found([c for c in calls if c.seed_id == "XX.A..HHZ"], events(10, 198.5, 230))
    assert [(p.time, p.phase_hint) for p in calls.to_picks()] == [(c.time, c.phase) for c in LIVE]
    assert not recwarn and caplog.text.count("XX.B..HHZ: gap at 2024-01-01T00:01:50") == 1


@settings(max_examples=10)
@given(
    st.lists(st.tuples(st.integers(0, 23_999), st.integers(1, 24_000)), max_size=3), st.randoms()
)
def test_the_order_of_traces_and_repeated_parts_change_nothing(repeats, random):
    whole = STREAM.select(station="A")
    traces = packets(whole, 70) + [piece(t, low, low + n) for t in whole for low, n in repeats]
    random.shuffle(traces)
    assert vpvs.detect_phases(traces) == [call for call in LIVE if call.seed_id == "XX.A..HHZ"]


def write_archive(root, stream=STREAM):
    for seed_id in {trace.id for trace in stream}:
        _, station, _, channel = seed_id.split(".")
        folder = root / "2024" / "XX" / station / f"{channel}.D"
        folder.mkdir(parents=True)
        stream.select(id=seed_id).write(str(folder / f"{seed_id}.D.2024.001"), "MSEED")
    (root / "README").write_text("no waveforms")
    return root


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("form", ["file", "buffer", "sac", "q", "archive", "client"])
def test_every_form_of_waveforms_gives_the_same_calls(form, tmp_path, monkeypatch):
    monkeypatch.setattr(files, "_PART_BYTES", 20_000)
    source = tmp_path
    if form in ("archive", "client"):
        source = write_archive(tmp_path) if form == "archive" else Client(write_archive(tmp_path))
    elif form == "sac":
        STREAM.write(str(tmp_path / "a.sac"), "SAC")
    elif form == "q":
        STREAM.write(str(source := tmp_path / "a.QHD"), "Q")
    else:
        STREAM.write(source := io.BytesIO() if form == "buffer" else tmp_path / "a", "MSEED")
    calls = vpvs.detect_phases(source)
    assert [(c.time, c.phase) for c in calls] == [(c.time, c.phase) for c in LIVE]
    assert max(len(line.get_xdata()) for line in calls[0].plot().axes[0].lines) > 100


def test_executors_give_the_same_calls_and_faults(tmp_path, caplog):
    with ProcessPoolExecutor(1, get_context("spawn")) as pool, ThreadPoolExecutor(2) as threads:
        for source, executor in [
            (STREAM, pool),
            (write_archive(tmp_path), pool),
            (tmp_path, threads),
        ]:
            caplog.clear()
            assert vpvs.detect_phases(source, executor=executor) == LIVE
            assert caplog.text.count(": gap at") == 3


def test_memory_does_not_grow_with_the_length_of_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "_PART_BYTES", 1 << 16)
    peaks = []
    for seconds in (20, 1200, 7200):
        record("A", [], seconds).write(path := tmp_path / "long.mseed", "MSEED")
        tracemalloc.start()
        vpvs.detect_phases(path)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    # The further samples are 7.2 MB.
    assert peaks[2] - peaks[1] < 2_000_000


@pytest.mark.parametrize("words", [[], ["--jobs", 2], ["--state", "state"]])
def test_a_replay_prints_those_calls(words, run_cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    status, out, err = run_cli(
        "live", "--replay", write_archive(tmp_path / "sds"), "--json", *words
    )
    assert [vpvs.PhaseCall.from_dict(json.loads(line)) for line in out.splitlines()] == LIVE
    assert status == 0 and "status: 2 stations" in err and "3 gaps, 0 other faults" in err


def test_the_calls_give_the_example_s_earthquakes(example_data):
    result = vpvs.associate(vpvs.detect_phases(example_data / "live_example.mseed"))
    assert [event.origin_time - START for event in result.events] == pytest.approx(
        [10, 40], abs=0.2
    )
    assert result.vpvs == pytest.approx(1.73, abs=0.03)


@pytest.mark.parametrize("factor", [0.5, 4, 10])
@pytest.mark.parametrize("options", [{}, {"threshold": 4.5}])
def test_a_time_scale_gives_the_calls_of_the_slower_record_at_true_times(factor, options, recwarn):
    slow = record("A", events(10, 30), 40)
    expected, fast = calls_of(slow, **options), sped_up(slow, factor)
    calls = vpvs.detect_phases(fast, time_scale=factor, **options)
    assert calls == calls_of(packets(fast, 0.5), time_scale=factor, **options)
    assert len(calls) == 4 and not recwarn
    for call, other in zip(calls, expected, strict=True):
        assert call.time - START == pytest.approx((other.time - START) / factor, abs=1e-5)
        assert (call.phase, call.probability) == (other.phase, pytest.approx(other.probability))
    assert calls[1].s_minus_p_s == pytest.approx(2 / factor, rel=0.05)
    assert calls[1].distance_km == pytest.approx(2 / factor * 6 / 0.73, rel=0.05)
    stored = vpvs.classify_picks(fast, calls.to_picks(), time_scale=factor)
    assert [c.probability for c in stored] == [c.probability for c in calls]


def test_fast_data_gets_one_hint_of_the_time_scale(caplog, run_cli, tmp_path):
    fast = sped_up(record("A", events(10), 20) + record("B", events(10), 20), 10)
    for job in (vpvs.detect_phases, lambda s: vpvs.classify_picks(s[:3], [START + 1, START + 1.2])):
        with pytest.warns(vpvs.VpVsWarning, match="1000 samples a second.*--time-scale 4") as said:
            job(fast)
        assert len(said) == 1
    calls_of(packets(fast, 0.5))
    assert caplog.text.count("--time-scale") == 1
    fast.write(path := tmp_path / "fast.mseed", "MSEED")
    assert run_cli("live", "--replay", path)[2].count("--time-scale") == 1
    _, out, err = run_cli("live", "--replay", path, "--time-scale", 10)
    assert "--time-scale" not in err and out.count(" S-P 0.20 s") == 2


@pytest.mark.parametrize("fault", ["absent", "zero", "nan", "ends"])
def test_one_horizontal_will_do(fault):
    stream = record("A", events(10, 100), 110)
    if fault == "absent":
        stream.pop()
    else:
        stream[2].data = {"zero": 0, "nan": np.nan, "ends": 1}[fault] * stream[2].data
        stream[2].data = stream[2].data[: 3000 if fault == "ends" else None]
    with pytest.warns(vpvs.VpVsWarning, match="XX.A..HH: one_horizontal") as said:
        calls = vpvs.detect_phases(stream)
        assert len(said) == 1
        stored = vpvs.classify_picks(stream, calls.to_picks())
    assert_found(calls, events(10, 100))
    assert [call.phase for call in stored] == list("PSPS") and len(said) == 2


def test_each_vertical_sensor_is_named_once_and_only_those_are_an_error(run_cli, tmp_path):
    verticals = Stream([record(name, events(10, 20), 30)[0] for name in "BC"])
    with pytest.warns(vpvs.VpVsWarning, match="missing_component") as said:
        assert_found(vpvs.detect_phases(record("A", events(10), 30) + verticals), events(10))
        assert [str(warning.message)[:8] for warning in said] == ["XX.B..HH", "XX.C..HH"]
        with pytest.raises(vpvs.InsufficientDataError, match="no sensor can be used: XX.B..HH "):
            vpvs.detect_phases(verticals)
    verticals.write(path := tmp_path / "z.mseed", "MSEED")
    for words in ([], ["--state", tmp_path / "state"]):
        status, out, err = run_cli("live", "--replay", path, *words)
        assert (status, out) == (2, "") and "error: no sensor can be used" in err
        assert err.count("XX.B..HH: missing_component") == 1


def test_noise_gives_no_calls_and_no_error():
    assert vpvs.detect_phases(record("A", [], 20)) == []


class Server:
    def get_waveforms(self):
        pass


@pytest.mark.parametrize(
    ("waveforms", "options", "message"),
    [
        (Stream(), {}, "hold no samples"),
        (Server(), {}, "fetch a Stream"),
        (7, {}, "expected a Stream"),
        (__file__, {}, "not a waveform file"),
        (STREAM, {"time_scale": 0}, "time_scale must be"),
        (STREAM, {"time_scale": 6}, "unusable_rate"),
        (STREAM, {"model": "cua-av"}, "physical units"),
        (STREAM, {"timescale": 4}, "unknown option"),
    ],
)
@pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
def test_mistakes_are_named(waveforms, options, message):
    with pytest.raises(vpvs.VpVsError, match=message):
        vpvs.detect_phases(waveforms, **options)


def test_icequakes_give_the_ratio_of_ice(reference_data):
    stream = read(reference_data / "networks" / "rutford" / "icequakes.mseed")
    result = vpvs.associate(vpvs.detect_phases(stream, time_scale=4))
    assert result.n_events >= 15 and result.ci95[0] < 1.95 < result.ci95[1]


@pytest.mark.filterwarnings("ignore::obspy_vpvs.VpVsWarning")
def test_at_20_hz_most_of_iceland_s_onsets_are_found_on_time(reference_data):
    stream, picks = iceland(reference_data)
    called = with_calls(picks, vpvs.detect_phases(at_rate(stream, 20)))
    late_s = (called.called - called.time).groupby(called.phase)
    assert (late_s.count() / late_s.size() > 0.7).all() and (late_s.median().abs() < 0.05).all()
