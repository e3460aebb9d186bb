"""``obspy-vpvs show``."""

import argparse

from obspy_vpvs.cli import options
from obspy_vpvs.core.errors import InputError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("catalogs", nargs="+", metavar="CATALOG", help="annotated files or folders")
    options.add_plot(parser)
    options.add_json(parser)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.api.stored import read_results

    options.check_outputs(args)
    results = read_results(args.catalogs)
    if args.plot:
        if not results:
            raise InputError(f"nothing to draw: no stored results in {', '.join(args.catalogs)}")
        results[0].plot(args.plot)
    if args.json:
        options.report(args, results)
        return
    if not results:
        print(f"No stored results in {', '.join(args.catalogs)}")
    for result in results:
        event_id = getattr(result, "event_id", None)
        print(f"{event_id}: {result}" if event_id else result)
