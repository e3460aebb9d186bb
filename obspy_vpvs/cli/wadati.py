"""``obspy-vpvs wadati``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_catalogs(parser)
    methods = ("robust", "hypoellipse", "yoshiyama")
    parser.add_argument("--method", choices=methods, help="how to fit the line (default robust)")
    options.add_common(
        parser,
        "QuakeML with comments (may be the input), a folder/ with one such file for each input, "
        f"{options.TABLES} with a row for each event, or .json",
    )
    parser.add_argument("--format", help="write -o in this ObsPy format, such as SCML")
    options.add_pairing(parser)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.jobs.wadati.api import wadati_joint
    from obspy_vpvs.jobs.wadati.result import JointWadatiResult

    files = CatalogFiles(args.catalogs)
    with outputs(args, JointWadatiResult.formats, files) as deliver:
        deliver(call(wadati_joint, args, files))
