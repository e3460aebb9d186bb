"""Tell an earthquake from what is left over of a stronger one.

Stations on slow ground, or with the wrong onset picked, miss their event and may agree on another
origin beside it. So do one event's leftover P and the next one's leftover S. Such a fragment
comes while the stronger event's waves cross the network, at stations which that event lacks. A
second earthquake is seen by the same stations again.
"""

import numpy as np

from obspy_vpvs.core.arrays import Bools, Ints, group_quantile, index_ranges
from obspy_vpvs.core.associate.events import Events
from obspy_vpvs.core.associate.picks import places
from obspy_vpvs.core.associate.scales import Scales

# An event lasts until this share of its S picks, since the very last may be a stray one.
_ARRIVED = 0.75
# A fragment has at most this share of its stations in common: the odd pair that chance adds.
_SHARED = 0.2


def are_fragments(events: Events, scales: Scales) -> Bools:
    """Which events overlap a stronger one in time, and hardly in their stations."""
    weak, strong = _overlapping(events, scales)
    station, size = events.pairs.station, events.size
    width = station.max(initial=0) + 1
    couple = np.repeat(np.arange(len(weak)), size[weak])
    in_strong = strong[couple] * width + station[index_ranges(events.bounds, weak)]
    shared = np.bincount(couple, np.isin(in_strong, events.event * width + station), len(weak))
    return np.bincount(weak[shared <= _SHARED * size[weak]], minlength=len(events)) > 0


def _overlapping(events: Events, scales: Scales) -> tuple[Ints, Ints]:
    """The weaker and the stronger of each two events, of which one begins during the other."""
    s_time = events.pairs.p_time + events.pairs.s_minus_p
    end = group_quantile(s_time, events.event, len(events), _ARRIVED)
    # A small event has picks only close by, but its waves go on.
    end = np.maximum(end, events.time + scales.s_travel_time(scales.usual_s_minus_p_s))
    n_during = np.maximum(events.time.searchsorted(end) - np.arange(len(events)) - 1, 0)
    one = np.repeat(np.arange(len(events)), n_during)
    other = one + 1 + places(n_during)
    is_weaker = events.support[one] < events.support[other]
    return np.where(is_weaker, one, other), np.where(is_weaker, other, one)
