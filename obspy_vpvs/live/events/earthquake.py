"""An earthquake as ``live --events`` prints and stores it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from obspy_vpvs.adapters.comments.storable import Storable
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wording import counted
from obspy_vpvs.jobs.classify.result import PhaseCall
from obspy_vpvs.live.faults import utc_text

if TYPE_CHECKING:
    from obspy import UTCDateTime


@dataclass(frozen=True)
class Reading:
    """What grouping needs of a call."""

    seed_id: str
    time: UTCDateTime
    phase: str
    probability: float


@dataclass(frozen=True, kw_only=True)
class Earthquake(PooledRatio, Storable):
    """The ratio's fields are those of the running fit, over this event and those just before it."""

    kind: ClassVar[str] = "event"
    event_id: str
    origin_time: UTCDateTime
    n_stations: int
    chance_share: float
    picks: tuple[Reading, ...]  # each station's P, then its S

    def headline(self) -> str:
        low, high = self.ci95
        interval = f" (95% {low:.3f} to {high:.3f})" if low < high else ""
        return (
            f"{utc_text(self.origin_time.timestamp)}  earthquake at {self.n_stations} stations; "
            f"running {self.text(counted(self.n_events, 'event') + interval)}"
        )


Given = PhaseCall | Earthquake
"""What ``live`` prints."""
