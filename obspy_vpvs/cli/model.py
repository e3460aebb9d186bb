"""``obspy-vpvs model``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_catalogs(parser)
    add = parser.add_argument
    add("--stations", required=True, metavar="FILE", help="coordinates: station.dat or StationXML")
    text = "the layers' tops below sea level, such as 0,4,12 (default: from the data)"
    add("--tops-km", nargs="+", type=_depths, metavar="KM,KM", help=text)
    add("--start", metavar="FILE", help="a model to start from: top_km,vp_km_s,vpvs, or .nd")
    add("--max-events", type=int, metavar="N", help="use the N best recorded (default 2000)")
    add("--max-gap-deg", type=float, metavar="DEG", help="widest gap in azimuth (default 180)")
    options.add_common(
        parser,
        f"{options.TABLES}, .json, .nd (TauP), .nll (NonLinLoc), .inp (hypoDD), .mod (VELEST), "
        ".crh and .crs (Hypoinverse's P and S), or QuakeML with comments",
    )
    add("--events", metavar="FILE", help="write the relocated events as a table")
    add("--terms", metavar="FILE", help="write the stations' terms as a table")
    options.add_pairing(parser, distance_limit="200")


def _depths(text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",") if word]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not like 0,4,12") from None


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.jobs.model.api import layered_model
    from obspy_vpvs.jobs.model.result import LayeredModel

    args.tops_km = args.tops_km and [top for tops in args.tops_km for top in tops]
    files, tables = CatalogFiles(args.catalogs), {"events": "events", "terms": "stations"}
    with outputs(args, LayeredModel.formats, files, tables) as deliver:
        deliver(call(layered_model, args, files))
