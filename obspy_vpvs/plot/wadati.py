"""One event's Wadati diagram."""

import textwrap

import numpy as np
from matplotlib.figure import Figure

from obspy_vpvs.adapters.wadati_result import WadatiResult
from obspy_vpvs.core.errors import InsufficientDataError
from obspy_vpvs.plot.style import RED, new_figure, plain, title_text
from obspy_vpvs.plot.wadati_diagram import draw_line, draw_readings, readings_of


def draw(result: WadatiResult) -> Figure:
    """Pairs with error bars, the line and its band, and the residuals."""
    if not result.pairs:
        raise InsufficientDataError(f"nothing to draw: {result.event_id} has no P-S pair")
    figure = new_figure(5.5, 5.5)
    top, bottom = figure.subplots(2, sharex=True, height_ratios=(3, 1))
    data, vpvs = readings_of([result]), result.line_vpvs
    p = draw_readings(top, bottom, data, vpvs)
    if result.origin_time is None:
        bottom.set_xlabel("P time after the first P (s)")
    elif not abs(vpvs - result.vpvs) < 1e-4:
        draw_line(top, p, vpvs, None, f"the catalog's Vp/Vs, {vpvs:.3f}")
    else:
        weight = ~data.rejected / (data.s_error**2 + vpvs**2 * data.p_error**2)
        centre = np.average(data.p, weights=weight)
        spread = np.average((data.p - centre) ** 2, weights=weight)
        half_width = (result.ci95[1] - result.ci95[0]) / 2 * np.sqrt(spread + (p - centre) ** 2)
        draw_line(top, p, vpvs, half_width, f"{result.method} fit")
    for row in np.flatnonzero(data.rejected):
        place = (data.p[row], data.s_minus_p[row])
        name = plain(result.pairs[row].station)
        top.annotate(name, place, (5, 2), textcoords="offset points", fontsize=7, color=RED)
    label = textwrap.wrap(result.event_id, 70)[-1:]
    top.set_title("\n".join([*map(plain, label), title_text(result.headline())]), fontsize=9)
    top.legend(loc="upper left", fontsize=8, frameon=False)
    return figure
