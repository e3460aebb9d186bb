"""The catalog argument and the pairing options, shared by the subcommands that start from picks."""

import argparse
from typing import Any

from obspy_vpvs.cli.options import given

_SWITCHES = {
    "weight_codes": "read weights as the codes 0 (best) to 4 (unused)",
    "include_rejected": "use picks whose status is rejected",
    "include_zero_weight": "use picks of weight 0",
    "include_unassociated": "use picks that the origin has no arrival for",
}
_NUMBERS = {
    "max_s_minus_p_s": ("--max-s-minus-p", "S", "longest S-P time (default 60; inf for none)"),
    "max_distance_km": ("--max-distance-km", "KM", "largest epicentral distance (default none)"),
    "p_error_s": ("--p-error", "S", "error of a full-weight P that states none (default 0.1)"),
    "s_error_s": ("--s-error", "S", "the same for S (default 0.2; 0.1 for hypoellipse)"),
}


def add_catalogs(parser: argparse.ArgumentParser) -> None:
    """The input files."""
    parser.add_argument(
        "catalogs",
        nargs="+",
        metavar="CATALOG",
        help="files or folders: QuakeML, CSV pick tables, .pha or what ObsPy reads; gzip too",
    )


def add_pairing(parser: argparse.ArgumentParser) -> None:
    """The options of `PairingOptions`."""
    group = parser.add_argument_group("which picks to use")
    for name, (flag, unit, text) in _NUMBERS.items():
        group.add_argument(flag, dest=name, type=float, metavar=unit, help=text)
    for name, text in _SWITCHES.items():
        flag = "--" + name.replace("_", "-")
        group.add_argument(flag, action="store_const", const=True, help=text)


def pairing_from(args: argparse.Namespace) -> dict[str, Any]:
    """The options that the user set, as keywords."""
    return given(args, (*_NUMBERS, *_SWITCHES))
