"""Run every job that applies on a real network, with default options, and judge the ratios."""

import sys
import warnings
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from support.networks import Network
from support.station_halves import halves_agreeing

import obspy_vpvs as vpvs
from obspy_vpvs.core.pairing import pair_picks
from obspy_vpvs.io.catalogs.sources import CatalogFiles

# The known ratios put all error in S−P, or come from other picks, so are good to about this.
KNOWN_TO = 0.01


@dataclass(frozen=True)
class Cell:
    """A job's outcome. It is ``wrong`` if it has no flag and its interval misses what is known."""

    text: str
    flags: tuple[str, ...] = ()
    wrong: bool = False


@dataclass
class Run:
    network: Network
    folder: Path

    def path(self, name):
        return self.folder / name if name else None

    @cached_property
    def stations(self):
        return self.path(self.network.stations)

    @cached_property
    def files(self):
        return CatalogFiles([self.path(self.network.picks or self.network.loose_picks)])

    @cached_property
    def association(self):
        return vpvs.associate(self.files)

    @cached_property
    def catalog(self):
        """The network's events; for loose picks, those that `associate` makes."""
        if self.network.picks:
            return self.files
        return self.association.to_dataframe().dropna(subset="event_id")

    @cached_property
    def table(self):
        return CatalogFiles.of(self.catalog).picks()

    def ratio(self, result, more="", judged=True):
        if np.isnan(result.vpvs):
            return Cell("none", result.flags)
        known, (low, high) = self.network.known, result.ci95
        misses = judged and known is not None and not low - KNOWN_TO <= known <= high + KNOWN_TO
        text = f"{result.vpvs:.3f} ± {result.half_width:.3f}{more}"
        return Cell(text, result.flags, misses and not result.flags)

    def cells(self, jobs=None):
        """By job, for those that apply. A refusal is an outcome too."""
        found = {}
        for name, job in JOBS.items():
            try:
                with warnings.catch_warnings(action="ignore"):
                    cell = job(self) if jobs is None or name in jobs else None
            except vpvs.VpVsError as error:
                cell = Cell("refused")
                print(f"{self.network.name}, {name}: {error}"[:300], file=sys.stderr)
            found |= {name: cell} if cell else {}
        return found


def with_picks(job):
    return lambda run: job(run) if run.network.picks or run.network.loose_picks else None


@with_picks
def wadati(run):
    result = vpvs.wadati_joint(run.catalog)
    return run.ratio(result, f" ({result.n_events})")


@with_picks
def halves(run):
    pairs = pair_picks(run.table)[0]
    return Cell(f"{halves_agreeing(pairs, 20):.0%}") if len(set(pairs.station)) >= 10 else None


@with_picks
def monitor(run):
    result = vpvs.monitor(run.catalog, stations=run.stations)
    differing = [view.by for view in result.views if view.significant]
    own_flags = tuple(flag for view in result.views for flag in view.flags)
    return Cell(", ".join(differing) or "even", own_flags)


@with_picks
def check(run):
    located = np.isfinite(run.table.events.latitude).any()
    result = vpvs.check_picks(run.catalog, stations=run.stations if located else None)
    return Cell(f"{result.n_suspect / result.n_readings:.1%}")


@with_picks
def associate(run):
    dated = run.network.loose_picks or np.nanmax(run.table.time) > 86400
    return run.ratio(run.association, f" ({len(run.association.events)})") if dated else None


def insitu(run):
    if files := run.network.differential_times:
        results = vpvs.in_situ(*map(run.path, files))
    elif run.network.picks and np.isfinite(run.table.events.latitude).any():
        results = vpvs.in_situ(run.catalog, stations=run.stations)
    else:
        return None
    # The rock at the source need not have the rays' average ratio.
    return run.ratio(max(results, key=lambda result: result.n_pairs), judged=False)


@with_picks
def model(run):
    if not run.stations:
        return None
    result = vpvs.layered_model(run.catalog, run.stations)
    sound = [layer for layer in result.layers if not layer.flags]
    if not sound:
        return Cell("no layer", tuple(set.intersection(*(set(one.flags) for one in result.layers))))
    speeds, ratios = (sorted(getattr(one, name) for one in sound) for name in ("vp_km_s", "vpvs"))
    spans = f"{speeds[0]:.1f}-{speeds[-1]:.1f} km/s, {ratios[0]:.2f}-{ratios[-1]:.2f}"
    return Cell(f"{len(sound)}: {spans}")


@with_picks
def tomography(run):
    locations = run.path(run.network.locations)
    if not run.stations or not (locations or np.isfinite(run.table.events.latitude).any()):
        return None
    result = vpvs.tomography(run.catalog, run.stations, locations=locations)
    if not (result.structure_found and result.n_resolved):
        return run.ratio(result)
    low, high = result.resolved_range
    return Cell(f"{low:.2f}-{high:.2f} ({result.prediction_gain:.0%})", result.flags)


def invert(run):
    if not run.network.travel_times:
        return None
    profile = vpvs.invert_travel_times(run.path(run.network.travel_times))
    speeds = np.nanmin(profile.velocity_km_s), np.nanmax(profile.velocity_km_s)
    return Cell("{:.1f}-{:.1f} km/s".format(*speeds), profile.flags)


JOBS = {
    "wadati": wadati,
    "halves": halves,
    "monitor": monitor,
    "check": check,
    "associate": associate,
    "insitu": insitu,
    "model": model,
    "tomography": tomography,
    "invert": invert,
}
