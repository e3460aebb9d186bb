"""Tell P from S at picks, and the envelopes that Cua's rules read."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from concurrent.futures import Executor
from datetime import datetime
from functools import partial
from typing import TYPE_CHECKING

from obspy import Stream, Trace, UTCDateTime

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.adapters.envelopes import envelope_stream
from obspy_vpvs.adapters.waveform_index import WaveformIndex
from obspy_vpvs.core.classify.decision import MIN_RATE, Decision
from obspy_vpvs.core.classify.filters import HIGHPASS_HZ
from obspy_vpvs.core.errors import warn
from obspy_vpvs.core.options import known_keywords
from obspy_vpvs.io.catalogs.sources import PickSource
from obspy_vpvs.io.files import Paths
from obspy_vpvs.io.phase_models import load_model
from obspy_vpvs.io.stations import read_inventory
from obspy_vpvs.io.waveforms.opening import WaveformSource, traces_of
from obspy_vpvs.jobs.classify.call import WaveformView
from obspy_vpvs.jobs.classify.caller import (
    NEEDS_COMPONENTS,
    ONE_HORIZONTAL,
    decide_on_sensor,
    refuse_unsuitable,
)
from obspy_vpvs.jobs.classify.result import PhaseCall, PhaseCalls
from obspy_vpvs.jobs.classify.station_days import (
    Outcome,
    at_only_station,
    open_inputs,
    read_onsets,
    visit_onsets,
)
from obspy_vpvs.jobs.classify.trained_model import ModelSource

if TYPE_CHECKING:
    from obspy import Inventory
    from obspy.core.event import Pick


@known_keywords
def classify_picks(
    stream: WaveformSource,
    picks: PickSource | Pick | UTCDateTime | datetime | Iterable[UTCDateTime | datetime],
    inventory: Inventory | Paths | None = None,
    model: ModelSource = "default",
    *,
    units: str | None = None,
    time_scale: float = 1,
    executor: Executor | None = None,
    progress: bool = False,
) -> PhaseCalls:
    """Call P or S at each pick, from the waveforms up to one second after it.

    A pick's label plays no part in its call. It is classified on the sensor that it names. If that
    has no data, or it names no channel, the station's others are tried: the closest in name first,
    then seismometers before accelerometers. If one horizontal is dead or absent, the other stands
    in for it, with a warning.

    Parameters
    ----------
    stream
        A Stream of waveforms or of `envelopes`, files, folders, the root of an SDS archive, or
        any client with ``get_waveforms``. All but a Stream are read window by window.
    picks
        Picks, an Event, a Catalog, a DataFrame, or catalog files. If the waveforms are those of
        one station, times alone will do, as UTCDateTime or datetime.
    inventory
        An Inventory or its files, for sensitivities and dips.
    model
        ``"default"``, which needs no units; one of Cua's (2005) rules, ``"cua-a"``,
        ``"cua-v"``, ``"cua-av"`` and ``"cua-avd"``; or a trained model or its file.
    units
        Of samples that are already corrected, such as ``"m/s"`` or ``"cm/s**2"``.
    time_scale
        Treat the waveforms as this many times slower than they are, for events whose frequencies
        are higher and whose S−P times are shorter than those of local earthquakes. All times, given
        and returned, are the true ones.
    executor, progress
        Where the station-days run, each reading its own waveforms; and whether to show a bar.

    Returns
    -------
    PhaseCalls
        A call for each pick, in order. One whose data cannot be used has a ``reason``.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> calls = vpvs.classify_picks("data/classify/waveforms.mseed", "data/classify/picks.xml")
    >>> [call.phase for call in calls[:2]]
    ['P', 'S']
    """
    onsets = read_onsets(picks, progress)
    chosen = load_model(model)
    source, metadata = open_inputs(stream, inventory, units, chosen, executor, progress, time_scale)
    onsets = at_only_station(onsets, source)
    visit, label = partial(decide_on_sensor, chosen), "station-days" if progress else None
    before_s = chosen.before_s / metadata.time_scale
    outcomes = visit_onsets(visit, onsets, source, metadata, before_s, executor, label)
    refuse_unsuitable(chosen.name, (outcome.value for outcome in outcomes), metadata)
    _warn_of_sensors(outcomes, metadata)
    view = WaveformView(source, metadata)
    calls = PhaseCalls()
    for onset, (sensor, value, _) in zip(onsets, outcomes, strict=True):
        decision = Decision(reason=value) if isinstance(value, str) else value
        call = PhaseCall(
            UTCDateTime(onset.time) if math.isfinite(onset.time) else None,
            f"{sensor}Z" if sensor and onset.pick_id is None else onset.seed_id,
            decision.phase,
            decision.probability,
            decision.reason,
            method=chosen.name,
            sensor=sensor,
            label=onset.label,
            old_label=onset.old_label,
            event_id=onset.event_id,
            pick_id=onset.pick_id,
            waveforms=view,
            _onset=onset,
        )
        calls.append(call)
        view.calls.setdefault(sensor, []).append(call)
    return calls


def _warn_of_sensors(outcomes: Sequence[Outcome[Decision]], metadata: ChannelMetadata) -> None:
    """Name each sensor that lacks components once, however many picks it has."""
    # Of envelopes, which have a low rate, that reason means something else.
    lacking = (o for o in outcomes if o.value == "missing_component" and o.rate >= MIN_RATE)
    if unusable := sorted({str(outcome.sensor) for outcome in lacking}):
        warn(f"{', '.join(unusable)}: missing_component: {NEEDS_COMPONENTS}")
    halved = {str(o.sensor) for o in outcomes if isinstance(o.value, Decision) and o.value.dead_row}
    if halved:
        warn(f"{', '.join(sorted(halved))}: one_horizontal: {ONE_HORIZONTAL}")
    if hint := metadata.time_scale_hint(max((outcome.rate for outcome in outcomes), default=0)):
        warn(hint)


@known_keywords
def envelopes(
    stream: Stream | Trace | Iterable[Trace] | Paths,
    inventory: Inventory | Paths | None = None,
    *,
    units: str | None = None,
    highpass_hz: float = HIGHPASS_HZ,
) -> Stream:
    """One-second envelopes of each three-component sensor, after Cua (2005).

    A sample is the largest absolute value in the whole UTC second that starts at its time; the
    horizontal is the RMS of the two components' values. The filters are causal and follow
    SeisComP's Virtual Seismologist: a 60 s running mean is removed, and displacement is high-passed
    at 1/3 Hz. They start afresh after a gap.

    Cua's rules in `classify_picks` also take envelopes of your own, named like these and at one
    sample a second. They use the second that starts nearest to the pick. Files do not keep
    ``stats.units``, so give ``units`` as ``"m/s"`` for SI or ``"cm/s"`` for centimetres.

    Parameters
    ----------
    stream, inventory, units
        The waveforms; and their sensitivities, or the units of corrected samples, such as "m/s".
    highpass_hz
        Corner of the causal four-pole filter ahead of all three.

    Returns
    -------
    Stream
        The channel code ends in 4, 5 and 6 for vertical acceleration, velocity and filtered
        displacement, and in 7, 8 and 9 for horizontal. ``stats.units`` is m/s**2, m/s or m, or
        "counts" where the sensitivity is unknown.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> import numpy as np, obspy
    >>> wave = 1e-3 * np.sin(2 * np.pi * 2 * np.arange(12_000) / 200)
    >>> traces = [obspy.Trace(wave, {"channel": "HH" + c, "delta": 0.005}) for c in "ZNE"]
    >>> vertical_acceleration = vpvs.envelopes(traces, units="m/s").select(channel="HH4")[0]
    >>> round(float(vertical_acceleration.data[-1] / (2 * np.pi * 2 * 1e-3)), 2)
    1.0
    """
    traces = traces_of(stream)
    metadata = ChannelMetadata(read_inventory(inventory), units)
    for trace in traces:
        metadata.add_attached_response(trace)
    return envelope_stream(WaveformIndex.of(traces), metadata, highpass_hz)
