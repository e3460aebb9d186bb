"""``obspy-vpvs wadati``."""

import argparse

from obspy_vpvs.cli import options
from obspy_vpvs.cli.pairing_options import add_catalogs, add_pairing, pairing_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_catalogs(parser)
    parser.add_argument(
        "--method",
        choices=("robust", "hypoellipse", "yoshiyama"),
        default="robust",
        help="how to fit the line (default robust)",
    )
    options.add_output(
        parser,
        "QuakeML with comments (may be the input), a folder/ with one such file for each input, "
        ".csv with a row for each event, or .json",
    )
    parser.add_argument("--format", help="write -o in this ObsPy format, such as SCML")
    options.add_plot(parser)
    options.add_json(parser)
    options.add_quiet(parser)
    options.add_parallel(parser)
    add_pairing(parser)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.api.wadati import wadati_joint
    from obspy_vpvs.cli.catalog_output import open_catalogs, write_result
    from obspy_vpvs.io.ratio_table import ratio_table

    files = open_catalogs(args)
    with options.executor_from(args) as executor:
        result = wadati_joint(
            files, args.method, executor=executor, progress=not args.quiet, **pairing_from(args)
        )
    write_result(args, files, result, lambda: ratio_table(result.events))
    if args.plot:
        result.plot(args.plot)
    options.report(args, result)
