"""Which channels make a three-component sensor, which is vertical, and what their counts mean."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection
from typing import TYPE_CHECKING, NamedTuple

from obspy_vpvs.core.errors import OptionError
from obspy_vpvs.core.options import number

if TYPE_CHECKING:
    from obspy import Inventory, Trace
    from obspy.core.inventory import Response

_METRES = {"M": 1.0, "CM": 1e-2, "MM": 1e-3, "UM": 1e-6, "NM": 1e-9}
_PER_SECOND = ("S", "SEC")
_PER_SECOND_SQUARED = ("S**2", "S^2", "S2", "S/S", "SEC**2", "SEC^2", "SEC2", "SEC/SEC")
_NAMED_ACCELERATIONS = {"G": 9.80665, "GAL": 1e-2}
_HORIZONTAL_PAIRS = (("N", "E"), ("1", "2"), ("2", "3"), ("R", "T"), ("X", "Y"))
_DIP_TOLERANCE_DEG = 10.0
# The models read nothing above 45 Hz, which from this rate on is a small part of what was recorded.
_FAST_RATE = 400.0
# The hint proposes the time scale that gives the highest rate in the models' training records.
_HINTED_RATE = 250.0


class Calibration(NamedTuple):
    """Counts for one m/s, or for one m/s² if the sensor is an accelerometer."""

    gain: float
    accelerometer: bool


class _Epoch(NamedTuple):
    start: float
    end: float
    dip: float | None
    calibration: Calibration | None


def sensor_id(seed_id: str) -> str:
    """Drop the component letter: ``CI.CLC..HHZ`` belongs to the sensor ``CI.CLC..HH``."""
    return seed_id if seed_id.endswith(".") else seed_id[:-1]


def is_accelerometer(sensor: str) -> bool:
    """Judge by the SEED codes. EL is a low-gain seismometer, but HL a former name of HN."""
    code = sensor.rpartition(".")[2].upper()
    return code[1:2] in ("N", "G") or code in ("HL", "BL")


def parse_units(units: str) -> Calibration | None:
    """Read a unit of velocity or acceleration, such as ``nm/s`` or ``M/S**2``; None for others."""
    text = units.upper().replace("²", "2").replace("Μ", "U")
    text = "".join(letter for letter in text if letter not in " ()")
    if text in _NAMED_ACCELERATIONS:
        return Calibration(1 / _NAMED_ACCELERATIONS[text], True)
    length, _, per = text.partition("/")
    if length not in _METRES or per not in _PER_SECOND + _PER_SECOND_SQUARED:
        return None
    return Calibration(1 / _METRES[length], per in _PER_SECOND_SQUARED)


def _calibration_of(response: Response | None) -> Calibration | None:
    sensitivity = getattr(response, "instrument_sensitivity", None)
    if sensitivity is None or not sensitivity.value or not math.isfinite(sensitivity.value):
        return None
    unit = parse_units(sensitivity.input_units or "")
    return unit and Calibration(abs(sensitivity.value) * unit.gain, unit.accelerometer)


class ChannelMetadata:
    """Gains and dips by channel and time, indexed once.

    ``units`` says that the samples are already physical, and then overrides the Inventory's gains.
    ``time_scale`` says how many times slower than it is the models are to take every record.
    """

    def __init__(
        self, inventory: Inventory | None = None, units: str | None = None, time_scale: float = 1.0
    ) -> None:
        self.time_scale = number("time_scale", time_scale, 0.1, 5000, closed=True)
        self.stated = None if units is None else parse_units(str(units))
        if units is not None and self.stated is None:
            raise OptionError(
                f"`units` must be a velocity or acceleration such as m/s or cm/s**2, not {units!r}"
            )
        self._epochs: dict[str, list[_Epoch]] = defaultdict(list)
        self._channels_at: dict[str, set[str]] = defaultdict(set)
        for network in inventory or ():
            for station in network:
                for channel in station:
                    location = (channel.location_code or "").strip(" -")
                    self._add(
                        f"{network.code}.{station.code}.{location}.{channel.code}",
                        _Epoch(
                            -math.inf
                            if channel.start_date is None
                            else channel.start_date.timestamp,
                            math.inf if channel.end_date is None else channel.end_date.timestamp,
                            None if channel.dip is None else float(channel.dip),
                            _calibration_of(channel.response),
                        ),
                    )

    @property
    def has_units(self) -> bool:
        """Whether any channel can be brought to physical units."""
        return self.stated is not None or any(
            epoch.calibration for epochs in self._epochs.values() for epoch in epochs
        )

    def time_scale_hint(self, rate: float) -> str | None:
        """What to tell a user who has data at this rate and may not know of the time scale."""
        if self.time_scale != 1 or rate < _FAST_RATE:
            return None
        return (
            f"the data has {rate:g} samples a second, but the model reads only 1 to 45 Hz and "
            "expects S-P times of a second or more; for smaller, closer events give a time scale, "
            f"such as --time-scale {round(rate / _HINTED_RATE)} (time_scale in Python)"
        )

    def of_station(self, station: str) -> ChannelMetadata:
        """The part that a worker on one station needs."""
        part = ChannelMetadata(time_scale=self.time_scale)
        part.stated = self.stated
        part._epochs.update((i, self._epochs[i]) for i in self._channels_at.get(station, ()))
        return part

    def add_attached_response(self, trace: Trace) -> None:
        """Use ``trace.stats.response`` where the Inventory is silent."""
        calibration = _calibration_of(trace.stats.get("response"))
        start, end = trace.stats.starttime.timestamp, trace.stats.endtime.timestamp
        if calibration and self.calibration(trace.id, start) is None:
            self._add(trace.id, _Epoch(start, end, self._dip(trace.id, start), calibration))

    def calibration(self, seed_id: str, time: float) -> Calibration | None:
        """The channel's gain at ``time``, or None if it is unknown or not of ground motion."""
        if self.stated is not None:
            return self.stated
        epoch = self._epoch(seed_id, time)
        return epoch and epoch.calibration

    def changes(self, seed_id: str) -> list[float]:
        """The times at which the channel's epochs start or end."""
        limits = {t for epoch in self._epochs.get(seed_id, ()) for t in (epoch.start, epoch.end)}
        return sorted(filter(math.isfinite, limits))

    def orient(self, seed_ids: Collection[str], time: float) -> tuple[str, str, str] | str:
        """Order one sensor's channels as vertical and two horizontals, or give a reason code.

        The Inventory's dips decide where they name one vertical and two horizontals; else the
        component letters do.
        """
        dips = {seed_id: self._dip(seed_id, time) for seed_id in sorted(seed_ids)}
        steep = [i for i, dip in dips.items() if dip is not None and dip >= 90 - _DIP_TOLERANCE_DEG]
        level = [i for i, dip in dips.items() if dip is not None and dip <= _DIP_TOLERANCE_DEG]
        if len(steep) == 1 and len(level) == 2:
            return steep[0], level[0], level[1]
        by_letter = {seed_id[-1].upper(): seed_id for seed_id in dips}
        for first, second in _HORIZONTAL_PAIRS:
            if by_letter.keys() >= {"Z", first, second}:
                one, two = sorted([by_letter[first], by_letter[second]])
                return by_letter["Z"], one, two
        return "missing_component" if len(dips) < 3 else "unknown_orientation"

    def orient_any(self, seed_ids: Collection[str], time: float) -> tuple[str, str, str] | str:
        """As `orient`, but a vertical and one horizontal will do. That one is named twice."""
        if len(seed_ids) != 2:
            return self.orient(seed_ids, time)
        one, other = seed_ids
        for vertical, horizontal in ((one, other), (other, one)):
            steep, level = self._dip(vertical, time), self._dip(horizontal, time)
            if steep is not None and level is not None and steep != level:
                is_pair = steep >= 90 - _DIP_TOLERANCE_DEG and level <= _DIP_TOLERANCE_DEG
            else:
                letters = {letter for pair in _HORIZONTAL_PAIRS for letter in pair}
                is_pair = vertical[-1].upper() == "Z" and horizontal[-1].upper() in letters
            if is_pair:
                return vertical, horizontal, horizontal
        return "missing_component"

    def _add(self, seed_id: str, epoch: _Epoch) -> None:
        self._epochs[seed_id].append(epoch)
        self._channels_at[seed_id.split(".")[1]].add(seed_id)

    def _epoch(self, seed_id: str, time: float) -> _Epoch | None:
        current = [e for e in self._epochs.get(seed_id, ()) if e.start <= time <= e.end]
        return max(current, key=lambda epoch: epoch.start, default=None)

    def _dip(self, seed_id: str, time: float) -> float | None:
        epoch = self._epoch(seed_id, time)
        return None if epoch is None or epoch.dip is None else abs(epoch.dip)
