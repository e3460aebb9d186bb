"""The result of classifying one pick or one live trigger."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from obspy_vpvs.adapters.plain import transient
from obspy_vpvs.adapters.result import Placement, Result

if TYPE_CHECKING:
    from obspy import UTCDateTime


@dataclass(frozen=True)
class PhaseCall(Result):
    """P or S at one time on one sensor.

    ``probability`` is that of ``phase``, so at least 0.5. Where ``phase`` is None, ``reason`` is
    a short code. ``method`` names the model and ``sensor`` the channels used. ``label`` is the
    phase name that the pick had, and ``relabelled`` says that ``phase`` replaced it. A live S
    that follows a P has ``s_minus_p_s`` and ``distance_km``.
    """

    kind: ClassVar[str] = "phase"

    time: UTCDateTime
    seed_id: str
    phase: str | None = None
    probability: float | None = None
    reason: str | None = None
    method: str = "default"
    sensor: str | None = None
    label: str | None = None
    relabelled: bool = False
    event_id: str | None = None
    pick_id: str | None = None
    s_minus_p_s: float | None = None
    distance_km: float | None = None
    waveforms: Any = transient()

    def headline(self) -> str:
        if self.phase is None:
            return f"No phase at {self.seed_id} {self.time}: {self.reason}"
        text = f"{self.phase} with probability {self.probability:.2f} at {self.seed_id} {self.time}"
        if self.s_minus_p_s is not None:
            text += f", S-P {self.s_minus_p_s:.2f} s"
        if self.distance_km is not None:
            text += f", {self.distance_km:.1f} km"
        return text

    def placements(self) -> Iterable[Placement]:
        return [Placement(self, self.event_id, self.pick_id)]
