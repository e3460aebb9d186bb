"""All the sensors heard so far."""

from collections.abc import Iterable

from obspy_vpvs.adapters.channels import sensor_id
from obspy_vpvs.core.classify.decision import MIN_RATE
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.wording import listed
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.detection.sensor import Sensor
from obspy_vpvs.live.detection.settings import Settings
from obspy_vpvs.live.faults import FaultLog
from obspy_vpvs.live.packets import Packet

_MAX_RATE = 100_000.0
# Damaged headers can invent station names without end.
_MAX_SENSORS = 50_000


class Network:
    """Routes packets to sensors. Live and stored data both go through one of these."""

    def __init__(self, settings: Settings, faults: FaultLog | None = None) -> None:
        self.settings = settings
        self.faults = faults or FaultLog()
        self._rates = MIN_RATE * settings.time_scale, _MAX_RATE * settings.time_scale
        self._sensors: dict[str, Sensor] = {}
        self._by_channel: dict[str, Sensor] = {}

    def add(self, packet: Packet) -> list[PhaseCall]:
        """The calls that this packet makes due."""
        if not len(packet.samples) or packet.samples.dtype.kind not in "iuf":
            return []
        if not self._rates[0] <= packet.rate <= self._rates[1]:
            least = 20 * self.settings.time_scale
            detail = f"{packet.rate:g} samples a second; at least {least:g} are needed"
            self.faults.report_once(packet.seed_id, "unusable_rate", detail, packet.start)
            return []
        return (self._by_channel.get(packet.seed_id) or self._sensor_of_new(packet)).add(packet)

    def _sensor_of_new(self, packet: Packet) -> Sensor:
        if hint := self.settings.metadata.time_scale_hint(packet.rate):
            self.faults.hint(hint)
        if len(self._sensors) >= _MAX_SENSORS:
            self._sensors = {n: s for n, s in self._sensors.items() if s.has_run}
            self._by_channel.clear()
        if (name := sensor_id(packet.seed_id)) not in self._sensors:
            self._sensors[name] = Sensor(name, self.settings, self.faults)
        self._by_channel[packet.seed_id] = self._sensors[name]
        return self._sensors[name]

    def finish(self) -> list[PhaseCall]:
        """The calls of sensors that still wait for a horizontal, when no more data will come."""
        return [call for sensor in self._sensors.values() for call in sensor.finish()]

    @property
    def has_usable_sensor(self) -> bool:
        """Whether the components of any sensor have ever come together."""
        return any(sensor.has_run for sensor in self._sensors.values())

    @property
    def is_hopeless(self) -> bool:
        """Whether every sensor heard so far was found to lack what a call needs."""
        has_heard = bool(self._sensors or self.faults.lasting)
        return has_heard and all(sensor.is_unusable for sensor in self._sensors.values())


def in_order(calls: Iterable[PhaseCall]) -> list[PhaseCall]:
    """By time, and then by channel."""
    return sorted(calls, key=lambda call: (call.time.ns, call.seed_id))


def no_usable_sensor(faults: FaultLog) -> InsufficientDataError:
    """The error for data of which nothing could be used, with the causes."""
    causes = [f"{stream} ({kind})" for stream, kind in faults.lasting]
    return InsufficientDataError(
        f"no sensor can be used: {listed(causes) or 'there is too little data'}; a call needs "
        "a vertical and a horizontal component of at least 20 samples a second"
    )
