"""How to group a network's picks, and how far the outcome can be trusted."""

import math
from dataclasses import dataclass, replace
from typing import TypeVar

from obspy_vpvs.core.arrays import Bools
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.picks import LoosePicks
from obspy_vpvs.core.associate.pieces import HERE, Searcher
from obspy_vpvs.core.associate.scales import Scales
from obspy_vpvs.core.associate.search import MIN_STATIONS
from obspy_vpvs.core.ratio import PooledRatio
from obspy_vpvs.core.wadati.fit import ratio_flags

Fit = TypeVar("Fit", bound=PooledRatio)


@dataclass(frozen=True)
class Rule:
    """All that the grouping knows beyond the picks around an event.

    An event needs ``min_stations``, and more than ``min_support``, which is None where no event
    stands out from chance. ``chance_share`` is the share of events that are false or mixed.
    ``leak`` is the share of a change in the assumed ratio that shows in the measured one, and
    ``delay_error`` is the least error that the ratio has from the stations.
    """

    scales: Scales
    min_stations: int = MIN_STATIONS
    min_support: float | None = None
    chance_share: float = 1.0
    leak: float = 0.0
    delay_error: float = 0.0
    flags: tuple[str, ...] = ()

    def trials(
        self, picks: LoosePicks, until: float = math.inf, searcher: Searcher = HERE
    ) -> Events:
        """The events that are no fragments, with those that chance would explain."""
        return searcher.trials(picks, self.scales, until)

    def passes(self, events: Events) -> Bools:
        """Which of the events are large and strong enough."""
        bar = math.inf if self.min_support is None else self.min_support
        return (events.support > bar) & (events.size >= self.min_stations)

    def group(self, picks: LoosePicks, searcher: Searcher = HERE) -> Events:
        """The earthquakes."""
        events = self.trials(picks, searcher=searcher)
        return events.take(self.passes(events))

    def allowed_for(self, fit: Fit) -> Fit:
        """A fit of the grouped picks, with the error and the flags that the grouping adds.

        An error e of the fit moves the assumed ratio, which moves the fit by leak × e, and so on.
        The sum is e / (1 − leak).
        """
        growth = 1 / (1 - self.leak)
        # One event's error has no part from the stations, since its scatter holds their delays.
        stations = max(fit.std_error_stations, self.delay_error if fit.n_events > 1 else 0.0)
        added = math.sqrt(stations**2 - fit.std_error_stations**2) if stations > 0 else 0.0
        std_error = math.hypot(fit.std_error, added) * growth
        half_width = fit.half_width * (std_error / fit.std_error if fit.std_error > 0 else 1.0)
        raised = [flag for flag, is_set in ratio_flags(fit.vpvs, half_width).items() if is_set]
        return replace(
            fit,
            std_error=std_error,
            std_error_events=fit.std_error_events * growth,
            std_error_stations=stations * growth,
            ci95=(fit.vpvs - half_width, fit.vpvs + half_width),
            flags=tuple(dict.fromkeys([*fit.flags, *raised, *self.flags])),
        )
