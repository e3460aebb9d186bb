"""What the user chooses, checked once, for all the sensors of a run."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from obspy import Inventory

from obspy_vpvs.adapters.channels import ChannelMetadata
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.classify.default import DefaultModel
from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.live.peaks import PickerTrigger
from obspy_vpvs.core.live.trigger import THRESHOLD, Trigger
from obspy_vpvs.core.options import number, optional
from obspy_vpvs.io.files import Paths
from obspy_vpvs.io.phase_models import load_model
from obspy_vpvs.io.stations import read_inventory
from obspy_vpvs.jobs.classify.trained_model import ModelSource

VP_KM_S = 6.0
VPVS = 1.73
MAX_S_MINUS_P_S = 30.0
"""The default at a time scale of 1."""


@dataclass(frozen=True)
class Settings:
    """``km_per_second`` is the distance for each second of S−P: Vp / (Vp/Vs − 1)."""

    model: PhaseModel
    metadata: ChannelMetadata
    threshold: float | None
    km_per_second: float
    max_s_minus_p_s: float

    @classmethod
    def of(
        cls,
        inventory: Inventory | Paths | None = None,
        model: ModelSource = "default",
        *,
        units: str | None = None,
        time_scale: float = 1,
        threshold: float | None = None,
        vp: float = VP_KM_S,
        vpvs: float = VPVS,
        max_s_minus_p_s: float | None = None,
    ) -> Settings:
        """The arguments are those of `LiveClassifier`."""
        threshold = optional("threshold", threshold, 1)
        km_per_second = number("vp", vp, 0, 20) / (number("vpvs", vpvs, 1) - 1)
        longest_s = optional("max_s_minus_p_s", max_s_minus_p_s)
        metadata = ChannelMetadata(read_inventory(inventory), units, time_scale)
        longest_s = longest_s or MAX_S_MINUS_P_S / metadata.time_scale
        return cls(load_model(model), metadata, threshold, km_per_second, longest_s)

    @property
    def time_scale(self) -> float:
        """The model's seconds for each true second."""
        return self.metadata.time_scale

    def of_station(self, station: str) -> Settings:
        """The part that a worker on one station needs."""
        return replace(self, metadata=self.metadata.of_station(station))

    def new_trigger(self, true_rate: float, first_sample: int) -> Callable[[Floats], list[int]]:
        """What finds the onsets in a sensor's successive packets, as numbers of samples."""
        rate = true_rate / self.time_scale
        if isinstance(self.model, DefaultModel) and self.threshold is None:
            return PickerTrigger(self.model.picker_for(rate), rate, first_sample)
        return Trigger(rate, self.threshold or THRESHOLD, first_sample)
