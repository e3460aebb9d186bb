"""One call, and what it keeps in order to be drawn: where its waveforms are, not the samples."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.adapters.onsets import Onset
from obspy_vpvs.adapters.waveform_index import Sensor
from obspy_vpvs.core.phase_names import wave_type
from obspy_vpvs.io.waveforms.sources import Source

if TYPE_CHECKING:
    from obspy import UTCDateTime


@dataclass(frozen=True)
class Call:
    """The fields of a `PhaseCall`."""

    time: UTCDateTime
    seed_id: str
    phase: str | None = None
    probability: float | None = None
    reason: str | None = None
    method: str = "default"
    sensor: str | None = None
    label: str | None = None
    old_label: str | None = None
    event_id: str | None = None
    pick_id: str | None = None
    s_minus_p_s: float | None = None
    distance_km: float | None = None
    waveforms: WaveformView | None = transient()

    @property
    def contradicts_label(self) -> bool:
        """Whether the pick is labelled as one kind of wave and called the other."""
        return self.phase is not None and wave_type(self.label) not in (None, self.phase)

    def headline(self) -> str:
        if self.phase is None:
            return f"No phase at {self.seed_id} {self.time}: {self.reason}"
        text = f"{self.phase} with probability {self.probability:.2f} at {self.seed_id} {self.time}"
        if self.s_minus_p_s is not None:
            text += f", S-P {self.s_minus_p_s:.2f} s"
        if self.distance_km is not None:
            text += f", {self.distance_km:.1f} km"
        if self.contradicts_label:
            text += f", but labelled {self.label}"
        if self.old_label is not None:
            text += f", relabelled from {self.old_label or 'no label'}"
        return text


def contradictions(calls: Sequence[Call]) -> list[Call]:
    """The calls that contradict their pick's label, the surest first."""
    return sorted((c for c in calls if c.contradicts_label), key=lambda c: -(c.probability or 0))


@dataclass(frozen=True)
class WaveformView:
    """The source of one run, and its calls by sensor."""

    source: Source
    metadata: ChannelMetadata
    calls: dict[str | None, list[Call]] = field(default_factory=dict)

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickled or deep-copied call must not drag a whole Stream along.
        return type(None), ()

    def read(self, name: str, start: float, end: float) -> Sensor:
        """One sensor's data in a span."""
        network, station, location, code = name.split(".", 3)
        onset = Onset(start, network, station, location, code + "Z")
        index = self.source.read([onset], start, end).waveforms.excerpt(station, [(start, end)])
        return index.sensors(station, start, end).get(name, Sensor())
