"""``obspy-vpvs associate``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    text = "files or folders: the output of live or classify, a picker's table, or any catalog"
    parser.add_argument("picks", nargs="+", metavar="PICKS", help=text)
    options.numbers(
        parser,
        ("--vpvs", "R", "not needed: ratios from 1.2 to 4 are always tried"),
        ("--max-s-minus-p=max_s_minus_p_s", "S", "longest S-P (default: 20 times the usual one)"),
    )
    text = "fewest stations in an event; chance may raise it (default 3)"
    options.numbers(parser, ("--min-stations", "N", text), kind=int)
    formats = f"QuakeML (.xml) with the events, {options.TABLES} with a row for each pick, or .json"
    options.add_common(parser, formats, seed=True)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.jobs.associate.api import associate
    from obspy_vpvs.jobs.associate.result import Association

    with outputs(args, Association.formats) as deliver:
        deliver(call(associate, args, args.picks))
