"""P and S recall of every model on each source of picked waveforms, leaving that source out.

    OBSPY_VPVS_REFERENCE_DATA=... python tests/benchmarks/classify_accuracy.py

For each source the onset model, without the picker, is trained and calibrated on the others alone,
by the code that makes the shipped model. A pick without a call counts as wrong. About ten minutes.
"""

import os
import runpy
import time
import warnings
from collections import Counter, defaultdict
from pathlib import Path

import numpy as np
from obspy import read, read_inventory
from obspy.core.event import Pick, WaveformStreamID

import obspy_vpvs as vpvs
from obspy_vpvs.adapters.channels import ChannelMetadata, is_accelerometer
from obspy_vpvs.adapters.waveform_index import WaveformIndex
from obspy_vpvs.core.classify.augment import resampled
from obspy_vpvs.core.classify.discriminant import PUBLISHED
from obspy_vpvs.core.classify.discriminant_fit import fit_discriminant
from obspy_vpvs.core.classify.training import fit_onset_model
from obspy_vpvs.core.classify.window import Window
from obspy_vpvs.jobs.classify.caller import sensor_envelopes_at

BUILD = runpy.run_path(str(Path(__file__).parents[2] / "data" / "make_default_model.py"))
NOMINAL_PEAK = {False: (1e-5, "m/s"), True: (1e-3, "m/s**2")}
ERROR_DRAWS = 5


def changed(stream, function):
    copy = stream.copy()
    for trace in copy:
        function(trace)
    return copy


def at_rate(rate):
    def resample(trace):
        motion = trace.data[None] - trace.data.mean()
        trace.data = resampled(Window(motion, 0, trace.stats.sampling_rate), rate).motion[0]
        trace.stats.sampling_rate = rate

    return resample


def differentiate(trace):
    if not is_accelerometer(trace.id[:-1]):
        trace.data = np.diff(trace.data.astype(float), prepend=float(trace.data[0]))


def in_units(stream, record, inventory):
    """The stream, the options that give it units, and whether those are true or nominal."""
    if record.units == "m/s**2":
        return stream, {"units": record.units}, True
    if inventory is not None:
        metadata = ChannelMetadata(inventory.select(station=stream[0].stats.station))
        if all(metadata.calibration(trace.id, record.p_time.timestamp) for trace in stream):
            return stream, {"inventory": inventory.select(station=stream[0].stats.station)}, True
    peak, units = NOMINAL_PEAK[is_accelerometer(stream[0].id[:-1])]
    scale = peak / max(np.ptp(trace.data.astype(float)) / 2 for trace in stream)
    return changed(stream, lambda t: setattr(t, "data", t.data * scale)), {"units": units}, False


def score_record(record, model, inventory, rng, rows, reasons):
    """Add (source, is P, probability of P) to ``rows`` for each model and condition."""
    stream = read(str(record.path), "MSEED")
    channel = WaveformStreamID(seed_string=stream[0].id)

    def score(name, data, errors=((0, 0),), **options):
        times = [t + e for pair in errors for t, e in zip(record[2:4], pair, strict=True)]
        picks = [Pick(time=t, waveform_id=channel) for t in times]
        for number, call in enumerate(vpvs.classify_picks(data, picks, **options)):
            chance = {"P": call.probability, "S": 1 - (call.probability or 0), None: np.nan}
            rows[name].append((record.source, number % 2 == 0, chance[call.phase]))
            reasons[name][record.source, call.reason] += 1

    score("default", stream, model=model)
    errors = rng.uniform(-0.2, 0.2, (ERROR_DRAWS, 2))
    score("default, picks off by up to 0.2 s", stream, errors, model=model)
    score("default, as acceleration", changed(stream, differentiate), model=model)
    for rate in (40.0, 20.0):
        score(f"default, at {rate:g} Hz", changed(stream, at_rate(rate)), model=model)
    if record.is_reserved:
        score("shipped model, reserved records", stream)
    physical, options, true_units = in_units(stream, record, inventory)
    for name in PUBLISHED:
        score(name, physical, model=name, **options)
    score("cua-av, from envelopes", vpvs.envelopes(physical, **options), model="cua-av")
    if true_units:
        for name in ("default", *PUBLISHED):
            rows[f"{name}, true units only"] += rows[name][-2:]
    index, metadata = WaveformIndex.of(physical), ChannelMetadata(**options)
    ((name, sensor),) = index.sensors(index.stations[0], -np.inf, np.inf).items()
    values = [sensor_envelopes_at((), name, sensor, t.timestamp, metadata) for t in record[2:4]]
    return [np.full(6, np.nan) if isinstance(value, str) else value for value in values]


