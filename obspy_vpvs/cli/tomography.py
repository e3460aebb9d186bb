"""``obspy-vpvs tomography``."""

import argparse
from dataclasses import replace

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_catalogs(parser)
    options.add_stations(parser, required=True)
    add = parser.add_argument
    add("--model", metavar="FILE", help="layers for the rays (default: fitted to the P times)")
    add(
        "--locations", metavar="FILE", help="the events' places: event.dat, hypoDD.reloc or a table"
    )
    add("--cell-km", type=float, metavar="KM", help="the nodes' spacing (default: from the data)")
    options.add_common(parser, f".nc (NetCDF), {options.TABLES}, .json, or QuakeML with a comment")
    add = parser.add_argument_group("the figure").add_argument
    add("--depths-km", type=_numbers, metavar="KM,KM", help="the slices' depths below sea level")
    add("--section", type=_numbers, metavar="LAT,LON,LAT,LON", help="the section's two ends")
    options.add_pairing(parser)


def _numbers(text: str) -> list[float]:
    try:
        return [float(word) for word in text.split(",")]
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not numbers with commas between") from None


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.core.errors import warn
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.jobs.tomography.api import tomography
    from obspy_vpvs.jobs.tomography.result import Tomogram
    from obspy_vpvs.jobs.tomography.views import Views

    files, views = CatalogFiles(args.catalogs), Views.of(args.depths_km, args.section)
    if views != Views() and not args.plot:
        warn("--depths-km and --section choose what --plot draws, and there is no --plot")
    with outputs(args, Tomogram.formats, files) as deliver:
        deliver(replace(call(tomography, args, files), views=views))
