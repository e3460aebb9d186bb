"""From one sensor's samples and metadata to a PhaseCall. Stored and live data share this step."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from obspy_vpvs.adapters.channels import ChannelMetadata, is_accelerometer, sensor_id
from obspy_vpvs.adapters.phase_call import PhaseCall
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.phases.decision import decide, window_at
from obspy_vpvs.core.phases.models import PhaseModel
from obspy_vpvs.core.phases.window import Segment, Window

if TYPE_CHECKING:
    from obspy import UTCDateTime

Recording = Mapping[str, Sequence[Segment]]
"""The segments of each channel of one sensor, by SEED id."""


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
    """The checked window around ``time``, in m/s or m/s² if ``physical``; or a reason code."""
    seed_ids = metadata.orient(recording.keys(), time)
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
    return window_at(
        components, time, before_s, gains=gains, accelerometer=accelerometer, tail_s=tail_s
    )


def call_phase(
    model: PhaseModel,
    recording: Recording,
    time: UTCDateTime,
    seed_id: str,
    metadata: ChannelMetadata,
) -> PhaseCall:
    """Classify the onset at ``time``, from ``model.before_s`` before it to one second after."""
    window = sensor_window(
        recording, time.timestamp, metadata, model.before_s, physical=model.needs_units
    )
    return PhaseCall(
        time, seed_id, *decide(model, window), method=model.name, sensor=sensor_id(seed_id)
    )
