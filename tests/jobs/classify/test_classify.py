import copy
import pickle
import subprocess
import sys

import numpy as np
import pytest
from obspy import Catalog, Stream
from obspy.core.event import Arrival, Event, Origin, Pick
from support.classify_synthetic import (
    P_S,
    S_S,
    START,
    both_picks,
    channel,
    counts,
    inventory_of,
    pick,
    quake,
    stream_of,
    verdicts,
)

import obspy_vpvs as vpvs

INVENTORY = inventory_of(channel("HH" + letter) for letter in "ZNE")


def probabilities(*arguments, **options):
    return [call.probability for call in vpvs.classify_picks(*arguments, **options)]


@pytest.mark.parametrize("model", ["default", "cua-a", "cua-v", "cua-av"])
@pytest.mark.parametrize("rate", [20.0, 40.0, 62.5, 100.0, 250.0, 500.0])
def test_p_and_s_are_told_apart_at_any_rate(model, rate):
    calls = vpvs.classify_picks(counts(rate), both_picks(), INVENTORY, model)
    assert verdicts(calls) == ["P", "S"]
    assert min(call.probability for call in calls) > 0.9


@pytest.mark.parametrize("letters", ["ZNE", "Z12", "Z23", "ZRT"])
def test_accelerometers_and_any_names_of_the_horizontals(letters):
    stream = stream_of(np.diff(quake()), sensor="XX.STA..HN", letters=letters)[::-1]
    assert verdicts(vpvs.classify_picks(stream, both_picks("XX.STA..HNZ"))) == ["P", "S"]


def test_an_s_whose_p_is_lost_in_the_noise():
    motion = quake()
    motion[:, 1200:1500] = motion[:, 800:1100]
    assert verdicts(vpvs.classify_picks(stream_of(motion), [pick(S_S)])) == ["S"]


def test_dips_say_which_channel_is_vertical():
    stream = counts(letters="312")
    dips = inventory_of(channel(f"HH{c}", dip=d) for c, d in zip("312", (-90, 0, 0), strict=True))
    assert probabilities(stream, both_picks(), dips) == probabilities(counts(), both_picks())
    assert verdicts(vpvs.classify_picks(stream, both_picks())) == ["unknown_orientation"] * 2


def test_labels_play_no_part_and_nothing_is_changed():
    stream, swapped = counts(), [pick(S_S, hint="P"), pick(P_S, "XX.STA..HHN", hint="Sg")]
    before = copy.deepcopy((stream, swapped))
    calls = vpvs.classify_picks(stream, swapped)
    assert [c.probability for c in calls] == probabilities(stream, both_picks())[::-1]
    assert [(c.time, c.seed_id, c.phase, c.contradicts_label) for c in calls] == [
        (START + S_S, "XX.STA..HHZ", "S", True),
        (START + P_S, "XX.STA..HHN", "P", True),
    ]
    assert (stream, swapped) == before


@pytest.mark.parametrize("model", ["default", "cua-av"])
def test_nothing_later_than_one_second_after_the_pick_counts(model):
    cut = counts().slice(None, START + P_S + 0.99)
    assert probabilities(cut, pick(P_S), INVENTORY, model) == (
        probabilities(counts(), pick(P_S), INVENTORY, model)
    )


@pytest.mark.parametrize("model", ["default", "cua-av"])
def test_the_gains_at_the_picks_time_are_used(model):
    gains = {"HHZ": 1e6, "HHN": 1e9, "HHE": 5e9}
    stream = stream_of(quake() * 1e-9 * np.array(list(gains.values()))[:, None])
    epochs = [channel(code, 1.0, "M/S**2", end=START - 1) for code in gains]
    epochs += [channel(code, gain, start=START - 1) for code, gain in gains.items()]
    expected = probabilities(stream_of(quake()), both_picks(), model=model, units="nm/s")
    assert probabilities(stream, both_picks(), inventory_of(epochs), model) == pytest.approx(
        expected
    )


