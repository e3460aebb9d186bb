"""``obspy-vpvs monitor``."""

import argparse

from obspy_vpvs.cli import options
from obspy_vpvs.cli.pairing_options import add_catalogs, add_pairing, pairing_from

_PASSED_ON = (
    *("by", "window_days", "window_events", "window_step", "depth_step_km", "grid_km"),
    *("station_terms", "clusters", "stations", "min_separation_km", "min_correlation", "seed"),
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_catalogs(parser)
    add = parser.add_argument
    add(
        "--by",
        action="extend",
        type=lambda text: text.split(","),
        metavar="VIEW,...",
        help="time, depth, map, station (default: all that the data allow)",
    )
    add(
        "--depth-step",
        dest="depth_step_km",
        type=float,
        metavar="KM",
        help="default: about 10 ranges",
    )
    add("--grid-km", type=float, metavar="KM", help="side of a map cell (default: about 8 across)")
    add(
        "--no-station-terms",
        dest="station_terms",
        action="store_false",
        help="leave each station's S-P delay in the data",
    )
    options.add_output(parser, ".csv with a row for each bin, .json, or QuakeML with a comment")
    for shared in (options.add_plot, options.add_json, options.add_quiet, options.add_seed):
        shared(parser)
    options.add_parallel(parser)
    options.add_windows(parser)
    add_pairing(parser)
    add = parser.add_argument_group("in-situ estimates, from differential times").add_argument
    add("--clusters", metavar="FILE", help="hypoDD.reloc or another list with the events' times")
    options.add_stations(add)
    add("--min-separation-km", type=float, metavar="KM", help="default: chosen from the data")
    add("--min-correlation", type=float, metavar="CC", help="default 0.75")


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.api.monitor import is_in_situ, monitor
    from obspy_vpvs.cli.catalog_output import open_catalogs, write_result
    from obspy_vpvs.io.csv_output import csv_text

    files = open_catalogs(args)
    in_situ = is_in_situ(args.catalogs, args.clusters)
    if in_situ:
        options.check_outputs(args, (".csv", ".json"))
    with options.executor_from(args) as executor:
        result = monitor(
            args.catalogs if in_situ else files,
            executor=executor,
            progress=not args.quiet,
            **options.given(args, _PASSED_ON) | pairing_from(args),
        )
    write_result(args, files, result, lambda: csv_text(result.rows()))
    if args.plot:
        result.plot(args.plot)
    options.report(args, result)
