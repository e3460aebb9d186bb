"""A catalog's pooled Wadati diagram, beside the spread of its events' ratios."""

import numpy as np
from matplotlib.figure import Figure

from obspy_vpvs.adapters.wadati_result import JointWadatiResult
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.core.regression import robust_scale
from obspy_vpvs.plot import wadati
from obspy_vpvs.plot.style import BLUE, GREY, new_figure, title_text
from obspy_vpvs.plot.wadati_diagram import draw_line, draw_readings, readings_of

_MOST_WITH_BARS = 40


def draw(result: JointWadatiResult) -> Figure:
    """All pairs on their events' origin times, the residuals, and the events' own ratios."""
    # A lone pair sets its own origin time, and would lie on the line by construction.
    events = [event for event in result.events if (~event.pairs.column("rejected")).sum() > 1]
    if not events:
        raise InsufficientDataError("nothing to draw: the events' results are not with this one")
    if len(events) == 1:
        return wadati.draw(events[0])
    figure = new_figure(8, 5.2)
    axes = figure.subplot_mosaic("ac;bc", height_ratios=(3, 1), width_ratios=(5, 2))
    top, side = axes["a"], axes["c"]
    p = draw_readings(top, axes["b"], readings_of(events), result.vpvs)
    half_width = (result.ci95[1] - result.ci95[0]) / 2 * np.abs(p)
    draw_line(top, p, result.vpvs, half_width, f"{result.method} fit")
    top.set_title(title_text(result.headline()), fontsize=10)
    top.legend(loc="upper left", fontsize=8, frameon=False)

    own = [e for e in events if np.isfinite(e.vpvs) and "too_few_pairs" not in e.flags]
    ratios = np.array([event.vpvs for event in own])
    reach = max(2.5 * robust_scale(ratios - result.vpvs), 0.05) if own else 0.2
    if len(own) <= _MOST_WITH_BARS:
        errors = [event.ci95[1] - event.vpvs for event in own]
        side.errorbar(ratios, np.arange(len(own)) + 1, xerr=errors, fmt="o", ms=3, c=BLUE, lw=0.7)
        side.set_ylabel("Event, in catalog order (95% intervals)")
        side.locator_params(axis="y", integer=True)
        reach = max([reach, *(abs(e.vpvs - result.vpvs) for e in own if not e.flags)])
    else:
        side.hist(
            ratios, 40, range=(result.vpvs - 1.5 * reach, result.vpvs + 1.5 * reach), color=BLUE
        )
        side.set_ylabel("Events")
    side.axvspan(*result.ci95, color=GREY, alpha=0.3, lw=0)
    side.axvline(result.vpvs, c="black", lw=1)
    side.set(xlim=(result.vpvs - 1.5 * reach, result.vpvs + 1.5 * reach), xlabel="Vp/Vs")
    beyond = np.count_nonzero(np.abs(ratios - result.vpvs) > 1.5 * reach)
    off_scale = f"\n({beyond} off the scale)" if beyond else ""
    side.set_title(f"{len(own):,} events alone{off_scale}", fontsize=10)
    return figure