def test_a_response_attached_to_the_traces_gives_units():
    stream = counts()
    for trace in stream:
        trace.stats.response = channel("HHZ").response
    expected = probabilities(counts(), both_picks(), INVENTORY, "cua-v")
    assert probabilities(stream, both_picks(), model="cua-v") == expected


def test_the_rules_say_so_when_they_have_no_units():
    with pytest.raises(vpvs.VpVsError, match="cua-av needs physical units"):
        vpvs.classify_picks(counts(), both_picks(), model="cua-av")
    stream, picks = counts() + counts(sensor="XX.NEW..HH"), [pick(P_S, "XX.NEW..HHZ"), pick(P_S)]
    assert verdicts(vpvs.classify_picks(stream, picks, INVENTORY, "cua-av")) == ["no_response", "P"]


def test_the_fourth_rule_warns_and_calls_an_s_p():
    with pytest.warns(vpvs.VpVsWarning, match="almost everything P"):
        calls = vpvs.classify_picks(counts(), both_picks(), INVENTORY, "cua-avd")
    assert verdicts(calls) == ["P", "P"]


def edited(rows, samples, change):
    motion = quake().round()
    motion[rows, samples] = change(motion[rows, samples])
    return stream_of(motion)


def gapped(start=12.3, end=12.6):
    return counts().cutout(START + start, START + end)


FAULTS = [
    ("gap", gapped()),
    ("gap", gapped(11.0, 11.05)),
    ("gap", gapped(9.0, 18.0)),
    ("gap", gapped().merge()),
    ("gap", gapped().merge(fill_value=0)),
    ("gap", gapped().merge(fill_value="latest")),
    ("gap", edited(1, 1250, lambda x: np.nan)),
    ("gap", edited(1, 1250, lambda x: np.inf)),
    ("gap", counts() + counts(seed=1).slice(START + 12.2, START + 12.4)),
    ("clipped", edited(0, slice(None), lambda x: x.clip(-300, 300))),
    ("clipped", stream_of(1e-9 * quake().clip(None, 200) + 1e-5)),
    ("dead_channel", stream_of(quake() * [[1], [0], [0]])),
    ("dead_channel", edited(0, slice(1100, None), lambda x: 512)),
    ("dead_channel", edited(0, slice(None), lambda x: np.arange(len(x)) % 3 * 0.01)),
    ("too_short", counts().slice(START + 11, None)),
    ("too_short", counts().slice(None, START + 12.7)),
    ("too_short", counts().slice(None, START + 11)),
    ("low_sampling_rate", counts(10.0)),
    ("mixed_sampling_rates", counts()[:2] + counts(50.0)[2:]),
    ("no_data", counts(start=START + 3600)),
    ("no_data", counts(sensor="YY.STA..HH")),
    ("no_data", counts(sensor="XX.STA..HJ")),
    ("no_data", Stream()),
]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(("reason", "stream"), FAULTS)
def test_a_fault_gives_its_reason_and_the_other_picks_go_on(reason, stream):
    picks = [pick(P_S), pick(S_S, "XX.GOOD..HHZ")]
    calls = vpvs.classify_picks(stream + counts(sensor="XX.GOOD..HH"), picks)
    assert verdicts(calls) == [reason, "S"]
    assert calls[0].probability is None


@pytest.mark.parametrize("stream", [counts()[:1], counts()[1:]], ids=["vertical", "horizontals"])
def test_a_sensor_that_lacks_a_direction_is_named_once(stream):
    picks = [*both_picks(), pick(S_S, "XX.GOOD..HHZ")]
    with pytest.warns(vpvs.VpVsWarning, match="XX.STA..HH: missing_component") as said:
        calls = vpvs.classify_picks(stream + counts(sensor="XX.GOOD..HH"), picks)
    assert verdicts(calls) == ["missing_component", "missing_component", "S"] and len(said) == 1


@pytest.mark.parametrize(
    "stream",
    [
        gapped(8.0, 9.0),
        gapped(8.0, 9.0).merge(fill_value=0),
        counts().slice(START + 9, None).copy().trim(START, pad=True, fill_value=0),
    ],
)
def test_an_earlier_gap_only_shortens_the_history(stream):
    shortened = counts().slice(START + 9, None)
    assert probabilities(stream, pick(P_S)) == probabilities(shortened, pick(P_S))


