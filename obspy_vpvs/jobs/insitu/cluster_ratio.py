"""An in-situ estimate with the cluster and the time that it is of."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.insitu.estimate import Estimate, Samples

if TYPE_CHECKING:
    from obspy import UTCDateTime

_NOT_A_MEASUREMENT = {"unphysical", "weak_signal"}


@dataclass(frozen=True, kw_only=True)
class ClusterRatio(Estimate):
    """What the figure needs of an `InSituResult`."""

    cluster: str
    window_start: UTCDateTime | None = field(default=None, hash=False)
    window_end: UTCDateTime | None = field(default=None, hash=False)
    latitude: float | None = None
    longitude: float | None = None
    depth_km: float | None = None
    extent_km: float | None = None
    hypocentres: Floats | None = transient()
    samples: Samples | None = transient()

    @property
    def label(self) -> str:
        """The cluster, and the window if there is one."""
        if self.window_start is None:
            return f"cluster {self.cluster}"
        return f"cluster {self.cluster}, {self.window_start!s:.16} to {self.window_end!s:.16}"

    @property
    def is_reliable(self) -> bool:
        return math.isfinite(self.vpvs) and not _NOT_A_MEASUREMENT.intersection(self.flags)

    @property
    def is_usable(self) -> bool:
        """Reliable, and not just a lower limit: fit for a map."""
        return self.is_reliable and "rises_with_separation" not in self.flags

    def headline(self) -> str:
        if math.isnan(self.vpvs):
            return f"No in-situ Vp/Vs for {self.label}"
        doubt = ", or higher," if "rises_with_separation" in self.flags else ""
        return (
            f"{'In-situ' if self.is_reliable else 'Unreliable in-situ'} Vp/Vs {self.vpvs:.3f} "
            f"+/- {self.std_error:.3f}{doubt} from {self.n_events} events at {self.n_stations} "
            f"stations ({self.label})"
        )
