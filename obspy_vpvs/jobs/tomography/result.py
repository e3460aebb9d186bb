"""The result of mapping Vp/Vs in three dimensions."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import IO, TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from obspy_vpvs.adapters.comments.plain import transient
from obspy_vpvs.core.arrays import Floats
from obspy_vpvs.core.errors import InputError
from obspy_vpvs.core.options import number
from obspy_vpvs.core.ratio import Ratio
from obspy_vpvs.core.tomography.image import Scatter
from obspy_vpvs.core.wording import counted, counts_text, p_text, ratio_text, seconds_text
from obspy_vpvs.io.inputs import PathName
from obspy_vpvs.io.netcdf import netcdf_bytes
from obspy_vpvs.io.output import TABLE_FORMATS, Formats
from obspy_vpvs.jobs.result import Result, Row, row_of
from obspy_vpvs.jobs.tomography.nodes import Node, Volume
from obspy_vpvs.jobs.tomography.views import Views
from obspy_vpvs.version import __version__

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

FLAGS = {
    "no_structure": "one ratio with station terms predicts other events as well as the map",
    "unresolved": "the rays say too little about every node",
    "doubtful_places": "the places of the events and stations do not fit the P times",
    "few_stations": "too few stations to tell their own delays from the rock",
    "many_outliers": "many pairs were rejected as mispicks",
    "unphysical": "no rock has some of these ratios",
}


def _netcdf(image: "Tomogram") -> bytes:
    volume, grid = image._volume, image._volume.grid
    low, high = np.transpose([node.ci95 for node in image.nodes])
    variables = {
        "vpvs": ("Vp/Vs", volume.vpvs),
        "std_error": ("standard error of Vp/Vs", volume.std_error),
        "ci95_low": ("lower end of the 95% interval of Vp/Vs", low),
        "ci95_high": ("upper end of the 95% interval of Vp/Vs", high),
        "resolved": ("1 where the rays resolve Vp/Vs, else 0", volume.resolved),
    }
    return netcdf_bytes(
        (grid.depth_km, grid.latitude, grid.longitude),
        {name: (text, values.reshape(grid.shape)) for name, (text, values) in variables.items()},
        {
            "title": "Vp/Vs from the P and S times of local earthquakes",
            "summary": str(image),
            "source": f"obspy-vpvs {__version__}, tomography",
            "flags": " ".join(image.flags) or "none",
            "average_vpvs": image.vpvs,
        },
    )


@dataclass(frozen=True, kw_only=True)
class Tomogram(Ratio, Result):
    """Vp/Vs at the nodes of a grid. Its table has a row for each node.

    `write` also takes ``.nc`` (NetCDF). A comment on a catalog holds all but the nodes.

    Attributes
    ----------
    nodes : tuple of Node
        The ratio at every node, by depth, then latitude, then longitude.
    vpvs : float
        The map's average along the rays.
    std_error : float
        Its standard error.
    ci95 : tuple of float
        The two ends of its 95% interval.
    poisson_ratio : float
        The Poisson's ratio that follows from it.
    flags : tuple of str
        Reasons to doubt the result; see :doc:`/tomography`.
    structure_found : bool
        Whether the map predicts other events better than one ratio with station terms does.
    prediction_gain : float
        The fraction by which it lowers their residuals.
    p_value : float
        The probability of so large a gain if the map were no better.
    rms_map_s : float
        The rms residual of those events with the map, in s.
    rms_one_ratio_s : float
        The same with one ratio and station terms.
    cell_km : float
        The horizontal spacing of the nodes.
    n_nodes : int
        Their number.
    n_resolved : int
        How many of them are resolved.
    resolved_range : tuple of float
        The least and the greatest resolved ratio; None if no node is resolved.
    scatter : Scatter
        The sizes that the data gave: the rock's standard deviation ``vpvs``, its correlation
        lengths ``horizontal_km`` and ``vertical_km``, and the errors ``station_s``, ``path_s`` and
        ``pick_s``.
    n_pairs : int
        The P-S pairs that were used.
    n_events : int
        Their events.
    n_stations : int
        Their stations.
    left_out : dict
        The number of picks that were not used, by reason.
    notes : tuple of str
        What the readers skipped or assumed.
    method : str
        The method's name.
    parameters : dict
        The options that were used.

    Examples
    --------
    >>> import obspy_vpvs as vpvs
    >>> image = vpvs.tomography("data/tomography/picks.csv.gz", "data/tomography/stations.dat")
    >>> image.write("vpvs.nc")
    >>> image.at(0, 0, 500).resolved
    False
    """

    kind: ClassVar[str] = "tomography"
    columns: ClassVar[Sequence[str]] = (
        *("latitude", "longitude", "depth_km", "vpvs", "std_error"),
        *("ci95_low", "ci95_high", "resolved"),
    )
    formats: ClassVar[Formats] = {**TABLE_FORMATS, ".nc": _netcdf}

    method: str = "wadati-tomography"
    parameters: dict[str, Any]
    n_events: int
    n_stations: int
    structure_found: bool
    prediction_gain: float
    rms_map_s: float
    rms_one_ratio_s: float
    p_value: float
    cell_km: float
    n_nodes: int
    n_resolved: int
    resolved_range: tuple[float, float] | None
    scatter: Scatter
    left_out: dict[str, int]
    notes: tuple[str, ...] = ()
    nodes: tuple[Node, ...] = field(default=(), repr=False)
    event_places: Floats | None = transient()
    station_places: Floats | None = transient()
    views: Views = transient(Views())

    @cached_property
    def _volume(self) -> Volume:
        if not self.nodes:
            raise InputError(
                "a comment holds only a map's summary; its nodes are in the .nc, .json or table "
                "that tomography wrote"
            )
        return Volume.of(self.nodes)

    def at(self, latitude: float, longitude: float, depth_km: float) -> Node:
        """The ratio at any place, with the fields of a node.

        Between nodes it is interpolated, and resolved if the nodes that decide half of it are.
        Outside the grid it is the average with the rock's whole scatter, and is not resolved.

        Parameters
        ----------
        latitude, longitude, depth_km
            In degrees, and in km below sea level.
        """
        place = (
            number("latitude", latitude, -90, 90, closed=True),
            number("longitude", longitude, -360, 360, closed=True),
            number("depth_km", depth_km, -math.inf),
        )
        point = np.array(place)[:, None]
        if not self._volume.grid.holds(*point)[0]:
            error = max(math.hypot(self.scatter.vpvs, self.std_error), self._volume.std_error.max())
            return Node.about(place, self.vpvs, float(error), False)
        vpvs, std_error, resolved = (float(values[0]) for values in self._volume.at(*point))
        return Node.about(place, vpvs, std_error, resolved >= 0.5)

    def headline(self) -> str:
        source = f"from {counted(self.n_events, 'event')} at {self.n_stations} stations"
        others = [flag for flag in self.flags if flag != "no_structure"]
        source += f" [{', '.join(others)}]" if others else ""
        average = ratio_text(self.vpvs, self.std_error)
        if not self.structure_found:
            return f"No structure found: {average} {source}"
        if self.resolved_range is None:
            return f"No node is resolved: {average} {source}"
        low, high = self.resolved_range
        nodes = counted(self.n_resolved, "resolved node")
        return f"Vp/Vs {low:.2f} to {high:.2f} at {nodes}, {source}"

    def details(self) -> list[str]:
        scatter, gain = self.scatter, self.prediction_gain
        return [
            f"other events are predicted {abs(gain):.1%} {'better' if gain > 0 else 'worse'} than "
            f"by one ratio with station terms ({p_text(self.p_value)})",
            f"  their residuals: {self.rms_map_s:.3g} s against {self.rms_one_ratio_s:.3g} s",
            f"average along the rays: {ratio_text(self.vpvs, self.std_error)}",
            f"grid: {self.n_nodes} nodes, {self.cell_km:.3g} km apart; {self.n_resolved} resolved",
            f"the rock varies by {scatter.vpvs:.3f}, over {scatter.horizontal_km:.3g} km sideways "
            f"and {scatter.vertical_km:.3g} km in depth",
            f"scatter: {seconds_text(scatter.pick_s)} of pairs, {seconds_text(scatter.station_s)} "
            f"of stations, {seconds_text(scatter.path_s)} of paths",
            *(f"{flag}: {FLAGS.get(flag, '')}" for flag in self.flags),
            f"pairs used: {self.n_pairs}; picks left out: {counts_text(self.left_out) or 'none'}",
        ]

    def rows(self) -> list[Row]:
        return [row_of(node, self.columns) for node in self.nodes]

    def plot(
        self,
        path: PathName | IO[Any] | None = None,
        ax: "Axes | None" = None,
        *,
        depths_km: ArrayLike | None = None,
        section: ArrayLike | None = None,
    ) -> "Figure":
        """Draw depth slices and a section, and return the Matplotlib Figure.

        Parameters
        ----------
        path
            Also save the figure there, as ``.png``, ``.pdf`` or ``.svg``.
        ax
            Draw one panel into these Axes of your own figure: the section if ``section`` is
            given, else the first slice.
        depths_km
            Of the slices. By default the three best resolved levels.
        section
            The latitude and longitude of its start, then those of its end. By default it runs
            along the resolved rock, through the clearest anomaly.
        """
        given = depths_km is not None or section is not None
        shown = replace(self, views=Views.of(depths_km, section)) if given else self
        return Result.plot(shown, path, ax)

    def _draw(self, ax: "Axes | None") -> "Figure":
        from obspy_vpvs.jobs.tomography.figure import Scene, draw

        events, stations = (
            np.empty((3, 0)) if places is None else places
            for places in (self.event_places, self.station_places)
        )
        return draw(
            ax, Scene(self._volume, self.vpvs, events, stations), self.views, self.headline()
        )

    def stored_values(self) -> dict[str, Any]:
        return replace(self, nodes=()).to_dict()
