"""Options that mean the same in every command.

An option's ``dest`` is the function's keyword, and None leaves the default to that function.
"""

import argparse
from typing import Any

Parser = argparse.ArgumentParser
TABLES = ".csv, .tsv, .xlsx or .parquet"


def numbers(group: Any, *options: tuple[str, str, str], kind: type = float) -> None:
    """Options of one number, each as its flag (then "=dest" if that differs), unit and help."""
    for names, unit, text in options:
        flag, _, dest = names.partition("=")
        group.add_argument(flag, dest=dest or None, type=kind, metavar=unit, help=text)


def add_catalogs(parser: Parser) -> None:
    """The input files of the commands that start from picks."""
    text = "files or folders: QuakeML, CSV pick tables, .pha or what ObsPy reads; gzip too"
    parser.add_argument("catalogs", nargs="+", metavar="CATALOG", help=text)


def add_shown(parser: Parser) -> None:
    """``--plot`` and ``--json``."""
    text = "draw the figure (.png, .pdf, .svg); may be repeated"
    parser.add_argument("--plot", action="append", metavar="FILE", help=text)
    parser.add_argument("--json", action="store_true", help="print JSON, not the summary")


def add_common(parser: Parser, formats: str, *, seed: bool = False) -> None:
    """The outputs, progress and parallel work. ``formats`` says what ``-o`` writes."""
    add = parser.add_argument
    text = f"write the result: {formats}; may be repeated"
    add("-o", "--output", action="append", default=[], metavar="FILE", help=text)
    add_shown(parser)
    add("-q", "--quiet", dest="progress", action="store_false", help="show no progress")
    if seed:
        add("--seed", type=int, metavar="N", help="seed of random steps (default 0)")
    add_parallel(parser)


def add_parallel(parser: Parser) -> None:
    """``--jobs`` and ``--scheduler``."""
    add = parser.add_mutually_exclusive_group().add_argument
    add("--jobs", type=int, default=1, metavar="N", help="use N processes (default 1)")
    add("--scheduler", metavar="ADDRESS", help="use this Dask scheduler's workers")


def add_pairing(parser: Parser, distance_limit: str = "none") -> None:
    """The options of `PairingOptions`."""
    group = parser.add_argument_group("which picks to use")
    numbers(
        group,
        ("--max-s-minus-p=max_s_minus_p_s", "S", "longest S-P time (default 60; inf for none)"),
        ("--max-distance-km", "KM", f"largest epicentral distance (default {distance_limit})"),
        ("--p-error=p_error_s", "S", "error of a full-weight P that states none (default 0.1)"),
        ("--s-error=s_error_s", "S", "the same for S (default 0.2; 0.1 for hypoellipse)"),
    )
    for flag, text in (
        ("--weight-codes", "read weights as the codes 0 (best) to 4 (unused)"),
        ("--include-rejected", "use picks whose status is rejected"),
        ("--include-zero-weight", "use picks of weight 0"),
        ("--include-unassociated", "use picks that the origin has no arrival for"),
    ):
        group.add_argument(flag, action="store_true", help=text)


def add_windows(parser: Parser) -> None:
    """``--window-days``, ``--window-events`` and ``--window-step``."""
    add = parser.add_argument_group("time windows").add_argument
    add("--window-days", type=float, metavar="DAYS", help="windows of this span")
    add("--window-events", type=int, metavar="N", help="windows of this many events")
    add("--window-step", type=float, metavar="STEP", help="in days or events (default: no overlap)")


def add_stations(group: Any, *, required: bool = False) -> None:
    """``--stations FILE``."""
    text = "the stations' places, in any format"
    group.add_argument("--stations", required=required, metavar="FILE", help=text)


def add_waveform_inputs(parser: Parser, models: str) -> None:
    """Waveforms, ``--picks``, ``--inventory``, ``--units`` and ``--model``."""
    add = parser.add_argument
    text = "files, folders, the root of an SDS archive, or the URL of an FDSN service"
    add("waveforms", nargs="+", metavar="WAVEFORMS", help=text)
    text = "a catalog in any format, a folder of them or a quoted pattern; may be repeated"
    add("--picks", action="append", required=True, metavar="FILE", help=text)
    add("--inventory", metavar="FILE", help="StationXML, for gains and orientations")
    add("--units", help="of samples that are already corrected, such as m/s or nm/s")
    add("--model", help=models)
