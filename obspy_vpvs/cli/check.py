"""``obspy-vpvs check``."""

import argparse

from obspy_vpvs.cli import options
from obspy_vpvs.cli.pairing_options import add_catalogs, add_pairing, pairing_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_catalogs(parser)
    add = parser.add_argument
    options.add_stations(add)
    add(
        "--sigmas",
        type=float,
        default=4.0,
        metavar="N",
        help="standard deviations that make a reading suspect (default 4)",
    )
    add("--deep-km", type=float, metavar="KM", help="where deep starts (default 35, or the median)")
    options.add_output(
        parser, "QuakeML with comments on the picks, .csv with a row for each, or .json"
    )
    for shared in (options.add_plot, options.add_json, options.add_quiet, options.add_parallel):
        shared(parser)
    add_pairing(parser)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.adapters.check_result import FINDING_COLUMNS
    from obspy_vpvs.api.check import check_picks
    from obspy_vpvs.cli.catalog_output import open_catalogs, write_result
    from obspy_vpvs.io.csv_output import csv_text

    files = open_catalogs(args)
    with options.executor_from(args) as executor:
        result = check_picks(
            files,
            stations=args.stations,
            sigmas=args.sigmas,
            deep_km=args.deep_km,
            executor=executor,
            progress=not args.quiet,
            **pairing_from(args),
        )
    write_result(args, files, result, lambda: csv_text(result.rows(), FINDING_COLUMNS))
    if args.plot:
        result.plot(args.plot)
    options.report(args, result)
