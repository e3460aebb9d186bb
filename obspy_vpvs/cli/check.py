"""``obspy-vpvs check``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_catalogs(parser)
    options.add_stations(parser)
    options.numbers(
        parser,
        ("--sigmas", "N", "standard deviations that make a reading suspect (default 4)"),
        ("--deep-km", "KM", "where deep starts (default 35, or the median)"),
    )
    formats = f"QuakeML with comments on the picks, {options.TABLES} with a row for each, or .json"
    options.add_common(parser, formats)
    options.add_pairing(parser)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.jobs.check.api import check_picks
    from obspy_vpvs.jobs.check.result import PickCheck

    files = CatalogFiles(args.catalogs)
    with outputs(args, PickCheck.formats, files) as deliver:
        deliver(call(check_picks, args, files))
