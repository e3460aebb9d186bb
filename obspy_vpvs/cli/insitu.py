"""`obspy-vpvs insitu`."""

import argparse
from typing import Any

from obspy_vpvs.cli import options

_TABLE_ENDINGS = (".csv", ".json", ".npz")
_PASSED_ON = (
    "method",
    "min_correlation",
    "squared_weights",
    "min_separation_km",
    "max_separation_km",
    "error_ratio",
    "max_dtp",
    "max_residual",
    "resamples",
    "seed",
    "window_days",
    "window_events",
    "window_step",
)
# More results than this are printed a line each.
_MAX_IN_FULL = 3


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="dt.cc, dt.ct, GrowClust's times, or a catalog")
    add(
        "--clusters",
        metavar="FILE",
        help="hypoDD.reloc, event.dat, GrowClust's catalog, a list of ids or a catalog "
        "(default: the events that pairs connect)",
    )
    options.add_stations(add)
    add("--method", choices=("robust", "tls"), help="default robust")
    add("--min-correlation", type=float, metavar="CC", help="default 0.75")
    add("--squared-weights", action="store_true", help="the weight is the correlation squared")
    add("--catalog", metavar="FILE", help="the catalog that -o FILE.xml copies with comments")
    options.add_output(parser, ".csv, .json, .npz (tls) or .xml (a catalog with comments)")
    for shared in (options.add_plot, options.add_json, options.add_quiet, options.add_parallel):
        shared(parser)

    add = parser.add_argument_group("method robust").add_argument
    add("--min-separation-km", type=float, metavar="KM", help="default: chosen from the data")
    add("--max-separation-km", type=float, metavar="KM", help="default: none, or 5 for a catalog")
    add("--error-ratio", type=float, metavar="R", help="S error over P error, without geometry")

    add = parser.add_argument_group("method tls").add_argument
    add("--max-dtp", type=float, metavar="S", help="limit on |dtP| (default 0.1)")
    add("--max-residual", type=float, metavar="S", help="orthogonal residual (default 0.005)")
    add("--resamples", type=int, metavar="N", help="default 2000")
    options.add_seed(parser)

    options.add_windows(parser)


def run(args: argparse.Namespace) -> None:
    from obspy_vpvs.api.insitu import in_situ

    options.check_outputs(args, _TABLE_ENDINGS + options.CATALOG_ENDINGS)
    catalog = _catalog_to_annotate(args)
    with options.executor_from(args) as executor:
        results = in_situ(
            args.files,
            args.clusters,
            args.stations,
            executor=executor,
            progress=not args.quiet,
            **options.given(args, _PASSED_ON),
        )
    if args.output:
        _write(args.output, results, catalog)
    if args.plot:
        from obspy_vpvs.plot.insitu import draw_all
        from obspy_vpvs.plot.style import save_figure

        save_figure(draw_all(results), args.plot)
    if args.json or len(results) <= _MAX_IN_FULL:
        options.report(args, results)
    else:
        from obspy_vpvs.adapters.insitu_result import overview

        print(overview(results))


def _catalog_to_annotate(args: argparse.Namespace) -> Any:
    """The catalog files behind `-o FILE.xml`. Refuses an output that cannot be made."""
    from obspy_vpvs.core.errors import InputError
    from obspy_vpvs.io.cluster_files import read_members
    from obspy_vpvs.io.differential_times import is_differential_times
    from obspy_vpvs.io.files import expand_paths, suffix_of

    ending = suffix_of(args.output or "")
    if ending == ".npz" and args.method != "tls":
        raise InputError(f"cannot write {args.output}: the archive needs --method tls")
    if ending not in options.CATALOG_ENDINGS:
        if args.catalog:
            raise InputError("--catalog needs -o FILE.xml, the copy that gets the comments")
        return None
    if args.catalog:
        expand_paths(args.catalog)
        return args.catalog
    if not any(map(is_differential_times, expand_paths(args.files))):
        return args.files
    if args.clusters and read_members(expand_paths(args.clusters)[0]) is None:
        return args.clusters
    raise InputError(f"cannot write {args.output}: name the catalog to copy with --catalog")


def _write(path: str, results: Any, catalog: Any) -> None:
    from obspy_vpvs.io.csv_output import write_csv, write_json
    from obspy_vpvs.io.files import suffix_of
    from obspy_vpvs.io.insitu_output import table_row, write_npz

    if catalog:
        from obspy_vpvs.io.annotate import write_annotated

        write_annotated(catalog, path, results)
    elif suffix_of(path) == ".csv":
        write_csv(path, map(table_row, results))
    elif suffix_of(path) == ".json":
        write_json(path, results)
    else:
        write_npz(path, results)
