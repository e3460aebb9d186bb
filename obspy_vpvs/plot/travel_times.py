"""Predicted time and slowness against distance."""

from matplotlib.figure import Figure

from obspy_vpvs.adapters.profile_result import TravelTimes
from obspy_vpvs.plot.style import BLUE, new_figure


def draw(result: TravelTimes) -> Figure:
    """A dot for each ray: a line would bridge the shadow zones."""
    figure = new_figure(9, 4)
    panels = (("Time (s)", result.time_s), ("Slowness (s/degree)", result.slowness_s_deg))
    for axes, (label, values) in zip(figure.subplots(1, 2), panels, strict=True):
        axes.plot(result.distance_deg, values, ".", color=BLUE, markersize=3)
        axes.set(xlabel="Distance (degrees)", ylabel=label)
    figure.suptitle(result.headline())
    return figure
