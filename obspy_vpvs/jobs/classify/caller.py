"""From one sensor's samples and metadata to a decision. Stored and live data share this step."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from obspy_vpvs.adapters.channels import ChannelMetadata, is_accelerometer, sensor_id
from obspy_vpvs.adapters.envelopes import envelopes_at, waveform_channels
from obspy_vpvs.adapters.waveform_index import Sensor
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.decision import Decision, decide, from_log_odds, window_at
from obspy_vpvs.core.classify.discriminant import Discriminant
from obspy_vpvs.core.classify.envelope import onset_envelopes
from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.classify.window import Segment, Window
from obspy_vpvs.core.errors import InputError

Recording = Mapping[str, Sequence[Segment]]
"""The segments of each channel of one sensor, by SEED id."""

NEEDS_COMPONENTS = "P cannot be told from S without both vertical and horizontal motion"
ONE_HORIZONTAL = "one horizontal is dead or absent, so the other stands in for it"


def require_units(model: PhaseModel, metadata: ChannelMetadata) -> None:
    """Refuse to run a model that needs physical units where no channel has any."""
    if model.needs_units and not metadata.has_units:
        raise missing_units(model.name)


def missing_units(model_name: str) -> InputError:
    """The error for a model that needs physical units and has none."""
    return InputError(
        f"the model {model_name} needs physical units: give an inventory with sensitivities, "
        "or state the units of corrected data; the default model needs neither"
    )


def sensor_window(
    recording: Recording,
    time: float,
    metadata: ChannelMetadata,
    before_s: float,
    *,
    physical: bool,
    tail_s: float = 0.0,
) -> Window | str:
    """The checked window around ``time``, in m/s or m/s² if ``physical``; or a reason code.

    Its rate, ``before_s`` and ``tail_s`` are those of the record as slowed by the time scale.
    """
    seed_ids = metadata.orient_any(recording.keys(), time)
    if isinstance(seed_ids, str):
        return seed_ids
    known = [c for seed_id in seed_ids if (c := metadata.calibration(seed_id, time))]
    if len(known) == 3 and len({c.accelerometer for c in known}) == 1:
        # A gain-free model still profits from knowing that the components' gains differ.
        gains = [c.gain / (1.0 if physical else known[0].gain) for c in known]
        accelerometer = known[0].accelerometer
    elif physical:
        return "no_response"
    else:
        gains, accelerometer = None, is_accelerometer(sensor_id(seed_ids[0]))
    components = [recording[seed_id] for seed_id in seed_ids]
    if metadata.time_scale != 1:
        components = [[s.slowed(metadata.time_scale, time) for s in part] for part in components]
        time = 0.0
    window = window_at(
        components, time, before_s, gains=gains, accelerometer=accelerometer, tail_s=tail_s
    )
    if isinstance(window, Window) and seed_ids[1] == seed_ids[2]:
        return replace(window, dead_row=2)
    return window


def decide_at(
    model: PhaseModel, recording: Recording, time: float, metadata: ChannelMetadata
) -> Decision:
    """Classify the onset at ``time``, from ``model.before_s`` before it to one second after."""
    window = sensor_window(recording, time, metadata, model.before_s, physical=model.needs_units)
    return decide(model, window)


def sensor_envelopes_at(
    needed: Sequence[str], name: str, sensor: Sensor, time: float, metadata: ChannelMetadata
) -> Floats | str:
    """The envelopes of a pick in SI: from the sensor's waveforms, else from its stored ones."""
    recording = waveform_channels(sensor)
    if not recording:
        return envelopes_at(name, sensor, time, needed, metadata)
    window = sensor_window(recording, time, metadata, Discriminant.before_s, physical=True)
    return window if isinstance(window, str) else onset_envelopes(window)


def decide_on_sensor(
    model: PhaseModel, name: str, sensor: Sensor, time: float, metadata: ChannelMetadata
) -> Decision | str:
    """What `decide_at` decides, for a sensor that may hold envelopes; or a reason code."""
    if recording := waveform_channels(sensor):
        decision = decide_at(model, recording, time, metadata)
    elif isinstance(model, Discriminant):
        values = envelopes_at(name, sensor, time, model.envelopes, metadata)
        if isinstance(values, str):
            return values
        decision = from_log_odds(float(model.envelope_log_odds(values)))
    else:
        return "needs_waveforms"
    return decision.reason or decision


def refuse_unsuitable(
    model_name: str, reasons: Iterable[object], metadata: ChannelMetadata
) -> None:
    """Raise where no pick could be used because the model does not suit the kind of data."""
    found = {reason if isinstance(reason, str) else None for reason in reasons}
    if None not in found and "needs_waveforms" in found:
        raise InputError(
            f"the model {model_name} needs waveforms; for envelopes choose cua-av or another rule"
        )
    if None not in found and "no_response" in found and not metadata.has_units:
        raise missing_units(model_name)
