"""``-o`` for subcommands that read catalogs: annotated catalogs, CSV or JSON."""

import argparse
from collections.abc import Callable

from obspy_vpvs.cli.options import check_outputs
from obspy_vpvs.io.annotate import (
    Results,
    check_replaceable,
    is_folder,
    output_format,
    write_annotated,
)
from obspy_vpvs.io.catalogs import CatalogFiles
from obspy_vpvs.io.csv_output import write_json
from obspy_vpvs.io.files import atomic_write, suffix_of


def _format(args: argparse.Namespace) -> str:
    chosen = getattr(args, "format", None)
    if chosen is None and suffix_of(args.output) in (".csv", ".json"):
        return suffix_of(args.output)
    return output_format(args.output, chosen)


def open_catalogs(args: argparse.Namespace) -> CatalogFiles:
    """The input files, once it is clear that the outputs can be written."""
    files = CatalogFiles(args.catalogs)
    to_folder = args.output and is_folder(args.output) and _format(args) == "QUAKEML"
    check_outputs(argparse.Namespace(plot=args.plot, output=None if to_folder else args.output))
    if args.output:
        check_replaceable(files, args.output, as_quakeml=_format(args) == "QUAKEML")
    return files


def write_result(
    args: argparse.Namespace, files: CatalogFiles, result: Results, table: Callable[[], str]
) -> None:
    """Write ``-o``, if it is given. ``table`` makes the CSV text."""
    if not args.output:
        return
    format = _format(args)
    if format == ".json":
        write_json(args.output, result)
    elif format == ".csv":
        with atomic_write(args.output) as stream:
            stream.write(table().encode())
    else:
        write_annotated(files, args.output, result, format=format, progress=not args.quiet)
