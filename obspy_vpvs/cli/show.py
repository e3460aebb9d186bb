"""``obspy-vpvs show``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("catalogs", nargs="+", metavar="CATALOG", help="annotated files or folders")
    options.add_shown(parser)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import outputs
    from obspy_vpvs.core.errors import InputError
    from obspy_vpvs.stored import read_results

    with outputs(args, {}) as deliver:
        results, where = read_results(args.catalogs), ", ".join(args.catalogs)
        if args.plot and not results:
            raise InputError(f"nothing to draw: no stored results in {where}")
        lines = [f"{i}: {r}" if (i := getattr(r, "event_id", None)) else str(r) for r in results]
        deliver(
            results, results and results[0], "\n".join(lines) or f"No stored results in {where}"
        )
