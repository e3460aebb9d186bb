"""Tell P from S at picks, and the envelopes that Cua's rules read."""

from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Any

from obspy import Stream, UTCDateTime

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.adapters.envelope_stream import envelope_stream
from obspy_vpvs.adapters.onsets import Onset
from obspy_vpvs.adapters.phase_call import PhaseCall
from obspy_vpvs.adapters.phase_caller import decide_on_sensor, refuse_unsuitable
from obspy_vpvs.adapters.waveform_index import WaveformIndex
from obspy_vpvs.api.classify_days import open_inputs, visit_onsets
from obspy_vpvs.api.train import train_classifier
from obspy_vpvs.core.phases.decision import Decision
from obspy_vpvs.core.phases.filters import HIGHPASS_HZ
from obspy_vpvs.io.model_file import load_model
from obspy_vpvs.io.waveform_view import WaveformView
from obspy_vpvs.io.waveforms import read_inventory, read_onsets, traces_of

if TYPE_CHECKING:
    from concurrent.futures import Executor

__all__ = ["classify_picks", "envelopes", "train_classifier"]


def classify_picks(
    stream: Any,
    picks: Any,
    inventory: Any = None,
    model: Any = "default",
    *,
    units: str | None = None,
    executor: Executor | None = None,
    progress: bool = False,
) -> list[PhaseCall]:
    """Call P or S at each pick, in order, from the waveforms up to one second after it.

    A pick's label plays no part in its call. Where the data cannot be used, the call has no
    phase and a ``reason``, and the other picks go on.

    :param stream: A Stream of waveforms or of `envelopes`, files, folders, the root of an SDS
        archive, or any client with ``get_waveforms``. All but a Stream are read window by window.
    :param picks: Picks, an Event, a Catalog, or catalog files.
    :param inventory: An Inventory or its files, for sensitivities and dips.
    :param model: ``"default"``, which needs no units; one of Cua's (2005) rules, ``"cua-a"``,
        ``"cua-v"``, ``"cua-av"`` and ``"cua-avd"``; or a trained model or its file.
    :param units: Of samples that are already corrected, such as ``"m/s"`` or ``"cm/s**2"``.
    :param executor: Runs the station-days; its workers read their own waveforms.
    """
    return classify_onsets(
        stream, read_onsets(picks, progress), inventory, model, units, executor, progress
    )


def classify_onsets(
    stream: Any,
    onsets: list[Onset],
    inventory: Any,
    model: Any,
    units: str | None,
    executor: Executor | None,
    progress: bool,
) -> list[PhaseCall]:
    """`classify_picks` for picks that are already read."""
    chosen = load_model(model)
    source, metadata = open_inputs(stream, inventory, units, chosen, executor, progress)
    visit, label = partial(decide_on_sensor, chosen), "station-days" if progress else None
    outcomes = visit_onsets(visit, onsets, source, metadata, chosen.before_s, executor, label)
    refuse_unsuitable(chosen.name, (outcome.value for outcome in outcomes), metadata)
    view = WaveformView(source, metadata)
    calls = []
    for onset, (sensor, value) in zip(onsets, outcomes, strict=True):
        call = PhaseCall(
            UTCDateTime(onset.time) if math.isfinite(onset.time) else None,
            onset.seed_id,
            *(Decision(reason=value) if isinstance(value, str) else value),
            method=chosen.name,
            sensor=sensor,
            label=onset.label,
            old_label=onset.old_label,
            event_id=onset.event_id,
            pick_id=onset.pick_id,
            waveforms=view,
        )
        calls.append(call)
        view.calls.setdefault(sensor, []).append(call)
    return calls


def envelopes(
    stream: Any,
    inventory: Any = None,
    *,
    units: str | None = None,
    highpass_hz: float = HIGHPASS_HZ,
) -> Stream:
    """One-second envelopes of each three-component sensor, after Cua (2005).

    A sample is the largest absolute value in the whole UTC second that starts at its time; the
    horizontal is the RMS of the two components' values. The channel code ends in 4, 5 and 6 for
    vertical acceleration, velocity and filtered displacement, and in 7, 8 and 9 for horizontal.
    ``stats.units`` is m/s**2, m/s or m, or "counts" where the sensitivity is unknown.

    :param units: Of samples that are already corrected, such as ``"m/s"``.
    :param highpass_hz: Corner of the causal four-pole filter ahead of all three.

    >>> import numpy as np, obspy
    >>> wave = 1e-3 * np.sin(2 * np.pi * 2 * np.arange(12_000) / 200)
    >>> traces = [obspy.Trace(wave, {"channel": "HH" + c, "delta": 0.005}) for c in "ZNE"]
    >>> vertical_acceleration = envelopes(traces, units="m/s").select(channel="HH4")[0]
    >>> round(float(vertical_acceleration.data[-1] / (2 * np.pi * 2 * 1e-3)), 2)
    1.0
    """
    traces = traces_of(stream)
    metadata = ChannelMetadata(read_inventory(inventory), units)
    for trace in traces:
        metadata.add_attached_response(trace)
    return envelope_stream(WaveformIndex.of(traces), metadata, highpass_hz)
