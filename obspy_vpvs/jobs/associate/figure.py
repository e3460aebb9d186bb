"""The picks of each station in time, coloured by their event."""

from collections.abc import Sequence
from math import isfinite
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from obspy_vpvs.core.records import EventRecord, PickRecord
from obspy_vpvs.core.windows import DAY_S
from obspy_vpvs.jobs.style import BLUE, GREEN, ORANGE, PURPLE, date_axis, new_figure, plain

_COLOURS = np.array([BLUE, ORANGE, GREEN, PURPLE])
_MOST_NAMED_STATIONS = 40


def panels() -> tuple[Any, Any]:
    """Axes for the picks, and beside them for the Wadati diagram."""
    picks, line = new_figure(12, 4.8).subplots(1, 2, width_ratios=(3, 2))
    return picks, line


def draw_picks(axes: Axes, events: Sequence[EventRecord], others: Sequence[PickRecord]) -> None:
    """Neighbouring events differ in colour, and picks of no event are grey."""
    grouped = [pick for event in events for pick in event.picks]
    loose = [pick for pick in others if pick.station and isfinite(pick.time)]
    names = sorted({pick.station for pick in grouped + loose})
    row = {name: place for place, name in enumerate(names)}
    number = np.repeat(np.arange(len(events)), [len(event.picks) for event in events])
    for picks, colour, offset, label in (
        (loose, "0.7", 0.2, f"in no event ({len(others):,})"),
        (grouped, _COLOURS[number % len(_COLOURS)], -0.15, f"in an event ({len(grouped):,})"),
    ):
        days, rows = [p.time / DAY_S for p in picks], [row[p.station] + offset for p in picks]
        axes.scatter(days, rows, 30, colour, marker="|", lw=0.8, label=label, rasterized=True)
    if len(names) <= _MOST_NAMED_STATIONS:
        axes.set_yticks(range(len(names)), [plain(name) for name in names], fontsize=8)
    axes.set(ylim=(len(names) - 0.4, -0.6), ylabel="Station")
    date_axis(axes)
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, fontsize=8, frameon=False)
