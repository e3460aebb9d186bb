"""All the sensors heard so far, with the settings that they share."""

from functools import partial
from typing import Any

from obspy import Inventory

from obspy_vpvs.adapters.channels import ChannelMetadata, sensor_id
from obspy_vpvs.core.classify.decision import MIN_RATE
from obspy_vpvs.core.classify.default import DefaultModel
from obspy_vpvs.core.classify.models import PhaseModel
from obspy_vpvs.core.live.peaks import PickerTrigger
from obspy_vpvs.core.live.trigger import THRESHOLD, Trigger
from obspy_vpvs.core.options import number, optional
from obspy_vpvs.io.files import Paths
from obspy_vpvs.io.phase_models import load_model
from obspy_vpvs.io.stations import read_inventory
from obspy_vpvs.jobs.classify.caller import require_units
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.detection.scan import NewTrigger
from obspy_vpvs.live.detection.sensor import Sensor, Setup
from obspy_vpvs.live.faults import FaultLog
from obspy_vpvs.live.packets import Packet

VP_KM_S = 6.0
VPVS = 1.73
MAX_S_MINUS_P_S = 30.0

_MAX_RATE = 100_000.0
# Damaged headers can invent station names without end.
_MAX_SENSORS = 50_000


def _trigger(model: PhaseModel, threshold: float | None) -> NewTrigger:
    if isinstance(model, DefaultModel) and threshold is None:
        return partial(PickerTrigger, model.picker)
    return partial(_energy_trigger, threshold or THRESHOLD)


def _energy_trigger(threshold: float, rate: float, first_sample: int) -> Trigger:
    return Trigger(rate, threshold, first_sample)


class Network:
    """Routes packets to sensors. `LiveClassifier` and the command each feed one of these."""

    def __init__(
        self,
        inventory: Inventory | Paths | None,
        model: Any,
        *,
        units: str | None = None,
        threshold: float | None = None,
        vp: float = VP_KM_S,
        vpvs: float = VPVS,
        max_s_minus_p_s: float = MAX_S_MINUS_P_S,
    ) -> None:
        optional("threshold", threshold, 1)
        number("vp", vp, 0, 20)
        number("vpvs", vpvs, 1)
        number("max_s_minus_p_s", max_s_minus_p_s)
        loaded, metadata = load_model(model), ChannelMetadata(read_inventory(inventory), units)
        require_units(loaded, metadata)
        self.faults = FaultLog()
        self._setup = Setup(
            loaded,
            metadata,
            self.faults,
            _trigger(loaded, threshold),
            vp / (vpvs - 1),
            max_s_minus_p_s,
        )
        self._sensors: dict[str, Sensor] = {}
        self._too_slow: set[str] = set()

    def add(self, packet: Packet) -> list[PhaseCall]:
        """The calls that this packet makes due."""
        if not len(packet.samples) or packet.samples.dtype.kind not in "iuf":
            return []
        if not MIN_RATE <= packet.rate <= _MAX_RATE:
            self._pass_over(packet)
            return []
        name = sensor_id(packet.seed_id)
        sensor = self._sensors.get(name)
        if sensor is None:
            if len(self._sensors) >= _MAX_SENSORS:
                self._sensors = {n: s for n, s in self._sensors.items() if s.is_running}
            sensor = self._sensors[name] = Sensor(self._setup)
        return sensor.add(packet)

    def _pass_over(self, packet: Packet) -> None:
        """Name a channel of the wrong rate once: a wide pattern brings many, and for good."""
        if packet.seed_id not in self._too_slow and len(self._too_slow) < _MAX_SENSORS:
            self._too_slow.add(packet.seed_id)
            detail = f"{packet.rate:g} samples a second; at least 20 are needed"
            self.faults.report(packet.seed_id, "unusable_rate", detail, packet.start)