def score_refits(records, envelopes, rows):
    source = np.repeat([record.source for record in records], 2)
    allowed = ~np.repeat([record.is_reserved for record in records], 2) & (envelopes[:, 0] > 0)
    is_p = np.arange(len(source)) % 2 == 0
    for name, like in PUBLISHED.items():
        for left_out in np.unique(source):
            seen, unseen = allowed & (source != left_out), source == left_out
            rule, _ = fit_discriminant(like, envelopes[seen], is_p[seen], name)
            chance = 1 / (1 + np.exp(-rule.envelope_log_odds(envelopes[unseen])))
            rows[f"{name}, refitted"] += zip(source[unseen], is_p[unseen], chance, strict=True)


def print_recalls(rows, sources):
    print("| Model |", " | ".join(sources), "| Mean |\n" + "|---" * (len(sources) + 2) + "|")
    for name, table in rows.items():
        source, is_p, chance = map(np.array, zip(*table, strict=True))
        right = np.where(is_p, chance > 0.5, chance <= 0.5)
        cells = {
            s: [100 * right[(source == s) & (is_p == phase)].mean() for phase in (True, False)]
            for s in np.unique(source)
        }
        text = ["{:.0f} / {:.0f}".format(*cells[s]) if s in cells else "" for s in sources]
        print(f"| {name} |", " | ".join(text), f"| {np.mean(list(cells.values())):.1f} |")


def print_calibration(name, table):
    source, is_p, chance = map(np.array, zip(*table, strict=True))
    called = np.isfinite(chance)
    _, group, sizes = np.unique(source[called], return_inverse=True, return_counts=True)
    weight = 1 / sizes[group] / len(sizes)
    stated, right = np.maximum(chance, 1 - chance)[called], ((chance > 0.5) == is_p)[called]
    print(f"\n{name}, each source counting alike\n| Probability | Calls | Stated | Right |")
    error = 0.0
    for low, high in ((0.5, 0.7), (0.7, 0.9), (0.9, 0.97), (0.97, 0.99), (0.99, 1.0)):
        own = (stated > low) & (stated <= high)
        means = [100 * np.average(values[own], weights=weight[own]) for values in (stated, right)]
        error += weight[own].sum() * abs(means[0] - means[1])
        print(f"| {low}-{high} | {own.sum()} | {means[0]:.1f}% | {means[1]:.1f}% |")
    print(f"calibration error {error:.1f} points, Brier score {weight @ (stated - right) ** 2:.3f}")


def main():
    warnings.simplefilter("ignore", vpvs.VpVsWarning)
    started = time.perf_counter()
    folder = Path(os.environ["OBSPY_VPVS_REFERENCE_DATA"])
    records = list(BUILD["records_in"](folder))
    examples, sources, _ = BUILD["training_examples"](records)
    rows, reasons, envelopes = defaultdict(list), defaultdict(Counter), []
    rng = np.random.default_rng(0)
    for number, source in enumerate(sources):
        model, _ = fit_onset_model(examples.subset(examples.group != number), "default")
        stations = folder / "waveforms" / source / "stations.xml"
        inventory = read_inventory(str(stations)) if stations.exists() else None
        for record in (r for r in records if r.source == source):
            envelopes += score_record(record, model, inventory, rng, rows, reasons)
    score_refits(records, np.array(envelopes), rows)
    print("records:", dict(Counter(record.source for record in records)))
    print(
        "true units:",
        {s: n // 2 for s, n in Counter(r[0] for r in rows["cua-a, true units only"]).items()},
    )
    print("no call:", {key: n for key, n in reasons["default"].items() if key[1]})
    print_recalls(rows, sources)
    for name in ("default", "default, picks off by up to 0.2 s", "cua-av"):
        print_calibration(name, rows[name])
    print(f"\n{time.perf_counter() - started:.0f} s wall, {time.process_time():.0f} s CPU")


if __name__ == "__main__":
    main()