@pytest.mark.parametrize("rate", [100.0, 500.0])
def test_coarse_counts_are_neither_clipped_nor_gaps(rate):
    for seed in range(10):
        stream = stream_of((quake(rate, seed) / 20).round().astype(np.int32), rate)
        assert verdicts(vpvs.classify_picks(stream, both_picks())) == ["P", "S"]


def test_a_pick_without_a_time_or_a_station():
    picks = [Pick(time=START), Pick(waveform_id=pick(0).waveform_id), pick(P_S)]
    calls = vpvs.classify_picks(counts(), picks)
    assert verdicts(calls) == ["incomplete_pick", "incomplete_pick", "P"]


@pytest.mark.parametrize(
    ("seed_id", "sensor", "verdict"),
    [
        ("XX.STA.00.HHN", "XX.STA.00.HH", "P"),
        ("XX.STA.10.HHZ", "XX.STA.10.HH", "P"),
        ("XX.STA.--.HNZ", "XX.STA..HN", "P"),
        ("XX.STA..EHZ", "XX.STA..EH", "missing_component"),
        ("XX.STA..HHZ", "XX.STA.10.HH", "P"),
        ("XX.STA.00.BHZ", "XX.STA.00.HH", "P"),
        (".STA..", "XX.STA..HN", "P"),
    ],
)
def test_among_co_located_sensors_the_picks_own_decides(seed_id, sensor, verdict):
    stream = counts(sensor="XX.STA.00.HH") + counts(200.0, sensor="XX.STA.10.HH")
    stream += counts(sensor="XX.STA..HN") + counts(sensor="XX.STA..EH")[:1]
    (call,) = vpvs.classify_picks(stream, pick(P_S, seed_id))
    assert (call.sensor, *verdicts([call])) == (sensor, verdict)


def test_a_station_code_in_two_networks_is_not_guessed():
    stream = counts() + counts(sensor="YY.STA..HH")
    assert verdicts(vpvs.classify_picks(stream, pick(P_S, ".STA.."))) == ["ambiguous_station"]


def test_calls_are_stored_on_their_picks_and_read_back():
    event = Event(picks=both_picks())
    event.origins = [Origin(arrivals=[Arrival(pick_id=event.picks[1].resource_id, phase="Pn")])]
    catalog = Catalog([event])
    for picks in (event.picks, event, catalog):
        calls = vpvs.classify_picks(counts(), picks)
        vpvs.attach(catalog, calls)
        assert [vpvs.read_results(each) for each in event.picks] == [[call] for call in calls]
    assert str(calls[1]).startswith("S with probability")
    assert str(calls[1]).endswith("but labelled Pn")


def test_a_pickled_call_leaves_the_waveforms_behind():
    (call,) = vpvs.classify_picks(counts(), pick(P_S))
    assert len(pickle.dumps(call)) < 2000
    assert pickle.loads(pickle.dumps(call)) == call


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((both_picks(), counts()), "expected Picks"),
        ((np.zeros(3), both_picks()), "expected a Stream"),
        ((counts(), both_picks(), 3), "expected an Inventory"),
        ((counts(), both_picks(), None, "cua"), "unknown model 'cua': use default, cua-a"),
        ((counts(), both_picks(), None, 3), "model must be"),
    ],
)
def test_wrong_arguments_are_named(arguments, words):
    with pytest.raises(vpvs.VpVsError, match=words):
        vpvs.classify_picks(*arguments)


def test_the_default_model_needs_no_learning_library(example_data):
    code = (
        "import sys, obspy_vpvs as vpvs; vpvs.classify_picks(*sys.argv[1:]);"
        "print({'sklearn', 'pandas', 'torch'} & set(sys.modules))"
    )
    files = [str(example_data / "classify" / name) for name in ("waveforms.mseed", "picks.xml")]
    assert subprocess.check_output([sys.executable, "-c", code, *files], text=True) == "set()\n"
