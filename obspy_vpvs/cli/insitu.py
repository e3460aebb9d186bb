"""``obspy-vpvs insitu``."""

import argparse

from obspy_vpvs.cli import options


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="dt.cc, dt.ct, GrowClust's times, or a catalog")
    text = "hypoDD.reloc, event.dat, GrowClust's catalog, a list of ids or a catalog"
    add("--clusters", metavar="FILE", help=f"{text} (default: the events that pairs connect)")
    options.add_stations(parser)
    add("--locations", metavar="FILE", help="hypoDD.reloc or the like, if --clusters are only ids")
    add("--neighbours", type=int, metavar="N", help="map overlapping neighbourhoods of N events")
    add("--max-radius-km", type=float, metavar="KM", help="of a neighbourhood (default: none)")
    add("--method", choices=("robust", "tls"), help="default robust")
    add("--min-correlation", type=float, metavar="CC", help="default 0.75")
    add("--squared-weights", action="store_true", help="the weight is the correlation squared")
    add("--catalog", metavar="FILE", help="the catalog that -o FILE.xml copies with comments")
    formats = f"{options.TABLES}, .json, .npz (tls) or .xml (a catalog with comments)"
    options.add_common(parser, formats, seed=True)
    add = parser.add_argument_group("method robust").add_argument
    add("--model", metavar="FILE", help="layers for the rays: top_km,vp_km_s,vpvs, or .nd")
    add("--min-separation-km", type=float, metavar="KM", help="leave out closer pairs of events")
    text = "default: none; for a catalog, a quarter of the usual distance to a station"
    add("--max-separation-km", type=float, metavar="KM", help=text)
    add("--error-ratio", type=float, metavar="R", help="S error over P error, without geometry")
    add = parser.add_argument_group("method tls").add_argument
    add("--max-dtp", type=float, metavar="S", help="limit on |dtP| (default 0.1)")
    add("--max-residual", type=float, metavar="S", help="orthogonal residual (default 0.005)")
    add("--resamples", type=int, metavar="N", help="default 2000")
    options.add_windows(parser)
    options.add_pairing(parser)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.cli.running import call, outputs
    from obspy_vpvs.core.errors import OptionError
    from obspy_vpvs.io.catalogs.sources import CatalogFiles
    from obspy_vpvs.io.differential_times import names_differential_times
    from obspy_vpvs.io.event_lists import is_event_list
    from obspy_vpvs.io.files import expand_paths, suffix_of
    from obspy_vpvs.jobs.insitu.api import in_situ
    from obspy_vpvs.jobs.insitu.result import InSituResults

    # One object for each path, so that a catalog in two roles is parsed once.
    opened = {(name,): CatalogFiles([name]) for name in (args.catalog, args.clusters) if name}
    files = opened.setdefault(tuple(args.files), CatalogFiles(args.files))
    catalog, clusters = opened.get((args.catalog,)), opened.get((args.clusters,))
    for path in args.output:
        if suffix_of(path) == ".npz" and args.method != "tls":
            raise OptionError(f"cannot write {path}: the archive needs `method` tls")
    copies = [path for path in args.output if suffix_of(path) not in InSituResults.formats]
    if not copies:
        if catalog:
            raise OptionError("`catalog` needs -o FILE.xml, the copy that gets the comments")
    elif not catalog and not names_differential_times(files):
        catalog = files
    elif not catalog and clusters and not is_event_list(expand_paths(clusters)[0]):
        catalog = clusters
    elif not catalog and suffix_of(copies[0]) in (".xml", ".qml", ".quakeml"):
        raise OptionError(f"cannot write {copies[0]}: name the catalog to copy with `catalog`")
    with outputs(args, InSituResults.formats, catalog) as deliver:
        deliver(call(in_situ, args, files, clusters))
