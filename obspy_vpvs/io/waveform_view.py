"""What a PhaseCall keeps in order to draw itself: where its waveforms are, not the samples."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.adapters.onsets import Onset
from obspy_vpvs.adapters.phase_call import PhaseCall
from obspy_vpvs.adapters.waveform_index import Sensor
from obspy_vpvs.io.waveform_sources import Source


@dataclass(frozen=True)
class WaveformView:
    """The source of one run, and its calls by sensor."""

    source: Source
    metadata: ChannelMetadata
    calls: dict[str | None, list[PhaseCall]] = field(default_factory=dict)

    def __reduce__(self) -> tuple[Any, ...]:
        # A pickled or deep-copied call must not drag a whole Stream along.
        return type(None), ()

    def read(self, name: str, start: float, end: float) -> Sensor:
        """One sensor's data in a span."""
        network, station, location, code = name.split(".", 3)
        onset = Onset(start, network, station, location, code + "Z")
        index = self.source.read([onset], start, end).waveforms.excerpt(station, [(start, end)])
        return index.sensors(station, start, end).get(name, Sensor())
