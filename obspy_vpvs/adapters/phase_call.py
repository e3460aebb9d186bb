"""The result of classifying one pick or one live trigger."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar

from obspy_vpvs.adapters.plain import transient
from obspy_vpvs.adapters.result import Placement, Result

if TYPE_CHECKING:
    from obspy import UTCDateTime


_PHASE_NAME = re.compile(r"[IE]?[ps]?(?:[PS](?:[gbnGBN*1-9]|dif+)?[mcKIi']*)+(?:ab|bc|df|ac)?")


def wave_type(label: str | None) -> str | None:
    """Whether a phase name reaches the station as P or as S; None for amplitudes and the like.

    >>> [wave_type(name) for name in ("Pg", "s", "sP", "PmS", "IAML", "AMP", "?", None)]
    ['P', 'S', 'P', 'S', None, None, None, None]
    """
    name = (label or "").strip()
    if re.fullmatch("[ps][gbn]?", name):
        return name[0].upper()
    return re.findall("[PS]", name)[-1] if _PHASE_NAME.fullmatch(name) else None


@dataclass(frozen=True)
class PhaseCall(Result):
    """P or S at one time on one sensor.

    ``probability`` is that of ``phase``, so at least 0.5. Where ``phase`` is None, ``reason`` is
    a short code. ``method`` names the model and ``sensor`` the channels used. ``label`` is the
    pick's phase name, and ``old_label`` the one it had before it was relabelled ("" for none).
    A live S that follows a P has ``s_minus_p_s`` and ``distance_km``.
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
    old_label: str | None = None
    event_id: str | None = None
    pick_id: str | None = None
    s_minus_p_s: float | None = None
    distance_km: float | None = None
    waveforms: Any = transient()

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

    def placements(self) -> Iterable[Placement]:
        return [Placement(self, self.event_id, self.pick_id)]
