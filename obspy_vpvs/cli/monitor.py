"""``obspy-vpvs monitor``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_catalogs(parser)
    options.add_stations(parser)
    add = parser.add_argument
    text = "time, depth, map, station (default: all that the data allow)"
    add("--by", action="extend", type=lambda by: by.split(","), metavar="VIEW,...", help=text)
    options.numbers(
        parser,
        ("--depth-step=depth_step_km", "KM", "default: about 10 ranges"),
        ("--grid-km", "KM", "side of a map cell (default: about 8 across)"),
    )
    text = "leave each station's S-P delay in the data"
    add("--no-station-terms", dest="station_terms", action="store_false", help=text)
    formats = f"{options.TABLES} with a row for each bin, .json, or QuakeML with a comment"
    options.add_common(parser, formats, seed=True)
    options.add_windows(parser)
    options.add_pairing(parser)
    group = parser.add_argument_group("in-situ estimates, from differential times")
    add = group.add_argument
    add("--clusters", metavar="FILE", help="hypoDD.reloc or another list with the events' times")
    add("--min-separation-km", type=float, metavar="KM", help="leave out closer pairs of events")
    add("--min-correlation", type=float, metavar="CC", help="default 0.75")


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.io.differential_times import names_differential_times
    from obspy_vpvs.jobs.monitor.api import monitor
    from obspy_vpvs.jobs.monitor.result import MonitorResult

    files = CatalogFiles(args.catalogs)
    catalog = None if names_differential_times(files) else files
    with outputs(args, MonitorResult.formats, catalog) as deliver:
        deliver(call(monitor, args, files))
