"""``obspy-vpvs model``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_catalogs(parser)
    options.add_stations(parser, required=True)
    add = parser.add_argument
    text = "the layers' tops below sea level, such as 0,4,12 (default: from the data)"
    add("--tops-km", nargs="+", type=_depths, metavar="KM,KM", help=text)
    add("--start", metavar="FILE", help="a model to start from: a table, or a locator's file")
    add("--max-events", type=int, metavar="N", help="fit the N best recorded (default 2000)")
    add(
        "--max-gap-deg",
        type=float,
        metavar="DEG",
        help="fit only events with no wider gap in azimuth",
    )
    options.add_common(
        parser,
        f"{options.TABLES}, .json, .nd (TauP), .nll (NonLinLoc), .inp (hypoDD), .mod (VELEST), "
        ".crh and .crs (Hypoinverse's P and S), or QuakeML with comments",
    )
    text = "write the relocated events: a table, .xml (QuakeML), .cnv (VELEST) or .pha (hypoDD)"
    add("--events", action="append", metavar="FILE", help=text)
    text = (
        "write the stations' terms: a table, .sta (VELEST), .nll (NonLinLoc's LOCDELAY), "
        "or .del and .des (Hypoinverse's P and S)"
    )
    add("--terms", action="append", metavar="FILE", help=text)
    options.add_pairing(parser, distance_limit="1000")


def _depths(text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",") if word]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not like 0,4,12") from None


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.jobs.model.api import layered_model
    from obspy_vpvs.jobs.model.lists import RelocatedEvents, StationTerms
    from obspy_vpvs.jobs.model.result import LayeredModel

    args.tops_km = args.tops_km and [top for tops in args.tops_km for top in tops]
    files = CatalogFiles(args.catalogs)
    tables = {
        "events": ("events", RelocatedEvents.formats),
        "terms": ("stations", StationTerms.formats),
    }
    with outputs(args, LayeredModel.formats, files, tables) as deliver:
        deliver(call(layered_model, args, files))
